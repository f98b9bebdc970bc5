"""Says why a drive that was picked no longer fits what the data sheet asks for."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from catalog.printing import plain
from drives.engine.duty import is_diameter
from drives.engine.explain.design import Design
from drives.engine.explain.findings import ERROR
from drives.engine.rating.figures import Wheel
from drives.engine.search.candidates import searched_profiles
from drives.wording import findings, labels


def misfits(design: Design) -> list[str]:
    """Its errors, and the wishes that narrow a search but that no check looks at."""
    errors = [
        findings.message({"code": code, "severity": severity, "values": values})
        for code, severity, values in design.faults
        if severity == ERROR
    ]
    of_wheels = [
        f"{labels.ROLES[wheel.role]}: {text}"
        for wheel in design.wheels
        for text in _of_wheel(design, wheel)
    ]
    return [*errors, *_of_belt(design), *of_wheels]


def _of_belt(design: Design) -> Iterator[str]:
    profile, duty = design.profile, design.duty
    words = {"profile": profile.name, "belt": design.designation}
    width = profile.width(design.drive.breadth)
    if not profile.offered or (width and width.retired):
        yield _("%(belt)s is no longer on offer.") % words
    elif profile.kind.size_field != "teeth" and any(end.counts_teeth for end in duty.ends.values()):
        yield _("Teeth are asked for, and %(profile)s has none.") % words
    elif all(one is not profile for one in searched_profiles(design.catalogue, duty)):
        yield _("%(profile)s is not among the belts that you chose.") % words


def _of_wheel(design: Design, wheel: Wheel) -> Iterator[str]:
    profile, duty = design.profile, design.duty
    end = duty.ends[wheel.role]
    if end.teeth and profile.kind.teeth(wheel.size) not in (None, end.teeth):
        words = {"actual": plain(wheel.size), "wanted": plain(end.teeth)}
        yield _("It has %(actual)s teeth, and %(wanted)s are asked for.") % words
    if end.diameter_mm and profile.kind.any_size:
        # A search has this very diameter made.
        is_asked, is_usual = wheel.diameter_mm == end.diameter_mm, True
    else:
        is_asked = not end.diameter_mm or bool(is_diameter(wheel.diameter_mm, end.diameter_mm))
        is_usual = design.drives.pairs.seats[wheel.role].in_range.item(design.index)
    if not is_asked:
        words = {"actual": plain(wheel.diameter_mm, 2), "wanted": plain(end.diameter_mm, 2)}
        yield _("Its diameter is %(actual)s mm, and %(wanted)s mm is asked for.") % words
    if not (is_usual or duty.special_pulleys):
        yield _("It is made to order, and such pulleys are not allowed.")
