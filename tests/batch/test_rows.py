import re
from collections import Counter
from pathlib import Path

import pytest
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from catalog.models import Article
from catalog.spreadsheets import SheetError, fold
from catalog.spreadsheets.columns import Vocabulary
from drives import service
from drives.batch import designing, headings, reading, workbooks
from drives.batch.designing import design_all
from drives.service import snapshot
from tests.catalog.workbooks import opened, xlsx

pytestmark = pytest.mark.django_db

HEAD = "Name;Power;Motor speed;Driven speed;Driven machine;Centre distance"
FAN = {"power_kw": 7.5, "driver_rpm": 1450, "driven_rpm": 725, "driven_machine": "fan"}
FAN |= {"center_mm": 500}
GERMAN = "BEZEICHNUNG;Leistung [W];Drehzahl n1;n2 in U/min;Maschine;Achsabstand (m)"


def run(*lines, **options):
    return design_all("\n".join(lines).encode(), **options)


def records(sheet):
    rows = list(sheet.iter_rows(min_row=int(sheet.freeze_panes[1:]) - 1, values_only=True))
    return [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]


@pytest.mark.parametrize(
    "data",
    [
        f"{HEAD}\nM1;7.5;1450;725;fan;500".encode(),
        f"{HEAD}\nM1;7,5 kW;1.450;725 rpm;FAN;0,5 m".encode("utf-16"),
        f"Motorenliste\n\n{GERMAN}\n\nM1;7500;1450;725;Lüfter;0,5".encode("cp1252"),
        f"{HEAD}\n;[W];1/min;1/min;;cm\nM1;7500;1450;725;Ventilator;50".encode(),
        f"{','.join(['name', *FAN])}\nM1,7.5,1450,725,fan,500".encode("utf-8-sig"),
        xlsx({"List": [HEAD.split(";"), ["M1", 7.5, 1450, 725, "Fan", 500]]}),
    ],
    ids=["plain", "units in cells", "german", "row of units", "field names", "workbook"],
)
def test_a_row_gets_the_design_that_its_request_gets(data):
    [outcome] = design_all(data).outcomes
    assert (outcome.duty.name, outcome.duty.request) == ("M1", FAN)
    assert outcome.design == service.design(FAN)["designs"][0] | {"steps": []}


@pytest.mark.parametrize("more", [{}, {"families": ["wedge"]}, {"power_kw": 90, "center_mm": 1200}])
def test_a_row_gets_the_recommended_drive(more):
    request = FAN | more
    cells = (",".join(one) if isinstance(one, list) else str(one) for one in request.values())
    [outcome] = run(";".join(request), ";".join(cells)).outcomes
    assert outcome.design["request"] == service.design(request)["picks"][0]["request"]


def test_choices_flags_and_lists_in_either_language():
    head = "Leistung;n1;Übersetzung;Belastungsart;Profile;Einfluss von;Muss antistatisch sein"
    [outcome] = run(head, "3;1450;2;sehr schwer;OMEGA HP 8M, omega-hl-8m;Öl + dust;WAHR").outcomes
    assert outcome.duty.request == {
        "power_kw": 3, "driver_rpm": 1450, "ratio": 2, "load_class": "very_heavy",
        "profiles": ["omega-hp-8m", "omega-hl-8m"], "exposure": ["oil", "dust"], "antistatic": True,
    }  # fmt: skip


@pytest.mark.parametrize(
    ("column", "entry", "belt"),
    [
        ("Riemenart", "Keilrippenriemen", " PJ "),
        ("Profil", "H", " H "),
        ("Profil", "AT10", "AT10/"),
    ],
)
def test_a_belt_is_asked_for_by_its_trade_name_or_section(column, entry, belt):
    [outcome] = run(f"kW;n1;i;Load;Centres;{column}", f"2;1450;2;light;450;{entry}").outcomes
    assert belt in outcome.design["designation"]
    assert ("maker-neutral" in outcome.message) == (belt == " PJ ")


def test_a_name_may_be_spread_over_several_columns():
    [outcome] = run("Pos.;Tag;Bezeichnung;kW;n1;i;Load", "7;;Abluft;3;1450;2;light").outcomes
    assert (outcome.duty.name, outcome.state) == ("7 Abluft", "designed")


