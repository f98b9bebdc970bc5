"""Erasing a customer takes their record and their offers, but for the accepted letter."""

import io
from datetime import timedelta

import pytest
from django.apps import apps
from django.core.management import call_command
from django.utils import timezone

from drives.sales.models import Customer, Offer
from tests.desk.steps import inquire, stored_files, text_of
from tests.sales import steps
from tests.sales.steps import accept, download, editor, file_under, record, revised

pytestmark = pytest.mark.django_db
PERSONAL = ("Test Customer", "example.com", "Werkstra", "xter", "624711", "62-4711", "secret")


def erase(who, *options):
    call_command("erase_customer", str(who), *options, stdout=(out := io.StringIO()))
    return out.getvalue()


def all_rows():
    tables = (model for app in ("desk", "sales") for model in apps.get_app_config(app).get_models())
    return str([list(table.objects.values_list()) for table in tables]).lower()


@pytest.fixture
def second(desk, customer, offer):
    """The second revision, with the customer's words in every text that an engineer can type."""
    record(desk, customer).type("customer", note="secret").save()
    form = editor(desk, offer).row(0, remark="secret", lead_time="secret")
    form.row(1, remark="secret", left_out="on")
    form.type(**dict.fromkeys(["their_reference", "introduction", "terms", "lead_time"], "secret"))
    form.save()
    steps.sent(desk, offer, text="secret")
    revised(desk, offer)
    return steps.sent(desk, offer)


@pytest.mark.parametrize("by", ["address", "number", "reference"])
def test_nothing_stays_of_an_offer_that_was_not_accepted(client, inquiry, customer, second, by):
    who = {"address": "Customer@example.com", "number": "c-00001", "reference": inquiry}[by]
    assert str(second.offer) in erase(who)
    assert Offer.objects.exists()
    erase(who, "--yes")
    assert (Offer.objects.count(), Customer.objects.count(), stored_files()) == (0, 0, [])
    assert not [word for word in (*PERSONAL, "ller") if word.lower() in all_rows()]
    assert client.get(second.private_path).status_code == 404


def test_the_accepted_letter_stays_for_six_years(client, desk, inquiry, offer, second):
    accept(client, second)
    pdf, until = client.get(download(second)).getvalue(), f"{timezone.localdate().year + 6}-12-31"
    assert f"kept until {until}" in erase("customer@example.com", "--yes")
    assert not [word for word in PERSONAL if word.lower() in all_rows()]
    assert [path.read_bytes() for path in stored_files()] == [pdf]
    assert client.get(download(second)).status_code == 404
    assert desk.get(f"{offer.get_absolute_url()}2.pdf").getvalue() == pdf
    page = text_of(desk.get(offer.get_absolute_url()))
    assert all(words in page for words in ("PO-77", f"{second.net:.2f} EUR", until))
    assert str(offer) not in desk.get("/desk/", {"q": "Müller"}).text

    erase(offer, "--yes")
    assert Offer.objects.exists()
    Offer.objects.update(accepted_at=timezone.now() - timedelta(days=7 * 366))
    erase(offer, "--yes")
    assert (Offer.objects.count(), stored_files()) == (0, [])


def test_one_person_goes_and_their_colleague_stays(client, desk, customer):
    file_under(desk, inquire(client, contact_name="Buyer", email="buyer@example.org"), customer.pk)
    record(desk, customer).row(-1, "contact", name="Fitter", email="fitter@example.org").save()
    erase("customer@example.com", "--yes")
    erase("fitter@example.org", "--yes")
    assert [str(one) for one in Customer.objects.get().contacts.all()] == ["Buyer"]
    assert not [word for word in ("test customer", "fitter", "624711") if word in all_rows()]
