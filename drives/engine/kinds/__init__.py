"""The registry of the kinds of belt. Each kind is a package here, with its rating methods."""

from drives.engine.answer import Family, Traits
from drives.engine.kinds.base import Kind, Method
from drives.engine.kinds.ribbed import RibbedBelts
from drives.engine.kinds.timing import TimingBelts
from drives.engine.kinds.v_belts import VBelts

KINDS: tuple[Kind, ...] = (
    TimingBelts(),
    VBelts(),
    RibbedBelts(),
)

METHODS: dict[str, Method] = {method.name: method for kind in KINDS for method in kind.methods}
FAMILIES: dict[Family, Traits] = {
    family: traits for kind in KINDS for family, traits in kind.families.items()
}


class UnknownKind(LookupError):
    """No registered kind of belt has this rating method or family."""


def kind_of(method: str) -> Kind:
    for kind in KINDS:
        if any(own.name == method for own in kind.methods):
            return kind
    raise UnknownKind(f"No kind of belt has the rating method {method!r}.")


def traits_of(family: Family) -> Traits:
    if family not in FAMILIES:
        raise UnknownKind(f"No kind of belt has the family {family!r}.")
    return FAMILIES[family].copy()
