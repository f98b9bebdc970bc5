"""Every figure of every finding is read back from its text, in both languages."""

import random
import re

import pytest
from django.utils import translation

from drives import service
from drives.service import snapshot
from drives.wording.findings import WORDINGS, message
from tests.conversion.drives import OLD_FAN
from tests.duties import FAN_DRIVE, TEXTILE_DRIVE, random_request
from tests.engine.layout.test_properties import scattered
from tests.layouts import roller, timing

pytestmark = pytest.mark.django_db

# Zeros that are easily lost, halves, thousands and small values.
AWKWARD = (900, 2000, 10000, 120000, 906.25, 1000.5, 99.96, 18.6425, 0.5, 0.05)
# These choose a sentence, or go into a figure that the sentence derives.
NOT_PRINTED = {("flanges", "pulleys"), ("oversized", "rated_kw"), ("oversized", "design_kw")}
WITHOUT_FIGURES = {"other_make", "groove_depth", "shocks"}
LIGHT = {"power_kw": 2, "driver_rpm": 1450, "load_class": "light"}
T_BELT = LIGHT | {"profile": "synchroflex-t10", "belt_length_mm": 1250, "belt_width_mm": 16}
T_BELT |= {"driver_teeth": 24, "driven_teeth": 48}
RIBBED = LIGHT | {"profile": "ribbed-pl", "belt_count": 10}
RARE = [
    FAN_DRIVE | {"driven_power_kw": 120, "driven_power_rpm": 700},
    FAN_DRIVE | {"driver_rpm_max": 1800, "driver_rpm_min": 300, "constant_power": True},
    FAN_DRIVE | {"driver_machine": "servo_motor", "driven_machine": "Förderband", "belt_count": 7},
    FAN_DRIVE | {"driver_rpm": 2950, "belt_length_mm": 2000, "driver_diameter_mm": 300},
    FAN_DRIVE | {"driver_rpm": 2950, "driver_diameter_mm": 315, "driven_diameter_mm": 315},
    FAN_DRIVE | {"driver_diameter_mm": 180, "driven_diameter_mm": 1000, "belt_length_mm": 3350},
    TEXTILE_DRIVE | {"driver_teeth": 22, "driven_teeth": 192, "belt_length_mm": 1600},
    T_BELT | {"start_torque_ratio": 10},
    T_BELT | {"driver_teeth": 14, "idler": "outside"},
    RIBBED | {"driver_diameter_mm": 80, "driven_diameter_mm": 630, "belt_length_mm": 2195},
    timing(roller(250, 40, 100), movable_pulley=3, slide_angle_deg=90, travel_max_mm=1),
    timing(roller(250, 60, 100), movable_pulley=2, belt_length_mm=1400, travel_max_mm=15),
    timing(roller(95, 75, 85), profile="delta-chain-8mdc", belt_width_mm=62),
]
CONVERTED = [
    FAN_DRIVE | {"belt_count": 6, "measured_driven_rpm": 790, "center_min_mm": 1380},
    FAN_DRIVE | {"power_kw": 200, "driven_rpm": 700, "driven_machine": "mill"},
    OLD_FAN | {"driven_rpm": 700},
    OLD_FAN | {"driver_diameter_min_mm": 200},
]


def any_drive(seed):
    """A random duty on a random drive, which mostly does not suit it."""
    chance, request = random.Random(seed), random_request(seed)
    profile = chance.choice(snapshot.current().profiles)
    lengths = [one.length_mm for one in profile.lengths] or [200 * profile.pitch_mm]
    request |= {"profile": profile.slug, "belt_length_mm": chance.choice(lengths)}
    if profile.toothed:
        teeth = chance.choices([12, 22, 32, 48, 72, 144], k=2)
        drive = {"belt_width_mm": chance.choice(profile.widths).width_mm}
        return request | drive | {"driver_teeth": teeth[0], "driven_teeth": teeth[1]}
    sizes = chance.choices([100, 200, 280, 400, 800], k=2)
    drive = {"driver_diameter_mm": sizes[0], "driven_diameter_mm": sizes[1]}
    return request | drive | {"belt_count": chance.randint(2, 6)}


def kind_of(finding):
    return re.sub(r"[\d\u202f.−]+", "#", finding["message"])


def figures_in(text, language):
    point = "," if language == "de" else r"\."
    found = re.findall(rf"−?\d+(?:\u202f\d{{3}})*(?:{point}\d+)?", text)
    return [one.replace("\u202f", "").replace("−", "-").replace(",", ".") for one in found]


def reads_as(figure, value):
    """To its last digit, and never more than a few per cent off."""
    last_digit = 10 ** -len(figure.partition(".")[2])
    return abs(float(figure) - value) <= min(last_digit / 2, abs(value) / 20) + 1e-9


def test_every_figure_of_every_finding_reads_back():
    requests = [*RARE, *map(any_drive, range(120)), *map(scattered, range(50))]
    kinds = {}
    for request in requests:
        for one in service.check(request).get("findings", ()):
            kinds[kind_of(one)] = one
    for request in CONVERTED:
        for option in service.convert(request)["options"]:
            kinds |= {kind_of(one): one for one in option["findings"]}
    assert {one["code"] for one in kinds.values()} >= WORDINGS.keys() - WITHOUT_FIGURES

    for finding in kinds.values():
        code, values = finding["code"], finding["values"]
        for name, value in values.items():
            if type(value) not in (int, float) or not value or (code, name) in NOT_PRINTED:
                continue
            tried = [value, *(one for one in AWKWARD if isinstance(value, float) or one % 1 == 0)]
            changed = [{"code": code, "values": values | {name: one}} for one in tried]
            english = [message(one) for one in changed]
            if len(set(english)) == 1:
                continue
            with translation.override("de"):
                german = [message(one) for one in changed]
            for wanted, en, de in zip(tried, english, german, strict=True):
                assert any(reads_as(one, wanted) for one in figures_in(en, "en")), (name, en)
                assert sorted(figures_in(de, "de")) == sorted(figures_in(en, "en")), (en, de)


def test_a_limit_is_printed_whole():
    request = FAN_DRIVE | {"belt_count": 5, "driver_shaft_load_max_n": 2000}
    [finding] = (one for one in service.check(request)["findings"] if one["code"] == "shaft_load")
    assert "the limit of 2000 N" in finding["message"]


def test_a_figure_never_reads_like_the_limit_that_it_breaks():
    finding = {"code": "shaft_load", "values": {"load_n": 2000.3, "limit_n": 2000}}
    assert "2000.3 N, above the limit of 2000 N" in message(finding)
