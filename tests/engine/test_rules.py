"""Each rule of the method on a drive that shows it. docs/method.md has the sources."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from drives import service
from drives.engine import geometry, tension
from tests.duties import ALPHA_DRIVE, FAN_DRIVE, TEXTILE_DRIVE

T, F, A = TEXTILE_DRIVE, FAN_DRIVE, ALPHA_DRIVE
DELTA = T | {"profile": "delta-chain-8mdc", "belt_width_mm": 21, "power_kw": 11}
SK = F | {"power_kw": 22, "profile": "sk-spa", "belt_length_mm": 2240}
SK |= {"driver_diameter_mm": 180, "driven_diameter_mm": 250}
TX = SK | {"profile": "super-tx-xpa"}


def findings(request):
    return {(one["code"], one["severity"]) for one in service.check_drive(request)["findings"]}


@pytest.mark.parametrize(
    ("code", "severity", "sound", "change"),
    [
        ("underpowered", "error", T, {"power_kw": 19.5}),
        ("not_rated", "error", T, {"driver_rpm": 9000}),
        ("not_rated", "error", A, {"profile": "omega-hl-14m", "driver_rpm": 3600}),
        ("pulleys_overlap", "error", T, {"belt_length_mm": 608}),
        ("pulleys_overlap", "error", T, {"belt_length_mm": 352}),
        ("pulley_too_small", "error", T, {"driver_teeth": 20}),
        ("pulley_too_small", "error", A, {"driver_teeth": 38}),
        ("pulley_too_small", "error", F, {"driver_diameter_mm": 170}),
        ("cast_iron_speed", "error", T, {"driver_teeth": 80, "driven_teeth": 80}),
        ("belt_speed", "error", F, {"driver_rpm": 3450}),
        ("bore", "error", T, {"driver_shaft_mm": 60}),
        ("temperature", "error", T, {"ambient_max_c": 101}),
        ("temperature", "error", T, {"ambient_min_c": -31}),
        ("temperature", "error", DELTA, {"ambient_max_c": 81}),
        ("temperature", "note", A, {"ambient_max_c": 60}),
        ("shaft_load", "error", T, {"driven_shaft_load_max_n": 1480}),
        ("pulley_width", "error", T, {"driver_face_width_max_mm": 37}),
        ("pulley_diameter", "error", T, {"driven_diameter_max_mm": 142}),
        ("driven_speed", "error", T, {"driven_rpm": 1700}),
        ("center_distance", "error", T, {"center_min_mm": 416}),
        (
            "flex_rate",
            "error",
            F | {"driven_diameter_mm": 280},
            {"driver_rpm": 6000, "belt_length_mm": 1800, "idler": "inside"},
        ),
        (
            "wrap_angle",
            "error",
            F,
            {"driven_diameter_mm": 2000, "driver_diameter_mm": 180, "belt_length_mm": 6455},
        ),
        ("oversized", "warning", T, {"power_kw": 6}),
        ("low_service_factor", "warning", T, {"service_factor": 1.5}),
        ("temperature", "warning", F | {"ambient_max_c": 60}, {"ambient_max_c": 61}),
        ("temperature", "warning", F | {"ambient_min_c": -20}, {"ambient_min_c": -21}),
        ("temperature", "error", F | {"ambient_max_c": 100}, {"ambient_max_c": 101}),
        # Optibelt Technical Manual V-Belt Drives, p. 134
        ("temperature", "error", SK | {"ambient_max_c": 70}, {"ambient_max_c": 71}),
        ("temperature", "error", SK | {"ambient_min_c": -40}, {"ambient_min_c": -41}),
        ("temperature", "error", TX | {"ambient_max_c": 90}, {"ambient_max_c": 91}),
        ("antistatic", "note", SK, {"antistatic": True}),
        ("environment", "warning", SK, {"exposure": ["oil"]}),
        ("environment", "note", TX, {"exposure": ["oil"]}),
        ("environment", "note", SK, {"exposure": ["dust"]}),
        ("environment", "warning", TX | {"exposure": ["oil"]}, {"exposure": ["oil", "water"]}),
        ("no_bush", "warning", SK | {"bore_type": "taper"}, {"driver_diameter_mm": 183}),
        ("no_bush", "warning", SK | {"driver_shaft_mm": 47}, {"bore_type": "taper"}),
        ("no_bush", "warning", T | {"bore_type": "taper"}, {"driver_teeth": 37}),
        ("special_bore", "note", T | {"driver_shaft_mm": 70}, {"special_pulleys": True}),
        ("antistatic", "note", T, {"antistatic": True}),
        ("antistatic", "warning", DELTA, {"antistatic": True}),
        (
            "few_teeth_in_mesh",
            "warning",
            T,
            {"driver_teeth": 22, "driven_teeth": 192, "belt_length_mm": 1624},
        ),
        ("wider_than_pulley", "warning", T, {"belt_width_mm": 85, "driver_teeth": 32}),
        ("flanges", "warning", T, {"driven_teeth": 112, "belt_length_mm": 2400}),
        ("environment", "warning", T, {"exposure": ["oil"]}),
        ("environment", "note", DELTA, {"exposure": ["oil"]}),
        ("high_tension", "warning", F, {"belt_count": 2}),
        ("table_edge", "warning", F, {"driver_rpm": 3050}),
        ("center_recommendation", "note", T, {"belt_length_mm": 1600}),
        ("bore_unchecked", "note", F, {"driver_shaft_mm": 80}),
        ("minimum_order", "note", F | {"belt_length_mm": 3750}, {"belt_length_mm": 4000}),
    ],
)
def test_a_finding_appears_with_its_cause(code, severity, sound, change):
    assert (code, severity) not in findings(sound)
    assert (code, severity) in findings(sound | change)
    assert severity != "error" or not service.check_drive(sound | change)["ok"]


@pytest.mark.parametrize(
    ("request_", "factor"),
    [
        (T | {"hours_per_day": 16}, 1.6 + 0.2),
        (T | {"hours_per_day": 17}, 1.7 + 0.2),
        (T | {"driver_class": "non_uniform", "idler": "outside"}, 1.8 + 0.2),
        (T | {"occasional_use": True}, 1.6 - 0.2),
        (T | {"driver_teeth": 40, "driven_teeth": 32}, 1.6),
        (T | {"driver_teeth": 56, "driven_teeth": 36}, 1.6 + 0.1),
        (T | {"driver_teeth": 112, "driven_teeth": 28}, 1.6 + 0.4),
        (T | {"start_torque_ratio": 2.4}, 1.6),
        (T | {"start_torque_ratio": 2.4, "frequent_starts": True}, 2.4),
        (T | {"start_torque_ratio": 2.4, "reversals_per_hour": 5}, 2.4),
        (DELTA | {"start_torque_ratio": 2.4}, 2.4),
        (DELTA | {"driver_rpm": 100}, 2),
        (T | {"peak_power_kw": 37}, 2),
        (T | {"service_factor": 1.1, "peak_power_kw": 37}, 1.1),
        (F, 1.3),
        (F | {"power_kw": 7.5}, 1.2),
        (F | {"start_torque_ratio": 1.9}, 1.4),
        (F | {"start_torque_ratio": 2.7}, 1.8),
    ],
)
def test_service_factor(request_, factor):
    assert service.check_drive(request_)["service_factor"] == approx(factor)


def test_a_speed_up_drive_is_rated_at_its_small_pulley():
    down = service.check_drive(T)
    up = T | {"driver_teeth": 56, "driven_teeth": 36, "driver_rpm": down["driven_rpm"]}
    assert service.check_drive(up)["rated_power_kw"] == approx(down["rated_power_kw"])


def test_below_the_first_row_torque_is_constant():
    slow, slower = (service.check_drive(T | {"driver_rpm": rpm}) for rpm in (8, 2))
    assert slow["rated_power_kw"] == approx(4 * slower["rated_power_kw"])
    assert "below_first_row" in [one["code"] for one in slow["assumptions"]]


def test_a_pulley_above_the_table_is_rated_at_the_same_belt_speed():
    def rated(teeth, rpm):
        pulleys = {"driver_teeth": teeth, "driven_teeth": teeth, "driver_rpm": rpm}
        return service.check_drive(T | pulleys | {"belt_length_mm": 2400})["rated_power_kw"]

    assert rated(160, 500) == approx(rated(80, 1000))


def test_a_design_names_the_misprint_that_it_rests_on():
    """optibelt OMEGA HL 8M prints 16.60 kW for 30 teeth at 2200 min⁻¹."""
    cell = T | {"profile": "omega-hl-8m", "driver_teeth": 30, "driver_rpm": 2200}
    [correction] = service.check_drive(cell)["corrections"]
    assert (float(correction["printed"]), float(correction["used"])) == (16.60, 15.35)
    assert not service.check_drive(cell | {"driver_teeth": 32})["corrections"]


def test_a_shaft_brings_its_bush_and_no_shaft_brings_none():
    parts = service.check_drive(T | {"driver_shaft_mm": 42, "bore_type": "taper"})["parts"]
    bush = next(part for part in parts if part["kind"] == "bush")
    assert "42" in bush["designation"]
    assert bush["details"]["tightening_torque_nm"] > 0
    assert not any("42" in part["designation"] for part in service.check_drive(T)["parts"])


def test_a_shaft_that_no_bush_takes_is_said_to_make_a_special():
    bushed = SK | {"bore_type": "taper"}
    assert ("special_bore", "note") not in findings(bushed | {"driver_shaft_mm": 48})
    answer = service.check_drive(bushed | {"driver_shaft_mm": 47})
    [note] = [one for one in answer["findings"] if one["code"] == "special_bore"]
    assert "TB SPA 180 × 4 has no bore of 47 mm; the nearest is 48 mm" in note["message"]
    assert answer["ok"] and answer["availability"] == "on_request"


def test_no_belt_runs_at_300_degrees():
    fan = {"power_kw": 22, "driver_rpm": 1470, "driven_rpm": 1100, "load_class": "medium"}
    assert service.design(fan | {"center_mm": 800, "ambient_max_c": 300})["total"] == 0


def test_single_belts_are_one_matched_set():
    belts = service.check_drive(F)["parts"][0]
    assert (belts["quantity"], belts["designation"]) == (4, "BLUE POWER 2 SPB 4000 Ld")
    assert "matched set of one colour class" in belts["description"]


def test_alpha_flex_is_capped_by_its_cords_and_takes_fabric(catalogue):
    slow = A | {"driver_rpm": 5, "driver_teeth": 64, "fabric": True}
    answer, limit_n = service.check_drive(slow), catalogue[A["profile"]].width(55).force_limit_n
    assert answer["rated_power_kw"] <= limit_n * answer["belt_speed_m_s"] / 1000
    assert answer["designation"] == "ALPHA FLEX 2800 14M RF 55 PAZ"


def test_the_handbooks_quadratic_is_shown_where_it_is_off():
    long = A | {"profile": "omega-14m", "driver_teeth": 28, "driven_teeth": 216}
    answer = service.check_drive(long | {"belt_length_mm": 3360})
    approximate = next(one for one in answer["steps"] if one["key"] == "approximate_center")
    assert approximate["result"] - answer["center_mm"] == approx(5.3, abs=0.05)


@given(st.floats(5, 2000), st.floats(1, 50), st.floats(1.0001, 30))
def test_centre_distance_and_length_are_inverse(small_mm, ratio, spread):
    small, large = np.array([small_mm]), np.array([small_mm * ratio])
    center = (small + large) / 2 * spread
    length = geometry.belt_length_mm(center, large, small)
    assert geometry.center_mm(length, large, small) == approx(center, abs=1e-5)
    wrap = math.radians(geometry.wrap_angle_deg(center, large, small).item())
    arcs = wrap * small / 2 + (2 * math.pi - wrap) * large / 2
    assert arcs + 2 * geometry.span_mm(center, large, small) == approx(length)


@pytest.mark.parametrize(
    ("loaded_rpm", "verdict"),
    [(510, "implausible"), (495.1, "correct"), (492, "brief"), (489, "too_high")],
)
def test_slip(loaded_rpm, verdict):
    percent = tension.slip_pct((1500, 500), (1500, loaded_rpm))
    assert percent == approx(100 - loaded_rpm / 5)
    assert tension.slip_verdict(percent) == verdict


def test_a_gauge_is_named_for_single_belts_only():
    assert service.check_drive(F)["tension"]["run_in"]["gauge"] == "OPTIKRIK II"
    band = F | {"profile": "blue-power-2-kb-spc", "belt_length_mm": 4000}
    assert service.check_drive(band)["tension"]["run_in"]["gauge"] is None
    assert tension.gauge_for(3200) is None


@pytest.mark.parametrize("profile", ["blue-power-2-spb", "blue-power-2-kb-spc"])
def test_the_shafts_of_a_wedge_drive_are_parallel_within_half_a_degree(profile):
    """Optibelt, Installation and Maintenance Instructions, p. 2."""
    answer = service.check_drive(F | {"profile": profile})
    assert answer["misalignment_deg"] == 0.5
    assert {"code": "wedge_alignment", "ours": False} in answer["assumptions"]


def test_a_minimum_order_points_to_stock_lengths_only_where_there_are_some():
    """optibelt BLUE POWER 2, „Standard-Sortiment“: no Kraftband is marked as stocked."""

    def words(request):
        answer = service.check_drive(request)
        [note] = [one for one in answer["findings"] if one["code"] == "minimum_order"]
        return note["message"], answer["parts"][0]["description"]

    note, line = words(F)
    assert note.endswith("at least 25, and the drive needs 4. A stock length avoids that.")
    assert line.endswith("minimum order 25")
    note, line = words(F | {"profile": "blue-power-2-kb-spc"})
    assert note.endswith("at least 4, and the drive needs 1.")
    assert line.endswith("minimum order 4, or a multiple")
