"""What is wrong with a layout. A finding about one pulley has its number as the value `pulley`."""

import math
from collections.abc import Iterator
from typing import Unpack

from drives.engine import answer
from drives.engine.answer import Belt, Severity, Values
from drives.engine.arrays import NOISE
from drives.engine.explain import checks, findings, motor_findings
from drives.engine.explain.checks import Check
from drives.engine.explain.design import center_tolerance_mm
from drives.engine.explain.findings import ERROR, NOTE, WARNING, Finding
from drives.engine.layout import route as routes
from drives.engine.layout.rated import RatedLayout
from drives.engine.ranges import Profile

# Ours: a path fits a belt within the belt's tolerance, and at least within this.
FITS_WITHIN_MM = 0.5

# Which of the two-pulley findings and checks hold for no layout, for a rated pulley and for any
# pulley. A kind adds its own. All others hold for the belt, so that none is lost unnoticed.
_OF_TWO = {
    "pulleys_overlap",
    "clearance",
    "center_distance",
    "driven_speed",
    "shaft_load",
    "motor_load",
}
_OF_RATING = {"underpowered", "not_rated", "pulley_too_small", "power"}
_OF_WHEEL = {"bore", "no_bush", "cast_iron_speed", "pulley_width", "pulley_diameter"}


def _of_rating(layout: RatedLayout, code: str) -> bool:
    return code in _OF_RATING or code in layout.rules.rating_codes


def _of_belt(layout: RatedLayout, code: str) -> bool:
    others = _OF_TWO | _OF_WHEEL | layout.rules.two_pulley_codes
    return not (code in others or _of_rating(layout, code))


def _about(index: int, code: str, severity: Severity, /, **values: Unpack[Values]) -> Finding:
    return Finding(code, severity, values | {"pulley": index + 1})


def broken_rules(layout: RatedLayout, own_belt: Belt | None) -> Iterator[Finding]:
    yield from _path(layout)
    for index in layout.indices:
        yield from _pulley(layout, index)
    if layout.too_many_idlers:
        values: Values = {
            "cause": "idlers",
            "count": len(layout.idlers),
            "limit": layout.duty.idler_count,
        }
        yield Finding("not_rated", ERROR, values)
    yield from (finding for finding in layout.whole.faults if _of_belt(layout, finding.code))
    yield from _motor(layout)
    for index in layout.idlers:
        yield from _idler(layout, index)
    yield from _belt_for_the_back(layout)
    centers = [place.center for place in layout.places]
    yield from layout.rules.guidance(layout.wheels, centers, layout.whole.small_mm)
    if own_belt:
        yield from _length(layout, own_belt)


def _path(layout: RatedLayout) -> Iterator[Finding]:
    places, count, envelopes_mm = layout.places, len(layout.places), layout.envelopes_mm
    obstacle = layout.obstacle
    if layout.route and (rubbing := next(layout.route.passing(layout.reaches_mm), None)):
        obstacle = routes.Obstacle("rubs", *rubbing)
    if obstacle:
        cause, index, other = obstacle
        if cause == "no_contact" and places[index].loaded:
            cause = "loop"
        values: Values = {"cause": cause, "next": (index + 1) % count + 1}
        if other is not None:
            values |= {"other": other + 1, "other_next": (other + 1) % count + 1}
        yield _about(index, "layout_invalid", ERROR, **values)
    for index, other in routes.overlaps(places, envelopes_mm):
        sizes: Values = {
            "other": other + 1,
            "center_mm": layout.distance_mm(index, other),
            "needed_mm": (envelopes_mm[index] + envelopes_mm[other]) / 2,
        }
        yield _about(index, "pulleys_overlap", ERROR, **sizes)


def _pulley(layout: RatedLayout, index: int) -> Iterator[Finding]:
    place = layout.places[index]
    if place.loaded and not layout.rules.engages(layout.profile, place.inside):
        yield _about(index, "loaded_back_side", ERROR)
    elif place.loaded and place.kind == "flat":
        yield _about(index, "not_rated", ERROR, cause="toothless")
    rated = index in layout.rated and layout.grips(index)
    for code, severity, values in layout.stations[index].faults if place.kind != "flat" else ():
        if code in _OF_WHEEL and values["role"] == "driver":
            yield _about(index, code, severity, **values | {"role": place.role})
        elif rated and _of_rating(layout, code):
            yield _about(index, code, severity, **values)
    limit_n = _load_limit_n(layout, index)
    if limit_n and (load_n := layout.highest_load_n(index)) > limit_n:
        yield _about(index, "shaft_load", ERROR, role=place.role, load_n=load_n, limit_n=limit_n)


def _belt_for_the_back(layout: RatedLayout) -> Iterator[Finding]:
    """Names the belt that could run on these pulleys, if one of them is on this belt's back."""
    profile, places = layout.profile, layout.places
    if all(
        layout.grips(at) for at in layout.indices if places[at].kind != "flat" or places[at].loaded
    ):
        return
    for other in layout.catalogue.profiles:
        alike = other.offered and other.pulley_system == profile.pulley_system
        on_the_back = not all(place.inside for place in places)
        if alike and on_the_back and other is not profile and layout.rules.engages(other, False):
            yield Finding("double_sided", NOTE, {"designation": other.name})
            return


def _motor(layout: RatedLayout) -> Iterator[Finding]:
    for index in filter(layout.grips, layout.rated):
        if (station := layout.stations[index]).small_pulley:
            yield _about(index, "small_pulley", NOTE, **motor_findings.small_pulley(station))
    driver = layout.plan.driver
    for code, severity, values in findings.of_motor(layout.whole, layout.bearing_load_n(driver)):
        yield _about(driver, code, severity, **values)


