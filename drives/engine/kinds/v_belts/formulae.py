"""Wedge belts and Kraftbänder.

The formulae and factors are from Optibelt's Technical Manual V-Belt Drives (414227/0501); c1 is
our fit to its table. What differs from range to range is the profile's.
"""

import math

import numpy as np

from drives.engine import machines
from drives.engine.arrays import NOISE, Bools, Floats, Ints, band
from drives.engine.catalogue import Catalogue
from drives.engine.duty import Duty
from drives.engine.lazy import cached_property
from drives.engine.rating.batch import Drives, MethodPairs
from drives.engine.rating.pairs import Masks
from drives.engine.tension import Number

# c2 up to 10 h, up to 16 h and above; then the same for rough running.
SERVICE_FACTORS = {
    "light": (1.1, 1.1, 1.2, 1.1, 1.2, 1.3),
    "medium": (1.1, 1.2, 1.3, 1.2, 1.3, 1.4),
    "heavy": (1.2, 1.3, 1.4, 1.4, 1.5, 1.6),
    "very_heavy": (1.3, 1.4, 1.5, 1.5, 1.6, 1.8),
}
HARD_START = 1.8
SLOW_ENGINE_RPM = 600
# c4, by the number of idlers.
IDLER_FACTORS = (1, 0.91, 0.86, 0.81)
# x, by belt length, for a profile with no table of its own.
TAKEUP_MM = (
    (2240, 25), (3000, 35), (4000, 45), (5000, 55), (6300, 70), (8000, 85), (10000, 110),
    (12500, 135), (15000, 150), (math.inf, 190),
)  # fmt: skip
# For a profile that states none. Ours.
MAX_FLEX_RATE_HZ = 100
MIN_WRAP_DEG = 75
# A new belt's tension over the run-in one: optibelt BLUE POWER 2.
FIRST_FITTING = 1.3
MOST_RIBS_IN_A_BAND = 5


def rough_by_the_manual(duty: Duty) -> bool:
    """Whether the manual puts the driver into its second group."""
    engine = duty.driver_machine in machines.ENGINES_AND_TURBINES
    return (
        duty.driver_class == "non_uniform"
        or (duty.start_torque_ratio or 0) > HARD_START
        or (engine and duty.driver_rpm <= SLOW_ENGINE_RPM)
    )


def rough_by_our_rule(duty: Duty) -> bool:
    """Where the manual asks for a higher c2 and gives no figure. Ours: its second group."""
    starts_hard = duty.start_method == "direct" and duty.machine and duty.machine.hard_direct_start
    return duty.load_pattern == "shock" or duty.frequent_starts or bool(starts_hard)


def base_factor(duty: Duty) -> float:
    hard = rough_by_the_manual(duty) or rough_by_our_rule(duty)
    column = 3 * hard + (duty.hours_per_day > 10) + (duty.hours_per_day > 16)
    return SERVICE_FACTORS[duty.load_class_in("wedge")][column]


def start_factor(duty: Duty) -> float:
    """The least c2 after a hard start: the starting torque ratio over 1.5."""
    ratio = duty.start_torque_ratio or 0
    return ratio / 1.5 if ratio > HARD_START else 0


def wrap_factor(wrap_deg: Floats) -> Floats:
    """c1 = 1.02·(1 − 51^(−β/180°)), within 0.015 of the manual's table."""
    return 1.02 * (1 - np.exp(-math.log(51) / 180 * wrap_deg))


def length_factor(catalogue: Catalogue, profile: Ints, length_mm: Floats) -> Floats:
    """c3, from the profile's table or its closed form."""
    return catalogue.wedge_length_factors.read(profile, length_mm)


def supplement_kw(
    catalogue: Catalogue, profile: Ints, rpm: Floats, ratio: Floats, interpolate: bool
) -> Floats:
    """The ratio supplement, from the column of D/d rounded half up to two decimals."""
    tables = catalogue.supplements
    rounded = np.floor(ratio * 100 + 0.5 + NOISE) / 100
    column = tables.sizes.place(profile, rounded, "right") - 1
    first = tables.sizes.start[profile]
    ratio_from = tables.sizes.values[np.maximum(column, first)]
    power_kw = tables.read(profile, rpm, ratio_from, interpolate).power_kw
    tabled = catalogue.column("has_supplements", lambda one: bool(one.supplements))[profile] > 0
    return np.where(tabled & (column >= first), power_kw, 0)


def static_tension_n(
    design_power_kw: Floats,
    c1: Floats,
    belts: Floats,
    speed_m_s: Floats,
    k: Floats,
    constant: Floats | float = 2.04,
) -> Floats:
    """T = 500·(constant − c1)·P_B / (c1·z·v) + k·v², for each belt or rib."""
    return 500 * (constant - c1) * design_power_kw / (c1 * belts * speed_m_s) + k * speed_m_s**2


def deflection_mm(test_force_n: Number, span_mm: Number, tension_n: Number) -> Number:
    """E_a ≈ 0.85·f·L / 4T. Ours, fitted to two examples of a diagram that is lost."""
    return 0.85 * test_force_n * span_mm / (4 * tension_n)


