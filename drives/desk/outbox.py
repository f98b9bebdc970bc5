"""Stores mail and sends it. Any number of processes may send at once; each mail goes out once."""

import logging
import smtplib
from contextlib import suppress
from datetime import timedelta
from email.utils import formataddr
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.db import transaction
from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.utils import timezone, translation

from drives.desk import data_sheet, postman
from drives.desk.models import Inquiry, Mail
from drives.desk.texts import one_line
from drives.site.models import SiteSettings

logger = logging.getLogger(__name__)

# How long a sender has a mail to itself. After that, another takes over from one that has died.
LEASE = timedelta(minutes=2)
FIRST_RETRY, LONGEST_RETRY = timedelta(seconds=15), timedelta(minutes=15)
KEPT_FOR = timedelta(days=30)


def queue(template: str, recipient: str, language: str, **context: Any) -> None:
    """Store `mail/<template>.txt`, whose first line is the subject, in the current transaction."""
    context |= {"operator": SiteSettings.load(), "site_url": settings.SITE_URL}
    with translation.override(language):
        text = render_to_string(f"mail/{template}.txt", context)
    subject, _break, body = text.strip().partition("\n")
    Mail.objects.create(
        inquiry=context.get("inquiry"),
        recipient=recipient,
        subject=one_line(subject)[:300],
        body=body.strip() + "\n",
        with_data_sheet=context.get("with_data_sheet", False),
    )
    transaction.on_commit(postman.wake, robust=True)


def tell_customer(template: str, inquiry: Inquiry, **context: Any) -> None:
    queue(template, inquiry.email, inquiry.language, inquiry=inquiry, **context)


def tell_desk(template: str, inquiry: Inquiry, **context: Any) -> None:
    """The assignee, or else the desk's own address if there is one."""
    assignee = inquiry.assignee
    if recipient := (assignee and assignee.is_active and assignee.email) or settings.MAIL_DESK:
        queue(template, recipient, settings.MAIL_DESK_LANGUAGE, inquiry=inquiry, **context)


def stuck() -> QuerySet[Mail]:
    """Mail that goes nowhere until a person sends it again."""
    states = [Mail.State.REFUSED, Mail.State.UNCONFIRMED]
    return Mail.objects.filter(state__in=states, due_at__lte=timezone.now())


def failing() -> QuerySet[Mail]:
    """Mail that has been tried and will be tried again."""
    return Mail.objects.filter(state=Mail.State.WAITING).exclude(error="")


def send_again(mails: QuerySet[Mail]) -> int:
    count = stuck().filter(pk__in=mails).update(state=Mail.State.WAITING, due_at=timezone.now())
    transaction.on_commit(postman.wake, robust=True)
    return count


def send_due() -> int:
    """Send what is due, until the mail server cannot be reached. Returns how many went out."""
    sent = 0
    while not postman.stopping.is_set() and (mail := _claim()):
        mine = Mail.objects.filter(pk=mail.pk, attempts=mail.attempts)
        try:
            connection = get_connection()
            connection.open()
        except Exception as error:
            _failed(mail, mine, error)
            break
        try:
            sent += _send(mail, mine, connection)
        finally:
            with suppress(OSError):
                connection.close()
    return sent


def _claim() -> Mail | None:
    """Of several senders that see a mail, only one can count its attempts up."""
    now = timezone.now()
    due = Mail.objects.filter(state=Mail.State.WAITING, due_at__lte=now)
    while mail := due.order_by("due_at").first():
        unclaimed = due.filter(pk=mail.pk, attempts=mail.attempts)
        mail.attempts += 1
        if unclaimed.update(attempts=mail.attempts, due_at=now + LEASE):
            return mail
    return None


def _send(mail: Mail, mine: QuerySet[Mail], connection: Any) -> bool:
    try:
        message = _message(mail)
        if not mine.update(state=Mail.State.UNCONFIRMED, due_at=timezone.now() + LEASE):
            return False
        connection.send_messages([message])
    except smtplib.SMTPServerDisconnected as error:
        _failed(mail, mine, error, Mail.State.UNCONFIRMED)
    except smtplib.SMTPRecipientsRefused as error:
        for_good = all(code >= 500 for code, _reason in error.recipients.values())
        _failed(mail, mine, error, Mail.State.REFUSED if for_good else Mail.State.WAITING)
    except Exception as error:
        _failed(mail, mine, error)
    else:
        # The text holds a private link, and is of no more use.
        mine.update(state=Mail.State.SENT, body="", error="")
        return True
    return False


def _failed(
    mail: Mail, mine: QuerySet[Mail], error: Exception, state: str = Mail.State.WAITING
) -> None:
    # The error's own words may name the recipient, so they stay out of the log.
    logger.warning("Mail %s is %s: %s", mail.pk, state, type(error).__name__)
    due_at = timezone.now()
    if state == Mail.State.WAITING:
        due_at += min(FIRST_RETRY * 2 ** min(mail.attempts - 1, 10), LONGEST_RETRY)
    mine.update(
        state=state, due_at=due_at, error=one_line(f"{type(error).__name__}: {error}")[:200]
    )


def _message(mail: Mail) -> EmailMessage:
    inquiry = mail.inquiry
    host = urlsplit(settings.SITE_URL).hostname
    message = EmailMessage(
        mail.subject,
        mail.body,
        formataddr((one_line(SiteSettings.load().name), settings.DEFAULT_FROM_EMAIL)),
        [mail.recipient],
        reply_to=[settings.MAIL_DESK] if settings.MAIL_DESK else None,
        headers={
            "Message-ID": f"<{inquiry or 'account'}.{mail.key}@{host}>",
            "Auto-Submitted": "auto-generated",
        },
    )
    if inquiry and mail.with_data_sheet:
        with translation.override(inquiry.language):
            message.attach(
                data_sheet.file_name(inquiry), data_sheet.pdf(inquiry), "application/pdf"
            )
    return message


def forget_sent() -> None:
    Mail.objects.filter(state=Mail.State.SENT, due_at__lt=timezone.now() - KEPT_FOR).delete()
