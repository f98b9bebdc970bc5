"""What an import would do."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from hashlib import blake2b
from typing import NamedTuple

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from catalog.models import CatalogRow, CatalogVersion
from catalog.spreadsheets import Progress, TablePreview

ACTIONS = {"new": _("new"), "changed": _("changed"), "removed": _("removed")}


class Problem(NamedTuple):
    """A bad row and its cause; without a line, a fault of the sheet or of the file."""

    sheet: str
    line: int | None
    item: str
    message: str


class Change(NamedTuple):
    action: str
    table: str
    item: str
    # The field's label, its old value and its new one.
    details: list[tuple[str, str, str]]
    # Why it deserves a second look.
    warning: str = ""


class OpenRow(NamedTuple):
    """A row of a price list that could be stored in several ways, and the way that holds."""

    key: str
    place: str
    text: str
    reason: str
    choice: str
    # The value and the label of each way.
    options: list[tuple[str, str]]
    # Nobody has decided on it, and no earlier list had it.
    doubtful: bool

    @property
    def id(self) -> str:
        """For the name of a form's field."""
        return blake2b(self.key.encode(), digest_size=8).hexdigest()


class CatalogChangedError(Exception):
    """The catalogue is no longer the one that the plan was made against."""


def no_progress(done: int, total: int) -> None:
    """For callers that show none."""


@dataclass
class Plan:
    version: str = field(default_factory=CatalogVersion.current)
    problems: list[Problem] = field(default_factory=list)
    changes: list[Change] = field(default_factory=list)
    unchanged: int = 0
    notes: list[str] = field(default_factory=list)
    write: Callable[[Progress], object] | None = None
    # The only tables that it writes, where that is known.
    written: tuple[type[CatalogRow], ...] = ()
    # How the file's columns were understood.
    tables: list[TablePreview] = field(default_factory=list)
    # Bad rows that do not hold up the others.
    left_out: list[Problem] = field(default_factory=list)
    open_rows: list[OpenRow] = field(default_factory=list)
    # Keeps the user's choices of columns and rows for later lists.
    remember: Callable[[], None] = lambda: None

    @property
    def counts(self) -> dict[str, int]:
        found = Counter(change.action for change in self.changes)
        return {action: found[action] for action in ACTIONS} | {"unchanged": self.unchanged}

    def apply(self, progress: Progress = no_progress) -> None:
        if self.problems or self.write is None:
            raise ValueError("A plan with problems cannot be applied.")
        with transaction.atomic():
            if str(CatalogVersion.objects.select_for_update().first() or "") != self.version:
                raise CatalogChangedError
            if self.changes:
                self.write(progress)
                CatalogVersion.bump(*self.written)


@contextmanager
def rehearsal() -> Iterator[None]:
    """A transaction that is always rolled back."""
    with transaction.atomic():
        yield
        transaction.set_rollback(True)
