"""What a kind of belt and a rating method must declare. The defaults add nothing of their own."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeVar

from drives.engine.answer import (
    BreadthField,
    Details,
    Family,
    SizeField,
    Step,
    ToothForm,
    Traits,
    Values,
)
from drives.engine.arrays import Floats
from drives.engine.catalogue import Option
from drives.engine.duty import Drive, Duty
from drives.engine.kinds.layout_rules import LayoutRules
from drives.engine.ranges import Profile, Pulley
from drives.engine.rating.batch import MethodPairs
from drives.engine.rating.figures import Figures, Wheel
from drives.engine.rating.seats import Seating
from drives.engine.records import Assumption, Check, Finding, Part

Size = TypeVar("Size", float, Floats)


class Method(ABC):
    """One handbook's way to rate and tension a belt. Profiles name it in their `method`."""

    name: str
    # Its formulae over arrays. Methods that share this class are searched in one batch.
    pairs: type[MethodPairs]
    # False if its rating table has one column for pulleys of all sizes.
    rates_by_size = True
    # The first fitting's tension over the run-in one.
    first_fitting = 1.0
    # The shape of its belts' teeth, and the newer one that a drive with them may be changed to.
    tooth_form: ToothForm | None = None
    succeeded_by: ToothForm | None = None

    def is_ordinary(self, profile: Profile) -> bool:
        """Whether the belt is made to a standard, so that it may stand for any make's."""
        return False

    def most_unit_kw(self, profile: Profile) -> float:
        """No less than `Drives.unit_kw` on any pulleys, so that a search can skip the weak."""
        cell_kw = max(profile.ratings.values(), default=0)
        cell_kw += max(profile.supplements.values(), default=0)
        closed_form = 1 + abs(profile.length_slope or 0) * math.log(1000)
        return cell_kw * max((factor for _, factor in profile.length_factors), default=closed_form)

    def rises_with_length(self, profile: Profile) -> bool:
        """Whether a longer belt on the same pulleys never carries less. A search relies on it."""
        factors = (factor for _, factor in profile.length_factors)
        rising = all(shorter <= longer for shorter, longer in pairwise(factors))
        return rising and (profile.length_slope or 0) >= 0

    @abstractmethod
    def steps(self, f: Figures) -> list[Step]:
        """The calculation written out, each step with its source."""

    @abstractmethod
    def checks(self, f: Figures) -> Iterator[Check]:
        """How much of the method's own limits a drive uses."""

    @abstractmethod
    def finding_values(self, f: Figures, code: str) -> Values:
        """The figures of an error or warning that only this method's `pairs` raise."""

    def missing_factor(self, f: Figures) -> Values | None:
        """Why a drive is not rated, if that is for another table than the ratings."""
        return None

    def notes(self, f: Figures) -> Iterable[Finding]:
        return ()

    def service_assumptions(self, duty: Duty) -> Iterable[Assumption]:
        """What the tabled service factor rests on."""
        return ()

    def belt_assumptions(self, profile: Profile) -> Iterable[Assumption]:
        """What holds for a belt whatever pulleys it runs on."""
        return ()

    def drive_assumptions(self, f: Figures) -> Iterable[Assumption]:
        return ()

    def span_mass_kg_m(self, profile: Profile, breadth: float | None) -> float:
        """Of as much belt as a span's tension is given for."""
        return profile.mass_kg_m * (breadth or math.nan)

    def deflection_test(
        self, profile: Profile, tension_n: float, span_mm: float
    ) -> tuple[float, float] | None:
        """The force in N to press a span with, and how far it should give in mm."""
        return None


class PulleyCost(NamedTuple):
    """A pulley's guide cost is each + by_face·D·F + by_disc·D², with D and F in 100 mm."""

    each: float
    by_face: float
    by_disc: float


