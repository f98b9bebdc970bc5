"""An existing drive."""

import pytest
from pytest import approx

from drives import service
from drives.pages.check.measured import FIELDS
from drives.service import links
from tests.duties import FAN, FAN_DRIVE, TEXTILE, TEXTILE_DRIVE

HP = TEXTILE | {"belt": "1200 8M HP 30", "driver_teeth": 36, "driven_teeth": 56}
SPB = FAN | {"belt": "SPB 4000 Ld", "belt_count": 4}
SPB |= {"driver_diameter_mm": 280, "driven_diameter_mm": 500}


@pytest.fixture
def verdict(client):
    def get(query):
        response = client.get(query) if isinstance(query, str) else client.get("/check/", query)
        assert response.status_code == 200
        return response.context["verdict"]

    return get


def test_the_form_keeps_every_field(client):
    text = client.get("/check/").text
    assert [name for name in FIELDS if text.count(f'id="id_{name}"') != 1] == []


def test_a_named_belt_gets_the_answer_of_check_drive(verdict):
    found = verdict(HP)
    assert found.answer() == service.check_drive(TEXTILE_DRIVE | {"kept_pulleys": "both"})
    assert (found.products(), found.cures()) == ([], [])
    # optibelt OMEGA, p. 31: 31.09 kW over a service factor of 1.6
    assert found.most_power_kw() == 19.43


def test_an_unknown_make_is_rated_as_the_weakest(verdict):
    found = verdict(HP | {"belt": "HTD 1200-8m-30"})
    assert (found.design.profile.slug, found.assumed, found.design.ok) == ("omega-8m", True, False)
    powers = [product["rated_power_kw"] for product in found.products()]
    assert len(powers) == 5
    assert powers == sorted(powers)
    assert verdict(found.products()[-1]["url"]).design.profile.slug == "omega-hl-8m"


@pytest.mark.parametrize(
    ("belt", "slug"),
    [
        ("SPB 4000 Ld", "sk-spb"),
        ("8V 3750", "sk-8v"),
        ("Gates Hi-Power B158", "vb-b"),
        ("4/SPC 4000", "kb-sk-spc"),
    ],
)
def test_another_make_is_checked_as_an_ordinary_v_belt_and_said_to_be(client, belt, slug):
    response = client.get("/check/", SPB | {"belt": belt, "driver_diameter_mm": 400})
    answer = response.context["verdict"].answer()
    assert answer["profile"] == slug
    assert "other_make" in [finding["code"] for finding in answer["findings"]]
    assert answer["request"]["other_make"]
    assert "so the belt is checked with" in response.text or "so it is rated as" in response.text


@pytest.mark.parametrize("belt", ["optibelt SK SPB 4000", "optibelt SUPER X-POWER XPB 3550"])
def test_a_named_v_belt_is_of_no_other_make(verdict, belt):
    found = verdict(SPB | {"belt": belt})
    assert (found.assumed, found.design.duty.other_make) == (False, False)


def test_a_cure_is_of_our_make(verdict):
    rows = [row for kind in verdict(SPB).cures() for row in kind["rows"]]
    assert rows and not any("other_make" in row["url"] for row in rows)


def test_measurements_stand_in_for_teeth_and_length(verdict):
    measured = {"driver_outside_mm": 90.2, "driven_outside_mm": "141,3", "center_mm": 414}
    found = verdict(TEXTILE | measured | {"belt": "8M HP 30"})
    assert found.design.drive == verdict(HP).design.drive
    measured = {"driver_diameter_mm": "", "driver_outside_mm": 287.5, "center_mm": 1380}
    found = verdict(SPB | measured | {"belt": "BLUE POWER 2 SPB"})
    assert (found.design.drive.driver_size, found.design.length_mm) == (280, 4000)


