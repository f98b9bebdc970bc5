"""Keeps tests from migrating a database and loading the catalogue more often than they must."""

import hashlib
import os
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path
from unittest.mock import patch

import django
from django.db import connection

from catalog import loader
from catalog.models import CatalogVersion

ROOT = Path(__file__).parents[1]


def _saved_copy():
    """Named after all that a fresh database is made from."""
    patterns = ["catalog/data/**/*.csv", "catalog/loader.py", "catalog/models/*.py"]
    patterns += ["catalog/migrations/*.py", "drives/**/migrations/*.py", "requirements.txt"]
    files = {path for pattern in patterns for path in ROOT.glob(pattern)}
    digest = hashlib.sha256(django.__version__.encode())
    for path in sorted(files):
        digest.update(path.read_bytes())
    return ROOT / ".pytest_cache" / "databases" / f"{digest.hexdigest()[:16]}.sqlite3"


def _copy(source, target):
    with closing(sqlite3.connect(source)) as old, closing(sqlite3.connect(target)) as new:
        old.backup(new)


def restore_copy(target):
    """Starts an SQLite database as a migrated one with the catalogue. False if none is saved."""
    if found := (saved := _saved_copy()).exists():
        _copy(saved, target)
    return found


def save_copy(source):
    saved = _saved_copy()
    saved.parent.mkdir(parents=True, exist_ok=True)
    for outdated in set(saved.parent.glob("*.sqlite3")) - {saved}:
        outdated.unlink(missing_ok=True)
    handle, draft = tempfile.mkstemp(dir=saved.parent)
    os.close(handle)
    _copy(source, draft)
    os.replace(draft, saved)


def catalogue_spared():
    """The flush after a test that commits leaves the catalogue, unless the test changed it."""
    before = list(CatalogVersion.objects.values_list())
    kept = {model._meta.db_table for model in (*loader._TABLES, CatalogVersion)}
    sql_flush = type(connection.ops).sql_flush

    def sparing(operations, style, tables, **options):
        if list(CatalogVersion.objects.values_list()) == before:
            tables = [table for table in tables if table not in kept]
        return sql_flush(operations, style, tables, **options)

    return patch.object(type(connection.ops), "sql_flush", sparing)
