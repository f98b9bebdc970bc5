"""Names for the engine's codes."""

from collections.abc import Mapping

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

SEVERITIES = {"error": _("Error"), "warning": _("Warning"), "note": _("Note")}
AVAILABILITY = {
    "kept": _("already there"),
    "own_stock": _("our stock"),
    "stock": _("maker's stock"),
    "non_stock": _("not stocked by maker"),
    "on_request": _("on request"),
}
ROLES = {"driver": _("Driver pulley"), "driven": _("Driven pulley"), "idler": _("Idler")}
STATES = {"new": _("New belt"), "run_in": _("Run in")}
MATERIALS = {"steel": _("steel"), "cast_iron": _("cast iron"), "aluminium": _("aluminium")}

CHECKS = {
    "power": _("Design power against rating"),
    "belt_speed": _("Belt speed"),
    "cast_iron_speed": _("Rim speed of cast iron"),
    "small_teeth": _("Teeth of the small pulley"),
    "small_diameter": _("Diameter of the small pulley"),
    "teeth_in_mesh": _("Teeth in mesh"),
    "belt_width": _("Belt width against small pulley"),
    "wrap_angle": _("Wrap angle"),
    "flex_rate": _("Flex rate"),
    "tension": _("Tension against guide value"),
    "clearance": _("Centres against pulley clearance"),
    "pulley_diameter": _("Diameter"),
    "pulley_width": _("Width"),
    "shaft_load": _("Shaft load"),
    "idler_diameter": _("Idler diameter"),
}
# In a layout every loaded pulley is checked, not only the small one.
PULLEY_CHECKS = {"small_teeth": _("Teeth"), "small_diameter": _("Diameter")}

STEPS = {
    "torque": _("Nominal torque"),
    "driver_diameter": _("Pitch diameter, driver"),
    "driven_diameter": _("Pitch diameter, driven"),
    "ratio": _("Ratio"),
    "driven_rpm": _("Driven speed"),
    "belt_speed": _("Belt speed"),
    "base_factor": _("Basic load factor"),
    "speed_up_factor": _("Addition for speeding up"),
    "fatigue_factor": _("Addition for fatigue"),
    "service_factor": _("Service factor"),
    "given_service_factor": _("Service factor, as given"),
    "design_power": _("Design power"),
    "wanted_length": _("Length for the wanted centres"),
    "center": _("Centre distance"),
    "span_angle": _("Span angle"),
    "helper": _("Auxiliary value"),
    "approximate_center": _("Centres by the handbook's approximation, not used"),
    "wrap_angle": _("Wrap angle"),
    "span": _("Span length"),
    "teeth_in_mesh": _("Teeth in mesh"),
    "table_power": _("Power from the table"),
    "ratio_supplement": _("Ratio supplement"),
    "specific_power": _("Power for each tooth and mm"),
    "specific_force": _("Force for each tooth and mm"),
    "nominal_power": _("Nominal power of the teeth"),
    "nominal_torque": _("Nominal torque at the small pulley"),
    "nominal_force": _("Nominal force"),
    "width_factor": _("Width factor"),
    "mesh_factor": _("Teeth-in-mesh factor"),
    "wrap_factor": _("Wrap factor"),
    "length_factor": _("Length factor"),
    "idler_factor": _("Idler factor"),
    "force_limit": _("Permitted force"),
    "rated_power": _("Rated power"),
    "actual_service_factor": _("Actual service factor"),
    "face_width": _("Pulley face width"),
    "flex_rate": _("Flex rate"),
    "effective_pull": _("Effective pull"),
    "static_shaft_load": _("Static shaft load"),
    "static_tension": _("Static span tension"),
    "initial_tension": _("Span tension at first fitting"),
    "tight_side": _("Force in the tight side"),
    "slack_side": _("Force in the slack side"),
    "running_shaft_load": _("Running shaft load"),
    "frequency": _("Span frequency"),
    "test_force": _("Test force"),
    "deflection": _("Deflection"),
    "takeup": _("Take-up travel"),
    "fitting_travel": _("Fitting travel"),
    "path_length": _("Path length: spans and arcs"),
    "layout_rated_power": _("Rated power at the driver, from the lowest margin"),
    "tension_wrap_factor": _("Wrap factor that sets the tension"),
}

