"""The search once more, as a plain loop written from the rules and with no NumPy.

It shares only the catalogue's data and the duty's fields with the engine. The property test holds
the two equal, and the benchmark compares their speed.
"""

import math
from bisect import bisect_left
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

from drives.engine.duty import Drive

GRADES = ["stock", "non_stock", "on_request"]
# Below this share of the design power a drive fails whatever its loads and warnings are.
FAR_TOO_WEAK = 0.999
TIMING_C0 = {
    "light": (1.3, 1.4, 1.4, 1.5),
    "medium": (1.6, 1.7, 1.8, 1.9),
    "heavy": (1.8, 1.9, 2.0, 2.1),
    "very_heavy": (2.0, 2.1, 2.2, 2.3),
}
WEDGE_C2 = {
    "light": ((1.1, 1.1, 1.2), (1.1, 1.2, 1.3)),
    "medium": ((1.1, 1.2, 1.3), (1.2, 1.3, 1.4)),
    "heavy": ((1.2, 1.3, 1.4), (1.4, 1.5, 1.6)),
    "very_heavy": ((1.3, 1.4, 1.5), (1.5, 1.6, 1.8)),
}
RIBBED_C2 = {
    "light": ((1.0, 1.1, 1.2), (1.1, 1.2, 1.3)),
    "medium": ((1.1, 1.2, 1.3), (1.2, 1.3, 1.4)),
    "heavy": ((1.2, 1.3, 1.4), (1.4, 1.5, 1.6)),
    "very_heavy": ((1.3, 1.4, 1.5), (1.6, 1.6, 1.8)),
}
RIBBED_WRAPS = [
    83, 87, 91, 95, 99, 103, 106, 110, 113, 117, 120, 125, 127, 130, 133, 136, 139, 142, 145, 148,
    151, 154, 157, 160, 163, 166, 169, 171, 174, 177, 180,
]  # fmt: skip
RIBBED_PERCENT = [64, 66, 68, 70, 72, 73, 75, 76, 77, 79, 80, 81, *range(83, 98), 97, 98, 99, 100]
T_TEETH = [10, 12, 14, 15, 16, 18, 20, 22, 24, 25, 27, 30, 32, 36, 40, 44, 48, 60, 72]
FANS = ("fan", "blower", "lobe_blower")
ENGINES = ("engine_many_cylinders", "engine_few_cylinders", "fast_turbine", "slow_turbine")
V_DIAMETERS = [
    63, 67, 71, 75, 80, 85, 90, 95, 100, 106, 112, 118, 125, 132, 140, 150, 160, 170,
    180, 190, 200, 212, 224, 236, 250, 265, 280, 300, 315, 335, 355, 375, 400, 425, 450, 475,
    500, 560, 630, 710, 800, 900, 1000, 1120, 1250, 1400, 1600, 1800, 2000,
]  # fmt: skip


class Hit(NamedTuple):
    order: tuple
    drive: Drive
    center_mm: float
    rated_kw: float
    cost: float
    shaft_load_n: float


class Seat(NamedTuple):
    envelope_mm: float
    flanged: bool
    grade: int
    takes_usual: bool
    listed: bool = False


def length_of(center, large, small):
    phi = math.asin((large - small) / (2 * center))
    return 2 * center * math.cos(phi) + math.pi / 2 * (large + small) + phi * (large - small)


def center_of(length, large, small):
    center = length / 2
    while abs(error := length_of(center, large, small) - length) > 1e-9:
        center -= error / (2 * math.cos(math.asin((large - small) / (2 * center))))
    return center


@cache
def axes(profile, name):
    table = getattr(profile, name)
    return sorted({rpm for rpm, _ in table}), sorted({size for _, size in table})


def neighbours(axis, value):
    if not axis[0] <= value <= axis[-1]:
        return []
    at = bisect_left(axis, value)
    if axis[at] == value:
        return [(value, 1)]
    share = (value - axis[at - 1]) / (axis[at] - axis[at - 1])
    return [(axis[at - 1], 1 - share), (axis[at], share)]


