"""A rating table is of the right magnitude, has no holes, and is smooth both ways."""

import math
from collections.abc import Iterator
from itertools import pairwise
from statistics import median

from django.utils.translation import gettext as _

from catalog.grids import Grid, belt_speed_m_s
from catalog.models import Profile, Rating, RatioSupplement
from catalog.plausibility.flaws import Flaw, between, signs
from catalog.printing import plain

# The pull per mm² of belt section, or of width × pitch. The shipped tables lie within 0.8 and 51.
PULL_N_MM2 = (0.3, 150)
# How far, as a share, a cell may lie off what its neighbours suggest: in a corner, on an edge,
# inside.
CELL_LIMITS = (0.30, 0.12, 0.06)
# The same for the median of a line. A row may stand out where the torque starts to fall.
ROW_LIMITS = (-0.04, 0.08)
COLUMN_LIMITS = (-0.03, 0.03)
OUTER_COLUMN_LIMITS = (-0.06, 0.06)
TORQUE_RISE_LIMIT = 0.03
# Cells of fewer rounding steps say little about their line.
COARSE_STEPS = 15
# A tooth's force at standstill for each mm of pitch. The shipped tables lie within 3 and 14.
STANDSTILL_FORCE_N_CM_MM = (1.5, 25)
# The least that is left of it from one row to the next.
FORCE_FALL_LIMIT = 0.8

Place = tuple[float, float]


def check_ratings(profile: Profile) -> Iterator[Flaw]:
    """Stops at the first kind of flaw, because one slip upsets the later checks too."""
    grid = Grid.ratings(profile)
    for check in (_shape, _magnitude, _holes, _cells, _lines):
        if found := list(check(profile, grid)):
            for (rpm, size), message in found:
                yield Flaw(Rating(profile=profile, rpm=rpm, size=size), message)
            return


