"""An engineer takes an inquiry down, corrects it and follows it up."""

import re
from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from drives.desk.mail import outbox
from drives.desk.models import Attachment, Inquiry, Mail
from drives.desk.texts import form_key
from drives.desk.urls import working
from tests.desk import steps
from tests.desk.steps import DUTY, act, correct, enter, inquire, picture, sketch, text_of

pytestmark = pytest.mark.django_db


def contact_form(desk, inquiry):
    page = desk.get(f"{inquiry.get_absolute_url()}contact/")
    shown = {field.name: field.value() or "" for field in page.context["inquiry_form"]}
    return shown | {f"initial-{name}": value for name, value in shown.items()}


def test_a_call_needs_no_address_sends_no_mail_and_is_the_engineers(desk, engineer, settings):
    settings.MAIL_DESK, key = "desk@example.com", form_key()
    first, again = (enter(desk, form_key=key, **DUTY, drive_quantity="3") for _click in range(2))
    assert first == again
    assert (first.assignee, first.status, first.source) == (engineer, "in_work", "phone")
    assert [(one.quantity, one.request) for one in first.positions.all()] == [(3, DUTY)]
    enter(desk, email="customer@example.com")
    assert "no mail goes out" in text_of(desk.get(act(desk, first, "question", "Shafts?").url))
    steps.released(desk, steps.saved(desk, inquiry=first.reference))
    assert not Mail.objects.exists()


def test_with_the_tick_the_customer_gets_the_link_in_their_language(desk, mailoutbox):
    inquiry = enter(desk, email="customer@example.com", mail="on", language="de")
    outbox.send_due()
    [mail] = mailoutbox
    assert mail.body.startswith("Sehr geehrte Damen und Herren,")
    assert inquiry.private_path in mail.body


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ({"company": ""}, "Give the company or the contact person"),
        ({"mail": "on"}, "A mail needs an address"),
        ({"power_kw": "11 mm"}, "Power :"),
        ({"drive_quantity": "0"}, "Number of drives :"),
        ({"part": "TB 1610", "quantity": "some"}, "Part 1 : Quantity:"),
        ({"part": "", "quantity": "2"}, "Name the part"),
    ],
)
def test_a_wrong_entry_is_named_and_nothing_is_lost(desk, entries, message):
    data = {"company": "Mill", "phone": "05271 621", "files": [sketch()], **entries}
    response = desk.post("/desk/inquiries/new/", data)
    assert response.status_code == 422
    assert message in text_of(response)
    assert 'value="05271 621"' in response.text and 'name="keep"' in response.text
    assert not Inquiry.objects.exists()


def test_the_form_is_guarded_against_other_sites(engineer):
    browser = Client(enforce_csrf_checks=True)
    browser.force_login(engineer)
    assert browser.post("/desk/inquiries/new/", {"company": "Mill"}).status_code == 403


@pytest.mark.parametrize("route", working, ids=lambda route: route.name)
def test_every_page_is_for_engineers(client, route, django_user_model):
    path = "/desk/" + re.sub(r"<.*?>", "1", str(route.pattern))
    method = client.post if route.name in ("design_all", "change_position") else client.get
    stranger = method(path)
    assert stranger.status_code == 403 or stranger.url.startswith("/accounts/login/")
    client.force_login(django_user_model.objects.create_user("visitor", is_staff=True))
    assert method(path).status_code == 403


def test_a_corrected_duty_is_the_one_that_is_used(client, desk):
    inquiry = inquire(client, **DUTY | {"power_kw": 11})
    assert correct(desk, inquiry.positions.get(), power_kw="15").status_code == 302
    page = desk.get(inquiry.get_absolute_url())
    found = page.context["triage"].candidates
    requests = [card.request for card in found["cards"]] + [row["request"] for row in found["best"]]
    assert {request["power_kw"] for request in requests} == {15}
    assert "power_kw=15&" in page.context["triage"].data_sheet_path
    assert "Power: 11 kW → 15 kW" in text_of(page)
    assert "Power 11 kW" in text_of(page).partition("As the customer sent it")[2]
    assert "15 kW" in text_of(desk.get("/desk/"))
    assert "15 kW" in text_of(client.get(inquiry.private_path))
    assert Inquiry.objects.get().request["power_kw"] == 11


def test_a_design_from_before_a_correction_is_not_released(desk, inquiry):
    design = steps.saved(desk, steps.DRIVE | {"hours_per_day": 24}, inquiry=inquiry.reference)
    correct(desk, inquiry.positions.get(), power_kw="15")
    assert inquiry.positions.get().state == "open"
    refused = steps.release(desk, design)
    assert "not calculated for the position's duty (Power)" in text_of(refused)
    again = refused.context["corrected"]
    assert again == steps.DRIVE | {"hours_per_day": 24, "power_kw": 15}
    assert steps.released(desk, steps.saved(desk, again, design=design.reference, version=1)).number


