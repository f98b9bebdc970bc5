"""The method of JB/T 5983-1992. The standard has no tension rule, so that is ours."""

from collections.abc import Iterator
from typing import cast

from drives.engine.answer import Step, Values
from drives.engine.duty import Duty
from drives.engine.kinds.base import Method
from drives.engine.kinds.ribbed import formulae
from drives.engine.kinds.v_belts.formulae import rough_by_our_rule, rough_by_the_manual
from drives.engine.ranges import Profile
from drives.engine.rating import steps
from drives.engine.rating.figures import Figures
from drives.engine.rating.steps import OURS, Steps
from drives.engine.records import Assumption, Check, at_least

STANDARD = "JB/T 5983-1992"


def tension_ratio(f: Figures) -> float:
    return f.own(cast(formulae.RibbedDrives, f.drives).tension_ratio)


class Ribbed(Method):
    name = "ribbed"
    pairs = formulae.RibbedPairs

    def is_ordinary(self, profile: Profile) -> bool:
        return True

    def checks(self, f: Figures) -> Iterator[Check]:
        yield at_least("small_diameter", f.small_size, f.profile.min_size, "mm")
        yield at_least("wrap_angle", f.wrap_angle_deg, formulae.ADVISED_WRAP_DEG, "°")

    def finding_values(self, f: Figures, code: str) -> Values:
        if code != "small_wrap":
            raise KeyError(code)
        return {"wrap_deg": f.wrap_angle_deg, "limit_deg": formulae.ADVISED_WRAP_DEG}

    def missing_factor(self, f: Figures) -> Values | None:
        if f.length_mm < (shortest_mm := formulae.shortest_rated_mm(f.profile)):
            return {"cause": "short_belt", "length_mm": f.length_mm, "minimum_mm": shortest_mm}
        if f.wrap_angle_deg < (least_deg := min(formulae.WRAP_FACTORS)):
            return {"cause": "little_wrap", "wrap_deg": f.wrap_angle_deg, "limit_deg": least_deg}
        return None

    def service_assumptions(self, duty: Duty) -> Iterator[Assumption]:
        yield Assumption("ribbed_load_class")
        if rough_by_our_rule(duty) and not rough_by_the_manual(duty):
            yield Assumption("rough_running")

    def belt_assumptions(self, profile: Profile) -> Iterator[Assumption]:
        yield Assumption("ribbed_tension")

    def steps(self, f: Figures) -> list[Step]:
        duty, rows = f.duty, steps.given(f.duty)
        rows.known["h_b"] = offset_mm = f.profile.effective_offset_mm or 0
        for number, wheel in enumerate(f.wheels, 1):
            rows.known[f"d_{number}"] = wheel.diameter_mm
            formula, pitch_mm = f"d_{number} + 2 · h_b", wheel.diameter_mm + 2 * offset_mm
            rows.add(f"{wheel.role}_diameter", f"d_w{number}", formula, pitch_mm, "mm", STANDARD)
        steps.speeds(rows, f, ratio="d_w2 / d_w1", pitch="d_w1")
        if not duty.service_factor:
            factor, load_class = formulae.base_factor(duty), f.profile.kind.load_class(duty)
            rows.add("base_factor", "K_A", "", factor, "", STANDARD, load_class=load_class)
        tabled = f"K_A + {formulae.IDLER_ADDITION}" if duty.idlers else "K_A"
        steps.service_factor(rows, duty, [tabled], f.service_factor, STANDARD)
        steps.lengths(rows, f, steps.GEOMETRY)
        _rating(rows, f)
        _tension(rows, f)
        return rows.rows


def _rating(rows: Steps, f: Figures) -> None:
    profile, table = f.profile, f.profile.rating_source
    table_kw = f.own(f.drives.pairs.reading.power_kw)
    rows.add("table_power", "P_N", "", table_kw, "kW", table, cells=steps.cells(profile, f.cells))
    rows.add("ratio_supplement", "P_i", "", f.supplement_kw, "kW", table)
    rows.add("wrap_factor", "K_α", "", f.wrap_factor, "", STANDARD)
    rows.add("length_factor", "K_L", "", f.length_factor, "", profile.length_factor_source)
    rows.known["z"] = f.breadth
    formula = "z · (P_N + P_i) · K_α · K_L"
    rows.add("rated_power", "P_Ü", formula, f.rated_power_kw, "kW", STANDARD)
    actual = f.rated_power_kw / f.duty.power_kw
    rows.add("actual_service_factor", "c_2vorh", "P_Ü / P", actual, "", STANDARD)


def _tension(rows: Steps, f: Figures) -> None:
    rows.add("design_pull", "F_t", "1000 · P_B / v", f.effective_pull_n, "N", STANDARD)
    formula = "(5^(β / 180) + 1) / (5^(β / 180) − 1)"
    rows.add("tension_ratio", "K_r", formula, tension_ratio(f), "", STANDARD)
    rows.known["m"] = f.mass_kg_m
    rows.add("static_tension", "T", "K_r · F_t / 2 + m · v²", f.static_tension_n, "N", OURS)
    rows.add("static_shaft_load", "S_a", "2 · T · cos(φ)", f.static_shaft_load_n, "N", OURS)
    tight_n, slack_n = map(f.own, f.drives.span_forces_n)
    rows.add("tight_side", "S_1", "F_t · (K_r + 1) / 2", tight_n, "N", STANDARD)
    rows.add("slack_side", "S_2", "F_t · (K_r − 1) / 2", slack_n, "N", STANDARD)
    formula = "√(S_1² + S_2² + 2 · S_1 · S_2 · cos(2 · φ))"
    rows.add("running_shaft_load", "S_dyn", formula, f.running_shaft_load_n, "N", OURS)
    steps.frequency(rows, f, steps.GEOMETRY)
    rows.add("takeup", "x", "", f.takeup_mm, "mm", STANDARD)
    rows.add("fitting_travel", "y", "", f.fitting_travel_mm, "mm", STANDARD)
