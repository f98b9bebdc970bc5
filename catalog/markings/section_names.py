"""Finds the sections that the catalogue has, by their names."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from catalog.markings.marking import TIMING, V_BELT
from catalog.markings.products import Known, SectionRange
from catalog.markings.standards import OTHER_NAMES, Section
from catalog.markings.text import Text

# The letter that may stand on a section, and whether it makes a band: H8M is HTD, R5V a band.
_PREFIXES = {TIMING: ("H", None), V_BELT: ("R", True)}


@lru_cache(maxsize=1)
def catalogue_names(known: Known) -> str:
    """The longest first, so that 5VX is not 5V.

    One or two letters, as B, XL and PL, may be anything. Each kind of belt looks for its own.
    """
    names = known.sections.keys() | OTHER_NAMES.keys()
    patterns = (
        re.sub(r"(?<=[0-9])(?=[A-Z])", " ?", re.escape(name))
        for name in sorted(names, key=lambda name: (-len(name), name))
        if len(name) > 2 or not name.isalpha()
    )
    return "|".join(patterns)


def named(text: Text, known: Known, glued: bool = False) -> Iterator[Section]:
    """With other letters on it (S8M, 8MGT), it is another section."""
    gap = r"(?<=[0-9]{3})" if glued else r"(?:(?=[A-Z])|(?<![0-9])(?<!\b[0-9][.,]))"
    for match in text.find_all(f"{gap}(?:{catalogue_names(known)})"):
        start, end = match.span()
        if re.fullmatch("SP[A-Z]x[0-9]", text.typed[start : end + 1]):
            end -= 1
        name = text.rest[start:end].replace(" ", "")
        name = name if name in known.sections else OTHER_NAMES.get(name, match[0])
        listed = known.sections.get(name, SectionRange())
        family = listed.family or V_BELT
        letter, banded = _PREFIXES.get(family, ("(?!)", None))
        prefixed = bool(re.search(f"(?<![A-Z]){letter}$", text.rest[max(start - 2, 0) : start]))
        before, after = text.rest[: start - prefixed], text.rest[end:]
        touching = {*re.findall("(?<![A-Z])[A-Z]+$", before), *re.findall("^[A-Z]+", after)}
        touching -= (
            {"HTD", "KB", "JB"} if re.match("X(?! ?[0-9])", after) else {"HTD", "KB", "JB", "X"}
        )
        more_digits = name[-1].isdigit() and re.match("[0-9]|,5(?![0-9])", after)
        if all(len(word) > 1 and word in known.words for word in touching) and not more_digits:
            pitch_mm, banded = listed.figure("pitch_mm"), banded if prefixed else None
            yield Section(name, family, start - prefixed, end, pitch_mm, banded=banded)


def between_digits(text: Text, known: Known) -> Iterator[Section]:
    """The 8M of `12008M30`."""
    for section in named(text, known, glued=True):
        if text.rest[section.end : section.end + 1].isdigit() or section.name in OTHER_NAMES:
            yield section


def with_range(section: Section, known: Known) -> Section:
    """With what the catalogue lists in it. A Polyflex 5M is not the catalogue's 5M."""
    listed = known.sections.get(section.name, SectionRange())
    if listed.family != section.family:
        listed = SectionRange()
    return replace(section, stock=listed, form="" if listed.products else section.form)
