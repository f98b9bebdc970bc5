"""Timing belts: pulleys are sized in teeth, and a belt has a width."""

from __future__ import annotations

import math
from collections.abc import Sequence
from statistics import median
from typing import TYPE_CHECKING, ClassVar

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.kinds.base import MM_PER_INCH, BeltKind, Bounds, Cells, Column, Guide, near
from catalog.kinds.bending import BendingTables
from catalog.kinds.names import Kind, Method
from catalog.printing import plain

if TYPE_CHECKING:
    from catalog.models import Profile, Pulley, Width

MAX_TEETH_IN_MESH = 12
PITCH_DIAMETER_TOLERANCE_MM = 0.06
# Small HTD pulleys are turned up to 0.15 mm over size.
OUTSIDE_DIAMETER_TOLERANCE_MM = 0.3
# A bush is 1.4 times its largest bore across, and needs a rim below the teeth. As a share of the
# outside diameter, that bore reaches 0.56 on listed pulleys.
BORE_SHARE = 0.62
# At this speed and below, the cords of a DELTA Chain belt limit its rating.
_SLOW_RPM = 100


class TimingBelts(BeltKind):
    """Rated by a table of speeds and teeth, with factors for width and length."""

    method = Method.TIMING
    guides: ClassVar = {
        Kind.TIMING: Guide(
            "1200 8M HP 30",
            gettext_lazy(
                "Where the speed must be exact or energy counts: conveyors, machine tools, slow "
                "drives with high torque. They do not slip and need no retensioning."
            ),
            gettext_lazy("They are louder at speed, and do not give way in a jam."),
        ),
        Kind.INCH: Guide(
            "510 H 150",
            gettext_lazy("As spares for older machines and for those built to inch standards."),
            gettext_lazy("For a new drive, a metric timing belt carries more in the same room."),
        ),
        Kind.POLYURETHANE: Guide(
            "32 T10/1250",
            gettext_lazy(
                "Polyurethane with steel cords, for positioning, packaging and light machinery. "
                "AT has the stronger tooth."
            ),
            gettext_lazy("They cost more than rubber belts, and need pulleys of their own."),
        ),
    }
    has_teeth = True
    needed_fields: ClassVar[tuple[str, ...]] = (
        "pitch_mm", "tooth_height_mm", "min_teeth", "fitting_one_flanged_mm",
        "fitting_both_flanged_mm",
    )  # fmt: skip
    optional_fields: ClassVar[tuple[str, ...]] = (
        "double_sided", "inside_idler_min_mm", "min_teeth_back_bent",
    )  # fmt: skip
    needed_tables: ClassVar[tuple[str, ...]] = ("widths", "lengths", "length_factors")
    needed_pulley_fields = ("teeth", "width_mm")
    optional_pulley_fields = ("flanges",)
    pulley_pattern = ({"teeth", "width"}, {"teeth", "width_code"})
    bore_share = BORE_SHARE

    breadth_heading = gettext_lazy("width, mm")
    mass_heading = gettext_lazy("Mass per mm of width, kg/m")
    tables_heading = gettext_lazy("Tolerances and factors")
    overview_headings = (gettext_lazy("pitch, mm"), gettext_lazy("Standard widths, mm"))

    def chapter(self, profile: Profile) -> Kind:
        return Kind.TIMING

    def turn_mm(self, profile: Profile, size: float) -> float:
        return size * (profile.pitch_mm or 0)

    def smallest_size(self, profile: Profile) -> float:
        return profile.min_teeth or 0

    def belt_pattern(self, profile: Profile) -> tuple[set[str], ...]:
        return {"length", "width"}, {"code", "width_code"}

    def variants(self, profile: Profile, widths: Sequence[Width]) -> list[tuple[Width | None, int]]:
        return [(width, 1) for width in widths]

    def breadth_factors(self, profile: Profile, widths: Sequence[Width]) -> dict[float, float]:
        return {width.width_mm: width.factor for width in widths}

    def most_power_kw(
        self, profile: Profile, width: Width | None, cell_kw: float, rpm: float, size: float
    ) -> float:
        if not width:
            return 0
        limit_n = (self._force_limited(rpm) and width.force_limit_n) or math.inf
        return min(cell_kw * width.factor, limit_n * self.turn_mm(profile, size) * rpm / 6e7)

    def _force_limited(self, rpm: float) -> bool:
        """Whether a width's permitted force caps the rating."""
        return False

    def column_problem(self, columns: list[float]) -> str:
        broken = any(size % 1 for size in columns)
        problem = _("The columns must be headed by whole numbers of teeth.") if broken else ""
        return super().column_problem(columns) or problem

    def outline_mm2(self, profile: Profile) -> float:
        return profile.height_mm

    def pulling_mm2(self, profile: Profile) -> float:
        base_width = median(width.width_mm / width.factor for width in profile.widths.all())
        return base_width * (profile.pitch_mm or 1)

    def profile_bounds(self, profile: Profile) -> Bounds:
        pitch = profile.pitch_mm or 0
        return {"height_mm": (pitch / 5, pitch * 2)}

    def width_bounds(self, width: Width, even_factor: float) -> Bounds:
        return {"factor": (round(even_factor * 0.6, 2), round(even_factor * 1.4, 2))}

    def pulley_bounds(self, profile: Profile, pulley: Pulley) -> Bounds:
        pitch, width = profile.pitch_mm or 0, pulley.width_mm or 0
        diameter = (pulley.teeth or 0) * pitch / math.pi
        outside = diameter - 2 * profile.pitch_offset_mm
        # The finest pitches have flanges of about the same height as the next.
        flange = max(2 * pitch, 6)
        return {
            "pitch_diameter_mm": near(diameter, PITCH_DIAMETER_TOLERANCE_MM),
            "outside_diameter_mm": near(outside, OUTSIDE_DIAMETER_TOLERANCE_MM),
            "face_width_mm": (width, 1.5 * width + 15),
            "flange_diameter_mm": near(outside + flange, flange),
            "flanges": (0, 2),
        }

    def size_text(self, size: float) -> str:
        return f"z = {plain(size)}"

    def carries_from(self, size: float) -> str:
        return _("yes, from %(teeth)s teeth") % {"teeth": plain(size)}

    def breadth_text(self, profile: Profile, width: Width | None) -> str:
        return f"{plain(width.width_mm if width else None)} mm"

    def overview_cells(self, profile: Profile) -> tuple[str, list[str]]:
        widths = [width for width in profile.widths.all() if width.standard and not width.retired]
        return plain(profile.pitch_mm), [plain(width.width_mm) for width in widths]

    def length_columns(self, profile: Profile) -> list[Column]:
        return [Column("length_mm"), Column("code"), Column("teeth", _("teeth"), 0)]

    def pulley_columns(self, profile: Profile) -> list[Column]:
        return [
            Column("teeth"),
            Column("pitch_diameter_mm", decimals=2),
            Column("outside_diameter_mm", decimals=2),
            *map(Column, ["flange_diameter_mm", "face_width_mm", "overall_width_mm"]),
            Column("hub_diameter_mm"),
        ]

    def pulley_group(self, pulley: Pulley) -> str:
        return _("For belts %(width)s mm wide") % {"width": plain(pulley.width_mm)}

    def chart_caption(self, breadth: float) -> str:
        text = _("For a belt %(width)s mm wide, before the factors for teeth in mesh and length.")
        return text % {"width": plain(breadth)}

    def rating_caption(self, profile: Profile) -> str:
        text = _("Power in %(unit)s at a width factor of 1, by the small pulley's speed and teeth.")
        if base_mm := self._base_width_mm(profile):
            text = _(
                "Power in %(unit)s for a belt %(width)s mm wide, by the small pulley's speed and "
                "teeth."
            )
        return text % {"unit": profile.rating_unit, "width": plain(base_mm)}

    def _base_width_mm(self, profile: Profile) -> float | None:
        return next((width.width_mm for width in profile.widths.all() if width.factor == 1), None)


