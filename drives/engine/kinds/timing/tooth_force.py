"""T and AT belts, rated by the force on one tooth: Mulco, "Power transmission technology".

Our copy has no service factor, tension rule or travel; taking OMEGA's is our rule.
"""

import math
from collections.abc import Iterator, Sequence
from typing import cast

import numpy as np

from drives.engine.answer import Values
from drives.engine.arrays import NOISE, Floats, Ints
from drives.engine.duty import Duty
from drives.engine.kinds.timing.formulae import TimingDrives
from drives.engine.kinds.timing.per_tooth import PerTooth, PerToothPairs
from drives.engine.lazy import cached_property
from drives.engine.ranges import Profile
from drives.engine.rating import steps
from drives.engine.rating.figures import Figures
from drives.engine.rating.pairs import Masks
from drives.engine.rating.steps import Steps
from drives.engine.records import Assumption, Check, at_most

# What a search tries where no pulleys are listed: the sizes of the listed ones, and a few more.
_USUAL_TEETH = (10, 12, 14, 15, 16, 18, 20, 22, 24, 25, 27, 30, 32, 36, 40, 44, 48, 60, 72)
_MM_PER_CM = 10


def _standstill_n_cm(profile: Profile) -> float:
    return profile.ratings.get((0, 1), math.nan)


class ToothForcePairs(PerToothPairs):
    def with_lengths(self, pair: Ints, length_mm: Floats) -> "ToothForceDrives":  # type: ignore[override]
        return ToothForceDrives(self, pair, length_mm)

    @cached_property
    def tooth_force_n_cm(self) -> Floats:
        """F_spec. This method's table holds forces."""
        return self.reading.power_kw

    @cached_property
    def table_kw(self) -> Floats:
        """F_spec·v / 1000, for one tooth in mesh and one mm of width."""
        return self.tooth_force_n_cm / _MM_PER_CM * self.belt_speed_m_s / 1000

    def most_unit_kw(self) -> Floats:
        counted = np.minimum(self.small_size // 2, self.of_profile("max_teeth_in_mesh"))
        return self.table_kw * counted

    @cached_property
    def standstill_n_cm(self) -> Floats:
        return self.catalogue.column("standstill", _standstill_n_cm)[self.profile]

    @cached_property
    def start_force_n(self) -> Floats:
        """The pull of the starting torque, with no service factor."""
        return (self.duty.start_torque_ratio or 0) * self.effective_pull_n

    @cached_property
    def needed_unit_kw(self) -> Floats:
        """The start needs teeth in mesh just as the running load does, so one figure holds both."""
        options, start_n = self.catalogue.options, self.start_force_n[:, None] * (1 - NOISE)
        width_cm = options.breadth[self.option] / _MM_PER_CM
        teeth = start_n / (self.standstill_n_cm[:, None] * width_cm)
        needed_kw = np.fmax(super().needed_unit_kw, teeth * self.table_kw[:, None])
        return np.where(start_n > options.force_limit_n[self.option], np.inf, needed_kw)


class ToothForceDrives(TimingDrives):
    pairs: ToothForcePairs

    @cached_property
    def teeth_counted(self) -> Floats:
        return np.minimum(self.teeth_in_mesh, self.of_profile("max_teeth_in_mesh"))

    @cached_property
    def unit_kw(self) -> Floats:
        return self.each(self.pairs.table_kw) * self.teeth_counted

    @cached_property
    def start_limit_n(self) -> Floats:
        """min(F_spec(0)·z_e·b; F_zul)."""
        teeth_n = self.each(self.pairs.standstill_n_cm) * self.teeth_counted * self.breadth
        return np.minimum(teeth_n / _MM_PER_CM, self.catalogue.options.force_limit_n[self.option])

    def method_errors(self) -> Masks:
        start_n = self.each(self.pairs.start_force_n) * (1 - NOISE)
        return super().method_errors() | {("start_torque", ""): start_n > self.start_limit_n}


def _drives(f: Figures) -> ToothForceDrives:
    return cast(ToothForceDrives, f.drives)


def _start_n(f: Figures) -> tuple[float, float]:
    """The pull at the start, and what the belt takes then."""
    return f.own(_drives(f).pairs.start_force_n), f.own(_drives(f).start_limit_n)


class ToothForce(PerTooth):
    name = "tooth_force"
    pairs = ToothForcePairs
    tooth_form = "trapezoidal"
    flat_inside_idlers = True

    def most_unit_kw(self, profile: Profile) -> float:
        most_n = _standstill_n_cm(profile) / _MM_PER_CM * (profile.max_teeth_in_mesh or 0)
        return most_n * (profile.max_speed_m_s or math.inf) / 1000

    def is_ordinary(self, profile: Profile) -> bool:
        return True

    def usual_teeth(self, profile: Profile) -> Sequence[float]:
        return _USUAL_TEETH

    def checks(self, f: Figures) -> Iterator[Check]:
        yield from super().checks(f)
        if f.duty.start_torque_ratio:
            yield at_most("start_torque", *_start_n(f), "N")

    def finding_values(self, f: Figures, code: str) -> Values:
        if code != "start_torque":
            return super().finding_values(f, code)
        load_n, limit_n = _start_n(f)
        per_mm_n = _standstill_n_cm(f.profile) / _MM_PER_CM * f.own(_drives(f).teeth_counted)
        enough = (
            width.width_mm
            for width in f.profile.widths
            if width.standard and not width.retired
            if min(per_mm_n * width.width_mm, width.force_limit_n or math.inf) >= load_n
        )
        return {"load_n": load_n, "limit_n": limit_n, "width_mm": next(enough, None)}

    def service_assumptions(self, duty: Duty) -> Iterator[Assumption]:
        """The start has a check of its own, so only a brake can go uncounted."""
        brakes = duty.driver_brake_torque_ratio or duty.driven_brake_torque_nm
        for assumption in super().service_assumptions(duty):
            if brakes or assumption.code != "rare_starts":
                yield assumption

    def add_rating(self, rows: Steps, f: Figures) -> None:
        profile, table = f.profile, f.profile.rating_source
        force, used = f.own(_drives(f).pairs.tooth_force_n_cm), steps.cells(profile, f.cells)
        rows.add("tooth_force", "F_spez", "", force, "N/cm", table, cells=used)
        counted = f"min(z_e; {profile.max_teeth_in_mesh})"
        force_n = 1000 * f.unit_kw * f.breadth / f.belt_speed_m_s
        rows.add("nominal_force", "F_N", f"F_spez · {counted} · b / 10", force_n, "N", table)
        self.add_rated_power(rows, f, "F_N · v / 1000", table)
        if f.duty.start_torque_ratio:
            load_n, limit_n = _start_n(f)
            rows.add("start_force", "F_A", "2000 · M_A / d_1", load_n, "N", table)
            rows.add("standstill_force", "F_0", "", _standstill_n_cm(profile), "N/cm", table)
            formula = f"min(F_0 · {counted} · b / 10; F_zul)"
            rows.add("start_limit", "F_Azul", formula, limit_n, "N", table)
