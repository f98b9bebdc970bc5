"""A position's working duty, and how a saved design stands to it."""

from collections.abc import Mapping
from typing import NamedTuple

from drives import service
from drives.desk.models import Position, Revision
from drives.intake import fields
from drives.intake.conversion import is_replacement
from drives.intake.conversion_fields import REPLACEMENT
from drives.intake.layout_fields import LAYOUT
from drives.service.answers import Answer, is_design

# Each says one thing in several ways. A duty that uses one of them replaces them all.
_WAYS_TO_SAY = (
    {"power_kw", "torque_nm"},
    {"driven_machine", "load_class"},
    {"driver_machine", "driver_class"},
    {"driven_rpm", "driven_rpm_min", "driven_rpm_max", "ratio", "ratio_min", "ratio_max"},
    {"center_mm", "center_min_mm", "center_max_mm"},
)


class Verdict(NamedTuple):
    """On a saved design under its position's duty."""

    # The entries that enter the calculation, and that the design has otherwise.
    differing: list[str]
    # It passes its checks under that duty too, and needs the same parts.
    fits: bool
    # Its sheet would state less load, and so less tension, than the duty has.
    too_light: bool = False


def duty_of(request: Mapping[str, object]) -> dict[str, object]:
    """What a design was asked to do, without its belt and its pulleys."""
    return {name: one for name, one in request.items() if name in fields.DUTY | fields.WANTED}


def compared(kind: str) -> dict[str, fields.Field]:
    """The entries that a duty shares with the request of a drive or a layout."""
    return fields.DUTY | (fields.WANTED if kind == "drive" else {})


def under_duty(request: Mapping[str, object], position: Position) -> dict[str, object]:
    """The same drive under the position's duty. What that leaves open stays as designed."""
    known = compared("drive")
    stated = {
        name
        for name, value in position.request.items()
        # A form sends the default of each choice, whether or not anyone has looked at it.
        if name in known and (known[name].quantity or value not in (known[name].default, []))
    }
    return _with_entries(request, position, stated | position.corrected.keys())


def _with_entries(
    request: Mapping[str, object], position: Position, names: set[str]
) -> dict[str, object]:
    """These entries as the position has them, as far as this kind of request takes them."""
    taken = REPLACEMENT if is_replacement(request) else fields.CHECK
    names = names.union(*(ways for ways in _WAYS_TO_SAY if ways & names))
    names &= compared("drive").keys() & (LAYOUT if "pulleys" in request else taken).keys()
    kept = {name: value for name, value in request.items() if name not in names}
    return kept | {name: value for name, value in position.request.items() if name in names}


def _differing(request: Mapping[str, object], position: Position) -> list[str]:
    wanted = under_duty(request, position)
    return [
        name
        for name, field in compared("drive").items()
        if request.get(name, field.default) != wanted.get(name, field.default)
    ]


def parts_of(answer: Answer) -> list[tuple[str, int]]:
    return sorted((part["designation"], part["quantity"]) for part in answer["parts"])


def verdict(request: Mapping[str, object], position: Position | None) -> Verdict:
    """It does not matter which came first, the design or the duty."""
    differing = _differing(request, position) if position else []
    differing = [name for name in differing if not fields.ALL[name].recorded]
    if not (position and differing):
        return Verdict([], fits=True)
    # Both by today's catalogue, so that they differ in nothing but the duty.
    designed, wanted = service.check(request), service.check(under_duty(request, position))
    if not (is_design(designed) and is_design(wanted)):
        return Verdict(differing, fits=False)
    fits = wanted["ok"] and parts_of(wanted) == parts_of(designed)
    return Verdict(differing, fits, wanted["design_power_kw"] > 1.001 * designed["design_power_kw"])


def missed(revision: Revision, position: Position | None) -> list[str]:
    """The entries of the duty for which a design must be calculated again before its release.

    An engineer may design for more than the duty asks, but not against a correction.
    """
    if not position:
        return []
    judged = verdict(revision.request, position)
    wrong = judged.differing if judged.too_light or not judged.fits else []
    return [
        name
        for name in _differing(revision.request, position)
        if name in wrong or name in position.corrected
    ]


def corrected_request(revision: Revision, position: Position | None) -> dict[str, object]:
    """The same drive under the corrections or, if those are not enough, under the whole duty."""
    if not position:
        return dict(revision.request)
    request = _with_entries(revision.request, position, set(position.corrected))
    judged = verdict(request, position)
    return request if judged.fits and not judged.too_light else under_duty(request, position)


def labels(names: list[str]) -> str:
    return "; ".join(fields.ALL[name].full_label for name in names)
