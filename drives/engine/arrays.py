"""Array types, and look-ups that serve many profiles in one call."""

from collections.abc import Iterable, Sequence
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]

# Rounding noise must not decide a comparison with a limit.
NOISE = 1e-9
_APART = 2.0**20
# So many rows are sorted faster than they are sifted.
_FEW = 40


class Ragged:
    """One ascending list for each owner, end to end, so that one search finds a place in each."""

    def __init__(self, lists: Iterable[Sequence[float]]) -> None:
        arrays = [np.array(values, float) for values in lists]
        self.count: Ints = np.array([len(values) for values in arrays], np.intp)
        self.stop: Ints = np.cumsum(self.count)
        self.start: Ints = self.stop - self.count
        # The NaN at the end is what an empty last list points to.
        self.values: Floats = np.concatenate([*arrays, [np.nan]])
        self.owner: Ints = np.repeat(np.arange(len(arrays)), self.count)
        self._keys = _key(self.owner, self.values[:-1])

    def of(self, owner: int) -> Floats:
        return self.values[self.start[owner] : self.stop[owner]]

    def place(self, owner: Ints, value: Floats, side: Literal["left", "right"] = "left") -> Ints:
        """Where each value would go in its owner's list, as an index into `values`."""
        return self._keys.searchsorted(_key(owner, value), side)


def places(
    owners: Ints,
    values: Floats,
    owner: Ints,
    value: Floats,
    side: Literal["left", "right"] = "left",
) -> Ints:
    """As `Ragged.place`, for lists that are end to end already: `values` with their `owners`."""
    return _key(owners, values).searchsorted(_key(owner, value), side)


def _key(owner: Ints, value: Floats) -> Floats:
    return owner * _APART + np.fmin(value, _APART - 1)


class Bands:
    """Tables of the form "up to this, that", one for each owner. NaN above the last band."""

    def __init__(self, tables: Iterable[Sequence[tuple[float, float]]]) -> None:
        closed = [[*table, (np.inf, np.nan)] for table in tables]
        self._limits = Ragged([limit for limit, _ in table] for table in closed)
        self._values = np.array([value for table in closed for _, value in table])

    def read(self, owner: Ints, value: Floats) -> Floats:
        return self._values[self._limits.place(owner, value)]


class Curves:
    """Tables of points, one for each owner: linear between them, and level beyond the ends."""

    def __init__(self, tables: Iterable[Sequence[tuple[float, float]]]) -> None:
        points = [
            (owner * _APART + x, y)
            for owner, table in enumerate(tables)
            for x, y in [(0, table[0][1]), *table, (_APART - 1, table[-1][1])]
        ]
        self._keys, self._values = np.array(points, float).reshape(-1, 2).T.copy()

    def read(self, owner: Ints, value: Floats) -> Floats:
        return np.interp(_key(owner, value), self._keys, self._values)


def band(table: Sequence[tuple[float, float]], value: ArrayLike) -> Floats:
    """The same for one table."""
    limits, values = zip(*table, (np.inf, np.nan), strict=True)
    return np.array(values)[np.searchsorted(limits, np.fmin(value, np.inf))]


def expand(start: Ints, stop: Ints) -> tuple[Ints, Ints]:
    """For ranges [start, stop): the number of the range and the value, for all of their values."""
    count = np.maximum(stop - start, 0)
    owner = np.repeat(np.arange(len(count)), count)
    return owner, np.arange(len(owner)) + (start - count.cumsum() + count)[owner]


def portions(count: Ints, size: int) -> list[slice]:
    """Slices of consecutive items whose counts add up to about `size` each; none if all are 0."""
    ends = np.maximum(count, 0).cumsum()
    if not len(ends) or not ends[-1]:
        return []
    if ends[-1] <= size:
        return [slice(0, len(ends))]
    cuts = np.unique(ends.searchsorted([*range(size, ends[-1], size), ends[-1]])) + 1
    return [slice(first, last) for first, last in zip([0, *cuts], cuts, strict=False)]


def not_after(keys: Sequence[Floats], limits: Sequence[Floats | float]) -> Bools:
    """Which rows come no later than their limits in the order of several keys."""
    early = keys[-1] <= limits[-1]
    for key, limit in zip(keys[-2::-1], limits[-2::-1], strict=True):
        early = (key < limit) | (early & (key == limit))
    return early


def lowest_of_rows(table: Floats) -> Floats:
    """As `table.min(axis=1)`, which is slow for short rows."""
    return np.minimum.reduce(table.T.copy())


def first_rows(keys: Sequence[Floats], count: int, among: Ints | None = None) -> Ints:
    """The first rows in the order of several keys. Only those that can be among them are sorted."""
    tied = np.arange(len(keys[0])) if among is None else among
    ahead, places = [], count
    for key in keys:
        if len(tied) <= places + _FEW:
            break
        values = key[tied]
        # Most keys have few values, and then their lowest is shared by enough rows.
        if np.count_nonzero(level := values == values.min()) < places:
            last = np.partition(values, places - 1)[places - 1]
            ahead.append(tied[values < last])
            level, places = values == last, places - len(ahead[-1])
        tied = tied[level]
    rows = np.concatenate([*ahead, tied])
    return rows[np.lexsort([key[rows] for key in reversed(keys)])[:count]]


def first_of_each(group: Ints, keys: Sequence[Floats]) -> Ints:
    """The first row of each group in the order of several keys."""
    rows, groups = np.arange(len(group)), group.max(initial=0) + 1
    for key in keys:
        if len(rows) <= groups + _FEW:
            break
        lowest, own, values = np.full(groups, np.inf), group[rows], key[rows]
        np.minimum.at(lowest, own, values)
        rows = rows[values == lowest[own]]
    rows = rows[np.lexsort([*(key[rows] for key in reversed(keys)), group[rows]])]
    own = group[rows]
    return rows[own > np.append(-1, own[:-1])]
