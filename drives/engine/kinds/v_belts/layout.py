"""V-belts in a layout: their idlers, and the tension that several pulleys need."""

import numpy as np

from drives.engine.answer import Step, Values
from drives.engine.kinds.layout_rules import LayoutRules, Loop
from drives.engine.kinds.v_belts import formulae
from drives.engine.ranges import Profile
from drives.engine.rating.figures import Figures
from drives.engine.rating.steps import OURS, Steps

MOST_IDLERS = len(formulae.IDLER_FACTORS) - 1
# Optibelt Technisches Handbuch Keilriemen (414227/0501).
OUTSIDE_OVER_SMALLEST = 1.35


class VBeltLayout(LayoutRules):
    most_idlers = MOST_IDLERS
    forces_assumption = "layout_wedge_forces"
    shafts_assumption = "layout_supplement"

    rating_codes = frozenset({"wrap_angle", "small_diameter"})
    belt_steps = frozenset({"idler_factor"})
    rating_steps = frozenset({"ratio_supplement", "wrap_factor"})
    tension_steps = frozenset({"face_width", "flex_rate", "tight_side", "slack_side"})

    def face_to_pitch_mm(self, profile: Profile, inside: bool) -> float:
        return (0.7 if inside else 0.3) * profile.height_mm

    def least_idler_mm(self, profile: Profile, inside: bool, smallest_loaded_mm: float) -> float:
        return profile.min_size if inside else OUTSIDE_OVER_SMALLEST * smallest_loaded_mm

    def against_flat_inside(self, profile: Profile, diameter_mm: float) -> Values | None:
        """A band cannot turn over on a flat roller."""
        return None if profile.banded else super().against_flat_inside(profile, diameter_mm)

    def belt_figures(self, loop: Loop) -> dict[str, float]:
        return {
            "flex_rate_hz": loop.bends * 1000 * loop.speed_m_s / loop.length_mm,
            "wrap_factor": _tension_wrap_factor(loop),
        }

    def add_belt_steps(self, rows: Steps, whole: Figures) -> None:
        rows.add("tension_wrap_factor", "c_1", "", whole.wrap_factor, "", OURS)

    def tension_step(self, step: Step, whole: Figures, pulleys: int) -> Step:
        if step["key"] != "flex_rate":
            return step
        bends = max(pulleys, step["values"]["n_S"] or 0)
        return step | {"values": step["values"] | {"n_S": bends}}


def _tension_wrap_factor(loop: Loop) -> float:
    """The c1 of a two-pulley drive that needs as much slack-side force as this layout.

    A pulley that passes the pull U needs (1.02/c1 − 1)·U on its slacker side, where the pull of
    the shafts before it already helps.
    """
    factors = formulae.wrap_factor(np.array(loop.wraps_deg))
    needs = []
    for index in loop.loaded:
        slacker, tighter = sorted((loop.shares[index - 1], loop.shares[index]))
        needs.append((1.02 / factors[index] - 1) * (tighter - slacker) - slacker)
    return float(1.02 / (1 + max(needs)))
