"""The operator: accounts, settings and erasure."""

import io
import json
import os
import re

import pytest
from django.apps import apps
from django.contrib.auth.models import Group
from django.core import serializers
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, call_command
from django.db import connection
from django.test import Client
from pypdf import PdfReader

from config import environment
from drives.desk.mail import outbox
from drives.desk.models import Design, Mail
from drives.site import accounts
from drives.site.models import ApiKey, SiteSettings
from tests.desk import steps
from tests.desk.steps import act, inquire, picture, saved, sketch, stored_files, text_of

pytestmark = pytest.mark.django_db
SETTINGS = "/admin/site/sitesettings/1/change/"


def sign_in(client, password="correct horse", username="engineer", path="/accounts/login/"):
    return client.post(path, {"username": username, "password": password})


def test_the_first_start_prints_a_password_once(client, monkeypatch, capsys):
    monkeypatch.setattr(os, "execv", lambda *args: None)
    monkeypatch.setattr(connection, "close", lambda: None)
    call_command("serve")
    password = re.search(r"as admin with the password (\w{20})\n", capsys.readouterr().out)[1]
    call_command("serve")
    assert "password" not in capsys.readouterr().out
    assert sign_in(client, password, "admin").url == "/desk/"
    assert client.get("/admin/").status_code == 200


@pytest.mark.parametrize(
    ("group", "home", "statuses"),
    [
        (accounts.ENGINEERS, "/desk/", [200, 302, 302]),
        (accounts.CATALOGUE_MANAGERS, "/catalog/manage/", [403, 200, 403]),
    ],
)
def test_a_group_gives_what_its_members_need(admin_client, client, group, home, statuses):
    accounts.create_groups(), accounts.create_groups()
    account = {"username": "new", "password1": "correct horse", "password2": "correct horse"}
    admin_client.post(
        "/admin/auth/user/add/", account | {"groups": Group.objects.get(name=group).pk}
    )
    assert sign_in(client, username="new").url == home
    assert client.get(home).status_code == 200
    paths = ["/desk/", "/admin/catalog/pulley/", "/admin/auth/user/"]
    assert [client.get(path).status_code for path in paths] == statuses
    assert client.post("/accounts/logout/").url == "/"
    assert client.get(home).status_code == 302


@pytest.mark.parametrize("path", ["/accounts/login/", "/admin/login/"])
def test_login_is_throttled_and_a_reset_unlocks_it(client, engineer, settings, mailoutbox, path):
    settings.AXES_ENABLED = True
    assert [sign_in(client, "wrong", path=path).status_code for _ in range(5)] == [200] * 4 + [429]
    assert "Too many failed attempts" in text_of(sign_in(client))
    assert sign_in(Client(REMOTE_ADDR="192.0.2.7")).status_code == 302

    for address in ("nobody@example.com", engineer.email):
        assert client.post("/accounts/reset/", {"email": address}).url == "/accounts/reset/sent/"
    assert outbox.send_due() == 1
    link = re.search(f"{settings.SITE_URL}(/accounts/reset/.+)", mailoutbox[0].body)[1]
    new = dict.fromkeys(["new_password1", "new_password2"], "battery staple")
    assert client.post(client.get(link).url, new).url == "/accounts/reset/done/"
    assert "has been used" in text_of(Client().get(link))
    assert sign_in(client, "battery staple").url == "/desk/"


def test_attempts_with_many_names_are_limited_too(client, settings):
    settings.RATE_LIMITS["account"] = 2
    assert [sign_in(client, username=name).status_code for name in "abc"] == [200, 200, 429]
    assert client.post("/accounts/reset/", {"email": "a@example.com"}).status_code == 429
    assert client.get("/accounts/login/").status_code == 200


def test_the_settings_reach_pages_sheets_and_mail(admin_client, client, mailoutbox, typeset):
    typeset()
    assert admin_client.get("/admin/site/sitesettings/").url == SETTINGS
    assert admin_client.get(SETTINGS).status_code == 200
    entries = {
        "company_name": "Example Drives",
        "address": "1 Example Road",
        "imprint_url": "https://example.com/legal",
        "sheet_footer": "Our terms apply.",
        "results_for_engineers_only": "on",
    }
    logo = sketch("logo.jpg", picture("JPEG", size=(2000, 500)))
    assert admin_client.post(SETTINGS, entries | {"new_logo": logo}).status_code == 302
    admin_client.post(SETTINGS, entries)

    page = client.get("/", steps.DUTY).text
    for words in ("Example Drives", "1 Example Road", "example.com/legal", "data:image/png"):
        assert words in page
    assert "drives fit" not in page
    inquire(client)
    outbox.send_due()
    assert "1 Example Road" in mailoutbox[0].body
    sheet = mailoutbox[0].attachments[0].content
    assert "Our terms apply." in steps.pdf_text(sheet)
    assert PdfReader(io.BytesIO(sheet)).pages[0].images[0].image.size == (528, 132)

    refused = admin_client.post(SETTINGS, entries | {"new_logo": sketch("logo.png", b"<svg/>")})
    assert "not a PNG, JPEG or WebP" in refused.text
    admin_client.post(SETTINGS, entries | {"remove_logo": "on"})
    assert SiteSettings.objects.get().logo == ""


