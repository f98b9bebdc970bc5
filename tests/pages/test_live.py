"""What is shown, downloaded and in the address is what was typed."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from catalog.models import Series
from drives import service
from drives.service import links

FAN = {"power_kw": 7.5, "driver_rpm": 1450, "driven_rpm": 725, "driven_machine": "fan"}
PAGE = f"/?{links.query(FAN | {'center_mm': 600, 'driver_shaft_mm': 38})}"
LIVE = re.compile(r"/\?power_kw")


def test_a_download_that_is_clicked_too_soon_waits_for_what_was_typed(page):
    page.goto(PAGE)
    waiting = []
    page.route(LIVE, lambda route: waiting.append(route))
    with page.expect_request(LIVE):
        page.fill("#id_driver_shaft_mm", "42")
    with page.expect_download() as download:
        page.get_by_role("link", name="Parts list (CSV)").click()
        waiting[0].continue_()
    assert "driver_shaft_mm=42" in download.value.url
    assert re.search(r"\b42\b", Path(download.value.path()).read_text("utf-16"))


def test_the_page_recovers_from_a_network_cut(new_page):
    page = new_page(width=360)
    page.goto(PAGE)
    page.route(LIVE, lambda route: route.abort())
    page.fill("#id_center_mm", "700")
    page.locator("#results .key-figures").scroll_into_view_if_needed()
    expect(page.locator("#offline")).to_be_in_viewport()
    assert "center_mm=700" in page.url
    expect(page.get_by_role("link", name="Deutsch")).to_have_attribute(
        "href", re.compile("center_mm=700")
    )
    page.unroute(LIVE)
    expect(page.locator("#offline")).to_be_hidden(timeout=20_000)
    expect(page.locator("#results")).not_to_have_attribute("aria-busy", "true")
    expect(page.locator("#results .button.primary")).to_have_attribute(
        "href", re.compile("center_mm=700")
    )


def test_going_back_brings_the_entries_of_that_address(page):
    page.goto(PAGE)
    page.locator(".summary").get_by_role("link", name="All drives").click()
    page.fill("#id_power_kw", "11")
    page.wait_for_url(re.compile("power_kw=11"))
    page.go_back()
    expect(page.locator("#id_power_kw")).to_have_value("7.5", timeout=30_000)
    assert "power_kw=7.5" in page.url
    page.get_by_role("button", name="Show drives").click()
    page.wait_for_url(re.compile("#results"))
    assert not re.search("=(&|#)", page.url)


@pytest.mark.parametrize("path", ["/", "/check/", "/convert/", "/layout/", "/tension/"])
def test_a_browser_without_scripts_is_led_to_an_address_without_empty_fields(client, path):
    query = "?power_kw=1%2C5&torque_nm=&exposure=oil&exposure=dust&ratio="
    response = client.get(path + query, headers={"Accept": "text/html,*/*"})
    assert response["Location"] == f"{path}?power_kw=1%2C5&exposure=oil&exposure=dust"
    assert client.get(path + query).status_code == 200


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ({"driven_rpm_tolerance_pct": "+/-3"}, {"driven_rpm_tolerance_pct": 3}),
        ({"driven_rpm_tolerance_pct": "+- 3 %"}, {"driven_rpm_tolerance_pct": 3}),
        ({"center_mm": "800-900"}, {"center_min_mm": 800, "center_max_mm": 900}),
        ({"center_min_mm": "0,8 bis 0,9 m"}, {"center_min_mm": 800, "center_max_mm": 900}),
        ({"center_max_mm": "max. 900"}, {"center_max_mm": 900}),
        ({"center_mm": "850 ± 20"}, {"center_mm": 850, "center_min_mm": 830, "center_max_mm": 870}),
        ({"center_mm": '31-1/2"'}, {"center_mm": pytest.approx(800.1)}),
    ],
)
def test_a_tolerance_and_a_range_are_read_as_people_type_them(typed, meant):
    request = service.design(FAN | typed | {"limit": 1})["designs"][0]["request"]
    assert {name: one for name, one in request.items() if re.search("center|toler", name)} == meant


def test_a_range_is_shown_as_it_was_read(client):
    text = client.get("/", FAN | {"center_mm": "800-900"}).text
    assert 'value="800-900"' in text and "Read as 800–900 mm." in text


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"center_mm": "900-800"}, "lower value first"),
        ({"center_mm": "800-900", "center_max_mm": 950}, "Keep one of the two"),
        ({"center_mm": "800-90000"}, "Must be between"),
    ],
)
def test_a_range_that_cannot_hold_is_refused_where_it_was_typed(typed, message):
    [(name, [said])] = service.design(FAN | typed)["errors"].items()
    assert name == "center_mm" and message in said


def test_an_example_goes_with_its_series(client):
    assert "pick=omega-hp-8m" in client.get("/").text
    series = Series.objects.get(profiles__slug="omega-hp-8m")
    series.active = False
    series.save()
    text = client.get("/").text
    assert "pick=omega-hp-8m" not in text and "pick=delta-chain-8mdc" in text
    layout = client.get("/layout/")
    assert "Three shafts" not in layout.text
    assert layout.context["design"]["profile"] != "omega-hp-8m"
