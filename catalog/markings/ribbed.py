"""Ribbed belts and their pulleys: `10 PL 2362`, `6PK1200`, and in inches `400J6`."""

from collections.abc import Iterator
from dataclasses import replace

from catalog import parts
from catalog.markings import clues as words
from catalog.markings.family import CERTAIN, INCH_CODE, Family
from catalog.markings.likelihood import LISTED, POSSIBLE, USUAL, Candidate, likeliest, unreadable
from catalog.markings.marking import BELT, PULLEY, RIBBED, SLEEVE, Marking
from catalog.markings.products import Known, Product
from catalog.markings.standards import Section
from catalog.markings.text import GONE, Figure, Text, word
from catalog.markings.v_lengths import Length, agreed
from catalog.models import BeltLength

_MOST_RIBS, _MOST_RIBS_OF_A_SLEEVE = 60, 500
# A length that was converted from inches is a listed one this near, in mm.
_ROUNDING_MM = 3
_FEW = "(?![0-9]{4})#"


def _by_name(text: Text, _known: Known) -> Iterator[Section]:
    pattern = (
        r"(?<![A-Z])[DE]?P[HJKLM](?=[ -]?[0-9]{3})|(?<=[0-9])P[HJKLM](?![A-Z])"
        r"|(?<=[0-9][ /-])P[HJKLM](?=[ -]?[0-9]{2})|(?<=[0-9]{3}[ -])P[HJKLM](?=[ -]{0,2}[0-9])"
    )
    matches = text.find_all(pattern)
    # The second PM of `PM 10693 / 4210-PM-9` belongs to the length in inches.
    for match in matches[:1] if text.find(r"/ ?[0-9]{3,4}-?P[HJKLM][ -]") else matches:
        yield Section(match[0], RIBBED, *match.span())


def _by_inch_code(text: Text, _known: Known) -> Iterator[Section]:
    ribs = r"[0-9]{1,2}(?![0-9])"
    pattern = rf"(?<=[0-9]{{3}})(?:[ -]?([JK])(?=[ -]?{ribs})|([LM])(?=-?{ribs}))"
    if match := text.find(pattern):
        yield Section(f"P{match[1] or match[2]}", RIBBED, *match.span())


def _settled(section: Section, text: Text, _known: Known) -> Section:
    text.take_all(word(section.name))
    return section


def read(text: Text, section: Section, names: words.Brands, known: Known) -> list[Marking]:
    words.set_aside_date(text, others=1)
    with text.only_for(PULLEY):
        bore_mm = words.take_bore(text)
        bush = words.take_bush(text, section, known, others=2)
    ribs = text.take_number(rf"{_FEW}[ -]?{word('RIPPIG|RIPPEN|RIBS?|RILLIGE?|RILLEN?|GROOVES?')}")
    # `PL 1321 / 520L-10` gives the length again, in tenths of an inch.
    again = text.take(
        rf"(?<=[0-9]{{3}}) ?[/=(] ?([0-9]{{3,4}})-?(?:{section.name[-1]}|{GONE}+|(?=-))"
    )
    text.take_all(word("L[BEWD]|LAE?NGE|LENGTH"))
    quantity = words.take_quantity(text)
    clues = words.take_clues(text, section, names, known)
    figures = text.figures(section.start, wanted=1 + (not ribs))
    if not quantity and len(figures) > 1 + (not ribs) and (times := _times(figures)):
        quantity = int(times.value)
        figures.remove(times)
        text.use([times])

    belt = Marking(BELT, RIBBED, section.name, variant=clues.variant, quantity=quantity)
    if not (size := max(figures, key=lambda figure: _is_size(figure, section), default=None)):
        return [replace(belt, kind=clues.kind or BELT, ribs=(int(ribs),) if ribs else ())]
    figures.remove(size)
    text.use([size])
    most = _MOST_RIBS_OF_A_SLEEVE if clues.variant == SLEEVE else _MOST_RIBS
    nearest = min(figures, key=lambda figure: abs(figure.start - section.start), default=None)
    if nearest and not quantity and nearest.trail[:1] == "X" and nearest.start < section.start:
        # `4 x PJ 1270` is four belts of unknown width.
        belt = replace(belt, quantity=int(nearest.value) or None)
        text.use([nearest] if nearest.value % 1 == 0 and nearest.value else [])
    elif nearest and not ribs and nearest.value in range(1, most + 1):
        ribs = nearest.value
        text.use([nearest])
    if ribs and ribs % 1:
        raise unreadable()
    count = int(ribs) if ribs else None

    in_inches = "P" not in text.whole[section.start : section.end]
    statements = [_lengths(section, size.value, in_inches)]
    statements += [_lengths(section, float(again[1]), in_inches=True)] if again else []
    belt = replace(belt, count=count, ribs=(count,) if count else ())
    candidates = [
        Candidate(length.likelihood, replace(belt, length_mm=length.mm))
        for length in (agreed(statements) if statements[0] else [])
    ]
    kind = clues.kind or (PULLEY if bore_mm or bush else "")
    listed = size.value in section.listed.pulley_sizes
    possible = not (in_inches or again or clues.variant) and 13 <= size.value <= 2000
    if possible and (kind == PULLEY or listed or not candidates):
        pulley = Marking(PULLEY, RIBBED, section.name, quantity=belt.quantity, grooves=count)
        pulley = replace(pulley, diameter_mm=size.value, bore_mm=bore_mm, bush=bush)
        pulley = replace(pulley, bore_type="taper" if bush else clues.bore_type)
        candidates.append(Candidate(LISTED if listed else POSSIBLE, pulley))
    return likeliest(candidates, kind)


def _is_size(figure: Figure, section: Section) -> tuple[bool, bool, int]:
    """The first large number, as in `PJ 1168-238`; among small ones that behind the section."""
    return figure.value >= 200, figure.start > section.start, -abs(figure.start - section.start)


def _times(figures: list[Figure]) -> Figure | None:
    first, last = figures[0], figures[-1]
    signed = [first] if first.trail[:1] == "X" else []
    signed += [last] if "X" in (last.lead, last.trail[:1]) else []
    return next((figure for figure in signed if figure.value in range(1, 200)), None)


def _lengths(section: Section, number: float, in_inches: bool) -> list[Length]:
    mm, listed = round(number * 2.54) if in_inches else number, section.listed.lengths
    nearest = min(listed, key=lambda length: abs(length - mm), default=mm)
    if in_inches and abs(nearest - mm) <= _ROUNDING_MM:
        mm = nearest
    if not 0.7 * (section.listed.shortest_mm or 280) <= mm <= 20_000:
        return []
    return [Length(LISTED if mm in listed else USUAL, mm)]


def _belts(product: Product, length: BeltLength, marking: Marking) -> Iterator[parts.Part]:
    """Without its ribs, in each width that has pulleys."""
    for ribs in marking.ribs or product.pulley_grooves:
        yield parts.belt_part(product.profile, length, ribs=ribs)


FAMILY = Family(
    section_finders={CERTAIN: _by_name, INCH_CODE: _by_inch_code},
    settled=_settled,
    read=read,
    belts=_belts,
    ordinary=lambda products: products[:1],
    hint=r"P[HJKLM](?![A-Z])|[0-9]{3}[ -]?[JKLM][ -]?[0-9]",
)
