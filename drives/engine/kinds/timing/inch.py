"""Inch timing belts, by Optibelt's Technical Manual Rubber Timing Belt Drives (0616).

Its factors and formulae are OMEGA's, with no length factor. The fewest teeth for a full life and
the fitting travels are from GB/T 11362, because our copy of the manual has neither.
"""

import numpy as np

from drives.engine.answer import Values, known
from drives.engine.arrays import NOISE, Floats, Ints
from drives.engine.kinds.timing.formulae import TimingDrives, TimingPairs
from drives.engine.kinds.timing.omega import Omega
from drives.engine.lazy import cached_property
from drives.engine.ranges import Profile
from drives.engine.rating import steps
from drives.engine.rating.figures import Figures
from drives.engine.rating.pairs import Masks
from drives.engine.rating.steps import Steps

_STANDARD = "GB/T 11362"


class InchPairs(TimingPairs):
    def with_lengths(self, pair: Ints, length_mm: Floats) -> "InchDrives":
        return InchDrives(self, pair, length_mm)

    def most_unit_kw(self) -> Floats:
        return self.table_kw

    @cached_property
    def full_life_teeth(self) -> Floats:
        """NaN above the table's last speed, and 0 for a profile that has no table."""
        table = self.catalogue.bands("full_life", lambda one: one.minimum_teeth or ((np.inf, 0),))
        # Each row holds below its speed, and not at it.
        return table.read(self.profile, self.small_rpm * (1 + NOISE))

    @cached_property
    def warnings(self) -> Masks:
        return super().warnings | {("short_life", ""): ~(self.small_size >= self.full_life_teeth)}


class InchDrives(TimingDrives):
    pairs: InchPairs

    @cached_property
    def length_factor(self) -> Floats:
        return np.ones(len(self.pair))

    @cached_property
    def fitting_travel_mm(self) -> Floats:
        """Flanges on the large pulley alone need as much as flanges on both."""
        pairs, sizes = self.pairs, self.pairs.sizes
        on_large = np.logical_or.reduce(
            [
                pairs.seats[side].flanged & (sizes[side] >= sizes[other])[:, None]
                for side, other in (("driver", "driven"), ("driven", "driver"))
            ]
        )
        flanged = self.chosen(np.minimum(pairs.flanged_pulleys * (1 + on_large), 2))
        names = ("fitting_unflanged_mm", "fitting_one_flanged_mm", "fitting_both_flanged_mm")
        return np.choose(flanged, [self.of_profile(name) for name in names])


class Inch(Omega):
    name = "inch"
    pairs = InchPairs
    tooth_form = "trapezoidal"
    succeeded_by = "curved"

    handbook = "Optibelt Technical Manual Rubber Timing Belt Drives"
    reprints = ()
    places = {"c0": "Table 5", "c3": "pp. 40–41", "c6": "pp. 40–41", "c1": "pp. 40–41"}

    def is_ordinary(self, profile: Profile) -> bool:
        return True

    def cite(self, profile: Profile, rule: str) -> str:
        if rule in self.places:
            return super().cite(profile, rule)
        return _STANDARD if rule in ("flanged", "unflanged") else self.handbook

    def finding_values(self, f: Figures, code: str) -> Values:
        if code != "short_life":
            return super().finding_values(f, code)
        pairs = f.drives.pairs
        assert isinstance(pairs, InchPairs)
        fewest = known(f.own(pairs.full_life_teeth))
        return {"teeth": f.small_size, "minimum_teeth": fewest, "rpm": f.small_rpm}

    def add_rating(self, rows: Steps, f: Figures) -> None:
        profile, table = f.profile, f.profile.rating_source
        used = steps.cells(profile, f.cells)
        rows.add("table_power", "P_N", "", f.table_kw, "kW", table, cells=used)
        rows.add("width_factor", "c_b", "", f.catalogue.options.factor.item(f.option), "", table)
        rows.add("mesh_factor", "c_1", "", f.mesh_factor, "", self.cite(profile, "c1"))
        self.add_rated_power(rows, f, "P_N · c_b · c_1", self.cite(profile, "formulae"))
