"""Reads rating tables: linear in speed and size, and never beyond what is printed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, pairwise

import numpy as np

from drives.engine.arrays import Curves, Floats, Ints, Ragged
from drives.engine.ranges import BandTable, Cells, Profile


@dataclass(frozen=True)
class Reading:
    """Powers, NaN where the table has none, and where in the table they were read."""

    power_kw: Floats
    # The speed looked up: that of the last column's pulley, if the real one is larger.
    rpm: Floats
    rows: tuple[Floats, Floats]
    columns: tuple[Floats, Floats]

    def cells(self, index: int) -> list[tuple[float, float]]:
        """The (speed, size) of the one, two or four cells behind one power."""
        rows = {row[index].item() for row in self.rows}
        columns = {column[index].item() for column in self.columns}
        return sorted((row, column) for row in rows for column in columns)


class PowerTables:
    """The tables of all profiles, read together."""

    def __init__(self, tables: Sequence[Cells]) -> None:
        # A profile without ratings gets one blank cell.
        tables = [table or {(1, 1): np.nan} for table in tables]
        speeds = [sorted({rpm for rpm, _ in table}) for table in tables]
        sizes = [sorted({size for _, size in table}) for table in tables]
        self.speeds, self.sizes = Ragged(speeds), Ragged(sizes)
        self._cells = np.full((self.speeds.count.sum(), self.sizes.count.max(initial=0)), np.nan)
        for table, start, rows, columns in zip(
            tables, self.speeds.start, speeds, sizes, strict=True
        ):
            self._cells[start : start + len(rows), : len(columns)] = [
                [table.get((rpm, size), np.nan) for size in columns] for rpm in rows
            ]

    def read(self, profile: Ints, rpm: Floats, size: Floats, interpolate: bool) -> Reading:
        """Without `interpolate`, the lowest of the surrounding cells.

        Two rules are ours. Below the first row, power falls with speed (constant torque).
        A pulley above the last column counts as that column's at the same belt speed.
        """
        largest = self.sizes.values[self.sizes.stop[profile] - 1]
        rpm = np.round(rpm * np.maximum(size / largest, 1), 6)
        slowest = self.speeds.values[self.speeds.start[profile]]
        above_first = np.maximum(rpm, slowest)
        top, bottom, down = _between(self.speeds, profile, above_first)
        left, right, across = _between(self.sizes, profile, np.minimum(size, largest))

        offset, columns = self.sizes.start[profile], self._cells.shape[1]
        rows = top * columns - offset, bottom * columns - offset
        a, b, c, d = (self._cells.take(row + column) for row in rows for column in (left, right))
        if interpolate:
            upper, lower = a + across * (b - a), c + across * (d - c)
            power = upper + down * (lower - upper)
        else:
            power = np.minimum(np.minimum(a, b), np.minimum(c, d))
            power[np.isnan(down + across)] = np.nan
        return Reading(
            power * (rpm / above_first),
            rpm,
            (self.speeds.values[top], self.speeds.values[bottom]),
            (self.sizes.values[left], self.sizes.values[right]),
        )


def _between(axis: Ragged, profile: Ints, value: Floats) -> tuple[Ints, Ints, Floats]:
    """The two neighbours (twice the same on a hit) and the weight of the upper; NaN outside."""
    first, last = axis.start[profile], axis.stop[profile] - 1
    upper = np.minimum(axis.place(profile, value), last)
    high = axis.values[upper]
    lower = np.maximum(upper - (value < high), first)
    low = axis.values[lower]
    weight = (value - low) / np.where(high > low, high - low, 1)
    weight[(value < low) | (value > high)] = np.nan
    return lower, upper, weight


class WedgeLengthFactors:
    """c3 = table(L) + s·ln(min(L, L_cap) / L0), for all profiles together.

    A profile with no table has the closed form, in which the table is 1 throughout. A table is read
    linearly and keeps its last value. Below its first row it goes on with the slope in ln L of its
    first five rows, which is ours. A table whose last row is open holds steps instead.
    """

    def __init__(self, profiles: Sequence[Profile]) -> None:
        points, curves = zip(*map(_length_curve, profiles), strict=True) if profiles else ((), ())
        self._curves = Curves(points)
        self._slope, self._reference_mm, self._cap_mm = np.array(curves, float).reshape(-1, 3).T
        longest = self.read(np.arange(len(profiles)), np.full(len(profiles), 1e6))
        self.highest: Floats = np.maximum(longest, [max(f for _, f in own) for own in points])

    def read(self, profile: Ints, length_mm: Floats) -> Floats:
        ratio = np.fmin(length_mm, self._cap_mm[profile]) / self._reference_mm[profile]
        return self._curves.read(profile, length_mm) + self._slope[profile] * np.log(ratio)


def _length_curve(profile: Profile) -> tuple[BandTable, tuple[float | None, ...]]:
    """The table's points, and s, L0 and L_cap."""
    table = profile.length_factors
    if not table:
        return ((0, 1),), (profile.length_slope, profile.reference_length_mm, profile.length_cap_mm)
    if math.isinf(table[-1][0]):
        steps = (
            ((up_to, own), (up_to + 1e-3, then)) for (up_to, own), (_, then) in pairwise(table)
        )
        return ((0, table[0][1]), *chain.from_iterable(steps)), (0, 1, 1)
    (first_mm, first), (fifth_mm, fifth) = table[0], table[:5][-1]
    return table, ((fifth - first) / (math.log(fifth_mm / first_mm) or 1), first_mm, first_mm)
