"""A drive over its speed range: a table of its points, and a chart of the two powers."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from catalog.printing import MISSING, belt_speed, force, num, plain, power, speed
from drives.engine.answer import Point
from drives.reports.drawing import ACCENT, INK, MUTED, THIN, line, tag, text
from drives.reports.rows import Columns, Row
from drives.service.answers import Answer

WIDTH, HEIGHT = 354, 190
LEFT, RIGHT, TOP, BOTTOM = 42.0, 336.0, 30.0, 154.0
GRID, SHORT = "#d5dae0", "#b3261e"
MOST_TICKS = 5
# Two speeds under the axis keep this far apart.
LABEL_WIDTH = 36


def table(answer: Answer) -> Columns:
    points = answer["points"]

    def row(label: str, unit: str, shown: Callable[[Point], str]) -> Row:
        return Row(label, "", [shown(point) for point in points], unit)

    def head(point: Point) -> str:
        if point["driver_rpm"] == answer["driver_rpm"]:
            return _("nominal")
        return _("min.") if point["driver_rpm"] < answer["driver_rpm"] else _("max.")

    def utilised(point: Point) -> str:
        share = point["utilisation"]
        return "✗ " * _falls_short(point) + num(share and 100 * share)

    rows = [
        row(_("Speed n₁"), "min⁻¹", lambda point: speed(point["driver_rpm"])),
        row(_("Speed n₂"), "min⁻¹", lambda point: speed(point["driven_rpm"])),
        row(_("Belt speed"), "m/s", lambda point: belt_speed(point["belt_speed_m_s"])),
        row(_("Power"), "kW", lambda point: power(point["power_kw"])),
        row(_("Design power"), "kW", lambda point: power(point["design_power_kw"])),
        row(_("Rated power"), "kW", lambda point: power(point["rated_power_kw"])),
        row(_("Utilised"), "%", utilised),
        row(_("Tension needed"), "N", lambda point: force(point["static_tension_n"])),
    ]
    known = [row for row in rows if set(row.values) != {MISSING}]
    return {"heads": [head(point) for point in points], "rows": known}


def governing_rpm(answer: Answer) -> float | None:
    """The driver's speed that the answer's powers are for. None without a range."""
    return next((point["driver_rpm"] for point in answer["points"] if point["governs"]), None)


def summary(answer: Answer) -> str:
    tension_rpm = next(point["driver_rpm"] for point in answer["points"] if point["sets_tension"])
    return _(
        "The margin is lowest at %(governing)s min⁻¹, and the tension is set for %(tension)s min⁻¹."
    ) % {"governing": speed(governing_rpm(answer)), "tension": speed(tension_rpm)}


def _falls_short(point: Point) -> bool:
    return (point["utilisation"] or math.inf) > 1 + 1e-9


def chart(answer: Answer) -> SafeString:
    """The points that were rated, joined by straight lines. One without a rating has no dot."""
    points = answer["points"]
    low_rpm, high_rpm = points[0]["driver_rpm"], points[-1]["driver_rpm"]
    ticks = _ticks(max(max(one["design_power_kw"], one["rated_power_kw"] or 0) for one in points))

    def y_of(power_kw: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * power_kw / ticks[-1]

    xs = [
        LEFT + 8 + (RIGHT - LEFT - 16) * (point["driver_rpm"] - low_rpm) / (high_rpm - low_rpm)
        for point in points
    ]
    shapes = []
    for tick in ticks:
        y = y_of(tick)
        shapes.append(line((LEFT, y), (RIGHT, y), stroke=GRID if tick else INK, stroke_width=0.7))
        shapes.append(_label((LEFT - 5, y + 4), plain(tick, 6), "end"))
    for x, label_x, point in zip(xs, _apart(xs), points, strict=True):
        shapes.append(line((x, TOP), (x, BOTTOM + 4), **THIN, stroke_dasharray="1 3"))
        shapes.append(_label((label_x, BOTTOM + 16), speed(point["driver_rpm"])))
    shapes.append(_label((LEFT - 5, TOP - 15), "kW", "end"))
    shapes.append(_label(((LEFT + RIGHT) / 2, HEIGHT - 4.0), f"{_('Speed n₁')} (min⁻¹)"))

    needed = [(x, y_of(point["design_power_kw"])) for x, point in zip(xs, points, strict=True)]
    rated = [
        None if point["rated_power_kw"] is None else (x, y_of(point["rated_power_kw"]))
        for x, point in zip(xs, points, strict=True)
    ]
    shapes += _curve(rated, _("Rated power"), LEFT + 4, ACCENT)
    shapes += _curve(needed, _("Design power"), LEFT + 160, INK, stroke_dasharray="5 3")
    shapes += [
        tag("circle", cx=x, cy=y, r=6.5, fill="none", stroke=SHORT, stroke_width=1.5)
        for (x, y), point in zip(needed, points, strict=True)
        if _falls_short(point)
    ]
    title = _("Design power and rated power over the speed range")
    box = {"viewBox": f"0 0 {WIDTH} {HEIGHT}", "xmlns": "http://www.w3.org/2000/svg"}
    return mark_safe(tag("svg", "".join(shapes), role="img", aria_label=title, **box))


def _label(at: tuple[float, float], words: str, anchor: str = "middle") -> str:
    return text(at, words, MUTED, anchor, font_size=11)


def _ticks(highest_kw: float) -> list[float]:
    decade = 10.0 ** math.floor(math.log10(highest_kw / MOST_TICKS))
    step = next(one * decade for one in (1, 2, 5, 10) if one * decade * MOST_TICKS >= highest_kw)
    return [step * number for number in range(math.ceil(highest_kw / step) + 1)]


def _apart(xs: Sequence[float]) -> list[float]:
    """The middle one gives way."""
    first, *middle, last = xs
    return [first, *(min(max(x, first + LABEL_WIDTH), last - LABEL_WIDTH) for x in middle), last]


def _curve(
    dots: Sequence[tuple[float, float] | None], name: str, key_x: float, ink: str, **look: object
) -> Iterator[str]:
    """With its entry in the key."""
    look |= {"stroke": ink, "stroke_width": 1.7}
    yield from (line(start, end, **look) for start, end in pairwise(dots) if start and end)
    yield from (tag("circle", cx=x, cy=y, r=2.8, fill=ink) for x, y in filter(None, dots))
    yield line((key_x, TOP - 19), (key_x + 18, TOP - 19), **look)
    yield text((key_x + 23, TOP - 15), name, ink, "start", font_size=11)
