"""Layouts to start from. The page opens with the first."""

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from drives.engine.catalogue import Catalogue
from drives.intake.request import Request

_TIMING: Request = {
    "power_kw": 7.5,
    "driver_rpm": 1450,
    "driven_machine": "packaging_machine",
    "profile": "omega-hp-8m",
    "belt_width_mm": 30,
}

IDLER: Request = _TIMING | {
    "movable_pulley": 2,
    "slide_angle_deg": 270,
    "pulley_order": "cw",
    "pulleys": [
        {"role": "driver", "x_mm": 0, "y_mm": 0, "teeth": 36},
        {"role": "idler", "side": "outside", "x_mm": 200, "y_mm": -22.54, "diameter_mm": 70},
        {"role": "driven", "x_mm": 490, "y_mm": 0, "teeth": 80},
    ],
}
THREE_SHAFTS: Request = _TIMING | {
    "movable_pulley": 1,
    "slide_angle_deg": 180,
    "pulleys": [
        {"role": "driver", "x_mm": 13.71, "y_mm": 0, "teeth": 36},
        {"role": "driven", "x_mm": 300, "y_mm": 310, "teeth": 44, "power_kw": 2.5},
        {"role": "driven", "x_mm": 420, "y_mm": 0, "teeth": 56, "power_kw": 5},
    ],
}
PIVOT_ARM: Request = {
    "power_kw": 75,
    "driver_rpm": 1485,
    "driven_machine": "fan",
    "profile": "blue-power-2-spb",
    "belt_count": 4,
    "movable_pulley": 2,
    "pivot_x_mm": 420,
    "pivot_y_mm": 420,
    "pulleys": [
        {"role": "driver", "x_mm": 0, "y_mm": 0, "pitch_diameter_mm": 250},
        {"role": "idler", "x_mm": 716.05, "y_mm": 482.89, "pitch_diameter_mm": 200},
        {"role": "driven", "x_mm": 1200, "y_mm": 0, "pitch_diameter_mm": 450},
    ],
}
BOTH_FACES: Request = _TIMING | {
    "power_kw": 4,
    "profile": "omega-d8m",
    "movable_pulley": 1,
    "slide_angle_deg": 180,
    "pulley_order": "cw",
    "pulleys": [
        {"role": "driver", "x_mm": 4.12, "y_mm": 0, "teeth": 48},
        {"role": "driven", "side": "outside", "x_mm": 230, "y_mm": 50, "teeth": 48, "power_kw": 1},
        {"role": "driven", "x_mm": 400, "y_mm": 0, "teeth": 64, "power_kw": 3},
    ],
}

EXAMPLES = [
    (_("Idler on the back"), IDLER),
    (_("Three shafts"), THREE_SHAFTS),
    (_("Wedge belts with a pivot arm"), PIVOT_ARM),
    (_("Double-sided belt, reversed shaft"), BOTH_FACES),
]


def on_offer(catalogue: Catalogue) -> list[tuple[StrOrPromise, Request]]:
    """An example goes when its belt is retired, or its series switched off."""
    offered = {profile.slug for profile in catalogue.profiles if profile.offered}
    return [(name, request) for name, request in EXAMPLES if request["profile"] in offered]
