"""What the shortest and the longest belt on two pulleys say of all others, so that few need rating.

On the same pulleys a longer belt has more wrap, more room and fewer bends, and no lower length
factor. So if the shortest passes, all pass, on the same width or a narrower one. And its total
tension is no higher, so the shaft load rises no faster than the sine of half the wrap.
"""

import numpy as np

from drives.engine.arrays import NOISE, Bools, Floats
from drives.engine.catalogue import Catalogue
from drives.engine.duty import Duty
from drives.engine.rating.batch import OVERSIZED
from drives.engine.search.merits import Merits
from drives.engine.search.ranking import Bounds, Passed, comparable_prices, grade_of


def hold_for(duty: Duty) -> bool:
    """A limit on the shaft load may be broken by a longer belt alone."""
    return not any(end.shaft_load_max_n for end in duty.ends.values())


def rises(catalogue: Catalogue) -> Bools:
    """For each profile. Where an operator's length factors fall or end early, nothing follows."""
    return catalogue.column("rises", lambda one: one.rating_method.rises_with_length(one)) > 0


def all_longer_pass(shortest: Passed) -> Bools:
    drives = shortest.drives
    return rises(drives.catalogue)[drives.profile[shortest.index]]


def of_longer(
    shortest: Passed, longest_mm: Floats | None = None, least_price: Floats | None = None
) -> Bounds:
    """For each of these drives, scores that no longer belt on its pulleys can beat.

    `longest_mm` is the longest belt to consider for each; without it, the profile's longest.
    """
    drives, index, catalogue = shortest.drives, shortest.index, shortest.drives.catalogue
    pairs, pair = drives.pairs, drives.pair[index]
    if longest_mm is None:
        longest_mm = catalogue.lengths.values[catalogue.lengths.stop[pairs.profile[pair]] - 1]
    longest = type(drives)(pairs, pair, longest_mm)
    merits = Merits.of(longest, np.arange(len(pair)))
    cell = merits.cell
    # Where even the longest belt is no narrower, the pulleys stay what they are.
    settled = longest.option == drives.option[index]

    least_kw = drives.unit_kw[index] * catalogue.options.factor[longest.option]
    least_kw = np.minimum(least_kw, pairs.power_cap_kw.take(cell))
    warnings = (least_kw > OVERSIZED * longest.design_power_kw).astype(np.intp)
    for mask in pairs.warnings.values():
        warnings += mask[pair]

    # A wider belt may have reserve, and pulleys that take the motor's shaft. It mends no other.
    on_these = pairs.drawbacks.take(cell) + merits.little_reserve(longest.rated_power_kw)
    on_any = pairs.small_pulley[pair].astype(np.intp) + pairs.overhang.take(cell)
    drawbacks = np.where(settled, on_these, on_any) + merits.many_belts + merits.second_choice
    belt = catalogue.best_availability[merits.profile]
    availability = np.maximum(belt, settled * pairs.availability.take(cell))

    # The span over the centre distance is the sine of half the wrap.
    sines = (drives.span_mm / drives.center_mm)[index] / (longest.span_mm / longest.center_mm)
    return Bounds(
        grade=grade_of(warnings, merits.unsuited, drawbacks, availability),
        weighted_cost=merits.weighted_cost,
        cost=merits.cost,
        shaft_load_n=np.round(longest.highest_shaft_load_n * sines * (1 - NOISE), 6),
        profile=merits.profile,
        price=comparable_prices(least_price, len(pair)),
    )
