import datetime
import io
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.numbers import PERCENT, POWER, NumberError
from catalog.spreadsheets import (
    Column,
    Limits,
    OutputSheet,
    SheetError,
    csv_text,
    read_table,
    write_workbook,
)
from tests.catalog.workbooks import opened, saved, xlsx

COLUMNS = [
    Column("name", ("Name", "Gerät"), required=True),
    Column("power_kw", ("Power", "Leistung"), quantity=POWER),
    Column("tolerance", quantity=PERCENT),
]


def read(data, limits=None):
    rows = read_table(data, COLUMNS, limits).rows
    return [(row.line, row.text("name"), row.number("power_kw")) for row in rows]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("Power", "1.5"), ("Leistung [W]", "1500"), ("LEISTUNG in W", "1500"), ("power_kw", "1,5"),
     ("Power (W)", "1.5 kW"), ("Power, W", 1500), ("Leistung kW", 1.5)],
)  # fmt: skip
def test_a_heading_may_name_the_unit(heading, cell):
    assert read(xlsx({"a": [["Name", heading], ["Fan", cell]]})) == [(2, "Fan", 1.5)]


def test_a_stored_number_has_one_reading_and_typed_text_may_have_two():
    stored, typed, date = read_table(
        xlsx({"a": [["Name", "Power"], [1, 1.125], [2, "1.125"], [3, datetime.date(2026, 5, 1)]]}),
        COLUMNS,
    ).rows
    assert stored.number("power_kw") == 1.125
    with pytest.raises(NumberError, match="Do you mean"):
        typed.number("power_kw")
    with pytest.raises(NumberError):
        date.number("power_kw")


def test_a_number_is_read_as_its_format_shows_it():
    book = opened(xlsx({"a": [["Name", "tolerance"], [123, 0.02]]}))
    book.active["A2"].number_format, book.active["B2"].number_format = "00000", "0%"
    [row] = read_table(saved(book), COLUMNS).rows
    assert (row.text("name"), row.number("tolerance")) == ("00123", 2)


def test_the_sheet_with_the_headings_is_read_and_so_is_its_twin():
    rows = [["Name", "Power", "Colour"], ["Fan", 2]]
    table = read_table(xlsx({"Cover": [["Motors"]], "A": rows, "B": rows}), COLUMNS)
    assert [table.place(row) for row in table.rows] == ["A, row 2", "B, row 2"]
    assert table.remarks() == [
        "Columns that were not read: Colour.",
        "Sheets that were not read: Cover.",
    ]


def test_rows_keep_the_numbers_that_a_spreadsheet_shows():
    data = 'Motors\n\nGerät;Leistung\n"Fan\nhall 2";3\n;\nGerät;Leistung\nPump;4\n'.encode()
    assert read(data) == [(4, "Fan hall 2", 3), (7, "Pump", 4)]


def rezipped(data, change):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(file, "w", 8) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)))
    return file.getvalue()


def test_a_wrong_stated_size_cuts_no_row_off():
    data = xlsx({"a": [["Name", "Power"], ["Fan", 2]]})
    assert read(rezipped(data, lambda xml: xml.replace(b"A1:B2", b"A1:A1"))) == [(2, "Fan", 2)]


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"", "empty"),
        (lambda: b"Name;Power\n", "no rows"),
        (lambda: b"Thing;Power\nFan;1\n", "No column is headed “Name” / “Gerät”"),
        (lambda: b"Name;Power;Leistung\nFan;1;2\n", "mean the same"),
        (lambda: b'Name;Power\n"Fan;1\nPump;2\nMill;3\n', "Row 2 opens a quotation mark"),
        (lambda: b"Name;Power\n\x81;1\n", "encoding"),
        (lambda: "Name\nLüfter\n".encode() + b"M\xfchle\n", "Row 3 is in another text encoding"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(100), "no CSV, XLSX, XLS or ODS"),
        (lambda: b"Name\nFan\nPu\0mp\n", "Row 3 is in another text encoding"),
        (lambda: b"<html><table><tr><td>Name", "web page"),
        (lambda: xlsx({"a": [["Name"], ["Fan"]]})[:900], "damaged"),
        (lambda: xlsx({"a": [["Name", "Power"], ["Fan", "=1+1"]]}), "cell B2"),
    ],
)
def test_an_unusable_file_is_refused_with_its_cause(make, cause):
    with pytest.raises(SheetError, match=cause):
        read(make())


@pytest.mark.parametrize(
    ("limits", "cause"),
    [
        (Limits(max_bytes=100), "file is larger"),
        (Limits(max_rows=99), "more than 99 rows"),
        (Limits(max_rows=5), "more than 5 rows"),
    ],
)
def test_limits(limits, cause):
    for data in (b"Name\n" + b"Fan\n" * 100, xlsx({"a": [["Name"], *[["Fan"]] * 100]})):
        assert len(read(data, Limits(max_rows=100))) == 100
        with pytest.raises(SheetError, match=cause):
            read(data, limits)


def test_a_small_file_that_unpacks_too_large_is_refused():
    data = rezipped(xlsx({"a": [["Name"], ["Fan"]]}), lambda xml: xml + b" " * 200_000)
    assert len(data) < 20_000
    with pytest.raises(SheetError, match="Unpacked"):
        read(data, Limits(max_unpacked_bytes=1_000_000))


@pytest.mark.parametrize("text", ["=1+1", "+49 30", "-x", "@SUM(A1)", "#N/A", "007"])
def test_written_text_stays_text(text):
    sheet = opened(write_workbook([OutputSheet("a", [text], [[text]], [text])])).active
    assert [(cell.value, cell.data_type) for [cell] in sheet.rows] == [(text, "s")] * 3


def test_csv_text_disarms_a_formula():
    assert [csv_text("=1+1"), csv_text("TB 1610")] == ["'=1+1", "TB 1610"]


@given(st.binary(), st.sampled_from([b"", b"Name;Power\n", b"\xff\xfe", b"PK\x03\x04"]))
def test_any_bytes_give_a_table_or_a_message(data, start):
    try:
        assert read_table(start + data, COLUMNS).rows
    except SheetError as error:
        assert str(error)


@given(st.integers(0, 3000), st.binary(max_size=4))
def test_a_workbook_damaged_anywhere_gives_a_table_or_a_message(place, noise):
    data = xlsx({"a": [["Name"], ["Fan"]]})
    try:
        table = read_table(rezipped(data, lambda x: x[:place] + noise + x[place:]), COLUMNS)
        assert table.rows
    except SheetError as error:
        assert str(error)


@pytest.mark.parametrize(
    ("name", "encoding", "doubted"),
    [("Größe", "cp1252", False), ("Вентилятор", "cp1251", True), ("Młyn", "cp1250", True)],
)
def test_text_in_another_code_page_is_pointed_out(name, encoding, doubted):
    remarks = read_table(f"Name;Power\n{name};3".encode(encoding), COLUMNS).remarks()
    assert ("save it as UTF-8" in " ".join(remarks)) == doubted
