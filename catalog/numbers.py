"""Numbers as people type them: one parser for forms and spreadsheets, in either language."""

import math
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal

from django.utils.translation import gettext as _

from catalog.printing import plain

MAX_CHARACTERS = 40
_FRACTION = re.compile(r"(?:([0-9]+)[ -])?([0-9]+)/([0-9]+)")
_NUMBER_AND_UNIT = re.compile(
    r"([+-]?) ?((?:[0-9]+[ -])?[0-9]+/[0-9]+(?!/?min)|[0-9.,][0-9.,' ]*?(?:e[+-]?[0-9]+)?)"
    r" ?(1/min|[^0-9.,' ].*|'')?"
)
_TWO_VALUES = re.compile(r"([0-9][0-9.,]*) ?[a-z]* ?/ ?([0-9][0-9.,]*)(?![0-9.,]|/?min) ?(.*)")
_ROUGHLY = re.compile(r"^(?:ca\.?|circa|approx\.?|about|etwa|rd\.|~|≈) ?")
_PLUS_MINUS = re.compile(r"^\s*(?:±|\+ ?/? ?-)")
_DIAMETER = re.compile(r"^(?:[ø⌀∅]|dia\.?) ?| ?[ø⌀∅]$")
_HOURS_AND_DAYS = re.compile(r"([89]|[12][0-9]) ?h? ?[/x×] ?(?:[5-7]|365) ?d?")
_CLOCK = re.compile(r"([0-9]{1,2}):([0-5][0-9])(?::00)? ?(?:h|std\.?)?")
_FRACTION_SIGNS = "¼½¾⅓⅔⅛⅜⅝⅞"
_SPELLINGS = str.maketrans({"−": "-", "–": "-", "’": "'", "⁄": "/", "”": '"', "“": '"', "″": '"'})


class NumberError(ValueError):
    """The text is not a number of the kind asked for; the message says why."""


@dataclass(frozen=True)
class Quantity:
    """What a field holds: its unit, its stated range, and the other units that it accepts."""

    unit: str
    low: float
    high: float
    factors: Mapping[str, float] = field(default_factory=dict)
    whole: bool = False
    # Whether `1.450` means thousands even when 1.45 is in range too.
    prefers_thousands: bool = False
    # Whether `3/2` is a division and `2:1` is 2.
    quotient: bool = False

    def within(self, low: float, high: float) -> "Quantity":
        return replace(self, low=low, high=high)

    def check(self, value: float) -> float:
        """The value, if it is one that the field can hold."""
        if not self.low <= value <= self.high:
            raise NumberError(
                _("Must be between %(low)s and %(high)s.")
                % {"low": plain(self.low), "high": f"{plain(self.high)} {self.unit}".strip()}
            )
        if self.whole and value != int(value):
            raise NumberError(_("Must be a whole number."))
        return int(value) if self.whole else float(value)


@dataclass(frozen=True)
class Reading:
    value: float
    # A unit was converted or a separator taken as thousands: show how it was read.
    converted: bool = False


