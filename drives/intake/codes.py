"""Sizes that are typed as the trade's code: `22 H 150` for teeth, `510 H` for a length."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog import markings
from catalog.markings import Marking
from catalog.markings.marking import BELT, PULLEY
from catalog.printing import plain
from drives.engine.catalogue import Catalogue
from drives.engine.ranges import ROUNDING_MM, Profile


class Code(NamedTuple):
    """What a field's code must name, and which figure of its marking is the field's value."""

    part: str
    figure: str


TEETH, DIAMETER = Code(PULLEY, "teeth"), Code(PULLEY, "diameter_mm")
LENGTH, WIDTH = Code(BELT, "length_mm"), Code(BELT, "width_mm")


def read(text: str, code: Code) -> Marking | None:
    """None unless every word is understood, and only one reading has the figure."""
    reading = markings.read(text[:200])
    fitting = [
        marking
        for marking in reading.markings
        if marking.kind == code.part and marking.rated and getattr(marking, code.figure)
    ]
    figures = {getattr(marking, code.figure) for marking in fitting}
    return fitting[0] if len(figures) == 1 and not reading.unknown else None


def fits(marking: Marking, profile: Profile, catalogue: Catalogue) -> bool:
    """Whether the code names a belt of the profile's section, or a pulley that it runs on."""
    if marking.kind == BELT:
        return marking.section == profile.section
    named = (catalogue[slug] for slug in marking.profiles if slug in catalogue.index)
    return any(other.pulley_system == profile.pulley_system for other in named)


def misfit(marking: Marking, profile: Profile, breadth: float | None, catalogue: Catalogue) -> str:
    """Why the part does not go with this belt, or nothing."""
    words = {"part": marking.description, "profile": profile.name}
    if not fits(marking, profile, catalogue):
        return _("That does not go with %(profile)s. It is read as: %(part)s.") % words
    room = marking.kind == PULLEY and (marking.grooves or marking.width_mm)
    if room and breadth and breadth > room + ROUNDING_MM:
        return _("That pulley is too narrow for this belt. It is read as: %(part)s.") % words
    return ""


def width_of(typed: object, profile: Profile) -> float | None:
    """The width in mm for a bare code such as `150`, unless the profile has that many mm too."""
    text = typed.strip() if isinstance(typed, str) else ""
    coded = (width.width_mm for width in profile.widths if text and width.code == text)
    width_mm = next(coded, None)
    return width_mm if width_mm and not profile.width(float(text)) else None


def listed_widths(*profiles: Profile) -> str:
    """For a message: `19.05 (075); 25.4 (100)`, or without codes `20; 30`."""
    codes = {width.width_mm: width.code for profile in profiles for width in profile.widths}
    return "; ".join(
        f"{plain(mm)} ({code})" if code else plain(mm) for mm, code in sorted(codes.items())
    )


def length_hint(length_mm: float, profile: Profile) -> str:
    """For a length that is no whole number of teeth, but the code of a listed belt."""
    code = f"{length_mm:g}"
    if not any(length.code == code for length in profile.lengths):
        return ""
    return " " + _("If you mean the code, write “%(code)s”.") % {
        "code": f"{code} {profile.section}"
    }
