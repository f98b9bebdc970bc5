"""Releasing positions, together or alone, and withdrawing a release."""

import hashlib
import secrets
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime

from django.contrib.auth.models import User
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.dispatch import Signal
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from catalog.long_work import counted
from catalog.spreadsheets import XLSX_TYPE
from drives.desk.designing import designs, duties, positions, soundness
from drives.desk.inbox import inquiries
from drives.desk.inbox.inquiries import Outdated, name_of
from drives.desk.mail import outbox
from drives.desk.models import Design, Event, Inquiry, Position, Revision
from drives.desk.releasing import parts, qr_lookup
from drives.reports import parts_xlsx
from drives.reports.sheet import Release, Sheet
from drives.wording import findings

# Sent with a `position` and what is `offered` there. Its receiver answers with the open and
# accepted offers of that position's inquiry that have it.
offers_wanted = Signal()


class NotReleasable(Exception):
    """Its message says why."""


@dataclass(frozen=True)
class Terms:
    """What an engineer chooses for a release."""

    user: User
    language: str
    prices: bool
    cover: str = ""
    short: bool = False


@dataclass(frozen=True)
class _Frozen:
    """A sheet that is in the store, and not yet released."""

    revision: Revision
    number: int
    code: str
    name: str
    sha256: str
    size: int


def _unsound(revision: Revision, position: Position | None) -> str:
    fault = soundness.fault(position, revision)
    if fault and fault.cause == soundness.Cause.DROPPED:
        return fault.text
    if missed := duties.missed(revision, position):
        message = _("It is not calculated for the position's duty (%(names)s). Calculate it again.")
        return message % {"names": duties.labels(missed)}
    if not fault or soundness.may_release_anew(revision, fault):
        return ""
    if fault.release:
        return " ".join([fault.text, _("Change it or calculate it again first.")])
    return _("A drive with an error cannot be released.")


def obstacle(revision: Revision, prices: bool = False) -> str:
    """Why a revision cannot be released; empty if it can."""
    if revision.version != revision.design.version:
        return _("This design has been saved again since. Only its newest state can be released.")
    if reason := _unsound(revision, revision.design.position):
        return reason
    if not designs.is_current(revision, prices):
        return _(
            "The catalogue or its prices have changed since this was saved. Calculate it again."
        )
    return ""


def release(
    revision: Revision,
    user: User,
    language: str,
    prices: bool,
    cover: str = "",
    short: bool = False,
) -> None:
    """One design, with or without an inquiry."""
    release_together(
        revision.design.inquiry, [revision], [], Terms(user, language, prices, cover, short)
    )


def release_together(
    inquiry: Inquiry | None, revisions: Sequence[Revision], plain: Sequence[Position], terms: Terms
) -> None:
    """Freeze all or none, and tell the customer in one mail.

    The engineer has acknowledged the warnings in a form. The PDFs are made and stored first, so
    that nothing is locked meanwhile and no release is ever without its file.
    """
    for revision in counted(revisions, _("Checking the designs")):
        if reason := obstacle(revision, terms.prices):
            raise NotReleasable(f"{revision.design}: {reason}" if len(revisions) > 1 else reason)
    now, sheets, stored = timezone.now(), [], []
    try:
        for revision in counted(revisions, _("Making the sheets")):
            sheets.append(_freeze(revision, terms, now))
            stored.append(sheets[-1].name)
        with designs.inquiry_locked(inquiry) as inquiry:
            for sheet in counted(sheets, _("Storing the release")):
                _release_sheet(sheet, terms, now)
            for position in plain:
                _release_part(position, terms)
            if inquiry:
                if positions.all_released(inquiry):
                    inquiries.work_on(inquiry, terms.user, Inquiry.Status.ANSWERED)
                positions.settle(inquiry, terms.user)
                _tell(inquiry, sheets, plain, terms, stored)
    except Exception:
        for name in stored:
            with suppress(OSError):
                default_storage.delete(name)
        raise


def _freeze(revision: Revision, terms: Terms, now: datetime) -> _Frozen:
    design, inquiry = revision.design, revision.design.inquiry
    number, code = design.revisions.exclude(number=None).count() + 1, secrets.token_urlsafe(9)
    stamp = Release(
        design.reference,
        number,
        name_of(terms.user),
        timezone.localdate(now),
        customer=inquiry.customer_name if inquiry else "",
        prices=terms.prices,
        contact=inquiry.contact_name if inquiry and inquiry.company else "",
        code=code,
    )
    with translation.override(terms.language):
        pdf = Sheet(revision.answer, stamp, short=terms.short).pdf()
    name = default_storage.save(f"{designs.folder(design)}/r{number}.pdf", ContentFile(pdf))
    return _Frozen(revision, number, code, name, hashlib.sha256(pdf).hexdigest(), len(pdf))


