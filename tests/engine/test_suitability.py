"""Rough running raises a V-belt's c2, and findings say where a kind of belt does not suit."""

import pytest

from drives import service
from tests.duties import TEXTILE_DRIVE

V_DRIVE = {
    "power_kw": 22,
    "driver_rpm": 1470,
    "driven_machine": "fan",
    "hours_per_day": 16,
    "profile": "sk-spa",
    "belt_length_mm": 2240,
    "belt_count": 4,
    "driver_diameter_mm": 180,
    "driven_diameter_mm": 250,
}
OF_KIND = {"slip", "slow_belt", "shocks", "kraftband"}


# Optibelt's V-belt manual, p. 68: a medium load up to 16 h has 1.2, and 1.3 in the second group.
@pytest.mark.parametrize(
    ("more", "c2", "ours"),
    [
        ({}, 1.2, False),
        ({"driver_machine": "engine_many_cylinders", "driver_rpm": 600}, 1.3, False),
        ({"driver_machine": "fast_turbine", "driver_rpm": 500}, 1.3, False),
        ({"driver_machine": "engine_many_cylinders", "driver_rpm": 601}, 1.2, False),
        ({"driver_machine": "electric_motor", "driver_rpm": 500}, 1.2, False),
        ({"load_pattern": "shock"}, 1.3, True),
        ({"load_pattern": "pulsating"}, 1.2, False),
        ({"frequent_starts": True}, 1.3, True),
        ({"reversals_per_hour": 20}, 1.3, True),
        ({"start_method": "direct"}, 1.3, True),
        ({"start_method": "direct", "driven_machine": "blower"}, 1.3, True),
        ({"start_method": "direct", "driven_machine": "centrifugal_pump"}, 1.2, False),
        ({"start_method": "star_delta"}, 1.2, False),
    ],
)
def test_the_second_group(more, c2, ours):
    answer = service.check(V_DRIVE | more)
    assert answer["service_factor"] == c2
    assert ({"code": "rough_running", "ours": True} in answer["assumptions"]) == ours


@pytest.mark.parametrize(
    ("drive", "found"),
    [
        (V_DRIVE, {}),
        (V_DRIVE | {"priority": "no_slip"}, {"slip": "error"}),
        (V_DRIVE | {"driver_machine": "servo_motor", "priority": "quiet"}, {"slip": "error"}),
        (TEXTILE_DRIVE | {"driver_machine": "servo_motor"}, {}),
        (V_DRIVE | {"driver_rpm": 210}, {"slow_belt": "note"}),
        (V_DRIVE | {"driver_rpm": 215}, {}),
        (TEXTILE_DRIVE | {"driven_machine": "crusher"}, {"shocks": "note"}),
        (TEXTILE_DRIVE | {"load_pattern": "shock"}, {"shocks": "note"}),
        (V_DRIVE | {"driven_machine": "crusher"}, {"kraftband": "note"}),
        (V_DRIVE | {"driven_machine": "crusher", "belt_count": 1}, {}),
        (V_DRIVE | {"belt_count": 6}, {}),
        (V_DRIVE | {"belt_count": 7}, {"kraftband": "note"}),
        (V_DRIVE | {"belt_count": 7, "profile": "blue-power-2-kb-5v"}, {}),
        (V_DRIVE | {"shaft_position": "vertical"}, {"kraftband": "note"}),
        (V_DRIVE | {"reversals_per_minute": 2}, {"kraftband": "note"}),
    ],
)
def test_findings_on_the_kind_of_belt(drive, found):
    findings = service.check(drive)["findings"]
    assert {one["code"]: one["severity"] for one in findings if one["code"] in OF_KIND} == found


def test_a_layout_has_them_too():
    pulleys = [
        {"x_mm": 0, "y_mm": 0, "pitch_diameter_mm": 180, "role": "driver"},
        {"x_mm": 781.5, "y_mm": 0, "pitch_diameter_mm": 250, "role": "driven"},
    ]
    request = {name: one for name, one in V_DRIVE.items() if "diameter" not in name}
    request |= {"pulleys": pulleys, "priority": "no_slip", "driven_machine": "shredder"}
    assert {one["code"] for one in service.check(request)["findings"]} >= {"slip", "kraftband"}
