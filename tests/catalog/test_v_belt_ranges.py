"""Another maker's V-belts, imported from a workbook."""

import pytest
from django.utils import translation

from catalog.imports import layout
from catalog.imports.export import export_range
from catalog.imports.ranges import plan_range
from catalog.models import CatalogVersion, Profile, Series
from drives import service
from tests.catalog.workbooks import causes, opened, saved, table, xlsx

pytestmark = pytest.mark.django_db

OF = {"profile": "own-spz"}
SOURCE = {"source": "Own Handbook"}
CLOSED_FORM = {"reference_length_mm": 1600, "length_slope": 0.18, "length_cap_mm": 4500}
POINTS = [(630, 0.8), (1000, 0.9), (1600, 1), (2500, 1.1)]
STEPS = [(1000, 0.7), (1400, 0.75), (None, 0.8)]
SIZES, SPEEDS = [80, 100, 125, 160], [500, 1000, 1500, 2000]


def workbook(factors=(), **fields):
    profile = {
        "slug": "own-spz", "series": "own", "name": "OWN SPZ", "method": "wedge belt",
        "section": "SPZ", "designation": "OWN SPZ {length}", "pulley_system": "SPZ",
        "pulley_designation": "SPZ {diameter} × {grooves}", "material": "other",
        "antistatic": "unstated", "height_mm": 8, "mass_kg_m": 0.074, "top_width_mm": 9.7,
        "min_diameter_mm": 80, "groove_pitch_mm": 12, "groove_edge_mm": 8,
        "centrifugal_factor": 0.07, "rating_source": "Own Handbook", **SOURCE, **fields,
    }  # fmt: skip
    sheets = {
        "series": table({"slug": "own", "name": "OWN", "maker": "Own", "handbook": "Own Handbook"}),
        "profiles": table(profile),
        "lengths": table(OF | {"length_mm": 1300, "availability": "not stocked"} | SOURCE),
        "fitting_travels": table(OF | {"up_to_mm": 3550, "travel_mm": 15} | SOURCE),
        "power": [
            ["Ratings", "own-spz", "kW"],
            ["min⁻¹", *SIZES],
            *([rpm, *(rpm * size / 50000 for size in SIZES)] for rpm in SPEEDS),
        ],
        "more": [
            ["Ratio supplements", "own-spz", "kW"],
            ["min⁻¹", 1.06],
            *([rpm, rpm / 10000] for rpm in SPEEDS),
        ],
    }
    if factors:
        rows = (OF | {"up_to_mm": length, "factor": factor} | SOURCE for length, factor in factors)
        sheets["length_factors"] = table(*rows)
    return sheets


def length_factor():
    request = {
        "power_kw": 1, "driver_rpm": 1000, "load_class": "light", "profile": "own-spz",
        "driver_diameter_mm": 100, "driven_diameter_mm": 100, "belt_length_mm": 1300,
        "belt_count": 1,
    }  # fmt: skip
    # The table gives 2 kW, and the wrap factor is 1.
    return service.check(request)["rated_power_kw"] / 2


@pytest.mark.parametrize(
    ("factors", "fields", "expected", "note"),
    [
        ((), CLOSED_FORM, 0.9626, ""),
        (POINTS, {}, 0.95, "interpolated"),
        (POINTS, CLOSED_FORM, 0.95, "replace the formula"),
        (STEPS, CLOSED_FORM, 0.75, "holds up to its length"),
    ],
)
def test_a_table_of_length_factors_is_used(factors, fields, expected, note):
    plan = plan_range(xlsx(workbook(factors, **fields)))
    assert (causes(plan), note in " ".join(plan.notes)) == ("", True)
    plan.apply()
    assert length_factor() == pytest.approx(expected, abs=0.0001)


def test_columns_that_are_left_out_give_the_rules_of_release_1_0():
    plan_range(xlsx(workbook(**CLOSED_FORM))).apply()
    own = Profile.objects.get(slug="own-spz")
    assert (own.tension_constant, own.table_edge_m_s, own.high_tension) == (2.04, 44, "warning")
    assert (own.cord, own.tension_cited) == ("", "Own Handbook")


@pytest.mark.parametrize(
    ("factors", "fields", "cause"),
    [
        ((), {}, "Or give a table of length factors"),
        (POINTS[:1], {}, "The last row must leave"),
        (POINTS, {"tension_constant": 2.5}, "“tension constant” is 2.5"),
        (POINTS, {"designation": "OWN {inside} {length}"}, "“datum minus inside length, mm”"),
    ],
)
def test_what_a_v_belt_range_lacks_is_named(factors, fields, cause):
    assert cause in causes(plan_range(xlsx(workbook(factors, **fields))))