class DeltaChain(TimingBelts):
    method = Method.DELTA_CHAIN
    needed_width_fields = ("force_limit_n",)

    def _force_limited(self, rpm: float) -> bool:
        return rpm <= _SLOW_RPM


class InchBelts(BendingTables, TimingBelts):
    """Ordered by codes for length and width. They have no length factor."""

    method = Method.INCH
    needed_fields = (*TimingBelts.needed_fields, "fitting_unflanged_mm", "code_step_mm")
    needed_tables = ("widths", "lengths")

    def chapter(self, profile: Profile) -> Kind:
        return Kind.INCH

    def length_code(self, profile: Profile, length_mm: float, inside_mm: float) -> int:
        """A half is dropped: 86 teeth of L are 32.25 inches, and 322 L."""
        return math.ceil(length_mm / (profile.code_step_mm or 1) - 0.51)

    def width_bounds(self, width: Width, even_factor: float) -> Bounds:
        """The printed factors follow (b / 25.4 mm)^1.14, and lie below it for narrow belts."""
        factor = (width.width_mm / MM_PER_INCH) ** 1.14
        return {"factor": (round(factor * 0.6, 2), round(factor * 1.4, 2))}

    def chart_caption(self, breadth: float) -> str:
        text = _("For a belt %(width)s mm wide, before the factor for teeth in mesh.")
        return text % {"width": plain(breadth)}

    def _base_width_mm(self, profile: Profile) -> float | None:
        return MM_PER_INCH


