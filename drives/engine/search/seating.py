"""The pulleys for all sizes that a search tries, chosen once and kept for the next search."""

import numpy as np

from drives.engine.arrays import Floats, Ints
from drives.engine.catalogue import Memo
from drives.engine.pulleys import Needs
from drives.engine.rating.pairs import PulleyPairs
from drives.engine.rating.seats import Seats

_kept: Memo[Seats] = Memo(48)


def seats_of(pairs: PulleyPairs, needs: Needs, profile: Ints, size: Floats, row: Ints) -> Seats:
    """The seats of pairs whose pulleys are these rows of a list of profiles and sizes.

    What a search asks of them is copied from the seats of the whole list, and not worked out again.
    """
    key = needs, pairs.duty.special_pulleys, profile.tobytes(), size.tobytes()
    known = _kept(pairs.catalogue, key, lambda: _of_every_size(pairs, needs, profile, size))
    rows = row + len(size) * (pairs.top_speed_m_s > pairs.kind.fast_m_s)
    seats = Seats(pairs, size[row], needs)
    seats.row = known.row.take(rows, axis=0)
    seats.in_range = known.in_range.take(rows, axis=0)
    seats.envelope_mm = known.envelope_mm.take(rows, axis=0)
    seats.flanged = known.flanged.take(rows, axis=0)
    seats.takes_usual_shaft = known.takes_usual_shaft.take(rows, axis=0)
    seats.availability = known.availability.take(rows, axis=0)
    seats.errors = {code: mask.take(rows, axis=0) for code, mask in known.errors.items()}
    return seats


def _of_every_size(pairs: PulleyPairs, needs: Needs, profile: Ints, size: Floats) -> Seats:
    """Of the belt speed, only the side of its limit matters: all sizes slow, and then all fast."""
    profiles, sizes = np.tile(profile, 2), np.tile(size, 2)
    option = pairs.catalogue.options.searched[profiles, : pairs.option.shape[1]]
    alike = type(pairs)(pairs.catalogue, pairs.duty, profiles, sizes, sizes, option)
    alike.top_speed_m_s = np.repeat([0, np.inf], len(size))
    return Seats(alike, sizes, needs)