ASSUMPTIONS = {
    "machine_class": _(
        "No handbook classes this machine for this belt family; the load class is by analogy."
    ),
    "given_service_factor": _("The service factor was given and replaces the handbook's."),
    "edited_rating": _(
        "The operator of this site has changed the rating. It differs from the maker's printed table."
    ),
    "rare_starts": _(
        "Starts and braking are taken to be rare, so their torque does not raise the service factor."
    ),
    "unknown_start": _(
        "No starting torque was given; it is taken to be covered by the service factor."
    ),
    "wedge_brakes": _("The wedge-belt factors make no allowance for braking."),
    "rough_running": _(
        "For shocks, frequent starts and fans started direct on line, the manual asks for a higher service factor and gives no figure. That for a hard start is used."
    ),
    "lowest_cell": _("The rating is the lowest of the surrounding cells, without interpolation."),
    "borrowed_range": _(
        "The handbook lists no lengths for this belt. Those of the matching range are used, on request."
    ),
    "delta_chain_power": _("The tension formula's P_N is read as the driver's nominal power."),
    "omega_rules": _(
        "The data sheet has no service factor, tension or travel; those of optibelt OMEGA are used."
    ),
    "running_load": _("The running shaft load is the vector sum of the span forces T ± F_U/2."),
    "wedge_factors": _(
        "c_1 and c_3 are closed forms fitted to the V-belt manual's tables, within 0.015 and 0.006."
    ),
    "wrap_factor_fit": _("c_1 is a closed form fitted to the V-belt manual's table, within 0.015."),
    "short_length_factor": _(
        "The belt is shorter than the table of length factors; c_3 continues the slope of its first rows."
    ),
    "usual_flex_rate": _(
        "The handbook gives no flex rate for this belt; 100 a second are allowed."
    ),
    "inferred_guide_tensions": _(
        "Which column of the printed guide tensions belongs to this range is inferred."
    ),
    "wedge_alignment": _(
        "The limit for misalignment is from Optibelt's Installation and Maintenance Instructions."
    ),
    "rating_per_rib": _("Each rib of a Kraftband is rated as a single belt."),
    "wedge_deflection": _("The deflection is approximate: it is fitted to two examples."),
    "length_addition": _(
        "The length addition matches a polyester belt's and may overtension aramid. Prefer the frequency."
    ),
    "above_last_column": _(
        "A pulley larger than the table's last is rated as that one at the same belt speed."
    ),
    "below_first_row": _("Below the table's first row, power falls in proportion to speed."),
    "peak_load": _("The service factor is raised to the peak load over the nominal one."),
    "idler_factor_only": _(
        "The idler counts by its factor only. Its effect on length and wrap needs a layout."
    ),
    "mesh_by_wrap": _(
        "Teeth in mesh are counted from the wrap angle, since the handbook's formula gives too many here."
    ),
    "made_to_order": _(
        "A pulley made to order is taken to be flanged steel; its width and flange diameter are estimates."
    ),
    "force_cap": _("The permitted force, printed for 40 teeth and more, is also applied to fewer."),
    "layout_rating": _(
        "Each loaded pulley is rated with its own size, speed, wrap and power. The lowest margin governs."
    ),
    "layout_forces": _(
        "The span force rises with each driven shaft, from T − F_U/2 behind the driver to T + F_U/2 before it. A shaft load is the vector sum of its two spans."
    ),
    "layout_wedge_forces": _(
        "The tension is the lowest at which no loaded pulley slips at the design power. A shaft load is the vector sum of its two spans."
    ),
    "parallel_spans": _(
        "The handbook's static shaft load adds the spans as if they were parallel. The table of loads gives their vector sum."
    ),
    "fastest_shaft": _("The fastest driven shaft sets the addition for speeding up."),
    "layout_supplement": _(
        "Only the smallest loaded pulley gets a ratio supplement, from its ratio to the next larger."
    ),
    "spare_power": _(
        "The driven shafts take less than the driver gives. They are rated for the driver's power, shared in proportion."
    ),
    "flat_roller": _(
        "A flat roller's pitch radius is its own plus the distance from the belt's face to its pitch line."
    ),
    "layout_travel": _(
        "The movable pulley must change the path by twice the handbook's travel for a two-pulley drive."
    ),
}

CORRECTED = {
    "rating": _("Rating"),
    "length": _("Belt length"),
    "width": _("Belt width"),
    "pulley": pgettext_lazy("part", "Pulley"),
    "bush": _("Taper bush"),
}


def place(values: Mapping[str, object]) -> str:
    """The pulley that a finding or a check is about: by number in a layout, else by role."""
    if values.get("pulley"):
        return _("Pulley %(number)s") % {"number": values["pulley"]}
    return str(ROLES.get(str(values.get("role")), ""))
