"""An offer, its revisions and their lines."""

from datetime import timedelta
from decimal import Decimal

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from drives.desk.models import Design, Inquiry, Revision
from drives.wording import labels


class Offer(models.Model):
    """Its state is that of the revision sent last. At most one further revision is a draft."""

    class State(models.TextChoices):
        DRAFT = "draft", pgettext_lazy("offer", "draft")
        SENT = "sent", pgettext_lazy("offer", "sent")
        ACCEPTED = "accepted", pgettext_lazy("offer", "accepted")
        LOST = "lost", pgettext_lazy("offer", "lost")
        EXPIRED = "expired", pgettext_lazy("offer", "expired")

    reference = models.CharField(max_length=20, unique=True)
    inquiry = models.ForeignKey(Inquiry, models.CASCADE, related_name="offers")
    state = models.CharField(max_length=10, choices=State, default=State.DRAFT, db_index=True)
    # The revision sent last, or the first draft.
    current = models.ForeignKey("OfferRevision", models.SET_NULL, null=True, related_name="+")
    order_number = models.CharField(_("order number"), max_length=60, blank=True)
    accepted_at = models.DateTimeField(null=True)
    # The engineer who recorded the order; empty if the customer accepted on the private page.
    accepted_by = models.CharField(max_length=310, blank=True)
    lost_reason = models.TextField(blank=True)
    # Whether `holding.faults` finds any in the current revision. Only lists go by this copy.
    faulty = models.BooleanField(default=False)
    search_text = models.TextField(default="")
    created_at = models.DateTimeField(default=timezone.now)
    updated_at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("sales:offer", args=[self.reference])

    @property
    def state_today(self) -> "Offer.State":
        """An offer expires at midnight, whether or not that has been stored yet."""
        lapsed = self.state == self.State.SENT and self.current and self.current.has_lapsed
        return self.State.EXPIRED if lapsed else self.State(self.state)

    def draft(self) -> "OfferRevision | None":
        return self.revisions.filter(sent_at=None).first()

    def newest(self) -> "OfferRevision":
        return self.revisions.latest("number")


class OfferRevision(models.Model):
    """One letter. Once it is sent, neither it nor its lines change."""

    class TaxCase(models.TextChoices):
        DOMESTIC = "domestic", pgettext_lazy("tax case", "domestic")
        EU_BUSINESS = "eu_business", pgettext_lazy("tax case", "business in another EU country")
        EXPORT = "export", pgettext_lazy("tax case", "export")

    offer = models.ForeignKey(Offer, models.CASCADE, related_name="revisions")
    number = models.PositiveIntegerField(default=1)
    # Another with each change, so that no one sends what they have not seen.
    stamp = models.CharField(max_length=32)
    saved_by = models.CharField(max_length=310)

    language = models.CharField(_("language"), max_length=10, choices=settings.LANGUAGES)
    company = models.CharField(_("company"), max_length=120)
    contact_name = models.CharField(_("contact person"), max_length=100, blank=True)
    street = models.CharField(_("street or post box"), max_length=120, blank=True)
    city = models.CharField(_("postcode, town and country"), max_length=120, blank=True)
    customer_number = models.CharField(max_length=20, blank=True)
    their_reference = models.CharField(_("customer's reference"), max_length=100, blank=True)
    introduction = models.TextField(_("opening text"), blank=True)
    lead_time = models.CharField(_("lead time"), max_length=60, blank=True)
    terms = models.TextField(_("terms"), blank=True)
    valid_until = models.DateField(_("valid until"))
    currency = models.CharField(_("currency"), max_length=3)
    # To which its amounts are rounded. They are stored so that a sent letter keeps its sums.
    decimals = models.PositiveSmallIntegerField(default=2)
    discount_pct = models.DecimalField(max_digits=5, decimal_places=2, default=Decimal(0))
    # A discount that was not typed is the customer record's, and goes with the record.
    discount_typed = models.BooleanField(default=False)
    freight = models.DecimalField(max_digits=12, decimal_places=2, default=Decimal(0))
    vat_pct = models.DecimalField(max_digits=5, decimal_places=2)
    tax_case = models.CharField(
        _("tax case"), max_length=20, choices=TaxCase, default=TaxCase.DOMESTIC
    )
    buyer_vat_number = models.CharField(
        _("buyer's VAT number"), max_length=20, blank=True, default=""
    )
    # For lists. None while a price is missing.
    net = models.DecimalField(max_digits=15, decimal_places=3, null=True)
    # A digest of the positions as the lines were made from them.
    source = models.CharField(max_length=64, blank=True)

    sent_by = models.CharField(max_length=310, blank=True)
    sent_at = models.DateTimeField(null=True)
    pdf = models.FileField(max_length=200, blank=True)
    pdf_sha256 = models.CharField(max_length=64, blank=True)

    class Meta:
        default_permissions = ()
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["offer", "number"], name="one_letter_per_number"),
            models.UniqueConstraint(
                fields=["offer"], condition=models.Q(sent_at=None), name="one_draft_per_offer"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.offer.reference}-r{self.number}"

    def get_absolute_url(self) -> str:
        return reverse("sales:revision", args=[self.offer.reference, self.number])

    @property
    def private_path(self) -> str:
        offer = self.offer
        return reverse("sales:private", args=[offer.inquiry.token, offer.reference, self.number])

    @property
    def has_lapsed(self) -> bool:
        return self.valid_until < timezone.localdate()

    @property
    def is_current(self) -> bool:
        return self.offer.current_id == self.pk

    def valid_for(self, days: int) -> None:
        self.valid_until = timezone.localdate() + timedelta(days=days)


