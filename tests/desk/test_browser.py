"""Both roles in Chromium, from the data sheet to the downloaded release."""

import re

import pytest
from django.contrib.auth.tokens import default_token_generator
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode
from playwright.sync_api import expect

from catalog.models import Pulley
from drives.desk.documents import uploads
from drives.desk.mail import outbox
from drives.desk.models import Inquiry, Revision
from drives.site import accounts
from tests.desk import steps


def sign_in(page):
    page.goto("/desk/")
    page.locator("#id_username").fill("engineer")
    page.locator("#id_password").fill("correct horse")
    page.keyboard.press("Enter")
    page.get_by_role("searchbox").wait_for()
    return page


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def file(name, content):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": content}


def test_from_inquiry_to_downloaded_release(new_page, engineer, mailoutbox, assert_accessible):
    def last_link():
        outbox.send_due()
        mail = [one for one in mailoutbox if one.to == ["customer@example.com"]][-1]
        return re.search(r"http://\S+", mail.body)[0]

    customer = new_page()
    customer.goto("/")
    for name, typed in {"power_kw": "18,5", "driver_rpm": "2.850", "driven_rpm": "1830"}.items():
        customer.locator(f"#id_{name}").fill(typed)
    customer.locator("#id_driven_machine").fill("Textilmaschine")
    press(customer, "Send as an inquiry")
    expect(customer.get_by_role("heading", level=1)).to_have_text("Send an inquiry")
    expect(customer.locator("#id_power_kw")).to_have_value("18,5")
    customer.get_by_label("Company").fill("Müller Fördertechnik")
    customer.get_by_label("Contact person").fill("Test Customer")
    customer.get_by_label("Email address").fill("customer@example.com")
    customer.get_by_label("Drives a year").fill("lots")
    files = customer.get_by_label("Sketches and photos")
    files.set_input_files(file("scan.png", bytes(uploads.MOST_BYTES + 1)))
    assert files.evaluate("input => input.validationMessage") == "“scan.png” is larger than 10 MB."
    files.set_input_files(file("sketch.png", steps.picture()))
    press(customer, "Send the inquiry")
    expect(customer.get_by_role("alert")).to_contain_text("Drives a year")
    expect(customer.get_by_label("sketch.png")).to_be_checked()
    assert_accessible(customer)
    customer.get_by_label("Drives a year").fill("250")
    customer.context.clear_cookies()
    customer.get_by_role("button", name="Send the inquiry").dblclick()
    expect(customer.get_by_role("status")).to_contain_text("has reached us")
    inquiry = Inquiry.objects.get()

    desk = sign_in(new_page())
    desk.get_by_role("searchbox").fill("mueller")
    press(desk, "Search")
    desk.get_by_role("link", name=inquiry.reference).click()
    expect(desk.get_by_text("worth asking for").locator("..")).to_contain_text("Centre distance")
    with desk.expect_download() as download:
        desk.get_by_role("link", name="sketch.png").click()
    assert download.value.path().read_bytes() == steps.picture()
    desk.get_by_label("Message, question or note").fill("Not for their eyes.")
    press(desk, "Save as a note")
    expect(desk.get_by_role("status")).to_contain_text("The note is saved")
    desk.get_by_label("Message, question or note").fill("How far apart are the shafts?")
    press(desk, "Send as a question")
    expect(desk.get_by_role("status")).to_contain_text("on its way")

    customer.goto(last_link())
    expect(customer.get_by_text("waiting for your answer")).to_be_visible()
    customer.get_by_label("Your message").fill("400 to 450 mm.")
    press(customer, "Send the message")
    expect(customer.get_by_role("status")).to_contain_text("has reached us")

    desk.reload()
    expect(desk.locator("#unread")).to_contain_text("400 to 450 mm.")
    desk.get_by_role("link", name="Open in the data sheet").click()
    expect(desk.locator("#desk-banner")).to_contain_text("Müller Fördertechnik")
    desk.locator("#id_center_min_mm").fill("400")
    desk.locator("#id_center_max_mm").fill("450")
    desk.get_by_text("Operating conditions").click()
    desk.get_by_label("Oil").check()
    expect(desk.locator(".save [name=request]")).to_have_value(re.compile("oil"))
    assert_accessible(desk)
    press(desk, "Save to the inquiry")
    expect(desk.locator("#changes")).to_contain_text("450 mm")
    warnings = desk.locator(".acknowledge").get_by_role("checkbox")
    for warning in warnings.all():
        warning.check()
    press(desk, "Release the design")
    expect(desk.get_by_role("status")).to_contain_text("Revision 1 is released")

    customer.goto(last_link())
    assert "their eyes" not in customer.content()
    with customer.expect_download() as download:
        customer.get_by_role("link", name="Design sheet (PDF)").click()
    assert download.value.suggested_filename == f"{inquiry}-1-r1.pdf"
    content, revision = download.value.path().read_bytes(), Revision.objects.get()
    with revision.pdf.open() as stored:
        assert content == stored.read()
    assert 400 <= revision.answer["center_mm"] <= 450
    for words in ("Test Engineer", "Müller Fördertechnik", revision.answer["designation"]):
        assert words in steps.pdf_text(content)
    assert "center_min_mm" not in Inquiry.objects.get().request


