"""From a released drive to the draft of an offer for more of it."""

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet

from drives.desk import texts
from drives.desk.designing import designs, duties
from drives.desk.inbox import inquiries
from drives.desk.models import Event, Inquiry, Position, Revision
from drives.sales import customers, drafting
from drives.sales.models import Customer, Offer


def released_drives(customer: Customer) -> QuerySet[Revision]:
    """The last release of each of the customer's designs, unless it is withdrawn."""
    later = Revision.objects.filter(design=OuterRef("design"), number__gt=OuterRef("number"))
    theirs = Revision.objects.filter(design__inquiry__assignment__customer=customer)
    return theirs.filter(~Exists(later), number__isnull=False, withdrawn_at=None)


@transaction.atomic
def reorder(customer: Customer, drive: Revision, quantity: int, user: User, key: str) -> Offer:
    """A new inquiry with a copy of the drive, at today's catalogue and prices.

    Raises `Invalid` if the catalogue no longer has the drive.
    """
    source = Inquiry.objects.select_for_update().get(designs=drive.design)
    fingerprint = texts.fingerprint(key, drive.pk, quantity)
    if (step := inquiries.earlier(fingerprint)) and step.inquiry:
        return step.inquiry.offers.earliest("pk")
    duty = duties.duty_of(drive.request)
    inquiry = Inquiry(language=source.language, source=Inquiry.Source.OTHER, request=duty)
    for name in Inquiry.CONTACT:
        setattr(inquiry, name, getattr(source, name))
    if customer.city:
        inquiry.street, inquiry.city = customer.street, customer.city
    name = drive.design.position.name if drive.design.position else ""
    position = Position(name=name, quantity=quantity, request=duty)
    inquiry = inquiries.enter(inquiry, user, fingerprint, positions=[position])
    inquiry.events.create(
        kind=Event.Kind.REORDERED,
        author=inquiries.name_of(user),
        subject=str(drive),
        path=drive.get_absolute_url(),
    )
    copied = texts.fingerprint(fingerprint)
    designs.copy(drive, inquiry, user, copied, position=inquiry.positions.get(), same_customer=True)
    customers.assign(inquiry, customer, user)
    return drafting.create(inquiry, user)
