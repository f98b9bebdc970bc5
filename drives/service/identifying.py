"""What a marking names and what the catalogue has in that size, as JSON holds it."""

from collections.abc import Mapping, Sequence
from typing import NotRequired, TypedDict, TypeGuard

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog import markings
from catalog.articles import articles_of
from catalog.markings import Marking, Reading
from catalog.markings.products import Known
from catalog.models import Article
from catalog.parts import Part
from drives.engine.catalogue import Catalogue
from drives.intake.entries import Entries, Invalid
from drives.intake.fields import Field
from drives.service import snapshot
from drives.service.answers import Errors

# A text that is too long for a marking is answered like any other that is none.
FIELDS = {"marking": Field(gettext_lazy("Marking of a belt, pulley or bush"), max_length=100_000)}


class PartInSize(TypedDict):
    """Stock and prices are given to an engineer only. An amount is a decimal, as text."""

    kind: str
    designation: str
    # The range, the pulley system or the bush size; for a belt also its profile's slug.
    group: str
    profile: str | None
    quantity: int
    availability: str
    article_number: str | None
    url: str
    stock: NotRequired[int | None]
    currency: NotRequired[str | None]
    unit_price: NotRequired[str | None]
    price: NotRequired[str | None]


class OwnArticle(TypedDict):
    """One of the operator's articles, of any make. Stock and prices are for an engineer only."""

    designation: str
    article_number: str | None
    make: str | None
    # `piece`, `m`, or another word from the price list.
    unit: str
    # What tells it from another article of the same designation.
    key: NotRequired[str]
    stock: NotRequired[int | None]
    currency: NotRequired[str | None]
    unit_price: NotRequired[str | None]


class Identity(TypedDict):
    """One reading. A figure that the text does not give is null."""

    kind: str | None
    section: str | None
    belt_length_mm: float | None
    belt_width_mm: float | None
    belt_count: int | None
    teeth: int | None
    diameter_mm: float | None
    grooves: int | None
    bore_mm: float | None
    bush: str | None
    make: str | None
    rated: bool
    parts: list[PartInSize]
    articles: list[OwnArticle]
    message: str


class Identified(Identity):
    ignored: list[str]
    # Those of the ignored words and numbers that were not understood.
    unknown: list[str]
    alternatives: list[Identity]


def identify(request: object, prices: bool = False) -> Identified | Errors:
    """What a marking names: a belt, a pulley or a bush, and the catalogue's parts in that size."""
    try:
        entries: Entries = Entries(request, FIELDS)
        entries.require("marking")
        entries.raise_errors()
    except Invalid as invalid:
        return {"errors": invalid.errors}
    return identified([markings.read(str(entries.by_name["marking"]))], prices)[0]


def identified(
    readings: Sequence[Reading], prices: bool, multiples: Sequence[int] = ()
) -> list[Identified]:
    """In a few queries for all of them. A reading's parts are needed its multiple of times.

    A text with an unknown word may name something else, so it gets neither parts nor articles.
    """
    catalogue, ranges = snapshot.current(), markings.known()
    sure = [marking for reading in readings if not reading.unknown for marking in reading.markings]
    sure = list(dict.fromkeys(sure))
    articles = dict(zip(sure, articles_of(sure), strict=True))
    parts = {marking: _on_offer(marking, ranges) for marking in sure}
    catalogue.expect(part.designation for found in parts.values() for part in found)

    def identity(reading: Reading, multiple: int) -> Identity:
        if not (marking := reading.marking) or reading.unknown:
            return _identity(reading, [], [], [reading.doubt])
        lines = [_line(part, marking, prices, catalogue, multiple) for part in parts[marking]]
        own = [own_article(article, prices) for article in articles[marking]]
        return _identity(reading, lines, own, _remarks(marking, lines, catalogue))

    return [
        {
            **identity(reading, multiple),
            "ignored": list(reading.ignored),
            "unknown": list(reading.unknown),
            "alternatives": [
                identity(Reading(other, unknown=reading.unknown), multiple)
                for other in reading.alternatives
            ],
        }
        for reading, multiple in zip(readings, multiples or [1] * len(readings), strict=True)
    ]


