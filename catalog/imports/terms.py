"""What a price is for and in, as a title, a heading or a cell says it: `CHF je 100 Stück`."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.imports import currencies
from catalog.models.articles import METRE, PIECE
from catalog.numbers import PIECES, NumberError
from catalog.spreadsheets.units import PLAIN_WORDS, fold, looks_like_unit, words_of

PIECE_WORDS = frozenset(
    {fold(word) for word in PIECES.factors} - {"", "x"}
    | {"each", "unit", "units", "einheit", "pce", "stueck", "me", "pe", "c62", "h87"}
)
_COUNTS = {"hundert": 100, "hundred": 100, "tausend": 1000, "thousand": 1000}
_COUNTS |= {"dutzend": 12, "dozen": 12}
_COUNT = rf"(1[.,' ]?000|[1-9]\d{{0,2}}|{'|'.join(_COUNTS)})(?![.,]?\d)"
_PIECE = r"(?:st(?:ü|ue)ck|stck|stk|st|pieces?|pcs?|units?|ea)\b\.?"
_PER = r"(?:\b(?:je|pro|per|für|for|à)\b|(?<![\d/])/)\s*"
_MEASURE = (
    r"(?:m|mm|cm|lfm|met(?:er|re)s?|kg|ft|foot|satz|sets?|paar|pairs?|rippe|rib|ve|vpe|pack\w*)"
)
_COUNTED = re.compile(rf"(?i){_PER}{_COUNT}(?!\.\s*[a-z]|\s*(?:%|{_MEASURE}\b))\s*(?:{_PIECE})?")
_ALONE = re.compile(rf"(?i)(?:^|(?<=,))\s*{_COUNT}\s*(?:{_PIECE}|er\b)")
_STATED = re.compile(rf"(?i)\b(?:preiseinheit|price unit|pe)[\s:=]+{_COUNT}")
_PRICES_OF = re.compile(rf"(?i)\b{_COUNT}(?:er|[- ]{_PIECE})[- ]?pr[ei]")
_SINGLE = re.compile(rf"(?i){_PER}{_PIECE}|\beach\b")
_MEASURED = re.compile(
    rf"(?i){_PER}(?:\d+\s*)?(?:{_MEASURE}|karton|box|rolle|roll)\b|\b(?:cents?|rappen|teur|tchf)\b"
)
_METRE = r"(?:(?:lfd\.? ?)?(?:met(?:er|re)s?|m)|lfm|lfdm|lm|mtr)\b\.?"
_PER_METRE = re.compile(rf"(?i){_PER}(?:{_COUNT}\s*)?{_METRE}|\bmeterpreis\w*")
_METRES = re.compile(rf"(?i)(?:{_PER})?(?:{_COUNT}\s*)?{_METRE}")
_OTHER_UNIT = re.compile(
    r"(?i)(?:kg|l|ltr|liter|litre|m2|m²|qm|ft|satz|set|paar|pair|rolle|roll|rol|ve|vpe|pack|pak"
    r"|packung|karton|box|dose|tube|beutel|std|h)\.?"
)
# From how many pieces a price holds: `ab 10 Stk`, `10+`, `1-9 pcs`. A year is no quantity.
_BREAK = re.compile(
    rf"(?i)(?:\b(?:ab|from)|≥|>=)\s*(\d{{1,3}}|[15]000)(?![\d.,/]|\s*%)\s*(?:{_PIECE}|$)"
    rf"|\b(\d+)(?:\+|\s*[-–]\s*\d+\s*(?={_PIECE}))\s*(?:{_PIECE})?"
)
_TAX = r"(?:mwst|ust|mehrwertsteuer|umsatzsteuer|vat|gst|tax)\b\.?"
_RATE = r"(\d{1,2}(?:[.,]\d{1,2})?) ?%"
_BETWEEN = rf"[\s.,]*(?:(?:der|the|of|gesetzl\w*|ges|dt|deutsche\w*|\?\s*%|{_RATE})[\s.,]*)*"
_WITH_VAT = re.compile(
    rf"(?i)\b(?:in[kc]l\w*|inc|einschl\w*|enth[aä]lt\w*|mit|with){_BETWEEN}{_TAX}"
    rf"(?:[\s.,(]*(?:von|at|of)?\s*{_RATE})?|(?:{_RATE}\s*)?{_TAX}\.?\s*(?:included|enthalten|inkl\w*)"
)
_WITHOUT_VAT = re.compile(
    rf"(?i)\b(?:zzgl|zuz\w+|ex[kc]l\w*|ex|ohne|o|plus|without|(?:not|nicht) in[kc]l\w*)"
    rf"{_BETWEEN}{_TAX}|\bnetto|\bnet\b"
)
NO_VAT, VAT_NOT_STATED = Decimal(0), Decimal(-1)
_DATE_OR_RATE = re.compile(
    r"\b\d{1,2}[./](?:\d{1,2}[./])?(?:20)?\d\d\b|\b20\d\d(?:[-/]\d+)*|[\d.,]+ ?%"
)
_ABOUT_PRICES = re.compile(
    r"(?i)preis|price|währung|currency|beträge|amounts|angaben|\b(?:[ve]k|pe)\b"
)
# A freight charge or a minimum order value says nothing of the list's prices.
_CHARGES = re.compile(
    r"(?i)fracht|freight|versand|shipping|porto|mindest|minimum|zuschlag|surcharge"
)
# May follow the name of a price column.
_PRICE_WORDS = (PLAIN_WORDS | PIECE_WORDS) | set(
    """netto net brutto gross aktuell current gueltig valid ab from in je pro per fuer for exkl excl
    ex zzgl plus inkl incl ohne mit mwst ust vat tax vk ek""".split()  # noqa: SIM905
)
_SHORT_REMARKS = {
    "o",
    "all",
    "alt",
    "old",
    "bis",
    "to",
    "am",
    "exw",
    "fca",
    "dap",
    "ddp",
    "uvp",
    "rrp",
}


class Terms(NamedTuple):
    """What was not said is empty."""

    currencies: tuple[str, ...] = ()
    pieces: int | None = None
    # METRE where the prices are for metres and not for pieces.
    unit: str = ""
    # The percentage of VAT that the prices include.
    vat: Decimal | None = None

    def over(self, general: "Terms") -> "Terms":
        counted = self if self.pieces else general
        vat = general.vat if self.vat is None else self.vat
        return Terms(self.currencies or general.currencies, counted.pieces, counted.unit, vat)


def least_quantity(note: str) -> int:
    """From how many pieces the prices under this heading hold."""
    found = _BREAK.search(note)
    return int(found[1] or found[2]) if found else 1


def unit_in_cell(text: str) -> tuple[str, int | None]:
    """What a cell in a column of units says is sold, if anything; for metres also how many."""
    if metres := _METRES.fullmatch(text):
        return METRE, _count(metres[1]) if metres[1] else None
    if _OTHER_UNIT.fullmatch(text):
        return text, None
    return PIECE if fold(text) in PIECE_WORDS else "", None


def vat_question() -> NumberError:
    return NumberError(
        _(
            "The prices include VAT, but at which rate? Give the column a unit such as "
            "“EUR incl. 19 %(percent)s VAT”."
        )
        % {"percent": "%"}
    )


def continues_a_price(text: str) -> bool:
    """Whether these words say more of a price, as `netto` and `€/100 Stk` do."""
    rest = _PER_METRE.sub(" ", _BREAK.sub(" ", _vat(text)[1]))
    rest = _DATE_OR_RATE.sub(" ", _MEASURED.sub(" ", _COUNTED.sub(" ", rest)))
    words = re.findall(r"[^\s,/()]+", _ALONE.sub(" ", rest))
    return bool(text) and all(fold(w) in _PRICE_WORDS or currencies.is_currency(w) for w in words)


@lru_cache(maxsize=256)
def terms_of(note: str) -> Terms:
    """Of a heading's note, or the words in a price's cell. What is unclear is a NumberError."""
    if currencies.is_currency(note):
        return Terms((currencies.named(note),))
    vat, rest = _vat(_BREAK.sub(" ", note))
    pieces, unit, rest = _pieces(rest, _COUNTED, _ALONE)
    found = currencies.named_in(rest)
    for word in words_of(_DATE_OR_RATE.sub(" ", rest).replace("/", " ")):
        known = fold(word) in _PRICE_WORDS | _SHORT_REMARKS or word.strip(".") in found
        if not known and looks_like_unit(word):
            if any(map(str.isdigit, word)):
                raise not_for_pieces(note)
            raise NumberError(_("“%(text)s” is not a currency.") % {"text": word})
    return Terms(tuple(found.values()), pieces, unit, vat)


def terms_in_title(text: str) -> Terms:
    """Of a title, a footnote or a sheet's name, which mostly speak of other things."""
    only_charges = _CHARGES.search(text) and not _ABOUT_PRICES.search(text)
    vat = None if only_charges else _vat(text[:500])[0]
    clauses = [one for one in re.split(r"[;|]|[.,] (?=\D)", text[:500]) if not _CHARGES.search(one)]
    text = ", ".join(clauses)
    found = currencies.named_in(text)
    about = _ABOUT_PRICES.search(text)
    # Fr. is also Friday and Frau, and ft a foot.
    names = [
        code
        for word, code in found.items()
        if len(word) != 2 or re.search(f"in {re.escape(word)}", text)
    ]
    counted = re.search(rf"(?i){_PER}(?:{_COUNT}\s*)?{_PIECE}", text)
    pieces, unit = None, ""
    if about or names or counted:
        pieces, unit, _rest = _pieces(text, _COUNTED, _STATED, _PRICES_OF)
    return Terms(tuple(dict.fromkeys(names)), pieces, unit, vat)


