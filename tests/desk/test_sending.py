"""A customer sends an inquiry."""

import re

import pytest
from django.db import DatabaseError
from django.test import Client
from django.utils import timezone

from drives.desk.documents import data_sheet
from drives.desk.mail import outbox
from drives.desk.models import Attachment, Counter, Event, Inquiry, Mail
from drives.desk.texts import form_key
from drives.intake import fields
from drives.site.models import SiteSettings
from tests.desk.steps import DUTY, inquire, pdf_text, send, sketch, stored_files, text_of

pytestmark = pytest.mark.django_db


def test_the_form_takes_over_the_data_sheet_and_shows_the_privacy_notice(client):
    SiteSettings(privacy_url="https://example.com/privacy", results_for_engineers_only=True).save()
    response = client.get("/inquiry/?power_kw=18,5&driven_machine=fan&company=Ignored")
    assert 'name="power_kw" value="18,5"' in response.text
    assert 'name="driven_machine" value="Fan"' in response.text
    assert "Ignored" not in response.text.partition("<main")[2]
    assert "stores your entries and files" in text_of(response)
    assert 'href="https://example.com/privacy"' in response.text


def test_the_form_takes_over_an_existing_drive_from_its_check(client):
    typed = {"belt": "SPB 4000 Ld", "profile": "blue-power-2-spb", "belt_count": "4"}
    typed |= {"driver_outside_mm": "287,0", "belt_width_mm": "", "power_kw": "132"}
    response = client.get("/inquiry/", typed)
    form = response.context["inquiry_form"]
    assert (form["drive"].value(), form["fitted_belt"].value()) == ("existing", "SPB 4000 Ld")
    assert form["description"].value().splitlines() == [
        "Product: BLUE POWER 2 SPB",
        "Belts or ribs: 4",
        "Driver: Outside diameter, if measured: 287,0 mm",
    ]
    assert 'name="power_kw" value="132"' in response.text
    assert not client.get("/inquiry/?power_kw=132").context["inquiry_form"]["drive"].value()


def test_an_inquiry_is_stored_whole_and_confirmed(client, mailoutbox):
    about = {"purpose": "series", "drive": "existing", "fitted_belt": "1200 8M 30"}
    entries = DUTY | about | {"power_kw": "18,5", "yearly_quantity": "1.200", "exposure": ["oil"]}
    response = send(client, **entries, files=[sketch()])

    inquiry = Inquiry.objects.get()
    assert inquiry.reference == f"A-{timezone.localdate().year}-00001"
    assert inquiry.request == DUTY | {"exposure": ["oil"]}
    assert (inquiry.yearly_quantity, inquiry.status) == (1200, "new")
    page = text_of(client.get(response.url))
    for words in (inquiry.reference, "has reached us", "1200 8M 30", "sketch.png", "18.5"):
        assert words in page

    assert not mailoutbox
    assert outbox.send_due() == 1
    [mail] = mailoutbox
    assert mail.to == ["customer@example.com"]
    assert inquiry.reference in mail.subject
    assert f"/inquiries/{inquiry.token}/" in mail.body
    sheet = pdf_text(mail.attachments[0].content)
    for words in (
        "Müller Fördertechnik",
        inquiry.reference,
        "2850",
        "sketch.png",
        "spinning frame",
    ):
        assert words in sheet


def test_a_german_customer_is_written_to_in_german(client, mailoutbox):
    inquire(client, headers={"Accept-Language": "de"})
    outbox.send_due()
    assert "Ihre Anfrage" in mailoutbox[0].subject
    assert mailoutbox[0].attachments[0].filename.startswith("Datenblatt-A-")
    assert "Achsabstand" in pdf_text(mailoutbox[0].attachments[0].content)


def test_contact_and_either_a_description_or_a_complete_sheet_are_enough(client):
    assert inquire(client).request == {}
    assert inquire(client, **DUTY, description="").reference.endswith("00002")
    response = send(client, power_kw="3", description=" ")
    assert response.status_code == 422
    assert "describe the drive in a few words" in text_of(response)


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ({"email": "no address"}, "Email address : Enter a valid email address"),
        ({"email": "a@example.com\nBcc: b@example.com"}, "Email address : Enter a valid"),
        ({"company": "\x00 \x07"}, "Company : This field is required"),
        ({"company": "x" * 121}, "at most 120 characters"),
        ({"description": "x" * 5001}, "at most 5000 characters"),
        ({"yearly_quantity": "many"}, "Drives a year :"),
        ({"power_kw": "18,5 mm"}, "Power :"),
        ({"center_min_mm": "500", "center_max_mm": "400"}, "Must not be below"),
    ],
)
def test_an_error_names_its_field_and_loses_nothing(client, entries, message):
    key = form_key()
    response = send(client, form_key=key, driver_rpm="1.450", files=[sketch()], **entries)
    assert response.status_code == 422
    assert message in text_of(response)
    assert 'value="1.450"' in response.text
    assert 'value="Test Customer"' in response.text
    assert not Inquiry.objects.exists()

    kept = re.findall(r'name="keep" value="(\w+)" checked', response.text)
    inquiry = inquire(client, form_key=key, keep=kept)
    assert [one.name for one in Attachment.objects.all()] == ["sketch.png"]
    assert Attachment.objects.get().event.inquiry == inquiry
    assert len(stored_files()) == 1


