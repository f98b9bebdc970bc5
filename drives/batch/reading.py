"""From a spreadsheet of duties to `design` requests. Any field of a request may be a column."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from difflib import get_close_matches

from django.utils.translation import gettext as _

from catalog.imports.layout import in_each_language
from catalog.numbers import FREQUENCY, PIECES, NumberError
from catalog.printing import quoted
from catalog.spreadsheets import (
    Choices,
    Limits,
    Row,
    SheetError,
    Table,
    cell_number,
    cell_text,
    fold,
    read_table,
)
from catalog.spreadsheets.sections import is_figure
from drives.batch import headings, spans
from drives.batch.headings import FIELDS
from drives.engine.catalogue import Catalogue
from drives.intake import validation
from drives.intake.entries import Entries, is_in_hertz, printable, with_profiles
from drives.intake.fields import Field
from drives.intake.request import Request
from drives.wording.choices import LOAD_CLASSES

LIMITS = Limits(max_bytes=2 * 1024 * 1024, max_unpacked_bytes=20 * 1024 * 1024, max_rows=2000)
SYNONYMS = {
    "families": {"timing belt": "timing", "wedge belt": "wedge", "Kraftband": "banded"}
    | dict.fromkeys(("ribbed belt", "Rippenband", "Keilrippenriemen", "Poly-V"), "ribbed"),
}
# A row that has one of these needs no default.
STAND_INS = {"load_class": ("driven_machine", "service_factor"), "families": ("profiles",)}
# What lists write for no entry.
BLANKS = {"", "-", "–", "—", "--", "./.", "n/a", "k.a.", "k. a."}
_BELT_DRIVEN = re.compile(
    r"(?i)(?:v[ -]?)?belt(?:ed|[ -]?driven?)?|(?:keil|zahn)?riemen(?:trieb|antrieb)?"
)
_DIRECT_DRIVEN = re.compile(
    r"(?i)direct(?:[ -]?(?:driven?|coupled))?|coupling|direkt(?:antrieb| ?gekuppelt)?|kupplung"
)


@dataclass
class Duty:
    """A row as a request, with messages by field for the cells that could not be read."""

    line: int
    name: str
    quantity: int = 1
    request: dict[str, object] = field(default_factory=dict)
    errors: dict[str, list[str]] = field(default_factory=dict)
    # Only where the list has rows on several sheets.
    sheet: str = ""
    # The file's own heading for each field.
    headings: dict[str, str] = field(default_factory=dict, compare=False)
    # What was assumed for this row, and its entries in the columns that were not read.
    notes: list[str] = field(default_factory=list, compare=False)
    unread: dict[str, str] = field(default_factory=dict, compare=False)

    @property
    def place(self) -> int | str:
        return f"{self.sheet}!{self.line}" if self.sheet else self.line

    def examined(self, catalogue: Catalogue) -> tuple[Entries[Request], list[str]]:
        """Its entries, and all that is wrong with them under the file's own headings."""
        entries = validation.design_entries(self.request, catalogue)
        # A cell that could not be read would be reported as missing, too.
        hidden = entries.missing if self.errors else entries.missing & {"load_class"}
        errors = self.errors | {name: e for name, e in entries.errors.items() if name not in hidden}
        return entries, [self._cause(name, " ".join(said)) for name, said in errors.items()]

    def _cause(self, name: str, message: str) -> str:
        return (
            f"{self.headings.get(name) or FIELDS[name].full_label}: {message}" if name else message
        )


def read_duties(
    data: bytes,
    catalogue: Catalogue,
    defaults: Mapping[str, object],
    columns: Choices | None = None,
    skip_hidden: bool = False,
) -> tuple[Table, list[Duty]]:
    """`defaults` hold for the rows that leave those fields empty. May raise a SheetError."""
    table = read_table(
        data, headings.columns(), LIMITS, None, columns, headings.lacking, skip_hidden
    )
    table.leave_out(_is_no_drive, _("Rows that are titles or sums were skipped: %(rows)s."))
    table.leave_out(_is_none, _("Rows with a quantity of 0 were skipped: %(rows)s."))
    table.leave_out(_is_direct_driven, _("Direct drives need no belt, and were skipped: %(rows)s."))
    if not table.rows:
        raise SheetError(_("The file has headings but no rows."))
    # The template explains its columns on a sheet of their own.
    legends = in_each_language(lambda: _("Columns"))
    table.other_sheets[:] = [name for name in table.other_sheets if name not in legends]
    known = with_profiles(FIELDS, catalogue)
    listed = {name for block in table.read for name in block.headings if name in known}
    choices = {n: _Choices(n, known[n]) for n in listed if known[n].choices is not None}
    if profiles := choices.get("profiles"):
        for profile in (one for one in catalogue.profiles if one.searchable):
            profiles.groups.setdefault(fold(profile.section), []).append(profile.slug)
    duties = [_duty(row, choices) for row in table.rows]
    several = len({row.sheet for row in table.rows}) > 1
    unread = (_unread(row, block.ignored) for block in table.read for row in block.rows)
    for row, duty, entries in zip(table.rows, duties, unread, strict=True):
        duty.sheet, duty.unread = row.sheet if several else "", entries
        _fall_back_on_load_class(duty, row, defaults)
        for name, value in defaults.items():
            if (duty.request | duty.errors).keys().isdisjoint([name, *STAND_INS.get(name, ())]):
                duty.request[name] = value
    return table, duties


