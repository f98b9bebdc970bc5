"""An offer as a spreadsheet for an ERP. It holds no cost, so it can be passed on."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from django.utils import translation
from django.utils.translation import gettext as _

from catalog.printing import day, plain
from catalog.spreadsheets.writing import OutputSheet, Value, write_workbook
from drives.sales import taxes
from drives.sales.amounts import Amounts, Item
from drives.sales.models import Offer, OfferRevision


def xlsx(revision: OfferRevision) -> bytes:
    """The first sheet is one plain table, and the second has the letter's head and totals."""
    amounts = Amounts(revision)
    with translation.override(revision.language):
        headings = [_("Article number"), _("Designation"), _("Quantity"), _("Unit price")]
        headings += [_("Discount") + " %", _("Amount"), _("Currency"), _("Lead time"), _("Item")]
        headings.append(_("Description"))
        head = [_("Offer"), revision.offer.reference]
        headings += [_("Unit"), _("Make"), _("Customer's article number")]
        sheets = [
            OutputSheet(_("Articles"), headings, list(_articles(revision, amounts.items))),
            OutputSheet(_("Offer"), head, list(_summary(amounts))),
        ]
        if amounts.options:
            rows = [row for item in amounts.options for row in _articles(revision, [item])]
            sheets.append(OutputSheet(_("Outside the total"), headings, rows))
        return write_workbook(sheets)


def _articles(revision: OfferRevision, listed: list[Item]) -> Iterator[list[Value]]:
    """By article number. Items of one article on the same terms are one row."""
    same = defaultdict[tuple[object, ...], list[Item]](list)
    for item in sorted(listed, key=_by_article_number):
        line = item.line
        terms = (line.unit_price, line.discount_pct, line.lead_time or revision.lead_time)
        article = (line.article_number, line.designation, line.make, line.unit, line.their_number)
        same[*article, *terms].append(item)
    for items in same.values():
        line = items[0].line
        amount = sum((item.amount or 0 for item in items), Decimal(0))
        yield [
            line.article_number,
            line.designation,
            float(sum(item.line.quantity for item in items)),
            line.unit_price,
            line.discount_pct,
            None if line.unit_price is None else amount,
            revision.currency,
            line.lead_time or revision.lead_time,
            ", ".join(str(item.number) for item in items),
            _description(items),
            line.unit,
            line.make,
            line.their_number,
        ]


def _description(items: list[Item]) -> str:
    """Pieces of one article may differ in their bore or their set, so each kind is counted."""
    kinds = defaultdict[str, Decimal](Decimal)
    for line in (item.line for item in items):
        kinds[", ".join(filter(None, [line.description, line.remark]))] += line.quantity
    if len(kinds) == 1:
        return next(iter(kinds))
    return "; ".join(f"{plain(count)} × {text}" for text, count in kinds.items() if text)


def _by_article_number(item: Item) -> tuple[bool, str]:
    return not item.line.article_number, item.line.article_number


def _summary(amounts: Amounts) -> Iterator[list[Value]]:
    revision, offer = amounts.revision, amounts.revision.offer
    state = offer.state_today.label if revision.is_current else _("superseded")
    yield [_("Revision"), revision.number]
    yield [_("Status"), str(state if revision.sent_at else Offer.State.DRAFT.label)]
    yield [_("Date"), day(revision.sent_at)]
    yield [_("Valid until"), day(revision.valid_until)]
    yield [_("Customer number"), revision.customer_number]
    yield [_("Company"), revision.company]
    yield [_("Order number"), offer.order_number if revision.is_current else ""]
    yield [_("Currency"), revision.currency]
    if totals := amounts.totals:
        yield [_("Sum of the items"), totals.lines]
        yield [_("Discount") + " %", revision.discount_pct]
        yield [_("Discount"), -totals.discount]
        yield [_("Freight and packing"), totals.freight]
        yield [_("Net amount"), totals.net]
        yield [_("VAT") + " %", revision.vat_pct]
        yield [_("VAT"), totals.vat]
        yield [_("Gross amount"), totals.gross]
    if sentence := taxes.sentence(revision):
        yield [_("Tax case"), sentence]
