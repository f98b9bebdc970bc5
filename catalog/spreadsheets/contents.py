"""What a file holds, whatever its format: sheets of cells, within stated limits."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext as _
from openpyxl.utils import get_column_letter

from catalog.spreadsheets.cells import Cell
from catalog.spreadsheets.preview import TablePreview

MEGABYTE = 1024 * 1024
# The headings may stand this far down, below titles and notes.
TITLE_ROWS = 30
MAX_COLUMNS = 500
PROGRESS_ROWS = 2000
MOST_NAMED = 10

# Called now and then with the work done and the work in all.
Progress = Callable[[int, int], None]
Line = tuple[int, list[Cell]]
# First and last row as a spreadsheet numbers them, then first and last column from 0.
Area = tuple[int, int, int, int]

_INVISIBLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\u00ad\u200b-\u200f\u2060\ufeff\ufffe\uffff]")


class SheetError(ValueError):
    """The file as a whole cannot be used; the message names the cause.

    It has a `preview` if another choice of columns may mend that.
    """

    preview: Sequence[TablePreview] = ()


@dataclass(frozen=True)
class Limits:
    """What is refused. Rows are those with an entry, below the headings."""

    max_bytes: int = 20 * MEGABYTE
    max_unpacked_bytes: int = 120 * MEGABYTE
    max_rows: int = 200_000

    @property
    def megabytes(self) -> float:
        return self.max_bytes / MEGABYTE

    @property
    def unpacked_megabytes(self) -> float:
        return self.max_unpacked_bytes / MEGABYTE

    @property
    def too_large(self) -> str:
        message = _("The file is larger than %(limit)s MB. Please split it.")
        return message % {"limit": f"{self.megabytes:g}"}

    def check_size(self, size: int) -> None:
        if size > self.max_bytes:
            raise SheetError(self.too_large)

    def check_rows(self, count: int) -> None:
        if count > self.max_rows:
            raise SheetError(
                _("The file has more than %(limit)s rows. Please split it.")
                % {"limit": self.max_rows}
            )

    def check_unpacked(self, size: int) -> None:
        if size > self.max_unpacked_bytes:
            raise SheetError(
                _("Unpacked, the workbook is larger than %(limit)s MB. Please split it.")
                % {"limit": f"{self.unpacked_megabytes:g}"}
            )


@dataclass(frozen=True)
class Sheet:
    """The rows that hold something, each with the number that a spreadsheet shows for it."""

    name: str
    lines: list[Line]
    delimiter: str = ""
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    # By row, the first and last column of cells that are merged sideways. The first has the value.
    spans: dict[int, list[tuple[int, int]]] = field(default_factory=dict)
    # Row and column of the formulae that were saved without a result.
    uncalculated: list[tuple[int, int]] = field(default_factory=list)

    def check_calculated(self, matters: Callable[[int, int], bool] | None = None) -> None:
        for row, column in self.uncalculated:
            if not matters or matters(row, column):
                raise uncalculated(row, column)

    def hidden_note(self) -> str:
        """For a sheet that is read whole. Empty if it hides no row."""
        rows = [row_name(number) for number, _cells in self.lines if number in self.hidden_rows]
        return hidden_rows_note(rows) if rows else ""


class Filling:
    """Puts a workbook's rows into its sheets. A few bytes can ask for billions of cells."""

    def __init__(self, limits: Limits) -> None:
        # Written out, a cell takes more than ten bytes.
        self.limits, self.bytes = limits, 0

    def add(self, sheet: Sheet, number: int, cells: list[Cell]) -> None:
        while cells and cells[-1] == "":
            cells.pop()
        if len(cells) > MAX_COLUMNS:
            raise too_wide(number)
        if cells:
            self._count(len(cells) + 4)
            sheet.lines.append((number, cells))

    def merge(self, sheet: Sheet, areas: Iterable[Area]) -> None:
        """Gives a merged cell's value to each row that it covers."""
        numbers = [number for number, _cells in sheet.lines]
        for top, bottom, first, last in areas:
            start, end = bisect_left(numbers, top), bisect_left(numbers, bottom + 1)
            source = sheet.lines[start][1] if start < end and numbers[start] == top else []
            if first >= len(source):
                continue
            self._count((end - start) * (first + 1))
            for number, cells in sheet.lines[start:end]:
                cells.extend([""] * (first + 1 - len(cells)))
                cells[first] = source[first]
                if last > first:
                    sheet.spans.setdefault(number, []).append((first, last))

    def _count(self, cells: int) -> None:
        self.bytes += 10 * cells
        self.limits.check_unpacked(self.bytes)


def address(row: int, column: int) -> str:
    return f"{get_column_letter(column + 1)}{row}"


def row_name(number: int, sheet: str = "") -> str:
    name = _("row %(line)s") % {"line": number}
    return f"{sheet}, {name}" if sheet else name


def tidy(text: str) -> str:
    return text.strip() if text.isprintable() else " ".join(_INVISIBLE.sub("", text).split())


def some_of(names: Sequence[str]) -> str:
    """The first few, and how many there are."""
    rest = f"; … ({len(names)})" if len(names) > MOST_NAMED else ""
    return "; ".join(names[:MOST_NAMED]) + rest


def hidden_rows_note(places: Sequence[str]) -> str:
    return _("Hidden rows were read like the others: %(rows)s.") % {"rows": some_of(places)}


def uncalculated(row: int, column: int) -> SheetError:
    message = _(
        "The formula in cell %(cell)s was saved without its result. Open the "
        "workbook in a spreadsheet program and save it again."
    )
    return SheetError(message % {"cell": address(row, column)})


def too_wide(number: int) -> SheetError:
    message = _("Row %(row)s has more than %(limit)s columns.")
    return SheetError(message % {"row": number, "limit": MAX_COLUMNS})


def wrong_format() -> SheetError:
    return SheetError(
        _("The file is no CSV, XLSX, XLS or ODS. Save it as one of these, with no password.")
    )
