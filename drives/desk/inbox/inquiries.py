"""The steps of an inquiry. Each is one transaction, with its history and its mail."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.db.models import Q, QuerySet, Value
from django.db.models.functions import Replace
from django.dispatch import Signal
from django.utils import timezone

from drives.desk.documents.uploads import Uploads
from drives.desk.inbox import search
from drives.desk.mail import outbox
from drives.desk.models import Counter, Event, Inquiry, Position
from drives.desk.models.inquiries import new_token
from drives.desk.texts import one_line

Status = Inquiry.Status
# Encoded, that is about the 20 MB that mail servers commonly take. More stays on the private page.
MOST_MAILED_BYTES = 14 * 1024 * 1024
# Sent with `inquiry`, `user` and the page's `parameters` once an engineer has entered one.
entered = Signal()
# Sent with the locked `inquiry` and, as `before`, the old values of its corrected fields.
corrected = Signal()


class Outdated(Exception):
    """Someone else has changed it since the form was shown."""


def name_of(user: User) -> str:
    return one_line(user.get_full_name()) or user.username


def engineers() -> QuerySet[User]:
    permitted = Q(user_permissions__codename="engineer") | Q(
        groups__permissions__codename="engineer"
    )
    users = User.objects.filter(permitted | Q(is_superuser=True), is_active=True)
    return users.distinct().order_by("last_name", "username")


def earlier(fingerprint: str) -> Event | None:
    return Event.objects.filter(fingerprint=fingerprint).first()


@contextmanager
def locked(inquiry: Inquiry) -> Iterator[Inquiry]:
    """The inquiry as it is now, with no one else at it. It moves to the top of the inbox."""
    with transaction.atomic():
        current = Inquiry.objects.select_for_update().get(pk=inquiry.pk)
        if current.erased_at:
            raise Outdated
        yield current
        current.updated_at = timezone.now()
        current.save()
        search.refresh(current)


def receive(
    inquiry: Inquiry,
    uploads: Uploads,
    fingerprint: str,
    positions: Sequence[Position] | None = None,
) -> Inquiry:
    """From the customer's form. Without `positions`, its data sheet is its one position."""

    def tell() -> None:
        outbox.tell_customer("received", inquiry, with_data_sheet=True)
        outbox.tell_desk("desk_received", inquiry)

    return _store(inquiry, "", fingerprint, positions, uploads, tell)


def enter(
    inquiry: Inquiry,
    user: User,
    fingerprint: str,
    positions: Sequence[Position] | None = None,
    uploads: Uploads | None = None,
    mail: bool = False,
) -> Inquiry:
    """From a call or a mail. It is the engineer's, and the customer is told only with `mail`."""

    def tell() -> None:
        if mail:
            outbox.tell_customer("entered", inquiry, with_data_sheet=True, engineer=name_of(user))

    inquiry.assignee, inquiry.status = user, Status.IN_WORK
    if inquiry.source == Inquiry.Source.FORM:
        inquiry.source = Inquiry.Source.OTHER
    return _store(inquiry, name_of(user), fingerprint, positions, uploads, tell)


def _store(
    inquiry: Inquiry,
    author: str,
    fingerprint: str,
    positions: Sequence[Position] | None,
    uploads: Uploads | None,
    tell: Callable[[], None],
) -> Inquiry:
    """Wholly or not at all. Its files must be in the store already."""
    if positions is None:
        positions = [Position(request=inquiry.request)]
    try:
        with transaction.atomic():
            inquiry.reference = Counter.next_reference("A")
            inquiry.save()
            Position.append(inquiry, positions)
            event = inquiry.events.create(
                kind=Event.Kind.RECEIVED, author=author, fingerprint=fingerprint
            )
            if uploads:
                uploads.attach(event)
            search.refresh(inquiry)
            tell()
    except IntegrityError:
        first = earlier(fingerprint)
        if not (first and first.inquiry):
            raise
        with locked(first.inquiry) as inquiry:
            if uploads:
                _exchange_files(inquiry, first, uploads)
    if uploads:
        uploads.tidy()
    return inquiry


def _exchange_files(inquiry: Inquiry, event: Event, uploads: Uploads) -> None:
    """The same form, sent again with other files: those are the ones that were meant."""
    before = list(event.attachments.values_list("sha256", "name"))
    uploads.attach(event)
    after = list(event.attachments.values_list("sha256", "name"))
    if before and before != after:
        names = [", ".join(name for _digest, name in files) for files in (before, after)]
        changes = [("files", *names)]
        inquiry.events.create(kind=Event.Kind.CORRECTED, author=event.author, changes=changes)
    if before != after and not event.author and inquiry.status != Status.NEW:
        inquiry.unread = True


def reply(inquiry: Inquiry, text: str, uploads: Uploads, fingerprint: str) -> None:
    with locked(inquiry) as inquiry:
        event, new = _once(inquiry, fingerprint, kind=Event.Kind.REPLY, text=text)
        _exchange_files(inquiry, event, uploads)
        if new:
            inquiry.unread = True
            if inquiry.status != Status.NEW:
                set_status(inquiry, Status.IN_WORK)
            outbox.tell_desk("desk_reply", inquiry, text=text)
    uploads.tidy()


def ask(
    inquiry: Inquiry, user: User, text: str, fingerprint: str, uploads: Uploads | None = None
) -> None:
    _write(inquiry, user, Event.Kind.QUESTION, text, uploads, fingerprint)