def not_for_pieces(text: str) -> NumberError:
    message = _("Prices must be for one piece, or for a stated number of pieces, not “%(text)s”.")
    return NumberError(message % {"text": text[:100]})


def _pieces(text: str, *patterns: re.Pattern[str]) -> tuple[int | None, str, str]:
    """The number of pieces or metres that a price is for, the unit, and the rest of the text."""
    counts = {_count(count or "1") for count in _PER_METRE.findall(text)}
    unit, rest = METRE if counts else "", _PER_METRE.sub(" ", text)
    for pattern in patterns:
        counts.update(map(_count, pattern.findall(rest)))
        rest = pattern.sub(" ", rest)
    if single := _SINGLE.search(rest):
        counts.add(1)
    if len(counts) > 1 or _MEASURED.search(rest) or (unit and single):
        raise not_for_pieces(text)
    return next(iter(counts), None), unit, _SINGLE.sub(" ", rest)


def _count(text: str) -> int:
    return _COUNTS.get(text.lower()) or int(re.sub(r"\D", "", text))


def _vat(text: str) -> tuple[Decimal | None, str]:
    """The VAT that a text says is included, and the rest of it. Both net and gross is unclear."""
    rest, net = _WITHOUT_VAT.subn(" ", text)
    if not (included := _WITH_VAT.search(rest)):
        return NO_VAT if net else None, rest
    rates = {Decimal(rate.replace(",", ".")) for rate in included.groups() if rate}
    return rates.pop() if len(rates) == 1 and not net else VAT_NOT_STATED, _WITH_VAT.sub(" ", rest)
