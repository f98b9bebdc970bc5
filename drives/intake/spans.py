"""A span in one entry, `450-550` or `500 ± 20`, for those that have a minimum and a maximum."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.numbers import PERCENT, NumberError, Quantity, read_number
from catalog.printing import given
from drives.intake.entries import is_empty, printable
from drives.intake.fields import Field

LONGEST = 60
BOUNDS = {
    "center_mm": ("center_min_mm", "center_max_mm"),
    "driven_rpm": ("driven_rpm_min", "driven_rpm_max"),
    "ratio": ("ratio_min", "ratio_max"),
}
# The hyphens of `20-1/2"` and `min-1` are no dashes.
_FROM_TO = re.compile(
    r"(?i)(?:von |from )?(.*?\d.*?)\s*"
    r"(?:\.{2,3}|…|\bbis\b|\bto\b|(?<!min)(?<!\^)[-–—](?!\d+/\d))\s*(\d.*)"
)
_AROUND = re.compile(r"(.*?\d.*?)\s*(?:±|\+/?[-−])\s*(\d.*)")
_AT_LEAST = re.compile(r"(?i)(?:min\.?|mind\.|ab|>=?|≥)\s*(\d.*)")
_AT_MOST = re.compile(r"(?i)(?:max\.?|bis|<=?|≤)\s*(\d.*)")
_UNIT = re.compile(r"\d\s*(1/min|[^\d\s.,'’/-][^\d]*1?)$")


def read(text: str, name: str, quantity: Quantity, unit: str = "") -> dict[str, float]:
    """The fields that the text stands for; none if it is no span. May raise a NumberError.

    `unit`, such as a column's, holds if the text names none.
    """
    low, high = BOUNDS[name]

    def number(part: str, other: str = "", within: Quantity = quantity) -> float:
        """A unit at one end holds for both."""
        shared = match[1].strip() if (match := _UNIT.search(other)) else ""
        return read_number(part, within, shared or unit).value

    if match := _AROUND.fullmatch(text):
        if match[2].endswith("%"):
            middle = number(match[1])
            margin = middle * read_number(match[2], PERCENT).value / 100
        else:
            middle = number(match[1], match[2])
            margin = number(match[2], match[1], quantity.within(0, middle))
        return {name: middle, low: round(middle - margin, 9), high: round(middle + margin, 9)}
    if match := _FROM_TO.fullmatch(text):
        return {low: number(match[1], match[2]), high: number(match[2], match[1])}
    bounds = {low: _AT_LEAST.fullmatch(text), high: _AT_MOST.fullmatch(text)}
    return {bound: number(found[1]) for bound, found in bounds.items() if found}


class Spread(NamedTuple):
    """A request with each span shared out to its fields, and what to say where it was typed."""

    data: object
    notes: dict[str, str]
    errors: dict[str, str]


def spread(data: object, fields: Mapping[str, Field]) -> Spread:
    """A span may be typed into the nominal value's field, or into that of either limit."""
    if not isinstance(data, Mapping):
        return Spread(data, {}, {})
    shared_out, notes, errors = dict(data), {}, {}
    for nominal, bounds in BOUNDS.items():
        for name in (nominal, *bounds):
            try:
                span = _span_in(data, name, nominal, fields)
            except NumberError as error:
                shared_out[name], errors[name] = None, str(error)
                continue
            if span:
                shared_out |= {name: None, **span}
                notes[name] = _read_as(span.get(bounds[0]), span.get(bounds[1]), fields[name].unit)
    return Spread(shared_out, notes, errors)


def _span_in(
    data: Mapping[str, object], name: str, nominal: str, fields: Mapping[str, Field]
) -> dict[str, float]:
    text, quantity = data.get(name), fields[name].quantity
    if not (isinstance(text, str) and len(text) <= LONGEST and quantity):
        return {}
    span = read(printable(text).strip(), nominal, quantity)
    if taken := [other for other in span if other != name and not is_empty(data.get(other))]:
        message = _("This is a range, and “%(label)s” is given too. Keep one of the two.")
        raise NumberError(message % {"label": fields[taken[0]].label})
    low, high = BOUNDS[nominal]
    if span.get(low, 0) > span.get(high, quantity.high):
        raise NumberError(_("Give the lower value first."))
    return {other: quantity.check(value) for other, value in span.items()}


def _read_as(low: float | None, high: float | None, unit: str) -> str:
    if low and high:
        value = f"{given(low, unit)}–{given(high, unit)}"
    else:
        value = f"≥ {given(low, unit)}" if low else f"≤ {given(high, unit)}"
    return _("Read as %(value)s.") % {"value": f"{value} {unit}".strip()}