def write(inquiry: Inquiry, user: User, text: str, uploads: Uploads, fingerprint: str) -> None:
    """A message that waits for no answer."""
    _write(inquiry, user, Event.Kind.MESSAGE, text, uploads, fingerprint)


def note(
    inquiry: Inquiry, user: User, text: str, fingerprint: str, uploads: Uploads | None = None
) -> None:
    _write(inquiry, user, Event.Kind.NOTE, text, uploads, fingerprint)


def _write(
    inquiry: Inquiry, user: User, kind: str, text: str, uploads: Uploads | None, fingerprint: str
) -> None:
    """Its files must be in the store already."""
    with locked(inquiry) as inquiry:
        event, new = _once(inquiry, fingerprint, kind=kind, author=name_of(user), text=text)
        if uploads:
            uploads.attach(event)
        if new and kind != Event.Kind.NOTE:
            status = Status.IN_WORK if inquiry.status == Status.NEW else inquiry.status
            work_on(inquiry, user, Status.WAITING if kind == Event.Kind.QUESTION else status)
            _mail(inquiry, event)
    if uploads:
        uploads.tidy()


def _mail(inquiry: Inquiry, event: Event) -> None:
    own = list(event.attachments.all())
    too_large = sum(file.size for file in own) > MOST_MAILED_BYTES
    files = [outbox.enclosure(file.file.name or "", file.name, file.content_type) for file in own]
    outbox.tell_customer(
        event.kind,
        inquiry,
        files=[] if too_large else files,
        too_large=too_large,
        text=event.text,
        engineer=event.author,
    )


def correct(
    inquiry: Inquiry,
    user: User,
    values: Mapping[str, object],
    new_link: bool = False,
    mail: bool = False,
) -> None:
    """`values` are the fields that the engineer changed, so a colleague's other changes stay.

    `new_link` puts the private page out of reach of a wrong address; `mail` sends its link.
    """
    with locked(inquiry) as inquiry:
        address = inquiry.email
        changes = [(name, getattr(inquiry, name), new) for name, new in values.items()]
        changes = [(name, old, new) for name, old, new in changes if old != new]
        for name, old, new in changes:
            inquiry.sent.setdefault(name, old)
            setattr(inquiry, name, new)
        if changes:
            inquiry.events.create(kind=Event.Kind.CORRECTED, author=name_of(user), changes=changes)
            corrected.send(Inquiry, inquiry=inquiry, before={one[0]: one[1] for one in changes})
        if address and address != inquiry.email:
            outbox.readdress(inquiry, address)
        if new_link:
            old, inquiry.token = inquiry.token, new_token()
            inquiry.mails.update(body=Replace("body", Value(old), Value(inquiry.token)))
            inquiry.events.create(kind=Event.Kind.NEW_LINK, author=name_of(user))
        if mail:
            outbox.tell_customer("link", inquiry, engineer=name_of(user))


def mark_read(inquiry: Inquiry, user: User) -> None:
    """A colleague who only looks in leaves the mark. So does a message that came meanwhile."""
    if inquiry.unread and inquiry.assignee_id in (None, user.pk):
        Inquiry.objects.filter(pk=inquiry.pk, updated_at=inquiry.updated_at).update(unread=False)


def follow_up(inquiry: Inquiry, user: User, day: date | None) -> None:
    with locked(inquiry) as inquiry:
        if day != inquiry.follow_up_on:
            inquiry.follow_up_on = day
            text = day.isoformat() if day else ""
            inquiry.events.create(kind=Event.Kind.FOLLOW_UP, author=name_of(user), text=text)


def update(inquiry: Inquiry, user: User, status: str, assignee: User | None, version: int) -> None:
    with locked(inquiry) as inquiry:
        if version != inquiry.version and (status, assignee) != (inquiry.status, inquiry.assignee):
            raise Outdated
        _assign(inquiry, assignee, user)
        set_status(inquiry, status, user)


def send_mail_again(inquiry: Inquiry, user: User) -> None:
    with locked(inquiry) as inquiry:
        if outbox.send_again(inquiry.mails.all()):
            inquiry.events.create(kind=Event.Kind.RESENT, author=name_of(user))


def work_on(inquiry: Inquiry, user: User, status: str) -> None:
    """Whoever first works on a locked inquiry takes it."""
    _assign(inquiry, inquiry.assignee or user, user)
    set_status(inquiry, status, user)


def set_status(inquiry: Inquiry, status: str, user: User | None = None) -> None:
    if status != inquiry.status:
        inquiry.status, inquiry.version = status, inquiry.version + 1
        author = name_of(user) if user else ""
        inquiry.events.create(kind=Event.Kind.STATUS, author=author, text=status)


def _assign(inquiry: Inquiry, assignee: User | None, user: User) -> None:
    if assignee != inquiry.assignee:
        inquiry.assignee, inquiry.version = assignee, inquiry.version + 1
        name = name_of(assignee) if assignee else "–"
        inquiry.events.create(kind=Event.Kind.ASSIGNED, author=name_of(user), text=name)


def _once(inquiry: Inquiry, fingerprint: str, **values: str) -> tuple[Event, bool]:
    return inquiry.events.get_or_create(fingerprint=fingerprint, defaults=values)
