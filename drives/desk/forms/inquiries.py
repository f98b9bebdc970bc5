"""The forms of an inquiry: its contact details, its messages and its status."""

import re
from collections.abc import Mapping
from datetime import date
from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth.models import User
from django.http import QueryDict
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from catalog import number_fields, numbers
from drives.desk.forms.fields import OneLine, Text
from drives.desk.inbox import inquiries
from drives.desk.models import Inquiry
from drives.desk.texts import one_line
from drives.intake import fields
from drives.intake.entries import with_profiles
from drives.pages.check import measured
from drives.service import links, snapshot
from drives.site import addresses

YEARLY_QUANTITY = numbers.Quantity("", 1, 100_000_000, whole=True)
_TOO_LITTLE = {
    "design": _("The data sheet is not complete, so please describe the drive in a few words."),
    "replace": _("Give the marking of the belt, or describe it in a few words."),
    "list": _("Paste a list, or say in a few words what you need."),
    "fault": _("Please describe in a few words what goes wrong."),
}


class _Contact(forms.ModelForm[Inquiry]):
    """Who asks, and what for."""

    yearly_quantity = number_fields.IntegerField(
        label=_("Drives a year"), required=False, quantity=YEARLY_QUANTITY
    )

    purpose = forms.ChoiceField(
        label=capfirst(_("needed for")),
        choices=[("", "–"), *Inquiry.Purpose.choices],
        required=False,
    )
    drive = forms.ChoiceField(
        label=capfirst(_("new or existing")),
        choices=[("", "–"), *Inquiry.Drive.choices],
        required=False,
    )

    class Meta:
        model = Inquiry
        fields = [*Inquiry.CONTACT, *Inquiry.ABOUT]
        field_classes = {
            **dict.fromkeys([*Inquiry.CONTACT, "fitted_belt", "fitted_make"], OneLine),
            "email": addresses.EmailField,
            "description": Text,
        }
        help_texts = {
            "fitted_belt": _("As printed on it, such as 1200 8M 30."),
            "description": _("What is driven, what matters, what has gone wrong so far."),
        }


class InquiryForm(_Contact):
    class Meta(_Contact.Meta):
        fields = [*_Contact.Meta.fields, "description"]

    def __init__(
        self, data: QueryDict | None, sheet_is_complete: bool, topic: str = "", **options: Any
    ) -> None:
        super().__init__(data, **options)
        self.sheet_is_complete, self.topic = sheet_is_complete, topic
        self.fields["email"].required = True
        known = ("organization", "name", "email", "tel", "off", "address-line1", "address-level2")
        for name, meaning in zip(Inquiry.CONTACT, known, strict=True):
            self.fields[name].widget.attrs["autocomplete"] = meaning

    def clean_yearly_quantity(self) -> int | None:
        return self.cleaned_data["yearly_quantity"]

    def clean_description(self) -> str:
        enough = self.sheet_is_complete and self.topic != Inquiry.Topic.FAULT
        if not (self.cleaned_data["description"] or enough):
            raise forms.ValidationError(_TOO_LITTLE.get(self.topic, _TOO_LITTLE["design"]))
        return self.cleaned_data["description"]


class _TakenDown(_Contact):
    """By an engineer, who may know no more than one name."""

    company = OneLine(label=_("Company"), max_length=120, required=False)
    contact_name = OneLine(label=_("Contact person"), max_length=100, required=False)
    language = forms.ChoiceField(
        label=_("The customer's language"), choices=settings.LANGUAGES, required=False
    )
    mail = forms.BooleanField(label=_("Mail the customer their private link"), required=False)

    def clean_language(self) -> str:
        return self.cleaned_data["language"] or self.initial["language"]

    def clean(self) -> None:
        super().clean()
        data = self.cleaned_data
        if data.get("company") == data.get("contact_name") == "":
            self.add_error("company", _("Give the company or the contact person."))
        if data.get("mail") and data.get("email") == "":
            self.add_error("email", _("A mail needs an address. Give one, or remove the tick."))


