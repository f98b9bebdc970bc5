"""What the words around a size say: the kind of part, its product, and how many."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from catalog.markings import vocabulary
from catalog.markings.marking import BELT, BUSH, OPEN_ENDED, PULLEY, SLEEVE, Marking
from catalog.markings.products import PLAIN_WORDS, Known
from catalog.markings.standards import Section
from catalog.markings.text import WORD, Text, value_of, word
from catalog.models import Method

_FEW = r"(?<![0-9.,/-])(?P<number>[1-9][0-9]{0,2})(?![0-9])"
_QUANTITY = [
    rf"(?<![A-Z]){_FEW} ?{word('STUE?CK|STC?K|ST|PCS?|PIECES?|OFF|EA')}\.?",
    rf"(?<![A-Z]){_FEW} ?ER[ -]?{word('SATZ|SET')}",
    rf"{word('SATZ (?:A|ZU|MIT)|SET OF|QTY|MENGE|ANZAHL')}[ .:=]{{0,3}}{_FEW}",
    rf"^{_FEW} (?={vocabulary.BELT_NOUNS}|{vocabulary.PULLEY_NOUNS}|{word('ROLLEN?|ROLLS?')})",
]
_SETS = (
    rf"(?<![\w.,/-])(?P<sets>[1-9][0-9]?) ?{word('SAE?TZE?|SETS?')} {word('A|ZU|MIT|JE|OF')} {_FEW}"
    rf"(?: ?{word('STUE?CK|STC?K|ST|PCS|PIECES')})?"
)


@dataclass
class Brands:
    """The makers and ranges in a text. They go first, since their names hold numbers."""

    make: str
    words: list[str]
    # BLUE POWER without its 2: perhaps an earlier generation.
    incomplete: bool
    maker: str = ""
    # The metres of a roll or a cut. They go first too, since `5 m` looks like a section.
    metres: float | None = None


@dataclass
class Clues:
    kind: str = ""
    bore_type: str = ""
    banded: bool | None = None
    variant: str = ""


def take_names(text: Text, known: Known) -> Brands:
    words: list[str] = []
    incomplete = False
    makes = []
    maker = text.find(vocabulary.MAKERS)
    for match in text.find_all(vocabulary.OTHER_MAKES):
        if not _is_listed(match[0], known):
            makes.append(text.typed[match.start() : match.end()])
            text.blank(*match.span())
    for name, pattern in _series(known):
        for match in text.take_all(pattern):
            words.extend(word for word in WORD.findall(name) if word not in PLAIN_WORDS)
            incomplete |= match.groupdict().get("number", "") is None
    text.set_aside_all(vocabulary.NOISE)
    maker_name = text.typed[maker.start() : maker.end()] if maker else ""
    return Brands(" ".join(makes), words, incomplete, maker_name)


def _is_listed(brand: str, known: Known) -> bool:
    """RED POWER 3 is the catalogue's, and RED POWER 2 is not."""
    words = set(WORD.findall(brand)) - PLAIN_WORDS - {"III"}
    generation = "".join(re.findall("[0-9]", brand.replace("III", "3")))
    products = known.products.values()
    return any(words <= product.words and generation in product.series for product in products)


def take_grade_suffix(text: Text, brands: Brands) -> None:
    suffixes = "|".join(vocabulary.GRADE_SUFFIXES)
    if match := text.take(rf"(?<=[0-9])-({suffixes})(?![^ \0])"):
        grade = vocabulary.GRADE_SUFFIXES[match[1]]
        if grade.upper() not in brands.make.upper():
            brands.make = f"{brands.make or 'Conti'} {grade}"


