"""A profile's rating table as it is printed, with its corrected cells, and its chart."""

import math
from dataclasses import dataclass

from catalog.grids import Grid, belt_speed_m_s
from catalog.models import Correction, Profile
from catalog.pages.charts import Curve, Point, chart
from catalog.printing import num

MOST_CURVES = 7


@dataclass(frozen=True)
class RatingCell:
    text: str
    correction: Correction | None = None


def rating_table(profile: Profile, mark: Point | None) -> dict[str, object] | None:
    """The rows around a marked speed are the ones that a design reads."""
    kind = profile.belt_kind
    grid, supplements = Grid(kind.printed_cells(profile)), Grid.supplements(profile)
    if not grid.cells:
        return None
    per_kw = 1000 if profile.rating_unit == "W" else 1
    supplements = Grid({place: round(kw * per_kw, 9) for place, kw in supplements.cells.items()})
    corrections = {(c.rpm, c.size): c for c in profile.rated_by.corrections.filter(table="rating")}
    read = set()
    if mark and mark[0] <= grid.speeds[-1]:
        read = {min(rpm for rpm in grid.speeds if rpm >= mark[0])}
        read |= {max((rpm for rpm in grid.speeds if rpm <= mark[0]), default=grid.speeds[0])}

    def text(source: Grid, rpm: float, column: float) -> str:
        power = source.cells.get((rpm, column))
        return "" if power is None else num(power, min(source.decimals, 4))

    rows = [
        {
            "rpm": rpm,
            "read": rpm in read,
            "cells": [
                RatingCell(text(grid, rpm, c), corrections.get((rpm, c))) for c in grid.columns
            ],
            "supplements": [text(supplements, rpm, ratio) for ratio in supplements.columns],
        }
        for rpm in grid.speeds
    ]
    return {
        "columns": grid.columns,
        "headings": [kind.column_heading(profile, column) for column in grid.columns],
        "caption": kind.rating_caption(profile),
        "ratios": supplements.columns,
        "rows": rows,
        "corrected": any(rpm is not None for rpm, _size in corrections),
    }


def rating_chart(profile: Profile, factor: float, mark: Point | None) -> dict[str, object] | None:
    """Curves for a few of the table's columns, multiplied by a width factor or a belt count.

    They keep to the profile's smallest pulley and top speed, which V-belt tables run past.
    """
    grid, top_m_s = Grid.ratings(profile), profile.max_speed_m_s or math.inf
    sizes = [size for size in grid.columns if size >= (profile.min_diameter_mm or 0)]
    last = len(sizes) - 1
    picked = {sizes[round(i * last / (MOST_CURVES - 1))] for i in range(MOST_CURVES) if sizes}

    def points(size: float) -> list[Point]:
        cells = grid.column(size)
        return [(n, kw * factor) for n, kw in cells if belt_speed_m_s(profile, n, size) <= top_m_s]

    curves = [Curve(profile.belt_kind.size_text(size), points(size)) for size in sorted(picked)]
    return chart(curves, mark)
