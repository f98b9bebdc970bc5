"""For a drive that exists: what it can carry, what would cure it, and what a new pulley needs."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from drives.engine import geometry
from drives.engine.catalogue import Catalogue
from drives.engine.duty import SIDES, SPEED_LIMITS, Drive, Duty
from drives.engine.explain.design import Design, evaluate
from drives.engine.explain.findings import ERROR
from drives.engine.ranges import AVAILABILITY, Profile
from drives.engine.search import search

# So many cures of each kind are offered.
MOST = 4
# Errors that a lower power ends, and those that only say that the drive is not the one wanted.
OVERLOAD = {"underpowered", "shaft_load"}
UNWANTED = {"driven_speed", "center_distance", "pulley_diameter", "pulley_width", "bore"}
_CENTER_LIMITS = ("center_mm", "center_min_mm", "center_max_mm")
_SIZES = tuple(f"{side}_{size}" for side in SIDES for size in ("teeth", "diameter_mm"))


def same_centers_mm(profile: Profile, center_mm: float) -> float:
    """How far centres may differ and count as the same."""
    return max(2, center_mm * profile.kind.same_centers_share)


def _without(duty: Duty, *names: str) -> Duty:
    return duty.changed(dict.fromkeys(names))


def _errors(design: Design) -> set[str]:
    return {finding.code for finding in design.faults if finding.severity == ERROR}


def holds(design: Design) -> bool:
    """Whether it passes, the motor apart: no choice of belt helps that."""
    return _errors(design) <= {"motor_overload"}


def most_power_kw(design: Design) -> float | None:
    """The highest driver power at which the drive holds, with its service factor. None if at none.

    The factor itself can depend on the power, through peaks, brakes and a fan's class.
    """

    def carries(power_kw: float) -> bool:
        duty = replace(design.duty, power_kw=power_kw)
        return not _errors(evaluate(design.catalogue, duty, [design.drive])[0]) & OVERLOAD

    if _errors(design) - OVERLOAD - UNWANTED - {"motor_overload"} or not design.rated_power_kw > 0:
        return None
    usual_kw = design.duty.power_kw / design.utilisation
    if carries(usual_kw) and not carries(usual_kw * (1 + 1e-6)):
        return usual_kw
    low_kw, high_kw = usual_kw / 1000, usual_kw * design.service_factor * 2
    if not carries(low_kw):
        return None
    while high_kw - low_kw > 1e-5 * high_kw:
        middle_kw = (low_kw + high_kw) / 2
        low_kw, high_kw = (middle_kw, high_kw) if carries(middle_kw) else (low_kw, middle_kw)
    return low_kw


def _breadths(catalogue: Catalogue, profile: Profile) -> list[float]:
    """The standard widths or counts, narrowest first."""
    numbers = catalogue.options.searched[catalogue.index[profile.slug]]
    return catalogue.options.breadth[numbers[numbers >= 0]].tolist()


def _kin(design: Design) -> list[Profile]:
    """The profiles that run on the same pulleys, and are made in the same length."""
    return [
        one
        for one in design.catalogue.profiles
        if (one.searchable or (one is design.profile and one.offered))
        and one.pulley_system == design.profile.pulley_system
        and (one.length_min_mm or 0) <= design.length_mm <= (one.length_max_mm or math.inf)
    ]


def improves(cure: Design, design: Design) -> bool:
    return not design.ok or len(cure.faults) < len(design.faults)


def _is_as_sound(other: Design, design: Design) -> bool:
    return not design.ok or len(other.faults) <= len(design.faults)


def _cured(design: Design, drives: list[Drive]) -> list[Design]:
    """Of each profile the first that passes and improves on the design; the best first."""
    duty = _without(design.duty, *_SIZES)
    first: dict[str, Design] = {}
    for one in evaluate(design.catalogue, duty, drives):
        if one.ok and improves(one, design):
            first.setdefault(one.profile.slug, one)

    def order(one: Design) -> tuple[float, ...]:
        belt = AVAILABILITY.index(one.parts[0].availability)
        return len(one.faults), belt, one.breadth, one.rated_power_kw

    return sorted(first.values(), key=order)[:MOST]


def _on_pulleys(design: Design, same_width: bool) -> list[Drive]:
    catalogue = design.catalogue
    options, fitted = catalogue.options, design.wheels[0].breadth
    drives = []
    for profile in _kin(design):
        for breadth in _breadths(catalogue, profile):
            needed = options.pulley_breadth[options.number[catalogue.index[profile.slug], breadth]]
            if needed == fitted if same_width else needed > fitted:
                drives.append(replace(design.drive, profile=profile.slug, breadth=breadth))
    return drives


def other_belts(design: Design) -> list[Design]:
    """The least effort: a stronger belt on the same pulleys and centres."""
    return _cured(design, _on_pulleys(design, same_width=True))


def other_pulleys(design: Design) -> list[Design]:
    """Wider pulleys of the same sizes, then other sizes, at the same centres and speed."""
    wider = _cured(design, _on_pulleys(design, same_width=False))[: MOST // 2]
    kin = [one for one in design.catalogue.profiles if one.kind is design.profile.kind]
    sizes = design.drive.driver_size, design.drive.driven_size
    others = [
        one
        for one in _searched(design, kin)
        if one.profile.pulley_system != design.profile.pulley_system
        or (one.drive.driver_size, one.drive.driven_size) != sizes
    ]
    return (wider + others)[:MOST]


def other_family(design: Design) -> list[Design]:
    """Another kind of belt in its place, such as V-belts for a timing belt."""
    others = [one for one in design.catalogue.profiles if one.kind is not design.profile.kind]
    return _searched(design, others)[:MOST]


def successors(design: Design) -> list[Design]:
    """For a drive with an older tooth form, drives with the newer one that are as sound."""
    newer = design.profile.rating_method.succeeded_by
    profiles = design.catalogue.profiles
    kin = [one for one in profiles if newer and one.rating_method.tooth_form == newer]
    return _searched(design, kin, _is_as_sound)[:MOST]


def _searched(
    design: Design, profiles: list[Profile], serves: Callable[[Design, Design], bool] = improves
) -> list[Design]:
    """Each profile's best at the same centres; failing any, within 10 %."""
    duty = _without(design.duty, *_SIZES)
    fits = math.isfinite(design.center_mm) and "center_distance" not in _errors(design)
    center_mm = design.center_mm if fits else duty.wanted_center_mm
    if not center_mm or not profiles:
        return []
    if not duty.wanted_rpm:
        duty = replace(duty, driven_rpm=design.driven_rpm)
    duty = replace(duty, profiles=tuple(one.slug for one in profiles), center_mm=center_mm)
    for slack_mm in (same_centers_mm(profiles[0], center_mm), 0.1 * center_mm):
        near = replace(
            duty,
            center_min_mm=max(center_mm - slack_mm, duty.center_min_mm or 0),
            center_max_mm=min(center_mm + slack_mm, duty.center_max_mm or math.inf),
        )
        drives = search(design.catalogue, near, limit=1).best_of_each_profile
        found = evaluate(design.catalogue, near, drives)
        if better := [one for one in found if serves(one, design)]:
            return better
    return []


