"""Links that lead on from the check, with its entries."""

from collections.abc import Mapping

from django.http import QueryDict

from catalog.help.diagnosis import PICKED
from catalog.markings import Marking
from drives.intake import fields
from drives.intake.conversion_fields import TERMS
from drives.intake.entries import Entries
from drives.intake.request import Request
from drives.service import links

# The parameter that says which of several readings is meant.
READING = "reading"
# What the check's form has no field for, and keeps: for itself, and for the conversion.
PASSED_ON = (READING, PICKED, *TERMS)
# The conversion's parameter that holds the entries of the check that it came from.
CHECKED = "checked"


def key_of(marking: Marking) -> str:
    """It holds the size, so that it chooses nothing once the text is another."""
    size = marking.length_mm or marking.teeth or marking.diameter_mm or marking.bore_mm or 0
    # The reader gives an inch belt's length to two places.
    size = round(size + 1e-9, 2)
    return f"{marking.kind}-{marking.family}-{marking.section}-{size:g}-{marking.width_mm or 0:g}"


def check_with(parameters: QueryDict, changes: Mapping[str, object]) -> str:
    """The same check with other entries; None clears one."""
    kept = {name: [one for one in all_ if one] for name, all_ in parameters.lists()}
    # That name would be taken for a layout's pulleys.
    kept.pop("pulleys", None)
    return f"/check/?{links.query({**kept, **changes}, None)}"


def conversion(parameters: QueryDict, request: Request) -> str:
    """With the terms of an earlier visit, and the way back."""
    entered = {name: [one for one in all_ if one] for name, all_ in parameters.lists()}
    checked = links.query({name: one for name, one in entered.items() if name not in TERMS})
    terms = {name: one for name, one in entered.items() if name in TERMS}
    values = {**request, **terms, **links.carried(parameters), CHECKED: checked}
    return f"/convert/?{links.query(values, None)}"


def new_drive(parameters: QueryDict) -> str:
    """The data sheet, with the duty and the centres. The old pulleys give only the ratio."""
    entered = links.data_of(parameters, fields.DUTY | fields.WANTED)
    duty = {name: one for name, one in entered.items() if one}
    if not duty.keys() & {"driven_rpm", "ratio"}:
        duty["ratio"] = _ratio(parameters)
    return f"/?{links.query(duty | links.carried(parameters), None)}"


def _ratio(parameters: QueryDict) -> float | None:
    entries: Entries = Entries(links.data_of(parameters, fields.PULLEYS), fields.PULLEYS)
    values = entries.numbers
    for size in ("teeth", "diameter_mm"):
        if (driver := values.get(f"driver_{size}")) and (driven := values.get(f"driven_{size}")):
            return round(driven / driver, 3)
    return None


def inquiry(parameters: QueryDict, designation: str, quantity: int) -> str:
    position = {"part": designation, "quantity": quantity, "belt": parameters.get("belt") or None}
    return f"/inquiry/?{links.query(position | links.carried(parameters))}"
