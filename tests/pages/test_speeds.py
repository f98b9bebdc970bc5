"""Another speed for a drive that is there, and a speed range on pages and sheets."""

import re

import pytest
from pytest import approx

from drives import service
from drives.reports.sheet import Sheet
from drives.service import links
from tests.duties import TEXTILE, TEXTILE_WANTED
from tests.engine.conftest import catalogue  # noqa: F401 (a fixture)
from tests.engine.test_kinds import design, profile  # noqa: F401 (fixtures)

FAN = {
    "belt": "optibelt SK SPA 1800", "belt_count": 2, "power_kw": 7.5, "driver_rpm": 1455,
    "driven_machine": "fan", "hours_per_day": 16,
    "driver_diameter_mm": 160, "driven_diameter_mm": 200,
}  # fmt: skip
FASTER = FAN | {"new_rpm": 1380, "keep": "driven", "driven_power_kw": 5.8}


@pytest.fixture
def page(client):
    def get(query):
        response = client.get(query) if isinstance(query, str) else client.get("/check/", query)
        assert response.status_code == 200
        return response

    return get


def bought(answer):
    return {part["kind"]: part["roles"] for part in answer["parts"] if not part["kept"]}


def test_a_faster_fan_overloads_its_motor_and_both_ways_out_pass(page):
    response = page(FASTER)
    speed = response.context["speed"]
    assert (speed.answer["driver_diameter_mm"], speed.answer["ok"]) == (190, False)
    assert speed.answer["conversion"]["new"]["taken_kw"] == approx(9.71, abs=0.005)
    assert "Overloads the motor" in response.text
    ways = speed.ways_out()
    assert ways["most_rpm"] == int(1164 * (7.5 / 5.8) ** (1 / 3))

    slower = page(ways["slower_url"]).context["speed"].answer
    assert slower["ok"]
    assert 1164 < slower["driven_rpm"] <= ways["most_rpm"]
    stronger = page(ways["motor_url"]).context["speed"].answer
    assert stronger["ok"]
    assert (stronger["power_kw"], stronger["conversion"]["old"]["power_kw"]) == (11, 7.5)
    assert page(links.edit_path(stronger)).context["speed"].chosen.drive.driver_size == 190


def test_the_sheet_shows_before_and_after_and_what_is_bought(page):
    answer = page(FASTER | {"driven_power_kw": 4}).context["speed"].answer
    assert bought(answer) == {"belt": [], "pulley": ["driver"]}
    text = " ".join(re.sub(r"<[^>]+>", " ", Sheet(answer).html()).split())
    assert "Pulleys mm 160 / 200 190 / 200" in text
    assert "Power taken kW 4.00 6.70 × 1.67" in text
    assert "Kept Driven pulley" in text
    assert "Efficiency" not in text
    assert "from 1164 to 1382.3 min⁻¹" in text


def test_a_proposal_leads_on_to_an_inquiry_and_to_a_layout(page, client):
    speed = page(FASTER | {"driven_power_kw": 4}).context["speed"]
    text = page(speed.inquiry_url()).text
    assert ('value="PB SPA 190 × 2"' in text, "SPA 200" in text) == (True, False)
    query = links.request_query(page(FASTER).context["speed"].answer)
    assert "next standard motor" in client.get(f"/layout/from-drive/?{query}", follow=True).text


@pytest.mark.parametrize("keep", ["driver", "driven"])
def test_every_kind_keeps_its_pulley_and_its_answer_opens_again(page, design, keep):  # noqa: F811
    old = {name: one for name, one in design["request"].items() if name != "driven_rpm"}
    wanted = old | {"kept_pulleys": "both", "keep": keep, "new_rpm": 690}
    speed = page(f"/check/?{links.query(wanted)}").context["speed"]
    assert speed.changes
    for change in speed.changes:
        assert getattr(change.drive, f"{keep}_size") == getattr(speed.old.drive, f"{keep}_size")
        assert change.wheels[0].breadth == speed.old.wheels[0].breadth
        assert abs(change.driven_rpm - 690) < abs(design["driven_rpm"] - 690)
    answer = speed.answer
    assert keep not in bought(answer)["pulley"]
    again = service.check_drive(answer["request"])
    assert again["parts"] == answer["parts"]
    for state in ("old", "new"):
        assert again["conversion"][state] == approx(answer["conversion"][state])
    assert page(links.edit_path(answer)).context["speed"].chosen.drive == speed.chosen.drive
    assert "Compared with the old drive" in Sheet(answer).html()


