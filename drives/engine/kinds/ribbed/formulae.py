"""The ribbed belts' formulae over arrays, after JB/T 5983-1992."""

import numpy as np

from drives.engine.arrays import Floats, Ints
from drives.engine.duty import Duty
from drives.engine.kinds.v_belts import formulae as wedge
from drives.engine.lazy import cached_property
from drives.engine.ranges import Profile
from drives.engine.rating.batch import Drives, MethodPairs
from drives.engine.rating.pairs import Masks

# K_A up to 6 h, up to 16 h and above; then the same for rough running.
SERVICE_FACTORS = {
    "light": (1.0, 1.1, 1.2, 1.1, 1.2, 1.3),
    "medium": (1.1, 1.2, 1.3, 1.2, 1.3, 1.4),
    "heavy": (1.2, 1.3, 1.4, 1.4, 1.5, 1.6),
    "very_heavy": (1.3, 1.4, 1.5, 1.6, 1.6, 1.8),
}
IDLER_ADDITION = 0.1
# K_α by the wrap. The first is printed as 0.84, against the steps before it.
WRAP_FACTORS = {
    83: 0.64, 87: 0.66, 91: 0.68, 95: 0.70, 99: 0.72, 103: 0.73, 106: 0.75, 110: 0.76, 113: 0.77,
    117: 0.79, 120: 0.80, 125: 0.81, 127: 0.83, 130: 0.84, 133: 0.85, 136: 0.86, 139: 0.87,
    142: 0.88, 145: 0.89, 148: 0.90, 151: 0.91, 154: 0.92, 157: 0.93, 160: 0.94, 163: 0.95,
    166: 0.96, 169: 0.97, 171: 0.97, 174: 0.98, 177: 0.99, 180: 1.00,
}  # fmt: skip
ADVISED_WRAP_DEG = 120
_WRAPS_DEG, _FACTORS = np.array(list(WRAP_FACTORS.items())).T


def base_factor(duty: Duty) -> float:
    """The load class and the second group are those of the V-belts."""
    rough = wedge.rough_by_the_manual(duty) or wedge.rough_by_our_rule(duty)
    column = 3 * rough + (duty.hours_per_day > 6) + (duty.hours_per_day > 16)
    return SERVICE_FACTORS[duty.load_class_in("wedge")][column]


def wrap_factor(wrap_deg: Floats) -> Floats:
    """K_α, read linearly. NaN below the table."""
    return np.asarray(np.interp(wrap_deg, _WRAPS_DEG, _FACTORS, left=np.nan))


def grip_ratio(wrap_deg: Floats) -> Floats:
    """R = 5^(β/180°): the tight span's force over the slack one's, at most."""
    return 5 ** (wrap_deg / 180)


def shortest_rated_mm(profile: Profile) -> float:
    return profile.length_factors[0][0] if profile.below_length_factors(0) else 0


class RibbedPairs(MethodPairs):
    toothed = False

    def with_lengths(self, pair: Ints, length_mm: Floats) -> "RibbedDrives":
        return RibbedDrives(self, pair, length_mm)

    @cached_property
    def tabled_factor(self) -> Floats:
        factor = base_factor(self.duty) + IDLER_ADDITION * bool(self.duty.idlers)
        return np.full_like(self.ratio, factor)

    def recommended_centers_mm(self) -> tuple[Floats, Floats]:
        """Ours: those of the V-belts."""
        both_mm = self.large_mm + self.small_mm
        return 0.7 * both_mm, 2 * both_mm

    @cached_property
    def supplement_kw(self) -> Floats:
        """Its column goes by the pitch diameters."""
        ratio = np.maximum(self.ratio, 1 / self.ratio)
        return wedge.supplement_kw(
            self.catalogue, self.profile, self.small_rpm, ratio, self.duty.interpolate
        )

    @cached_property
    def table_kw(self) -> Floats:
        return self.reading.power_kw + self.supplement_kw

    @property
    def least_length_mm(self) -> Floats:
        return self.catalogue.column("shortest_rated", shortest_rated_mm)[self.profile]

    def most_unit_kw(self) -> Floats:
        return self.table_kw * self.catalogue.wedge_length_factors.highest[self.profile]

    @cached_property
    def effective_pull_n(self) -> Floats:
        """F = 1000·P_B / v."""
        return 1000 * self.design_power_kw / self.belt_speed_m_s


class RibbedDrives(Drives[RibbedPairs]):
    @cached_property
    def wrap_factor(self) -> Floats:
        return wrap_factor(self.wrap_angle_deg)

    @cached_property
    def length_factor(self) -> Floats:
        """K_L, read linearly. It keeps its last value, and is NaN below its first."""
        factor = self.catalogue.wedge_length_factors.read(self.profile, self.length_mm)
        return np.where(self.length_mm < self.each(self.pairs.least_length_mm), np.nan, factor)

    @cached_property
    def unit_kw(self) -> Floats:
        return self.each(self.pairs.table_kw) * self.wrap_factor * self.length_factor

    @cached_property
    def width_mm(self) -> Floats:
        return self.catalogue.options.face_mm[self.option]

    @cached_property
    def mass_kg_m(self) -> Floats:
        return self.of_profile("mass_kg_m") * self.breadth

    @cached_property
    def tension_ratio(self) -> Floats:
        """K_r = (R + 1)/(R − 1): both spans' forces together over the pull."""
        grip = grip_ratio(self.wrap_angle_deg)
        return (grip + 1) / (grip - 1)

    @cached_property
    def static_tension_n(self) -> Floats:
        """K_r·F/2 + m·v², for the whole belt. Ours."""
        pull_n, speed_m_s = map(self.each, (self.pairs.effective_pull_n, self.pairs.belt_speed_m_s))
        return self.tension_ratio * pull_n / 2 + self.mass_kg_m * speed_m_s**2

    @cached_property
    def static_shaft_load_n(self) -> Floats:
        """2·T·sin(β/2), where sin(β/2) is the span over the centre distance."""
        return 2 * self.static_tension_n * self.span_mm / self.center_mm

    @cached_property
    def span_forces_n(self) -> tuple[Floats, Floats]:
        """F·R/(R − 1) and F/(R − 1)."""
        half_n = self.each(self.pairs.effective_pull_n) / 2
        return half_n * (self.tension_ratio + 1), half_n * (self.tension_ratio - 1)

    @cached_property
    def test_force_n(self) -> Floats:
        """The standard has no deflection test."""
        return np.full(len(self.pair), np.nan)

    @cached_property
    def deflection_mm(self) -> Floats:
        return self.test_force_n

    @cached_property
    def takeup_mm(self) -> Floats:
        return self.catalogue.takeups.read(self.profile, self.length_mm)

    @cached_property
    def fitting_travel_mm(self) -> Floats:
        return self.catalogue.fitting_travels.read(self.profile, self.length_mm)

    def method_errors(self) -> Masks:
        beyond = np.isnan(self.length_factor) | (self.wrap_angle_deg < _WRAPS_DEG[0])
        return {("not_rated", ""): beyond | self.each(np.isnan(self.pairs.table_kw))}

    def method_warnings(self) -> Masks:
        return {("small_wrap", ""): self.wrap_angle_deg < ADVISED_WRAP_DEG}
