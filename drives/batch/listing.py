"""The rows of a motor list or of a finished batch, as an inquiry takes them over."""

from collections.abc import Mapping
from dataclasses import dataclass

from drives.batch.models import Batch
from drives.batch.reading import Duty, read_duties
from drives.engine.catalogue import Catalogue
from drives.intake.request import Request
from drives.service import snapshot


@dataclass(frozen=True)
class Listed:
    # The row's number, with its sheet if the list has several.
    line: int | str
    name: str
    quantity: int
    # The valid entries. They may be too few for a design.
    request: Request
    # What could not be read, or is missing.
    problems: list[str]
    # The key of the drive that a batch designed for it.
    pick: str = ""
    # Its entries in the columns that were not read, and what was assumed for it.
    unread: str = ""


@dataclass(frozen=True)
class Listing:
    rows: list[Listed]
    # What was guessed and what was not read.
    notes: list[str]


def listed(data: bytes, defaults: Mapping[str, object] | None = None) -> Listing:
    """Without designing anything. A SheetError if the file is no motor list."""
    catalogue = snapshot.current()
    table, duties = read_duties(data, catalogue, defaults or {})
    return Listing([listed_row(duty, catalogue) for duty in duties], table.remarks())


def listed_row(duty: Duty, catalogue: Catalogue, pick: str = "") -> Listed:
    entries, problems = duty.examined(catalogue)
    others = "; ".join(f"{heading}: {text}" for heading, text in duty.unread.items())
    unread = "\n".join(filter(None, [others[:2000], *duty.notes]))
    return Listed(duty.place, duty.name, duty.quantity, entries.values, problems, pick, unread)


def of_batch(batch: Batch) -> Listing:
    """A batch that release 1.0 stored has no requests, and so no rows to take over."""
    rows = [Listed(**row["listed"]) for row in batch.summary["rows"] if "listed" in row]
    return Listing(rows, batch.summary["notes"])