def read(profile, name, rpm, size, interpolate):
    speeds, sizes = axes(profile, name)
    if size > sizes[-1]:
        rpm, size = rpm * size / sizes[-1], sizes[-1]
    rpm = round(rpm, 6)
    cells = [
        (getattr(profile, name).get((row, column)), down * across)
        for row, down in neighbours(speeds, max(rpm, speeds[0]))
        for column, across in neighbours(sizes, size)
    ]
    if not cells or any(cell is None for cell, _ in cells):
        return None
    power = sum(cell * share for cell, share in cells) if interpolate else min(cells)[0]
    return power * rpm / max(rpm, speeds[0])


def kind_of(profile):
    return {"wedge": "v_belt", "ribbed": "ribbed"}.get(profile.method, "timing")


def on_cords(profile, size):
    """The size that ratio and belt speed go by."""
    return size + 2 * (profile.effective_offset_mm or 0)


def table_kw(profile, duty, rpm, small, large):
    size = 1 if profile.method in ("per_tooth", "tooth_force") else small
    power = read(profile, "ratings", rpm, size, duty.interpolate)
    if power is None or profile.toothed:
        return power
    ratio = math.floor(on_cords(profile, large) / on_cords(profile, small) * 100 + 0.5 + 1e-9) / 100
    columns = [one for one in axes(profile, "supplements")[1] if one <= ratio]
    more = read(profile, "supplements", rpm, columns[-1], duty.interpolate) if columns else 0
    return None if more is None else power + more


def points_of(duty):
    """The duty at the nominal speed, and at each end of its range."""
    points = [duty]
    for rpm in filter(None, (duty.driver_rpm_min, duty.driver_rpm_max)):
        share = rpm / duty.driver_rpm if rpm < duty.driver_rpm and not duty.constant_power else 1
        powers = {
            "power_kw": share * duty.power_kw,
            "peak_power_kw": share * (duty.peak_power_kw or 0),
        }
        points.append(replace(duty, driver_rpm=rpm, **powers))
    return points


def motor_verdict(duty, driven_rpm):
    """Whether the machine overloads the motor, and whether there is a warning that it may."""
    cubic = bool(duty.machine and duty.machine.cubic)
    top_rpm = driven_rpm * (duty.driver_rpm_max or duty.driver_rpm) / duty.driver_rpm
    before_rpm = duty.driven_power_rpm or driven_rpm
    if duty.driven_power_kw:
        taken = duty.driven_power_kw * (top_rpm / before_rpm) ** (3 if cubic else 1)
        return taken > duty.power_kw * (1 + 1e-9), False
    return False, driven_rpm > 1.03 * before_rpm or (cubic and top_rpm > 1.03 * driven_rpm)


def service_factor(profile, duty, load, ratio, small_rpm):
    """The handbook's, whatever the duty gives in its place."""
    rough = duty.driver_class == "non_uniform"
    hours, start = duty.hours_per_day, duty.start_torque_ratio or 0
    peak = (duty.peak_power_kw or 0) / duty.power_kw
    if not profile.toothed:
        rough |= duty.frequent_starts or duty.load_pattern == "shock"
        rough |= duty.start_method == "direct" and duty.driven_machine in FANS
        rough |= duty.driver_rpm <= 600 and duty.driver_machine in ENGINES
        if profile.method == "ribbed":
            tabled = RIBBED_C2[load][rough or start > 1.8][(hours > 6) + (hours > 16)]
            return round(max(tabled + 0.1 * (duty.idler != "none"), peak), 9)
        tabled = WEDGE_C2[load][rough or start > 1.8][(hours > 10) + (hours > 16)]
        return max(tabled, start / 1.5 if start > 1.8 else 0, peak)
    delta = profile.method == "delta_chain"
    c0 = max(TIMING_C0[load][2 * rough + (hours > 16)], 2 if delta and small_rpm <= 100 else 0)
    c3 = 0.1 * sum(ratio < limit - 1e-9 for limit in (0.8, 0.57, 0.4, 0.28))
    c6 = 0.2 * ((duty.idler != "none") + (hours >= 16) - duty.occasional_use)
    brake = (duty.driven_brake_torque_nm or 0) / (duty.torque_nm * ratio)
    shocks = max(start, duty.driver_brake_torque_ratio or 0, brake)
    return round(max(c0 + c3 + c6, shocks if delta or duty.frequent_starts else 0, peak), 9)


