"""An offer's way from its draft: sent, and then accepted, lost or expired."""

import hashlib
from contextlib import suppress

from django.contrib.auth.models import User
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.printing import day
from drives.desk.designing.soundness import Cause
from drives.desk.inbox import inquiries
from drives.desk.mail import outbox
from drives.desk.models import Event
from drives.desk.releasing import releases
from drives.sales import drafting, holding, letter, lines, review
from drives.sales.amounts import Amounts
from drives.sales.drafting import Refusal
from drives.sales.models import Offer, OfferRevision

State = Offer.State


def folder(offer: Offer) -> str:
    return f"offers/{offer.reference}"


def _sendable(offer: Offer, stamp: str) -> OfferRevision:
    revision = drafting.seen(offer, stamp)
    if not revision.sent_at and (obstacles := review.obstacles(Amounts(revision))):
        raise Refusal(" ".join(obstacles))
    return revision


def send(offer: Offer, user: User, stamp: str, text: str = "", mail: bool = True) -> bool:
    """Freeze the draft that has this stamp with its PDF. False if that has been done already.

    The PDF is made and stored first, so that nothing is locked meanwhile and no sent offer is
    ever without its file.
    """
    draft = _sendable(offer, stamp)
    if draft.sent_at:
        return False
    now, engineer = timezone.now(), inquiries.name_of(user)
    draft.sent_at, draft.sent_by = now, engineer
    pdf = letter.pdf(draft, user)
    name = default_storage.save(f"{folder(offer)}/r{draft.number}.pdf", ContentFile(pdf))
    sent = False
    try:
        with drafting.locked(offer) as offer:
            draft = _sendable(offer, stamp)
            if draft.sent_at:
                return False
            draft.sent_at, draft.sent_by = now, engineer
            draft.pdf, draft.pdf_sha256 = name, hashlib.sha256(pdf).hexdigest()
            draft.save()
            lines.pin_drives(draft)
            offer.current, offer.state, offer.lost_reason = draft, State.SENT, ""
            offer.faulty = False
            drafting.save(offer)
            offered = {item.line.position or 0 for item in Amounts(draft).listed}
            releases.release_offered(offer.inquiry, offered, user)
            drafting.record(draft, Event.Kind.OFFER_SENT, user, text)
            if mail:
                _tell_customer("offer", draft, text=text, enclose=True)
            sent = True
    finally:
        if not sent:
            with suppress(OSError):
                default_storage.delete(name)
    return True


def _tell_customer(
    template: str, revision: OfferRevision, text: str = "", enclose: bool = False
) -> None:
    """In the language of the letter."""
    inquiry = revision.offer.inquiry
    if not inquiry.email:
        return
    pdf = outbox.enclosure(revision.pdf.name or "", f"{revision}.pdf", "application/pdf")
    outbox.queue(
        template,
        inquiry.email,
        revision.language,
        files=[pdf] if enclose else [],
        inquiry=inquiry,
        revision=revision,
        text=text,
    )


def why_not_acceptable(revision: OfferRevision) -> str:
    """In words for the customer; empty if this revision can be accepted."""
    reason = _why_not(revision)
    if reason and revision.sent_at and revision.is_current and not _is_ordered(revision):
        return " ".join([reason, _("Please ask for a new offer.")])
    return reason


def _is_ordered(revision: OfferRevision) -> bool:
    return revision.is_current and revision.offer.state == State.ACCEPTED


def _why_not(revision: OfferRevision) -> str:
    offer = revision.offer
    if offer.state == State.ACCEPTED:
        return _("This offer was accepted on %(day)s, with order number %(number)s.") % {
            "day": day(offer.accepted_at),
            "number": offer.order_number,
        }
    if not revision.sent_at:
        return _("This offer has not been sent.")
    if not revision.is_current:
        return _("A newer revision has replaced this one. Only that can be accepted.")
    if offer.state == State.LOST:
        return _("This offer is closed.")
    if revision.has_lapsed:
        return _("This offer was valid until %(day)s.") % {"day": day(revision.valid_until)}
    causes = {found.fault.cause for found in holding.faults(revision)}
    if Cause.ORDERED in causes:
        return _("An item of this offer has been ordered already.")
    if Cause.WITHDRAWN in causes:
        return _("An item of this offer has been withdrawn.")
    return _("The inquiry has changed since this offer.") if causes else ""


def order_warning(revision: OfferRevision) -> str:
    """For a customer who has ordered by this letter what must no longer be fitted."""
    faults = holding.faults(revision) if _is_ordered(revision) else []
    causes = {found.fault.cause for found in faults}
    if Cause.WITHDRAWN in causes:
        return _("We have withdrawn an item of this order since.")
    if Cause.FAILING in causes:
        return _("A drive of this order does not fit its duty as we now know it.")
    return ""


def accept(offer: Offer, number: int, order_number: str, user: User | None = None) -> None:
    """By the customer, or by an engineer who has their order. The same order again is no step."""
    with drafting.locked(offer) as offer:
        revision = offer.revisions.filter(number=number).first() or offer.newest()
        again = offer.state == State.ACCEPTED and offer.order_number == order_number
        if again and revision.is_current:
            return
        if revision.number != number:
            raise Refusal(_("This offer has not been sent."))
        if reason := _why_not(revision):
            raise Refusal(reason)
        offer.state, offer.order_number = State.ACCEPTED, order_number
        offer.accepted_at = timezone.now()
        offer.accepted_by = inquiries.name_of(user) if user else ""
        drafting.save(offer)
        holding.mark_faulty(offer.inquiry)
        drafting.record(revision, Event.Kind.OFFER_ACCEPTED, user, order_number)
        if not user:
            offer.inquiry.unread = True
            outbox.tell_desk("desk_accepted", offer.inquiry, revision=revision)
            _tell_customer("accepted", revision)


def lose(offer: Offer, user: User, reason: str) -> None:
    """The reason is the desk's own. A new revision opens the offer again."""
    with drafting.locked(offer) as offer:
        if offer.state == State.ACCEPTED:
            raise Refusal(_("This offer has been accepted, and cannot be changed any more."))
        if (offer.state, offer.lost_reason) != (State.LOST, reason):
            offer.state, offer.lost_reason = State.LOST, reason
            drafting.save(offer)
            drafting.record(offer.current or offer.newest(), Event.Kind.OFFER_LOST, user, reason)


def expire() -> None:
    """Store what the calendar has decided, so that lists can select by state and change date."""
    lapsed = Offer.objects.filter(state=State.SENT, current__valid_until__lt=timezone.localdate())
    for pk, current in list(lapsed.values_list("pk", "current")):
        unchanged = Offer.objects.filter(pk=pk, state=State.SENT, current=current)
        unchanged.update(state=State.EXPIRED, updated_at=timezone.now())
