"""The recommended order, and the other orders that a list can have."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from drives.engine.arrays import Bools, Floats, Ints
from drives.engine.lazy import cached_property
from drives.engine.ranges import AVAILABILITY, ON_REQUEST
from drives.engine.rating.batch import Drives
from drives.engine.rating.pairs import PulleyPairs
from drives.engine.search.merits import Merits

Measure = Callable[[Drives[PulleyPairs]], Floats]
# What each order puts first, lowest value first. The recommended order settles ties.
SORTS: dict[str, Measure | None] = {
    "recommended": None,
    "price": None,
    "width": lambda drives: drives.width_mm,
    "diameter": lambda drives: drives.large_mm,
    "length": lambda drives: drives.length_mm,
    "center": lambda drives: np.abs(drives.center_mm - drives.each(drives.pairs.wanted_center_mm)),
    "speed_error": lambda drives: drives.each(np.fmax(np.abs(drives.pairs.speed_deviation_pct), 0)),
    "shaft_load": lambda drives: drives.highest_shaft_load_n,
    "reserve": lambda drives: -drives.rated_power_kw / drives.design_power_kw,
}


class Level(NamedTuple):
    """The first five steps of the recommended order. Drives that are equal in them are level."""

    warnings: Ints
    on_request: Ints
    unsuited: Ints
    drawbacks: Ints
    availability: Ints


# More values than each step can take.
_STEP_SIZES = (64, 2, 16, 16, len(AVAILABILITY))


def grade_of(warnings: Ints, unsuited: Ints, drawbacks: Ints, availability: Ints) -> Floats:
    """The place of each level in the order of all levels, so that one comparison does for five."""
    on_request = (availability == ON_REQUEST).astype(np.intp)
    level = Level(warnings, on_request, unsuited, drawbacks, availability)
    return np.ravel_multi_index(level, _STEP_SIZES).astype(float)


def _level_of(grade: Floats) -> Level:
    return Level._make(np.unravel_index(grade.astype(np.intp), _STEP_SIZES))


def comparable_prices(price: Floats | None, count: int) -> Floats:
    """Infinite where there is none."""
    return np.full(count, np.inf) if price is None else np.fmin(price.round(3), np.inf)


class Scores(NamedTuple):
    """Columns with a row for each drive. In each, lower is better."""

    # The recommended order, step by step.
    grade: Floats
    weighted_cost: Floats
    bulk: Floats
    speed_error: Floats
    center_error: Floats
    # What identifies the drive. It settles the last ties.
    profile: Floats
    driver_size: Floats
    driven_size: Floats
    length_mm: Floats
    breadth: Floats
    # What the other orders and the picks go by. The price is infinite where a part has none.
    cost: Floats
    price: Floats
    shaft_load_n: Floats
    lead: Floats

    @property
    def level(self) -> Level:
        return _level_of(self.grade)

    @property
    def warnings(self) -> Ints:
        return self.level.warnings

    @property
    def drawbacks(self) -> Ints:
        return self.level.drawbacks

    @property
    def availability(self) -> Ints:
        return self.level.availability

    @property
    def identity(self) -> tuple[Floats, ...]:
        return self.profile, self.driver_size, self.driven_size, self.length_mm, self.breadth

    @property
    def recommended(self) -> tuple[Floats, ...]:
        errors = self.speed_error, self.center_error
        return self.grade, self.weighted_cost, self.bulk, *errors, *self.identity

    @property
    def unpriced(self) -> Bools:
        return np.isinf(self.price)

    @property
    def profile_numbers(self) -> Ints:
        return self.profile.astype(np.intp)

    @property
    def pair_numbers(self) -> Ints:
        """One for each run of rows with the same profile and pulleys."""
        pulleys = np.array([self.profile, self.driver_size, self.driven_size])
        starts_a_run = np.diff(pulleys, prepend=pulleys[:, :1]).any(axis=0)
        return starts_a_run.cumsum()

    def as_bounds(self) -> "Bounds":
        costs = self.weighted_cost, self.cost
        return Bounds(self.grade, *costs, self.shaft_load_n, self.profile_numbers, self.price)

    def rows(self, index: Ints) -> "Scores":
        return Scores._make(column[index] for column in self)


class Bounds(NamedTuple):
    """For each of some pulley pairs, the best scores that a drive on it can have."""

    grade: Floats
    weighted_cost: Floats
    cost: Floats
    shaft_load_n: Floats
    profile: Ints
    price: Floats

    @property
    def warnings(self) -> Ints:
        return _level_of(self.grade).warnings

    @property
    def drawbacks(self) -> Ints:
        return _level_of(self.grade).drawbacks

    @property
    def availability(self) -> Ints:
        return _level_of(self.grade).availability

    @property
    def order(self) -> tuple[Floats, Floats]:
        """The steps of the recommended order that are known before the belt's length is."""
        return self.grade, self.weighted_cost

    def rows(self, index: Ints) -> "Bounds":
        return Bounds._make(column[index] for column in self)


