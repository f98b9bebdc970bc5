"""What belts share that pull by friction: pulleys sized by diameter, and belts or ribs counted."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from catalog.kinds.base import Bounds, near
from catalog.kinds.bending import BendingTables
from catalog.printing import plain

if TYPE_CHECKING:
    from catalog.models import Profile, Pulley, Width

# In g/cm³ over the pulley's outline: from large spoked pulleys to small ones with a long hub.
PULLEY_DENSITY = (0.2, 25)


class GroovedBelts(BendingTables):
    has_teeth = False
    foreign_tables = ("widths", "tooth_forces")
    fewest_length_points = 2
    needed_pulley_fields = ("grooves",)
    pulley_pattern = ({"diameter", "grooves"},)

    mass_heading = gettext_lazy("Mass per belt or rib, kg/m")

    def turn_mm(self, profile: Profile, size: float) -> float:
        return math.pi * size

    def smallest_size(self, profile: Profile) -> float:
        return profile.min_diameter_mm or 0

    def breadth_factors(self, profile: Profile, widths: Sequence[Width]) -> dict[float, float]:
        return {float(count): count for count in range(1, self.most_belts(profile) + 1)}

    def most_power_kw(
        self, profile: Profile, width: Width | None, cell_kw: float, rpm: float, size: float
    ) -> float:
        return cell_kw * self.most_belts(profile)

    def pulley_bounds(self, profile: Profile, pulley: Pulley) -> Bounds:
        pitch, edge = profile.groove_pitch_mm or 0, profile.groove_edge_mm or 0
        litres = math.pi / 4 * pulley.outside_diameter_mm**2 * pulley.face_width_mm / 1e6
        return {
            "outside_diameter_mm": near(pulley.pitch_diameter_mm - 2 * profile.pitch_offset_mm, 3),
            "face_width_mm": near(((pulley.grooves or 0) - 1) * pitch + 2 * edge, pitch / 2),
            "mass_kg": (litres * PULLEY_DENSITY[0], litres * PULLEY_DENSITY[1]),
        }

    def size_text(self, size: float) -> str:
        return f"d = {plain(size)} mm"

    def carries_from(self, size: float) -> str:
        return _("yes, from %(diameter)s mm") % {"diameter": plain(size)}

    def breadth_text(self, profile: Profile, width: Width | None) -> str:
        return _("%(ribs)s ribs") % {"ribs": self.most_belts(profile)}

    def pulley_group(self, pulley: Pulley) -> str:
        grooves = pulley.grooves or 0
        text = ngettext("With %(grooves)s groove", "With %(grooves)s grooves", grooves)
        return text % {"grooves": grooves}

    def chart_caption(self, breadth: float) -> str:
        text = _(
            "The table's power × %(belts)s, before the ratio supplement and the factors for wrap "
            "and length."
        )
        return text % {"belts": plain(breadth)}

    def rating_caption(self, profile: Profile) -> str:
        text = _(
            "Power in %(unit)s per belt or rib, by the small pulley's speed and its diameter in "
            "mm. The last columns are added from the ratio that heads them."
        )
        limits = _(
            "Where the table runs past the smallest diameter or the top speed, those limits hold."
        )
        return f"{text % {'unit': profile.rating_unit}} {limits}"
