"""An immutable snapshot of the catalogue, laid out as arrays over all profiles."""

import copy
import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from drives.engine.arrays import Bands, Floats, Ints, Ragged
from drives.engine.duty import Duty
from drives.engine.machines import MACHINES, Machine
from drives.engine.motors import Motor, usual_motor
from drives.engine.pulleys import PulleyTable
from drives.engine.ranges import AVAILABILITY, ON_REQUEST, Article, BandTable, Profile, Pulley
from drives.engine.tables import PowerTables, WedgeLengthFactors

# The most belts or ribs that a check takes.
MOST_BELTS = 60
# Ours: a drive with less has a drawback, unless the operator sets another.
MINIMUM_RESERVE_PCT = 5
STANDARD_DIAMETERS_MM = (
    63, 67, 71, 75, 80, 85, 90, 95, 100, 106, 112, 118, 125, 132, 140, 150, 160, 170,
    180, 190, 200, 212, 224, 236, 250, 265, 280, 300, 315, 335, 355, 375, 400, 425, 450, 475,
    500, 560, 630, 710, 800, 900, 1000, 1120, 1250, 1400, 1600, 1800, 2000,
)  # fmt: skip

Worked = TypeVar("Worked")


class Catalogue:
    def __init__(
        self,
        profiles: Sequence[Profile],
        pulleys: Sequence[Pulley],
        version: str = "",
        article: Callable[[str], Article | None] = lambda designation: None,
        motors: Sequence[Motor] = (),
        currency: Callable[[], str | None] = lambda: "EUR",
        machines: Mapping[str, Machine] = MACHINES,
        minimum_reserve_pct: float = MINIMUM_RESERVE_PCT,
    ) -> None:
        self.machines, self.minimum_reserve_pct = machines, minimum_reserve_pct
        self.profiles, self.version = tuple(profiles), version
        # Finds the operator's article by a part's designation.
        self.article = article
        self.motors = tuple(motors)
        # Finds the currency of most prices, which is None if there are no prices.
        self.currency = currency
        # Told which designations will be asked for, so that they can be read at once.
        self.expect: Callable[[Iterable[str]], None] = lambda designations: None
        self.index = {profile.slug: index for index, profile in enumerate(profiles)}
        self.pulleys = PulleyTable(pulleys, [profile.pulley_system for profile in profiles])
        self.options = Options(profiles, self.pulleys)
        self._columns: dict[str, Floats] = {}
        self._bands: dict[str, Bands] = {}

        self.ratings = PowerTables([profile.ratings for profile in profiles])
        self.supplements = PowerTables([profile.supplements for profile in profiles])
        self.length_factors = Bands(profile.length_factors for profile in profiles)
        self.wedge_length_factors = WedgeLengthFactors(profiles)
        self.takeups = Bands(profile.takeups for profile in profiles)
        self.fitting_travels = Bands(profile.fitting_travels for profile in profiles)
        self.tension_limits = Bands(map(_tension_limits, profiles))

        lengths = [profile.kind.searched_lengths(profile) for profile in profiles]
        self.lengths = Ragged(lengths)
        self.length_availability: Ints = np.array(
            [
                AVAILABILITY.index(profile.length(length).availability)
                for profile, own in zip(profiles, lengths, strict=True)
                for length in own
            ],
            np.intp,
        )
        self.best_availability: Ints = np.full(len(profiles), ON_REQUEST)
        np.minimum.at(self.best_availability, self.lengths.owner, self.length_availability)
        self.sizes = Ragged(self._sizes(profile, special=False) for profile in profiles)
        self.special_sizes = Ragged(self._sizes(profile, special=True) for profile in profiles)
        self.has_pulley_range = np.array(
            [bool(self.pulleys.by_system[profile.pulley_system]) for profile in profiles]
        )

    def priced(
        self,
        version: str,
        article: Callable[[str], Article | None],
        currency: Callable[[], str | None],
        expect: Callable[[Iterable[str]], None],
    ) -> "Catalogue":
        """The same ranges with other articles. The arrays are shared."""
        other = copy.copy(self)
        other.version, other.article = version, article
        other.currency, other.expect = currency, expect
        return other

    def __getitem__(self, slug: str) -> Profile:
        return self.profiles[self.index[slug]]

    def motor_for(self, duty: Duty) -> Motor | None:
        return usual_motor(self.motors, duty)

    def column(self, name: str, of: Callable[[Profile], float | None] | None = None) -> Floats:
        """An attribute of every profile, NaN where it has none; or what `of` derives from it."""
        if name not in self._columns:
            values = [of(profile) if of else getattr(profile, name) for profile in self.profiles]
            self._columns[name] = np.array(values, float)
        return self._columns[name]

    def bands(self, name: str, of: Callable[[Profile], BandTable]) -> Bands:
        """A table of every profile that only one method reads."""
        if name not in self._bands:
            self._bands[name] = Bands(map(of, self.profiles))
        return self._bands[name]

    def _sizes(self, profile: Profile, special: bool) -> list[float]:
        """The tooth counts or diameters that a search tries."""
        listed = {pulley.size for pulley in self.pulleys.by_system[profile.pulley_system]}
        sizes = profile.kind.searched_sizes(profile, listed, special)
        return sorted(size for size in sizes if size >= profile.min_size)


