"""Choosing among many profiles: the form's steps, and a list with one row for a run of lengths."""

import html
import re

import pytest
from django.http import QueryDict
from playwright.sync_api import expect

from catalog.models import Series
from drives import service
from drives.service import links, snapshot
from tests.duties import TEXTILE_DRIVE
from tests.pages.test_data_sheet import link
from tests.pages.test_picks import FAN_WANTED, HTMX

WIDE = FAN_WANTED | {"center_mm": "", "center_min_mm": 400, "center_max_mm": 1500}


def rows(response):
    return re.findall(
        r"(?s)<tbody[^>]*>\s*<tr[^>]*>\s*<th scope=\"row\">\s*<a id=\"all-.*?</tbody>",
        response.text,
    )


def picks_in(row):
    """The row's own drive, then its lengths."""
    urls = re.findall(r'href="\?([^"#]*)#results"', row)
    return [QueryDict(html.unescape(url))["pick"] for url in urls]


def test_the_rows_hold_every_design_of_the_answer_once(client):
    request = FAN_WANTED | {"series": ["delta-chain", "blue-power-2"]}
    designs = service.design(request | {"limit": 5000})["designs"]
    expected = {}
    for one in designs:
        size = "teeth" if one["family"] == "timing" else "diameter_mm"
        pair = f"{one['profile']}_{one[f'driver_{size}']:g}_{one[f'driven_{size}']:g}"
        breadth = one["belt_width_mm"] or one["belt_count"]
        expected.setdefault(pair, []).append(f"{pair}_{one['belt_length_mm']:g}_{breadth:g}")

    response = client.get("/", request)
    assert f"{len(designs)} drives fit" in response.text
    assert f"{len(expected)} rows" in response.text
    pages = range(1, -(-len(expected) // 20) + 1)
    listed = [
        picks_in(row) for page in pages for row in rows(client.get("/", request | {"page": page}))
    ]
    assert [row[0] for row in listed] == [keys[0] for keys in expected.values()]
    assert [set(row) for row in listed] == [set(keys) for keys in expected.values()]


def test_a_length_opens_the_drive_with_the_centres_that_it_names(client):
    row = next(one for one in rows(client.get("/", WIDE | {"series": "sk"})) if "SPA" in one)
    for url, length, center in re.findall(
        r'class="length" href="([^"#]*)[^>]*>(\d+)<small>a = ([\d.]+)', row
    ):
        text = client.get("/" + html.unescape(url)).text
        assert f"a = {center} mm" in text
        assert re.search(rf'aria-current="true">{length}<', text)
        assert 'id="misfit"' not in text


def test_a_classical_belt_is_offered_by_its_inch_number(client):
    row = rows(client.get("/", WIDE | {"profiles": "vb-b"}))[0]
    url, number = re.search(r'class="length" href="([^"#]*)[^>]*>(B [\d /]+)<', row).groups()
    assert re.search(rf"<h2>\d+ × VB {number} \(\d+ Li", client.get("/" + html.unescape(url)).text)


def test_fixed_centres_take_the_recommended_drive_to_the_idler(client):
    """The drive that comes nearest to these centres has seven belts on a 75 mm pulley."""
    request = {"power_kw": 7.5, "driver_rpm": 1450, "driven_rpm": 600, "driven_machine": "fan"}
    request["series"] = ["vb"]
    response = client.get("/", request | {"center_min_mm": 600, "center_max_mm": 600})
    layout = client.get(link(response, "Keep the centres")).context["design"]
    first = service.design(request | {"center_mm": 600, "idler": "inside"})["designs"][0]
    assert (layout["profile"], layout["center_mm"], layout["ok"]) == (first["profile"], 600, True)
    assert layout["driver_diameter_mm"] == first["driver_diameter_mm"]


def test_a_long_run_of_lengths_unfolds(client):
    response = client.get("/", WIDE)
    count = int(re.search(r"All (\d+) lengths", response.text)[1])
    assert max(row.count('class="length"') for row in rows(response)) == 5 < count
    unfolded = client.get("/" + link(response, r"All \d+ lengths"))
    assert max(row.count('class="length"') for row in rows(unfolded)) == count


def test_folded_results_lead_like_the_whole_ones(client):
    whole, folded = (
        client.get("/", WIDE | {"sort": "width"}, headers=HTMX | more)
        for more in ({}, {"X-Folded": "true"})
    )
    assert folded.text.partition('id="working"')[0] == whole.text.partition('id="working"')[0]
    assert rows(whole) and not rows(folded)
    assert "step by step" in whole.text and "step by step" not in folded.text
    assert "X-Folded" in folded["Vary"]


def test_the_list_and_the_working_come_when_they_are_scrolled_to(page):
    page.goto(f"/?{links.query(FAN_WANTED)}")
    page.fill("#id_power_kw", "11")
    page.wait_for_url(re.compile("power_kw=11"))
    expect(page.locator(".drives")).to_have_count(0)
    page.locator(".summary").get_by_text("All drives").click()
    page.get_by_text("Calculation, step by step").click()
    first = service.design(FAN_WANTED | {"power_kw": 11})["designs"][0]
    expect(page.locator(".drives tbody th a").first).to_have_text(first["designation"])

    page.fill("#id_power_kw", "15")
    page.wait_for_url(re.compile("power_kw=15"))
    expect(page.locator("#steps")).to_have_attribute("open", "")
    page.locator("#sort-width").click()
    page.wait_for_url(re.compile("power_kw=15.*sort=width"))


def test_the_best_of_each_profile_is_a_list_of_its_own(client):
    response = client.get("/" + link(client.get("/", FAN_WANTED), "Best of each profile"))
    profiles = [picks_in(row)[0].partition("_")[0] for row in rows(response)]
    designs = service.design(FAN_WANTED | {"limit": 5000})["designs"]
    assert profiles == list(dict.fromkeys(one["profile"] for one in designs))


@pytest.mark.parametrize("path", ["/check/", "/layout/", "/tension/"])
def test_a_select_groups_every_profile_by_series(client, path):
    text = client.get(path, TEXTILE_DRIVE if path != "/layout/" else {}).text
    select = re.search(r'(?s)<select id="id_profile".*?</select>', text)[0]
    catalogue, offered = snapshot.current(), []
    for label, options in re.findall(r'(?s)<optgroup label="([^"]*)"(.*?)</optgroup>', select):
        offered += (own := re.findall(r'value="([^"]*)"', options))
        assert {catalogue[slug].series_name for slug in own} == {label.partition(": ")[2]}
    assert sorted(offered) == sorted(catalogue.index)
    assert 'value="omega-hp-8m" selected' in select


def test_a_series_that_is_switched_off_leaves_the_form(client):
    series = Series.objects.get(slug="delta-chain")
    assert 'value="delta-chain' in client.get("/").text
    series.active = False
    series.save()
    assert 'value="delta-chain' not in client.get("/").text


def test_kind_of_belt_then_series_then_profile(new_page, assert_accessible):
    def box(name, value):
        return page.locator(f"[name={name}][value={value}]")

    page = new_page(width=360)
    page.goto(f"/?{links.query(FAN_WANTED)}")
    page.get_by_text("Belts and calculation").click()
    box("families", "timing").check()
    expect(box("series", "blue-power-2")).to_be_hidden()
    box("series", "omega-hp").check()
    page.get_by_text("Single profiles").click()
    expect(box("profiles", "omega-8m")).to_be_hidden()
    box("profiles", "omega-hp-14m").check()
    page.wait_for_url(re.compile("profiles=omega-hp-14m"))
    page.reload()
    expect(box("series", "blue-power-2")).to_be_hidden()
    names = page.locator(".drives tbody th small").all_inner_texts()
    assert names
    assert all(name.startswith("OMEGA HP 14M") for name in names)
    assert_accessible(page)
