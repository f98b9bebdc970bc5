"""The workbook of a range: its sheets, their columns, and values as its cells hold them."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from decimal import Decimal

from django.conf import settings
from django.db import models as db
from django.utils import translation
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django_stubs_ext import StrOrPromise

from catalog import models, numbers
from catalog.loader import FILES
from catalog.models import CatalogRow
from catalog.numbers import NumberError, Quantity
from catalog.plausibility.flaws import LARGEST
from catalog.printing import plain
from catalog.spreadsheets import Cell, Column, cell_number, cell_text, fold

Model = type[CatalogRow]
Field = db.Field[object, object]
Value = str | float | bool | None

_OF_NO_RANGE = (models.Motor, models.DrivenMachine, models.GuideCost, models.HouseRule)
# One sheet each, in the order of their references.
TABLES: list[Model] = [model for model in FILES.values() if model not in _OF_NO_RANGE]
# One sheet for each profile, with the field that heads the columns.
GRIDS: dict[Model, str] = {models.Rating: "size", models.RatioSupplement: "ratio_from"}
PER_KW = {"kW": 1, "W": 1000}
BLANKS = ("", "-", "–", "—")
READ_ME = gettext_lazy("Read me")

_ANY_NUMBER = Quantity("", -LARGEST, LARGEST)
# By the ending of a field's name. Such a column may be headed without its unit, or with another.
_QUANTITIES = {
    "mm": numbers.LENGTH, "n": numbers.FORCE, "nm": numbers.TORQUE, "c": numbers.TEMPERATURE,
}  # fmt: skip
_OTHER_HEADINGS = {"pitch_diameter_mm": ["datum diameter", "Richtdurchmesser"]}
# What workbooks of release 1.0 call these choices.
_FORMER_WORDS = {
    "stock": ["Lagerware"],
    "non_stock": ["not stocked", "keine Lagerware"],
    "wedge": ["wedge belt", "Schmalkeilriemen"],
}
_BOOLEANS = dict.fromkeys(["yes", "ja", "true", "wahr", "1", "x", "y", "j"], True) | dict.fromkeys(
    ["no", "nein", "false", "falsch", "0", "n"], False
)


def fields_of(model: Model) -> list[Field]:
    """The fields that a sheet holds, the key first."""
    fields = [field for field in model._meta.fields if field.editable and not field.primary_key]
    return sorted(fields, key=lambda field: field.name not in model.KEY)


def is_needed(field: Field) -> bool:
    """Whether a new row must fill it in, whatever its method."""
    return not (field.blank or field.has_default())


def sheet_name(model: Model) -> str:
    name = model._meta.verbose_name if model is models.Series else model._meta.verbose_name_plural
    return capfirst(str(name))


def in_each_language(text: StrOrPromise | Callable[[], str]) -> list[str]:
    """A lazy text, or the result of a function, in the active language and then in all."""
    found = []
    for language in [translation.get_language(), *dict(settings.LANGUAGES)]:
        with translation.override(language):
            found.append(str(text() if callable(text) else text))
    return list(dict.fromkeys(found))


def sheet_names(model: Model) -> set[str]:
    names = in_each_language(lambda: sheet_name(model))
    return {fold(name[:31]) for name in names} | {fold(n) for n in FILES if FILES[n] is model}


def columns_of(model: Model) -> list[Column]:
    return [_column(field, required=field.name in model.KEY) for field in fields_of(model)]


def _column(field: Field, required: bool) -> Column:
    names = in_each_language(field.verbose_name)
    if quantity := _quantity(field):
        names += [name.rpartition(", ")[0] for name in names if ", " in name]
    names += _OTHER_HEADINGS.get(field.name, [])
    return Column(field.name, names, required, quantity, label=capfirst(field.verbose_name) or "")


def _quantity(field: Field) -> Quantity | None:
    quantity = _QUANTITIES.get(field.name.rpartition("_")[2])
    return quantity and unbounded(quantity)


def unbounded(quantity: Quantity) -> Quantity:
    """The plausibility checks judge the size of a figure, and say more about it."""
    return replace(quantity, low=-LARGEST, high=LARGEST)


def scaled(value: float, factor: float) -> float:
    """Without binary noise: 0.0439 kW is 43.9 W and comes back the same."""
    return float(Decimal(repr(value)) * Decimal(repr(factor)))


def to_cell(field: Field, row: CatalogRow) -> str | float | None:
    value = getattr(row, field.name)
    if isinstance(value, CatalogRow):
        return str(getattr(value, value.KEY[0]))
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    return str(dict(field.flatchoices).get(value, "")) if field.choices else value


def shown(field: Field, row: CatalogRow) -> str:
    value = to_cell(field, row)
    return plain(value, 8) if isinstance(value, int | float) else value or ""


def from_cell(field: Field, cell: Cell, words: Mapping[str, Value], unit: str = "") -> Value:
    """The field's value, or a NumberError. `words` are of `vocabulary`, `unit` is the heading's."""
    if cell == "" or (field.null and cell in BLANKS):
        if is_needed(field):
            raise NumberError(_("This entry is needed."))
        default: Value = None if field.null else field.get_default()
        return default
    text = cell_text(cell)
    if field.choices or isinstance(field, db.BooleanField):
        if fold(text) not in words:
            known = [str(label) for _value, label in field.flatchoices] or [_("yes"), _("no")]
            message = _("“%(text)s” is not one of: %(choices)s.")
            raise NumberError(message % {"text": text, "choices": "; ".join(known)})
        return words[fold(text)]
    if isinstance(field, db.IntegerField):
        return cell_number(cell, Quantity("", 0, 32767, whole=True))
    if isinstance(field, db.FloatField):
        return cell_number(cell, _quantity(field) or _ANY_NUMBER, unit)
    if field.max_length and len(text) > field.max_length:
        raise NumberError(_("Longer than %(limit)s characters.") % {"limit": field.max_length})
    if isinstance(field, db.SlugField) and not re.fullmatch(r"[-\w]+", text, re.ASCII):
        raise NumberError(_("Use only letters without accents, digits and hyphens."))
    return text


def read_float(cell: Cell, quantity: Quantity = _ANY_NUMBER, unit: str = "") -> float:
    return cell_number(cell, quantity, unit) or 0.0


def vocabulary(field: Field) -> Mapping[str, Value]:
    """The words for a field's choices: the stored values, and their labels in each language."""
    if isinstance(field, db.BooleanField):
        return _BOOLEANS
    return {
        fold(word): value
        for value, label in field.flatchoices
        for word in [value, *in_each_language(label), *_FORMER_WORDS.get(value, [])]
    }
