"""One line of a list as people write it: what is wanted, how many, and their own number for it."""

import re
from dataclasses import replace
from functools import cache

from django.utils.translation import gettext as _

from catalog import markings
from catalog.markings import Reading, vocabulary
from catalog.markings.marking import BUSH
from catalog.markings.products import Known
from catalog.markings.text import capitals, value_of
from catalog.printing import plain
from drives.intake.part_lists.contents import METRE, PIECE, WantedPart

_BULLET = re.compile(r"^(?:[\s>*•·◦▪●–—-]|o\s)*(?:\(?\d{1,3}[.)](?=\s)\s*)?")
_LABELLED_NUMBER = re.compile(
    r"(?i)\(?\b(?:(?:unsere|uns\.|our|kunden|customer)[ -]?)?"
    r"(?:(?:mat(?:erial)?|art(?:ikel|icle)?|teile?|sach|ident|sap|lager|item|part|stock)\.?[ -]?"
    r"(?:nr|nummer|no|number|code)\b|(?<=[re] )(?:nr|nummer|no|number|ref)\b|p/n|sku\b)"
    r"[.:#\s]*(?P<number>(?=[\w./-]*\d)\w(?:[\w./-]*\w)?)\)?"
)
# Five digits in a row, or a code of letters and digits such as `ET-0815`.
_OWN_NUMBER = r"(?=[\w./-]*\d{5}|[A-Za-z]{1,4}[-./]\d{3})\w[\w./-]*"
_NUMBER_PLACES = (
    re.compile(rf"^(?P<number>{_OWN_NUMBER})[\s:;|,-]+"),
    re.compile(rf"[\s:;|,(]+(?P<number>{_OWN_NUMBER})\)?$"),
    re.compile(rf"(?<=[\t;|]) *(?P<number>{_OWN_NUMBER}) *(?=[\t;|])"),
)
_AMOUNT = r"(?P<amount>\d{1,5}(?:[.,]\d{1,3})?)"
_METRES = "m|lfm|meter|metres?|meters|mtr"
_PIECES = r"(?:st(?:ü|ue)ck|stc?k|st|pcs?|pieces?|ea)\.?"
_UNIT = rf"(?:(?:(?P<metres>{_METRES})|x)\.?|{_PIECES})"
AMOUNT = re.compile(rf"(?i)(?:(?:menge|anzahl|qty|quantity)[.:\s]*)?{_AMOUNT} ?(?P<unit>{_UNIT})?")
_COLUMN_GAP = r"(?: *[\t;|][\s;|]*| {2,}| ?\.{3,} ?|[:,=] | [-–] )"
# A quantity in a column of its own needs no sign.
_AMOUNT_PLACES = (
    re.compile(rf"(?i){_COLUMN_GAP}{_AMOUNT}\s*(?P<unit>{_UNIT})?$"),
    re.compile(rf"(?i)^{_AMOUNT}(?:\s*(?P<unit>{_UNIT}))?{_COLUMN_GAP}"),
    re.compile(rf"(?i)(?<=[\t;|]) *{_AMOUNT}\s*(?P<unit>{_UNIT})? *(?=[\t;|])"),
)
_LEADING_AMOUNT = re.compile(rf"(?i)^{_AMOUNT}(?: ?(?P<unit>{_UNIT}))? ")
# Where a marking's own count or length of a cut stands, by the figure that it gives.
_COUNT_PLACES = {
    name: (
        re.compile(rf"(?i)^{_AMOUNT} ?(?:{before})"),
        re.compile(rf"(?i)[\s,(]+{_AMOUNT} ?(?:{after})\)?$"),
    )
    for name, before, after in [
        ("quantity", rf"(?:[x×]|{_PIECES}) |[x×](?=\d|SP)", rf"[x×]|{_PIECES}"),
        ("metres", rf"(?:{_METRES}) ", _METRES),
    ]
}
_BETWEEN_PARTS = re.compile(r"(?i)(, |; ?| (?:und|and|sowie|plus|&) )")
_MOST_PARTS_IN_A_LINE = 20


def read_line(text: str, catalogue: Known | None = None, numbered: bool = False) -> WantedPart:
    """If the list's lines are `numbered`, the first number is no quantity."""
    catalogue = catalogue or markings.known()
    text = text.strip()
    rest = _BULLET.sub("", text)
    if numbered:
        rest = re.sub(r"^\d{1,4}[\s;|]+", "", rest)
    rest, customer_number = _without_number(rest, catalogue)
    return replace(_with_amount(rest, catalogue), text=text, customer_number=customer_number)


def read_parts_in(text: str, catalogue: Known, numbered: bool = False) -> list[WantedPart]:
    """One line may name several: `4 x SPB 2500 und 2 x XPZ 1000`."""
    pieces = _BETWEEN_PARTS.split(text)
    groups: list[str] = []
    several = sum(not AMOUNT.fullmatch(piece) for piece in pieces[::2]) > 1
    if several and len(pieces) < 2 * _MOST_PARTS_IN_A_LINE:
        waiting = ""
        for joint, piece in zip(["", *pieces[1::2]], pieces[::2], strict=True):
            if is_part(read_line(piece, catalogue)):
                groups.append(f"{waiting}{joint}{piece}" if waiting else piece)
                waiting = ""
            elif groups:
                groups[-1] += joint + piece
            else:
                waiting += joint + piece
    if len(groups) < 2:
        return [read_line(text, catalogue, numbered)]
    first, *others = groups
    return [read_line(first, catalogue, numbered), *(read_line(part, catalogue) for part in others)]


