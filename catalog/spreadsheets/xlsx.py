"""XLSX (ECMA-376), streamed from its XML.

openpyxl takes longer over a long list than all the rest of its import, and when it streams, it
gives neither merged cells nor hidden rows.
"""

import posixpath
import re
import zipfile
from collections.abc import Callable, Iterator
from functools import cache
from xml.etree.ElementTree import Element

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils import column_index_from_string, range_boundaries

from catalog.spreadsheets.archives import Archive
from catalog.spreadsheets.cells import Cell, Moment, Number, stored_number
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

WORKBOOK = "xl/workbook.xml"
_RELATIONS = "_rels/.rels"
_TRUE = ("1", "true")
# These built-in formats show the currency of whoever opens the file, not the dollar.
_LOCAL_MONEY = {5: "#,##0", 6: "#,##0", 42: "#,##0", 7: "#,##0.00", 8: "#,##0.00", 44: "#,##0.00"}
_ESCAPED = re.compile(r"_x([0-9A-F]{4})_")


def read(archive: zipfile.ZipFile, limits: Limits, progress: Progress | None) -> list[Sheet]:
    return list(_Book(archive, limits, progress).sheets())


def workbook_path(zipped: zipfile.ZipFile) -> str | None:
    """Where the package says that its workbook is. None for a package of another kind."""
    archive = Archive(zipped)
    if WORKBOOK in archive:
        return WORKBOOK
    Limits().check_unpacked(sum(entry.file_size for entry in zipped.infolist()))
    for relation in archive.tree(_RELATIONS) if _RELATIONS in archive else ():
        if relation.get("Type", "").endswith("/officeDocument"):
            path = _target(relation)
            if path.lower().endswith(".xml") and path in archive:
                first = next(archive.elements(path))
                return path if "spreadsheetml" in first.tag else None
    return None


def _target(relation: Element) -> str:
    return relation.get("Target", "").replace("\\", "/")


def _only_zeros(sheet: Sheet) -> list[tuple[int, int]]:
    """The formulae in the columns where none has another result than 0."""
    results = [
        (number, column, cell)
        for number, cells in sheet.lines
        for column, cell in enumerate(cells)
        if isinstance(cell, Number) and cell.computed
    ]
    calculated = {column for _number, column, cell in results if cell}
    return [(number, column) for number, column, _cell in results if column not in calculated]