def bore_grade(pulley, shaft):
    """How available the bore is; None if the pulley does not take the shaft."""
    if not shaft:
        return 0
    if pulley.bush:
        bore = pulley.bush.bore_for(shaft) if shaft <= (pulley.max_bore_mm or math.inf) else None
        return bore and GRADES.index(bore.availability)
    return 0 if (pulley.pilot_bore_mm or 0) <= shaft <= (pulley.max_bore_mm or math.inf) else None


@cache
def stock_of(catalogue, system):
    pulleys = {}
    for pulley in catalogue.pulleys.rows:
        if pulley.system == system:
            pulleys.setdefault((pulley.size, pulley.breadth), []).append(pulley)
    return pulleys, {pulley.breadth: pulley.face_width_mm for [pulley, *_] in pulleys.values()}


def motor_of(catalogue, duty):
    if duty.driver_motor == "other" or duty.driver_machine not in (None, "electric_motor"):
        return None
    for poles, low, high in ((2, 2700, 3600), (4, 1300, 1800), (6, 880, 1200), (8, 650, 880)):
        if low <= duty.driver_rpm <= high:
            own = sorted(
                (m for m in catalogue.motors if m.poles == poles), key=lambda m: m.up_to_kw
            )
            return next((motor for motor in own if motor.up_to_kw >= duty.power_kw), None)
    return None


def seat(catalogue, profile, duty, side, size, breadth, speed, usual=None):
    """The pulley for one shaft, or None if there is none."""
    end = duty.ends[side]
    pulleys, faces = stock_of(catalogue, profile.pulley_system)
    diameter = size * profile.mm_per_size
    outside = diameter - 2 * profile.pitch_offset_mm
    root = outside - 2 * (profile.tooth_height_mm if profile.toothed else profile.height_mm)
    if (end.shaft_mm or -math.inf) >= root:
        return None
    roomy, widest = (usual or -math.inf) < root, end.face_width_max_mm or math.inf
    wide = min((one for one in faces if one >= breadth), default=breadth)
    wide = wide if profile.toothed else breadth
    fastest = 27 if profile.method == "ribbed" else 42
    fitting = [
        (
            pulley.face_width_mm > widest,
            bore_grade(pulley, usual) is None,
            max(GRADES.index(pulley.availability), bore),
            bool(pulley.bush) != bool(end.shaft_mm),
            number,
            pulley,
        )
        for number, pulley in enumerate(pulleys.get((size, wide), []))
        if (bore := bore_grade(pulley, end.shaft_mm)) is not None
        and duty.bore_type in ("any", pulley.bore_type)
        and not (profile.toothed and pulley.material == "cast_iron" and speed > 30)
        and (
            profile.toothed
            or (speed <= fastest and (profile.classical or not pulley.classical_only))
        )
    ]
    if fitting:
        too_wide, misses_usual, grade, *_, pulley = min(fitting)
        envelope = max(pulley.flange_diameter_mm or 0, pulley.outside_diameter_mm)
        grade = 2 if profile.pulley_prefix else grade
        found = Seat(envelope, pulley.flanges > 0, grade, roomy and not misses_usual, True)
        return None if too_wide else found
    if not profile.toothed:
        face = (breadth - 1) * profile.groove_pitch_mm + 2 * profile.groove_edge_mm
        made = face <= widest and (size in V_DIAMETERS or duty.special_pulleys)
        return Seat(outside, False, 2, roomy) if made else None
    face = faces.get(wide) or profile.width(breadth).pulley_face_mm or math.ceil(1.1 * breadth + 4)
    if (duty.special_pulleys or not pulleys) and face <= widest:
        return Seat(diameter + 2 * profile.height_mm, True, 2, roomy)
    return None


