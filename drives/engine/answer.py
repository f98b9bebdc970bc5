"""The shape of a design's answer: plain dictionaries, as JSON holds them.

A figure is unrounded, in the unit that ends its name, and None where it cannot be had. The text in
an `Annotated` goes into the API's schema. A key that an earlier release did not store is
`NotRequired`: read it with `get`.
"""

from math import isfinite
from typing import Annotated, Literal, NotRequired, TypedDict

from drives.engine.comparison import Conversion

Figure = float | None
Availability = Literal["stock", "non_stock", "on_request"]
Severity = Literal["error", "warning", "note"]
Family = Annotated[str, "What a user filters by, such as `timing`, `wedge` or `banded`"]
SizeField = Literal["teeth", "diameter_mm"]
BreadthField = Literal["belt_width_mm", "belt_count"]
ToothForm = Literal["curved", "trapezoidal"]
PartKind = Literal["belt", "pulley", "bush", "idler", "other"]
Role = Literal["driver", "driven", "idler"]
Rotation = Literal["cw", "ccw"]
Reason = Literal["recommended", "timing", "v_belt", "ribbed", "lowest_shaft_load", "lowest_price"]
InLayout = Annotated[int | None, "In a layout, the pulley's number"]


def known(figure: float | None) -> Figure:
    """The engine's NaN and infinity as JSON's null."""
    return figure if figure is not None and isfinite(figure) else None


def whole_number(figure: float) -> int | None:
    """The same for a count, rounded down."""
    return int(figure) if isfinite(figure) else None


class Values(TypedDict, total=False):
    """What findings say in figures. Each has those that its words need."""

    # Where, and why
    role: Role
    pulley: int
    next: int
    other: int
    other_next: int
    cause: str
    kind: str
    part: str
    # A machine that was found by a text
    text: str
    name_en: str
    name_de: str
    # Power and speed
    rated_kw: float
    design_kw: float
    given: float
    tabled: float
    factor: Figure
    rpm: float
    limit_rpm: float
    at_rpm: Annotated[float, "In a speed range, the driver's speed, unless it is the nominal one"]
    taken_kw: float
    driver_kw: float
    motor_kw: Figure
    speed_m_s: float
    limit_m_s: Figure
    rate_hz: float
    limit_hz: float
    # Forces
    load_n: float
    limit_n: Figure
    tension_n: float
    residual_n: float
    lowest_n: float
    highest_n: Figure
    # Pulleys and shafts
    toothed: bool
    size: float
    teeth: Figure
    diameter_mm: float
    guide_mm: float
    root_mm: float
    minimum_teeth: Figure
    cure_mm: Figure
    cure_teeth: Figure
    flanged: int
    pulleys: int
    shaft_mm: Figure
    shaft_length_mm: float
    frame: str
    bore_type: str
    bush: str
    nearest_mm: Figure
    # Geometry
    center_mm: Figure
    length_mm: float
    path_mm: float
    span_mm: float
    width_mm: Figure
    x_mm: float
    y_mm: float
    wrap_deg: float
    limit_deg: float
    low_mm: float
    high_mm: float
    from_mm: float
    limit_mm: Figure
    minimum_mm: float
    needed_mm: float
    possible_mm: float
    # Against the drive that is replaced
    old_rpm: float
    old_load_n: float
    change_pct: float
    # The belt, its surroundings and its order
    belt_count: Figure
    count: int
    limit: int
    minimum: float
    needed: int
    designation: str
    stock_lengths: bool
    antistatic: str
    material: str
    exposure: list[str]
    oil: str
    low_c: Figure
    high_c: Figure
    ambient_c: float
    limit_c: float


class BareFinding(TypedDict):
    code: str
    severity: Severity
    values: Values


class Check(TypedDict):
    code: str
    actual: Figure
    limit: Figure
    unit: str
    utilisation: Annotated[Figure, "Above 1, the limit is broken"]
    bound: Literal["max", "min"]
    role: str
    pulley: NotRequired[InLayout]


class Details(TypedDict, total=False):
    """What else the buyer or the fitter needs to know of a part."""

    belt_teeth: int
    ribs: Annotated[int, "Of a ribbed belt"]
    effective_mm: float
    inch_number: Annotated[str, "Of a classical V-belt: the 42 of B 42"]
    inside_mm: float
    datum_mm: float
    band_set: list[int]
    matched_set: bool
    colour_class: Annotated[bool, "Whether a matched set must be of one colour class"]
    minimum_order: int
    in_multiples: bool
    material: str
    style: str
    flanges: int
    flat: bool
    made_to_order: bool
    bore_mm: Figure
    pilot_bore_mm: Figure
    max_bore_mm: Figure
    tightening_torque_nm: float
    shallow_keyway: bool
    open_bore_mm: list[Figure]
    pulleys: Annotated[list[int], "In a layout, the numbers of the pulleys"]


