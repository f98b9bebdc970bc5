"""A profile's ratings or ratio supplements as a grid, and what can be read from it."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property

from catalog.models import Profile, Width


@dataclass(frozen=True)
class Grid:
    """Power in kW by speed and column: teeth, a diameter or a ratio. Blank cells are absent."""

    cells: dict[tuple[float, float], float]

    @classmethod
    def ratings(cls, profile: Profile) -> "Grid":
        return cls(profile.belt_kind.cells(profile))

    @classmethod
    def supplements(cls, profile: Profile) -> "Grid":
        rows = profile.rated_by.supplements.values_list("rpm", "ratio_from", "power_kw")
        return cls({(rpm, ratio): power for rpm, ratio, power in rows})

    @cached_property
    def speeds(self) -> list[float]:
        return sorted({rpm for rpm, _column in self.cells})

    @cached_property
    def columns(self) -> list[float]:
        return sorted({column for _rpm, column in self.cells})

    @cached_property
    def decimals(self) -> int:
        """The decimals, in kW, of the most finely printed cell."""
        values = self.cells.values()
        return next((n for n in range(9) if all(round(v, n) == v for v in values)), 9)

    def row(self, rpm: float) -> list[tuple[float, float]]:
        """Column and power of the cells above zero."""
        return [(c, self.cells[rpm, c]) for c in self.columns if self.cells.get((rpm, c))]

    def column(self, column: float) -> list[tuple[float, float]]:
        """Speed and power of the cells above zero."""
        return [(n, self.cells[n, column]) for n in self.speeds if self.cells.get((n, column))]

    def power_kw(self, rpm: float, column: float) -> float | None:
        """Linear in speed, in proportion to it below the first row, and never extrapolated."""
        speeds = [speed for speed in self.speeds if speed]
        index = bisect_left(speeds, rpm)
        if index == len(speeds) or not (above := self.cells.get((speeds[index], column))):
            return None
        if index == 0 or rpm == speeds[index]:
            return above * rpm / speeds[index]
        if not (below := self.cells.get((speeds[index - 1], column))):
            return None
        share = (rpm - speeds[index - 1]) / (speeds[index] - speeds[index - 1])
        return below + (above - below) * share


def most_belts(profile: Profile) -> int:
    return profile.belt_kind.most_belts(profile)


def belt_speed_m_s(profile: Profile, rpm: float, size: float) -> float:
    """On a pulley of so many teeth, or of that diameter."""
    return profile.belt_kind.turn_mm(profile, size) * rpm / 60000


@dataclass(frozen=True)
class Capacity:
    """The most that a profile carries on standard parts, before any factor of the drive."""

    profile: Profile
    grid: Grid
    # The widest standard belt; None where belts or ribs are counted.
    width: Width | None
    sizes: list[float]

    @classmethod
    def of(cls, profile: Profile, pulley_teeth: list[float]) -> "Capacity":
        """`pulley_teeth` stand in for the columns that a table per tooth does not have."""
        grid, kind = Grid.ratings(profile), profile.belt_kind
        width = profile.widths.filter(standard=True, retired=False).last()
        sizes, smallest = (
            kind.charted_sizes(grid.columns, pulley_teeth),
            kind.smallest_size(profile),
        )
        return cls(profile, grid, width, [size for size in sizes if size >= smallest])

    @property
    def count(self) -> int:
        return most_belts(self.profile)

    @property
    def drawn_for(self) -> str:
        return self.profile.belt_kind.breadth_text(self.profile, self.width)

    def by_size(self, rpm: float) -> dict[float, float]:
        """The power in kW on each small pulley that is rated at this speed."""
        powers = {size: self._power_kw(rpm, size) for size in self.sizes}
        return {size: power for size, power in powers.items() if power}

    def _power_kw(self, rpm: float, size: float) -> float | None:
        kind = self.profile.belt_kind
        speed = belt_speed_m_s(self.profile, rpm, size)
        cell = self.grid.power_kw(rpm, kind.column_of(size))
        if cell is None or speed > (self.profile.max_speed_m_s or math.inf):
            return None
        return kind.most_power_kw(self.profile, self.width, cell, rpm, size)
