"""Timing belts: pulleys by their teeth, one belt by its width, and no slip."""

import math

from drives.engine.answer import Traits
from drives.engine.duty import Drive, Duty
from drives.engine.kinds.base import Kind, Method, Size
from drives.engine.methods.per_tooth import PerToothPairs
from drives.engine.methods.timing import TimingPairs
from drives.engine.pulleys import CAST_IRON_MAX_M_S
from drives.engine.ranges import Profile

_TRAITS: Traits = {
    "kind": "timing",
    "size_field": "teeth",
    "breadth_field": "belt_width_mm",
    "breadth": "width",
    "diameter": "pitch",
    "pulley": "toothed",
    "section": "flat",
    "tension_of": "whole",
    "idler_side": "outside",
    "slips": False,
    "runs_in": False,
}


class Omega(Method):
    name = "timing"
    pairs = TimingPairs


class DeltaChain(Omega):
    name = "delta_chain"


class PerTooth(Omega):
    name = "per_tooth"
    pairs = PerToothPairs

    def most_unit_kw(self, profile: Profile) -> float:
        return math.inf


class TimingBelts(Kind):
    name = "timing"
    methods = (Omega(), DeltaChain(), PerTooth())
    families = {"timing": _TRAITS}

    size_field = _TRAITS["size_field"]
    breadth_field = _TRAITS["breadth_field"]
    slip = 0
    guide_diameter_factor = 27
    same_centers_share = 0.02
    any_size = False
    fast_m_s = CAST_IRON_MAX_M_S

    def load_class(self, duty: Duty) -> str:
        return duty.load_class_for(toothed=True)

    def teeth(self, size: Size) -> Size:
        return size

    def mm_per_size(self, profile: Profile) -> float:
        """d = z·t/π."""
        return (profile.pitch_mm or math.nan) / math.pi

    def least_size(self, profile: Profile) -> float | None:
        return profile.min_teeth

    def any_length(self, profile: Profile) -> bool:
        return not profile.lengths and bool(profile.length_max_mm)

    def request_fields(self, drive: Drive) -> dict[str, float]:
        return {
            "belt_width_mm": drive.breadth,
            "driver_teeth": int(drive.driver_size),
            "driven_teeth": int(drive.driven_size),
        }