_INCH = dict.fromkeys(["in", '"', "''", "inch", "inches", "zoll"], 25.4)
_HORSEPOWER = dict.fromkeys(["hp", "bhp", "h.p", "horsepower"], 0.745699872) | dict.fromkeys(
    ["ps", "cv"], 0.73549875
)
_WATTS = {"w": 0.001, "watt": 0.001, "watts": 0.001, "kilowatt": 1, "kilowatts": 1}
_METRES = {"cm": 10, "m": 1000} | {
    f"{prefix}{word}": factor
    for prefix, factor in [("milli", 1), ("centi", 10), ("zenti", 10), ("", 1000)]
    for word in ("meter", "meters", "metre", "metres")
}
_PER_MINUTE = ["rpm", "u/min", "upm", "1/min", "/min", "min-1", "min^-1", "r.p.m", "umdr./min"]
_PER_MINUTE += ["rev/min", "revs/min", "r/min", "tr/min"]
_HOURS = [
    hours + a_day
    for hours in ("h", "hr", "hrs", "hour", "hours", "std", "std.", "stunde", "stunden")
    for a_day in ("", "/d", "/day", "/tag", "aday", "perday", "protag", "jetag", "amtag")
]
_POUND_N = 4.4482216152605
_POUND_FEET = dict.fromkeys(["lbfft", "lbf·ft", "lbf-ft", "lb-ft", "ft-lb"], _POUND_N * 0.3048)
POWER = Quantity("kW", 0.0001, 5000, _WATTS | _HORSEPOWER)
SPEED = Quantity("min⁻¹", 0.1, 30000, dict.fromkeys(_PER_MINUTE, 1), prefers_thousands=True)
FREQUENCY = Quantity("Hz", 0.1, 1000, {"hertz": 1})
LENGTH = Quantity("mm", 1, 5000, _METRES | _INCH | dict.fromkeys(["ft", "feet"], 304.8))
CENTER = LENGTH.within(10, 15000)
SHAFT = LENGTH.within(2, 500)
RATIO = Quantity("", 0.05, 50, quotient=True)
TEETH = Quantity("", 1, 1000, whole=True)
TORQUE = Quantity("Nm", 0.0001, 5_000_000, {"knm": 1000, "ncm": 0.01, "n·m": 1} | _POUND_FEET)
FORCE = Quantity(
    "N", 0.1, 5_000_000, {"kn": 1000, "dan": 10, "lbf": _POUND_N}, prefers_thousands=True
)
TEMPERATURE = Quantity("°C", -100, 400, {"c": 1, "°": 1})
HOURS = Quantity("h", 0, 24, dict.fromkeys(_HOURS, 1))
PERCENT = Quantity("%", 0, 50)
_PIECES = ["x", "×", "st", "stk", "stck", "stück", "stueck", "pc", "pcs", "piece", "pieces", "ea"]
PIECES = Quantity("", 1, 10_000, dict.fromkeys(_PIECES, 1), whole=True)


def read_number(text: str, quantity: Quantity, unit: str = "") -> Reading:
    """The value of a typed number in the quantity's unit, or a NumberError.

    `unit`, such as a column's, holds if the text names none.
    """
    value, converted = _read(text, quantity, unit)
    return Reading(quantity.check(float(value)), converted)


def read_decimal(text: str, quantity: Quantity) -> Decimal:
    """The exact value, as money needs it. The range settles two readings, but is not checked."""
    text = re.sub(r"(?<=[0-9])[.,][-–]{1,2}(?= |$)", "", text.strip())
    if (ahead := re.fullmatch(r"([^\d\s-]+) ?(\d.*)", text)) and _unit_name(
        ahead[1]
    ) in quantity.factors:
        text = f"{ahead[2]} {ahead[1]}"
    return _read(text, quantity, "")[0]


def _read(text: str, quantity: Quantity, unit: str) -> tuple[Decimal, bool]:
    text = text.strip()
    if len(text) > MAX_CHARACTERS:
        raise NumberError(_("Too long for a number."))
    tidy = _ROUGHLY.sub("", _tidy(text))
    if quantity.unit == LENGTH.unit:
        tidy = _DIAMETER.sub("", tidy)
    if quantity.quotient:
        tidy = re.sub(r" ?: ?1$", "", tidy)
    if quantity.unit == HOURS.unit and (hours := _hours(tidy)) is not None:
        return hours, True
    _refuse_two_values(text, tidy, quantity, unit)
    match = _NUMBER_AND_UNIT.fullmatch(tidy)
    if not match or _has_raised_digit(text):
        raise NumberError(_("“%(text)s” is not a number.") % {"text": text})
    sign, digits, unit = match[1], match[2].strip(), match[3] or unit
    found = number_readings(digits)
    if "/" in digits and quantity.unit == LENGTH.unit and not unit:
        raise NumberError(_("Is “%(text)s” in inches? Please add the unit.") % {"text": text})
    factor = unit_factor(unit, quantity) * (-1 if sign == "-" else 1)
    readings = [number * Decimal(str(factor)) for number in found]
    if not all(map(math.isfinite, readings)):
        raise NumberError(_("“%(text)s” is too large a number.") % {"text": text})
    value = readings[0] if len(readings) == 1 else _settled(readings, quantity, factor)
    return value, abs(factor) != 1 or value != readings[0] or "/" in digits


