"""In Chromium, in German: a correction and a withdrawal, at the desk and on a customer's phone."""

from playwright.sync_api import expect

from tests.desk.test_browser import press, sign_in
from tests.desk.test_day_in_browser import follow
from tests.sales.test_browser import fill


def test_from_a_correction_past_a_new_revision_to_a_withdrawn_order(
    new_page, inquiry, sent, assert_accessible
):
    desk, customer = sign_in(new_page(locale="de-DE")), new_page(360, locale="de-DE")
    customer.goto(sent.private_path)
    desk.goto(f"{inquiry.get_absolute_url()}positions/1/")
    fill(desk, power_kw="30")
    press(desk, "Position speichern")
    expect(desk.locator(".faulty-offer")).to_contain_text("nicht mehr annehmen")
    fill(customer, order_number="B-1")
    press(customer, "Angebot annehmen")
    expect(customer.get_by_role("alert").last).to_contain_text("B-1 wurde nicht angenommen")
    follow(customer, inquiry.reference)
    expect(customer.locator(".notice.error:visible")).to_contain_text("passt nicht")

    follow(desk, "Neu berechnen")
    press(desk, "Neu berechnen")
    follow(desk, "Einen passenden Antrieb")
    desk.locator(".picks button").first.click()
    desk.get_by_role("button", name="Auslegung freigeben").wait_for()
    for warning in desk.locator(".acknowledge input").all():
        warning.check()
    press(desk, "Auslegung freigeben")
    expect(desk.get_by_role("status")).to_contain_text("Revision 2 ist freigegeben")
    design = desk.url
    follow(desk, "Angebot öffnen")
    press(desk, "Neue Revision beginnen")
    desk.locator("button.primary[value=take_over]").click()
    expect(desk.get_by_role("status")).to_contain_text("Die Zeilen folgen")
    for price in desk.get_by_label("Einzelpreis").all()[:-1]:
        price.fill("50")
    press(desk, "Prüfen und senden")
    press(desk, "Angebot senden")
    expect(desk.get_by_role("status")).to_contain_text("unterwegs")
    customer.reload()
    customer.get_by_label("Bestellnummer").fill("B-2")
    press(customer, "Angebot annehmen")
    expect(customer.get_by_role("status")).to_contain_text("B-2")

    desk.goto(design)
    follow(desk, "Freigabe zurückziehen")
    expect(desk.locator(".notice.warning")).to_contain_text("B-2")
    desk.get_by_label("Grund").fill("Die Welle ist dünner.")
    press(desk, "Freigabe zurückziehen")
    expect(desk.locator(".faulty-offer")).to_contain_text("B-2")
    assert_accessible(desk)
    customer.reload()
    expect(customer.get_by_role("alert").last).to_contain_text("vor der Montage")
    assert_accessible(customer)
