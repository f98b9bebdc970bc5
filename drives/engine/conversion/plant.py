"""The V-belt drive that is to be replaced, as it runs today."""

import math
from dataclasses import dataclass
from functools import cached_property

from drives.engine.comparison import Basis
from drives.engine.explain.design import Design
from drives.engine.ranges import Profile
from drives.engine.search.cures import same_centers_mm

WORKING_DAYS = 250
LOAD_SHARE_PCT = 75


def is_cogged(profile: Profile) -> bool:
    """A V-belt whose build is not stated counts as wrapped."""
    return profile.construction == "cogged"


@dataclass(frozen=True)
class Terms:
    """What a conversion needs besides the duty.

    The belts' efficiencies are those of the US Department of Energy's tip sheet on cogged and
    synchronous belts. The other defaults are ours.
    """

    measured_driven_rpm: float | None = None
    hours_per_year: float | None = None
    load_share_pct: float | None = None
    wrapped_efficiency_pct: float = 93
    cogged_efficiency_pct: float = 95
    timing_efficiency_pct: float = 98
    motor_efficiency_pct: float = 90
    electricity_price: float = 0.2

    def efficiency_pct(self, profile: Profile) -> float:
        by_class = {
            "wrapped": self.wrapped_efficiency_pct,
            "cogged": self.cogged_efficiency_pct,
            "timing": self.timing_efficiency_pct,
        }
        return by_class[profile.kind.efficiency_class(profile)]


@dataclass(frozen=True)
class Plant:
    """`design` is the check of the old drive, whose belt must go round its pulleys."""

    design: Design
    terms: Terms

    @property
    def driven_rpm(self) -> float:
        usual_rpm = self.design.driven_rpm * (1 - self.design.profile.kind.slip)
        return self.terms.measured_driven_rpm or usual_rpm

    @property
    def center_mm(self) -> float:
        duty = self.design.duty
        return duty.measured_center_mm or duty.center_mm or self.design.center_mm

    @cached_property
    def travel_mm(self) -> tuple[float, float]:
        """The centres that the slide allows. Ours: unless given, what the old belts ask of it."""
        design, duty = self.design, self.design.duty
        least_mm = same_centers_mm(design.profile, self.center_mm)
        inwards_mm, outwards_mm = (
            max(least_mm, one) if math.isfinite(one) else least_mm
            for one in (design.fitting_travel_mm, design.takeup_mm)
        )
        return (
            duty.center_min_mm or self.center_mm - inwards_mm,
            duty.center_max_mm or self.center_mm + outwards_mm,
        )

    @property
    def moves_fluid(self) -> bool:
        """Whether its power rises with the cube of its speed. Ours: any other keeps its torque."""
        return self.design.duty.speed_exponent > 1

    @cached_property
    def basis(self) -> Basis:
        terms, duty = self.terms, self.design.duty
        return {
            "center_min_mm": self.travel_mm[0],
            "center_max_mm": self.travel_mm[1],
            "hours_per_year": terms.hours_per_year or WORKING_DAYS * duty.hours_per_day,
            "load_share_pct": terms.load_share_pct or LOAD_SHARE_PCT,
            "motor_efficiency_pct": terms.motor_efficiency_pct,
            "electricity_price": terms.electricity_price,
            "currency": self.design.catalogue.currency() or "EUR",
            "speed_exponent": duty.speed_exponent,
        }
