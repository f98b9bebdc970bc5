"""The shape of a drive's comparison with the one that it replaces: `conversion` in an answer."""

from typing import Annotated, Literal, NotRequired, TypedDict

# What a replacement changes.
Change = Literal["same_belts", "other_belts", "other_pulleys", "timing", "other_speed"]


class Running(TypedDict):
    """How a drive runs, the old one or the new."""

    profile_name: str
    designation: str
    ok: bool
    other_make: Annotated[bool, "The belts are only rated as those named"]
    driver_diameter_mm: float
    driven_diameter_mm: float
    belt_count: int | None
    center_mm: float | None
    driven_rpm: Annotated[float, "With a V-belt's slip"]
    reserve_pct: Annotated[float | None, "By how much the rated power exceeds the design power"]
    highest_shaft_load_n: float | None
    efficiency_pct: float
    family: NotRequired[str]
    rating_origin: NotRequired[Annotated[str, "`own`, or whose rating gives the reserve"]]
    rated_as: NotRequired[str]
    # Only a change of speed has these. Its `driven_rpm` is without slip.
    driver_teeth: NotRequired[int | None]
    driven_teeth: NotRequired[int | None]
    power_kw: NotRequired[Annotated[float, "The driver's"]]
    taken_kw: NotRequired[Annotated[float | None, "What the machine takes at the top speed"]]


class Saving(TypedDict):
    """An estimate for one year. What is negative costs more."""

    kwh: Annotated[float, "Against the old belts in service: `by_belt_kwh` plus `by_speed_kwh`"]
    by_belt_kwh: float
    by_speed_kwh: float
    low_kwh: Annotated[float, "Against the old drive with new belts at their best"]
    high_kwh: Annotated[float, "Against the old drive with new belts at their worst"]
    amount: Annotated[float, "`kwh` in money"]
    currency: str


class Basis(TypedDict):
    """The values that were used, whether entered or not."""

    center_min_mm: float
    center_max_mm: float
    hours_per_year: float
    load_share_pct: float
    motor_efficiency_pct: float
    electricity_price: float
    currency: str
    speed_exponent: Annotated[int, "The machine's power rises with this power of its speed"]


class Conversion(TypedDict):
    kind: Change
    old: Running
    new: Running
    speed_change_pct: float
    shaft_load_change_pct: float | None
    saving: Annotated[Saving | None, "Null for a change of like for like"]
    basis: Basis
