"""Inch, T and AT, ribbed and double-sided belts, and those that are rated as another."""

import json
import re

import pytest
from django.db.models import F
from django.utils import translation
from pytest import approx

from catalog.models import CatalogVersion, Rating, ToothForce
from drives import service
from drives.reports import verdict
from drives.reports.steps import step_rows
from tests.engine.test_steps import FUNCTIONS, OPERATORS
from tests.layouts import checked, found, pulley, roller

INCH = {
    "power_kw": 4, "driver_rpm": 1450, "load_class": "medium", "profile": "zr-h",
    "driver_teeth": 24, "driven_teeth": 48, "belt_length_mm": 1295.4, "belt_width_mm": 38.1,
}  # fmt: skip
# Mulco, Power transmission technology, pp. 42–43: 300 Nm at the start.
MULCO = {
    "power_kw": 10, "driver_rpm": 800, "service_factor": 1, "start_torque_ratio": 2.5133,
    "profile": "synchroflex-at10", "driver_teeth": 25, "driven_teeth": 25, "belt_length_mm": 1500,
    "belt_width_mm": 100,
}  # fmt: skip
RIBBED = {
    "power_kw": 7.5, "driver_rpm": 720, "load_class": "light", "profile": "ribbed-pl",
    "driver_diameter_mm": 125, "driven_diameter_mm": 200, "belt_length_mm": 2362, "belt_count": 10,
}  # fmt: skip
WEDGE = RIBBED | {"profile": "sk-spa", "belt_length_mm": 2240, "belt_count": 4}


def check(request, **changes):
    answer = service.check_drive(request | changes)
    assert "errors" not in answer, answer
    return answer


def names(answer):
    return [part["designation"] for part in answer["parts"]]


def step(answer, key):
    return next(row for row in answer["steps"] if row["key"] == key)


def test_an_inch_belt_is_rated_without_a_length_factor_and_ordered_by_its_codes():
    answer = check(INCH)
    # The timing manual, p. 66: 4.38 kW at 1400 and 4.68 kW at 1500 min⁻¹; 1.58 for 150.
    assert answer["rated_power_kw"] == approx(4.53 * 1.58)
    assert names(answer)[:2] == ["510 H 150", "24 H 150"]
    assert "OMEGA" not in json.dumps(answer["steps"])


@pytest.mark.parametrize(
    ("profile", "length_mm", "width_mm", "belt", "availability"),
    [
        ("zr-mxl", 284.48, 6.35, "1120 MXL 025", "stock"),
        ("zr-mxl", 247.9, 4.7625, "976 MXL 019", "on_request"),
        ("zr-l", 819.2, 12.7, "322 L 050", "stock"),
        ("zr-l", 1085.85, 9.525, "427 L 037", "on_request"),
    ],
)
def test_rounded_inch_sizes_are_the_belts_own(profile, length_mm, width_mm, belt, availability):
    sizes = {"belt_length_mm": length_mm, "belt_width_mm": width_mm}
    part = check(INCH, profile=profile, **sizes)["parts"][0]
    assert (part["designation"], part["availability"]) == (belt, availability)


def test_a_length_further_from_whole_teeth_is_refused():
    assert "belt_length_mm" in service.check_drive(INCH | {"belt_length_mm": 1295.5})["errors"]


@pytest.mark.parametrize(
    ("teeth", "rpm", "fewest"),
    [(16, 1199, []), (16, 1200, [18]), (18, 1200, []), (24, 4799, []), (24, 4800, [None])],
)
def test_few_teeth_at_speed_shorten_an_inch_belts_life(teeth, rpm, fewest):
    warnings = found(check(INCH, driver_teeth=teeth, driver_rpm=rpm), "short_life")
    assert [warning["values"]["minimum_teeth"] for warning in warnings] == fewest  # GB/T 11362


@pytest.mark.parametrize(("teeth", "pitches"), [((24, 48), 1.5), ((24, 72), 1.3), ((60, 72), 0.9)])
def test_an_inch_belts_fitting_travel_follows_the_flanges(teeth, pitches):
    answer = check(INCH, driver_teeth=teeth[0], driven_teeth=teeth[1], belt_length_mm=1905)
    assert answer["fitting_travel_mm"] == approx(pitches * 12.7, abs=0.06)  # GB/T 11362


