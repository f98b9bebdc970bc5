"""Orders drives, and keeps the best of a stream of batches."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from drives.engine.arrays import Floats, Ints
from drives.engine.catalogue import Catalogue
from drives.engine.drives import Drives
from drives.engine.duty import Drive

# What each order puts first, lowest value first. The recommended order settles ties.
SORTS: dict[str, Callable[[Drives[Any]], Floats] | None] = {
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
Measure = Callable[[Drives[Any]], Floats]

# A shortlist sorts by lead, rank, speed error, centre error, then the five values of a `Drive`.
_RANK, _PROFILE = 1, 4


class Passed:
    """The drives of one batch that pass."""

    def __init__(self, drives: Drives[Any], length_number: Ints) -> None:
        self.drives, self._length_number = drives, length_number
        self.index = np.flatnonzero(drives.ok)

    @cached_property
    def grade(self) -> Floats:
        """Fewest warnings, then pulleys that take the usual motor shaft, then availability."""
        drives, seats = self.drives, self.drives.pairs.seats
        pulleys = np.maximum(seats["driver"].availability, seats["driven"].availability)
        belt = drives.catalogue.length_availability[self._length_number]
        grade = np.maximum(drives.chosen(pulleys), belt)
        if drives.duty.usual_shaft_mm:
            grade += drives.chosen(3 * ~seats["driver"].takes_usual_shaft)
        warnings = np.zeros(len(grade), np.uint8)
        for mask in drives.warnings.values():
            warnings += mask
        return (grade + 6.0 * warnings)[self.index]

    @cached_property
    def bulk(self) -> Floats:
        """(d1² + d2²) × width, which stands in for the price."""
        drives = self.drives
        squares = drives.each(drives.pairs.large_mm**2 + drives.pairs.small_mm**2)
        return (squares * drives.width_mm)[self.index]

    def columns(self, kept: Ints) -> list[Floats]:
        drives, pairs = self.drives, self.drives.pairs
        index = self.index[kept]
        pair = drives.pair[index]
        return [
            np.round(np.fmax(np.abs(pairs.speed_deviation_pct[pair]), 0), 7),
            np.round(np.abs(drives.center_mm[index] - pairs.wanted_center_mm[pair]), 6),
            pairs.profile[pair],
            pairs.sizes["driver"][pair],
            pairs.sizes["driven"][pair],
            drives.length_mm[index],
            drives.breadth[index],
        ]


class Shortlist:
    """The first `limit` drives in one order, and each profile's best in the recommended one."""

    def __init__(self, catalogue: Catalogue, limit: int) -> None:
        self.catalogue, self.limit = catalogue, limit
        self._rows = np.empty((9, 0))

    def offer(self, passed: Passed, cost: Floats, lead: Floats | None) -> None:
        """Only the few that can still make the list are sorted in full."""
        rank = passed.grade * 2.0**46 + np.minimum(np.rint(cost * 1000), 2.0**46 - 1)
        lead = rank if lead is None else np.round(lead, 6)
        count = min(self.limit, len(lead))
        keep = lead <= np.partition(lead, count - 1)[count - 1]
        profile = passed.drives.profile[passed.index]
        best = np.full(len(self.catalogue.profiles), np.inf)
        np.minimum.at(best, profile, rank)
        kept = np.flatnonzero(keep | (rank == best[profile]))
        rows = np.hstack([self._rows, [lead[kept], rank[kept], *passed.columns(kept)]])
        self._rows = rows[:, np.union1d(self._first(rows), self._best(rows))]

    def _first(self, rows: Floats) -> Ints:
        return np.lexsort(rows[::-1])[: self.limit]

    def _best(self, rows: Floats) -> Ints:
        order = np.lexsort(rows[_RANK:][::-1])
        return order[np.sort(np.unique(rows[_PROFILE, order], return_index=True)[1])]

    def _drives(self, order: Ints) -> list[Drive]:
        profiles = self.catalogue.profiles
        identities = self._rows[_PROFILE:, order].T.tolist()
        return [Drive(profiles[int(profile)].slug, *rest) for profile, *rest in identities]

    def first(self) -> list[Drive]:
        return self._drives(self._first(self._rows))

    def best_of_each_profile(self) -> list[Drive]:
        return self._drives(self._best(self._rows))
