"""Drives in bulk that must pass at several speeds: a batch for each, by the usual formulae.

Rated powers here are scaled to the nominal design power, so that they hold the lowest margin.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from drives.engine.arrays import Bools, Floats, Ints
from drives.engine.catalogue import Catalogue
from drives.engine.duty import Duty
from drives.engine.lazy import cached_property
from drives.engine.rating.batch import Drives, MethodPairs
from drives.engine.rating.pairs import Masks
from drives.engine.rating.seats import Seats


def pairs_class(method: type[MethodPairs], duty: Duty) -> type[MethodPairs]:
    """What a search rates the pairs of a method with."""
    return RangePairs if duty.has_speed_range else method


def _joined(of_points: Iterable[Masks]) -> Masks:
    joined: Masks = {}
    for masks in of_points:
        for key, mask in masks.items():
            joined[key] = joined[key] | mask if key in joined else mask
    return joined


def _lowest(of_points: Sequence[Floats]) -> Floats:
    """NaN where any point has none."""
    return np.asarray(np.minimum.reduce(of_points))


def _highest(of_points: Sequence[Floats]) -> Floats:
    return np.asarray(np.maximum.reduce(of_points))


class RangePairs(MethodPairs):
    """`points` are the same pairs at each speed, the nominal one first."""

    def __init__(
        self,
        catalogue: Catalogue,
        duty: Duty,
        profile: Ints,
        driver_size: Floats,
        driven_size: Floats,
        option: Ints,
    ) -> None:
        super().__init__(catalogue, duty, profile, driver_size, driven_size, option)
        method = catalogue.profiles[profile.item(0)].rating_method.pairs
        self.points = [
            method(catalogue, point, profile, driver_size, driven_size, option)
            for point in duty.points
        ]

    def take_seats(self, seats: dict[str, Seats]) -> None:
        super().take_seats(seats)
        for point in self.points:
            point.take_seats(seats)

    def with_lengths(self, pair: Ints, length_mm: Floats) -> "RangeDrives":
        return RangeDrives(self, pair, length_mm)

    @cached_property
    def tabled_factor(self) -> Floats:
        return self.points[0].tabled_factor

    def recommended_centers_mm(self) -> tuple[Floats, Floats]:
        return self.points[0].recommended_centers_mm()

    @cached_property
    def scales(self) -> list[Floats]:
        """For each point, the nominal design power over its own."""
        return [self.design_power_kw / point.design_power_kw for point in self.points]

    def most_unit_kw(self) -> Floats:
        scaled = zip(self.points, self.scales, strict=True)
        return _lowest([point.most_unit_kw() * scale for point, scale in scaled])

    @cached_property
    def power_cap_kw(self) -> Floats:
        scaled = zip(self.points, self.scales, strict=True)
        return _lowest([point.power_cap_kw * scale[:, None] for point, scale in scaled])

    @property
    def least_length_mm(self) -> Floats:
        return _highest([np.asarray(point.least_length_mm) for point in self.points])

    @cached_property
    def errors(self) -> Masks:
        return _joined(point.errors for point in self.points)

    @cached_property
    def warnings(self) -> Masks:
        return _joined(point.warnings for point in self.points)

    @cached_property
    def hopeful(self) -> Bools:
        return np.logical_and.reduce([self.usable, *(point.hopeful for point in self.points)])


class RangeDrives(Drives[RangePairs]):
    """Each drive takes the narrowest option that passes at every point."""

    def __init__(self, pairs: RangePairs, pair: Ints, length_mm: Floats) -> None:
        super().__init__(pairs, pair, length_mm)
        self.points = [point.with_lengths(pair, length_mm) for point in pairs.points]
        self.first_fitting = self.points[0].first_fitting
        for point in self.points:
            point.center_mm = self.center_mm
        for point in self.points:
            point.take_options_of(self)

    def carrying_options(self) -> Bools:
        of_points = (point.carrying_options() for point in self.points)
        return np.logical_and.reduce([self.each(self.pairs.usable), *of_points])

    @cached_property
    def unit_kw(self) -> Floats:
        scaled = zip(self.points, self.pairs.scales, strict=True)
        return _lowest([point.unit_kw * self.each(scale) for point, scale in scaled])

    @cached_property
    def static_tension_n(self) -> Floats:
        return _highest([point.static_tension_n for point in self.points])

    @cached_property
    def static_shaft_load_n(self) -> Floats:
        return _highest([point.static_shaft_load_n for point in self.points])

    @cached_property
    def span_forces_n(self) -> tuple[Floats, Floats]:
        tight_n, slack_n = zip(*(point.span_forces_n for point in self.points), strict=True)
        return _highest(tight_n), _highest(slack_n)

    @cached_property
    def width_mm(self) -> Floats:
        return self.points[0].width_mm

    @cached_property
    def mass_kg_m(self) -> Floats:
        return self.points[0].mass_kg_m

    def method_errors(self) -> Masks:
        return _joined(point.method_errors() for point in self.points)

    def method_warnings(self) -> Masks:
        return _joined(point.method_warnings() for point in self.points)