class BarePart(TypedDict):
    kind: PartKind
    designation: str
    availability: Availability
    quantity: int
    roles: list[str]
    details: Details
    kept: NotRequired[Annotated[bool, "It is there already, and has no price"]]


class Cell(TypedDict):
    rpm: float
    size: Figure
    value: Figure


class StepExtras(TypedDict, total=False):
    cells: Annotated[list[Cell], "The cells of the rating table that were read"]
    load_class: str
    pulley: InLayout
    at_rpm: Annotated[float, "In a speed range, the driver's speed, unless it is the nominal one"]


class Step(StepExtras):
    key: str
    symbol: str
    formula: Annotated[str, "Empty if the result is read from a table"]
    values: dict[str, Figure]
    result: Figure
    unit: str
    source: str


class Assumption(TypedDict):
    code: str
    ours: Annotated[bool, "Whether the rule is Beltwright's and not a handbook's"]


class Correction(TypedDict):
    table: str
    item: str
    rpm: Figure
    size: Figure
    printed: str
    used: str
    reason_en: str
    reason_de: str


class Setting(TypedDict):
    tension_n: Figure
    frequency_hz: Figure
    test_force_n: Figure
    deflection_mm: Figure
    measured_length_mm: float
    length_addition_mm: Figure
    gauge: str | None
    meter_probes: list[str]


class Tension(TypedDict):
    new: Setting
    run_in: Setting


class Point(TypedDict):
    """A drive at one speed of its range."""

    driver_rpm: float
    driven_rpm: Figure
    belt_speed_m_s: float
    power_kw: float
    service_factor: float
    design_power_kw: float
    rated_power_kw: Figure
    utilisation: Figure
    static_tension_n: Annotated[Figure, "What this point alone would need"]
    governs: Annotated[bool, "It has the lowest margin, and gives the design its powers"]
    sets_tension: bool


class Motor(TypedDict):
    """The usual motor for the duty. Its radial loads are guide values."""

    poles: int
    up_to_kw: float
    frame: str
    shaft_mm: float
    shaft_length_mm: float
    lowest_radial_n: float
    highest_radial_n: Figure


class Wheel(TypedDict):
    """What is known of a pulley, wherever it stands."""

    role: Role
    teeth: int | None
    pitch_diameter_mm: float
    outside_diameter_mm: float
    flange_diameter_mm: Figure
    face_width_mm: float
    overall_width_mm: Figure
    mass_kg: Figure
    shaft_mm: Figure
    rpm: float
    torque_nm: float


class PulleyInLayout(TypedDict, total=False):
    number: int
    kind: str
    rotation: Rotation
    power_kw: float
    design_power_kw: Figure
    rated_power_kw: Figure
    utilisation: Figure
    static_shaft_load_deg: Annotated[Figure, "Anticlockwise from the x axis"]
    running_shaft_load_deg: Figure


class Pulley(Wheel, PulleyInLayout):
    side: Literal["inside", "outside"]
    x_mm: Figure
    y_mm: float
    rated_torque_nm: Figure
    wrap_angle_deg: Figure
    span_mm: Annotated[Figure, "The span that leaves this pulley"]
    teeth_in_mesh: int | None
    static_shaft_load_n: Figure
    running_shaft_load_n: Figure


class Span(TypedDict):
    from_pulley: int
    to_pulley: int
    length_mm: float
    side: Literal["slack", "tight", "between"]
    running_force_n: Figure
    frequency_hz: Figure
    initial_frequency_hz: Figure


class Movable(TypedDict):
    """A layout's movable pulley, and the two ends between which it can set the length."""

    pulley: int
    mount: Literal["pivot", "slide"]
    angle_deg: float
    orientation: int | None
    pivot: list[float] | None
    arm_mm: Figure
    shortest_path_mm: Figure
    longest_path_mm: Figure
    shortest_position: list[float] | None
    longest_position: list[float] | None


