"""The one way to print a number or a date, for pages, messages, sheets and mails.

Every figure is rounded half up, as the handbooks do, and grouped by a narrow space from five
digits. Its quantity decides its digits, so one speed or power reads alike wherever it stands.
"""

import math
import re
from dataclasses import dataclass, replace
from datetime import date, datetime
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache

from babel.numbers import get_currency_precision
from django.utils import timezone
from django.utils.translation import get_language

MISSING = "–"
GROUP, MINUS = "\u202f", "−"
# Text passes through, and None is a figure that cannot be had.
Printable = float | Decimal | str | None
# Wide enough for any float, which the default context is not.
_ROUNDING = Context(prec=400, rounding=ROUND_HALF_UP)


def _is_german() -> bool:
    return (get_language() or "").startswith("de")


def localized(digits: str) -> str:
    """Decimal points between digits, as the active language writes them."""
    return re.sub(r"(?<=\d)\.(?=\d)", ",", digits) if _is_german() else digits


@cache
def _last_digit(decimals: int) -> Decimal:
    return Decimal(1).scaleb(-decimals)


def rounded(value: float | Decimal, decimals: int = 0) -> Decimal:
    """Half up. A float's last bits do not count, so 2.675 gives 2.68 as it does on paper."""
    exact = value if isinstance(value, Decimal) else Decimal(f"{value:.14g}")
    return _ROUNDING.plus(_ROUNDING.quantize(exact, _last_digit(decimals)))


@dataclass(frozen=True)
class Digits:
    """How one quantity is printed. Call it with a value."""

    decimals: int
    # A small value gets more decimals, until it has so many digits that count.
    significant: int = 0
    # Whether zeros at the end of the decimals are written.
    padded: bool = True

    def __call__(self, value: Printable) -> str:
        if value is None or isinstance(value, str):
            return value or MISSING
        if not math.isfinite(value):
            return MISSING
        figure = rounded(value, self.decimals_of(value))
        text = f"{figure:,f}".replace(",", GROUP) if abs(figure) >= 10000 else f"{figure:f}"
        whole, _point, decimals = text.replace("-", MINUS).partition(".")
        if not (decimals := decimals if self.padded else decimals.rstrip("0")):
            return whole
        return f"{whole},{decimals}" if _is_german() else f"{whole}.{decimals}"

    @property
    def short(self) -> "Digits":
        """The same figure without the zeros at its end."""
        return replace(self, padded=False)

    def decimals_of(self, value: float | Decimal) -> int:
        # What is this near to zero is the noise of a subtraction.
        if not self.significant or abs(float(value)) < 1e-9:
            return self.decimals
        magnitude = Decimal(f"{value:.{self.significant}g}").adjusted()
        return max(self.decimals, self.significant - 1 - magnitude)


BY_UNIT = {
    "kW": Digits(2, significant=3),
    "Nm": Digits(1, significant=3),
    "N": Digits(0, significant=3),
    "min⁻¹": Digits(1, significant=3, padded=False),
    "m/s": Digits(2, significant=2),
    "Hz": Digits(2),
    "mm": Digits(2),
    "°": Digits(2),
    "kg": Digits(2, significant=2, padded=False),
}


def power(value_kw: Printable) -> str:
    return BY_UNIT["kW"](value_kw)


def torque(value_nm: Printable) -> str:
    return BY_UNIT["Nm"](value_nm)


def force(value_n: Printable) -> str:
    return BY_UNIT["N"](value_n)


def speed(value_rpm: Printable) -> str:
    return BY_UNIT["min⁻¹"](value_rpm)


def belt_speed(value_m_s: Printable) -> str:
    return BY_UNIT["m/s"](value_m_s)


def frequency(value_hz: Printable) -> str:
    return BY_UNIT["Hz"](value_hz)


def length(value_mm: Printable) -> str:
    """A length that results: a centre distance, a span or a pitch diameter."""
    return BY_UNIT["mm"](value_mm)


def angle(value_deg: Printable) -> str:
    return BY_UNIT["°"](value_deg)


def mass(value_kg: Printable) -> str:
    return BY_UNIT["kg"](value_kg)


def factor(value: Printable) -> str:
    return num(value, 2)


_digits = cache(Digits)


def num(value: Printable, decimals: int = 0) -> str:
    """With just so many decimals."""
    return _digits(decimals)(value)


def plain(value: Printable, decimals: int = 4) -> str:
    """With at most so many decimals."""
    return _digits(decimals, padded=False)(value)


def given(value: Printable, unit: str = "") -> str:
    """An entry or a limit, without zeros that nobody typed. 25 hp is 18.64 kW, as in a result."""
    if unit in ("kW", "Nm", "N", "min⁻¹"):
        return BY_UNIT[unit].short(value)
    return plain(value)


def apart(digits: Digits, *values: float) -> Digits:
    """With the decimals that it takes to tell a figure from the limit that it just misses."""
    for more in range(4):
        finer = replace(digits, decimals=digits.decimals + more)
        if len({finer(value) for value in values}) == len(set(values)):
            return finer
    return digits


def signed(value: float | None, decimals: int = 0) -> str:
    """A difference, with its plus sign too."""
    text = num(value, decimals)
    return f"+{text}" if value and text != MISSING and rounded(value, decimals) > 0 else text


def money(amount: float | Decimal | str | None, currency: str | None) -> str:
    """Answers hold an amount as text, which keeps it exact."""
    if amount is None:
        return MISSING
    return f"{price(amount, currency)}\u00a0{currency or ''}".strip()


def price(amount: float | Decimal | str | None, currency: str | None) -> str:
    """With its currency's decimals. Yen have none, unless a unit price has hundredths."""
    if amount is None:
        return MISSING
    exact, decimals = Decimal(str(amount)), get_currency_precision(currency or "")
    return num(exact, max(decimals, 2) if exact % 1 else decimals)


def typed(value: float) -> str:
    """A number for an input field, written so that it reads back with one meaning."""
    text = plain(value, 8).replace(GROUP, "").replace(MINUS, "-")
    return f"{text}0" if re.fullmatch(r"-?[1-9]\d{0,2}[.,]\d{3}", text) else text


def quoted(text: object) -> str:
    """In the active language's quotation marks."""
    return f"„{text}“" if _is_german() else f"“{text}”"


def day(when: date | None) -> str:
    """22.12.2026 in German. English gets ISO 8601, which both sides of the Atlantic read alike."""
    if not when:
        return ""
    return f"{_local(when):%d.%m.%Y}" if _is_german() else f"{_local(when):%Y-%m-%d}"


def moment(when: datetime | None) -> str:
    """The day and the time, in the site's time zone."""
    return f"{day(when)} {_local(when):%H:%M}" if when else ""


def _local(when: date) -> date:
    return timezone.localtime(when) if isinstance(when, datetime) and when.tzinfo else when
