"""From what someone sees on a drive to its likely causes, and faults of the check's own pages."""

import html
import re
from typing import get_args

import pytest
from pytest import approx

from catalog.help.symptoms import ALL_FAULTS, Sign
from drives.service import links

FAN = {"power_kw": 22, "driver_rpm": 1470, "driven_machine": "fan", "hours_per_day": 16}
SPA = FAN | {"belt": "4 x SPA 2240", "driver_diameter_mm": 180, "driven_diameter_mm": 250}


def causes(diagnosis):
    return [(str(one.cause.name), bool(one.evidence)) for one in diagnosis.suspects()]


def checked(client, query):
    return client.get("/check/", query).context["verdict"]


def test_the_help_puts_first_what_explains_most(client):
    page = client.get("/help/", {"fault": ["squeal", "snap", "no such"]})
    v_belts, timing_belts = page.context["diagnoses"]
    assert causes(v_belts)[0] == ("Overload, or too few belts", False)
    assert (len(causes(v_belts)), causes(timing_belts)) == (5, [])
    squeal = v_belts.choices()[0]
    assert (squeal.picked, squeal.query) == (True, "fault=snap")


@pytest.mark.parametrize(
    ("change", "symptom", "first"),
    [
        ({"power_kw": 37}, "squeal", "Overload, or too few belts"),
        ({"ambient_max_c": 68}, "crack", "Heat or radiation"),
        ({"belt": "4 x SPA 3550"}, "whip", "Centres far too long"),
        ({"driver_diameter_mm": 90, "power_kw": 11}, "flanks", "Too small a pulley"),
        ({"exposure": "oil"}, "crack", "Oil or chemicals"),
        ({"start_torque_ratio": 2}, "flanks", "Too high a starting torque"),
    ],
)
def test_a_check_puts_first_what_its_figures_support(client, change, symptom, first):
    sound = SPA | {"power_kw": 18.5, "fault": symptom}
    assert not any(supported for _, supported in causes(checked(client, sound).diagnosis()))
    assert causes(checked(client, sound | change).diagnosis())[0] == (first, True)


def test_the_smallest_pulley_allowed_explains_cracks_even_at_a_light_load(client):
    light = SPA | {"power_kw": 2.2, "driver_diameter_mm": 90, "fault": "crack"}
    supported = [cause for cause, sure in causes(checked(client, light).diagnosis()) if sure]
    assert len(supported) == 1 and "small" in supported[0]


def test_a_timing_belt_has_its_own_symptoms(client):
    drive = {"belt": "1200 8M 20", "driver_teeth": 36, "driven_teeth": 56, "fault": "shear"}
    assert causes(checked(client, FAN | drive).diagnosis())[0] == ("Overload", True)


def test_symptoms_have_keys_of_their_own_and_every_sign_has_a_cause():
    symptoms = [symptom for faults in ALL_FAULTS for symptom in faults.symptoms]
    assert len({symptom.key for symptom in symptoms}) == len(symptoms)
    signs = {cause.sign for symptom in symptoms for cause in symptom.causes}
    assert signs == {None, *get_args(Sign)}


@pytest.mark.parametrize("idler", ["inside", ""])
def test_measured_centres_are_no_limit(client, idler):
    verdict = checked(client, SPA | {"power_kw": 18.5, "center_mm": 700, "idler": idler})
    assert (verdict.design.ok, verdict.centers_differ()) == (True, True)


@pytest.mark.parametrize("idler", [{}, {"idler": "outside", "center_mm": 770}])
def test_a_layout_of_the_checked_drive_keeps_its_pulleys_belt_and_unknown_make(client, idler):
    query = links.request_query(checked(client, SPA | idler).answer())
    page = client.get(f"/layout/from-drive/?{query}", follow=True)
    layout = page.context["design"]
    bought = {role for part in layout["parts"] if not part.get("kept") for role in part["roles"]}
    assert bought == ({"idler"} if idler else set())
    assert "other_make" in [finding["code"] for finding in layout["findings"]]
    assert (layout["belt_length_mm"], layout["path_length_mm"]) == approx((2240, 2240), abs=0.1)
    assert layout["pulleys"][-1]["x_mm"] == approx(idler.get("center_mm", 781.5), abs=0.1)
    assert page.text.count('_kept" value="true" checked') == 2


def test_the_way_back_from_a_conversion_keeps_what_was_typed(client):
    there = checked(client, SPA).conversion_url()
    back = client.get(f"{there}&hours_per_year=6000&electricity_price=0.31").context["check_url"]
    check = client.get(back)
    assert check.context["form"]["belt"].value == "4 x SPA 2240"
    assert ("hours_per_year", "6000") in check.context["passed_on"]
    again = client.get(check.context["verdict"].conversion_url()).context["design"]
    basis = again["conversion"]["basis"]
    assert (basis["hours_per_year"], basis["electricity_price"]) == (6000, 0.31)


@pytest.mark.parametrize(("typed", "price"), [("25", None), ("25 ct", 0.25), ("25 EUR", 25)])
def test_a_price_that_may_be_in_cents_is_asked_about(client, typed, price):
    page = client.get(f"{checked(client, SPA).conversion_url()}&electricity_price={typed}")
    assert ("Is that in cents?" in page.text) == (price is None)
    if price:
        assert page.context["design"]["conversion"]["basis"]["electricity_price"] == price


@pytest.mark.parametrize("belt", ["3 x SPZ 1255", "3 x 1208 8M 30", "3 x 3/SPB 2510"])
def test_a_neighbouring_length_keeps_the_quantity(client, belt):
    neighbours = client.get("/check/", {"belt": belt}).context["replacement"].neighbours()
    assert neighbours
    for _, url in neighbours:
        offers = client.get(url).context["replacement"].offers
        assert {offer.part["quantity"] for offer in offers} == {3}


def test_a_marking_without_a_make_is_not_called_another_make(client):
    for page in client.get("/check/", SPA), client.get(checked(client, SPA).conversion_url()):
        assert not re.search("(is|are) of another make", html.unescape(page.text))
