"""What a check reports, and the checks that hold for any row."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

from django.db.models import FloatField, IntegerField
from django.utils.translation import gettext as _

from catalog.models import CatalogRow
from catalog.printing import plain

LARGEST = 10_000_000
_SIGNED = {"pitch_offset_mm", "temperature_min_c", "temperature_max_c"}
_MAY_BE_ZERO = {
    "flanges", "width_from_mm", "plus_mm", "minus_mm", "hub_projection_mm", "bush_offset_mm",
    "length_slope", "rpm", "power_kw",
}  # fmt: skip


@dataclass(frozen=True)
class Flaw:
    """`row` is the row at fault; for a whole row or column of a grid, its first cell."""

    row: CatalogRow
    message: str


def label(row: CatalogRow | type[CatalogRow], name: str) -> str:
    return str(getattr(row._meta.get_field(name), "verbose_name", name))


def required(row: CatalogRow, names: Iterable[str]) -> Iterator[Flaw]:
    for name in names:
        if getattr(row, name) in (None, ""):
            yield Flaw(row, _("“%(field)s” is missing.") % {"field": label(row, name)})


def signs(row: CatalogRow) -> Iterator[Flaw]:
    """Sizes, masses and forces are above zero and of this world."""
    for field in row._meta.fields:
        if field.primary_key or not isinstance(field, FloatField | IntegerField):
            continue
        value, names = getattr(row, field.name), {"field": field.verbose_name}
        if value is None:
            continue
        if not math.isfinite(value) or abs(value) > LARGEST:
            yield Flaw(row, _("“%(field)s” is too large.") % names)
        elif field.name not in _SIGNED and (
            value < 0 or (value == 0 and field.name not in _MAY_BE_ZERO)
        ):
            yield Flaw(row, _("“%(field)s” must be above zero.") % names)


def ordered(row: CatalogRow, *names: str) -> Iterator[Flaw]:
    """Each of the fields that are filled in is at most the next."""
    given = [name for name in names if getattr(row, name) is not None]
    for small, large in pairwise(given):
        if getattr(row, small) > getattr(row, large):
            yield Flaw(
                row,
                _("“%(small)s” cannot exceed “%(large)s”.")
                % {"small": label(row, small), "large": label(row, large)},
            )


def between(row: CatalogRow, name: str, low: float, high: float) -> Iterator[Flaw]:
    value = getattr(row, name)
    if value is not None and not low <= value <= high:
        figures = {"value": value, "low": low, "high": high}
        yield Flaw(
            row,
            _("“%(field)s” is %(value)s; the other figures suggest %(low)s to %(high)s.")
            % ({"field": label(row, name)} | {key: plain(v) for key, v in figures.items()}),
        )


def within(row: CatalogRow, bounds: Mapping[str, tuple[float, float]]) -> Iterator[Flaw]:
    for name, (low, high) in bounds.items():
        yield from between(row, name, low, high)