class Belt(TypedDict):
    """A length near a layout's path, and where the movable pulley stands for it."""

    belt_length_mm: float
    designation: str
    availability: Availability
    difference_mm: Figure
    reachable: Annotated[bool | None, "Null without a movable pulley"]
    x_mm: Figure
    y_mm: Figure
    shift_mm: Figure
    arm_angle_deg: Figure
    fitting_travel_mm: Annotated[Figure, "Null if the travel does not suffice"]
    fitting_position: list[float] | None
    takeup_mm: Figure
    takeup_position: list[float] | None


class OfLayout(TypedDict, total=False):
    """The keys that a design has if its `kind` is `layout`."""

    path_length_mm: Figure
    rotation: Rotation
    orientation: int | None
    spans: list[Span]
    governing_pulley: Annotated[int | None, "The number of the one with least reserve"]
    measured_span: Annotated[int | None, "The number of the span that `tension` is for"]
    movable: Movable | None
    belts: list[Belt]


class Identity(TypedDict):
    """The fields of a `check_drive` request that name a drive."""

    profile: str
    belt_length_mm: Figure
    belt_width_mm: Figure
    belt_count: int | None
    driver_teeth: int | None
    driven_teeth: int | None
    driver_diameter_mm: float
    driven_diameter_mm: Figure


class Traits(TypedDict):
    """What a reader needs to know of the belt's kind. Look words and shapes up by these."""

    kind: Annotated[str, "The kind of belt, such as `timing` or `v_belt`"]
    size_field: Annotated[SizeField, "What follows `driver_` and `driven_` in a pulley's size"]
    breadth_field: BreadthField
    breadth: Annotated[Literal["width", "belts", "ribs"], "What that field measures or counts"]
    diameter: Annotated[
        Literal["pitch", "rated", "effective"], "Which diameter `pitch_diameter_mm` is"
    ]
    pulley: Literal["toothed", "grooved"]
    section: Annotated[Literal["flat", "wedges", "bands", "ribs"], "The belt, cut across"]
    tension_of: Annotated[
        Literal["whole", "belt", "rib"], "Whether a tension is of the whole belt, or of each"
    ]
    idler_side: Annotated[Literal["inside", "outside"], "Where an idler is best put"]
    slips: bool
    runs_in: Annotated[bool, "Whether a new belt is set tighter, and tensioned again later"]


class Teeth(TypedDict):
    """Of a toothed belt."""

    form: ToothForm
    pitch_mm: float
    height_mm: float
    double_sided: bool


class About(TypedDict):
    profile: str
    profile_name: str
    family: Family
    traits: Traits
    method: str
    handbook: str
    maker: NotRequired[Annotated[str, "Of the belt; empty if its rating is no maker's"]]
    belt_height_mm: float
    belt_teeth: NotRequired[Teeth | None]
    groove_pitch_mm: NotRequired[Figure]


class Figures(Identity, About, OfLayout):
    """All of a design that needs no words."""

    kind: Literal["drive", "layout"]
    ok: Annotated[bool, "False if a finding is an error"]
    designation: str
    availability: Availability
    width_mm: float
    power_kw: float
    driver_rpm: float
    driven_rpm: Figure
    small_rpm: float
    ratio: Figure
    speed_deviation_pct: Figure
    belt_speed_m_s: float
    center_mm: Figure
    center_deviation_mm: Figure
    center_tolerance_mm: Figure
    wrap_angle_deg: Annotated[Figure, "On the small pulley"]
    span_mm: Figure
    teeth_in_mesh: int | None
    service_factor: float
    design_power_kw: float
    rated_power_kw: Figure
    actual_service_factor: Annotated[Figure, "Rated power over power"]
    utilisation: Figure
    effective_pull_n: float
    static_tension_n: Annotated[Figure, "For each span and belt, run in"]
    initial_tension_n: Figure
    static_shaft_load_n: Figure
    running_shaft_load_n: Figure
    highest_shaft_load_n: Figure
    frequency_hz: Figure
    test_force_n: Figure
    deflection_mm: Figure
    takeup_mm: Figure
    fitting_travel_mm: Figure
    misalignment_deg: Figure
    tension: Tension | None
    points: Annotated[list[Point], "Of a speed range, the slowest first. Empty without one"]
    motor: NotRequired[Motor | None]
    conversion: NotRequired[Annotated[Conversion, "Only if it replaces another drive"]]
    pulleys: list[Pulley]
    checks: list[Check]
    steps: list[Step]
    assumptions: list[Assumption]
    corrections: Annotated[list[Correction], "Misprints that this design meets"]
    catalog_version: str


class BareAnswer(Figures):
    """What the engine gives. The service adds words and prices, and makes it an `Answer`."""

    findings: list[BareFinding]
    parts: list[BarePart]
