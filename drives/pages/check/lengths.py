"""A belt on two pulleys, whatever its load: centres for a length, and lengths for centres."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from drives.engine import geometry
from drives.engine.ranges import AVAILABILITY, Profile


@dataclass(frozen=True)
class Fit:
    """A length that goes round the pulleys."""

    length_mm: float
    teeth: int | None
    center_mm: float
    availability: str


class PulleyPair:
    """Two pulleys, by teeth or rated diameters, and the products of one section."""

    def __init__(self, profiles: Sequence[Profile], driver: float, driven: float) -> None:
        self.profiles, self.sizes = profiles, (driver, driven)
        self.profile = profile = profiles[0]
        self.small_size = min(driver, driven)
        self.ratio = (driven + profile.pitch_addition) / (driver + profile.pitch_addition)
        small_mm, large_mm = (size * profile.mm_per_size for size in sorted(self.sizes))
        self._circles = np.array([large_mm]), np.array([small_mm])
        # A V-pulley is larger than the circle that it is rated on.
        rims_mm = max(-2 * profile.pitch_offset_mm, 0)
        self.touching_mm = (small_mm + large_mm) / 2 + rims_mm
        self.shortest_mm = self.length_mm(self.touching_mm)

    def length_mm(self, center_mm: float) -> float:
        return geometry.belt_length_mm(np.array([center_mm]), *self._circles).item()

    def center_mm(self, length_mm: float) -> float | None:
        """None for a belt that is too short."""
        if length_mm <= self.shortest_mm:
            return None
        return geometry.center_mm(np.array([length_mm]), *self._circles).item()

    def wrap_angle_deg(self, center_mm: float) -> float:
        return geometry.wrap_angle_deg(np.array([center_mm]), *self._circles).item()

    def span_mm(self, center_mm: float) -> float:
        return geometry.span_mm(np.array([center_mm]), *self._circles).item()

    def center_of_span_mm(self, span_mm: float) -> float:
        large_mm, small_mm = self._circles
        return math.hypot(span_mm, (large_mm - small_mm).item() / 2)

    def whole_teeth_mm(self, center_mm: float) -> float | None:
        """The timing belt, listed or not, that comes nearest to these centres."""
        exact_mm = self.length_mm(max(center_mm, self.touching_mm))
        made = self.profile.kind.made_lengths(self.profile, exact_mm)
        fitting = (length_mm for length_mm in made if length_mm > self.shortest_mm)
        return min(fitting, key=lambda length_mm: abs(length_mm - exact_mm), default=None)

    def fit(self, length_mm: float) -> Fit | None:
        if not (center_mm := self.center_mm(length_mm)):
            return None
        teeth = self.profile.kind.belt_teeth(self.profile, length_mm)
        supplies = [one.length(length_mm).availability for one in self.profiles if one.offered]
        best = min(supplies, key=AVAILABILITY.index, default="on_request")
        return Fit(length_mm, teeth, center_mm, best)

    def fits_near(self, center_mm: float) -> list[Fit]:
        """The listed lengths on either side, and the whole-tooth length between them."""
        exact_mm = self.length_mm(max(center_mm, self.touching_mm))
        lengths = {*listed_around(self.profiles, exact_mm), self.whole_teeth_mm(center_mm)}
        fits = (self.fit(length_mm) for length_mm in sorted(filter(None, lengths)))
        return [one for one in fits if one]


def listed_around(profiles: Sequence[Profile], length_mm: float) -> list[float]:
    """The nearest listed length below, and the nearest that is not below."""
    offered = [one for one in profiles if one.offered] or profiles
    listed = {one.length_mm for profile in offered for one in profile.lengths}
    below = max((one for one in listed if one < length_mm), default=None)
    above = min((one for one in listed if one >= length_mm), default=None)
    return [one for one in (below, above) if one]
