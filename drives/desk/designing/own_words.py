"""Which entries of a request are the customer's own: all text, unless it is declared otherwise.

They stay behind when a design is copied for someone else, and go when the customer is erased.
"""

from collections.abc import Mapping

from drives.intake import fields
from drives.intake.fields import Field
from drives.intake.layout_fields import LAYOUT, PULLEY

# The text fields that say nothing of a customer.
SHARED_TEXTS: frozenset[str] = frozenset()


def _is_shared(name: str, known: Mapping[str, Field]) -> bool:
    """An entry that no field describes is not."""
    field = known.get(name)
    if field is None:
        return False
    is_text = not (field.quantity or field.is_flag or field.choices is not None)
    return not is_text or name in SHARED_TEXTS


def shared(request: Mapping[str, object]) -> dict[str, object]:
    """The request without the customer's words."""
    known = fields.ALL | LAYOUT
    kept = {name: value for name, value in request.items() if _is_shared(name, known)}
    if isinstance(pulleys := request.get("pulleys"), list):
        kept["pulleys"] = [
            {name: value for name, value in pulley.items() if _is_shared(name, PULLEY)}
            for pulley in pulleys
        ]
    return kept


def own(request: Mapping[str, object]) -> dict[str, object]:
    """Only the customer's words."""
    kept = shared(request)
    return {name: value for name, value in request.items() if name not in kept}


CUSTOMERS_WORDS = tuple(own(dict.fromkeys(fields.DUTY)))
