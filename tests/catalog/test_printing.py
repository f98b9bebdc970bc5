"""The one formatter."""

from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from catalog import printing as p
from catalog.notation import cite


@pytest.mark.parametrize(
    ("printed", "english", "german"),
    [
        (lambda: p.plain(900, 0), "900", "900"),
        (lambda: p.quoted("Fan"), "“Fan”", "„Fan“"),
        (lambda: p.force(2000), "2000", "2000"),
        (lambda: p.force(99.96), "100", "100"),
        (lambda: p.force(5.214), "5.21", "5,21"),
        (lambda: p.speed(906.25), "906.3", "906,3"),
        (lambda: p.plain(906.25, 1), "906.3", "906,3"),
        (lambda: p.speed(1450), "1450", "1450"),
        (lambda: p.speed(0.125), "0.125", "0,125"),
        (lambda: p.power(18.6425), "18.64", "18,64"),
        (lambda: p.given(18.6425, "kW"), "18.64", "18,64"),
        (lambda: p.given(22, "kW"), "22", "22"),
        (lambda: p.given(34.925, "mm"), "34.925", "34,925"),
        (lambda: p.power(0.00016), "0.000160", "0,000160"),
        (lambda: p.num(2.675, 2), "2.68", "2,68"),
        (lambda: p.plain(-12500.5), "−12\u202f500.5", "−12\u202f500,5"),
        (lambda: p.num(-0.004, 2), "0.00", "0,00"),
        (lambda: p.signed(0.05, 1), "+0.1", "+0,1"),
        (lambda: p.money("12345.005", "EUR"), "12\u202f345.01\xa0EUR", "12\u202f345,01\xa0EUR"),
        (lambda: p.typed(-12500.5), "-12500.5", "-12500,5"),
        (lambda: p.power(float("nan")), "–", "–"),
        (lambda: p.day(date(2026, 3, 4)), "2026-03-04", "04.03.2026"),
        (
            lambda: p.moment(datetime(2026, 3, 4, 23, 30, tzinfo=UTC)),
            "2026-03-05 00:30",
            "05.03.2026 00:30",
        ),
        (lambda: cite("DELTA, section 3.5"), "DELTA, Section 3.5", "DELTA, Abschnitt 3.5"),
    ],
)
def test_a_figure_in_both_languages(printed, english, german):
    assert printed() == english
    with translation.override("de"):
        assert printed() == german


@given(st.floats(allow_nan=False, allow_infinity=False), st.integers(0, 6))
def test_every_way_of_printing_rounds_alike(value, decimals):
    def read(text):
        return Decimal(text.replace(p.GROUP, "").replace(p.MINUS, "-"))

    assert read(p.num(value, decimals)) == read(p.plain(value, decimals))
    assert read(p.num(value, decimals)) == p.rounded(value, decimals)
    for unit in ("kW", "Nm", "N", "min⁻¹"):
        assert read(p.given(value, unit)) == read(p.BY_UNIT[unit](value))
