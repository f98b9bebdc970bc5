"""An inquiry, its files and its history."""

import copy
import secrets
from datetime import date
from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from catalog.printing import day
from drives.desk.texts import folded


class Counter(models.Model):
    """The last reference number of a series, such as `A-2026`."""

    series = models.CharField(max_length=10, primary_key=True)
    last = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return f"{self.series}-{self.last:05}"

    @classmethod
    def next_reference(cls, letter: str) -> str:
        """Call it in the transaction that uses the number: the row stays locked until its end."""
        series = f"{letter}-{timezone.localdate().year}"
        counter, _new = cls.objects.select_for_update().get_or_create(series=series)
        counter.last += 1
        counter.save()
        return str(counter)


def new_token() -> str:
    return secrets.token_urlsafe(24)


class Inquiry(models.Model):
    """`request` stays as it was sent, and `sent` keeps the contact details that were corrected."""

    class Status(models.TextChoices):
        NEW = "new", pgettext_lazy("inquiry status", "new")
        IN_WORK = "in_work", pgettext_lazy("inquiry status", "in work")
        WAITING = "waiting", pgettext_lazy("inquiry status", "waiting for the customer")
        ANSWERED = "answered", pgettext_lazy("inquiry status", "answered")
        CLOSED = "closed", pgettext_lazy("inquiry status", "closed")

    class Purpose(models.TextChoices):
        TRIAL = "trial", _("trial")
        PRE_SERIES = "pre_series", _("pre-series")
        SERIES = "series", pgettext_lazy("production", "series")

    class Drive(models.TextChoices):
        NEW = "new", _("new drive")
        EXISTING = "existing", _("existing drive")

    class Topic(models.TextChoices):
        DESIGN = "design", _("Design a drive")
        REPLACE = "replace", _("Replace a belt")
        LIST = "list", _("Paste a list")
        FAULT = "fault", _("Find a fault")

    class Source(models.TextChoices):
        FORM = "form", pgettext_lazy("came by", "web form")
        PHONE = "phone", pgettext_lazy("came by", "telephone")
        MAIL = "mail", pgettext_lazy("came by", "mail")
        OTHER = "other", pgettext_lazy("came by", "other")

    CONTACT = ("company", "contact_name", "email", "phone", "department", "street", "city")
    ABOUT = ("purpose", "yearly_quantity", "drive", "fitted_belt", "fitted_make")

    reference = models.CharField(_("reference"), max_length=20, unique=True)
    status = models.CharField(_("status"), max_length=10, choices=Status, default=Status.NEW)
    assignee = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    # Counts the changes of status and assignee, so that none overwrites another unnoticed.
    version = models.PositiveIntegerField(default=1)
    search_text = models.TextField(default="")
    created_at = models.DateTimeField(default=timezone.now)
    updated_at = models.DateTimeField(default=timezone.now, db_index=True)
    erased_at = models.DateTimeField(null=True)
    token = models.CharField(max_length=40, unique=True, default=new_token)
    language = models.CharField(max_length=10, default="en")
    source = models.CharField(_("came by"), max_length=10, choices=Source, default=Source.FORM)
    # The customer has written since an engineer last opened it.
    unread = models.BooleanField(default=False)
    follow_up_on = models.DateField(_("follow up on"), null=True, blank=True)

    company = models.CharField(_("company"), max_length=120)
    contact_name = models.CharField(_("contact person"), max_length=100)
    email = models.EmailField(_("email address"), blank=True)
    phone = models.CharField(_("telephone"), max_length=40, blank=True)
    department = models.CharField(_("department"), max_length=100, blank=True)
    street = models.CharField(_("street or post box"), max_length=120, blank=True)
    city = models.CharField(_("postcode, town and country"), max_length=120, blank=True)
    purpose = models.CharField(_("needed for"), max_length=10, choices=Purpose, blank=True)
    yearly_quantity = models.PositiveIntegerField(_("drives a year"), null=True, blank=True)
    drive = models.CharField(_("new or existing"), max_length=10, choices=Drive, blank=True)
    fitted_belt = models.CharField(_("belt now fitted"), max_length=100, blank=True)
    fitted_make = models.CharField(_("make of that belt"), max_length=100, blank=True)
    description = models.TextField(_("explanations"), max_length=5000, blank=True)
    # What the form's first question was answered with.
    topic = models.CharField(max_length=10, choices=Topic, blank=True, default="")
    # The lines of its lists of parts that became no position.
    skipped_lines = models.TextField(blank=True, default="")
    # The data sheet: a `design` request, which may be incomplete.
    request = models.JSONField(default=dict)
    # The drive that the customer picked, in words.
    picked = models.CharField(max_length=300, blank=True)
    # The first value of each field that has been corrected since.
    sent = models.JSONField(default=dict)

    class Meta:
        default_permissions = ()
        indexes = [
            models.Index(fields=["status", "updated_at"]),
            models.Index(fields=["assignee", "status", "updated_at"]),
            models.Index(
                fields=["follow_up_on"],
                condition=models.Q(follow_up_on__isnull=False),
                name="inquiries_to_follow_up",
            ),
            models.Index(
                fields=["unread"], condition=models.Q(unread=True), name="unread_inquiries"
            ),
        ]

    def __str__(self) -> str:
        return self.reference

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.search_text = self.searchable()
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("desk:inquiry", args=[self.reference])

    @property
    def private_path(self) -> str:
        return reverse("inquiries:private", args=[self.token])

    @property
    def customer_name(self) -> str:
        """A caller may have given only one of the two."""
        return self.company or self.contact_name

    @property
    def follow_up_is_overdue(self) -> bool:
        due = None if self.status == self.Status.CLOSED else self.follow_up_on
        return bool(due and due < timezone.localdate())

    def as_sent(self) -> "Inquiry":
        """Before any correction. It is for showing, not for saving."""
        original = copy.copy(self)
        for name, value in self.sent.items():
            setattr(original, name, value)
        return original

    def searchable(self) -> str:
        names = ("reference", *self.CONTACT, "fitted_belt", "description")
        texts = [getattr(self, name) for name in names]
        return folded(" ".join([*texts, self.request.get("project", "")]))


