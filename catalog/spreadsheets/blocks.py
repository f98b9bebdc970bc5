"""One table of a file with its columns settled, and how that is shown to the user."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice

from django.utils.text import capfirst
from django.utils.translation import gettext as _
from openpyxl.utils import get_column_letter

from catalog.numbers import NumberError
from catalog.printing import localized, plain
from catalog.spreadsheets.cells import cell_text
from catalog.spreadsheets.columns import Column, Heading
from catalog.spreadsheets.formats import format_of
from catalog.spreadsheets.meanings import Meanings, key_of
from catalog.spreadsheets.preview import (
    IGNORE,
    UNDECIDED,
    UNIT,
    ColumnPreview,
    TablePreview,
    caption,
)
from catalog.spreadsheets.rows import Row
from catalog.spreadsheets.sections import Section

SHOWN_VALUES = 3


@dataclass
class Block:
    section: Section
    columns: Sequence[Column]
    meanings: Meanings
    rows: list[Row]
    # Why it is not read, if it is not.
    problem: str = ""
    # By column name, the unit to show where the importer knows more than the heading.
    units: dict[str, str] = field(default_factory=dict)
    # By index, the user's word on some columns, of today or remembered.
    chosen: dict[int, str] = field(default_factory=dict)

    @property
    def headings(self) -> dict[str, Heading]:
        return self.meanings.headings

    @property
    def unit_columns(self) -> set[int]:
        return {one.unit_index for one in self.headings.values() if one.unit_index is not None}

    @property
    def ignored(self) -> dict[int, str]:
        """The headings that are not read, by their index."""
        used = {heading.index for heading in self.headings.values()} | self.unit_columns
        return {at: text for at, text in enumerate(self.section.texts) if text and at not in used}

    def preview(self) -> TablePreview:
        labels = {IGNORE: _("not read"), UNIT: _("the unit of another column")}
        labels |= {column.name: capfirst(column.title) for column in self.columns}
        return {
            "caption": caption(self.section.sheet.name, self.section.line),
            "rows": len(self.rows),
            "problem": self.problem,
            "columns": list(self._columns(labels)),
            "options": [[name, label] for name, label in labels.items()],
        }

    def _columns(self, labels: Mapping[str, str]) -> Iterator[ColumnPreview]:
        keys = {heading.index: key for key, heading in self.headings.items()}
        for index, text in enumerate(self.section.texts):
            heading = self.headings.get(keys.get(index, ""))
            name = (
                heading.column.name if heading else UNIT if index in self.unit_columns else IGNORE
            )
            if index in self.meanings.questions:
                name = UNDECIDED
            rows = (r for r in self.rows[:200] if r.cells[index : index + 1] not in ([], [""]))
            rows = (row for row in rows if not row.caption or len(self.section.texts) == 1)
            values = [_shown(row, index, keys.get(index, "")) for row in islice(rows, SHOWN_VALUES)]
            if text or values:
                yield {
                    "key": key_of(self.section, index),
                    "letter": get_column_letter(index + 1),
                    "heading": text[:100],
                    "name": name,
                    "label": labels.get(name) or _("to be decided"),
                    "unit": self._unit(heading) if heading else "",
                    "values": values,
                    "hidden": index in self.section.sheet.hidden_columns,
                }

    def _unit(self, heading: Heading) -> str:
        if quantity := heading.column.quantity:
            return heading.unit or quantity.unit
        return self.units.get(heading.column.name, heading.note if heading.column.continues else "")


def _shown(row: Row, index: int, name: str) -> str:
    """The cell, and what it is read as if that is not plain to see."""
    cell = row.cells[index]
    digits = text = cell_text(cell)[:40]
    if not isinstance(cell, str) and not (shown := format_of(cell.pattern)).mask:
        text = f"{localized(digits)} {shown.words}".strip()
    quantity = row.headings[name].column.quantity if name else None
    with suppress(NumberError):
        if quantity and (value := row.number(name)) is not None:
            figure = re.fullmatch(r"(-?\d+(?:\.\d+)?)\D*", digits.replace(",", "."))
            if not figure or float(figure[1]) != value:
                return f"{text} = {plain(value, 4 if value < 1 else 3)} {quantity.unit}".strip()
    return text
