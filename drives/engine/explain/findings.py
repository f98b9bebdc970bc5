"""What is wrong with a drive or worth knowing: a code and values. The words are elsewhere."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from drives.engine.answer import Severity, Values, known
from drives.engine.duty import Duty
from drives.engine.explain import motor_findings
from drives.engine.explain.parts import Part
from drives.engine.ranges import Profile
from drives.engine.rating.figures import Figures, Wheel
from drives.engine.rating.pairs import Masks
from drives.engine.records import ERROR, NOTE, WARNING, Finding
from drives.engine.surroundings import exposure_is_harmless, temperature_breach

SEVERITIES = (ERROR, WARNING, NOTE)
# A minimum order is worth a note from this multiple of the need.
FAR_ABOVE_THE_NEED = 2


def worst_first(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda finding: SEVERITIES.index(finding.severity))


def broken_rules(figures: Figures) -> Iterator[Finding]:
    """Errors and warnings, from the same masks that the search filters and ranks by."""
    drives = figures.drives
    errors = drives.pairs.errors | drives.pairs.option_errors | drives.errors
    rules: dict[Severity, Masks] = {ERROR: errors, WARNING: drives.warnings}
    for severity, masks in rules.items():
        for (code, side), mask in masks.items():
            if mask.item(figures.index):
                wheel = figures.wheels[side == "driven"]
                values = _of_wheel(figures, code, wheel) if side else _of_drive(figures, code)
                yield Finding(code, severity, values)


def notes(figures: Figures, parts: Sequence[Part]) -> Iterator[Finding]:
    low_mm, high_mm = figures.recommended_centers_mm
    if figures.center_mm < low_mm or figures.center_mm > high_mm:
        values: Values = {"center_mm": figures.center_mm, "low_mm": low_mm, "high_mm": high_mm}
        yield Finding("center_recommendation", NOTE, values)
    if figures.small_pulley:
        yield Finding("small_pulley", NOTE, motor_findings.small_pulley(figures))
    yield from (one for one in of_motor(figures, figures.bearing_load_n) if one.severity == NOTE)
    yield from figures.profile.rating_method.notes(figures)
    for wheel in figures.wheels:
        yield from special_bore(wheel, figures.duty)
    yield from wheel_notes(figures.profile, figures.wheels, figures.belt_speed_m_s)
    yield from belt_notes(figures.profile, figures.duty, parts)
    yield from suitability_notes(figures)


def suitability_notes(f: Figures) -> Iterator[Finding]:
    """Which machine was taken, and whether the kind of belt suits it."""
    if (machine := f.duty.machine) and (named := f.duty.machine_named):
        names: Values = {"name_en": machine.name_en, "name_de": machine.name_de}
        yield Finding("machine_name", NOTE, names | {"text": named.text, "count": named.fitting})
    yield from f.profile.kind.suitability(f.profile, f.duty, f.breadth, f.belt_speed_m_s)


def of_motor(figures: Figures, load_n: float) -> Iterator[Finding]:
    for forbidden, values in motor_findings.motor_load(figures, load_n):
        yield Finding("motor_load", WARNING if forbidden else NOTE, values)
    if figures.motor and figures.overhang:
        yield Finding("overhang", NOTE, motor_findings.overhang(figures, figures.motor))


def special_bore(wheel: Wheel, duty: Duty) -> Iterator[Finding]:
    """Why a pulley is made to order though one of its size is listed."""
    if wheel.passed_over and duty.kept_pulleys not in ("both", wheel.role):
        values = bore_values(replace(wheel, listed=wheel.passed_over), duty)
        # Where a bush was asked for, `no_bush` says that there is none.
        if values.get("bore_type") != "taper":
            values["designation"] = wheel.passed_over.designation
            yield Finding("special_bore", NOTE, values)


def wheel_notes(profile: Profile, wheels: Sequence[Wheel], speed_m_s: float) -> Iterator[Finding]:
    for wheel in wheels:
        listed = wheel.listed
        if wheel.shaft_mm and not (listed and (listed.bush or listed.max_bore_mm)):
            yield Finding("bore_unchecked", NOTE, {"role": wheel.role, "shaft_mm": wheel.shaft_mm})

    if how := profile.kind.balancing(profile, wheels, speed_m_s):
        yield Finding("balancing", NOTE, {"speed_m_s": speed_m_s, **how})


def belt_notes(profile: Profile, duty: Duty, parts: Sequence[Part]) -> Iterator[Finding]:
    if profile.rating_origin == "standard":
        yield Finding("neutral_rating", NOTE, {"text": profile.handbook})
    elif profile.rating_origin != "own":
        lender: Values = {"designation": profile.rated_as_name or profile.rating_source}
        yield Finding("borrowed_rating", NOTE, lender | {"cause": profile.rating_origin})
    if duty.other_make:
        yield Finding("other_make", NOTE, {"designation": profile.name})
    ambient = duty.ambient_min_c is not None or duty.ambient_max_c is not None
    if ambient and profile.temperature_max_c is None and not temperature_breach(profile, duty):
        yield Finding("temperature", NOTE, belt_values("temperature", profile, duty))
    if duty.antistatic and profile.antistatic != "unstated":
        yield Finding("antistatic", NOTE, belt_values("antistatic", profile, duty))
    if exposure_is_harmless(profile, duty.exposure):
        yield Finding("environment", NOTE, belt_values("environment", profile, duty))
    if profile.cord == "aramid":
        yield Finding("aramid_loads", NOTE, {})
    for part in parts:
        if (fewest := part.details.get("minimum_order", 0)) > FAR_ABOVE_THE_NEED * part.quantity:
            values: Values = {
                "designation": part.designation,
                "minimum": fewest,
                "needed": part.quantity,
            }
            values["stock_lengths"] = any(one.availability == "stock" for one in profile.lengths)
            yield Finding("minimum_order", NOTE, values)


def belt_values(code: str, profile: Profile, duty: Duty) -> Values:
    """The values of a finding about the belt in its surroundings."""
    if code == "antistatic":
        return {"antistatic": profile.antistatic}
    if code == "environment":
        return {"exposure": list(duty.exposure), "material": profile.material, "oil": profile.oil}
    values: Values = {"low_c": profile.temperature_min_c, "high_c": profile.temperature_max_c}
    if breach := temperature_breach(profile, duty):
        values["cause"] = "printed" if breach.printed else f"unprinted_{breach.severity}"
        values |= {"ambient_c": breach.ambient_c, "limit_c": breach.limit_c}
    return values


def bore_values(wheel: Wheel, duty: Duty) -> Values:
    values: Values = {"role": wheel.role, "shaft_mm": wheel.shaft_mm}
    if not (pulley := wheel.listed):
        return values | {"cause": "root", "root_mm": wheel.root_mm}
    if duty.bore_type not in ("any", pulley.bore_type):
        return values | {"cause": "type", "bore_type": duty.bore_type}
    if pulley.bush:
        most_mm = pulley.max_bore_mm or math.inf
        bores = [bore.bore_mm for bore in pulley.bush.bores if bore.bore_mm <= most_mm]
        # For a shaft in whole millimetres, an inch bore is no answer.
        if wheel.shaft_mm and not wheel.shaft_mm % 1:
            bores = [bore for bore in bores if not bore % 1] or bores
        nearest = min(bores, key=lambda bore: abs(bore - (wheel.shaft_mm or 0)), default=None)
        return values | {"cause": "bush", "bush": pulley.bush.name, "nearest_mm": nearest}
    if not pulley.max_bore_mm:
        return values | {"cause": "root", "root_mm": wheel.root_mm}
    low_mm, high_mm = pulley.pilot_bore_mm or 0, pulley.max_bore_mm
    return values | {"cause": "plain", "low_mm": low_mm, "high_mm": high_mm}


def sufficient_breadth(
    profile: Profile, unit_kw: float, design_kw: float, cap_m_s: float | None
) -> float | None:
    """The narrowest standard belt, or the fewest belts, that would carry the design power.

    `cap_m_s` is the belt speed, where a width's permitted force caps its rating.
    """
    if not unit_kw > 0:
        return None
    return profile.kind.sufficient_breadth(profile, unit_kw, design_kw, cap_m_s)


def _of_wheel(figures: Figures, code: str, wheel: Wheel) -> Values:
    end, role = figures.duty.ends[wheel.role], Values(role=wheel.role)
    match code:
        case "bore":
            return bore_values(wheel, figures.duty)
        case "no_bush":
            return role
        case "cast_iron_speed":
            limit_m_s = figures.profile.kind.fast_m_s
            return role | {"speed_m_s": figures.belt_speed_m_s, "limit_m_s": limit_m_s}
        case "pulley_width":
            return role | {"width_mm": wheel.face_mm, "limit_mm": end.face_width_max_mm}
        case "shaft_load":
            return role | {"load_n": figures.highest_shaft_load_n, "limit_n": end.shaft_load_max_n}
    teeth = wheel.teeth
    return (
        role
        | {"diameter_mm": wheel.diameter_mm, "teeth": teeth}
        | end.broken_by(teeth, wheel.diameter_mm)
    )


def _of_drive(f: Figures, code: str) -> Values:
    profile, duty = f.profile, f.duty
    match code:
        case "underpowered":
            cap_m_s = f.belt_speed_m_s if f.force_limited else None
            enough = sufficient_breadth(profile, f.unit_kw, f.design_power_kw, cap_m_s)
            cures = {
                "belt_width_mm": Values(width_mm=enough),
                "belt_count": Values(belt_count=enough, cause=profile.traits["breadth"]),
            }
            cure = cures[profile.kind.breadth_field]
            return {"rated_kw": f.rated_power_kw, "design_kw": f.design_power_kw, **cure}
        case "slip":
            return {"cause": "servo_motor" if duty.driver_machine == "servo_motor" else "priority"}
        case "motor_load":
            return next(of_motor(f, f.bearing_load_n)).values
        case "motor_overload":
            return motor_findings.motor_overload(f)
        case "oversized":
            return {"rated_kw": f.rated_power_kw, "design_kw": f.design_power_kw}
        case "not_rated":
            cause = "cell" if profile.ratings else "no_table"
            of_table: Values = {"cause": cause, "rpm": f.small_rpm, "diameter_mm": f.small_mm}
            return profile.rating_method.missing_factor(f) or of_table
        case "pulleys_overlap":
            return {"center_mm": known(f.center_mm), "needed_mm": f.clearance_mm}
        case "pulley_too_small":
            return {"size": f.small_size, "minimum": profile.min_size, "toothed": profile.toothed}
        case "belt_speed":
            return {"speed_m_s": f.belt_speed_m_s, "limit_m_s": profile.max_speed_m_s}
        case "driven_speed":
            limit_rpm = duty.rpm_range[f.driven_rpm > duty.rpm_range[1]]
            return {"rpm": f.driven_rpm, "limit_rpm": limit_rpm}
        case "center_distance" if limits := duty.center_range_mm:
            return {"center_mm": f.center_mm, "limit_mm": limits[f.center_mm > limits[1]]}
        case "low_service_factor":
            return {"given": f.service_factor, "tabled": f.table_service_factor}
        case "temperature" | "antistatic" | "environment":
            return belt_values(code, profile, duty)
    return profile.rating_method.finding_values(f, code)