def test_no_cookie_is_needed():
    inquiry = inquire(Client(enforce_csrf_checks=True))
    response = Client(enforce_csrf_checks=True).post(inquiry.private_path, {"text": "Hello"})
    assert response.status_code == 302
    assert inquiry.events.last().text == "Hello"


def test_a_form_posted_by_another_site_is_shown_instead_of_stored(client):
    response = send(client, headers={"Sec-Fetch-Site": "cross-site"})
    assert response.status_code == 403
    assert 'value="Test Customer"' in response.text
    assert not Inquiry.objects.exists()


def test_the_same_form_twice_is_one_inquiry(client, settings):
    settings.RATE_LIMITS["inquiry"] = 1
    key = form_key()
    first, second = (inquire(client, form_key=key, files=[sketch()]) for _ in range(2))
    assert first == second
    counts = [model.objects.count() for model in (Inquiry, Event, Attachment, Mail)]
    assert counts == [1, 1, 1, 1]
    assert len(stored_files()) == Counter.objects.get().last == 1


def test_a_form_that_is_changed_and_sent_again_loses_no_change(client):
    key = form_key()
    first = inquire(client, form_key=key)
    assert inquire(client, form_key=key, files=[sketch()]) == first
    assert Attachment.objects.get().event.inquiry == first
    assert inquire(client, form_key=key, description="Another machine.") != first


def test_a_failure_half_way_stores_nothing_and_the_form_can_be_sent_again(client, monkeypatch):
    def die(*args, **kwargs):
        raise DatabaseError

    key = form_key()
    with monkeypatch.context() as patch, pytest.raises(DatabaseError):
        patch.setattr(outbox, "tell_desk", die)
        send(client, form_key=key, files=[sketch()])
    assert not any(model.objects.exists() for model in (Inquiry, Event, Attachment, Mail))
    assert inquire(client, form_key=key, files=[sketch()]).reference.endswith("00001")


def test_with_an_unwritable_store_files_are_not_confirmed_but_the_text_can_be(client, unwritable):
    unwritable()
    response = send(client, files=[sketch()])
    assert response.status_code == 503
    assert "choose these files again : sketch.png" in text_of(response)
    assert 'value="Test Customer"' in response.text
    assert not Inquiry.objects.exists()
    inquire(client)
    assert outbox.send_due() == 1


def test_too_many_inquiries_get_a_429_that_keeps_the_form(client, settings):
    settings.RATE_LIMITS |= {"inquiry": 2, "upload": 1}
    assert send(client, email="wrong").status_code == 422
    inquire(client), inquire(client)
    response = send(client, files=[sketch()])
    assert response.status_code == 429
    assert f"wait {response['Retry-After']} s" in text_of(response)
    assert 'value="Test Customer"' in response.text
    assert 'name="keep"' in response.text
    assert send(client, email="wrong", files=[sketch()]).status_code == 429
    assert (Inquiry.objects.count(), len(stored_files())) == (2, 1)
    inquire(Client(REMOTE_ADDR="192.0.2.7"))


def test_the_blank_data_sheet_prints_and_is_limited(client, settings):
    settings.RATE_LIMITS["pdf"] = 1
    text = pdf_text(client.get("/inquiry/blank.pdf").content)
    for words in ("Company", "pre-series", "Belt now fitted", "Explanations and sketch", "2 of 2"):
        assert words in text
    assert client.get("/inquiry/blank.pdf").status_code == 429


def test_every_field_of_the_data_sheet_is_printed():
    sections = ("DRIVER", "DRIVEN", "RUNNING", "GEOMETRY", "IDLER", "CONDITIONS", "FURTHER")
    printed = [name for section in sections for name in getattr(data_sheet, section).split()]
    assert sorted(printed) == sorted(fields.DESIGN.keys() - {"sort", "limit"})
