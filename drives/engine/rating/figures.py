"""One drive out of a batch, as plain numbers."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from drives.engine.answer import Role
from drives.engine.duty import SIDES, Drive, torque_nm
from drives.engine.lazy import cached_property
from drives.engine.motors import Motor
from drives.engine.ranges import Profile, Pulley
from drives.engine.rating.batch import Drives
from drives.engine.rating.pairs import PulleyPairs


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


class Figures:
    """Any figure of `Drives` or `PulleyPairs` reads as an attribute: `figures.center_mm`.

    The batch must have one pair and one option for each drive. A figure that cannot be had is NaN.
    """

    option: int
    small_pulley: bool
    overhang: bool
    length_mm: float
    center_mm: float
    approximate_center_mm: float
    clearance_mm: float
    wrap_angle_deg: float
    span_mm: float
    breadth: float
    width_mm: float
    mass_kg_m: float
    small_size: float
    small_mm: float
    large_mm: float
    guide_diameter_mm: float
    ratio: float
    driven_rpm: float
    small_rpm: float
    speed_deviation_pct: float
    belt_speed_m_s: float
    peak_ratio: float
    tabled_factor: float
    table_service_factor: float
    service_factor: float
    design_power_kw: float
    table_kw: float
    unit_kw: float
    power_cap_kw: float
    rated_power_kw: float
    length_factor: float
    static_tension_n: float
    initial_tension_n: float
    static_shaft_load_n: float
    running_shaft_load_n: float
    bearing_load_n: float
    highest_shaft_load_n: float
    frequency_hz: float
    test_force_n: float
    deflection_mm: float
    takeup_mm: float
    fitting_travel_mm: float
    # Timing belts
    base_factor: float
    speed_up_factor: float
    start_stop_factor: float
    teeth_in_mesh: float
    mesh_factor: float
    effective_pull_n: float
    flanged_pulleys: int
    delta_chain: bool
    force_limited: bool
    # Wedge belts
    supplement_kw: float
    wrap_factor: float
    flex_rate_hz: float
    flex_limit_hz: float
    high_tension: bool
    tension_limit_n: float

    def __init__(self, drives: Drives[PulleyPairs], index: int, drive: Drive) -> None:
        self.drives, self.index, self.drive = drives, index, drive
        self.catalogue, self.duty = drives.catalogue, drives.duty
        self.profile: Profile = self.catalogue[drive.profile]
        self.motor: Motor | None = drives.pairs.motor

    # Hidden from the type checker, so that it takes only the names above.
    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> float:
            drives = self.__dict__.get("drives")
            of_drives = drives is None or name in vars(drives) or hasattr(type(drives), name)
            owner = drives if of_drives else drives.pairs
            value = self.__dict__[name] = getattr(owner, name).item(self.index)
            return value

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
        )

    @cached_property
    def cells(self) -> list[tuple[float, float]]:
        """The (speed, size) of the rating cells used."""
        return self.drives.pairs.reading.cells(self.index)

    @property
    def recommended_centers_mm(self) -> tuple[float, float]:
        low, high = self.drives.pairs.recommended_centers_mm()
        return low.item(self.index), high.item(self.index)
