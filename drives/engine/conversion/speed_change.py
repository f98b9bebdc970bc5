"""Another speed for a drive that is there: one pulley stays, and the shafts keep their slide."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from drives.engine.answer import Role, known
from drives.engine.comparison import Change, Conversion, Running
from drives.engine.conversion.plant import Plant, Terms
from drives.engine.conversion.replacement import Replacement
from drives.engine.duty import SIDES, SPEED_LIMITS, Drive, Duty
from drives.engine.explain.design import Design, evaluate
from drives.engine.explain.findings import WARNING, Finding, worst_first
from drives.engine.ranges import AVAILABILITY, Profile
from drives.engine.search import cures

# All ours. So many pulleys are tried on either side of the speed wanted, and so many proposed.
TRIED, MOST = 2, 3
# A pulley reaches the speed if it is off by no more than this: one step of the standard diameters.
REACHED = 0.06


class SpeedChange(Replacement):
    """Its speeds are those of the pulleys, since slip is the same before and after."""

    saving = None

    @property
    def kind(self) -> Change:
        return "other_speed"

    @property
    def running_rpm(self) -> float:
        return self.driven_rpm

    @property
    def speed_ratio(self) -> float:
        return self.driven_rpm / self.plant.design.driven_rpm

    @cached_property
    def findings(self) -> list[Finding]:
        own = Design(self.drives, self.index, self.drive, self.points).findings
        return worst_first([*self._travel(), *self._grooves(), *self._room(), *own])

    @property
    def within_travel(self) -> bool:
        low_mm, high_mm = self.plant.travel_mm
        return low_mm <= self.center_mm <= high_mm

    @property
    def holds(self) -> bool:
        return cures.holds(self)

    def comparison(self) -> Conversion:
        both = super().comparison()
        return both | {
            "old": _at_its_speed(both["old"], self.plant.design),
            "new": _at_its_speed(both["new"], self),
        }


def _at_its_speed(running: Running, design: Design) -> Running:
    identity = design.identity
    return running | {
        "driven_rpm": design.driven_rpm,
        "driver_teeth": identity["driver_teeth"],
        "driven_teeth": identity["driven_teeth"],
        "power_kw": design.duty.power_kw,
        "taken_kw": known(design.taken_kw),
    }


def keeps(old: Design, drive: Drive, side: str) -> bool:
    """Whether a drive can go on using the old one's pulley on one shaft."""
    catalogue, size = old.catalogue, f"{side}_size"
    profile = catalogue[drive.profile]
    return (
        side in SIDES
        and getattr(drive, size) == getattr(old.drive, size)
        and profile.kind.runs_on(profile, old.profile, [old.wheels[side == "driven"]])
        and drive.breadth in _breadths_on(old, profile)
    )


def _breadths_on(old: Design, profile: Profile) -> list[float]:
    """The widths or counts that take pulleys as wide as the old ones."""
    options, index = old.catalogue.options, old.catalogue.index[profile.slug]
    return [
        breadth
        for (own, breadth), number in options.number.items()
        if own == index and options.pulley_breadth[number] == old.wheels[0].breadth
    ]


def changed(old: Design, duty: Duty, drives: Sequence[Drive]) -> list[SpeedChange]:
    """The drives in the old one's place. `duty` says which pulley they keep."""
    if old.duty.idlers:
        # The centres that a belt gives without its idler are not those at which the shafts stand.
        [old] = evaluate(
            old.catalogue, replace(old.duty, measured_center_mm=None, center_mm=None), [old.drive]
        )
    duty = replace(duty, driven_power_rpm=duty.driven_power_rpm or old.driven_rpm)
    plant = Plant(old, Terms())
    return [SpeedChange(design, plant) for design in evaluate(old.catalogue, duty, drives)]


def proposals(
    old: Design, duty: Duty, wanted_rpm: float, kept: Sequence[Role] = SIDES
) -> list[SpeedChange]:
    """The few pulleys, each with its best belt, that come nearest to the speed.

    `kept` are the pulleys of which one is to stay, and `duty` may have another motor than the old
    drive. What does not hold, reach the speed, fit the slide or come from stock is proposed only
    for want of anything that does.
    """

    def off(change: SpeedChange) -> float:
        return abs(change.driven_rpm / wanted_rpm - 1)

    def level(change: SpeedChange) -> tuple[bool, ...]:
        ordered = change.availability == "on_request"
        return not change.holds, off(change) > REACHED, not change.within_travel, ordered

    duty = duty.changed(dict.fromkeys(SPEED_LIMITS) | {"other_make": False})
    found = [change for side in kept for change in _beside(old, duty, side, wanted_rpm)]
    # A pulley that takes the speed further from the one wanted is no proposal.
    found = [change for change in found if off(change) < abs(old.driven_rpm / wanted_rpm - 1)]
    best = min(map(level, found), default=None)
    return sorted((change for change in found if level(change) == best), key=off)[:MOST]


