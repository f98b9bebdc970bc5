"""Ribbed belts: one belt with many small ribs, sized by effective diameters and lengths."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, ClassVar

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.kinds.base import Bounds, Column, Guide
from catalog.kinds.grooved import GroovedBelts
from catalog.kinds.names import Kind, Method
from catalog.printing import plain

if TYPE_CHECKING:
    from catalog.models import Profile

# A belt is cut from a sleeve, so any number of ribs can be had. These are the usual ones.
_LISTED_RIBS = (4, 6, 8, 10, 12, 14, 16, 18, 20)
_RIB_RANGE = (2, 60)


class RibbedBelts(GroovedBelts):
    method = Method.RIBBED
    guides: ClassVar = {
        Kind.RIBBED: Guide(
            "10 PL 2362",
            gettext_lazy(
                "For quiet, fast drives on small pulleys, and for large ratios: spindles, "
                "woodworking and grinding machines."
            ),
            gettext_lazy("They need well aligned pulleys, and few pulleys are stocked."),
        )
    }
    needed_fields = ("min_diameter_mm", "groove_pitch_mm", "groove_edge_mm", "effective_offset_mm")
    needed_tables = ("lengths", "length_factors", "fitting_travels", "supplements")
    # The grooves are shallow, so a bush's largest bore reaches 0.53 of the diameter.
    bore_share = 0.6
    # The standard's tables were calculated for inch diameters.
    column_slack = 2

    breadth_heading = gettext_lazy("ribs")
    tables_heading = gettext_lazy("Factors and travel")
    overview_headings = (gettext_lazy("Rib pitch × height, mm"), gettext_lazy("Pulleys from, mm"))
    pulley_note = gettext_lazy("TB has a taper bush. The others have a plain bore.")
    length_factor_note = gettext_lazy(
        "Interpolated between the rows. Longer belts keep the last factor; shorter ones are not "
        "rated."
    )

    def chapter(self, profile: Profile) -> Kind:
        return Kind.RIBBED

    def turn_mm(self, profile: Profile, size: float) -> float:
        return math.pi * (size + 2 * (profile.effective_offset_mm or 0))

    def belt_pattern(self, profile: Profile) -> tuple[set[str], ...]:
        return ({"length", "ribs"},)

    def listed_ribs(self, profile: Profile) -> Sequence[int]:
        return _LISTED_RIBS

    def rib_range(self, profile: Profile) -> tuple[int, int]:
        return _RIB_RANGE

    def most_belts(self, profile: Profile) -> int:
        return _LISTED_RIBS[-1]

    def outline_mm2(self, profile: Profile) -> float:
        return profile.height_mm * (profile.groove_pitch_mm or 1)

    def profile_bounds(self, profile: Profile) -> Bounds:
        return {"effective_offset_mm": (profile.height_mm / 10, profile.height_mm)}

    def overview_cells(self, profile: Profile) -> tuple[str, list[str]]:
        section = f"{plain(profile.groove_pitch_mm)} × {plain(profile.height_mm)}"
        return section, [plain(profile.min_diameter_mm)]

    def length_columns(self, profile: Profile) -> list[Column]:
        return [Column("length_mm", _("Effective length, mm"))]

    def pulley_columns(self, profile: Profile) -> list[Column]:
        effective = Column("pitch_diameter_mm", _("Effective diameter, mm"))
        return [effective, *map(Column, ["face_width_mm", "overall_width_mm", "hub_length_mm"])]


METHODS = (RibbedBelts(),)
