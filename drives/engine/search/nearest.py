"""When nothing fits: which limit is in the way, and the nearest drive beyond it."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from drives.engine.arrays import Floats
from drives.engine.catalogue import Catalogue
from drives.engine.duty import CENTER_MAX_MM, SIDES, Duty
from drives.engine.explain.design import Design, evaluate
from drives.engine.motors import standard_powers_kw
from drives.engine.rating.batch import Drives
from drives.engine.rating.pairs import PulleyPairs
from drives.engine.search import exists, search
from drives.engine.search.ranking import Measure

# These searches are a courtesy, so each stops after this many batches.
EFFORT = 8
SPEED_SLACK = 1.3
# Centres and speeds are told apart in steps of so many per cent. Within a step the recommended
# order decides, so that a poor drive is not offered for being a hair nearer than a sound one.
_STEP_PCT = 1
# The least that a request can state.
_CENTER_MIN_MM = 10
# The diameters that are offered in the place of a shaft that no pulley takes: the usual shaft ends.
_SHAFTS_MM = (
    2, 3, 4, 5, 6, 8, 9, 10, 11, 12, 14, 16, 19, 20, 22, 24, 25, 28, 30, 32, 35, 38, 40, 42, 45,
    48, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95, 100, 110, 120, 140, 160, 180, 200, 250, 320, 400,
)  # fmt: skip
# What is offered for a belt whose maker prints no temperatures.
_MILD_C = (-20, 60)
# So many larger standard motors are tried for a machine that overloads its own.
_MOTORS_TRIED = 3
# New values for fields of the duty.
Changes = dict[str, object]


@dataclass(frozen=True)
class NearMiss:
    limits: list[str]
    changes: Changes
    # Checked under the changed duty.
    design: Design


@dataclass(frozen=True)
class Limit:
    code: str
    # The duty's fields without the limit, the order in which drives are then nearest,
    # and the least change that admits one of them.
    lifted: Changes
    nearest: str | Measure
    least: Callable[[Design], Changes]
    # Where a drive does not tell the least change: the changes to try, the smallest first.
    trials: Sequence[Changes] = ()


def _switch(code: str, changes: Changes, trials: Sequence[Changes] = ()) -> Limit:
    """A limit whose change is the same for every drive."""
    return Limit(code, changes, "recommended", lambda design: changes, trials)


def near_misses(catalogue: Catalogue, duty: Duty) -> list[NearMiss]:
    """One for each limit that alone is in the way; failing that, one that lifts several."""
    limits = list(_limits(catalogue, duty))
    misses = [miss for limit in limits if (miss := _beyond(catalogue, duty, [limit]))]
    if not misses and (miss := _beyond(catalogue, duty, _fewest(catalogue, duty, limits))):
        misses.append(miss)
    if miss := _at_lower_power(catalogue, duty):
        misses.append(miss)
    return misses


def _without(duty: Duty, limits: list[Limit]) -> Duty:
    return duty.changed({name: new for limit in limits for name, new in limit.lifted.items()})


def _fewest(catalogue: Catalogue, duty: Duty, limits: list[Limit]) -> list[Limit]:
    """Limits that together are in the way, none of them needlessly."""
    if not exists(catalogue, _without(duty, limits), EFFORT):
        return []
    for limit in reversed(limits):
        others = [other for other in limits if other is not limit]
        if exists(catalogue, _without(duty, others), EFFORT):
            limits = others
    return limits


def _least_lifted(catalogue: Catalogue, duty: Duty, limits: list[Limit]) -> list[Limit]:
    """With the first trial that admits a drive in the place of each limit that has trials."""
    for at, limit in enumerate(limits):
        if not limit.trials:
            continue
        if not exists(catalogue, _without(duty, limits), EFFORT):
            return []
        tried = (
            [*limits[:at], _switch(limit.code, changes), *limits[at + 1 :]]
            for changes in limit.trials
        )
        limits = next((one for one in tried if exists(catalogue, _without(duty, one), EFFORT)), [])
        if not limits:
            break
    return limits


def _beyond(catalogue: Catalogue, duty: Duty, limits: list[Limit]) -> NearMiss | None:
    if not (limits := _least_lifted(catalogue, duty, limits)):
        return None
    lifted = _without(duty, limits)
    drives = search(
        catalogue, lifted, limits[0].nearest, 1, most_batches=EFFORT, each_profile=False
    ).drives
    if not drives:
        return None
    [design] = evaluate(catalogue, lifted, drives)
    changes = {name: new for limit in limits for name, new in limit.least(design).items()}
    changes = {name: new for name, new in changes.items() if new != getattr(duty, name)}
    [design] = evaluate(catalogue, duty.changed(changes), drives)
    return NearMiss([limit.code for limit in limits], changes, design) if design.ok else None


def _at_lower_power(catalogue: Catalogue, duty: Duty) -> NearMiss | None:
    """The most power that fits all other limits, to two significant digits."""
    if _taken_kw(duty)[0] > duty.power_kw:
        return None
    # The machine would have to take less as well.
    duty = replace(duty, driven_power_kw=None, driven_power_rpm=None)

    def fits(power_kw: float) -> bool:
        return exists(catalogue, replace(duty, power_kw=power_kw), EFFORT)

    scale = [digits * 10.0**exponent for exponent in range(-5, 3) for digits in range(10, 100)]
    powers = [round(power, 5) for power in scale if duty.power_kw / 1000 < power < duty.power_kw]
    if not powers or not fits(powers[0]):
        return None
    low, high = 0, len(powers)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if fits(powers[middle]) else (low, middle)
    changed = replace(duty, power_kw=powers[low])
    drives = search(catalogue, changed, limit=1, most_batches=EFFORT, each_profile=False).drives
    if not drives:
        return None
    return NearMiss(["power"], {"power_kw": powers[low]}, evaluate(catalogue, changed, drives)[0])


def _dropped(duty: Duty, *names: str) -> Changes:
    """The fields among `names` that the duty sets, as unset."""
    return {name: None for name in names if getattr(duty, name) is not None}


def _limits(catalogue: Catalogue, duty: Duty) -> Iterator[Limit]:
    """Those easiest to change come first."""
    yield _centers(duty)
    if duty.wanted_rpm:
        yield _speed(duty)
    for side in SIDES:
        yield from _pulley_limits(duty, side)
    switches: dict[str, Changes] = {
        "bore_type": {"bore_type": "any"},
        "special_pulleys": {"special_pulleys": True},
        "profiles": {"profiles": (), "families": (), "series": ()},
    }
    for code, lifted in switches.items():
        if any(getattr(duty, name) != new for name, new in lifted.items()):
            yield _switch(code, lifted)
    for name in ("driver_rpm_min", "driver_rpm_max"):
        if (end_rpm := getattr(duty, name)) and end_rpm != duty.driver_rpm:
            yield _switch(name, {name: None}, _nearer_ends(duty, name, end_rpm))
    least_kw, most_kw = _taken_kw(duty)
    if most_kw > duty.power_kw:
        stronger = [kw for kw in standard_powers_kw(least_kw) if kw > duty.power_kw][:_MOTORS_TRIED]
        trials: list[Changes] = [{"power_kw": power_kw} for power_kw in stronger]
        if trials:
            yield _switch("motor", {"driven_power_kw": None}, trials)
    if duty.priority == "no_slip":
        yield _switch("priority", {"priority": "usual"})
    if ambient := _dropped(duty, "ambient_min_c", "ambient_max_c"):
        yield _switch("temperature", ambient, _temperatures(catalogue, duty, list(ambient)))


def _taken_kw(duty: Duty) -> Floats:
    """What the machine takes at the slowest and the fastest speed allowed. NaN if not known."""
    return duty.taken_kw(np.clip(duty.rpm_range, 1e-9, 1e9))


def _nearer_ends(duty: Duty, name: str, end_rpm: float) -> list[Changes]:
    """An end of the speed range, moved towards the nominal speed in tenths, and then left out."""
    speeds = (round(rpm) for rpm in np.linspace(end_rpm, duty.driver_rpm, 11)[1:-1].tolist())
    low_rpm, high_rpm = sorted((end_rpm, duty.driver_rpm))
    return [
        *({name: rpm} for rpm in dict.fromkeys(speeds) if low_rpm < rpm < high_rpm),
        {name: None},
    ]


def _temperatures(catalogue: Catalogue, duty: Duty, names: list[str]) -> list[Changes]:
    """The stated temperatures, brought into each belt's range. The nearest come first."""
    stated: list[float] = [getattr(duty, name) for name in names]
    within = set()
    for profile in catalogue.profiles:
        printed = profile.temperature_min_c, profile.temperature_max_c
        low, high = (
            mild if own is None else own for own, mild in zip(printed, _MILD_C, strict=True)
        )
        within.add(tuple(min(max(degrees, low), high) for degrees in stated))
    nearest = sorted(within, key=lambda new: (math.dist(new, stated), new))
    return [dict(zip(names, new, strict=True)) for new in nearest]


