"""What could replace a V-belt drive, and what it would save."""

import json
import random

import pytest
from pytest import approx

from drives import service
from drives.service import snapshot
from drives.service.answers import without_prices
from tests.conversion.drives import OLD_FAN, by_kind, price_each
from tests.duties import FAN_DRIVE, TEXTILE_DRIVE

pytestmark = pytest.mark.django_db

PULLEYS_RPM = 1470 * 180 / 250


def findings(option):
    return {one["code"]: one["severity"] for one in option["findings"]}


def replaced_by(**drive):
    old = {f"old_{name}": OLD_FAN[name] for name in list(OLD_FAN)[4:]}
    return dict(list(OLD_FAN.items())[:4]) | old | drive


def test_the_same_belts_save_nothing_and_keep_the_pulleys():
    same = by_kind(OLD_FAN)["same_belts"]
    assert same["conversion"]["saving"] is None
    assert [part["kind"] for part in same["parts"] if not part["kept"]] == ["belt"]


def test_fewer_belts_leave_the_old_pulleys_their_grooves():
    answer, other = service.convert(OLD_FAN), by_kind(OLD_FAN)["other_belts"]
    assert other["belt_count"] < 4
    assert [part["designation"] for part in other["parts"] if part["kept"]] == [
        part["designation"] for part in answer["old"]["parts"] if part["kind"] != "belt"
    ]
    assert other["pulleys"][0]["face_width_mm"] == answer["old"]["pulleys"][0]["face_width_mm"]


def test_the_saving_follows_its_formula():
    terms = {"hours_per_year": 6000, "load_share_pct": 80, "motor_efficiency_pct": 92}
    options = by_kind(OLD_FAN | terms | {"electricity_price": "25 ct"})
    drawn_kwh = 22 * 0.8 * 6000 / 0.92
    cogged = options["other_belts"]["conversion"]["saving"]
    assert cogged["kwh"] == approx(drawn_kwh * (1 - 93 / 95))
    timing = options["timing"]
    cube = (timing["driven_rpm"] / (0.99 * PULLEYS_RPM)) ** 3
    saving = timing["conversion"]["saving"]
    assert saving["by_belt_kwh"] == approx(drawn_kwh * (1 - 93 / 98))
    assert saving["kwh"] == approx(drawn_kwh * (1 - 93 / 98 * cube))
    assert saving["low_kwh"] == approx(drawn_kwh * (1 - cube))
    assert saving["high_kwh"] == approx(drawn_kwh * (1 - 95 / 98 * cube))
    assert saving["amount"] == approx(0.25 * saving["kwh"])


def test_the_defaults_follow_the_duty():
    basis = by_kind(OLD_FAN | {"driven_power_kw": 11})["timing"]["conversion"]["basis"]
    assert (basis["hours_per_year"], basis["load_share_pct"]) == (16 * 250, 50)


@pytest.mark.parametrize(("measured", "wanted"), [(None, 0.99 * PULLEYS_RPM), (1020, 1020)])
def test_a_timing_drive_is_chosen_for_the_speed_that_the_fan_has(measured, wanted):
    timing = by_kind(OLD_FAN | {"measured_driven_rpm": measured})["timing"]
    assert 0.98 * wanted <= timing["driven_rpm"] <= 1.005 * wanted


def test_a_fan_that_runs_two_per_cent_faster_eats_the_saving():
    # 40 and 56 teeth give 1050 min⁻¹.
    new = {"profile": "omega-hp-8m", "belt_length_mm": 2000, "belt_width_mm": 85}
    request = replaced_by(**new, driver_teeth=40, driven_teeth=56, measured_driven_rpm=1050 / 1.02)
    option = service.check(request)
    assert option["conversion"]["saving"]["kwh"] < 0
    assert findings(option)["faster_fan"] == "warning"
    assert "6.1 % more power. That eats the whole saving." in option["findings"][0]["message"]
    assert "faster_fan" not in findings(service.check(request | {"driven_machine": "mixer"}))


