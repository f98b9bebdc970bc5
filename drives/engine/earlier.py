"""Names of earlier releases that the engine no longer uses. `catalog/moved.py` points here."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from drives.engine import answer, kinds
from drives.engine.arrays import Bools, Floats
from drives.engine.duty import Duty
from drives.engine.kinds.timing import formulae
from drives.engine.kinds.timing.omega import Omega
from drives.engine.kinds.v_belts import wedge
from drives.engine.ranges import Profile
from drives.engine.rating.figures import Figures, Wheel
from drives.engine.records import Finding

METHODS = {name: method.pairs for name, method in kinds.METHODS.items()}
MANUAL, TENSION = wedge.MANUAL, wedge.TENSION
WRONG_BELT_SHARE = 0.01


def base_factor(duty: Duty, slow_delta_chain: Bools) -> Floats:
    return np.maximum(formulae.tabled_base_factor(duty), 2 * slow_delta_chain)


def guide_diameter_mm(torque_nm: Floats, toothed: bool) -> Floats:
    kind = kinds.kind_of("timing" if toothed else "wedge")
    return kind.guide_diameter_factor * np.cbrt(torque_nm)


def source(profile: Profile, rule: str) -> str:
    method = profile.rating_method
    return (method if isinstance(method, Omega) else Omega()).cite(profile, rule)


def tension_notes(figures: Figures) -> Iterator[Finding]:
    return (
        note for note in figures.profile.rating_method.notes(figures) if note.code == "high_tension"
    )


def wheel_answer(wheel: Wheel, toothed: bool) -> answer.Wheel:
    return replace(wheel, teeth=wheel.size if toothed else None).as_dict()


def written_out(f: Figures) -> list[answer.Step]:
    return f.steps
