"""One parts list for several drives."""

from collections.abc import Iterable, Sequence

from drives.engine.ranges import AVAILABILITY
from drives.service.answers import Part

_KINDS = ("belt", "pulley", "bush")


class OrderLine(Part):
    # The labels of the drives that need it.
    rows: list[int | str]
    # The size of the sets in which matched belts are ordered.
    set_of: int | None


def summed(items: Iterable[tuple[int | str, Sequence[Part], int]]) -> list[OrderLine]:
    """From a label, the parts and the number of each drive: one line for each thing to order.

    A line's prices, if it has any, are still the first part's.
    """
    lines: dict[tuple[int, str, str, str], OrderLine] = {}
    for label, parts, quantity in items:
        for part in parts:
            details = dict(part["details"])
            # Belts of one drive must come from one set, so sets of each size stay apart.
            set_of = part["quantity"] if details.get("matched_set") else None
            place = _KINDS.index(part["kind"]) if part["kind"] in _KINDS else len(_KINDS)
            key = (
                place,
                part["kind"],
                part["designation"],
                repr((details, set_of, bool(part.get("kept")))),
            )
            line = lines.setdefault(key, {**part, "quantity": 0, "rows": [], "set_of": set_of})
            line["quantity"] += part["quantity"] * quantity
            if label not in line["rows"][-1:]:
                line["rows"].append(label)
            both = line["availability"], part["availability"]
            line["availability"] = max(both, key=AVAILABILITY.index)
    return [lines[key] for key in sorted(lines)]
