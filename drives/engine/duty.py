"""What is wanted of a drive. The fields are those of a request, already validated."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from drives.engine import machines
from drives.engine.answer import Role, Values
from drives.engine.arrays import Bools, Floats
from drives.engine.machines import Machine, Named

SIDES: tuple[Role, Role] = ("driver", "driven")
RATIO_MIN, RATIO_MAX = 0.05, 50
CENTER_MAX_MM = 15000
# A limit typed from a figure that was printed to two decimals still admits that figure.
PRINT_MARGIN_MM = 0.005
# The fields that say what the driven speed is to be.
SPEED_LIMITS = (
    "driven_rpm", "ratio", "driven_rpm_tolerance_pct", "driven_rpm_min", "driven_rpm_max",
    "ratio_min", "ratio_max",
)  # fmt: skip


def torque_nm(power_kw: float, rpm: float) -> float:
    return power_kw * 30000 / (math.pi * rpm)


def power_kw(torque_nm: float, rpm: float) -> float:
    return torque_nm * math.pi * rpm / 30000


def is_diameter(diameter_mm: Floats | float, wanted_mm: float) -> Bools:
    """Whether a timing pulley is the one meant by a rounded pitch diameter."""
    return np.abs(diameter_mm - wanted_mm) <= max(0.05, 0.005 * wanted_mm)


@dataclass(frozen=True)
class End:
    """What is asked of one of the two pulleys."""

    shaft_mm: float | None
    teeth: int | None
    teeth_min: int | None
    teeth_max: int | None
    diameter_mm: float | None
    diameter_min_mm: float | None
    diameter_max_mm: float | None
    face_width_max_mm: float | None
    shaft_load_max_n: float | None

    @property
    def counts_teeth(self) -> bool:
        return bool(self.teeth or self.teeth_min or self.teeth_max)

    def admits(self, teeth: Floats | None, diameter_mm: Floats) -> Bools:
        """Whether pulleys keep to the minimum and maximum sizes."""
        fits = diameter_mm >= (self.diameter_min_mm or 0) - PRINT_MARGIN_MM
        if self.diameter_max_mm:
            fits &= diameter_mm <= self.diameter_max_mm + PRINT_MARGIN_MM
        if teeth is not None and self.counts_teeth:
            fits &= (teeth >= (self.teeth_min or 0)) & (teeth <= (self.teeth_max or math.inf))
        return fits

    def broken_by(self, teeth: float | None, diameter_mm: float) -> Values:
        """The limit that a pulley which is not admitted breaks: `limit` teeth, or `limit_mm`."""
        if teeth and self.teeth_min and teeth < self.teeth_min:
            return {"limit": self.teeth_min}
        if teeth and self.teeth_max and teeth > self.teeth_max:
            return {"limit": self.teeth_max}
        too_small = diameter_mm < (self.diameter_min_mm or 0)
        return {"limit_mm": self.diameter_min_mm if too_small else self.diameter_max_mm}


class Nominal(NamedTuple):
    """What one point of a speed range knows of the whole."""

    power_kw: float
    driver_rpm: float
    # The range's top speed over the point's own.
    top_share: float
    # Whether the point is the nominal one itself.
    here: bool


@dataclass(frozen=True)
class Duty:
    power_kw: float
    driver_rpm: float

    driven_machine: str | None = None
    load_class: str | None = None
    service_factor: float | None = None
    driver_machine: str | None = None
    driver_class: str = "uniform"
    hours_per_day: float = 8
    occasional_use: bool = False
    frequent_starts: bool = False
    start_torque_ratio: float | None = None
    driver_brake_torque_ratio: float | None = None
    driven_brake_torque_nm: float | None = None
    peak_power_kw: float | None = None
    peak_torque_nm: float | None = None
    driven_peak_power_kw: float | None = None
    driven_peak_torque_nm: float | None = None
    idler: str = "none"

    ambient_min_c: float | None = None
    ambient_max_c: float | None = None
    exposure: tuple[str, ...] = ()
    antistatic: bool = False
    fabric: bool = False
    bore_type: str = "any"
    special_pulleys: bool = False
    interpolate: bool = True

    driven_rpm: float | None = None
    ratio: float | None = None
    driven_rpm_tolerance_pct: float | None = None
    driven_rpm_min: float | None = None
    driven_rpm_max: float | None = None
    ratio_min: float | None = None
    ratio_max: float | None = None
    center_mm: float | None = None
    center_min_mm: float | None = None
    center_max_mm: float | None = None
    profiles: tuple[str, ...] = ()
    families: tuple[str, ...] = ()

    driver_shaft_mm: float | None = None
    driver_teeth: int | None = None
    driver_teeth_min: int | None = None
    driver_teeth_max: int | None = None
    driver_diameter_mm: float | None = None
    driver_diameter_min_mm: float | None = None
    driver_diameter_max_mm: float | None = None
    driver_face_width_max_mm: float | None = None
    driver_shaft_load_max_n: float | None = None

    driven_shaft_mm: float | None = None
    driven_teeth: int | None = None
    driven_teeth_min: int | None = None
    driven_teeth_max: int | None = None
    driven_diameter_mm: float | None = None
    driven_diameter_min_mm: float | None = None
    driven_diameter_max_mm: float | None = None
    driven_face_width_max_mm: float | None = None
    driven_shaft_load_max_n: float | None = None

    driver_motor: str = "standard"
    series: tuple[str, ...] = ()
    # In a replacement, the pulleys that stay: `none`, `both`, `driver` or `driven`.
    kept_pulleys: str = "none"
    other_make: bool = False
    # Where the shafts of an existing drive stand. Unlike `center_mm`, it sets no limit.
    measured_center_mm: float | None = None

    priority: str = "usual"
    load_pattern: str | None = None
    start_method: str | None = None
    shaft_position: str | None = None
    reverses: bool = False
    # The text that `driven_machine` was found by, if that took interpreting.
    machine_named: Named | None = None
    # Where `driven_machine` is looked up.
    known_machines: Mapping[str, Machine] = field(
        default_factory=lambda: machines.MACHINES, compare=False, repr=False
    )

    driver_rpm_min: float | None = None
    driver_rpm_max: float | None = None
    constant_power: bool = False
    # What the machine takes, and at which speed; without that, at the drive's own.
    driven_power_kw: float | None = None
    driven_power_rpm: float | None = None
    # Only one of `points` has this.
    point_of: Nominal | None = None

    def changed(self, changes: Mapping[str, Any]) -> Self:
        """With other values for fields whose names are not known in advance."""
        return replace(self, **changes)

    @cached_property
    def ends(self) -> dict[str, End]:
        names = [declared.name for declared in fields(End)]
        return {side: End(*(getattr(self, f"{side}_{name}") for name in names)) for side in SIDES}

    @property
    def torque_nm(self) -> float:
        return torque_nm(self.power_kw, self.driver_rpm)

    @property
    def has_speed_range(self) -> bool:
        return any(rpm != self.driver_rpm for rpm in (self.lowest_rpm, self.top_rpm))

    @property
    def lowest_rpm(self) -> float:
        return self.driver_rpm_min or self.driver_rpm

    @property
    def top_rpm(self) -> float:
        return self.driver_rpm_max or self.driver_rpm

    @property
    def nominal(self) -> Nominal:
        """The motor and the machine's class go by it, at any point of a speed range."""
        top_share = self.top_rpm / self.driver_rpm
        return self.point_of or Nominal(self.power_kw, self.driver_rpm, top_share, True)

    @property
    def is_nominal(self) -> bool:
        return self.nominal.here

    @cached_property
    def points(self) -> tuple[Self, ...]:
        """A duty of one speed for the nominal speed, and then for each end of the range."""
        speeds = dict.fromkeys([self.driver_rpm, self.lowest_rpm, self.top_rpm])
        return tuple(map(self._at, speeds))

    def _at(self, rpm: float) -> Self:
        """Ours: below the nominal speed the torque stays, and above it the power.

        A peak power follows the power, and a torque that is given in Nm holds at every speed.
        """
        share = 1 if self.constant_power else min(rpm / self.driver_rpm, 1)
        nominal = Nominal(
            self.power_kw, self.driver_rpm, self.top_rpm / rpm, rpm == self.driver_rpm
        )
        changes = {
            "driver_rpm": rpm,
            "power_kw": share * self.power_kw,
            "peak_power_kw": self.peak_power_kw and share * self.peak_power_kw,
            "driven_peak_power_kw": self.driven_peak_power_kw and share * self.driven_peak_power_kw,
            "point_of": nominal,
        }
        unset = ["driver_rpm_min", "driver_rpm_max"]
        if not nominal.here:
            unset += [*SPEED_LIMITS, "driven_power_kw", "driven_power_rpm"]
        return self.changed(changes | dict.fromkeys(unset))

    @property
    def speed_exponent(self) -> int:
        """The machine's power rises with this power of its speed. Ours."""
        return 3 if self.machine and self.machine.cubic else 1

    def taken_kw(self, driven_rpm: Floats) -> Floats:
        """What the machine takes at the top speed, for each nominal speed. NaN if not known."""
        ratio = self.nominal.top_share * driven_rpm / (self.driven_power_rpm or driven_rpm)
        return (self.driven_power_kw or math.nan) * ratio**self.speed_exponent

    @property
    def bends_back(self) -> bool:
        """Whether anything runs on the back of the belt."""
        return self.idler == "outside"

    @property
    def idlers(self) -> int:
        return int(self.idler != "none")

    @property
    def machine(self) -> Machine | None:
        return self.known_machines[self.driven_machine] if self.driven_machine else None

    @property
    def has_shocks(self) -> bool:
        return self.load_pattern == "shock" or bool(self.machine and self.machine.shocks)

    @property
    def must_not_slip(self) -> bool:
        return self.priority == "no_slip" or self.driver_machine == "servo_motor"

    def load_class_in(self, column: str) -> str:
        """The machine's class for `timing` or for `wedge` belts, unless the duty gives a class.

        With only a service factor given, the lightest class: the table's lowest value.
        """
        if self.load_class or not (machine := self.machine):
            return self.load_class or machines.LIGHT
        return machine.load_classes(self.nominal.power_kw)[column]

    def load_class_for(self, toothed: bool) -> str:
        """For programs. The application asks the kind of belt."""
        return self.load_class_in("timing" if toothed else "wedge")

    def peak_ratio(self, ratio: Floats) -> Floats:
        """The highest stated load on either shaft over the nominal one; 0 if none is stated."""
        power = max(self.peak_power_kw or 0, self.driven_peak_power_kw or 0) / self.power_kw
        torque = np.maximum(self.peak_torque_nm or 0, (self.driven_peak_torque_nm or 0) / ratio)
        return np.maximum(power, torque / self.torque_nm)

    def start_stop_ratio(self, ratio: Floats) -> Floats:
        """The highest of M_A/M_N, M_Br/M_N and, for a brake on the driven shaft, M_Br/(M_N·i)."""
        at_driver = max(self.start_torque_ratio or 0, self.driver_brake_torque_ratio or 0)
        return np.maximum(at_driver, (self.driven_brake_torque_nm or 0) / (self.torque_nm * ratio))

    @property
    def has_standard_motor(self) -> bool:
        return self.driver_motor == "standard" and self.driver_machine in (None, "electric_motor")

    @property
    def usual_shaft_mm(self) -> float | None:
        """The shaft that the driver probably has, for a caller without a catalogue's motors."""
        if self.driver_shaft_mm or not self.has_standard_motor:
            return None
        return machines.iec_shaft_mm(self.power_kw, self.driver_rpm)

    @property
    def nominal_rpm(self) -> float | None:
        return self.driven_rpm or (self.driver_rpm / self.ratio if self.ratio else None)

    @cached_property
    def rpm_range(self) -> tuple[float, float]:
        """The driven speeds allowed. A stated limit takes the place of the default ±2 %."""
        lows = [self.driven_rpm_min, self.ratio_max and self.driver_rpm / self.ratio_max]
        highs = [self.driven_rpm_max, self.ratio_min and self.driver_rpm / self.ratio_min]
        if nominal := self.nominal_rpm:
            stated = self.driven_rpm_tolerance_pct
            share = (2 if stated is None else stated) / 100
            if stated is not None or not any(lows):
                lows.append(nominal * (1 - share))
            if stated is not None or not any(highs):
                highs.append(nominal * (1 + share))
        return max(filter(None, lows), default=0), min(filter(None, highs), default=math.inf)

    @property
    def wanted_rpm(self) -> float | None:
        """The nominal driven speed, the middle of its range, or its only limit."""
        limits = [limit for limit in self.rpm_range if 0 < limit < math.inf]
        return self.nominal_rpm or (sum(limits) / len(limits) if limits else None)

    @cached_property
    def center_range_mm(self) -> tuple[float, float] | None:
        """None leaves it to each pulley pair's recommended range."""
        if not (self.center_mm or self.center_min_mm or self.center_max_mm):
            return None
        around = (0.9 * self.center_mm, 1.1 * self.center_mm) if self.center_mm else None
        low, high = around or (0, CENTER_MAX_MM)
        return self.center_min_mm or low, self.center_max_mm or high

    @property
    def wanted_center_mm(self) -> float | None:
        if self.center_min_mm and self.center_max_mm and not self.center_mm:
            return (self.center_min_mm + self.center_max_mm) / 2
        return self.center_mm


@dataclass(frozen=True)
class Drive:
    """What identifies a two-pulley drive."""

    profile: str
    # Teeth, or a wedge pulley's diameter in mm.
    driver_size: float
    driven_size: float
    length_mm: float
    # The belt's width in mm, or the number of belts or ribs.
    breadth: float
