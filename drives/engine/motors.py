"""The usual motor for a duty, and the pulley that suits a torque. All of this is ours."""

from collections.abc import Iterable
from dataclasses import dataclass

from drives.engine import answer
from drives.engine.arrays import NOISE
from drives.engine.duty import Duty

POLE_SPEEDS_RPM = {2: (2700, 3600), 4: (1300, 1800), 6: (880, 1200), 8: (650, 880)}
# Below this share of its guide diameter, a pulley is a small one.
SMALL_PULLEY = 0.8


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
    poles = [
        count for count, (low, high) in POLE_SPEEDS_RPM.items() if low <= duty.driver_rpm <= high
    ]
    power_kw = duty.power_kw * (1 - NOISE)
    strong = (one for one in motors if one.poles in poles[:1] and one.up_to_kw >= power_kw)
    return min(strong, key=lambda one: one.up_to_kw, default=None)
