"""Timing belts: pulleys by their teeth, one belt by its width, and no slip."""

import math
from collections.abc import Iterator, Sequence
from typing import cast

from drives.engine.answer import Availability, Details, Traits, Values
from drives.engine.arrays import band
from drives.engine.catalogue import Option
from drives.engine.duty import Drive, Duty
from drives.engine.kinds.base import Kind, PulleyCost, Size
from drives.engine.kinds.timing.delta_chain import DeltaChain
from drives.engine.kinds.timing.inch import Inch
from drives.engine.kinds.timing.layout import TimingLayout
from drives.engine.kinds.timing.omega import Omega
from drives.engine.kinds.timing.per_tooth import PerTooth
from drives.engine.kinds.timing.pulleys import ToothedSeating, balancing
from drives.engine.kinds.timing.tooth_force import ToothForce
from drives.engine.pulleys import CAST_IRON_MAX_M_S
from drives.engine.ranges import Profile, Pulley
from drives.engine.rating.figures import Wheel
from drives.engine.records import NOTE, Finding, Part

# The permitted error in shaft parallelism by belt width: optibelt OMEGA, „Montage und Wartung“.
MISALIGNMENT_DEG = ((25, 1), (50, 0.5), (100, 0.25), (math.inf, 0.15))
_TRAITS: Traits = {
    "kind": "timing",
    "size_field": "teeth",
    "breadth_field": "belt_width_mm",
    "breadth": "width",
    "diameter": "pitch",
    "pulley": "toothed",
    "section": "flat",
    "tension_of": "whole",
    "idler_side": "outside",
    "slips": False,
    "runs_in": False,
}


class TimingBelts(Kind):
    name = "timing"
    methods = (Omega(), DeltaChain(), PerTooth(), Inch(), ToothForce())
    families = {"timing": _TRAITS}
    seating = ToothedSeating()
    layout = TimingLayout()

    size_field = "teeth"
    breadth_field = "belt_width_mm"
    machine_class = "timing"
    slip = 0
    guide_diameter_factor = 27
    same_centers_share = 0.02
    any_size = False
    fast_m_s = CAST_IRON_MAX_M_S
    width_of = "belt"

    suits = {"no_slip": 0, "energy": 0}
    always_picked = True
    costed_breadth = 10
    pulley_cost = PulleyCost(5, 13, 1.2)

    def teeth(self, size: Size) -> Size:
        return size

    def mm_per_size(self, profile: Profile) -> float:
        """d = z·t/π."""
        return (profile.pitch_mm or math.nan) / math.pi

    def least_size(self, profile: Profile) -> float | None:
        return profile.min_teeth

    def searched_sizes(self, profile: Profile, listed: set[float], special: bool) -> set[float]:
        usual = cast(Omega, profile.rating_method).usual_teeth(profile)
        if special:
            return set(range(1, int(max([*listed, *usual], default=0)) + 1))
        return listed or set(usual)

    def any_length(self, profile: Profile) -> bool:
        return not profile.lengths and bool(profile.length_max_mm)

    def belt_teeth(self, profile: Profile, length_mm: float) -> int:
        return round(length_mm / (profile.pitch_mm or 1))

    def made_lengths(self, profile: Profile, length_mm: float) -> tuple[float, ...]:
        pitch_mm = profile.pitch_mm or 1
        teeth = math.floor(length_mm / pitch_mm)
        return round(teeth * pitch_mm, 6), round((teeth + 1) * pitch_mm, 6)

    def searched_lengths(self, profile: Profile) -> list[float]:
        if not (self.any_length(profile) and profile.pitch_mm and profile.length_max_mm):
            return super().searched_lengths(profile)
        fewest = math.ceil((profile.length_min_mm or profile.pitch_mm) / profile.pitch_mm)
        most = math.floor(profile.length_max_mm / profile.pitch_mm)
        return [teeth * profile.pitch_mm for teeth in range(fewest, most + 1)]

    def options(self, profile: Profile, pulleys: Sequence[Pulley]) -> list[Option]:
        """A belt runs on the narrowest pulleys of its system that are wide enough."""
        faces = {pulley.breadth: pulley.face_width_mm for pulley in pulleys}
        options = []
        for width in profile.widths:
            own_mm, limit_n = width.width_mm, width.force_limit_n or math.inf
            fitting = min((breadth for breadth in faces if breadth >= own_mm), default=own_mm)
            face_mm = faces.get(fitting) or width.pulley_face_mm or math.ceil(1.1 * own_mm + 4)
            standard = width.standard and not width.retired
            options.append(
                Option(own_mm, width.factor, limit_n, fitting, face_mm, own_mm, standard)
            )
        return options

    def sufficient_breadth(
        self, profile: Profile, unit_kw: float, design_kw: float, cap_m_s: float | None
    ) -> float | None:
        for width in profile.widths:
            cap_kw = (width.force_limit_n or math.inf) * (cap_m_s or math.inf) / 1000
            carries = min(unit_kw * width.factor, cap_kw) >= design_kw
            if carries and width.standard and not width.retired:
                return width.width_mm
        return None

    def request_fields(self, drive: Drive) -> dict[str, float]:
        return {
            "belt_width_mm": drive.breadth,
            "driver_teeth": int(drive.driver_size),
            "driven_teeth": int(drive.driven_size),
        }

    def belt_parts(
        self, profile: Profile, length_mm: float, breadth: float, fabric: bool
    ) -> list[Part]:
        name = profile.belt_name(length_mm, breadth)
        if fabric and profile.fabric_option:
            name += f" {profile.fabric_option}"
        width = profile.width(breadth)
        listed = width is not None and width.standard and not width.retired
        availability: Availability = profile.availability(length_mm) if listed else "on_request"
        teeth = self.belt_teeth(profile, length_mm)
        return [Part("belt", name, availability, details={"belt_teeth": teeth})]

    def made_pulley(self, profile: Profile, size: float, breadth: float) -> tuple[str, Details]:
        return profile.pulley_name(size, breadth), {"material": "steel", "flanges": 2}

    def misalignment_deg(self, breadth: float | None) -> float | None:
        return float(band(MISALIGNMENT_DEG, breadth)) if breadth else None

    def balancing(
        self, profile: Profile, wheels: Sequence[Wheel], speed_m_s: float
    ) -> Values | None:
        return balancing(profile, wheels, speed_m_s)

    def suitability(
        self, profile: Profile, duty: Duty, breadth: float, speed_m_s: float
    ) -> Iterator[Finding]:
        """Ours: it cannot slip in a jam."""
        if duty.has_shocks:
            yield Finding("shocks", NOTE, {})

    def efficiency_class(self, profile: Profile) -> str:
        return "timing"
