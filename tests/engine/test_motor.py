"""The usual motor, the findings about it, and the drives that come first."""

import pytest
from pytest import approx

from catalog import models
from drives import service
from drives.engine.duty import Duty

FAN = {"power_kw": 22, "driver_rpm": 1470, "driven_machine": "fan", "hours_per_day": 16}
WANTED = FAN | {"driven_rpm": 1100, "driven_rpm_tolerance_pct": 3, "center_mm": 800}
TINY = FAN | {
    "profile": "delta-chain-8mdc",
    "belt_length_mm": 1792,
    "belt_width_mm": 62,
    "driver_teeth": 30,
    "driven_teeth": 40,
}


def findings(answer):
    return {finding["code"]: finding for finding in answer["findings"]}


@pytest.mark.parametrize(
    ("power_kw", "rpm", "frame", "shaft_mm"),
    [(22, 1470, "180", 48), (22.1, 1470, "200", 55), (7.5, 2900, "132", 38), (7.5, 720, "160", 42)],
)
def test_the_usual_motor(catalogue, power_kw, rpm, frame, shaft_mm):
    motor = catalogue.motor_for(Duty(power_kw, rpm))
    assert (motor.frame, motor.shaft_mm) == (frame, shaft_mm)  # IEC 72-1


@pytest.mark.parametrize(
    "change",
    [
        {"driver_rpm": 2000},
        {"power_kw": 400},
        {"driver_motor": "other"},
        {"driver_machine": "hydraulic_motor"},
    ],
)
def test_no_motor_is_assumed(change):
    answer = service.check_drive(TINY | change)
    assert answer["motor"] is None
    assert not {"motor_load", "overhang"} & findings(answer).keys()


def test_a_tiny_pulley_passes_with_a_warning_and_a_note():
    answer = service.check_drive(TINY)
    found = findings(answer)
    assert answer["ok"]
    assert found["motor_load"]["severity"] == "warning"
    assert "4493 N" in found["motor_load"]["message"]
    # 27 · ∛142.9 Nm
    assert found["small_pulley"]["values"]["guide_mm"] == approx(141.2, abs=0.05)


def test_the_cure_is_the_smallest_pulley_that_would_do(catalogue):
    teeth = findings(service.check_drive(TINY))["motor_load"]["values"]["cure_teeth"]
    sizes = catalogue.sizes.of(catalogue.index[TINY["profile"]]).tolist()

    def with_teeth(count):
        pulleys = {"driver_teeth": count, "driven_teeth": round(count * 4 / 3)}
        return findings(service.check_drive(TINY | pulleys))

    assert "motor_load" not in with_teeth(teeth)
    assert with_teeth(sizes[sizes.index(teeth) - 1])["motor_load"]["severity"] == "note"


def test_a_given_limit_replaces_the_guide_values():
    assert "motor_load" not in findings(
        service.check_drive(TINY | {"driver_shaft_load_max_n": 9e3})
    )


def test_a_large_frame_gets_only_a_note_that_asks_for_a_roller_bearing():
    found = findings(service.check_drive(TINY | {"power_kw": 55}))["motor_load"]
    assert found["severity"] == "note"
    assert "roller bearing" in found["message"]


def test_a_belt_wider_than_the_shaft_end_overhangs():
    found = findings(service.check_drive(TINY | {"power_kw": 3}))["overhang"]["values"]
    assert (found["width_mm"], found["shaft_length_mm"]) == (62, 60)


def test_an_edited_motor_counts():
    motor = models.Motor.objects.get(poles=4, up_to_kw=22)
    motor.lowest_radial_n, motor.highest_radial_n = 6000, 7000
    motor.save()
    assert "motor_load" not in findings(service.check_drive(TINY))