def test_mulcos_example():
    answer = check(MULCO)
    assert answer["ok"] and names(answer)[0] == "100 AT10/1500"
    assert 100 * 10 / answer["rated_power_kw"] == approx(47.9, abs=0.05)
    start_n, limit_n = (step(answer, key)["result"] for key in ("start_force", "start_limit"))
    assert (start_n, 100 * start_n / limit_n) == approx((7539, 85.4), rel=0.002)


def test_a_belt_that_runs_may_still_fail_its_start():
    answer = check(MULCO, belt_width_mm=75)
    [error] = [finding for finding in answer["findings"] if finding["severity"] == "error"]
    assert (error["code"], error["values"]["width_mm"]) == ("start_torque", 100)
    assert check(MULCO, belt_width_mm=75, start_torque_ratio=2)["ok"]


def test_gen_iii_counts_sixteen_teeth_and_the_cords_cap_it():
    large = {"driver_teeth": 40, "driven_teeth": 40, "start_torque_ratio": None}
    plain, better = (
        check(MULCO | large, profile=slug)["rated_power_kw"]
        for slug in ("synchroflex-at10", "synchroflex-gen-iii-at10")
    )
    assert better / plain == approx(1.25 * 16 / 12, rel=0.002)
    slow = check(MULCO | large, profile="synchroflex-t2-5", belt_width_mm=4, driver_rpm=10)
    assert 1000 * slow["rated_power_kw"] / slow["belt_speed_m_s"] == approx(39)  # Mulco, p. 97


def test_a_belt_that_is_bent_backwards_needs_more_teeth():
    small = MULCO | {"driver_teeth": 20, "driven_teeth": 20}
    assert not found(check(small, idler="inside"), "back_bending")
    assert found(check(small, idler="outside"), "back_bending")[0]["values"]["minimum_teeth"] == 25


def test_a_ribbed_belts_speeds_go_by_the_pitch_line():
    answer = check(RIBBED)
    assert answer["ratio"] == approx((200 + 6) / (125 + 6))
    assert answer["center_mm"] == approx(924.99, abs=0.01)
    assert names(answer) == ["10 PL 2362", "PL 125 × 10", "PL 200 × 10"]
    assert answer["initial_tension_n"] == answer["static_tension_n"]


@pytest.mark.parametrize(("wrap_deg", "printed"), [(180, 1.50), (170, 1.56), (160, 1.63)])
def test_the_tension_ratio_is_the_standards(wrap_deg, printed):
    pair = [pulley("driver", 0, 0, diameter_mm=125), pulley("driven", 900, 0, diameter_mm=125)]
    pair[1]["diameter_mm"] += {180: 0, 170: 156.9, 160: 312.6}[wrap_deg]
    belt = {name: RIBBED[name] for name in ("power_kw", "driver_rpm", "load_class", "profile")}
    answer = checked(belt | {"belt_count": 10, "pulleys": pair})
    assert step(answer, "tension_ratio")["result"] == approx(printed, abs=0.006)  # JB/T 5983


@pytest.mark.parametrize(
    ("changes", "factor"),
    [
        ({"hours_per_day": 6}, 1.0),
        ({"hours_per_day": 17}, 1.2),
        ({"idler": "outside"}, 1.2),
        ({"load_class": "very_heavy", "load_pattern": "shock"}, 1.6),
    ],
)
def test_a_ribbed_belts_service_factor(changes, factor):
    assert check(RIBBED | changes)["service_factor"] == approx(factor)


@pytest.mark.parametrize(
    ("changes", "code", "cause"),
    [
        ({"belt_length_mm": 1194}, "not_rated", "short_belt"),
        ({"driver_diameter_mm": 75, "driven_diameter_mm": 730}, "not_rated", "little_wrap"),
        ({"driven_diameter_mm": 670}, "small_wrap", None),
        ({"driver_rpm": 9000}, "not_rated", "cell"),
    ],
)
def test_a_ribbed_belt_is_rated_only_within_its_tables(changes, code, cause):
    [finding] = found(check(RIBBED | changes), code)
    assert finding["values"].get("cause") == cause and finding["message"]


