"""The drives that stand side by side on the data sheet, and the one that is picked."""

import html
import re
from decimal import Decimal

import pytest
from playwright.sync_api import expect

from catalog.models import Article, Profile
from drives import service
from drives.desk.models import Design
from drives.engine.explain.design import Design as Rated
from drives.engine.explain.design import evaluate
from drives.engine.search import search
from drives.intake import validation
from drives.pages.data_sheet.misfits import misfits
from drives.service import links, snapshot
from tests.desk import steps
from tests.desk.test_browser import sign_in
from tests.duties import TEXTILE_WANTED, random_request

HTMX = {"HX-Request": "true"}
FAN_WANTED = {
    "power_kw": 22,
    "driver_rpm": 1470,
    "driven_rpm": 1100,
    "driven_machine": "fan",
    "hours_per_day": 16,
    "center_mm": 800,
}
# The OMEGA handbook's drive for TEXTILE_WANTED.
KEY, BELT = "omega-hp-8m_36_56_1200_30", "1200 8M HP 30"
PICKED = TEXTILE_WANTED | {"pick": KEY}


def words(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", markup)).split())


def cards(response):
    return [words(one) for one in re.findall(r'(?s)<li class="pick.*?</li>', response.text)]


def misfit(response):
    found = re.search(r'(?s)id="misfit".*?</div>', response.text)
    return words(found[0]) if found else ""


def price_the_picks(request):
    """Prices for the picks, and a bargain beside them."""
    picks = service.design(request)["picks"]
    bargain = service.design(request | {"profiles": ["vb-b"]})
    totals = [(pick, 1200 + 100 * number) for number, pick in enumerate(picks)]
    for design, total in [*totals, (bargain["designs"][0], 300)]:
        each = Decimal(total // sum(part["quantity"] for part in design["parts"]))
        for part in design["parts"]:
            Article.objects.get_or_create(designation=part["designation"], defaults={"price": each})


def test_the_cards_are_the_answers_picks(client):
    picks = service.design(FAN_WANTED)["picks"]
    shown = cards(client.get("/", FAN_WANTED, headers=HTMX))
    assert len(shown) == len(picks) > 1
    assert shown[0].startswith("Recommended")
    for card, pick in zip(shown, picks, strict=True):
        reserve = 100 * (pick["rated_power_kw"] / pick["design_power_kw"] - 1)
        assert pick["designation"] in card
        assert pick["standing"] in card
        assert f"Shaft load {pick['highest_shaft_load_n']:.0f} N" in card
        assert f"{reserve:.0f} %" in card
        assert ("Best V-belt" in card) == ("v_belt" in pick["reasons"])


def test_only_engineers_see_prices_on_the_cards(client, engineer):
    price_the_picks(FAN_WANTED)
    assert "EUR" not in client.get("/", FAN_WANTED).text
    client.force_login(engineer)
    assert any("Lowest price" in one and "EUR" in one for one in cards(client.get("/", FAN_WANTED)))


def test_only_the_drive_on_show_is_answered_in_full(client, monkeypatch):
    answered, as_dict = [], Rated.as_dict
    monkeypatch.setattr(Rated, "as_dict", lambda self: answered.append(self) or as_dict(self))
    client.get("/", PICKED, headers=HTMX)
    assert [design.designation for design in answered] == [BELT]


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"power_kw": 22}, "35.20 kW"),
        ({"center_min_mm": 420}, "420 mm"),
        ({"driven_rpm": 1500}, "1832"),
        ({"driver_shaft_mm": 70}, "70 mm"),
        ({"driver_shaft_load_max_n": 200}, "200 N"),
        ({"driver_teeth": 40}, "Driver pulley: It has 36 teeth, and 40 are asked for."),
        ({"driven_diameter_mm": 160}, "142.6 mm, and 160 mm is asked for."),
        ({"families": "wedge"}, "OMEGA HP 8M is not among the belts that you chose."),
        ({"profiles": "omega-8m"}, "OMEGA HP 8M is not among the belts that you chose."),
        ({"pick": "omega-hp-8m_37_58_1200_30"}, "It is made to order"),
    ],
)
def test_a_pick_that_no_longer_fits_stays_and_says_why(client, change, reason):
    response = client.get("/", PICKED | change, headers=HTMX)
    assert f"Your pick, {BELT}, no longer fits" in misfit(response)
    assert reason in misfit(response)
    assert f"<h2>{BELT}</h2>" in response.text
    assert 'name="pick" value="omega-hp-8m_3' in response.text


def test_a_picked_v_belt_drive_meets_the_wishes_for_its_pulleys(client):
    def reasons(pick="sk-spa_200_265_2332_4", **entries):
        return misfit(client.get("/", FAN_WANTED | entries | {"pick": pick}, headers=HTMX))

    assert reasons() == ""
    assert "SK SPA has none" in reasons(driver_teeth_min=30)
    assert "not among the belts" in reasons(series="vb")
    assert "made to order" in reasons("sk-spa_201_265_2332_4")
    assert reasons("sk-spa_201_265_2332_4", driver_diameter_mm=201) == ""


