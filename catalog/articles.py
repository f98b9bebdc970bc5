"""The operator's articles by their size, whatever their make."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from django.db.models import Q
from django.utils.translation import gettext as _

from catalog import markings
from catalog.markings.marking import BELT, BUSH, Marking, Reading
from catalog.markings.products import Known
from catalog.markings.vocabulary import SAME_MAKER
from catalog.models import Article
from catalog.spreadsheets.contents import some_of

_SIZES_PER_QUERY = 10_000
_MOST_CALLED = 30
# Words that makers' names share.
_FIRM_WORDS = {"GMBH", "CO", "KG", "AG", "SE", "LTD", "INC", "GROUP", "GRUPPE", "ANTRIEBSTECHNIK"}


class Size(NamedTuple):
    """What interchangeable articles share. A marking may leave the breadth open."""

    name: str = ""
    # A width, the ribs, the grooves, or the bore of a bush.
    breadth: float | None = None


def size_of(marking: Marking | None) -> Size:
    """Empty for a section alone. Metre goods have a size without a length."""
    if marking is None or not (marking.sized or marking.by_the_metre):
        return Size()
    if marking.kind == BUSH:
        return Size(f"bush {marking.bush}", marking.bore_mm and round(marking.bore_mm, 1))
    if marking.kind != BELT:
        extent = f"z{marking.teeth}" if marking.teeth else f"d{marking.diameter_mm or 0:g}"
    else:
        extent = "" if marking.by_the_metre else str(round(marking.length_mm or 0))
    words = [
        marking.kind,
        marking.section,
        marking.variant,
        "banded" * bool(marking.banded),
        extent,
    ]
    ribs = marking.ribs[0] if len(set(marking.ribs)) == 1 else None
    breadth = ribs or marking.grooves or marking.width_mm or marking.overall_width_mm
    return Size(" ".join(filter(None, words))[:80], breadth and round(breadth, 1))


def sure_size(reading: Reading) -> Size:
    """Empty where an unknown word may say what the thing is, or where it is a set of several."""
    marking = reading.marking
    if marking is None or reading.unknown or (marking.quantity or 1) > 1:
        return Size()
    return size_of(marking)


def articles_of(wanted: Sequence[Marking | None]) -> list[list[Article]]:
    """For each marking, the operator's articles of that size, in two queries for all of them.

    What is in stock comes first, then the catalogue's own parts. An article that is a belt of the
    catalogue has that range's maker as its `make`, unless it names one itself.
    """
    sizes = [size_of(marking) for marking in wanted]
    names = sorted({size.name for size in sizes} - {""})
    any_breadth = {size.name for size in sizes if size.breadth is None}
    breadths = {size.breadth for size in sizes} - {None}
    by_name: dict[str, list[Article]] = defaultdict(list)
    for start in range(0, len(names), _SIZES_PER_QUERY):
        some = names[start : start + _SIZES_PER_QUERY]
        in_breadth = Q(size__in=any_breadth.intersection(some)) | Q(breadth__in=breadths)
        for article in Article.objects.filter(in_breadth, size__in=some):
            by_name[article.size].append(article)
    catalogue = markings.known() if by_name else None
    for articles in by_name.values():
        articles.sort(key=lambda article: (not article.stock, article.separate))
        for article in articles:
            if catalogue and not article.make and not article.separate:
                part = catalogue.parts.get(article.key)
                if part and part.profile:
                    article.make = catalogue.products[part.profile].profile.series.maker
    return [
        [article for article in by_name[size.name] if size.breadth in (None, article.breadth)]
        for size in sizes
    ]


def articles_called(text: str) -> list[Article]:
    """The articles with this number, or else the first that have all of its words."""
    if numbered := list(Article.objects.filter(article_number=text)[:_MOST_CALLED]):
        return numbered
    words = [Q(designation__icontains=word) for word in text.split()[:8]]
    return list(Article.objects.filter(*words, size="")[:_MOST_CALLED]) if len(text) > 2 else []


def maker_words(name: str) -> frozenset[str]:
    return frozenset(re.findall(r"[^\W_]+", name.upper())) - _FIRM_WORDS


def same_maker(name: str, other: str) -> bool:
    """Conti is Continental, and Gates is Gates GmbH."""
    words, others = maker_words(name), maker_words(other)
    pairs = (sorted((word, another), key=len) for word in words for another in others)
    if any(short == long or (len(short) > 3 and long.startswith(short)) for short, long in pairs):
        return True
    return any(names & words and names & others for names in SAME_MAKER)


def shared_number_warning(number: str, others: Sequence[str]) -> str:
    message = _("The article number %(number)s also belongs to: %(articles)s.")
    return message % {"number": number, "articles": some_of(others)}


def read_size(designation: str, catalogue: Known) -> Size:
    if not markings.may_be_a_marking(designation, catalogue):
        return Size()
    return sure_size(markings.read(designation, catalogue))


def read_size_of_new(instance: Article, raw: bool, **_signal: object) -> None:
    """Before an article is first saved. The models cannot call the reader, which reads them."""
    if not (raw or instance.pk or instance.size):
        instance.size, instance.breadth = read_size(instance.designation, markings.known())


def read_sizes() -> None:
    """After an update, which may read more. What a person decided about a size stays."""
    articles = Article.objects.exclude(size="", separate=True).order_by()
    stored = list(articles.values_list("pk", "designation", "size", "breadth"))
    if not stored:
        return
    catalogue = markings.known()
    for pk, designation, name, breadth in stored:
        if name:
            size = size_of(markings.read(designation, catalogue).marking)
        else:
            size = read_size(designation, catalogue)
        if size.name and size != (name, breadth):
            Article.objects.filter(pk=pk).update(size=size.name, breadth=size.breadth)