def sizes_of(catalogue, profile, duty, end):
    listed = {size for size, _ in stock_of(catalogue, profile.pulley_system)[0]}
    usual = T_TEETH if profile.method == "tooth_force" else profile.rated_sizes
    sizes = listed or usual
    if not profile.toothed:
        sizes = {*V_DIAMETERS, *listed}
    elif duty.special_pulleys:
        sizes = range(1, int(max([*listed, *usual])) + 1)
    return [
        size
        for size in sorted(sizes)
        if size >= profile.min_size
        and (end.teeth_min or 0) <= size <= (end.teeth_max or math.inf)
        and (end.diameter_min_mm or 0) - 0.005 <= size * profile.mm_per_size
        and size * profile.mm_per_size <= (end.diameter_max_mm or math.inf) + 0.005
    ]


def lengths_of(profile, low, high, wanted, large, small, clearance):
    def at(center):
        return length_of(max(center, (large + small) / 2), large, small)

    shortest, longest = at(low) - 1e-7, at(high) + 1e-7
    if not profile.any_length:
        return [one.length_mm for one in profile.lengths if shortest <= one.length_mm <= longest]
    first = math.ceil(max(shortest, at(clearance), profile.length_min_mm) / profile.pitch_mm)
    last = math.floor(min(longest, profile.length_max_mm) / profile.pitch_mm)
    middle = min(max(round(at(wanted) / profile.pitch_mm), first + 1), last - 1)
    return [one * profile.pitch_mm for one in range(middle - 1, middle + 2) if first <= one <= last]


def rate_timing(profile, duty, power, width, small, large, length, center, rpm, speed):
    """Rated power, highest and lasting shaft load, and which warnings hold."""
    difference = (large - small) * profile.mm_per_size
    wrap = 180 - 2 * math.degrees(math.asin(difference / (2 * center)))
    mesh = math.floor(min(small / 6 * (3 - difference / center), small * wrap / 360) + 1e-9)
    own, delta = profile.width(width), profile.method == "delta_chain"
    if profile.method == "per_tooth":
        rated = power * small * min(mesh, 12) * width
    elif profile.method == "tooth_force":
        teeth_cm = min(mesh, profile.max_teeth_in_mesh) * width / 10
        rated = min(power * teeth_cm, own.force_limit_n) * speed / 1000
        start = (duty.start_torque_ratio or 0) * 1000 * duty.power_kw / speed
        rated *= start * (1 - 1e-9) <= min(profile.ratings[0, 1] * teeth_cm, own.force_limit_n)
        rated *= duty.idler != "outside" or small >= profile.min_teeth_back_bent
    else:
        c7 = next((factor for up_to, factor in profile.length_factors if length <= up_to), 1)
        rated = power * own.factor * min(max(mesh - 1, 0), 5) / 5 * c7
    if profile.method == "per_tooth" or (delta and rpm <= 100):
        rated = min(rated, own.force_limit_n * speed / 1000)
    pull = 1000 * duty.power_kw / speed
    tension = (0.7 if delta else 0.55) * pull
    static = 2 * tension * (math.sin(math.radians(wrap / 2)) if delta else 1)
    load = max(static, resultant(tension + pull / 2, tension - pull / 2, wrap))
    fewest = next((teeth for below, teeth in profile.minimum_teeth if rpm < below), math.inf)
    short_life = profile.method == "inch" and small < fewest
    return rated, load, load, (mesh < 6, width > small * profile.mm_per_size, short_life)


@cache
def length_factor(profile, length):
    table = dict(profile.length_factors)
    if not table:
        capped = min(length, profile.length_cap_mm)
        return 1 + profile.length_slope * math.log(capped / profile.reference_length_mm)
    first, _, _, _, fifth, *_, last = table
    if length < first:
        slope = (table[fifth] - table[first]) / math.log(fifth / first)
        return table[first] + slope * math.log(length / first)
    return sum(table[row] * share for row, share in neighbours(list(table), min(length, last)))


