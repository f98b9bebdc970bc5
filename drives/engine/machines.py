"""Driving and driven machines by name, and the usual motor shafts."""

from typing import NamedTuple

LOAD_CLASSES = LIGHT, MEDIUM, HEAVY, VERY_HEAVY = ("light", "medium", "heavy", "very_heavy")

# Ours: a slower friction belt never suits, and more single belts are a drawback.
SLOW_BELT_M_S = 2
MOST_SINGLE_BELTS = 6

# optibelt OMEGA, Table 1. The servo motor is ours.
DRIVERS = {
    "electric_motor": "uniform",
    "servo_motor": "uniform",
    "fast_turbine": "uniform",
    "engine_many_cylinders": "uniform",
    "hydraulic_motor": "non_uniform",
    "slow_turbine": "non_uniform",
    "engine_few_cylinders": "non_uniform",
}
ENGINES_AND_TURBINES = {
    "fast_turbine", "slow_turbine", "engine_many_cylinders", "engine_few_cylinders",
}  # fmt: skip


class Machine(NamedTuple):
    # The load classes for timing belts and for friction belts.
    timing: str
    wedge: str
    # Which of these two no handbook gives: "timing", "wedge", or both with a space between.
    ours: str = ""
    # Above this power a light wedge drive becomes a medium one.
    light_up_to_kw: float = float("inf")
    # The kind of belt that is usual on it; empty if any is.
    usual_kind: str = ""
    shocks: bool = False
    # Its power rises with the cube of its speed.
    cubic: bool = False
    hard_direct_start: bool = False
    name_en: str = ""
    name_de: str = ""
    synonyms: tuple[str, ...] = ()
    retired: bool = False

    def load_classes(self, power_kw: float) -> dict[str, str]:
        outgrown = self.wedge == LIGHT and power_kw > self.light_up_to_kw
        return {"timing": self.timing, "wedge": MEDIUM if outgrown else self.wedge}


class Named(NamedTuple):
    """A text that is not the name of exactly one machine, and how many it fits."""

    text: str
    fitting: int


# For a duty that is made without a catalogue. The catalogue has more, and knows more of them.
MACHINES = {
    "instrument": Machine(LIGHT, LIGHT, "wedge"),
    "office_machine": Machine(LIGHT, LIGHT, "wedge"),
    "belt_conveyor_light": Machine(LIGHT, LIGHT),
    "fan": Machine(MEDIUM, LIGHT, "timing", 7.5, cubic=True, hard_direct_start=True),
    "centrifugal_pump": Machine(MEDIUM, LIGHT, "timing", 7.5, cubic=True),
    "centrifugal_compressor": Machine(MEDIUM, LIGHT, "timing", cubic=True),
    "belt_conveyor_heavy": Machine(MEDIUM, MEDIUM),
    "printing_machine": Machine(MEDIUM, MEDIUM),
    "packaging_machine": Machine(MEDIUM, MEDIUM, "wedge"),
    "kitchen_machine": Machine(MEDIUM, MEDIUM, "wedge"),
    "generator": Machine(MEDIUM, MEDIUM, "timing"),
    "textile_machine": Machine(MEDIUM, HEAVY),
    "paper_machine": Machine(MEDIUM, HEAVY),
    "mixer": Machine(MEDIUM, VERY_HEAVY),
    "machine_tool": Machine(HEAVY, MEDIUM),
    "press": Machine(HEAVY, MEDIUM, "timing"),
    "vibrating_screen": Machine(HEAVY, MEDIUM, "timing"),
    "screw_conveyor": Machine(HEAVY, HEAVY),
    "bucket_conveyor": Machine(HEAVY, HEAVY),
    "woodworking_machine": Machine(HEAVY, HEAVY),
    "eccentric_drive": Machine(HEAVY, HEAVY, "wedge"),
    "piston_pump": Machine(VERY_HEAVY, HEAVY),
    "piston_compressor": Machine(VERY_HEAVY, HEAVY),
    "extruder": Machine(VERY_HEAVY, VERY_HEAVY, "wedge"),
    "mill": Machine(VERY_HEAVY, VERY_HEAVY),
    "calender": Machine(VERY_HEAVY, VERY_HEAVY),
    "hoist": Machine(VERY_HEAVY, VERY_HEAVY),
    "crusher": Machine(VERY_HEAVY, VERY_HEAVY, "timing"),
}
FLOW_MACHINES = tuple(key for key, machine in MACHINES.items() if machine.cubic)

_SHAFTS_MM = (14, 19, 24, 28, 38, 42, 48, 55, 60, 65, 75, 80)
# The highest power on each shaft, for motors of 2, 4 and 6 poles.
_MOTOR_KW = {
    (2700, 3600): (0.55, 1.1, 2.2, 4, 7.5, 18.5, 22, 45, 55, 200),
    (1300, 1800): (0.37, 0.75, 1.5, 4, 7.5, 15, 22, 30, 45, 55, 90, 200),
    (880, 1200): (0.25, 0.55, 1.1, 2.2, 5.5, 11, 15, 22, 30, 37, 55, 132),
}


def iec_shaft_mm(power_kw: float, rpm: float) -> float | None:
    """The usual shaft of an IEC motor of this power and speed."""
    for (slowest, fastest), powers in _MOTOR_KW.items():
        if slowest <= rpm <= fastest:
            shafts = zip(_SHAFTS_MM, powers, strict=False)
            return next((shaft for shaft, most in shafts if power_kw <= most), None)
    return None
