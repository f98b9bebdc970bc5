"""The timing belts' formulae over arrays. What differs between handbooks is the method's."""

import numpy as np

from drives.engine.arrays import NOISE, Bools, Floats, Ints, band
from drives.engine.duty import Duty
from drives.engine.lazy import cached_property
from drives.engine.rating.batch import Drives, MethodPairs
from drives.engine.rating.pairs import Masks

# c0, OMEGA Table 1: a uniform driver up to and above 16 h a day, then a non-uniform one.
BASE_FACTORS = {
    "light": (1.3, 1.4, 1.4, 1.5),
    "medium": (1.6, 1.7, 1.8, 1.9),
    "heavy": (1.8, 1.9, 2.0, 2.1),
    "very_heavy": (2.0, 2.1, 2.2, 2.3),
}
# c3, DELTA Chain Table 3.4.1: each ratio below one of these adds 0.1.
SPEED_UP_RATIOS = (0.28, 0.40, 0.57, 0.80)
# y without flanges, OMEGA Table 4, by centre distance.
UNFLANGED_TRAVEL_MM = ((1000, 1.8), (1780, 2.8), (2540, 3.3), (3300, 4.1), (4600, 5.3))
FULL_MESH = 6
SPAN_OVER_DEFLECTION = 50
# x, of the centre distance.
TAKEUP_SHARE = 0.004
FLANGES_FROM_DIAMETERS = 8


def tabled_base_factor(duty: Duty) -> float:
    """c0."""
    column = 2 * (duty.driver_class == "non_uniform") + (duty.hours_per_day > 16)
    return BASE_FACTORS[duty.load_class_in("timing")][column]


def speed_up_factor(ratio: Floats) -> Floats:
    """c3, from i = z2/z1."""
    steps = len(SPEED_UP_RATIOS) - np.searchsorted(SPEED_UP_RATIOS, ratio + NOISE)
    return steps / 10


def fatigue_factor(duty: Duty) -> float:
    """c6, OMEGA Table 3."""
    return (bool(duty.idlers) + (duty.hours_per_day >= 16) - duty.occasional_use) / 5


def teeth_in_mesh(teeth: Floats, wrap_deg: Floats, difference_over_center: Floats) -> Floats:
    """The lower of the handbooks' z/6·(3 − (D − d)/a) and z·β/360, rounded down.

    The second is ours: the formula overcounts at large ratios.
    """
    share = np.minimum((3 - difference_over_center) / 6, wrap_deg / 360)
    return np.floor(teeth * share + NOISE)


def mesh_factor(teeth_in_mesh: Floats) -> Floats:
    """c1, OMEGA Table 7: 1 from six teeth, and 0.2 less for each one fewer."""
    return np.clip(teeth_in_mesh - 1, 0, FULL_MESH - 1) / (FULL_MESH - 1)


class TimingPairs(MethodPairs):
    toothed = True

    def with_lengths(self, pair: Ints, length_mm: Floats) -> "TimingDrives":
        return TimingDrives(self, pair, length_mm)

    @property
    def delta_chain(self) -> Bools:
        """For programs. The formulae take their constants from each profile's method."""
        methods = np.array([profile.method for profile in self.catalogue.profiles])
        return np.asarray(methods[self.profile] == "delta_chain")

    @cached_property
    def slow(self) -> Bools:
        return self.small_rpm <= self.of_method("slow_rpm")

    @cached_property
    def force_limited(self) -> Bools:
        return self.slow

    @cached_property
    def base_factor(self) -> Floats:
        least = self.of_method("slow_base_factor") * self.slow
        return np.maximum(tabled_base_factor(self.duty), least)

    @cached_property
    def speed_up_factor(self) -> Floats:
        return speed_up_factor(self.ratio)

    @cached_property
    def start_stop_factor(self) -> Floats:
        counts = (self.of_method("counts_rare_starts") > 0) | self.duty.frequent_starts
        return self.duty.start_stop_ratio(self.ratio) * counts

    @cached_property
    def tabled_factor(self) -> Floats:
        added = self.base_factor + self.speed_up_factor + fatigue_factor(self.duty)
        return np.maximum(added, self.start_stop_factor)

    def recommended_centers_mm(self) -> tuple[Floats, Floats]:
        both_mm = self.large_mm + self.small_mm
        return 0.5 * both_mm + 15, 2 * both_mm

    def most_unit_kw(self) -> Floats:
        highest = self.catalogue.column(
            "highest_c7", lambda one: max((factor for _, factor in one.length_factors), default=0)
        )
        return self.table_kw * highest[self.profile]

    @cached_property
    def errors(self) -> Masks:
        if not self.duty.bends_back:
            return super().errors
        too_few = self.small_size < self.of_profile("min_teeth_back_bent")
        return super().errors | {("back_bending", ""): too_few}

    @cached_property
    def power_cap_kw(self) -> Floats:
        """F_zul·v / 1000."""
        force_n = self.catalogue.options.force_limit_n[self.option]
        cap_kw = force_n * self.belt_speed_m_s[:, None] / 1000
        return np.where(self.force_limited[:, None], cap_kw, np.inf)

    @cached_property
    def effective_pull_n(self) -> Floats:
        """F_U = 1000·P / v."""
        return 1000 * self.duty.power_kw / self.belt_speed_m_s

    @cached_property
    def static_tension_n(self) -> Floats:
        return self.of_method("tension_share") * self.effective_pull_n


