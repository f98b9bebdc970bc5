"""A layout's list of pulleys as flat parameters: `p1_x_mm=0&p1_size=36&p1_size_by=teeth&…`."""

import re
from collections.abc import Mapping, Sequence

from drives.intake.layout_fields import PULLEY, SIZES

COLUMNS = ("role", "side", "x_mm", "y_mm", "size", "size_by", "power_kw", "shaft_mm")
_PARAMETER = re.compile(rf"p([1-9][0-9]?)_({'|'.join([*COLUMNS, *PULLEY])})")


def row_of(pulley: Mapping[str, object]) -> dict[str, object]:
    """A pulley as a row of the table, which has one column for its three kinds of size."""
    row = {name: value for name, value in pulley.items() if name not in SIZES}
    for name in SIZES:
        if name in pulley:
            row |= {"size": pulley[name], "size_by": name}
    return row


def pulley_of(row: Mapping[str, object]) -> dict[str, object]:
    pulley = {name: value for name, value in row.items() if name in PULLEY}
    size_by = str(row.get("size_by") or "teeth")
    return pulley | ({size_by: row["size"]} if "size" in row else {})


def pulleys_of(request: Mapping[str, object]) -> list[Mapping[str, object]]:
    """Those of a layout's request, which need not be valid."""
    pulleys = request.get("pulleys")
    return list(pulleys) if isinstance(pulleys, list | tuple) else []


def flat(pulleys: Sequence[Mapping[str, object]]) -> dict[str, object]:
    return {
        f"p{number}_{name}": value
        for number, pulley in enumerate(pulleys, 1)
        for name, value in row_of(pulley).items()
    }


def pulleys_in(parameters: Mapping[str, object]) -> list[dict[str, object]]:
    """In the order of their numbers."""
    rows: dict[int, dict[str, object]] = {}
    for name in parameters:
        if match := _PARAMETER.fullmatch(name):
            rows.setdefault(int(match[1]), {})[match[2]] = parameters[name]
    return [pulley_of(rows[number]) for number in sorted(rows)]
