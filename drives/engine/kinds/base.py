"""What a kind of belt and a rating method must declare."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import TypeVar

from drives.engine.answer import BreadthField, Family, SizeField, Traits
from drives.engine.arrays import Floats
from drives.engine.duty import Drive, Duty
from drives.engine.ranges import Profile
from drives.engine.rating.batch import MethodPairs

Size = TypeVar("Size", float, Floats)


class Method(ABC):
    """One handbook's way to rate a belt. Profiles name it in their `method`."""

    name: str
    # Its formulae over arrays. Methods that share this class are searched in one batch.
    pairs: type[MethodPairs]

    def most_unit_kw(self, profile: Profile) -> float:
        """No less than `Drives.unit_kw` on any pulleys, so that a search can skip the weak."""
        cell_kw = max(profile.ratings.values(), default=0)
        cell_kw += max(profile.supplements.values(), default=0)
        closed_form = 1 + abs(profile.length_slope or 0) * math.log(1000)
        return cell_kw * max((factor for _, factor in profile.length_factors), default=closed_form)


class Kind(ABC):
    """Belts that sit on their pulleys in the same way, and are sized and ordered alike."""

    # Also the reason of the pick that shows its best drive.
    name: str
    methods: tuple[Method, ...]
    # What a user filters by, each with the traits that its answers carry.
    families: Mapping[Family, Traits]

    # The ends of the request fields for a pulley's size, and the field for the belt's breadth.
    size_field: SizeField
    breadth_field: BreadthField
    # The share by which a well-tensioned belt runs below its pulleys' ratio.
    slip: float
    # A small pulley's guide diameter in mm is this times the cube root of its torque in Nm.
    guide_diameter_factor: float
    # Centres that differ by this share count as the same, since the slide takes it up.
    same_centers_share: float
    # Whether a pulley of any size is made as a matter of course, and not only as a special.
    any_size: bool
    # Above this belt speed other pulleys are chosen than below it.
    fast_m_s: float

    def family(self, profile: Profile) -> Family:
        return next(iter(self.families))

    @abstractmethod
    def load_class(self, duty: Duty) -> str:
        """The driven machine's class in this kind's tables of service factors."""

    def teeth(self, size: Size) -> Size | None:
        """The teeth of a pulley of this size, or None if it has none."""
        return None

    def mm_per_size(self, profile: Profile) -> float:
        """What turns a pulley's size into the diameter that it is rated and laid out on."""
        return 1

    def pitch_addition(self, profile: Profile) -> float:
        """What is added to a size before the ratio and the belt speed are taken from it."""
        return 0

    def least_size(self, profile: Profile) -> float | None:
        """The smallest pulley, if the handbook prints one."""
        return profile.min_diameter_mm

    def any_length(self, profile: Profile) -> bool:
        """Whether the belt is made in every whole number of teeth, and not from a list."""
        return False

    def request_fields(self, drive: Drive) -> dict[str, float]:
        """The breadth and the pulleys' sizes as a `check_drive` request names them."""
        return {
            "belt_count": int(drive.breadth),
            "driver_diameter_mm": drive.driver_size,
            "driven_diameter_mm": drive.driven_size,
        }
