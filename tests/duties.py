"""Requests that several tests share: the handbooks' examples, and seeded random duties."""

import random

from drives.engine.machines import MACHINES

# optibelt OMEGA, pp. 28–31
TEXTILE = {
    "power_kw": 18.5,
    "driver_rpm": 2850,
    "driven_machine": "textile_machine",
    "hours_per_day": 12,
}
TEXTILE_WANTED = TEXTILE | {
    "driven_rpm": 1830,
    "driven_rpm_tolerance_pct": 1,
    "center_min_mm": 400,
    "center_max_mm": 450,
    "driver_diameter_max_mm": 200,
    "driven_diameter_max_mm": 200,
}
TEXTILE_DRIVE = TEXTILE | {
    "profile": "omega-hp-8m",
    "belt_length_mm": 1200,
    "belt_width_mm": 30,
    "driver_teeth": 36,
    "driven_teeth": 56,
}
FAN = {"power_kw": 132, "driver_rpm": 1485, "driven_machine": "fan", "hours_per_day": 18}
FAN_DRIVE = FAN | {
    "profile": "blue-power-2-spb",
    "belt_length_mm": 4000,
    "belt_count": 4,
    "driver_diameter_mm": 280,
    "driven_diameter_mm": 500,
}
ALPHA_DRIVE = {
    "power_kw": 20,
    "driver_rpm": 400,
    "load_class": "medium",
    "profile": "alpha-flex-14m",
    "belt_length_mm": 2800,
    "belt_width_mm": 55,
    "driver_teeth": 40,
    "driven_teeth": 64,
}


def random_request(seed):
    """A valid design request. Its size follows its power, so that most have an answer."""
    rng = random.Random(seed)
    scale = rng.uniform(0, 1)
    power_kw = round(0.02 * 10 ** (4 * scale), 3)
    driver_rpm = rng.choice([60, 300, 720, 960, 1450, 1450, 2850, rng.uniform(20, 6000)])
    center_mm = 70 * 10 ** (1.35 * scale) * rng.uniform(0.8, 2)
    request = {
        "power_kw": power_kw,
        "driver_rpm": driver_rpm,
        "driven_rpm": driver_rpm / rng.choice([1, 2, rng.uniform(0.25, 1), rng.uniform(1, 6)]),
        "driven_rpm_tolerance_pct": rng.choice([0.5, 2, 4]),
        "driven_machine": rng.choice(sorted(MACHINES)),
        "hours_per_day": rng.choice([8, 10, 16, 24]),
    }
    request |= rng.choice(
        [{}, {"center_mm": center_mm}, {"center_min_mm": center_mm / 2, "center_max_mm": center_mm}]
    )
    extras = {
        "driver_class": "non_uniform",
        "occasional_use": True,
        "frequent_starts": True,
        "start_torque_ratio": rng.uniform(1, 3.2),
        "driven_brake_torque_nm": 9550 * power_kw / driver_rpm * rng.uniform(1, 6),
        "peak_power_kw": power_kw * rng.uniform(1, 3),
        "idler": "inside",
        "interpolate": False,
        "special_pulleys": True,
        "service_factor": rng.choice([1.0, 1.5, 2.5]),
        "bore_type": rng.choice(["plain", "taper"]),
        "driver_shaft_mm": rng.choice([8, 14, 24, 38, 60]),
        "driven_shaft_mm": rng.choice([10, 25, 31.75, 50]),
        "driven_diameter_max_mm": center_mm * rng.uniform(0.4, 1),
        "driver_diameter_min_mm": center_mm * 0.1,
        "driver_teeth_max": 44,
        "driver_face_width_max_mm": rng.uniform(20, 150),
        "driven_shaft_load_max_n": 200 + 250 * power_kw * 1450 / driver_rpm * rng.uniform(0.2, 1),
        "ambient_max_c": rng.choice([40, 90]),
        "exposure": rng.choice([["oil"], ["oil", "dust"]]),
        "antistatic": True,
    }
    request |= {name: value for name, value in extras.items() if rng.random() < 0.13}
    if request.get("special_pulleys"):
        request["driven_rpm_tolerance_pct"] = 0.1
    if rng.random() < 0.1:
        request["driver_motor"] = "other"
    return request


def random_wishes(seed):
    """What bears on the kind of belt that suits, to go with a random request."""
    rng = random.Random(-seed)
    priorities = ["usual", "usual", "usual", "no_slip", "quiet", "energy", "compact"]
    extras = {
        "load_pattern": "shock",
        "start_method": "direct",
        "driven_machine": rng.choice(["shredder", "lathe", "blower", "roller_conveyor"]),
    }
    chosen = {name: value for name, value in extras.items() if rng.random() < 0.2}
    return chosen | {"priority": priorities[seed % len(priorities)]}


def random_speeds(seed, request):
    """A speed range and the machine's own power, to go with a request."""
    rng, rpm = random.Random(f"speeds {seed}"), request["driver_rpm"]
    ends = {
        "driver_rpm_min": rpm * rng.uniform(0.05, 0.9),
        "driver_rpm_max": rpm * rng.uniform(1, 2),
    }
    names = rng.choice([[*ends], ["driver_rpm_min"], ["driver_rpm_max"]])
    extras = {
        "constant_power": True,
        "driven_power_kw": request["power_kw"] * rng.uniform(0.2, 0.6),
        "driven_power_rpm": request.get("driven_rpm", rpm) * rng.uniform(0.96, 1),
    }
    return {name: ends[name] for name in names} | {
        name: value for name, value in extras.items() if rng.random() < 0.3
    }
