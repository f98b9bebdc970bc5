"""The desk's own pages in Chromium, in German."""

import pytest
from playwright.sync_api import expect

from drives.desk.models import Attachment, Inquiry
from tests.desk import steps
from tests.desk.test_browser import file, press, sign_in
from tests.desk.test_positions import PICK, motor_list

# Nothing lies off to the right, not even in a box that scrolls.
OUTSIDE = """() => [...document.querySelectorAll("main :is(td, th, button, .badge)")]
    .filter(one => !one.closest("thead, .design") && one.getBoundingClientRect().right > innerWidth)
    .map(one => one.outerHTML)"""


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def test_from_a_call_to_a_withdrawn_release(new_page, engineer):
    desk = sign_in(new_page(locale="de-DE"))
    desk.set_viewport_size({"width": 1366, "height": 768})
    follow(desk, "Anfrage erfassen")
    typed = {"company": "Mühle Nord", "power_kw": "11", "driver_rpm": "1.470", "driven_rpm": "980"}
    for name, text in (typed | {"center_mm": "0,8 m"}).items():
        desk.locator(f"#id_{name}").fill(text)
    desk.locator("#id_driven_machine").fill("Textilmaschine")
    desk.get_by_role("radio", name="Liste einfügen").check()
    desk.locator("#id_list").fill("1200 8M HP 30")
    press(desk, "Liste lesen")
    expect(desk.locator("#id_power_kw")).to_be_visible()
    press(desk, "Anfrage erfassen")
    expect(desk.get_by_role("status")).to_contain_text("Es geht keine E-Mail hinaus")

    follow(desk, "1 · Antrieb")
    follow(desk, "Daten oder Menge korrigieren")
    desk.locator("#id_power_kw").fill("15")
    press(desk, "Position speichern")
    expect(desk.locator(".history")).to_contain_text("11 kW → 15 kW")
    desk.reload()
    expect(desk.locator(".picks")).to_be_in_viewport(ratio=1)

    note = desk.get_by_label("Nachricht, Rückfrage oder Notiz")
    note.fill("Lieferzeit: drei Wochen.")
    press(desk, "Als Nachricht senden")
    expect(desk.locator(".history")).to_contain_text("drei Wochen")
    expect(note).to_have_value("")
    note.fill("Halb getippt")
    desk.locator(".picks button").first.click()
    follow(desk, "Position 1")
    expect(note).to_have_value("Halb getippt")

    follow(desk, "2 Positionen freigeben")
    for warning in desk.locator("[name=acknowledge]").all():
        warning.check()
    press(desk, "Angekreuzte Positionen freigeben")
    expect(desk.get_by_role("status")).to_contain_text("2 Positionen sind freigegeben")
    inquiry = Inquiry.objects.get()
    assert (inquiry.status, inquiry.designs.get().newest().request["power_kw"]) == ("answered", 15)

    follow(desk, inquiry.designs.get().designation)
    follow(desk, "Freigabe zurückziehen")
    desk.get_by_label("Grund").fill("Der Motor ist größer.")
    press(desk, "Freigabe zurückziehen")
    expect(desk.get_by_role("status")).to_contain_text("zurückgezogen")
    desk.goto(inquiry.private_path)
    expect(desk.locator(".panel .notice")).to_contain_text("Der Motor ist größer.")


@pytest.mark.parametrize("path", ["/inquiry/?topic=design", "/desk/inquiries/new/"])
def test_back_change_a_file_and_send_again(new_page, engineer, path):
    page, right = sign_in(new_page(locale="de-DE")), steps.picture(colour="green")
    page.goto(path)
    for name, text in steps.CONTACT.items():
        page.locator(f"#id_{name}").fill(text)
    for content in (steps.picture(), right):
        page.locator("#id_files").set_input_files(file("Skizze.png", content))
        page.locator("#inquiry button.primary:visible").click()
        page.get_by_role("status").wait_for()
        page.go_back()
        expect(page.locator("#id_company")).to_have_value(steps.CONTACT["company"])
    assert Attachment.objects.get().event.inquiry == Inquiry.objects.get()
    assert [one.read_bytes() for one in steps.stored_files()] == [right]


def test_the_pages_of_positions_fit_a_phone(new_page, client, desk, assert_accessible):
    wanted = {"pick": PICK, "part": "HTD 1200-8M-30", "files": [motor_list()]}
    inquiry = steps.inquire(client, **steps.DUTY, **wanted)
    steps.add_position(desk, inquiry, name="W" * 100, quantity="2", **steps.DUTY)
    steps.design_all(desk, inquiry)
    revision = steps.released(desk, inquiry.positions.last().design)
    client.post(inquiry.private_path, {"text": "Danke."})

    page = sign_in(new_page(360, "de-DE"))
    rests = ["", "?position=1", "?position=2", "contact/", "positions/1/", "release/"]
    rests.append(f"positions/list/?file={Attachment.objects.get().pk}")
    paths = ["/desk/", "/desk/designs/", "/desk/inquiries/new/", inquiry.private_path]
    paths += [inquiry.get_absolute_url() + rest for rest in rests]
    for path in [*paths, f"{revision.get_absolute_url()}withdraw/"]:
        assert page.goto(path).ok, path
        assert_accessible(page)
        assert page.evaluate(OUTSIDE) == [], path
