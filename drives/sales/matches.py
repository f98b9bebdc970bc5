"""Which customer an inquiry may be from. Anyone can type any address, so these only suggest."""

import re
from typing import NamedTuple

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from drives.desk.inbox import search
from drives.desk.models import Inquiry
from drives.desk.texts import folded
from drives.sales.models import Assignment, Contact, Customer, Offer
from drives.site import addresses

MOST_SUGGESTIONS = 4
FEWEST_TYPED, MOST_WHILE_TYPING, _MOST_CONTACTS = 2, 5, 3
# Enough to tell two lines apart, and too few to reach into a country's code.
PHONE_DIGITS = 8
LEGAL_FORMS = frozenset(
    [
        "ab",
        "ag",
        "and",
        "as",
        "bv",
        "co",
        "company",
        "corp",
        "ek",
        "gbr",
        "gmbh",
        "inc",
        "kg",
        "kgaa",
        "limited",
        "llc",
        "ltd",
        "mbh",
        "nv",
        "ohg",
        "oy",
        "plc",
        "sa",
        "sarl",
        "sas",
        "se",
        "spa",
        "srl",
        "sro",
        "ug",
        "und",
    ]
)


class Match(NamedTuple):
    customer: Customer
    reasons: list[str]


def company_key(company: str) -> str:
    words = re.findall(r"\w+", folded(company).replace(".", ""))
    return "".join([word for word in words if word not in LEGAL_FORMS] or words)[:120]


def phone_key(phone: str) -> str:
    digits = search.phone_digits(phone).lstrip("0")
    return digits[-PHONE_DIGITS:] if len(digits) >= search.FEWEST_DIGITS else ""


def is_person_of(contact: Contact, inquiry: Inquiry) -> bool:
    """By the address where both have one, or else by the name."""
    if contact.email and inquiry.email:
        return contact.email_key == addresses.canonical(inquiry.email)
    return folded(contact.name) == folded(inquiry.contact_name)


def suggestions(inquiry: Inquiry) -> list[Match]:
    """Those with the most reasons first."""
    keys = {
        _("same email address"): ("contacts__email_key", addresses.canonical(inquiry.email)),
        _("same telephone number"): ("contacts__phone_key", phone_key(inquiry.phone)),
        _("same company name"): ("company_key", company_key(inquiry.customer_name)),
    }
    found: dict[int, Match] = {}
    for reason, (column, key) in keys.items():
        for customer in _with(column, key):
            found.setdefault(customer.pk, Match(customer, [])).reasons.append(reason)
    return sorted(found.values(), key=lambda match: -len(match.reasons))[:MOST_SUGGESTIONS]


def _with(column: str, key: str) -> QuerySet[Customer]:
    customers = Customer.objects.filter(**{column: key}) if key else Customer.objects.none()
    return customers.distinct().order_by("-pk")[: 5 * MOST_SUGGESTIONS]


def search_condition(query: str) -> Q:
    """A record is found by its own words, and by a part or a number in its inquiries and offers."""
    wanted = search.condition(query)
    if not re.search("[0-9]", query):
        return wanted
    offered = Offer.objects.filter(wanted).values("inquiry")
    filed = Assignment.objects.filter(
        Q(inquiry__in=Inquiry.objects.filter(wanted)) | Q(inquiry__in=offered)
    )
    return wanted | Q(pk__in=filed.values("customer"))


def while_typing(text: str) -> list[tuple[Customer, Contact | None]]:
    """Each record with the contacts that the text names, or else alone and with its first few."""
    if len(text) < FEWEST_TYPED:
        return []
    wanted = search.condition(text)
    records = Customer.objects.filter(wanted).annotate(
        begins=Q(company_key__startswith=company_key(text))
    )
    best = records.order_by("-begins", "-updated_at").prefetch_related("contacts")
    found: list[tuple[Customer, Contact | None]] = []
    for customer in best[:MOST_WHILE_TYPING]:
        contacts = list(customer.contacts.all())
        named = [contact for contact in contacts if _is_named(contact, text)]
        if not named or folded(text) in folded(customer.company):
            found.append((customer, None))
        found += [(customer, contact) for contact in (named or contacts)[:_MOST_CONTACTS]]
    return found[: 2 * MOST_WHILE_TYPING]


def _is_named(contact: Contact, text: str) -> bool:
    if ending := search.phone_ending(text):
        return ending in search.phone_digits(contact.phone)
    return all(word in folded(f"{contact.name} {contact.email}") for word in folded(text).split())