def _unread(row: Row, headings: Mapping[int, str]) -> dict[str, str]:
    cells = ((heading, row.cells[at]) for at, heading in headings.items() if at < len(row.cells))
    texts = ((printable(heading)[:60], printable(cell_text(cell))[:200]) for heading, cell in cells)
    return {heading: text for heading, text in texts if text.lower() not in BLANKS}


def _fall_back_on_load_class(duty: Duty, row: Row, defaults: Mapping[str, object]) -> None:
    """An unknown machine is no error where the row or the whole list has a load class."""
    load_class = duty.request.get("load_class") or defaults.get("load_class")
    if "driven_machine" not in duty.errors or load_class not in LOAD_CLASSES:
        return
    del duty.errors["driven_machine"]
    if "service_factor" not in duty.request:
        duty.request["load_class"] = load_class
    message = _("“%(text)s” is not a machine that we know, so the load class “%(load)s” is used.")
    machine = printable(row.text("driven_machine"))[:60]
    duty.notes.append(message % {"text": machine, "load": LOAD_CLASSES[str(load_class)]})


def _is_direct_driven(row: Row) -> bool:
    return any(map(_DIRECT_DRIVEN.fullmatch, [*row.texts("name"), row.text("drive_type")]))


def _is_no_drive(row: Row) -> bool:
    # `Total exhaust, hall 4` is a drive if it has a speed or a machine.
    described = any(map(row.text, ("driver_rpm", "driven_rpm", "driven_machine")))
    if row.is_sum(alone=described):
        return True
    return bool(row.caption) and not is_figure(row.text("power_kw") or "–")


def _is_none(row: Row) -> bool:
    with suppress(NumberError):
        return not row.problem and cell_number(row.cell("quantity"), PIECES.within(0, 0)) == 0
    return False


class _Choices:
    """Knows a field's choices by their values, and by their labels in each language."""

    def __init__(self, name: str, field: Field) -> None:
        self.labels, self._typed = field.choices or {}, field.read
        spellings = {
            word: value
            for value, label in self.labels.items()
            for word in (value, *in_each_language(label))
        }
        spellings |= SYNONYMS.get(name, {})
        self.values = {fold(word): value for word, value in spellings.items()}
        # Words that stand for several choices, as a section does for its profiles.
        self.groups: dict[str, list[str]] = {}

    def read_all(self, text: str) -> list[str]:
        return self.groups.get(fold(text)) or [self.read(text)]

    def read(self, text: str) -> str:
        if self._typed:
            return self._typed(printable(text)[:200])[0]
        if (word := fold(text)) in self.values:
            return self.values[word]
        near = [known for known in self.values if word and word in known]
        near = near or get_close_matches(word[:60], self.values, cutoff=0.7)
        labels = dict.fromkeys(quoted(self.labels[self.values[known]]) for known in near[:8])
        hint = _("The template lists them.")
        if labels:
            hint = _("Do you mean %(name)s?") % {"name": " / ".join(labels)}
        message = _("“%(text)s” is not one of the choices.") % {"text": printable(text)[:60]}
        raise ValueError(f"{message} {hint}")


def _duty(row: Row, choices: Mapping[str, _Choices]) -> Duty:
    names = [name for name in row.texts("name") if not _BELT_DRIVEN.fullmatch(name)]
    duty = Duty(row.line, printable(" ".join(dict.fromkeys(names)))[:100])
    if row.problem:
        return replace(duty, errors={"": [row.problem]})
    duty.headings = {name: heading.text for name, heading in row.headings.items()}
    for name in (name for name in row.headings if name in FIELDS and name != "name"):
        if (text := "; ".join(row.texts(name))).lower() in BLANKS:
            continue
        try:
            if name == "quantity":
                duty.quantity = int(row.number(name) or 1)
            elif name in headings.FREQUENCIES:
                end = headings.FREQUENCIES[name]
                if row.text(end).lower() not in BLANKS:
                    raise ValueError(_("Give this end as a speed or as a frequency, not both."))
                duty.request[end], duty.headings[end] = _hertz(row, name), duty.headings[name]
            elif span := spans.read(row, name):
                duty.request = span | duty.request
            else:
                duty.request[name] = _value(row, name, text, choices.get(name))
        except ValueError as error:
            duty.errors[name] = [str(error)]
    return duty


def _hertz(row: Row, name: str) -> str:
    """As it would be typed: the validation turns it into a speed."""
    return f"{cell_number(row.cell(name), FREQUENCY):g} Hz"


def _value(row: Row, name: str, text: str, choices: _Choices | None) -> object:
    field = FIELDS[name]
    if field.takes_hertz and (
        is_in_hertz(text) or (is_figure(text) and is_in_hertz(row.unit(name)))
    ):
        return _hertz(row, name)
    if field.quantity:
        return row.number(name)
    if field.is_flag:
        return {"wahr": True, "falsch": False}.get(fold(text), text)
    if not choices:
        return text[: field.max_length]
    if field.many:
        words = filter(None, map(str.strip, re.split("[,;+]", text)))
        return [value for word in words for value in choices.read_all(word)]
    return choices.read(text)
