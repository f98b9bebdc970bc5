"""Whether what an offer names still holds: each position is sound, and no one has ordered it."""

from collections.abc import Iterable, Iterator
from copy import copy
from typing import NamedTuple

from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from drives.desk.designing import soundness
from drives.desk.designing.soundness import Cause, Fault, Offered
from drives.desk.models import Inquiry, Position, Revision
from drives.sales.models import Line, Offer, OfferRevision

# The states in which a customer may still order by an offer, or has done so.
_BINDING = (Offer.State.SENT, Offer.State.ACCEPTED)


class PositionFault(NamedTuple):
    position: Position
    fault: Fault

    def __str__(self) -> str:
        return f"{self.position}. {self.fault.text}"


class _Claim(NamedTuple):
    """A line with the position that it serves today, and what it offers for that."""

    line: Line
    position: Position
    offered: Offered


def faults(revision: OfferRevision) -> list[PositionFault]:
    """Why a draft must not be sent, or a letter not be accepted: one fault for each position."""
    lines = [line for line in revision.lines.all() if not line.left_out]
    if revision.sent_at:
        lines = [line for line in lines if line.is_ordered]
    claims = _claims(revision.offer.inquiry, lines, sent=bool(revision.sent_at))
    found = {}
    for position, offered in dict.fromkeys((claim.position, claim.offered) for claim in claims):
        if fault := soundness.fault(position, offered):
            found[position] = fault
    for claim, fault in _ordered_twice(revision.offer, claims):
        found.setdefault(claim.position, fault)
    return [PositionFault(*entry) for entry in found.items()]


def ordered_already(draft: OfferRevision) -> list[Line]:
    """Its items that another offer's order has, whether they are left out or not."""
    claims = _claims(draft.offer.inquiry, draft.lines.all(), sent=False)
    return [claim.line for claim, _fault in _ordered_twice(draft.offer, claims)]


def _claims(inquiry: Inquiry, lines: Iterable[Line], sent: bool) -> list[_Claim]:
    """A letter offers the drives that it was sent with, and a draft those of today."""
    lines = [line for line in map(_with_position, lines) if line.position]
    if not lines:
        return []
    positions = {position.number: position for position in inquiry.positions.all()}
    by_key = {position.pk: position for position in positions.values()}
    versions = Revision.objects.filter(design__inquiry=inquiry).select_related("design")
    pinned = versions.in_bulk({line.drive_id for line in lines if line.drive_id}) if sent else {}
    unpinned = {line.position for line in lines if line.drive_id not in pinned}
    newest = versions.filter(version=F("design__version"), design__chosen_for__number__in=unpinned)
    today = {drive.design.position_id: drive for drive in newest}
    claims = []
    for line in lines:
        if not (position := positions.get(line.position or 0)):
            continue
        if not position.is_drive:
            claims.append(_Claim(line, position, line.designation))
        elif drive := pinned.get(line.drive_id or 0) or today.get(position.pk):
            # An alternative design may have become a position of its own.
            claims.append(_Claim(line, by_key.get(drive.design.position_id or 0, position), drive))
    return claims


def _with_position(line: Line) -> Line:
    """Another quantity of a position's part is still that part, and stands or falls with it."""
    if not line.follows:
        return line
    same = line.revision.lines.filter(key=line.follows, designation=line.designation)
    placed = copy(line)
    placed.position, placed.drive_id = same.values_list("position", "drive").first() or (None, None)
    return placed


def current_lines() -> QuerySet[Line]:
    """Of each offer, those that an acceptance orders or has ordered."""
    lines = Line.objects.filter(revision=F("revision__offer__current"))
    return lines.filter(left_out=False, role=Line.Role.ITEM).select_related("revision__offer")


def _ordered_twice(offer: Offer, claims: list[_Claim]) -> Iterator[tuple[_Claim, Fault]]:
    accepted = offer.inquiry.offers.filter(state=Offer.State.ACCEPTED).exclude(pk=offer.pk)
    if not (claims and accepted.exists()):
        return
    orders: dict[Position, list[_Claim]] = {}
    ordered = current_lines().filter(revision__offer__in=accepted)
    for order in _claims(offer.inquiry, ordered, sent=True):
        orders.setdefault(order.position, []).append(order)
    for claim in claims:
        earlier = orders.get(claim.position, []) if claim.line.role == Line.Role.ITEM else []
        if first := next((order for order in earlier if _covers(order, claim)), None):
            message = _("It has been ordered already, with %(offer)s as order %(number)s.")
            other = first.line.revision.offer
            words = {"offer": other, "number": other.order_number}
            yield claim, Fault(Cause.ORDERED, message % words)


def _covers(order: _Claim, claim: _Claim) -> bool:
    """The same part, or another drive for the position while the ordered one is sound.

    So a drive's pulleys can follow its belt, and a withdrawn drive can be replaced.
    """
    if order.line.designation == claim.line.designation:
        return True
    if isinstance(order.offered, str) or isinstance(claim.offered, str):
        return False
    if soundness.same_drive(order.offered, claim.offered):
        return False
    return not soundness.fault(order.position, order.offered)


def binding(inquiries: Iterable[Inquiry]) -> list[Offer]:
    """The offers that are open or accepted."""
    offers = Offer.objects.filter(
        inquiry__in=inquiries, inquiry__erased_at=None, state__in=_BINDING
    )
    found = offers.select_related("current", "inquiry").order_by("pk")
    return [offer for offer in found if offer.state_today in _BINDING]


def offers_of(position: Position, offered: Offered) -> list[Offer]:
    """The open and accepted offers that withdrawing this would reach, in its reorders too."""
    places = [position, *soundness.reorders(position)]
    alone = not isinstance(offered, str) and soundness.is_released_anew(position, offered)

    def is_it(claim: _Claim) -> bool:
        if alone or isinstance(offered, str) or isinstance(claim.offered, str):
            return claim.position in places and claim.offered == offered
        return claim.position in places and soundness.same_drive(claim.offered, offered)

    return [
        offer
        for offer in binding(place.inquiry for place in places)
        if any(
            map(is_it, _claims(offer.inquiry, current_lines().filter(revision=offer.current), True))
        )
    ]


def mark_faulty(inquiry: Inquiry) -> None:
    """For lists and the API, which cannot ask of each offer. The inquiry must be locked."""
    for offer in binding([inquiry]):
        faulty = bool(offer.current and faults(offer.current))
        changed = Offer.objects.filter(pk=offer.pk).exclude(faulty=faulty)
        changed.update(faulty=faulty, updated_at=timezone.now())
