"""From a text to its readings: first the section, then the words, then the numbers."""

import re
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.markings import bushes, clues, sections, vocabulary
from catalog.markings.families import FAMILIES
from catalog.markings.marking import BELT, OPEN_ENDED, Marking, Reading, Unreadable
from catalog.markings.products import Known, known
from catalog.markings.standards import Section
from catalog.markings.text import Text, capitals, in_mm, tidy, value_of, word
from catalog.models import article_key

MOST_CHARACTERS = 300
# Where one marking ends and the next begins, the surest first.
_BREAKS = (r"\+", rf";|\||&|{word('ODER|OR|UND|AND|BZW')}", r", | / |=|\(", r"/", " ")
# `Taperbuchse 2012 D 28` names no belt of the section D.
_BUSH_ALONE = rf"^[^0-9]*(?:{vocabulary.BUSH_NOUNS})[ .:-]*[0-9]{{4}}"
_SPACED_THOUSANDS = r"(?<![0-9.,/-])([1-9]) (?=[0-9]{3}(?![0-9]))"


class _Scan(NamedTuple):
    text: Text
    names: clues.Brands
    sections: list[Section]


def read(text: str, catalogue: Known | None = None) -> Reading:
    """Never raises: a text that is no marking gives a reading with a `problem`."""
    if len(text) > 10 * MOST_CHARACTERS or len(tidied := tidy(text)) > MOST_CHARACTERS:
        problem = _("At most %(count)s characters.") % {"count": MOST_CHARACTERS}
        return Reading(problem=problem)
    catalogue = catalogue or known()
    reading = _read(in_mm(tidied), catalogue)
    if part := catalogue.parts.listed.get(article_key(tidied)):
        # The catalogue's own designation is first of all that part.
        ordered = sorted(reading.markings, key=lambda one: one.kind != part.kind)
        return _reordered(reading, ordered) if ordered else reading
    if (joined := re.sub(_SPACED_THOUSANDS, r"\1", tidied)) != tidied:
        # `SPZ 2 500` is a belt of 2500 mm, or a pulley with two grooves.
        other = _read(in_mm(joined), catalogue)
        if other.marking and _is_listed(other.marking, catalogue):
            explained = () if reading.unknown else reading.markings
            return _reordered(other, [other.marking, *explained])
    return reading


def _is_listed(marking: Marking, catalogue: Known) -> bool:
    return marking.rated and any(
        marking.length_mm in catalogue.products[slug].lengths for slug in marking.profiles
    )


def _reordered(reading: Reading, markings: list[Marking]) -> Reading:
    first, *others = dict.fromkeys(markings)
    return replace(reading, marking=first, alternatives=tuple(others))


def _read(tidied: str, catalogue: Known) -> Reading:
    """A text with several markings has several readings, unless they make up one set."""
    whole = _scanned(tidied, catalogue)
    pieces, is_set = _pieces(whole)
    if len(pieces) == 1:
        reading = _read_one(whole, catalogue)
        if reading.marking and whole.sections and (also := whole.sections[0].also):
            return _reordered(reading, [*reading.markings, *_read(also, catalogue).markings])
        return reading
    if len(pieces) > sections.MOST_SECTIONS:
        return Reading(problem=_("This names many parts. Please enter one at a time."))
    readings = [_read_one(_scanned(piece, catalogue), catalogue) for piece in pieces]
    sized = [index for index, one in enumerate(readings) if one.marking and one.marking.sized]
    if len(sized) < 2:
        return _read_one(whole, catalogue, *sized)
    markings = [marking for index in sized for marking in readings[index].markings]
    ignored: list[str] = []
    unknown: list[str] = []
    for index, reading in enumerate(readings):
        ignored += reading.ignored if index in sized else pieces[index].split()
        unknown += reading.unknown if index in sized else pieces[index].split()
    in_sets = all(one.family and FAMILIES[one.family].in_sets for one in markings)
    if is_set and in_sets and all(marking.kind == BELT for marking in markings):
        try:
            markings = [_as_set(markings)]
        except Unreadable as error:
            return Reading(problem=str(error))
    if in_sets:
        # `4L400/A38` is one belt with two names, and `3 x 4L400/A38` three of them.
        markings = [_sharing(marking, markings) for marking in markings]
        markings.sort(key=lambda one: not one.rated)
    distinct = {(one.size, one.count): one for one in reversed(markings)}
    kept = [one for one in markings if distinct[one.size, one.count] is one]
    words = Reading(ignored=tuple(dict.fromkeys(ignored)), unknown=tuple(dict.fromkeys(unknown)))
    return _reordered(words, kept)


def _sharing(marking: Marking, names: list[Marking]) -> Marking:
    """A make or a count that is said once holds for each name of the belt."""
    made = next((name for name in (marking, *names) if name.make), marking)
    marking = replace(
        marking, make=made.make, maker=made.maker, named=marking.named and not made.make
    )
    counted = next((name for name in (marking, *names) if name.quantity and not name.ribs), marking)
    if marking.kind != BELT or marking.ribs or counted.kind != BELT:
        return marking
    return replace(marking, count=counted.count, quantity=counted.quantity)


