"""Lays the belt round a list of pulleys, or says what is in its way."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from drives.engine import path
from drives.engine.layout.plan import Place, Plan
from drives.engine.path import Circle, Point, Tangent

# A pulley that turns the belt by less than this does not press on it.
LEAST_WRAP_RAD = 1e-7


class Obstacle(NamedTuple):
    # `overlap`, `crossing`, `no_contact`, `through`, `inside_out` or `rubs`
    cause: str
    # The pulley, and the other pulley or the span that leaves it.
    pulley: int
    other: int | None = None


@dataclass(frozen=True)
class Route:
    """Span i leads from pulley i to the next in the list."""

    # 1 if the list goes anticlockwise round the loop, else −1.
    orientation: int
    circles: list[Circle]
    spans: list[Tangent]

    @cached_property
    def wraps_rad(self) -> list[float]:
        return path.wraps_rad(self.circles, self.spans)

    @cached_property
    def arcs_mm(self) -> float:
        pairs = zip(self.circles, self.wraps_rad, strict=True)
        return sum(abs(circle.radius_mm) * wrap for circle, wrap in pairs)

    @cached_property
    def length_mm(self) -> float:
        return self.arcs_mm + sum(span.length_mm for span in self.spans)

    def pull(self, index: int, arriving_n: float = 1, leaving_n: float = 1) -> Point:
        """The vector sum of the forces in the spans before and after a pulley in the list."""
        before, after = self.spans[index - 1].heading, self.spans[index].heading
        return (
            leaving_n * math.cos(after) - arriving_n * math.cos(before),
            leaving_n * math.sin(after) - arriving_n * math.sin(before),
        )

    def passing(self, radii_mm: Sequence[float]) -> Iterator[tuple[int, int]]:
        """Each pulley, and a span of other pulleys that comes within its radius."""
        count = len(self.spans)
        for at, span in enumerate(self.spans):
            cos, sin = math.cos(span.heading), math.sin(span.heading)
            for index, (x_mm, y_mm, _) in enumerate(self.circles):
                dx, dy = x_mm - span.start[0], y_mm - span.start[1]
                beside = 0 < dx * cos + dy * sin < span.length_mm
                near = beside and abs(dy * cos - dx * sin) < radii_mm[index]
                if near and index not in (at, (at + 1) % count):
                    yield index, at

    def obstacles(self) -> list[Obstacle]:
        """The most telling first."""
        count, found = len(self.spans), []
        # Where the belt does not reach a pulley, the only way round it is a loop.
        loops = {
            index
            for index, wrap in enumerate(self.wraps_rad)
            if min(wrap, math.tau - wrap) < LEAST_WRAP_RAD
            or (count > 2 and wrap > math.pi and self._meet(index, wrap))
        }
        for one, other in combinations(range(count), 2):
            apart = count == 2 or other - one not in (1, count - 1)
            if apart and _cross(self.spans[one], self.spans[other]):
                found.append(Obstacle("crossing", one, other))
        found += [Obstacle("no_contact", index) for index in sorted(loops)]
        radii_mm = [abs(circle.radius_mm) for circle in self.circles]
        found += [Obstacle("through", *pair) for pair in self.passing(radii_mm)]
        turned = sum(map(math.copysign, self.wraps_rad, (c.radius_mm for c in self.circles)))
        if round(turned / math.tau) != self.orientation and not found:
            outside = (i for i, c in enumerate(self.circles) if c.radius_mm * self.orientation < 0)
            found.append(Obstacle("inside_out", next(outside, 0)))
        return found

    def _meet(self, index: int, wrap: float) -> bool:
        """Whether the two spans of a pulley cross each other."""
        to_crossing_mm = abs(self.circles[index].radius_mm * math.tan(wrap / 2))
        return to_crossing_mm < min(self.spans[index - 1].length_mm, self.spans[index].length_mm)


def _cross(one: Tangent, other: Tangent) -> bool:
    def straddles(line: Tangent, span: Tangent) -> bool:
        cos, sin = math.cos(line.heading), math.sin(line.heading)
        start, end = (
            (y - line.start[1]) * cos - (x - line.start[0]) * sin for x, y in (span.start, span.end)
        )
        return min(start, end) < -1e-6 and max(start, end) > 1e-6

    return straddles(one, other) and straddles(other, one)


def overlaps(places: Sequence[Place], diameters_mm: Sequence[float]) -> Iterator[tuple[int, int]]:
    """The pairs that collide. The first of each is the likelier to move: an idler, or the later."""
    for one, other in combinations(range(len(places)), 2):
        needed_mm = (diameters_mm[one] + diameters_mm[other]) / 2
        if math.dist(places[one].center, places[other].center) <= needed_mm + 1e-9:
            yield (one, other) if places[other].loaded > places[one].loaded else (other, one)


def laid(places: Sequence[Place], orientation: int) -> Route | None:
    """The tangents for one orientation, whether or not a belt could follow them."""
    circles = [
        Circle(*place.center, place.pitch_mm / 2 * orientation * (1 if place.inside else -1))
        for place in places
    ]
    spans = path.tangents(circles)
    return Route(orientation, circles, spans) if spans else None


def trace(plan: Plan) -> Route | Obstacle:
    """The list may go either way round.

    Both ways can be free, as for an outside idler midway between two spans. The belt then takes
    the plan's orientation, or else the shorter way, or else runs in the order of the list.
    """
    places = plan.places
    for pair in overlaps(places, [place.pitch_mm for place in places]):
        return Obstacle("overlap", *pair)
    routes = filter(None, (laid(places, way) for way in (plan.travel, -plan.travel)))
    route, obstacles = min(
        ((route, route.obstacles()) for route in routes),
        key=lambda tried: (
            _badness(tried[1]),
            tried[0].orientation != plan.orientation,
            round(tried[0].length_mm, 6),
        ),
    )
    if not obstacles:
        return route
    # Of several pulleys that the belt misses, an idler is the likeliest cause.
    alike = (one for one in obstacles if one.cause == obstacles[0].cause == "no_contact")
    return next((one for one in alike if not places[one.pulley].loaded), obstacles[0])


def _badness(obstacles: Sequence[Obstacle]) -> float:
    """A loop that is only inside out explains a list better than any crossing does."""
    return sum(0.5 if one.cause == "inside_out" else 1 for one in obstacles)
