"""Speed ranges, and a machine's power at another speed."""

import re

import pytest
from pytest import approx

from drives import service
from drives.engine.explain.design import evaluate
from drives.engine.search import cures
from drives.intake import validation
from tests.duties import TEXTILE_WANTED, random_request, random_speeds
from tests.engine.test_kinds import as_layout, design, profile  # noqa: F401 (fixtures)
from tests.engine.test_near_misses import assert_changes_work
from tests.engine.test_steps import FUNCTIONS, OPERATORS
from tests.layouts import THREE_SHAFTS, checked, found

WEDGE = {
    "power_kw": 22, "driver_rpm": 1470, "load_class": "medium", "hours_per_day": 16,
    "profile": "sk-spa", "belt_length_mm": 2240, "belt_count": 4,
    "driver_diameter_mm": 180, "driven_diameter_mm": 250,
}  # fmt: skip
TIMING = {
    "power_kw": 11, "driver_rpm": 2850, "load_class": "medium", "profile": "omega-hp-8m",
    "belt_length_mm": 1440, "belt_width_mm": 30, "driver_teeth": 56, "driven_teeth": 80,
}  # fmt: skip
# Its driver pulley was 160 mm, which gave 1164 min⁻¹.
FASTER_FAN = {
    "power_kw": 7.5, "driver_rpm": 1455, "driven_machine": "fan", "hours_per_day": 16,
    "profile": "sk-spa", "belt_count": 2, "belt_length_mm": 1857,
    "driver_diameter_mm": 190, "driven_diameter_mm": 200, "driven_power_rpm": 1164,
}  # fmt: skip


def overload(request):
    return next(iter(found(service.check_drive(request), "motor_overload")), None)


@pytest.mark.parametrize("constant_power", [False, True])
def test_each_point_is_the_check_at_its_own_speed_and_power(design, constant_power):  # noqa: F811
    one_speed = {name: own for name, own in design["request"].items() if name != "driven_rpm"}
    ends = {"driver_rpm_min": 240, "driver_rpm_max": 1200, "constant_power": constant_power}
    answer, power_kw = service.check_drive(design["request"] | ends), design["power_kw"]
    powers = {240: power_kw / (1 if constant_power else 4), 960: power_kw, 1200: power_kw}
    alone = [
        service.check_drive(one_speed | {"driver_rpm": rpm, "power_kw": own_kw})
        for rpm, own_kw in powers.items()
    ]
    for point, own in zip(answer["points"], alone, strict=True):
        shared = point.keys() & own.keys()
        assert {key: point[key] for key in shared} == approx({key: own[key] for key in shared})
    assert answer["ok"] == all(own["ok"] for own in alone)
    assert answer["driven_rpm"] == design["driven_rpm"]
    assert answer["motor"] == design["motor"]
    for key in ("utilisation", "static_tension_n", "frequency_hz", "highest_shaft_load_n"):
        assert answer[key] == approx(max(own[key] for own in alone))
    [governing] = (point for point in answer["points"] if point["governs"])
    assert governing["rated_power_kw"] == answer["rated_power_kw"]
    assert answer["tension"]["run_in"]["tension_n"] == answer["static_tension_n"]

    results = {step["key"]: step["result"] for step in answer["steps"]}
    assert results["rated_power"] == answer["rated_power_kw"]
    assert results["static_tension"] == answer["static_tension_n"]
    for step in (step for step in answer["steps"] if step["formula"]):
        python = re.sub("[·−²^;√]", lambda match: OPERATORS[match[0]], step["formula"])
        assert eval(python, FUNCTIONS | step["values"]) == approx(step["result"], rel=1e-6)

    layout = as_layout(design, **ends)
    for key in ("ok", "rated_power_kw", "design_power_kw", "static_tension_n"):
        assert layout[key] == approx(answer[key])


def test_a_finding_says_at_which_speed_it_holds():
    answer = service.check_drive(WEDGE | {"driver_rpm_min": 735, "constant_power": True})
    [finding] = found(answer, "underpowered")
    assert finding["message"].startswith("At n₁ = 735 min⁻¹: The belt is rated at 18.98 kW")
    cured = answer["request"] | {"belt_count": finding["values"]["belt_count"]}
    assert service.check_drive(cured)["ok"]


def test_pulleys_are_chosen_for_the_top_speed():
    fast = TIMING | {"driver_rpm_max": 4500}
    assert service.check_drive(TIMING)["ok"]
    finding, *_ = found(service.check_drive(fast), "cast_iron_speed")
    assert finding["values"]["speed_m_s"] == approx(56 * 8 * 4500 / 60000)
    steel = service.check_drive(fast | {"special_pulleys": True})
    assert not found(steel, "cast_iron_speed")
    assert found(steel, "balancing")[0]["values"]["kind"] == "dynamic"


def test_a_fan_keeps_its_class_and_a_peak_its_ratio_at_a_lower_speed():
    fan = FASTER_FAN | {"power_kw": 11, "driver_rpm_min": 400}
    for request, factor in ((fan, 1.2), (fan | {"peak_power_kw": 22}, 2)):
        factors = [point["service_factor"] for point in service.check_drive(request)["points"]]
        assert factors == [factor, factor]