@pytest.mark.parametrize(("width", "locale"), [(1440, "en-GB"), (360, "de-DE")])
def test_every_page_is_accessible(
    new_page, client, desk, colleague, assert_accessible, width, locale
):
    inquiry = steps.inquire(client, **steps.DUTY, company="W" * 120, files=[steps.sketch()])
    design = steps.saved(desk, inquiry=inquiry.reference)
    steps.released(desk, design)
    steps.saved(desk, steps.DRIVE | {"exposure": ["oil"]}, design=design.reference, version=1)
    steps.act(desk, inquiry, "question", "Which shafts?")
    steps.act(desk, inquiry, "note", "Called.")

    page = new_page(width, locale)
    for path in ("/inquiry/", inquiry.private_path, "/accounts/login/", "/accounts/reset/"):
        assert page.goto(path).ok and page.url.endswith(path)
        assert_accessible(page)
    sign_in(page)
    paths = ["/desk/", f"/desk/designs/?inquiry={inquiry}", inquiry.get_absolute_url()]
    paths += [design.get_absolute_url(), f"/desk/designs/{design}/1/", "/accounts/password/"]
    for path in paths:
        assert page.goto(path).ok and page.url.endswith(path)
        assert_accessible(page)

    page.goto(design.get_absolute_url())
    page.locator("main a[href*='version=2']").click()
    page.wait_for_selector(".save")
    steps.saved(colleague, design=design.reference, version=2)
    page.locator(".save button").first.click()
    expect(page.get_by_role("alert")).to_contain_text("Second Engineer")
    assert_accessible(page)


def test_the_operators_pages_are_accessible(page, engineer, assert_accessible):
    accounts.create_groups()
    engineer.is_staff = engineer.is_superuser = True
    engineer.save()
    sign_in(page)
    engineer.refresh_from_db()
    token = default_token_generator.make_token(engineer)
    for path in [
        "/admin/",
        "/admin/catalog/",
        "/admin/catalog/series/",
        "/admin/catalog/pulley/?q=36-8M-30",
        f"/admin/catalog/pulley/{Pulley.objects.first().pk}/change/",
        "/admin/auth/user/add/",
        f"/admin/auth/user/{engineer.pk}/change/",
        "/admin/auth/group/add/",
        "/admin/site/sitesettings/",
        "/admin/site/apikey/add/",
        "/admin/desk/mail/",
        "/accounts/password/changed/",
        "/accounts/reset/sent/",
        reverse("password_reset_confirm", args=[urlsafe_base64_encode(b"%d" % engineer.pk), token]),
        "/accounts/reset/done/",
    ]:
        assert page.goto(path).ok, path
        assert_accessible(page)
