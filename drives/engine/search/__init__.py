"""Finds and ranks every drive that does a duty, and what comes near or would cure one."""

from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from drives.engine.answer import Reason
from drives.engine.arrays import Ints
from drives.engine.catalogue import Catalogue
from drives.engine.duty import Drive, Duty
from drives.engine.rating.batch import MethodPairs
from drives.engine.search import bounds, candidates
from drives.engine.search.prices import Pricer
from drives.engine.search.ranking import SORTS, Measure, Passed
from drives.engine.search.shortlist import Shortlist

# So many drives are rated sooner than ruled out.
FEW_DRIVES = 2000
# So many pairs are rated before the others are measured against them.
FIRST_PAIRS = 12


@dataclass(frozen=True)
class Found:
    total: int
    # How many pairs of pulleys with a length were rated.
    rated: int
    drives: list[Drive]
    best_of_each_profile: list[Drive]
    # Whether any drive has a price, so that the list can be sorted by it.
    ranked_by_price: bool
    # The few drives worth comparing, each with its reasons; the recommended one first.
    picks: dict[Drive, list[Reason]] = field(default_factory=dict)
    # How many pairs of pulleys have a drive, each profile counted apart.
    groups: int = 0
    # In a grouped search, the drives that each of `drives` stands for, shortest belt first.
    lengths: dict[Drive, list[Drive]] = field(default_factory=dict)


def search(
    catalogue: Catalogue,
    duty: Duty,
    sort: str | Measure = "recommended",
    limit: int = 20,
    prices: bool = False,
    most_batches: int | None = None,
    grouped: bool = False,
    each_profile: bool = True,
) -> Found:
    """One drive for each profile, pulley pair and length that passes: the narrowest belt.

    `prices` add the pick with the lowest price, and allow the order by price; the recommended
    order is the same without them. With `grouped`, `drives` holds only the first of each profile
    and pulley pair. A search is quicker without the best of `each_profile`.
    """
    shortlist = Shortlist(catalogue, limit, sort == "price", grouped, each_profile)
    pricer = Pricer(catalogue, duty) if prices and catalogue.currency() else None
    tally = _Tally(shortlist, SORTS[sort] if isinstance(sort, str) else sort, pricer)
    bounded = sort == "recommended" and bounds.hold_for(duty)
    for pairs in islice(candidates.pair_batches(catalogue, duty), most_batches):
        start, stop = candidates.length_ranges(pairs)
        if bounded and (stop - start).sum() > FEW_DRIVES + len(start):
            tally.best_first(pairs, start, stop)
        else:
            tally.rate(pairs, start, stop)
        if most_batches and tally.rated > most_batches * candidates.DRIVES_IN_A_BATCH:
            break
    first = shortlist.first()
    return Found(
        tally.total,
        tally.rated,
        first,
        shortlist.best_of_each_profile() if each_profile else [],
        shortlist.has_prices,
        shortlist.picks(),
        tally.groups,
        candidates.other_lengths(catalogue, duty, first) if grouped else {},
    )


@dataclass
class _Tally:
    """Offers drives to a shortlist, and counts those that pass."""

    shortlist: Shortlist
    measure: Measure | None
    pricer: Pricer | None
    total: int = 0
    rated: int = 0
    groups: int = 0

    def rate(self, pairs: MethodPairs, start: Ints, stop: Ints) -> None:
        for drives, length_number in candidates.drive_batches(pairs, start, stop):
            passed = Passed(drives, length_number)
            self.rated += len(drives.pair)
            if len(index := passed.index):
                self.total += len(index)
                self.groups += 1 + int(np.count_nonzero(np.diff(drives.pair[index])))
                price = self.pricer.prices(drives, index) if self.pricer else None
                lead = self.measure(drives)[index] if self.measure else None
                self.shortlist.offer(passed, price, lead)

    def best_first(self, pairs: MethodPairs, start: Ints, stop: Ints) -> None:
        """Rates the most promising pairs, and only counts the drives of those that cannot win."""
        pair = np.flatnonzero(stop > start)
        lengths_mm = pairs.catalogue.lengths.values[start[pair]]
        shortest = Passed(pairs.with_lengths(pair, lengths_mm), start[pair])
        sure = np.flatnonzero(bounds.all_longer_pass(shortest))
        longest_mm = pairs.catalogue.lengths.values[stop[pair[shortest.index]] - 1]
        least_price = self.pricer.least(shortest.drives, shortest.index) if self.pricer else None
        hopes = bounds.of_longer(shortest, longest_mm, least_price).rows(sure)
        pair = pair[shortest.index[sure]]
        due = stop > start
        self.rated += len(lengths_mm) + len(longest_mm)
        due[pair] = False
        count = FIRST_PAIRS
        while len(pair) or due.any():
            open_ = self.shortlist.may_take(hopes)
            beaten = pair[~open_]
            self.total += int((stop - start)[beaten].sum())
            self.groups += len(beaten)
            pair, hopes = pair[open_], hopes.rows(np.flatnonzero(open_))
            if len(pair) > count:
                due[pair[self.shortlist.most_promising(hopes, count)]] = True
            else:
                due[pair] = True
            self.rate(pairs, start, np.where(due, stop, start))
            left = np.flatnonzero(~due[pair])
            pair, hopes = pair[left], hopes.rows(left)
            due[:], count = False, 8 * count


def exists(catalogue: Catalogue, duty: Duty, most_batches: int | None = None) -> bool:
    """If any belt passes on a pair of pulleys, as a rule the longest does."""
    for pairs in islice(candidates.pair_batches(catalogue, duty), most_batches):
        start, stop = candidates.length_ranges(pairs)
        if bounds.hold_for(duty):
            start = np.where(
                bounds.rises(catalogue)[pairs.profile], np.maximum(stop - 1, start), start
            )
        if any(drives.ok.any() for drives, _ in candidates.drive_batches(pairs, start, stop)):
            return True
    return False
