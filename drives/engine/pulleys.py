"""Chooses among the variants of a pulley the one that takes the shaft and stands the speed."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from drives.engine.arrays import Bools, Floats, Ints
from drives.engine.ranges import AVAILABILITY, ON_REQUEST, Pulley

CAST_IRON_MAX_M_S = 30
# Above this a V-pulley is made to order. Ours.
V_PULLEY_MAX_M_S = 42
MADE_TO_ORDER = -1


@dataclass(frozen=True)
class Needs:
    """What a shaft asks of its pulley."""

    shaft_mm: float | None
    usual_shaft_mm: float | None
    bore_type: str
    face_width_max_mm: float | None


@dataclass(frozen=True)
class Verdicts:
    """How each row of the table meets some needs, and the best row of each slot."""

    wrong_bore: Bools
    takes_usual_shaft: Bools
    availability: Ints
    best_slow: Ints
    best_fast: Ints
    # For a V-belt that is no classical one.
    best_wedge: Ints


class PulleyTable:
    """All pulleys as columns. A slot holds the variants of one system, size and breadth.

    The last row and the last slot stand for a pulley made to order.
    """

    def __init__(self, pulleys: Sequence[Pulley], profile_systems: Sequence[str]) -> None:
        self.rows = tuple(pulleys)
        self.by_system: dict[str, list[Pulley]] = {system: [] for system in profile_systems}
        for pulley in pulleys:
            self.by_system.setdefault(pulley.system, []).append(pulley)
        numbers = {system: number for number, system in enumerate(self.by_system)}
        self._system_of = np.array([numbers[system] for system in profile_systems], np.intp)

        slots = defaultdict(list)
        for row, pulley in enumerate(pulleys):
            slots[int(_key(numbers[pulley.system], pulley.size, pulley.breadth))].append(row)
        self._keys = np.array([*sorted(slots), np.inf])
        self._variants = np.full((len(self._keys), max(map(len, slots.values()), default=1)), -1)
        for slot, key in enumerate(sorted(slots)):
            self._variants[slot, : len(slots[key])] = slots[key]

        def column(values: list[float | None], made_to_order: float = np.nan) -> Floats:
            return np.array([*values, made_to_order], float)

        self.face_mm = column([pulley.face_width_mm for pulley in pulleys])
        self.envelope_mm = column(
            [max(pulley.flange_diameter_mm or 0, pulley.outside_diameter_mm) for pulley in pulleys]
        )
        self.flanged = column([pulley.flanges >= 2 for pulley in pulleys], True) > 0
        self.cast_iron = column([pulley.material == "cast_iron" for pulley in pulleys], False) > 0
        self.classical_only = column([pulley.classical_only for pulley in pulleys], False) > 0
        self._taper = column([pulley.bore_type == "taper" for pulley in pulleys], False) > 0
        self._pilot_mm = column([None if one.bush else one.pilot_bore_mm for one in pulleys])
        self._max_bore_mm = column([pulley.max_bore_mm for pulley in pulleys])
        self._availability = column(
            [AVAILABILITY.index(pulley.availability) for pulley in pulleys], ON_REQUEST
        ).astype(np.intp)
        bushes = {pulley.bush.name: pulley.bush for pulley in pulleys if pulley.bush}
        self._bushes = list(bushes.values())
        number = {name: number for number, name in enumerate(bushes)}
        self._bush = column([number[one.bush.name] if one.bush else -1 for one in pulleys], -1)
        self.verdicts = lru_cache(maxsize=64)(self._verdicts)

    def slot(self, profile: Ints, size: Floats, breadth: Floats) -> Ints:
        """The slot of each pulley, or MADE_TO_ORDER if the catalogue has none."""
        key = _key(self._system_of[profile], size, np.fmax(breadth, 0))
        slot = self._keys.searchsorted(key)
        return np.where(self._keys[slot] == key, slot, MADE_TO_ORDER)

    def _bores(self, shaft_mm: float | None) -> tuple[Bools, Ints]:
        """Which rows take a shaft, and the availability of their bush. Unknown bores take it."""
        if not shaft_mm:
            return np.ones_like(self._taper), np.zeros_like(self._availability)
        bores = [bush.bore_for(shaft_mm) for bush in self._bushes]
        grades = [AVAILABILITY.index(bore.availability) if bore else -1 for bore in bores]
        bush = np.array([*grades, 0])[self._bush.astype(np.intp)]
        outside = (shaft_mm < self._pilot_mm) | (shaft_mm > self._max_bore_mm)
        return ~outside & (bush >= 0), bush

    def _verdicts(self, needs: Needs) -> Verdicts:
        takes_shaft, bush_availability = self._bores(needs.shaft_mm)
        takes_usual, _ = self._bores(needs.usual_shaft_mm)
        wrong_type = (self._taper != (needs.bore_type == "taper")) & (needs.bore_type != "any")
        wrong_type[MADE_TO_ORDER] = False
        availability = np.maximum(self._availability, bush_availability)
        # Worst first. Last, a known shaft prefers a bush, which needs no machining.
        penalty = (
            256 * wrong_type
            + 128 * ~takes_shaft
            + 32 * (self.face_mm > (needs.face_width_max_mm or np.inf))
            + 16 * ~takes_usual
            + 2 * availability
            + (self._taper != bool(needs.shaft_mm))
        )
        penalty[MADE_TO_ORDER] = 1024
        slots = np.arange(len(self._variants))
        slow, fast, wedge = (
            self._variants[slots, total[self._variants].argmin(axis=1)]
            for total in (
                penalty,
                penalty + 64 * self.cast_iron,
                penalty + 512 * self.classical_only,
            )
        )
        return Verdicts(wrong_type | ~takes_shaft, takes_usual, availability, slow, fast, wedge)


def _key(system: Ints | int, size: Floats | float, breadth: Floats | float) -> Floats:
    return (system * 1e7 + np.rint(size * 100)) * 1e5 + np.rint(breadth * 10)
