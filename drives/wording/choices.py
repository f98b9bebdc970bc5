"""The choices of a request's fields, by name."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from drives.wording.kinds import of_all

DRIVER_MACHINES = {
    "electric_motor": _("Electric motor"),
    "servo_motor": _("Servo or stepper motor"),
    "fast_turbine": _("High-speed turbine"),
    "engine_many_cylinders": _("Piston engine, many cylinders"),
    "hydraulic_motor": _("Hydraulic motor"),
    "slow_turbine": _("Low-speed turbine"),
    "engine_few_cylinders": _("Piston engine, few cylinders"),
}
# For fields that are read without a catalogue. The catalogue has more machines, and their names.
DRIVEN_MACHINES = {
    "instrument": _("Instrument"),
    "office_machine": _("Office machine"),
    "belt_conveyor_light": _("Belt conveyor, light goods"),
    "belt_conveyor_heavy": _("Belt conveyor, heavy goods"),
    "fan": _("Fan"),
    "centrifugal_pump": _("Centrifugal pump"),
    "centrifugal_compressor": _("Centrifugal compressor"),
    "printing_machine": _("Printing machine"),
    "packaging_machine": _("Packaging machine"),
    "kitchen_machine": _("Kitchen machine"),
    "generator": _("Generator"),
    "textile_machine": _("Textile machine"),
    "paper_machine": _("Paper machine"),
    "mixer": _("Mixer"),
    "machine_tool": _("Machine tool"),
    "press": _("Press"),
    "vibrating_screen": _("Vibrating screen"),
    "screw_conveyor": _("Screw conveyor"),
    "bucket_conveyor": _("Bucket conveyor"),
    "woodworking_machine": _("Woodworking machine"),
    "eccentric_drive": _("Eccentric drive"),
    "piston_pump": _("Piston pump"),
    "piston_compressor": _("Piston compressor"),
    "extruder": _("Extruder"),
    "mill": _("Mill"),
    "calender": _("Calender"),
    "hoist": _("Hoist"),
    "crusher": _("Crusher"),
}
LOAD_CLASSES = {
    "light": pgettext_lazy("load", "light"),
    "medium": pgettext_lazy("load", "medium"),
    "heavy": pgettext_lazy("load", "heavy"),
    "very_heavy": pgettext_lazy("load", "very heavy"),
}
DRIVER_CLASSES = {"uniform": _("uniform"), "non_uniform": _("non-uniform")}
START_METHODS = {
    "direct": _("direct on line"),
    "star_delta": _("star-delta"),
    "soft_starter": _("soft starter"),
    "inverter": _("inverter"),
    "clutch": _("clutch"),
}
PRIORITIES = {
    "usual": _("what is usual on the machine"),
    "no_slip": _("no slip"),
    "quiet": _("quiet running"),
    "energy": _("saving energy"),
    "compact": _("a compact drive"),
}
STARTS = {"loaded": _("under load"), "idle": _("without load")}
LOAD_PATTERNS = {"constant": _("constant"), "pulsating": _("pulsating"), "shock": _("with shocks")}
SHAFT_POSITIONS = {
    "horizontal": _("horizontal"),
    "vertical": _("vertical"),
    "inclined": _("inclined"),
}
IDLERS = {"none": _("no idler"), "inside": _("inside"), "outside": _("outside, on the back")}
IDLER_KINDS = {"toothed": _("toothed or grooved"), "flat": _("flat")}
IDLER_SPANS = {"slack": _("slack side"), "tight": _("tight side")}
IDLER_MOUNTS = {"movable": _("movable (sprung)"), "fixed": _("fixed")}
EXPOSURES = {"oil": _("Oil"), "water": _("Water"), "acid": _("Acid"), "dust": _("Dust")}
BORE_TYPES = {"any": _("either"), "plain": _("plain bore"), "taper": _("taper bush")}
FAMILIES = of_all(lambda words: words.families)
SORTS = {
    "recommended": _("Recommended"),
    "price": _("Price"),
    "width": _("Width"),
    "diameter": _("Large pulley"),
    "length": _("Belt length"),
    "center": _("Nearest the wanted centres"),
    "speed_error": _("Speed error"),
    "shaft_load": _("Shaft load"),
    "reserve": _("Reserve"),
}
