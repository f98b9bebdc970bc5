"""One sample inquiry, worked on with the desk's own steps."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from django.contrib.auth.models import User
from django.http import HttpRequest
from django.utils.translation import get_language

from drives.demo import firm
from drives.desk.designing import designs
from drives.desk.designing.triage import Triage
from drives.desk.documents.uploads import Uploads
from drives.desk.inbox import inquiries
from drives.desk.models import Inquiry, Position
from drives.desk.releasing import releases
from drives.desk.texts import form_key
from drives.intake import validation
from drives.sales import customers, drafting, offers
from drives.sales.models import Customer, Offer
from drives.service import snapshot

# What an engineer types for a part that is made to order, and so is not in the price list.
_PRICE_ON_REQUEST = Decimal(185)


def drive(name: str, quantity: int = 1, **duty: object) -> Position:
    entries = validation.design_entries(duty, snapshot.current())
    return Position(name=name, quantity=quantity, request=entries.values)


class Case:
    def __init__(
        self,
        customer: str,
        user: User,
        description: str,
        wanted: Sequence[Position] = (),
        source: str = Inquiry.Source.FORM,
        lists: Mapping[str, str] | None = None,
    ) -> None:
        """It arrives. `user` is the engineer who takes all later steps."""
        self.user = user
        inquiry = Inquiry(
            **firm.details(customer),
            description=description,
            source=source,
            language=get_language(),
            request=wanted[0].request if len(wanted) == 1 else {},
        )
        files = Uploads(HttpRequest())
        for name, text in (lists or {}).items():
            files.add_list(name, text.encode())
        files.store()
        if source == Inquiry.Source.FORM:
            self.pk = inquiries.receive(inquiry, files, form_key(), wanted or None).pk
        else:
            self.pk = inquiries.enter(inquiry, user, form_key(), wanted or None, files).pk

    @property
    def inquiry(self) -> Inquiry:
        return Inquiry.objects.get(pk=self.pk)

    @property
    def offer(self) -> Offer:
        return self.inquiry.offers.get()

    def position(self, number: int) -> Position:
        return self.inquiry.positions.get(number=number)

    def file(self) -> None:
        inquiry = self.inquiry
        customers.assign(inquiry, Customer.objects.get(company=inquiry.company), self.user)

    def design(self) -> None:
        inquiry, catalogue = self.inquiry, snapshot.current()
        drives = inquiry.positions.filter(kind=Position.Kind.DRIVE)
        choices = {one: Triage(inquiry, catalogue, one).first_choice() for one in drives}
        answers = {one: designs.calculated(choice) for one, choice in choices.items() if choice}
        designs.create_first(inquiry, answers, self.user)

    def release(self, *numbers: int) -> None:
        chosen = [self.position(number).design for number in numbers]
        revisions = [design.newest() for design in chosen if design]
        terms = releases.Terms(self.user, get_language(), prices=False)
        releases.release_together(self.inquiry, revisions, [], terms)

    def draft(self, lead_time: str, freight: int = 0) -> None:
        with drafting.locked(drafting.create(self.inquiry, self.user)) as offer:
            draft = offer.newest()
            draft.lead_time, draft.freight = lead_time, Decimal(freight)
            unpriced = draft.lines.filter(unit_price=None)
            unpriced.update(unit_price=_PRICE_ON_REQUEST, price_typed=True)
            drafting.store(draft, self.user)

    def revise(self, discount_pct: int) -> None:
        with drafting.locked(self.offer) as offer:
            draft = drafting.revise(offer, self.user)
            draft.discount_pct, draft.discount_typed = Decimal(discount_pct), True
            drafting.store(draft, self.user)

    def send(self) -> None:
        offers.send(self.offer, self.user, self.offer.newest().stamp)

    def ask(self, text: str) -> None:
        inquiries.ask(self.inquiry, self.user, text, form_key())

    def note(self, text: str) -> None:
        inquiries.note(self.inquiry, self.user, text, form_key())

    def reply(self, text: str) -> None:
        inquiries.reply(self.inquiry, text, Uploads(HttpRequest()), form_key())

    def read(self) -> None:
        inquiries.mark_read(self.inquiry, self.user)

    def close(self) -> None:
        inquiry = self.inquiry
        inquiries.update(inquiry, self.user, Inquiry.Status.CLOSED, self.user, inquiry.version)