def band_set(ribs: int) -> list[int]:
    """The fewest Kraftbänder of 2 to 5 ribs, as even and symmetric as can be: 18 = 5+4+4+5."""
    bands = math.ceil(ribs / MOST_RIBS_IN_A_BAND)
    narrow, wide_bands = divmod(ribs, bands)
    ribs_of = [narrow] * bands
    for outer in range(wide_bands // 2):
        ribs_of[outer] = ribs_of[-1 - outer] = narrow + 1
    ribs_of[bands // 2] += wide_bands % 2
    return ribs_of


class WedgePairs(MethodPairs):
    toothed = False

    def with_lengths(self, pair: Ints, length_mm: Floats) -> "WedgeDrives":
        return WedgeDrives(self, pair, length_mm)

    @cached_property
    def tabled_factor(self) -> Floats:
        return np.full_like(self.ratio, max(base_factor(self.duty), start_factor(self.duty)))

    def recommended_centers_mm(self) -> tuple[Floats, Floats]:
        both_mm = self.large_mm + self.small_mm
        return 0.7 * both_mm, 2 * both_mm

    @cached_property
    def supplement_kw(self) -> Floats:
        ratio = self.large_mm / self.small_mm
        return supplement_kw(
            self.catalogue, self.profile, self.small_rpm, ratio, self.duty.interpolate
        )

    @cached_property
    def table_kw(self) -> Floats:
        return self.reading.power_kw + self.supplement_kw

    @cached_property
    def flex_limit_hz(self) -> Floats:
        limits = self.catalogue.column("flex", lambda one: one.max_flex_rate_hz or MAX_FLEX_RATE_HZ)
        return limits[self.profile]

    @property
    def least_length_mm(self) -> Floats:
        """That at which the belt is bent as often as it may be."""
        return (2 + self.duty.idlers) * 1000 * self.belt_speed_m_s / self.flex_limit_hz

    def most_unit_kw(self) -> Floats:
        return self.table_kw * self.catalogue.wedge_length_factors.highest[self.profile]


class WedgeDrives(Drives[WedgePairs]):
    first_fitting = FIRST_FITTING

    @cached_property
    def belt_speed_m_s(self) -> Floats:
        return self.each(self.pairs.belt_speed_m_s)

    @cached_property
    def wrap_factor(self) -> Floats:
        return wrap_factor(self.wrap_angle_deg)

    @cached_property
    def length_factor(self) -> Floats:
        return length_factor(self.catalogue, self.profile, self.length_mm)

    @cached_property
    def unit_kw(self) -> Floats:
        factors = self.wrap_factor * self.length_factor * IDLER_FACTORS[self.duty.idlers]
        return self.each(self.pairs.table_kw) * factors

    @cached_property
    def width_mm(self) -> Floats:
        return self.catalogue.options.face_mm[self.option]

    @cached_property
    def mass_kg_m(self) -> Floats:
        return self.of_profile("mass_kg_m")

    @cached_property
    def flex_rate_hz(self) -> Floats:
        return (2 + self.duty.idlers) * 1000 * self.belt_speed_m_s / self.length_mm

    @cached_property
    def static_tension_n(self) -> Floats:
        k, constant = self.of_profile("centrifugal_factor"), self.of_profile("tension_constant")
        return static_tension_n(
            self.design_power_kw, self.wrap_factor, self.breadth, self.belt_speed_m_s, k, constant
        )

    @cached_property
    def tension_limit_n(self) -> Floats:
        return self.each(
            self.catalogue.tension_limits.read(self.pairs.profile, self.pairs.small_mm)
        )

    @cached_property
    def high_tension(self) -> Bools:
        return self.static_tension_n > self.tension_limit_n

    @cached_property
    def static_shaft_load_n(self) -> Floats:
        """2·T·z·sin(β/2), where sin(β/2) is the span over the centre distance."""
        return 2 * self.static_tension_n * self.breadth * self.span_mm / self.center_mm

    @cached_property
    def span_forces_n(self) -> tuple[Floats, Floats]:
        pull_n = 1000 * self.design_power_kw / (self.wrap_factor * self.belt_speed_m_s)
        return 1.02 * pull_n, (1.02 - self.wrap_factor) * pull_n

    @cached_property
    def test_force_n(self) -> Floats:
        return self.of_profile("test_force_n")

    @cached_property
    def deflection_mm(self) -> Floats:
        return deflection_mm(self.test_force_n, self.span_mm, self.static_tension_n)

    @cached_property
    def takeup_mm(self) -> Floats:
        tabled = self.catalogue.column("has_takeups", lambda one: bool(one.takeups))[self.profile]
        own_mm = self.catalogue.takeups.read(self.profile, self.length_mm)
        return np.where(tabled, own_mm, band(TAKEUP_MM, self.length_mm))

    @cached_property
    def fitting_travel_mm(self) -> Floats:
        return self.catalogue.fitting_travels.read(self.profile, self.length_mm)

    def method_errors(self) -> Masks:
        return {
            ("flex_rate", ""): self.flex_rate_hz > self.each(self.pairs.flex_limit_hz),
            ("wrap_angle", ""): self.wrap_angle_deg < MIN_WRAP_DEG,
        }

    def method_warnings(self) -> Masks:
        warns = self.catalogue.column("tension_warns", lambda one: one.high_tension == "warning")
        return {
            ("high_tension", ""): self.high_tension & (warns[self.profile] > 0),
            ("table_edge", ""): self.belt_speed_m_s > self.of_profile("table_edge_m_s"),
        }
