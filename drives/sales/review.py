"""What an engineer has to know before an offer goes out."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from django.utils.translation import gettext as _

from catalog.printing import day, num, plain
from drives.desk.models import Position, Revision
from drives.desk.releasing import parts
from drives.sales import lines
from drives.sales.amounts import MOST_NET, Amounts
from drives.sales.models import Customer, Offer, OfferRevision

MOST_NAMED = 8
UNRELEASED = (Position.State.OPEN, Position.State.READY)


def obstacles(amounts: Amounts) -> list[str]:
    """Why a draft cannot be sent."""
    return list(_obstacles(amounts))


def warnings(amounts: Amounts) -> list[str]:
    """What may be meant, and more often is not."""
    return [*_of_positions(amounts), *_of_prices(amounts), *_of_the_letter(amounts.revision)]


def is_withdrawn(revision: OfferRevision) -> bool:
    """Whether a design in a sent offer has been withdrawn since."""
    designs = revision.lines.filter(left_out=False).values("design")
    return Revision.objects.filter(design__in=designs, withdrawn_at__gte=revision.sent_at).exists()


def _named(names: list[str]) -> str:
    return "; ".join(names[:MOST_NAMED]) + (" …" if len(names) > MOST_NAMED else "")


def _offered(amounts: Amounts) -> list[Position]:
    numbers = {item.line.position for item in amounts.items}
    positions = lines.positions(amounts.revision.offer.inquiry)
    return [position for position in positions if position.number in numbers]


def _obstacles(amounts: Amounts) -> Iterator[str]:
    draft = amounts.revision
    if draft.offer.state == Offer.State.ACCEPTED:
        yield _("This offer has been accepted, and cannot be changed any more.")
    if not amounts.items:
        yield _("The offer has no line.")
    if names := [f"{item.number} ({item.line})" for item in amounts.unpriced]:
        yield _("A price is missing in item %(items)s.") % {"items": _named(names)}
    if amounts.totals and amounts.totals.net >= MOST_NET:
        yield _("The net amount must be less than %(most)s.") % {"most": num(MOST_NET)}
    if draft.has_lapsed:
        yield _("It would be valid until %(day)s, which is past.") % {"day": day(draft.valid_until)}
    if not lines.are_current(draft):
        yield _("The inquiry's positions have changed. Take them over again.")
    for position in _offered(amounts):
        if position.state == Position.State.WITHDRAWN:
            message = _("%(position)s is withdrawn. Design it again, or leave its lines out.")
            yield message % {"position": position}
        elif position.is_drive and position.state == Position.State.OPEN:
            message = _(
                "The design of %(position)s fails its checks, or is not for the corrected duty. "
                "Design it again, or leave its lines out."
            )
            yield message % {"position": position}


def _of_positions(amounts: Amounts) -> Iterator[str]:
    positions = lines.positions(amounts.revision.offer.inquiry)
    if names := [str(one) for one in positions if one.is_drive and not one.design]:
        yield _("Not offered, for lack of a design: %(names)s.") % {"names": _named(names)}
    offered = _offered(amounts)
    if names := [str(one) for one in offered if one.state in UNRELEASED]:
        yield _("Offered, and not released yet: %(names)s.") % {"names": _named(names)}
    quantities: dict[str, Decimal] = defaultdict(Decimal)
    for item in amounts.items:
        quantities[item.line.designation] += item.line.quantity
    fewest: dict[str, int] = defaultdict(int)
    for part in (part for position in offered for part in parts.lines_of(position)):
        fewest[part["designation"]] = part["details"].get("minimum_order") or 0
    for name, quantity in quantities.items():
        if quantity < fewest[name]:
            yield _(
                "%(part)s: %(quantity)s offered, and the maker's minimum order is %(fewest)s."
            ) % {
                "part": name,
                "quantity": plain(quantity),
                "fewest": num(fewest[name]),
            }


def _of_prices(amounts: Amounts) -> Iterator[str]:
    share = (100 - amounts.revision.discount_pct) / 100
    free, losing = [], []
    for item in amounts.items:
        if item.amount == 0:
            free.append(str(item.number))
        elif item.amount and item.cost and item.amount * share < item.cost:
            losing.append(str(item.number))
    if free:
        yield _("Free of charge: item %(items)s.") % {"items": _named(free)}
    if losing:
        yield _("Below cost: item %(items)s.") % {"items": _named(losing)}


def _of_the_letter(draft: OfferRevision) -> Iterator[str]:
    if not draft.city:
        yield _("The letter has no postal address.")
    inquiry = draft.offer.inquiry
    for name in ("company", "contact_name", "street", "city"):
        if getattr(draft, name) == inquiry.sent.get(name) != getattr(inquiry, name):
            message = _("The inquiry has been corrected to “%(text)s”, and the letter has not.")
            yield message % {"text": getattr(inquiry, name)}
    if not draft.terms:
        yield _("The letter states no terms of payment or delivery.")
    customer = Customer.of(inquiry)
    if customer and customer.discount_pct != draft.discount_pct:
        yield _("This customer's usual discount is %(discount)s %%.") % {
            "discount": plain(customer.discount_pct)
        }
