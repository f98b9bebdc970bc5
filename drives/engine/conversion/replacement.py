"""A new drive in the place of an old one: what stays, what changes, and what to look out for."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from drives.engine.answer import BareAnswer, Values, known
from drives.engine.comparison import Change, Conversion, Running, Saving
from drives.engine.conversion import energy
from drives.engine.conversion.plant import Plant
from drives.engine.duty import SIDES, Drive, Duty
from drives.engine.explain.design import Design, evaluate
from drives.engine.explain.findings import NOTE, WARNING, Finding, worst_first
from drives.engine.rating.figures import Wheel

# All ours. A change of the machine's power, a higher shaft load and more travel count from these.
NOTICED_POWER, NOTICED_LOAD, NOTICED_MM = 0.005, 0.1, 2
# A faster fan is a warning once it takes this share of what the belt saves.
EATEN = 0.5


def free_duty(plant: Plant) -> Duty:
    """The old drive's duty, without what it says of its belts and pulleys."""
    sizes = {f"{side}_{size}": None for side in SIDES for size in ("teeth", "diameter_mm")}
    duty = plant.design.duty
    if duty.driven_power_kw and not duty.driven_power_rpm:
        duty = replace(duty, driven_power_rpm=plant.design.driven_rpm)
    return duty.changed({**sizes, "kept_pulleys": "none", "other_make": False})


def fits_old_pulleys(plant: Plant, drive: Drive) -> bool:
    """Whether the belts have the old pulleys' groove, and find enough grooves there."""
    old = plant.design
    profile = old.catalogue[drive.profile]
    return (
        (drive.driver_size, drive.driven_size) == (old.drive.driver_size, old.drive.driven_size)
        and drive.breadth <= old.drive.breadth
        and profile.kind.runs_on(profile, old.profile, old.wheels)
    )


def replacements(plant: Plant, drives: Sequence[Drive]) -> list["Replacement"]:
    found = {}
    for kept in (True, False):
        duty = free_duty(plant).changed({"kept_pulleys": "both" if kept else "none"})
        own = [drive for drive in drives if fits_old_pulleys(plant, drive) == kept]
        for design in evaluate(plant.design.catalogue, duty, own):
            found[design.drive] = Replacement(design, plant)
    return [found[drive] for drive in drives]


