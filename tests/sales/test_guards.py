"""Who sees what, and text that stays text."""

import io
import re

import openpyxl
import pytest

from drives.desk.mail import outbox
from drives.sales.urls import urlpatterns
from tests.desk.steps import inquire, pdf_text, text_of
from tests.sales import steps
from tests.sales.steps import accept, download, editor, file_under, record, state_of

pytestmark = pytest.mark.django_db
AT_THE_DESK = [route for route in urlpatterns if str(route.pattern).startswith("desk/")]


@pytest.mark.parametrize("route", AT_THE_DESK, ids=lambda route: route.name)
def test_the_desk_is_for_engineers(client, route, django_user_model):
    path = "/" + re.sub(r"<[^>]+>", "1", str(route.pattern))
    method = client.post if route.name in ("assign", "create", "reorder") else client.get
    stranger = method(path)
    assert stranger.status_code == 403 or stranger.url.startswith("/accounts/login/")
    client.force_login(django_user_model.objects.create_user("visitor", is_staff=True))
    assert method(path).status_code == 403


def test_a_draft_is_not_the_customers_to_see(client, inquiry, offer):
    assert str(offer) not in client.get(inquiry.private_path).text
    for path in (
        offer.current.private_path,
        *(download(offer.current, s) for s in ("pdf", "xlsx")),
    ):
        assert client.get(path).status_code == 404


@pytest.mark.parametrize("filed", [False, True])
def test_a_stranger_with_a_known_address_gains_nothing(
    client, desk, inquiry, customer, sent, filed
):
    stranger = inquire(client, **steps.ADDRESS)
    if filed:
        file_under(desk, stranger, customer.pk)
    page = client.get(stranger.private_path).text
    for secret in (customer.number, sent.offer, inquiry, inquiry.token, f"{sent.net:.2f}"):
        assert str(secret) not in page
    for path in (sent.private_path, download(sent), download(sent, "xlsx")):
        assert client.get(path).status_code == 200
        assert client.get(path.replace(inquiry.token, stranger.token)).status_code == 404
    tried = sent.private_path.replace(inquiry.token, stranger.token)
    assert client.post(tried, {"order_number": "1"}).status_code == 404
    assert state_of(sent.offer) == "sent"


def test_cost_margin_and_notes_are_for_engineers(client, desk, inquiry, customer, sent, mailoutbox):
    record(desk, customer).type("customer", note="Pays late").save()
    accept(client, sent)
    outbox.send_due()
    book = openpyxl.load_workbook(io.BytesIO(client.get(download(sent, "xlsx")).content))
    seen = [
        *(text_of(client.get(path)) for path in (inquiry.private_path, sent.private_path)),
        text_of(desk.get(sent.private_path)),
        client.get(download(sent)).getvalue().decode(),
        *(str(list(sheet.values)) for sheet in book),
        *(mail.body for mail in mailoutbox),
    ]
    # Three of each part that has a cost: 3 × (23.17 + 19.93 + 37.77).
    assert "Cost 242.61 EUR" in text_of(desk.get(sent.get_absolute_url()))
    for secret in ("23.17", "69.51", "242.61", "Margin", "Pays late"):
        assert not any(secret in text for text in seen), secret
    page = client.get(sent.private_path)
    assert "noindex" in page["X-Robots-Tag"]
    assert "no-store" in page["Cache-Control"]


def test_typed_text_stays_text(client, desk, inquiry, customer, offer, mailoutbox, typeset):
    typeset()
    typed = '<b>A & B</b> {{ 7 }} "x"\r\nBcc: x@example.com'
    words = " ".join(typed.split())
    record(desk, customer).type("customer", company=typed).row(0, "contact", name=typed).save()
    form = editor(desk, offer).type(company=typed, terms=typed, their_reference=typed)
    form.row(-1, designation=typed, unit_price="1", remark=typed).save()
    editing = editor(desk, offer).response
    sent = steps.sent(desk, offer, text=typed)
    accept(client, sent, typed)
    paths = ["/desk/offers/", "/desk/customers/", "/desk/?q=Bcc", customer.get_absolute_url()]
    paths += [inquiry.get_absolute_url(), inquiry.private_path, sent.private_path]
    for page in (editing, *map(desk.get, [*paths, offer.get_absolute_url()])):
        assert "<b>A &" not in page.text
        assert words in text_of(page)
    assert words in pdf_text(client.get(download(sent)).getvalue())
    outbox.send_due()
    assert all(mail.message()["Bcc"] is None for mail in mailoutbox)
    assert any(words in mail.subject for mail in mailoutbox)
