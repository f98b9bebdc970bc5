"""Keeping customers' records, and saying whose an inquiry is."""

import re
from collections.abc import Mapping

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from drives.desk import texts
from drives.desk.inbox import inquiries, search
from drives.desk.models import Counter, Event, Inquiry
from drives.sales import drafting, matches
from drives.sales.models import Assignment, Contact, Customer, OfferRevision
from drives.site import addresses

# An inquiry's fields, and what a contact calls them.
PERSON = {"contact_name": "name", "department": "department", "email": "email", "phone": "phone"}


def free_number() -> str:
    """Call it in the transaction that uses the number. It passes over those typed by hand."""
    counter, _new = Counter.objects.select_for_update().get_or_create(series="C")
    counter.last += 1
    while Customer.objects.filter(number=str(counter)).exists():
        counter.last += 1
    counter.save()
    return str(counter)


def number_problem(number: str) -> str:
    """`erase_customer` takes a number, an address or a reference, and must tell them apart."""
    if "@" in number or re.match(r"[ADQ]-[0-9]{4}-", number):
        return _("This could be taken for a reference or an address.")
    return ""


@transaction.atomic
def save(customer: Customer, *contacts: Contact) -> None:
    """With new or changed contacts, and all that the record is found by."""
    customer.number = customer.number or free_number()
    customer.save()
    renumber_drafts(customer)
    others = customer.contacts.exclude(pk__in=[contact.pk for contact in contacts if contact.pk])
    set_keys(customer, [*others, *contacts])
    for contact in contacts:
        contact.customer = customer
        contact.save()
    customer.save(update_fields=["company_key", "search_text"])


def renumber_drafts(customer: Customer) -> None:
    drafts = OfferRevision.objects.filter(
        offer__inquiry__assignment__customer=customer, sent_at=None
    )
    renumbered = drafts.exclude(customer_number=customer.number)
    renumbered.update(customer_number=customer.number, stamp=texts.form_key())


def set_keys(customer: Customer, contacts: list[Contact]) -> None:
    """What a record and all its contacts are found by. It saves nothing."""
    words = [customer.number, customer.company, customer.street, customer.city, customer.note]
    for contact in contacts:
        contact.email_key = addresses.canonical(contact.email)
        contact.phone_key = matches.phone_key(contact.phone)
        words += [contact.name, contact.department, contact.email, contact.phone]
        words.append(search.phone_digits(contact.phone))
    customer.company_key = matches.company_key(customer.company)
    customer.search_text = search.text_of(words)


def locked(customer: Customer) -> Customer:
    """As it is now. It stays locked until the transaction ends."""
    return Customer.objects.select_for_update().get(pk=customer.pk)


def create_from(inquiry: Inquiry, user: User) -> Customer:
    """The record that the inquiry has by now, or else a new one from its contact details."""
    with inquiries.locked(inquiry) as inquiry:
        if not (customer := Customer.of(inquiry)):
            customer = Customer(
                company=inquiry.customer_name, street=inquiry.street, city=inquiry.city
            )
            save(customer)
            _assign(inquiry, customer, user)
    return customer


def assign(inquiry: Inquiry, customer: Customer | None, user: User) -> None:
    with inquiries.locked(inquiry) as inquiry:
        _assign(inquiry, customer, user)


def _assign(inquiry: Inquiry, customer: Customer | None, user: User) -> None:
    before = Customer.of(inquiry)
    if before == customer:
        return
    # Always in the same order: two inquiries may be changing places at this moment.
    both = Customer.objects.filter(pk__in=[record.pk for record in (before, customer) if record])
    list(both.select_for_update().order_by("pk"))
    if before:
        Assignment.objects.filter(inquiry=inquiry).delete()
        forget(locked(before), list(before.contacts.filter(came_with=inquiry)))
    if customer:
        customer = locked(customer)
        Assignment.objects.create(inquiry=inquiry, customer=customer)
        _add_person(customer, inquiry)
    inquiry.events.create(
        kind=Event.Kind.CUSTOMER,
        author=inquiries.name_of(user),
        subject=customer.number if customer else "–",
        path=customer.get_absolute_url() if customer else "",
    )
    for draft in OfferRevision.objects.filter(offer__inquiry=inquiry, sent_at=None):
        drafting.change_customer(draft, before, customer)
        drafting.store(draft, user)
    inquiry.offers.update(updated_at=timezone.now())


def follow_correction(inquiry: Inquiry, before: Mapping[str, object]) -> None:
    """The contact that came with an inquiry is corrected with it, unless edited in the record."""
    if not (before.keys() & PERSON and (customer := Customer.of(inquiry))):
        return
    customer = locked(customer)
    if not (contact := customer.contacts.filter(came_with=inquiry).first()):
        _add_person(customer, inquiry)
        return
    for name, own in PERSON.items():
        if name in before and getattr(contact, own) == before[name]:
            setattr(contact, own, getattr(inquiry, name))
    if contact.name:
        save(customer, contact)


def _add_person(customer: Customer, inquiry: Inquiry) -> None:
    known = any(matches.is_person_of(one, inquiry) for one in customer.contacts.all())
    if inquiry.contact_name and not known:
        details = {own: getattr(inquiry, name) for name, own in PERSON.items()}
        save(customer, Contact(key=texts.form_key(), came_with=inquiry, **details))


def forget(customer: Customer, contacts: list[Contact]) -> None:
    """Delete those of the contacts whom none of the customer's inquiries names."""
    theirs = Inquiry.objects.filter(assignment__customer=customer).only("email", "contact_name")
    for contact in contacts:
        if not any(matches.is_person_of(contact, inquiry) for inquiry in theirs):
            contact.delete()
    save(customer)