class Memo(Generic[Worked]):
    """What was worked out from the ranges in use, whatever the prices. The last used are kept."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._latest: tuple[object, dict[Hashable, Worked]] = None, {}

    def __call__(self, catalogue: Catalogue, key: Hashable, work: Callable[[], Worked]) -> Worked:
        # Threads may share this. At worst, one of them does its work twice.
        owner, known = self._latest
        known = known if owner is catalogue.options else {}
        worked = known[key] if key in known else work()
        others = [entry for entry in known.items() if entry[0] != key]
        self._latest = catalogue.options, dict([*others, (key, worked)][-self._size :])
        return worked


class Option(NamedTuple):
    """One width of a belt, or one number of belts or ribs."""

    breadth: float
    # What the rating is multiplied by, and the pull that may cap it.
    factor: float
    force_limit_n: float
    # The breadth that its pulleys are listed under, and the face of one made to order.
    pulley_breadth: float
    face_mm: float
    # How much of the shaft the drive takes.
    width_mm: float
    # Whether a search offers it.
    standard: bool


class Options:
    """Every `Option` of every profile, as columns.

    The last row is blank, so that the number -1 pads the rows of `searched`.
    """

    def __init__(self, profiles: Sequence[Profile], pulleys: PulleyTable) -> None:
        self.number: dict[tuple[int, float], int] = {}
        rows: list[Option] = []
        masses_kg_m = []
        searched = defaultdict(list)
        for index, profile in enumerate(profiles):
            for option in profile.kind.options(profile, pulleys.by_system[profile.pulley_system]):
                self.number[index, option.breadth] = len(rows)
                if option.standard:
                    searched[index].append(len(rows))
                rows.append(option)
                masses_kg_m.append(profile.rating_method.span_mass_kg_m(profile, option.breadth))
        table = np.array([*rows, [np.nan] * 6 + [0]]).T.copy()
        self.breadth, self.factor, self.force_limit_n, self.pulley_breadth = table[:4]
        self.mass_kg_m: Floats = np.array([*masses_kg_m, np.nan])
        self.face_mm, self.width_mm, self.standard = table[4], table[5], table[6] > 0
        self.searched = np.full((len(profiles), max(map(len, searched.values()), default=1)), -1)
        for index, numbers in searched.items():
            self.searched[index, : len(numbers)] = numbers
        self.highest_factor: Floats = np.fmax.reduce(self.factor[self.searched], axis=1)


def _tension_limits(profile: Profile) -> list[tuple[float, float]]:
    """The run-in guide values; the last also holds for larger pulleys."""
    bands = [(up_to, run_in) for up_to, _, run_in in profile.guide_tensions]
    return [*bands, (math.inf, bands[-1][1] if bands else profile.tension_limit_n or math.inf)]
