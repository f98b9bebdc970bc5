"""Motor lists in the shapes that people keep them in."""

import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from catalog.spreadsheets import SheetError, content_type_of
from drives.batch import workbooks
from drives.batch.designing import design_all
from drives.batch.listing import listed
from drives.batch.reading import read_duties
from drives.service import snapshot
from tests.catalog.formats import FORMATS, Page, Shown, as_xlsx
from tests.catalog.workbooks import opened

pytestmark = pytest.mark.django_db
each_format = pytest.mark.parametrize("save", FORMATS)

HEAD = ["Name", "Leistung", "n1", "n2", "Achsabstand"]
ROW = ["P 1", 11, 1470, 980, 600]
PUMP = {"power_kw": 11, "driver_rpm": 1470, "driven_rpm": 980, "center_mm": 600}
HP, PS = 0.745699872, 0.73549875


def read(data, **options):
    data = data.encode() if isinstance(data, str) else data
    table, duties = read_duties(data, snapshot.current(), {}, **options)
    return duties, " ".join(table.remarks())


@pytest.mark.parametrize(
    "text",
    [
        "Nennleistung P [kW];Drehzahl Motor;Pumpendrehzahl (Soll);Achsabst. a\n11;1470;980;600",
        "Leist. (lt. Typenschild);Motordrehz.;n Pumpe [U/min];Wellenabstand ca.\n11;1470;980;600",
        "P1 (400 V, 50 Hz);n [1/min];Solldrehzahl;a [cm]\n11;1470;980;60",
        "Leistung;Motordrehzahl [/min];Abtriebsdrehzahl (/min);a\n11;1470;980;600",
        "Leistung;n1 min-1;n2 [min-1];a\n11;1470;980;600",
        "Motor [W];Motor [rpm];Blower RPM;Ctr. Dist., m\n11000;1470;980;0.6",
        "Leistung;n1;n2;Achsabstand\n-;-;;---\n11;1470;980;600",
        "P/kW;nN/min-1;n2/min⁻¹;a/mm\n11;1470;980;600",
        "kW;RPM;Pump speed (rev/min);C to C *\n11;1470;980;600",
        "P;p [bar];U;I;n1;n2;Centres\n11;6;400;21,5;1470;980;600",
        "Power [hp];Power [kW];n1;n2;Centres\n15;11;1470;980;600",
        "Leistung;Einheit;n1;n2;Achsabstand;\n11000;W;1470;980;600",
        "Leistung;n1;n2;Achsabstand\n[in W];(1/min);;m\n11000;1470;980;0,6",
        "Leistung;n1;n2;Achsabstand\nPower [W];Speed;Driven speed;Centres\n11000;1470;980;600",
        "Motor;;Pumpe;;\nLeistung;Drehzahl;Drehzahl;Achsabstand;\n11;1470;980;600",
        "Motor;;Lüfter;Achsabstand\nkW;1/min;1/min;mm\n11;1470;980;600",
        "Werk 2, Leistungen in W\n\nLeistung;n1;n2;Achsabstand\n11000;1470;980;600",
    ],
)
def test_headings_as_plants_write_them(text):
    [duty], _notes = read(text)
    assert (duty.request, duty.errors) == (approx(PUMP), {})


@pytest.mark.parametrize("note", ["[MW]", "(kVA)", "(kW/PS)", "[Megawatt]", "(x1000)", "[%]"])
def test_a_note_that_may_be_another_unit_is_no_remark(note):
    for text in (f"Power {note};n1\n11;1470", f"Power;n1\n{note};\n11;1470"):
        [duty], _notes = read(text)
        assert "is not a unit" in duty.errors["power_kw"][0]


@pytest.mark.parametrize(
    ("text", "question"),
    [
        ("Maße in Zoll\nPower;n1;Achsabstand;Motorwelle\n11;1470;20;2", "hold for “Achsabstand”"),
        ("Tag;Power;n1\nA;11;1470\nKleinantriebe in W\nB;90;1400", "hold for “Power”"),
        ("Tag;Power;n1\nA;11;1470\nKleinantriebe [W]\nB;90;1400", "hold for “Power”"),
        ("Power;Motordrehzahl;Drehzahl\n11;1470;980", "mean the same"),
    ],
)
def test_what_may_mean_two_things_is_asked(text, question):
    with pytest.raises(SheetError, match=question) as raised:
        read(text)
    assert "?" in [column["name"] for column in raised.value.preview[0]["columns"]]


