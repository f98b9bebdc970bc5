"""Ratings, forces and the idler rules."""

import math

import pytest
from pytest import approx

from drives import service
from tests.layouts import (
    DUTY,
    THREE_SHAFTS,
    WEDGE,
    checked,
    column,
    found,
    pulley,
    roller,
    timing,
    wedge,
)

pytestmark = pytest.mark.django_db

# Profile, power, speed, both sizes, belt length and breadth.
DRIVES = [
    ("omega-hp-8m", 18.5, 2850, 36, 56, 1200, 30),
    ("omega-14m", 20, 980, 28, 216, 3360, 55),
    ("omega-3m", 0.1, 2800, 60, 20, 420, 9),
    ("strongbelt-premium-5m", 1.5, 1450, 30, 30, 700, 15),
    ("delta-chain-8mdc", 11, 1450, 36, 56, 1200, 21),
    ("delta-chain-14mdc", 9, 60, 40, 80, 2800, 37),
    ("alpha-flex-14m", 30, 980, 48, 90, 4200, 55),
    ("blue-power-2-spb", 132, 1485, 280, 500, 4000, 4),
    ("blue-power-2-spc", 90, 740, 800, 315, 5600, 3),
    ("blue-power-2-kb-8v", 900, 990, 500, 1250, 8001, 13),
    ("omega-hl-14m", 20, 980, 40, 80, 2800, 55),
]
DUTIES = [
    {},
    {"interpolate": False, "hours_per_day": 20, "idler": "inside", "driver_shaft_mm": 42},
    {
        "service_factor": 1.1,
        "driven_shaft_load_max_n": 900,
        "exposure": ["oil"],
        "ambient_max_c": 90,
    },
    {"frequent_starts": True, "start_torque_ratio": 2.6, "driven_peak_torque_nm": 5000},
]


@pytest.mark.parametrize("more", DUTIES)
@pytest.mark.parametrize("drive", DRIVES, ids=lambda drive: drive[0])
def test_two_pulleys_give_the_figures_of_the_two_pulley_check(drive, more):
    profile, power_kw, rpm, driver, driven, length_mm, breadth = drive
    toothed = "blue-power" not in profile
    shared = DUTY | more | {"profile": profile, "power_kw": power_kw, "driver_rpm": rpm}
    shared |= {"belt_length_mm": length_mm, "belt_width_mm" if toothed else "belt_count": breadth}
    size = "teeth" if toothed else "diameter_mm"
    expected = service.check_drive(shared | {f"driver_{size}": driver, f"driven_{size}": driven})
    x_mm, y_mm = 0.6 * expected["center_mm"], 0.8 * expected["center_mm"]
    pulleys = [
        pulley("driven", x_mm, y_mm, **{size: driven}),
        pulley("driver", 0, 0, **{size: driver}),
    ]
    answer = checked(shared | {"pulleys": pulleys})

    assert answer["path_length_mm"] == approx(length_mm)
    assert answer.keys() >= expected.keys()
    for name, value in expected.items():
        if name != "kind" and not isinstance(value, list | dict):
            assert answer[name] == approx(value), name
    for state in ("new", "run_in"):
        for name, value in expected["tension"][state].items():
            assert answer["tension"][state][name] == approx(value), name
    for own, other in zip(answer["pulleys"][::-1], expected["pulleys"], strict=True):
        for name in other.keys() - {"x_mm", "y_mm", "static_shaft_load_n"}:
            assert own[name] == approx(other[name]), name

    def listed(one, name, *keys):
        return {tuple(item[key] for key in keys) for item in one[name]}

    for name, *keys in (("findings", "code", "severity"), ("parts", "designation")):
        assert listed(answer, name, *keys) == listed(expected, name, *keys)
    assert listed(answer, "assumptions", "code") >= listed(expected, "assumptions", "code")


def test_the_omega_example_as_a_layout():
    pulleys = [pulley("driver", 0, 0, teeth=36), pulley("driven", 415.2189, 0, teeth=56)]
    answer = checked(timing(power_kw=18.5, driver_rpm=2850, hours_per_day=12, pulleys=pulleys))
    # The CAP printout, optibelt OMEGA, p. 31.
    assert answer["designation"] == "1200 8M HP 30"
    assert answer["rated_power_kw"] == approx(31.09, abs=0.005)
    assert answer["frequency_hz"] == approx(78.88, abs=0.005)
    assert answer["static_shaft_load_n"] == approx(1488, abs=0.5)


def test_each_pulley_is_rated_as_the_small_one_of_a_drive_of_its_own():
    answer = checked(THREE_SHAFTS)
    for one in answer["pulleys"]:
        own = {"driver_teeth": one["teeth"], "driven_teeth": one["teeth"], "driver_rpm": one["rpm"]}
        belt = {name: answer[name] for name in ("profile", "belt_length_mm", "belt_width_mm")}
        alone = service.check_drive(DUTY | own | belt)
        assert one["rated_power_kw"] == approx(alone["rated_power_kw"])
    assert column(answer, "design_power_kw") == approx([12, 8, 4])
    assert answer["governing_pulley"] == 1


