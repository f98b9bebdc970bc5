"""V-belts and Kraftbänder: pulleys by their diameter, and a number of belts or ribs."""

from drives.engine.answer import Family, Traits
from drives.engine.duty import Duty
from drives.engine.kinds.base import Kind, Method
from drives.engine.methods.wedge import WedgePairs
from drives.engine.pulleys import V_PULLEY_MAX_M_S
from drives.engine.ranges import Profile

_SINGLE: Traits = {
    "kind": "v_belt",
    "size_field": "diameter_mm",
    "breadth_field": "belt_count",
    "breadth": "belts",
    "diameter": "rated",
    "pulley": "grooved",
    "section": "wedges",
    "tension_of": "belt",
    "idler_side": "inside",
    "slips": True,
    "runs_in": True,
}
_BANDED: Traits = _SINGLE | {"breadth": "ribs", "section": "bands", "tension_of": "rib"}


class Wedge(Method):
    name = "wedge"
    pairs = WedgePairs


class VBelts(Kind):
    name = "v_belt"
    methods = (Wedge(),)
    families = {"wedge": _SINGLE, "banded": _BANDED}

    size_field = _SINGLE["size_field"]
    breadth_field = _SINGLE["breadth_field"]
    slip = 0.01
    guide_diameter_factor = 30
    same_centers_share = 0.03
    any_size = True
    fast_m_s = V_PULLEY_MAX_M_S

    def family(self, profile: Profile) -> Family:
        return "banded" if profile.banded else "wedge"

    def load_class(self, duty: Duty) -> str:
        return duty.load_class_for(toothed=False)
