"""Ribbed belts: one belt by its ribs, on pulleys that are sized by their effective diameter."""

from collections.abc import Container, Sequence

import numpy as np

from drives.engine.answer import Details, Traits
from drives.engine.arrays import Bools, Ints
from drives.engine.kinds.friction import FrictionBelts
from drives.engine.kinds.ribbed.layout import RibbedLayout
from drives.engine.kinds.ribbed.standard import Ribbed
from drives.engine.ranges import Profile, Pulley
from drives.engine.rating.seats import Seating, Seats
from drives.engine.records import Part

# The stock pulleys are of grey iron, which JB/T 5983-1992 allows up to this belt speed.
GREY_IRON_MAX_M_S = 27
# What a search offers where no pulleys are listed. Ours.
_USUAL_RIBS = range(6, 21, 2)
_TRAITS: Traits = {
    "kind": "ribbed",
    "size_field": "diameter_mm",
    "breadth_field": "belt_count",
    "breadth": "ribs",
    "diameter": "effective",
    "pulley": "grooved",
    "section": "ribs",
    "tension_of": "whole",
    "idler_side": "outside",
    "slips": True,
    "runs_in": False,
}


class RibbedSeating(Seating):
    def best(self, seats: Seats, slot: Ints) -> tuple[Ints, Bools]:
        row = seats.verdicts.best_slow[slot]
        return row, np.broadcast_to(seats.fast, row.shape)


class RibbedBelts(FrictionBelts):
    name = "ribbed"
    methods = (Ribbed(),)
    families = {"ribbed": _TRAITS}
    seating = RibbedSeating()
    layout = RibbedLayout()
    fast_m_s = GREY_IRON_MAX_M_S
    suits = {"quiet": 0}

    def pitch_addition(self, profile: Profile) -> float:
        return 2 * (profile.effective_offset_mm or 0)

    def least_breadth(self, profile: Profile) -> int:
        return 2

    def searched_counts(self, profile: Profile, pulleys: Sequence[Pulley]) -> Container[int]:
        return {pulley.grooves for pulley in pulleys if pulley.grooves} or _USUAL_RIBS

    def belt_parts(
        self, profile: Profile, length_mm: float, breadth: float, fabric: bool
    ) -> list[Part]:
        """It is cut from a sleeve, so any number of ribs is as available as the length."""
        name = profile.belt_name(length_mm, breadth, int(breadth))
        details: Details = {"ribs": int(breadth), "effective_mm": length_mm}
        return [Part("belt", name, profile.availability(length_mm), details=details)]

    def listed_pulley(self, pulley: Pulley) -> Details:
        """The ribs guide the belt, so flanges are no question."""
        return {"material": pulley.material, "style": pulley.style}

    def efficiency_class(self, profile: Profile) -> str:
        """Ours: it is thin and bends easily, as a cogged belt does."""
        return "cogged"
