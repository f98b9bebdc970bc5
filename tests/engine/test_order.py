"""The first drive is the one that a dealer would sell, for everyone, and its card says why."""

from dataclasses import replace

import pytest
from django.urls import reverse
from pytest import approx

from catalog.models import GuideCost, HouseRule
from drives import service
from drives.engine.search import merits
from drives.wording.standing import STANDINGS
from tests.duties import TEXTILE_WANTED, random_request, random_wishes


def duty(machine, power_kw, driver_rpm, driven_rpm, center_mm, **more):
    speeds = {"driver_rpm": driver_rpm, "driven_rpm": driven_rpm, "center_mm": center_mm}
    return {"driven_machine": machine, "power_kw": power_kw, "limit": 1} | speeds | more


FAN = duty("fan", 22, 1470, 1100, 800, hours_per_day=16)
SK_FAN = FAN | {"series": ["sk"]}


def first(request):
    return service.design(request)["picks"][0]


def test_the_omega_handbooks_example_gets_the_handbooks_drive():
    drive = first(TEXTILE_WANTED)
    assert (drive["designation"], drive["driver_teeth"]) == ("1200 8M HP 30", 36)


def test_a_fan_gets_stock_v_belts():
    wrapped = first(SK_FAN)
    assert (wrapped["designation"], wrapped["driver_diameter_mm"]) == ("3 × SK SPA 2300 Ld", 190)
    drive = first(FAN)
    # 2 × XPA on 224 and 300 mm has the same guide cost of 35.2, and is larger.
    assert (drive["profile"], drive["driver_diameter_mm"]) == ("super-x-power-xpb", 180)
    assert drive["standing"] == "V-belts are usual on this machine"


@pytest.mark.parametrize(
    ("wanted", "families", "standing"),
    [
        (FAN | {"priority": "energy"}, "timing", "suits_energy"),
        (FAN | {"priority": "no_slip"}, "timing", "suits_no_slip"),
        (FAN | {"priority": "compact"}, "timing", "smallest"),
        (duty("lathe", 5.5, 1450, 2000, 450, priority="quiet"), "wedge ribbed", "suits_quiet"),
        (duty("lathe", 5.5, 1450, 2000, 450, load_pattern="shock"), "wedge banded", "suits_shocks"),
        (duty("crusher", 90, 985, 280, 1800), "wedge banded", "suits_shocks"),
        (duty("vibrating_screen", 11, 1460, 900, 700), "wedge banded", "suits_shocks"),
        (duty("fan", 3, 3000, 1500, 250, driver_machine="servo_motor"), "timing", "suits_no_slip"),
        (duty("roller_conveyor", 0.37, 45, 45, 300), "timing", "most_economical"),
        (duty("agitator", 1.5, 58, 29, 400), "timing", "others_too_slow"),
    ],
)
def test_the_first_drive_suits_is_orderable_and_has_reserve(wanted, families, standing):
    drive = first(wanted)
    assert drive["family"] in families.split()
    assert drive["availability"] != "on_request"
    assert drive["rated_power_kw"] >= 1.05 * drive["design_power_kw"]
    assert drive["standing"] == STANDINGS[standing]


def test_where_nothing_may_slip_no_v_belt_is_offered_and_the_way_out_says_so():
    found = service.design(FAN | {"priority": "no_slip", "limit": 200})
    assert {one["family"] for one in found["designs"] + found["picks"]} == {"timing"}
    found = service.design(FAN | {"priority": "no_slip", "families": ["wedge"]})
    assert {"priority": "usual"} in [miss["changes"] for miss in found["near_misses"]]


def test_the_other_cards_name_the_step_on_which_they_fall_behind():
    picks = service.design(FAN)["picks"]
    standings = {reason: one["standing"] for one in picks for reason in one["reasons"]}
    assert standings["timing"] == "Less usual on this machine"
    assert standings["lowest_shaft_load"] == "As a rule dearer"


@pytest.mark.parametrize("seed", range(8))
def test_every_pick_has_its_words(seed):
    picks = service.design(random_request(seed) | random_wishes(seed) | {"limit": 1})["picks"]
    assert [one["designation"] for one in picks if not one["standing"]] == []


def test_the_operator_sets_the_minimum_reserve(admin_client):
    url = reverse("admin:catalog_houserule_change", args=[HouseRule.objects.get().pk])
    assert first(FAN)["utilisation"] > 1 / 1.25
    assert admin_client.post(url, {"value": "-1"}).status_code == 200
    assert admin_client.post(url, {"value": "25"}).status_code == 302
    assert first(FAN)["utilisation"] <= 1 / 1.25


def test_the_operator_sets_first_choice_and_guide_costs(admin_client):
    spa = GuideCost.objects.get(profile__slug="sk-spa")
    chosen = {"_selected_action": spa.pk}
    url = reverse("admin:catalog_guidecost_changelist")
    admin_client.post(url, chosen | {"action": "second_choice"})
    assert first(SK_FAN)["profile"] != "sk-spa"
    admin_client.post(url, chosen | {"action": "first_choice"})
    assert first(SK_FAN)["profile"] == "sk-spa"
    url = reverse("admin:catalog_guidecost_change", args=[spa.pk])
    admin_client.post(url, {"cost_per_m": "13,6", "basis": "estimate", "first_choice": "on"})
    assert first(SK_FAN)["profile"] != "sk-spa"


def test_every_shipped_profile_that_is_searched_has_a_guide_cost(catalogue):
    assert [one.slug for one in catalogue.profiles if one.searchable and not one.cost_per_m] == []


@pytest.mark.parametrize(
    ("slug", "changes", "like"),
    [
        ("blue-power-2-spb", {}, "sk-spb"),
        ("omega-hp-8m", {}, "omega-8m"),
        ("omega-hp-8m", {"section": "S14M", "pitch_mm": 14}, "omega-14m"),
        ("sk-spa", {"section": "W", "height_mm": 18}, "sk-spc"),
    ],
)
def test_an_imported_profile_costs_what_the_most_similar_does(catalogue, slug, changes, like):
    imported = replace(catalogue[slug], cost_per_m=None, **changes)
    assert merits.cost_per_m(catalogue, imported) == approx(catalogue[like].cost_per_m)
