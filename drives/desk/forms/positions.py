"""The forms of positions, and of their release and withdrawal."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.conf import settings
from django.http import QueryDict
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from catalog import number_fields
from drives.desk.designing import part_table
from drives.desk.forms.fields import OneLine, Text
from drives.desk.models import Revision
from drives.wording import findings


class PositionForm(forms.Form):
    name = OneLine(
        label=pgettext_lazy("position", "Name"),
        help_text=_("Such as the machine. The customer sees it."),
        max_length=100,
        required=False,
    )
    quantity = number_fields.IntegerField(
        label=_("Quantity"), required=False, quantity=part_table.QUANTITY
    )
    version = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def clean_quantity(self) -> int:
        return self.cleaned_data["quantity"] or 1


class PartForm(PositionForm):
    designation = OneLine(
        label=_("Part"),
        help_text=_("A designation, a marking or any words."),
        max_length=part_table.LONGEST_PART,
    )
    metres = number_fields.DecimalField(
        label=capfirst(_("metres")), quantity=part_table.METRES, decimal_places=2
    )
    their_number = OneLine(
        label=capfirst(_("customer's article number")),
        max_length=part_table.LONGEST_NUMBER,
        required=False,
    )

    def __init__(self, data: QueryDict | None = None, **options: Any) -> None:
        """Only goods that are sold by the metre have `metres`, in place of a quantity."""
        super().__init__(data, **options)
        if not ("metres" in data if data is not None else self.initial.get("metres")):
            del self.fields["metres"]


class _Terms(forms.Form):
    language = forms.ChoiceField(label=_("Language of the sheet"), choices=settings.LANGUAGES)
    prices = forms.BooleanField(label=_("With prices"), required=False)
    short = forms.BooleanField(
        label=_("Short sheet: only page 1, with the findings"), required=False
    )
    cover = Text(label=_("Cover text"), rows=3, required=False)
    cover.widget.attrs["data-draft"] = "cover"


class ReleaseForm(_Terms):
    """Has a box to tick for each warning."""

    def __init__(self, revision: Revision, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for index, warning in enumerate(revision.findings("warning")):
            self.fields[f"warning_{index}"] = forms.BooleanField(
                label=findings.message(warning),
                error_messages={"required": _("Acknowledge this warning, or change the design.")},
            )

    @property
    def warnings(self) -> list[forms.BoundField]:
        return [field for field in self if field.name.startswith("warning_")]


class JointReleaseForm(_Terms):
    """A position is named by a key of what was shown, so that nothing unseen is released."""

    def __init__(self, data: QueryDict | None, warned: Mapping[str, bool], language: str) -> None:
        super().__init__(data, initial={"language": language})
        self.warned = warned
        self.chosen: Sequence[str] = data.getlist("release") if data is not None else list(warned)
        self.acknowledged: Sequence[str] = data.getlist("acknowledge") if data else []

    def clean(self) -> None:
        if not self.chosen:
            raise forms.ValidationError(_("Tick at least one position."))
        if any(key not in self.warned for key in self.chosen):
            raise forms.ValidationError(_("A position has changed meanwhile. Look at them again."))
        if any(self.warned[key] and key not in self.acknowledged for key in self.chosen):
            raise forms.ValidationError(_("Each warning must be acknowledged."))


class WithdrawalForm(forms.Form):
    reason = Text(
        label=_("Reason"),
        help_text=_("The customer reads it, and so does whoever scans the sheet's QR code."),
        rows=3,
    )
    mail = forms.BooleanField(label=_("Tell the customer by mail"), required=False, initial=True)
