"""Pulley pairs in bulk: all that can be known of a drive before its belt length is chosen."""

from abc import ABC, abstractmethod

import numpy as np

from drives.engine import geometry, motors
from drives.engine.arrays import NOISE, Bools, Floats, Ints, lowest_of_rows
from drives.engine.catalogue import Catalogue
from drives.engine.duty import PRINT_MARGIN_MM, Duty
from drives.engine.lazy import cached_property
from drives.engine.pulleys import Needs
from drives.engine.rating.seats import Seats
from drives.engine.surroundings import exposure_is_harmless, temperature_breach
from drives.engine.tables import Reading

# Which items break a rule, by the finding's code and the side it concerns ("" for neither).
Masks = dict[tuple[str, str], Bools]
_NOTICEABLY = motors.NOTICED_SPEED * (1 + NOISE)


class PulleyPairs(ABC):
    """Pairs of any profiles that share a rating method; a subclass supplies that method.

    `option` has a row for each pair: the widths or belt counts to try, narrowest first.
    """

    # For programs. The engine asks `kind`.
    toothed: bool

    def __init__(
        self,
        catalogue: Catalogue,
        duty: Duty,
        profile: Ints,
        driver_size: Floats,
        driven_size: Floats,
        option: Ints,
    ) -> None:
        self.catalogue, self.duty, self.profile, self.option = catalogue, duty, profile, option
        self.kind = catalogue.profiles[profile.item(0)].kind
        self.sizes = {"driver": driver_size, "driven": driven_size}
        mm_per_size = self.of_profile("mm_per_size")
        addition = self.of_profile("pitch_addition")
        driver_pitch = driver_size + addition
        self.ratio = (driven_size + addition) / driver_pitch
        self.driven_rpm = duty.driver_rpm / self.ratio
        self.small_size = np.minimum(driver_size, driven_size)
        self.small_mm = self.small_size * mm_per_size
        self.large_mm = np.maximum(driver_size, driven_size) * mm_per_size
        self.small_rpm: Floats = np.maximum(duty.driver_rpm, self.driven_rpm).round(9)
        self.belt_speed_m_s = geometry.belt_speed_m_s(driver_pitch * mm_per_size, duty.driver_rpm)

    @cached_property
    def top_speed_m_s(self) -> Floats:
        """The pulleys are chosen for it, at whichever point of a speed range they are rated."""
        return self.belt_speed_m_s * self.duty.nominal.top_share

    def of_profile(self, name: str) -> Floats:
        return self.catalogue.column(name).take(self.profile)

    def of_method(self, name: str) -> Floats:
        """A constant of each pair's rating method; NaN where that is None."""
        return self.catalogue.column(
            f"method.{name}", lambda profile: getattr(profile.rating_method, name, None)
        ).take(self.profile)

    @cached_property
    @abstractmethod
    def tabled_factor(self) -> Floats:
        """c2 by the handbook's rules."""

    @abstractmethod
    def recommended_centers_mm(self) -> tuple[Floats, Floats]: ...

    @abstractmethod
    def most_unit_kw(self) -> Floats:
        """A bound on `Drives.unit_kw` for any length: what cannot reach it is not tried."""

    @property
    def least_length_mm(self) -> Floats | float:
        """No shorter belt passes, whatever the centres."""
        return 0

    @cached_property
    def reading(self) -> Reading:
        """Everything is rated at the small pulley, also when that is the driven one."""
        return self.catalogue.ratings.read(
            self.profile, self.small_rpm, self.small_size, self.duty.interpolate
        )

    @cached_property
    def table_kw(self) -> Floats:
        return self.reading.power_kw

    @cached_property
    def force_limited(self) -> Bools:
        """Where the permitted force of each width caps the rating."""
        return np.zeros(len(self.profile), bool)

    @cached_property
    def power_cap_kw(self) -> Floats:
        """The most that each option may be rated at, whatever the table says."""
        return np.full(self.option.shape, np.inf)

    @cached_property
    def peak_ratio(self) -> Floats:
        return self.duty.peak_ratio(self.ratio)

    @cached_property
    def table_service_factor(self) -> Floats:
        return np.maximum(self.tabled_factor, self.peak_ratio).round(9)

    @cached_property
    def service_factor(self) -> Floats:
        given = self.duty.service_factor
        return np.full_like(self.ratio, given) if given else self.table_service_factor

    @cached_property
    def design_power_kw(self) -> Floats:
        return self.duty.power_kw * self.service_factor

    @cached_property
    def center_range_mm(self) -> tuple[Floats, Floats]:
        if not (given := self.duty.center_range_mm):
            return self.recommended_centers_mm()
        low, high = given[0] - PRINT_MARGIN_MM, given[1] + PRINT_MARGIN_MM
        return np.full_like(self.ratio, low), np.full_like(self.ratio, high)

    @cached_property
    def wanted_center_mm(self) -> Floats:
        if wanted := self.duty.wanted_center_mm:
            return np.full_like(self.ratio, wanted)
        low, high = self.recommended_centers_mm()
        return np.clip((low + high) / 2, *self.center_range_mm)

    @cached_property
    def speed_deviation_pct(self) -> Floats:
        return 100 * (self.driven_rpm / (self.duty.wanted_rpm or np.nan) - 1)

    @cached_property
    def motor(self) -> motors.Motor | None:
        return self.catalogue.motor_for(self.duty)

    @cached_property
    def taken_kw(self) -> Floats:
        return self.duty.taken_kw(self.driven_rpm)

    @cached_property
    def faster_than_before(self) -> Bools:
        return self.driven_rpm > (self.duty.driven_power_rpm or np.inf) * _NOTICEABLY

    @property
    def usual_shaft_mm(self) -> float | None:
        return self.motor.shaft_mm if self.motor and not self.duty.driver_shaft_mm else None

    @cached_property
    def guide_diameter_mm(self) -> Floats:
        """d_g, from the small pulley's torque: our fit to NEMA MG 1's smallest pulleys."""
        torque_nm = self.duty.torque_nm * self.duty.driver_rpm / self.small_rpm
        return self.kind.guide_diameter_factor * np.cbrt(torque_nm)

    @cached_property
    def small_pulley(self) -> Bools:
        return self.small_mm < motors.SMALL_PULLEY * self.guide_diameter_mm

    @cached_property
    def option_width_mm(self) -> Floats:
        return self.catalogue.options.width_mm.take(self.option)

    @cached_property
    def overhang(self) -> Bools:
        return self.option_width_mm > (self.motor.shaft_length_mm if self.motor else np.inf)

    @cached_property
    def drawbacks(self) -> Ints:
        """Of each option: a small pulley, overhang, and no room for the usual motor's shaft."""
        count = self.small_pulley[:, None].astype(np.intp) + self.overhang
        return count + ~self.seats["driver"].takes_usual_shaft if self.usual_shaft_mm else count

    @cached_property
    def availability(self) -> Ints:
        return np.maximum(self.seats["driver"].availability, self.seats["driven"].availability)

    @cached_property
    def squares_mm2(self) -> Floats:
        return self.large_mm**2 + self.small_mm**2

    @cached_property
    def cost_weight(self) -> Floats:
        """max(1, d_g/d)³: what a pulley saves by being small, the bearings pay for."""
        return np.maximum(self.guide_diameter_mm / self.small_mm, 1) ** 3

    def needs(self, side: str) -> Needs:
        end, usual_mm = self.duty.ends[side], self.usual_shaft_mm if side == "driver" else None
        return Needs(end.shaft_mm, usual_mm, self.duty.bore_type, end.face_width_max_mm)

    @cached_property
    def seats(self) -> dict[str, Seats]:
        return {side: Seats(self, size, self.needs(side)) for side, size in self.sizes.items()}

    def take_seats(self, seats: dict[str, Seats]) -> None:
        """From a search, which knows them already."""
        self.seats = seats

    @cached_property
    def flanged_pulleys(self) -> Ints:
        return self.seats["driver"].flanged.astype(np.intp) + self.seats["driven"].flanged

    @cached_property
    def clearance_mm(self) -> Floats:
        """The centre distance at which the pulleys touch."""
        return (self.seats["driver"].envelope_mm + self.seats["driven"].envelope_mm) / 2

    @cached_property
    def most_clearance_mm(self) -> Floats:
        return -lowest_of_rows(-self.clearance_mm)

    @cached_property
    def errors(self) -> Masks:
        duty, (slowest, fastest) = self.duty, self.duty.rpm_range
        errors: Masks = {
            ("pulley_too_small", ""): self.small_size < self.of_profile("min_size"),
            ("belt_speed", ""): self.belt_speed_m_s > self.of_profile("max_speed_m_s"),
            ("not_rated", ""): np.isnan(self.table_kw),
            ("driven_speed", ""): (self.driven_rpm < slowest * (1 - NOISE))
            | (self.driven_rpm > fastest * (1 + NOISE)),
        }
        if duty.driven_power_kw:
            errors["motor_overload", ""] = self.taken_kw > duty.power_kw * (1 + NOISE)
        if duty.must_not_slip:
            errors["slip", ""] = self.of_profile("slips") > 0
        if duty.ambient_min_c is not None or duty.ambient_max_c is not None:
            errors["temperature", ""] = self._temperature_is("error")
        for side, size in self.sizes.items():
            teeth, diameter_mm = self.kind.teeth(size), self.of_profile("mm_per_size") * size
            errors["pulley_diameter", side] = ~duty.ends[side].admits(teeth, diameter_mm)
        return errors

    def _temperature_is(self, severity: str) -> Bools:
        breaches = (temperature_breach(profile, self.duty) for profile in self.catalogue.profiles)
        return np.array([bool(one and one.severity == severity) for one in breaches])[self.profile]

    @cached_property
    def option_errors(self) -> Masks:
        return {
            (code, side): mask
            for side, seats in self.seats.items()
            for code, mask in seats.errors.items()
        }

    @cached_property
    def warnings(self) -> Masks:
        duty, profiles = self.duty, self.catalogue.profiles
        warnings: Masks = {}
        if duty.service_factor:
            warnings["low_service_factor", ""] = duty.service_factor < self.table_service_factor
        if duty.ambient_min_c is not None or duty.ambient_max_c is not None:
            warnings["temperature", ""] = self._temperature_is("warning")
        if duty.is_nominal and not duty.driven_power_kw:
            sped_up = duty.nominal.top_share > _NOTICEABLY and duty.speed_exponent > 1
            if sped_up or duty.driven_power_rpm:
                warnings["motor_overload", ""] = self.faster_than_before | sped_up
        if duty.antistatic:
            unstated = [profile.antistatic == "unstated" for profile in profiles]
            warnings["antistatic", ""] = np.array(unstated)[self.profile]
        if duty.exposure:
            harmless = [exposure_is_harmless(profile, duty.exposure) for profile in profiles]
            warnings["environment", ""] = ~np.array(harmless)[self.profile]
        return warnings

    @cached_property
    def usable(self) -> Bools:
        """The options that no rule has excluded so far. A search narrows this further."""
        broken = np.logical_or.reduce(list(self.option_errors.values()))
        return ~(broken | np.logical_or.reduce(list(self.errors.values()))[:, None])

    @cached_property
    def needed_unit_kw(self) -> Floats:
        """What `Drives.unit_kw` must reach for each option to pass."""
        needed_kw = self.design_power_kw[:, None] * (1 - NOISE)
        possible = self.usable & (self.power_cap_kw >= needed_kw) & (self.option >= 0)
        factor = self.catalogue.options.factor.take(self.option)
        return np.where(possible, needed_kw / factor, np.inf)

    @cached_property
    def hopeful(self) -> Bools:
        """The options that some length might pass with."""
        return self.needed_unit_kw <= self.most_unit_kw()[:, None] * (1 + NOISE)
