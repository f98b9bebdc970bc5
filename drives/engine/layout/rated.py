"""The figures of a layout: its path, each pulley's rating, and the forces."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from drives.engine.catalogue import Catalogue
from drives.engine.duty import Drive, Duty, torque_nm
from drives.engine.explain.design import Design
from drives.engine.kinds.layout_rules import Loop
from drives.engine.layout import route as routes
from drives.engine.layout import stations
from drives.engine.layout.plan import Place, Plan, face_to_pitch_mm
from drives.engine.layout.route import Route
from drives.engine.layout.travel import Track
from drives.engine.path import Point
from drives.engine.rating.figures import Wheel

NAN = math.nan


def _half_way_round_mm(centers: Sequence[Point]) -> float:
    """What stands for the centre distance in the handbooks' rules; for two pulleys, it is."""
    return sum(math.dist(centers[at - 1], center) for at, center in enumerate(centers)) / 2


class RatedLayout:
    """Lists go by the plan's pulleys. A figure that cannot be had is NaN."""

    def __init__(self, catalogue: Catalogue, duty: Duty, plan: Plan) -> None:
        self.catalogue, self.plan = catalogue, plan
        self.profile, self.places = plan.profile, plan.places
        self.indices = range(len(plan.places))
        self.loaded, self.idlers = plan.having("driver", "driven"), plan.having("idler")
        self.rules = plan.profile.kind.layout
        counted = self.idlers[: self.rules.most_idlers]
        on_the_back = not all(place.inside for place in plan.places)
        self.duty = stations.layout_duty(duty, len(counted), on_the_back)
        self.two_pulleys = len(plan.places) == 2

        traced = routes.trace(plan)
        self.route = route = traced if isinstance(traced, Route) else None
        self.obstacle = None if isinstance(traced, Route) else traced
        unknown = [NAN] * len(self.indices)
        self.path_mm = route.length_mm if route else NAN
        self.wraps_deg = [math.degrees(wrap) for wrap in route.wraps_rad] if route else unknown
        self.spans_mm = [span.length_mm for span in route.spans] if route else unknown
        # The longest span is the easiest to measure.
        self.measured = max(self.indices, key=lambda index: round(self.spans_mm[index], 6))

        driver_mm = plan.running_mm(plan.driver)
        self.rpms = [duty.driver_rpm * (driver_mm / plan.running_mm(at)) for at in self.indices]
        # The belt is sized for the driver's power, so what is not taken is shared out.
        self.taken_kw = sum(place.power_kw for place in self.places)
        self.powers_kw = [duty.power_kw * place.power_kw / self.taken_kw for place in self.places]
        self.powers_kw[plan.driver] = duty.power_kw
        # A belt's rating holds for both of its faces together, so each pulley is rated for the sum.
        self.both_faces = len({self.places[at].inside for at in self.loaded if self.grips(at)}) > 1
        self.rated_for_kw = [duty.power_kw if self.both_faces else kw for kw in self.powers_kw]

    def distance_mm(self, one: int, other: int) -> float:
        return math.dist(self.places[one].center, self.places[other].center)

    @cached_property
    def center_mm(self) -> float:
        return _half_way_round_mm([place.center for place in self.places])

    @cached_property
    def standard_lengths_mm(self) -> list[float]:
        return self.catalogue.lengths.of(self.catalogue.index[self.profile.slug]).tolist()

    def nearest_length_mm(self, path_mm: float) -> float:
        pitch_mm = self.profile.pitch_mm or 1
        lengths = self.standard_lengths_mm or [round(path_mm / pitch_mm) * pitch_mm]
        return min(lengths, key=lambda length: abs(length - path_mm))

    @cached_property
    def length_mm(self) -> float | None:
        """None if neither the request nor a path gives one."""
        nearest_mm = self.nearest_length_mm(self.path_mm) if self.route else None
        return self.plan.length_mm or nearest_mm

    def drive(self, first: float, second: float, length_mm: float | None = None) -> Drive:
        length_mm = length_mm or self.length_mm or self.nearest_length_mm(2 * self.center_mm)
        return Drive(self.profile.slug, first, second, length_mm, self.plan.breadth)

    def _stage(self, length_mm: float | None = None, **figures: float) -> Design:
        plan = self.plan
        fastest = min(plan.having("driven"), key=plan.size)
        drive = self.drive(plan.size(plan.driver), plan.size(fastest), length_mm)
        figures.setdefault("center_mm", self.center_mm if self.route else NAN)
        if not self.two_pulleys:
            figures |= {"wrap_angle_deg": NAN, "span_mm": self.spans_mm[self.measured]}
        return stations.design_with(self.catalogue, self.duty, drive, **figures)

    @cached_property
    def service_factor(self) -> float:
        """The fastest driven shaft has the highest additions, so it sets the factor for all."""
        return float(self._stage().service_factor)

    @cached_property
    def stations(self) -> list[Design]:
        """Each pulley as the small one of a drive with its own speed, wrap and power."""
        return [self._station(index) for index in self.indices]

    def _station(self, index: int) -> Design:
        plan, place, wrap_deg = self.plan, self.places[index], self.wraps_deg[index]
        size = plan.size(index)
        # A ratio supplement is due only as far as every other loaded pulley is larger.
        other = max(size, min(plan.size(one) for one in self.loaded if one != index))
        duty = stations.duty_at(
            self.duty,
            place,
            power_kw=self.rated_for_kw[index] or self.duty.power_kw,
            driver_rpm=self.rpms[index],
            service_factor=self.service_factor,
        )
        exact = self.two_pulleys and self.route
        figures = {"center_mm": self.center_mm if exact else NAN, "wrap_angle_deg": wrap_deg}
        figures |= self.rules.pulley_figures(size, wrap_deg, self.two_pulleys and other > size)
        if not self.grips(index) or self.too_many_idlers:
            figures["unit_kw"] = NAN
        return stations.design_with(self.catalogue, duty, self.drive(size, other), **figures)

    def grips(self, index: int) -> bool:
        place = self.places[index]
        return place.kind != "flat" and self.rules.engages(self.profile, place.inside)

    @property
    def too_many_idlers(self) -> bool:
        return len(self.idlers) > self.duty.idler_count

    @cached_property
    def rated(self) -> list[int]:
        """The loaded pulleys; of only two, the small one, as the handbooks have it."""
        if self.two_pulleys and all(map(self.grips, self.indices)):
            return [min(self.loaded, key=lambda i: (self.plan.size(i), i != self.plan.driver))]
        return self.loaded

    def driver_limit_kw(self, index: int) -> float:
        """The driver's power at which a pulley reaches its rating."""
        share = self.rated_for_kw[index] / self.duty.power_kw
        return float(self.stations[index].rated_power_kw / share)

    @cached_property
    def governing(self) -> int:
        """The pulley with the lowest margin, or one that has no rating."""
        return min(self.rated, key=lambda i: np.nan_to_num(self.driver_limit_kw(i), nan=-1))

    @cached_property
    def whole(self) -> Design:
        """The belt under the driver's power: its speed, tension and the findings about it."""
        loop = Loop(
            self.length_mm or NAN,
            self.stations[self.plan.driver].belt_speed_m_s,
            max(len(self.places), 2 + self.duty.idlers),
            self.wraps_deg,
            self.shares,
            self.loaded,
        )
        figures = {"rated_power_kw": self.driver_limit_kw(self.governing)}
        figures |= self.rules.belt_figures(loop)
        return self._with_flanges(self._stage(**figures))

    @cached_property
    def forwards(self) -> bool:
        """Whether the belt runs in the order of the list."""
        return not self.route or self.route.orientation == self.plan.travel

    @cached_property
    def shares(self) -> list[float]:
        """The part of the driver's pull in each span: none as it leaves, all as it returns."""
        count, step = len(self.places), 1 if self.forwards else -1
        shares, share = [0.0] * count, 0.0
        for stride in self.indices:
            index = (self.plan.driver + step * stride) % count
            share += self.places[index].power_kw / self.taken_kw
            shares[index if self.forwards else index - 1] = round(share, 12)
        return shares

    @cached_property
    def running_forces_n(self) -> list[float]:
        """In each span, for all belts together."""
        tight_n, slack_n = (force.item() for force in self.whole.drives.span_forces_n)
        return [slack_n + share * (tight_n - slack_n) for share in self.shares]

    def static_load_n(self, index: int) -> Point:
        belts = self.profile.kind.tensioned_belts(self.plan.breadth)
        force_n = self.whole.static_tension_n * belts
        return self.route.pull(index, force_n, force_n) if self.route else (NAN, NAN)

    def running_load_n(self, index: int) -> Point:
        forces_n = self.running_forces_n[index - 1], self.running_forces_n[index]
        return self.route.pull(index, *forces_n) if self.route else (NAN, NAN)

    def bearing_load_n(self, index: int) -> float:
        if self.two_pulleys:
            return float(self.whole.bearing_load_n if self.route else NAN)
        return max(math.hypot(*self.static_load_n(index)), math.hypot(*self.running_load_n(index)))

    def highest_load_n(self, index: int) -> float:
        if self.two_pulleys:
            return float(self.whole.highest_shaft_load_n if self.route else NAN)
        first_n = self.whole.drives.first_fitting * math.hypot(*self.static_load_n(index))
        return float(max(first_n, math.hypot(*self.running_load_n(index))))

    @cached_property
    def wheels(self) -> list[Wheel]:
        own = [station.wheels[0] for station in self.stations]
        # The handbooks want an idler as wide as the pulleys.
        face_mm = max(own[index].face_mm for index in self.loaded)
        wheels = []
        for index, (place, wheel) in enumerate(zip(self.places, own, strict=True)):
            if place.kind == "flat":
                own_mm = place.pitch_mm - 2 * face_to_pitch_mm(self.profile, place.inside)
                sizes = {"outside_mm": own_mm, "root_mm": own_mm, "envelope_mm": own_mm}
                wheel = replace(wheel, face_mm=face_mm, flanged=False, **sizes)  # type: ignore[arg-type]
                wheel = replace(wheel, listed=None, passed_over=None, teeth=None)
            torque = torque_nm(self.powers_kw[index], self.rpms[index])
            wheels.append(replace(wheel, role=place.role, torque_nm=torque))
        return wheels

    @cached_property
    def envelopes_mm(self) -> list[float]:
        return [wheel.envelope_mm for wheel in self.wheels]

    @cached_property
    def reaches_mm(self) -> list[float]:
        """How far from a centre a passing span must stay: clear of flanges and of the belt."""
        return [
            max(envelope_mm / 2, place.pitch_mm / 2 + self.profile.height_mm)
            for envelope_mm, place in zip(self.envelopes_mm, self.places, strict=True)
        ]

    def is_clear(self, places: Sequence[Place], route: Route) -> bool:
        return not any(routes.overlaps(places, self.envelopes_mm)) and not any(
            route.passing(self.reaches_mm)
        )

    @cached_property
    def track(self) -> Track | None:
        return Track(self.plan, self.plan.mount, self.is_clear) if self.plan.mount else None

    def travels_mm(self, length_mm: float, position: Point) -> tuple[float, float]:
        """The handbook's y and x for a belt, with the movable pulley in its position."""
        moved = self.plan.mount and self.plan.mount.index
        centers = [position if at == moved else one.center for at, one in enumerate(self.places)]
        stage = self._with_flanges(self._stage(length_mm, center_mm=_half_way_round_mm(centers)))
        return stage.fitting_travel_mm, stage.takeup_mm

    @cached_property
    def flanged(self) -> int:
        return sum(wheel.flanged for wheel in self.wheels)

    def _with_flanges(self, stage: Design) -> Design:
        stage.drives.pairs.flanged_pulleys = np.array([[min(self.flanged, 2)]])
        return stage
