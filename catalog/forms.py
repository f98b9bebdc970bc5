"""The forms of the catalogue's pages."""

from typing import Any
from uuid import uuid4

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from catalog import numbers
from catalog.imports import prices, workbook
from catalog.imports.currencies import read_currency
from catalog.spreadsheets import Limits, SheetError
from catalog.spreadsheets.files import ENDINGS, WORKBOOK_ENDINGS


class QuantityField(forms.CharField):
    def __init__(self, label: StrOrPromise, quantity: numbers.Quantity) -> None:
        widget = forms.TextInput({"inputmode": "decimal", "autocomplete": "off"})
        super().__init__(label=label, required=False, widget=widget)
        self.quantity = quantity

    def clean(self, value: object) -> float | None:
        text = super().clean(value)
        try:
            return numbers.read_number(text, self.quantity).value if text else None
        except numbers.NumberError as error:
            raise forms.ValidationError(str(error)) from error


class CurrencyField(forms.CharField):
    def clean(self, value: object) -> str:
        try:
            return read_currency(super().clean(value))
        except numbers.NumberError as error:
            raise forms.ValidationError(str(error)) from error


class MarkForm(forms.Form):
    """The duty to mark on a chart."""

    rpm = QuantityField(_("Speed of the small pulley"), numbers.SPEED)
    # A service factor takes the design power beyond the range of the power itself.
    power_kw = QuantityField(_("Design power"), numbers.POWER.within(0.0001, 50000))

    def clean(self) -> None:
        missing = [name for name in self.fields if self.cleaned_data.get(name, 0) is None]
        if len(missing) == 1:
            self.add_error(missing[0], _("Both values are needed to mark a duty."))

    def mark(self) -> tuple[float, float] | None:
        if self.is_valid() and self.cleaned_data["rpm"]:
            return self.cleaned_data["rpm"], self.cleaned_data["power_kw"]
        return None


class RangeForm(forms.Form):
    limits: Limits = workbook.LIMITS

    file = forms.FileField(
        label=_("Workbook"), widget=forms.FileInput({"accept": WORKBOOK_ENDINGS})
    )
    # Names the progress that the page asks for while it waits.
    token = forms.UUIDField(required=False, initial=uuid4, widget=forms.HiddenInput)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        """The page refuses too large a file itself: a server may hang up on it without a word."""
        super().__init__(*args, **kwargs)
        attributes = {
            "data-max-bytes": self.limits.max_bytes,
            "data-too-large": self.limits.too_large,
        }
        if "file" in self.fields:
            self.fields["file"].widget.attrs |= attributes

    def clean_file(self) -> UploadedFile:
        file: UploadedFile = self.cleaned_data["file"]
        try:
            self.limits.check_size(file.size or 0)
        except SheetError as error:
            raise forms.ValidationError(str(error)) from error
        return file

    def options(self) -> dict[str, object]:
        return {name: v for name, v in self.cleaned_data.items() if name not in ("file", "token")}


class PriceForm(RangeForm):
    limits = prices.LIMITS

    file = forms.FileField(label=_("Price list"), widget=forms.FileInput({"accept": ENDINGS}))
    currency = CurrencyField(label=_("Currency where the file names none"), initial="EUR")
    unknown = forms.ChoiceField(
        label=_("Rows that name no part of the catalogue"), choices=prices.Unknown.choices
    )
    skip_hidden = forms.BooleanField(label=_("Leave out hidden rows"), required=False)
