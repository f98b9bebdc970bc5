"""Inch, T and AT, ribbed and banded belts on the pages, entered and written as their trade does."""

import pytest
from django.http import QueryDict

from drives import service
from drives.pages.check.measured import Measured
from drives.pages.check.replacement import Replacement
from drives.service import snapshot

LOAD = {"power_kw": 3, "driver_rpm": 1450, "driven_machine": "fan"}
INCH = LOAD | {"profile": "zr-h", "belt_length_mm": 1295.4, "belt_width_mm": 38.1}
INCH |= {"driver_teeth": 20, "driven_teeth": 40}
TEETH = {"driver_teeth": 30, "driven_teeth": 40}
DIAMETERS = {"driver_diameter_mm": 160, "driven_diameter_mm": 200}


def verdict_of(client, query):
    response = client.get("/check/", LOAD | query)
    assert response.status_code == 200
    return response.context["verdict"]


@pytest.mark.parametrize(
    "coded",
    [
        {"driver_teeth": "20 H 150", "driven_teeth": "TB 40 H 200"},
        {"belt_length_mm": "510 H", "belt_width_mm": "150"},
        {"belt_length_mm": "510H150", "belt_width_mm": "510 H 150"},
    ],
)
def test_a_code_stands_for_its_size(coded):
    assert service.check(INCH | coded) == service.check(INCH)


@pytest.mark.parametrize(
    ("name", "entry", "cause"),
    [
        ("driver_teeth", "20 L 100", "does not go with ZR H"),
        ("driver_teeth", "20 H 100", "too narrow"),
        ("driver_teeth", "Kettenrad 20 H 150", "number"),
        ("belt_length_mm", "510 L", "does not go with ZR H"),
        ("belt_length_mm", "510", "write “510 H”"),
        ("belt_width_mm", 150, "38.1 (150)"),
    ],
)
def test_a_code_that_cannot_be_meant_is_refused(name, entry, cause):
    errors = service.check_drive(INCH | {name: entry})["errors"]
    assert list(errors) == [name] and cause in errors[name][0]


def test_the_check_page_examines_a_pulley_against_the_marking(client):
    query = {"belt": "510 H 150", "driver_teeth": "20 H 100", "driven_teeth": "40 L 100"}
    errors = client.get("/check/", query).context["form"].entries.errors
    assert "too narrow" in errors["driver_teeth"][0]
    assert "does not go with" in errors["driven_teeth"][0]


def test_a_pulley_that_is_fixed_by_its_code_leaves_only_its_belts():
    duty = LOAD | {"driven_rpm": 725, "center_mm": 450, "driver_teeth": "22 H 150"}
    found = service.design(duty)["designs"]
    assert {(one["profile"], one["driver_teeth"]) for one in found} == {("zr-h", 22)}
    assert "driver_teeth" in service.design(duty | {"families": ["ribbed"]})["errors"]


def test_a_layout_and_the_tension_page_take_codes(client):
    pulleys = [
        {"role": "driver", "x_mm": 0, "y_mm": 0, "teeth": "20 H 150"},
        {"role": "driven", "x_mm": 455.4, "y_mm": 0, "teeth": "40 H 150"},
    ]
    layout = LOAD | {"profile": "zr-h", "belt_width_mm": "150", "pulleys": pulleys}
    assert service.check_layout(layout)["designation"] == "510 H 150"
    assert "does not go with" in str(service.check_layout(layout | {"profile": "zr-xh"})["errors"])
    query = {"profile": "zr-h", "belt_width_mm": "150", "span_mm": 450, "tension_n": 269}
    in_mm = client.get("/tension/", query | {"belt_width_mm": "38.1"}).context["result"]["states"]
    assert client.get("/tension/", query).context["result"]["states"] == in_mm


@pytest.mark.parametrize(
    ("belt", "pulleys", "profile", "other_make"),
    [
        ("510 H 150", TEETH, "zr-h", True),
        ("510 DH", TEETH | {"belt_width_mm": "150"}, "zr-dh", True),
        ("32 AT10/1250", TEETH, "synchroflex-at10", True),
        ("Acme 32 AT10/1250 GEN III", TEETH, "synchroflex-at10", True),
        ("1200 D8M 30", TEETH, "omega-d8m", True),
        ("3/SPB 3000", DIAMETERS, "kb-sk-spb", True),
        ("3 HB 100", DIAMETERS, "kb-vb-b", True),
        ("Gates 10 PL 2362", DIAMETERS, "ribbed-pl", False),
    ],
)
def test_a_standard_belt_needs_no_choice_of_product(client, belt, pulleys, profile, other_make):
    design = verdict_of(client, {"belt": belt} | pulleys).design
    assert (design.profile.slug, design.duty.other_make) == (profile, other_make)


@pytest.mark.parametrize(
    "query",
    [
        {"belt": "510 H 100", "power_kw": 7.5} | TEETH,
        {"belt": "16 T10/1250", "power_kw": 5.5} | TEETH,
        {"belt": "1200 D8M 20", "power_kw": 3} | TEETH,
        {"belt": "6 PL 2362", "power_kw": 15} | DIAMETERS,
    ],
)
def test_an_overloaded_drive_gets_cures_that_pass(client, query):
    verdict = verdict_of(client, query)
    _same_pulleys, other_pulleys, other_kind = verdict.cures()
    assert not verdict.design.ok and not verdict.successors()
    for cure in (other_pulleys, other_kind):
        assert client.get(cure["rows"][0]["url"]).context["verdict"].design.ok


