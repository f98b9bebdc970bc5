"""V-belts: wedge and classical sections, as single belts or joined to Kraftbänder."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, ClassVar

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.kinds.base import MM_PER_INCH, Column, Guide
from catalog.kinds.grooved import GroovedBelts
from catalog.kinds.names import Kind, Method
from catalog.printing import plain

if TYPE_CHECKING:
    from catalog.models import Profile, Width

MAX_BELTS = 12
MAX_RIBS = 20
RIB_COUNTS = (2, 3, 4, 5)
# The length factor as a formula, for a range that has no table of it.
CLOSED_FORM = ("reference_length_mm", "length_slope", "length_cap_mm")
# A bush's largest bore reaches 0.52 of the outside diameter on listed pulleys.
BORE_SHARE = 0.56


class VBelts(GroovedBelts):
    method = Method.WEDGE
    guides: ClassVar = {
        Kind.WEDGE: Guide(
            "SPA 2240 Ld",
            gettext_lazy(
                "The usual choice for fans, pumps and compressors. They cost least, and slip "
                "before anything breaks."
            ),
            gettext_lazy("They lose a few percent of the power, and their tension needs checking."),
        ),
        Kind.CLASSICAL: Guide(
            "B 42",
            gettext_lazy("As spares for older machines and farm machinery, and on small pulleys."),
            gettext_lazy("For a new drive, a wedge belt carries more in the same room."),
        ),
        Kind.BANDED: Guide(
            "4-SPB 3000 Ld",
            gettext_lazy(
                "V-belts joined by a cover, for shocks, long spans and vertical shafts: crushers, "
                "mills, piston machines. They neither flap nor turn over."
            ),
            gettext_lazy("They cost about twice as much as single belts."),
        ),
    }
    needed_fields = (
        "top_width_mm", "min_diameter_mm", "groove_pitch_mm", "groove_edge_mm",
        "centrifugal_factor",
    )  # fmt: skip
    optional_fields = (*CLOSED_FORM, "banded", "classical")
    closed_form = CLOSED_FORM
    needed_tables = ("lengths", "fitting_travels", "supplements")
    optional_pulley_fields = ("classical_only",)
    bore_share = BORE_SHARE

    breadth_heading = gettext_lazy("Belts or ribs")
    tables_heading = gettext_lazy("Factors, travel and tension")
    overview_headings = (gettext_lazy("Width × height, mm"), gettext_lazy("Pulleys from, mm"))
    pulley_note = gettext_lazy(
        "TB has a taper bush, PB a plain bore. The outside diameters of the shipped V-pulleys "
        "follow from the groove, and cast iron is assumed."
    )
    length_factor_note = gettext_lazy(
        "Interpolated between the rows. Longer belts keep the last factor; for shorter ones "
        "we continue the slope of the first rows."
    )

    def chapter(self, profile: Profile) -> Kind:
        if profile.banded:
            return Kind.BANDED
        return Kind.CLASSICAL if profile.classical else Kind.WEDGE

    def belt_pattern(self, profile: Profile) -> tuple[set[str], ...]:
        return ({"length", "ribs"} if profile.banded else {"length"},)

    def length_code(self, profile: Profile, length_mm: float, inside_mm: float) -> int:
        if profile.classical:
            return round(inside_mm / MM_PER_INCH)
        return super().length_code(profile, length_mm, inside_mm)

    def listed_ribs(self, profile: Profile) -> Sequence[int]:
        return RIB_COUNTS if profile.banded else (1,)

    def most_belts(self, profile: Profile) -> int:
        return MAX_RIBS if profile.banded else MAX_BELTS

    def outline_mm2(self, profile: Profile) -> float:
        return profile.height_mm * (profile.top_width_mm or 1)

    def breadth_text(self, profile: Profile, width: Width | None) -> str:
        if profile.banded:
            return super().breadth_text(profile, width)
        return _("%(belts)s belts") % {"belts": MAX_BELTS}

    def overview_cells(self, profile: Profile) -> tuple[str, list[str]]:
        section = f"{plain(profile.top_width_mm)} × {plain(profile.height_mm)}"
        return section, [plain(profile.min_diameter_mm)]

    def length_columns(self, profile: Profile) -> list[Column]:
        rated = _("Outside length La, mm") if profile.rated_outside else _("Datum length Ld, mm")
        return [
            Column("length_mm", rated),
            Column("inside_mm", _("Inside length Li, mm")),
            Column("code", _("Inch number")),
        ]

    def pulley_columns(self, profile: Profile) -> list[Column]:
        datum = Column("pitch_diameter_mm", _("Datum diameter, mm"))
        names = "outside_diameter_mm face_width_mm hub_length_mm overall_width_mm hub_diameter_mm"
        return [*([] if profile.rated_outside else [datum]), *map(Column, names.split())]


METHODS = (VBelts(),)
