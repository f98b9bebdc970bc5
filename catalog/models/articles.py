"""What the operator sells, of any make and kind, with article numbers, prices and stock."""

import re
from hashlib import blake2b
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from catalog.models.base import CatalogRow

PIECE, METRE = "piece", "m"
_WORD = re.compile(r"\d+(?:\.\d+)?|[^\W\d_]+")


def article_key(designation: str) -> str:
    """A designation without its spelling: `36 8m 30` and `36-8M-30` are one part."""
    if not designation.isascii():
        designation = re.sub(r"\d", lambda digit: str(int(digit[0])), designation)
    words = _WORD.findall(designation.upper().replace(",", "."))
    # A lone X is the × of `SPB 250 × 4`.
    return " ".join(word for word in words if word != "X")


def separate_key(designation: str, make: str, article_number: str) -> str:
    """The key of an article that prices no part: no designation has a # in its `article_key`."""
    own = f"{article_key(make)}#{article_number}".encode()
    return f"{article_key(designation)[:180]} #{blake2b(own, digest_size=6).hexdigest()}"


class Article(CatalogRow):
    """It prices the part of the catalogue that has its key, if there is one."""

    KEY = ("key",)
    DERIVED = ("size", "breadth")

    key = models.CharField(max_length=200, unique=True, editable=False)
    designation = models.CharField(_("designation"), max_length=100)
    make = models.CharField(pgettext_lazy("maker", "make"), max_length=60, blank=True)
    article_number = models.CharField(_("article number"), max_length=60, blank=True, db_index=True)
    price = models.DecimalField(_("price"), max_digits=12, decimal_places=2, null=True, blank=True)
    # What the operator pays for one unit. Customers never see it.
    cost = models.DecimalField(_("cost"), max_digits=12, decimal_places=2, null=True, blank=True)
    currency = models.CharField(_("currency"), max_length=3, default="EUR")
    stock = models.PositiveIntegerField(_("in stock"), null=True, blank=True)
    # What price and stock are counted in: PIECE, METRE, or a list's own word such as kg.
    unit = models.CharField(_("sold by"), max_length=20, default=PIECE)
    separate = models.BooleanField(
        _("prices no design"),
        default=False,
        help_text=_("It is an article of its own, even if its designation names a catalogue part."),
    )
    # As `catalog.articles.size_of` gives them. Empty where no size can be read.
    size = models.CharField(max_length=80, blank=True, db_index=True, editable=False)
    breadth = models.FloatField(null=True, editable=False)

    class Meta:
        ordering = ["key"]
        verbose_name = _("article")
        verbose_name_plural = _("articles")
        indexes = [
            models.Index(
                fields=["currency"], condition=models.Q(price__isnull=False), name="priced_articles"
            )
        ]

    def __str__(self) -> str:
        return self.designation

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.key = self.fresh_key()
        super().save(*args, **kwargs)

    def fresh_key(self) -> str:
        if self.separate:
            return separate_key(self.designation, self.make, self.article_number)
        return article_key(self.designation)

    @property
    def unit_label(self) -> str:
        """Empty for pieces."""
        return "" if self.unit == PIECE else self.unit


class RowDecision(models.Model):
    """What a person said of a doubtful row of a price list. It holds for later lists too."""

    class Choice(models.TextChoices):
        PART = "part", _("prices a part of the catalogue")
        SIZE = "size", _("own article, found by its size")
        OWN = "own", _("own article, without a size")
        SKIP = "skip", _("left out")

    # The `separate_key` of the row.
    key = models.CharField(max_length=200, unique=True, editable=False)
    row = models.CharField(_("row of the list"), max_length=230)
    choice = models.CharField(_("decision"), max_length=10, choices=Choice)
    part = models.CharField(_("part"), max_length=100, blank=True)

    class Meta:
        ordering = ["key"]
        default_permissions = ()
        verbose_name = _("remembered decision")
        verbose_name_plural = _("remembered decisions")

    def __str__(self) -> str:
        return self.row


class ColumnDecision(models.Model):
    """How a person corrected the columns of a price list. It holds for the same headings."""

    # A digest of the headings, in their order.
    key = models.CharField(max_length=40, unique=True, editable=False)
    headings = models.TextField(_("headings"))
    # By the column's index, what it holds.
    choices = models.JSONField(default=dict)

    class Meta:
        ordering = ["headings"]
        default_permissions = ()
        verbose_name = _("remembered choice of columns")
        verbose_name_plural = _("remembered choices of columns")

    def __str__(self) -> str:
        return self.headings
