"""The usual motor for a duty, and the pulley that suits a torque. All of this is ours."""

from collections.abc import Iterable
from dataclasses import dataclass

from drives.engine import answer
from drives.engine.arrays import NOISE
from drives.engine.duty import Duty

POLE_SPEEDS_RPM = {2: (2700, 3600), 4: (1300, 1800), 6: (880, 1200), 8: (650, 880)}
# Below this share of its guide diameter, a pulley is a small one.
SMALL_PULLEY = 0.8
# A machine whose power is not known may run so many times faster without a warning.
NOTICED_SPEED = 1.03
# The usual rated outputs of IEC motors.
STANDARD_KW = (
    0.06, 0.09, 0.12, 0.18, 0.25, 0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5, 22,
    30, 37, 45, 55, 75, 90, 110, 132, 160, 200, 250, 315, 355, 400, 450, 500, 560, 630, 710, 800,
    900, 1000,
)  # fmt: skip


@dataclass(frozen=True)
class Motor:
    poles: int
    up_to_kw: float
    frame: str
    shaft_mm: float
    shaft_length_mm: float
    # The lowest and the highest radial load that makers permit at mid-shaft, on ball bearings.
    lowest_radial_n: float
    highest_radial_n: float | None

    def as_dict(self) -> answer.Motor:
        return {
            "poles": self.poles,
            "up_to_kw": self.up_to_kw,
            "frame": self.frame,
            "shaft_mm": self.shaft_mm,
            "shaft_length_mm": self.shaft_length_mm,
            "lowest_radial_n": self.lowest_radial_n,
            "highest_radial_n": self.highest_radial_n,
        }


def usual_motor(motors: Iterable[Motor], duty: Duty) -> Motor | None:
    """The smallest motor of the speed's pole count that reaches the power."""
    if not duty.has_standard_motor:
        return None
    rpm, power_kw = duty.nominal.driver_rpm, duty.nominal.power_kw * (1 - NOISE)
    poles = [count for count, (low, high) in POLE_SPEEDS_RPM.items() if low <= rpm <= high]
    strong = (one for one in motors if one.poles in poles[:1] and one.up_to_kw >= power_kw)
    return min(strong, key=lambda one: one.up_to_kw, default=None)


def standard_powers_kw(taken_kw: float) -> list[float]:
    """The standard motors that reach a power, the smallest first."""
    return [power_kw for power_kw in STANDARD_KW if power_kw >= taken_kw * (1 - NOISE)]
