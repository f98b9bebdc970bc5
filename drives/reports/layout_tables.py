"""A layout's pulleys, spans and belts as tables of text, with a row for each."""

from collections.abc import Callable, Mapping, Sequence
from typing import Generic, Literal, NamedTuple, NotRequired, TypedDict, TypeVar

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from catalog.printing import MISSING, force, mass, num, plain, power, rounded, signed, speed
from drives.engine.answer import Belt, Pulley, Span
from drives.intake import layout_fields as fields
from drives.service.answers import Answer
from drives.wording import labels, traits

Item = TypeVar("Item", bound=Mapping[str, object])


class Column(NamedTuple, Generic[Item]):
    head: str
    unit: str
    shown: Callable[[Item], str]
    numeric: bool = True


class Row(TypedDict, Generic[Item]):
    item: Item
    cells: list[tuple[str, Column[Item]]]
    url: NotRequired[str]


class Table(TypedDict, Generic[Item]):
    columns: list[Column[Item]]
    rows: list[Row[Item]]


def _table(items: Sequence[Item], columns: Sequence[Column[Item]]) -> Table[Item]:
    """Without the columns that have nothing to say. The first names the row."""
    cells = [(column, [column.shown(item) for item in items]) for column in columns]
    cells = [(column, own) for column, own in cells if set(own) != {MISSING}]
    return {
        "columns": [column for column, _own in cells],
        "rows": [
            {"item": item, "cells": [(own[row], column) for column, own in cells]}
            for row, item in enumerate(items)
        ],
    }


def _figure(head: str, unit: str, name: str, decimals: int = 0) -> Column[Item]:
    def shown(item: Item) -> str:
        figure = item[name]
        return num(figure, decimals) if isinstance(figure, int | float) else MISSING

    return Column(head, unit, shown)


def _pulley_name(one: Pulley) -> str:
    words = [str(fields.ROLES[one["role"]])]
    words += [_("flat")] * (one["kind"] == "flat") + [_("outside")] * (one["side"] == "outside")
    return f"{one['number']} · {', '.join(words)}"


def pulleys(answer: Answer) -> Table[Pulley]:
    diameter = str(traits.DIAMETER_HEADINGS[answer["traits"]["diameter"]])
    return _table(
        answer["pulleys"],
        [
            Column(_("Pulleys"), "", _pulley_name, numeric=False),
            _figure("x", "mm", "x_mm", 2),
            _figure("y", "mm", "y_mm", 2),
            _figure(_("Teeth"), "", "teeth"),
            _figure(diameter, "mm", "pitch_diameter_mm", 2),
            _figure(_("Outside Ø"), "mm", "outside_diameter_mm", 2),
            _figure(pgettext("table heading", "Wrap"), "°", "wrap_angle_deg", 2),
            _figure(_("In mesh"), "", "teeth_in_mesh"),
            Column(_("Mass"), "kg", lambda one: mass(one["mass_kg"])),
            Column(_("Speed"), "min⁻¹", lambda one: speed(one["rpm"])),
            Column(
                pgettext("of a pulley", "Turns"),
                "",
                lambda one: _("cw") if one["rotation"] == "cw" else _("ccw"),
            ),
        ],
    )


def loads(answer: Answer) -> Table[Pulley]:
    def direction(angle_deg: float | None) -> str:
        return num(angle_deg and float(rounded(angle_deg, 1)) % 360, 1)

    return _table(
        answer["pulleys"],
        [
            Column(_("Loads"), "", _pulley_name, numeric=False),
            Column(_("Power"), "kW", lambda one: power(one["power_kw"] or None)),
            Column(_("Rated power"), "kW", lambda one: power(one["rated_power_kw"])),
            Column(
                _("Utilised"), "%", lambda one: num(one["utilisation"] and 100 * one["utilisation"])
            ),
            Column(_("Static shaft load"), "N", lambda one: force(one["static_shaft_load_n"])),
            Column(_("Direction"), "°", lambda one: direction(one["static_shaft_load_deg"])),
            Column(_("Running shaft load"), "N", lambda one: force(one["running_shaft_load_n"])),
            Column(_("Direction"), "°", lambda one: direction(one["running_shaft_load_deg"])),
        ],
    )


def spans(answer: Answer) -> Table[Span]:
    sides = {"slack": _("slack side"), "tight": _("tight side"), "between": _("between shafts")}

    def name(span: Span) -> str:
        return f"{span['from_pulley']}–{span['to_pulley']} · {sides[span['side']]}"

    frequencies: list[Column[Span]] = [_figure(_("Span frequency"), "Hz", "frequency_hz", 2)]
    if answer["traits"]["runs_in"]:
        frequencies = [
            _figure(_("Frequency, new belt"), "Hz", "initial_frequency_hz", 2),
            _figure(_("Frequency, run in"), "Hz", "frequency_hz", 2),
        ]
    return _table(
        answer["spans"],
        [
            Column(_("Spans"), "", name, numeric=False),
            _figure(_("Span length"), "mm", "length_mm", 2),
            Column(_("Running force"), "N", lambda span: force(span["running_force_n"])),
            *frequencies,
        ],
    )


def belts(answer: Answer) -> Table[Belt]:
    def position(belt: Belt) -> str:
        if not belt["reachable"]:
            return MISSING if belt["reachable"] is None else _("cannot be reached")
        return f"{num(belt['x_mm'], 2)} / {num(belt['y_mm'], 2)}"

    def travel(head: str, name: Literal["fitting_travel_mm", "takeup_mm"]) -> Column[Belt]:
        def shown(belt: Belt) -> str:
            lacking = belt["reachable"] and belt[name] is None
            return _("too little") if lacking else plain(belt[name], 2)

        return Column(head, "mm", shown)

    return _table(
        answer["belts"],
        [
            Column(_("Nearest belts"), "", lambda belt: belt["designation"], numeric=False),
            Column(
                _("Availability"),
                "",
                lambda belt: str(labels.AVAILABILITY[belt["availability"]]),
                False,
            ),
            Column(_("Over the path"), "mm", lambda belt: signed(belt["difference_mm"], 2)),
            Column(_("Position x / y"), "mm", position),
            _figure(_("Arm angle"), "°", "arm_angle_deg", 1),
            travel(_("Fitting travel"), "fitting_travel_mm"),
            travel(_("Take-up travel"), "takeup_mm"),
        ],
    )
