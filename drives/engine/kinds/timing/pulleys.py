"""Toothed pulleys: which variant serves, what is made to order, and how it is balanced."""

from collections.abc import Sequence

import numpy as np

from drives.engine.answer import Values
from drives.engine.arrays import Bools, Floats, Ints
from drives.engine.ranges import Profile
from drives.engine.rating.figures import Wheel
from drives.engine.rating.seats import Seating, Seats

BALANCE_DYNAMICALLY_M_S = 30


class ToothedSeating(Seating):
    def best(self, seats: Seats, slot: Ints) -> tuple[Ints, Bools]:
        """Cast iron does not serve at speed."""
        row = np.where(seats.fast, seats.verdicts.best_fast[slot], seats.verdicts.best_slow[slot])
        return row, seats.table.cast_iron[row] & seats.fast

    def may_be_made(self, seats: Seats) -> bool:
        return seats.special

    def in_range(self, seats: Seats) -> Bools:
        return seats.listed | ~seats.catalogue.has_pulley_range[seats.profile]

    def made_envelope_mm(self, seats: Seats) -> Floats:
        """Flanges made to order stand one belt height over the pitch line."""
        return seats.diameter_mm + 2 * seats.of_profile("height_mm")

    def depth_mm(self, seats: Seats) -> Floats:
        return seats.of_profile("tooth_height_mm")

    def flanged(self, seats: Seats) -> Bools:
        return seats.table.flanged[seats.row]

    def errors(self, seats: Seats) -> dict[str, Bools]:
        return {"cast_iron_speed": seats.table.cast_iron[seats.row] & seats.fast}


def balancing(profile: Profile, wheels: Sequence[Wheel], speed_m_s: float) -> Values | None:
    if speed_m_s > BALANCE_DYNAMICALLY_M_S:
        return {"kind": "dynamic"}
    residuals_n = [_static_balance_n(profile, wheel.size) for wheel in wheels if wheel.cast_iron]
    return {"kind": "static", "residual_n": min(residuals_n)} if residuals_n else None


def _static_balance_n(profile: Profile, teeth: float) -> float:
    """optibelt OMEGA, „Auswuchten“."""
    pitch_mm = profile.pitch_mm or 0
    if pitch_mm <= 3:
        return 0.04
    return 0.08 if pitch_mm <= 5 or teeth <= (130 if pitch_mm <= 8 else 72) else 0.16
