"""Saved designs and their revisions."""

from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from drives.desk.models.inquiries import Inquiry
from drives.desk.models.positions import Position
from drives.service import stored
from drives.service.answers import Answer, Finding, without_prices


class Design(models.Model):
    """One drive or layout as it develops. Every save adds a revision."""

    reference = models.CharField(max_length=30, unique=True)
    inquiry = models.ForeignKey(Inquiry, models.CASCADE, null=True, related_name="designs")
    position = models.ForeignKey(Position, models.SET_NULL, null=True, related_name="designs")
    title = models.CharField(max_length=100, blank=True)
    # These two are the newest revision's.
    version = models.PositiveIntegerField(default=0)
    designation = models.CharField(max_length=200, default="")
    search_text = models.TextField(default="")
    updated_at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("desk:design", args=[self.reference])

    def newest(self) -> "Revision":
        return self.revisions.get(version=self.version)


class Revision(models.Model):
    """A request with its answer, which never change. Its release adds a number and the PDF."""

    # The shape of `request` and `answer`. An earlier one is brought up to it on reading.
    FORMAT = stored.FORMAT

    design = models.ForeignKey(Design, models.CASCADE, related_name="revisions")
    # Counts the saves; `number` counts the releases, which are all that the customer sees.
    version = models.PositiveIntegerField()
    format = models.PositiveSmallIntegerField(default=FORMAT)
    kind = models.CharField(max_length=10)
    request = models.JSONField()
    # With prices.
    answer = models.JSONField()
    catalog_version = models.CharField(max_length=30)
    saved_by = models.CharField(max_length=310)
    saved_at = models.DateTimeField(default=timezone.now)

    number = models.PositiveIntegerField(null=True)
    released_by = models.CharField(max_length=310, blank=True)
    released_at = models.DateTimeField(null=True)
    # The warnings, in the words in which the engineer acknowledged them.
    acknowledged = models.JSONField(default=list)
    with_prices = models.BooleanField(default=False)
    language = models.CharField(max_length=10, blank=True)
    pdf = models.FileField(max_length=200, blank=True)
    pdf_sha256 = models.CharField(max_length=64, blank=True)
    # What the sheet's QR code names it by. A sheet without one is known by its tension figures,
    # which stand here once it is withdrawn.
    code = models.CharField(max_length=64, blank=True, db_index=True)

    withdrawn_by = models.CharField(max_length=310, blank=True)
    withdrawn_at = models.DateTimeField(null=True)
    withdrawal_reason = models.TextField(blank=True)

    class Meta:
        default_permissions = ()
        constraints = [
            models.UniqueConstraint(fields=["design", "version"], name="one_revision_per_version"),
            models.UniqueConstraint(fields=["design", "number"], name="one_revision_per_number"),
        ]

    def __str__(self) -> str:
        suffix = f"r{self.number}" if self.number else f"v{self.version}"
        return f"{self.design.reference}-{suffix}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("A saved revision never changes. Save a new one.")
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("desk:revision", args=[self.design.reference, self.version])

    @classmethod
    def from_db(cls, *args: Any, **kwargs: Any) -> "Revision":
        revision = super().from_db(*args, **kwargs)
        if "answer" in vars(revision):
            revision.answer = stored.read_answer(revision.answer, revision.format)
        return revision

    @property
    def released_answer(self) -> Answer:
        return self.answer if self.with_prices else without_prices(self.answer)

    def findings(self, severity: str) -> list[Finding]:
        return [one for one in self.answer["findings"] if one["severity"] == severity]
