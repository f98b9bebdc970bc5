"""The rows of a motor list or of a batch, as positions that are not yet stored."""

from collections.abc import Sequence
from typing import NamedTuple
from uuid import UUID

from django.utils.translation import gettext as _

from drives.batch import listing
from drives.batch.models import Batch
from drives.desk.models import Inquiry, Position
from drives.desk.texts import one_line


class Listed(NamedTuple):
    name: str
    positions: list[Position]
    # What was guessed about the file, or left out of it.
    notes: list[str]
    # A batch's own file, and whether an engineer made that batch.
    content: bytes = b""
    internal: bool = False


def _listed(name: str, found: listing.Listing) -> Listed:
    positions = [
        Position(
            name=one_line(row.name)[:100] or _("Row %(line)s") % {"line": row.line},
            quantity=row.quantity,
            request=row.request,
            doubts=" ".join(row.problems),
            pick=row.pick,
            unread=row.unread,
        )
        for row in found.rows
    ]
    return Listed(name, positions, found.notes)


def of_file(name: str, content: bytes) -> Listed:
    """Raises `SheetError` if it is no list of drives."""
    return _listed(name, listing.listed(content))


def of_batch(key: str) -> Listed | None:
    """None once the batch is gone. A position holds no price, so any batch's address will do."""
    try:
        batch = Batch.objects.defer("workbook").filter(pk=UUID(key)).first()
    except ValueError:
        return None
    if not batch:
        return None
    listed = _listed(batch.name, listing.of_batch(batch))
    return listed._replace(content=bytes(batch.source), internal=batch.priced)


def known(rows: Sequence[Position], inquiry: Inquiry) -> list[str]:
    """The numbers of the rows whose names are positions already, as a form holds them."""
    wanted = inquiry.positions.exclude(state=Position.State.DROPPED)
    names = set(wanted.values_list("name", flat=True))
    return [str(number) for number, row in enumerate(rows, 1) if row.name in names]
