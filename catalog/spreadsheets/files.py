"""Tells a file's format by its content, and reads the sheets of a workbook."""

import io
import zipfile
from contextlib import suppress

from django.utils.translation import gettext as _

from catalog.spreadsheets import ods, xls, xlsx
from catalog.spreadsheets.contents import (
    TITLE_ROWS,
    Limits,
    Progress,
    Sheet,
    SheetError,
    wrong_format,
)
from catalog.spreadsheets.text import DELIMITERS, decode
from catalog.spreadsheets.writing import XLSX_TYPE

# For a file input's `accept`.
WORKBOOK_ENDINGS = ".xlsx,.xlsm,.xls,.ods"
ENDINGS = f".csv,.tsv,.txt,{WORKBOOK_ENDINGS}"
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def content_type_of(data: bytes) -> str | None:
    """The media type of a workbook or of a CSV file, at a glance. None for any other file."""
    if data.startswith(_OLE):
        return xls.CONTENT_TYPE if "Workbook".encode("utf-16-le") in data else None
    # A damaged file surfaces as nearly any exception from zipfile, zlib or XML.
    with suppress(Exception):
        if data.startswith(_ZIP):
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                return _zipped_type(archive, data)
        if not set(decode(data)[:10_000]).isdisjoint(DELIMITERS):
            return "text/csv"
    return None


def read_sheets(
    data: bytes, limits: Limits | None = None, progress: Progress | None = None
) -> list[Sheet]:
    """All sheets of a workbook, however long. A formula gives the value that was saved with it."""
    limits = limits or Limits()
    limits.check_size(len(data))
    if not is_workbook(data):
        raise SheetError(_("The file is not an XLSX, XLS or ODS workbook."))
    try:
        if data.startswith(_OLE):
            return xls.read(data, limits)
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            limits.check_unpacked(sum(entry.file_size for entry in archive.infolist()))
            if (kind := _zipped_type(archive, data)) is None:
                raise wrong_format()
            return (
                xlsx.read(archive, limits, progress)
                if kind == XLSX_TYPE
                else ods.read(data, limits, progress)
            )
    except SheetError:
        raise
    # A damaged file surfaces as nearly any exception from zipfile, zlib, XML or a reader.
    except Exception as error:
        raise SheetError(_("The workbook is damaged. Open it and save it again.")) from error


def read_workbook(
    data: bytes, limits: Limits | None = None, progress: Progress | None = None
) -> list[Sheet]:
    """The visible sheets of a workbook, all of which count against the limit of rows."""
    sheets = [sheet for sheet in read_sheets(data, limits, progress) if not sheet.hidden]
    (limits or Limits()).check_rows(sum(len(sheet.lines) for sheet in sheets) - TITLE_ROWS)
    for sheet in sheets:
        sheet.check_calculated()
    return sheets


def _zipped_type(archive: zipfile.ZipFile, data: bytes) -> str | None:
    if xlsx.workbook_path(archive):
        return XLSX_TYPE
    # The standard has an ODS file begin with its media type, uncompressed.
    is_ods = "content.xml" in archive.namelist() and ods.CONTENT_TYPE.encode() in data[:200]
    return ods.CONTENT_TYPE if is_ods else None
