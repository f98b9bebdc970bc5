"""The calculation written out: symbol, formula, values, result, unit and source of each step.

A formula's symbols are those of earlier steps or of the given values. Angles φ are in radians.
"""

import re
from functools import cache
from typing import Unpack

from drives.engine import geometry
from drives.engine.answer import Cell, Step, StepExtras, known
from drives.engine.duty import Duty
from drives.engine.ranges import Profile
from drives.engine.rating.figures import Figures

OURS, GEOMETRY = "ours", ""
SYMBOL = re.compile(r"[^\W\d²]\w*")


@cache
def _symbols(formula: str) -> tuple[str, ...]:
    return tuple(SYMBOL.findall(formula.replace("²", " ")))


class Steps:
    def __init__(self, **given: float | None) -> None:
        self.known = {symbol: value for symbol, value in given.items() if value is not None}
        self.rows: list[Step] = []

    def add(
        self,
        key: str,
        symbol: str,
        formula: str,
        result: float,
        unit: str,
        source: str,
        **more: Unpack[StepExtras],
    ) -> None:
        """`key` names the quantity. Without a formula, the result is read from a table."""
        values = {name: known(self.known[name]) for name in _symbols(formula) if name in self.known}
        self.known[symbol] = result
        self.rows.append(
            {
                "key": key,
                "symbol": symbol,
                "formula": formula,
                "values": values,
                "result": known(result),
                "unit": unit,
                "source": source,
                **more,
            }
        )


def given(duty: Duty) -> Steps:
    """Steps that know the duty's own figures."""
    steps = Steps(
        P=duty.power_kw,
        n_1=duty.driver_rpm,
        P_max=duty.peak_power_kw,
        P_max2=duty.driven_peak_power_kw,
        M_max=duty.peak_torque_nm,
        M_max2=duty.driven_peak_torque_nm,
        M_A=duty.start_torque_ratio and duty.start_torque_ratio * duty.torque_nm,
        M_Br=duty.driver_brake_torque_ratio and duty.driver_brake_torque_ratio * duty.torque_nm,
        M_Br2=duty.driven_brake_torque_nm,
    )
    steps.add("torque", "M_N", "30000 · P / (π · n_1)", duty.torque_nm, "Nm", GEOMETRY)
    return steps


def speeds(steps: Steps, f: Figures, ratio: str = "d_2 / d_1", pitch: str = "d_1") -> None:
    """`ratio` is that formula, and `pitch` the symbol of the driver's pitch diameter."""
    driver, driven = f.wheels
    steps.known |= {"d_1": driver.diameter_mm, "d_2": driven.diameter_mm}
    steps.known |= {"d_k": f.small_mm, "d_g": f.large_mm, "z_k": f.small_size, "n_k": f.small_rpm}
    steps.add("ratio", "i", ratio, f.ratio, "", GEOMETRY)
    steps.add("driven_rpm", "n_2", "n_1 / i", f.driven_rpm, "min⁻¹", GEOMETRY)
    steps.add("belt_speed", "v", f"π · {pitch} · n_1 / 60000", f.belt_speed_m_s, "m/s", GEOMETRY)


def service_factor(steps: Steps, duty: Duty, terms: list[str], result: float, source: str) -> None:
    """c2 as the highest of the method's terms and of the stated peaks, then the design power."""
    peaks = {
        "P_max": "P_max / P",
        "P_max2": "P_max2 / P",
        "M_max": "M_max / M_N",
        "M_max2": "M_max2 / (M_N · i)",
    }
    terms = terms + [term for symbol, term in peaks.items() if symbol in steps.known]
    if duty.service_factor:
        steps.add("given_service_factor", "c_2", "", result, "", GEOMETRY)
    else:
        formula = f"max({'; '.join(terms)})" if len(terms) > 1 else terms[0]
        steps.add("service_factor", "c_2", formula, result, "", source)
    steps.add("design_power", "P_B", "P · c_2", duty.power_kw * result, "kW", source)


def lengths(steps: Steps, f: Figures, source: str) -> None:
    steps.known["L"] = f.length_mm
    if (wanted_mm := f.duty.wanted_center_mm) and wanted_mm > f.clearance_mm:
        steps.known["a_soll"] = wanted_mm
        formula = "2 · a_soll + π / 2 · (d_g + d_k) + (d_g − d_k)² / (4 · a_soll)"
        both, difference = f.large_mm + f.small_mm, f.large_mm - f.small_mm
        length = 2 * wanted_mm + geometry.HALF_PI * both + difference**2 / (4 * wanted_mm)
        steps.add("wanted_length", "L_th", formula, length, "mm", source)

    angle = (180 - f.wrap_angle_deg) * geometry.HALF_PI / 180
    steps.known["φ"] = angle
    formula = "(L − π / 2 · (d_g + d_k) − φ · (d_g − d_k)) / (2 · cos(φ))"
    steps.add("center", "a", formula, f.center_mm, "mm", GEOMETRY)
    steps.add("span_angle", "φ", "arcsin((d_g − d_k) / (2 · a))", angle, "rad", GEOMETRY)
    if abs(f.approximate_center_mm - f.center_mm) > 0.1:
        k = f.length_mm / 4 - geometry.HALF_PI / 4 * (f.large_mm + f.small_mm)
        steps.add("helper", "K", "L / 4 − π / 8 · (d_g + d_k)", k, "mm", source)
        formula = "K + √(K² − (d_g − d_k)² / 8)"
        steps.add("approximate_center", "a_nom", formula, f.approximate_center_mm, "mm", source)
    steps.add("wrap_angle", "β", "180 − 360 · φ / π", f.wrap_angle_deg, "°", GEOMETRY)
    steps.add("span", "L_T", "a · cos(φ)", f.span_mm, "mm", GEOMETRY)


def cells(profile: Profile, used: list[tuple[float, float]], scale: float = 1) -> list[Cell]:
    """The table's cells behind a rating; a blank one has no value."""
    return [
        {
            "rpm": rpm,
            "size": size if profile.rating_method.rates_by_size else None,
            "value": profile.ratings[rpm, size] * scale if (rpm, size) in profile.ratings else None,
        }
        for rpm, size in used
        if profile.ratings
    ]


def frequency(steps: Steps, f: Figures, source: str) -> None:
    steps.known["m"] = f.mass_kg_m
    steps.add("frequency", "f", "√(T / (4 · m · (L_T / 1000)²))", f.frequency_hz, "Hz", source)