def rate_wedge(profile, duty, power, belts, small, large, length, center, design, speed):
    wrap = 180 - 2 * math.degrees(math.asin((large - small) / (2 * center)))
    idlers = duty.idler != "none"
    if wrap < 75 or (2 + idlers) * 1000 * speed / length > (profile.max_flex_rate_hz or 100):
        return 0, 0, 0, ()
    c1 = 1.02 * (1 - 51 ** (-wrap / 180))
    rated = belts * power * c1 * length_factor(profile, length) * (0.91 if idlers else 1)
    if rated < FAR_TOO_WEAK * design:
        return rated, 0, 0, ()
    tension = 500 * (profile.tension_constant - c1) * design / (c1 * belts * speed)
    tension += profile.centrifugal_factor * speed**2
    first_fitting = 1.3 * 2 * tension * belts * math.sin(math.radians(wrap / 2))
    pull = 1000 * design / (c1 * speed)
    lasting = max(first_fitting / 1.3, resultant(1.02 * pull, (1.02 - c1) * pull, wrap))
    load = max(first_fitting, lasting)
    guides = [run_in for up_to, _, run_in in profile.guide_tensions if small <= up_to]
    last = profile.guide_tensions[-1][2] if profile.guide_tensions else profile.tension_limit_n
    tense = tension > ([*guides, last][0] or math.inf) and profile.high_tension == "warning"
    warnings = tense, speed > (profile.table_edge_m_s or math.inf)
    return rated, load, lasting, warnings


@lru_cache(maxsize=8)
def ribbed_arc_factor(wrap):
    percent = dict(zip(RIBBED_WRAPS, RIBBED_PERCENT, strict=True))
    return sum(percent[row] * share for row, share in neighbours(RIBBED_WRAPS, wrap)) / 100


def rate_ribbed(profile, duty, power, ribs, small, large, length, center, design, speed):
    wrap = 180 - 2 * math.degrees(math.asin((large - small) / (2 * center)))
    if wrap < 83 or length < profile.length_factors[0][0]:
        return 0, 0, 0, ()
    arc = ribbed_arc_factor(wrap)
    pull, grip = 1000 * design / speed, 5 ** (wrap / 180)
    tension = (grip + 1) / (grip - 1) * pull / 2 + ribs * profile.mass_kg_m * speed**2
    running = resultant(pull * grip / (grip - 1), pull / (grip - 1), wrap)
    load = max(2 * tension * math.sin(math.radians(wrap / 2)), running)
    return ribs * power * arc * length_factor(profile, length), load, load, (wrap < 120,)


def rate_points(profile, running, drive):
    """The powers of the point with the lowest margin, the highest loads, and all warnings."""
    lowest, load, lasting, warnings = None, 0, 0, set()
    for point, power, design, rpm, speed in running:
        if profile.toothed:
            rated, *loads, own = rate_timing(profile, point, power, *drive, rpm, speed)
        else:
            rate = rate_ribbed if profile.method == "ribbed" else rate_wedge
            rated, *loads, own = rate(profile, point, power, *drive, design, speed)
        if rated < FAR_TOO_WEAK * design:
            return rated, design, 0, 0, 0
        if not lowest or rated / design < lowest[0] / lowest[1] * (1 - 1e-9):
            lowest = rated, design
        load, lasting = max(load, loads[0]), max(lasting, loads[1])
        warnings |= {number for number, holds in enumerate(own) if holds}
    return *lowest, load, lasting, len(warnings)


def resultant(one, other, wrap):
    return math.sqrt(one**2 + other**2 - 2 * one * other * math.cos(math.radians(wrap)))


def ambient_of(duty):
    return [one for one in (duty.ambient_min_c, duty.ambient_max_c) if one is not None]


def no_slip(duty):
    return duty.priority == "no_slip" or duty.driver_machine == "servo_motor"


def has_shocks(duty):
    return duty.load_pattern == "shock" or bool(duty.machine and duty.machine.shocks)


def unsuited(profile, duty, speed):
    """Drives whose kind suits have a lower figure than the others."""
    kind = kind_of(profile)
    if not profile.toothed and speed < 2:
        return 2 if has_shocks(duty) and duty.priority == "usual" else 3
    if no_slip(duty) or duty.priority == "energy":
        return 0 if kind == "timing" else 2
    if duty.priority == "quiet":
        return {"ribbed": 0, "v_belt": 1}.get(kind, 2)
    usual = "v_belt" if has_shocks(duty) else duty.machine and duty.machine.usual_kind
    return 0 if duty.priority == "compact" or not usual or kind == usual else 2


