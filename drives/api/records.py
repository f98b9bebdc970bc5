"""Inquiries and offers as the API gives them. Amounts are decimals, written as text."""

from datetime import date, datetime
from decimal import Decimal
from enum import StrEnum

from ninja import Field, Schema

from drives.desk.inbox import inquiries
from drives.desk.models import Inquiry, Position
from drives.sales.amounts import Amounts, Item
from drives.sales.models import Line, Offer, OfferRevision

# The schema lists a type by its bare name, and `Kind` and `State` are taken.
PositionKind = StrEnum("PositionKind", Position.Kind.values)  # type: ignore[misc]
PositionState = StrEnum("PositionState", Position.State.values)  # type: ignore[misc]
LineRole = StrEnum("LineRole", Line.Role.values)  # type: ignore[misc]


class InquiryPosition(Schema):
    number: int
    kind: PositionKind
    name: str
    quantity: int
    metres: float | None = Field(description="Of goods that are sold by the metre; else null")
    their_number: str = Field(description="The customer's own number for a plain part")
    state: PositionState
    request: dict[str, object] = Field(description="A drive's working duty")
    design: str | None = Field(None, validation_alias="design.reference")
    designation: str = Field(description="The belt of a drive's design, or the plain part")

    @staticmethod
    def resolve_designation(position: Position) -> str:
        return position.design.designation if position.design else position.designation


class InquiryEntry(Schema):
    reference: str
    status: Inquiry.Status
    source: Inquiry.Source
    assignee: str | None
    created_at: datetime
    updated_at: datetime
    erased_at: datetime | None
    follow_up_on: date | None
    language: str
    customer_number: str | None = Field(None, validation_alias="assignment.customer.number")
    company: str
    contact_name: str
    email: str
    phone: str
    department: str
    street: str
    city: str
    description: str
    positions: list[InquiryPosition]
    offers: list[str]

    @staticmethod
    def resolve_assignee(inquiry: Inquiry) -> str | None:
        return inquiries.name_of(inquiry.assignee) if inquiry.assignee else None

    @staticmethod
    def resolve_offers(inquiry: Inquiry) -> list[str]:
        return sorted(offer.reference for offer in inquiry.offers.all())


class OfferLine(Schema):
    number: int
    position: int | None = Field(description="Of the inquiry; null in a free line")
    article_number: str
    designation: str
    description: str
    remark: str
    quantity: Decimal
    unit_price: Decimal | None
    discount_pct: Decimal
    amount: Decimal | None
    unit_cost: Decimal | None
    lead_time: str
    role: LineRole
    unit: str = Field(description="Empty for pieces")
    make: str
    their_number: str = Field(description="The customer's own article number")

    @classmethod
    def of(cls, item: Item) -> "OfferLine":
        computed = {"number": item.number, "amount": item.amount}
        stored = {name: getattr(item.line, name) for name in cls.model_fields.keys() - computed}
        return cls.model_validate(stored | computed)


class OfferTotals(Schema):
    lines: Decimal
    discount: Decimal
    freight: Decimal
    net: Decimal
    vat: Decimal
    gross: Decimal


class OfferLetter(Schema):
    number: int
    sent_at: datetime | None
    sent_by: str
    valid_until: date
    language: str
    customer_number: str
    company: str
    contact_name: str
    street: str
    city: str
    their_reference: str
    lead_time: str
    terms: str
    currency: str
    discount_pct: Decimal
    vat_pct: Decimal
    tax_case: OfferRevision.TaxCase
    buyer_vat_number: str
    lines: list[OfferLine] = Field(description="Those of the total, which an acceptance orders")
    options: list[OfferLine] = Field(description="Alternatives, and prices for other quantities")
    totals: OfferTotals | None = Field(description="null while a price is missing")

    @staticmethod
    def resolve_lines(revision: OfferRevision) -> list[OfferLine]:
        return [OfferLine.of(item) for item in Amounts(revision).items]

    @staticmethod
    def resolve_options(revision: OfferRevision) -> list[OfferLine]:
        return [OfferLine.of(item) for item in Amounts(revision).options]

    @staticmethod
    def resolve_totals(revision: OfferRevision) -> object:
        return Amounts(revision).totals


class OfferEntry(Schema):
    reference: str
    inquiry: str = Field(validation_alias="inquiry.reference")
    customer_number: str | None = Field(
        None,
        validation_alias="inquiry.assignment.customer.number",
        description="Today's; the revision has the one on its letter",
    )
    state: Offer.State
    faulty: bool = Field(
        description="Something in it was withdrawn, dropped, corrected or ordered by another offer"
    )
    created_at: datetime
    updated_at: datetime
    order_number: str
    accepted_at: datetime | None
    lost_reason: str
    revision: OfferLetter = Field(
        validation_alias="current", description="The one sent last, or the first draft"
    )


class Page(Schema):
    total: int = Field(description="Of all pages")
    next: str | None = Field(description="The address of the next page")


class Inquiries(Page):
    inquiries: list[InquiryEntry]


class Offers(Page):
    offers: list[OfferEntry]
