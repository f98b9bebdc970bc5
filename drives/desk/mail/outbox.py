"""Stores mail with the step that causes it, and tells which has not gone out."""

from collections.abc import Sequence

from django.conf import settings
from django.db import transaction
from django.db.models import F, QuerySet
from django.template.loader import render_to_string
from django.utils import timezone, translation

from drives.desk.mail import postman
from drives.desk.mail.delivery import send_due as send_due
from drives.desk.models import Inquiry, Mail
from drives.desk.texts import one_line
from drives.site.models import SiteSettings

Enclosure = tuple[str, str, str]
# These, and the notices to the desk, hold no words of an engineer.
_AUTOMATIC = {"received", "entered", "link", "accepted", "password_reset"}


def enclosure(stored_as: str, name: str, content_type: str) -> Enclosure:
    """A file of the file store. It is read when the mail goes out."""
    return stored_as, name, content_type


def queue(
    template: str,
    recipient: str,
    language: str,
    *,
    files: Sequence[Enclosure] = (),
    **context: object,
) -> None:
    """Store `mail/<template>.txt`, whose first line is the subject, in the current transaction."""
    context |= {"operator": SiteSettings.load(), "site_url": settings.SITE_URL, "files": files}
    with translation.override(language):
        text = render_to_string(f"desk/mail/{template}.txt", context)
    subject, _break, body = text.strip().partition("\n")
    inquiry = context.get("inquiry")
    Mail.objects.create(
        inquiry=inquiry if isinstance(inquiry, Inquiry) else None,
        recipient=recipient,
        subject=one_line(subject)[:300],
        body=body.strip() + "\n",
        with_data_sheet=bool(context.get("with_data_sheet")),
        files=list(files),
        automatic=template in _AUTOMATIC or template.startswith("desk_"),
    )
    transaction.on_commit(postman.wake, robust=True)


def tell_customer(
    template: str, inquiry: Inquiry, *, files: Sequence[Enclosure] = (), **context: object
) -> None:
    """An inquiry that was taken by telephone may have no address."""
    if inquiry.email:
        queue(template, inquiry.email, inquiry.language, files=files, inquiry=inquiry, **context)


def tell_desk(
    template: str, inquiry: Inquiry, *, files: Sequence[Enclosure] = (), **context: object
) -> None:
    """The assignee, or else the desk's own address if there is one."""
    assignee, language = inquiry.assignee, settings.MAIL_DESK_LANGUAGE
    if recipient := (assignee and assignee.is_active and assignee.email) or settings.MAIL_DESK:
        queue(template, recipient, language, files=files, inquiry=inquiry, **context)


def stuck() -> QuerySet[Mail]:
    """Mail that goes nowhere until a person sends it again."""
    states = [Mail.State.REFUSED, Mail.State.UNCONFIRMED, Mail.State.FAILED]
    return Mail.objects.filter(state__in=states, due_at__lte=timezone.now())


def failing() -> QuerySet[Mail]:
    """Mail that has been tried and will be tried again."""
    return Mail.objects.filter(state=Mail.State.WAITING).exclude(error="")


def send_again(mails: QuerySet[Mail]) -> int:
    now = timezone.now()
    count = stuck().filter(pk__in=mails).update(state=Mail.State.WAITING, due_at=now, resent_at=now)
    transaction.on_commit(postman.wake, robust=True)
    return count


def readdress(inquiry: Inquiry, old_address: str) -> int:
    """After a correction, what has not reached the old address goes to the new one, or nowhere."""
    unsent = inquiry.mails.filter(recipient=old_address).exclude(state=Mail.State.SENT)
    if inquiry.email == old_address:
        return 0
    if not inquiry.email:
        return unsent.delete()[0]
    now = timezone.now()
    transaction.on_commit(postman.wake, robust=True)
    return unsent.update(
        recipient=inquiry.email,
        state=Mail.State.WAITING,
        error="",
        due_at=now,
        resent_at=now,
        # A sender that has it in hand loses its claim.
        attempts=F("attempts") + 1,
    )
