"""What a drive asks of its motor: findings on pulley size, bearing load and overhang."""

import math
from collections.abc import Iterator

import numpy as np

from drives.engine import geometry
from drives.engine.answer import Values
from drives.engine.motors import SMALL_PULLEY, Motor, standard_powers_kw
from drives.engine.rating.figures import Figures


def small_pulley(f: Figures) -> Values:
    sizes = f.catalogue.sizes.of(f.catalogue.index[f.profile.slug])
    enough = sizes[sizes * f.profile.mm_per_size >= SMALL_PULLEY * f.guide_diameter_mm]
    cure = _cure(f, enough[0].item() if len(enough) else None)
    return {"diameter_mm": f.small_mm, "guide_mm": f.guide_diameter_mm, **cure}


def overhang(f: Figures, motor: Motor) -> Values:
    return {
        "part": f.profile.kind.width_of,
        "width_mm": f.width_mm,
        "shaft_length_mm": motor.shaft_length_mm,
        "frame": motor.frame,
    }


def motor_load(f: Figures, load_n: float) -> Iterator[tuple[bool, Values]]:
    """If a load on the driver is above what some makers permit: whether all forbid it, and why."""
    motor = f.motor
    if not motor or f.duty.driver_shaft_load_max_n or not load_n > motor.lowest_radial_n:
        return
    values: Values = {
        "load_n": load_n,
        "frame": motor.frame,
        "lowest_n": motor.lowest_radial_n,
        "highest_n": motor.highest_radial_n,
    }
    cure = _cure(f, _smallest_driver(f, motor.lowest_radial_n / load_n))
    yield load_n > (motor.highest_radial_n or math.inf), values | cure


def motor_overload(f: Figures) -> Values:
    """What the machine takes where that is known, and else by what factor it takes more."""
    duty, top_rpm = f.duty, f.driven_rpm * f.duty.nominal.top_share
    if duty.driven_power_kw:
        motors_kw = standard_powers_kw(f.taken_kw) if duty.has_standard_motor else []
        return {
            "rpm": top_rpm,
            "taken_kw": f.taken_kw,
            "driver_kw": duty.power_kw,
            "motor_kw": next(iter(motors_kw), None),
        }
    old_rpm = (f.faster_than_before and duty.driven_power_rpm) or f.driven_rpm
    return {
        "rpm": top_rpm,
        "old_rpm": old_rpm,
        "factor": (top_rpm / old_rpm) ** duty.speed_exponent,
    }


def _cure(f: Figures, size: float | None) -> Values:
    return {
        "cure_mm": size and size * f.profile.mm_per_size,
        "cure_teeth": size and f.profile.kind.teeth(size),
    }


def _smallest_driver(f: Figures, share: float) -> float | None:
    """The smallest driver pulley that cuts the load to this share, at the same ratio and belt.

    The centres stay as they are, unless the larger pulleys need more room.
    """
    index, own = f.catalogue.index[f.profile.slug], f.drive.driver_size
    sizes = f.catalogue.sizes.of(index)
    sizes = np.array([own, *sizes[sizes > own]])
    profile, option = np.full(len(sizes), index), np.full((len(sizes), 1), f.option)
    driven = (sizes + f.profile.pitch_addition) * f.ratio - f.profile.pitch_addition
    pairs = f.profile.rating_method.pairs(f.catalogue, f.duty, profile, sizes, driven, option)
    center_mm = np.fmax(f.center_mm, (pairs.large_mm + pairs.small_mm) / 2 * (1 + 1e-6))
    length_mm = geometry.belt_length_mm(center_mm, pairs.large_mm, pairs.small_mm)
    load_n = pairs.with_lengths(np.arange(len(sizes)), length_mm).bearing_load_n
    too_fast = pairs.top_speed_m_s > (f.profile.max_speed_m_s or math.inf)
    enough = sizes[(load_n <= share * load_n[0]) & ~too_fast]
    return enough[0].item() if len(enough) else None
