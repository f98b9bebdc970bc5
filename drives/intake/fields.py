"""Every field of a request. Forms, JSON, spreadsheets, sheets and the API all read this."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Annotated, TypedDict

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from catalog import numbers as n
from catalog.numbers import Quantity
from drives.engine.catalogue import MOST_BELTS
from drives.intake import codes
from drives.wording import choices as c

FACTOR = Quantity("", 0.1, 20)
COUNT = Quantity("", 0, 100_000)
DAILY_HOURS = n.HOURS.within(0.01, 24)
LISTED = 20
MAINS_HZ = 50
DRIVER_MOTORS = {
    "standard": _("usual IEC motor"),
    "other": _("other: engine, gearmotor, own bearings"),
}


# Without `eq`, `Annotated` can hash a field on import, when its label cannot be translated yet.
@dataclass(frozen=True, eq=False)
class Field:
    """A number if it has a quantity, a choice if it has choices, a flag if its default is a bool.

    Any other is text.
    """

    label: StrOrPromise
    quantity: Quantity | None = None
    choices: Mapping[str, StrOrPromise] | None = None
    many: bool = False
    default: float | str | None = None
    max_length: int = 200
    help: StrOrPromise = ""
    # It goes on the sheet, but changes no figure.
    recorded: bool = False
    # The machine that it belongs to, where the label alone does not say.
    side: str = ""
    # For a choice that may be typed: from the text to the value and a remark on how it was read.
    read: Callable[[str], tuple[str, str]] | None = None
    # What such a field offers while it is typed in.
    suggestions: Callable[[], list[str]] = list
    # For a size that may also be typed as a part's code, such as `22 H 150`.
    code: codes.Code | None = None
    # A speed of the driver that may also be typed as an inverter's frequency, such as `35 Hz`.
    takes_hertz: bool = False

    @property
    def is_flag(self) -> bool:
        return isinstance(self.default, bool)

    @property
    def unit(self) -> str:
        return self.quantity.unit if self.quantity else ""

    @property
    def full_label(self) -> str:
        sides = {"driver": _("Driver"), "driven": _("Driven machine")}
        return f"{sides[self.side]}: {self.label}" if self.side else str(self.label)


def fields_of(keys: type) -> dict[str, Field]:
    """The fields that a TypedDict declares as `key: Annotated[type, Field(…)]`."""
    return {name: hint.__metadata__[0] for name, hint in keys.__annotations__.items()}


def both_sides(**fields: Field) -> dict[str, Field]:
    return {
        f"{side}_{name}": replace(field, side=side)
        for side in ("driver", "driven")
        for name, field in fields.items()
    }


_IN_HERTZ = _("Either end in min⁻¹, or as an inverter's frequency: 25 Hz.")
_SHAFT_MM = Field(_("Shaft diameter"), n.SHAFT)
_TEETH_MIN = Field(_("Teeth, min."), n.TEETH)
_TEETH_MAX = Field(_("Teeth, max."), n.TEETH)
_DIAMETER_MIN_MM = Field(_("Pulley diameter, min."), n.LENGTH)
_DIAMETER_MAX_MM = Field(_("Pulley diameter, max."), n.LENGTH)
_FACE_WIDTH_MAX_MM = Field(_("Pulley width, max."), n.LENGTH)
_SHAFT_LOAD_MAX_N = Field(_("Shaft load, max."), n.FORCE)


class DutyKeys(TypedDict, total=False):
    """What any drive is asked to do, whatever its pulleys."""

    power_kw: Annotated[float, Field(_("Power"), n.POWER)]
    torque_nm: Annotated[float, Field(_("Torque, in place of power"), n.TORQUE)]
    driver_rpm: Annotated[float, Field(_("Speed n₁"), n.SPEED)]
    driver_rpm_min: Annotated[
        float, Field(_("Speed n₁, min."), n.SPEED, help=_IN_HERTZ, takes_hertz=True)
    ]
    driver_rpm_max: Annotated[float, Field(_("Speed n₁, max."), n.SPEED, takes_hertz=True)]
    mains_hz: Annotated[
        float,
        Field(
            _("Mains frequency"),
            n.FREQUENCY.within(10, 1000),
            default=MAINS_HZ,
            help=_("The frequency at which the motor has its speed n₁."),
        ),
    ]
    constant_power: Annotated[bool, Field(_("Full power also below n₁"), default=False)]
    driver_machine: Annotated[str, Field(_("Kind of driver"), choices=c.DRIVER_MACHINES)]
    driver_class: Annotated[str, Field(_("Running of the driver"), choices=c.DRIVER_CLASSES)]
    driver_motor: Annotated[
        str, Field(_("Motor bearings"), choices=DRIVER_MOTORS, default="standard")
    ]
    hours_per_day: Annotated[float, Field(_("Hours a day"), DAILY_HOURS, default=8)]
    occasional_use: Annotated[bool, Field(_("Only occasional use"), default=False)]
    start_torque_ratio: Annotated[float, Field(_("Starting over nominal torque"), FACTOR)]
    start_method: Annotated[str, Field(_("Starting method"), choices=c.START_METHODS)]
    starts_per_hour: Annotated[float, Field(_("Starts an hour"), COUNT, recorded=True)]
    starts_per_day: Annotated[float, Field(_("Starts a day"), COUNT, recorded=True)]
    reversals_per_minute: Annotated[float, Field(_("Reversals a minute"), COUNT)]
    reversals_per_hour: Annotated[float, Field(_("Reversals an hour"), COUNT)]
    frequent_starts: Annotated[bool, Field(_("Frequent starts or reversing"), default=False)]
    driver_brake_torque_ratio: Annotated[float, Field(_("Braking over nominal torque"), FACTOR)]
    peak_power_kw: Annotated[
        float, Field(_("Peak power"), n.POWER.within(0.0001, 50000), side="driver")
    ]
    peak_torque_nm: Annotated[float, Field(_("Peak torque"), n.TORQUE, side="driver")]
    peak_torque_rpm: Annotated[
        float, Field(_("Peak torque occurs at"), n.SPEED, recorded=True, side="driver")
    ]
    driven_machine: Annotated[str, Field(_("Kind of machine"), choices=c.DRIVEN_MACHINES)]
    load_class: Annotated[
        str, Field(_("Load class, in place of a machine"), choices=c.LOAD_CLASSES)
    ]
    priority: Annotated[str, Field(_("What matters most"), choices=c.PRIORITIES, default="usual")]
    driven_start: Annotated[str, Field(_("Machine starts"), choices=c.STARTS, recorded=True)]
    load_pattern: Annotated[str, Field(_("Kind of load"), choices=c.LOAD_PATTERNS)]
    driven_power_kw: Annotated[float, Field(_("Power taken"), n.POWER, side="driven")]
    driven_power_rpm: Annotated[
        float,
        Field(
            _("That power is taken at"),
            n.SPEED,
            help=_("The machine's speed so far. If empty, the speed that this drive gives."),
            side="driven",
        ),
    ]
    driven_peak_power_kw: Annotated[
        float, Field(_("Peak power"), n.POWER.within(0.0001, 50000), side="driven")
    ]
    driven_peak_torque_nm: Annotated[float, Field(_("Peak torque"), n.TORQUE, side="driven")]
    driven_peak_torque_rpm: Annotated[
        float, Field(_("Peak torque occurs at"), n.SPEED, recorded=True, side="driven")
    ]
    driven_brake_torque_nm: Annotated[float, Field(_("Braking torque"), n.TORQUE, side="driven")]
    shaft_position: Annotated[str, Field(_("Position of the shafts"), choices=c.SHAFT_POSITIONS)]
    shaft_angle_deg: Annotated[
        float, Field(_("Angle of inclination"), Quantity("°", 0, 90), recorded=True)
    ]
    bore_type: Annotated[str, Field(_("Pulley bore"), choices=c.BORE_TYPES, default="any")]
    special_pulleys: Annotated[bool, Field(_("Allow pulleys made to order"), default=False)]
    idler: Annotated[str, Field(_("Idler"), choices=c.IDLERS, default="none")]
    idler_kind: Annotated[str, Field(_("Kind of idler"), choices=c.IDLER_KINDS, recorded=True)]
    idler_diameter_mm: Annotated[float, Field(_("Idler diameter"), n.LENGTH, recorded=True)]
    idler_span: Annotated[str, Field(_("The idler runs in"), choices=c.IDLER_SPANS, recorded=True)]
    idler_mount: Annotated[str, Field(_("Idler mounting"), choices=c.IDLER_MOUNTS, recorded=True)]
    ambient_min_c: Annotated[float, Field(_("Lowest temperature"), n.TEMPERATURE)]
    ambient_max_c: Annotated[float, Field(_("Highest temperature"), n.TEMPERATURE)]
    exposure: Annotated[list[str], Field(_("Exposed to"), choices=c.EXPOSURES, many=True)]
    exposure_details: Annotated[str, Field(_("Kind and amount of exposure"), recorded=True)]
    antistatic: Annotated[bool, Field(_("Must be antistatic"), default=False)]
    fabric: Annotated[bool, Field(_("Fabric on the teeth, where optional (PAZ)"), default=False)]
    service_factor: Annotated[float, Field(_("Own service factor c₂"), FACTOR.within(0.5, 20))]
    interpolate: Annotated[bool, Field(_("Interpolate in rating tables"), default=True)]
    project: Annotated[str, Field(_("Project or machine"), max_length=100, recorded=True)]
    remarks: Annotated[str, Field(_("Remarks"), max_length=500, recorded=True)]
    driver_shaft_mm: Annotated[float, replace(_SHAFT_MM, side="driver")]
    driver_teeth_min: Annotated[int, replace(_TEETH_MIN, side="driver")]
    driver_teeth_max: Annotated[int, replace(_TEETH_MAX, side="driver")]
    driver_diameter_min_mm: Annotated[float, replace(_DIAMETER_MIN_MM, side="driver")]
    driver_diameter_max_mm: Annotated[float, replace(_DIAMETER_MAX_MM, side="driver")]
    driver_face_width_max_mm: Annotated[float, replace(_FACE_WIDTH_MAX_MM, side="driver")]
    driver_shaft_load_max_n: Annotated[float, replace(_SHAFT_LOAD_MAX_N, side="driver")]
    driven_shaft_mm: Annotated[float, replace(_SHAFT_MM, side="driven")]
    driven_teeth_min: Annotated[int, replace(_TEETH_MIN, side="driven")]
    driven_teeth_max: Annotated[int, replace(_TEETH_MAX, side="driven")]
    driven_diameter_min_mm: Annotated[float, replace(_DIAMETER_MIN_MM, side="driven")]
    driven_diameter_max_mm: Annotated[float, replace(_DIAMETER_MAX_MM, side="driven")]
    driven_face_width_max_mm: Annotated[float, replace(_FACE_WIDTH_MAX_MM, side="driven")]
    driven_shaft_load_max_n: Annotated[float, replace(_SHAFT_LOAD_MAX_N, side="driven")]


DUTY = fields_of(DutyKeys)

_TEETH = Field(_("Teeth"), n.TEETH, code=codes.TEETH)
_DIAMETER_MM = Field(_("Pulley diameter"), n.LENGTH, code=codes.DIAMETER)


class PulleysKeys(TypedDict, total=False):
    driver_teeth: Annotated[int, replace(_TEETH, side="driver")]
    driver_diameter_mm: Annotated[float, replace(_DIAMETER_MM, side="driver")]
    driven_teeth: Annotated[int, replace(_TEETH, side="driven")]
    driven_diameter_mm: Annotated[float, replace(_DIAMETER_MM, side="driven")]


PULLEYS = fields_of(PulleysKeys)


class WantedKeys(TypedDict, total=False):
    driven_rpm: Annotated[float, Field(_("Speed n₂"), n.SPEED)]
    driven_rpm_tolerance_pct: Annotated[float, Field(_("Speed tolerance ±"), n.PERCENT, default=2)]
    driven_rpm_min: Annotated[float, Field(_("Speed n₂, min."), n.SPEED)]
    driven_rpm_max: Annotated[float, Field(_("Speed n₂, max."), n.SPEED)]
    ratio: Annotated[float, Field(_("Ratio i, in place of n₂"), n.RATIO)]
    ratio_min: Annotated[float, Field(_("Ratio, min."), n.RATIO)]
    ratio_max: Annotated[float, Field(_("Ratio, max."), n.RATIO)]
    center_mm: Annotated[float, Field(_("Centre distance, ±10 %"), n.CENTER)]
    center_min_mm: Annotated[float, Field(_("Centre distance, min."), n.CENTER)]
    center_max_mm: Annotated[float, Field(_("Centre distance, max."), n.CENTER)]


WANTED = fields_of(WantedKeys)


class SearchKeys(TypedDict, total=False):
    """The choices of `profile`, `profiles` and `series` are the catalogue's."""

    families: Annotated[list[str], Field(_("Belt families"), choices=c.FAMILIES, many=True)]
    series: Annotated[list[str], Field(_("Belt series"), choices={}, many=True)]
    profiles: Annotated[list[str], Field(_("Profiles"), choices={}, many=True)]
    sort: Annotated[str, Field(_("Order"), choices=c.SORTS, default="recommended")]
    limit: Annotated[
        int, Field(_("Number of designs"), Quantity("", 1, 5000, whole=True), default=LISTED)
    ]