class TimingDrives(Drives[TimingPairs]):
    @cached_property
    def teeth_in_mesh(self) -> Floats:
        slope = (self.large_mm - self.small_mm) / self.center_mm
        return teeth_in_mesh(self.each(self.pairs.small_size), self.wrap_angle_deg, slope)

    @cached_property
    def mesh_factor(self) -> Floats:
        return mesh_factor(self.teeth_in_mesh)

    @cached_property
    def length_factor(self) -> Floats:
        return self.catalogue.length_factors.read(self.profile, self.length_mm)

    @cached_property
    def unit_kw(self) -> Floats:
        return self.each(self.pairs.table_kw) * self.mesh_factor * self.length_factor

    @cached_property
    def width_mm(self) -> Floats:
        return self.breadth

    @cached_property
    def mass_kg_m(self) -> Floats:
        return self.catalogue.options.mass_kg_m[self.option]

    @cached_property
    def static_tension_n(self) -> Floats:
        return self.each(self.pairs.static_tension_n)

    @cached_property
    def static_shaft_load_n(self) -> Floats:
        """Both spans as if they were parallel, or sin(β/2) of that."""
        parallel = self.each(self.pairs.of_method("parallel_spans")) > 0
        sine = np.where(parallel, 1, self.span_mm / self.center_mm)
        return 2 * self.static_tension_n * sine

    @cached_property
    def span_forces_n(self) -> tuple[Floats, Floats]:
        """Ours: the pull raises one span and lowers the other by half of itself."""
        half_n = self.each(self.pairs.effective_pull_n) / 2
        return self.static_tension_n + half_n, self.static_tension_n - half_n

    @cached_property
    def test_force_n(self) -> Floats:
        return self.each(self.pairs.effective_pull_n / self.pairs.of_method("pull_over_test_force"))

    @cached_property
    def deflection_mm(self) -> Floats:
        return np.where(np.isnan(self.test_force_n), np.nan, self.span_mm / SPAN_OVER_DEFLECTION)

    @cached_property
    def takeup_mm(self) -> Floats:
        return TAKEUP_SHARE * self.center_mm

    @cached_property
    def fitting_travel_mm(self) -> Floats:
        by_flanges = (
            band(UNFLANGED_TRAVEL_MM, self.center_mm),
            self.of_profile("fitting_one_flanged_mm"),
            self.of_profile("fitting_both_flanged_mm"),
        )
        return np.choose(self.chosen(self.pairs.flanged_pulleys), by_flanges)

    def method_warnings(self) -> Masks:
        far = self.center_mm >= FLANGES_FROM_DIAMETERS * self.small_mm
        return {
            ("few_teeth_in_mesh", ""): self.teeth_in_mesh < FULL_MESH,
            ("wider_than_pulley", ""): self.breadth > self.small_mm,
            ("flanges", ""): self.chosen(self.pairs.flanged_pulleys) <= far,
        }