@pytest.mark.parametrize(
    ("request_", "remarks"),
    [
        (RIBBED, ["JB/T 5983-1992"]),
        (WEDGE | {"profile": "red-power-3-spa"}, ["SK SPA"]),
        (WEDGE | {"profile": "super-x-power-xpa"}, ["SUPER TX XPA"]),
        (WEDGE | {"profile": "kb-sk-spa"}, []),
        (INCH | {"profile": "zr-dh"}, []),
        (
            INCH | {"profile": "omega-d8m", "belt_length_mm": 1200, "belt_width_mm": 30},
            ["OMEGA 8M"],
        ),
    ],
)
def test_a_rating_that_is_not_the_belts_own_says_so_beside_the_verdict(request_, remarks):
    texts = [remark.text for remark in verdict.of_the_rating(check(request_))]
    assert len(texts) == len(remarks)
    assert all(name in text for name, text in zip(remarks, texts, strict=True))


@pytest.mark.parametrize("slug", ["red-power-3-spa", "kb-sk-spa"])
def test_a_belt_that_is_rated_as_another_carries_as_much(slug):
    assert check(WEDGE, profile=slug)["rated_power_kw"] == check(WEDGE)["rated_power_kw"]


def test_an_edited_rating_is_named_also_where_it_is_borrowed_or_a_force():
    Rating.objects.filter(profile__slug="sk-spa").update(power_kw=F("power_kw") * 1.01)
    force = ToothForce.objects.get(profile__slug="synchroflex-at10", rpm=800)
    force.force_n_cm += 0.1
    force.save()
    CatalogVersion.bump(Rating)
    for request in (MULCO, WEDGE | {"profile": "kb-sk-spa"}):
        assert [remark.code for remark in verdict.of_the_rating(check(request))] == [
            "edited_rating"
        ]


def counter_rotating(profile):
    pulleys = [
        pulley("driver", 0, 0, teeth=48),
        pulley("driven", 500, 0, teeth=48, power_kw=2),
        pulley("driven", 250, 2, teeth=32, side="outside", power_kw=1),
    ]
    duty = {"power_kw": 3, "driver_rpm": 1450, "load_class": "medium", "belt_width_mm": 30}
    return checked(duty | {"profile": profile, "pulleys": pulleys, "movable_pulley": 3})


def test_a_toothed_pulley_on_the_back_needs_a_double_sided_belt():
    single = counter_rotating("omega-8m")
    assert found(single, "loaded_back_side")
    assert found(single, "double_sided")[0]["values"]["designation"] == "OMEGA D8M"
    double = counter_rotating("omega-d8m")
    assert double["ok"], double["findings"]
    assert re.fullmatch(r"\d+ D8M 30", names(double)[0])
    assert [one["rotation"] for one in double["pulleys"]] == ["cw", "cw", "ccw"]
    # The small pulley takes a third of the power, but the rating holds for both faces together.
    assert double["rated_power_kw"] == approx(double["pulleys"][2]["rated_power_kw"])


def test_a_double_sided_belt_is_never_searched(catalogue):
    double = [profile for profile in catalogue.profiles if profile.double_sided]
    assert len(double) == 6 and not any(profile.searchable for profile in double)


@pytest.mark.parametrize(("diameter_mm", "causes"), [(49, ["printed_flat_inside"]), (50, [])])
def test_a_t_belt_takes_a_flat_roller_inside_from_its_printed_size(diameter_mm, causes):
    pair = [pulley("driver", 0, 0, teeth=25), pulley("driven", 500, 0, teeth=25)]
    belt = {name: MULCO[name] for name in ("power_kw", "driver_rpm", "service_factor", "profile")}
    pulleys = [*pair, roller(250, 80, diameter_mm, "inside")]
    answer = checked(belt | {"belt_width_mm": 50, "pulleys": pulleys})
    assert [one["values"]["cause"] for one in found(answer, "idler_type")] == causes


@pytest.mark.parametrize("request_", [INCH, MULCO, RIBBED, RIBBED | {"idler": "outside"}])
def test_their_formulae_give_their_results(request_):
    answer = check(request_)
    for row in (row for row in answer["steps"] if row["formula"]):
        python = re.sub("[·−²^;√]", lambda match: OPERATORS[match[0]], row["formula"])
        assert eval(python, FUNCTIONS | row["values"]) == approx(row["result"], rel=1e-6), row
    with translation.override("de"):
        assert len(list(step_rows(answer))) == len(answer["steps"])