class EntryForm(_TakenDown):
    source = forms.ChoiceField(
        label=_("Came by"), choices=Inquiry.Source.choices[1:], required=False
    )

    class Meta(_Contact.Meta):
        fields = [*_Contact.Meta.fields, "description", "language", "source"]
        help_texts = _Contact.Meta.help_texts | {
            "description": _("What the customer said or wrote. It stands on their private page.")
        }

    def clean_source(self) -> str:
        return self.cleaned_data["source"] or Inquiry.Source.PHONE


class ContactForm(_TakenDown):
    """Each field carries the value that it was shown with, so that only changes are stored."""

    new_link = forms.BooleanField(
        label=_("Replace the private link"),
        help_text=_("If it went to a wrong address. The old link stops working."),
        required=False,
    )

    class Meta(_Contact.Meta):
        fields = [*_Contact.Meta.fields, "language"]

    def __init__(self, data: QueryDict | None, inquiry: Inquiry) -> None:
        now = {name: getattr(inquiry, name) for name in self.Meta.fields}
        super().__init__(data, initial=now)
        for name in now:
            self.fields[name].show_hidden_initial = True

    @property
    def changes(self) -> dict[str, object]:
        return {
            name: self.cleaned_data[name] for name in self.Meta.fields if name in self.changed_data
        }


_PLAIN_NUMBER = re.compile(r"[\d.,\s]+")


def from_check_page(parameters: QueryDict) -> dict[str, str]:
    """Initial values from the entries of `/check/` that the data sheet has no field for."""
    if "belt" not in parameters:
        return {}
    known = with_profiles(measured.FIELDS, snapshot.current())
    typed = {
        name: one_line(str(text))
        for name, text in links.data_of(parameters, known).items()
        if name not in fields.DESIGN
    }
    belt, lines = typed.pop("belt", ""), []
    for name, text in typed.items():
        if text:
            field = known[name]
            unit = f" {field.unit}" if field.unit and _PLAIN_NUMBER.fullmatch(text) else ""
            lines.append(f"{field.full_label}: {(field.choices or {}).get(text, text)}{unit}")
    return {"drive": Inquiry.Drive.EXISTING, "fitted_belt": belt, "description": "\n".join(lines)}


class ReplyForm(forms.Form):
    text = Text(label=_("Your message"), required=False)


class WritingForm(forms.Form):
    """The one box. The button that is pressed makes its text a message, a question or a note."""

    prefix = "writing"
    use_required_attribute = False
    text = Text(label=_("Message, question or note"), rows=4)

    def __init__(self, data: Mapping[str, str] | None = None, draft: str = "") -> None:
        super().__init__(data, initial={"text": draft})
        self.fields["text"].widget.attrs["data-draft"] = self.prefix


# Under these names, pages and programs of earlier releases post the text.
class MessageForm(WritingForm):
    prefix = "message"


class QuestionForm(WritingForm):
    prefix = "question"


class NoteForm(WritingForm):
    prefix = "note"


class EngineerField(forms.ModelChoiceField[User]):
    def label_from_instance(self, obj: User) -> str:
        return inquiries.name_of(obj)


class StatusForm(forms.Form):
    status = forms.ChoiceField(label=_("Status"), choices=Inquiry.Status.choices)
    assignee = EngineerField(
        inquiries.engineers(), label=_("Assignee"), required=False, empty_label="–"
    )
    follow_up_on = forms.DateField(
        label=_("Follow up on"),
        required=False,
        show_hidden_initial=True,
        widget=forms.DateInput({"type": "date", "max": "2099-12-31"}, "%Y-%m-%d"),
    )
    version = forms.IntegerField(widget=forms.HiddenInput)

    def clean_follow_up_on(self) -> date | None:
        day = self.cleaned_data["follow_up_on"]
        if day and not 2000 <= day.year <= 2099:
            raise forms.ValidationError(_("Give the year with four digits."))
        return day
