"""What could replace a V-belt drive on the same shafts and within its centre travel."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from drives.engine.conversion.plant import Plant, is_cogged
from drives.engine.conversion.replacement import (
    NOTICED_LOAD,
    Replacement,
    fits_old_pulleys,
    free_duty,
    replacements,
)
from drives.engine.duty import Drive
from drives.engine.explain.findings import WARNING
from drives.engine.ranges import AVAILABILITY
from drives.engine.search import cures, search

# Ours: a timing drive is first looked for so near to the old speed, in per cent below and above.
# For a fan, slower is better than faster.
NEAR_PCT = {False: ((-0.5, 0.5), (-1, 1)), True: ((-0.5, 0.15), (-1, 0.5))}
# So many timing drives of each search are looked at closely.
EXAMINED = 8
DRAWBACKS = ("small_pulley", "overhang", "higher_shaft_load")


def options(plant: Plant, prices: bool = False) -> list[Replacement]:
    """The same belts new, up to two other sets on the old pulleys, and a timing drive.

    They are the same with `prices` and without.
    """
    [same] = replacements(plant, [plant.design.drive])
    timing = min(_timing_drives(plant), key=_level, default=None)
    return [same, *_other_belts(plant), *filter(None, [timing])]


def suggested(found: Sequence[Replacement]) -> Replacement:
    """Of the soundest, the one that saves most; the least change if none saves anything."""

    def order(one: Replacement) -> tuple[float, ...]:
        return not one.ok, _warnings(one), -(one.saving["by_belt_kwh"] if one.saving else 0)

    return min(found, key=order)


def _warnings(one: Replacement) -> int:
    return sum(finding.severity == WARNING for finding in one.findings)


def _level(one: Replacement) -> tuple[int, ...]:
    """The first three steps of the recommended order, with the old shaft load as a measure."""
    drawbacks = sum(finding.code in DRAWBACKS for finding in one.findings)
    return _warnings(one), drawbacks, AVAILABILITY.index(one.availability)


def _other_belts(plant: Plant) -> list[Replacement]:
    """The soundest set with the fewest belts, and a cogged one too if that is not."""
    old = plant.design
    low_mm, high_mm = plant.travel_mm

    def gains(one: Replacement) -> bool:
        return (
            one.drive.breadth < old.drive.breadth
            or (one.profile != old.profile and not one.rated_power_kw <= old.rated_power_kw)
            or is_cogged(one.profile) > is_cogged(old.profile)
        )

    def order(one: Replacement) -> tuple[float, ...]:
        return (
            _warnings(one),
            is_cogged(one.profile) < is_cogged(old.profile),
            AVAILABILITY.index(one.availability),
            one.drive.breadth,
            one.profile.family != old.profile.family,
            round(abs(one.center_mm - plant.center_mm)),
            -one.rated_power_kw,
        )

    candidates = replacements(plant, list(_on_old_pulleys(plant)))
    fitting = (one for one in candidates if low_mm <= one.center_mm <= high_mm and one.ok)
    found = sorted(filter(gains, fitting), key=order)
    cogged = [one for one in found if is_cogged(one.profile) > is_cogged(old.profile)]
    return list(dict.fromkeys(found[:1] + cogged[:1]))


def _on_old_pulleys(plant: Plant) -> Iterator[Drive]:
    old, catalogue = plant.design.drive, plant.design.catalogue
    sizes = old.driver_size, old.driven_size
    for profile in catalogue.profiles:
        drive = replace(old, profile=profile.slug)
        if profile.searchable and fits_old_pulleys(plant, drive):
            for length_mm in cures.lengths_around(catalogue, profile, sizes, plant.center_mm):
                for count in range(profile.kind.least_breadth(profile), int(old.breadth) + 1):
                    yield replace(drive, length_mm=length_mm, breadth=count)


def _timing_drives(plant: Plant) -> Iterator[Replacement]:
    """The first few of each range of speeds, the narrowest range first.

    In each, those come first that ask no more of the bearings than the old drive.
    """
    catalogue, (low_mm, high_mm) = plant.design.catalogue, plant.travel_mm
    duty = replace(
        free_duty(plant),
        families=("timing",),
        center_mm=min(max(plant.center_mm, low_mm), high_mm),
        center_min_mm=low_mm,
        center_max_mm=high_mm,
    )
    if not duty.wanted_rpm:
        duty = replace(duty, driven_rpm=plant.driven_rpm)
    slowest, fastest = duty.rpm_range
    ranges = [
        (plant.driven_rpm * (1 + below / 100), plant.driven_rpm * (1 + above / 100))
        for below, above in NEAR_PCT[plant.moves_fluid]
    ]
    gentle_n = min(
        duty.driven_shaft_load_max_n or math.inf,
        (1 + NOTICED_LOAD) * plant.design.highest_shaft_load_n,
    )
    # With the last but one, a fan gets the widest range that does not make it faster.
    for low_rpm, high_rpm in [*ranges, (slowest, ranges[-1][1]), (slowest, fastest)]:
        near = replace(
            duty, driven_rpm_min=max(low_rpm, slowest), driven_rpm_max=min(high_rpm, fastest)
        )
        if near.rpm_range[0] > near.rpm_range[1]:
            continue
        for wanted in (replace(near, driven_shaft_load_max_n=gentle_n), near):
            drives = search(catalogue, wanted, limit=EXAMINED, each_profile=False).drives
            found = [one for one in replacements(plant, drives) if one.ok]
            yield from found
            if any(not any(_level(one)) for one in found):
                return
