"""What a customer last paid for an article."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Q

from drives.sales import holding
from drives.sales.amounts import cents
from drives.sales.models import Customer, Line, Offer, OfferRevision


class Paid(NamedTuple):
    # For one unit, after both discounts.
    price: Decimal
    quantity: Decimal
    letter: OfferRevision


def last_paid(customer: Customer | None, lines: Sequence[Line]) -> list[Paid | None]:
    """For each line, from the customer's accepted offers."""
    numbers = {line.article_number for line in lines} - {""}
    orders = holding.current_lines().filter(
        Q(designation__in={line.designation for line in lines}) | Q(article_number__in=numbers),
        revision__offer__state=Offer.State.ACCEPTED,
        revision__offer__inquiry__assignment__customer=customer,
    )
    ordered = list(orders.order_by("-revision__offer__accepted_at", "pk")) if customer else []
    return [next((_paid(old) for old in ordered if _same(old, line)), None) for line in lines]


def _same(old: Line, line: Line) -> bool:
    """Two makes share a designation, and never a number."""
    if old.article_number and line.article_number:
        return old.article_number == line.article_number
    return (old.designation, old.make) == (line.designation, line.make)


def _paid(line: Line) -> Paid:
    share = (100 - line.discount_pct) * (100 - line.revision.discount_pct) / 10_000
    return Paid(cents((line.unit_price or 0) * share), line.quantity, line.revision)