def test_a_sound_inch_drive_gets_successors_with_curved_teeth(client):
    verdict = verdict_of(client, {"belt": "510 H 150"} | TEETH)
    successor = client.get(verdict.successors()[0]["url"]).context["verdict"]
    assert successor.design.ok and successor.answer()["belt_teeth"]["form"] == "curved"
    assert successor.design.driven_rpm == pytest.approx(verdict.design.driven_rpm, rel=0.02)
    assert not successor.successors()


@pytest.mark.parametrize(
    ("belt", "shorter", "longer"),
    [
        ("515 H 150", "510 H 150", "520 H 150"),
        ("32 T10/1260", "32 T10/1250", "32 T10/1300"),
        ("10 PL 2300", "10 PL 2235", "10 PL 2324"),
        ("4/SPB 3010", "4/SPB 3000 Ld", "4/SPB 3150 Ld"),
    ],
)
def test_neighbouring_lengths_are_written_as_the_trade_does(client, belt, shorter, longer):
    neighbours = client.get("/check/", {"belt": belt}).context["replacement"].neighbours()
    written = [QueryDict(url.partition("?")[2])["belt"] for _mm, url in neighbours]
    assert written == [shorter, longer]


def test_the_link_to_a_listed_length_is_read_back_as_that_length():
    catalogue = snapshot.current()

    def shown(query):
        data = {name: value for name, value in query.items() if name != "reading"}
        measured = Measured(data, catalogue, query.get("reading", ""))
        assert not measured.entries.errors, query
        return Replacement(measured, QueryDict(), prices=False)

    for profile in catalogue.profiles:
        width_mm = next((width.width_mm for width in profile.widths if width.standard), None)
        breadth = {"belt_width_mm": width_mm} if width_mm else {"belt_count": 4}
        start = shown({"profile": profile.slug} | breadth)
        for length in profile.lengths[:: 1 if profile.code_step_mm else 25]:
            link = QueryDict(start._url(length.length_mm, {}).partition("?")[2])
            found = shown(link.dict())
            assert (found.length_mm, found.marking.width_mm) == (length.length_mm, width_mm), link
            assert found.offers and not found.neighbours() and not found.problems(), link


@pytest.mark.parametrize("profile", ["ribbed-pl", "kb-sk-spb"])
def test_one_rib_is_refused(profile):
    request = LOAD | DIAMETERS | {"profile": profile, "belt_length_mm": 2362, "belt_count": 1}
    assert "at least two ribs" in service.check_drive(request)["errors"]["belt_count"][0]


@pytest.mark.parametrize(
    ("profile", "note"),
    [("red-power-3-spz", "rated as SK SPZ"), ("ribbed-pj", "maker-neutral rating"), ("sk-spz", "")],
)
def test_a_card_says_whose_rating_a_belt_has(client, profile, note):
    query = LOAD | {"driven_rpm": 725, "center_mm": 450, "profiles": profile}
    # The designation names the product.
    text = client.get("/", query).text
    assert f"<small>{note}</small>" in text
    assert bool(note) == ("rated as" in text or "maker-neutral rating" in text)


def test_a_ribbed_belt_is_not_asked_whether_it_rolls_over(client):
    def symptoms(belt):
        diagnosis = verdict_of(client, {"belt": belt} | DIAMETERS).diagnosis()
        return {symptom.key for symptom in diagnosis.faults.symptoms}

    assert symptoms("2 x SPZ 2360") - symptoms("6 PL 2362") == {"roll", "uneven"}


def test_a_series_narrows_the_profiles_and_keeps_the_choice(page):
    page.goto("/tension/?profile=sk-spz")
    page.select_option("#series-of-profile", "timing-zr")
    shown = page.locator("#id_profile optgroup:not([hidden])")
    labels = shown.evaluate_all("groups => groups.map((group) => group.label)")
    assert labels == ["Timing belts: ZR", "V-belts: SK"]
    assert page.input_value("#id_profile") == "sk-spz"


def test_a_search_among_double_sided_belts_says_where_they_are_used():
    errors = service.design(LOAD | {"driven_rpm": 725, "profiles": ["omega-d8m"]})["errors"]
    assert "layout" in errors["profiles"][0]


def test_the_conversion_of_a_ribbed_drive_says_what_it_assumes(client):
    page = client.get(verdict_of(client, {"belt": "6 PL 2362"} | DIAMETERS).conversion_url())
    assert not page.context["no_timing_drive"]
    assert "as efficient as a cogged V-belt" in page.text
    assert "reserve is that of PL: maker-neutral rating" in page.text


@pytest.mark.parametrize(
    ("belt", "pulleys", "text"),
    [
        ("BRECOFLEX 32 T10/1250", TEETH, "BRECOFLEX T10 is made by BRECO."),
        ("6 PL 2362", DIAMETERS, "Belt, 6 ribs, effective length 2362 mm"),
    ],
)
def test_a_design_names_its_belt(client, belt, pulleys, text):
    page = client.get("/check/", LOAD | {"belt": belt} | pulleys).text
    assert text in page and ("is made by" in page) == ("made by" in text)
