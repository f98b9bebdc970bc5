"""Erases customers' records and offers. An accepted offer is kept for as long as the law asks."""

from collections.abc import Iterator
from datetime import date
from functools import partial

from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from drives.desk import erasure
from drives.desk.erasure import Erasable
from drives.desk.inbox import search
from drives.desk.models import Inquiry
from drives.sales import customers, matches, offers
from drives.sales.models import Assignment, Contact, Customer, Offer
from drives.site import addresses

# For business letters, from the end of their calendar year: § 257 HGB and § 147 AO.
KEPT_FOR_YEARS = 6


def kept_until(offer: Offer) -> date | None:
    """None if nothing of the offer has to be kept."""
    if not offer.accepted_at:
        return None
    last_day = date(timezone.localdate(offer.accepted_at).year + KEPT_FOR_YEARS, 12, 31)
    return last_day if last_day >= timezone.localdate() else None


def erase_with(inquiry: Inquiry) -> None:
    """Call it while the inquiry still has its contact details."""
    for offer in inquiry.offers.select_related("current"):
        erase_offer(offer)
    if customer := Customer.of(inquiry):
        customer = customers.locked(customer)
        Assignment.objects.filter(inquiry=inquiry).delete()
        theirs = [
            contact
            for contact in customer.contacts.all()
            if contact.came_with_id == inquiry.pk or matches.is_person_of(contact, inquiry)
        ]
        customers.forget(customer, theirs)
        _delete_if_unused(customer)


def _delete_if_unused(customer: Customer) -> None:
    if not (customer.assignments.exists() or customer.contacts.exists()):
        customer.delete()


@transaction.atomic
def erase_offer(offer: Offer) -> None:
    """Of an offer that is kept, the accepted letter stays with its figures and the order."""
    kept = offer.current if kept_until(offer) else None
    for name in erasure.files_in(offers.folder(offer)):
        if not (kept and name == kept.pdf.name):
            default_storage.delete(name)
    if not kept:
        offer.delete()
        return
    offer.revisions.exclude(pk=kept.pk).delete()
    words = ("contact_name", "street", "city", "their_reference", "introduction", "terms")
    offer.revisions.update(**dict.fromkeys((*words, "lead_time"), ""))
    kept.lines.filter(left_out=True).delete()
    kept.lines.update(heading="", remark="", lead_time="", their_number="")
    offer.search_text = search.text_of([offer.reference, offer.order_number])
    offer.updated_at = timezone.now()
    offer.save()


@transaction.atomic
def _erase_contact(contact: Contact) -> None:
    """Its inquiries may have taken it, or the whole record, with them."""
    if customer := Customer.objects.select_for_update().filter(pk=contact.customer_id).first():
        customer.contacts.filter(pk=contact.pk).delete()
        customers.save(customer)
        _delete_if_unused(customer)


def _erase_customer(customer: Customer) -> None:
    Customer.objects.filter(pk=customer.pk).delete()


def find(who: str) -> Iterator[Erasable]:
    """What `erase_customer` takes for a customer number, an address or a reference."""
    address = addresses.canonical(who)
    theirs = Q(inquiry__in=erasure.inquiries_of(who))
    for customer in Customer.objects.filter(number__iexact=who):
        inquiries = list(Inquiry.objects.filter(assignment__customer=customer).order_by("pk"))
        theirs |= Q(inquiry__in=inquiries)
        for inquiry in inquiries:
            label = f"{inquiry}  {inquiry.company}, {inquiry.contact_name}"
            yield Erasable(label, partial(erasure.erase_inquiry, inquiry))
        yield Erasable(f"{customer.number}  {customer.company}", partial(_erase_customer, customer))
    for contact in Contact.objects.filter(email_key=address).exclude(email=""):
        label = f"{contact.customer.number}  its contact {contact}"
        yield Erasable(label, partial(_erase_contact, contact))
    # By its own reference, an offer can go only after its inquiry.
    theirs |= Q(reference__iexact=who, inquiry__erased_at__isnull=False)
    for offer in Offer.objects.filter(theirs).order_by("pk"):
        until = kept_until(offer)
        note = f"accepted: its letter is kept until {until}" if until else "offer"
        yield Erasable(f"{offer}  {note}", partial(_erase_what_is_left, offer.pk))


def _erase_what_is_left(pk: int) -> None:
    for offer in Offer.objects.filter(pk=pk):
        erase_offer(offer)