def test_every_heading_finds_its_own_column():
    columns = headings.columns()
    vocabulary = Vocabulary(columns)
    for column in columns:
        for heading in (column.name, *column.aliases):
            found = vocabulary.heading(heading)
            assert (found.column.name, found.note) == (column.name, ""), heading


@pytest.mark.parametrize(
    "speeds",
    ["Speed n₁;Speed n₂", "Drehzahl (n₁);Drehzahl (n2)", "n₁ [min⁻¹];Drehzahl n₂ in U/min"],
)
def test_the_speeds_may_be_headed_as_on_the_data_sheet(speeds):
    _table, [duty] = reading.read_duties(
        f"Power;{speeds};Achsabstand (min)\n7.5;1450;725;400".encode(), snapshot.current(), {}
    )
    expected = {"power_kw": 7.5, "driver_rpm": 1450, "driven_rpm": 725, "center_min_mm": 400}
    assert duty.request == expected


@pytest.mark.parametrize("unit", ["PS¹", "10³ W", "²"])
def test_a_unit_with_a_raised_digit_is_not_taken_for_the_fields_own(unit):
    data = xlsx({"List": [[f"Power [{unit}]", "Speed"], [25, 1450], ["25", 1450]]})
    for duty in reading.read_duties(data, snapshot.current(), {})[1]:
        assert list(duty.errors) == ["power_kw"]


def test_a_row_says_how_its_machine_was_understood():
    rows = (f"M;7.5;1450;725;{name};500" for name in ("Lüfter", "Förderband"))
    certain, several = run(HEAD, *rows).outcomes
    assert certain.duty.request["driven_machine"] == "fan"
    assert certain.message == (
        "This belt is rated as its predecessor, SUPER TX XPZ, which is on the safe side."
    )
    assert "The heaviest is taken: Belt conveyor, heavy goods." in several.message


def test_no_two_columns_share_a_heading():
    names = [set(map(fold, [column.name, *column.aliases])) for column in headings.columns()]
    assert [name for name, n in Counter(n for own in names for n in own).items() if n > 1] == []


@pytest.mark.parametrize(
    ("row", "state", "reason"),
    [
        ("M;1.100;1450;725;fan;500", "invalid", "Power: Do you mean 1.1 or 1100 kW?"),
        ("M;7.5;1450;;fan;500", "invalid", "Driven speed: Give the driven speed or the ratio."),
        ("M;7.5;1450;725;fann;500", "invalid", "Do you mean “Fan”?"),
        ("M;7.5;1450;725;xyz;500", "invalid", "Take a similar one, or give a load class."),
        ("M;7;5;1450;725;fan;500", "invalid", "The row has more cells"),
        ("M;75;1450;725;fan;100", "no_drive", "Fits with centres of"),
    ],
)
def test_a_row_without_a_drive_gets_the_reason_and_the_others_go_on(row, state, reason):
    bad, good = run(HEAD, row, "N;7.5;1450;725;fan;500").outcomes
    assert (bad.duty.line, bad.state, bad.design, good.state) == (2, state, None, "designed")
    assert reason in bad.message


def test_only_so_many_rows_are_explained(monkeypatch):
    monkeypatch.setattr(designing, "MOST_EXPLAINED", 1)
    first, second = run(HEAD, *["M;75;1450;725;fan;100"] * 2).outcomes
    assert ("Fits with" in first.message, "data sheet" in second.message) == (True, True)


def test_defaults_hold_only_where_a_row_does_not_say():
    defaults = {"load_class": "heavy", "hours_per_day": 24}
    rows = ["kW;n1;i;Machine;Hours", "3;1450;2;;", "3;1450;2;fan;8"]
    bare, own = (outcome.duty.request for outcome in run(*rows, defaults=defaults).outcomes)
    assert defaults.items() <= bare.items()
    assert ("load_class" in own, own["hours_per_day"]) == (False, 8)


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (["Name;Power", "M;3"], "Motordrehzahl"),
        (["Name;n1", "M;1450"], "Leistung"),
        ([HEAD, *["M;3"] * 2001], "more than 2000 rows"),
    ],
)
def test_an_unusable_list_is_refused(lines, cause):
    with pytest.raises(SheetError, match=cause):
        run(*lines)


@pytest.mark.parametrize("language", ["de", "en"])
def test_the_template_is_a_list_that_works(language):
    with translation.override(language):
        template = workbooks.template()
    result = design_all(template)
    assert (result.notes, result.counts["designed"]) == ([], 3)
    assert result.outcomes[0].duty.request["driven_machine"] == "textile_machine"


