"""A record with many contacts, a long list, and two inquiries that change places."""

import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest
from django.db import connection

from drives.desk.models import Attachment
from drives.sales import customers
from drives.sales.models import Contact, Customer
from tests.desk.steps import inquire, sketch, text_of
from tests.sales.steps import filed, opened, record


def test_a_record_with_hundreds_of_contacts_is_saved_page_by_page(desk):
    customer = Customer(company="Large works")
    customers.save(customer, *(Contact(key=f"{n:032}", name=f"Buyer {n}") for n in range(647)))
    form = record(desk, customer).type("customer", note="Large").row(-1, "contact", name="New")
    last_page = opened(desk, form.save(go_to_page="13").url)
    for _click in range(2):
        last_page.row(-2, "contact", department="Stores").save()
    customer.refresh_from_db()
    assert (customer.note, customer.contacts.count()) == ("Large", 648)
    assert customer.contacts.get(department="Stores").name == "New"
    assert "buyer 300" in customer.search_text


def test_too_many_ticked_rows_are_answered_with_the_limit(client, desk):
    rows = "".join(f"M{n};3;1450\n" for n in range(1200))
    inquiry = inquire(client, files=[sketch("list.csv", f"Name;Power;n1\n{rows}".encode())])
    path = f"{inquiry.get_absolute_url()}positions/list/?file={Attachment.objects.get().pk}"
    response = desk.post(path, {"row": range(1, 1201)})
    assert (response.status_code, inquiry.positions.count()) == (422, 1)
    assert "200 positions" in text_of(response)


@pytest.mark.skipif(connection.vendor != "postgresql", reason="SQLite has one writer at a time.")
@pytest.mark.django_db(transaction=True)
def test_two_inquiries_change_places_at_once(client, desk, engineer, monkeypatch):
    inquiries = [inquire(client, company=name) for name in ("North", "South")]
    wanted = [filed(desk, inquiry) for inquiry in inquiries][::-1]
    halfway, forget = threading.Barrier(2), customers.forget

    def forget_and_wait(*arguments):
        forget(*arguments)
        with suppress(threading.BrokenBarrierError):
            halfway.wait(timeout=1)

    def refile(inquiry, customer):
        try:
            customers.assign(inquiry, customer, engineer)
        finally:
            connection.close()

    monkeypatch.setattr(customers, "forget", forget_and_wait)
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(refile, inquiries, wanted))
    assert [Customer.of(inquiry) for inquiry in inquiries] == wanted
