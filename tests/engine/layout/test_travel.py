"""A movable pulley: its position for each belt, and its travel."""

import math

import pytest
from pytest import approx

from drives import service
from drives.pages.layout.examples import EXAMPLES, PIVOT_ARM
from tests.layouts import THREE_SHAFTS, TIMING, checked, found, pulley, roller, timing

pytestmark = pytest.mark.django_db


def path_with(request, answer, position):
    pulleys, index = list(request["pulleys"]), request["movable_pulley"] - 1
    pulleys[index] = pulleys[index] | {"x_mm": position[0], "y_mm": position[1]}
    order = "ccw" if answer["movable"]["orientation"] == 1 else "cw"
    return checked(request | {"pulleys": pulleys, "pulley_order": order})["path_length_mm"]


def test_a_motor_on_a_slide_comes_to_the_handbooks_centres():
    pulleys = [pulley("driver", 0, 0, teeth=36), pulley("driven", 425, 0, teeth=56)]
    answer = checked(TIMING | {"pulleys": pulleys, "movable_pulley": 2, "belt_length_mm": 1200})
    [belt] = [one for one in answer["belts"] if one["belt_length_mm"] == 1200]
    # optibelt OMEGA, p. 31: a = 415.22 mm. The spans' slant adds 0.2 % to its y and x.
    assert (belt["x_mm"], belt["y_mm"]) == approx((415.22, 0), abs=0.005)
    assert answer["fitting_travel_mm"] == approx(33, rel=0.003)
    assert answer["takeup_mm"] == approx(0.004 * 415.22, rel=0.003)
    assert "415.22 / 0 mm" in found(answer, "belt_length")[0]["message"]


@pytest.mark.parametrize(
    "request_",
    [
        *(request for _name, request in EXAMPLES),
        THREE_SHAFTS | {"movable_pulley": 3},
        THREE_SHAFTS | {"movable_pulley": 2, "slide_angle_deg": -200},
        THREE_SHAFTS | {"movable_pulley": 1, "pivot_x_mm": 0, "pivot_y_mm": -250},
        # This idler does not touch the belt yet.
        timing(roller(200, 200, 70), movable_pulley=3),
    ],
)
def test_each_position_gives_its_belts_length(request_):
    answer = checked(request_)
    reached = [belt for belt in answer["belts"] if belt["reachable"]]
    assert reached
    for belt in reached:
        length_mm, position = belt["belt_length_mm"], (belt["x_mm"], belt["y_mm"])
        assert path_with(request_, answer, position) == approx(length_mm, abs=1e-5)
        if belt["takeup_position"]:
            assert path_with(request_, answer, belt["takeup_position"]) > length_mm
        if belt["fitting_position"]:
            assert path_with(request_, answer, belt["fitting_position"]) < length_mm
        if pivot := answer["movable"]["pivot"]:
            assert math.dist(position, pivot) == approx(answer["movable"]["arm_mm"])


def test_the_travel_changes_the_path_by_twice_the_handbooks():
    answer = checked(PIVOT_ARM)
    [belt] = [one for one in answer["belts"] if one["belt_length_mm"] == 3750]
    # SPB up to 4000 mm: y = 20 mm and x = 45 mm.
    assert path_with(PIVOT_ARM, answer, belt["fitting_position"]) == approx(3750 - 40)
    assert path_with(PIVOT_ARM, answer, belt["takeup_position"]) == approx(3750 + 90)


def test_a_length_that_cannot_be_reached_is_said_to_be_so():
    answer = checked(timing(roller(160, 60, 90), movable_pulley=3, belt_length_mm=1200))
    [finding] = found(answer, "belt_length")
    assert (finding["severity"], finding["values"]["cause"]) == ("error", "unreachable")
    assert finding["values"]["low_mm"] == approx(checked(timing())["path_length_mm"], abs=0.01)
    assert answer["belts"][0]["reachable"] is False
    assert answer["belts"][0]["x_mm"] is None


def test_the_available_travel_limits_the_belts():
    request = THREE_SHAFTS | {"movable_pulley": 1, "slide_angle_deg": 0, "travel_max_mm": 20}
    answer = checked(request)
    assert [one["belt_length_mm"] for one in answer["belts"] if one["reachable"]] == [1520]
    assert [one["values"]["cause"] for one in found(answer, "travel")] == ["fitting"]


@pytest.mark.parametrize("length_mm", [None, 1520, 1552, 1200])
def test_without_a_movable_pulley_a_belt_that_is_not_the_path_fails(length_mm):
    answer = checked(THREE_SHAFTS | {"belt_length_mm": length_mm})
    assert answer["belt_length_mm"] == (length_mm or 1520)
    assert [one["severity"] for one in found(answer, "belt_length")] == ["error"]


@pytest.mark.parametrize(("center_mm", "ok"), [(630, False), (591.21, True), (591.4, True)])
def test_fixed_centres_must_fit_the_belt_within_its_tolerance(center_mm, ok):
    pulleys = [pulley("driver", 0, 0, teeth=40), pulley("driven", center_mm, 0, teeth=64)]
    answer = checked(TIMING | {"pulleys": pulleys, "belt_length_mm": 1600})
    assert answer["ok"] is ok


def test_a_path_longer_than_any_belt_fails():
    pulleys = [pulley("driver", 0, 0, teeth=36), pulley("driven", 9000, 0, teeth=56)]
    assert found(checked(TIMING | {"pulleys": pulleys}), "belt_length")[0]["severity"] == "error"


@pytest.mark.parametrize("request_", [request for _name, request in EXAMPLES])
def test_the_examples_pass_without_a_warning(request_):
    assert {one["severity"] for one in service.check_layout(request_)["findings"]} <= {"note"}
