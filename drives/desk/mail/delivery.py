"""Sends the stored mail. Any number of processes may send at once; each mail goes out once."""

import logging
import threading
from contextlib import suppress
from datetime import timedelta

from django.conf import settings
from django.core.mail import get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.core.mail.backends.smtp import EmailBackend as SmtpBackend
from django.db.models import QuerySet
from django.utils import timezone

from drives.desk.mail import composing, smtp
from drives.desk.models import Mail
from drives.desk.texts import one_line

logger = logging.getLogger(__name__)

# How long a sender has a mail to itself. After that, another takes over from one that has died.
# Each attempt gets longer, so that a large mail on a slow line gets through in the end.
CLAIM, LONGEST_CLAIM = timedelta(seconds=30), timedelta(minutes=15)
# How long the server's last word is awaited before the mail is shown as unconfirmed.
LEASE = timedelta(minutes=2)
FIRST_RETRY, LONGEST_RETRY = timedelta(seconds=15), timedelta(minutes=15)
# RFC 5321, 4.5.4.1: "the give-up time generally needs to be at least 4-5 days".
GIVE_UP_AFTER = timedelta(days=5)
KEPT_FOR = timedelta(days=30)


def send_due(stopping: threading.Event | None = None) -> int:
    """Send what is due, until the mail server cannot be reached. Returns how many went out."""
    sent = 0
    while not (stopping and stopping.is_set()) and (mail := _claim()):
        connection = get_connection()
        try:
            connection.open()
        except Exception as error:
            # Even a 5yz to the greeting or the login is about the server, not about this mail.
            _failed(mail, error)
            break
        else:
            sent += _send(mail, connection)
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
        if unclaimed.update(
            attempts=mail.attempts, due_at=now + min(CLAIM * mail.attempts, LONGEST_CLAIM)
        ):
            return mail
    return None


def _if_still_mine(mail: Mail) -> QuerySet[Mail]:
    return Mail.objects.filter(pk=mail.pk, attempts=mail.attempts)


def _send(mail: Mail, connection: BaseEmailBackend) -> bool:
    def may_finish() -> bool:
        changes = {"state": Mail.State.UNCONFIRMED, "due_at": timezone.now() + LEASE}
        return bool(_if_still_mine(mail).update(**changes))

    try:
        message = composing.message(mail)
        if isinstance(connection, SmtpBackend) and (server := connection.connection):
            if mail.inquiry and message.attachments and smtp.is_too_large(server, message):
                composing.replace_files_by_link(message, mail.inquiry)
            sent = smtp.hand_over(server, settings.DEFAULT_FROM_EMAIL, message, may_finish)
        else:
            sent = may_finish() and bool(connection.send_messages([message]))
    except smtp.NotDelivered as error:
        _failed(mail, error, error.state)
    except UnicodeError as error:  # No such address can exist.
        _failed(mail, error, Mail.State.REFUSED)
    except Exception as error:
        _failed(mail, error)
    else:
        if sent:
            # The text holds a private link, and is of no more use.
            _if_still_mine(mail).update(state=Mail.State.SENT, body="", error="")
        return sent
    return False


def _failed(mail: Mail, error: Exception, state: Mail.State = Mail.State.WAITING) -> None:
    due_at = timezone.now()
    if state == Mail.State.WAITING and due_at > (mail.resent_at or mail.created_at) + GIVE_UP_AFTER:
        state = Mail.State.FAILED
    if state == Mail.State.WAITING:
        due_at += min(FIRST_RETRY * 2 ** min(mail.attempts - 1, 10), LONGEST_RETRY)
    # The error's own words may name the recipient, so they stay out of the log.
    kind = type(error).__name__
    logger.warning("Mail %s is %s: %s", mail.pk, state, kind)
    cause = str(error) if isinstance(error, smtp.NotDelivered) else f"{kind}: {error}"
    _if_still_mine(mail).update(state=state, due_at=due_at, error=one_line(cause)[:200])


def forget_sent() -> None:
    Mail.objects.filter(state=Mail.State.SENT, due_at__lt=timezone.now() - KEPT_FOR).delete()