def guide_cost(profile, breadth, width, wanted, small, large):
    metres = (2 * wanted + math.pi * (small + large) / 2) / 1000
    cost = (profile.cost_per_m or 1) * (breadth / 10 if profile.toothed else breadth) * metres
    for diameter in (small / 100, large / 100):
        if profile.toothed:
            cost += 5 + 13 * diameter * width / 100 + 1.2 * diameter**2
        else:
            cost += 3 + 8 * diameter * width / 100 + 0.5 * diameter**2
    return cost


def drives_of_pair(catalogue, profile, duty, points, motor, driver, driven):
    small, large = sorted((driver, driven))
    small_mm, large_mm = small * profile.mm_per_size, large * profile.mm_per_size
    ratio = on_cords(profile, driven) / on_cords(profile, driver)
    driven_rpm = duty.driver_rpm / ratio
    rpm = round(max(duty.driver_rpm, driven_rpm), 9)
    speed = math.pi * on_cords(profile, small_mm) * rpm / 60000
    overloads, may_overload = motor_verdict(duty, driven_rpm)
    running, tabled, top_speed = [], 0, 0
    for point in points:
        own_rpm = round(max(point.driver_rpm, point.driver_rpm / ratio), 9)
        own_speed = math.pi * on_cords(profile, small_mm) * own_rpm / 60000
        power = table_kw(profile, point, own_rpm, small, large)
        if overloads or power is None or own_speed > (profile.max_speed_m_s or math.inf):
            return
        factor = service_factor(
            profile, point, duty.load_class_for(profile.toothed), ratio, own_rpm
        )
        design = point.power_kw * (duty.service_factor or factor)
        running.append((point, power, design, own_rpm, own_speed))
        tabled, top_speed = max(tabled, factor), max(top_speed, own_speed)
    resists_oil = profile.oil == "good" if profile.oil else profile.material == "cast_polyurethane"
    of_duty = (
        bool(duty.service_factor and duty.service_factor < tabled)
        + may_overload
        + (duty.antistatic and profile.antistatic == "unstated")
        + bool(set(duty.exposure) - {"dust", "oil" if resists_oil else None})
        + (profile.temperature_max_c is None and not all(-20 <= c <= 60 for c in ambient_of(duty)))
    )
    both = small_mm + large_mm
    usual = (0.5 * both + 15, 2 * both) if profile.toothed else (0.7 * both, 2 * both)
    given = duty.center_range_mm
    low, high = (given[0] - 0.005, given[1] + 0.005) if given else usual
    wanted = duty.wanted_center_mm or min(max(sum(usual) / 2, low), high)
    breadths = [one.width_mm for one in profile.widths if one.standard and not one.retired]
    breadths = breadths or (range(2, 21) if profile.banded else range(1, 13))
    ribbed = profile.method == "ribbed"
    if ribbed:
        breadths = sorted(stock_of(catalogue, profile.pulley_system)[1]) or range(6, 21, 2)
    guide = (27 if profile.toothed else 30) * (30000 * duty.power_kw / math.pi / rpm) ** (1 / 3)
    shaft = motor.shaft_mm if motor and not duty.driver_shaft_mm else None
    bearable = motor and not duty.driver_shaft_load_max_n and motor.highest_radial_n
    first_choice = profile.first_choice or (ribbed and duty.priority == "quiet")
    options = []
    for breadth in breadths:
        first = seat(catalogue, profile, duty, "driver", driver, breadth, top_speed, shaft)
        second = seat(catalogue, profile, duty, "driven", driven, breadth, top_speed)
        if first and second:
            options.append((breadth, first, second, (first.envelope_mm + second.envelope_mm) / 2))
    most_load = min(end.shaft_load_max_n or math.inf for end in duty.ends.values())
    nearest = min((option[3] for option in options), default=math.inf)

    for length in (
        lengths_of(profile, low, high, wanted, large_mm, small_mm, nearest) if options else []
    ):
        center = center_of(length, large_mm, small_mm)
        for breadth, first, second, clearance in options:
            drive = breadth, small, large, length, center
            rated, design, load, lasting, warnings = rate_points(profile, running, drive)
            if profile.toothed:
                warnings += first.flanged + second.flanged <= (center >= 8 * small_mm)
                width = breadth
            else:
                width = (breadth - 1) * profile.groove_pitch_mm + 2 * profile.groove_edge_mm
            if rated >= design * (1 - 1e-9) and center > clearance and load <= most_load:
                warnings += (duty.bore_type == "taper") * (2 - first.listed - second.listed)
                cost = guide_cost(profile, breadth, width, wanted, small_mm, large_mm)
                cost, weighted = (
                    float(f"{cost * weight:.3g}") for weight in (1, max(1, guide / small_mm) ** 2)
                )
                bulk = (small_mm**2 + large_mm**2) * width
                if duty.priority == "compact":
                    cost, weighted = bulk, bulk * max(1, guide / small_mm) ** 3
                belt = GRADES.index(profile.length(length).availability)
                grade = max(first.grade, second.grade, belt)
                order = (
                    warnings + of_duty + (rated > 3 * design) + (lasting > (bearable or math.inf)),
                    grade == 2,
                    unsuited(profile, duty, speed),
                    (small_mm < 0.8 * guide)
                    + bool(motor and width > motor.shaft_length_mm)
                    + bool(shaft and not first.takes_usual)
                    + (rated / design < 1 + catalogue.minimum_reserve_pct / 100 - 1e-9)
                    + (profile.family == "wedge" and breadth > (1 if has_shocks(duty) else 6))
                    + (not first_choice and duty.priority != "compact"),
                    grade,
                    round(weighted, 3),
                    round(bulk, 3),
                    round(100 * abs(driven_rpm / duty.wanted_rpm - 1), 7),
                    round(abs(center - wanted), 6),
                    catalogue.index[profile.slug],
                )
                yield Hit(
                    order,
                    Drive(profile.slug, driver, driven, length, breadth),
                    center,
                    rated,
                    round(cost, 3),
                    load,
                )
                break


