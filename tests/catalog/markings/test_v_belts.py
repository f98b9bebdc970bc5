"""V-belts, ribbed belts and V-pulleys. Lengths are from Optibelt's product range PR-13.2."""

import pytest

from catalog.markings import find_part, read

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    "text",
    [
        "17B1060", "Keilriemen 1060 x 17", "1100 x 17 Lw",
        "B42", "b-42", "42B", "17 x 1060 Li", "17x1060", "17x11x1060", "B/17 x 1060 Li",
        "B42 17x1060", "B 1100 Lw", "B 1129 La", "Keilriemen B 42 Li 1060 Ld 1100",
        "B 42 (1067 Li)", "Keilriemen Profil B 1060 mm Innenlänge", "Optibelt VB S=C plus B 42",
    ],
)  # fmt: skip
def test_a_classical_belt_by_each_of_its_lengths(text):
    reading = read(text)
    belt = reading.marking
    assert (belt.kind, belt.section, belt.length_mm, belt.rated) == ("belt", "B", 1100, True)
    assert (reading.ignored, reading.alternatives) == ((), ())


@pytest.mark.parametrize(
    ("text", "section", "length_mm", "count", "banded"),
    [
        ("17x1075 Li", "B", 1115, None, None),
        ("22x900", "C", 958, None, None),
        ("10x8x1250", "SPZ", 1250, None, None),
        ("13x8 1250 Ld", "A", 1250, None, None),
        ("10x 13x1000", "A", 1030, 10, False),
        ("100 x SPZ 1250", "SPZ", 1250, 100, False),
        ("XPA 630", "XPA", 630, None, None),
        ("13x1000 A39", "A", 1030, None, None),
        ("SPB 2800 17x2800", "SPB", 2800, None, None),
        ('SPB 2500 (98.4")', "SPB", 2500, None, None),
        ("Z 33 10x 838Li 861Ld", "Z", 861, None, None),
        ("D 315 32x8000", "D", 8075, None, None),
        ("4/ 5V 2950 7493Le", "5V", 7493, 4, True),
        ("A 43½", "A", 1135, None, None),
        ("X17x1060 Li", "BX", 1100, None, None),
        ("B42 flankenoffen", "BX", 1100, None, None),
        ("3xB42", "B", 1100, 3, False),
        ("RB42-3", "B", 1100, 3, True),
        ("SPZ 1000 La", "SPZ", 987, None, None),
        ("1000 SPZ La", "SPZ", 987, None, None),
        ("SPZx1000", "SPZ", 1000, None, None),
        ("SPZ 1000 x 9,7", "SPZ", 1000, None, None),
        ("SPB 2,5 m", "SPB", 2500, None, None),
        ("3R5V1000", "5V", 2540, 3, True),
        ("SPZ 962 Li", "SPZ", 1000, None, None),
        ("12,7x1250 Lw", "SPA", 1250, None, None),
        ("SPZX 1000", "XPZ", 1000, None, None),
        ("Schmalkeilriemen SPA 1.250 mm", "SPA", 1250, None, None),
        ("8 x SPB1250", "SPB", 1250, 8, False),
        ("SPB 2500 x 4", "SPB", 2500, 4, False),
        ("2 Satz à 4 SPB 2500", "SPB", 2500, 8, False),
        ("4er-Satz SPB 2500", "SPB", 2500, 4, False),
        ("3/SPC 5000", "SPC", 5000, 3, True),
        ("Kraftband SPC 5000 4 Rippen", "SPC", 5000, 4, True),
        ("2×5-8V 3750/25J + 2×4-8V 3750/25J", "8V", 9525, 18, True),
        ("5VX1000", "5VX", 2540, None, None),
        ("15N 2540", "5V", 2540, None, False),
        ("3/15J 2540", "5V", 2540, 3, True),
        ("3V400/9N1016", "3V", 1016, None, False),
    ],
)
def test_a_v_belt(text, section, length_mm, count, banded):
    reading = read(text)
    belt = reading.marking
    assert (belt.kind, belt.section, belt.length_mm) == ("belt", section, length_mm)
    assert (belt.count, belt.banded, belt.rated) == (count, banded, True)
    assert (reading.ignored, reading.alternatives) == ((), ())


