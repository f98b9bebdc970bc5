"""The tooth forms of timing belts: curved, trapezoidal in mm, and trapezoidal in inches."""

import re
from collections.abc import Iterator
from dataclasses import replace

from catalog.markings import vocabulary
from catalog.markings.marking import DOUBLE_SIDED, TIMING
from catalog.markings.products import Known
from catalog.markings.section_names import with_range
from catalog.markings.standards import (
    END,
    INCH_PITCHES_MM,
    MODIFIERS,
    PITCH,
    START,
    TOOTH_FORMS,
    Section,
)
from catalog.markings.text import Text, word
from catalog.markings.v_sections import POLYFLEX, polyflex

HINT = "|".join(
    [
        *(re.sub(r"\?P<\w+>", "?:", pattern) for pattern, _name, _form in TOOTH_FORMS),
        r"HTD|OMEGA|ST[DS]|TEILUNG|PITCH|GT|[0-9]-[0-9]{1,2}-[0-9]|[0-9]M(?!M)|(?<![A-Z])T [0-9]",
        r"(?<![A-Z])D?(?:M?XL|XXL|X?XH|[LH])(?![A-Z])|(?<![A-Z])[YWPBGOR][ -]?[0-9]{3}",
    ]
)
_PITCH_LABEL = r"TEILUNG|PITCH"
# Continental's SilentSync belts have helical teeth. A colour's letter gives pitch and width.
_HELICAL_PITCHES_MM = dict.fromkeys("YWP", 8) | dict.fromkeys("BGOR", 14)


def toothed(match: re.Match[str], name: str, form: str = "") -> Section:
    pitch = match["pitch"].replace(",", ".")
    variant = DOUBLE_SIDED if match.groupdict().get("double") else ""
    return Section(name.format(pitch), TIMING, *match.span(), float(pitch), form, variant)


def tooth_forms(text: Text, _known: Known) -> Iterator[Section]:
    for pattern, name, form in TOOTH_FORMS:
        for match in text.find_all(pattern):
            yield toothed(match, name, form)


def spelled_out(text: Text, _known: Known) -> Iterator[Section]:
    yield from _helical(text)
    if text.find(word("HTD|OMEGA")) or any(text.find(modifier[0]) for modifier in MODIFIERS):
        for pattern in (
            rf"(?:{_PITCH_LABEL})[ :=]{{0,3}}{PITCH}(?![0-9.,])(?: ?MM)?",
            rf"(?<![0-9.,]){PITCH} ?(?:MM)?[ -]?(?:{_PITCH_LABEL})",
            rf"(?<=[0-9]-){PITCH}(?=-[0-9])",
            rf"(?:HTD|STD|STS)[ -]?{PITCH}(?![0-9.,])(?: ?MM|M(?![A-Z]))?",
        ):
            if match := text.find(pattern):
                start = match.start("pitch") if match[0][:2] == "ST" else match.start()
                yield replace(toothed(match, "{}M"), start=start)
    if match := text.find(r"(?<![A-Z])GT[ -]?(?P<pitch>[235])(?![0-9])"):
        yield toothed(match, "{}MGT", "GT")
    if match := text.find(r"(?<![A-Z])T (?P<pitch>2[.,]5|10|20|5)(?=[ /X-]+[0-9]{3})"):
        yield toothed(match, "T{}")
    # An unheard-of one, such as 20M or 8MXP, between or before its numbers.
    unknown = rf"{START}[A-Z]{{0,2}}(?P<pitch>[1-9][0-9]?)M(?!M|IN)[A-Z]{{0,3}}{END}"
    for match in text.find_all(unknown):
        others = re.findall("[0-9]+", text.rest[: match.start()] + " " + text.rest[match.end() :])
        if len(others) > 1 or text.find(word("HTD")) or text.find(vocabulary.BELT_NOUNS):
            yield toothed(match, match[0].removeprefix("HTD"))