def _release_sheet(sheet: _Frozen, terms: Terms, now: datetime) -> None:
    revision, engineer = sheet.revision, name_of(terms.user)
    design = Design.objects.select_for_update().filter(pk=revision.design_id).first()
    if not design:
        raise Outdated
    if reason := _unsound(revision, design.position):
        raise NotReleasable(f"{design}: {reason}")
    if not design.revisions.filter(pk=revision.pk, version=design.version, number=None).update(
        number=sheet.number,
        released_by=engineer,
        released_at=now,
        acknowledged=[findings.message(one) for one in revision.findings("warning")],
        with_prices=terms.prices,
        language=terms.language,
        pdf=sheet.name,
        pdf_sha256=sheet.sha256,
        code=sheet.code,
    ):
        raise Outdated
    revision.refresh_from_db()
    revision.events.create(inquiry_id=design.inquiry_id, kind=Event.Kind.RELEASED, author=engineer)
    if position := design.position:
        position.design = design
        positions.refresh(position)


def _release_part(position: Position, terms: Terms) -> None:
    unchanged = Position.objects.filter(
        pk=position.pk, version=position.version, state=position.state
    )
    line = parts.line_of_part(position, terms.prices)
    unchanged = unchanged.exclude(state=Position.State.DROPPED)
    if not unchanged.update(state=Position.State.RELEASED, released_part=line, withdrawn_part=""):
        raise Outdated
    _part_event(position, Event.Kind.CONFIRMED, terms.user)


def release_offered(inquiry: Inquiry, numbers: Collection[int], user: User) -> None:
    """Plain parts need no release of their own: the offer that names them is theirs.

    The inquiry must be locked.
    """
    waiting = (Position.State.OPEN, Position.State.READY)
    plain = inquiry.positions.filter(kind=Position.Kind.PART, state__in=waiting, number__in=numbers)
    for position in plain:
        position.state = Position.State.RELEASED
        position.released_part = parts.line_of_part(position, prices=False)
        position.save(update_fields=["state", "released_part"])
    if plain:
        positions.settle(inquiry, user)


def _part_event(position: Position, kind: str, user: User, text: str = "") -> None:
    subject = f"{position.amount} {position.designation}"
    position.inquiry.events.create(
        kind=kind,
        author=name_of(user),
        subject=subject,
        path=position.get_absolute_url(),
        text=text,
    )


def _tell(
    inquiry: Inquiry,
    sheets: Sequence[_Frozen],
    plain: Sequence[Position],
    terms: Terms,
    stored: list[str],
) -> None:
    """What it puts into the store, it adds to `stored`."""
    engineer = name_of(terms.user)
    if terms.cover:
        inquiry.events.create(kind=Event.Kind.MESSAGE, author=engineer, text=terms.cover)
    if not inquiry.email:
        return
    attached = sum(sheet.size for sheet in sheets) <= inquiries.MOST_MAILED_BYTES
    files = [
        outbox.enclosure(one.name, f"{one.revision}.pdf", "application/pdf")
        for one in sheets
        if attached
    ]
    released = parts.released(inquiry)
    lines = parts.summed_releases(released) if parts.worth_summing(released) else []
    if lines:
        with translation.override(terms.language):
            content = parts_xlsx.written(parts.table(lines, inquiry))
            shown_as = parts.file_name(inquiry, "xlsx")
        name = f"{folder(inquiry)}/{secrets.token_hex(8)}.xlsx"
        stored.append(default_storage.save(name, ContentFile(content)))
        files.append(outbox.enclosure(stored[-1], shown_as, XLSX_TYPE))
    alone = len(sheets) == 1 and not plain
    outbox.tell_customer(
        "released" if alone else "released_together",
        inquiry,
        files=files,
        revision=sheets[0].revision if alone else None,
        revisions=[sheet.revision for sheet in sheets],
        warned=any(sheet.revision.acknowledged for sheet in sheets),
        plain=plain,
        lines=lines,
        attached=attached,
        complete=positions.all_released(inquiry),
        text=terms.cover,
        engineer=engineer,
    )


def folder(inquiry: Inquiry) -> str:
    """Of the summed parts lists that went out with its mail."""
    return f"releases/{inquiry.reference}"


def withdraw(revision: Revision, user: User, reason: str, mail: bool = True) -> None:
    """Its PDF stays as it is. The releases of its reorders are withdrawn with it.

    Raises `Outdated` if someone has withdrawn it for another reason.
    """
    with designs.inquiry_locked(revision.design.inquiry) as inquiry:
        changed = _mark_withdrawn(revision, user, reason)
        if revision.withdrawal_reason != reason:
            raise Outdated
        if not changed:
            return
        if position := Design.objects.get(pk=revision.design_id).position:
            positions.refresh(position)
        if inquiry:
            _withdrawn(inquiry, user, reason, mail, revision)
        # While a later release of the same drive stands, only this sheet is withdrawn.
        if position and not soundness.is_released_anew(position, revision):
            for reorder in _reorders_to_reach(position):
                _withdraw_copies(reorder, revision, user, mail)