def _settled(readings: list[Decimal], quantity: Quantity, factor: float) -> Decimal:
    """Of a decimal and a thousands reading, the one that the field can hold."""
    fitting = [one for one in readings if quantity.low <= float(one) <= quantity.high]
    if quantity.whole:
        fitting = [one for one in fitting if one == int(one)][-1:]
    if quantity.prefers_thousands and abs(factor) == 1:
        fitting = fitting[-1:]
    if len(fitting) == 2:
        small, large = (plain(float(one)) for one in readings)
        raise NumberError(
            _("Do you mean %(small)s or %(large)s? Please type it that way.")
            % {"small": small, "large": f"{large} {quantity.unit}".strip()}
        )
    return (fitting or readings)[0]


def _hours(tidy: str) -> Decimal | None:
    """`24/7` is hours a day and days a week; `7:30` is hours and minutes."""
    if match := _HOURS_AND_DAYS.fullmatch(tidy):
        return Decimal(match[1])
    if match := _CLOCK.fullmatch(tidy):
        return int(match[1]) + Decimal(match[2]) / 60
    return None


def _refuse_two_values(text: str, tidy: str, quantity: Quantity, unit: str) -> None:
    """A slash makes a fraction only as inches and horsepower are written: `3/8"`, `1/3 hp`."""
    match = _TWO_VALUES.fullmatch(tidy)
    if not match or quantity.quotient or not match[2].strip("0"):
        return
    if any(sign in text for sign in _FRACTION_SIGNS):
        return
    if match[1].isdigit() and match[2].isdigit():
        above, below = int(match[1]), int(match[2])
        usual = above == 1 or below in (3, 4, 8, 16, 32, 64)
        if above < below and math.gcd(above, below) == 1 and usual:
            in_horsepower = _unit_name(match[3] or unit) in _HORSEPOWER
            if in_horsepower or quantity.unit == LENGTH.unit:
                return
    if quantity.unit in (POWER.unit, SPEED.unit):
        message = _("“%(text)s” is two values. Is it a two-speed motor? Give one speed at a time.")
    else:
        message = _("“%(text)s” is two values. Which one do you mean?")
    raise NumberError(message % {"text": text})


def number_readings(digits: str) -> list[Decimal]:
    """What unsigned digits can mean: one value, or for `1.100` the decimal and the thousands."""
    if (fraction := _FRACTION.fullmatch(digits)) and int(fraction[3]):
        return [int(fraction[1] or 0) + Decimal(fraction[2]) / int(fraction[3])]
    if re.fullmatch(r"[1-9][0-9]{0,2}[.,][0-9]{3}", digits):
        decimal = Decimal(digits.replace(",", "."))
        return [decimal, decimal * 1000]
    if re.fullmatch(r"([0-9]+[.,]?[0-9]*|[.,][0-9]+)(e[+-]?[0-9]{1,3})?", digits):
        return [Decimal(digits.replace(",", "."))]
    grouped = r"([1-9][0-9]{0,2}([.,' ])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]+))?"
    if match := re.fullmatch(grouped, digits):
        return [Decimal(f"{match[1].replace(match[2], '')}.{match[3] or 0}")]
    raise NumberError(
        _("“%(text)s” is not a number: check its points and commas.") % {"text": digits}
    )


def _has_raised_digit(text: str) -> bool:
    """A power, an index or a footnote. Normalising would make 10² a hundred and two."""
    digits = (c for c in text.replace("⁻¹", "") if c not in _FRACTION_SIGNS)
    return any(unicodedata.category(c) == "No" for c in digits)


def _tidy(text: str) -> str:
    spaced = re.sub(
        f"([{_FRACTION_SIGNS}])", r" \1", text.translate(_SPELLINGS).replace("⁻¹", "-1")
    )
    normal = unicodedata.normalize("NFKC", spaced).translate(_SPELLINGS)
    return " ".join(_PLUS_MINUS.sub("", normal.lower()).split())


def _unit_name(unit: str) -> str:
    name = _tidy(unit).replace(" ", "")
    return name.removesuffix(".") or name


def unit_factor(unit: str, quantity: Quantity) -> float:
    """What one of the unit is in the quantity's own, or a NumberError."""
    factors = {"": 1, _tidy(quantity.unit): 1, **quantity.factors}
    if (name := _unit_name(unit)) in factors:
        return factors[name]
    if quantity.unit:
        message = _("“%(unit)s” is not a unit of this field, which is in %(own)s.")
        raise NumberError(message % {"unit": unit, "own": quantity.unit})
    raise NumberError(_("This field takes a plain number, without “%(unit)s”.") % {"unit": unit})
