"""V-belts and Kraftbänder: a number of belts or ribs, each in its groove."""

from collections import Counter
from collections.abc import Container, Iterator, Sequence

from drives.engine import tension
from drives.engine.answer import Details, Family, Traits
from drives.engine.duty import Duty
from drives.engine.kinds.friction import FrictionBelts
from drives.engine.kinds.v_belts.formulae import band_set
from drives.engine.kinds.v_belts.layout import VBeltLayout
from drives.engine.kinds.v_belts.pulleys import GroovedSeating
from drives.engine.kinds.v_belts.wedge import Wedge
from drives.engine.machines import MOST_SINGLE_BELTS
from drives.engine.pulleys import V_PULLEY_MAX_M_S
from drives.engine.ranges import Profile, Pulley
from drives.engine.rating.figures import Wheel
from drives.engine.records import NOTE, Finding, Part

# The most that a search offers.
SEARCHED_BELTS, SEARCHED_RIBS = 12, 20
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


class VBelts(FrictionBelts):
    name = "v_belt"
    methods = (Wedge(),)
    families = {"wedge": _SINGLE, "banded": _BANDED}
    seating = GroovedSeating()
    layout = VBeltLayout()
    fast_m_s = V_PULLEY_MAX_M_S
    suits = {"shocks": 0, "quiet": 1}
    always_picked = True

    def family(self, profile: Profile) -> Family:
        return "banded" if profile.banded else "wedge"

    def least_breadth(self, profile: Profile) -> int:
        return 2 if profile.banded else 1

    def searched_counts(self, profile: Profile, pulleys: Sequence[Pulley]) -> Container[int]:
        return range(1, (SEARCHED_RIBS if profile.banded else SEARCHED_BELTS) + 1)

    def belt_parts(
        self, profile: Profile, length_mm: float, breadth: float, fabric: bool
    ) -> list[Part]:
        availability = profile.availability(length_mm)
        bands = band_set(int(breadth)) if profile.banded else [1] * int(breadth)
        parts = []
        for ribs, quantity in sorted(Counter(bands).items(), reverse=True):
            details: Details = {}
            if len(bands) > 1:
                matched: Details = {"matched_set": True, "colour_class": profile.cord == "aramid"}
                details = {"band_set": bands} if profile.banded else matched
            if profile.classical:
                details["inch_number"] = profile.length(length_mm).code
                details |= {"inside_mm": profile.inside_mm(length_mm), "datum_mm": length_mm}
            if availability != "stock" and (fewest := _minimum_order(profile, ribs, length_mm)):
                details |= {"minimum_order": fewest, "in_multiples": profile.banded}
            name = profile.belt_name(length_mm, breadth, ribs)
            parts.append(Part("belt", name, availability, quantity, details=details))
        return parts

    def runs_on(self, profile: Profile, old: Profile, wheels: Sequence[Wheel]) -> bool:
        """A wedge belt needs deep grooves, and a band its own distance between them."""
        shallow = any(wheel.listed and wheel.listed.classical_only for wheel in wheels)
        return (
            super().runs_on(profile, old, wheels)
            and (profile.classical or not shallow)
            and (not profile.banded or profile.groove_pitch_mm == old.groove_pitch_mm)
        )

    def tensioned_belts(self, breadth: float) -> float:
        return breadth

    def gauge(self, profile: Profile, tension_n: float) -> str | None:
        """It presses on one belt; a band would show it the force of all its ribs."""
        return None if profile.banded else tension.gauge_for(tension_n)

    def suitability(
        self, profile: Profile, duty: Duty, breadth: float, speed_m_s: float
    ) -> Iterator[Finding]:
        yield from super().suitability(profile, duty, breadth, speed_m_s)
        if not profile.banded and breadth > 1 and (cause := _cause_for_a_band(duty, breadth)):
            yield Finding("kraftband", NOTE, {"cause": cause, "belt_count": breadth})


def _minimum_order(profile: Profile, ribs: int, length_mm: float) -> int | None:
    rows = profile.minimum_orders
    return next((pieces for own, up_to, pieces in rows if own == ribs and length_mm <= up_to), None)


def _cause_for_a_band(duty: Duty, belts: float) -> str | None:
    causes = {
        "shocks": duty.has_shocks,
        "many": belts > MOST_SINGLE_BELTS,
        "vertical": duty.shaft_position == "vertical",
        "reversing": duty.reverses,
    }
    return next((cause for cause, holds in causes.items() if holds), None)