SEARCH = fields_of(SearchKeys)


class BeltKeys(TypedDict, total=False):
    profile: Annotated[str, Field(_("Profile"), choices={})]
    belt_length_mm: Annotated[
        float, Field(_("Belt length"), n.LENGTH.within(20, 50000), code=codes.LENGTH)
    ]
    belt_width_mm: Annotated[
        float, Field(_("Belt width"), n.LENGTH.within(1, 1000), code=codes.WIDTH)
    ]
    belt_count: Annotated[int, Field(_("Belts or ribs"), Quantity("", 1, MOST_BELTS, whole=True))]


BELT = fields_of(BeltKeys)

KEPT_PULLEYS = {
    "none": _("neither pulley"),
    "both": _("both pulleys"),
    "driver": _("the driver pulley"),
    "driven": _("the driven pulley"),
}


class KeptKeys(TypedDict, total=False):
    kept_pulleys: Annotated[str, Field(_("Already there"), choices=KEPT_PULLEYS, default="none")]
    other_make: Annotated[
        bool, Field(_("The belt is of another or an unknown make"), default=False)
    ]
    measured_center_mm: Annotated[float, Field(_("Centre distance now"), n.CENTER)]


KEPT = fields_of(KeptKeys)

DESIGN = DUTY | PULLEYS | WANTED | SEARCH
CHECK = DUTY | PULLEYS | WANTED | BELT | KEPT
ALL = DESIGN | CHECK
