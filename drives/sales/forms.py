"""The forms of customers and offers."""

from datetime import date
from decimal import Decimal

from babel.numbers import is_currency
from django import forms
from django.utils.translation import gettext_lazy as _

from catalog import number_fields, numbers
from catalog.printing import typed
from drives.desk.forms.fields import Line as OneLine
from drives.desk.forms.fields import Text
from drives.sales import customers, lines
from drives.sales.merging import Data
from drives.sales.models import Contact, Customer, Line, OfferRevision
from drives.site import addresses

MOST_MONEY, MOST_PIECES = Decimal("99999999.99"), 100_000_000
PIECES = numbers.PIECES.within(1, MOST_PIECES)


class Hundredths(number_fields.DecimalField):
    """A quantity or a percentage, shown without zeros at its end."""

    def prepare_value(self, value: object) -> object:
        return typed(float(value)) if isinstance(value, Decimal) else super().prepare_value(value)


def percent(label: object, required: bool = False) -> forms.Field:
    quantity = numbers.PERCENT.within(0, 100)
    return Hundredths(label=label, quantity=quantity, decimal_places=2, required=required)


def money(label: object, currency: str) -> forms.Field:
    """It takes its own currency's code or sign, and no other."""
    quantity = number_fields.money(currency).within(0, float(MOST_MONEY))
    return number_fields.DecimalField(
        label=label, quantity=quantity, decimal_places=2, required=False
    )


class Currency(OneLine):
    def to_python(self, value: object) -> str:
        code = super().to_python(value).upper()
        if code and not is_currency(code):
            raise forms.ValidationError(_("Give a currency's code, such as EUR or CHF."))
        return code


class Day(forms.DateField):
    """The browser's own picker sends ISO 8601 in any language."""

    widget = forms.DateInput({"type": "date"}, "%Y-%m-%d")
    input_formats = ["%Y-%m-%d", "%d.%m.%Y"]

    def prepare_value(self, value: object) -> object:
        return value.isoformat() if isinstance(value, date) else value


class CustomerForm(forms.ModelForm[Customer]):
    prefix = "customer"
    number = OneLine(
        label=_("Customer number"),
        max_length=20,
        required=False,
        help_text=_("Left empty, it is the next free one."),
    )
    discount_pct = percent(_("Usual discount"))
    note = Text(label=_("Internal note"), rows=3, required=False)

    class Meta:
        model = Customer
        fields = ["company", "number", "street", "city", "discount_pct", "note"]
        field_classes = dict.fromkeys(["company", "street", "city"], OneLine)

    def clean_number(self) -> str:
        number = self.cleaned_data["number"].upper() or self.instance.number
        if problem := customers.number_problem(number):
            raise forms.ValidationError(problem)
        if other := Customer.objects.filter(number=number).exclude(pk=self.instance.pk).first():
            message = _("%(company)s has this number already.")
            raise forms.ValidationError(message % {"company": other.company})
        return number

    def clean_discount_pct(self) -> Decimal:
        return self.cleaned_data["discount_pct"] or Decimal(0)


class ContactForm(forms.ModelForm[Contact]):
    remove = forms.BooleanField(label=_("Remove this contact"), required=False)

    class Meta:
        model = Contact
        fields = ["name", "department", "email", "phone"]
        field_classes = dict.fromkeys(["name", "department", "phone"], OneLine) | {
            "email": addresses.EmailField
        }

    def __init__(self, data: Data, contact: Contact) -> None:
        super().__init__(
            data,
            instance=contact,
            prefix=f"contact-{contact.key}",
            empty_permitted=not contact.pk,
            use_required_attribute=False,
        )


class LetterForm(forms.ModelForm[OfferRevision]):
    """All of a draft but its lines."""

    prefix = "offer"
    introduction = Text(
        label=_("Opening text"),
        rows=3,
        required=False,
        help_text=_("Left empty, the letter thanks for the inquiry."),
    )
    terms = Text(label=_("Terms of payment and delivery"), required=False)
    discount_pct = percent(_("Discount on all items"))
    vat_pct = percent(_("VAT"), required=True)

    class Meta:
        model = OfferRevision
        fields = [
            "company", "contact_name", "street", "city", "their_reference", "language",
            "introduction", "terms", "lead_time", "valid_until", "currency", "discount_pct",
            "freight", "vat_pct",
        ]  # fmt: skip
        formfield_callback = number_fields.typed_formfield
        field_classes = {"valid_until": Day, "currency": Currency} | dict.fromkeys(
            ["company", "contact_name", "street", "city", "their_reference", "lead_time"], OneLine
        )

    def __init__(self, data: Data, revision: OfferRevision, currency: str) -> None:
        super().__init__(data, instance=revision)
        self.fields["freight"] = money(_("Freight and packing"), currency)

    def clean_discount_pct(self) -> Decimal:
        return self.cleaned_data["discount_pct"] or Decimal(0)

    def clean_freight(self) -> Decimal:
        return self.cleaned_data["freight"] or Decimal(0)


class LineForm(forms.ModelForm[Line]):
    """A position's part keeps its designation, and comes in whole pieces."""

    quantity = Hundredths(
        label=_("Quantity"), quantity=numbers.Quantity("", 0.01, MOST_PIECES), decimal_places=2
    )
    discount_pct = percent(_("Discount"))

    class Meta:
        model = Line
        fields = [
            "designation", "article_number", "quantity", "unit_price", "discount_pct",
            "lead_time", "remark", "left_out",
        ]  # fmt: skip
        formfield_callback = number_fields.typed_formfield
        field_classes = dict.fromkeys(
            ["designation", "article_number", "lead_time", "remark"], OneLine
        )

    def __init__(self, data: Data, line: Line, currency: str) -> None:
        super().__init__(
            data,
            instance=line,
            prefix=f"line-{line.key}",
            empty_permitted=not line.pk,
            use_required_attribute=False,
        )
        self.fields["unit_price"] = money(_("Unit price"), currency)
        if line.position is None:
            self.fields["designation"].required = False
        else:
            del self.fields["designation"], self.fields["article_number"]
            self.fields["quantity"] = number_fields.IntegerField(
                label=_("Quantity"), quantity=PIECES
            )
            self.initial["quantity"] = int(line.quantity)

    def clean_discount_pct(self) -> Decimal:
        return self.cleaned_data["discount_pct"] or Decimal(0)

    def clean(self) -> None:
        data = self.cleaned_data
        if data.get("designation") == "":
            if article := lines.numbered(data.get("article_number", "")):
                data["designation"] = article.designation
            else:
                message = _("Give a designation, or an article number of the price list.")
                self.add_error("designation", message)


class SendForm(forms.Form):
    prefix = "cover"
    text = Text(label=_("Cover text"), required=False)
    mail = forms.BooleanField(required=False, initial=True)
    stamp = forms.CharField(widget=forms.HiddenInput)


class OrderForm(forms.Form):
    order_number = OneLine(label=_("Order number"), max_length=60)


class LostForm(forms.Form):
    prefix = "lost"
    text = Text(label=_("Why it was lost"), rows=2, help_text=_("The customer does not see it."))


class ReorderForm(forms.Form):
    quantity = number_fields.IntegerField(label=_("Quantity"), quantity=numbers.PIECES)
