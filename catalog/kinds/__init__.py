"""The kinds of belt, as the catalogue needs to know them: one module each, and this registry.

Models, designations, checks, pages and workbooks ask `profile.belt_kind`, and test no method.
"""

from catalog.kinds import ribbed, timing, v_belts
from catalog.kinds.base import BeltKind
from catalog.kinds.names import Kind, Method

__all__ = ["BY_METHOD", "BeltKind", "Kind", "Method", "foreign_fields", "kind_of"]

BY_METHOD: dict[str, BeltKind] = {
    kind.method: kind for module in (timing, v_belts, ribbed) for kind in module.METHODS
}


def kind_of(method: str) -> BeltKind:
    if method not in BY_METHOD:
        raise LookupError(f"No kind of belt is rated by the method {method!r}.")
    return BY_METHOD[method]


def foreign_fields(kind: BeltKind) -> list[str]:
    """The fields of a profile that only other methods use."""
    own = {*kind.needed_fields, *kind.optional_fields, "length_min_mm", "length_max_mm"}
    named = (name for it in BY_METHOD.values() for name in (*it.needed_fields, *it.optional_fields))
    return [name for name in dict.fromkeys(named) if name not in own]