class _Book:
    def __init__(self, archive: zipfile.ZipFile, limits: Limits, progress: Progress | None) -> None:
        self.archive, self.filling = Archive(archive, progress), Filling(limits)
        main = workbook_path(archive) or WORKBOOK
        self.root = self.archive.tree(main)
        # The namespace differs between transitional and strict files.
        self.ns = self.root.tag.removesuffix("workbook")
        self.since_1904 = any(
            one.get("date1904") in _TRUE for one in self.root.iter(f"{self.ns}workbookPr")
        )
        self.paths: dict[str, tuple[str, str]] = {}
        self.strings: list[str] = []
        self.patterns: dict[str | None, str] = {}
        # A program that cannot calculate asks the next one to, and saves 0 for each result.
        self.to_be_calculated = any(
            one.get("fullCalcOnLoad") in _TRUE for one in self.root.iter(f"{self.ns}calcPr")
        )
        folder, name = posixpath.split(main)
        for relation in self.archive.tree(posixpath.join(folder, "_rels", f"{name}.rels")):
            kind = relation.attrib["Type"].rpartition("/")[2]
            path = posixpath.join(folder, _target(relation))
            self.paths[relation.attrib["Id"]] = kind, path
            if kind == "sharedStrings":
                self.strings = list(self._strings(path))
            elif kind == "styles":
                self.patterns = self._patterns(self.archive.tree(path))

    def sheets(self) -> Iterator[Sheet]:
        for entry in self.root.iter(f"{self.ns}sheet"):
            key = next(value for name, value in entry.items() if name.endswith("}id"))
            kind, path = self.paths.pop(key)
            if kind == "worksheet":
                hidden = entry.get("state", "visible") != "visible"
                sheet = Sheet(tidy(entry.attrib["name"]), [], hidden=hidden)
                self._fill(sheet, path)
                yield sheet

    def _strings(self, path: str) -> Iterator[str]:
        item = f"{self.ns}si"
        for element in self.archive.elements(path):
            if element.tag == item:
                yield self._text(element)
                element.clear()

    def _text(self, item: Element) -> str:
        """Plain or in runs of several fonts, without the phonetic guide."""
        plain = f"{self.ns}t"
        text = item.findtext(plain, "")
        if len(item) > 1 or not text:
            text += "".join(run.findtext(plain, "") for run in item.findall(f"{self.ns}r"))
        if "_x" in text:
            text = _ESCAPED.sub(lambda code: chr(int(code[1], 16)), text)
            text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        return tidy(text)

    def _patterns(self, styles: Element) -> dict[str | None, str]:
        """The number format of each style, by the index that a cell gives."""
        known = dict(BUILTIN_FORMATS) | _LOCAL_MONEY
        for one in styles.iterfind(f"{self.ns}numFmts/*"):
            known[int(one.attrib["numFmtId"])] = one.get("formatCode", "")
        return {
            str(index): known.get(int(style.get("numFmtId", 0)), "")
            for index, style in enumerate(styles.iterfind(f"{self.ns}cellXfs/*"))
        }

    def _fill(self, sheet: Sheet, path: str) -> None:
        row, columns, merged = (f"{self.ns}{name}" for name in ("row", "col", "mergeCell"))
        areas: list[Area] = []
        number, cells_of = 0, self._row_reader(sheet)
        for element in self.archive.elements(path):
            if (tag := element.tag) == row:
                number = int(element.get("r", number + 1))
                self.filling.add(sheet, number, cells_of(element, number))
                if element.get("hidden") in _TRUE:
                    sheet.hidden_rows.add(number)
                element.clear()
            elif tag == columns and element.get("hidden") in _TRUE:
                last = min(int(element.attrib["max"]), MAX_COLUMNS)
                sheet.hidden_columns.update(range(max(int(element.attrib["min"]) - 1, 0), last))
            elif tag == merged:
                left, top, right, bottom = range_boundaries(element.attrib["ref"])
                if left and top and right and bottom:
                    areas.append((top, bottom, left - 1, right - 1))
        if self.to_be_calculated:
            sheet.uncalculated.extend(_only_zeros(sheet))
        self.filling.merge(sheet, areas)

    def _row_reader(self, sheet: Sheet) -> Callable[[Element, int], list[Cell]]:
        """The loop over every cell, with all that it needs at hand."""
        value_tag, formula_tag, inline_tag = (f"{self.ns}{name}" for name in ("v", "f", "is"))
        strings, patterns, index_of = self.strings, self.patterns, cache(column_index_from_string)

        def cells_of(row: Element, number: int) -> list[Cell]:
            cells: list[Cell] = []
            column = 0
            for element in row:
                place, kind = element.get("r"), element.get("t", "n")
                column = index_of(place.rstrip("0123456789")) if place else column + 1
                cell: Cell
                if kind == "inlineStr" and (inline := element.find(inline_tag)) is not None:
                    cell = self._text(inline)
                elif not (text := element.findtext(value_tag)):
                    if kind != "str" and element.find(formula_tag) is not None:
                        sheet.uncalculated.append((number, column - 1))
                    continue
                elif kind == "s":
                    cell = strings[int(text)]
                elif kind == "n":
                    pattern = patterns.get(element.get("s"), "")
                    cell = stored_number(float(text), pattern, len(element) > 1, self.since_1904)
                else:
                    cell = _other(kind, text)
                if column != len(cells) + 1:
                    if column > MAX_COLUMNS:
                        raise too_wide(number)
                    if column <= len(cells):
                        raise ValueError(place)
                    cells += [""] * (column - 1 - len(cells))
                cells.append(cell)
            return cells

        return cells_of


def _other(kind: str, text: str) -> str:
    if kind == "b":
        return str(text in _TRUE)
    return Moment(text.removesuffix("T00:00:00")) if kind == "d" else tidy(text)