class Passed:
    """The drives of one batch that pass."""

    def __init__(self, drives: Drives[PulleyPairs], length_number: Ints) -> None:
        self.drives, self._length_number = drives, length_number
        self.index = np.flatnonzero(drives.ok)

    @cached_property
    def merits(self) -> Merits:
        return Merits.of(self.drives, self.index)

    @cached_property
    def warnings(self) -> Ints:
        count = np.zeros(len(self.drives.pair), np.intp)
        for mask in self.drives.warnings.values():
            count += mask
        return count[self.index]

    @cached_property
    def drawbacks(self) -> Ints:
        count = np.zeros(len(self.index), np.intp)
        for of_sort in self.merits.drawbacks(self.drives.rated_power_kw[self.index]).values():
            count += of_sort
        return count

    @cached_property
    def availability(self) -> Ints:
        """That of the worst part."""
        drives = self.drives
        belt = drives.catalogue.length_availability[self._length_number]
        return np.maximum(drives.chosen(drives.pairs.availability), belt)[self.index]

    @property
    def grade(self) -> Floats:
        return grade_of(self.warnings, self.merits.unsuited, self.drawbacks, self.availability)

    @property
    def bulk(self) -> Floats:
        return self.merits.bulk

    def columns(self, kept: Ints) -> list[Floats]:
        """Speed error, centre error, and what identifies the drives."""
        drives, pairs = self.drives, self.drives.pairs
        index = self.index[kept]
        pair = drives.pair[index]
        return [
            np.round(np.fmax(np.abs(pairs.speed_deviation_pct[pair]), 0), 7),
            np.round(np.abs(drives.center_mm[index] - pairs.wanted_center_mm[pair]), 6),
            pairs.profile[pair].astype(float),
            pairs.sizes["driver"][pair],
            pairs.sizes["driven"][pair],
            drives.length_mm[index],
            drives.breadth[index],
        ]

    def as_bounds(self, price: Floats | None = None) -> Bounds:
        """The scores that say whether a drive is worth keeping. A price is NaN if not known."""
        merits = self.merits
        return Bounds(
            grade=self.grade,
            weighted_cost=merits.weighted_cost,
            cost=merits.cost,
            shaft_load_n=self.drives.highest_shaft_load_n[self.index].round(6),
            profile=merits.profile,
            price=comparable_prices(price, len(self.index)),
        )

    def scores(self, price: Floats | None = None, lead: Floats | None = None) -> Scores:
        return self.completed(self.as_bounds(price), np.arange(len(self.index)), lead)

    def completed(self, bounds: Bounds, kept: Ints, lead: Floats | None = None) -> Scores:
        """All scores of the drives that are kept."""
        bounds = bounds.rows(kept)
        speed_error, center_error, profile, driver, driven, length_mm, breadth = self.columns(kept)
        return Scores(
            grade=bounds.grade,
            weighted_cost=bounds.weighted_cost,
            bulk=self.bulk[kept].round(3),
            speed_error=speed_error,
            center_error=center_error,
            profile=profile,
            driver_size=driver,
            driven_size=driven,
            length_mm=length_mm,
            breadth=breadth,
            cost=bounds.cost,
            price=bounds.price,
            shaft_load_n=bounds.shaft_load_n,
            lead=np.zeros(len(kept)) if lead is None else lead[kept].round(6),
        )
