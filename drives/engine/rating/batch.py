"""Whole drives in bulk. Search and check share these formulae: a check is a batch of one."""

from abc import ABC, abstractmethod
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from drives.engine import geometry, tension
from drives.engine.arrays import NOISE, Bools, Floats, Ints
from drives.engine.lazy import cached_property
from drives.engine.rating.pairs import Masks, PulleyPairs

OVERSIZED = 3
P = TypeVar("P", bound=PulleyPairs, covariant=True)
Array = TypeVar("Array", bound=NDArray[np.generic])


class Drives(ABC, Generic[P]):
    """Each figure is an array with one value for each drive, computed when first asked for.

    A drive is a pair and a length. It takes the narrowest of its pair's options that passes.
    """

    # The first fitting's tension over the run-in one.
    first_fitting = 1.0

    def __init__(self, pairs: P, pair: Ints, length_mm: Floats) -> None:
        self.pairs, self.pair, self.length_mm = pairs, pair, length_mm
        self.catalogue, self.duty = pairs.catalogue, pairs.duty
        self.profile = pairs.profile[pair]
        self.large_mm, self.small_mm = pairs.large_mm[pair], pairs.small_mm[pair]

    def each(self, of_pairs: Array) -> Array:
        """A figure of the pairs, for each drive."""
        return of_pairs.take(self.pair, axis=0)  # type: ignore[return-value]

    def chosen(self, of_options: Array) -> Array:
        """A figure of the pairs' options, for each drive's own."""
        return of_options.take(self.cell)  # type: ignore[return-value]

    def of_profile(self, name: str) -> Floats:
        return self.catalogue.column(name).take(self.profile)

    @cached_property
    @abstractmethod
    def unit_kw(self) -> Floats:
        """The rated power for a width factor of 1, or of one belt."""

    @cached_property
    @abstractmethod
    def static_tension_n(self) -> Floats:
        """In each span of each belt, run in."""

    @cached_property
    @abstractmethod
    def static_shaft_load_n(self) -> Floats: ...

    @cached_property
    @abstractmethod
    def span_forces_n(self) -> tuple[Floats, Floats]:
        """In the tight and the slack side under load, for all belts together."""

    @cached_property
    @abstractmethod
    def width_mm(self) -> Floats:
        """A timing belt's width, or a wedge drive's face width."""

    @cached_property
    @abstractmethod
    def mass_kg_m(self) -> Floats:
        """Of one belt or rib."""

    @cached_property
    def teeth_in_mesh(self) -> Floats:
        """On the small pulley; NaN for a belt without teeth."""
        return np.full(len(self.pair), np.nan)

    def method_errors(self) -> Masks:
        return {}

    @abstractmethod
    def method_warnings(self) -> Masks: ...

    @cached_property
    def center_mm(self) -> Floats:
        """NaN if the belt is too short to go round both pulleys."""
        large, small = self.pairs.large_mm, self.pairs.small_mm
        shortest = self.each(geometry.belt_length_mm((large + small) / 2, large, small))
        length_mm = np.where(self.length_mm >= shortest, self.length_mm, np.nan)
        return geometry.center_mm(length_mm, self.large_mm, self.small_mm)

    @cached_property
    def approximate_center_mm(self) -> Floats:
        length_mm = np.where(np.isnan(self.center_mm), np.nan, self.length_mm)
        return geometry.approximate_center_mm(length_mm, self.large_mm, self.small_mm)

    @cached_property
    def wrap_angle_deg(self) -> Floats:
        return geometry.wrap_angle_deg(self.center_mm, self.large_mm, self.small_mm)

    @cached_property
    def span_mm(self) -> Floats:
        return geometry.span_mm(self.center_mm, self.large_mm, self.small_mm)

    def carrying_options(self) -> Bools:
        """For each drive, which of its pair's options are usable and strong enough."""
        return self.each(self.pairs.needed_unit_kw) <= self.unit_kw[:, None]

    def take_options_of(self, drives: "Drives[PulleyPairs]") -> None:
        """The widths or counts that the same drives take under another duty."""
        self.cell = drives.cell

    @cached_property
    def cell(self) -> Ints:
        """Each drive's option, counted through its pairs' table of options."""
        options = self.pairs.option.shape[1]
        if options == 1:
            return self.pair
        passes = self.carrying_options()
        tight = np.flatnonzero(self.center_mm <= self.each(self.pairs.most_clearance_mm))
        passes[tight] &= self.pairs.clearance_mm[self.pair[tight]] < self.center_mm[tight, None]
        return self.pair * options + passes.argmax(axis=1)

    @cached_property
    def option(self) -> Ints:
        return self.chosen(self.pairs.option)

    @cached_property
    def breadth(self) -> Floats:
        """The belt's width in mm, or the number of belts or ribs."""
        return self.catalogue.options.breadth[self.option]

    @cached_property
    def design_power_kw(self) -> Floats:
        return self.each(self.pairs.design_power_kw)

    @cached_property
    def rated_power_kw(self) -> Floats:
        uncapped_kw = self.unit_kw * self.catalogue.options.factor[self.option]
        return np.minimum(uncapped_kw, self.chosen(self.pairs.power_cap_kw))

    @cached_property
    def initial_tension_n(self) -> Floats:
        return self.first_fitting * self.static_tension_n

    @cached_property
    def running_shaft_load_n(self) -> Floats:
        return geometry.resultant_n(*self.span_forces_n, self.wrap_angle_deg)

    @cached_property
    def highest_shaft_load_n(self) -> Floats:
        return np.fmax(self.first_fitting * self.static_shaft_load_n, self.running_shaft_load_n)

    @cached_property
    def bearing_load_n(self) -> Floats:
        """What the bearings carry for good, at rest or running."""
        return np.fmax(self.static_shaft_load_n, self.running_shaft_load_n)

    @cached_property
    def frequency_hz(self) -> Floats:
        return tension.span_frequency_hz(self.static_tension_n, self.mass_kg_m, self.span_mm)

    @cached_property
    def errors(self) -> Masks:
        """Those that depend on the length; the pairs hold the others."""
        errors: Masks = {
            ("pulleys_overlap", ""): ~(self.center_mm > self.chosen(self.pairs.clearance_mm)),
            ("underpowered", ""): self.rated_power_kw < self.design_power_kw * (1 - NOISE),
        }
        if self.duty.center_range_mm:
            low, high = (limit[0] for limit in self.pairs.center_range_mm)
            errors["center_distance", ""] = (self.center_mm < low) | (self.center_mm > high)
        for side, end in self.duty.ends.items():
            if end.shaft_load_max_n:
                errors["shaft_load", side] = self.highest_shaft_load_n > end.shaft_load_max_n
        return errors | self.method_errors()

    @cached_property
    def warnings(self) -> Masks:
        oversized = self.rated_power_kw > OVERSIZED * self.design_power_kw
        of_pairs = {key: self.each(mask) for key, mask in self.pairs.warnings.items()}
        warnings = {("oversized", ""): oversized} | self.method_warnings() | of_pairs
        for side, seats in self.pairs.seats.items():
            if self.duty.bore_type == "taper" and self.duty.kept_pulleys not in ("both", side):
                warnings["no_bush", side] = ~self.chosen(seats.listed)
        motor = self.pairs.motor
        if motor and motor.highest_radial_n and not self.duty.driver_shaft_load_max_n:
            warnings["motor_load", ""] = self.bearing_load_n > motor.highest_radial_n
        return warnings

    @cached_property
    def ok(self) -> Bools:
        ok = self.chosen(self.pairs.usable) & (self.rated_power_kw > 0)
        for mask in self.errors.values():
            ok &= ~mask
        return ok


class MethodPairs(PulleyPairs):
    """The pairs of a rating method, which also knows its drives."""

    @abstractmethod
    def with_lengths(self, pair: Ints, length_mm: Floats) -> Drives[PulleyPairs]:
        """Drives of the pairs numbered, each with its belt length."""
