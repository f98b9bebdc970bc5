"""The fields of a `check_layout` request. Its `pulleys` is a list of objects of `PULLEY` fields."""

from typing import Annotated, TypedDict

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from catalog import numbers as n
from catalog.numbers import Quantity
from drives.engine.answer import Role
from drives.intake import codes
from drives.intake.fields import BELT, DUTY, KEPT, Field, fields_of

FEWEST_PULLEYS, MOST_PULLEYS = 2, 20
COORDINATE = n.LENGTH.within(-100_000, 100_000)

ROLES = {
    "driver": pgettext_lazy("pulley", "driver"),
    "driven": pgettext_lazy("pulley", "driven"),
    "idler": pgettext_lazy("pulley", "idler"),
}
SIDES = {"inside": _("inside"), "outside": _("outside")}
ROTATIONS = {"cw": _("clockwise"), "ccw": _("anticlockwise")}


class SizeKeys(TypedDict, total=False):
    """A pulley has exactly one of these."""

    teeth: Annotated[int, Field(_("Teeth"), n.TEETH, code=codes.TEETH)]
    pitch_diameter_mm: Annotated[float, Field(_("Pitch diameter"), n.LENGTH, code=codes.DIAMETER)]
    diameter_mm: Annotated[float, Field(_("Diameter of a flat roller"), n.LENGTH)]


SIZES = fields_of(SizeKeys)


class PositionKeys(TypedDict, total=False):
    x_mm: Annotated[float, Field("x", COORDINATE)]
    y_mm: Annotated[float, Field("y", COORDINATE)]


class PulleyKeys(PositionKeys, SizeKeys, total=False):
    role: Annotated[Role, Field(_("Role"), choices=ROLES)]
    side: Annotated[str, Field(_("Side of the belt"), choices=SIDES, default="inside")]
    power_kw: Annotated[float, Field(_("Power taken"), n.POWER)]
    shaft_mm: Annotated[float, Field(_("Shaft diameter"), n.SHAFT)]
    kept: Annotated[bool, Field(_("Already there"), default=False)]


PULLEY = fields_of(PulleyKeys)


class MovableKeys(TypedDict, total=False):
    movable_pulley: Annotated[
        int, Field(_("Movable pulley"), Quantity("", 1, MOST_PULLEYS, whole=True))
    ]
    slide_angle_deg: Annotated[float, Field(_("Direction of the slide"), Quantity("°", -360, 360))]
    pivot_x_mm: Annotated[float, Field(_("Pivot of the arm, x"), COORDINATE)]
    pivot_y_mm: Annotated[float, Field(_("Pivot of the arm, y"), COORDINATE)]
    travel_max_mm: Annotated[float, Field(_("Travel available, either way"), n.LENGTH)]


MOVABLE = fields_of(MovableKeys)


class TurningKeys(TypedDict, total=False):
    rotation: Annotated[str, Field(_("The driver turns"), choices=ROTATIONS, default="cw")]
    pulley_order: Annotated[str, Field(_("Order of the list, if ambiguous"), choices=ROTATIONS)]


# Every field but `pulleys`.
LAYOUT = DUTY | BELT | fields_of(TurningKeys) | MOVABLE | {"other_make": KEPT["other_make"]}
