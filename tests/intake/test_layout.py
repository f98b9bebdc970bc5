"""What a request must hold, and the command that answers it."""

import json
from io import StringIO

import pytest
from django.core.management import call_command

from drives import service
from tests.layouts import THREE_SHAFTS, checked, pulley, roller, timing, wedge

pytestmark = pytest.mark.django_db


def third(**changes):
    *others, last = THREE_SHAFTS["pulleys"]
    return THREE_SHAFTS | {"pulleys": [*others, last | changes]}


@pytest.mark.parametrize(
    ("request_", "field", "words"),
    [
        ([], "request", "must be an object"),
        (timing(pulleys=None), "pulleys", "list of objects"),
        (timing(7), "pulleys", "list of objects"),
        (timing(pulleys=[pulley("driver", 0, 0, teeth=30)]), "pulleys", "two to twenty"),
        (timing(*[roller(0, 0, 60)] * 19), "pulleys", "two to twenty"),
        (timing(center_mm=400), "center_mm", "Unknown field"),
        (timing(belt_width_mm=31), "belt_width_mm", "rated in these widths"),
        (timing(belt_length_mm=1201), "belt_length_mm", "whole number of teeth"),
        (timing(rotation="left"), "rotation", "not one of the choices"),
        (third(x_mm=float("nan")), "pulleys", "Pulley 3, x_mm: Must be between"),
        (third(y_mm=None), "pulleys", "Pulley 3, y_mm: This entry is required"),
        (third(colour="red"), "pulleys", "Pulley 3, colour: Unknown field"),
        (third(teeth=None), "pulleys", "Give the teeth or a diameter"),
        (third(diameter_mm=90), "pulleys", "only one of"),
        (third(role="driver", power_kw=None), "pulleys", "Exactly one pulley"),
        (third(role="idler"), "pulleys", "An idler takes no power"),
        (third(power_kw=None), "pulleys", "give each its power"),
        (third(power_kw=3), "pulleys", "take 8 kW, more than the driver's 7.5 kW"),
        (wedge(pulley("idler", 700, 200, teeth=30)), "pulleys", "has no teeth"),
        (
            timing(pulley("idler", 9, 99, pitch_diameter_mm=3, side="outside")),
            "pulleys",
            "adds 3.03 mm",
        ),
        (timing(movable_pulley=3), "movable_pulley", "only 2 pulleys"),
        (timing(slide_angle_deg=0), "movable_pulley", "say which pulley"),
        (timing(movable_pulley=1, pivot_x_mm=5), "pivot_y_mm", "required"),
        (timing(movable_pulley=1, pivot_x_mm=0, pivot_y_mm=0), "pivot_x_mm", "beside"),
        (
            timing(movable_pulley=1, pivot_x_mm=0, pivot_y_mm=9, slide_angle_deg=0),
            "slide_angle_deg",
            "not both",
        ),
    ],
)
def test_an_invalid_request_names_its_field_and_the_cause(request_, field, words):
    errors = service.check_layout(request_)["errors"]
    assert list(errors) == [field]
    assert words in " ".join(errors[field])


def test_a_pitch_diameter_of_whole_teeth_is_that_pulley():
    assert checked(third(teeth=None, pitch_diameter_mm=112.05))["pulleys"][2]["teeth"] == 44


def test_an_answers_request_gives_the_answer_again():
    answer = checked(third(x_mm="0,3 m", power_kw="2500 W"))
    assert answer["request"]["pulleys"] == THREE_SHAFTS["pulleys"]
    assert service.check(json.loads(json.dumps(answer["request"]))) == answer


@pytest.mark.slow
def test_the_command_answers_a_list_and_writes_the_sheet(tmp_path):
    adjustable = THREE_SHAFTS | {"movable_pulley": 1}
    (tmp_path / "in.json").write_text(json.dumps([adjustable, timing(roller(0, 0, 90))]))
    output = StringIO()
    call_command("check_layout", tmp_path / "in.json", pdf=tmp_path / "out.pdf", stdout=output)
    assert [answer["ok"] for answer in json.loads(output.getvalue())] == [True, False]
    assert (tmp_path / "out.pdf").read_bytes().startswith(b"%PDF")
