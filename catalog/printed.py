"""Which cells of a rating table differ from what the source that it cites has printed.

The shipped files are the record of the print. Going by the figures, and not by who wrote a row,
makes an edit that was undone count as printed again.
"""

import math
from collections.abc import Mapping
from functools import cache

from catalog import loader

# kW by speed and size, or by speed and ratio. Tooth forces are ratings of the size 1.
Cells = Mapping[tuple[float, float], float]
_COLUMNS = {"ratings": "size", "supplements": "ratio_from"}


def edited(source: str, table: str, cells: Cells) -> set[tuple[float, float]]:
    """`table` is `ratings` or `supplements`. Nothing is known of a source that is not shipped."""
    if not (printed := _printed(source, table)):
        return set()
    return {
        key
        for key, power_kw in cells.items()
        if not any(math.isclose(power_kw, grid.get(key, math.nan)) for grid in printed)
    }


@cache
def _printed(source: str, table: str) -> list[Cells]:
    column = _COLUMNS[table]
    grids = (
        {
            (float(cell["rpm"]), float(cell[column])): float(cell["power_kw"])
            for cell in loader.cells_of(profile, table, column)
        }
        for profile in loader.shipped_profiles()
        if profile["rating_source"] == source
    )
    forces = {
        (float(row["rpm"]), 1.0): float(row["force_n_cm"])
        for row in loader.shipped_tooth_forces()
        if table == "ratings" and row["source"] == source
    }
    return [grid for grid in (*grids, forces) if grid]