def _helical(text: Text) -> Iterator[Section]:
    """Without the range's name, `B-2240` is one if it stands alone and has whole teeth."""
    name = word("SILENT[ -]?SYNC|EAGLE(?: NRG| PD)?")
    called = text.find(rf"{name}[ -]*(?P<colour>[YWPBGOR])(?=[ -]?[0-9]{{3}})")
    bare = text.find(r"^[ \0]*(?:[0-9]+ ?X )?(?P<colour>[YWPBGOR])-(?P<length>[0-9]{3,4})$")
    if not (match := called or bare):
        return
    colour, pitch_mm = match["colour"], _HELICAL_PITCHES_MM[match["colour"]]
    section = Section(f"SilentSync {colour}", TIMING, *match.span(), pitch_mm)
    if called:
        yield section
    elif int(match["length"]) % pitch_mm == 0 and int(match["length"]) >= 70 * pitch_mm:
        start, end = match.span("colour")
        also = f"{text.typed[:end]} {match['length']}" if colour == "B" else ""
        yield replace(section, start=start, end=end, also=also)


def inch_pitches(text: Text, _known: Known) -> Iterator[Section]:
    """L and H need their place: `510 H 150`, `510 H`, `H750` or `H 510-150`."""
    pattern = (
        r"(?<![A-Z])(?P<double>D[AB]?)?(?:(?P<long>MXL|XXL|XXH|XL|XH)(?![A-Z])"
        r"|(?:(?<=[0-9]{2})|(?<=[0-9]{2}[ D-])|(?<=[0-9]{2}[ -]D))(?P<short>[LH])"
        r"(?=[ -]?(?:[0-9]{3}|50|75)(?![0-9])|[ -]?[0-9.,/]+ ?(?:MM|\")|$| [A-Z]{2}))"
    )
    leading = r"(?<![A-Z0-9])(?P<double>D)?(?P<long>(?P<short>[LH]))(?=[ -]?[0-9]{3,4}(?![0-9]))"
    matches = text.find_all(pattern)
    if not text.find(r"(?<![A-Z])[ZA-E]X?(?![A-Z])|[0-9]{3}.* [LH]"):
        matches += text.find_all(leading)
    for match in matches:
        name, variant = match["long"] or match["short"], DOUBLE_SIDED if match["double"] else ""
        classical = r"(?<![A-Z])[ZA-E]X?[ -]?[0-9]|[0-9] ?X ?[0-9]+ ?(?:X|MM|$)|^[0-9]+X[0-9]+ ?L$"
        if text.find("[0-9]{2}") and not (match["short"] and text.find(classical)):
            yield Section(name, TIMING, *match.span(), INCH_PITCHES_MM[name], variant=variant)


def settled(section: Section, text: Text, known: Known) -> Section:
    if re.fullmatch("(3|5|7|11)M", section.name) and text.take_all(POLYFLEX):
        return polyflex(section)
    if section.name != section.tooth_form and section.tooth_form in known.sections:
        section = with_range(replace(section, name=section.tooth_form, variant=DOUBLE_SIDED), known)
    convertible = bool(re.fullmatch("[0-9]+M(GT)?", section.name))
    for pattern, name, form in MODIFIERS:
        match = text.find(pattern)
        fits = convertible or form == section.form
        if match and fits and match[0] not in section.listed.words:
            text.take_all(pattern)
            if convertible:
                name = name.format(f"{section.pitch_mm:g}")
                section = with_range(replace(section, name=name, form=form), known)
                convertible = False
        elif match and section.form == "Poly Chain" and form == "GT":
            text.take_all(pattern)
    if is_polyurethane(section):
        text.take_all(vocabulary.POLYURETHANE)
    if text.take_all(vocabulary.DOUBLE_SIDED):
        section = replace(section, variant=DOUBLE_SIDED)
    if section.variant == DOUBLE_SIDED and (name := f"D{section.name}") in known.sections:
        # The catalogue has such belts, as a section of their own.
        section = with_range(replace(section, name=name, variant=""), known)
    return section


def is_polyurethane(section: Section) -> bool:
    return bool(re.fullmatch("A?T[0-9.]+", section.name))