def _centers(duty: Duty) -> Limit:
    def distance(drives: Drives[PulleyPairs]) -> Floats:
        low, high = duty.center_range_mm or map(drives.each, drives.pairs.recommended_centers_mm())
        beyond_mm = np.maximum(low - drives.center_mm, drives.center_mm - high)
        return np.ceil(100 * beyond_mm / np.clip(drives.center_mm, low, high) / _STEP_PCT)

    def least(design: Design) -> Changes:
        low, high = duty.center_range_mm or (math.inf, 0)
        center_mm = design.center_mm
        low, high = min(low, math.floor(center_mm)), max(high, math.ceil(center_mm))
        return {
            "center_min_mm": max(low, _CENTER_MIN_MM) if low else None,
            "center_max_mm": min(high, CENTER_MAX_MM),
        }

    lifted: Changes = {"center_min_mm": None, "center_max_mm": CENTER_MAX_MM}
    if duty.center_range_mm:
        lifted |= {"center_min_mm": 1, "center_mm": duty.wanted_center_mm}
    return Limit("center_distance", lifted, distance, least)


def _speed(duty: Duty) -> Limit:
    slowest, fastest = duty.rpm_range
    others = _dropped(duty, "driven_rpm_tolerance_pct", "ratio_min", "ratio_max")

    def distance(drives: Drives[PulleyPairs]) -> Floats:
        error_pct = np.fmax(np.abs(drives.pairs.speed_deviation_pct), 0)
        return drives.each(np.ceil(error_pct / _STEP_PCT))

    def least(design: Design) -> Changes:
        """In tenths, around the drive's speed and the nominal one, which the request keeps."""
        nominal = duty.driven_rpm, duty.ratio and duty.driver_rpm / duty.ratio
        inside = [10 * rpm for rpm in (design.driven_rpm, *nominal) if rpm]
        low = min(math.ceil(slowest * 10), math.floor(min(inside))) / 10
        high = None
        if fastest < math.inf:
            high = max(math.floor(fastest * 10), math.ceil(max(inside))) / 10
        return others | {"driven_rpm_min": low or None, "driven_rpm_max": high}

    lifted: Changes = {
        "driven_rpm_min": slowest / SPEED_SLACK,
        "driven_rpm_max": fastest * SPEED_SLACK,
    }
    return Limit("driven_speed", others | lifted, distance, least)


