"""The price of whole drives, for the order by price and the pick with the lowest."""

from collections.abc import Callable, Hashable

import numpy as np

from drives.engine.arrays import Floats, Ints, expand
from drives.engine.catalogue import Catalogue, Memo
from drives.engine.duty import Duty
from drives.engine.explain import parts
from drives.engine.rating.batch import Drives
from drives.engine.rating.pairs import PulleyPairs

_known: Memo[dict[float, float]] = Memo(32)
# Designations and quantities, which outlast a change of prices.
_Lines = list[tuple[str, int]]
_lines: Memo[dict[float, _Lines]] = Memo(32)


class Unpriced(Exception):
    """A part has no price, or one in another currency than most of the catalogue."""


class Pricer:
    """Prices each distinct belt and pulley once for each version of the catalogue."""

    def __init__(self, catalogue: Catalogue, duty: Duty) -> None:
        self.catalogue, self.duty = catalogue, duty
        self.currency = catalogue.currency()

    def totals(self, drives: Drives[PulleyPairs], index: Ints) -> Floats | None:
        """The prices of some drives of a batch; None unless every one has a price."""
        prices = self.prices(drives, index)
        return None if np.isnan(prices).any() else prices

    def prices(self, drives: Drives[PulleyPairs], index: Ints) -> Floats:
        """The same, with NaN for each drive that has a part without a price."""
        catalogue, duty = self.catalogue, self.duty
        profile, option = drives.profile[index], drives.option[index]
        length_mm = drives.length_mm[index]

        def belts(at: int) -> list[parts.Part]:
            breadth = catalogue.options.breadth[option[at]]
            return parts.belts(catalogue.profiles[profile[at]], length_mm[at], breadth, duty.fabric)

        total = self._each_distinct(("belt", duty.fabric), option * 1e6 + length_mm, belts)
        return total + self._both_pulleys(drives.pairs, drives.cell[index])

    def least(self, shortest: Drives[PulleyPairs], index: Ints) -> Floats:
        """What a longer belt on the pulleys of these drives costs at least: its pulleys' price.

        It takes the same width or a narrower one. NaN if none of those has priced pulleys.
        """
        pairs, pair = shortest.pairs, shortest.pair[index]
        narrowest = pair * pairs.option.shape[1] + pairs.hopeful[pair].argmax(axis=1)
        drive, narrower = expand(narrowest, shortest.cell[index] + 1)
        least = np.full(len(index), np.nan)
        np.fmin.at(least, drive, self._both_pulleys(pairs, narrower))
        return least

    def _both_pulleys(self, pairs: PulleyPairs, cell: Ints) -> Floats:
        return self._pulleys(pairs, cell, "driver") + self._pulleys(pairs, cell, "driven")

    def _pulleys(self, pairs: PulleyPairs, cell: Ints, side: str) -> Floats:
        catalogue, pair = self.catalogue, cell // pairs.option.shape[1]
        option, row = pairs.option.take(cell), pairs.seats[side].row.take(cell)
        size = pairs.sizes[side][pair]

        def pulley(at: int) -> list[parts.Part]:
            return parts.pulley_with_bush(
                catalogue.profiles[pairs.profile[pair[at]]],
                catalogue.pulleys.rows[row[at]] if row[at] >= 0 else None,
                size[at],
                catalogue.options.pulley_breadth[option[at]],
                self.duty.ends[side].shaft_mm,
            )

        key = option * 1e7 + np.where(row >= 0, row + 1e4, size)
        return self._each_distinct(("pulley", self.duty.ends[side].shaft_mm), key, pulley)

    def _each_distinct(
        self, kind: Hashable, key: Floats, parts_at: Callable[[int], list[parts.Part]]
    ) -> Floats:
        distinct, first, inverse = np.unique(key, return_index=True, return_inverse=True)
        catalogue, keys = self.catalogue, distinct.tolist()
        known = _known(catalogue, (kind, catalogue.article), dict)
        lines = _lines(catalogue, kind, dict)
        new = {one: at for one, at in zip(keys, first.tolist(), strict=True) if one not in known}
        for one, at in new.items():
            if one not in lines:
                lines[one] = [(part.designation, part.quantity) for part in parts_at(at)]
        catalogue.expect(designation for one in new for designation, _quantity in lines[one])
        for one in new:
            try:
                known[one] = self._price(lines[one])
            except Unpriced:
                known[one] = np.nan
        return np.array([known[one] for one in keys])[inverse]

    def _price(self, lines: _Lines) -> float:
        total = 0.0
        for designation, quantity in lines:
            article = self.catalogue.article(designation)
            if not article or article.price is None or article.currency != self.currency:
                raise Unpriced
            total += quantity * float(article.price)
        return total
