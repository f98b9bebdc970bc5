"""Timing belts and their pulleys, as stock lists, forums and other makers write them."""

import pytest

from catalog.markings import read

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    "text",
    [
        "1200-8M-30", "HTD 1200–8m–30", "12008M30", "8M-1200-30", "30 8M 1200", "HTD8M-1200-30",
        "1200x8Mx30", "1200.8M.30", "1200_8M_030", "1.200 8M 30,0", "1 200 8M 30", "1'200 8M 30",
        "１２００-8Ｍ-３０", "HTD® 1200-8M-30", "HTD 1200-8-30", "HTD 8M 150T 30mm", "8M Z150 B30",
        "8M z=150 b=30", "1200-8M-30 (150T)", "8M 1200 Lw 30 mm", "HTD 8M Zahnriemen 1200-8M-30",
        "Zahnriemen HTD 8M, Länge 1200 mm, Breite 30 mm", "8M 1200 mm lang, 30 mm breit, 150 Zähne",
        "HTD timing belt 8mm pitch 150 teeth 30mm wide", "8M L1200 W30", "8M 150 Zähne 30 mm",
        "8M 1,2m 30mm", "8M 120 cm x 3 cm", "1200H8M30",
    ],
)  # fmt: skip
def test_one_belt_in_many_spellings(text):
    reading = read(text)
    belt = reading.marking
    assert (belt.kind, belt.section, belt.length_mm, belt.width_mm) == ("belt", "8M", 1200, 30)
    assert (belt.rated, belt.teeth, reading.ignored, reading.alternatives) == (True, 150, (), ())


@pytest.mark.parametrize(
    ("text", "teeth", "width_mm", "bore_type", "bore_mm"),
    [
        ("144-8M-85", 144, 85, "", None),
        ("P36-8M-30", 36, 30, "", None),
        ("22-8M-85", 22, 85, "", None),
        ("36-8M-30F", 36, 30, "", None),
        ("36 8M 30 TL", 36, 30, "taper", None),
        ("P36-8M-30-1615", 36, 30, "taper", None),
        ("8MDC 21 TB 48", 48, 21, "taper", None),
        ("HTD 5M 20T 15mm 8mm bore", 20, 15, "", 8),
        ("Zahnriemenscheibe HTD 8M 36 Zähne für Riemenbreite 30 mm Bohrung 24H7", 36, 30, "", 24),
    ],
)
def test_a_pulley_is_no_belt(text, teeth, width_mm, bore_type, bore_mm):
    reading = read(text)
    pulley = reading.marking
    assert (pulley.kind, pulley.teeth, pulley.width_mm) == ("pulley", teeth, width_mm)
    assert (pulley.bore_type, pulley.bore_mm, pulley.length_mm) == (bore_type, bore_mm, None)
    assert (reading.ignored, reading.alternatives) == ((), ())


@pytest.mark.parametrize(
    ("text", "name", "length_mm", "width_mm"),
    [
        ("STD 1200-8M-30", "S8M (STD)", 1200, 30),
        ("1200-8M-30 STS", "S8M (STD)", 1200, 30),
        ("STD8M 1200 30", "S8M (STD)", 1200, 30),
        ("300 S8M 1200", "S8M (STD)", 1200, 30),
        ("8M 1200 30 (S8M)", "S8M (STD)", 1200, 30),
        ("1200 RPP8 30", "RPP8", 1200, 30),
        ("1200-8M-30 RPP Gold", "RPP8", 1200, 30),
        ("8MGT-640-12", "8MGT", 640, 12),
        ("Poly Chain GT2 8M-1120-21", "8MGT (Poly Chain)", 1120, 21),
        ("1200 8M 30 GT3", "8MGT", 1200, 30),
        ("GT2 200-6", "2MGT", 200, 6),
        ("CTD C8M 1200 21", "C8M (CTD)", 1200, 21),
        ("1400-G14M-20", "14GTR", 1400, 20),
        ("Conti SilentSync B-2240", "SilentSync B", 2240, None),
        ("2000-20M-115", "20M", 2000, 115),
        ("1200-8MXP-30", "8MXP", 1200, 30),
        ("5M280JB", "5M (Polyflex)", 280, None),
        ("2/7M1000JB", "7M (Polyflex)", 1000, None),
    ],
)
def test_another_tooth_form_is_named_and_not_rated(text, name, length_mm, width_mm):
    reading = read(text)
    belt = reading.marking
    assert (belt.kind, belt.length_mm, belt.width_mm) == ("belt", length_mm, width_mm)
    assert (belt.rated, belt.profiles) == (False, ())
    assert name in belt.refusal
    assert not any(one.rated for one in reading.alternatives)


@pytest.mark.parametrize(
    "text",
    [
        "DS8M 1200 30", "STD D8M 1200 30", "25 DT10/1250", "HTD 8M 30 Meterware", "8M-36S-21",
    ],
)  # fmt: skip
def test_another_build_of_the_same_pitch_is_not_rated(text):
    assert not read(text).marking.rated


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("5M 60T 15mm", [("pulley", "timing", None), ("belt", "timing", 300)]),
        ("5M 90T 15mm", [("belt", "timing", 450), ("pulley", "timing", None)]),
        ("Zahnriemen 5M 60T 15mm", [("belt", "timing", 300)]),
        ("HTD 5M 180T 15mm", [("belt", "timing", 900)]),
        ("5M280", [("belt", "timing", 280), ("belt", "v_belt", 280)]),
        ("Zahnriemen 150-8M-30", [("belt", "timing", 1200), ("belt", "timing", 150)]),
        ("1200-8M-30 oder 1280-8M-30", [("belt", "timing", 1200), ("belt", "timing", 1280)]),
    ],
)
def test_two_readings_are_both_given(text, readings):
    reading = read(text)
    assert [(one.kind, one.family, one.length_mm) for one in reading.markings] == readings
    assert ("Or is it" in reading.message) == (len(readings) > 1)


@pytest.mark.parametrize(
    ("text", "ignored"),
    [
        ("Acme 1200 8M HP 30", ("Acme",)),
        ("I need a 1200-8M-30 belt for machine 4711", ("I need a", "machine 4711")),
        ("Pos. 3 1200-8M-30 45,50 €", ("Pos. 3", "45,50 €")),
        ("4711 1200-8M-30", ("4711",)),
    ],
)
def test_unknown_words_are_shown_as_ignored(text, ignored):
    reading = read(text)
    assert (reading.marking.length_mm, reading.marking.width_mm) == (1200, 30)
    assert reading.ignored == ignored
    assert f"Ignored: “{ignored[0]}”" in reading.message


@pytest.mark.parametrize("text", ["2 x 1200-8M-30", "1200-8M-30 2 Stk.", "1200-8M-30 x2"])
def test_a_quantity_is_no_size(text):
    belt = read(text).marking
    assert (belt.quantity, belt.length_mm, belt.width_mm) == (2, 1200, 30)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("840-8M-20 (100T)", "100 teeth make 800 mm, but the marking says 840 mm"),
        ("1200 8M 30 40", "not a marking"),
        ("Kugellager 6205", "No section"),
        ("Motor 132M 7,5 kW", "No section"),
        ("6205 2Z C3", "No section"),
        ("Schraube M8x40 A2", "No section"),
        ("Keilriemen QZ 1000", "“QZ” is no section"),
    ],
)
def test_what_cannot_be_read_says_why(text, cause):
    reading = read(text)
    assert reading.marking is None
    assert cause in reading.message
