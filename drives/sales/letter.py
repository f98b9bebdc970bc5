"""An offer as a business letter, laid out by DIN 5008, form B."""

import re

from django.contrib.auth.models import User
from django.utils import timezone, translation

from drives.desk.inbox import inquiries
from drives.desk.mail import greetings
from drives.reports.pdf import render_pdf
from drives.sales.amounts import Amounts
from drives.sales.models import OfferRevision, OfferSettings
from drives.site.models import SiteSettings

# What the six lines of the address zone hold in the letter's type size.
ADDRESS_LINES, ADDRESS_CHARACTERS = 6, 42


def address(revision: OfferRevision) -> list[str]:
    """A country after the town's comma gets its own line."""
    town = re.split(r", ?(?=\D+$)", revision.city, maxsplit=1)
    lines = (revision.company, revision.contact_name, revision.street, *town)
    return [line for line in lines if line]


def pdf(revision: OfferRevision, engineer: User) -> bytes:
    """In the revision's language. One that is not sent says that it is a draft."""
    lines = address(revision)
    rows = sum(1 + len(line) // ADDRESS_CHARACTERS for line in lines)
    context = {
        "revision": revision,
        "offer": revision.offer,
        "amounts": Amounts(revision),
        "address": lines,
        "long_address": rows > ADDRESS_LINES,
        "opening": greetings.split(revision.introduction),
        "date": revision.sent_at or timezone.now(),
        "engineer": inquiries.name_of(engineer),
        "engineer_email": engineer.email,
        "operator": SiteSettings.load(),
        "foot": OfferSettings.load(),
    }
    with translation.override(revision.language):
        return render_pdf("sales/letter.html", context)