@pytest.mark.parametrize(
    ("heading", "cell", "entries"),
    [
        ("Centres", "550 - 650", {"center_min_mm": 550, "center_max_mm": 650}),
        ("Centres", "0,5 bis 0,7 m", {"center_min_mm": 500, "center_max_mm": 700}),
        ("Centres (in)", "20-1/2", {"center_mm": 520.7}),
        (
            "Centres [cm]",
            "60 +/- 2",
            {"center_mm": 600, "center_min_mm": 580, "center_max_mm": 620},
        ),
        ("Centres", "max. 700", {"center_max_mm": 700}),
        ("n2", "900…1000 min-1", {"driven_rpm_min": 900, "driven_rpm_max": 1000}),
        ("n2", "1000 ±5%", {"driven_rpm": 1000, "driven_rpm_min": 950, "driven_rpm_max": 1050}),
        ("Fan shaft (in)", "1 7/16", {"driven_shaft_mm": 36.5125}),
        ("Laufzeit (h/Tag)", "16/5", {"hours_per_day": 16}),
        ("Hours", "n/a", {}),
    ],
)
def test_cells_as_people_fill_them(heading, cell, entries):
    [duty], _notes = read(f"HP;n1;{heading}\n1/3;1750;{cell}")
    expected = {"power_kw": HP / 3, "driver_rpm": 1750} | entries
    assert (duty.request, duty.errors) == (approx(expected), {})


def test_each_table_has_its_own_columns_and_units():
    duties, notes = read(
        "Name;Power;n1\nA;11;1470\n;PS;\nB;10;1470\n\nSmall\nn1;Tag;Power [W];Qty\n1400;C;90;3x"
        "\n\nName;Remarks\nSmith;checked"
    )
    found = [(duty.name, duty.request["power_kw"], duty.quantity) for duty in duties]
    assert found == [("A", 11, 1), ("B", approx(10 * PS), 1), ("C", approx(0.09), 3)]
    assert "Headings in row 10: this table was not read" in notes


def test_headings_with_a_bare_unit_are_no_row_of_units():
    duties, _notes = read("Power;n1;n2\n11;1470;980\nWatt;n2;n1\n90;700;1400")
    assert duties[1].request == {"power_kw": 0.09, "driver_rpm": 1400, "driven_rpm": 700}


def test_titles_sums_and_empty_positions_are_skipped_and_named():
    duties, notes = read(
        "Name;Qty;Power;n1\nBoiler house\nA;2 pcs;11;1470\nB;0;3;1400\nSubtotal boilers;2;14;\n"
        "Total flow pump;1;4;2900\nGesamt:;3;18;5770"
    )
    assert [duty.name for duty in duties] == ["A", "Total flow pump"]
    assert "2 (Boiler house); row 5 (Subtotal boilers); row 7 (Gesamt:)" in notes
    assert "quantity of 0 were skipped: row 4 (B)" in notes


@each_format
def test_a_cells_format_gives_its_unit(save):
    row = ["A", Shown(15, '0\\ "PS"', "15 PS"), Shown(1470, "#,##0", "1.470"), 980]
    row += [Shown(0.6, '0.00" m"', "0,60 m"), Shown(datetime.time(7, 30), "hh:mm")]
    [duty], _notes = read(save({"a": Page([[*HEAD, "Hours"], row])}))
    assert duty.request == approx(PUMP | {"power_kw": 15 * PS, "hours_per_day": 7.5})


@each_format
def test_a_power_that_became_a_date_is_called_that(save):
    rows = [
        HEAD,
        ["A", Shown(datetime.date(2026, 5, 5), "dd\\. mmm"), 1470],
        ["B", "05. Mai", 1470],
    ]
    for duty in read(save({"a": Page(rows)}))[0]:
        assert "into a date" in duty.errors["power_kw"][0]


