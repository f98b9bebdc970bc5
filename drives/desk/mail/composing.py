"""A stored mail as a MIME message: its headers, its place in a thread, and its files."""

from email.header import Header
from email.utils import formataddr
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core.files.storage import default_storage
from django.core.mail import EmailMessage
from django.utils import translation
from django.utils.translation import gettext as _

from drives.desk.documents import data_sheet
from drives.desk.models import Inquiry, Mail
from drives.desk.texts import one_line
from drives.site import addresses
from drives.site.models import SiteSettings

# RFC 2047, 2: an encoded word has 75 characters at most, and its line 76.
_LONGEST_ENCODED_LINE = 76


def _needs_encoding(text: str) -> bool:
    """Text that merely looks like an encoded word would be decoded by its reader."""
    return not text.isascii() or "=?" in text


def _encoded(text: str, header: str) -> str:
    return Header(text, "utf-8", _LONGEST_ENCODED_LINE, header).encode()


class _Message(EmailMessage):
    """Django's own encoded words can be of any length."""

    sender_name = ""

    def message(self) -> Any:
        mime = super().message()
        if _needs_encoding(subject := str(self.subject)):
            mime.replace_header("Subject", _encoded(subject, "Subject"))
        if _needs_encoding(self.sender_name):
            name = _encoded(self.sender_name, "From")
            mime.replace_header("From", f"{name}\n <{settings.DEFAULT_FROM_EMAIL}>")
        return mime


def message(mail: Mail) -> EmailMessage:
    inquiry, name = mail.inquiry, one_line(SiteSettings.load().name)
    headers = {"Message-ID": _message_id(inquiry, mail.key), **_thread(mail)}
    if mail.automatic:
        headers["Auto-Submitted"] = "auto-generated"
    whole = _Message(
        mail.subject,
        mail.body,
        formataddr((name, settings.DEFAULT_FROM_EMAIL)),
        [addresses.encoded(mail.recipient)],
        reply_to=[settings.MAIL_DESK] if settings.MAIL_DESK else None,
        headers=headers,
    )
    whole.sender_name = name
    if inquiry and mail.with_data_sheet:
        with translation.override(inquiry.language):
            whole.attach(data_sheet.file_name(inquiry), data_sheet.pdf(inquiry), "application/pdf")
    for stored_as, file_name, kind in mail.files:
        # Django would re-encode a text, and change its line ends.
        kind = "application/octet-stream" if kind.startswith(("text/", "message/")) else kind
        with default_storage.open(stored_as) as file:
            whole.attach(one_line(file_name), file.read(), kind)
    return whole


def replace_files_by_link(message: EmailMessage, inquiry: Inquiry) -> None:
    """Every file that is mailed to a customer is on their private page too."""
    with translation.override(inquiry.language):
        note = _("The attachments were too large for a mail. They are on your private page:")
    names = [f"- {name}" for name, _content, _kind in message.attachments]
    link = settings.SITE_URL + inquiry.private_path
    message.body = "\n".join([note, link, *names, "", str(message.body)])
    message.attachments = []


def _message_id(inquiry: Inquiry | None, key: str) -> str:
    return f"<{inquiry or 'account'}.{key}@{urlsplit(settings.SITE_URL).hostname}>"


def _thread(mail: Mail) -> dict[str, str]:
    """RFC 5322, 3.6.4. All name one root, which holds them together once old rows are deleted."""
    if not (inquiry := mail.inquiry):
        return {}
    arrived = inquiry.mails.filter(
        recipient=mail.recipient, state__in=[Mail.State.SENT, Mail.State.UNCONFIRMED]
    )
    keys = list(arrived.filter(pk__lt=mail.pk).order_by("pk").values_list("key", flat=True))
    chain = [_message_id(inquiry, key) for key in dict.fromkeys(["thread", *keys[:1], *keys[-5:]])]
    return {"References": " ".join(chain)} | ({"In-Reply-To": chain[-1]} if keys else {})
