"""Timing belts rated per tooth in mesh, by the optibelt ALPHA FLEX data sheet.

That sheet has no service factor and no tension rule; taking OMEGA's is our rule.
"""

import math
from collections.abc import Iterator

import numpy as np

from drives.engine.arrays import Bools, Floats, Ints
from drives.engine.kinds.timing.formulae import TimingDrives, TimingPairs
from drives.engine.kinds.timing.omega import Omega
from drives.engine.lazy import cached_property
from drives.engine.ranges import Profile
from drives.engine.rating import steps
from drives.engine.rating.figures import Figures
from drives.engine.rating.steps import Steps
from drives.engine.records import Assumption
from drives.engine.tables import Reading

MOST_TEETH_COUNTED = 12


def specific_force_n_mm(specific_w_mm: float, rpm: float, pitch_mm: float) -> float:
    """F_N spez = P_N spez·6·10⁴ / (n·t), for one tooth and one mm of width."""
    return specific_w_mm * 6e4 / (rpm * pitch_mm)


class PerToothPairs(TimingPairs):
    def with_lengths(self, pair: Ints, length_mm: Floats) -> "PerToothDrives":
        return PerToothDrives(self, pair, length_mm)

    @cached_property
    def reading(self) -> Reading:
        """The table has one column, for one tooth."""
        one = np.ones_like(self.small_size)
        return self.catalogue.ratings.read(self.profile, self.small_rpm, one, self.duty.interpolate)

    @cached_property
    def force_limited(self) -> Bools:
        """The cords set a limit at every speed."""
        return np.ones(len(self.profile), bool)

    def most_unit_kw(self) -> Floats:
        return self.table_kw * self.small_size * MOST_TEETH_COUNTED


class PerToothDrives(TimingDrives):
    @cached_property
    def unit_kw(self) -> Floats:
        """P_spez·z_k·min(z_e, 12), for one mm of width."""
        counted = np.minimum(self.teeth_in_mesh, MOST_TEETH_COUNTED)
        return self.each(self.pairs.table_kw * self.pairs.small_size) * counted


class PerTooth(Omega):
    name = "per_tooth"
    pairs = PerToothPairs
    rates_by_size = False
    flat_inside_idlers = False

    def most_unit_kw(self, profile: Profile) -> float:
        return math.inf

    def belt_assumptions(self, profile: Profile) -> Iterator[Assumption]:
        yield Assumption("omega_rules")
        yield from super().belt_assumptions(profile)

    def add_rating(self, rows: Steps, f: Figures) -> None:
        profile, table = f.profile, f.profile.rating_source
        specific, used = 1000 * f.table_kw, steps.cells(profile, f.cells, 1000)
        rows.add("specific_power", "P_spez", "", specific, "W/mm", table, cells=used)
        force = specific_force_n_mm(specific, f.small_rpm, profile.pitch_mm or 1)
        rows.add("specific_force", "F_spez", "P_spez · 60000 / (n_k · t)", force, "N/mm", table)
        counted, nominal_kw = f"min(z_e; {MOST_TEETH_COUNTED})", f.unit_kw * f.breadth
        formula = f"P_spez · z_k · {counted} · b / 1000"
        rows.add("nominal_power", "P_N", formula, nominal_kw, "kW", table)
        torque = nominal_kw * 9550 / f.small_rpm
        rows.add("nominal_torque", "M_Nk", "P_N · 9550 / n_k", torque, "Nm", table)
        force = 1000 * nominal_kw / f.belt_speed_m_s
        rows.add("nominal_force", "F_N", f"F_spez · {counted} · b", force, "N", table)
        self.add_rated_power(rows, f, "P_N", table)
