"""Prices, price units and stock counts as lists write them."""

import re
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.imports import currencies
from catalog.imports.terms import PIECE_WORDS, Terms, not_for_pieces, terms_of
from catalog.numbers import MAX_CHARACTERS, NumberError, number_readings
from catalog.printing import localized
from catalog.spreadsheets import Cell, Number, cell_text, fold, refuse_failed_formula
from catalog.spreadsheets.cells import refuse_date
from catalog.spreadsheets.formats import format_of

CENT = Decimal("0.01")
MAX_PRICE = Decimal("9999999999.99")
MAX_STOCK = 2_000_000_000

_NO_PRICE = re.compile(
    r"(?:preis|price)?(?:(?:auf|a)anfr(?:age)?|anfrage|aa|(?:up)?on(?:request|application|demand))"
    r"|poa|por|na|ka|tbd|tba|call|ask|nachvereinbarung|tagespreis"
)
_AMOUNT = re.compile(
    r"(?P<before>[^\d\s,+(−–-]*?) ?(?P<sign>[+(−–-]?) ?(?P<also>[€$£]?)"
    r"(?P<digits>[.,]?[0-9](?:[0-9.,' ]*[0-9])?(?:[eE][+-]?[0-9]+)?)(?:[.,][-–]{1,2})?"
    r"(?P<minus>-?)\)? ?(?P<after>\D*|\D*(?:[^\d ] ?/|je|pro|per) ?[0-9.,']+\D*|/ ?10+ ?[^\d ]+)"
)
_DECIMAL_MARK = re.compile(r"[0-9]([.,])(?:[0-9]{1,2}|[0-9]{4,})(?![0-9.,])")
_ENGLISH = re.compile("[$£]")


class Amount(NamedTuple):
    """A price cell's figure, unrounded, and what the cell itself says of it."""

    value: Decimal
    terms: Terms


def decimal_mark(cells: Iterable[Cell]) -> str:
    """The mark that all prices such as `12,50` have, if they agree; it settles `1.200`."""
    found = (_DECIMAL_MARK.search(cell) for cell in cells if isinstance(cell, str))
    marks = {(match[1], bool(_ENGLISH.search(match.string))) for match in found if match}
    own = {mark for mark, english in marks if not english} or {mark for mark, _english in marks}
    return own.pop() if len(own) == 1 else ""


def read_amount(cell: Cell, mark: str = "") -> Amount | None:
    """None for a blank, or for words such as `on request`."""
    if isinstance(cell, str):
        if not cell.strip("-–— "):
            return None
        if not cell[-1].isdigit() and cell[0] != "#" and _NO_PRICE.fullmatch(fold(cell)):
            return None
        readings, words = _readings(cell, mark)
        value, terms = _only(readings), terms_of(words)
        if words and terms == Terms() and fold(words) not in {"netto", "net", *PIECE_WORDS}:
            raise NumberError(_("“%(text)s” is not a currency.") % {"text": words})
    else:
        value, shown = _native(cell), format_of(cell.pattern)
        terms = terms_of(shown.words)
        if terms.currencies and shown.locale_id:
            terms = terms._replace(currencies=(currencies.of_format(cell.pattern),))
        # An English Excel makes this of a German 1.234.
        thousands = 1 <= value < 1000 and value.as_tuple().exponent == -3
        if thousands and shown.decimals is None and not cell.computed:
            _only([value, value * 1000])
    if value < 0:
        raise _not_above_zero()
    if value > MAX_PRICE:
        raise NumberError(_("“%(text)s” is too large a number.") % {"text": cell_text(cell)})
    return Amount(value, terms)


def to_cents(value: Decimal) -> Decimal:
    if not (price := value.quantize(CENT, ROUND_HALF_UP)):
        raise _not_above_zero()
    return price


def read_price(cell: Cell, mark: str = "") -> tuple[Decimal | None, str]:
    """One cell by itself: the price of a piece or None, and the currency that it names, if any."""
    if not (amount := read_amount(cell, mark)):
        return None, ""
    currency = currencies.one_currency(amount.terms.currencies, "")
    return to_cents(amount.value / (amount.terms.pieces or 1)), currency


