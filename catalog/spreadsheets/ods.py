"""OpenDocument spreadsheets (ISO/IEC 26300), streamed from their XML.

The libraries for this format hold the whole tree, which takes twice the memory of a whole import.
"""

import io
import re
import sys
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element

from catalog.spreadsheets.archives import Archive
from catalog.spreadsheets.cells import Cell, Moment, Number
from catalog.spreadsheets.contents import (
    MAX_COLUMNS,
    Area,
    Filling,
    Limits,
    Progress,
    Sheet,
    tidy,
    too_wide,
)
from catalog.spreadsheets.formats import pattern_of

CONTENT_TYPE = "application/vnd.oasis.opendocument.spreadsheet"
_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text")
)
_SHEET, _ROW, _COLUMN = f"{_TABLE}table", f"{_TABLE}table-row", f"{_TABLE}table-column"
_CELL, _COVERED = f"{_TABLE}table-cell", f"{_TABLE}covered-table-cell"
_NAMED_STYLE, _PARAGRAPH, _FORMULA = f"{_STYLE}style", f"{_TEXT}p", f"{_TABLE}formula"
_SPACES = {f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"}
_ASIDES = {f"{_OFFICE}annotation", f"{_TEXT}note", f"{_TEXT}ruby-text"}


def read(data: bytes, limits: Limits, progress: Progress | None = None) -> list[Sheet]:
    with zipfile.ZipFile(io.BytesIO(data)) as zipped:
        return list(_sheets(Archive(zipped, progress).elements("content.xml"), Filling(limits)))


def _sheets(elements: Iterator[Element], filling: Filling) -> Iterator[Sheet]:
    """Equal neighbours, be they rows, columns or cells, are stored once with their number."""
    hiding: set[str | None] = set()
    areas: list[Area] = []
    sheet, rows, columns = Sheet("", []), 0, 0
    for element in elements:
        if (tag := element.tag) == _ROW:
            count, cells = _count(element, "rows-repeated"), _cells(element, rows + 1, sheet, areas)
            for number in range(rows + 1, rows + 1 + count) if cells else ():
                filling.add(sheet, number, cells.copy())
                if _is_hidden(element):
                    sheet.hidden_rows.add(number)
            rows += count
            element.clear()
        elif tag == _COLUMN:
            first, columns = columns, columns + _count(element, "columns-repeated")
            if _is_hidden(element):
                sheet.hidden_columns.update(range(first, min(columns, MAX_COLUMNS)))
        elif tag == _NAMED_STYLE:
            if any(properties.get(f"{_TABLE}display") == "false" for properties in element):
                hiding.add(element.get(f"{_STYLE}name"))
        elif tag == _SHEET:
            filling.merge(sheet, areas)
            hidden = element.get(f"{_TABLE}style-name", "") in hiding
            yield replace(sheet, name=tidy(element.get(f"{_TABLE}name", "")), hidden=hidden)
            sheet, rows, columns, areas = Sheet("", []), 0, 0, []
            element.clear()


def _count(element: Element, name: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{name}") or 1))


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility") in ("collapse", "filter")


def _cells(row: Element, number: int, sheet: Sheet, areas: list[Area]) -> list[Cell]:
    cells: list[Cell] = []
    end = 0
    for element in row:
        if element.tag not in (_CELL, _COVERED):
            continue
        index, end = end, end + _count(element, "columns-repeated")
        if element.tag == _COVERED:
            continue
        if (cell := _cell(element)) == "":
            if element.get(_FORMULA) and not len(element):
                sheet.uncalculated.append((number, index))
            continue
        if end > MAX_COLUMNS:
            raise too_wide(number)
        cells += [""] * (index - len(cells))
        cells += [cell] * (end - index)
        high, wide = _count(element, "rows-spanned"), _count(element, "columns-spanned")
        if high > 1 or wide > 1:
            areas.append((number, number + high - 1, index, index + wide - 1))
    return cells


def _text(element: Element) -> str:
    """What is shown, whatever its fonts and links, and without comments."""
    if element.tag in _SPACES:
        return " "
    if element.tag in _ASIDES:
        return ""
    return (element.text or "") + "".join(_text(inner) + (inner.tail or "") for inner in element)


def _cell(element: Element) -> Cell:
    def value(name: str) -> str:
        return element.get(f"{_OFFICE}{name}", "")

    kind = value("value-type")
    shown = tidy(" ".join(_text(line) for line in element if line.tag == _PARAGRAPH))
    if kind in ("float", "percentage", "currency") and not re.match(r"#\w|\w+:\d{3}$", shown):
        number = float(value("value"))
        pattern = sys.intern(pattern_of(shown, number, value("currency")))
        return Number(number, pattern, bool(element.get(_FORMULA)))
    if kind == "date":
        return Moment(value("date-value").removesuffix("T00:00:00"))
    if kind == "time" and (clock := re.match(r"PT(\d+)H(\d+)M", value("time-value"))):
        return Moment(f"{int(clock[1])}:{int(clock[2]):02}")
    if kind == "boolean":
        return str(value("boolean-value") == "true")
    return shown or tidy(value("string-value"))
