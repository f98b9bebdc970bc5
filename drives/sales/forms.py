"""The forms of customers, and the fields that they share with offers."""

from datetime import date
from decimal import Decimal

from babel.numbers import is_currency
from django import forms
from django.utils.translation import gettext_lazy as _

from catalog import number_fields, numbers
from catalog.printing import typed
from drives.desk.forms.fields import OneLine, Text
from drives.sales import customers
from drives.sales.merging import Data
from drives.sales.models import Contact, Customer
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
