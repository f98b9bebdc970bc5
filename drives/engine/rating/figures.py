"""One drive out of a batch, as plain numbers."""

from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from drives.engine import answer
from drives.engine.answer import Role
from drives.engine.duty import SIDES, Drive, torque_nm
from drives.engine.lazy import cached_property
from drives.engine.motors import Motor
from drives.engine.ranges import Profile, Pulley
from drives.engine.rating.batch import Drives
from drives.engine.rating.pairs import PulleyPairs

Value = TypeVar("Value")


@dataclass(frozen=True)
class Wheel:
    """A pulley in its place. `diameter_mm` is the one that the method rates on."""

    role: Role
    size: float
    diameter_mm: float
    outside_mm: float
    root_mm: float
    envelope_mm: float
    face_mm: float
    flanged: bool
    # The belt width or the grooves that the pulley is made for.
    breadth: float
    rpm: float
    torque_nm: float
    shaft_mm: float | None
    # None for a pulley made to order.
    listed: Pulley | None
    # The listed pulley that would serve in its place, but for its bore.
    passed_over: Pulley | None = None
    teeth: float | None = None

    @property
    def cast_iron(self) -> bool:
        return self.listed is not None and self.listed.material == "cast_iron"

    def as_dict(self) -> answer.Wheel:
        """What every answer says of a pulley, wherever it stands."""
        listed = self.listed
        return {
            "role": self.role,
            "teeth": int(self.teeth) if self.teeth else None,
            "pitch_diameter_mm": self.diameter_mm,
            "outside_diameter_mm": self.outside_mm,
            "flange_diameter_mm": self.envelope_mm if self.flanged else None,
            "face_width_mm": self.face_mm,
            "overall_width_mm": listed.overall_width_mm if listed else None,
            "mass_kg": listed.mass_kg if listed else None,
            "shaft_mm": self.shaft_mm,
            "rpm": self.rpm,
            "torque_nm": self.torque_nm,
        }


class Read(Generic[Value]):
    """One drive's value in the array of the same name that its `Drives` have, or else their pairs.

    It is read when first asked for, so that no array is computed in vain.
    """

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, figures: "Figures | None", owner: type) -> Value:
        if figures is None:
            return self  # type: ignore[return-value]
        drives, name = figures.drives, self._name
        batch = drives if name in vars(drives) or hasattr(type(drives), name) else drives.pairs
        value: Value = getattr(batch, name).item(figures.index)
        vars(figures)[name] = value
        return value


class Figures:
    """The figures of `Drives` and `PulleyPairs` for one drive: `figures.center_mm`.

    The batch must have one pair and one option for each drive. A figure that cannot be had is NaN.
    """

    option = Read[int]()
    small_pulley = Read[bool]()
    overhang = Read[bool]()
    length_mm = Read[float]()
    center_mm = Read[float]()
    approximate_center_mm = Read[float]()
    wanted_center_mm = Read[float]()
    clearance_mm = Read[float]()
    wrap_angle_deg = Read[float]()
    span_mm = Read[float]()
    breadth = Read[float]()
    width_mm = Read[float]()
    mass_kg_m = Read[float]()
    small_size = Read[float]()
    small_mm = Read[float]()
    large_mm = Read[float]()
    guide_diameter_mm = Read[float]()
    ratio = Read[float]()
    driven_rpm = Read[float]()
    small_rpm = Read[float]()
    speed_deviation_pct = Read[float]()
    belt_speed_m_s = Read[float]()
    taken_kw = Read[float]()
    faster_than_before = Read[bool]()
    peak_ratio = Read[float]()
    tabled_factor = Read[float]()
    table_service_factor = Read[float]()
    service_factor = Read[float]()
    design_power_kw = Read[float]()
    table_kw = Read[float]()
    unit_kw = Read[float]()
    power_cap_kw = Read[float]()
    rated_power_kw = Read[float]()
    length_factor = Read[float]()
    static_tension_n = Read[float]()
    initial_tension_n = Read[float]()
    static_shaft_load_n = Read[float]()
    running_shaft_load_n = Read[float]()
    bearing_load_n = Read[float]()
    highest_shaft_load_n = Read[float]()
    frequency_hz = Read[float]()
    test_force_n = Read[float]()
    deflection_mm = Read[float]()
    takeup_mm = Read[float]()
    fitting_travel_mm = Read[float]()
    teeth_in_mesh = Read[float]()
    flanged_pulleys = Read[int]()
    force_limited = Read[bool]()
    # Only timing belts have these,
    base_factor = Read[float]()
    speed_up_factor = Read[float]()
    start_stop_factor = Read[float]()
    mesh_factor = Read[float]()
    effective_pull_n = Read[float]()
    delta_chain = Read[bool]()
    # and only V-belts these. A further kind reads its own with `own`.
    supplement_kw = Read[float]()
    wrap_factor = Read[float]()
    flex_rate_hz = Read[float]()
    flex_limit_hz = Read[float]()
    high_tension = Read[bool]()
    tension_limit_n = Read[float]()

    def __init__(self, drives: Drives[PulleyPairs], index: int, drive: Drive) -> None:
        self.drives, self.index, self.drive = drives, index, drive
        self.catalogue, self.duty = drives.catalogue, drives.duty
        self.profile: Profile = self.catalogue[drive.profile]
        self.motor: Motor | None = drives.pairs.motor

    def own(self, of_batch: NDArray[np.generic]) -> float:
        """This drive's value in an array of its `Drives` or of their pairs."""
        return of_batch.item(self.index)

    @cached_property
    def wheels(self) -> tuple[Wheel, ...]:
        return tuple(self._wheel(side) for side in SIDES)

    @property
    def small_wheel(self) -> Wheel:
        return min(self.wheels, key=lambda wheel: wheel.size)

    def _wheel(self, side: Role) -> Wheel:
        seats, at = self.drives.pairs.seats[side], self.index
        row, passed_over = seats.row.item(at), seats.passed_over.item(at)
        rpm = self.duty.driver_rpm if side == "driver" else self.driven_rpm
        return Wheel(
            side,
            seats.size.item(at),
            seats.diameter_mm.item(at),
            seats.outside_mm.item(at),
            seats.root_mm.item(at),
            seats.envelope_mm.item(at),
            seats.face_mm.item(at),
            seats.flanged.item(at),
            self.catalogue.options.pulley_breadth.item(self.option),
            rpm,
            torque_nm(self.duty.power_kw, rpm),
            self.duty.ends[side].shaft_mm,
            self.catalogue.pulleys.rows[row] if row >= 0 else None,
            self.catalogue.pulleys.rows[passed_over] if passed_over >= 0 else None,
            self.profile.kind.teeth(seats.size.item(at)),
        )

    @cached_property
    def steps(self) -> list[answer.Step]:
        return self.profile.rating_method.steps(self)

    @cached_property
    def cells(self) -> list[tuple[float, float]]:
        """The (speed, size) of the rating cells used."""
        return self.drives.pairs.reading.cells(self.index)

    @property
    def recommended_centers_mm(self) -> tuple[float, float]:
        low, high = self.drives.pairs.recommended_centers_mm()
        return low.item(self.index), high.item(self.index)
