"""The belt's path round any number of pulleys: exact tangents and arcs on the pitch line."""

import math
from collections.abc import Sequence
from typing import NamedTuple

Point = tuple[float, float]


class Circle(NamedTuple):
    """The radius is positive where the belt turns anticlockwise round it, y upwards."""

    x_mm: float
    y_mm: float
    radius_mm: float


class Tangent(NamedTuple):
    """A free span, from the pulley it leaves to the next."""

    start: Point
    end: Point
    heading: float
    length_mm: float


def tangent(first: Circle, second: Circle) -> Tangent | None:
    """None if the circles are too close to have this tangent."""
    dx, dy = second.x_mm - first.x_mm, second.y_mm - first.y_mm
    offset = second.radius_mm - first.radius_mm
    if (squared := dx * dx + dy * dy - offset * offset) <= 0:
        return None
    heading = math.atan2(dy, dx) - math.atan2(offset, math.sqrt(squared))
    # A centre lies to the left of the belt by its signed radius.
    right = math.sin(heading), -math.cos(heading)
    start, end = (
        (one.x_mm + one.radius_mm * right[0], one.y_mm + one.radius_mm * right[1])
        for one in (first, second)
    )
    return Tangent(start, end, heading, math.sqrt(squared))


def tangents(circles: Sequence[Circle]) -> list[Tangent] | None:
    """The span that leaves each circle, or None if one of them does not exist."""
    spans = [tangent(*pair) for pair in zip(circles, [*circles[1:], circles[0]], strict=True)]
    found = [span for span in spans if span]
    return found if len(found) == len(spans) else None


def wraps_rad(circles: Sequence[Circle], spans: Sequence[Tangent]) -> list[float]:
    """The angle by which the belt turns round each circle."""
    return [
        math.copysign(1, circle.radius_mm) * (span.heading - spans[at - 1].heading) % math.tau
        for at, (circle, span) in enumerate(zip(circles, spans, strict=True))
    ]
