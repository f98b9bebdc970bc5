"""How far a long request has got, for the form that still waits for it.

The share done is kept in the file store, where other processes see it even during a transaction.
Work goes on without it if the store cannot be written.
"""

import json
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from uuid import UUID

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from catalog import long_work
from catalog.spreadsheets import Progress

FOLDER = long_work.FOLDER
EVERY_SECONDS = 0.25


@contextmanager
def reporting(token: UUID | None) -> Iterator[Progress]:
    written, name = time.monotonic(), f"{FOLDER}/{token}"

    def report(done: int, total: int) -> None:
        nonlocal written
        long_work.report(done, total)
        if token and time.monotonic() - written >= EVERY_SECONDS:
            with suppress(OSError):
                default_storage.delete(name)
                default_storage.save(name, ContentFile(str(done / total).encode()))
            written = time.monotonic()

    try:
        yield report
    finally:
        if token:
            with suppress(OSError):
                default_storage.delete(name)


def share_done(token: UUID) -> float | None:
    with suppress(OSError, ValueError), default_storage.open(f"{FOLDER}/{token}") as file:
        return float(json.load(file))
    return None
