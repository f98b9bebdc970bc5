"""From a released drive or an earlier offer to a new inquiry with the draft of its offer."""

from collections.abc import Sequence
from copy import copy

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _

from drives.desk import texts
from drives.desk.designing import designs, duties, soundness
from drives.desk.inbox import inquiries
from drives.desk.models import Event, Inquiry, Position, Revision
from drives.sales import customers, drafting, lines, matches
from drives.sales.drafting import Refusal
from drives.sales.models import Contact, Customer, Line, Offer, OfferRevision

# What a copy keeps of a position's line. Its words and its price are made anew.
_COPIED = ("role", "left_out", "remark", "their_number", "discount_pct")


def released_drives(customer: Customer) -> QuerySet[Revision]:
    """The last release of each of the customer's designs, unless it is withdrawn."""
    later = Revision.objects.filter(design=OuterRef("design"), number__gt=OuterRef("number"))
    theirs = Revision.objects.filter(design__inquiry__assignment__customer=customer)
    return theirs.filter(~Exists(later), number__isnull=False, withdrawn_at=None)


@transaction.atomic
def reorder(customer: Customer, drive: Revision, quantity: int, user: User, key: str) -> Offer:
    """A new inquiry with a copy of the drive, at today's catalogue and prices.

    Raises `Refusal` if the drive is not sound, and `Invalid` if the catalogue no longer has it.
    """
    source = Inquiry.objects.select_for_update().get(designs=drive.design)
    fingerprint = texts.fingerprint(key, drive.pk, quantity)
    if made := _made_by(fingerprint):
        return made
    drive = Revision.objects.get(pk=drive.pk)
    old = drive.design.position
    if fault := soundness.fault(old, drive):
        raise Refusal(f"{drive.design}: {fault.text}")
    new = _again(old, drive)
    new.quantity = quantity
    inquiry = _enter(source, customer, [(new, drive)], drive, user, fingerprint)
    return drafting.create(inquiry, user)


@transaction.atomic
def copy_offer(letter: OfferRevision, user: User, key: str) -> Offer:
    """Its positions and free lines in a new inquiry, at today's prices.

    What is withdrawn comes along, and has to be left out or designed again before sending.
    Raises `Invalid` if the catalogue no longer has one of its drives.
    """
    source = Inquiry.objects.select_for_update().get(pk=letter.offer.inquiry_id)
    if source.erased_at:
        raise Refusal(_("The personal data of this inquiry have been erased."))
    fingerprint = texts.fingerprint(key, "offer", letter.pk)
    if made := _made_by(fingerprint):
        return made
    earlier = list(letter.lines.all())
    first_lines = {line.position: line for line in reversed(earlier) if not line.left_out}
    wanted = {
        old.number: _offered_again(old, first_lines[old.number])
        for old in source.positions.all()
        if old.number in first_lines
    }
    inquiry = _enter(source, Customer.of(source), list(wanted.values()), letter, user, fingerprint)
    draft = drafting.create(inquiry, user, like=letter).newest()
    _copy_lines(earlier, draft, {number: new.number for number, (new, _drive) in wanted.items()})
    drafting.store(draft, user)
    return draft.offer


def _made_by(fingerprint: str) -> Offer | None:
    step = inquiries.earlier(fingerprint)
    return step.inquiry.offers.earliest("pk") if step and step.inquiry else None


def _again(old: Position | None, drive: Revision) -> Position:
    """With the duty as it has been corrected, not as the drive was calculated."""
    request = duties.under_duty(drive.request, old) if old else drive.request
    name, quantity = (old.name, old.quantity) if old else ("", 1)
    return Position(name=name, quantity=quantity, request=duties.duty_of(request), reorder_of=old)


def _offered_again(old: Position, line: Line) -> tuple[Position, Revision | None]:
    """What the line offered or, if that no longer holds, what the position has in its place."""
    if old.design:
        drive = line.drive
        if not drive or soundness.fault(old, drive):
            drive = old.design.newest()
        return _again(drive.design.position, drive), drive
    part = Position(kind=old.kind, name=old.name, quantity=old.quantity, reorder_of=old)
    part.designation, part.article_key = old.designation, old.article_key
    part.metres, part.their_number = old.metres, old.their_number
    part.withdrawn_part, part.in_place_of = old.withdrawn_part, old.in_place_of
    withdrawn = part.designation == part.withdrawn_part
    part.state = Position.State.WITHDRAWN if withdrawn else Position.State.READY
    return part, None


def _enter(
    source: Inquiry,
    customer: Customer | None,
    wanted: Sequence[tuple[Position, Revision | None]],
    origin: Revision | OfferRevision,
    user: User,
    fingerprint: str,
) -> Inquiry:
    inquiry = Inquiry(language=source.language, source=Inquiry.Source.OTHER)
    if len(wanted) == 1:
        inquiry.request = wanted[0][0].request
    for name, text in _addressee(source, customer).items():
        setattr(inquiry, name, text)
    inquiry = inquiries.enter(inquiry, user, fingerprint, [new for new, _drive in wanted])
    inquiry.events.create(
        kind=Event.Kind.REORDERED,
        author=inquiries.name_of(user),
        subject=str(origin),
        path=origin.get_absolute_url(),
    )
    for position, drive in wanted:
        if drive:
            copied = texts.fingerprint(fingerprint, position.number)
            designs.copy(drive, inquiry, user, copied, position=position, same_customer=True)
    if customer:
        customers.assign(inquiry, customer, user)
    return inquiry


def _addressee(source: Inquiry, customer: Customer | None) -> dict[str, str]:
    """From the record as it is today. Without one, from the earlier inquiry."""
    details = {name: getattr(source, name) for name in Inquiry.CONTACT}
    if not customer:
        return details
    contact = _contact(source, customer) or Contact()
    details |= {name: getattr(contact, own) for name, own in customers.PERSON.items()}
    return details | {"company": customer.company, "street": customer.street, "city": customer.city}


def _contact(source: Inquiry, customer: Customer) -> Contact | None:
    """The person who asked then, if the record still has them, or else its only contact."""
    contacts = list(customer.contacts.all())
    name = texts.folded(source.contact_name)
    same = [
        *(contact for contact in contacts if contact.came_with_id == source.pk),
        *(contact for contact in contacts if matches.is_person_of(contact, source)),
        *(contact for contact in contacts if texts.folded(contact.name) == name),
    ]
    return next(iter(same), contacts[0] if len(contacts) == 1 else None)


def _copy_lines(earlier: list[Line], draft: OfferRevision, numbers: dict[int, int]) -> None:
    """A price that was typed is kept only where today's price list has none."""
    made = {(line.position, line.designation, line.order): line for line in draft.lines.all()}
    keys, pairs = {}, []
    for old in earlier:
        if old.position is None:
            if old.left_out:
                continue
            line = copy(old)
            line.pk, line.revision, line.lead_time = None, draft, ""
        elif found := made.get((numbers.get(old.position), old.designation, old.order)):
            line = found
            line.quantity = old.quantity
            for name in _COPIED:
                setattr(line, name, getattr(old, name))
        else:
            continue
        line.unit_price, line.price_typed = None, False
        keys[old.key] = line.key
        pairs.append((old, line))
    lines.price([line for _old, line in pairs], draft.currency)
    for old, line in pairs:
        if line.unit_price is None and old.price_typed:
            line.unit_price, line.price_typed = old.unit_price, True
        line.follows = keys.get(old.follows, "")
        line.save()
