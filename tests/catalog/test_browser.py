from decimal import Decimal

import pytest
from playwright.sync_api import expect

from catalog.models import Article

BAD = "Preisliste\n\nBezeichnung;Preis\n36 8m 30;1.234,50 €\nTB 1610-42;zwölf\n"


@pytest.fixture
def sign_in(client, manager, live_server, settings):
    def signed_in(page):
        client.force_login(manager)
        name = settings.SESSION_COOKIE_NAME
        cookie = {"name": name, "value": client.cookies[name].value, "url": live_server.url}
        page.context.add_cookies([cookie])
        return page

    return signed_in


def choose(page, text):
    file = {"name": "preise.csv", "mimeType": "text/csv", "buffer": text.encode("cp1252")}
    page.get_by_label("Price list").set_input_files(file)
    page.get_by_role("button", name="Show the preview").first.click()


def test_from_a_designation_to_its_ratings_and_the_diagrams(page, assert_accessible):
    page.goto("/catalog/")
    page.get_by_label("Find a part").fill("tb 36 8m 30")
    found = page.locator("#found tbody tr").first
    check = found.get_by_role("link", name="Start a check")
    expect(check).to_have_attribute("href", "/check/?driver_teeth=36&belt=8M")
    assert_accessible(page)

    found.get_by_role("link").first.click()
    expect(page.locator("tr:target")).to_contain_text("91.67")
    expect(page.locator("tr:target")).to_be_in_viewport()
    page.get_by_label("Speed of the small pulley", exact=True).fill("2.850")
    page.get_by_label("Design power").fill("29,6")
    page.get_by_role("button", name="Redraw").click()
    expect(page.locator("#ratings [aria-current] th")).to_have_text("2850")
    expect(page.locator(".chart .mark circle")).to_be_visible()

    page.get_by_role("link", name="Compare the profiles").click()
    expect(page.get_by_role("row", name="OMEGA HP 8M")).to_contain_text("yes, from 22 teeth")
    assert_accessible(page)


def test_the_pages_on_a_phone_in_german(new_page, sign_in, assert_accessible):
    page = sign_in(new_page(360, "de-DE"))
    for url in [
        "/catalog/?q=spb+4000",
        "/catalog/omega-hl-8m/",
        "/catalog/diagrams/?rpm=1450&power_kw=30",
        "/catalog/bushes/",
        "/catalog/manage/",
        "/help/#bore",
    ]:
        assert page.goto(url).ok
        assert_accessible(page)
    expect(page.get_by_role("heading", name="Bohrungen und Buchsen")).to_be_in_viewport()


@pytest.mark.parametrize("scripts", [True, False])
def test_a_price_import_with_a_bad_row(new_page, sign_in, assert_accessible, scripts):
    page = sign_in(new_page(java_script_enabled=scripts))
    page.goto("/catalog/manage/")
    choose(page, BAD)
    expect(page.locator("#problems tbody tr")).to_have_text(
        ["row 5 TB 1610-42 Preis: “zwölf” is not a number."]
    )
    expect(page.get_by_role("button", name="Apply this change")).to_be_visible()
    assert not Article.objects.exists()
    if scripts:
        assert_accessible(page)

    choose(page, BAD.replace("zwölf", "12"))
    page.get_by_role("button", name="Apply all 2 changes").click()
    expect(page.get_by_text("The file is imported")).to_be_visible()
    assert sorted(Article.objects.values_list("price", flat=True)) == [12, Decimal("1234.50")]
    page.goto("/catalog/?q=36-8M-30")
    expect(page.locator("#found")).to_contain_text("1234.50 EUR")


def test_progress_shows_while_the_server_works(page, sign_in):
    sign_in(page).goto("/catalog/manage/")
    held = []
    page.route("**/catalog/manage/", lambda route: held.append(route))
    token = page.locator("[name=prices-token]").input_value()
    page.route(
        f"**/catalog/manage/progress/{token}/", lambda route: route.fulfill(json={"share": 0.4})
    )
    choose(page, BAD)
    expect(page.get_by_role("progressbar")).to_have_js_property("value", 0.4)
    held[0].abort()
    expect(page.get_by_role("progressbar")).to_have_count(0)
    expect(page.get_by_role("alert")).to_contain_text("did not answer")
    # As a proxy refuses, and as the site does.
    own = "<main><h1>Not available</h1><p>The disk is full.</p></main>"
    for status, body, words in [(413, "<h1>413</h1>", "is larger"), (503, own, "disk is full")]:
        with page.expect_request("**/catalog/manage/"):
            page.get_by_role("button", name="Show the preview").first.click()
        page.wait_for_timeout(100)
        held[-1].fulfill(status=status, body=body)
        expect(page.get_by_role("alert")).to_contain_text(words)
