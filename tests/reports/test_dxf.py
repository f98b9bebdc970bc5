"""The drawing for CAD."""

import io
import math

import pytest
from django.utils import translation
from ezdxf import recover
from pytest import approx

from drives import service
from drives.pages.layout.examples import EXAMPLES
from drives.reports.dxf import dxf
from drives.service import links
from tests.layouts import DUTY, THREE_SHAFTS, checked, roller, timing

pytestmark = pytest.mark.django_db

OMEGA = DUTY | {"profile": "omega-hp-8m", "belt_width_mm": 30, "belt_length_mm": 1200}
OMEGA |= {"driver_teeth": 36, "driven_teeth": 56}
BANDED = DUTY | {"profile": "blue-power-2-kb-8v", "belt_count": 13, "belt_length_mm": 8001}
BANDED |= {"driver_diameter_mm": 1250, "driven_diameter_mm": 500, "driver_rpm": 400}


def opened(content):
    document, while_reading = recover.read(io.BytesIO(content))
    for auditor in (while_reading, document.audit()):
        assert not auditor.errors and not auditor.fixes
    return document


def on(document, layer):
    return list(document.modelspace().query(f'*[layer=="{layer}"]'))


@pytest.mark.parametrize("request_", [OMEGA, BANDED, *(request for _name, request in EXAMPLES)])
def test_circles_and_belt_are_at_full_size(request_):
    answer = service.check(request_)
    document = opened(dxf(answer))
    assert (document.header["$INSUNITS"], document.header["$MEASUREMENT"]) == (4, 1)
    for layer, name in (("PITCH_CIRCLES", "pitch"), ("OUTSIDE_DIAMETERS", "outside")):
        for circle, one in zip(on(document, layer), answer["pulleys"], strict=True):
            drawn = (*circle.dxf.center.vec2, 2 * circle.dxf.radius)
            assert drawn == approx((one["x_mm"], one["y_mm"], one[f"{name}_diameter_mm"]))

    [belt] = on(document, "BELT_LINE")
    pieces = list(belt.virtual_entities())
    arcs = [piece.construction_tool() for piece in pieces if piece.dxftype() == "ARC"]
    for arc, one in zip(arcs, answer["pulleys"], strict=True):
        assert tuple(arc.center) == approx((one["x_mm"], one["y_mm"]), abs=1e-6)
    length_mm = sum(math.radians(arc.angle_span) * arc.radius for arc in arcs)
    length_mm += sum(
        one.dxf.start.distance(one.dxf.end) for one in pieces if one.dxftype() == "LINE"
    )
    assert length_mm == approx(answer.get("path_length_mm", answer["belt_length_mm"]))


def test_dimensions_place_each_shaft():
    dimensions = on(opened(dxf(checked(THREE_SHAFTS))), "DIMENSIONS")
    assert [one.get_measurement() for one in dimensions] == approx([300, 420, 310])


@pytest.mark.parametrize(("language", "text"), [("en", "415.22"), ("de", "415,22")])
def test_the_centre_distance_is_written_in_the_language(language, text):
    with translation.override(language):
        [dimension] = on(opened(dxf(service.check(OMEGA))), "DIMENSIONS")
    assert [one.text for one in dimension.get_geometry_block().query("MTEXT")] == [text]


@pytest.mark.parametrize(
    "request_", [timing(roller(200, 200, 60)), OMEGA | {"belt_length_mm": 480}]
)
def test_a_belt_that_cannot_run_is_not_drawn(request_):
    document = opened(dxf(service.check(request_)))
    assert on(document, "PITCH_CIRCLES") and not on(document, "BELT_LINE")


@pytest.mark.parametrize(("request_", "verdict"), [(OMEGA, ""), (THREE_SHAFTS, "-does-not-pass")])
def test_the_download(client, request_, verdict):
    response = client.get(f"/drawing.dxf?{links.query(request_)}")
    assert response["Content-Disposition"].endswith(f'-8m-hp-30{verdict}.dxf"')
    assert on(opened(response.content), "BELT_LINE")
