"""A layout's answer. It has every field of a two-pulley design, and adds its own."""

import math
from collections.abc import Iterator
from dataclasses import replace

from drives.engine.answer import (
    BareAnswer,
    Belt,
    Details,
    PartKind,
    Pulley,
    Span,
    known,
    whole_number,
)
from drives.engine.catalogue import Catalogue
from drives.engine.duty import Duty, torque_nm
from drives.engine.explain import assumptions, findings, parts, speed_range
from drives.engine.explain.assumptions import Assumption
from drives.engine.explain.findings import ERROR, Finding
from drives.engine.explain.parts import Part
from drives.engine.layout import belts, rules, steps
from drives.engine.layout.plan import Plan
from drives.engine.layout.rated import RatedLayout
from drives.engine.layout.travel import direction_deg
from drives.engine.ranges import AVAILABILITY
from drives.engine.tension import span_frequency_hz

# The assumptions that belong to the rating of one pulley.
_OF_STATION = {"above_last_column", "below_first_row"}


def answer(catalogue: Catalogue, duty: Duty, plan: Plan) -> BareAnswer:
    """In no language, like `Design.as_dict`."""
    if not duty.has_speed_range:
        return _at_one_speed(catalogue, duty, plan)
    points = [_at_one_speed(catalogue, point, plan) for point in duty.points]
    of_points = [[Finding(**finding) for finding in point["findings"]] for point in points]
    found = findings.worst_first(speed_range.findings(duty, of_points))
    return speed_range.spread(points[0], points) | {
        "ok": all(point["ok"] for point in points),
        "findings": [finding.as_dict() for finding in found],
    }


def _at_one_speed(catalogue: Catalogue, duty: Duty, plan: Plan) -> BareAnswer:
    layout = RatedLayout(catalogue, duty, plan)
    nearest = belts.nearest_belts(layout)
    own_belt = next((one for one in nearest if one["belt_length_mm"] == layout.length_mm), None)
    lines = _parts(layout)
    found = findings.worst_first([*rules.broken_rules(layout, own_belt), *_notes(layout, lines)])
    cells = [cell for index in layout.rated for cell in layout.stations[index].cells]
    whole: BareAnswer = {
        **layout.whole.as_dict(),
        "kind": "layout",
        "ok": not any(finding.severity == ERROR for finding in found),
        "designation": own_belt["designation"] if own_belt else _belt_name(layout, lines),
        "availability": max((part.availability for part in lines), key=AVAILABILITY.index),
        "belt_length_mm": layout.length_mm,
        "path_length_mm": known(layout.path_mm),
        "rotation": "cw" if plan.clockwise else "ccw",
        "orientation": layout.route.orientation if layout.route else None,
        "pulleys": [_pulley(layout, index) for index in layout.indices],
        "spans": [_span(layout, index) for index in layout.indices if layout.route],
        "movable": belts.movable(layout),
        "belts": nearest,
        "findings": [finding.as_dict() for finding in found],
        "checks": list(rules.margins(layout)),
        "parts": [part.as_dict() for part in lines],
        "steps": steps.written_out(layout),
        "assumptions": [one.as_dict() for one in dict.fromkeys(_assumptions(layout))],
        "corrections": assumptions.corrections(
            plan.profile, layout.length_mm or 0, plan.breadth, cells, layout.wheels
        ),
    }
    _adapt(whole, layout, own_belt)
    return whole


def _belt_name(layout: RatedLayout, lines: list[Part]) -> str:
    return parts.belt_name(part for part in lines if part.kind == "belt") or layout.profile.name


def _adapt(whole: BareAnswer, layout: RatedLayout, own_belt: Belt | None) -> None:
    """Sets those of the two-pulley figures that mean something else here, or nothing."""
    governing = whole["pulleys"][layout.governing]
    whole["wrap_angle_deg"] = governing["wrap_angle_deg"]
    whole["teeth_in_mesh"] = governing["teeth_in_mesh"]
    whole["governing_pulley"] = governing["number"] if layout.route else None
    whole["measured_span"] = layout.measured + 1 if layout.route else None
    if layout.track or not layout.two_pulleys or not layout.route:
        whole["fitting_travel_mm"] = own_belt["fitting_travel_mm"] if own_belt else None
        whole["takeup_mm"] = own_belt["takeup_mm"] if own_belt else None
    if len(layout.loaded) == 2:
        whole["center_mm"] = layout.distance_mm(*layout.loaded)
    else:
        whole["center_mm"] = whole["driven_rpm"] = whole["ratio"] = None
        whole["driven_teeth"] = whole["driven_diameter_mm"] = None
    flat = {place.role for place in layout.places if place.kind == "flat"}
    if "driver" in flat:
        whole["driver_teeth"] = None
    if "driven" in flat:
        whole["driven_teeth"] = None
    if not (layout.two_pulleys and layout.route):
        static = (math.hypot(*layout.static_load_n(index)) for index in layout.indices)
        running = (math.hypot(*layout.running_load_n(index)) for index in layout.indices)
        whole["center_tolerance_mm"] = None
        whole["static_shaft_load_n"] = known(max(static))
        whole["running_shaft_load_n"] = known(max(running))
        whole["highest_shaft_load_n"] = known(max(map(layout.highest_load_n, layout.indices)))


