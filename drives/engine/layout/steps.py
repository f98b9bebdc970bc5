"""The steps of a layout: those of the two-pulley drives that rate it, and our own between them."""

from collections.abc import Iterator

from drives.engine.answer import Step
from drives.engine.explain.design import Design
from drives.engine.layout.rated import RatedLayout
from drives.engine.rating.steps import GEOMETRY, OURS, Steps

# The keys of the steps that any method has, by where a layout shows them. A kind adds its own.
_DUTY = {
    "torque",
    "belt_speed",
    "base_factor",
    "service_factor",
    "given_service_factor",
    "design_power",
}
_BELT = {"length_factor"}
_RATING = {"table_power", "rated_power"}
_TENSION = {"static_tension", "initial_tension", "frequency", "test_force", "deflection"}


def written_out(layout: RatedLayout) -> list[Step]:
    whole, rules = layout.whole, layout.rules
    steps = [*_taken(whole, _DUTY | rules.duty_steps), *_path(layout)]
    steps += _taken(whole, _BELT | rules.belt_steps)
    for index in filter(layout.grips, layout.rated):
        steps += (step | {"pulley": index + 1} for step in _rating(layout, index))
    if not layout.route:
        return [step for step in steps if step["result"] is not None]

    rows, governing = Steps(P=whole.duty.power_kw), layout.governing
    rows.known["P_j"] = layout.rated_for_kw[governing]
    rows.known["P_Üj"] = layout.stations[governing].rated_power_kw
    rows.add("layout_rated_power", "P_Ü", "P_Üj · P / P_j", whole.rated_power_kw, "kW", OURS)
    rules.add_belt_steps(rows, whole)
    return [*steps, *rows.rows, *_tension(layout)]


def _taken(design: Design, keys: set[str]) -> Iterator[Step]:
    return (step for step in design.steps if step["key"] in keys)


def _path(layout: RatedLayout) -> list[Step]:
    if not (route := layout.route):
        return []
    rows = Steps(L_Trum=route.length_mm - route.arcs_mm, L_Bogen=route.arcs_mm)
    rows.add("path_length", "L_w", "L_Trum + L_Bogen", route.length_mm, "mm", GEOMETRY)
    return rows.rows


def _rating(layout: RatedLayout, index: int) -> Iterator[Step]:
    station = layout.stations[index]
    rows = Steps(z_k=station.small_size, β=layout.wraps_deg[index], c_2=layout.service_factor)
    rows.known["P_j"] = layout.rated_for_kw[index]
    rows.add("design_power", "P_Bj", "P_j · c_2", station.design_power_kw, "kW", OURS)
    layout.rules.add_pulley_steps(rows, station, layout.two_pulleys)
    yield from rows.rows
    for step in _taken(station, _RATING | layout.rules.rating_steps):
        yield step | {"symbol": "P_Üj"} if step["key"] == "rated_power" else step


def _tension(layout: RatedLayout) -> Iterator[Step]:
    whole, rules = layout.whole, layout.rules
    for step in _taken(whole, _TENSION | rules.tension_steps):
        yield rules.tension_step(step, whole, len(layout.places))
