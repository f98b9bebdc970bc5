"""What is wrong with a drive or worth knowing: a code and values. The words are elsewhere."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Final, NamedTuple

from drives.engine.answer import BareFinding, Severity, Values, known
from drives.engine.duty import Duty
from drives.engine.explain import motor_findings, suitability
from drives.engine.explain.parts import Part
from drives.engine.methods import timing, wedge
from drives.engine.pulleys import CAST_IRON_MAX_M_S
from drives.engine.ranges import Profile
from drives.engine.rating.figures import Figures, Wheel
from drives.engine.rating.pairs import Masks
from drives.engine.surroundings import exposure_is_harmless, temperature_breach

ERROR: Final = "error"
WARNING: Final = "warning"
NOTE: Final = "note"
SEVERITIES = (ERROR, WARNING, NOTE)
BALANCE_DYNAMICALLY_M_S = 30
# A minimum order is worth a note from this multiple of the need.
FAR_ABOVE_THE_NEED = 2


class Finding(NamedTuple):
    code: str
    severity: Severity
    values: Values

    def as_dict(self) -> BareFinding:
        return {"code": self.code, "severity": self.severity, "values": self.values.copy()}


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
    yield from tension_notes(figures)
    for wheel in figures.wheels:
        yield from special_bore(wheel, figures.duty)
    yield from wheel_notes(figures.profile, figures.wheels, figures.belt_speed_m_s)
    yield from belt_notes(figures.profile, figures.duty, parts)
    yield from suitability_notes(figures)


def suitability_notes(f: Figures) -> Iterator[Finding]:
    for code, values in suitability.notes(f.profile, f.duty, f.breadth, f.belt_speed_m_s):
        yield Finding(code, NOTE, values)


def of_motor(figures: Figures, load_n: float) -> Iterator[Finding]:
    for forbidden, values in motor_findings.motor_load(figures, load_n):
        yield Finding("motor_load", WARNING if forbidden else NOTE, values)
    if figures.motor and figures.overhang:
        yield Finding("overhang", NOTE, motor_findings.overhang(figures, figures.motor))


def tension_notes(figures: Figures) -> Iterator[Finding]:
    profile = figures.profile
    if not profile.toothed and profile.high_tension == NOTE and figures.high_tension:
        yield Finding("high_tension", NOTE, _of_drive(figures, "high_tension"))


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

    values: Values = {"speed_m_s": speed_m_s}
    fast = speed_m_s > BALANCE_DYNAMICALLY_M_S
    if not profile.toothed:
        stubby = any(wheel.diameter_mm < 4 * wheel.face_mm for wheel in wheels)
        if fast or (speed_m_s > 20 and stubby):
            yield Finding("balancing", NOTE, values | {"kind": "two_planes"})
    elif fast:
        yield Finding("balancing", NOTE, values | {"kind": "dynamic"})
    elif iron := [one for one in wheels if one.listed and one.listed.material == "cast_iron"]:
        residual_n = min(_static_balance_n(profile, wheel.size) for wheel in iron)
        yield Finding("balancing", NOTE, values | {"kind": "static", "residual_n": residual_n})


def _static_balance_n(profile: Profile, teeth: float) -> float:
    """optibelt OMEGA, „Auswuchten“."""
    pitch_mm = profile.pitch_mm or 0
    if pitch_mm <= 3:
        return 0.04
    return 0.08 if pitch_mm <= 5 or teeth <= (130 if pitch_mm <= 8 else 72) else 0.16


def belt_notes(profile: Profile, duty: Duty, parts: Sequence[Part]) -> Iterator[Finding]:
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
    if not profile.toothed:
        return max(math.ceil(design_kw / unit_kw), 1 + profile.banded)
    for width in profile.widths:
        cap_kw = (width.force_limit_n or math.inf) * (cap_m_s or math.inf) / 1000
        if (
            width.standard
            and not width.retired
            and min(unit_kw * width.factor, cap_kw) >= design_kw
        ):
            return width.width_mm
    return None


def _of_wheel(figures: Figures, code: str, wheel: Wheel) -> Values:
    end, role = figures.duty.ends[wheel.role], Values(role=wheel.role)
    match code:
        case "bore":
            return bore_values(wheel, figures.duty)
        case "no_bush":
            return role
        case "cast_iron_speed":
            return role | {"speed_m_s": figures.belt_speed_m_s, "limit_m_s": CAST_IRON_MAX_M_S}
        case "pulley_width":
            return role | {"width_mm": wheel.face_mm, "limit_mm": end.face_width_max_mm}
        case "shaft_load":
            return role | {"load_n": figures.highest_shaft_load_n, "limit_n": end.shaft_load_max_n}
    teeth = wheel.size if figures.profile.toothed else None
    return (
        role
        | {"diameter_mm": wheel.diameter_mm, "teeth": teeth}
        | end.broken_by(teeth, wheel.diameter_mm)
    )


def _of_drive(f: Figures, code: str) -> Values:
    profile, duty = f.profile, f.duty
    match code:
        case "underpowered":
            cap_m_s = f.belt_speed_m_s if profile.toothed and f.force_limited else None
            enough = sufficient_breadth(profile, f.unit_kw, f.design_power_kw, cap_m_s)
            cure = Values(width_mm=enough) if profile.toothed else Values(belt_count=enough)
            return {"rated_kw": f.rated_power_kw, "design_kw": f.design_power_kw, **cure}
        case "slip":
            return {"cause": "servo_motor" if duty.driver_machine == "servo_motor" else "priority"}
        case "motor_load":
            return next(of_motor(f, f.bearing_load_n)).values
        case "oversized":
            return {"rated_kw": f.rated_power_kw, "design_kw": f.design_power_kw}
        case "not_rated":
            cause = "cell" if profile.ratings else "no_table"
            return {"cause": cause, "rpm": f.small_rpm, "diameter_mm": f.small_mm}
        case "pulleys_overlap":
            return {"center_mm": known(f.center_mm), "needed_mm": f.clearance_mm}
        case "pulley_too_small":
            return {"size": f.small_size, "minimum": profile.min_size, "toothed": profile.toothed}
        case "belt_speed":
            return {"speed_m_s": f.belt_speed_m_s, "limit_m_s": profile.max_speed_m_s}
        case "table_edge":
            return {"speed_m_s": f.belt_speed_m_s, "limit_m_s": profile.table_edge_m_s}
        case "driven_speed":
            limit_rpm = duty.rpm_range[f.driven_rpm > duty.rpm_range[1]]
            return {"rpm": f.driven_rpm, "limit_rpm": limit_rpm}
        case "center_distance" if limits := duty.center_range_mm:
            return {"center_mm": f.center_mm, "limit_mm": limits[f.center_mm > limits[1]]}
        case "low_service_factor":
            return {"given": f.service_factor, "tabled": f.table_service_factor}
        case "few_teeth_in_mesh":
            return {"teeth": f.teeth_in_mesh, "factor": f.mesh_factor}
        case "wider_than_pulley":
            return {"width_mm": f.width_mm, "diameter_mm": f.small_mm}
        case "flanges":
            return {
                "flanged": f.flanged_pulleys,
                "from_mm": timing.FLANGES_FROM_DIAMETERS * f.small_mm,
            }
        case "flex_rate":
            return {"rate_hz": f.flex_rate_hz, "limit_hz": f.flex_limit_hz}
        case "wrap_angle":
            return {"wrap_deg": f.wrap_angle_deg, "limit_deg": wedge.MIN_WRAP_DEG}
        case "high_tension":
            return {"tension_n": f.static_tension_n, "limit_n": f.tension_limit_n}
    return belt_values(code, profile, duty)
