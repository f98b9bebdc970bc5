"""The products that a belt could be, by what is printed on it."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.utils.translation import gettext as _

from catalog import markings
from catalog.markings.marking import BELT
from drives.engine.catalogue import Catalogue
from drives.engine.ranges import Profile

# Public in release 1.0. The reader's own words are in `catalog.markings.vocabulary`.
NEUTRAL = {"HTD", "MM", "X", "ZAHNRIEMEN", "KEILRIEMEN", "RIEMEN", "BELT", "LD", "LW", "LP", "LA"}
BANDED = {"KB", "KRAFTBAND"}


@dataclass(frozen=True)
class Marking:
    # The products that it could be.
    profiles: tuple[Profile, ...]
    # Whether the make is named. If not, it may also be one that the catalogue lacks.
    named: bool
    length_mm: float | None = None
    width_mm: float | None = None
    # Belts or ribs.
    count: int | None = None
    fabric: bool = False


def ordinary(profiles: Iterable[Profile]) -> list[Profile]:
    """Those that are made to a standard, and so may stand for any make's."""
    return [one for one in profiles if one.rating_method.is_ordinary(one)]


def read(text: str, catalogue: Catalogue) -> Marking:
    """The likeliest reading as a belt of the catalogue, or a ValueError that says why not."""
    reading = markings.read(text)
    if reading.marking and not reading.marking.rated:
        cause = _("No section that the catalogue rates is named here.")
        raise ValueError(f"{cause} {reading.marking.refusal}")
    return of(reading, catalogue)


def of(reading: markings.Reading, catalogue: Catalogue) -> Marking:
    """An unknown word may be another maker's name, so beside it a grade narrows nothing."""
    printed = reading.marking
    if not printed:
        raise ValueError(reading.problem)
    if not printed.rated:
        raise ValueError(printed.refusal)
    if printed.kind != BELT:
        raise ValueError(f"{reading.read_as} {_('Enter what is printed on the belt.')}")
    profiles = [one for one in catalogue.profiles if one.slug in printed.profiles]
    if not profiles:
        raise ValueError(_("No section that the catalogue rates is named here."))
    first = profiles[0]
    if printed.named and not printed.banded:
        profiles = [one for one in profiles if not one.banded] or profiles
    if reading.unknown and not printed.named:
        builds = {(one.section, one.banded) for one in profiles}
        profiles = [one for one in catalogue.profiles if (one.section, one.banded) in builds]
    count = printed.count if first.kind.breadth_field == "belt_count" else None
    return Marking(
        tuple(profiles), printed.named, printed.length_mm, printed.width_mm, count, printed.fabric
    )
