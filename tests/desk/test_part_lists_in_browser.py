"""Lists of parts and the ways in, in Chromium."""

from playwright.sync_api import expect

from drives.desk.models import Inquiry
from drives.sales.models import Offer
from tests.desk.part_lists import stock_articles
from tests.desk.test_browser import sign_in

TWELVE_BELTS = """Good morning,

please quote by 14.01.:
4x Optibelt SK SPB 2360 (our no. 4711001)
3 pcs Gates Quad-Power XPA 1250
2x Conti HTD 1200-8M-30
- 6 pcs 17x1500 Li
1x Poly Chain GT Carbon 8MGT-1280-21
25 T10/1250, 2 pieces
1x 10PJ1270
2x 390 H 100
B 75 ...... 5 pcs
20 m 32 AT10 Meterware
2x Megadyne SPZ 1400
2x Gates SPB 2360

Kind regards"""


def test_twelve_mixed_belts_are_a_sent_offer_in_under_ten_actions(
    new_page, engineer, assert_accessible
):
    stock_articles()
    page = sign_in(new_page())
    actions = [
        page.get_by_role("link", name="Paste a list").click,
        lambda: page.get_by_label("Paste or type the list").fill(TWELVE_BELTS),
        page.get_by_role("button", name="Read the list").click,
        page.get_by_role("radio", name="SK SPZ 1400 Ld optibelt another make").check,
        lambda: page.get_by_label("Company").fill("North Mill"),
        page.get_by_role("button", name="Enter it and make the offer").click,
        page.locator("main form button.primary").click,
    ]
    assert len(actions) < 10
    for action in actions:
        action()
        if action is actions[3]:
            assert_accessible(page)
    expect(page.get_by_text("Your no. 4711001")).to_be_visible()
    page.wait_for_url(lambda url: "/send/" not in url)
    offer = Offer.objects.get()
    assert offer.state == "sent"
    quantities = offer.newest().lines.values_list("quantity", flat=True)
    assert list(quantities) == [4, 3, 2, 6, 1, 2, 1, 2, 5, 20, 2, 2]


def test_the_form_asks_first_and_works_without_scripts(new_page):
    page = new_page(width=360, java_script_enabled=False)
    page.goto("/inquiry/")
    parts = {"Design a drive": "#id_power_kw", "Replace a belt": "#id_belt_count"}
    parts |= {"Find a fault": "text=the usual causes", "Paste a list": "#id_list"}
    expect(page.locator("#id_company")).to_be_hidden()
    for topic, own in parts.items():
        page.get_by_role("radio", name=topic).check()
        assert [part for part in parts.values() if page.locator(part).is_visible()] == [own]
    page.locator("#id_list").fill("4x SPB 2360")
    page.get_by_role("button", name="Read the list").click()
    expect(page.locator("#id_part_1")).to_have_value("SPB 2360")
    expect(page.locator("#id_power_kw")).to_be_hidden()
    for name, text in {
        "company": "Mill",
        "contact_name": "Buyer",
        "email": "b@example.com",
    }.items():
        page.locator(f"#id_{name}").fill(text)
    page.get_by_role("button", name="Send the inquiry").click()
    expect(page.locator("#positions")).to_contain_text("SK SPB 2360 Ld")
    assert Inquiry.objects.get().topic == "list"


def test_from_the_empty_data_sheet_to_a_spreadsheet_on_a_phone(new_page, assert_accessible):
    page = new_page(width=360)
    page.goto("/")
    expect(page.locator(".ways-in a:visible")).to_have_count(4)
    page.get_by_role("link", name="Paste a list").click()
    content = b"Part no;Description;Qty\n77-1;HTD 1200-8M-30;2\n"
    file = {"name": "spares.csv", "mimeType": "text/csv", "buffer": content}
    page.get_by_label("Or choose a spreadsheet").set_input_files(file)
    expect(page.get_by_label("Your no. 1")).to_have_value("77-1")
    assert_accessible(page)


def test_a_read_list_outlasts_a_reload_and_an_error_comes_into_view(new_page):
    page = new_page(width=360)
    page.goto("/inquiry/?topic=list")
    page.locator("#id_list").fill(TWELVE_BELTS)
    page.get_by_role("button", name="Read the list").click()
    expect(page.locator("[name=wanted]")).to_have_count(12)
    page.reload()
    page.locator("#id_quantity_12").fill("two")
    page.locator("#id_company").fill("Mill")
    page.locator("#id_contact_name").fill("Buyer")
    page.locator("#id_email").fill("b@example.com")
    page.get_by_role("button", name="Send the inquiry").click()
    expect(page.get_by_role("alert").get_by_role("link", name="Part 12")).to_be_in_viewport()


def test_a_fraction_of_a_metre_outlasts_the_offers_editor(new_page, engineer):
    page = sign_in(new_page())
    page.get_by_role("link", name="Paste a list").click()
    page.locator("#id_list").fill("12,5 m 32 AT10 Meterware")
    page.get_by_role("button", name="Read the list").click()
    page.get_by_label("Company").fill("North Mill")
    page.get_by_role("button", name="Enter it and make the offer").click()
    page.get_by_label("Unit price (EUR/m)").fill("10")
    page.get_by_role("button", name="Check and send").click()
    expect(page.get_by_role("row", name="32 AT10 Meterware")).to_contain_text(
        "12.5 m 10.00 125.00", use_inner_text=True
    )
