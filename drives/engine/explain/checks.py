"""How much of each limit a drive uses."""

from collections.abc import Iterator

from drives.engine.rating.figures import Figures
from drives.engine.records import Check, at_least, at_most


def checks(f: Figures) -> Iterator[Check]:
    profile = f.profile
    yield at_most("power", f.design_power_kw, f.rated_power_kw, "kW")
    if f.duty.driven_power_kw:
        yield at_most("motor_power", f.taken_kw, f.duty.power_kw, "kW")
    if profile.max_speed_m_s:
        yield at_most("belt_speed", f.belt_speed_m_s, profile.max_speed_m_s, "m/s")
    yield from profile.rating_method.checks(f)
    yield at_least("clearance", f.center_mm, f.clearance_mm, "mm")
    for wheel in f.wheels:
        end = f.duty.ends[wheel.role]
        for code, actual, limit, unit in (
            ("pulley_diameter", wheel.diameter_mm, end.diameter_max_mm, "mm"),
            ("pulley_width", wheel.face_mm, end.face_width_max_mm, "mm"),
            ("shaft_load", f.highest_shaft_load_n, end.shaft_load_max_n, "N"),
        ):
            if limit:
                yield at_most(code, actual, limit, unit, wheel.role)
