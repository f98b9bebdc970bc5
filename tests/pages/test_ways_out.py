"""Every way out that a page offers leads to a drive that passes: near misses, idlers and cures."""

import random
from urllib.parse import urlsplit

import pytest
from django.http import QueryDict
from django.utils import translation

from drives import service
from drives.intake import fields, validation
from drives.pages.check.measured import FIELDS, Measured, with_kept_pulleys
from drives.pages.check.verdict import Verdict
from drives.pages.data_sheet.results import Results
from drives.service import links, snapshot
from tests.duties import TEXTILE_DRIVE, random_request

FAN = {"driver_rpm": 1470, "driven_machine": "fan"}
GEARMOTOR = {
    "power_kw": 4,
    "driver_rpm": 95,
    "ratio": 2,
    "center_min_mm": 540,
    "center_max_mm": 540,
}


def query_of(url):
    return QueryDict(urlsplit(url).query)


def data_sheet(parameters):
    catalogue = snapshot.current()
    entries = validation.design_entries(links.data_of(parameters, fields.DESIGN), catalogue)
    assert not entries.errors, parameters
    return Results(catalogue, validation.design_request(entries), parameters, False, folded=True)


def check_page(parameters):
    measured = Measured(
        with_kept_pulleys(links.data_of(parameters, FIELDS)), snapshot.current(), ""
    )
    assert not measured.entries.errors, parameters
    return Verdict(measured, parameters, False)


def followed_misses(request):
    """Follows the links of every near miss, and gives the misses."""
    misses = data_sheet(links.parameters(request)).near_misses()
    for miss in misses:
        changed = data_sheet(query_of(miss["url"]))
        assert changed.total and not changed.misfit(), (request, miss)
        assert changed.chosen()["designation"] == miss["designation"]
        if idler := miss["with_idler"]:
            layout = service.check_layout(links.layout_in(query_of(idler.url)))
            assert layout["ok"] and layout["designation"] == idler.designation, request
            assert [pulley["role"] for pulley in layout["pulleys"]].count("idler") == 1
            assert layout["center_mm"] == pytest.approx(wanted_center_mm(request))
    return misses


def wanted_center_mm(request):
    return validation.duty_of(request, snapshot.current()).wanted_center_mm


def tight_request(seed):
    """A duty with one or two limits that are hard to keep."""
    rng, request = random.Random(seed), random_request(seed)
    rpm, power_kw = request["driver_rpm"], request["power_kw"]
    center_mm = round(150 * (power_kw * 1450 / rpm) ** (1 / 3) * rng.uniform(0.5, 3)) + 10
    no_centers = dict.fromkeys(["center_mm", "center_min_mm", "center_max_mm"])
    no_speed = dict.fromkeys(["driven_rpm", "driven_rpm_tolerance_pct"])
    limits = [
        no_centers | {"center_min_mm": center_mm, "center_max_mm": center_mm},
        no_centers | {"center_mm": 10 + center_mm // 4},
        no_speed | {"ratio": round(rng.uniform(0.5, 5), 3), "driven_rpm_tolerance_pct": 0},
        {"driven_rpm_tolerance_pct": 0},
        {"driver_shaft_mm": rng.choice([3, 47, 133]), "bore_type": "taper"},
        {"ambient_min_c": rng.choice([-70, 0]), "ambient_max_c": 150},
        {"driven_diameter_max_mm": 25},
        no_speed | {"driver_teeth": rng.randint(12, 44), "driven_teeth": rng.randint(20, 90)},
        no_speed | {"driver_diameter_mm": 41, "driven_diameter_mm": 77},
        {"power_kw": None, "torque_nm": 9550 * power_kw / rpm, "driver_shaft_load_max_n": 30},
    ]
    for limit in [limits[seed % len(limits)], *rng.sample(limits, rng.randint(0, 1))]:
        request |= limit
    return {name: value for name, value in request.items() if value is not None}


@pytest.mark.parametrize("first_seed", range(0, 40, 10))
def test_near_misses_and_idlers_lead_to_a_drive(first_seed):
    followed = 0
    for seed in range(first_seed, first_seed + 10):
        request = tight_request(seed)
        answer = service.design(request | {"limit": 1})
        for miss in answer.get("near_misses", ()):
            assert service.design(request | miss["changes"] | {"limit": 1}).get("total"), seed
        if answer.get("near_misses"):
            with translation.override(["de", "en"][seed % 2]):
                followed += len(followed_misses(request))
    assert followed >= 5


@pytest.mark.parametrize("first_seed", range(0, 16, 8))
def test_cures_lead_to_a_drive(first_seed):
    followed = 0
    for seed in range(first_seed, first_seed + 8):
        for drive in service.design(random_request(seed) | {"limit": 1})["picks"][-1:]:
            overloaded = drive["request"] | {"power_kw": 1.3 * drive["rated_power_kw"]}
            overloaded.pop("peak_power_kw", None)
            for cure in check_page(links.parameters(overloaded)).cures():
                for row in cure["rows"][:2]:
                    cured = check_page(query_of(row["url"])).answer()
                    assert cured["ok"] and cured["designation"] == row["designation"], seed
                    followed += 1
    assert followed >= 8


def test_an_exact_ratio_is_kept_inside_the_speeds_that_are_offered():
    request = FAN | {"power_kw": 7.5, "ratio": 3.3, "driven_rpm_tolerance_pct": 0, "center_mm": 500}
    assert any("driven speed" in miss["message"] for miss in followed_misses(request))


def test_no_idler_is_offered_where_the_pulleys_would_collide():
    misses = followed_misses(FAN | {"power_kw": 22, "driven_rpm": 400, "center_mm": 150})
    assert "centres" in misses[0]["message"] and not misses[0]["with_idler"]


@pytest.mark.parametrize("load_class", ["light", "medium", "heavy"])
def test_an_idler_is_offered_on_a_belt_that_carries_its_factor(load_class):
    assert followed_misses(GEARMOTOR | {"load_class": load_class})[0]["with_idler"]


@pytest.mark.parametrize(
    ("limit", "message"),
    [
        (
            {"driver_shaft_mm": 47, "bore_type": "taper"},
            "a shaft diameter of 48 mm (Driver pulley)",
        ),
        ({"ambient_min_c": 0, "ambient_max_c": 150}, "a highest temperature of 100 °C"),
        ({"ambient_min_c": -70}, "a lowest temperature of −30 °C"),
    ],
)
def test_an_offer_names_its_value(limit, message):
    request = FAN | {"power_kw": 22, "ratio": 2, "profiles": ["omega-hp-8m"]} | limit
    assert f"Fits with {message}." in [miss["message"] for miss in followed_misses(request)]


@pytest.mark.parametrize(
    ("limit", "message"),
    [
        ({"driven_diameter_max_mm": 120}, "Its diameter is 142.6 mm, and the limit is 120 mm."),
        ({"driven_diameter_min_mm": 150}, "Its diameter is 142.6 mm, and the limit is 150 mm."),
        ({"driven_teeth_max": 48}, "It has 56 teeth, and the limit is 48."),
        ({"driven_teeth_min": 64}, "It has 56 teeth, and the limit is 64."),
    ],
)
def test_a_pulley_of_the_wrong_size_is_told_its_limit(limit, message):
    assert service.check(TEXTILE_DRIVE | limit)["findings"][0]["message"].endswith(message)