class Replacement(Design):
    """A design whose findings and answer also compare it with the old drive."""

    def __init__(self, design: Design, plant: Plant) -> None:
        super().__init__(design.drives, design.index, design.drive, design.points)
        self.plant = plant
        self.keeps_pulleys = self.duty.kept_pulleys == "both"

    @cached_property
    def wheels(self) -> tuple[Wheel, ...]:
        """Pulleys that stay keep their grooves, however few belts run in them."""
        return self.plant.design.wheels if self.keeps_pulleys else super().wheels

    @property
    def kind(self) -> Change:
        if self.drive == self.plant.design.drive:
            return "same_belts"
        if not self.profile.slips:
            return "timing"
        return "other_belts" if self.keeps_pulleys else "other_pulleys"

    @property
    def running_rpm(self) -> float:
        """New V-belts slip no more than is usual, nor more than the old ones on their pulleys."""
        usual_rpm = self.driven_rpm * (1 - self.profile.kind.slip)
        return max(usual_rpm, self.plant.driven_rpm * self.keeps_pulleys)

    @property
    def speed_ratio(self) -> float:
        return self.running_rpm / self.plant.driven_rpm

    @cached_property
    def saving(self) -> Saving | None:
        """None for like for like: V-belts of the same build wear to the same efficiency."""
        plant, old = self.plant, self.plant.design.profile
        if self.profile.kind.efficiency_class(self.profile) == old.kind.efficiency_class(old):
            return None
        old_pct, new_pct = map(plant.terms.efficiency_pct, (old, self.profile))
        return energy.saving(self.duty.power_kw, old_pct, new_pct, self.speed_ratio, plant.basis)

    @cached_property
    def findings(self) -> list[Finding]:
        return worst_first([*self._speed(), *self._travel(), *self._fit(), *super().findings])

    def _speed(self) -> Iterator[Finding]:
        more = energy.power_factor(self.speed_ratio, self.plant.basis) - 1
        values: Values = {
            "rpm": self.running_rpm,
            "old_rpm": self.plant.driven_rpm,
            "change_pct": 100 * abs(more),
        }
        if more > NOTICED_POWER and self.plant.moves_fluid:
            saving = self.saving
            eaten = not saving or -saving["by_speed_kwh"] >= EATEN * saving["by_belt_kwh"]
            cause = "no_saving" if not saving else "all" if saving["kwh"] <= 0 else "part"
            yield Finding("faster_fan", WARNING if eaten else NOTE, values | {"cause": cause})
        elif abs(more) > NOTICED_POWER:
            cause = "faster" if more > 0 else "slower"
            yield Finding("changed_speed", NOTE, values | {"cause": cause})

    def _travel(self) -> Iterator[Finding]:
        """A travel that was given is a fact, and one that was assumed only a thing to check."""
        if not math.isfinite(self.center_mm):
            return
        low_mm = self.center_mm - (known(self.fitting_travel_mm) or 0)
        high_mm = self.center_mm + (known(self.takeup_mm) or 0)
        least_mm, most_mm = self.plant.travel_mm
        duty = self.duty
        short = low_mm < (duty.center_min_mm or 0) or high_mm > (duty.center_max_mm or math.inf)
        if short or low_mm < least_mm - NOTICED_MM or high_mm > most_mm + NOTICED_MM:
            values: Values = {"low_mm": low_mm, "high_mm": high_mm}
            yield Finding("slide_travel", WARNING if short else NOTE, values)

    def _fit(self) -> Iterator[Finding]:
        old = self.plant.design
        if self.keeps_pulleys:
            yield from self._grooves()
            if self.drive.breadth < old.drive.breadth:
                count, grooves = int(self.drive.breadth), int(old.drive.breadth)
                yield Finding("spare_grooves", NOTE, {"count": count, "limit": grooves})
        yield from self._room()

    def _grooves(self) -> Iterator[Finding]:
        if self.plant.design.profile.classical and not self.profile.classical:
            yield Finding("groove_depth", WARNING, {})

    def _room(self) -> Iterator[Finding]:
        old = self.plant.design
        for wheel, before in zip(self.wheels, old.wheels, strict=True):
            if wheel.envelope_mm > before.envelope_mm or wheel.face_mm > before.face_mm:
                sizes: Values = {"diameter_mm": wheel.envelope_mm, "width_mm": wheel.face_mm}
                yield Finding("guard_room", NOTE, sizes | {"role": wheel.role})
        if self.highest_shaft_load_n > (1 + NOTICED_LOAD) * old.highest_shaft_load_n:
            loads: Values = {
                "load_n": self.highest_shaft_load_n,
                "old_load_n": old.highest_shaft_load_n,
            }
            yield Finding("higher_shaft_load", NOTE, loads)

    def comparison(self) -> Conversion:
        plant, old = self.plant, self.plant.design
        load_change = self.highest_shaft_load_n / old.highest_shaft_load_n - 1
        return {
            "kind": self.kind,
            "old": _running(old, plant.driven_rpm, plant),
            "new": _running(self, self.running_rpm, plant),
            "speed_change_pct": 100 * (self.speed_ratio - 1),
            "shaft_load_change_pct": known(100 * load_change),
            "saving": self.saving,
            "basis": plant.basis.copy(),
        }

    def as_dict(self) -> BareAnswer:
        return super().as_dict() | {"conversion": self.comparison()}


def _running(design: Design, driven_rpm: float, plant: Plant) -> Running:
    driver, driven = design.wheels
    return {
        "profile_name": design.profile.name,
        "designation": design.designation,
        "ok": design.ok,
        "other_make": design.duty.other_make,
        "driver_diameter_mm": driver.diameter_mm,
        "driven_diameter_mm": driven.diameter_mm,
        "belt_count": design.identity["belt_count"],
        "center_mm": known(design.center_mm),
        "driven_rpm": driven_rpm,
        "reserve_pct": known(100 * (design.rated_power_kw / design.design_power_kw - 1)),
        "highest_shaft_load_n": known(design.highest_shaft_load_n),
        "efficiency_pct": plant.terms.efficiency_pct(design.profile),
        "family": design.profile.family,
        "rating_origin": design.profile.rating_origin,
        "rated_as": design.profile.rated_as_name or design.profile.rating_source,
    }