def lengths_in_metres(text: Text) -> list[re.Match[str]]:
    """What may be the metres of an open-ended belt, the likeliest first."""
    number = r"(?<![\w.,/-])(?P<number>[1-9][0-9]{0,3}(?:[.,][0-9]{1,2})?)"
    found = text.find_all(rf"{number} ?{vocabulary.METRES}")
    short = text.find_all(rf"{number}(?P<gap> ?)M(?![\w-])")
    if not text.find(vocabulary.OPEN_ENDED):
        # Only as the quantity that opens a line, and not as in `8M 1200 30`.
        short = [
            match for match in short if match.start() == 0 and text.typed[match.end() - 1] == "m"
        ]
        short = [match for match in short if match["gap"] or value_of(match["number"]) > 14]
    return found + sorted(short, key=lambda m: (text.typed[m.end() - 1] != "m", -m.start()))


def set_aside_date(text: Text, others: int) -> None:
    """A date code such as `12/19`, if the size has its `others` numbers without it."""
    match = text.find(r"(?<![^ (])(?:[0-4][0-9]|5[0-3])/(?:19|20)?[0-9]{2}(?![^ ),;])")
    if match and len(text.find_all("[0-9]{2,}")) >= others + 2:
        text.set_aside(*match.span())


@lru_cache(maxsize=1)
def _series(known: Known) -> list[tuple[str, str]]:
    """Each name of several words, without its number, and its pattern. The longest first."""
    # The KB of KB SK and the D of OMEGA D must stay in the text, since they say what it is.
    names = {
        product.series
        for product in known.products.values()
        if " " in product.series
        and not (re.search(vocabulary.BANDED, product.series) or product.profile.double_sided)
    }
    found = []
    for series in sorted(names, key=lambda name: (-len(name), name)):
        name, _, number = series.rpartition(" ")
        name, number = (name, number) if re.fullmatch("[0-9]", number) else (series, "")
        pattern = word("[ -]?".join(map(re.escape, re.split("[ -]", name))))
        # The 2 of `BLUE POWER 2 x SPB` and of `BLUE POWER 2-SPC` counts belts or ribs.
        roman = f"| {word('I' * int(number))}" if number in ("2", "3") else ""
        generation = rf"(?P<number> ?{number}(?![0-9]| ?X(?![A-Z])|[/-]){roman})?" if number else ""
        found.append((name, pattern + generation))
    return found


def take_quantity(text: Text) -> int | None:
    if sets := text.take(_SETS):
        return int(sets["sets"]) * int(sets["number"])
    matches = (text.take(pattern) for pattern in _QUANTITY)
    return next((int(match["number"]) for match in matches if match), None)


def take_clues(text: Text, section: Section, names: Brands, known: Known) -> Clues:
    """Leaves only numbers in the text: a word that it does not know is marked as such."""
    clues = Clues(variant=section.variant, banded=section.banded)
    pulley = bool(text.take_all(vocabulary.PULLEY_NOUNS))
    if text.take_all(vocabulary.BUSH_NOUNS):
        clues.bore_type = "taper"
    elif text.take_all(vocabulary.PLAIN_BORE):
        clues.bore_type = "plain"
    if text.take_all(vocabulary.OPEN_ENDED) or names.metres:
        clues.variant = OPEN_ENDED
        text.take_all(rf"{vocabulary.METRES}|{word('A|ZU')}")
    if text.take_all(vocabulary.SLEEVE):
        clues.variant = SLEEVE
    belt = bool(text.take_all(vocabulary.BELT_NOUNS) or clues.banded or clues.variant)
    if (pulley or bool(clues.bore_type)) != belt:
        clues.kind = BELT if belt else PULLEY
    text.take_all(vocabulary.NEUTRAL)
    for match in list(WORD.finditer(text.rest)):
        is_grade = any(match[0] in one.grade for one in section.listed.products)
        if is_grade or (len(match[0]) > 1 and match[0] in known.words):
            names.words.append(match[0])
            text.blank(*match.span())
    text.set_aside_all(vocabulary.ASIDES)
    for match in list(WORD.finditer(text.rest)):
        text.ignore(*match.span())
    return clues