def _pulley(layout: RatedLayout, index: int) -> Pulley:
    place, station = layout.places[index], layout.stations[index]
    meshes, rated_kw = layout.grips(index) and layout.route, math.nan
    if place.loaded:
        rated_kw = layout.stations[
            index if index in layout.rated else layout.governing
        ].rated_power_kw
    static_n, running_n = layout.static_load_n(index), layout.running_load_n(index)
    return {
        **layout.wheels[index].as_dict(),
        "number": index + 1,
        "x_mm": place.center[0],
        "y_mm": place.center[1],
        "side": "inside" if place.inside else "outside",
        "kind": place.kind,
        "rotation": "ccw" if (layout.plan.travel == 1) == place.inside else "cw",
        "wrap_angle_deg": known(layout.wraps_deg[index]),
        "span_mm": known(layout.spans_mm[index]),
        "teeth_in_mesh": whole_number(station.teeth_in_mesh) if meshes else None,
        "power_kw": layout.powers_kw[index],
        "design_power_kw": station.design_power_kw if place.loaded else None,
        "rated_power_kw": known(rated_kw),
        "rated_torque_nm": known(torque_nm(rated_kw, layout.rpms[index])),
        "utilisation": known(station.design_power_kw / (rated_kw or math.nan)),
        "static_shaft_load_n": known(math.hypot(*static_n)),
        "static_shaft_load_deg": known(direction_deg(*static_n)),
        "running_shaft_load_n": known(math.hypot(*running_n)),
        "running_shaft_load_deg": known(direction_deg(*running_n)),
    }


def _span(layout: RatedLayout, index: int) -> Span:
    whole, length_mm, share = layout.whole, layout.spans_mm[index], layout.shares[index]
    run_in_hz, initial_hz = (
        known(span_frequency_hz(tension_n, whole.mass_kg_m, length_mm))
        for tension_n in (whole.static_tension_n, whole.initial_tension_n)
    )
    return {
        "from_pulley": index + 1,
        "to_pulley": (index + 1) % len(layout.places) + 1,
        "length_mm": length_mm,
        "side": "slack" if share == 0 else "tight" if share == 1 else "between",
        "running_force_n": known(layout.running_forces_n[index]),
        "frequency_hz": run_in_hz,
        "initial_frequency_hz": initial_hz,
    }


def _parts(layout: RatedLayout) -> list[Part]:
    """Equal pulleys of one role share a line, whose details list their numbers."""
    profile, lines = layout.profile, []
    if layout.length_mm:
        lines = parts.belts(profile, layout.length_mm, layout.plan.breadth, layout.duty.fabric)
    own = [
        [replace(part, kept=place.kept) for part in _parts_of(layout, index)]
        for index, place in enumerate(layout.places)
    ]
    for role in ("driver", "driven", "idler"):
        indices = layout.plan.having(role)
        for line in parts.combined(part for index in indices for part in own[index]):
            numbers = [index + 1 for index in indices if replace(line, quantity=1) in own[index]]
            lines.append(replace(line, details=line.details | {"pulleys": numbers}))
    return lines


def _parts_of(layout: RatedLayout, index: int) -> list[Part]:
    one = layout.wheels[index]
    if layout.places[index].kind != "flat":
        return parts.pulley_with_bush(
            layout.profile, one.listed, one.size, one.breadth, one.shaft_mm, one.role
        )
    name = f"Ø {round(one.outside_mm, 1):g} × {round(one.face_mm, 1):g}"
    kind: PartKind = "idler" if one.role == "idler" else "pulley"
    details: Details = {"flat": True, "bore_mm": one.shaft_mm}
    return [Part(kind, name, "on_request", roles=(one.role,), details=details)]


def _notes(layout: RatedLayout, lines: list[Part]) -> Iterator[Finding]:
    profile, speed_m_s = layout.profile, layout.whole.belt_speed_m_s
    if layout.two_pulleys:
        yield from (one for one in layout.whole.findings if one.code == "center_recommendation")
    for number, wheel in enumerate(layout.wheels, 1):
        own = [
            *findings.special_bore(wheel, layout.duty),
            *findings.wheel_notes(profile, [wheel], 0),
        ]
        for code, severity, values in own:
            if code != "balancing":
                yield Finding(code, severity, values | {"pulley": number})
    yield from profile.rating_method.notes(layout.whole)
    of_all = findings.wheel_notes(profile, layout.wheels, speed_m_s)
    yield from (finding for finding in of_all if finding.code != "bore_unchecked")
    yield from findings.belt_notes(profile, layout.duty, lines)
    yield from findings.suitability_notes(layout.whole)


def _assumptions(layout: RatedLayout) -> Iterator[Assumption]:
    profile, places, of_kind = layout.profile, layout.places, layout.rules
    if not layout.two_pulleys:
        yield Assumption("layout_rating")
        yield Assumption(of_kind.forces_assumption)
    else:
        yield from of_kind.two_pulley_assumptions(profile)
    if len(layout.loaded) > 2:
        yield Assumption(of_kind.shafts_assumption)
    if layout.both_faces:
        yield Assumption("both_faces")
    if layout.taken_kw < layout.duty.nominal.power_kw * (1 - 1e-6):
        yield Assumption("spare_power")
    if any(place.kind == "flat" for place in places):
        yield Assumption("flat_roller")
    if layout.track:
        yield Assumption("layout_travel")
    yield from of_kind.pulley_assumptions(layout.wheels)
    of_rating = _OF_STATION | of_kind.rating_assumptions
    for index in layout.rated:
        of_station = assumptions.of_drive(layout.stations[index])
        yield from (one for one in of_station if one.code in of_rating)
    replaced = {*of_rating, "made_to_order"}
    replaced |= {"idler_factor_only"} if layout.idlers else set()
    replaced |= set() if layout.two_pulleys else {"running_load"}
    yield from (one for one in assumptions.of_drive(layout.whole) if one.code not in replaced)