@pytest.mark.parametrize("idlers", [[], [{"role": "idler", "x_mm": 400, "y_mm": 90, "teeth": 30}]])
def test_a_layout_has_the_same_findings(idlers):
    pulleys = [
        {"role": "driver", "x_mm": 0, "y_mm": 0, "teeth": 30},
        *idlers,
        {"role": "driven", "x_mm": 756, "y_mm": 0, "teeth": 40},
    ]
    belt = {"profile": TINY["profile"], "belt_width_mm": 62}
    answer = service.check_layout(FAN | belt | {"pulleys": pulleys})
    load, driver = findings(answer)["motor_load"], answer["pulleys"][0]
    assert answer["motor"]["frame"] == "180"
    assert (load["severity"], load["values"]["pulley"]) == ("warning", 1)
    loads = driver["static_shaft_load_n"], driver["running_shaft_load_n"]
    assert load["values"]["load_n"] == approx(max(loads))
    assert load["values"]["cure_teeth"] > 30
    assert "small_pulley" in findings(answer)


def test_the_first_drive_spares_the_motor():
    answer = service.design(WANTED)
    first = answer["designs"][0]
    assert 145 < first["driver_diameter_mm"] < 215
    assert first["static_shaft_load_n"] < 3400
    assert answer["picks"][0] == answer["picks"][0] | first
    reasons = [reason for pick in answer["picks"] for reason in pick["reasons"]]
    assert sorted(reasons) == ["lowest_shaft_load", "recommended", "timing", "v_belt"]


HARD_ON_THE_MOTOR = WANTED | {"driver_teeth": 26, "profiles": ["omega-hl-8m"], "limit": 1}


def price(design, amount, currency="EUR"):
    for part in design["parts"]:
        models.Article.objects.filter(designation=part["designation"]).delete()
        models.Article.objects.create(
            designation=part["designation"], price=amount, currency=currency
        )


def test_prices_add_a_pick_and_an_order_and_leave_the_recommended_order_alone():
    public = service.design(WANTED)["designs"]
    cheap = service.design(WANTED | {"profiles": ["vb-b"], "limit": 1})["designs"][0]
    poor = service.design(HARD_ON_THE_MOTOR)["designs"][0]
    assert findings(poor)["motor_load"]["severity"] == "warning"
    price(public[0], 500)
    price(cheap, 100)
    price(poor, 1)

    seen = service.design(WANTED, prices=True)
    assert [one["request"] for one in seen["designs"]] == [one["request"] for one in public]
    [cheapest] = [pick for pick in seen["picks"] if "lowest_price" in pick["reasons"]]
    assert cheapest["request"] == cheap["request"]
    by_price = service.design(WANTED | {"sort": "price"}, prices=True)["designs"]
    assert by_price[0]["request"] == poor["request"]
    assert by_price[-1]["total_price"] is None


def test_no_drive_with_more_warnings_than_the_first_has_the_lowest_price():
    price(service.design(HARD_ON_THE_MOTOR)["designs"][0], 1)
    picks = service.design(WANTED, prices=True)["picks"]
    assert not any("lowest_price" in pick["reasons"] for pick in picks)


def test_a_price_in_another_currency_is_not_compared():
    designs = [service.design(WANTED | one)["designs"][0] for one in ({}, {"driver_teeth": 30})]
    price(designs[0], 100)
    models.Article.objects.create(designation="TB 1008", price=5)
    models.Article.objects.create(designation="TB 1108", price=5)
    price(designs[-1], 1, "CHF")
    picks = service.design(WANTED, prices=True)["picks"]
    assert "lowest_price" in picks[0]["reasons"]


@pytest.mark.parametrize(("kept", "bought"), [("none", 2), ("driver", 1), ("both", 0)])
def test_pulleys_that_stay_are_not_priced(kept, bought):
    request = TINY | {"driven_teeth": 30}
    new = service.check_drive(request)
    price(new, 10)
    answer = service.check_drive(request | {"kept_pulleys": kept}, prices=True)
    for_each_shaft = (sum(part["quantity"] for part in new["parts"]) - 1) / 2
    assert float(answer["total_price"]["amount"]) == 10 + 10 * bought * for_each_shaft
    assert all(part["price"] is None for part in answer["parts"] if part["kept"])
    assert answer["request"]["kept_pulleys"] == kept
