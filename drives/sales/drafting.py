"""Making and changing an offer's draft. Every step holds the lock of the offer's inquiry."""

from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal

from babel.numbers import get_currency_precision
from django.contrib.auth.models import User
from django.utils import timezone
from django.utils.translation import gettext as _

from drives.desk import texts
from drives.desk.inbox import inquiries, search
from drives.desk.models import Counter, Event, Inquiry
from drives.sales import holding, lines, taxes
from drives.sales.amounts import MOST_NET, Amounts
from drives.sales.models import Customer, Line, Offer, OfferRevision, OfferSettings


class Refusal(Exception):
    """A step that the offer does not allow. The message says why."""


@contextmanager
def locked(offer: Offer) -> Iterator[Offer]:
    """The offer as it is now, with no one else at it or at its inquiry."""
    try:
        with inquiries.locked(offer.inquiry) as inquiry:
            current = Offer.objects.select_for_update().get(pk=offer.pk)
            current.inquiry = inquiry
            yield current
    except inquiries.Outdated:
        raise Refusal(_("The personal data of this inquiry have been erased.")) from None


def save(offer: Offer) -> None:
    """With the time of the change, and all that the offer is found by."""
    inquiry = offer.inquiry
    words = [offer.reference, inquiry.reference, offer.order_number, offer.lost_reason]
    words += [inquiry.email, inquiry.phone, search.phone_digits(inquiry.phone)]
    heads = ("company", "contact_name", "street", "city", "customer_number", "their_reference")
    offered = Line.objects.filter(revision__offer=offer, left_out=False)
    for row in (
        *offer.revisions.values_list(*heads, "introduction"),
        *offered.values_list("heading", "designation", "article_number", "their_number", "remark"),
    ):
        words += row
    offer.search_text, offer.updated_at = search.text_of(words), timezone.now()
    offer.save()


def store(draft: OfferRevision, user: User) -> None:
    """End a change of a draft or of its lines."""
    if draft.sent_at:
        raise TypeError("A sent revision never changes. Begin a new one.")
    draft.decimals = get_currency_precision(draft.currency)
    totals = Amounts(draft).totals
    draft.net = totals.net if totals and totals.net < MOST_NET else None
    draft.stamp, draft.saved_by = texts.form_key(), inquiries.name_of(user)
    draft.save()
    save(draft.offer)


def record(revision: OfferRevision, kind: str, user: User | None, text: str = "") -> None:
    """A step in the history of the inquiry."""
    revision.offer.inquiry.events.create(
        kind=kind,
        author=inquiries.name_of(user) if user else "",
        subject=str(revision),
        path=revision.offer.get_absolute_url(),
        text=text,
    )


def create(inquiry: Inquiry, user: User, like: OfferRevision | None = None) -> Offer:
    """From the positions. A second click, or a colleague's, leads to the same draft.

    It takes language, currency, freight and tax case from the letter that it is to be `like`.
    """
    with inquiries.locked(inquiry) as inquiry:
        if offer := inquiry.offers.filter(state=Offer.State.DRAFT).first():
            return offer
        usual = OfferSettings.load()
        offer = Offer.objects.create(reference=Counter.next_reference("Q"), inquiry=inquiry)
        draft = OfferRevision(
            offer=offer,
            language=inquiry.language,
            company=inquiry.customer_name,
            contact_name=inquiry.contact_name if inquiry.company else "",
            street=inquiry.street,
            city=inquiry.city,
            their_reference=inquiry.request.get("project", "")[:100],
            terms=usual.terms(inquiry.language),
            currency=lines.currency_of(inquiry) or usual.currency,
            vat_pct=usual.vat_pct,
        )
        if like:
            for name in ("language", "currency", "freight", "tax_case", "buyer_vat_number"):
                setattr(draft, name, getattr(like, name))
            draft.terms, draft.vat_pct = usual.terms(like.language), taxes.rate(like.tax_case)
        draft.valid_for(usual.validity_days)
        change_customer(draft, None, Customer.of(inquiry))
        draft.save()
        offer.current = draft
        lines.take_over(draft)
        ordered = [line.pk for line in holding.ordered_already(draft)]
        draft.lines.filter(pk__in=ordered).update(left_out=True)
        store(draft, user)
        record(draft, Event.Kind.OFFER_DRAFTED, user)
        new = inquiry.status == Inquiry.Status.NEW
        inquiries.work_on(inquiry, user, Inquiry.Status.IN_WORK if new else inquiry.status)
    return offer


def change_customer(draft: OfferRevision, before: Customer | None, now: Customer | None) -> None:
    """The record's address and discount replace the earlier record's, and nothing typed."""
    old, new = before or Customer(), now or Customer()
    draft.customer_number = new.number
    if not draft.discount_typed:
        draft.discount_pct = Decimal(new.discount_pct)
    inquiry = draft.offer.inquiry
    if not (inquiry.street or inquiry.city) and (draft.street, draft.city) == (
        old.street,
        old.city,
    ):
        draft.street, draft.city = new.street, new.city


def revise(offer: Offer, user: User) -> OfferRevision:
    """The draft of a locked offer; if it has none, a copy of its last letter as the next."""
    if offer.state == Offer.State.ACCEPTED:
        raise Refusal(_("This offer has been accepted, and cannot be changed any more."))
    draft = offer.newest()
    if not draft.sent_at:
        return draft
    copies = list(draft.lines.all())
    draft.pk, draft.number = None, draft.number + 1
    draft.sent_at, draft.sent_by, draft.pdf, draft.pdf_sha256 = None, "", "", ""
    draft.valid_for(OfferSettings.load().validity_days)
    customer = Customer.of(offer.inquiry)
    if draft.customer_number != (customer.number if customer else ""):
        before = Customer.objects.filter(number=draft.customer_number).first()
        change_customer(draft, before, customer)
    draft.save(force_insert=True)
    for line in copies:
        line.pk, line.revision, line.drive = None, draft, None
    Line.objects.bulk_create(copies)
    store(draft, user)
    record(draft, Event.Kind.OFFER_DRAFTED, user)
    return draft


def seen(offer: Offer, stamp: str) -> OfferRevision:
    """The newest revision, if it is still as it was shown."""
    revision = offer.newest()
    if revision.stamp != stamp:
        message = _("%(name)s has changed this offer meanwhile. Please look at it again.")
        raise Refusal(message % {"name": revision.saved_by})
    return revision


def discard(offer: Offer, stamp: str) -> None:
    """A draft that follows a sent letter. A first draft has its number, and is marked lost."""
    with locked(offer) as offer:
        draft = seen(offer, stamp)
        if draft.sent_at or draft.is_current:
            raise Refusal(_("This offer has no draft to discard."))
        draft.delete()
        save(offer)
