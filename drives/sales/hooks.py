"""What the desk calls without knowing of this app."""

from collections.abc import Mapping

from django.contrib.auth.models import User
from django.dispatch import receiver

from drives.desk import erasure as desk_erasure
from drives.desk.inbox import inquiries
from drives.desk.models import Inquiry
from drives.desk.texts import one_line
from drives.sales import customers, erasure
from drives.sales.models import Customer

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
