"""What the kinds share that grip by friction: pulleys by diameter, and belts or ribs by number."""

import math
from abc import abstractmethod
from collections.abc import Container, Iterator, Sequence

from drives.engine.answer import Details, Values
from drives.engine.catalogue import MOST_BELTS, STANDARD_DIAMETERS_MM, Option
from drives.engine.duty import Drive, Duty
from drives.engine.kinds.base import Kind, PulleyCost
from drives.engine.machines import SLOW_BELT_M_S
from drives.engine.ranges import Profile, Pulley
from drives.engine.rating.figures import Wheel
from drives.engine.records import NOTE, Finding

# Ours: by so much a well-tensioned belt runs below its pulleys' ratio.
SLIP = 0.01
# Optibelt, "Installation and Maintenance Instructions", p. 2.
MISALIGNMENT_DEG = 0.5
# From these belt speeds any pulley is balanced in two planes, and a wide one.
_BALANCED_M_S, _WIDE_BALANCED_M_S = 30, 20


class FrictionBelts(Kind):
    size_field = "diameter_mm"
    breadth_field = "belt_count"
    machine_class = "wedge"
    slip = SLIP
    guide_diameter_factor = 30
    same_centers_share = 0.03
    any_size = True
    width_of = "pulley"
    pulley_cost = PulleyCost(3, 8, 0.5)

    def least_size(self, profile: Profile) -> float | None:
        return profile.min_diameter_mm

    def searched_sizes(self, profile: Profile, listed: set[float], special: bool) -> set[float]:
        return {*listed, *STANDARD_DIAMETERS_MM}

    @abstractmethod
    def searched_counts(self, profile: Profile, pulleys: Sequence[Pulley]) -> Container[int]:
        """The numbers of belts or ribs that a search offers."""

    def options(self, profile: Profile, pulleys: Sequence[Pulley]) -> list[Option]:
        """A grooved pulley's face is (z − 1)·e + 2f, after DIN 2211 and ISO 5290."""
        pitch_mm, edge_mm = profile.groove_pitch_mm or math.nan, profile.groove_edge_mm or math.nan
        searched, options = self.searched_counts(profile, pulleys), []
        for count in range(self.least_breadth(profile), MOST_BELTS + 1):
            face_mm = (count - 1) * pitch_mm + 2 * edge_mm
            options.append(
                Option(count, count, math.inf, count, face_mm, face_mm, count in searched)
            )
        return options

    def sufficient_breadth(
        self, profile: Profile, unit_kw: float, design_kw: float, cap_m_s: float | None
    ) -> float | None:
        return max(math.ceil(design_kw / unit_kw), self.least_breadth(profile))

    def request_fields(self, drive: Drive) -> dict[str, float]:
        return {
            "belt_count": int(drive.breadth),
            "driver_diameter_mm": drive.driver_size,
            "driven_diameter_mm": drive.driven_size,
        }

    def made_pulley(self, profile: Profile, size: float, breadth: float) -> tuple[str, Details]:
        return profile.pulley_name(size, breadth), {}

    def misalignment_deg(self, breadth: float | None) -> float | None:
        return MISALIGNMENT_DEG

    def balancing(
        self, profile: Profile, wheels: Sequence[Wheel], speed_m_s: float
    ) -> Values | None:
        wide = any(wheel.diameter_mm < 4 * wheel.face_mm for wheel in wheels)
        due = speed_m_s > (_WIDE_BALANCED_M_S if wide else _BALANCED_M_S)
        return {"kind": "two_planes"} if due else None

    def suitability(
        self, profile: Profile, duty: Duty, breadth: float, speed_m_s: float
    ) -> Iterator[Finding]:
        if speed_m_s < SLOW_BELT_M_S:
            yield Finding("slow_belt", NOTE, {"speed_m_s": speed_m_s, "limit_m_s": SLOW_BELT_M_S})

    def efficiency_class(self, profile: Profile) -> str:
        """A belt whose build is not stated counts as wrapped."""
        return profile.construction or "wrapped"
