"""When nothing fits, each change that is offered really makes a drive fit."""

import pytest

from drives import service
from tests.duties import TEXTILE_WANTED, random_request

HP = TEXTILE_WANTED | {"profiles": ["omega-hp-8m"]}


def assert_changes_work(request, answer):
    for miss in answer["near_misses"]:
        assert miss["ok"]
        assert miss["message"].startswith("Fits with ")
        assert service.design(request | miss["changes"] | {"limit": 1})["total"], miss["changes"]


@pytest.mark.parametrize(
    ("change", "limit"),
    [
        ({"center_min_mm": 416, "center_max_mm": 417}, "center_distance"),
        ({"driven_rpm": 1845, "driven_rpm_tolerance_pct": 0.01}, "driven_speed"),
        ({"driven_diameter_max_mm": 80}, "driven_size"),
        ({"driver_face_width_max_mm": 20}, "driver_width"),
        ({"driver_shaft_load_max_n": 500}, "driver_shaft_load"),
        ({"driver_shaft_mm": 90}, "driver_shaft"),
        ({"ambient_max_c": 120}, "temperature"),
        ({"power_kw": 400}, "power"),
    ],
)
def test_the_limit_in_the_way_is_named(change, limit):
    answer = service.design(HP | change)
    assert (answer["total"], answer["designs"]) == (0, [])
    assert [limit] in [miss["limits"] for miss in answer["near_misses"]]
    assert_changes_work(HP | change, answer)


def test_the_change_is_said_in_figures():
    narrow = {"center_min_mm": 416, "center_max_mm": 417, "driver_teeth": 36}
    assert (
        service.design(HP | narrow)["near_misses"][0]["message"]
        == "Fits with centres of 415.22 mm."
    )


@pytest.mark.parametrize(
    ("duty", "limit", "family"),
    [
        (
            {"power_kw": 7.5, "driver_rpm": 1470, "driven_machine": "fan", "center_mm": 500}
            | {"ratio": 3.3, "driven_rpm_tolerance_pct": 0},
            "driven_speed",
            "wedge",
        ),
        (
            {"power_kw": 4, "driver_rpm": 95, "driven_machine": "screw_conveyor", "ratio": 2}
            | {"center_min_mm": 540, "center_max_mm": 540},
            "center_distance",
            "timing",
        ),
    ],
)
def test_a_sound_drive_is_offered_before_a_poor_one_that_is_a_hair_nearer(duty, limit, family):
    [miss] = [miss for miss in service.design(duty)["near_misses"] if miss["limits"] == [limit]]
    assert miss["family"] == family
    assert "on_request" not in {part["availability"] for part in miss["parts"]}


@pytest.mark.parametrize("seed", range(12))
def test_random_tight_duties(seed):
    request = random_request(seed) | {"driven_diameter_max_mm": 12, "driver_shaft_mm": 19}
    answer = service.design(request)
    assert answer["near_misses"]
    assert_changes_work(request, answer)
