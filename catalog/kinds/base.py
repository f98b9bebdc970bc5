"""What the catalogue asks of a kind of belt. A subclass answers for one rating method."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from django.utils.translation import gettext as _

from catalog.kinds.names import Kind, Method
from catalog.printing import plain

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

    from catalog.models import Profile, Pulley, Width

MM_PER_INCH = 25.4
# Power in kW by speed and by the table's column.
Cells = dict[tuple[float, float], float]
# For each field of a row, the lowest and the highest value that its other figures allow.
Bounds = dict[str, tuple[float, float]]


class Column(NamedTuple):
    """Of a table on a profile's page. Without decimals, a figure has as many as it needs."""

    field: str
    heading: StrOrPromise = ""
    decimals: int | None = None


class Guide(NamedTuple):
    """Tells a newcomer what a chapter's belts are for."""

    example: str
    use: StrOrPromise
    drawback: StrOrPromise


class BeltKind(ABC):
    method: ClassVar[Method]
    guides: ClassVar[Mapping[Kind, Guide]]
    # Pulleys are then sized in teeth, and else by their diameter.
    has_teeth: ClassVar[bool]

    # The profile's fields that the method needs, and those that it may have besides. A field that
    # only other methods name must stay empty.
    needed_fields: ClassVar[tuple[str, ...]]
    optional_fields: ClassVar[tuple[str, ...]] = ()
    # What stands in for a table of length factors.
    closed_form: ClassVar[tuple[str, ...]] = ()
    # By the profile's names for them: the table that rates it, and those that it then needs.
    rating_table: ClassVar[str] = "ratings"
    needed_tables: ClassVar[tuple[str, ...]]
    foreign_tables: ClassVar[tuple[str, ...]] = ("tooth_forces",)
    needed_width_fields: ClassVar[tuple[str, ...]] = ()
    # The fields that a pulley needs and that it may have, and those of its designation.
    needed_pulley_fields: ClassVar[tuple[str, ...]]
    optional_pulley_fields: ClassVar[tuple[str, ...]] = ()
    pulley_pattern: ClassVar[tuple[set[str], ...]]
    # A bush's largest bore, as a share of the pulley's outside diameter.
    bore_share: ClassVar[float]
    # Whether the ratings have one column, for one tooth in mesh and one mm of width.
    per_tooth: ClassVar[bool] = False
    # By this much more than usual may a column lie off its neighbours.
    column_slack: ClassVar[float] = 1
    # From so many rows, length factors may be points on a line. Else they are bands.
    fewest_length_points: ClassVar[float] = math.inf

    breadth_heading: ClassVar[StrOrPromise]
    mass_heading: ClassVar[StrOrPromise]
    tables_heading: ClassVar[StrOrPromise]
    # Of the overview's columns: the section's size, and what else helps to choose.
    overview_headings: ClassVar[tuple[StrOrPromise, StrOrPromise]]
    pulley_note: ClassVar[StrOrPromise] = ""
    # Of length factors that are points on a line.
    length_factor_note: ClassVar[StrOrPromise] = ""

    @abstractmethod
    def chapter(self, profile: Profile) -> Kind: ...

    # Sizes and designations

    @abstractmethod
    def turn_mm(self, profile: Profile, size: float) -> float:
        """How far the belt moves in one turn of a pulley with so many teeth, or that diameter."""

    @abstractmethod
    def smallest_size(self, profile: Profile) -> float: ...

    @abstractmethod
    def belt_pattern(self, profile: Profile) -> tuple[set[str], ...]:
        """The sets of fields, one of which a belt's designation needs."""

    def length_code(self, profile: Profile, length_mm: float, inside_mm: float) -> int:
        """The inch number of a length that is not listed."""
        return round(length_mm * 10 / MM_PER_INCH)

    def listed_ribs(self, profile: Profile) -> Sequence[int]:
        """The numbers of ribs in which each length is listed."""
        return (1,)

    def rib_range(self, profile: Profile) -> tuple[int, int]:
        """The fewest and the most ribs with which one belt is made."""
        ribs = self.listed_ribs(profile)
        return ribs[0], ribs[-1]

    def variants(self, profile: Profile, widths: Sequence[Width]) -> list[tuple[Width | None, int]]:
        """The width and the ribs of each belt that is listed in one length."""
        return [(None, ribs) for ribs in self.listed_ribs(profile)]

    def most_belts(self, profile: Profile) -> int:
        """The most belts or ribs that a design puts side by side."""
        return 1

    # Ratings

    def cells(self, profile: Profile) -> Cells:
        rows = profile.rated_by.ratings.values_list("rpm", "size", "power_kw")
        return {(rpm, size): power for rpm, size, power in rows}

    def printed_cells(self, profile: Profile) -> Cells:
        """In the unit of the maker's table."""
        per_kw = 1000 if profile.rating_unit == "W" else 1
        return {place: round(kw * per_kw, 9) for place, kw in self.cells(profile).items()}

    def column_heading(self, profile: Profile, column: float) -> str:
        return plain(column)

    def teeth_counted(self, profile: Profile) -> int:
        """What a cell is multiplied by for the teeth in mesh, at most."""
        return 1

    def charted_sizes(self, columns: list[float], pulley_teeth: list[float]) -> list[float]:
        """The small pulleys for which charts are drawn."""
        return columns

    def column_of(self, size: float) -> float:
        return size

    @abstractmethod
    def breadth_factors(self, profile: Profile, widths: Sequence[Width]) -> dict[float, float]:
        """For each width, or each number of belts or ribs, what a cell is multiplied by."""

    @abstractmethod
    def most_power_kw(
        self, profile: Profile, width: Width | None, cell_kw: float, rpm: float, size: float
    ) -> float:
        """On this width, or else on the most belts or ribs, before any factor of the drive."""

    # Plausibility

    @abstractmethod
    def outline_mm2(self, profile: Profile) -> float:
        """The cross-section that the profile's mass is given for."""

    def pulling_mm2(self, profile: Profile) -> float:
        """The area that carries a rating cell's pull."""
        return self.outline_mm2(profile)

    def column_problem(self, columns: list[float]) -> str:
        """What is wrong with the headings of a rating table, if anything."""
        if len(columns) < 2 or columns[0] <= 1:
            return _("The table needs at least two columns of teeth or diameters.")
        return ""

    def regular_up_to_m_s(self, profile: Profile) -> float:
        """The belt speed up to which a rating table must be whole and smooth."""
        return math.inf

    def expected_cells(self, line: Sequence[tuple[float, float]], index: int) -> list[float]:
        """What a row or a column suggests for one cell: the power law through its neighbours."""
        (x0, y0), (x1, y1) = neighbours(line, index)
        share = math.log(line[index][0] / x0) / math.log(x1 / x0)
        # Headings that nearly coincide must not overflow.
        return [y0 * math.exp(min(max(share * math.log(y1 / y0), -100), 100))]

    def profile_bounds(self, profile: Profile) -> Bounds:
        return {}

    def shortest_listed_mm(self, profile: Profile) -> float:
        return profile.length_min_mm or 10 * profile.height_mm

    def width_bounds(self, width: Width, even_factor: float) -> Bounds:
        """`even_factor` is what the width would have in proportion to the others."""
        return {}

    @abstractmethod
    def pulley_bounds(self, profile: Profile, pulley: Pulley) -> Bounds: ...

    # Pages

    @abstractmethod
    def size_text(self, size: float) -> str:
        """`z = 24`, `d = 100 mm`."""

    def cell_text(self, rpm: float, size: float) -> str:
        return f"{plain(rpm)} min⁻¹, {self.size_text(size)}"

    @abstractmethod
    def carries_from(self, size: float) -> str: ...

    @abstractmethod
    def breadth_text(self, profile: Profile, width: Width | None) -> str:
        """What `most_power_kw` holds for."""

    @abstractmethod
    def overview_cells(self, profile: Profile) -> tuple[str, list[str]]:
        """Under `overview_headings`."""

    @abstractmethod
    def length_columns(self, profile: Profile) -> list[Column]:
        """Those that are empty throughout are left out, as among the pulleys."""

    @abstractmethod
    def pulley_columns(self, profile: Profile) -> list[Column]: ...

    @abstractmethod
    def pulley_group(self, pulley: Pulley) -> str:
        """The heading of the pulleys that take the same belt."""

    @abstractmethod
    def chart_caption(self, breadth: float) -> str: ...

    @abstractmethod
    def rating_caption(self, profile: Profile) -> str: ...


def near(value: float, tolerance: float) -> tuple[float, float]:
    return round(value - tolerance, 2), round(value + tolerance, 2)


def neighbours(line: Sequence[tuple[float, float]], index: int) -> list[tuple[float, float]]:
    """The cells on both sides, or at an end the next two."""
    start = min(max(index - 1, 0), len(line) - 3)
    return [line[at] for at in range(start, start + 3) if at != index]
