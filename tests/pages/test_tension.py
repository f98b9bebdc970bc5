"""The fitter's page."""

import pytest
from pytest import approx

from drives import service
from drives.pages.layout import examples
from drives.service import links

# optibelt OMEGA, p. 31
OMEGA = {"profile": "omega-hp-8m", "belt_width_mm": 30, "span_mm": 414.44, "tension_n": 743.75}
MOTOR = {"power_kw": 18.5, "driver_rpm": 2850, "small_teeth": 36, "large_teeth": 56}
SPB = {"profile": "blue-power-2-spb", "span_mm": 1400}


@pytest.mark.parametrize(
    ("query", "texts"),
    [
        (OMEGA, ["78.88", "8.29", "67.6"]),
        (OMEGA | {"measured_hz": 70}, ["Tighten."]),
        (OMEGA | {"measured_hz": "79 Hz"}, ["The tension is right."]),
        (OMEGA | {"measured_hz": 700}, ["Slacken.", "outside the TT meter"]),
        (OMEGA | {"tension_n": "", "measured_hz": 78.88}, ["The span carries 744 N."]),
        (SPB | {"tension_n": 1000}, ["1300", "OPTIKRIK II"]),
        (SPB | {"small_diameter_mm": 250}, ["These are guide values"]),
        # optibelt BLUE POWER 2, „Riemenvorspannung“, method III
        (
            {"profile": "blue-power-2-kb-8v", "span_mm": 3000, "tension_n": 1800}
            | {"measured_length_mm": 4000},
            ["22.0"],
        ),
        (
            {"idle_driver_rpm": 1500, "idle_driven_rpm": 750}
            | {"loaded_driver_rpm": 1480, "loaded_driven_rpm": 729},
            ["1.49", "allowed only briefly"],
        ),
    ],
)
def test_what_the_fitter_reads(client, query, texts):
    response = client.get("/tension/", query)
    assert response.status_code == 200
    assert [text for text in texts if text not in response.text] == []


def test_a_new_belt_is_measured_against_its_own_tension(client):
    query = SPB | {"tension_n": 1000}
    run_in = client.get("/tension/", query).context["result"]["states"]["run_in"]
    query["measured_hz"] = round(run_in["frequency_hz"], 2)
    assert "The tension is right." in client.get("/tension/", query).text
    assert "Tighten." in client.get("/tension/", query | {"state": "new"}).text


@pytest.fixture
def result(client):
    def get(query):
        response = client.get(query) if isinstance(query, str) else client.get("/tension/", query)
        assert response.status_code == 200
        return response.context["result"]

    return get


def test_the_page_asks_for_the_least_that_settles_the_tension(result):
    entered = {"belt": "SPZ 1250 Lw", "span_mm": 400, "measured_hz": 60}
    assert list(result(entered)["lacking"]) == ["small_diameter_mm"]
    guided = result(entered | {"small_diameter_mm": 100})
    assert (guided["lacking"], guided["guided"]) == ({}, True)
    assert guided["measured"]["advice"] == "tighten"
    beyond = result(entered | {"small_diameter_mm": 140})
    assert (beyond["states"], beyond["beyond_guide"]) == (None, True)
    assert list(beyond["lacking"]) == ["power_kw", "driver_rpm", "large_diameter_mm", "belt_count"]


def test_no_guide_value_below_its_table(result):
    found = result(SPB | {"small_diameter_mm": 100})
    assert (found["states"], found["beyond_guide"]) == (None, True)


def test_motor_and_pulleys_give_the_handbooks_tension(result):
    entered = {"belt": "1200 8M HP 30", "measured_hz": 70}
    assert result(entered | {"span_mm": 414})["lacking"].keys() == MOTOR.keys()
    found = result(entered | MOTOR)
    # optibelt OMEGA, p. 31
    assert found["states"]["run_in"]["frequency_hz"] == approx(78.88, abs=0.005)
    assert (found["measured"]["advice"], found["faults"]) == ("tighten", [])


@pytest.mark.parametrize(
    ("on_motor", "driver_mm", "driven_mm"), [("", 140, 200), ("large", 200, 140)]
)
def test_the_tension_from_the_load_is_that_of_the_check(result, on_motor, driver_mm, driven_mm):
    load = {"power_kw": 5.5, "driver_rpm": 1450}
    pulleys = {"small_diameter_mm": 140, "large_diameter_mm": 200, "motor_pulley": on_motor}
    found = result({"belt": "2 x SPZ 1250 Lw"} | load | pulleys)
    drive = {"profile": "sk-spz", "belt_length_mm": 1250, "belt_count": 2, "load_class": "medium"}
    drive |= {"driver_diameter_mm": driver_mm, "driven_diameter_mm": driven_mm}
    checked = service.check_drive(load | drive)
    run_in = found["states"]["run_in"]
    assert run_in["tension_n"] == approx(checked["static_tension_n"])
    assert run_in["frequency_hz"] == approx(checked["frequency_hz"])


def test_an_overloaded_belt_is_not_just_tightened(client, result):
    found = result({"belt": "1200 8M HP 20"} | MOTOR | {"power_kw": 60})
    assert found["faults"]
    assert not client.get(found["check_url"]).context["verdict"].design.ok


def test_each_span_of_a_layout_has_its_own_frequency(result):
    answer = service.check_layout(examples.IDLER)
    path = links.tension_path(answer)
    assert result(path)["states"]["run_in"]["frequency_hz"] == approx(answer["frequency_hz"], 1e-4)
    for number, span in enumerate(answer["spans"], 1):
        found = result(f"{path}&plucked={number}&measured_hz={span['frequency_hz']:.2f}")
        assert found["measured"]["advice"] == "correct"
        assert f"pulley {span['from_pulley']} to pulley {span['to_pulley']}" in found["span_name"]


def test_a_marking_stands_in_for_profile_and_width(client):
    drive = {"span_mm": 414.44, "tension_n": 743.8}
    chosen = client.get("/tension/", drive | {"profile": "omega-8m", "belt_width_mm": 30})
    marked = client.get("/tension/", drive | {"belt": "HTD 8M 150T 30mm"})
    assert marked.context["result"]["states"] == chosen.context["result"]["states"]
    assert "Read as: timing belt 8M" in marked.text


@pytest.mark.parametrize(("belt", "slug"), [("8V 3750", "sk-8v"), ("SPB 2500", "sk-spb")])
def test_an_ordinary_marking_is_the_ordinary_belt(result, belt, slug):
    assert result({"belt": belt, "span_mm": 700, "tension_n": 600})["profile"].slug == slug


def test_another_tooth_form_is_not_tensioned_as_ours(client):
    response = client.get("/tension/", {"belt": "STD 1200-8M-30", "span_mm": 400, "tension_n": 700})
    assert (response.status_code, response.context["result"]) == (422, None)
    assert "S8M (STD)" in response.context["form"]["belt"].message