@each_format
def test_merged_cells_hold_for_all_that_they_cover(save):
    rows = [
        ["Pump house"],
        ["Name", "Motor", None, "Pump", "Centres", None, "Qty"],
        [None, "kW", "Speed", "Speed", "min", "max"],
        ["Line 1"],
        ["A", 11, 1470, 980, 600, None, 2],
        ["B", None, 1470, 980, 500, 700],
    ]
    merged = [(0, 0, 0, 6), (1, 2, 0, 0), (1, 1, 1, 2), (1, 1, 4, 5), (1, 2, 6, 6), (3, 3, 0, 6)]
    merged += [(4, 5, 1, 1), (4, 4, 4, 5), (4, 5, 6, 6)]
    duties, _notes = read(save({"a": Page(rows, merged)}))
    assert [(one.name, one.quantity, *one.request.values()) for one in duties] == [
        ("A", 2, 11, 1470, 980, 600, 600),
        ("B", 2, 11, 1470, 980, 500, 700),
    ]


@each_format
def test_every_sheet_is_read_or_named_and_so_is_what_is_hidden(save):
    data = save(
        {
            "North": Page([HEAD, ROW, ["old", *ROW[1:]]], hidden_rows=(2,), hidden_columns=(4,)),
            "Log": Page([["Date", "Work"], ["Monday", "greased"]]),
            "South": Page([HEAD[::-1], ROW[::-1]]),
            "2019": Page([HEAD, ROW], hidden=True),
        }
    )
    duties, notes = read(data)
    assert [(one.place, one.request) for one in duties] == [
        (place, PUMP) for place in ("North!2", "North!3", "South!2")
    ]
    for said in (
        "not read: Log.",
        "Hidden sheets were not read: 2019",
        "others: North, row 3",
        "others: Achs",
    ):
        assert said in notes
    duties, notes = read(data, skip_hidden=True)
    assert (len(duties), "left out: North, row 3 (old)" in notes) == (2, True)
    assert content_type_of(data).startswith("application/vnd.")


def test_only_the_lists_own_rows_and_formulae_count():
    log = Page([["Entry", "=1+1"]] * 2100)
    data = as_xlsx({"List": Page([[*HEAD, "Cost"], [*ROW, "=B2*9"]]), "Log": log})
    assert read(data)[0][0].request == PUMP


def test_rows_of_several_sheets_stay_apart_in_the_workbook():
    data = as_xlsx({"North": Page([HEAD, ROW]), "South": Page([HEAD, ROW])})
    book = opened(workbooks.workbook(design_all(data, {"load_class": "light"})))
    assert book["Parts list"]["F2"].value == "North!2, South!2"


def test_an_attached_list_gives_requests_without_designing():
    good, bad = listed(b"Name;Qty;Power;n1;i;Load\nA;2;3;1450;2;light\nB;1;3/4;1450;2;").rows
    assert (good.name, good.quantity, good.request["ratio"], good.problems) == ("A", 2, 2, [])
    assert ("power_kw" in bad.request, "two-speed" in bad.problems[0]) == (False, True)


WORDS = [*HEAD, "kW", "W", "Motor", "in PS", "Summe", "Einheit", "min", "[", "1/min", "1-2", "5±9"]
CELLS = st.sampled_from([*WORDS, "", "", "11", "1470"]) | st.text(max_size=4)


@settings(max_examples=60)
@given(st.lists(st.lists(CELLS, max_size=5).map(";".join), max_size=6), st.integers(0, 3))
def test_any_arrangement_gives_rows_or_a_message(lines, place):
    lines.insert(place, ";".join(HEAD))
    try:
        assert listed("\n".join(lines).encode("utf-8", "replace")).rows
    except SheetError as error:
        assert str(error)


@settings(max_examples=40)
@given(st.sampled_from(FORMATS), st.integers(0, 2500), st.binary(min_size=1, max_size=4))
def test_a_workbook_damaged_anywhere_gives_rows_or_a_message(save, place, noise):
    data = save({"a": Page([HEAD, ROW])})
    damaged = data[:place] + noise + data[place + len(noise) :]
    content_type_of(damaged)
    try:
        assert read(damaged)[0]
    except SheetError as error:
        assert str(error)
