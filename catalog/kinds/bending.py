"""For ranges whose tables run on past the top speed, where centrifugal force bends them down."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from catalog.kinds.base import BeltKind, neighbours

if TYPE_CHECKING:
    from catalog.models import Profile


class BendingTables(BeltKind):
    def regular_up_to_m_s(self, profile: Profile) -> float:
        """Beyond it, some rows run on much further than their neighbours."""
        return profile.max_speed_m_s or math.inf

    def expected_cells(self, line: Sequence[tuple[float, float]], index: int) -> list[float]:
        """A polynomial may be nearer.

        The rating rises in a straight line from near zero on the smallest pulleys, and towards
        high speeds bends down ever faster.
        """
        x, y = line[index]
        bending = index >= 3 and (index == len(line) - 1 or y < line[index - 1][1])
        known = line[index - 3 : index] if bending else neighbours(line, index)
        return [*super().expected_cells(line, index), _polynomial(known, x)]


def _polynomial(points: Sequence[tuple[float, float]], x: float) -> float:
    """Lagrange's, through the points."""
    return sum(
        y * math.prod((x - other) / (own - other) for other, _y in points if other != own)
        for own, y in points
    )
