"""What can be offered for the words of a wanted part, and what is taken without asking."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from catalog import markings
from catalog.articles import articles_of, same_maker, size_of
from catalog.markings import Marking, Reading, vocabulary
from catalog.markings.marking import PULLEY
from catalog.markings.products import Known
from catalog.markings.text import capitals
from catalog.models import Article, article_key
from catalog.models.articles import METRE, PIECE
from catalog.parts import Part
from drives.intake.part_lists import articles_named

_NO_GRADES = re.compile(f"{vocabulary.ASIDES}|{vocabulary.BELT_NOUNS}")


@dataclass(frozen=True, slots=True)
class Choice:
    """One of the operator's articles, or a part of the catalogue that has none."""

    key: str
    designation: str
    make: str
    article: Article | None
    # The make that was asked for, if this is not known to be of it.
    in_place_of: str = ""

    @property
    def by_the_metre(self) -> bool:
        return bool(self.article and self.article.unit == METRE)


class Choices(NamedTuple):
    # The articles first, and of those the make that was asked for.
    offered: list[Choice]
    taken: Choice | None


def choices_for(wanted: Sequence[tuple[str, Reading]], catalogue: Known) -> list[Choices]:
    """For the words of each part and their reading, in the same few queries for any number."""
    sized = list(dict.fromkeys(marking for _words, read in wanted for marking in read.markings))
    articles = dict(zip(sized, articles_of(sized), strict=True))
    parts = {marking: _parts(marking, catalogue) for marking in sized}
    named = [markings.named_part(words, reading, catalogue) for words, reading in wanted]
    texts = [words for words, _reading in wanted] + [part.designation for part in named if part]
    listed = dict(zip(texts, articles_named(texts, shortest_number=1), strict=True))
    found = []
    for (words, reading), part in zip(wanted, named, strict=True):
        own = [*listed[words], *(listed[part.designation] if part else [])]
        own += [article for marking in reading.markings for article in articles[marking]]
        made = [part] if part else []
        made += [other for marking in reading.markings for other in parts[marking]]
        offered = _offered(own, made, reading.marking, listed[words], catalogue)
        taken = _taken(words, reading, part, offered, catalogue)
        found.append(Choices(list(offered.values()), taken))
    return found


def _parts(marking: Marking, catalogue: Known) -> list[Part]:
    """Single belts are not the size of a band, and one band is not that of a mixed set."""
    if not marking.sized or len(set(marking.ribs)) > 1:
        return []
    parts = markings.parts_of(marking, catalogue)
    return [part for part in parts if part.offered and (part.ribs or not marking.banded)]


def _offered(
    articles: list[Article],
    parts: list[Part],
    marking: Marking | None,
    called: list[Article],
    catalogue: Known,
) -> dict[str, Choice]:
    """By their keys. `called` are the articles whose very designation or number was written."""
    asked = (marking.maker or marking.make) if marking else ""
    by_key = {part.key: part for part in parts}
    # A marking's parts are of the maker that it names, unless the catalogue lacks that one.
    as_asked = {article.key for article in called}
    if marking and not marking.make:
        as_asked |= by_key.keys()

    def choice(key: str, designation: str, article: Article | None) -> Choice:
        make, part = article.make if article else "", by_key.get(key)
        if not make and part and part.profile:
            make = catalogue.products[part.profile].profile.series.maker
        other = asked and key not in as_asked and not same_maker(asked, make)
        return Choice(key, designation, make, article, asked if other else "")

    own = [choice(article.key, article.designation, article) for article in articles]
    own.sort(key=lambda option: bool(option.in_place_of))
    offered = {option.key: option for option in own}
    for key, part in by_key.items():
        if key not in offered:
            offered[key] = choice(key, part.designation, None)
    return offered


def _taken(
    words: str, reading: Reading, part: Part | None, offered: dict[str, Choice], catalogue: Known
) -> Choice | None:
    """The one match. Another make is never taken without a person, nor is one of several."""
    named = offered[part.key] if part else None
    if named and named.article:
        return named
    own = {option: option.article for option in offered.values() if option.article}
    key = article_key(words)
    literal = [
        option
        for option, article in own.items()
        if article.article_number in (words, words.upper()) or option.key.split(" #")[0] == key
    ]
    if literal:
        return literal[0] if len(literal) == 1 else None
    marking = reading.marking
    if not marking or reading.unknown or reading.alternatives:
        return named
    if named and (marking.named or not own):
        return named
    fitting = [
        option
        for option, article in own.items()
        if not option.in_place_of and _is_all_that_was_asked(article, marking, words)
    ]
    # Words that name the ordinary belt do not mean another of the catalogue's ranges.
    if len(fitting) != 1 or (named and catalogue.parts.get(fitting[0].key)):
        return None
    return fitting[0]


def _is_all_that_was_asked(article: Article, marking: Marking, words: str) -> bool:
    """A size says nothing of a range, a pulley's bore or a fabric, so those need a person."""
    more = (marking.series, marking.bore_type, marking.fabric, marking.flanges is not None)
    bored_pulley = marking.kind == PULLEY and (marking.bore_mm or marking.bush)
    if not marking.complete or any(more) or bored_pulley:
        return False
    maker, range_words = _words(marking.maker), _words(marking.make)
    if marking.form:
        # The reader takes a word such as Carbon for the tooth form's name, and it is a grade too.
        range_words |= set(re.findall(r"[A-Z]{4,}", _NO_GRADES.sub(" ", capitals(words))))
    return (
        (article.size, article.breadth) == size_of(marking)
        and article.unit == (METRE if marking.by_the_metre else PIECE)
        and range_words - maker <= _words(f"{article.make} {article.designation}")
    )


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W_]+", text.upper()))
