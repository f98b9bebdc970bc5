"""Drives side by side, by what decides between them."""

from collections.abc import Callable, Sequence
from typing import NotRequired, TypedDict

from django.utils.translation import gettext as _

from catalog.printing import MISSING, factor, force, length, mass, money, num, plain, signed
from drives.reports.rows import pulleys_mass_kg
from drives.service.answers import Answer
from drives.wording import labels, supply, traits


class Cell(TypedDict):
    text: str
    best: NotRequired[bool]


class Criterion(TypedDict):
    label: str
    unit: str
    cells: list[Cell]


def rows(answers: Sequence[Answer]) -> list[Criterion]:
    """A cell is marked as best where less is better and the drives differ."""

    def row(
        label: str,
        unit: str,
        figure: Callable[[Answer], float | None],
        shown: Callable[[float], str],
        ranked: bool = True,
    ) -> Criterion:
        figures = [figure(answer) for answer in answers]
        texts = [MISSING if one is None else shown(one) for one in figures]
        known = [one for one in figures if one is not None]
        best = None
        if ranked and known == figures and len(set(texts)) > 1:
            best = shown(min(known, key=abs))
        cells: list[Cell] = [{"text": text, "best": text == best} for text in texts]
        return {"label": label, "unit": unit, "cells": cells}

    def diameter(at: int) -> Callable[[Answer], float]:
        return lambda answer: answer["pulleys"][at]["pitch_diameter_mm"]

    def count(severity: str) -> Callable[[Answer], int]:
        return lambda answer: sum(one["severity"] == severity for one in answer["findings"])

    table = [
        row(_("Pulley face width"), "mm", lambda a: a["pulleys"][0]["face_width_mm"], plain),
        row(_("Driver pulley"), "mm", diameter(0), length),
        row(_("Driven pulley"), "mm", diameter(1), length),
        row(_("Centre distance"), "mm", lambda a: a["center_mm"], length, False),
        row(_("Highest shaft load"), "N", lambda a: a["highest_shaft_load_n"], force),
        row(_("Mass of the pulleys"), "kg", pulleys_mass_kg, mass),
        row(_("Speed error"), "%", lambda a: a["speed_deviation_pct"], lambda v: signed(v, 1)),
        row(_("Slip"), "", lambda a: a["traits"]["slips"], lambda v: str(traits.SLIP[bool(v)])),
        row(
            _("Re-tensioning"),
            "",
            lambda a: a["traits"]["runs_in"],
            lambda v: str(traits.RETENSIONING[bool(v)]),
        ),
        row(
            _("Actual service factor"),
            "",
            lambda a: a["actual_service_factor"],
            factor,
            False,
        ),
        row(
            _("Availability"),
            "",
            lambda a: supply.SOURCES.index(supply.of_drive(a["parts"])),
            lambda v: str(labels.AVAILABILITY[supply.SOURCES[int(v)]]),
        ),
        row(_("Warnings"), "", count("warning"), num),
    ]
    if not all(answer["ok"] for answer in answers):
        table.append(row(_("Errors"), "", count("error"), num))
    totals = [answer.get("total_price") for answer in answers]
    if any(totals):
        cells: list[Cell] = [{"text": money(**total) if total else MISSING} for total in totals]
        table.append({"label": _("Price, net"), "unit": "", "cells": cells})
    return table
