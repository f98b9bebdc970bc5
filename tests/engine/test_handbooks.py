"""The handbooks' worked examples, each figure as printed and to its printed precision."""

import numpy as np
import pytest
from pytest import approx

from drives import service
from drives.engine import tension
from drives.engine.duty import Drive
from drives.engine.kinds.v_belts import formulae as wedge
from drives.pages.data_sheet.examples import EXAMPLES
from drives.service.links import key_of
from tests.duties import ALPHA_DRIVE, FAN_DRIVE, TEXTILE_DRIVE, TEXTILE_WANTED

# optibelt DELTA Chain, section 3.5
PAPER_DRIVE = TEXTILE_DRIVE | {
    "power_kw": 11,
    "driver_rpm": 1450,
    "driven_machine": "paper_machine",
    "profile": "delta-chain-8mdc",
    "belt_width_mm": 21,
}


def as_printed(text):
    return approx(float(text), abs=0.5 * 10 ** -len(text.partition(".")[2]))


def step(answer, symbol):
    return next(one["result"] for one in answer["steps"] if one["symbol"] == symbol)


@pytest.mark.parametrize("profile", ["omega-hp-8m", "strongbelt-premium-8m"])
def test_cap_printout(profile):
    """optibelt OMEGA, p. 31. Strongbelt prints the same drive."""
    answer = service.check_drive(TEXTILE_DRIVE | {"profile": profile, "center_mm": 425})
    printed = {
        "belt_speed_m_s": "13.68",
        "driver_diameter_mm": "91.67",
        "driven_diameter_mm": "142.60",
        "driven_rpm": "1832.1",
        "service_factor": "1.60",
        "design_power_kw": "29.60",
        "rated_power_kw": "31.09",
        "actual_service_factor": "1.68",
        "center_mm": "415.22",
        "center_deviation_mm": "-9.78",
        "takeup_mm": "1.66",
        "static_shaft_load_n": "1488",
        "static_tension_n": "744",
        "deflection_mm": "8.29",
        "test_force_n": "67.6",
        "frequency_hz": "78.88",
        # The printout has 414.50; the example beside it has this.
        "span_mm": "414.44",
        # Printed as 22, but both pulleys have flanges: Table 5 gives 33.
        "fitting_travel_mm": "33",
    }
    assert {name: answer[name] for name in printed} == {
        name: as_printed(text) for name, text in printed.items()
    }
    pulleys = answer["pulleys"]
    assert [one["teeth_in_mesh"] for one in pulleys] == [17, 29]
    assert [one["face_width_mm"] for one in pulleys] == [38, 38]
    assert [one["rated_torque_nm"] for one in pulleys] == [as_printed("104"), as_printed("162")]
    assert answer["ok"]


def test_the_search_offers_the_omega_example():
    designs = service.design(TEXTILE_WANTED | {"profiles": ["omega-hp-8m"]})["designs"]
    lists = [[part["designation"] for part in design["parts"]] for design in designs]
    assert any(parts[0] == "1200 8M HP 30" and "36-8M-30" in parts[1] for parts in lists)


@pytest.mark.parametrize(
    "example", [one for one in EXAMPLES if one.pick], ids=lambda example: example.pick
)
def test_each_example_button_picks_a_drive_that_the_search_finds(example):
    keys = [
        key_of(
            Drive(
                one["profile"],
                one["driver_teeth"] or one["driver_diameter_mm"],
                one["driven_teeth"] or one["driven_diameter_mm"],
                one["belt_length_mm"],
                one["belt_width_mm"] or one["belt_count"],
            )
        )
        for one in service.design(
            example.request | {"profiles": [example.pick.split("_")[0]], "limit": 200}
        )["designs"]
    ]
    assert example.pick in keys


def test_delta_chain_example():
    """Section 3.5 reads the row for 1400 min⁻¹."""
    answer = service.check_drive(PAPER_DRIVE | {"interpolate": False})
    assert step(answer, "P_N") == as_printed("12.34")
    assert answer["design_power_kw"] == as_printed("17.6")
    assert answer["rated_power_kw"] == approx(21.60, abs=0.0051)
    assert answer["driven_rpm"] == as_printed("932")
    assert answer["fitting_travel_mm"] == 33
    assert service.check_drive(PAPER_DRIVE)["rated_power_kw"] == as_printed("22.28")


def test_blue_power_tension_example(catalogue):
    """optibelt BLUE POWER 2, „Riemenvorspannung“, method III."""
    profile = catalogue["blue-power-2-kb-8v"]
    figures = (np.float64(one) for one in (1136, 0.97, 18, 25.91, profile.centrifugal_factor))
    assert wedge.static_tension_n(*figures) == as_printed("1807")
    setting = tension.Span(profile, 3000).settings(1800, measured_mm=4000)["run_in"]
    assert setting["length_addition_mm"] == as_printed("22.0")


def test_blue_power_frequency_example():
    assert tension.span_frequency_hz(1484, 0.377, 2189.3) == as_printed("14.33")
    assert tension.span_tension_n(14.33, 0.377, 2189.3) == as_printed("1484")


def test_blue_power_band_set_example():
    belt = {"profile": "blue-power-2-kb-8v", "belt_length_mm": 9525, "belt_count": 18}
    pulleys = {"driver_diameter_mm": 500, "driven_diameter_mm": 1000, "driver_rpm": 990}
    parts = service.check_drive(FAN_DRIVE | belt | pulleys)["parts"]
    assert [(part["quantity"], part["designation"]) for part in parts[:2]] == [
        (2, "BLUE POWER 2 KB 5-8V 3750/25J 9525 La"),
        (2, "BLUE POWER 2 KB 4-8V 3750/25J 9525 La"),
    ]


@pytest.mark.parametrize("ribs", range(2, 61))
def test_a_set_is_the_fewest_and_most_even_bands(ribs):
    bands = wedge.band_set(ribs)
    assert sum(bands) == ribs
    assert len(bands) == -(-ribs // 5)
    assert min(bands) >= max(2, max(bands) - 1)
    assert bands == bands[::-1] or (ribs % 2 and not len(bands) % 2)


@pytest.mark.parametrize(
    ("rpm", "force_n_mm"),
    [
        (40, 12.227),
        (80, 11.815),
        (200, 10.825),
        (400, 9.651),
        (800, 8.119),
        (1600, 6.309),
        (3200, 4.315),
    ],
)
def test_alpha_flex_footnotes(rpm, force_n_mm):
    """optibelt ALPHA FLEX 14M: F_N spez, from a power that is printed to 0.001 W/mm."""
    answer = service.check_drive(ALPHA_DRIVE | {"driver_rpm": rpm})
    assert step(answer, "F_spez") == approx(force_n_mm, abs=0.0005 * 6e4 / (rpm * 14) + 0.0005)
