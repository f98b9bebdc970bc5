"""The sales engineer's day in Chromium, in German: from a telephone call to an accepted offer."""

import re
from pathlib import Path

from playwright.sync_api import expect

from catalog.models import Article
from drives.desk.mail import outbox
from drives.desk.models import Inquiry
from drives.sales.models import Offer
from tests.desk.steps import inquire, pdf_text
from tests.desk.test_browser import press, sign_in
from tests.desk.test_day_in_browser import OUTSIDE, follow
from tests.sales import steps

CALLER = {
    "company": "Mühle Nord GmbH",
    "contact_name": "Test Caller",
    "phone": "05271 62-4711",
    "street": "Am Wehr 3",
    "city": "37671 Höxter",
}


def fill(page, **typed):
    for name, text in typed.items():
        page.locator(f"#id_{name}").fill(text)


def line(page, index):
    return page.locator(".offer-line").nth(index)


def test_from_a_call_to_an_accepted_offer(new_page, engineer, colleague, mailoutbox, typeset):
    typeset()

    def german(width=1440):
        return new_page(width, "de-DE")

    def private_link(address):
        outbox.send_due()
        return re.search(r"http://\S+", [m for m in mailoutbox if m.to == [address]][-1].body)[0]

    def sends_the_form(company, address):
        page = german(360)
        page.goto("/inquiry/?topic=design")
        fill(page, company=company, contact_name="Test Writer", email=address, description="Preis?")
        page.locator("#inquiry button.primary:visible").click()
        expect(page.get_by_role("status")).to_be_visible()
        return page

    # The call: no address yet, and 15 kW after all.
    desk = sign_in(german())
    follow(desk, "Anfrage erfassen")
    fill(desk, **CALLER, power_kw="11", driver_rpm="1.470", driven_rpm="980", center_mm="0,8 m")
    desk.locator("#id_driven_machine").fill("Textilmaschine")
    press(desk, "Anfrage erfassen")
    press(desk, "Neue Akte anlegen")
    inquiry = Inquiry.objects.get()
    follow(desk, "C-00001")
    follow(desk, "Akte bearbeiten")
    desk.get_by_label("Üblicher Rabatt").fill("7,5")
    press(desk, "Speichern")
    follow(desk, inquiry.reference)
    follow(desk, "Daten oder Menge korrigieren")
    fill(desk, power_kw="15", quantity="2")
    press(desk, "Position speichern")
    desk.locator(".picks button").first.click()
    for warning in desk.locator("[name^=warning_]").all():
        warning.check()
    desk.locator("button.primary").click()
    expect(desk.get_by_role("status")).to_contain_text("freigegeben")
    assert outbox.send_due() == 0

    # The price list has all parts but the belt.
    belt, *others = inquiry.designs.get().newest().answer["parts"]
    for name in {part["designation"] for part in others}:
        Article.objects.create(designation=name, price="50.00", cost="31.13")
    desk.goto(inquiry.get_absolute_url())
    follow(desk, "Kontaktdaten korrigieren")
    fill(desk, email="einkauf@muehle.example")
    desk.locator("button.primary").click()
    desk.get_by_label("Nachricht, Rückfrage oder Notiz").fill("Halb getippt")
    press(desk, "Angebot entwerfen")
    offer = Offer.objects.get()
    press(desk, "Prüfen und senden")
    expect(desk.locator("div.notice.error")).to_contain_text("Der Preis fehlt in Pos. 1")
    expect(desk.get_by_role("button", name="Angebot senden")).to_be_disabled()
    follow(desk, "Entwurf bearbeiten")

    # A colleague works on the same draft, and both type a freight.
    second = german()
    session = colleague.cookies["sessionid"]
    second.context.add_cookies(
        [{"name": session.key, "value": session.value, "url": desk.url.partition("/desk")[0]}]
    )
    second.goto(desk.url)
    line(second, -1).get_by_label("Bezeichnung").fill("Montage")
    line(second, -1).get_by_label("Einzelpreis").fill("1.200,00 €")
    second.get_by_label("Fracht").fill("30")
    second.keyboard.press("Enter")
    expect(second.get_by_role("status")).to_contain_text("gespeichert")
    line(desk, 0).get_by_label("Einzelpreis").fill("99,50")
    desk.get_by_label("Fracht").fill("24,90")
    press(desk, "Speichern")
    expect(desk.get_by_role("alert")).to_contain_text("inzwischen jemand „30,00“ gespeichert")
    expect(line(desk, -2).get_by_label("Bezeichnung")).to_have_value("Montage")
    press(desk, "Prüfen und senden")
    goods = 2 * (99.5 * belt["quantity"] + 50 * sum(part["quantity"] for part in others)) + 1200
    expect(desk.locator(".totals")).to_contain_text(f"{goods:.2f}".replace(".", ","))
    expect(desk.locator(".totals")).to_contain_text(re.compile(r"Rabatt 7,5 %[\s\S]*24,90"))
    desk.get_by_label("Begleittext").fill("Hallo,\nwie am Telefon besprochen.")
    desk.get_by_role("button", name="Angebot senden").dblclick()
    expect(desk.get_by_role("status").first).to_contain_text("Angebot ist")

    # The customer has revision 1 open when the colleague sends revision 2.
    customer = german(360)
    customer.goto(private_link("einkauf@muehle.example"))
    second.goto(offer.get_absolute_url())
    press(second, "Neue Revision beginnen")
    second.get_by_label("Fracht").fill("")
    press(second, "Prüfen und senden")
    press(second, "Angebot senden")
    expect(second.get_by_role("status")).to_contain_text("unterwegs")
    customer.get_by_label("Bestellnummer").fill("B-2211")
    press(customer, "Angebot annehmen")
    expect(customer.get_by_role("alert")).to_contain_text("Eine neuere Revision")
    follow(customer, "Aktuelle Revision öffnen")
    with customer.expect_download() as download:
        follow(customer, "Angebot (PDF)")
    letter = pdf_text(Path(download.value.path()).read_bytes())
    assert all(words in letter for words in ("Am Wehr 3", "C-00001", "Revision 2", "Montage"))
    assert "31,13" not in letter + customer.content()

    # A second customer, and a stranger who gives the first one's name and address.
    theirs = customer.url
    for other in (
        sends_the_form("Pumpen Süd", "technik@pumpen.example"),
        sends_the_form(CALLER["company"], "einkauf@muehle.example"),
    ):
        seen, token = other.content(), other.url.split("/")[4]
        for secret in (
            offer.reference,
            inquiry.reference,
            "C-00001",
            "Am Wehr",
            belt["designation"],
        ):
            assert secret not in seen
        assert other.goto(theirs.replace(inquiry.token, token)).status == 404
        for path in (
            offer.get_absolute_url(),
            "/desk/customers/",
            f"{offer.get_absolute_url()}2.pdf",
        ):
            other.goto(path)
            assert "/accounts/login/" in other.url
    desk.goto(Inquiry.objects.latest("pk").get_absolute_url())
    expect(desk.locator(".customer-panel")).to_contain_text("gleiche E-Mail-Adresse")

    customer.get_by_label("Bestellnummer").fill("B-2211")
    customer.get_by_role("button", name="Angebot annehmen").dblclick()
    expect(customer.get_by_role("status")).to_contain_text("Vielen Dank für Ihre Bestellung")
    assert inquiry.events.filter(kind="offer_accepted").count() == 1

    # The engineer finds it by the caller's number, hands it over, and takes a reorder.
    desk.goto("/desk/")
    desk.get_by_role("searchbox").fill("+49 5271 624711")
    press(desk, "Suchen")
    follow(desk, offer.reference)
    expect(desk.locator(".notice.success")).to_contain_text("Bestellung B-2211")
    with desk.expect_download() as download:
        follow(desk, "XLSX")
    assert download.value.suggested_filename == f"{offer}-r2.xlsx"
    follow(desk, f"Anfrage {inquiry}")
    expect(desk.get_by_label("Nachricht, Rückfrage oder Notiz")).to_have_value("Halb getippt")
    follow(desk, "C-00001")
    desk.get_by_role("button", name="Nachbestellen").click()
    expect(line(desk, 0)).to_contain_text(belt["designation"])
    assert Offer.objects.count() == 2


def test_every_page_fits_a_phone(
    new_page, client, desk, inquiry, customer, offer, assert_accessible
):
    long = {"designation": "W" * 120, "unit_price": "1234567,89", "discount_pct": "12,5"}
    steps.editor(desk, offer).row(-1, **long).type(company="W" * 120, freight="9").save()
    sent, path = steps.sent(desk, offer), offer.get_absolute_url()
    steps.revised(desk, offer)
    record = customer.get_absolute_url()
    paths = ["/desk/offers/", f"/desk/customers/?inquiry={inquiry}", "/desk/?q=Höxter"]
    paths += [
        record,
        f"{record}edit/",
        inquiry.get_absolute_url(),
        inquire(client).get_absolute_url(),
    ]
    paths += [path, f"{path}edit/", f"{path}send/", inquiry.private_path, sent.private_path]
    page = sign_in(new_page(360, "de-DE"))
    for path in paths:
        assert page.goto(path).ok, path
        assert_accessible(page)
        assert page.evaluate(OUTSIDE) == [], path
