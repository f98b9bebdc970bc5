"""The price of whole drives, for the ranking."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from drives.engine import parts
from drives.engine.arrays import Floats, Ints
from drives.engine.catalogue import Catalogue
from drives.engine.drives import Drives
from drives.engine.duty import Duty


class Unpriced(Exception):
    """A part has no price, or one in another currency than the parts before it."""


class Pricer:
    """Prices each distinct belt and pulley of a batch once."""

    def __init__(self, catalogue: Catalogue, duty: Duty) -> None:
        self.catalogue, self.duty = catalogue, duty
        self.currency: str | None = None

    def totals(self, drives: Drives[Any], index: Ints) -> Floats | None:
        """The prices of some drives of a batch; None unless every one has a price."""
        try:
            # Most catalogues lack some price, and one drive often shows it.
            self._totals(drives, index[:1])
            return self._totals(drives, index)
        except Unpriced:
            return None

    def _totals(self, drives: Drives[Any], index: Ints) -> Floats:
        catalogue, duty = self.catalogue, self.duty
        profile, option = drives.profile[index], drives.option[index]
        length_mm = drives.length_mm[index]

        def belts(at: int) -> list[parts.Part]:
            breadth = catalogue.options.breadth[option[at]]
            return parts.belts(catalogue.profiles[profile[at]], length_mm[at], breadth, duty.fabric)

        total = self._each_distinct(option * 1e6 + length_mm, belts)
        for side in duty.ends:
            total += self._pulleys(drives, index, side)
        return total

    def _pulleys(self, drives: Drives[Any], index: Ints, side: str) -> Floats:
        catalogue, option = self.catalogue, drives.option[index]
        row = drives.chosen(drives.pairs.seats[side].row)[index]
        size = drives.each(drives.pairs.sizes[side])[index]

        def pulley(at: int) -> list[parts.Part]:
            return parts.pulley_with_bush(
                catalogue.profiles[drives.profile[index[at]]],
                catalogue.pulleys.rows[row[at]] if row[at] >= 0 else None,
                size[at],
                catalogue.options.pulley_breadth[option[at]],
                self.duty.ends[side].shaft_mm,
            )

        return self._each_distinct(option * 1e7 + np.where(row >= 0, row + 1e4, size), pulley)

    def _each_distinct(self, key: Floats, parts_at: Callable[[int], list[parts.Part]]) -> Floats:
        _, first, inverse = np.unique(key, return_index=True, return_inverse=True)
        return np.array([self._price(parts_at(at)) for at in first])[inverse]

    def _price(self, lines: Iterable[parts.Part]) -> float:
        total = 0.0
        for part in lines:
            article = self.catalogue.article(part.designation)
            if (
                not article
                or article.price is None
                or self.currency not in (None, article.currency)
            ):
                raise Unpriced
            self.currency = article.currency
            total += part.quantity * float(article.price)
        return total
