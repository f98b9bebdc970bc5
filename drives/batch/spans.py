"""A span in one cell, `450-550` or `500 ± 20`, for entries with a minimum and a maximum."""

from catalog.spreadsheets import Row
from catalog.spreadsheets.cells import refuse_date
from drives.batch.headings import FIELDS
from drives.intake import spans
from drives.intake.spans import BOUNDS


def read(row: Row, name: str) -> dict[str, object]:
    """The fields that the cell stands for; none if it holds no span. May raise a NumberError."""
    text, quantity = row.cell(name), FIELDS[name].quantity
    if name not in BOUNDS or not quantity or not isinstance(text, str) or len(text) > spans.LONGEST:
        return {}
    refuse_date(text)
    return {**spans.read(text, name, quantity, row.unit(name))}