@pytest.mark.parametrize(
    "text",
    [
        "SPB 250x4", "SPB 250/4", "4 SPB 250", "4SPB250", "250 SPB 4", "SPB 250-4 TB 3020",
        "Keilriemenscheibe SPB Ø250 4 Rillen", "SPB 250 4-rillig", "SPB 250x4 Ø42",
    ],
)  # fmt: skip
def test_a_v_pulley(text):
    reading = read(text)
    pulley = reading.marking
    assert (pulley.kind, pulley.diameter_mm, pulley.grooves) == ("pulley", 250, 4)
    assert (reading.ignored, reading.alternatives) == ((), ())


@pytest.mark.parametrize(
    ("text", "sizes"),
    [
        ("B 1100", [("B", 1140), ("B", 1100)]),
        ("5V 2540", [("5V", 2540), ("5V", 6452)]),
        ("SPZ 630x2", [("SPZ", None), ("SPZ", 630)]),
        ("13x1000 La", [("A", 980), ("AVX13", 1000)]),
        ("4L400 / A38", [("A", 995), ("4L", 1016)]),
        ("A68 4L700", [("A", 1755), ("4L", 1778)]),
        ("B-2240", [("SilentSync B", 2240), ("B", 2280), ("B", 2240)]),
        ("A38/4L400", [("A", 995), ("4L", 1016)]),
        ("XPZ1000/3VX400", [("XPZ", 1000), ("3VX", 1016)]),
    ],
)
def test_two_readings_are_both_given(text, sizes):
    assert [(one.section, one.length_mm) for one in read(text).markings] == sizes
    assert find_part(text).part is None


@pytest.mark.parametrize(
    ("text", "section", "length_mm"),
    [
        ("6PK1200", "PK", 1200),
        ("PH 1016 8 Rippen", "PH", 1016),
        ("22x8x1000", "22x8 (Vario)", 1000),
        ("400K6", "PK", 1016),
        ("4L460", "4L", 1168),
        ("AVX13x1000", "AVX13", 1000),
        ("20x2000 Li", "20", 2000),
        ("8VX 2000", "8VX", 5080),
        ("SPX 1000", "SPX", 1000),
    ],
)
def test_an_unknown_section_is_named(text, section, length_mm):
    reading = read(text)
    belt = reading.marking
    assert (belt.kind, belt.length_mm, belt.rated) == ("belt", length_mm, False)
    assert f"does not have the section {section}," in reading.message


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("B42 1200 Li", "do not agree"),
        ("2-SPC 5600 + 3-SPC 6300", "one kind and length"),
        ("I need a 1200 belt", "No section"),
        ("A4 Papier", "No section"),
        ("Kette 08B-1", "No section"),
    ],
)
def test_what_cannot_be_read_says_why(text, cause):
    assert cause in read(text).problem


@pytest.mark.parametrize(
    ("text", "designations"),
    [
        ("B42", ["VB B 42 (1060 Li/1100 Ld)"]),
        ("B 41,5", ["VB B 41 1/2 (1050 Li/1090 Ld)"]),
        ("SPB2500", ["SK SPB 2500 Ld"]),
        ("5V 1000", ["SK 5V 1000/15N 2540 La"]),
        ("SK SPB2500", ["SK SPB 2500 Ld"]),
        ("4 SPB 250", ["PB SPB 250 × 4", "TB SPB 250 × 4"]),
        ("SPB 250x4 vorgebohrt", ["PB SPB 250 × 4"]),
    ],
)
def test_one_part_or_a_question(text, designations):
    match = find_part(text)
    found = [match.part] if len(designations) == 1 else match.candidates
    assert [part.designation for part in found] == designations