def read_pieces(cell: Cell, mark: str = "") -> int | None:
    """How many pieces a price is for, from a column of price units. None if it gives no number."""
    text = cell_text(cell)
    if not text.strip("-–— ") or fold(text) in PIECE_WORDS:
        return None
    try:
        if text[0].isdigit():
            count: Decimal | int | None = read_count(cell, mark)
        else:
            count = terms_of(text).pieces or terms_of(f"per {text}").pieces
    except NumberError:
        if re.fullmatch("1[.,]000", text[:5]):
            raise
        count = None
    # Some wholesalers' systems write 0, 1, 2 and 3 for one, ten, a hundred and a thousand.
    if not count or count < 0 or count in (2, 3):
        raise not_for_pieces(text)
    return int(count)


def read_count(cell: Cell, mark: str = "") -> int | None:
    """A whole number of pieces, which may be negative. None for a blank."""
    if isinstance(cell, str):
        if not cell.strip("-–— "):
            return None
        readings, unit = _readings(cell, mark)
        if unit and fold(unit) not in PIECE_WORDS:
            raise NumberError(_("Stock is counted in pieces, not in “%(unit)s”.") % {"unit": unit})
        count = _only([one for one in readings if one == int(one)] or readings)
    else:
        count = _native(cell)
    if abs(count) > MAX_STOCK or count != int(count):
        raise _no_count(cell)
    return int(count)


def read_measure(cell: Cell, mark: str = "") -> int | None:
    """The whole metres or kilograms of a stock, which may be negative. None for a blank."""
    if not cell_text(cell).strip("-–— "):
        return None
    amount = _only(_readings(cell, mark)[0]) if isinstance(cell, str) else _native(cell)
    if abs(amount) > MAX_STOCK:
        raise _no_count(cell)
    return int(amount)


def read_stock(cell: Cell, mark: str = "") -> int | None:
    if (count := read_count(cell, mark)) and count < 0:
        raise _no_count(cell)
    return count


def _no_count(cell: Cell) -> NumberError:
    message = _("“%(text)s” is not a whole number of pieces, from zero up.")
    return NumberError(message % {"text": cell_text(cell)})


def _not_above_zero() -> NumberError:
    return NumberError(_("A price must be above zero. Leave it empty if there is none."))


def _native(cell: Number) -> Decimal:
    number = Decimal(f"{cell:.15g}")
    if not number.is_finite():
        raise NumberError(_("“%(text)s” is not a number.") % {"text": cell_text(cell)})
    return number


def _readings(text: str, mark: str) -> tuple[list[Decimal], str]:
    """What the text can mean, and the word or sign beside it."""
    if text.isascii() and text.isdigit() and len(text) <= MAX_CHARACTERS:
        return [Decimal(text)], ""
    refuse_failed_formula(text)
    refuse_date(text)
    tidy = " ".join(text.replace("’", "'").split())
    match = _AMOUNT.fullmatch(tidy) if len(tidy) <= MAX_CHARACTERS else None
    if not match:
        raise NumberError(_("“%(text)s” is not a number.") % {"text": text[:MAX_CHARACTERS]})
    readings = number_readings(match["digits"].lower())
    # Dollars and pounds come with a decimal point, whatever the other prices have.
    if len(readings) == 2 and mark and not (mark == "," and _ENGLISH.search(text)):
        readings = [readings[mark not in match["digits"]]]
    if match["sign"] not in "+" or match["minus"]:
        readings = [-reading for reading in readings]
    return readings, f"{match['before']}{match['also']} {match['after']}".strip()


def _only(readings: list[Decimal]) -> Decimal:
    if len(readings) > 1:
        small, large = (localized(f"{reading.normalize():f}") for reading in readings)
        message = _("Do you mean %(small)s or %(large)s? Please type it that way.")
        raise NumberError(message % {"small": small, "large": large})
    return readings[0]