def _identity(
    reading: Reading, parts: list[PartInSize], articles: list[OwnArticle], remarks: list[str]
) -> Identity:
    marking = reading.marking or Marking("")
    return {
        "kind": marking.kind or None,
        "section": marking.section or None,
        "belt_length_mm": marking.length_mm,
        "belt_width_mm": marking.width_mm,
        "belt_count": marking.count,
        "teeth": marking.teeth,
        "diameter_mm": marking.diameter_mm,
        "grooves": marking.grooves,
        "bore_mm": marking.bore_mm,
        "bush": marking.bush or None,
        "make": marking.make or None,
        "rated": marking.rated,
        "parts": parts,
        "articles": articles,
        "message": " ".join(filter(None, [reading.message, *remarks])),
    }


def own_article(article: Article, prices: bool) -> OwnArticle:
    line: OwnArticle = {
        "designation": article.designation,
        "article_number": article.article_number or None,
        "make": article.make or None,
        "unit": article.unit,
    }
    if prices:
        priced = article.price is not None
        line["key"], line["stock"] = article.key, article.stock
        line["currency"] = article.currency if priced else None
        line["unit_price"] = str(article.price) if priced else None
    return line


def is_identified(answer: Mapping[str, object]) -> TypeGuard[Identified]:
    return "alternatives" in answer


def parts_in_size(marking: Marking, prices: bool) -> list[PartInSize]:
    """Those on offer. A section alone has no size, and so no parts."""
    catalogue = snapshot.current()
    return [
        _line(part, marking, prices, catalogue) for part in _on_offer(marking, markings.known())
    ]


def _on_offer(marking: Marking, ranges: Known) -> list[Part]:
    found = markings.parts_of(marking, ranges) if marking.sized else []
    return [part for part in found if part.offered]


def _line(
    part: Part, marking: Marking, prices: bool, catalogue: Catalogue, multiple: int = 1
) -> PartInSize:
    article = catalogue.article(part.designation)
    line: PartInSize = {
        "kind": part.kind,
        "designation": part.designation,
        "group": part.group,
        "profile": part.profile or None,
        "quantity": _quantity(part, marking) * multiple,
        "availability": str(part.availability),
        "article_number": (article and article.article_number) or None,
        "url": part.url,
    }
    if prices:
        line["stock"] = article.stock if article else None
        line["currency"] = line["unit_price"] = line["price"] = None
    if prices and article and article.price is not None:
        line["currency"], line["unit_price"] = article.currency, str(article.price)
        line["price"] = str(article.price * line["quantity"])
    return line


def _quantity(part: Part, marking: Marking) -> int:
    """Single belts stand in for a band rib by rib."""
    if part.ribs:
        bands = marking.ribs.count(part.ribs) if marking.banded else 0
        return bands or marking.quantity or 1
    return marking.count or marking.quantity or 1


def remarks(marking: Marking, parts: list[PartInSize]) -> list[str]:
    """What the reader of these parts must know."""
    return _remarks(marking, parts, snapshot.current())


def _remarks(marking: Marking, parts: list[PartInSize], catalogue: Catalogue) -> list[str]:
    if not marking.rated:
        return []
    if not marking.sized:
        return [_("The marking gives no size.")]
    if not parts:
        return [_("The catalogue has no part of this size.")]
    found = []
    slugs = (one["profile"] for one in parts if one["profile"])
    if marking.banded and not any(catalogue[slug].banded for slug in slugs):
        found.append(_("The catalogue has no Kraftband of this size. These are single belts."))
    if marking.make:
        message = _("The catalogue does not have %(make)s. These are its own parts of that size.")
        found.append(message % {"make": marking.make})
    return found