def lengths_around(
    catalogue: Catalogue, profile: Profile, sizes: Sequence[float], center_mm: float
) -> list[float]:
    """The listed lengths next below and above the one for these centres, if they go round."""
    small_mm, large_mm = (np.float64(size * profile.mm_per_size) for size in sorted(sizes))
    touching_mm = (small_mm + large_mm) / 2
    centers_mm = np.array([touching_mm, max(center_mm, touching_mm)])
    shortest_mm, exact_mm = geometry.belt_length_mm(centers_mm, large_mm, small_mm)  # type: ignore[arg-type]
    lengths = catalogue.lengths.of(catalogue.index[profile.slug])
    lengths = lengths[lengths > shortest_mm]
    at = int(lengths.searchsorted(exact_mm))
    return lengths[max(at - 1, 0) : at + 1].tolist()


def with_new_pulleys(design: Design, driver_size: float, driven_size: float) -> list[Design]:
    """The belts for other pulleys at about the same centres, and the belt now fitted.

    Each keeps its width if that carries the duty. The speed is whatever results, and the machine's
    power follows it.
    """
    catalogue, profile = design.catalogue, design.profile
    duty = _without(design.duty, *_SIZES, *SPEED_LIMITS, *_CENTER_LIMITS)
    duty = replace(duty, driven_power_rpm=duty.driven_power_rpm or design.driven_rpm)
    center_mm = design.center_mm if math.isfinite(design.center_mm) else 0
    lengths = lengths_around(catalogue, profile, (driver_size, driven_size), center_mm)
    breadths = [
        design.breadth,
        *(one for one in _breadths(catalogue, profile) if one > design.breadth),
    ]
    found = []
    for length_mm in dict.fromkeys([*lengths, design.length_mm]):
        drives = [Drive(profile.slug, driver_size, driven_size, length_mm, one) for one in breadths]
        designs = evaluate(catalogue, duty, drives)
        if math.isfinite(designs[0].center_mm):
            found.append(next((one for one in designs if holds(one)), designs[0]))
    return sorted(found, key=lambda one: abs(one.center_mm - center_mm))