def test_a_correction_that_the_design_has_already_leaves_it_released(desk, inquiry):
    steps.released(
        desk, steps.saved(desk, steps.DRIVE | {"power_kw": 19}, inquiry=inquiry.reference)
    )
    correct(desk, inquiry.positions.get(), power_kw="19")
    assert (inquiry.positions.get().state, Inquiry.objects.get().status) == ("released", "answered")


@pytest.mark.parametrize("language", ["en", "de"])
def test_saving_the_form_as_it_is_changes_nothing(client, desk, language):
    more = {
        "power_kw": "25 hp",
        "driver_shaft_mm": '1 1/8"',
        "exposure": ["oil"],
        "interpolate": "no",
    }
    position = inquire(client, **DUTY | more, profiles=["omega-hp-8m"]).positions.get()
    headers = {"Accept-Language": language}
    shown = desk.get(steps.position_path(position), headers=headers).context["form"].data
    assert desk.post(steps.position_path(position), shown | {"version": 1}, headers=headers).url
    assert not position.inquiry.events.filter(kind="corrected").exists()


def test_two_engineers_cannot_overwrite_a_duty(desk, colleague, inquiry):
    opened = inquiry.positions.get()
    assert [correct(desk, opened, power_kw="15").status_code for _click in range(2)] == [302, 302]
    assert correct(colleague, opened, hours_per_day="24").status_code == 302
    response = correct(colleague, opened, power_kw="22")
    assert response.status_code == 409
    assert 'value="22"' in response.text
    assert inquiry.positions.get().request == DUTY | {"power_kw": 15, "hours_per_day": 24}


def test_corrected_contact_details(client, desk, colleague, inquiry, mailoutbox):
    path = f"{inquiry.get_absolute_url()}contact/"
    mine, theirs = contact_form(desk, inquiry), contact_form(colleague, inquiry)
    desk.post(path, mine | {"email": "right@example.com", "new_link": "on", "mail": "on"})
    colleague.post(path, theirs | {"phone": "05271 621"})
    now = Inquiry.objects.get()
    assert (now.email, now.phone) == ("right@example.com", "05271 621")
    page = text_of(desk.get(now.get_absolute_url()))
    assert "Email address: customer@example.com → right@example.com" in page
    assert "Email address customer@example.com" in page.partition("As the customer sent it")[2]
    assert [client.get(one.private_path).status_code for one in (inquiry, now)] == [404, 200]
    outbox.send_due()
    assert {tuple(mail.to) for mail in mailoutbox} == {("right@example.com",)}
    assert all(now.token in mail.body for mail in mailoutbox)


def test_a_reply_is_unread_until_its_engineer_opens_it(client, desk, colleague, inquiry):
    def marked():
        unread = desk.get("/desk/?status=unread")
        assert ("Unread 1" in text_of(unread)) == bool(unread.context["rows"])
        return "unread reply" in desk.get("/desk/").text

    act(desk, inquiry, "question", "Which shafts?")
    assert not marked()
    client.post(inquiry.private_path, {"text": "42 mm"})
    colleague.get(inquiry.get_absolute_url())
    assert marked()
    assert 'id="unread"' in desk.get(inquiry.get_absolute_url()).text
    assert not marked()


@pytest.mark.parametrize(
    ("days", "status", "mark"),
    [
        (-1, "waiting", "follow-up overdue"),
        (0, "new", "follow up today"),
        (1, "new", ""),
        (-1, "closed", ""),
    ],
)
def test_follow_ups(desk, inquiry, days, status, mark):
    day = timezone.localdate() + timedelta(days)
    act(desk, inquiry, "status", status=status, version=1, follow_up_on=day.isoformat())
    page = text_of(desk.get("/desk/?status=all"))
    assert [one for one in ("follow-up overdue", "follow up today") if one in page] == [mark][
        : bool(mark)
    ]
    assert len(desk.get("/desk/?status=due").context["rows"]) == bool(mark)
    assert f"Follow-up changed: {day}" in text_of(desk.get(inquiry.get_absolute_url()))


def test_back_change_a_file_and_send_again(client, desk):
    key, right = form_key(), picture(colour="green")
    first = inquire(
        client, form_key=key, files=[sketch("plan.png"), sketch("b.gif", picture("GIF"))]
    )
    files = [sketch("plan.png", right), sketch("b.gif", picture("GIF"))]
    assert inquire(client, form_key=key, files=files) == inquire(client, form_key=key) == first
    assert sorted(path.read_bytes() for path in steps.stored_files()) == [picture("GIF"), right]
    assert Attachment.objects.count() == 2
