"""Customers' records, the suggested match and the reorder."""

import pytest
from django.utils.html import escape

from catalog.models import Article, Profile
from drives.desk.inbox import inquiries
from drives.desk.models import Inquiry
from drives.desk.releasing import releases
from drives.desk.texts import form_key
from drives.sales import matches
from drives.sales.models import Customer, Offer
from tests.desk import steps as desk_steps
from tests.desk.steps import inquire, text_of
from tests.sales.steps import drafted, file_under, filed, opened, record

pytestmark = pytest.mark.django_db
OTHER = {"company": "Other works", "contact_name": "Other Person", "email": "other@example.org"}


def test_a_record_is_made_once_from_an_inquiry(desk, inquiry, customer, offer):
    assert filed(desk, inquiry) == customer
    page = text_of(desk.get(customer.get_absolute_url()))
    for words in (
        "C-00001",
        "37671 Höxter",
        "customer@example.com",
        inquiry,
        offer,
        f"{inquiry}-1",
    ):
        assert str(words) in page


def test_a_contact_is_corrected_with_the_inquiry_that_brought_it(desk, engineer, inquiry, customer):
    customer.contacts.update(phone="0800 123456")
    inquiries.correct(inquiry, engineer, {"email": "right@example.com", "phone": "05271 99999"})
    [contact] = customer.contacts.all()
    assert (contact.email_key, contact.phone) == ("right@example.com", "0800 123456")


def test_a_person_who_is_named_later_becomes_a_contact(desk, engineer):
    inquiry = desk_steps.enter(desk)
    customer = filed(desk, inquiry)
    assert not customer.contacts.exists()
    inquiries.correct(inquiry, engineer, {"contact_name": "Test Caller"})
    assert [one.name for one in customer.contacts.all()] == ["Test Caller"]


def test_numbers_are_given_or_typed_and_never_shared(desk):
    def new(**typed):
        return opened(desk, "/desk/customers/new/").type("customer", company="Works", **typed)

    new(number="c-00001").save()
    twice = new()
    assert twice.save().url == twice.save().url
    assert "Works has this number already." in text_of(new(number="C-00002").post())
    assert new(number="A-2026-00001").post().status_code == 422
    assert [one.number for one in Customer.objects.order_by("pk")] == ["C-00001", "C-00002"]


def test_contacts_are_added_and_removed(desk, customer):
    nameless = record(desk, customer).row(-1, "contact", phone="0221 555 01").post()
    assert nameless.status_code == 422
    record(desk, customer).row(0, "contact", remove="on").row(-1, "contact", name="Buyer").save()
    customer.refresh_from_db()
    assert [str(one) for one in customer.contacts.all()] == ["Buyer"]
    assert "example.com" not in customer.search_text


@pytest.mark.parametrize(
    ("entries", "reasons"),
    [
        ({"email": "Customer@EXAMPLE.com"}, ["same email address"]),
        ({"phone": "05271/624711"}, ["same telephone number"]),
        ({"company": "MUELLER Foerdertechnik GmbH & Co. KG"}, ["same company name"]),
        ({"company": "Müller Pumpen", "phone": "05271 62-0"}, []),
    ],
)
def test_the_match_is_only_suggested(client, desk, customer, entries, reasons):
    new = inquire(client, **OTHER | entries)
    assert matches.suggestions(new) == [(customer, reasons)] * len(reasons)
    assert ("File here" in desk.get(new.get_absolute_url()).text) == bool(reasons)
    assert Customer.of(new) is None


def test_the_usual_discount_comes_and_goes_with_the_record(client, desk, customer):
    record(desk, customer).type("customer", discount_pct="12").save()
    new = inquire(client, **OTHER)
    offer = drafted(desk, new)

    def terms():
        draft = offer.newest()
        return draft.customer_number, draft.discount_pct, draft.city, customer.contacts.count()

    file_under(desk, new, customer.pk)
    assert terms() == ("C-00001", 12, "37671 Höxter", 2)
    record(desk, customer).type("customer", number="40100").save()
    assert terms()[0] == "40100"
    file_under(desk, new, "none")
    assert terms() == ("", 0, "", 1)


def test_an_inquiry_begun_on_the_record_is_filed_there(desk, customer):
    path = customer.contacts.get().new_inquiry_path()
    assert escape(path) in desk.get(customer.get_absolute_url()).text
    form = opened(desk, path)
    form.save(description="Two spare belts")
    new = Inquiry.objects.latest("pk")
    assert (Customer.of(new), new.email, new.city) == (
        customer,
        "customer@example.com",
        "37671 Höxter",
    )


def reorder(desk, customer, drive, quantity="5", key=None):
    path = f"{customer.get_absolute_url()}reorder/{drive.pk}/"
    return desk.post(path, {"quantity": quantity, "form_key": key or form_key()})


def test_a_reorder_is_one_step_to_a_draft_at_todays_prices(desk, inquiry, customer):
    record(desk, customer).type("customer", discount_pct="12").save()
    Article.objects.update(price=50)
    drive, key = inquiry.designs.get().newest(), form_key()
    answers = [reorder(desk, customer, drive, key=key) for _click in range(2)]
    offer = Offer.objects.get()
    assert {one.url for one in answers} == {f"{offer.get_absolute_url()}edit/"}
    belt, new = offer.current.lines.first(), offer.inquiry
    assert (belt.designation, belt.quantity, belt.unit_price) == (
        drive.answer["designation"],
        5,
        50,
    )
    assert (offer.current.discount_pct, Customer.of(new), new.mails.count()) == (12, customer, 0)
    assert new.token != inquiry.token
    assert new.positions.get().state == "ready"


def test_what_cannot_be_reordered_says_why(client, desk, inquiry, customer, engineer):
    drive = inquiry.designs.get().newest()
    assert "Quantity: " in text_of(reorder(desk, customer, drive, "many"))
    stranger = filed(desk, inquire(client, **OTHER))
    assert reorder(desk, stranger, drive).status_code == 409

    profile = Profile.objects.get(slug=desk_steps.DRIVE["profile"])
    profile.slug = "renamed"
    profile.save()
    assert "no longer has this drive" in text_of(reorder(desk, customer, drive))
    releases.withdraw(drive, engineer, "Wrong speed")
    assert "replaced or withdrawn" in text_of(reorder(desk, customer, drive))
    assert (Inquiry.objects.count(), Offer.objects.count()) == (2, 0)