def test_proposals_stay_within_the_slide(page):
    slide = {"center_min_mm": 600, "center_max_mm": 625}
    changes = page(FAN | slide | {"new_rpm": 900}).context["speed"].changes
    assert {change.duty.kept_pulleys for change in changes} == {"driver", "driven"}
    assert all(change.ok and 600 <= change.center_mm <= 625 for change in changes)


def test_a_speed_out_of_reach_leads_to_the_data_sheet(page):
    response = page(FAN | {"new_rpm": 150, "keep": "driven"})
    assert "Design a drive with two new pulleys" in response.text
    assert page(response.context["speed"].new_drive_url()).context["form"].wrong == []


def test_a_new_motor_that_contradicts_an_entry_is_refused(client):
    response = client.get("/check/", FASTER | {"new_power_kw": 11, "peak_power_kw": 9})
    assert [one.name for one in response.context["form"].wrong] == ["new_power_kw"]


def test_a_guessed_pulley_is_held_against_the_motor_too(page):
    verdict = page(FAN | {"driver_new_diameter_mm": 190, "driven_power_kw": 5.8}).context["verdict"]
    row, *_ = verdict.with_new_pulleys()["rows"]
    assert "more than the driver's" in row["problem"]
    changed = page(row["url"]).context["verdict"]
    assert [finding.code for finding in changed.design.faults] == ["motor_overload"]
    assert page(changed.next_motor()["url"]).context["verdict"].design.ok


@pytest.mark.parametrize("entry", ["kept_pulleys", "keep"])
def test_cures_keep_the_pulley_unless_nothing_else_passes(page, entry):
    def cured(power_kw):
        cures = page(FAN | {"power_kw": power_kw, entry: "driven"}).context["verdict"].cures()
        urls = [row["url"] for cure in cures for row in cure["rows"]]
        return [page(url).context["verdict"].design for url in urls]

    assert {(one.ok, one.drive.driven_size, one.breadth) for one in cured(13)} == {(True, 200, 2)}
    assert {(one.ok, one.duty.kept_pulleys) for one in cured(30)} == {(True, "none")}


@pytest.mark.parametrize("address", ["/", "/check/"])
def test_a_range_in_hertz_gets_its_chart(client, address):
    drive = TEXTILE | {"belt": "1200 8M HP 30", "driver_teeth": 36, "driven_teeth": 56}
    entries = (TEXTILE_WANTED if address == "/" else drive) | {"driver_rpm_min": "25 Hz"}
    text = client.get(address, entries).text
    assert "Read as 1425 min⁻¹, with n₁ at 50 Hz." in text
    assert "Design power and rated power over the speed range" in text


def test_a_point_without_a_rating_has_no_dot(page):
    answer = page(FAN | {"driver_rpm_max": 9000}).context["verdict"].answer()
    assert [point["rated_power_kw"] is None for point in answer["points"]] == [False, True]
    chart = re.search(r"<svg[^>]*over the speed range.*?</svg>", Sheet(answer).html())[0]
    assert chart.count('r="2.80"') == 3


def test_an_inquiry_from_the_check_keeps_the_speed_wanted(client):
    text = client.get("/inquiry/", FASTER | {"new_power_kw": "15 hp"}).text
    assert "Speed wanted: 1380 min⁻¹" in text
    assert "15 hp kW" not in text and "15 hp" in text


def test_a_guessed_pulley_says_how_much_more_power_the_machine_takes(page):
    assert "takes 1.67 times the power" in page(FAN | {"driver_new_diameter_mm": 190}).text
    assert "times the power" not in page(FAN | {"driver_new_diameter_mm": 150}).text


def test_a_proposal_says_when_its_power_is_that_of_the_top_speed(page):
    assert "<dt>Power taken</dt>" in page(FASTER).text
    assert "<dt>Power taken at top speed</dt>" in page(FASTER | {"driver_rpm_max": "60 Hz"}).text


@pytest.mark.parametrize(("typed", "hinted"), [("60", True), ("1200", False), ("40 Hz", False)])
def test_a_frequency_without_its_unit_is_told_so(client, typed, hinted):
    text = client.get("/check/", FAN | {"driver_rpm_max": typed}).text
    assert "Must not be below" in text
    assert ("needs its unit, such as 60 Hz" in text) == hinted
