"""Which article a row of a price list is about: by its designation, or by its article number."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from catalog import markings
from catalog.articles import Size, maker_words, same_maker, size_of, sure_size
from catalog.models import article_key
from catalog.parts import Part
from catalog.spreadsheets.contents import some_of

MOST_EXPLAINED = 200
_MOST_CANDIDATES = 12


@dataclass(frozen=True, slots=True)
class Found:
    key: str
    designation: str
    # Why no part was found. A question is one that leaving the row out would not answer.
    problem: str = ""
    question: bool = False
    # How a designation in other words was read.
    reading: str = ""
    by_number: bool = False
    # Whether the key is that of a part of the catalogue.
    is_part: bool = False
    # The designations of the parts that a person may say it is.
    candidates: tuple[str, ...] = ()
    # The size that it has for sure, which is read later for a part, and the one that it may have.
    size: Size | None = None
    likely_size: Size | None = None
    # That size in words.
    size_text: str = ""
    make: str = ""
    # It is of a make that the catalogue does not have this part from.
    other_make: bool = False
    by_the_metre: bool = False


class Finder:
    """`stored` has the designation and the article number of each article, by its key."""

    def __init__(self, stored: Mapping[str, tuple[str, str]]) -> None:
        self.stored, self.catalogue = stored, markings.known()
        self.explained = 0
        self.no_part = _("No part of the catalogue has this designation.")
        self.makers = {
            slug: maker_words(product.profile.series.maker)
            for slug, product in self.catalogue.products.items()
        }
        self.all_makers = frozenset().union(*self.makers.values())
        self.numbered: dict[str, list[str]] = defaultdict(list)
        for key, (_designation, number) in stored.items():
            if number:
                self.numbered[_loosely(number)].append(key)

    def __call__(self, name: str, number: str, make: str = "") -> Found:
        """`make` is what a maker's column says."""
        key = article_key(name)
        if len(name) > 100 or len(key) > 200:
            return Found("", name, _("The designation is longer than 100 characters."), True)
        if not key:
            return self._by_number(number)
        found = self.by_designation(name, make)
        if found.is_part or not self.with_number(number) or key in self.stored or found.other_make:
            return found
        if (own := self._by_number(number)).is_part:
            # The operator's own text for it, unless that names some other part.
            if own.designation in found.candidates:
                numbered = replace(found, key=own.key, designation=own.designation)
                return replace(numbered, is_part=True, by_number=True)
            if not (found.candidates or found.likely_size):
                return replace(own, make=found.make)
        return found

    def by_designation(self, name: str, make: str = "") -> Found:
        key, unknown = article_key(name), self.no_part
        # A wholesaler's list is mostly other goods. Saying why for each would take minutes.
        if self.explained >= MOST_EXPLAINED and not markings.may_name_a_part(name, self.catalogue):
            return Found(key, name, unknown, size=Size(), make=make)
        match = self._match(name, make)
        part, several = match.part, (match.quantity or 1) > 1
        if part and not several and self._is_made_by(part, make):
            reading = "" if match.exact else match.message
            return Found(part.key, part.designation, reading=reading, is_part=True, make=make)
        self.explained += 1
        parts = (part,) if part else match.candidates[:_MOST_CANDIDATES]
        read = markings.read(name, self.catalogue)
        marking, problem = read.marking, match.message
        named = marking.make if marking else ""
        other_make = bool(named) or (
            bool(make) and not any(self._is_made_by(p, make) for p in parts)
        )
        if part and several:
            message = _("Is this the price of %(count)s pieces or of one? Name the part alone.")
            problem = message % {"count": match.quantity}
        elif part:
            message = _("It is of another make (%(make)s). The catalogue has: %(parts)s.")
            problem = message % {"make": make, "parts": part.designation}
        elif not parts:
            problem = f"{unknown} {match.message}".strip()
        return Found(
            key,
            name,
            problem,
            question=bool(parts),
            candidates=tuple(part.designation for part in parts),
            size=sure_size(read),
            likely_size=size if (size := size_of(marking)).name else None,
            size_text=marking.description if marking else "",
            make=make or (marking.maker or named if marking else "")[:60],
            other_make=other_make and bool(marking),
            by_the_metre=bool(marking and marking.by_the_metre and not marking.metres),
        )

    def with_number(self, number: str) -> list[str]:
        """The keys of the stored articles that have it."""
        return self.numbered.get(_loosely(number), []) if number else []

    def _match(self, name: str, make: str) -> markings.Match:
        """A maker of the catalogue may settle which of its ranges is meant."""
        match = markings.find_part(name, self.catalogue)
        if not (match.part and self._is_made_by(match.part, make)):
            for word in sorted(maker_words(make) & self.all_makers):
                if (named := markings.find_part(f"{word} {name}", self.catalogue)).part:
                    return named
        return match

    def _is_made_by(self, part: Part, make: str) -> bool:
        """A pulley or a bush may be from any maker of the catalogue. Conti is Continental."""
        makers, words = self.makers.get(part.profile, self.all_makers), maker_words(make)
        return not words or any(same_maker(make, maker) for maker in makers)

    def _by_number(self, number: str) -> Found:
        if not number:
            return Found("", "", _("The designation is missing."), question=True)
        keys = self.with_number(number)
        keys = [key for key in keys if self.stored[key][1] == number] or keys
        if len(keys) == 1:
            is_part = self.catalogue.parts.get(keys[0]) is not None
            return Found(keys[0], self.stored[keys[0]][0], by_number=True, is_part=is_part)
        if keys:
            message = _("Several parts have this article number: %(parts)s. Add the designation.")
            names = some_of([self.stored[key][0] for key in keys])
            return Found("", "", message % {"parts": names}, question=True)
        return Found("", "", _("No article has this number yet. Add its designation."))


def _loosely(number: str) -> str:
    """A spreadsheet drops the zeros of 000815."""
    return number.casefold().lstrip("0")
