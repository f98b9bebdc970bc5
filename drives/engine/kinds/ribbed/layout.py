"""Ribbed belts in a layout. All of this is ours."""

import numpy as np

from drives.engine.kinds.layout_rules import LayoutRules, Loop
from drives.engine.kinds.ribbed import formulae
from drives.engine.kinds.ribbed.standard import tension_ratio
from drives.engine.ranges import Profile
from drives.engine.rating.figures import Figures
from drives.engine.rating.steps import OURS, Steps


class RibbedLayout(LayoutRules):
    forces_assumption = "layout_wedge_forces"
    shafts_assumption = "layout_supplement"

    rating_codes = frozenset({"small_wrap", "wrap_angle", "small_diameter"})
    duty_steps = frozenset({"driver_diameter"})
    rating_steps = frozenset({"ratio_supplement", "wrap_factor"})
    tension_steps = frozenset({"design_pull", "tight_side", "slack_side"})

    def face_to_pitch_mm(self, profile: Profile, inside: bool) -> float:
        """The line of the effective length lies at the ribs' roots, about half way up the belt."""
        return profile.height_mm / 2

    def belt_figures(self, loop: Loop) -> dict[str, float]:
        """The K_r of a two-pulley drive that needs as much slack-side force as this layout.

        A pulley that passes the pull U needs U/(R − 1) on its slacker side, where the pull of the
        shafts before it already helps.
        """
        grips = formulae.grip_ratio(np.array(loop.wraps_deg))
        needs = []
        for index in loop.loaded:
            slacker, tighter = sorted((loop.shares[index - 1], loop.shares[index]))
            needs.append((tighter - slacker) / (grips[index] - 1) - slacker)
        return {"tension_ratio": float(1 + 2 * max(needs))}

    def add_belt_steps(self, rows: Steps, whole: Figures) -> None:
        rows.add("tension_ratio", "K_r", "", tension_ratio(whole), "", OURS)
