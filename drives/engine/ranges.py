"""What the engine knows of profiles, pulleys and prices. The fields are the catalogue's own."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING

from drives.engine.answer import Availability, Correction, Family, Severity, Traits

if TYPE_CHECKING:
    from drives.engine.kinds import Kind, Method

# Best first; the engine holds availability as an index into this.
AVAILABILITY: tuple[Availability, ...] = ("stock", "non_stock", "on_request")
STOCK, NON_STOCK, ON_REQUEST = range(3)

# Above this, the ratings of BLUE POWER 2 look extrapolated.
TABLE_EDGE_M_S = 44
# Inch sizes are printed in mm within this.
ROUNDING_MM = 0.0501

BandTable = tuple[tuple[float, float], ...]
Cells = Mapping[tuple[float, float], float]


@dataclass(frozen=True)
class Length:
    length_mm: float
    code: str
    availability: Availability
    # A classical V-belt is ordered by its inside length.
    inside_mm: float | None = None


@dataclass(frozen=True)
class Width:
    width_mm: float
    factor: float
    standard: bool
    force_limit_n: float | None
    pulley_face_mm: float | None
    retired: bool
    # The 150 of 510 H 150.
    code: str = ""
    mass_kg_m: float | None = None


@dataclass(frozen=True)
class Bore:
    designation: str
    bore_mm: float
    shallow_keyway: bool
    availability: Availability


@dataclass(frozen=True)
class Bush:
    name: str
    tightening_torque_nm: float
    bores: tuple[Bore, ...]

    def bore_for(self, shaft_mm: float) -> Bore | None:
        """The listed bore of that size. The margin lets 34.93 stand for 1⅜ inch."""
        return next((bore for bore in self.bores if abs(bore.bore_mm - shaft_mm) < 0.006), None)


@dataclass(frozen=True)
class Pulley:
    designation: str
    system: str
    teeth: int | None
    width_mm: float | None
    grooves: int | None
    bore_type: str
    style: str
    material: str
    flanges: int
    pitch_diameter_mm: float
    outside_diameter_mm: float
    flange_diameter_mm: float | None
    face_width_mm: float
    overall_width_mm: float | None
    pilot_bore_mm: float | None
    max_bore_mm: float | None
    bush: Bush | None
    mass_kg: float | None
    availability: Availability
    classical_only: bool = False

    @property
    def size(self) -> float:
        return self.teeth or self.pitch_diameter_mm

    @property
    def breadth(self) -> float:
        """The belt width or the number of grooves."""
        return self.grooves or self.width_mm or 0


@dataclass(frozen=True)
class Article:
    article_number: str
    price: Decimal | None
    currency: str
    stock: int | None


@dataclass(frozen=True, eq=False)
class Profile:
    slug: str
    name: str
    series: str
    handbook: str
    edition: str
    rules_handbook: str
    method: str
    section: str
    designation: str
    pulley_system: str
    pulley_designation: str
    pulley_prefix: str
    borrowed_range: bool
    material: str
    antistatic: str
    height_mm: float
    pitch_offset_mm: float
    mass_kg_m: float
    max_speed_m_s: float | None
    temperature_min_c: float | None
    temperature_max_c: float | None
    length_min_mm: float | None
    length_max_mm: float | None
    height_tolerance_mm: float | None
    length_tolerance_mm_m: float | None
    pitch_mm: float | None
    tooth_height_mm: float | None
    min_teeth: int | None
    fitting_one_flanged_mm: float | None
    fitting_both_flanged_mm: float | None
    outside_idler_min_mm: float | None
    fabric_option: str
    banded: bool
    min_diameter_mm: float | None
    reference_length_mm: float | None
    length_slope: float | None
    length_cap_mm: float | None
    groove_pitch_mm: float | None
    groove_edge_mm: float | None
    centrifugal_factor: float | None
    test_force_n: float | None
    tension_limit_n: float | None
    rating_unit: str
    rating_source: str
    # False once the profile is retired or its series switched off.
    offered: bool
    lengths: tuple[Length, ...]
    widths: tuple[Width, ...]
    # kW by (speed, size), and by (speed, ratio from which it holds). A belt that is rated by its
    # tooth force has N/cm in place of the first.
    ratings: Cells
    supplements: Cells
    length_factors: BandTable
    length_factor_source: str
    fitting_travels: BandTable
    length_tolerances: BandTable
    # (tension, stretch); (small pulley up to, first fitting, run in); (ribs, length up to, pieces)
    stretch_factors: tuple[tuple[float, float], ...]
    guide_tensions: tuple[tuple[float, float, float], ...]
    minimum_orders: tuple[tuple[int, float, int], ...]
    corrections: tuple[Correction, ...]
    series_name: str = ""
    maker: str = ""
    # What differs between ranges of V-belts.
    tension_constant: float = 2.04
    max_flex_rate_hz: float | None = None
    high_tension: Severity = "warning"
    table_edge_m_s: float | None = TABLE_EDGE_M_S
    cord: str = ""
    # `wrapped`, `cogged`, or empty if it is not stated.
    construction: str = ""
    classical: bool = False
    rated_outside: bool = False
    datum_minus_inside_mm: float | None = None
    guide_tensions_inferred: bool = False
    takeups: BandTable = ()
    rules_cited: str = ""
    tension_cited: str = ""
    # `own`, `predecessor`, `single_sided` or `standard`, and the profile that lends its ratings.
    rating_origin: str = "own"
    rated_as_name: str = ""
    double_sided: bool = False
    # Of inch belts: what the length code counts, and (speed below, fewest teeth for a full life).
    code_step_mm: float | None = None
    minimum_teeth: BandTable = ()
    fitting_unflanged_mm: float | None = None
    # Of T and AT belts.
    max_teeth_in_mesh: int | None = None
    min_teeth_back_bent: int | None = None
    inside_idler_min_mm: float | None = None
    # Of ribbed belts: how far the pitch line lies above the effective diameter.
    effective_offset_mm: float | None = None
    # For the recommended order. Without a cost, that of the most similar profile is taken.
    cost_per_m: float | None = None
    first_choice: bool = True
    # `limited`, `good`, or empty if it is not stated.
    oil: str = ""

    @cached_property
    def kind(self) -> "Kind":
        # The kinds are built on profiles, so the registry cannot be imported before it is needed.
        from drives.engine import kinds

        return kinds.kind_of(self.method)

    @cached_property
    def rating_method(self) -> "Method":
        return next(method for method in self.kind.methods if method.name == self.method)

    @property
    def family(self) -> Family:
        return self.kind.family(self)

    @cached_property
    def traits(self) -> Traits:
        return self.kind.families[self.family]

    @cached_property
    def toothed(self) -> bool:
        """For programs. The application asks `kind` or `traits` for what it needs to know."""
        return self.traits["pulley"] == "toothed"

    @property
    def slips(self) -> bool:
        return self.traits["slips"]

    @property
    def single_belts(self) -> bool:
        """Whether its breadth is a number of separate belts."""
        return self.traits["breadth"] == "belts"

    @property
    def maker_neutral(self) -> bool:
        """Whether its ratings are a standard's, and so hold for any make."""
        return self.rating_origin == "standard"

    @property
    def resists_oil(self) -> bool:
        return self.oil == "good" if self.oil else self.material == "cast_polyurethane"

    @cached_property
    def searchable(self) -> bool:
        return self.offered and bool(self.ratings) and not self.double_sided

    @cached_property
    def mm_per_size(self) -> float:
        """A pulley's size is its teeth or its diameter; this turns it into the diameter."""
        return self.kind.mm_per_size(self)

    @cached_property
    def pitch_addition(self) -> float:
        """Ratio and belt speed go by a pulley's size plus this."""
        return self.kind.pitch_addition(self)

    @cached_property
    def rated_sizes(self) -> list[float]:
        return sorted({size for _, size in self.ratings})

    @cached_property
    def slowest_rpm(self) -> float:
        return min((rpm for rpm, _ in self.ratings), default=0)

    @cached_property
    def min_size(self) -> float:
        """The printed minimum, or else the rating table's edge."""
        return self.kind.least_size(self) or min(self.rated_sizes, default=1)

    @property
    def any_length(self) -> bool:
        """Whether the belt is made in every whole number of teeth."""
        return self.kind.any_length(self)

    @cached_property
    def _lengths(self) -> dict[float, Length]:
        return {length.length_mm: length for length in self.lengths}

    def length(self, length_mm: float) -> Length:
        """The listed length, or one on request.

        The code of that is its inside length in inches or, as for 5V, its tenths of an inch.
        """
        if listed := self._lengths.get(length_mm):
            return listed
        if self.code_step_mm:
            # A half is dropped: 86 teeth of L are 32.25 inches, and 322 L.
            code = math.ceil(length_mm / self.code_step_mm - 0.51)
            return Length(length_mm, str(code), "on_request")
        if not self.classical:
            return Length(length_mm, str(round(length_mm / 2.54)), "on_request")
        inside_mm = length_mm - (self.datum_minus_inside_mm or 0)
        return Length(length_mm, str(round(inside_mm / 25.4)), "on_request", inside_mm)

    def availability(self, length_mm: float) -> Availability:
        return self.length(length_mm).availability if self.offered else "on_request"

    def inside_mm(self, length_mm: float) -> float:
        return self.length(length_mm).inside_mm or length_mm - (self.datum_minus_inside_mm or 0)

    def belt_name(self, length_mm: float, breadth: float, ribs: int = 1) -> str:
        return self.designation.format(
            length=f"{length_mm:g}",
            code=self.length(length_mm).code,
            inside=f"{self.inside_mm(length_mm):g}",
            width=f"{breadth:g}",
            width_code=self.width_code(breadth),
            ribs=ribs,
        )

    def pulley_name(self, size: float, breadth: float) -> str:
        """Of one that is made to order."""
        own, wide = f"{size:g}", f"{breadth:g}"
        return self.pulley_designation.format(
            teeth=own, width=wide, diameter=own, grooves=wide, width_code=self.width_code(breadth)
        )

    def width_code(self, width_mm: float) -> str:
        width = self.width(width_mm)
        return (width and width.code) or f"{round(width_mm / 0.254):03}"

    def meant_length_mm(self, length_mm: float) -> float:
        """The whole teeth that a rounded length stands for: 67.06 mm for the 67.056 of 264 MXL."""
        made = self.kind.made_lengths(self, length_mm)
        return next((mm for mm in made if abs(mm - length_mm) <= ROUNDING_MM), length_mm)

    def meant_width_mm(self, width_mm: float) -> float:
        """The same for a width: 9.525 mm is the printed 9.53."""
        near = (one.width_mm for one in self.widths if abs(one.width_mm - width_mm) <= ROUNDING_MM)
        return next(near, width_mm)

    def below_length_factors(self, length_mm: float) -> bool:
        """Whether a V-belt is shorter than the first point of its table."""
        table = self.length_factors
        return bool(table) and length_mm < table[0][0] and math.isfinite(table[-1][0])

    def width(self, width_mm: float) -> Width | None:
        return next((width for width in self.widths if width.width_mm == width_mm), None)
