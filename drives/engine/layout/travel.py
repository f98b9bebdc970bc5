"""Where a pulley on a slide or a pivot arm must stand for a belt of a given length."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property

from drives.engine.layout import route as routes
from drives.engine.layout.plan import Mount, Place, Plan
from drives.engine.layout.route import Route
from drives.engine.path import Point

STRIDES = 48
END_WITHIN_MM = 1e-3


class Track:
    """A shift is the way in mm from the given position: along the slide, or anticlockwise.

    The usable part is that in which nothing collides and the path grows steadily one way.
    """

    def __init__(
        self, plan: Plan, mount: Mount, is_clear: Callable[[Sequence[Place], Route], bool]
    ) -> None:
        self.plan, self.mount, self.is_clear = plan, mount, is_clear
        self.origin = plan.places[mount.index].center
        centers = [place.center for place in plan.places]
        self.arm_mm = math.dist(self.origin, mount.pivot) if mount.pivot else None
        extent_mm = max(math.dist(self.origin, one) for one in centers)
        free_mm = math.pi * self.arm_mm if self.arm_mm else math.inf
        self.limit_mm = min(mount.travel_mm or math.inf, free_mm, 2 * extent_mm)

    @cached_property
    def angle_deg(self) -> float:
        """The slide's direction, or that of the arm from its pivot."""
        mount, places = self.mount, self.plan.places
        if mount.angle_deg is not None:
            return mount.angle_deg
        if mount.pivot:
            return direction_deg(self.origin[0] - mount.pivot[0], self.origin[1] - mount.pivot[1])
        if isinstance(route := routes.trace(self.plan), Route):
            return (direction_deg(*route.pull(mount.index)) + 180) % 360
        (x0, y0), (x1, y1) = (places[(mount.index + by) % len(places)].center for by in (-1, 1))
        if len(places) == 2:
            return direction_deg(self.origin[0] - x0, self.origin[1] - y0)
        return direction_deg(y0 - y1, x1 - x0)

    def arm_angle_deg(self, shift_mm: float) -> float | None:
        return self.arm_mm and (self.angle_deg + math.degrees(shift_mm / self.arm_mm)) % 360

    def position(self, shift_mm: float) -> Point:
        (x, y), angle, way_mm = self.origin, math.radians(self.angle_deg), shift_mm
        if self.mount.pivot and self.arm_mm:
            (x, y), angle, way_mm = self.mount.pivot, angle + shift_mm / self.arm_mm, self.arm_mm
        return x + way_mm * math.cos(angle), y + way_mm * math.sin(angle)

    def _places(self, shift_mm: float) -> list[Place]:
        places, index = list(self.plan.places), self.mount.index
        places[index] = replace(places[index], center=self.position(shift_mm))
        return places

    def _route(self, shift_mm: float, orientation: int) -> Route | None:
        route = routes.laid(places := self._places(shift_mm), orientation)
        return route if route and self.is_clear(places, route) and not route.obstacles() else None

    def _slope(self, shift_mm: float, route: Route) -> float:
        """The path's growth for each mm of shift: moving against the belt's pull lengthens it."""
        angle = math.radians(self.angle_deg)
        if self.arm_mm:
            angle += shift_mm / self.arm_mm + math.pi / 2
        pull_x, pull_y = route.pull(self.mount.index)
        return -pull_x * math.cos(angle) - pull_y * math.sin(angle)

    @cached_property
    def start(self) -> tuple[float, Route] | None:
        """The given position or, if the belt cannot run there, the nearest at which it can."""
        for stride in sorted(range(-STRIDES, STRIDES + 1), key=abs):
            shift_mm = self.limit_mm * stride * abs(stride) / STRIDES**2
            places = tuple(self._places(shift_mm))
            route = routes.trace(replace(self.plan, places=places))
            if isinstance(route, Route) and self.is_clear(places, route):
                return shift_mm, route
        return None

    @cached_property
    def ends(self) -> list[tuple[float, float]]:
        """The shift and the path length where the path is shortest, and where longest."""
        if not self.start:
            return []
        sense = 1 if self._slope(*self.start) >= 0 else -1
        return [self._end(*self.start, way * sense, sense) for way in (-1, 1)]

    def _end(self, good_mm: float, route: Route, way: int, sense: int) -> tuple[float, float]:
        bad_mm: float | None = None
        while abs((way * self.limit_mm if bad_mm is None else bad_mm) - good_mm) > END_WITHIN_MM:
            if bad_mm is None:
                shift_mm = way * min(way * good_mm + self.limit_mm / STRIDES, self.limit_mm)
            else:
                shift_mm = (good_mm + bad_mm) / 2
            tried = self._route(shift_mm, route.orientation)
            if tried and self._slope(shift_mm, tried) * sense > 0:
                good_mm, route = shift_mm, tried
            else:
                bad_mm = shift_mm
        return good_mm, route.length_mm

    def shift_for(self, length_mm: float) -> float | None:
        """By Newton's method, kept inside the usable part. None if that does not reach."""
        if not self.start or not self.ends[0][1] <= length_mm <= self.ends[1][1]:
            return None
        (short_mm, _), (long_mm, _) = self.ends
        shift_mm, first = self.start
        for _ in range(60):
            if not (route := routes.laid(self._places(shift_mm), first.orientation)):
                return None
            if abs(excess_mm := route.length_mm - length_mm) < 1e-7:
                return shift_mm if self._route(shift_mm, first.orientation) else None
            short_mm, long_mm = (short_mm, shift_mm) if excess_mm > 0 else (shift_mm, long_mm)
            shift_mm -= excess_mm / (self._slope(shift_mm, route) or math.nan)
            if not min(short_mm, long_mm) < shift_mm < max(short_mm, long_mm):
                shift_mm = (short_mm + long_mm) / 2
        return None


def direction_deg(x: float, y: float) -> float:
    """Anticlockwise from the x axis, from 0 up to 360°."""
    return round(math.degrees(math.atan2(y, x)), 9) % 360
