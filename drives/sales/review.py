"""What an engineer has to know before an offer goes out."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from django.utils.translation import gettext as _

from catalog.printing import day, num, plain
from drives.desk.designing.soundness import Cause
from drives.desk.models import Position
from drives.desk.releasing import parts
from drives.reports import fonts
from drives.sales import holding, letter, lines, taxes
from drives.sales.amounts import MOST_NET, Amounts, Item
from drives.sales.models import Customer, Offer, OfferRevision

MOST_NAMED = 8
UNRELEASED = (Position.State.OPEN, Position.State.READY)


def obstacles(amounts: Amounts) -> list[str]:
    """Why a draft cannot be sent."""
    return list(_obstacles(amounts))


def warnings(amounts: Amounts) -> list[str]:
    """What may be meant, and more often is not."""
    draft = amounts.revision
    return [
        *_of_positions(amounts),
        *_of_other_offers(amounts),
        *_of_earlier_orders(draft),
        *_of_prices(amounts),
        *_of_options(amounts),
        *taxes.warnings(draft),
        *_of_the_letter(draft),
        *fonts.warnings(letter.typed_texts(amounts)),
    ]


def is_withdrawn(revision: OfferRevision) -> bool:
    """Whether a drive or a part of this offer has been withdrawn."""
    return any(found.fault.cause == Cause.WITHDRAWN for found in holding.faults(revision))


def _named(names: list[str]) -> str:
    return "; ".join(names[:MOST_NAMED]) + (" …" if len(names) > MOST_NAMED else "")


def _offered(amounts: Amounts) -> list[Position]:
    numbers = {item.line.position for item in amounts.listed}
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
    yield from taxes.obstacles(draft)
    for found in holding.faults(draft):
        yield f"{found} {_advice(found)}".strip()


def _advice(found: holding.PositionFault) -> str:
    match found.fault.cause:
        case Cause.ORDERED:
            return _("Leave its lines out. For more of it, copy that offer.")
        case Cause.FAILING:
            return _("Design it again, or leave its lines out.")
        case Cause.WITHDRAWN:
            return _("Change it, release it anew, or leave its lines out.")
    return ""


def _of_positions(amounts: Amounts) -> Iterator[str]:
    positions = lines.positions(amounts.revision.offer.inquiry)
    if names := [str(one) for one in positions if one.is_drive and not one.design]:
        yield _("Not offered, for lack of a design: %(names)s.") % {"names": _named(names)}
    offered = _offered(amounts)
    if names := [str(one) for one in offered if one.is_drive and one.state in UNRELEASED]:
        yield _("Offered, and not released yet: %(names)s.") % {"names": _named(names)}
    for named in (position for position in offered if not position.is_drive):
        if named.written and not named.reviewed:
            message = _("“%(text)s” is read as %(part)s.")
            yield message % {"text": named.written, "part": named.designation}
        if named.state == Position.State.OPEN:
            message = _("“%(parts)s” is not in the catalogue, and goes out in these words.")
            yield message % {"parts": named.designation}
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


def _of_other_offers(amounts: Amounts) -> Iterator[str]:
    offer = amounts.revision.offer
    numbers = {item.line.position for item in amounts.items}
    for other in holding.binding([offer.inquiry]):
        shared = holding.current_lines().filter(revision__offer=other, position__in=numbers)
        if other != offer and other.state == Offer.State.SENT and shared.exists():
            message = _("%(offer)s is open for the same position. Only one can be accepted.")
            yield message % {"offer": other}


def _of_earlier_orders(draft: OfferRevision) -> Iterator[str]:
    if names := [str(line) for line in holding.ordered_already(draft) if line.left_out]:
        message = _("Left out, and ordered already: %(names)s. For more of it, copy that offer.")
        yield message % {"names": _named(names)}


def _of_options(amounts: Amounts) -> Iterator[str]:
    def terms(item: Item) -> tuple[object, ...]:
        line = item.line
        return line.designation, line.article_key, line.quantity, line.remark, item.amount

    ordered = set(map(terms, amounts.items))
    if same := [str(item.number) for item in amounts.options if terms(item) in ordered]:
        yield _("No different from an item of the total: item %(items)s.") % {"items": _named(same)}


def _of_prices(amounts: Amounts) -> Iterator[str]:
    share = (100 - amounts.revision.discount_pct) / 100
    free, losing = [], []
    for item in amounts.listed:
        if item.amount == 0:
            free.append(str(item.number))
        elif item.amount and item.cost and item.amount * share < item.cost:
            losing.append(str(item.number))
    if free:
        yield _("Free of charge: item %(items)s.") % {"items": _named(free)}
    if losing:
        yield _("Below cost: item %(items)s.") % {"items": _named(losing)}
    currency, listed = amounts.revision.currency, amounts.listed
    if moved := [
        str(item.number)
        for item, article in zip(listed, lines.articles([i.line for i in listed]), strict=True)
        if article and article.currency == currency and article.price != item.line.list_price
    ]:
        message = _("The price list has changed since the prices were taken: item %(items)s.")
        yield message % {"items": _named(moved)}


def _of_the_letter(draft: OfferRevision) -> Iterator[str]:
    if lacking := letter.lacks():
        message = _("The letter lacks %(details)s. An administrator sets these in the settings.")
        yield message % {"details": "; ".join(lacking)}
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
