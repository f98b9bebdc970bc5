"""CSV files, in the encodings in which people and programs save them."""

import codecs
import csv
import io
import re
from collections.abc import Iterator

from django.utils.translation import gettext as _

from catalog.spreadsheets.cells import Cell
from catalog.spreadsheets.contents import Line, SheetError, tidy, wrong_format

DELIMITERS = ";\t,|"

_BOMS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_GARBLED = re.compile(r"[\x80-\xff]{4,}|[A-Za-z][£¥¹³¼¾¿][a-z]+")
# Some programs export a web page or XML, and call it .xls.
_MARKUP = re.compile(
    r"(?is)<(?:\?xml|!doctype|html|table|meta)|(?:<|MIME-Version:).*<(?:html|table)\b"
)


def decode(data: bytes) -> str:
    """By the byte-order mark, else UTF-16 by its zero bytes, else UTF-8, else cp1252."""
    if data.startswith((b"\xd0\xcf\x11\xe0", b"%PDF", b"\x1f\x8b")):
        raise wrong_format()
    encodings = [name for bom, name in _BOMS.items() if data.startswith(bom)][:1]
    even, odd = data[0:400:2], data[1:400:2]
    if not encodings and max(even.count(0), odd.count(0)) > len(even) / 2:
        encodings = ["utf-16-le" if odd.count(0) > even.count(0) else "utf-16-be"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        try:
            text = data.decode(encoding).rstrip("\x00\x1a")
        except UnicodeDecodeError as error:
            if encoding == "utf-8" and _mostly_utf8(data):
                raise _stray_bytes(data.count(b"\n", 0, error.start) + 1) from None
            continue
        if 0 < text.count("\x00") < 3 <= text.count("\n"):
            raise _stray_bytes(text.count("\n", 0, text.index("\x00")) + 1)
        if "\x00" in text:
            raise wrong_format()
        if _MARKUP.match(text[:20_000].lstrip()):
            raise SheetError(
                _(
                    "The file is a web page or XML, whatever its name says. Open it in a "
                    "spreadsheet program and save it as XLSX or CSV."
                )
            )
        return text
    raise SheetError(_("The file's text encoding cannot be read. Save it as UTF-8 or as XLSX."))


def encoding_notes(data: bytes, text: str) -> list[str]:
    """Another code page, read as cp1252, gives runs of accents and signs inside words."""
    single_bytes = len(text) == len(data.rstrip(b"\x00\x1a"))
    if not (odd := single_bytes and not text.isascii() and _GARBLED.search(text)):
        return []
    message = _(
        "The file is read as Western European text. If “%(text)s” is wrong, save it as UTF-8."
    )
    return [message % {"text": odd[0][:20]}]


def csv_lines(text: str, delimiter: str) -> Iterator[Line]:
    """The rows of a CSV text. Empty cells at the end stay: they show a slipped column."""
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=delimiter != "\t"
    )
    number, last_line = 0, 0
    try:
        for number, record in enumerate(reader, 1):
            if reader.line_num > last_line + 1 and _swallows_rows(record, delimiter):
                raise SheetError(
                    _("Row %(row)s opens a quotation mark and does not close it.") % {"row": number}
                )
            last_line = reader.line_num
            cells: list[Cell] = [tidy(cell) for cell in record]
            if any(cells):
                yield number, cells
    except csv.Error:
        raise SheetError(
            _("Row %(row)s opens a quotation mark and does not close it.") % {"row": number + 1}
        ) from None


def _stray_bytes(row: int) -> SheetError:
    message = _("Row %(row)s is in another text encoding than the rest. Retype it.")
    return SheetError(message % {"row": row})


def _mostly_utf8(data: bytes) -> bool:
    """Read as cp1252, such a file would have all its sound accents garbled."""
    text = data.decode("utf-8", "replace")
    return len(text) - len(text.encode("ascii", "ignore")) >= 2 * text.count("\ufffd")


def _swallows_rows(record: list[str], delimiter: str) -> bool:
    """Whether a cell over several lines holds what looks like whole further rows."""
    return any(
        line.count(delimiter) >= max(len(record) - 1, 1)
        for cell in record
        for line in cell.splitlines()[1:]
    )
