"""What an inquiry's positions need, one by one and summed."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple, get_args

from django.utils.translation import gettext as _

from catalog import markings
from catalog.models import Article
from catalog.printing import rounded
from drives.batch import summing
from drives.desk.designing import soundness
from drives.desk.models import Inquiry, Position, Revision
from drives.engine.answer import Availability, BarePart, PartKind
from drives.reports import parts_table
from drives.service import snapshot
from drives.service.answers import Part, described, with_price
from drives.wording import parts as wording

KINDS: tuple[PartKind, ...] = get_args(PartKind)
_AVAILABILITIES: tuple[Availability, ...] = get_args(Availability)
_FOR_ONE_DRIVE = ("matched_set", "band_set", "bore_mm")


class SummedPart(summing.OrderLine):
    """A row of the summed parts list, with the numbers of the positions that need it."""

    positions: list[int]
    # `m`, or empty for pieces.
    unit: str


class Released(NamedTuple):
    """A position as the customer has it. A plain part has no revision."""

    position: Position
    revision: Revision | None
    lines: list[Part]


def revision_of(position: Position) -> Revision | None:
    """The newest version of its design, released or not."""
    return position.design.newest() if position.design else None


def plain_line(designation: str, prices: bool = True) -> Part:
    """From today's catalogue. What that does not have under this name is of the kind `other`."""
    match, catalogue = markings.find_part(designation), snapshot.current()
    part = match.part if match.exact else None
    kind, availability = (part.kind, part.availability) if part else ("other", "on_request")
    bare: BarePart = {
        "kind": next(one for one in KINDS if one == kind),
        "designation": designation,
        "availability": next(one for one in _AVAILABILITIES if one == availability),
        "quantity": 1,
        "roles": [],
        "details": {},
    }
    line = described(bare, catalogue)
    return with_price(line, catalogue) if prices else line


def line_of_part(position: Position, prices: bool = True) -> Part:
    """An article of another make may have a catalogue part's name, and has not its price."""
    line = plain_line(position.designation, prices)
    if position.article_key:
        article = Article.objects.filter(key=position.article_key).first() or Article()
        line["article_number"] = article.article_number or None
        if prices:
            priced = article.price is not None
            line["stock"], line["currency"] = article.stock, article.currency if priced else None
            line["unit_price"] = line["price"] = str(article.price) if priced else None
    return line


def lines_of(position: Position) -> list[Part]:
    """For one unit, with prices; none for a drive that has no design yet."""
    if not position.is_drive:
        return [line_of_part(position)]
    revision = revision_of(position)
    return revision.answer["parts"] if revision else []


def summed(positions: Iterable[Position]) -> list[SummedPart]:
    """As they stand at the desk, times their quantities. Each line names its `positions`."""
    return _summed((position, lines_of(position)) for position in positions)


def released(inquiry: Inquiry) -> list[Released]:
    """Each position's standing release: of the design that counts, or else the latest.

    One that may no longer be ordered has no lines.
    """
    revisions = Revision.objects.filter(design__inquiry=inquiry, number__isnull=False)
    newest = {one.design_id: one for one in revisions.select_related("design").order_by("number")}
    by_time = sorted(newest.values(), key=lambda one: one.released_at or one.saved_at)
    latest = {one.design.position_id: one for one in by_time}
    found = []
    for position in inquiry.positions.exclude(state=Position.State.DROPPED):
        revision = newest.get(position.design_id or 0) or latest.get(position.pk)
        if revision and not revision.withdrawn_at:
            unsound = soundness.fault_of_release(revision, position)
            lines = [] if unsound else revision.released_answer["parts"]
            found.append(Released(position, revision, lines))
        elif position.released_part:
            found.append(Released(position, None, [position.released_part]))
    return found


def worth_summing(releases: Sequence[Released]) -> bool:
    """The sheet of a single drive has the whole list already."""
    return len(releases) > 1 or any(
        not one.revision or one.position.quantity > 1 for one in releases
    )


def summed_releases(releases: Iterable[Released]) -> list[SummedPart]:
    """With the prices that were released, and no others."""
    return _summed((one.position, one.lines) for one in releases)


def _summed(items: Iterable[tuple[Position, list[Part]]]) -> list[SummedPart]:
    """A part released at two prices keeps a line for each. A kept pulley is not ordered."""
    needed = [(one, line) for one, lines in items for line in lines if not line.get("kept")]
    # A plain part has no details of its own. It joins the line of a drive's part that is the same.
    details_of = {
        line["designation"]: line["details"]
        for _position, line in needed
        if line["details"] and not any(map(line["details"].get, _FOR_ONE_DRIVE))
    }
    by_price = defaultdict(list)
    for position, line in needed:
        details = (line["details"] or details_of.get(line["designation"], line["details"])).copy()
        # The numbers of a layout's pulleys, like the roles, mean nothing in a sum.
        details.pop("pulleys", None)
        own: Part = {**line, "roles": [], "details": details}
        price = line.get("unit_price"), line.get("currency")
        # Metres are summed as whole centimetres.
        times = int(position.metres * 100) if position.metres else position.quantity
        alike = (*price, position.article_key, "m" if position.metres else "")
        by_price[alike].append((position.number, [own], times))
    found = []
    for (unit_price, currency, _key, unit), group in by_price.items():
        for part in summing.summed(group):
            part["unit_price"], part["currency"] = unit_price, currency
            part["price"] = unit_price and str(Decimal(unit_price) * part["quantity"])
            part["description"] = wording.description(part)
            if unit:
                part["quantity"] /= 100  # type: ignore[typeddict-item]
                part["price"] = part["price"] and str(rounded(Decimal(part["price"]) / 100, 2))
            numbers = [int(row) for row in part["rows"]]
            found.append(SummedPart(**part, positions=numbers, unit=unit))
    return sorted(found, key=lambda line: (KINDS.index(line["kind"]), line["designation"]))


def table(lines: list[SummedPart], inquiry: Inquiry) -> parts_table.Table:
    priced = any(line["unit_price"] for line in lines)
    return parts_table.of_lines(lines, priced, inquiry.customer_name)


def file_name(inquiry: Inquiry, suffix: str) -> str:
    return "-".join([*_("Parts list").split(), inquiry.reference]) + f".{suffix}"
