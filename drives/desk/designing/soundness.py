"""The one rule for whether a drive or a plain part may still be ordered.

A position's state, releasing, sending an offer, accepting it and reordering all ask `fault`.
"""

from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.printing import day
from drives.desk.designing import duties
from drives.desk.models import Position, Revision

# A version of a design, or the designation of a plain part.
Offered = Revision | str


class Cause(StrEnum):
    DROPPED = "dropped"
    FAILING = "failing"
    # The position asks for another plain part by now.
    REPLACED = "replaced"
    WITHDRAWN = "withdrawn"
    # Only an offer knows this one.
    ORDERED = "ordered"


class Fault(NamedTuple):
    cause: Cause
    # For the desk.
    text: str
    # The withdrawn release that it goes back to.
    release: Revision | None = None


def fault(position: Position | None, offered: Offered) -> Fault | None:
    """None if it is sound. A design that belongs to no inquiry has no position."""
    if position and position.state == Position.State.DROPPED:
        return Fault(Cause.DROPPED, _("The position has been dropped."))
    if isinstance(offered, str):
        return _of_part(position, offered) if position else None
    if not offered.answer["ok"] or offered.findings("error"):
        return Fault(Cause.FAILING, _("The drive fails its checks."))
    if not (judged := duties.verdict(offered.request, position)).fits:
        message = _("The drive does not fit the position's duty (%(names)s).")
        return Fault(Cause.FAILING, message % {"names": duties.labels(judged.differing)})
    if release := withdrawal(position, offered):
        message = _("The drive was withdrawn on %(day)s (%(release)s): %(reason)s")
        words = {"day": day(release.withdrawn_at), "reason": release.withdrawal_reason}
        return Fault(Cause.WITHDRAWN, message % (words | {"release": release}), release)
    return None


def fault_of_release(release: Revision, position: Position | None) -> Fault | None:
    """For a design's last release. A position's state spares most of them the asking."""
    counts = position and position.design_id == release.design_id
    if position and counts and position.state == Position.State.RELEASED:
        return None
    return fault(position, release)


def may_release_anew(drive: Revision, fault: Fault) -> bool:
    """An engineer who has calculated a withdrawn drive again may vouch for it with a new sheet."""
    withdrawn_at = fault.release.withdrawn_at if fault.release else None
    return bool(withdrawn_at and drive.saved_at > withdrawn_at)


def _of_part(position: Position, designation: str) -> Fault | None:
    if designation != position.designation:
        message = _("The part has been corrected to “%(part)s”.")
        return Fault(Cause.REPLACED, message % {"part": position.designation})
    if designation == position.withdrawn_part:
        return Fault(Cause.WITHDRAWN, _("The part has been withdrawn."))
    return None


def same_drive(first: Revision, second: Revision) -> bool:
    """The same belt on the same pulleys, whatever each was calculated for."""

    def hardware(revision: Revision) -> dict[str, object]:
        duty = duties.duty_of(revision.request)
        return {name: value for name, value in revision.request.items() if name not in duty}

    same_parts = duties.parts_of(first.answer) == duties.parts_of(second.answer)
    return same_parts or hardware(first) == hardware(second)


def withdrawal(position: Position | None, drive: Revision) -> Revision | None:
    """The withdrawn release that bars this drive, if there is one.

    A withdrawal holds for the same drive in every version and design of the position and of its
    reorders, so calculating it again changes nothing. Only releasing it anew lifts it.
    """
    if drive.withdrawn_at:
        return drive
    released_at = None
    for place in _with_sources(position):
        if release := last_release(place, drive):
            if release.withdrawn_at and not (released_at and released_at > release.withdrawn_at):
                return release
            released_at = released_at or release.released_at
    return None


def _with_sources(position: Position | None) -> Iterator[Position | None]:
    yield position
    while position and (position := position.reorder_of):
        yield position


def last_release(position: Position | None, drive: Revision) -> Revision | None:
    own = Revision.objects.filter(design__position=position) if position else drive.design.revisions
    releases = own.exclude(number=None).order_by("-released_at", "-pk")
    return next((release for release in releases if same_drive(release, drive)), None)


def is_released_anew(position: Position, release: Revision) -> bool:
    """Whether a later sheet has the same drive. Withdrawing this one then touches no other."""
    return last_release(position, release) not in (None, release)


def reorders(position: Position) -> list[Position]:
    """And the reorders of those, the oldest first."""
    direct = list(position.reorders.order_by("pk"))
    further = [later for reorder in direct for later in reorders(reorder)]
    return sorted([*direct, *further], key=lambda reorder: reorder.inquiry_id)
