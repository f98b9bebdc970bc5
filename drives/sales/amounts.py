"""An offer's arithmetic. Each printed amount is rounded half up to its currency's decimals, and
the sums are those of the printed amounts, so that a buyer's calculator agrees with the letter."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from functools import cached_property
from itertools import groupby

from drives.sales.models import Line, OfferRevision

CENT = Decimal("0.01")
# SQLite keeps fifteen digits of a decimal.
MOST_NET = Decimal(10**12)


def cents(amount: Decimal) -> Decimal:
    return amount.quantize(CENT, ROUND_HALF_UP)


def _rounded(amount: Decimal, decimals: int) -> Decimal:
    return amount.quantize(Decimal(10) ** -decimals, ROUND_HALF_UP)


def in_order(lines: Iterable[Line]) -> list[tuple[Line, Line]]:
    """Each line with the one whose heading it shares: itself, or the line that it follows."""
    lines = list(lines)
    leading = {line.key for line in lines if not line.follows}
    following = defaultdict(list)
    for line in lines:
        following[line.follows].append(line)
    ordered = []
    for line in lines:
        if not (line.follows and line.follows in leading):
            below = following[line.key] if line.key and not line.follows else []
            ordered += [(line, line), *((other, line) for other in below)]
    return ordered


@dataclass(frozen=True)
class Item:
    """A line with its number on the letter."""

    number: int
    line: Line
    decimals: int = 2

    @property
    def amount(self) -> Decimal | None:
        line = self.line
        if line.unit_price is None:
            return None
        exact = line.quantity * line.unit_price * (100 - line.discount_pct) / 100
        return _rounded(exact, self.decimals)

    @property
    def cost(self) -> Decimal | None:
        line = self.line
        if line.unit_cost is None:
            return None
        return _rounded(line.quantity * line.unit_cost, self.decimals)


@dataclass(frozen=True)
class Totals:
    lines: Decimal
    discount: Decimal
    freight: Decimal
    net: Decimal
    vat: Decimal
    gross: Decimal


@dataclass(frozen=True)
class Margin:
    """Of the lines that have a price and a cost, after both discounts and without freight."""

    cost: Decimal
    amount: Decimal
    pct: Decimal | None
    lines_without_cost: int


class Amounts:
    """`listed` is all that the letter shows: the `items` of its total, and its `options`."""

    def __init__(self, revision: OfferRevision, lines: Iterable[Line] | None = None) -> None:
        self.revision = revision
        placed = in_order(revision.lines.all() if lines is None else lines)
        offered = [(line, leading) for line, leading in placed if not line.left_out]
        self._headings = [leading.heading for _line, leading in offered]
        self.listed = [
            Item(number, line, revision.decimals)
            for number, (line, _leading) in enumerate(offered, 1)
        ]
        self.items = [item for item in self.listed if item.line.is_ordered]
        self.options = [item for item in self.listed if not item.line.is_ordered]

    @property
    def groups(self) -> list[tuple[str, list[Item]]]:
        """Each heading with its items. The free lines come last, and have none."""
        grouped = groupby(self.listed, lambda item: self._headings[item.number - 1])
        return [(heading, list(items)) for heading, items in grouped]

    @property
    def unpriced(self) -> list[Item]:
        return [item for item in self.listed if item.amount is None]

    @cached_property
    def has_discounts(self) -> bool:
        return any(item.line.discount_pct for item in self.listed)

    @property
    def has_lead_times(self) -> bool:
        return any(item.line.lead_time for item in self.listed)

    @cached_property
    def totals(self) -> Totals | None:
        """None while a price is missing: that is not a price of zero."""
        if any(item.amount is None for item in self.items):
            return None
        revision, lines = self.revision, self._sum(item.amount for item in self.items)
        discount, freight = self._share(lines, revision.discount_pct), self._sum([revision.freight])
        net = lines - discount + freight
        vat = self._share(net, revision.vat_pct)
        return Totals(lines, discount, freight, net, vat, net + vat)

    @cached_property
    def margin(self) -> Margin | None:
        known = [item for item in self.items if item.cost is not None and item.amount is not None]
        if not known:
            return None
        cost = self._sum(item.cost for item in known)
        lines = self._sum(item.amount for item in known)
        revenue = lines - self._share(lines, self.revision.discount_pct)
        pct = (revenue - cost) / revenue * 100 if revenue else None
        return Margin(cost, revenue - cost, pct, len(self.items) - len(known))

    def _share(self, amount: Decimal, pct: Decimal) -> Decimal:
        return _rounded(amount * pct / 100, self.revision.decimals)

    def _sum(self, amounts: Iterable[Decimal | None]) -> Decimal:
        return _rounded(sum(filter(None, amounts), Decimal(0)), self.revision.decimals)
