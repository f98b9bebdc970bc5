"""Every registered kind of belt has its words, and every trait its words and its drawing."""

from typing import get_args, get_type_hints

import pytest

from drives import service
from drives.engine.answer import Traits
from drives.engine.kinds import KINDS
from drives.reports.drawing import ACCENT, section
from drives.wording import kinds, traits
from tests.duties import FAN_DRIVE


def values_of(trait):
    return set(get_args(get_type_hints(Traits)[trait]))


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.name)
def test_a_kind_names_its_families(kind):
    assert kinds.WORDS[kind.name].families.keys() == kind.families.keys()


@pytest.mark.parametrize(
    ("trait", "table"),
    [
        ("size_field", traits.SIZE_UNITS),
        ("diameter", traits.DIAMETERS),
        ("diameter", traits.DIAMETER_HEADINGS),
        ("tension_of", traits.SPAN_TENSIONS),
    ],
)
def test_every_value_of_a_trait_has_words(trait, table):
    assert table.keys() == values_of(trait)


def test_a_breadth_is_said_in_its_own_unit():
    said = {traits.breadth({"breadth": value}, 4) for value in values_of("breadth")}
    assert said == {"4 mm wide", "4 belts", "4 ribs"}


@pytest.mark.django_db
def test_every_section_is_drawn_as_what_it_is():
    answer = service.check(FAN_DRIVE | {"belt_count": 7})

    def pieces_of_belt(value):
        shapes = section(answer | {"traits": answer["traits"] | {"section": value}}, (100.0, 50.0))
        return sum(shape.startswith("<polygon") and ACCENT in shape for shape in shapes)

    drawn = {value: pieces_of_belt(value) for value in values_of("section")}
    # Seven ribs make two Kraftbänder, and one ribbed belt.
    assert drawn == {"flat": 1, "wedges": 7, "bands": 2, "ribs": 1}