def _load_limit_n(layout: RatedLayout, index: int) -> float | None:
    return layout.stations[index].duty.driver_shaft_load_max_n


def least_idler_mm(profile: Profile, inside: bool, smallest_loaded_mm: float) -> float:
    return profile.kind.layout.least_idler_mm(profile, inside, smallest_loaded_mm)


def _idler_diameters_mm(layout: RatedLayout, index: int) -> tuple[float, float]:
    """An idler's diameter, a flat one's being its own, and the least that it may have."""
    place = layout.places[index]
    own_mm = layout.wheels[index].outside_mm if place.kind == "flat" else place.pitch_mm
    return own_mm, least_idler_mm(layout.profile, place.inside, layout.whole.small_mm)


def _idler(layout: RatedLayout, index: int) -> Iterator[Finding]:
    profile, place = layout.profile, layout.places[index]
    own_mm, least_mm = _idler_diameters_mm(layout, index)
    if own_mm < least_mm * (1 - NOISE):
        teeth = profile.kind.teeth(profile.min_size) if layout.grips(index) else None
        sizes: Values = {"diameter_mm": own_mm, "minimum_mm": least_mm, "minimum_teeth": teeth}
        yield _about(index, "idler_diameter", ERROR, **sizes)

    if place.kind != "flat" and not layout.grips(index):
        yield _about(index, "idler_type", ERROR, cause="flat_outside")
    on_teeth_or_flanks = place.kind == "flat" and layout.rules.engages(profile, place.inside)
    if on_teeth_or_flanks and (why := layout.rules.against_flat_inside(profile, own_mm)):
        yield _about(index, "idler_type", ERROR, **why)

    if not layout.route:
        return
    if layout.shares[index] > 0:
        yield _about(index, "idler_side", WARNING, cause="tight")
    elif layout.plan.reversing:
        yield _about(index, "idler_side", WARNING, cause="reversing")
    shortest_mm = min(layout.spans_mm[index - 1], layout.spans_mm[index])
    needed_mm = layout.rules.least_idler_span_mm(profile, layout.plan.breadth)
    if shortest_mm < needed_mm:
        yield _about(index, "idler_span", WARNING, span_mm=shortest_mm, minimum_mm=needed_mm)


def _length(layout: RatedLayout, belt: Belt) -> Iterator[Finding]:
    length_mm, path_mm, track = belt["belt_length_mm"], layout.path_mm, layout.track
    if not layout.route:
        return
    values: Values = {"length_mm": length_mm, "path_mm": path_mm}
    off_mm = abs(length_mm - path_mm)
    fits = off_mm <= max(2 * (center_tolerance_mm(layout.profile, length_mm) or 0), FITS_WITHIN_MM)
    if not track:
        if not fits:
            yield Finding("belt_length", ERROR, values | {"cause": "fixed"})
        elif not layout.two_pulleys:
            yield Finding("belt_length", NOTE, values | {"cause": "no_adjustment"})
        return

    index = track.mount.index
    x_mm, y_mm = belt["x_mm"], belt["y_mm"]
    if x_mm is None or y_mm is None:
        low_mm, high_mm = [end[1] for end in track.ends] or [path_mm, path_mm]
        reach: Values = {"cause": "unreachable", "low_mm": low_mm, "high_mm": high_mm}
        yield _about(index, "belt_length", ERROR, **values | reach)
        return
    if not fits:
        position: Values = {"cause": "move", "x_mm": x_mm, "y_mm": y_mm}
        yield _about(index, "belt_length", WARNING, **values | position)
    travels_mm = layout.travels_mm(length_mm, (x_mm, y_mm))
    causes = {"fitting": belt["fitting_travel_mm"], "takeup": belt["takeup_mm"]}
    for cause, (_, end_mm), travel_mm in zip(causes, track.ends, travels_mm, strict=True):
        if causes[cause] is None and math.isfinite(travel_mm):
            sizes: Values = {"possible_mm": abs(end_mm - length_mm), "needed_mm": 2 * travel_mm}
            yield _about(index, "travel", WARNING, **sizes | {"cause": cause})


def margins(layout: RatedLayout) -> Iterator[answer.Check]:
    """The checks, each with the number of its pulley, or None."""

    def row(check: Check, index: int | None = None) -> answer.Check:
        if index is None:
            return check.as_dict() | {"role": "", "pulley": None}
        return check.as_dict() | {"role": layout.places[index].role, "pulley": index + 1}

    for index in layout.indices:
        for check in checks.checks(layout.stations[index]):
            of_wheel = check.code in _OF_WHEEL and check.role == "driver"
            if of_wheel or (_of_rating(layout, check.code) and index in layout.rated):
                yield row(check, index)
        if limit_n := _load_limit_n(layout, index):
            yield row(
                checks.at_most("shaft_load", layout.highest_load_n(index), limit_n, "N"), index
            )
        if index in layout.idlers:
            yield row(
                checks.at_least("idler_diameter", *_idler_diameters_mm(layout, index), "mm"), index
            )
    yield from (row(check) for check in checks.checks(layout.whole) if _of_belt(layout, check.code))
    iron = (
        check
        for station, wheel in zip(layout.stations, layout.wheels, strict=True)
        for check in checks.checks(station)
        if check.code == "cast_iron_speed" and wheel.cast_iron
    )
    if first := next(iron, None):
        yield row(first)