def test_the_workbook_has_each_drive_and_one_parts_list():
    row = "7.5;1450;725;fan;500"
    result = run(f"{HEAD};Quantity;Colour", f"=1+1;{row};3;red", f"M2;{row}", "M3;x")
    book, design = opened(workbooks.workbook(result)), service.design(FAN)["designs"][0]
    first, _, bad = records(book["Drives"])
    assert (first["Name"], first["Belt"], bad["Belt"]) == ("=1+1", design["designation"], None)
    assert first["Centre distance [mm]"] == approx(design["center_mm"], abs=0.005)
    assert (book["Drives"]["B4"].data_type, "Colour" in book["Drives"]["A2"].value) == ("s", True)
    assert "/?power_kw=7.5&" in book["Drives"]["D4"].hyperlink.target
    wanted = Counter()
    for part in design["parts"]:
        wanted[part["designation"], "2, 3"] += 4 * part["quantity"]
    listed = records(book["Parts list"])
    assert {(one["Designation"], one["For rows"]): one["Quantity"] for one in listed} == wanted
    assert "Price" not in listed[0]


def test_parts_that_are_ordered_differently_stay_apart():
    head = "kW;n1;Load;Profile;driver_diameter_mm;driven_diameter_mm;Centres;Motor shaft"
    rest = "1485;medium;blue-power-2-spb;280;500;1370-1390"
    result = run(head, f"132;{rest};75", f"132;{rest};80", f"90;{rest};75")
    listed = records(opened(workbooks.workbook(result))["Parts list"])
    sets = {
        re.match(r".*set(s of .)?", one["Description"])[0]: one["Quantity"]
        for one in listed
        if "matched" in one["Description"]
    }
    assert sets == {"Belt, order in matched sets of 4": 8, "Belt, order as one matched set": 3}
    assert sum("bore to 80 mm" in one["Description"] for one in listed) == 1


def test_a_total_needs_every_price():
    def total():
        result = run(f"{HEAD};Anzahl", "M;7.5;1450;725;fan;500;2", prices=True)
        return records(opened(workbooks.workbook(result))["Parts list"])[-1]["Price"]

    parts = service.design(FAN)["designs"][0]["parts"]
    for name in {part["designation"] for part in parts}:
        assert total() is None
        Article.objects.create(designation=name, price="10.25")
    assert total() == 20.5 * sum(part["quantity"] for part in parts)


CELLS = st.sampled_from(["", "1", "0", "1450", "1e9", "x", "=A1", "fan"]) | st.text(max_size=5)


@settings(max_examples=40)
@given(st.sampled_from(list(reading.FIELDS)), CELLS)
def test_any_cell_in_any_column_gives_a_drive_or_a_reason(name, cell):
    row = FAN | {"profiles": "omega-8m", name: '"' + cell.replace('"', '""') + '"'}
    try:
        result = run(";".join(row), ";".join(map(str, row.values())))
    except SheetError as error:
        assert str(error)
    else:
        assert result.outcomes[0].design or result.outcomes[0].message
        assert len(records(opened(workbooks.workbook(result))["Drives"])) == 1


def test_the_manuals_example_works():
    manual = (Path(__file__).parents[2] / "docs/lists.md").read_text()
    result = design_all(re.search(r"```csv\n(.*?)```", manual, re.DOTALL)[1].encode())
    assert (result.counts["designed"], result.notes) == (2, [])


@pytest.mark.parametrize(
    ("heads", "cells"),
    [
        ("n1 min;Motordrehzahl max [1/min]", "725;1.740"),
        ("n1 min;n1 max", "25 Hz;60 Hz"),
        ("n1 min [Hz];n1 max (Hz)", "25;60"),
        ("f min;Frequenz max [Hz]", "25;60"),
        ("Min frequency;Max frequency;Mains frequency", "30;72;60"),
    ],
)
def test_a_speed_range_is_read_in_speeds_or_in_hertz(heads, cells):
    [outcome] = run(f"{HEAD};{heads}", f"M1;7.5;1450;725;fan;500;{cells}").outcomes
    assert [point["driver_rpm"] for point in outcome.design["points"]] == [725, 1450, 1740]


def test_per_minute_is_no_minimum():
    heading = Vocabulary(headings.columns()).heading("Motordrehzahl /min")
    assert heading.column.name == "driver_rpm"
