"""What the reader asks of each kind of belt."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from catalog.markings.clues import Brands
from catalog.markings.marking import Marking
from catalog.markings.products import Known, Product
from catalog.markings.standards import Section
from catalog.markings.text import Text
from catalog.models import BeltLength
from catalog.parts import Part

# How far a section's name may be something else. From SHORT on, it is a letter or a bare number,
# which is not taken for a section beside a word for other goods.
CERTAIN, STANDARD, SPELLED_OUT, UNHEARD_OF, SHORT, INCH_CODE, LETTER = range(7)

SectionFinder = Callable[[Text, Known], Iterator[Section]]


@dataclass(frozen=True)
class Family:
    # By their doubt, from CERTAIN to LETTER.
    section_finders: Mapping[int, SectionFinder]
    # Takes the words that make the section another one.
    settled: Callable[[Section, Text, Known], Section]
    read: Callable[[Text, Section, Brands, Known], list[Marking]]
    # A product's belts of one length that fit the marking.
    belts: Callable[[Product, BeltLength, Marking], Iterator[Part]]
    # Of the products of a section, those that a marking without a name means.
    ordinary: Callable[[list[Product]], list[Product]]
    # A pattern that every text matches in which one of the finders finds a section.
    hint: str
    # Whether `+` joins the belts of one set.
    in_sets: bool = False
    # Whether a pulley without a word for its bore is the plain-bored one.
    plain_bore_is_usual: bool = False
    # Finds the second name of a belt whose first is known: the A38 of `4L400/A38`.
    second_name: Callable[[Text, Section], Section | None] = lambda _text, _section: None
