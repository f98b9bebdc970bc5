"""In Chromium, in German: three belts from a call, with options, for a buyer abroad."""

from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from catalog.models import Article
from drives.sales.models import Offer
from tests.desk.test_browser import press, sign_in
from tests.sales.test_browser import fill, line

BELTS = {"1200 8M HP 30": "41.15", "1280 8M HP 30": "44", "1200 8M HP 50": "70"}


def test_a_call_for_three_belts_and_its_copy(new_page, engineer, assert_accessible):
    for designation, price in BELTS.items():
        Article.objects.create(designation=designation, price=price)
    desk, customer = new_page(locale="de-DE"), new_page(360, locale="de-DE")
    sign_in(desk).goto("/desk/inquiries/new/")
    desk.get_by_role("radio", name="Liste einfügen").check()
    fill(desk, company="Mühle Nord GmbH", city="4020 Linz, Österreich")
    fill(desk, list="2x 8M-1200-30 HP\n1x 1280 8m hp 30\n1x 1200 8M HP 50")
    press(desk, "Erfassen und Angebot erstellen")
    expect(desk.locator(".totals .net")).to_contain_text("196,30")
    expect(desk.locator(".notice.warning")).to_contain_text("im Ausland")

    desk.get_by_role("link", name="Entwurf bearbeiten").click()
    desk.locator("#id_offer-tax_case").select_option("eu_business")
    desk.locator("#id_offer-buyer_vat_number").fill("ATU13585627")
    line(desk, 0).locator("summary").click()
    line(desk, 0).get_by_role("button", name="Andere Menge hinzufügen").click()
    expect(desk.locator(".offer-line.option")).to_have_count(1)
    assert_accessible(desk)
    line(desk, 1).get_by_label("Menge", exact=True).fill("10")
    line(desk, 1).get_by_label("Einzelpreis").fill("36")
    Session.objects.all().delete()
    press(desk, "Prüfen und senden")
    fill(desk, username="engineer", password="correct horse")
    desk.locator("main button.primary").click()
    press(desk, "Jetzt senden")
    expect(desk.locator(".items .option")).to_contain_text("(360,00)")
    press(desk, "Angebot senden")
    expect(desk.get_by_role("button", name="Zu heutigen Preisen kopieren")).to_be_visible()

    customer.goto(Offer.objects.get().current.private_path)
    expect(customer.locator(".totals .gross")).to_contain_text("196,30")
    expect(customer.get_by_text("innergemeinschaftliche Lieferung")).to_be_visible()
    assert_accessible(customer)
    press(desk, "Zu heutigen Preisen kopieren")
    expect(desk.locator(".offer-line.option")).to_contain_text("411,50")
    desk.set_viewport_size({"width": 360, "height": 800})
    assert_accessible(desk)

    desk.goto(Offer.objects.earliest("pk").inquiry.get_absolute_url() + "?position=2")
    desk.locator("button[value=drop]").click()
    expect(desk.locator(".faulty-offer")).to_contain_text("nicht mehr annehmen")
    fill(customer, order_number="B-17")
    press(customer, "Angebot annehmen")
    expect(customer.get_by_role("alert").last).to_contain_text("B-17")
