"""What an inquiry asks for: drives and plain parts."""

from collections.abc import Sequence

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from catalog.printing import num, plain
from drives.desk.models.inquiries import Inquiry

MOST_POSITIONS = 200


class TooMany(Exception):
    def __str__(self) -> str:
        return _("An inquiry holds %(count)s positions at most.") % {"count": MOST_POSITIONS}


class Position(models.Model):
    """A drive with its working duty, or a plain part. One that is not wanted is dropped."""

    class Kind(models.TextChoices):
        DRIVE = "drive", pgettext_lazy("position", "drive")
        PART = "part", pgettext_lazy("position", "part")

    class State(models.TextChoices):
        OPEN = "open", pgettext_lazy("position", "open")
        READY = "ready", pgettext_lazy("position", "ready to release")
        RELEASED = "released", pgettext_lazy("position", "released")
        WITHDRAWN = "withdrawn", pgettext_lazy("position", "withdrawn")
        DROPPED = "dropped", pgettext_lazy("position", "dropped")

    inquiry = models.ForeignKey(Inquiry, models.CASCADE, related_name="positions")
    number = models.PositiveIntegerField()
    kind = models.CharField(max_length=10, choices=Kind, default=Kind.DRIVE)
    name = models.CharField(pgettext_lazy("position", "name"), max_length=100, blank=True)
    quantity = models.PositiveIntegerField(_("quantity"), default=1)
    state = models.CharField(max_length=10, choices=State, default=State.OPEN)
    # Counts the corrections, so that none overwrites another unnoticed.
    version = models.PositiveIntegerField(default=1)

    # A drive's working duty: a `design` request, which may be incomplete.
    request = models.JSONField(default=dict)
    # When each entry of it was last corrected. A sheet must state these entries as they are now.
    corrected = models.JSONField(default=dict)
    # What could not be read of its row in a list. It stands until an engineer has looked at it.
    doubts = models.TextField(blank=True)
    # The row's entries in the columns that were not read. Unlike doubts, they hold up no design.
    unread = models.TextField(blank=True, default="")
    # The key of the drive that the customer picked.
    pick = models.CharField(max_length=120, blank=True)
    # Of its `designs`, the one that counts. The others are alternatives.
    design = models.OneToOneField(
        "desk.Design", models.SET_NULL, null=True, related_name="chosen_for"
    )

    # A plain part: the catalogue's designation if it has the part, or else the words given.
    designation = models.CharField(_("part"), max_length=120, blank=True)
    # The words that were given, if the designation was read from them.
    written = models.CharField(max_length=120, blank=True, default="")
    # The key of the price list's article, where the designation alone does not find it.
    article_key = models.CharField(max_length=200, blank=True, default="")
    # The make that was asked for, if the article is not of it.
    in_place_of = models.CharField(max_length=120, blank=True, default="")
    # Whether an engineer has seen how its words were read.
    reviewed = models.BooleanField(default=False)
    # Of goods that are sold by the metre. Their `quantity` is 1.
    metres = models.DecimalField(_("metres"), max_digits=8, decimal_places=2, null=True)
    their_number = models.CharField(
        _("customer's article number"), max_length=60, blank=True, default=""
    )
    # A plain part's line of the parts list, as it was released.
    released_part = models.JSONField(null=True)
    # The designation of a plain part whose release was withdrawn, until it is released again.
    withdrawn_part = models.CharField(max_length=120, blank=True, default="")

    # The position of an earlier inquiry that this one orders again. Its withdrawals count here.
    reorder_of = models.ForeignKey("self", models.SET_NULL, null=True, related_name="reorders")

    class Meta:
        default_permissions = ()
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["inquiry", "number"], name="one_position_per_number")
        ]

    def __str__(self) -> str:
        return f"{_('Position')} {self.number}" + (f": {self.name}" if self.name else "")

    def get_absolute_url(self) -> str:
        return f"{self.inquiry.get_absolute_url()}?position={self.number}"

    @classmethod
    def append(cls, inquiry: Inquiry, new: Sequence["Position"]) -> None:
        """Number and store them, while the inquiry is locked. Raises `TooMany`."""
        last = inquiry.positions.aggregate(last=models.Max("number"))["last"] or 0
        if last + len(new) > MOST_POSITIONS:
            raise TooMany
        for number, position in enumerate(new, last + 1):
            position.inquiry, position.number = inquiry, number
        Position.objects.bulk_create(new)

    @property
    def is_drive(self) -> bool:
        return self.kind == self.Kind.DRIVE

    @property
    def amount(self) -> str:
        """`4 ×` or `12.5 m`"""
        return f"{plain(self.metres)} m" if self.metres else f"{num(self.quantity)} ×"

    @property
    def state_label(self) -> str:
        """A plain part needs no release."""
        if self.state == self.State.READY and not self.is_drive:
            return str(pgettext_lazy("position", "ready to offer"))
        return self.get_state_display()
