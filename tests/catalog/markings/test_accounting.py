"""Every word and number has a role, is set aside as harmless, or keeps a part from being chosen."""

import pytest
from pytest import approx

from catalog.markings import find_part, read

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    ("text", "unknown"),
    [
        ("Kettenrad Z 40", "Kettenrad"),
        ("Passfeder A 20", "Passfeder"),
        ("Schraubensatz für Taperbuchse 2012-38", "Schraubensatz"),
        ("Bordscheibe für Zahnscheibe 36-8M-30", "Bordscheibe"),
        ("Taperbuchse 2012-40 Edelstahl", "Edelstahl"),
        ("Taperbuchse für SPB 250x4", "Taperbuchse"),
        ("Riemen für Zahnscheibe 36-8M-30", "Riemen"),
        ("Keilriemenscheibe für Taperbuchse 2012", "Keilriemenscheibe"),
        ("Keilriemen SPB 2500 Bohrung 20", "Bohrung 20"),
        ("SPB 2500 4", "4"),
        ("39 SPB 2500", "39"),
        ("A 17x1000", "17"),
        ("SPB 2800 20x2800", "20"),
        ("4711 1200-8M-30", "4711"),
    ],
)
def test_what_is_not_understood_gets_a_question(text, unknown):
    reading, match = read(text), find_part(text)
    assert reading.unknown == (unknown,)
    assert reading.marking.count is None
    assert match.part is None and match.candidates
    assert f"With “{unknown}” it may be something else" in match.message


@pytest.mark.parametrize(
    ("text", "aside"),
    [
        ("SK SPZ 1250 Lw 12/19", "12/19"),
        ("SK SPZ 1250 schwarz", "schwarz"),
        ("SK SPZ 1250 für Lüfter Halle 3", "Lüfter Halle 3"),
        ("Pos. 3 SK SPZ 1250", "Pos. 3"),
    ],
)
def test_an_aside_is_shown_and_changes_nothing(text, aside):
    reading = read(text)
    assert (reading.ignored, reading.unknown, reading.marking.count) == ((aside,), (), None)
    assert find_part(text).part.designation == "SK SPZ 1250 Ld"


@pytest.mark.parametrize(
    ("text", "section", "width_mm", "metres"),
    [
        ("HTD 8M 30 Rolle 50m", "8M", 30, 50),
        ("20 m 32 AT10 Meterware", "AT10", 32, 20),
        ("2,5 m 32 AT10 Meterware", "AT10", 32, 2.5),
        ("5 m HTD 8M 30", "8M", 30, 5),
        ("8M 30 Meterware 5m", "8M", 30, 5),
        ("2 Rollen à 50 m HTD 8M 30", "8M", 30, 50),
        ("H 100 Meterware", "H", 25.4, None),
    ],
)
def test_metre_goods_are_belts_without_a_length(text, section, width_mm, metres):
    reading = read(text)
    belt = reading.marking
    assert (belt.kind, belt.section, belt.width_mm, belt.metres) == (
        "belt",
        section,
        width_mm,
        metres,
    )
    assert (belt.by_the_metre, belt.length_mm, belt.rated) == (True, None, False)
    assert (reading.ignored, reading.alternatives) == ((), ())


@pytest.mark.parametrize(
    ("text", "section", "length_mm"),
    [
        ("282-H3M-400 SLEEVE", "3M", 282),
        ("190-XL-400mm SLEEVE", "XL", 482.6),
        ("21/ SPB 3870 SLEEVE", "SPB", 3870),
        ("PJ 1168 / 460J-238 SLEEVE", "PJ", 1168),
    ],
)
def test_a_sleeve_is_no_finished_belt(text, section, length_mm):
    reading = read(text)
    belt = reading.marking
    assert (belt.section, belt.length_mm, belt.variant) == (section, length_mm, "sleeve")
    assert (reading.ignored, find_part(text).candidates) == ((), ())


@pytest.mark.parametrize(
    ("text", "section", "length_mm", "breadth"),
    [
        ("PL 1321 / 520L-10", "PL", 1321, 10),
        ("2x 10PJ1270", "PJ", 1270, 10),
        ("1270 PJ 10", "PJ", 1270, 10),
        ("400J6", "PJ", 1016, 6),
        ("H750", "H", 1905, None),
        ("390 H 100 (990.6 mm)", "H", 990.6, 25.4),
        ("240L50", "L", 609.6, 12.7),
        ("89.6-MXL-025 B112", "MXL", 227.58, 6.35),
        ("800 MXL 025", "MXL", 203.2, 6.35),
        ('1200-8M-30 (47.24")', "8M", 1200, 30),
        ("BB 136 3523Le", "BB", 3523, None),
    ],
)
def test_a_size_in_inches_and_in_mm(text, section, length_mm, breadth):
    reading = read(text)
    belt = reading.marking
    assert (belt.kind, belt.section, belt.length_mm) == (
        "belt",
        section,
        approx(length_mm, abs=0.01),
    )
    assert (belt.width_mm or belt.count, reading.ignored) == (breadth, ())


def test_a_pulleys_style_is_set_aside():
    reading = read("24-5M-15 6F")
    assert (reading.marking.teeth, reading.ignored, reading.unknown) == (24, ("6F",), ())


def test_a_grade_behind_the_size_is_another_make():
    reading = read("1440-H8M-50-AP")
    assert (reading.marking.make, reading.unknown) == ("Conti Advance Pro", ())
    assert find_part("1440-H8M-50-AP").part is None


def test_the_maker_and_the_series_are_told_apart():
    ours, other = read("optibelt SK SPB 2360").marking, read("Gates Super HC SPA 2000").marking
    assert (ours.maker, ours.series, ours.make) == ("optibelt", "SK", "")
    assert (other.maker, other.series, other.make) == ("Gates", "", "Gates Super HC")