def test_a_layout_of_three_shafts_must_pass_at_every_point():
    slow = checked(THREE_SHAFTS | {"driver_rpm_min": 200, "constant_power": True})
    alone = checked(THREE_SHAFTS | {"driver_rpm": 200})
    assert not found(checked(THREE_SHAFTS), "underpowered")
    assert found(slow, "underpowered")[0]["values"]["at_rpm"] == 200
    assert slow["spans"] == alone["spans"]
    assert slow["pulleys"][0]["rpm"] == 1450
    assumed = checked(THREE_SHAFTS | {"driver_rpm_min": 200})["assumptions"]
    assert "spare_power" not in [assumption["code"] for assumption in assumed]


@pytest.mark.parametrize(
    ("entries", "lowest_rpm"),
    [
        ({"driver_rpm_min": "25 Hz"}, 735),
        ({"driver_rpm_min": "22,5hz"}, 661.5),
        ({"driver_rpm_min": "30 Hz", "mains_hz": "60 Hz"}, 735),
    ],
)
def test_an_end_may_be_a_frequency(entries, lowest_rpm):
    assert service.check_drive(entries | WEDGE)["points"][0]["driver_rpm"] == lowest_rpm


@pytest.mark.parametrize(
    ("entries", "field"),
    [
        ({"driver_rpm_min": 2000}, "driver_rpm_min"),
        ({"driver_rpm_min": "60 Hz"}, "driver_rpm_min"),
        ({"driver_rpm_max": 60}, "driver_rpm_max"),
        ({"driver_rpm_max": "viele Hz"}, "driver_rpm_max"),
        ({"driver_rpm_max": "60 Hz", "driver_rpm": None}, "driver_rpm_max"),
    ],
)
def test_a_wrong_end_is_refused(entries, field):
    assert field in service.check_drive(WEDGE | entries)["errors"]


def test_a_faster_fan_overloads_its_motor():
    finding = overload(FASTER_FAN | {"driven_power_kw": 5.8})
    assert finding["severity"] == "error"
    assert finding["values"]["taken_kw"] == approx(5.8 * (190 / 160) ** 3)
    assert "The next standard motor has 11" in finding["message"]
    assert not overload(FASTER_FAN | {"driven_power_kw": 4})
    assert not overload(FASTER_FAN | {"driven_power_kw": 5.8, "driven_machine": "mixer"})
    assert overload(FASTER_FAN | {"driven_power_kw": 4, "driver_rpm_max": "55 Hz"})
    assert overload(WEDGE | {"driven_power_kw": 23})["values"]["motor_kw"] == 30


def test_an_unknown_power_gets_a_warning_with_the_factor():
    finding = overload(FASTER_FAN)
    assert (finding["severity"], finding["values"]["factor"]) == (
        "warning",
        approx(1.675, abs=1e-3),
    )
    assert overload(FASTER_FAN | {"driven_machine": "mixer"})["values"]["factor"] == 190 / 160
    assert not overload(FASTER_FAN | {"driven_power_rpm": 1350})
    inverter = FASTER_FAN | {"driven_power_rpm": None, "driver_rpm_max": "60 Hz"}
    assert overload(inverter)["values"]["factor"] == approx(1.2**3)
    assert not overload(inverter | {"driver_rpm_max": "51.5 Hz"})
    assert not overload(inverter | {"driven_machine": "mixer"})


@pytest.mark.parametrize(
    ("change", "limit"),
    [
        ({"driver_rpm_max": 20000}, "driver_rpm_max"),
        ({"driver_rpm_min": 50, "constant_power": True}, "driver_rpm_min"),
        ({"driven_power_kw": 17, "driver_rpm_max": 3420, "peak_power_kw": 19}, "motor"),
    ],
)
def test_near_misses_name_the_range_or_the_motor(change, limit):
    request = TEXTILE_WANTED | {"profiles": ["omega-hp-8m"]} | change
    answer = service.design(request)
    assert [limit] in [miss["limits"] for miss in answer["near_misses"]]
    assert_changes_work(request, answer)


@pytest.mark.parametrize("seed", range(3))
def test_near_misses_of_random_ranges_fit(seed):
    request = random_request(seed) | {"driven_diameter_max_mm": 12, "families": ["timing"]}
    request |= random_speeds(seed, request)
    answer = service.design(request)
    assert answer["near_misses"]
    assert_changes_work(request, answer)


@pytest.mark.parametrize("drive", [WEDGE, TIMING])
def test_cures_and_the_most_power_hold_over_the_range(catalogue, drive):
    request = drive | {"driver_rpm_min": 600, "constant_power": True, "power_kw": 30}
    wanted = validation.check_request(request, catalogue)
    [weak] = evaluate(catalogue, wanted.duty, [wanted.drive])
    assert not weak.ok
    cured = [*cures.other_belts(weak), *cures.other_pulleys(weak), *cures.other_family(weak)]
    assert cured
    for cure in cured:
        assert service.check_drive(service.check_request_for(cure, wanted.values))["ok"]
    most_kw = cures.most_power_kw(weak)
    assert service.check_drive(request | {"power_kw": 0.999 * most_kw})["ok"]
    assert not service.check_drive(request | {"power_kw": 1.001 * most_kw})["ok"]
