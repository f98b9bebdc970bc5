"""Which variant of a V-pulley serves."""

import numpy as np

from drives.engine.arrays import Bools, Ints
from drives.engine.rating.seats import Seating, Seats


class GroovedSeating(Seating):
    def best(self, seats: Seats, slot: Ints) -> tuple[Ints, Bools]:
        """Some grooves are deep enough for classical belts only, and no stock pulley runs fast."""
        classical, verdicts = seats.of_profile("classical") > 0, seats.verdicts
        row = np.where(classical, verdicts.best_slow[slot], verdicts.best_wedge[slot])
        return row, (seats.table.classical_only[row] & ~classical) | seats.fast
