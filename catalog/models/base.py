"""The catalogue's version, and what all of its rows share."""

import secrets
from typing import Any

from django.db import models, transaction
from django.utils.translation import gettext_lazy as _


class Availability(models.TextChoices):
    STOCK = "stock", _("stock")
    NON_STOCK = "non_stock", _("not stocked")
    ON_REQUEST = "on_request", _("on request")


class CatalogVersion(models.Model):
    """A single row. Each process rebuilds its snapshot when the label changes."""

    number = models.PositiveIntegerField(default=0)
    # Tells apart equal numbers, as after a rollback or a restored backup.
    token = models.CharField(max_length=8, default="")
    shipped_digest = models.CharField(max_length=64, default="")

    def __str__(self) -> str:
        return f"{self.number}-{self.token}"

    @classmethod
    def current(cls) -> str:
        return str(cls.objects.first() or "")

    @classmethod
    def bump(cls) -> None:
        """Call this in the transaction of any bulk change; saving one row does it itself."""
        change = {"number": models.F("number") + 1, "token": secrets.token_hex(3)}
        if not cls.objects.update(**change):
            cls.objects.get_or_create(pk=1)
            cls.objects.update(**change)


class CatalogRow(models.Model):
    """A row whose every change is a new catalogue version."""

    # The fields that identify a row, in the shipped files and in workbooks.
    KEY: tuple[str, ...] = ()

    shipped = models.BooleanField(
        _("as shipped"),
        default=False,
        editable=False,
        help_text=_("Updates replace only the rows that are still as shipped."),
    )

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.shipped = False
        if kwargs.get("update_fields"):
            kwargs["update_fields"] = [*kwargs["update_fields"], "shipped"]
        with transaction.atomic():
            super().save(*args, **kwargs)
            CatalogVersion.bump()

    @classmethod
    def references(cls) -> dict[str, dict[str, "CatalogRow"]]:
        """For each field that refers to another table, that table's rows by their key."""
        tables: dict[str, Any] = {
            f.name: f.related_model for f in cls._meta.fields if f.is_relation
        }
        return {
            name: {getattr(row, table.KEY[0]): row for row in table.objects.all()}
            for name, table in tables.items()
        }

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        with transaction.atomic():
            CatalogVersion.bump()
            return super().delete(*args, **kwargs)


def optional_number(label: Any, help_text: Any = "") -> "models.FloatField[Any, float | None]":
    return models.FloatField(label, null=True, blank=True, help_text=help_text)


def source_field() -> "models.CharField[str, str]":
    return models.CharField(_("source"), max_length=200)


def availability_field() -> "models.CharField[str, str]":
    return models.CharField(
        _("availability"), max_length=10, choices=Availability, default=Availability.STOCK
    )


def retired_field() -> "models.BooleanField[bool, bool]":
    return models.BooleanField(_("retired"), default=False)