def test_a_small_driven_pulley_with_little_wrap_governs():
    small = pulley("driven", 250, 110, teeth=24, power_kw=6)
    request = timing(small)
    request["pulleys"][1]["power_kw"] = 1.5
    answer = checked(request)
    weakest = answer["pulleys"][2]
    assert weakest["teeth_in_mesh"] == 2
    assert answer["governing_pulley"] == 3
    assert answer["rated_power_kw"] == approx(weakest["rated_power_kw"] * 7.5 / 6)
    # i = 24/32 = 0.75 adds c3 = 0.1 to c0 = 1.6.
    assert answer["service_factor"] == approx(1.7)
    for code in ("underpowered", "few_teeth_in_mesh"):
        assert [one["values"]["pulley"] for one in found(answer, code)] == [3]


@pytest.mark.parametrize(("rotation", "shares"), [("ccw", [0, 2 / 3, 1]), ("cw", [1, 1 / 3, 0])])
def test_span_forces_follow_the_power_flow(rotation, shares):
    answer = checked(THREE_SHAFTS | {"rotation": rotation})
    pull_n = 7500 / (36 * 8 * 1450 / 60000)
    forces_n = [span["running_force_n"] for span in answer["spans"]]
    assert forces_n == approx([(0.05 + share) * pull_n for share in shares])
    assert answer["spans"][shares.index(0)]["side"] == "slack"
    for span in answer["spans"]:
        mass_kg_m, length_m = 0.0058 * 30, span["length_mm"] / 1000
        assert span["frequency_hz"] == approx(math.sqrt(0.55 * pull_n / mass_kg_m) / 2 / length_m)


def test_shaft_loads_point_into_the_belt():
    pulleys = [pulley("driver", 0, 0, teeth=40), pulley("driven", 0, 400, teeth=40)]
    answer = checked(timing(pulleys=pulleys))
    assert column(answer, "static_shaft_load_deg") == approx([90, 270])
    assert column(answer, "running_shaft_load_deg") == approx([90, 270])


def test_power_that_no_shaft_takes_is_shared_out():
    answer = checked(THREE_SHAFTS | {"power_kw": 9})
    assert column(answer, "power_kw") == approx([9, 6, 3])
    assert "spare_power" in [one["code"] for one in answer["assumptions"]]


@pytest.mark.parametrize("rotation", ["cw", "ccw"])
def test_wedge_tension_lets_no_pulley_slip_and_is_no_higher(rotation):
    pulleys = [
        pulley("driver", 0, 0, pitch_diameter_mm=315),
        pulley("driven", 1300, 0, pitch_diameter_mm=400, power_kw=15),
        pulley("driven", 650, 750, pitch_diameter_mm=250, power_kw=60),
    ]
    answer = checked(WEDGE | {"pulleys": pulleys, "rotation": rotation})
    forces_n, used = [span["running_force_n"] for span in answer["spans"]], []
    for at, wrap_deg in enumerate(column(answer, "wrap_angle_deg")):
        slack_n, tight_n = sorted((forces_n[at - 1], forces_n[at]))
        # c1 = 1.02·(1 − 51^(−β/180°)) is the capstan equation with this ratio of forces.
        used.append(tight_n / slack_n / 51 ** (wrap_deg / 180))
    assert max(used) == approx(1)


def test_an_idler_adds_to_the_timing_service_factor():
    assert checked(timing())["service_factor"] == approx(1.6)
    assert checked(timing(roller(160, 60, 90)))["service_factor"] == approx(1.8)


def grooved_idlers(count):
    places = [(1300, 300), (950, 420), (600, 420), (250, 300)][:count]
    return wedge(*(pulley("idler", *at, pitch_diameter_mm=180) for at in places))


@pytest.mark.parametrize(("count", "factor"), [(0, 1), (1, 0.91), (2, 0.86), (3, 0.81)])
def test_wedge_idlers_lower_the_rating_and_raise_the_flex_rate(count, factor):
    answer = checked(grooved_idlers(count))
    steps = {step["key"]: step["result"] for step in answer["steps"]}
    assert steps["idler_factor"] == factor
    bends = (2 + count) * 1000 * answer["belt_speed_m_s"] / answer["belt_length_mm"]
    assert steps["flex_rate"] == approx(bends)