def cures_beside(design: Design, side: Role) -> list[Design]:
    """Drives that pass at about the same speed, with another pulley beside the one that stays."""
    duty = design.duty
    if not duty.wanted_rpm:
        duty = replace(duty, driven_rpm=design.driven_rpm)
    found = _beside(design, duty, side, duty.wanted_rpm or design.driven_rpm)
    drives = [change.drive for change in found if change.within_travel]
    checked = evaluate(design.catalogue, _for_any_pulley(duty), drives)
    return [cure for cure in checked if cure.ok and cures.improves(cure, design)]


def _for_any_pulley(duty: Duty) -> Duty:
    sizes = (f"{side}_{size}" for side in SIDES for size in ("teeth", "diameter_mm"))
    return duty.changed(dict.fromkeys(sizes))


def _beside(old: Design, duty: Duty, kept: Role, wanted_rpm: float) -> Iterator[SpeedChange]:
    """For each new pulley that is worth trying, the best belt."""
    if not math.isfinite(old.center_mm):
        return
    duty = replace(_for_any_pulley(duty), kept_pulleys=kept)
    [unchanged] = changed(old, duty, [old.drive])
    belts = [
        (profile, breadth)
        for profile in old.catalogue.profiles
        if profile is old.profile or profile.searchable
        if profile.pulley_system == old.profile.pulley_system
        for breadth in _breadths_on(old, profile)
        if keeps(old, replace(old.drive, profile=profile.slug, breadth=breadth), kept)
    ]
    for sizes in _sizes_near(old, kept, wanted_rpm):
        drives = [
            Drive(profile.slug, *sizes, length_mm, breadth)
            for profile, breadth in belts
            for length_mm in _lengths(unchanged.plant, profile, sizes)
        ]
        fitting = [one for one in changed(old, duty, drives) if math.isfinite(one.center_mm)]
        if fitting:
            yield min(fitting, key=_order_of_belts)


def _sizes_near(old: Design, kept: Role, wanted_rpm: float) -> list[tuple[float, float]]:
    """The driver's and the driven pulley's sizes, for the speeds next below and above."""
    catalogue, drive, addition = old.catalogue, old.drive, old.profile.pitch_addition
    ratio = old.duty.driver_rpm / wanted_rpm
    if kept == "driver":
        now, exact = drive.driven_size, (drive.driver_size + addition) * ratio - addition
    else:
        now, exact = drive.driver_size, (drive.driven_size + addition) / ratio - addition
    sizes = catalogue.sizes.of(catalogue.index[old.profile.slug])
    sizes = sizes[sizes != now]
    at = int(np.searchsorted(sizes, exact))
    return [
        (drive.driver_size, size) if kept == "driver" else (size, drive.driven_size)
        for size in sizes[max(at - TRIED, 0) : at + TRIED].tolist()
    ]


def _lengths(plant: Plant, profile: Profile, sizes: tuple[float, float]) -> set[float]:
    """Those for the present centres and for the ends of the travel, and the belt's own."""
    old = plant.design
    lengths = {
        length_mm
        for center_mm in (plant.center_mm, *plant.travel_mm)
        for length_mm in cures.lengths_around(old.catalogue, profile, sizes, center_mm)
    }
    return lengths | {old.length_mm} if profile is old.profile else lengths


def _order_of_belts(change: SpeedChange) -> tuple[float, ...]:
    old, belt = change.plant.design, change.parts[0].availability
    return (
        not change.holds,
        not change.within_travel,
        belt == "on_request",
        (change.profile is not old.profile) + (change.breadth != old.breadth),
        change.profile.family != old.profile.family,
        change.profile.classical != old.profile.classical,
        sum(finding.severity == WARNING for finding in change.faults),
        AVAILABILITY.index(belt),
        round(abs(change.center_mm - change.plant.center_mm)),
        not change.profile.first_choice,
    )


def fastest_rpm(design: Design) -> float | None:
    """The driven speed at which the machine takes all of the driver's power, if that is known."""
    share = design.duty.power_kw / design.taken_kw
    return known(design.driven_rpm * share ** (1 / design.duty.speed_exponent))
