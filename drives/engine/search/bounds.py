"""What the shortest belt on a pair of pulleys says of all longer ones, so that few need rating.

On the same pulleys a longer belt has more wrap, more room and fewer bends, and no lower length
factor. So if the shortest passes, all pass, on the same width or a narrower one.
"""

from itertools import pairwise

import numpy as np

from drives.engine.arrays import NOISE, Bools
from drives.engine.assortment import Catalogue
from drives.engine.duty import Duty
from drives.engine.ranges import Profile
from drives.engine.rating.batch import OVERSIZED
from drives.engine.search.merits import Merits
from drives.engine.search.ranking import Bounds, Passed


def hold_for(duty: Duty) -> bool:
    """A limit on the shaft load may be broken by a longer belt alone."""
    return not any(end.shaft_load_max_n for end in duty.ends.values())


def _rises(profile: Profile) -> bool:
    factors = [factor for _, factor in profile.length_factors]
    longest_mm = max((one.length_mm for one in profile.lengths), default=0)
    covered = not profile.toothed or not factors or profile.length_factors[-1][0] >= longest_mm
    rising = all(one <= other for one, other in pairwise(factors))
    return covered and rising and (profile.length_slope or 0) >= 0


def rises(catalogue: Catalogue) -> Bools:
    """For each profile. Where an operator's length factors fall or end early, nothing follows."""
    return catalogue.column("rises", _rises) > 0


def all_longer_pass(shortest: Passed) -> Bools:
    drives = shortest.drives
    return rises(drives.catalogue)[drives.profile[shortest.index]]


def of_longer(shortest: Passed) -> Bounds:
    """For each of these drives, scores that no longer belt on its pulleys can beat."""
    drives, pairs, catalogue = shortest.drives, shortest.drives.pairs, shortest.drives.catalogue
    pair = drives.pair[shortest.index]
    cell = pair * pairs.option.shape[1] + pairs.hopeful.argmax(axis=1)[pair]
    narrowest = pairs.option.take(cell)
    # Where no longer belt could be narrower, the pulleys stay what they are.
    settled = narrowest == drives.option[shortest.index]

    factor, cap_kw = catalogue.options.factor[narrowest], pairs.power_cap_kw.take(cell)
    least_kw = np.minimum(drives.unit_kw[shortest.index] * factor, cap_kw)
    most_kw = np.minimum(pairs.most_unit_kw()[pair] * (1 + NOISE) * factor, cap_kw)
    warnings = (least_kw > OVERSIZED * pairs.design_power_kw[pair]).astype(float)
    for mask in pairs.warnings.values():
        warnings += mask[pair]

    merits = Merits(pairs, pair, cell)
    # A wider belt may have reserve, and pulleys that take the motor's shaft. It mends no other.
    on_these_pulleys = pairs.drawbacks.take(cell) + merits.little_reserve(most_kw)
    on_any = pairs.small_pulley[pair].astype(float) + pairs.overhang.take(cell)
    belt = catalogue.best_availability[merits.profile]
    return Bounds(
        warnings=warnings,
        unsuited=merits.unsuited,
        drawbacks=np.where(settled, on_these_pulleys, on_any)
        + merits.many_belts
        + merits.second_choice,
        availability=np.maximum(belt, settled * pairs.availability.take(cell)).astype(float),
        weighted_cost=merits.weighted_cost,
        cost=merits.cost,
        profile=merits.profile,
    )
