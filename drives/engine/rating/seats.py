"""The pulley on one shaft, for every pulley pair and every width or count of belts."""

from abc import ABC, abstractmethod
from typing import Protocol

import numpy as np

from drives.engine.arrays import Bools, Floats, Ints
from drives.engine.catalogue import STANDARD_DIAMETERS_MM, Catalogue
from drives.engine.duty import Duty
from drives.engine.lazy import cached_property
from drives.engine.pulleys import MADE_TO_ORDER, Needs
from drives.engine.ranges import ON_REQUEST


class Seated(Protocol):
    """What seats need to know of their pairs."""

    catalogue: Catalogue
    duty: Duty
    toothed: bool
    profile: Ints
    option: Ints
    belt_speed_m_s: Floats

    @property
    def top_speed_m_s(self) -> Floats: ...


class Seats:
    """Arrays have a row for each pair and a column for each option."""

    def __init__(self, pairs: Seated, size: Floats, needs: Needs) -> None:
        self.catalogue = pairs.catalogue
        self.profile, self.option = pairs.profile[:, None], pairs.option
        self.size, self.needs = size[:, None], needs
        self.special, self.speed_m_s = pairs.duty.special_pulleys, pairs.top_speed_m_s[:, None]
        self.table = pairs.catalogue.pulleys
        self.verdicts = self.table.verdicts(needs)
        self.kind = pairs.catalogue.profiles[pairs.profile.item(0)].kind
        self.fast = self.speed_m_s > self.kind.fast_m_s

    @cached_property
    def _best(self) -> tuple[Ints, Bools]:
        breadth = self.catalogue.options.pulley_breadth[self.option]
        return self.kind.seating.best(self, self.table.slot(self.profile, self.size, breadth))

    @cached_property
    def row(self) -> Ints:
        """Of the pulley table."""
        row, unfit = self._best
        may_be_made = self.kind.seating.may_be_made(self)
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
        return self.kind.seating.in_range(self)

    def of_profile(self, name: str) -> Floats:
        return self.catalogue.column(name)[self.profile]

    @cached_property
    def diameter_mm(self) -> Floats:
        return self.size * self.of_profile("mm_per_size")

    @cached_property
    def outside_mm(self) -> Floats:
        return self.kind.seating.outside_mm(self)

    @cached_property
    def envelope_mm(self) -> Floats:
        """The largest diameter."""
        own = self.kind.seating.made_envelope_mm(self)
        return np.where(self.listed, self.table.envelope_mm[self.row], own)

    @cached_property
    def face_mm(self) -> Floats:
        own = self.catalogue.options.face_mm[self.option]
        return np.where(self.listed, self.table.face_mm[self.row], own)

    @cached_property
    def flanged(self) -> Bools:
        return self.kind.seating.flanged(self)

    @cached_property
    def root_mm(self) -> Floats:
        """The diameter under the teeth or grooves: no bore can be as large."""
        return self.outside_mm - 2 * self.kind.seating.depth_mm(self)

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
        errors = {"bore": self.verdicts.wrong_bore[self.row]} | self.kind.seating.errors(self)
        if self.needs.shaft_mm:
            errors["bore"] |= self.needs.shaft_mm >= self.root_mm
        if self.needs.face_width_max_mm:
            errors["pulley_width"] = self.face_mm > self.needs.face_width_max_mm
        return errors


class Seating(ABC):
    """A kind of belt's rules for its pulleys. The defaults are those of a grooved pulley."""

    @abstractmethod
    def best(self, seats: Seats, slot: Ints) -> tuple[Ints, Bools]:
        """The row of each slot's best variant, and where that is unfit whatever its bore."""

    def may_be_made(self, seats: Seats) -> bool:
        """Whether a pulley made to order takes the place of a listed one that is unfit."""
        return True

    def in_range(self, seats: Seats) -> Bools:
        """The pulleys that a search offers without being asked for specials."""
        return seats.listed | seats.standard_diameter

    def outside_mm(self, seats: Seats) -> Floats:
        return seats.diameter_mm - 2 * seats.of_profile("pitch_offset_mm")

    def made_envelope_mm(self, seats: Seats) -> Floats:
        """The largest diameter of a pulley that is made to order."""
        return seats.outside_mm

    def depth_mm(self, seats: Seats) -> Floats:
        """Of the teeth or grooves."""
        return seats.of_profile("height_mm")

    def flanged(self, seats: Seats) -> Bools:
        return np.zeros(seats.row.shape, bool)

    def errors(self, seats: Seats) -> dict[str, Bools]:
        """By the finding's code."""
        return {}