def plain_search(catalogue, duty):
    """All drives that pass, in the recommended order."""
    hits, motor, points = [], motor_of(catalogue, duty), points_of(duty)
    slowest, fastest = duty.rpm_range
    for profile in catalogue.profiles:
        coldest, hottest = profile.temperature_min_c or -math.inf, profile.temperature_max_c or 100
        if (
            not profile.searchable
            or (not profile.toothed and no_slip(duty))
            or (duty.profiles and profile.slug not in duty.profiles)
            or (not profile.toothed and any(end.counts_teeth for end in duty.ends.values()))
            or not all(coldest <= one <= hottest for one in ambient_of(duty))
        ):
            continue
        drivers, drivens = (sizes_of(catalogue, profile, duty, end) for end in duty.ends.values())
        for driver in drivers:
            for driven in drivens:
                rpm = duty.driver_rpm * on_cords(profile, driver) / on_cords(profile, driven)
                if slowest * (1 - 1e-9) <= rpm <= fastest * (1 + 1e-9):
                    hits += drives_of_pair(catalogue, profile, duty, points, motor, driver, driven)
    return sorted(hits, key=lambda hit: (hit.order, *vars(hit.drive).values()))


def plain_picks(catalogue, hits):
    """The drive for each reason, where no prices are seen."""
    if not hits:
        return {}
    first = hits[0]
    level = [hit for hit in hits if hit.order[:5] == first.order[:5] and hit.cost <= 2 * first.cost]
    by_kind = {kind_of(catalogue[hit.drive.profile]): hit for hit in reversed(hits)}
    ribbed = by_kind.get("ribbed")
    picks = {
        "recommended": first,
        "timing": by_kind.get("timing"),
        "v_belt": by_kind.get("v_belt"),
        "ribbed": ribbed if ribbed and not ribbed.order[2] else None,
        "lowest_shaft_load": min(level, key=lambda hit: round(hit.shaft_load_n, 6)),
    }
    return {reason: hit.drive for reason, hit in picks.items() if hit}
