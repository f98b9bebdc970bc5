"""An offer as a business letter, laid out by DIN 5008, form B."""

import re
from textwrap import wrap
from typing import NamedTuple

from django.contrib.auth.models import User
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from drives.desk.inbox import inquiries
from drives.desk.mail import greetings
from drives.reports.pdf import render_pdf
from drives.sales.amounts import Amounts
from drives.sales.models import OfferRevision, OfferSettings
from drives.site.models import SiteSettings

# What the six lines of the address zone hold in the letter's type size.
ADDRESS_LINES, ADDRESS_CHARACTERS = 6, 42
# The foot's width in characters, reckoned for capitals and digits, and its measures in offer.css.
_FOOT_CHARACTERS = 108
_FOOT_LINE_MM, _AROUND_FOOT_MM, _LEAST_MARGIN_MM = 3.12, 17, 33


class _Foot(NamedTuple):
    """Columns beside the operator's address, and below them the register details in one run."""

    columns: list[str]
    register: str
    margin_mm: int


def _foot(operator: SiteSettings) -> _Foot:
    """The page's bottom margin grows with it, so that nothing runs off the paper."""
    usual = OfferSettings.load()
    columns = [text for text in (usual.contact, usual.bank) if text]
    register = " · ".join(filter(None, map(str.strip, usual.register.splitlines())))
    width = _FOOT_CHARACTERS // (1 + len(columns))
    rows = max(_rows(text, width) for text in [f"{operator.name}\n{operator.address}", *columns])
    height_mm = (rows + _rows(register, _FOOT_CHARACTERS)) * _FOOT_LINE_MM
    return _Foot(columns, register, max(_LEAST_MARGIN_MM, round(height_mm + _AROUND_FOOT_MM)))


def _rows(text: str, width: int) -> int:
    return sum(len(wrap(line, width)) or 1 for line in text.splitlines())


def lacks() -> list[str]:
    """What a business letter should state about its sender, and the settings do not have."""
    operator, usual = SiteSettings.load(), OfferSettings.load()
    stated = {
        _("your company's name"): operator.company_name,
        _("your address"): operator.address,
        _("legal form, seat, register number and directors (§ 35a GmbHG)"): usual.register,
    }
    return [label for label, text in stated.items() if not text.strip()]


def typed_texts(amounts: Amounts) -> list[str]:
    """All in the letter that people have written."""
    draft, operator, usual = amounts.revision, SiteSettings.load(), OfferSettings.load()
    texts = [*address(draft), draft.their_reference, draft.introduction, draft.terms]
    texts += [draft.lead_time, operator.name, operator.address, *usual.columns]
    for line in (item.line for item in amounts.listed):
        texts += [line.heading, line.designation, line.remark, line.lead_time, line.their_number]
    return texts


def address(revision: OfferRevision) -> list[str]:
    """A country after the town's comma gets its own line."""
    town = re.split(r", ?(?=\D+$)", revision.city, maxsplit=1)
    lines = (revision.company, revision.contact_name, revision.street, *town)
    return [line for line in lines if line]


def pdf(revision: OfferRevision, engineer: User) -> bytes:
    """In the revision's language. One that is not sent says that it is a draft."""
    lines, operator = address(revision), SiteSettings.load()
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
        "operator": operator,
        "foot": _foot(operator),
    }
    with translation.override(revision.language):
        return render_pdf("sales/letter.html", context)