@pytest.mark.parametrize(
    ("request_", "code"),
    [
        (grooved_idlers(4), "not_rated"),
        (timing(driver_rpm=25000), "not_rated"),
        (
            timing(pulleys=[pulley("driver", 0, 0, diameter_mm=90), timing()["pulleys"][1]]),
            "not_rated",
        ),
        (
            timing(pulleys=[
                pulley("driver", 0, 0, teeth=40),
                pulley("idler", 500, 0, teeth=64),
                pulley("driven", 200, 70, teeth=36, side="outside"),
            ]),
            "loaded_back_side",
        ),
    ],
)  # fmt: skip
def test_geometry_is_reported_where_the_rating_fails(request_, code):
    answer = checked(request_)
    assert found(answer, code)[0]["severity"] == "error"
    assert answer["rated_power_kw"] is None and not answer["ok"]
    assert answer["path_length_mm"] and all(column(answer, "wrap_angle_deg"))


ALPHA = {"profile": "alpha-flex-14m", "belt_width_mm": 55}
ALPHA_PAIR = [pulley("driver", 0, 0, teeth=48), pulley("driven", 1200, 0, teeth=64)]
DELTA = {"profile": "delta-chain-8mdc", "belt_width_mm": 36}
BANDED = {"profile": "blue-power-2-kb-5v"}


@pytest.mark.parametrize(
    ("request_", "codes"),
    [
        (timing(roller(160, 60, 90)), []),
        (timing(roller(160, 60, 90), rotation="ccw"), ["idler_side"]),
        (timing(roller(160, -60, 90)), ["idler_side"]),
        (timing(roller(160, -60, 90), rotation="ccw"), []),
        (timing(roller(160, 60, 90), reversals_per_hour=4), ["idler_side"]),
        # The smallest 8M pulley has 22 teeth and 56.02 mm; 40 teeth make 101.86 mm.
        (timing(roller(160, 60, 56)), ["idler_diameter"]),
        (timing(roller(160, 60, 57)), []),
        (timing(pulley("idler", 300, 70, teeth=21)), ["idler_diameter"]),
        (timing(pulley("idler", 300, 70, teeth=22)), []),
        (timing(roller(300, 70, 101, "inside")), ["idler_type"]),
        (timing(roller(300, 70, 102, "inside")), []),
        (timing(pulley("idler", 160, 60, teeth=30, side="outside")), ["idler_type"]),
        (timing(roller(85, 60, 70), **DELTA), ["idler_span"]),
        (timing(roller(160, 60, 70), **DELTA), []),
        (timing(roller(85, 60, 70)), []),
        (timing(pulleys=[*ALPHA_PAIR, roller(500, 230, 279)], **ALPHA), ["idler_diameter"]),
        (timing(pulleys=[*ALPHA_PAIR, roller(500, 230, 280)], **ALPHA), []),
        (timing(pulleys=[*ALPHA_PAIR, roller(500, 99, 300, "inside")], **ALPHA), ["idler_type"]),
        # 1.35 · 250 mm = 337.5 mm
        (wedge(roller(700, 280, 337)), ["idler_diameter"]),
        (wedge(roller(700, 280, 337.5)), []),
        (wedge(roller(700, 150, 250, "inside")), ["idler_type"]),
        (wedge(roller(700, 150, 250, "inside"), **BANDED), []),
        (wedge(pulley("idler", 700, 150, pitch_diameter_mm=170)), ["idler_diameter"]),
    ],
)
def test_idler_rules(request_, codes):
    answer = checked(request_)
    of_idlers = [one for one in answer["findings"] if one["code"].startswith("idler_")]
    assert answer["path_length_mm"]
    assert [(one["code"], one["values"]["pulley"]) for one in of_idlers] == [(c, 3) for c in codes]


def test_limits_and_shafts_hold_for_each_pulley_of_their_role():
    pulleys = [*THREE_SHAFTS["pulleys"][:2], THREE_SHAFTS["pulleys"][2] | {"shaft_mm": 90}]
    limits = {"driven_diameter_max_mm": 120, "driver_shaft_load_max_n": 500}
    answer = checked(
        THREE_SHAFTS | limits | {"pulleys": pulleys, "driven_shaft_mm": 30, "movable_pulley": 1}
    )
    errors = [one for one in answer["findings"] if one["severity"] == "error"]
    assert [(one["values"]["pulley"], one["code"]) for one in errors] == [
        (1, "shaft_load"), (2, "pulley_diameter"), (3, "bore"),
    ]  # fmt: skip
    assert column(answer, "shaft_mm") == [None, 30, 90]


def test_equal_bushes_of_different_pulleys_are_counted():
    answer = checked(THREE_SHAFTS | {"belt_width_mm": 20, "driven_shaft_mm": 30})
    [bush] = [part for part in answer["parts"] if part["kind"] == "bush"]
    assert (bush["quantity"], bush["details"]["pulleys"]) == (2, [2, 3])


def test_equal_idlers_share_a_line_of_the_parts_list():
    line = checked(timing(roller(330, 80, 70), roller(160, 60, 70)))["parts"][-1]
    assert (line["kind"], line["designation"], line["quantity"]) == ("idler", "Ø 70 × 38", 2)
    assert line["description"].startswith("Idler (3, 4), flat")