def _reorders_to_reach(position: Position) -> list[Position]:
    return [reorder for reorder in soundness.reorders(position) if not reorder.inquiry.erased_at]


def _withdraw_copies(reorder: Position, withdrawn: Revision, user: User, mail: bool) -> None:
    reason = withdrawn.withdrawal_reason
    with inquiries.locked(reorder.inquiry) as inquiry:
        position = inquiry.positions.get(pk=reorder.pk)
        released = Revision.objects.filter(design__position=position, number__isnull=False)
        sheets = [sheet for sheet in released if soundness.same_drive(sheet, withdrawn)]
        for sheet in sheets:
            if _mark_withdrawn(sheet, user, reason):
                _withdrawn(inquiry, user, reason, mail, sheet)
        # A reorder is often offered without a sheet of its own.
        if not sheets and _offers(position, withdrawn):
            inquiry.events.create(
                kind=Event.Kind.WITHDRAWN,
                author=name_of(user),
                subject=withdrawn.answer["designation"],
                path=withdrawn.get_absolute_url(),
                text=reason,
            )
            if mail:
                _tell_of_withdrawal(inquiry, user, reason, position, withdrawn)
        positions.refresh(position)
        positions.settle(inquiry, user)


def _offers(position: Position | None, offered: soundness.Offered) -> list[object]:
    answers = offers_wanted.send(Position, position=position, offered=offered) if position else []
    return [offer for _receiver, offers in answers for offer in offers or ()]


def _mark_withdrawn(revision: Revision, user: User, reason: str) -> bool:
    """False if it is withdrawn already."""
    standing = Revision.objects.filter(pk=revision.pk, number__isnull=False, withdrawn_at=None)
    changed = standing.update(
        withdrawn_at=timezone.now(),
        withdrawn_by=name_of(user),
        withdrawal_reason=reason,
        code=revision.code or qr_lookup.code_of_figures(revision),
    )
    revision.refresh_from_db()
    if changed:
        revision.events.create(
            inquiry_id=revision.design.inquiry_id,
            kind=Event.Kind.WITHDRAWN,
            author=name_of(user),
            text=reason,
        )
    return bool(changed)


def withdraw_part(position: Position, user: User, reason: str, mail: bool = True) -> None:
    """In its reorders too."""
    with inquiries.locked(position.inquiry) as inquiry:
        standing = inquiry.positions.filter(pk=position.pk, state=Position.State.RELEASED).first()
        if not standing:
            return
        _withdraw_part(inquiry, standing, user, reason, mail)
        for reorder in _reorders_to_reach(standing):
            with inquiries.locked(reorder.inquiry) as theirs:
                same = theirs.positions.filter(pk=reorder.pk, designation=standing.designation)
                for part in same.exclude(withdrawn_part=standing.designation):
                    _withdraw_part(theirs, part, user, reason, mail and bool(part.released_part))


def _withdraw_part(inquiry: Inquiry, part: Position, user: User, reason: str, mail: bool) -> None:
    part.released_part, part.withdrawn_part = None, part.designation
    if part.state != Position.State.DROPPED:
        part.state = Position.State.WITHDRAWN
    part.save(update_fields=["state", "released_part", "withdrawn_part"])
    _part_event(part, Event.Kind.WITHDRAWN, user, reason)
    _withdrawn(inquiry, user, reason, mail, part)


def _withdrawn(
    inquiry: Inquiry, user: User, reason: str, mail: bool, what: Revision | Position
) -> None:
    positions.settle(inquiry, user)
    if mail and isinstance(what, Revision):
        _tell_of_withdrawal(inquiry, user, reason, what.design.position, what)
    elif mail and isinstance(what, Position):
        _tell_of_withdrawal(inquiry, user, reason, what, what.designation)


def _tell_of_withdrawal(
    inquiry: Inquiry, user: User, reason: str, position: Position | None, what: soundness.Offered
) -> None:
    """The mail names the sheet only if it is this inquiry's own."""
    own = isinstance(what, Revision) and what.design.inquiry_id == inquiry.pk
    outbox.tell_customer(
        "withdrawn",
        inquiry,
        revision=what if own else None,
        position=position,
        designation=what if isinstance(what, str) else what.answer["designation"],
        offers=_offers(position, what),
        later=_later_release(position, what) if own and isinstance(what, Revision) else None,
        text=reason,
        engineer=name_of(user),
    )


def _later_release(position: Position | None, withdrawn: Revision) -> Revision | None:
    """The design's last release, if the customer can go by that."""
    last = withdrawn.design.revisions.exclude(number=None).latest("number")
    return None if soundness.fault(position, last) else last