class Event(models.Model):
    """A step in the history of an inquiry, or of a design that has none."""

    class Kind(models.TextChoices):
        RECEIVED = "received", _("Inquiry received")
        QUESTION = "question", _("Question to the customer")
        REPLY = "reply", _("Message from the customer")
        NOTE = "note", _("Internal note")
        STATUS = "status", _("Status changed")
        ASSIGNED = "assigned", _("Assignee changed")
        SAVED = "saved", _("Design saved")
        COPIED = "copied", _("Design copied")
        RELEASED = "released", _("Design released")
        RESENT = "resent", _("Mail sent again")
        ERASED = "erased", _("Personal data erased")
        MESSAGE = "message", _("Message to the customer")
        CORRECTED = "corrected", pgettext_lazy("history", "Corrected")
        POSITIONS = "positions", _("Positions added")
        CONFIRMED = "confirmed", _("Parts released")
        WITHDRAWN = "withdrawn", _("Release withdrawn")
        NEW_LINK = "new_link", _("Private link replaced")
        FOLLOW_UP = "follow_up", _("Follow-up changed")
        CUSTOMER = "customer", _("Customer record changed")
        REORDERED = "reordered", _("Ordered again")
        OFFER_DRAFTED = "offer_drafted", _("Offer drafted")
        OFFER_SENT = "offer_sent", _("Offer sent")
        OFFER_ACCEPTED = "offer_accepted", _("Offer accepted")
        OFFER_LOST = "offer_lost", _("Offer lost")

    # All that a customer gets to see.
    PUBLIC = (
        Kind.RECEIVED,
        Kind.QUESTION,
        Kind.REPLY,
        Kind.RELEASED,
        Kind.MESSAGE,
        Kind.CONFIRMED,
        Kind.WITHDRAWN,
        Kind.OFFER_SENT,
        Kind.OFFER_ACCEPTED,
    )

    inquiry = models.ForeignKey(Inquiry, models.CASCADE, null=True, related_name="events")
    revision = models.ForeignKey("desk.Revision", models.CASCADE, null=True, related_name="events")
    kind = models.CharField(max_length=20, choices=Kind)
    # The engineer's name at the time; empty for the customer.
    author = models.CharField(max_length=310, blank=True)
    text = models.TextField(blank=True)
    # What it is about, such as a position or an offer, and that thing's page at the desk.
    subject = models.CharField(max_length=200, blank=True)
    path = models.CharField(max_length=200, blank=True)
    # Of a correction: each field's name, with its value before and after.
    changes = models.JSONField(default=list)
    # Of the form that made this step. The same form sent twice makes one step.
    fingerprint = models.CharField(max_length=64, unique=True, null=True)  # noqa: DJ001
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        default_permissions = ()
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.Kind(self.kind).label)

    @property
    def shown_text(self) -> str:
        if self.kind == self.Kind.FOLLOW_UP:
            return day(date.fromisoformat(self.text)) if self.text else "–"
        return str(Inquiry.Status(self.text).label) if self.kind == self.Kind.STATUS else self.text


class Attachment(models.Model):
    """A customer's file. One without an event waits for its form to be corrected."""

    event = models.ForeignKey(Event, models.CASCADE, null=True, related_name="attachments")
    # The key of the form that brought it, and the name of its folder.
    form_key = models.CharField(max_length=32, db_index=True)
    file = models.FileField(max_length=200)
    name = models.CharField(max_length=120)
    content_type = models.CharField(max_length=80)
    size = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        default_permissions = ()
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name
