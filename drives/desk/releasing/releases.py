"""Releasing positions, together or alone, and withdrawing a release."""

import hashlib
import secrets
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime

from django.contrib.auth.models import User
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from catalog.spreadsheets import XLSX_TYPE
from drives.desk.designing import designs, duties, positions
from drives.desk.inbox import inquiries
from drives.desk.inbox.inquiries import Outdated, name_of
from drives.desk.mail import outbox
from drives.desk.models import Design, Event, Inquiry, Position, Revision
from drives.desk.releasing import parts, qr_lookup
from drives.intake import fields
from drives.reports import parts_xlsx
from drives.reports.sheet import Release, Sheet
from drives.wording import findings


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


def obstacle(revision: Revision, prices: bool = False) -> str:
    """Why a revision cannot be released; empty if it can."""
    position = revision.design.position
    if revision.version != revision.design.version:
        return _("There is a newer version of this design. Only the newest can be released.")
    if position and position.state == Position.State.DROPPED:
        return _("Its position has been dropped.")
    if missed := duties.missed(revision, position):
        names = "; ".join(fields.ALL[name].full_label for name in missed)
        message = _("The duty was corrected after this was saved (%(names)s). Calculate it again.")
        return message % {"names": names}
    if not revision.answer["ok"] or revision.findings("error"):
        return _("A drive with an error cannot be released.")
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
    for revision in revisions:
        if reason := obstacle(revision, terms.prices):
            raise NotReleasable(f"{revision.design}: {reason}" if len(revisions) > 1 else reason)
    now, sheets, stored = timezone.now(), [], []
    try:
        for revision in revisions:
            sheets.append(_freeze(revision, terms, now))
            stored.append(sheets[-1].name)
        with designs.inquiry_locked(inquiry) as inquiry:
            for sheet in sheets:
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
    if not design or duties.missed(revision, design.position):
        raise Outdated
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
    line = parts.plain_line(position.designation, terms.prices)
    if not unchanged.update(state=Position.State.RELEASED, released_part=line):
        raise Outdated
    _part_event(position, Event.Kind.CONFIRMED, terms.user)


def _part_event(position: Position, kind: str, user: User, text: str = "") -> None:
    subject = f"{position.quantity} × {position.designation}"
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
    """Its PDF stays as it is. Raises `Outdated` if someone has withdrawn it for another reason."""
    with designs.inquiry_locked(revision.design.inquiry) as inquiry:
        standing = Revision.objects.filter(pk=revision.pk, number__isnull=False, withdrawn_at=None)
        changed = standing.update(
            withdrawn_at=timezone.now(),
            withdrawn_by=name_of(user),
            withdrawal_reason=reason,
            code=revision.code or qr_lookup.code_of_figures(revision),
        )
        revision.refresh_from_db()
        if revision.withdrawal_reason != reason:
            raise Outdated
        if not changed:
            return
        revision.events.create(
            inquiry=inquiry, kind=Event.Kind.WITHDRAWN, author=name_of(user), text=reason
        )
        if position := Design.objects.get(pk=revision.design_id).position:
            positions.refresh(position)
        if inquiry:
            _withdrawn(inquiry, user, reason, mail, revision)


def withdraw_part(position: Position, user: User, reason: str, mail: bool = True) -> None:
    with inquiries.locked(position.inquiry) as inquiry:
        standing = inquiry.positions.filter(pk=position.pk, state=Position.State.RELEASED)
        if standing.update(state=Position.State.WITHDRAWN, released_part=None):
            _part_event(position, Event.Kind.WITHDRAWN, user, reason)
            _withdrawn(inquiry, user, reason, mail, position)


def _withdrawn(
    inquiry: Inquiry, user: User, reason: str, mail: bool, what: Revision | Position
) -> None:
    positions.settle(inquiry, user)
    if not mail:
        return
    outbox.tell_customer(
        "withdrawn",
        inquiry,
        revision=what if isinstance(what, Revision) else None,
        position=what,
        designation=what.answer["designation"] if isinstance(what, Revision) else what.designation,
        text=reason,
        engineer=name_of(user),
    )
