"""Keeps what is worth showing of a stream of batches: the first drives, the best, the picks."""

from collections.abc import Sequence
from typing import NamedTuple, cast

import numpy as np

from drives.engine import kinds
from drives.engine.answer import Reason
from drives.engine.arrays import Bools, Floats, Ints, first_of_each, first_rows, not_after
from drives.engine.catalogue import Catalogue
from drives.engine.duty import Drive
from drives.engine.search.ranking import Bounds, Passed, Scores

# The drive with the lowest shaft load may cost so many times the recommended one.
GENTLE_COST = 2
# With so many rows beyond twice the list, those that can no longer be shown are dropped.
MOST_ROWS = 1000


class _Bar(NamedTuple):
    """What a drive must reach in one respect or another, to be worth keeping."""

    # For each profile, the place in the order that is enough for the list or for its contest.
    order: Floats
    first: Bounds
    # The gentlest drives by rising cost, and the shaft load to beat before and after each.
    rival_costs: Floats
    rival_loads_n: Floats
    # The warnings and the price of the cheapest drive.
    price: tuple[float, float]


class Shortlist:
    """With `grouped`, the list has one drive for each profile and pulley pair.

    Without `each_profile`, only the best drive of each kind of belt is sought.
    """

    def __init__(
        self,
        catalogue: Catalogue,
        limit: int,
        cheapest_first: bool = False,
        grouped: bool = False,
        each_profile: bool = True,
    ) -> None:
        self.catalogue, self.limit = catalogue, limit
        self.cheapest_first, self.grouped = cheapest_first, grouped
        numbers = catalogue.column("kind_number", lambda one: kinds.KINDS.index(one.kind))
        self._kind = numbers.astype(np.intp)
        # For each profile, the number of the contest in which its drives compete to be the best.
        self._contest = np.arange(len(numbers)) if each_profile else self._kind
        self._leaders: tuple[Ints, Ints] | None = None
        self._bar: _Bar | None = None
        self.scores = Scores._make(np.empty((len(Scores._fields), 0)))
        self._has_prices = False

    @property
    def has_prices(self) -> bool:
        """Whether any drive that was offered has a price."""
        return self._has_prices

    @property
    def _count(self) -> int:
        return len(self.scores.cost)

    def offer(self, passed: Passed, cost: Floats | None, lead: Floats | None) -> None:
        """`cost` is the drives' price, and `lead` what the list is sorted by first.

        All drives on one pair of pulleys are offered together.
        """
        bounds = passed.as_bounds(cost)
        if lead is None and not self.cheapest_first:
            wanted = np.flatnonzero(self.may_take(bounds))
        else:
            wanted = np.arange(len(passed.index))
        if not len(wanted):
            return
        offered = passed.completed(bounds, wanted, lead)
        self._has_prices |= not offered.unpriced.all()
        self._keep(Scores._make(map(np.concatenate, zip(self.scores, offered, strict=True))))
        if self._count > MOST_ROWS + 2 * self.limit:
            first, best = self._first_and_best()
            gentle = _gentle_some_day(self.scores.as_bounds(), best[0])
            kept = [first, best, gentle, _cheapest(self.scores)]
            self._keep(self.scores.rows(np.unique(np.concatenate(kept))))

    def first(self) -> list[Drive]:
        first, _ = self._first_and_best()
        return self._drives(first)

    def best_of_each_profile(self) -> list[Drive]:
        _, best = self._first_and_best()
        return self._drives(best)

    def picks(self) -> dict[Drive, list[Reason]]:
        """The few drives worth comparing, each with its reasons."""
        scores, (_, best) = self.scores, self._first_and_best()
        if not len(best):
            return {}
        recommended, of_kind = best[0], self._kind[scores.profile_numbers[best]]
        rows: dict[Reason, Ints] = {"recommended": best}
        for number, kind in enumerate(kinds.KINDS):
            own = best[of_kind == number][:1]
            if kind.always_picked or not scores.rows(own).level.unsuited.any():
                rows[cast(Reason, kind.name)] = own
        level = scores.grade == scores.grade[recommended]
        gentle = np.flatnonzero(level & (scores.cost <= GENTLE_COST * scores.cost[recommended]))
        rows["lowest_shaft_load"] = first_rows(
            (scores.shaft_load_n, *scores.recommended), 1, gentle
        )
        cheapest = _cheapest(scores)
        warnings = scores.warnings
        rows["lowest_price"] = cheapest[warnings[cheapest] <= warnings[recommended]]
        picks: dict[Drive, list[Reason]] = {}
        for reason, own in rows.items():
            for drive in self._drives(own[:1]):
                picks.setdefault(drive, []).append(reason)
        return picks

    def may_take(self, bounds: Bounds) -> Bools:
        """Which pairs might still have a drive for a list in the recommended order, or a pick."""
        if self._count < self.limit:
            return np.ones(len(bounds.cost), bool)
        first, best = self._first_and_best()
        if len(first) < self.limit:
            return np.ones(len(bounds.cost), bool)
        bar = self._bar = self._bar or self._bar_to_clear(first, best)
        rival_n = bar.rival_loads_n[bar.rival_costs.searchsorted(bounds.cost, "right")]
        wanted = not_after(bounds.order, list(bar.order.take(bounds.profile, axis=1)))
        wanted |= _within_reach(bounds, bar.first) & (bounds.shaft_load_n <= rival_n)
        if (priced := np.isfinite(bounds.price)).any():
            wanted |= priced & not_after((bounds.warnings.astype(float), bounds.price), bar.price)
        return wanted

    def most_promising(self, bounds: Bounds, count: int) -> Ints:
        """So many pairs, and the likeliest to win a contest or a pick, perhaps again."""
        likeliest = first_of_each(self._contest[bounds.profile], bounds.order)
        first = first_rows(bounds.order, count)
        promising = [first, likeliest, _gentle_some_day(bounds, first[0])]
        if len(priced := np.flatnonzero(np.isfinite(bounds.price))):
            by_price = bounds.warnings.astype(float), bounds.price
            promising.append(first_rows(by_price, count, priced))
        return np.concatenate(promising)

    def _bar_to_clear(self, first: Ints, best: Ints) -> _Bar:
        held = self.scores.as_bounds()
        order = np.array(held.order)
        # A contest that has no leader yet is open to any drive.
        to_beat = np.full((len(order), self._contest.max() + 1), np.inf)
        to_beat[:, self._contest[held.profile[best]]] = order[:, best]
        last_listed = order[:, first[-1:]]
        to_beat = np.where(not_after(list(to_beat), list(last_listed)), last_listed, to_beat)
        rivals, price = _gentle_some_day(held, best[0]), (np.inf, np.inf)
        if self._has_prices:
            cheapest = held.rows(_cheapest(self.scores))
            price = cheapest.warnings.item(), cheapest.price.item()
        return _Bar(
            order=to_beat.take(self._contest, axis=1),
            first=held.rows(best[:1]),
            rival_costs=held.cost[rivals],
            rival_loads_n=np.append(np.inf, held.shaft_load_n[rivals]),
            price=price,
        )

    def _keep(self, scores: Scores) -> None:
        self.scores, self._leaders, self._bar = scores, None, None

    @property
    def _order(self) -> Sequence[Floats]:
        scores = self.scores
        return scores.price if self.cheapest_first else scores.lead, *scores.recommended

    def _first_and_best(self) -> tuple[Ints, Ints]:
        """The rows of the list, and those that lead their contests."""
        self._leaders = self._leaders or (self._first(), self._best())
        return self._leaders

    def _first(self) -> Ints:
        order = self._order
        among = first_of_each(self.scores.pair_numbers, order) if self.grouped else None
        return first_rows(order, self.limit, among)

    def _best(self) -> Ints:
        order = self.scores.recommended
        best = first_of_each(self._contest[self.scores.profile_numbers], order)
        return first_rows(order, len(best), best)

    def _drives(self, rows: Ints) -> list[Drive]:
        identities = zip(*(column[rows].tolist() for column in self.scores.identity), strict=True)
        profiles = self.catalogue.profiles
        return [Drive(profiles[int(profile)].slug, *rest) for profile, *rest in identities]


def _cheapest(scores: Scores) -> Ints:
    """The row with the lowest price among the priced ones with the fewest warnings, if any."""
    priced = np.flatnonzero(~scores.unpriced)
    if not len(priced):
        return priced
    return first_rows((scores.warnings.astype(float), scores.price, *scores.recommended), 1, priced)


def _within_reach(bounds: Bounds, first: Bounds) -> Bools:
    """Those level with the first drive so far, whose cost may be near enough to the final one's.

    A later first drive of this level costs no more than this one's weighted cost.
    """
    return (bounds.grade == first.grade) & (bounds.cost <= GENTLE_COST * first.weighted_cost)


def _gentle_some_day(bounds: Bounds, first: int) -> Ints:
    """The rows within reach of the first than which no cheaper one is gentler, by rising cost."""
    rows = np.flatnonzero(_within_reach(bounds, bounds.rows(np.array([first]))))
    rows = rows[np.argsort(bounds.cost[rows], kind="stable")]
    load_n = bounds.shaft_load_n[rows]
    return rows[load_n <= np.minimum.accumulate(load_n)]