def test_new_belts_end_a_heavy_slip_and_so_speed_up_the_fan():
    same = by_kind(OLD_FAN | {"measured_driven_rpm": 1010})["same_belts"]
    assert findings(same)["faster_fan"] == "warning"


def test_wedge_belts_in_classical_grooves_get_a_warning():
    old = {"old_profile": "vb-a", "old_belt_length_mm": 2270}
    option = service.check(replaced_by(**dict(list(OLD_FAN.items())[4:])) | old)
    assert findings(option)["groove_depth"] == "warning"


def test_the_payback_needs_prices_and_goes_with_them():
    price_each(by_kind(OLD_FAN)["timing"]["parts"], 100)
    timing = by_kind(OLD_FAN, prices=True)["timing"]
    amount = float(timing["total_price"]["amount"])
    assert timing["payback_years"] == approx(amount / timing["conversion"]["saving"]["amount"])
    assert "payback" not in json.dumps([without_prices(timing), service.convert(OLD_FAN)])


def test_another_make_is_said_of_the_old_belts_only():
    same = by_kind(OLD_FAN | {"other_make": True})["same_belts"]
    assert same["conversion"]["old"]["other_make"]
    assert "other_make" not in findings(same)
    assert service.check(same["request"]) == same


@pytest.mark.parametrize(
    ("request_", "field", "cause"),
    [
        (TEXTILE_DRIVE, "profile", "Only a drive with V-belts"),
        (OLD_FAN | {"belt_length_mm": 732}, "belt_length_mm", "does not go round"),
        (OLD_FAN | {"measured_driven_rpm": 1470}, "measured_driven_rpm", "1058.4 min⁻¹"),
        (OLD_FAN | {"center_min_mm": 800}, "center_min_mm", "within the travel"),
        (OLD_FAN | {"center_min_mm": 770, "center_max_mm": 700}, "center_max_mm", "below"),
        (OLD_FAN | {"hours_per_year": 9000}, "hours_per_year", "8784"),
        (OLD_FAN | {"power_kw": "much"}, "power_kw", "number"),
    ],
)
def test_a_wrong_entry_is_named(request_, field, cause):
    errors = service.convert(request_)["errors"]
    assert list(errors) == [field]
    assert cause in errors[field][0]


def test_half_an_old_drive_is_refused_by_its_own_names():
    errors = service.check(FAN_DRIVE | {"old_profile": "sk-spb"})["errors"]
    assert {"old_belt_length_mm", "old_belt_count", "old_driver_diameter_mm"} <= errors.keys()


@pytest.mark.parametrize("seed", range(25))
def test_every_option_fits_the_old_shafts_and_checks_to_itself(seed):
    chance = random.Random(seed)
    profile = chance.choice([one for one in snapshot.current().profiles if not one.toothed])
    small_mm = round(profile.min_size * chance.uniform(0.9, 2))
    large_mm = round(small_mm * chance.uniform(1, 2.5))
    lengths = [one.length_mm for one in profile.lengths]
    request = OLD_FAN | {
        "power_kw": round(small_mm**2 / 2000 * chance.uniform(0.2, 2), 2),
        "driver_rpm": chance.choice([730, 1460, 2900]),
        "driven_machine": chance.choice(["fan", "mill"]),
        "profile": profile.slug,
        "belt_length_mm": min(lengths, key=lambda one: abs(one - 4.5 * (small_mm + large_mm))),
        "belt_count": chance.randint(2, 6),
        "driver_diameter_mm": small_mm,
        "driven_diameter_mm": large_mm,
    }
    same, *others = json.loads(json.dumps(service.convert(request), allow_nan=False))["options"]
    assert same["conversion"]["kind"] == "same_belts"
    for option in others:
        basis = option["conversion"]["basis"]
        assert option["ok"]
        assert basis["center_min_mm"] <= option["center_mm"] <= basis["center_max_mm"]
        assert abs(option["conversion"]["speed_change_pct"]) <= 2 + 1e-6
        assert (option["belt_count"] or 0) <= request["belt_count"]
    for option in (same, *others):
        assert json.loads(json.dumps(service.check(option["request"]))) == option