class PerTooth(TimingBelts):
    """Rated by the power for one tooth in mesh, and made in any length."""

    method = Method.PER_TOOTH
    needed_fields = (*TimingBelts.needed_fields, "length_min_mm", "length_max_mm")
    needed_tables: ClassVar[tuple[str, ...]] = ("widths",)
    needed_width_fields = ("force_limit_n",)
    per_tooth = True

    def teeth_counted(self, profile: Profile) -> int:
        return MAX_TEETH_IN_MESH

    def charted_sizes(self, columns: list[float], pulley_teeth: list[float]) -> list[float]:
        return pulley_teeth

    def column_of(self, size: float) -> float:
        return 1

    def most_power_kw(
        self, profile: Profile, width: Width | None, cell_kw: float, rpm: float, size: float
    ) -> float:
        """No more than half of a pulley's teeth are in mesh."""
        in_mesh = min(self.teeth_counted(profile), size // 2)
        return super().most_power_kw(profile, width, cell_kw * size * in_mesh, rpm, size)

    def column_problem(self, columns: list[float]) -> str:
        return "" if columns == [1] else _("A table per tooth has one column, headed 1.")

    def cell_text(self, rpm: float, size: float) -> str:
        return f"{plain(rpm)} min⁻¹"

    def column_heading(self, profile: Profile, column: float) -> str:
        return f"{profile.rating_unit}/mm"

    def _force_limited(self, rpm: float) -> bool:
        return True

    def width_bounds(self, width: Width, even_factor: float) -> Bounds:
        return {"factor": (width.width_mm, width.width_mm)}

    def chart_caption(self, breadth: float) -> str:
        text = _("For a belt %(width)s mm wide, with the most teeth in mesh that are counted.")
        return text % {"width": plain(breadth)}

    def rating_caption(self, profile: Profile) -> str:
        text = _(
            "Power in %(unit)s per tooth of the small pulley, per tooth in mesh and per mm of "
            "width."
        )
        return text % {"unit": profile.rating_unit}


class ToothForce(PerTooth):
    """T and AT: rated by the force that one tooth in mesh takes, from standstill up."""

    method = Method.TOOTH_FORCE
    needed_fields = (*TimingBelts.needed_fields, "max_teeth_in_mesh")
    rating_table = "tooth_forces"
    foreign_tables = ("ratings",)
    needed_tables = ("widths", "lengths")

    def chapter(self, profile: Profile) -> Kind:
        return Kind.POLYURETHANE

    def cells(self, profile: Profile) -> Cells:
        """P_spec = F_spec·t·n/60000 in W, for a tenth of the printed centimetre."""
        watts_per_n = self.turn_mm(profile, 1) / 60000
        forces = self.printed_cells(profile).items()
        return {(rpm, 1): force / 10 * watts_per_n * rpm / 1000 for (rpm, _one), force in forces}

    def printed_cells(self, profile: Profile) -> Cells:
        rows = profile.rated_by.tooth_forces.values_list("rpm", "force_n_cm")
        return {(rpm, 1): force for rpm, force in rows}

    def column_heading(self, profile: Profile, column: float) -> str:
        return "N/cm"

    def teeth_counted(self, profile: Profile) -> int:
        return profile.max_teeth_in_mesh or MAX_TEETH_IN_MESH

    def profile_bounds(self, profile: Profile) -> Bounds:
        return super().profile_bounds(profile) | {"max_teeth_in_mesh": (4, 24)}

    def shortest_listed_mm(self, profile: Profile) -> float:
        """A range that is made in any length has moulds for shorter ones too."""
        return 10 * profile.height_mm

    def rating_caption(self, profile: Profile) -> str:
        return _("Force in N for one tooth in mesh and 1 cm of width, by the small pulley's speed.")


METHODS = (TimingBelts(), DeltaChain(), PerTooth(), InchBelts(), ToothForce())
