"""The method of Optibelt's Technical Manual V-Belt Drives, for single belts and Kraftbänder."""

import math
from collections.abc import Iterator

from drives.engine.answer import Step, Values
from drives.engine.duty import Duty
from drives.engine.kinds.base import Method
from drives.engine.kinds.v_belts import formulae
from drives.engine.ranges import Profile
from drives.engine.rating import steps
from drives.engine.rating.figures import Figures
from drives.engine.rating.steps import OURS, Steps
from drives.engine.records import NOTE, Assumption, Check, Finding, at_least, at_most

# What a profile cites if it names no sources.
MANUAL = "Optibelt Technisches Handbuch Keilriemen (414227/0501)"
TENSION = "optibelt BLUE POWER 2, „Riemenvorspannung“"


class Wedge(Method):
    name = "wedge"
    pairs = formulae.WedgePairs
    first_fitting = formulae.FIRST_FITTING

    def is_ordinary(self, profile: Profile) -> bool:
        return profile.cord == "polyester"

    def span_mass_kg_m(self, profile: Profile, breadth: float | None) -> float:
        return profile.mass_kg_m

    def deflection_test(
        self, profile: Profile, tension_n: float, span_mm: float
    ) -> tuple[float, float] | None:
        force_n = profile.test_force_n
        return (force_n, formulae.deflection_mm(force_n, span_mm, tension_n)) if force_n else None

    def checks(self, f: Figures) -> Iterator[Check]:
        yield at_least("small_diameter", f.small_size, f.profile.min_size, "mm")
        yield at_least("wrap_angle", f.wrap_angle_deg, formulae.MIN_WRAP_DEG, "°")
        yield at_most("flex_rate", f.flex_rate_hz, f.flex_limit_hz, "1/s")
        if math.isfinite(f.tension_limit_n):
            yield at_most("tension", f.static_tension_n, f.tension_limit_n, "N")

    def finding_values(self, f: Figures, code: str) -> Values:
        match code:
            case "table_edge":
                return {"speed_m_s": f.belt_speed_m_s, "limit_m_s": f.profile.table_edge_m_s}
            case "flex_rate":
                return {"rate_hz": f.flex_rate_hz, "limit_hz": f.flex_limit_hz}
            case "wrap_angle":
                return {"wrap_deg": f.wrap_angle_deg, "limit_deg": formulae.MIN_WRAP_DEG}
            case "high_tension":
                return {"tension_n": f.static_tension_n, "limit_n": f.tension_limit_n}
        raise KeyError(code)

    def notes(self, f: Figures) -> Iterator[Finding]:
        if f.profile.high_tension == NOTE and f.high_tension:
            yield Finding("high_tension", NOTE, self.finding_values(f, "high_tension"))

    def service_assumptions(self, duty: Duty) -> Iterator[Assumption]:
        if formulae.rough_by_our_rule(duty) and not formulae.rough_by_the_manual(duty):
            yield Assumption("rough_running")
        if duty.driver_brake_torque_ratio or duty.driven_brake_torque_nm:
            yield Assumption("wedge_brakes", ours=False)

    def belt_assumptions(self, profile: Profile) -> Iterator[Assumption]:
        yield Assumption("wrap_factor_fit" if profile.length_factors else "wedge_factors")
        if not profile.max_flex_rate_hz:
            yield Assumption("usual_flex_rate")
        if profile.guide_tensions and profile.guide_tensions_inferred:
            yield Assumption("inferred_guide_tensions")
        yield Assumption("wedge_alignment", ours=False)
        if profile.banded:
            yield Assumption("rating_per_rib")
        if profile.test_force_n:
            yield Assumption("wedge_deflection")
        if profile.stretch_factors:
            yield Assumption("length_addition")

    def drive_assumptions(self, f: Figures) -> Iterator[Assumption]:
        if f.profile.below_length_factors(f.length_mm):
            yield Assumption("short_length_factor")

    def steps(self, f: Figures) -> list[Step]:
        duty, rules = f.duty, f.profile.rules_cited or MANUAL
        rows = steps.given(duty)
        steps.speeds(rows, f)
        if not duty.service_factor:
            load_class = f.profile.kind.load_class(duty)
            rows.add(
                "base_factor",
                "c_0",
                "",
                formulae.base_factor(duty),
                "",
                rules,
                load_class=load_class,
            )
        terms = ["c_0", "M_A / (1.5 · M_N)"] if formulae.start_factor(duty) else ["c_0"]
        steps.service_factor(rows, duty, terms, f.service_factor, rules)
        steps.lengths(rows, f, rules)
        _rating(rows, f)
        _tension(rows, f)
        return rows.rows