def is_part(wanted: WantedPart) -> bool:
    """Among unknown words, a letter and a number are rather an address: `A-1010 Wien`."""
    if not (marking := wanted.reading.marking) or not _has_size(wanted.reading):
        return False
    slight = marking.kind == BUSH or len(marking.section) == 1
    nouns = (vocabulary.BELT_NOUNS, vocabulary.PULLEY_NOUNS, vocabulary.BUSH_NOUNS)
    called = any(re.search(noun, capitals(wanted.designation)) for noun in nouns)
    return not (slight and wanted.reading.unknown) or called or wanted.quantity is not None


def wanted_part(
    designation: str, catalogue: Known, amount: float | None = None, in_metres: bool = False
) -> WantedPart:
    """`amount` is a quantity that stands apart from the designation, which may hold one too."""
    reading = markings.read(designation, catalogue)
    if in_metres and reading.marking and not reading.marking.by_the_metre:
        by_the_metre = markings.read(f"{designation} Meterware", catalogue)
        # Only a text without a length: metres of an endless belt make no sense.
        cut = by_the_metre.marking
        if cut and not (cut.metres or cut.length_mm or by_the_metre.unknown):
            reading = by_the_metre
    wanted = WantedPart(designation, designation, reading)
    marking = reading.marking or markings.Marking("")
    if in_metres and (marking.by_the_metre or not marking.sized):
        return replace(wanted, quantity=_whole(amount), unit=METRE)
    if in_metres or (amount and amount % 1 and not marking.by_the_metre):
        message = _("%(quantity)s is no number of pieces. Please enter the quantity.")
        return replace(
            wanted, remark=message % {"quantity": f"{plain(amount or 0)}{' m' * in_metres}"}
        )
    each: float | None = marking.quantity
    if marking.metres:
        each = marking.metres * (marking.quantity or 1)
    counts_rolls = marking.quantity and not marking.metres
    unit = METRE if marking.by_the_metre and not counts_rolls else PIECE
    if not (amount and each):
        return replace(wanted, quantity=_whole(amount or each), unit=unit)
    remark = _("Counted as %(times)s × %(each)s.") % {"times": plain(amount), "each": plain(each)}
    return replace(wanted, quantity=_whole(amount * each), unit=unit, remark=remark * (each != 1))


def without_quantity(wanted: WantedPart) -> WantedPart:
    """With `SPB 2360` as the designation of `4x SPB 2360`, since its quantity stands apart."""
    marking, words = wanted.reading.marking, wanted.designation
    # `2 x 10 m` also says how the metres are to be cut.
    if not marking or (marking.metres and (marking.quantity or 1) > 1):
        return wanted
    for name, places in _COUNT_PLACES.items():
        for match in filter(None, (place.search(words) for place in places)):
            if value_of(match["amount"]) == getattr(marking, name):
                words = _without(words, match)
                wanted = _uncounted(wanted, name)
                break
    return replace(wanted, designation=words)


def _uncounted(wanted: WantedPart, name: str) -> WantedPart:
    def uncounted(marking: markings.Marking) -> markings.Marking:
        if name == "metres":
            return replace(marking, metres=None)
        return replace(marking, quantity=None)

    first, *others = map(uncounted, wanted.reading.markings)
    reading = replace(wanted.reading, marking=first, alternatives=tuple(others))
    return replace(wanted, reading=reading)


def _whole(amount: float | None) -> float | None:
    return int(amount) if amount and amount % 1 == 0 else amount or None


def _has_size(reading: Reading) -> bool:
    return bool(reading.marking and (reading.marking.sized or reading.marking.by_the_metre))


def _without_number(text: str, catalogue: Known) -> tuple[str, str]:
    """The customer's own number has a label, or else the part is understood better without it."""
    if match := _LABELLED_NUMBER.search(text):
        return _without(text, match), match["number"]
    for place in _NUMBER_PLACES:
        if match := place.search(text):
            rest, whole = _without(text, match), markings.read(text, catalogue)
            needed = whole.marking and not any(match["number"] in words for words in whole.ignored)
            in_column = bool(re.search("[\t;|]", text)) and match["number"].isdigit()
            if (in_column or not needed) and _has_size(_with_amount(rest, catalogue).reading):
                return rest, match["number"]
    return text, ""


def _with_amount(text: str, catalogue: Known) -> WantedPart:
    """Most lines are settled by one reading, so the whole is read only when it is needed."""
    whole = cache(lambda: wanted_part(_in_one_line(text), catalogue))
    for place in (*_AMOUNT_PLACES, _LEADING_AMOUNT):
        if not ((match := place.search(text)) and (amount := value_of(match["amount"]))):
            continue
        if place is _LEADING_AMOUNT and _has_size(whole().reading) and not whole().reading.unknown:
            break
        rest = _in_one_line(_without(text, match))
        apart = wanted_part(rest, catalogue, amount, in_metres=bool(match["metres"]))
        marking = apart.reading.marking
        if not match["unit"] and (amount >= 1000 or (marking and marking.quantity)):
            continue
        if marking and marking.complete:
            return apart
        before = whole().reading.marking
        if marking and before and marking.size == before.size:
            return apart
        if not before and (match["unit"] or place is not _LEADING_AMOUNT):
            return apart
    return whole()


def _without(text: str, match: re.Match[str]) -> str:
    return f"{text[: match.start()]} {text[match.end() :]}".strip(" \t,;|:")


def _in_one_line(text: str) -> str:
    return " ".join(re.sub(r"[;|]|\.{3,}", " ", text).split())
