"""The forms of an offer."""

import re
from decimal import Decimal

from babel.numbers import get_currency_precision
from django import forms
from django.utils.translation import gettext_lazy as _

from catalog import number_fields, numbers
from catalog.models.articles import METRE
from drives.desk.forms.fields import OneLine, Text
from drives.sales import lines, taxes
from drives.sales.forms import MOST_PIECES, PIECES, Currency, Day, Hundredths, money, percent
from drives.sales.merging import Data
from drives.sales.models import Line, OfferRevision


def _as_written(amount: Decimal | None, currency: str) -> Decimal | None:
    """Whole yen are shown without the hundredths that the database adds."""
    whole = amount is not None and not get_currency_precision(currency) and not amount % 1
    return Decimal(int(amount or 0)) if whole else amount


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
    buyer_vat_number = OneLine(label=_("Buyer's VAT number"), max_length=30, required=False)

    class Meta:
        model = OfferRevision
        fields = [
            "company", "contact_name", "street", "city", "their_reference", "language",
            "introduction", "terms", "lead_time", "valid_until", "currency", "discount_pct",
            "freight", "vat_pct", "tax_case", "buyer_vat_number",
        ]  # fmt: skip
        formfield_callback = number_fields.typed_formfield
        field_classes = {"valid_until": Day, "currency": Currency} | dict.fromkeys(
            ["company", "contact_name", "street", "city", "their_reference", "lead_time"], OneLine
        )

    def __init__(self, data: Data, revision: OfferRevision, currency: str) -> None:
        super().__init__(data, instance=revision)
        self.fields["freight"] = money(_("Freight and packing"), currency)
        self.initial["freight"] = _as_written(revision.freight, revision.currency)

    def clean_discount_pct(self) -> Decimal:
        return self.cleaned_data["discount_pct"] or Decimal(0)

    def clean_freight(self) -> Decimal:
        return self.cleaned_data["freight"] or Decimal(0)

    def clean_buyer_vat_number(self) -> str:
        number = re.sub(r"[ .-]", "", self.cleaned_data["buyer_vat_number"]).upper()
        if number and not re.fullmatch(r"[A-Z]{2}[0-9A-Z+*]{2,13}", number):
            raise forms.ValidationError(_("It begins with its country's letters, as in ATU…"))
        return number

    def clean(self) -> None:
        """The tax case sets the rate. Only a domestic one can be typed."""
        data, changed = self.cleaned_data, self.changed_data
        if not (case := data.get("tax_case")):
            return
        if "vat_pct" not in changed:
            if "tax_case" in changed:
                data["vat_pct"] = taxes.rate(case)
        elif data.get("vat_pct") and case != taxes.TaxCase.DOMESTIC:
            self.add_error("vat_pct", _("This tax case is tax-free. Choose “domestic” for a rate."))


class LineForm(forms.ModelForm[Line]):
    """A position's part keeps its designation, and comes in whole pieces or by the metre."""

    quantity = Hundredths(
        label=_("Quantity"), quantity=numbers.Quantity("", 0.01, MOST_PIECES), decimal_places=2
    )
    discount_pct = percent(_("Discount"))

    class Meta:
        model = Line
        fields = [
            "designation", "article_number", "quantity", "unit_price", "discount_pct",
            "lead_time", "remark", "left_out", "role", "their_number", "unit",
        ]  # fmt: skip
        formfield_callback = number_fields.typed_formfield
        field_classes = dict.fromkeys(["designation", "article_number", "their_number"], OneLine)
        field_classes |= dict.fromkeys(["unit", "lead_time", "remark"], OneLine)

    def __init__(self, data: Data, line: Line, currency: str) -> None:
        super().__init__(
            data,
            instance=line,
            prefix=f"line-{line.key}",
            empty_permitted=not line.pk,
            use_required_attribute=False,
        )
        self.fields["unit_price"] = money(_("Unit price"), currency)
        self.initial["unit_price"] = _as_written(line.unit_price, line.revision.currency)
        if line.position is None:
            self.fields["designation"].required = False
        else:
            del self.fields["designation"], self.fields["article_number"], self.fields["unit"]
            if line.unit != METRE:
                self.fields["quantity"] = number_fields.IntegerField(
                    label=_("Quantity"), quantity=PIECES
                )
                self.initial["quantity"] = int(line.quantity)

    @property
    def rare_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in ("role", "their_number", "unit") if name in self.fields]

    @property
    def is_unfolded(self) -> bool:
        return bool(self["their_number"].value()) or any(field.errors for field in self.rare_fields)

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