def test_an_api_key_is_shown_once(admin_client, engineer):
    response = admin_client.post("/admin/site/apikey/add/", {"user": engineer.pk, "name": "ERP"})
    key = re.search(r"bw_[\w-]+", response.text)[0]
    assert ApiKey.owner_of(key) == engineer
    assert key not in admin_client.get(f"/admin/site/apikey/{ApiKey.objects.get().pk}/change/").text
    assert key not in serializers.serialize("json", ApiKey.objects.all())


def test_the_admin_shows_mail_without_its_links(admin_client, inquiry):
    mail = Mail.objects.get()
    Mail.objects.update(state="refused")
    page = admin_client.get(f"/admin/desk/mail/{mail.pk}/change/").text
    assert mail.subject in page
    assert inquiry.token not in page
    admin_client.post("/admin/desk/mail/", {"action": "send_again", "_selected_action": mail.pk})
    assert outbox.send_due() == 1


@pytest.mark.parametrize("value", ["Sales <sales@example.com>", "sales", "a@b,c@d"])
def test_a_wrong_mail_setting_stops_the_start(monkeypatch, value):
    monkeypatch.setenv("SETTING", value)
    for read in (environment.address, lambda name: environment.choice(name, ["tls"])):
        with pytest.raises(ImproperlyConfigured, match="SETTING"):
            read("SETTING")


def test_erasing_a_customer(client, desk, settings, tmp_path):
    settings.EMAIL_BACKEND = "drives.site.backends.MailFiles"
    settings.EMAIL_FILE_PATH = tmp_path / "mail"
    texts = ["company", "contact_name", "phone", "department", "street", "city", "fitted_belt"]
    texts += ["fitted_make", "description", "project", "remarks", "exposure_details"]
    private = dict.fromkeys(texts, "Private") | {"email": "private@example.com"}
    first, second = (inquire(client, **private, files=[sketch("Private.png")]) for _ in range(2))
    act(desk, first, "note", "Private")
    act(desk, first, "question", "Private")
    client.post(first.private_path, {"text": "Private", "files": [sketch()]})
    wanted = steps.DRIVE | {"project": "Private"}
    steps.released(desk, saved(desk, wanted, inquiry=first.reference, title="Private"))
    other = inquire(client, files=[sketch()])
    outbox.send_due()

    def traces():
        rows = [row for model in apps.all_models["desk"].values() for row in model.objects.all()]
        stored = json.loads(serializers.serialize("json", rows))
        return [row["model"] for row in stored if "private" in str(row).lower()]

    call_command("erase_customer", "PRIVATE@example.com")
    assert traces()
    call_command("erase_customer", "PRIVATE@example.com", "--yes")
    assert not traces()
    assert len(stored_files()) == len(list(settings.EMAIL_FILE_PATH.iterdir())) == 1
    assert [client.get(one.private_path).status_code for one in (first, second)] == [404, 404]
    assert "Müller" in client.get(other.private_path).text
    assert "Personal data erased" in text_of(desk.get(first.get_absolute_url()))
    assert act(desk, first, "question", "Still there?").status_code == 409
    assert steps.save(desk, inquiry=first.reference).status_code == 422
    with pytest.raises(CommandError, match="Nothing is stored"):
        call_command("erase_customer", "private@example.com", "--yes")


def test_erasing_by_reference(desk, inquiry):
    design = saved(desk)
    steps.released(desk, design)
    for reference in (inquiry.reference, design.reference):
        call_command("erase_customer", reference, "--yes")
    assert not stored_files()
    assert not Design.objects.exists()


def test_reloading_the_page_of_a_new_key_makes_no_second(admin_client, engineer):
    def add(token):
        data = {"user": engineer.pk, "name": "ERP", "csrfmiddlewaretoken": token}
        return admin_client.post("/admin/site/apikey/add/", data, follow=True).text

    key = re.search(r"bw_[\w-]+", add("first showing"))[0]
    again = add("first showing")
    assert "has been made already" in again and "bw_" not in again
    assert (ApiKey.objects.count(), ApiKey.owner_of(key)) == (1, engineer)
    assert "bw_" in add("second showing")
