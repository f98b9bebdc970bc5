"""Saving and copying designs."""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, nullcontext

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.long_work import counted
from drives import service
from drives.desk.designing import duties, own_words, positions
from drives.desk.inbox import inquiries, search
from drives.desk.inbox.inquiries import Outdated, name_of
from drives.desk.models import Counter, Design, Event, Inquiry, Position, Revision
from drives.intake.entries import Invalid
from drives.service.answers import Answer, errors_of, without_prices


def calculated(request: object) -> Answer:
    """With prices, and just as the database will give it back. Raises `Invalid`."""
    answer = service.check(request, prices=True)
    if errors := errors_of(answer):
        raise Invalid(errors)
    return json.loads(json.dumps(answer))


def _figures(value: object) -> object:
    """An answer without what may differ while the drive is the same."""
    if isinstance(value, dict):
        passing = ("message", "description", "stock", "catalog_version")
        return {key: _figures(one) for key, one in value.items() if key not in passing}
    if isinstance(value, list):
        return [_figures(one) for one in value]
    return float(f"{value:.9g}") if isinstance(value, int | float) else value


def is_current(revision: Revision, prices: bool) -> bool:
    """Whether today's catalogue gives the answer that was saved."""
    try:
        answers = [revision.answer, calculated(revision.request)]
    except Invalid:
        return False
    saved, now = (_figures(one if prices else without_prices(one)) for one in answers)
    return saved == now


def create(
    answer: Answer,
    inquiry: Inquiry | None,
    user: User,
    title: str,
    fingerprint: str,
    copy_of: Revision | None = None,
    position: Position | None = None,
) -> Design:
    """In an inquiry it becomes the design of `position`. Raises `TooMany` if that must be new."""
    try:
        with inquiry_locked(inquiry) as inquiry:
            step = {"kind": Event.Kind.COPIED, "text": str(copy_of)} if copy_of else {}
            position = _position_for(inquiry, position, answer) if inquiry else None
            design = _new(inquiry, position, title)
            _add(design, answer, user, fingerprint=fingerprint, **step)
            return design
    except IntegrityError:
        first = inquiries.earlier(fingerprint)
        if not (first and first.revision):
            raise
        return first.revision.design


def create_first(inquiry: Inquiry, answers: Mapping[Position, Answer], user: User) -> int:
    """For those positions that are unchanged and still have no design. Returns their number."""
    count = 0
    with inquiries.locked(inquiry) as inquiry:
        waiting = inquiry.positions.filter(design=None, state=Position.State.OPEN).in_bulk()
        for seen, answer in counted(answers.items(), _("Saving the designs")):
            if (position := waiting.get(seen.pk)) and position.version == seen.version:
                _add(_new(inquiry, position), answer, user)
                count += 1
    return count


def _position_for(inquiry: Inquiry, named: Position | None, answer: Answer) -> Position:
    """The one named, or else the inquiry's only drive, or else a new one."""
    if named and (found := inquiry.positions.filter(pk=named.pk).first()):
        return found
    if only := positions.only_drive(inquiry):
        return only
    new = Position(request=duties.duty_of(answer["request"]))
    Position.append(inquiry, [new])
    return new


def _new(inquiry: Inquiry | None, position: Position | None, title: str = "") -> Design:
    reference = (
        f"{inquiry}-{inquiry.designs.count() + 1}" if inquiry else Counter.next_reference("D")
    )
    return Design(reference=reference, inquiry=inquiry, position=position, title=title)


def copy(
    revision: Revision,
    inquiry: Inquiry | None,
    user: User,
    fingerprint: str,
    position: Position | None = None,
    same_customer: bool = False,
) -> Design:
    """Calculated afresh, since the catalogue may have changed. It takes its new owner's words.

    In a position it is calculated under that position's duty.
    """
    request, title = revision.request, revision.design.title
    if inquiry == revision.design.inquiry:
        position = position or revision.design.position
    elif not same_customer:
        position = position or (positions.only_drive(inquiry) if inquiry else None)
        theirs = position.request if position else inquiry.request if inquiry else {}
        request, title = own_words.shared(request) | own_words.own(duties.duty_of(theirs)), ""
        if theirs.keys() & {"driven_machine", "load_class"}:
            request.pop("service_factor", None)
    if position and position == revision.design.position:
        request = duties.corrected_request(revision, position)
    elif position:
        request = duties.under_duty(request, position)
    return create(calculated(request), inquiry, user, title, fingerprint, revision, position)


def revise(
    design: Design, answer: Answer, user: User, title: str, version: int, fingerprint: str
) -> None:
    """`version` is the one that the engineer opened. Raises `Outdated` if there is a newer."""
    with _locked(design) as design:
        if inquiries.earlier(fingerprint):
            return
        if design.version != version:
            raise Outdated
        design.title = title
        _add(design, answer, user, fingerprint=fingerprint)


@contextmanager
def inquiry_locked(inquiry: Inquiry | None) -> Iterator[Inquiry | None]:
    with transaction.atomic(), inquiries.locked(inquiry) if inquiry else nullcontext() as current:
        yield current


@contextmanager
def _locked(design: Design) -> Iterator[Design]:
    with inquiry_locked(design.inquiry) as inquiry:
        current = Design.objects.select_for_update().get(pk=design.pk)
        current.inquiry = inquiry
        yield current


def _add(design: Design, answer: Answer, user: User, **step: str) -> None:
    inquiry = design.inquiry
    design.version += 1
    design.designation, design.updated_at = answer["designation"], timezone.now()
    design.search_text = search.design_text(design, answer)
    design.save()
    revision = design.revisions.create(
        version=design.version,
        kind=answer["kind"],
        request=answer["request"],
        answer=answer,
        catalog_version=answer["catalog_version"],
        saved_by=name_of(user),
    )
    step.setdefault("kind", Event.Kind.SAVED)
    revision.events.create(inquiry=inquiry, author=name_of(user), **step)
    if position := design.position:
        position.design = design
        positions.refresh(position)
    if inquiry:
        positions.settle(inquiry, user)


def folder(design: Design) -> str:
    return f"releases/{design.reference}"
