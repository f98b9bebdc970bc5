"""Finds the section in a text: one of the catalogue's, or one that is known only by name."""

from collections.abc import Iterator

from catalog.markings import section_names, vocabulary
from catalog.markings.families import FAMILIES
from catalog.markings.family import CERTAIN, SHORT, STANDARD
from catalog.markings.products import Known
from catalog.markings.standards import Section
from catalog.markings.text import Text

MOST_SECTIONS = 8
_FINDERS = sorted(
    [
        (CERTAIN, section_names.named),
        (STANDARD, section_names.between_digits),
        *(finder for family in FAMILIES.values() for finder in family.section_finders.items()),
    ],
    key=lambda finder: finder[0],
)


def certain(text: Text, known: Known) -> Iterator[Section]:
    """Those that are named beyond doubt, the catalogue's own first. They may overlap."""
    for doubt, find in _FINDERS:
        if doubt == CERTAIN:
            yield from find(text, known)


def doubtful(text: Text, known: Known) -> Iterator[Section]:
    """Short names that may be something else, the least doubtful first."""
    other_goods = text.find(vocabulary.OTHER_GOODS)
    for doubt, find in _FINDERS:
        if doubt != CERTAIN and not (other_goods and doubt >= SHORT):
            yield from find(text, known)


def sections_in(text: Text, known: Known) -> list[Section]:
    """All that are named beyond doubt, in order; failing any, the first that may be."""
    found: list[Section] = []
    for section in certain(text, known):
        if not any(section.start < other.end and other.start < section.end for other in found):
            found.append(section)
        if len(found) > MOST_SECTIONS:
            break
    if len(found) == 1 and (second := FAMILIES[found[0].family].second_name(text, found[0])):
        found.append(second)
    if not found and (first := next(doubtful(text, known), None)):
        found = [first]
    found.sort(key=lambda section: section.start)
    return [section_names.with_range(section, known) for section in found]


def settled(section: Section, text: Text, known: Known) -> Section:
    """Takes the section out of the text, with the words that make it another one."""
    text.blank(section.start, section.end)
    return FAMILIES[section.family].settled(section, text, known)
