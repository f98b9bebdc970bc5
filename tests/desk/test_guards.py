"""Who sees what, and text that stays text."""

import csv
import io

import pytest
from django.test import Client

from drives.desk.mail import outbox
from drives.desk.models import Attachment, Inquiry
from drives.desk.urls import desk as desk_routes
from tests.desk import steps
from tests.desk.steps import act, inquire, pdf_text, released, saved, sheet_path, text_of

pytestmark = pytest.mark.django_db


def test_a_customer_sees_only_their_own_inquiry(client, desk, inquiry, design):
    revision, file = released(desk, design), Attachment.objects.get()
    other = inquire(client, company="Another company")
    assert "Müller" not in client.get(other.private_path).text
    for own, status in ((inquiry, 200), (other, 404)):
        assert client.get(f"{own.private_path}files/{file.pk}/").status_code == status
        for suffix in ("pdf", "csv", "dxf"):
            assert client.get(sheet_path(own, revision, suffix)).status_code == status
    for guess in (inquiry.reference, inquiry.pk, inquiry.token[:-1], inquiry.token.swapcase()):
        assert client.get(f"/inquiries/{guess}/").status_code == 404


def test_a_customer_sees_neither_notes_nor_unreleased_designs(client, desk, inquiry, mailoutbox):
    act(desk, inquiry, "note", "Pays late.")
    design = saved(desk, inquiry=inquiry.reference, title="Cheap variant")
    assert client.get(f"{inquiry.private_path}{design}/1.pdf").status_code == 404
    assert design.designation not in client.get(inquiry.private_path).text

    released(desk, design)
    draft = saved(desk, steps.DRIVE | {"belt_width_mm": 50}, design=design.reference, version=1)
    assert client.get(f"{inquiry.private_path}{design}/2.csv").status_code == 404
    outbox.send_due()
    page = client.get(inquiry.private_path)
    seen = page.text + "".join(mail.body for mail in mailoutbox)
    assert design.designation in seen
    for secret in ("Pays late", "Cheap variant", draft.designation):
        assert secret not in seen
    assert "noindex" in page["X-Robots-Tag"]
    assert "no-store" in page["Cache-Control"]
    assert page["Referrer-Policy"] == "same-origin"


@pytest.mark.parametrize("route", desk_routes, ids=lambda route: route.name)
def test_the_desk_is_for_engineers(client, route, django_user_model):
    path = f"/desk/{route.pattern}"
    for placeholder in ("<slug:reference>", "<int:pk>", "<int:version>", "<slug:suffix>"):
        path = path.replace(placeholder, "1")
    method = client.post if route.name in ("save", "copy") else client.get
    stranger = method(path)
    assert stranger.status_code == 403 or stranger.url.startswith("/accounts/login/")
    client.force_login(django_user_model.objects.create_user("visitor", is_staff=True))
    assert method(path).status_code == 403


def test_a_reference_in_the_address_tells_a_stranger_nothing(client, desk, inquiry):
    query = steps.DUTY | {"inquiry": inquiry.reference}
    assert "Müller" in desk.get("/", query).text
    assert "Müller" not in client.get("/", query).text
    assert "/desk/save/" not in client.get("/", query).text
    assert desk.get("/", query | {"inquiry": "\x00", "design": "x" * 500}).status_code == 200


@pytest.mark.parametrize("lost", ["csrf cookie", "session"])
def test_an_expired_desk_form_gives_its_text_back(engineer, inquiry, lost):
    browser = Client(enforce_csrf_checks=lost == "csrf cookie")
    if lost != "session":
        browser.force_login(engineer)
    response = act(browser, inquiry, "note", "A long <note>.")
    assert response.status_code == 403
    assert "A long &lt;note&gt;." in response.text
    assert inquiry.events.count() == 1


def test_the_content_security_policy_is_strict(client, desk, inquiry):
    for page in (client.get("/inquiry/"), client.get(inquiry.private_path), desk.get("/desk/")):
        assert "default-src 'self'" in page["Content-Security-Policy"]
        assert "unsafe" not in page["Content-Security-Policy"]


def test_a_company_name_stays_text_everywhere(client, desk, settings, mailoutbox):
    settings.MAIL_DESK = "desk@example.com"
    typed = '=1+1 <b>A & B</b> {{ 7 }}\r\nBcc: "x"@example.com'
    name = " ".join(typed.split())
    inquiry = inquire(client, company=typed, **steps.DUTY)
    design = saved(desk, inquiry=inquiry.reference)
    revision = released(desk, design)

    paths = ["/desk/", "/desk/designs/", inquiry.get_absolute_url(), design.get_absolute_url()]
    for path in [*paths, inquiry.private_path, f"/?inquiry={inquiry}"]:
        page = desk.get(path)
        assert "<b>A &" not in page.text
        assert name in text_of(page)

    assert name in pdf_text(client.get(sheet_path(inquiry, revision)).getvalue())
    assert name in pdf_text(client.get(f"{inquiry.private_path}data-sheet.pdf").content)
    table = client.get(sheet_path(inquiry, revision, "csv")).content.decode("utf-16")
    _heads, *rows = csv.reader(io.StringIO(table), csv.excel_tab)
    assert {row[-1] for row in rows} == {f"'{name}"}

    outbox.send_due()
    confirmation, notice, _release = mailoutbox
    assert name in confirmation.body
    assert notice.subject.endswith(name)
    assert notice.recipients() == ["desk@example.com"]
    assert notice.message()["Bcc"] is None
    assert Inquiry.objects.get().company == name
