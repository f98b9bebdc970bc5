"""Names for the engine's codes. Those of one kind of belt alone come from its module in `kinds`."""

from collections.abc import Mapping

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from drives.wording.figures import fill
from drives.wording.kinds import of_all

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
    **of_all(lambda words: words.checks),
    "power": _("Design power against rating"),
    "motor_power": _("Power taken against the driver's"),
    "belt_speed": _("Belt speed"),
    "small_diameter": _("Diameter of the small pulley"),
    "wrap_angle": _("Wrap angle"),
    "clearance": _("Centres against pulley clearance"),
    "pulley_diameter": _("Diameter"),
    "pulley_width": _("Width"),
    "shaft_load": _("Shaft load"),
    "idler_diameter": _("Idler diameter"),
}
# In a layout every loaded pulley is checked, not only the small one.
PULLEY_CHECKS = {"small_teeth": _("Teeth"), "small_diameter": _("Diameter")}

STEPS = {
    **of_all(lambda words: words.steps),
    "torque": _("Nominal torque"),
    "driver_diameter": _("Pitch diameter, driver"),
    "driven_diameter": _("Pitch diameter, driven"),
    "ratio": _("Ratio"),
    "driven_rpm": _("Driven speed"),
    "belt_speed": _("Belt speed"),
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
    "table_power": _("Power from the table"),
    "ratio_supplement": _("Ratio supplement"),
    "wrap_factor": _("Wrap factor"),
    "length_factor": _("Length factor"),
    "rated_power": _("Rated power"),
    "actual_service_factor": _("Actual service factor"),
    "face_width": _("Pulley face width"),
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
    **of_all(lambda words: words.assumptions),
    "machine_class": _(
        "No handbook classes this machine for this belt family; the load class is by analogy."
    ),
    "given_service_factor": _("The service factor was given and replaces the handbook's."),
    "edited_rating": _(
        "The operator of this site has changed the rating. It differs from the maker's printed table."
    ),
    "rough_running": _(
        "For shocks, frequent starts and fans started direct on line, the manual asks for a higher service factor and gives no figure. That for a hard start is used."
    ),
    "lowest_cell": _("The rating is the lowest of the surrounding cells, without interpolation."),
    "borrowed_range": _(
        "The handbook lists no lengths for this belt. Those of the matching range are used, on request."
    ),
    "running_load": _("The running shaft load is the vector sum of the span forces T ± F_U/2."),
    "above_last_column": _(
        "A pulley larger than the table's last is rated as that one at the same belt speed."
    ),
    "below_first_row": _("Below the table's first row, power falls in proportion to speed."),
    "speed_range": _(
        "The drive is rated at both ends of the speed range and at the nominal speed. The lowest margin governs, and the tension is that of the point that needs most."
    ),
    "cubic_power": _("The machine's power rises with the cube of its speed."),
    "proportional_power": _("The machine's power rises in proportion to its speed."),
    "peak_load": _("The service factor is raised to the peak load over the nominal one."),
    "idler_factor_only": _(
        "The idler counts by its factor only. Centres, wrap and span frequency are those without "
        "it; a layout gives the real ones."
    ),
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


def place_and_speed(values: Mapping[str, object]) -> str:
    """The same, and the point of a speed range that a finding or a step is about."""
    if not values.get("at_rpm"):
        return place(values)
    text = (
        _("%(place)s, at n₁ = %(at_rpm)s min⁻¹") if place(values) else _("At n₁ = %(at_rpm)s min⁻¹")
    )
    return fill(str(text), {"place": place(values), "at_rpm": values["at_rpm"]})