def test_a_pick_that_is_no_longer_sold_says_so(client):
    profile = Profile.objects.get(slug="omega-hp-8m")
    profile.series.active = False
    profile.series.save()
    assert f"{BELT} is no longer on offer." in misfit(client.get("/", PICKED))
    gone = client.get("/", PICKED | {"pick": "omega-hp-8m_36_56_1201_30"})
    assert "is not in the catalogue" in gone.text


def test_a_pick_whose_belt_does_not_go_round_is_still_drawn(client):
    response = client.get("/", FAN_WANTED | {"pick": "omega-8m_90_112_480_30"})
    assert "No longer fits" in cards(response)[0]
    assert not re.search(r"\bnan\b", response.text, re.IGNORECASE)


@pytest.mark.parametrize("seed", range(6))
def test_whatever_the_search_finds_fits_when_picked(seed):
    catalogue = snapshot.current()
    wanted = validation.design_request(validation.design_entries(random_request(seed), catalogue))
    found = search(catalogue, wanted.duty)
    for design in evaluate(catalogue, wanted.duty, [*found.drives, *found.best_of_each_profile]):
        assert links.drive_of(links.key_of(design.drive), catalogue) == design.drive
        assert misfits(design) == []


def test_the_cards_need_no_scrolling_on_a_laptop(new_page, engineer, assert_accessible):
    """At their most: in German, with prices, and with a picked drive that no longer fits."""
    price_the_picks(FAN_WANTED)
    page = sign_in(new_page(locale="de-DE"))
    page.set_viewport_size({"width": 1366, "height": 768})
    page.goto(f"/?{links.query(FAN_WANTED | {'pick': KEY})}")
    boxes = [card.bounding_box() for card in page.locator(".pick").all()]
    assert len(boxes) == 5
    assert len({box["y"] for box in boxes}) == 1
    assert all(box["y"] + box["height"] <= 768 for box in boxes)
    assert all(box["x"] + box["width"] <= 1366 for box in boxes)
    assert page.locator(".pick").evaluate_all(
        "all => all.every(c => c.scrollWidth <= c.clientWidth)"
    )
    assert_accessible(page)


def test_a_pick_outlives_edits_errors_reloads_and_languages(page):
    def enter(name, text):
        page.fill(f"#id_{name}", text)
        page.wait_for_url(re.compile(f"{name}={text}"))

    page.goto(f"/?{links.query(FAN_WANTED)}")
    shown, second = page.locator(".design-head h2"), page.locator(".pick").nth(1)
    belt = second.get_by_role("link").inner_text()
    second.click()
    expect(shown).to_have_text(belt)
    page.get_by_text("Notes for the sheet").click()
    for name, text in [("project", "Kiln"), ("remarks", "Urgent"), ("driver_shaft_mm", "48")]:
        enter(name, text)
        expect(shown).to_have_text(belt)

    enter("power_kw", "x")
    page.reload()
    expect(page.locator("#results")).to_contain_text("stays picked")
    enter("power_kw", "75")
    expect(page.locator("#misfit")).to_contain_text(belt)
    enter("power_kw", "22")
    expect(page.locator("#misfit")).to_have_count(0)
    page.get_by_role("link", name="Deutsch").click()
    expect(page.locator(".pick[aria-current]")).to_contain_text("Ihre Wahl")
    expect(shown).to_have_text(belt)

    page.get_by_role("button", name="Als Anfrage senden").click()
    expect(page).to_have_url(re.compile("/inquiry/.*pick="))
    page.go_back()
    page.get_by_role("link", name="Wahl aufheben").click()
    expect(shown).not_to_have_text(belt)
    enter("project", "Dryer")
    assert "pick=" not in page.url


def test_a_pick_and_an_edit_at_the_same_moment_both_count(page):
    page.goto(f"/?{links.query(FAN_WANTED)}")
    link = page.locator(".pick a").nth(1)
    belt = link.inner_text()
    link.evaluate(
        """link => {
            const enter = (id, value) => Object.assign(document.getElementById(id), {value})
                .dispatchEvent(new Event("input", {bubbles: true}));
            enter("id_power_kw", "21"); link.click(); enter("id_hours_per_day", "15");
        }"""
    )
    page.wait_for_url(re.compile("power_kw=21.*hours_per_day=15.*pick="))
    expect(page.locator(".design-head h2")).to_have_text(belt)


def test_a_new_version_stores_the_picked_drive(page, client, engineer):
    client.force_login(engineer)
    design = steps.saved(client)
    sign_in(page).goto(design.get_absolute_url())
    page.get_by_role("link", name="Change it").click()
    page.get_by_text("Notes for the sheet").click()
    page.fill("#id_project", "Line 2")
    page.wait_for_url(re.compile("project=Line"))
    page.get_by_role("button", name="Save the change").click()
    expect(page.get_by_text("The design is saved.")).to_be_visible()
    newest = Design.objects.get().newest()
    assert (newest.version, newest.answer["designation"]) == (2, BELT)
    assert newest.request["project"] == "Line 2"
