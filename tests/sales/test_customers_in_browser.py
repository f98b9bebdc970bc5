"""In Chromium and in German: a list of customers, a call from one, and a photo beside the form."""

from playwright.sync_api import expect

from drives.desk.models import Inquiry
from drives.sales.models import Customer
from tests.desk.steps import picture
from tests.desk.test_browser import file, press, sign_in
from tests.sales.test_importing_customers import ERP


def test_from_a_list_of_customers_to_a_filed_call(new_page, engineer, assert_accessible):
    page = sign_in(new_page(locale="de-DE"))
    page.set_viewport_size({"width": 1366, "height": 768})
    page.goto("/desk/customers/")
    page.get_by_role("link", name="Kunden importieren").click()
    page.get_by_label("Kundenliste").set_input_files(file("Kunden.csv", ERP.encode()))
    press(page, "Vorschau anzeigen")
    assert_accessible(page)
    press(page, "Kunden importieren")
    expect(page.get_by_role("status")).to_contain_text("angelegt: 2")

    page.goto("/desk/inquiries/new/")
    company = page.locator("#id_company")
    company.fill("säge")
    page.get_by_role("option", name="info@example.org").click()
    expect(page.locator("#id_city")).to_have_value("8000 Zürich, Schweiz")
    company.fill("muehle")
    expect(page.get_by_role("option", name="Mühle Nord")).to_have_count(3)
    assert_accessible(page)
    for key in ("ArrowDown", "Enter"):
        company.press(key)
    expect(page.locator("#chosen-customer")).to_contain_text("010234")
    expect(page.locator("#id_email")).to_have_value("")

    photo = {"name": "Schild.png", "mimeType": "image/png", "buffer": picture()}
    page.locator("#id_files").set_input_files(photo)
    page.locator("#id_power_kw").fill("viel")
    for sent in (False, True):
        if sent:
            press(page, "Anfrage erfassen")
            page.get_by_role("alert").wait_for()
        shown = page.get_by_role("img", name="Schild.png")
        expect(shown).to_have_js_property("naturalWidth", 40)
        form = page.locator("#inquiry").bounding_box()
        assert shown.bounding_box()["x"] > form["x"] + form["width"]
    page.locator("#id_power_kw").fill("3")
    press(page, "Anfrage erfassen")
    expect(page.locator(".customer-panel")).to_contain_text("010234")

    press(page, "Nicht dieser Kunde")
    page.get_by_label("Akte suchen").fill("zurich")
    page.get_by_role("option", name="Sägewerk Süd").click()
    expect(page.get_by_role("status")).to_contain_text("10235")
    assert Customer.of(Inquiry.objects.get()).number == "10235"
