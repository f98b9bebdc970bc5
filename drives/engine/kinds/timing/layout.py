"""Timing belts in a layout: their idlers, teeth in mesh and flanges."""

import math
from collections.abc import Iterator, Sequence
from typing import cast

import numpy as np

from drives.engine.answer import Step, Values
from drives.engine.arrays import NOISE
from drives.engine.kinds.layout_rules import LayoutRules
from drives.engine.kinds.timing.formulae import FLANGES_FROM_DIAMETERS
from drives.engine.kinds.timing.omega import Omega
from drives.engine.path import Point
from drives.engine.ranges import Profile
from drives.engine.rating.figures import Figures, Wheel
from drives.engine.rating.steps import OURS, Steps
from drives.engine.records import WARNING, Assumption, Finding

# optibelt OMEGA, p. 66, and optibelt DELTA Chain, section 5.1.
TOOTHED_INSIDE_UP_TO = 40
# A pitch diameter this near to that of a whole number of teeth means those teeth.
WHOLE_TEETH_MM = 0.05


def _method(profile: Profile) -> Omega:
    return cast(Omega, profile.rating_method)


class TimingLayout(LayoutRules):
    forces_assumption = "layout_forces"
    shafts_assumption = "fastest_shaft"

    rating_codes = frozenset({
        "few_teeth_in_mesh", "small_teeth", "teeth_in_mesh", "short_life", "start_torque",
        "back_bending",
    })  # fmt: skip
    two_pulley_codes = frozenset({"flanges"})
    rating_assumptions = frozenset({"force_cap", "mesh_by_wrap"})
    duty_steps = frozenset({"speed_up_factor", "fatigue_factor"})
    belt_steps = frozenset({"width_factor"})
    rating_steps = frozenset({
        "mesh_factor", "specific_power", "nominal_power", "force_limit", "tooth_force",
        "nominal_force", "start_force", "standstill_force", "start_limit",
    })  # fmt: skip
    tension_steps = frozenset({"effective_pull"})

    def face_to_pitch_mm(self, profile: Profile, inside: bool) -> float:
        from_tips_mm = (profile.tooth_height_mm or 0) + profile.pitch_offset_mm
        return from_tips_mm if inside else profile.height_mm - from_tips_mm

    def engaged_pulley(
        self, profile: Profile, size_by: str, size: float, inside: bool, loaded: bool
    ) -> tuple[str, float] | None:
        if size_by == "teeth":
            return "toothed", size * profile.mm_per_size
        whole_mm = round(size / profile.mm_per_size) * profile.mm_per_size
        whole = size_by == "pitch_diameter_mm" and abs(whole_mm - size) <= WHOLE_TEETH_MM
        return ("toothed", whole_mm) if whole and self.engages(profile, inside) else None

    def engages(self, profile: Profile, inside: bool) -> bool:
        return inside or profile.double_sided

    def against_flat_inside(self, profile: Profile, diameter_mm: float) -> Values | None:
        if not _method(profile).flat_inside_idlers:
            return {"cause": "toothed_inside"}
        if least_mm := profile.inside_idler_min_mm:
            small = diameter_mm < least_mm * (1 - NOISE)
            return {"limit_mm": least_mm, "cause": "printed_flat_inside"} if small else None
        limit_mm = TOOTHED_INSIDE_UP_TO * profile.mm_per_size
        if diameter_mm > limit_mm:
            return None
        return {"teeth": TOOTHED_INSIDE_UP_TO, "limit_mm": limit_mm, "cause": "small_flat_inside"}

    def least_idler_span_mm(self, profile: Profile, breadth: float) -> float:
        return _method(profile).idler_span_widths * breadth

    def guidance(
        self, wheels: Sequence[Wheel], centers: Sequence[Point], small_mm: float
    ) -> Iterator[Finding]:
        """The two-pulley rule, for each two toothed pulleys that follow each other."""
        toothed = [index for index, wheel in enumerate(wheels) if wheel.teeth]
        from_mm, flanged = FLANGES_FROM_DIAMETERS * small_mm, sum(wheel.flanged for wheel in wheels)
        unguided = any(
            math.dist(centers[first], centers[second]) >= from_mm
            and not (wheels[first].flanged and wheels[second].flanged)
            for first, second in zip(toothed, [*toothed[1:], *toothed[:1]], strict=True)
        )
        if toothed and (unguided or not flanged):
            values: Values = {"flanged": flanged, "from_mm": from_mm, "pulleys": len(toothed)}
            yield Finding("flanges", WARNING, values)

    def pulley_figures(self, size: float, wrap_deg: float, as_printed: bool) -> dict[str, float]:
        if as_printed:
            return {}
        return {"teeth_in_mesh": float(np.floor(size * wrap_deg / 360 + NOISE))}

    def add_pulley_steps(self, rows: Steps, pulley: Figures, two_pulleys: bool) -> None:
        if two_pulleys:
            rows.rows += (step for step in pulley.steps if step["key"] == "teeth_in_mesh")
        else:
            rows.add("teeth_in_mesh", "z_e", "floor(z_k · β / 360)", pulley.teeth_in_mesh, "", OURS)

    def tension_step(self, step: Step, whole: Figures, pulleys: int) -> Step:
        """The handbooks take the tension from a shaft load, of which a layout has several."""
        if step["key"] != "static_tension":
            return step
        formula = f"{_method(whole.profile).tension_share:g} · F_U"
        return step | {"formula": formula, "values": {"F_U": whole.effective_pull_n}}

    def two_pulley_assumptions(self, profile: Profile) -> Iterator[Assumption]:
        if _method(profile).parallel_spans:
            yield Assumption("parallel_spans", ours=False)

    def pulley_assumptions(self, wheels: Sequence[Wheel]) -> Iterator[Assumption]:
        if any(wheel.teeth and not wheel.listed for wheel in wheels):
            yield Assumption("made_to_order")
