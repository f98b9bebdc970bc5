"""Reads the single entries of a request, whether they come as JSON values or as typed text."""

import unicodedata
from collections.abc import Mapping
from dataclasses import replace
from difflib import get_close_matches
from typing import Generic, cast

from django.utils.translation import gettext as _
from typing_extensions import TypeVar

from catalog.markings import Marking
from catalog.numbers import FREQUENCY, SPEED, Quantity, read_number
from catalog.printing import given, plain
from drives.engine.catalogue import Catalogue
from drives.intake import codes
from drives.intake.fields import MAINS_HZ, Field
from drives.intake.invalid import Invalid
from drives.intake.machine_names import machine_names
from drives.intake.request import Request

Keys = TypeVar("Keys", bound=Mapping[str, object], default=Request)
Value = float | str | list[str]

YES = {"true", "on", "1", "yes", "ja", "x"}
NO = {"false", "off", "0", "no", "nein"}


def with_profiles(fields: Mapping[str, Field], catalogue: Catalogue) -> dict[str, Field]:
    """With the catalogue's choices. A search takes the profiles on offer; a check takes any."""
    choices = {
        "profile": {one.slug: one.name for one in catalogue.profiles},
        "profiles": {one.slug: one.name for one in catalogue.profiles if one.offered},
        "series": {one.series: one.series_name for one in catalogue.profiles if one.offered},
    }
    own = {name: replace(fields[name], choices=choices[name]) for name in choices if name in fields}
    if field := fields.get("driven_machine"):
        names = machine_names(catalogue)
        own["driven_machine"] = replace(
            field, choices=names.labels, read=names.read, suggestions=names.suggestions
        )
    return {**fields, **own}