def _pulley_limits(duty: Duty, side: str) -> Iterator[Limit]:
    end, at = duty.ends[side], SIDES.index(side)

    def size_error(drives: Drives[PulleyPairs]) -> Floats:
        """How far outside its limits the pulley is, as a ratio."""
        size = drives.each(drives.pairs.sizes[side])
        diameter = size * drives.of_profile("mm_per_size")
        counted = drives.pairs.kind.teeth(size)
        teeth = np.full_like(size, np.nan) if counted is None else counted
        ratios = [
            (end.diameter_mm or end.diameter_min_mm or 0) / diameter,
            diameter / (end.diameter_mm or end.diameter_max_mm or math.inf),
            (end.teeth or end.teeth_min or 0) / teeth,
            teeth / (end.teeth or end.teeth_max or math.inf),
        ]
        return np.fmax.reduce(ratios) + 1000 * (end.counts_teeth and counted is None)

    def least_size(design: Design) -> Changes:
        wheel = design.wheels[at]
        counted = design.profile.kind.teeth(wheel.size)
        teeth = counted and int(counted)
        new = {
            "teeth": end.teeth and teeth,
            "teeth_min": end.teeth_min and teeth and min(end.teeth_min, teeth),
            "teeth_max": end.teeth_max and teeth and max(end.teeth_max, teeth),
            "diameter_mm": end.diameter_mm and round(wheel.diameter_mm, 2),
            "diameter_min_mm": end.diameter_min_mm
            and min(end.diameter_min_mm, math.floor(wheel.diameter_mm)),
            "diameter_max_mm": end.diameter_max_mm
            and max(end.diameter_max_mm, math.ceil(wheel.diameter_mm)),
        }
        return {f"{side}_{name}": value for name, value in new.items()}

    sizes = ("teeth", "teeth_min", "teeth_max", "diameter_mm", "diameter_min_mm", "diameter_max_mm")
    if lifted := _dropped(duty, *(f"{side}_{name}" for name in sizes)):
        yield Limit(f"{side}_size", lifted, size_error, least_size)
    if width := _dropped(duty, f"{side}_face_width_max_mm"):
        yield Limit(
            f"{side}_width",
            width,
            lambda drives: drives.chosen(drives.pairs.seats[side].face_mm),
            lambda design: dict.fromkeys(width, math.ceil(design.wheels[at].face_mm)),
        )
    if load := _dropped(duty, f"{side}_shaft_load_max_n"):
        yield Limit(
            f"{side}_shaft_load",
            load,
            "shaft_load",
            lambda design: dict.fromkeys(load, math.ceil(design.highest_shaft_load_n)),
        )
    if shaft := _dropped(duty, f"{side}_shaft_mm"):
        stated_mm = end.shaft_mm or 1
        nearest = sorted(_SHAFTS_MM, key=lambda shaft_mm: abs(math.log(shaft_mm / stated_mm)))
        yield _switch(f"{side}_shaft", shaft, [dict.fromkeys(shaft, mm) for mm in nearest])