def _rating(rows: Steps, f: Figures) -> None:
    profile, table = f.profile, f.profile.rating_source
    rules = profile.rules_cited or MANUAL
    table_kw = f.own(f.drives.pairs.reading.power_kw)
    rows.add("table_power", "P_N", "", table_kw, "kW", table, cells=steps.cells(profile, f.cells))
    rows.add("ratio_supplement", "P_i", "", f.supplement_kw, "kW", table)
    rows.add("wrap_factor", "c_1", "1.02 · (1 − 51^(−β / 180))", f.wrap_factor, "", OURS)
    rows.known |= {"z": f.breadth, "n_S": 2 + f.duty.idlers}
    for symbol, name in (
        ("s", "length_slope"),
        ("L_0", "reference_length_mm"),
        ("L_max", "length_cap_mm"),
        ("e", "groove_pitch_mm"),
        ("e_R", "groove_edge_mm"),
        ("k", "centrifugal_factor"),
    ):
        rows.known[symbol] = getattr(profile, name)
    formula, source = "1 + s · ln(min(L; L_max) / L_0)", OURS
    if profile.length_factors:
        formula, source = (
            "",
            OURS if profile.below_length_factors(f.length_mm) else profile.length_factor_source,
        )
    rows.add("length_factor", "c_3", formula, f.length_factor, "", source)
    rows.add("idler_factor", "c_4", "", formulae.IDLER_FACTORS[f.duty.idlers], "", rules)
    formula = "z · (P_N + P_i) · c_1 · c_3 · c_4"
    rows.add("rated_power", "P_Ü", formula, f.rated_power_kw, "kW", rules)
    actual = f.rated_power_kw / f.duty.power_kw
    rows.add("actual_service_factor", "c_2vorh", "P_Ü / P", actual, "", rules)
    rows.add("face_width", "b", "(z − 1) · e + 2 · e_R", f.width_mm, "mm", "DIN 2211, ISO 5290")
    rows.add("flex_rate", "f_B", "n_S · 1000 · v / L", f.flex_rate_hz, "1/s", rules)


def _tension(rows: Steps, f: Figures) -> None:
    rules, own = f.profile.rules_cited or MANUAL, f.profile.tension_cited or TENSION
    formula = f"500 · ({f.profile.tension_constant:g} − c_1) · P_B / (c_1 · z · v) + k · v²"
    rows.add("static_tension", "T", formula, f.static_tension_n, "N", own)
    rows.add(
        "initial_tension", "T_neu", f"{formulae.FIRST_FITTING} · T", f.initial_tension_n, "N", own
    )
    rows.add("static_shaft_load", "S_a", "2 · T · z · cos(φ)", f.static_shaft_load_n, "N", rules)
    tight_n, slack_n = map(f.own, f.drives.span_forces_n)
    rows.add("tight_side", "S_1", "1020 · P_B / (c_1 · v)", tight_n, "N", rules)
    rows.add("slack_side", "S_2", "1000 · (1.02 − c_1) · P_B / (c_1 · v)", slack_n, "N", rules)
    formula = "√(S_1² + S_2² + 2 · S_1 · S_2 · cos(2 · φ))"
    rows.add("running_shaft_load", "S_dyn", formula, f.running_shaft_load_n, "N", rules)
    steps.frequency(rows, f, own)
    if f.profile.test_force_n:
        rows.add("test_force", "F", "", f.test_force_n, "N", own)
        rows.add("deflection", "E_a", "0.85 · F · L_T / (4 · T)", f.deflection_mm, "mm", OURS)
    rows.add("takeup", "x", "", f.takeup_mm, "mm", rules)
    rows.add("fitting_travel", "y", "", f.fitting_travel_mm, "mm", rules)
