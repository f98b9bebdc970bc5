"""An offer's lines as an inquiry's positions give them, and their prices from the price list."""

import hashlib
from collections import Counter
from collections.abc import Iterator, Sequence

from django.utils import translation
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalog import markings
from catalog.former_names import todays_designation
from catalog.models import Article, article_key
from catalog.models.articles import METRE
from catalog.parts import KINDS
from catalog.printing import num
from drives.batch.summing import summed
from drives.desk import texts
from drives.desk.designing import requested
from drives.desk.models import Inquiry, Position
from drives.desk.releasing import parts
from drives.sales.models import Line, OfferRevision
from drives.service.answers import Part
from drives.wording.parts import description

FROM_POSITION = (
    "order", "heading", "design_id", "needed", "availability", "description", "article_key",
)  # fmt: skip


def positions(inquiry: Inquiry) -> list[Position]:
    return list(inquiry.positions.exclude(state=Position.State.DROPPED).select_related("design"))


def wanted(inquiry: Inquiry, language: str) -> list[Line]:
    """Unsaved, and without prices."""
    with translation.override(language):
        return [line for position in positions(inquiry) for line in _lines(position)]


def _lines(position: Position) -> Iterator[Line]:
    seen: Counter[str] = Counter()
    for order, part in enumerate(parts.lines_of(position)):
        [every] = summed([(position.number, [part], position.quantity)])
        name, needed = part["designation"], position.metres or every["quantity"]
        seen[name] += 1
        # A design of an earlier release may call its belt by a name that now means another.
        today = todays_designation(name) if position.is_drive else name
        yield Line(
            # A part keeps its line, with what was typed there, when the design changes.
            key=hashlib.sha256(f"{position.number} {name} {seen[name]}".encode()).hexdigest()[:16],
            position=position.number,
            order=order,
            heading=_heading(position),
            design=position.design,
            needed=needed,
            quantity=needed,
            availability="" if position.article_key else part["availability"],
            article_key=position.article_key if today == name else article_key(today),
            designation=today,
            description=description(every) if position.is_drive else _of_part(position, part),
            unit=METRE if position.metres else "",
            their_number=position.their_number,
            left_out=bool(part.get("kept")),
        )


def _of_part(position: Position, part: Part) -> str:
    if position.in_place_of:
        message = _("Same section and size, offered in place of the make %(make)s")
        return message % {"make": position.in_place_of}
    return capfirst(str(KINDS.get(part["kind"], "")))


def _heading(position: Position) -> str:
    if not position.design:
        return position.name or _("Parts")
    drives = _("%(count)s × drive to design %(design)s") % {
        "count": num(position.quantity),
        "design": position.design.reference,
    }
    return f"{position.name} · {drives}" if position.name else drives


def _digest(lines: Sequence[Line]) -> str:
    def content(line: Line) -> list[object]:
        # What is empty is left out, so that a draft of an earlier release stays current.
        more = [] if line.design_id else [line.article_key, line.unit, line.their_number]
        return [line.key, line.needed, line.heading, line.description, *filter(None, more)]

    return texts.fingerprint("", *map(content, lines))


def are_current(revision: OfferRevision) -> bool:
    """Whether the positions would give these lines today."""
    return revision.source == _digest(wanted(revision.offer.inquiry, revision.language))


def reword(draft: OfferRevision, language_before: str) -> None:
    """Put the lines into the draft's language. No figure changes."""
    inquiry = draft.offer.inquiry
    both = zip(wanted(inquiry, language_before), wanted(inquiry, draft.language), strict=True)
    words = {old.key: (old, new) for old, new in both}
    own = list(draft.lines.exclude(position=None))
    was_current = draft.source == _digest([old for old, _new in words.values()])
    for line in own:
        old, new = words.get(line.key, (line, line))
        for name in ("heading", "description"):
            if getattr(line, name) == getattr(old, name):
                setattr(line, name, getattr(new, name))
    Line.objects.bulk_update(own, ["heading", "description"])
    if was_current:
        draft.source = _digest([new for _old, new in words.values()])


def pin_drives(draft: OfferRevision) -> None:
    """On sending, each line remembers the version of the design that it offers."""
    for position in positions(draft.offer.inquiry):
        if position.design:
            draft.lines.filter(position=position.number).update(drive=position.design.newest())


def reprice(draft: OfferRevision) -> None:
    price(own := list(draft.lines.all()), draft.currency)
    for line in own:
        line.save()


def take_over(draft: OfferRevision) -> None:
    """Follow the positions and the price list. Free lines and what was typed stay."""
    lines = wanted(draft.offer.inquiry, draft.language)
    draft.source = _digest(lines)
    before = {line.key: line for line in draft.lines.all()}
    for index, line in enumerate(lines):
        if old := before.pop(line.key, None):
            if old.needed != line.needed:
                old.quantity = line.quantity
            old.unit = line.unit or old.unit
            old.their_number = line.their_number or old.their_number
            for name in FROM_POSITION:
                setattr(old, name, getattr(line, name))
            lines[index] = old
    draft.lines.filter(key__in=before, position__isnull=False).delete()
    lines += [line for line in before.values() if line.position is None]
    price(lines, draft.currency)
    for line in lines:
        line.revision = draft
        line.save()


def articles(lines: Sequence[Line]) -> list[Article | None]:
    """Each line's row of the price list. A free line may name it by its number."""
    keys = [line.article_key or article_key(line.designation) for line in lines]
    named = Article.objects.in_bulk(keys, field_name="key")
    return [
        named.get(key) or (numbered(line.article_number) if line.position is None else None)
        for key, line in zip(keys, lines, strict=True)
    ]


def numbered(article_number: str) -> Article | None:
    """None unless exactly one article has the number."""
    if not article_number:
        return None
    found = list(Article.objects.filter(article_number__iexact=article_number)[:2])
    return found[0] if len(found) == 1 else None


def price(lines: Sequence[Line], currency: str) -> None:
    """A price that was typed stays. One in another currency is no price: nothing is converted."""
    for line, article in zip(lines, articles(lines), strict=True):
        listed = article if article and article.currency == currency else Article()
        line.price_typed |= line.unit_price not in (None, line.list_price)
        if not line.price_typed:
            line.unit_price = listed.price
        line.list_price, line.unit_cost = listed.price, listed.cost
        if article and (line.position or not line.article_number):
            line.article_number = article.article_number
        if article:
            line.make, line.unit = article.make, article.unit_label or line.unit


def name_part(line: Line) -> None:
    """Read a free line's designation as a marking. Words that name no one part stay."""
    match = markings.find_part(line.designation)
    # A count in the text would be lost.
    part = match.part if match.quantity in (None, line.quantity) else None
    if named := part or requested.listed_article(line.designation):
        line.designation = named.designation
    line.article_key = named.key if isinstance(named, Article) and named.separate else ""


def currency_of(inquiry: Inquiry) -> str | None:
    """That of the price list, if it has just one for these parts."""
    found = articles(wanted(inquiry, inquiry.language))
    currencies = {one.currency for one in found if one and one.price is not None}
    return currencies.pop() if len(currencies) == 1 else None