@pytest.mark.parametrize(("bush", "fits"), [(3020, True), (5050, False)])
def test_a_bush_must_leave_its_pulley_a_rim(bush, fits):
    pulley = {
        "designation": "OWN 200-6", "system": "SPB", "grooves": 6, "bore_type": "taper",
        "material": "cast iron", "Richtdurchmesser": 200, "outside diameter [cm]": 20.7,
        "face_width_mm": 120, "bush": bush, **SOURCE,
    }  # fmt: skip
    cause = "" if fits else "The bush 5050 is too large for this pulley."
    assert causes(plan_range(xlsx({"pulleys": table(pulley)}))) == cause


def test_what_is_hidden_is_read_and_named():
    sheets = workbook(POINTS)
    clean = plan_range(xlsx(sheets))
    book = opened(xlsx(sheets))
    book["power"].sheet_state = book["lengths"].sheet_state = "hidden"
    book["more"].row_dimensions[4].hidden = book["length_factors"].row_dimensions[3].hidden = True
    plan = plan_range(saved(book))
    assert plan.changes == clean.changes
    assert [note for note in plan.notes if note not in clean.notes] == [
        "The sheet “lengths” is hidden and was read like the others.",
        "The sheet “power” is hidden and was read like the others.",
        "more: Hidden rows were read like the others: row 4.",
        "length_factors: Hidden rows were read like the others: row 3.",
    ]


def test_ratings_may_stand_below_a_title_and_in_from_the_edge():
    sheets = workbook(POINTS)
    clean = plan_range(xlsx(sheets))
    sheets["power"] = [["Own Handbook, 2026"], [], *([None, *row] for row in sheets["power"])]
    assert plan_range(xlsx(sheets)).changes == clean.changes
    del sheets["power"]
    assert "OWN SPZ has no ratings" in plan_range(xlsx(sheets)).notes[0]


def test_the_user_may_say_what_a_column_holds():
    sheets = workbook(POINTS)
    sheets["lengths"][0][1] = "Ld"
    refused = plan_range(xlsx(sheets))
    assert (len(refused.problems), bool(refused.tables)) == (1, True)
    assert causes(plan_range(xlsx(sheets), columns={"Ld": "length_mm"})) == ""


@pytest.mark.parametrize("language", ["en", "de"])
def test_the_marked_columns_of_the_template_are_enough_for_a_row(language):
    with translation.override(language):
        book = opened(export_range(None))
        sheet = book[layout.sheet_name(Series)]
    marked = [cell.value.endswith(" *") for cell in sheet[1]]
    assert marked == [True, True, False, True, False, False, False]
    sheet.append(["own"] * 4)
    assert plan_range(saved(book)).counts["new"] == 1


def test_a_shipped_range_comes_back_whole_from_its_workbook():
    # Guide costs are the house's, and no part of a range.
    for profile in Profile.objects.filter(series__slug="vb"):
        profile.guide_cost.delete()
    version, series = CatalogVersion.current(), Series.objects.get(slug="vb")
    with translation.override("de"):
        data = export_range(series)
    for relation in Profile._meta.related_objects:
        relation.related_model.objects.filter(profile__series=series).delete()
    series.profiles.all().delete()
    series.delete()
    plan = plan_range(data)
    assert causes(plan) == ""
    plan.apply()
    assert CatalogVersion.current() == version


@pytest.mark.parametrize("mistyped", [False, True])
def test_a_row_that_a_formula_carries_below_zero_ends_there(mistyped):
    def power_kw(rpm, diameter):
        """The usual form: tension, less bending, less centrifugal force."""
        speed = rpm * diameter / 1e6
        return round(speed * (20 - 400 / diameter - 56 * speed**2), 2)

    sheets, diameters = workbook(POINTS), [100, 120, 140, 160, 180]
    sheets["power"][1:] = [
        ["min⁻¹", *diameters],
        *([rpm, *(power_kw(rpm, one) for one in diameters)] for rpm in range(200, 3201, 200)),
    ]
    fastest = sheets["power"][-1]
    assert fastest[-1] < 0 < fastest[-2]
    if mistyped:
        fastest[2] = -fastest[2]
    plan = plan_range(xlsx(sheets))
    if mistyped:
        assert "cannot be negative" in causes(plan)
    else:
        assert causes(plan) == ""
        assert "column 180 on" in plan.notes[0]
