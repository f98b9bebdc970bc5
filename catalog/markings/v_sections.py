"""The sections of V-belts: by name, by letter, or by width and height."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from catalog.markings import vocabulary
from catalog.markings.marking import V_BELT
from catalog.markings.products import Known
from catalog.markings.section_names import with_range
from catalog.markings.standards import (
    CLASSICAL,
    COGGED,
    CROSS_SECTIONS,
    END,
    LIGHT_DUTY,
    METRIC,
    NARROW,
    OTHER_NAMES,
    START,
    WEDGE,
    Section,
)
from catalog.markings.text import GONE, Text, value_of, word

HINT = (
    r"(?:9|15|25)[NJ]|[0-9]M(?!M)|[2-5]L|(?<![A-Z])(?:AVX?|XV|H?(?:AA|BB|CC)|[SX]P[A-Z])[ -]?[0-9]"
    r"|(?<![A-Z])X?[HR]?[YZA-E]X?(?![A-Z])|[0-9] ?(?:MM ?)?[X/] ?(?:L[IDWPA][ =]*)?[0-9][0-9.,]{2}"
    r"|[0-9]{3} ?X ?X?[0-9]{2}|[0-9] ?X ?[0-9.,]+ (?:L[IDWPA][ =]*)?[0-9][0-9.,]{2}"
)
POLYFLEX = word("JB|POLYFLEX")
# So many lone letters of a text are tried as a section, which bounds the work.
_MOST_TRIED = 4
_BEFORE_AN_ARTICLE = word("NEEDS?|WANT|HAVE|HAS|GOT|GET|BUY|FIND|USE|IS|FOR|OF|WITH|ON|TO")
# The A38 of `4L400/A38`, which stands beside another name of the same belt.
_SECOND_NAME = (
    r"(?:(?<=[/=(])|(?<=[/=(] ))[ZABC]X?(?=[ -]?[0-9]{2})|^[ZABC]X?(?=[ -]?[0-9]{2} ?[/=(])"
)
_SMALL = r"[0-9]{1,2}(?:[.,][0-9])?"
# `17 x` or `17 x 11 x` before a length, or before the gap that a labelled length has left.
_WIDTH_FIRST = (
    rf"(?<![A-Z0-9.,])(?P<cogged>X)?(?P<width>{_SMALL}) ?(?:MM ?)?[X/]"
    rf"(?:(?P<gap> ?)(?P<height>{_SMALL})(?: ?MM)?(?P<times> ?X|(?= )))?"
    r"(?= ?(?:L[IDWPA][ =]{0,3})?(?:[0-9][.,])?[0-9]{3})"
)
_WIDTH_LAST = r"(?<=[0-9]{3}) ?X ?(?P<cogged>X)?(?P<width>[0-9]{2})(?![0-9.,])"
_UNLETTERED_WIDTHS_MM = (5, 8, 9.5, 12.5, 20, 25)


def light(text: Text, _known: Known) -> Iterator[Section]:
    """The V-belts of vehicles and of garden machines."""
    automotive = r"(?<![A-Z])(?:AVX?|XV)[ -]?(?:10|11[.,][59]|13|17)(?![0-9])"
    for match in text.find_all(rf"{automotive}|{START}[2345]L(?=[ -]?[0-9]{{3}}(?![0-9]))"):
        yield Section(re.sub("[ -]", "", match[0]), V_BELT, *match.span())


def standard(text: Text, _known: Known) -> Iterator[Section]:
    if match := text.find(rf"(?<![0-9])(?:{'|'.join(METRIC)}){END}"):
        banded = "J" in match[0]
        yield Section(METRIC[match[0]], V_BELT, *match.span(), banded=banded, metric=True)
    if match := text.find(rf"{START}(?:7|11)M(?=[ -]?[0-9]{{3}})"):
        yield Section(match[0], V_BELT, *match.span(), form="Polyflex")


def unheard_of(text: Text, _known: Known) -> Iterator[Section]:
    if match := text.find(r"(?<![A-Z])(?:H?(?:AA|BB|CC)|(?:SP|XP)[A-Z])(?=[ -]?[0-9]{2})"):
        yield Section(match[0], V_BELT, *match.span())


def second_name(text: Text, first: Section) -> Section | None:
    match = text.find(_SECOND_NAME)
    if first.name in LIGHT_DUTY:
        match = text.find(r"(?<![A-Z])[ZABC]X?(?=[ -]?[0-9]{2}(?![0-9]))")
    return Section(match[0], V_BELT, *match.span()) if match else None


def classical(text: Text, known: Known) -> Iterator[Section]:
    """A letter, or the top width by which such a belt is also ordered."""
    if not text.find(r"(?<![A-Z])[A-Z]{1,3}(?![A-Z])|[0-9]/ ?[0-9]"):
        return
    letters = {name for name, listed in known.sections.items() if listed.family == V_BELT}
    letters = {name for name in letters if len(name) < 3 and name.isalpha()} | CLASSICAL.keys()
    names = "|".join(sorted(letters | COGGED.keys(), key=lambda name: (-len(name), name)))
    # HB and RB are bands of B belts.
    name = rf"(?:(?<![A-Z])|(?<=[0-9]X)|(?<=[0-9] X))(?P<band>[HR])?(?P<name>{names})(?![A-Z])"
    for pattern in (
        rf"{name}(?=(?:/H[A-E])?(?:[ /-]{{0,3}}| L[IDWPA][ =]{{0,3}}|/X)[0-9]{{2}})",
        rf"(?:(?<=[0-9]{{2}})|(?<=[0-9]{{2}}[ -])){name}",
        name,
    ):
        for match in islice(text.find_all(pattern), _MOST_TRIED):
            if _is_a_section(match, text, alone=pattern == name):
                banded = True if match["band"] else None
                yield Section(match["name"], V_BELT, *match.span(), banded=banded)
        if pattern.endswith("{2})"):
            yield from _by_top_width(text)


def _is_a_section(match: re.Match[str], text: Text, alone: bool) -> bool:
    """Not the `a` of a sentence, nor a letter that is the only hint of a belt."""
    others = text.rest[: match.start()] + " " + text.rest[match.end() :]
    for pattern in (vocabulary.BELT_NOUNS, vocabulary.PULLEY_NOUNS, vocabulary.NEUTRAL):
        others = re.sub(pattern, " ", others)
    in_a_sentence = re.search(f"{_BEFORE_AN_ARTICLE} $", text.rest[: match.start()])
    if text.typed[match.start() : match.end() + 1] == "a " and in_a_sentence:
        return False
    after_a_number = not re.match(r"[ /-]*(?:[0-9]|[LHX])", text.rest[match.end() :])
    if alone or after_a_number:
        signs = (vocabulary.BELT_NOUNS, vocabulary.PULLEY_NOUNS, vocabulary.BANDED, word("L[IDWP]"))
        about_belts = any(text.find(sign) for sign in signs)
        bare = re.fullmatch(r"\W*(?:[0-9]{2,3})?\W*", others)
        return bool(about_belts or bare)
    return True


def _cross_sections(text: Text) -> Iterator[re.Match[str]]:
    """Width, or width and height, before a length. `10x 13x1000` starts with a count instead."""
    for match in text.find_all(_WIDTH_FIRST):
        if match["times"]:
            spaced = match["gap"] and " " not in match["times"]
            if spaced or value_of(match["height"]) >= value_of(match["width"]):
                inner = re.compile(_WIDTH_FIRST).match(text.rest, match.start("height"))
                if inner and _section_of(inner):
                    match = inner
        yield match


def _section_of(match: re.Match[str]) -> str:
    width, height = value_of(match["width"]), match.groupdict().get("height")
    if height:
        pair = width, value_of(height)
        name = next((name for name, pairs in CROSS_SECTIONS.items() if pair in pairs), "")
        return f"{name}X" if match["cogged"] and name in CLASSICAL else name
    widths = COGGED if match["cogged"] else CLASSICAL | WEDGE
    unlettered = f"{width:g}" if width in _UNLETTERED_WIDTHS_MM else ""
    return next((name for name, own in widths.items() if own == width), unlettered)


def _by_top_width(text: Text) -> Iterator[Section]:
    """`17 x 1060`, `17 x 11 x 1060` and `X17 x 1060`."""
    matches = list(_cross_sections(text))
    if not matches and (text.find(vocabulary.BELT_NOUNS) or text.find(word("L[IDWPA]"))):
        matches = text.find_all(_WIDTH_LAST)
    for match in matches:
        if name := _section_of(match):
            yield Section(name, V_BELT, *match.span(), metric=True)
        elif match.groupdict().get("times"):
            width, height = value_of(match["width"]), value_of(match["height"])
            if height >= 5 and 2 * height <= width <= 4.5 * height:
                name = f"{width:g}x{height:g}"
                yield Section(name, V_BELT, *match.span(), form="Vario", metric=True)


def settled(section: Section, text: Text, known: Known) -> Section:
    if section.form == "Polyflex":
        text.take_all(POLYFLEX)
    if section.form == "Vario":
        text.take_all(vocabulary.OTHER_BELTS)
    for alias, name in METRIC.items():
        if name == section.name and text.take_all(rf"(?<![0-9]){alias}{END}"):
            section = replace(section, banded="J" in alias)
    if (section.classical and text.take(rf"/ ?H{section.name}{END}")) or text.take_all(
        vocabulary.BANDED
    ):
        section = replace(section, banded=True)
    if _take_cross_section(text, section) and section.classical:
        section = replace(section, metric=True)
    cogged = f"{section.name}X" if section.name in CLASSICAL or section.name in NARROW else ""
    cogged = OTHER_NAMES.get(f"{section.name}X", cogged)
    if text.take_all(vocabulary.COGGED) and (cogged in COGGED or cogged in OTHER_NAMES):
        return with_range(replace(section, name=cogged), known)
    return section


def _take_cross_section(text: Text, section: Section) -> bool:
    """The 17 of `B/17 1060`, `B42 17x11x1060` and `SPB 2800 17x2800` only repeats the section."""
    wrapped = section.name.replace("XP", "SP").removesuffix("X")
    if not (pairs := CROSS_SECTIONS.get(wrapped)):
        return False
    taken = False
    for match in _cross_sections(text):
        width, height = value_of(match["width"]), value_of(match["height"] or "0")
        # `10 x 1250 SPZ` is ten belts.
        counts = match.start() < section.start and not (section.classical or height or width % 1)
        if not counts and any(width == own and height in (0, high) for own, high in pairs):
            text.blank(*match.span())
            taken = True
    exact = f"{pairs[0][0]:g}".replace(".", "[.,]")
    patterns = [
        rf"(?<={GONE}) ?[/-]? ?X?(?:{exact}|{round(pairs[0][0])})(?![0-9.,])(?=.*[0-9]{{2}})"
    ]
    if section.classical or pairs[0][0] % 1:
        patterns.append(rf"(?<=[0-9]{{2}}) ?X ?{exact}(?![0-9.,])")
    if section.classical:
        patterns.append(rf"^{exact} ?(?={GONE})")
    if not taken:
        found = next(filter(None, map(text.find, patterns)), None)
        if found and (found.start() >= section.end or section.classical):
            text.blank(*found.span())
            taken = True
    return taken


def polyflex(section: Section) -> Section:
    """A small V-belt whose sections are named like those of HTD belts."""
    return Section(section.name, V_BELT, section.start, section.end, form="Polyflex")
