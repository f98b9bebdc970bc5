"""Every test begins with the shipped catalogue, without paying for it each time."""

from contextlib import ExitStack, contextmanager
from unittest.mock import patch

from django.db import connection

from catalog import loader, parts
from catalog.markings import products
from catalog.models import CatalogVersion
from catalog.models.base import VersionState
from drives.service import snapshot

_TABLES = {model._meta.db_table for model in (*loader._TABLES, CatalogVersion)}


class ShippedCatalogue:
    """Its tables are neither flushed nor checked after a test that leaves the ranges alone.

    The process keeps what it has built from them, also past a test that changes them.
    """

    def __init__(self):
        self._remember()

    def _remember(self):
        self.ranges, self.version = CatalogVersion.of_ranges(), CatalogVersion.objects.get()
        self.built, self.catalogue = {}, None

    def _is_unchanged(self):
        return CatalogVersion.of_ranges() == self.ranges

    def restore(self):
        """Call it before each test that has the database."""
        if not CatalogVersion.objects.exclude(shipped_digest="").exists():
            loader.load_shipped()
            # The same version as before the flush, and other primary keys.
            self._remember()
        if self.catalogue is not None:
            # Of another version, so that only the prices are read anew.
            snapshot._built = VersionState("", 0, self.ranges), self.catalogue
        self.catalogue = snapshot.current()

    @contextmanager
    def kept(self):
        backend, operations = type(connection.ops.connection), type(connection.ops)
        replaced = [
            (operations, "sql_flush", self._sparing_flush),
            (backend, "check_constraints", self._sparing_check),
            (parts, "_index", self._keeping),
            (products, "_known", self._keeping),
        ]
        with ExitStack() as patches:
            for owner, name, wrap in replaced:
                patches.enter_context(patch.object(owner, name, wrap(getattr(owner, name))))
            yield self

    def _sparing_flush(self, sql_flush):
        def flush(operations, style, tables, **options):
            if self._is_unchanged():
                tables = [table for table in tables if table not in _TABLES]
                # The version counts the articles too, and those go.
                self.version.save()
            return sql_flush(operations, style, tables, **options)

        return flush

    def _sparing_check(self, check_constraints):
        def check(backend, table_names=None):
            if table_names is None and self._is_unchanged():
                table_names = set(backend.introspection.django_table_names()) - _TABLES
            check_constraints(backend, table_names)

        return check

    def _keeping(self, build):
        def kept(ranges):
            if ranges != self.ranges:
                return build(ranges)
            if build not in self.built:
                self.built[build] = build.__wrapped__(ranges)
            return self.built[build]

        return kept
