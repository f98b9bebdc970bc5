"""The offer settings. Customers and offers have pages of their own at the desk."""

from django import forms
from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from catalog.number_fields import TypedNumbersAdmin
from drives.desk.forms.fields import Text
from drives.sales.forms import Currency, percent
from drives.sales.models import OfferSettings

# What the foot of the letter has room for.
MOST_LINES = 5


class SettingsForm(forms.ModelForm[OfferSettings]):
    vat_pct = percent(_("VAT in %"), required=True)
    terms_de = Text(label=_("Terms in German"), required=False)
    terms_en = Text(label=_("Terms in English"), required=False)

    class Meta:
        field_classes = {"currency": Currency}
        widgets = {name: forms.Textarea({"rows": 4}) for name in ("contact", "bank", "register")}

    def clean(self) -> None:
        for name in ("contact", "bank", "register"):
            if len(self.cleaned_data.get(name, "").splitlines()) > MOST_LINES:
                message = _("The foot of the letter has room for %(count)s lines.")
                self.add_error(name, message % {"count": MOST_LINES})


@admin.register(OfferSettings)
class OfferSettingsAdmin(TypedNumbersAdmin[OfferSettings], admin.ModelAdmin[OfferSettings]):
    form = SettingsForm
    fieldsets = [
        (
            _("A new offer"),
            {"fields": ["currency", "vat_pct", "validity_days", "terms_de", "terms_en"]},
        ),
        (_("The foot of the letter"), {"fields": ["contact", "bank", "register"]}),
    ]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: object = None) -> bool:
        return False

    def get_object(
        self, request: HttpRequest, object_id: str, from_field: object = None
    ) -> OfferSettings:
        return OfferSettings.load()

    def changelist_view(self, request: HttpRequest, extra_context: object = None) -> HttpResponse:
        return redirect("admin:sales_offersettings_change", 1)