class Entries(Generic[Keys]):
    """The values that could be read, and messages for those that could not.

    An entry that is null or empty counts as not made. `Keys` is the TypedDict that declares the
    fields; for a name that is not known in advance, there are `by_name` and `numbers`.
    """

    def __init__(
        self, data: object, fields: Mapping[str, Field], catalogue: Catalogue | None = None
    ) -> None:
        """With a catalogue, profiles, series and machines are chosen from it."""
        self.catalogue = catalogue
        self.fields = with_profiles(fields, catalogue) if catalogue else fields
        self.by_name: dict[str, Value] = {}
        # The one place where entries become typed: each is read by the field of its key.
        self.values = cast(Keys, self.by_name)
        self.errors: dict[str, list[str]] = {}
        # How an entry in another unit, or with a thousands separator, was read.
        self.notes: dict[str, str] = {}
        # The fields that are required and lack an entry, as opposed to having a wrong one.
        self.missing: set[str] = set()
        # What each size names that was typed as a code.
        self.coded: dict[str, Marking] = {}
        if not isinstance(data, Mapping):
            raise Invalid({"request": [_("A request must be an object of fields and values.")]})
        self.typed = data
        # A frequency can be read only when the driver's speed and the mains are known.
        last = {name for name, field in fields.items() if field.takes_hertz}
        for name, raw in sorted(data.items(), key=lambda entry: entry[0] in last):
            if name not in fields:
                self.refuse(printable(str(name))[:60], _("Unknown field.") + _hint(name, fields))
            elif not is_empty(raw):
                try:
                    self.by_name[name] = self._read(name, raw)
                except ValueError as error:
                    self.refuse(name, str(error))

    @property
    def numbers(self) -> dict[str, float]:
        return {name: one for name, one in self.by_name.items() if isinstance(one, int | float)}

    def refuse(self, name: str, message: str) -> None:
        self.errors.setdefault(name, []).append(message)

    def made(self, *names: str) -> bool:
        """Whether there is an entry, right or wrong, in any of these fields."""
        return any(name in self.values or name in self.errors for name in names)

    def require(self, name: str, *others: str, message: str = "") -> None:
        """The field, or one of the others in its place."""
        if not self.made(name, *others):
            self.missing.add(name)
            self.refuse(name, message or _("This entry is required."))

    def raise_errors(self) -> None:
        if self.errors:
            raise Invalid(self.errors, self.missing)

    def _read(self, name: str, raw: object) -> Value:
        field = self.fields[name]
        if field.takes_hertz and isinstance(raw, str) and is_in_hertz(raw):
            return self._from_hertz(name, raw)
        if field.quantity:
            return self._number(name, raw, field.quantity)
        if field.is_flag:
            return _flag(raw)
        if field.read:
            value, note = field.read(_text(raw, field.max_length))
            self.notes |= {name: note} if note else {}
            return value
        if field.choices is None:
            return _text(raw, field.max_length)
        if not field.many:
            return _choice(raw, field)
        if not isinstance(raw, list | tuple):
            raise ValueError(_("Must be a list."))
        return list(dict.fromkeys(_choice(one, field) for one in raw))

    def _number(self, name: str, raw: object, quantity: Quantity) -> float:
        if isinstance(raw, bool) or not isinstance(raw, int | float | str):
            raise ValueError(_("Must be a number."))
        if not isinstance(raw, str):
            return quantity.check(raw)
        try:
            reading = read_number(printable(raw), quantity)
        except ValueError:
            code = self.fields[name].code
            if not (code and (marking := codes.read(printable(raw), code))):
                raise
            value = quantity.check(getattr(marking, code.figure))
            self.coded[name] = marking
            self.notes[name] = _("Read as: %(marking)s.") % {"marking": marking.description}
            return value
        if reading.converted:
            shown = f"{given(reading.value, quantity.unit)} {quantity.unit}"
            self.notes[name] = _("Read as %(value)s.") % {"value": shown.strip()}
        return reading.value

    def _from_hertz(self, name: str, text: str) -> float:
        """Ours: the motor's speed is in proportion to the frequency."""
        hertz, known = read_number(printable(text), FREQUENCY).value, self.numbers
        if "driver_rpm" not in known or "mains_hz" in self.errors:
            raise ValueError(_("A frequency needs the speed n₁ and the mains frequency."))
        mains_hz = known.get("mains_hz", MAINS_HZ)
        rpm = known["driver_rpm"]
        rpm = SPEED.check(rpm if hertz == mains_hz else round(rpm * hertz / mains_hz, 6))
        note = _("Read as %(rpm)s min⁻¹, with n₁ at %(mains)s Hz.")
        self.notes[name] = note % {"rpm": given(rpm, SPEED.unit), "mains": plain(mains_hz)}
        return rpm


def is_in_hertz(text: str) -> bool:
    return text.strip().lower().endswith(("hz", "hertz"))


def is_empty(raw: object) -> bool:
    return raw is None or raw == [] or (isinstance(raw, str) and not raw.strip())


def printable(text: str) -> str:
    """Without control characters and lone surrogates, which no database or PDF can hold."""
    return "".join(
        one for one in text if one == "\n" or unicodedata.category(one) not in ("Cc", "Cs")
    )


def _hint(wrong: object, names: Mapping[str, object]) -> str:
    close = get_close_matches(str(wrong)[:60], list(names), n=1, cutoff=0.7)
    return " " + _("Do you mean %(name)s?") % {"name": close[0]} if close else ""


def _flag(raw: object) -> bool:
    word = str(raw).strip().lower() if isinstance(raw, bool | str) else ""
    if word not in YES | NO:
        raise ValueError(_("Must be true or false."))
    return word in YES


def _text(raw: object, max_length: int) -> str:
    if not isinstance(raw, str):
        raise ValueError(_("Must be text."))
    if len(text := printable(raw.replace("\t", " ")).strip()) > max_length:
        raise ValueError(_("At most %(count)s characters.") % {"count": max_length})
    return text


def _choice(raw: object, field: Field) -> str:
    choices = field.choices or {}
    if isinstance(raw, str) and raw in choices:
        return raw
    message = _("“%(text)s” is not one of the choices.") % {"text": printable(str(raw))[:60]}
    raise ValueError(message + (_hint(raw, choices) or f" ({', '.join(choices)})"))