class Kind(ABC):
    """Belts that sit on their pulleys in the same way, and are sized and ordered alike."""

    # Also the reason of the pick that shows its best drive.
    name: str
    methods: tuple[Method, ...]
    # What a user filters by, each with the traits that its answers carry.
    families: Mapping[Family, Traits]
    seating: Seating
    layout: LayoutRules

    # The ends of the request fields for a pulley's size, and the field for the belt's breadth.
    size_field: SizeField
    breadth_field: BreadthField
    # Which of a driven machine's load classes it goes by: `timing` or `wedge`.
    machine_class: str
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
    # Whose width is the drive's: the `belt` or the `pulley`.
    width_of: str

    # For the recommended order: its place, from 0, among the kinds that suit each concern. The
    # concerns are `shocks` and the priorities `no_slip`, `quiet` and `energy`.
    suits: Mapping[str, int] = {}
    # Whether its best drive is a pick even where the kind does not suit.
    always_picked = False
    # The breadth that a profile's guide cost of a metre is for.
    costed_breadth = 1
    pulley_cost: PulleyCost

    def family(self, profile: Profile) -> Family:
        return next(iter(self.families))

    def load_class(self, duty: Duty) -> str:
        """The driven machine's class in this kind's tables of service factors."""
        return duty.load_class_in(self.machine_class)

    # Sizes

    def teeth(self, size: Size) -> Size | None:
        """The teeth of a pulley of this size, or None if it has none."""
        return None

    def mm_per_size(self, profile: Profile) -> float:
        """What turns a pulley's size into the diameter that it is rated and laid out on."""
        return 1

    def pitch_addition(self, profile: Profile) -> float:
        """What is added to a size before the ratio and the belt speed are taken from it."""
        return 0

    @abstractmethod
    def least_size(self, profile: Profile) -> float | None:
        """The smallest pulley, if the handbook prints one."""

    @abstractmethod
    def searched_sizes(self, profile: Profile, listed: set[float], special: bool) -> set[float]:
        """The sizes that a search tries, with or without pulleys made to order."""

    def any_length(self, profile: Profile) -> bool:
        """Whether the belt is made in every whole number of teeth, and not from a list."""
        return False

    def belt_teeth(self, profile: Profile, length_mm: float) -> int | None:
        """The teeth of the belt nearest to this length, or None if it has none."""
        return None

    def made_lengths(self, profile: Profile, length_mm: float) -> tuple[float, ...]:
        """The lengths next below and above that can be made, listed or not. Nothing if any can."""
        return ()

    def searched_lengths(self, profile: Profile) -> list[float]:
        return [length.length_mm for length in profile.lengths]

    @abstractmethod
    def options(self, profile: Profile, pulleys: Sequence[Pulley]) -> list[Option]:
        """Every breadth that a check takes, narrowest first. `pulleys` are those of its system."""

    def least_breadth(self, profile: Profile) -> int:
        return 1

    @abstractmethod
    def sufficient_breadth(
        self, profile: Profile, unit_kw: float, design_kw: float, cap_m_s: float | None
    ) -> float | None:
        """The least standard breadth that would carry the design power.

        `cap_m_s` is the belt speed, where a width's permitted force caps its rating.
        """

    @abstractmethod
    def request_fields(self, drive: Drive) -> dict[str, float]:
        """The breadth and the pulleys' sizes as a `check_drive` request names them."""

    # Parts

    @abstractmethod
    def belt_parts(
        self, profile: Profile, length_mm: float, breadth: float, fabric: bool
    ) -> list[Part]:
        """The belts of one drive, as they are ordered."""

    @abstractmethod
    def made_pulley(self, profile: Profile, size: float, breadth: float) -> tuple[str, Details]:
        """The name of a pulley made to order, and what its order must say."""

    def listed_pulley(self, pulley: Pulley) -> Details:
        """What the parts list says of a pulley from the catalogue."""
        return {"material": pulley.material, "style": pulley.style, "flanges": pulley.flanges}

    def runs_on(self, profile: Profile, old: Profile, wheels: Sequence[Wheel]) -> bool:
        """Whether a belt can take the place of another on its pulleys."""
        return profile.pulley_system == old.pulley_system

    # Fitting and running

    def tensioned_belts(self, breadth: float) -> float:
        """How many times the stated tension a whole span carries."""
        return 1

    @abstractmethod
    def misalignment_deg(self, breadth: float | None) -> float | None:
        """The permitted error in the shafts' parallelism."""

    def gauge(self, profile: Profile, tension_n: float) -> str | None:
        """The tension gauge that can measure this belt, if there is one."""
        return None

    @abstractmethod
    def balancing(
        self, profile: Profile, wheels: Sequence[Wheel], speed_m_s: float
    ) -> Values | None:
        """How the pulleys must be balanced, if they must."""

    @abstractmethod
    def suitability(
        self, profile: Profile, duty: Duty, breadth: float, speed_m_s: float
    ) -> Iterator[Finding]:
        """Notes on whether this kind suits the machine."""

    @abstractmethod
    def efficiency_class(self, profile: Profile) -> str:
        """Whose efficiency a conversion takes for it: `timing`, `cogged` or `wrapped`."""
