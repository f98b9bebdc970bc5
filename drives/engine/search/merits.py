"""What the recommended order weighs beyond a drive's findings. All of it is ours."""

import numpy as np

from drives.engine import kinds
from drives.engine.arrays import NOISE, Bools, Floats, Ints
from drives.engine.catalogue import Catalogue
from drives.engine.duty import Duty
from drives.engine.lazy import cached_property
from drives.engine.machines import MOST_SINGLE_BELTS, SLOW_BELT_M_S
from drives.engine.ranges import Profile
from drives.engine.rating.batch import Drives
from drives.engine.rating.pairs import PulleyPairs

_DECADES = 10.0 ** np.arange(-3, 12)


def concern(duty: Duty) -> str:
    """What decides on the kind of belt: the priority, or `shocks` in the place of `usual`."""
    if duty.must_not_slip:
        return "no_slip"
    return "shocks" if duty.priority == "usual" and duty.has_shocks else duty.priority


def suiting_kinds(duty: Duty) -> tuple[str, ...]:
    """By name, the best first. Where there is none, any kind suits."""
    deciding = concern(duty)
    if deciding == "usual" and duty.machine and duty.machine.usual_kind:
        return (duty.machine.usual_kind,)
    places = {kind.name: kind.suits[deciding] for kind in kinds.KINDS if deciding in kind.suits}
    return tuple(sorted(places, key=places.__getitem__))


def cost_per_m(catalogue: Catalogue, profile: Profile) -> float:
    """Its own, or that of a profile in its section, or else of the nearest in size."""

    def distance(other: Profile) -> tuple[float, ...]:
        own_mm, other_mm = (one.pitch_mm or one.height_mm for one in (profile, other))
        return (
            other.kind is not profile.kind,
            other.family != profile.family,
            other.section != profile.section,
            abs(other_mm - own_mm),
            not other.first_choice,
        )

    if profile.cost_per_m:
        return profile.cost_per_m
    costed = (other for other in catalogue.profiles if other.cost_per_m)
    return min(costed, key=distance, default=profile).cost_per_m or 1


class Merits:
    """Of some pulley pairs of a batch, each with one width or count of belts.

    `cell` numbers that option in the pairs' table of options. No figure depends on the belt's
    length, so each holds for all drives on those pulleys.
    """

    def __init__(self, pairs: PulleyPairs, pair: Ints, cell: Ints) -> None:
        self.pairs, self.pair, self.cell = pairs, pair, cell
        self.catalogue, self.duty = pairs.catalogue, pairs.duty
        self.profile = pairs.profile[pair]

    @classmethod
    def of(cls, drives: Drives[PulleyPairs], index: Ints) -> "Merits":
        return cls(drives.pairs, drives.pair[index], drives.cell[index])

    @cached_property
    def breadth(self) -> Floats:
        return self.catalogue.options.breadth[self.pairs.option.take(self.cell)]

    @cached_property
    def too_slow(self) -> Bools:
        slips = self.catalogue.column("slips")[self.profile] > 0
        return slips & (self.pairs.belt_speed_m_s[self.pair] < SLOW_BELT_M_S)

    @cached_property
    def unsuited(self) -> Ints:
        """0 for the kind of belt that suits best, and more for each that suits less.

        A belt that is too slow suits less than one that is only unusual, unless there are shocks.
        """
        suiting, kind = suiting_kinds(self.duty), self.pairs.kind.name
        place = suiting.index(kind) if kind in suiting else len(suiting)
        last = len(suiting) + (concern(self.duty) != "shocks")
        return np.where(self.too_slow, last, place)

    @cached_property
    def many_belts(self) -> Bools:
        most = 1 if self.duty.has_shocks else MOST_SINGLE_BELTS
        return (self.breadth > most) & (self.catalogue.column("single_belts")[self.profile] > 0)

    @cached_property
    def second_choice(self) -> Bools:
        quietest = self.duty.priority == "quiet" and self.pairs.kind.suits.get("quiet") == 0
        if quietest or self.duty.priority == "compact":
            return np.zeros(len(self.pair), bool)
        return self.catalogue.column("first_choice")[self.profile] < 1

    def little_reserve(self, rated_kw: Floats) -> Bools:
        least = (1 + self.catalogue.minimum_reserve_pct / 100) * (1 - NOISE)
        return rated_kw < least * self.pairs.design_power_kw[self.pair]

    def drawbacks(self, rated_kw: Floats) -> dict[str, Ints | Bools]:
        """How many of each sort."""
        return {
            "motor": self.pairs.drawbacks.take(self.cell),
            "reserve": self.little_reserve(rated_kw),
            "many_belts": self.many_belts,
            "second_choice": self.second_choice,
        }

    @cached_property
    def bulk(self) -> Floats:
        """(d1² + d2²) × width."""
        return self.pairs.squares_mm2[self.pair] * self.pairs.option_width_mm.take(self.cell)

    @cached_property
    def guide_cost(self) -> Floats:
        """The belt and both pulleys, in units of a metre of SPZ.

        The belt is costed at the wanted centres, so that all lengths on a pair cost the same.
        """
        pairs, pair, catalogue = self.pairs, self.pair, self.catalogue
        per_m = catalogue.column("guide_cost_per_m", lambda one: cost_per_m(catalogue, one))
        both_mm = (pairs.large_mm + pairs.small_mm)[pair]
        length_m = (2 * pairs.wanted_center_mm[pair] + np.pi / 2 * both_mm) / 1000
        each, by_face, by_disc = pairs.kind.pulley_cost
        belt = per_m[self.profile] * self.breadth / pairs.kind.costed_breadth * length_m
        faces = both_mm * pairs.option_width_mm.take(self.cell) / 100**2
        return belt + 2 * each + by_face * faces + by_disc * pairs.squares_mm2[pair] / 100**2

    @cached_property
    def _unrounded_cost(self) -> Floats:
        return self.bulk if self.duty.priority == "compact" else self.guide_cost

    @property
    def cost(self) -> Floats:
        """The guide cost; the bulk, where a compact drive matters most."""
        return self._rounded(self._unrounded_cost)

    @property
    def weighted_cost(self) -> Floats:
        """What a pulley saves by being under its guide diameter, the bearings pay for."""
        pairs = self.pairs
        weight = pairs.cost_weight
        if self.duty.priority != "compact":
            weight = np.maximum(pairs.guide_diameter_mm / pairs.small_mm, 1) ** 2
        return self._rounded(self._unrounded_cost * weight[self.pair])

    def _rounded(self, cost: Floats) -> Floats:
        """A guide cost has three significant digits, like the figures that it is made of."""
        if self.duty.priority != "compact":
            scale = _DECADES[_DECADES.searchsorted(cost, "right") - 1]
            cost = np.round(cost / scale, 2) * scale
        return np.round(cost, 3)
