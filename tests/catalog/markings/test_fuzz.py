"""Seeded: the reader never fails, does bounded work, and reads all that the catalogue prints."""

import random
import re
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from catalog import markings
from catalog.markings.reader import MOST_CHARACTERS
from catalog.models import article_key

pytestmark = pytest.mark.django_db

PIECES = [
    "8M", "5M", "14M", "8MDC", "S8M", "T5", "AT10", "XL", "L", "H", "GT", "GT2", "RPP", "STD", "JB",
    "SPB", "XPZ", "8V", "3VX", "25J", "15N", "PK", "J", "A", "B", "BX", "HB", "Z", "T", "D", "P",
    "HP", "La", "Li", "Ld", "KB", "TB", "HTD", "mm", "Zähne", "Breite", "Rillen", "Rippen", "Stk",
    "Bohrung", "Scheibe", "Riemen", "Gates", "BLUE POWER 2", "oder", "pitch", "x", "×", "+", "-",
    "-", "/", "|", ",", ".", "=", "(", '"', "Ø", "½", "²", "ß", "\0", "\ud800", "٣", "0", "00", "1",
    "2", "4", "17", "30", "36", "42", "250", "1060", "1200", "2012", "1.200", "1/2", "9" * 30,
    "m", "cm", "4L", "AVX13", "R", "MXL", "F", "2,5",
]  # fmt: skip


def examine(text, catalogue):
    reading = markings.read(text, catalogue)
    assert reading.message.endswith((".", "?")), text
    assert markings.may_be_a_marking(text, catalogue) or not reading.marking, text
    if reading.unknown:
        match = markings.find_part(text, catalogue)
        assert match.exact or not match.part, text
    for one in reading.markings:
        figures = [one.length_mm, one.width_mm, one.count, one.quantity, one.teeth, one.grooves]
        figures += [one.diameter_mm, one.bore_mm]
        assert all(figure is None or 0 < figure < 1e6 for figure in figures), text
        if not one.rated:
            assert not markings.parts_of(one, catalogue), text
        elif one.sized:
            assert all(part.kind == one.kind for part in markings.parts_of(one, catalogue)), text


def test_pieces_of_markings_in_any_order():
    chance, catalogue = random.Random(13), markings.known()
    for _ in range(3000):
        pieces = chance.choices(PIECES, k=chance.randint(1, 8))
        examine("".join(one + chance.choice(["", " ", " "]) for one in pieces), catalogue)


SHAPES = [
    "SPB 2500", "4 x SPZ 1250 Lw", "3/SPC 5000", "B 42", "17x1500 Li", "13x8x1000", "5V 1000",
    "B 42 17x1060", "SPB 250x4", "TB SPA 200 x 3", "1200-8M-30", "HTD 5M 180T 15mm", "P36-8M-30",
    "2 x 390 H 100", "25 T10/1250", "27 T5/20-2", "10 PJ 1270", "PL 1321 / 520L-10", "400J6",
    "Taperbuchse 2012-28", "20 m 32 AT10 Meterware", "AVX 13x1050", "SPB 2500 2 Stk.", "A68 4L700",
    "Kraftband SPC 5000 4 Rippen", "Scheibe 8M 36 Zähne Breite 30 Bohrung 24",
]  # fmt: skip


def test_no_digit_goes_unexplained():
    """A number that is put into a marking changes the reading, or is named as not understood.

    The strays are primes, so that none is a size of the marking said once more.
    """
    chance, catalogue = random.Random(15), markings.known()
    dropped = []
    for _ in range(1500):
        words = chance.choice(SHAPES).split()
        before = markings.read(" ".join(words), catalogue)
        stray = str(chance.choice([7, 29, 47, 83, 131, 617, 3307, 47111]))
        form = chance.choice(["#", "#", "#x", "x#", "/#", "-#", "(#)", "# mm", "Ø#", "# Li", "#T"])
        words.insert(chance.randint(0, len(words)), form.replace("#", stray))
        text = " ".join(words)
        after = markings.read(text, catalogue)
        named = any(stray in phrase for phrase in after.ignored)
        used = after.markings != before.markings and any(
            uses(marking, float(stray)) for marking in after.markings
        )
        if after.marking and not (named or used):
            dropped.append(text)
    assert dropped == []


def uses(marking, number):
    """Whether a figure of the marking is that number, or comes from it by a change of unit."""
    figures = [value for value in vars(marking).values() if type(value) in (int, float)]
    figures += marking.ribs
    converted = [number * factor for factor in (0.001, 0.254, 2.54, 25.4)]
    return (
        number in figures
        or f"{number:g}" in f"{marking.length_given} {marking.section} {marking.bush}"
        or any(abs(figure - size) <= 0.03 * size for figure in figures for size in converted)
    )


@settings(max_examples=200)
@given(st.text())
def test_any_text(text):
    examine(text, markings.known())
    assert markings.find_part(text).message or markings.find_part(text).exact


@pytest.mark.parametrize("text", ["Part 123", "Kugellager 6205-2RS", "Schraube M8x40"])
def test_other_goods_are_sifted_out_unread(text):
    assert not markings.may_name_a_part(text, markings.known())


def calls_for(text, catalogue):
    calls = []
    sys.setprofile(lambda *event: calls.append(None))
    try:
        markings.read(text, catalogue)
    finally:
        sys.setprofile(None)
    return len(calls)


@pytest.mark.parametrize("piece", ["1", "1 ", "8M ", "a ", "B42+", "SPB 2500+", "1-", "x", "TB "])
@pytest.mark.parametrize("start", ["", "1200-8M-30 ", "B42 "])
def test_the_work_grows_no_faster_than_the_text(start, piece):
    """Counted in calls, since no test measures time. A longer text is refused unread."""
    catalogue = markings.known()
    short, long = (start + piece * (size // len(piece)) for size in (35, MOST_CHARACTERS - 20))
    for text in (short, long):
        markings.read(text, catalogue)
    assert calls_for(long, catalogue) <= 1.5 * len(long) / len(short) * calls_for(short, catalogue)
    assert calls_for(start + piece * 100_000, catalogue) < 100


@pytest.mark.slow
def test_every_designation_of_the_catalogue_reads_back():
    """Through the reader itself, not by the look-up of exact names that `find_part` tries first."""
    catalogue = markings.known()
    for part in catalogue.parts.listed.values():
        reading = markings.read(part.designation, catalogue)
        assert reading.marking and not reading.ignored, part.designation
        found = markings.parts_of(reading.marking, catalogue)
        assert part.designation in [one.designation for one in found]


def test_a_designation_survives_another_spelling():
    chance, catalogue = random.Random(14), markings.known()
    for part in chance.sample(list(catalogue.parts.listed.values()), 600):
        text = re.sub("[ ]", lambda _: chance.choice([" ", "  ", "\u00a0"]), part.designation)
        noun = {"belt": "Riemen", "pulley": "Scheibe", "bush": "Buchse"}[part.kind]
        found = markings.search(f"{noun} {text.lower()} schwarz")
        assert article_key(part.designation) in [one.key for one in found], part.designation
