"""The pulley on one shaft, for every pulley pair and every width or count of belts."""

from typing import Protocol

import numpy as np

from drives.engine.arrays import Bools, Floats, Ints
from drives.engine.assortment import STANDARD_DIAMETERS_MM, Catalogue
from drives.engine.duty import Duty
from drives.engine.lazy import cached_property
from drives.engine.pulleys import CAST_IRON_MAX_M_S, MADE_TO_ORDER, V_PULLEY_MAX_M_S, Needs
from drives.engine.ranges import ON_REQUEST


class Seated(Protocol):
    """What seats need to know of their pairs."""

    catalogue: Catalogue
    duty: Duty
    toothed: bool
    profile: Ints
    option: Ints
    belt_speed_m_s: Floats


class Seats:
    """Arrays have a row for each pair and a column for each option."""

    def __init__(self, pairs: Seated, size: Floats, needs: Needs) -> None:
        self.catalogue, self.toothed = pairs.catalogue, pairs.toothed
        self.profile, self.option = pairs.profile[:, None], pairs.option
        self.size, self.needs = size[:, None], needs
        self.special, self.speed_m_s = pairs.duty.special_pulleys, pairs.belt_speed_m_s[:, None]
        self.table = pairs.catalogue.pulleys
        self.verdicts = self.table.verdicts(needs)
        self.fast = self.speed_m_s > CAST_IRON_MAX_M_S

    @cached_property
    def _best(self) -> tuple[Ints, Bools]:
        """The row of the best variant, and where it does not serve whatever its bore."""
        table, verdicts = self.table, self.verdicts
        slot = table.slot(
            self.profile, self.size, self.catalogue.options.pulley_breadth[self.option]
        )
        if self.toothed:
            row = np.where(self.fast, verdicts.best_fast[slot], verdicts.best_slow[slot])
            return row, table.cast_iron[row] & self.fast
        classical = self._of_profile("classical") > 0
        row = np.where(classical, verdicts.best_slow[slot], verdicts.best_wedge[slot])
        wrong_belt = table.classical_only[row] & ~classical
        return row, wrong_belt | (self.speed_m_s > V_PULLEY_MAX_M_S)

    @cached_property
    def row(self) -> Ints:
        """Of the pulley table. A V-pulley can always be made, so its bore is never an error."""
        row, unfit = self._best
        may_be_made = self.special or not self.toothed
        return np.where(may_be_made & (unfit | self.verdicts.wrong_bore[row]), MADE_TO_ORDER, row)

    @cached_property
    def passed_over(self) -> Ints:
        """The row of the listed pulley that only its bore keeps from this place."""
        row, unfit = self._best
        return np.where(self.listed | unfit, MADE_TO_ORDER, row)

    @cached_property
    def listed(self) -> Bools:
        return np.not_equal(self.row, MADE_TO_ORDER)

    @cached_property
    def in_range(self) -> Bools:
        """Listed, or as near to that as the range comes."""
        if self.toothed:
            return self.listed | ~self.catalogue.has_pulley_range[self.profile]
        return self.listed | self.standard_diameter

    def _of_profile(self, name: str) -> Floats:
        return self.catalogue.column(name)[self.profile]

    @cached_property
    def diameter_mm(self) -> Floats:
        return self.size * self._of_profile("mm_per_size")

    @cached_property
    def outside_mm(self) -> Floats:
        return self.diameter_mm - 2 * self._of_profile("pitch_offset_mm")

    @cached_property
    def envelope_mm(self) -> Floats:
        """The largest diameter. Flanges made to order stand one belt height over the pitch line."""
        own = self.outside_mm
        if self.toothed:
            own = self.diameter_mm + 2 * self._of_profile("height_mm")
        return np.where(self.listed, self.table.envelope_mm[self.row], own)

    @cached_property
    def face_mm(self) -> Floats:
        own = self.catalogue.options.face_mm[self.option]
        return np.where(self.listed, self.table.face_mm[self.row], own)

    @cached_property
    def flanged(self) -> Bools:
        return self.table.flanged[self.row] & self.toothed

    @cached_property
    def root_mm(self) -> Floats:
        """The diameter under the teeth or grooves: no bore can be as large."""
        depth = self._of_profile("tooth_height_mm" if self.toothed else "height_mm")
        return self.outside_mm - 2 * depth

    @cached_property
    def takes_usual_shaft(self) -> Bools:
        shaft_mm = self.needs.usual_shaft_mm or -np.inf
        return self.verdicts.takes_usual_shaft[self.row] & (shaft_mm < self.root_mm)

    @cached_property
    def standard_diameter(self) -> Bools:
        return (self.size == np.array(STANDARD_DIAMETERS_MM)).any(axis=1, keepdims=True)

    @cached_property
    def availability(self) -> Ints:
        """Of the pulley or its bush, whichever is worse, as the parts list has it."""
        availability = self.verdicts.availability[self.row]
        branded = self.catalogue.column("branded", lambda one: bool(one.pulley_prefix))
        return np.where(branded[self.profile] > 0, ON_REQUEST, availability)

    @cached_property
    def errors(self) -> dict[str, Bools]:
        errors = {
            "bore": self.verdicts.wrong_bore[self.row],
            "cast_iron_speed": self.table.cast_iron[self.row] & self.fast,
        }
        if self.needs.shaft_mm:
            errors["bore"] |= self.needs.shaft_mm >= self.root_mm
        if self.needs.face_width_max_mm:
            errors["pulley_width"] = self.face_mm > self.needs.face_width_max_mm
        return errors
