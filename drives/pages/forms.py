"""Shows a request's fields with what was typed and the validation's messages."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from catalog.printing import typed
from drives.intake.entries import YES, Entries, is_empty
from drives.intake.fields import Field


@dataclass(frozen=True)
class Input:
    name: str
    field: Field
    value: object
    message: str
    invalid: bool

    @property
    def checked(self) -> bool:
        return str(self.value).lower() in YES

    @property
    def placeholder(self) -> str:
        default = self.field.default
        return typed(default) if self.field.quantity and isinstance(default, int | float) else ""

    @property
    def takes_only_digits(self) -> bool:
        """Whether a phone's number pad has all the keys: it has no minus, and no letters."""
        quantity = self.field.quantity
        return bool(
            quantity and quantity.low >= 0 and not (self.field.code or self.field.takes_hertz)
        )

    @property
    def is_typed_choice(self) -> bool:
        return self.field.read is not None

    @property
    def text(self) -> object:
        """What a choice that is typed shows: its name in the place of its key."""
        return (self.field.choices or {}).get(str(self.value), self.value)

    @property
    def options(self) -> list[tuple[str, StrOrPromise, bool]]:
        """Value, label and whether it is selected. A default is the empty value."""
        field = self.field
        if field.is_flag:
            return [
                ("", _("yes"), False),
                ("false", _("no"), bool(self.value and not self.checked)),
            ]
        choices = list((field.choices or {}).items())
        if field.many:
            ticked = self.value if isinstance(self.value, list | tuple) else ()
            return [(value, label, value in ticked) for value, label in choices]
        options = [("" if value == field.default else value, label) for value, label in choices]
        if not field.default:
            options.insert(0, ("", "–"))
        return [(value, label, value == self.value) for value, label in options]


class RequestForm:
    """In a template, `{% field form.power_kw %}` shows one field.

    An entry that is only missing is not marked as wrong: the results ask for it.
    """

    def __init__(self, data: Mapping[str, object], entries: Entries) -> None:
        self.data, self.entries = data, entries
        self.hints: dict[str, str] = {}

    def __getitem__(self, name: str) -> Input:
        entries = self.entries
        field = entries.fields[name]
        errors = [] if name in entries.missing else entries.errors.get(name, [])
        message = " ".join(errors) or entries.notes.get(name) or self.hints.get(name) or field.help
        return Input(name, field, self.data.get(name, ""), str(message), bool(errors))

    @property
    def filled(self) -> set[str]:
        return {name for name, raw in self.data.items() if not is_empty(raw)}

    @property
    def wrong(self) -> list[Input]:
        errors, missing = self.entries.errors, self.entries.missing
        return [
            self[name] for name in errors if name not in missing and name in self.entries.fields
        ]

    @property
    def missing(self) -> list[Input]:
        """One field for each thing that is still needed."""
        names = self.entries.missing - {"load_class"}
        return [self[name] for name in self.entries.errors if name in names]

    @property
    def status(self) -> int:
        return 422 if self.wrong else 200

    @property
    def messages(self) -> dict[str, dict[str, object]]:
        """For the script that puts each message beside its field."""
        inputs = (self[name] for name in self.entries.fields)
        return {
            one.name: {"text": one.message, "error": one.invalid} for one in inputs if one.message
        }