def _scanned(tidied: str, catalogue: Known) -> _Scan:
    text = Text(tidied)
    brands = clues.take_names(text, catalogue)
    for match in clues.lengths_in_metres(text)[:3]:
        # `5 m` is a length if the section is named without it.
        before = text.rest
        text.blank(*match.span())
        if (found := sections.sections_in(text, catalogue)) and value_of(match["number"]):
            brands.metres = value_of(match["number"])
            return _Scan(text, brands, found)
        text.rest = before
    return _Scan(text, brands, sections.sections_in(text, catalogue))


def _pieces(scan: _Scan) -> tuple[list[str], bool]:
    """One for each section that is named, and whether they are joined by `+`."""
    text, found, tidied = scan.text, scan.sections, scan.text.typed
    if len(found) < 2 and "+" in tidied and found and FAMILIES[found[0].family].in_sets:
        return tidied.split("+"), True
    cuts = [(0, 0)]
    for one, other in pairwise(found):
        between = text.whole[one.end : other.start]
        breaks = (list(re.finditer(pattern, between)) for pattern in _BREAKS)
        start, end = next((each[-1].span() for each in breaks if each), (0, 0))
        cuts.append((one.end + start, one.end + end))
    ends = [*cuts, (len(tidied), 0)]
    pieces = [tidied[start:end] for (_start, start), (end, _end) in pairwise(ends)]
    return pieces, all(tidied[start:end] == "+" for start, end in cuts[1:])


def _as_set(markings: list[Marking]) -> Marking:
    first = markings[0]
    if any((one.size, one.banded) != (first.size, first.banded) for one in markings):
        raise Unreadable(_("The belts of one set must be of one kind and length."))
    return replace(
        first,
        count=sum(one.count or 1 for one in markings),
        quantity=sum(one.quantity or 1 for one in markings),
        ribs=tuple(ribs for one in markings for ribs in one.ribs),
    )


def _read_one(scan: _Scan, catalogue: Known, main: int = 0) -> Reading:
    """`main` says which section counts, where several are named."""
    text, names, found = scan
    try:
        if not found or (found[0].classical and text.find(_BUSH_ALONE)):
            return _without_section(text, names, catalogue)
        section = found[min(main, len(found) - 1)]
        for other in found:
            if other.name == section.name:
                text.blank(other.start, other.end)
            elif other.listed.products and not section.listed.products:
                text.ignore(other.start, other.end)
            elif (
                other.pitch_mm and section.pitch_mm == other.pitch_mm and not other.listed.products
            ):
                # `8M 1200 30 (S8M)` must not pass for the catalogue's tooth form.
                text.blank(section.start, section.end)
                section = replace(other, start=section.start, end=section.end)
                text.blank(other.start, other.end)
            else:
                text.ignore(other.start, other.end)
        clues.take_grade_suffix(text, names)
        section = sections.settled(section, text, catalogue)
        markings = FAMILIES[section.family].read(text, section, names, catalogue)
        if names.metres:
            markings = [_by_the_metre(marking, names.metres) for marking in markings]
    except Unreadable as error:
        return Reading(problem=str(error))
    # What follows the size and a "for" tells the part's purpose, and not what it is.
    purpose = re.compile(vocabulary.PURPOSE).search(text.whole, section.end)
    reading = _closed(
        text, markings[0], purpose.end() if purpose and markings[0].complete else None
    )
    unknown = any(re.search(r"[^\W\d_]{2}", words) for words in reading.unknown)
    markings = [
        clues.with_products(one, section, names, unknown)
        if one.section == section.name and one.family == section.family
        else one
        for one in markings
    ]
    return _reordered(reading, markings)


def _by_the_metre(marking: Marking, metres: float) -> Marking:
    if marking.variant != OPEN_ENDED or marking.metres not in (None, metres):
        raise Unreadable(_("The lengths in this marking do not agree."))
    return replace(marking, metres=metres)


def _closed(text: Text, marking: Marking, purpose_from: int | None = None) -> Reading:
    """With the account of all that has no role in this marking."""
    text.close(marking.kind, purpose_from)
    noun = tuple(filter(None, [clues.misnomer(text, marking.kind)]))
    ignored, unknown = (
        tuple(dict.fromkeys(noun + rest)) for rest in (text.ignored(), text.unknown())
    )
    return Reading(marking, ignored=ignored, unknown=unknown)


def _without_section(text: Text, names: clues.Brands, catalogue: Known) -> Reading:
    if match := text.find(vocabulary.OTHER_BELTS):
        name = text.typed[match.start() : match.end()]
        text.blank(*match.span())
        return _closed(text, Marking(BELT, section=name, make=names.make, maker=names.maker))
    if bush := bushes.read(text, names, catalogue):
        return _closed(text, bush)
    sections_ = ", ".join(catalogue.sections)
    if about_belts := text.take_all(vocabulary.BELT_NOUNS):
        text.take_all(vocabulary.NEUTRAL)
    stranger = text.find(r"(?<![A-Z])(?!A )[A-Z]{1,4}(?=[ -]?[0-9]{2})")
    if stranger and stranger[0] not in catalogue.words and (about_belts or _is_short(text)):
        message = _("“%(name)s” is no section that the catalogue knows. It has: %(sections)s.")
    else:
        message = _("No section that the catalogue rates is named here. It has: %(sections)s.")
    return Reading(problem=message % {"name": stranger and stranger[0], "sections": sections_})


def _is_short(text: Text) -> bool:
    return bool(re.fullmatch(r"[A-Z]{1,4}[ -]?[0-9]+(?: ?L[A-Z])?", capitals(text.typed)))