@pytest.mark.parametrize(
    ("change", "field", "cause"),
    [
        ({"belt": "1201 8M HP 30"}, "belt", "whole number of teeth"),
        ({"belt_width_mm": 20}, "belt_width_mm", "The marking says 30"),
        ({"profile": "omega-hl-8m"}, "profile", "that of OMEGA HP 8M"),
        ({"driver_outside_mm": 91.5}, "driver_outside_mm", "36 teeth measure 90.3 mm"),
        ({"driver_outside_mm": 100.5}, "driver_outside_mm", "contradicts"),
        ({"belt": "8M HP 30", "center_mm": 5000}, "center_mm", "No listed length"),
        ({"belt": "8M HP 30", "center_mm": 100}, "center_mm", "collide"),
        ({"driver_new_diameter_mm": 200}, "driver_new_diameter_mm", "does not apply"),
    ],
)
def test_a_contradiction_is_named(client, change, field, cause):
    response = client.get("/check/", HP | change)
    assert response.status_code == 422
    assert cause in response.context["form"][field].message
    assert "Parts list" not in response.text


def test_centres_that_the_belt_does_not_give_are_pointed_out(verdict):
    assert verdict(HP | {"center_mm": 440}).centers_differ()
    assert not verdict(HP | {"center_mm": 417}).centers_differ()


@pytest.mark.parametrize(
    "drive",
    [
        TEXTILE_DRIVE,
        TEXTILE_DRIVE | {"peak_power_kw": 30.5},
        TEXTILE_DRIVE | {"driver_shaft_load_max_n": 1000},
        FAN_DRIVE,
        # At its limit, this fan is in a heavier class than it is now.
        FAN_DRIVE | {"power_kw": 5},
    ],
)
def test_the_most_power_passes_and_no_more(verdict, drive):
    most_kw = verdict(drive).most_power_kw()
    assert service.check_drive(drive | {"power_kw": most_kw})["ok"]
    assert not service.check_drive(drive | {"power_kw": most_kw + 0.02})["ok"]


@pytest.mark.parametrize("change", [{"peak_power_kw": 40}, {"driver_teeth": 20}])
def test_no_power_is_given_where_none_would_do(verdict, change):
    assert verdict(HP | change).most_power_kw() is None


def test_cures_in_order_of_effort(verdict):
    drive = {"belt": "OMEGA 3150 14M 85", "driver_teeth": 48, "driven_teeth": 80}
    weak = verdict(FAN | drive | {"power_kw": 75})
    belts, pulleys, family = (
        [verdict(row["url"]).design for row in kind["rows"]] for kind in weak.cures()
    )
    assert belts and pulleys and family
    for design in belts:
        assert [part.designation for part in design.parts[1:]][-1].endswith("80-14M-85")
        assert design.center_mm == weak.design.center_mm
    assert all(design.profile.toothed for design in pulleys)
    assert not any(design.profile.toothed for design in family)
    for design in belts + pulleys + family:
        assert design.ok
        assert design.center_mm == approx(weak.design.center_mm, rel=0.03)
        assert design.driven_rpm == approx(weak.design.driven_rpm, rel=0.02)


def test_a_belt_that_is_too_short_has_a_verdict_and_no_figures(client):
    response = client.get("/check/", HP | {"belt": "352 8M HP 30", "driven_new_teeth": 40})
    assert "too short" in response.text


def test_the_belt_for_a_new_pulley(verdict):
    rows = verdict(HP | {"driven_new_teeth": 90, "driven_rpm": 1830}).with_new_pulleys()["rows"]
    designs = [verdict(row["url"]).design for row in rows]
    assert {design.drive.driven_size for design in designs} == {90}
    assert all(design.ok for design in designs)
    nearest, other, fitted = designs
    assert (nearest.center_mm - 415.22) * (other.center_mm - 415.22) < 0
    assert fitted.length_mm == 1200


def test_any_answer_opens_again(client):
    answer = service.check_drive(FAN_DRIVE)
    assert (
        client.get(f"/check/?{links.request_query(answer)}").context["verdict"].answer() == answer
    )
