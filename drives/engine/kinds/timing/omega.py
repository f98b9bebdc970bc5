"""The method of the optibelt OMEGA handbook. The other timing belts' methods differ from it."""

from collections.abc import Iterator, Sequence

from drives.engine.answer import Step, ToothForm, Values
from drives.engine.duty import Duty
from drives.engine.kinds.base import Method
from drives.engine.kinds.timing import formulae
from drives.engine.pulleys import CAST_IRON_MAX_M_S
from drives.engine.ranges import Profile
from drives.engine.rating import steps
from drives.engine.rating.figures import Figures
from drives.engine.rating.steps import GEOMETRY, OURS, Steps
from drives.engine.records import Assumption, Check, at_least, at_most


class Omega(Method):
    name = "timing"
    pairs: type[formulae.TimingPairs] = formulae.TimingPairs

    tooth_form: ToothForm | None = "curved"

    handbook = "optibelt OMEGA"
    # Handbooks that print the same rules in the same places, and are cited for their own belts.
    reprints: tuple[str, ...] = ("Strongbelt",)
    places = {
        "c0": "Table 1",
        "c3": "Table 2",
        "c6": "Table 3",
        "c1": "Table 7",
        "unflanged": "Table 4",
        "flanged": "Table 5",
        "formulae": "„Berechnungsbeispiel“",
        "tension": "„Vorspannung“",
    }

    # Whether starting and braking raise the service factor even where they are not frequent.
    counts_rare_starts = False
    # Up to this speed, c0 has a least value and each width's permitted force caps the rating.
    slow_rpm = 0
    slow_base_factor = 0
    # A span's tension over F_U, and whether the shaft load is simply twice that: p. 30.
    tension_share = 0.55
    parallel_spans = True
    # None where no test force is printed.
    pull_over_test_force: float | None = 20
    # Whether a large flat roller may run inside, and the least span beside an idler in belt widths.
    flat_inside_idlers = True
    idler_span_widths = 0

    def cite(self, profile: Profile, rule: str) -> str:
        """Where a rule is printed. A range's own handbook may number its tables otherwise."""
        own = profile.rules_handbook
        return f"{own if own in self.reprints else self.handbook}, {self.places[rule]}"

    def is_ordinary(self, profile: Profile) -> bool:
        """Curved teeth come in many grades. The double-sided belts are of the lowest."""
        return profile.double_sided

    def usual_teeth(self, profile: Profile) -> Sequence[float]:
        """The pulleys that a search has made to order where none are listed."""
        return profile.rated_sizes

    def span_mass_kg_m(self, profile: Profile, breadth: float | None) -> float:
        width = profile.width(breadth or 0)
        return (width and width.mass_kg_m) or super().span_mass_kg_m(profile, breadth)

    def deflection_test(
        self, profile: Profile, tension_n: float, span_mm: float
    ) -> tuple[float, float] | None:
        if not self.pull_over_test_force:
            return None
        force_n = tension_n / self.tension_share / self.pull_over_test_force
        return force_n, span_mm / formulae.SPAN_OVER_DEFLECTION

    def checks(self, f: Figures) -> Iterator[Check]:
        if any(wheel.cast_iron for wheel in f.wheels):
            yield at_most("cast_iron_speed", f.belt_speed_m_s, CAST_IRON_MAX_M_S, "m/s")
        yield at_least("small_teeth", f.small_size, f.profile.min_size, "")
        yield at_least("teeth_in_mesh", f.teeth_in_mesh, formulae.FULL_MESH, "")
        yield at_most("belt_width", f.width_mm, f.small_mm, "mm")

    def finding_values(self, f: Figures, code: str) -> Values:
        match code:
            case "few_teeth_in_mesh":
                return {"teeth": f.teeth_in_mesh, "factor": f.mesh_factor}
            case "back_bending":
                return {"teeth": f.small_size, "minimum_teeth": f.profile.min_teeth_back_bent}
            case "wider_than_pulley":
                return {"width_mm": f.width_mm, "diameter_mm": f.small_mm}
            case "flanges":
                from_mm = formulae.FLANGES_FROM_DIAMETERS * f.small_mm
                return {"flanged": f.flanged_pulleys, "from_mm": from_mm}
        raise KeyError(code)

    def service_assumptions(self, duty: Duty) -> Iterator[Assumption]:
        brakes = duty.driver_brake_torque_ratio or duty.driven_brake_torque_nm
        counted = duty.frequent_starts or self.counts_rare_starts
        if (brakes or duty.start_torque_ratio) and not counted:
            yield Assumption("rare_starts", ours=False)
        if counted and not duty.start_torque_ratio:
            yield Assumption("unknown_start", ours=False)

    def belt_assumptions(self, profile: Profile) -> Iterator[Assumption]:
        yield Assumption("running_load")

    def drive_assumptions(self, f: Figures) -> Iterator[Assumption]:
        by_formula = f.small_size / 6 * (3 - (f.large_mm - f.small_mm) / f.center_mm)
        if by_formula >= f.teeth_in_mesh + 1:
            yield Assumption("mesh_by_wrap")
        if not all(wheel.listed for wheel in f.wheels):
            yield Assumption("made_to_order")

    def rises_with_length(self, profile: Profile) -> bool:
        """Beyond its last length factor, a timing belt is not rated."""
        longest_mm = max((length.length_mm for length in profile.lengths), default=0)
        covered = not profile.length_factors or profile.length_factors[-1][0] >= longest_mm
        return covered and super().rises_with_length(profile)

    def steps(self, f: Figures) -> list[Step]:
        rows, cited = steps.given(f.duty), self.cite(f.profile, "formulae")
        driver, driven = f.wheels
        rows.known |= {"z_1": driver.size, "z_2": driven.size, "t": f.profile.pitch_mm or 0}
        rows.add("driver_diameter", "d_1", "z_1 · t / π", driver.diameter_mm, "mm", GEOMETRY)
        rows.add("driven_diameter", "d_2", "z_2 · t / π", driven.diameter_mm, "mm", GEOMETRY)
        steps.speeds(rows, f, ratio="z_2 / z_1")
        self.add_service_factor(rows, f)
        steps.lengths(rows, f, cited)
        formula = "floor(min(z_k / 6 · (3 − (d_g − d_k) / a); z_k · β / 360))"
        rows.add("teeth_in_mesh", "z_e", formula, f.teeth_in_mesh, "", cited)
        rows.known["b"] = f.breadth
        self.add_rating(rows, f)
        actual = f.rated_power_kw / f.duty.power_kw
        rows.add("actual_service_factor", "c_2vorh", "P_Ü / P", actual, "", cited)
        self.add_tension(rows, f)
        self.add_travels(rows, f)
        return rows.rows

    def add_service_factor(self, rows: Steps, f: Figures) -> None:
        duty = f.duty
        c0, c3, c6, c2 = (self.cite(f.profile, rule) for rule in ("c0", "c3", "c6", "formulae"))
        if not duty.service_factor:
            load_class = f.profile.kind.load_class(duty)
            rows.add("base_factor", "c_0", "", f.base_factor, "", c0, load_class=load_class)
            rows.add("speed_up_factor", "c_3", "", f.speed_up_factor, "", c3)
            rows.add("fatigue_factor", "c_6", "", formulae.fatigue_factor(duty), "", c6)
        ratios = {"M_A": "M_A / M_N", "M_Br": "M_Br / M_N", "M_Br2": "M_Br2 / (M_N · i)"}
        terms = [
            term for symbol, term in ratios.items() if f.start_stop_factor and symbol in rows.known
        ]
        steps.service_factor(rows, duty, ["c_0 + c_3 + c_6", *terms], f.service_factor, c2)

    def add_rating(self, rows: Steps, f: Figures) -> None:
        profile, table = f.profile, f.profile.rating_source
        used = steps.cells(profile, f.cells)
        rows.add("table_power", "P_N", "", f.table_kw, "kW", table, cells=used)
        rows.add("width_factor", "c_b", "", f.catalogue.options.factor.item(f.option), "", table)
        rows.add("mesh_factor", "c_1", "", f.mesh_factor, "", self.cite(profile, "c1"))
        rows.add("length_factor", "c_7", "", f.length_factor, "", profile.length_factor_source)
        self.add_rated_power(rows, f, "P_N · c_b · c_1 · c_7", self.cite(profile, "formulae"))

    def add_rated_power(self, rows: Steps, f: Figures, formula: str, source: str) -> None:
        """With the permitted force, where that caps it."""
        if (limit_n := f.catalogue.options.force_limit_n.item(f.option)) < 1e12 and f.force_limited:
            rows.add("force_limit", "F_zul", "", limit_n, "N", f.profile.rating_source)
            formula = f"min({formula}; F_zul · v / 1000)"
        rows.add("rated_power", "P_Ü", formula, f.rated_power_kw, "kW", source)

    def add_tension(self, rows: Steps, f: Figures) -> None:
        printed = self.cite(f.profile, "tension")
        rows.add("effective_pull", "F_U", "1000 · P / v", f.effective_pull_n, "N", printed)
        load, tension = f"{2 * self.tension_share:g} · F_U", "S_a / 2"
        if not self.parallel_spans:
            load, tension = f"{load} · cos(φ)", "S_a / (2 · cos(φ))"
        rows.add("static_shaft_load", "S_a", load, f.static_shaft_load_n, "N", printed)
        rows.add("static_tension", "T", tension, f.static_tension_n, "N", printed)
        formula = "√((2 · T · cos(φ))² + (F_U · sin(φ))²)"
        rows.add("running_shaft_load", "S_dyn", formula, f.running_shaft_load_n, "N", OURS)
        steps.frequency(rows, f, printed)
        if self.pull_over_test_force:
            formula = f"F_U / {self.pull_over_test_force:g}"
            rows.add("test_force", "F", formula, f.test_force_n, "N", printed)
            formula = f"L_T / {formulae.SPAN_OVER_DEFLECTION}"
            rows.add("deflection", "E_a", formula, f.deflection_mm, "mm", printed)

    def add_travels(self, rows: Steps, f: Figures) -> None:
        formula = f"{formulae.TAKEUP_SHARE} · a"
        rows.add("takeup", "x", formula, f.takeup_mm, "mm", self.cite(f.profile, "formulae"))
        source = self.cite(f.profile, "flanged" if f.flanged_pulleys else "unflanged")
        rows.add("fitting_travel", "y", "", f.fitting_travel_mm, "mm", source)
