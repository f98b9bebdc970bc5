"""Setting and measuring a belt's tension."""

from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from drives.engine.answer import BreadthField, Setting, Tension, Traits, known
from drives.engine.arrays import Floats
from drives.engine.ranges import Profile

Number = TypeVar("Number", float, Floats)

# All from optibelt BLUE POWER 2.
GAUGES_N = {
    "OPTIKRIK 0": (70, 150),
    "OPTIKRIK I": (150, 600),
    "OPTIKRIK II": (500, 1400),
    "OPTIKRIK III": (1300, 3100),
}
METER_PROBES_HZ = {"AC": (1, 16), "EM": (6, 600)}
SLIP_LASTING_PCT, SLIP_BRIEF_PCT = 1, 2
GUIDE_SPEEDS_M_S = (5, 42)
# Ours: a tension this close to its target needs no correction.
CLOSE_ENOUGH = 0.05


def span_frequency_hz(tension_n: Number, mass_kg_m: Number, span_mm: Number) -> Number:
    """Natural frequency of a free span: f = √(T / 4kL²). optibelt OMEGA, p. 30."""
    span_m = span_mm / 1000
    return (tension_n / (4 * mass_kg_m * span_m**2)) ** 0.5


def span_tension_n(frequency_hz: float, mass_kg_m: float, span_mm: float) -> float:
    """The reverse: T = 4·k·L²·f²."""
    return 4 * mass_kg_m * (span_mm / 1000 * frequency_hz) ** 2


def stretch_mm_m(profile: Profile, tension_n: float) -> float | None:
    """R of BLUE POWER 2, Table 7, interpolated; none outside the table."""
    if not profile.stretch_factors:
        return None
    tensions, stretches = zip(*profile.stretch_factors, strict=True)
    inside = tensions[0] <= tension_n <= tensions[-1]
    return float(np.interp(tension_n, tensions, stretches)) if inside else None


def slip_pct(idle_rpm: tuple[float, float], loaded_rpm: tuple[float, float]) -> float:
    """S = (1 − (n1L/n2L) / (n1B/n2B))·100, from driver and driven speed, idle and under load."""
    return 100 * (1 - (idle_rpm[0] / idle_rpm[1]) / (loaded_rpm[0] / loaded_rpm[1]))


def slip_verdict(percent: float) -> str:
    """Up to 1 % is right; up to 2 % is allowed briefly. A belt cannot slip forwards."""
    verdicts = ((-0.1, "implausible"), (SLIP_LASTING_PCT, "correct"), (SLIP_BRIEF_PCT, "brief"))
    return next((verdict for most, verdict in verdicts if round(percent, 9) <= most), "too_high")


def guide_tensions_n(profile: Profile, small_mm: float) -> tuple[float, float] | None:
    """First-fitting and run-in tension when no drive data exist."""
    return next((row[1:] for row in profile.guide_tensions if small_mm <= row[0]), None)


def gauge_for(tension_n: float) -> str | None:
    """The gauge whose range holds a tension; of two, the one with more room on both sides."""
    room = {name: min(tension_n / low, high / tension_n) for name, (low, high) in GAUGES_N.items()}
    best = max(room, key=room.__getitem__)
    return best if room[best] >= 1 else None


def meter_probes(frequency_hz: float) -> list[str]:
    """The probes of the optibelt TT meter that can measure a frequency."""
    return [name for name, (low, high) in METER_PROBES_HZ.items() if low <= frequency_hz <= high]


def advice(measured_n: float, target_n: float) -> str:
    if abs(measured_n / target_n - 1) <= CLOSE_ENOUGH:
        return "correct"
    return "tighten" if measured_n < target_n else "slacken"


@dataclass(frozen=True)
class Span:
    """A free span. Its tension and mass are of the whole belt, or of each: see the traits."""

    profile: Profile
    length_mm: float
    # The belt's breadth. It is not needed where the tension is that of each belt or rib.
    width_mm: float | None = None

    @property
    def mass_kg_m(self) -> float:
        return self.profile.rating_method.span_mass_kg_m(self.profile, self.width_mm)

    @property
    def misalignment_deg(self) -> float | None:
        return self.profile.kind.misalignment_deg(self.width_mm)

    def settings(
        self, tension_n: float, initial_n: float | None = None, measured_mm: float = 1000
    ) -> Tension:
        """All ways of measuring, for a `new` belt and for one that is `run_in`."""
        factor = self.profile.rating_method.first_fitting
        return {
            "new": self._setting(initial_n or factor * tension_n, measured_mm),
            "run_in": self._setting(tension_n, measured_mm),
        }

    def _setting(self, tension_n: float, measured_mm: float) -> Setting:
        profile = self.profile
        frequency_hz = span_frequency_hz(tension_n, self.mass_kg_m, self.length_mm)
        test = profile.rating_method.deflection_test(profile, tension_n, self.length_mm)
        test_force_n, deflection_mm = test or (None, None)
        stretch = stretch_mm_m(profile, tension_n)
        return {
            "tension_n": known(tension_n),
            "frequency_hz": known(frequency_hz),
            "test_force_n": known(test_force_n),
            "deflection_mm": known(deflection_mm),
            "measured_length_mm": measured_mm,
            "length_addition_mm": stretch and measured_mm * stretch / 1000,
            "gauge": profile.kind.gauge(profile, tension_n),
            "meter_probes": meter_probes(frequency_hz),
        }


def breadths_for_mass(traits: Traits) -> list[BreadthField]:
    """The field that a span's mass needs. None where the tension is that of each belt or rib."""
    return [traits["breadth_field"]] if traits["tension_of"] == "whole" else []
