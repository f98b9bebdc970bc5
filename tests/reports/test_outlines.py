"""Each belt's own shape, in the drawing and in the DXF."""

import pytest
from pytest import approx

from drives import service
from drives.reports import outlines
from drives.reports.drawing import drawing
from drives.reports.dxf import dxf
from tests.reports.test_dxf import on, opened

pytestmark = pytest.mark.django_db

LOAD = {"power_kw": 3, "driver_rpm": 1450, "driven_machine": "fan"}


def toothed(profile, length_mm, width_mm):
    belt = {"profile": profile, "belt_length_mm": length_mm, "belt_width_mm": width_mm}
    return service.check(LOAD | belt | {"driver_teeth": 30, "driven_teeth": 40})


def grooved(profile, count):
    belt = {"profile": profile, "belt_length_mm": 2360, "belt_count": count}
    return service.check(LOAD | belt | {"driver_diameter_mm": 160, "driven_diameter_mm": 200})


def sections(answer):
    return [line.get_points("xy") for line in on(opened(dxf(answer)), "BELT_SECTION")]


def extent(outline):
    return [max(own) - min(own) for own in zip(*outline, strict=True)]


@pytest.mark.parametrize(
    ("belt", "form", "pitch_mm", "faces"),
    [
        (("omega-8m", 1200, 30), "curved", 8, 1),
        (("omega-d8m", 1200, 30), "curved", 8, 2),
        (("zr-h", 1295.4, 38.1), "trapezoidal", 12.7, 1),
        (("zr-dh", 1295.4, 38.1), "trapezoidal", 12.7, 2),
        (("synchroflex-at10", 1250, 32), "trapezoidal", 10, 1),
    ],
)
def test_a_timing_belt_shows_its_teeth(belt, form, pitch_mm, faces):
    answer = toothed(*belt)
    across, along = sections(answer)
    assert extent(across) == approx([belt[2], answer["belt_height_mm"]])
    assert extent(along) == approx([3 * pitch_mm, answer["belt_height_mm"]])
    assert len(along) == 4 + faces * 3 * len(outlines.TOOTH_SHAPES[form])
    dashed = [path for path in drawing(answer).split("<path")[1:] if "dash" in path.split(">")[0]]
    assert len(dashed) == faces


@pytest.mark.parametrize(
    ("profile", "count", "wedges", "pitch_mm"),
    [("sk-spb", 3, [1, 1, 1], 19), ("kb-sk-spb", 7, [4, 3], 19), ("ribbed-pl", 10, [10], 4.7)],
)
def test_wedges_lie_at_the_pitch_of_their_grooves(profile, count, wedges, pitch_mm):
    belts = sections(grooved(profile, count))
    assert sorted(len(belt) // 4 for belt in belts) == sorted(wedges)
    left_flanks = [x for belt in belts for x, _y in belt[: len(belt) // 4 * 4 : 4]]
    assert left_flanks == approx([left_flanks[0] + at * pitch_mm for at in range(count)])


def test_an_answer_of_an_earlier_release_is_still_drawn():
    for answer in (toothed("omega-8m", 1200, 30), grooved("sk-spb", 3)):
        del answer["belt_teeth"], answer["groove_pitch_mm"]
        assert "<polygon" in drawing(answer) and sections(answer)
