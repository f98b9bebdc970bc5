"""Mail, stored before it is sent."""

import secrets

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from drives.desk.models.inquiries import Inquiry


def new_message_key() -> str:
    return secrets.token_hex(12)


class Mail(models.Model):
    class State(models.TextChoices):
        WAITING = "waiting", pgettext_lazy("mail", "waiting")
        # Set just before the mail's last line is sent. It stays if the sender dies or gets no
        # answer: the mail may then have gone out, so only a person sends it again.
        UNCONFIRMED = "unconfirmed", pgettext_lazy("mail", "unconfirmed")
        SENT = "sent", pgettext_lazy("mail", "sent")
        REFUSED = "refused", pgettext_lazy("mail", "refused")
        FAILED = "failed", pgettext_lazy("mail", "given up")

    inquiry = models.ForeignKey(Inquiry, models.CASCADE, null=True, related_name="mails")
    recipient = models.EmailField(_("recipient"))
    subject = models.CharField(_("subject"), max_length=300)
    body = models.TextField()
    with_data_sheet = models.BooleanField(default=False)
    # For each attachment: its name in the file store, its name in the mail, and its content type.
    files = models.JSONField(default=list)
    # Not so if an engineer wrote it.
    automatic = models.BooleanField(default=True)
    # The unique part of its Message-ID.
    key = models.CharField(max_length=24, default=new_message_key)
    state = models.CharField(_("status"), max_length=12, choices=State, default=State.WAITING)
    attempts = models.PositiveIntegerField(_("attempts"), default=0)
    due_at = models.DateTimeField(default=timezone.now)
    error = models.CharField(_("last error"), max_length=200, blank=True)
    created_at = models.DateTimeField(_("created"), default=timezone.now)
    # When a person last sent it again. The time until it is given up starts anew then.
    resent_at = models.DateTimeField(null=True)

    class Meta:
        default_permissions = ("view", "change")
        indexes = [models.Index(fields=["state", "due_at"])]
        verbose_name = _("mail")
        verbose_name_plural = _("mails")

    def __str__(self) -> str:
        return self.subject
