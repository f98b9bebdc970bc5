"""The catalogue's version, and what all of its rows share."""

import json
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from hashlib import blake2b
from typing import TYPE_CHECKING, Any, NamedTuple

from django.db import connection, models, transaction
from django.utils.translation import gettext_lazy as _

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

_MODULUS = 2**64


class Availability(models.TextChoices):
    STOCK = "stock", _("maker's stock")
    NON_STOCK = "non_stock", _("not stocked by maker")
    ON_REQUEST = "on_request", _("on request")


class VersionState(NamedTuple):
    label: str
    # Unlike the label, this does not come back when an edit is undone.
    number: int
    ranges: str


class CatalogVersion(models.Model):
    """A single row. Each process rebuilds its snapshot when the label changes.

    The label follows from the content alone, so equal catalogues have equal versions anywhere.
    A table's digest is the sum of its rows' hashes: saving one row need not read the others.
    """

    # How often this installation's catalogue was written to. No part of the label.
    number = models.PositiveIntegerField(default=0)
    token = models.CharField(max_length=20, default="")
    digests = models.JSONField(default=dict)
    shipped_digest = models.CharField(max_length=64, default="")

    def __str__(self) -> str:
        return self.token

    @classmethod
    def current(cls) -> str:
        return cls.objects.values_list("token", flat=True).first() or ""

    @classmethod
    def of_ranges(cls) -> str:
        """Changes with everything but the articles, which change far more often than the rest."""
        return cls.state().ranges

    @classmethod
    def state(cls) -> VersionState:
        """Asked several times in each request, so the query is not put together each time."""
        with connection.cursor() as cursor:
            table = connection.ops.quote_name(cls._meta.db_table)
            cursor.execute(f"SELECT token, number, digests FROM {table} ORDER BY id")
            if not (stored := cursor.fetchone()):
                return VersionState("", 0, "")
        token, number, digests = stored[0], stored[1], json.loads(stored[2])
        ranges = sorted(f"{name} {digests[name]}" for name in digests if name != "Article")
        return VersionState(token, number, repr(ranges) if ranges else token)

    @classmethod
    def bump(cls, *tables: type["CatalogRow"]) -> None:
        """Call this in the transaction of any bulk change; saving one row does it itself.

        It reads the given tables again, or else all of them.
        """
        with cls.changing(recount=tables or _tables()):
            pass

    @classmethod
    @contextmanager
    def changing(cls, recount: Collection[type["CatalogRow"]] = ()) -> Iterator[dict[str, int]]:
        """Locks the version, hands out the tables' digests to be changed, and labels them."""
        with transaction.atomic():
            version = cls.objects.select_for_update().first() or cls.objects.get_or_create(pk=1)[0]
            digests = {}
            for table in _tables():
                stored = None if table in recount else version.digests.get(table.__name__)
                digests[table.__name__] = int(stored, 16) if stored else table.digest()
            yield digests
            written = {name: f"{digests[name] % _MODULUS:x}" for name in sorted(digests)}
            label = blake2b(repr(written).encode(), digest_size=6).digest().hex("-", 2)
            cls.objects.update(number=version.number + 1, token=label, digests=written)


class CatalogRow(models.Model):
    """A row whose every change is a new catalogue version."""

    # The fields that identify a row, in the shipped files and in workbooks.
    KEY: tuple[str, ...] = ()
    # Fields that only help to find a row, and so make no new version.
    DERIVED: tuple[str, ...] = ()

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
        with self._versioned():
            super().save(*args, **kwargs)

    @classmethod
    def referred_tables(cls) -> dict[str, type["CatalogRow"]]:
        """For each field that refers to another table, that table."""
        return {
            field.name: table
            for field in cls._meta.fields
            if isinstance(table := field.related_model, type) and issubclass(table, CatalogRow)
        }

    @classmethod
    def references(cls) -> dict[str, dict[str, "CatalogRow"]]:
        """For each field that refers to another table, that table's rows by their key."""
        return {
            name: {getattr(row, table.KEY[0]): row for row in table._default_manager.all()}
            for name, table in cls.referred_tables().items()
        }

    @classmethod
    def digest(cls, **lookup: object) -> int:
        """Of what the rows say, whatever their ids, their order and who wrote them."""
        keys = {name: f"{name}__{table.KEY[0]}" for name, table in cls.referred_tables().items()}
        names = sorted({field.name for field in cls._meta.fields} - {"id", "shipped", *cls.DERIVED})
        rows = cls._default_manager.filter(**lookup).order_by()
        return sum(
            int.from_bytes(blake2b(ascii(row).encode(), digest_size=8).digest())
            for row in rows.values_list(*(keys.get(name, name) for name in names)).iterator()
        )

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        with self._versioned():
            return super().delete(*args, **kwargs)

    @contextmanager
    def _versioned(self) -> Iterator[None]:
        table = type(self)
        with CatalogVersion.changing() as digests:
            before = table.digest(pk=self.pk) if self.pk else 0
            stale = self._referring_tables() if self._is_renamed() else []
            yield
            digests[table.__name__] += (table.digest(pk=self.pk) if self.pk else 0) - before
            digests |= {one.__name__: one.digest() for one in stale}

    @classmethod
    def _referring_tables(cls) -> list[type["CatalogRow"]]:
        """They name this table's rows by their key."""
        return [table for table in _tables() if cls in table.referred_tables().values()]

    def _is_renamed(self) -> bool:
        key = {name: getattr(self, name) for name in self.KEY}
        rows = type(self)._default_manager
        return bool(self.pk) and rows.filter(pk=self.pk).exclude(**key).exists()


def _tables() -> list[type[CatalogRow]]:
    everything = CatalogVersion._meta.app_config.get_models()
    return [table for table in everything if issubclass(table, CatalogRow)]


def optional_number(
    label: "StrOrPromise", help_text: "StrOrPromise" = ""
) -> "models.FloatField[float | None, float | None]":
    return models.FloatField(label, null=True, blank=True, help_text=help_text)


def source_field() -> "models.CharField[str, str]":
    return models.CharField(_("source"), max_length=200)


def availability_field() -> "models.CharField[str, str]":
    return models.CharField(
        _("availability"), max_length=10, choices=Availability, default=Availability.STOCK
    )


def retired_field() -> "models.BooleanField[bool, bool]":
    return models.BooleanField(_("retired"), default=False)
