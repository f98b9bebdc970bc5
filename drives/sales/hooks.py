"""What the desk calls without knowing of this app."""

from collections.abc import Mapping

from django.contrib.auth.models import User
from django.dispatch import receiver
from django.urls import reverse

from drives.desk import erasure as desk_erasure
from drives.desk.designing import positions
from drives.desk.designing.soundness import Offered
from drives.desk.inbox import inquiries
from drives.desk.models import Inquiry, Position
from drives.desk.releasing import releases
from drives.desk.texts import one_line
from drives.sales import customers, drafting, erasure, holding, lines, review
from drives.sales.amounts import Amounts
from drives.sales.models import Customer, Offer

desk_erasure.FINDERS.append(erasure.find)


@receiver(desk_erasure.erasing)
def erasing(inquiry: Inquiry, **_signal: object) -> None:
    erasure.erase_with(inquiry)


@receiver(inquiries.entered)
def entered(inquiry: Inquiry, user: User, parameters: Mapping[str, str], **_signal: object) -> None:
    """An inquiry that an engineer began on a customer's page is that customer's."""
    number = one_line(parameters.get("customer", ""))
    if customer := Customer.objects.filter(number=number).first():
        customers.assign(inquiry, customer, user)


@receiver(inquiries.corrected)
def corrected(inquiry: Inquiry, before: Mapping[str, object], **_signal: object) -> None:
    customers.follow_correction(inquiry, before)


@receiver(positions.changed)
def changed(inquiry: Inquiry, **_signal: object) -> None:
    holding.mark_faulty(inquiry)


@receiver(releases.offers_wanted)
def offers_wanted(position: Position, offered: Offered, **_signal: object) -> list[Offer]:
    reached = holding.offers_of(position, offered)
    return [offer for offer in reached if offer.inquiry_id == position.inquiry_id]


@receiver(positions.offer_wanted)
def offer_wanted(inquiry: Inquiry, user: User, **_signal: object) -> str:
    """The page to go on with: a complete offer only has to be sent."""
    in_progress = inquiry.offers.filter(state__in=[Offer.State.DRAFT, Offer.State.SENT])
    with drafting.locked(
        in_progress.order_by("pk").last() or drafting.create(inquiry, user)
    ) as offer:
        draft = offer.draft()
        if draft and not lines.are_current(draft):
            lines.take_over(draft)
            drafting.store(draft, user)
    complete = draft and not review.obstacles(Amounts(draft))
    return reverse("sales:send" if complete else "sales:edit", args=[offer.reference])