class Line(models.Model):
    """A part of a position, or a free line. One that is left out stays, and can be put back."""

    class Role(models.TextChoices):
        """Only an item is in the total and in an order."""

        ITEM = "item", pgettext_lazy("offer line", "item")
        ALTERNATIVE = "alternative", pgettext_lazy("offer line", "alternative")
        OTHER_QUANTITY = "other_quantity", pgettext_lazy("offer line", "price for another quantity")

    revision = models.ForeignKey(OfferRevision, models.CASCADE, related_name="lines")
    # The same in each revision.
    key = models.CharField(max_length=32)
    role = models.CharField(_("offered as"), max_length=20, choices=Role, default=Role.ITEM)
    # The key of the line below which this free line stands.
    follows = models.CharField(max_length=32, blank=True, default="")
    # These are empty in a free line. `needed` is the position's own quantity of the part.
    position = models.PositiveIntegerField(null=True)
    order = models.PositiveIntegerField(default=0)
    heading = models.TextField(blank=True)
    design = models.ForeignKey(Design, models.SET_NULL, null=True, related_name="+")
    # What exactly is offered of that design. A draft follows the position; sending fixes it.
    drive = models.ForeignKey(Revision, models.SET_NULL, null=True, related_name="+")
    needed = models.DecimalField(max_digits=12, decimal_places=2, null=True)
    availability = models.CharField(max_length=20, blank=True)

    designation = models.CharField(_("designation"), max_length=120)
    article_number = models.CharField(_("article number"), max_length=60, blank=True)
    # The key of the price list's article, where the designation alone does not find it.
    article_key = models.CharField(max_length=200, blank=True, default="")
    make = models.CharField(max_length=60, blank=True, default="")
    their_number = models.CharField(
        _("customer's article number"), max_length=60, blank=True, default=""
    )
    description = models.TextField(blank=True)
    remark = models.CharField(_("remark"), max_length=300, blank=True)
    quantity = models.DecimalField(max_digits=12, decimal_places=2, default=Decimal(1))
    # Empty for pieces, or else the price list's word, such as `m`.
    unit = models.CharField(_("unit"), max_length=20, blank=True, default="")
    unit_price = models.DecimalField(max_digits=12, decimal_places=2, null=True)
    # A price that was not typed follows the price list.
    price_typed = models.BooleanField(default=False)
    discount_pct = models.DecimalField(max_digits=5, decimal_places=2, default=Decimal(0))
    lead_time = models.CharField(_("lead time"), max_length=60, blank=True)
    left_out = models.BooleanField(_("leave out"), default=False)
    # The price list's figures in the offer's currency. Only engineers see them.
    list_price = models.DecimalField(max_digits=12, decimal_places=2, null=True)
    unit_cost = models.DecimalField(max_digits=12, decimal_places=2, null=True)

    class Meta:
        default_permissions = ()
        ordering = [models.F("position").asc(nulls_last=True), "order", "pk"]
        constraints = [models.UniqueConstraint(fields=["revision", "key"], name="one_line_per_key")]

    def __str__(self) -> str:
        return self.designation

    @property
    def is_ordered(self) -> bool:
        """Whether it is in the total, and so part of an acceptance."""
        return self.role == self.Role.ITEM and not self.left_out

    @property
    def availability_label(self) -> str:
        return str(labels.AVAILABILITY.get(self.availability, ""))