def check_supplements(profile: Profile) -> Iterator[Flaw]:
    """A supplement grows with the ratio and in proportion to speed, and stays a supplement."""
    grid, ratings = Grid.supplements(profile), Grid.ratings(profile)
    step = 10**-grid.decimals
    # At low speeds, a small belt's supplement is mostly rounding.
    fast = [rpm for rpm in grid.speeds[len(grid.speeds) * 2 // 3 :] if rpm]
    per_rpm = {
        c: median([grid.cells.get((n, c), 0) / n for n in fast] or [0]) for c in grid.columns
    }
    for rpm in grid.speeds:
        best = max((ratings.power_kw(rpm, size) or 0 for size in ratings.columns), default=0)
        previous = 0.0
        for ratio in grid.columns:
            power = grid.cells.get((rpm, ratio))
            cell = RatioSupplement(profile=profile, rpm=rpm, ratio_from=ratio, power_kw=power or 0)
            yield from signs(cell)
            expected = per_rpm[ratio] * rpm
            if power is None or ratio < 1:
                yield Flaw(cell, _("Each speed needs a supplement for each ratio from 1 up."))
                continue
            if best and power > best:
                yield Flaw(cell, _("The supplement exceeds the rating itself. W for kW?"))
                return
            if power < previous or abs(power - expected) > 0.1 * expected + 1.5 * step:
                yield Flaw(cell, _off_cell(profile, (rpm, ratio), power, expected))
            previous = power


def check_tooth_forces(profile: Profile) -> Iterator[Flaw]:
    """The force starts at standstill, suits the size of the tooth, and falls gently with speed."""
    rows, pitch = list(profile.tooth_forces.all()), profile.pitch_mm or 0
    if not rows:
        return
    if rows[0].rpm or len(rows) < 3:
        yield Flaw(rows[0], _("The table needs a row for standstill and at least two speeds."))
        return
    yield from between(rows[0], "force_n_cm", *(pitch * n for n in STANDSTILL_FORCE_N_CM_MM))
    for before, row in pairwise(rows):
        least = round(before.force_n_cm * FORCE_FALL_LIMIT, 2)
        if flaws := list(between(row, "force_n_cm", least, before.force_n_cm)):
            yield from flaws
            return


def _shape(profile: Profile, grid: Grid) -> Iterator[tuple[Place, str]]:
    first = min(grid.cells)
    if problem := profile.belt_kind.column_problem(grid.columns):
        yield first, problem
    if sum(bool(rpm and grid.row(rpm)) for rpm in grid.speeds) < 2:
        yield first, _("The table needs at least two speeds.")
    for (rpm, size), power in grid.cells.items():
        if not 0 <= power < math.inf or rpm < 0 or (power and not rpm):
            yield (rpm, size), _("A rating cannot be negative, and is zero at standstill.")


def _magnitude(profile: Profile, grid: Grid) -> Iterator[tuple[Place, str]]:
    kind = profile.belt_kind
    area_mm2, teeth = kind.pulling_mm2(profile), kind.teeth_counted(profile)
    pull = median(
        1000 * power * teeth / belt_speed_m_s(profile, rpm, size) / area_mm2
        for (rpm, size), power in grid.cells.items()
        if power
    )
    if pull > PULL_N_MM2[1]:
        message = _("The ratings are far too high for a belt of this size. Are they in W, not kW?")
        yield min(grid.cells), message
    elif pull < PULL_N_MM2[0]:
        message = _("The ratings are far too low for a belt of this size. Are they in kW, not W?")
        yield min(grid.cells), message


def _holes(profile: Profile, grid: Grid) -> Iterator[tuple[Place, str]]:
    def gaps(line: list[tuple[float, float]], axis: list[float]) -> list[float]:
        filled = dict(line)
        return [x for x in axis if line and line[0][0] < x < line[-1][0] and x not in filled]

    holes = {(n, size) for n in grid.speeds for size in gaps(grid.row(n), grid.columns)}
    holes |= {(n, size) for size in grid.columns for n in gaps(grid.column(size), grid.speeds)}
    for rpm, size in sorted(holes):
        if _past_top_speed(profile, (rpm, size)):
            continue
        message = _("%(cell)s is blank between rated cells. Has the row or column slipped?")
        yield (rpm, size), message % {"cell": _name((rpm, size))}


def _past_top_speed(profile: Profile, place: Place) -> bool:
    return belt_speed_m_s(profile, *place) > profile.belt_kind.regular_up_to_m_s(profile)


def _cells(profile: Profile, grid: Grid) -> Iterator[tuple[Place, str]]:
    """A cell off its neighbours both ways, or far off one way; of adjacent ones, the worst."""
    across, along = _deviations(profile, grid)
    rounding = _rounding_kw(grid)
    excess = {}
    for place in across.keys() | along.keys():
        both = [way[place] for way in (across, along) if place in way]
        least, power = min(both, key=abs), grid.cells[place]
        agree = both[0] * both[-1] > 0
        limit = CELL_LIMITS[_ways_between_cells(grid, place) if agree else 0]
        if abs(least) > limit and abs(power - power / math.exp(least)) > 1.5 * rounding:
            excess[place] = least
    if excess:
        worst = max(map(abs, excess.values()))
        for place, off in sorted(excess.items()):
            if abs(off) > 0.75 * worst:
                power = grid.cells[place]
                yield place, _off_cell(profile, place, power, power / math.exp(off))


def _rounding_kw(grid: Grid) -> float:
    """Some tables are rounded to steps as large as their smallest cell."""
    rated = [power for power in grid.cells.values() if power]
    return max(10**-grid.decimals, min(min(rated), max(rated) / 500))


def _ways_between_cells(grid: Grid, place: Place) -> int:
    """0 for a corner, 1 for an edge, 2 inside."""
    row, column = grid.row(place[0]), grid.column(place[1])
    return (row[0][0] < place[1] < row[-1][0]) + (column[0][0] < place[0] < column[-1][0])


def _lines(profile: Profile, grid: Grid) -> Iterator[tuple[Place, str]]:
    across, along = _deviations(profile, grid)
    fine = COARSE_STEPS * _rounding_kw(grid)
    for slower, rpm in pairwise(grid.speeds):
        before = dict(grid.row(slower))
        rises = [
            power / rpm / (before[size] / slower) - 1
            for size, power in grid.row(rpm)
            if before.get(size, 0) >= fine
        ]
        offs = [
            off
            for at, off in along.items()
            if at[0] == rpm and grid.cells[at] >= fine and not _past_top_speed(profile, at)
        ]
        if (rises and median(rises) > TORQUE_RISE_LIMIT) or _is_off(offs, ROW_LIMITS):
            message = _(
                "The row for %(rpm)s min⁻¹ does not follow from the rows around it. "
                "Has it, or its neighbour, slipped by a column?"
            )
            yield (rpm, grid.row(rpm)[0][0]), message % {"rpm": plain(rpm)}
    for size in grid.columns:
        offs = [off for at, off in across.items() if at[1] == size and grid.cells[at] >= fine]
        low, high = (limit * profile.belt_kind.column_slack for limit in COLUMN_LIMITS)
        outer = size in (grid.columns[0], grid.columns[-1])
        if _is_off(offs, OUTER_COLUMN_LIMITS if outer else (low, high)):
            message = _(
                "The column %(size)s does not follow from the columns beside it. "
                "Has it, or its neighbour, slipped?"
            )
            yield (grid.column(size)[0][0], size), message % {"size": plain(size)}


def _is_off(deviations: list[float], limits: tuple[float, float]) -> bool:
    return len(deviations) >= 3 and not limits[0] < median(deviations) < limits[1]


def _deviations(profile: Profile, grid: Grid) -> tuple[dict[Place, float], dict[Place, float]]:
    """For each cell, ln(value / expected) from its row and from its column."""
    across = {(n, size): off for n in grid.speeds for size, off in _offsets(profile, grid.row(n))}
    along = {(n, z): off for z in grid.columns for n, off in _offsets(profile, grid.column(z))}
    return across, along


def _offsets(profile: Profile, line: list[Place]) -> Iterator[tuple[float, float]]:
    """From the nearest of the values that the other cells suggest."""
    for index, (x, y) in enumerate(line if len(line) >= 3 else []):
        expected = profile.belt_kind.expected_cells(line, index)
        yield x, min((math.log(y / value) for value in expected if value > 0), key=abs)


def _name(place: Place) -> str:
    names = {"rpm": plain(place[0]), "column": plain(place[1])}
    return _("The cell at %(rpm)s min⁻¹ in column %(column)s") % names


def _off_cell(profile: Profile, place: Place, power_kw: float, expected_kw: float) -> str:
    per_kw = 1000 if profile.rating_unit == "W" else 1
    return _("%(cell)s is %(value)s %(unit)s; the cells around it suggest about %(expected)s.") % {
        "cell": _name(place),
        "value": plain(power_kw * per_kw),
        "unit": profile.rating_unit,
        "expected": plain(float(f"{expected_kw * per_kw:.3g}")),
    }