def misnomer(text: Text, kind: str) -> str:
    """The noun, if the text calls the thing another kind of part than its numbers make it.

    In `Taperbuchse für SPB 250x4` the thing is the bush, and in `SPB 250x4 TB` the pulley.
    """
    nouns = {
        PULLEY: vocabulary.PULLEY_NOUNS,
        BUSH: vocabulary.BUSH_NOUNS,
        BELT: vocabulary.BELT_NOUNS,
    }
    purpose = re.search(vocabulary.PURPOSE, text.whole)
    head = text.whole[: purpose.start()] if purpose else text.whole
    if not purpose or re.search("[0-9]", head):
        del nouns[BUSH]
    called = {other: match for other, noun in nouns.items() if (match := re.search(noun, head))}
    if not called or kind in called:
        return ""
    start, end = next(iter(called.values())).span()
    return text.typed[start:end]


def take_bore(text: Text) -> float | None:
    label = word("(?:FERTIG)?BOHRUNG|BORE|WELLE|SHAFT")
    fit = r"(?: ?MM)?(?: ?H[678](?![0-9]))?"
    return text.take_number(
        rf"# ?MM {label}(?![ :=⌀]*[0-9])",
        rf"(?<!PILOT )(?<!PLAIN )(?<!TAPER ){label}[ :=⌀]{{0,4}}#{fit}",
        r"⌀? ?# ?H[678](?![0-9])",
    )


def take_bush(text: Text, section: Section, known: Known, others: int) -> str:
    """The bush of a pulley. Unless it is called one, it must follow the pulley's own numbers."""
    for match in text.find_all(r"(?<![0-9.,])[0-9]{4}(?![0-9]| ?(?:MM|L[IDWPAE])(?![A-Z]))"):
        before = text.rest[: match.start()]
        called = re.search(rf"(?:{vocabulary.BUSH_NOUNS})[ .:-]*$", before)
        follows = match.start() > section.start and len(re.findall("[0-9]+", before)) >= others
        small = all(len(one) < 4 for one in re.findall("[0-9]+", before))
        if match[0] in known.bushes and (called or (follows and small)):
            text.blank(*match.span())
            return match[0]
    return ""


def with_products(marking: Marking, section: Section, names: Brands, unknown: bool) -> Marking:
    """Narrows the section's products to those that the words name.

    Beside an `unknown` word, which may be a maker's name, a grade such as HP names no product.
    """
    products = list(section.listed.products)
    rated = section.listed.rated and not marking.variant
    marking = replace(marking, make=names.make, maker=names.maker, rated=rated)
    if not marking.rated:
        return marking
    if marking.kind == BELT and marking.banded is not None:
        products = [one for one in products if one.profile.banded == marking.banded] or products
    words = set(names.words)
    fitting = [one for one in products if words <= one.words]
    if names.make or not fitting:
        # OMEGA HL in a section that has none is as foreign as another maker's range.
        typed = (names.maker if word == names.maker.upper() else word for word in names.words)
        make = names.make or " ".join(dict.fromkeys(typed))
        return replace(marking, make=make, profiles=tuple(one.slug for one in products))
    # The sections of DELTA Chain are its maker's own, so they name the product.
    own = any(one.profile.method == Method.DELTA_CHAIN for one in fitting)
    named = [one for one in fitting if own or words & one.range_words]
    exact = [one for one in named if one.grade <= words]
    sure = own or not unknown or any(words & one.words - one.grade for one in named)
    is_named = bool(named) and sure and not names.incomplete
    meant = [one for one in exact or named if one.profile.banded == bool(marking.banded)]
    series = {product.profile.series.name for product in meant or exact or named}
    return replace(
        marking,
        profiles=tuple(one.slug for one in exact or named or fitting),
        named=is_named,
        series=series.pop() if sure and len(series) == 1 else "",
        fabric=any(one.profile.fabric_option in words for one in fitting),
    )
