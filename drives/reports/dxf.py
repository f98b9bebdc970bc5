"""A design or a layout for CAD: DXF at 1:1 in millimetres, with y upwards."""

import io
import math
from collections.abc import Sequence

from django.utils.translation import get_language
from django.utils.translation import gettext as _
from ezdxf import zoom
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts import Modelspace
from ezdxf.units import MM

from catalog.printing import length, plain
from drives.engine import path
from drives.engine.answer import Pulley
from drives.reports import outlines
from drives.reports.drawing import center_of, circles_of, envelope_mm
from drives.service.answers import Answer
from drives.wording import traits

CONTENT_TYPE = "image/vnd.dxf"
# Each layer's colour number and line type.
LAYERS = {
    "PITCH_CIRCLES": (1, "DASHDOT"),
    "OUTSIDE_DIAMETERS": (7, "CONTINUOUS"),
    "FLANGES": (8, "CONTINUOUS"),
    "BORES": (7, "CONTINUOUS"),
    "BELT_LINE": (5, "CONTINUOUS"),
    "BELT_SECTION": (5, "CONTINUOUS"),
    "CENTER_LINES": (8, "DASHDOT"),
    "DIMENSIONS": (7, "CONTINUOUS"),
    "TEXT": (7, "CONTINUOUS"),
}
STYLE = "BELTWRIGHT"


def dxf(answer: Answer) -> bytes:
    """In the active language. A belt that cannot go round its pulleys is left out."""
    # A belt that is too short gives the driven pulley no place.
    pulleys = [one for one in answer["pulleys"] if one["x_mm"] is not None]
    left, right, bottom, top = (
        pick(center_of(one)[axis] + way * envelope_mm(one) / 2 for one in pulleys)
        for axis in (0, 1)
        for pick, way in ((min, -1), (max, 1))
    )
    text_mm = float(f"{max(right - left, top - bottom) / 60:.1g}")

    document = new("R2010", units=MM)
    document.linetypes.add("DASHDOT", [2.2, 1.6, -0.3, 0.0, -0.3])
    document.header["$LTSCALE"] = text_mm
    for name, (color, linetype) in LAYERS.items():
        document.layers.add(name, color=color, linetype=linetype)
    document.styles.add(STYLE, font="arial.ttf")
    sizes = {"dimtxt": 1, "dimasz": 1, "dimexo": 0.4, "dimexe": 0.6, "dimgap": 0.3}
    style = {name: share * text_mm for name, share in sizes.items()}
    point = ord("," if get_language() == "de" else ".")
    figures = {"dimdec": 2, "dimzin": 8, "dimdsep": point, "dimlfac": 1, "dimtad": 1}
    document.dimstyles.new(STYLE, style | figures | {"dimtxsty": STYLE})

    space = document.modelspace()
    for one in pulleys:
        _pulley(space, one, text_mm)
    if len(pulleys) > 1:
        _belt(space, answer)
        _dimensions(space, pulleys, (left, bottom), text_mm)
    _section(space, answer, (right + 4 * text_mm, top), text_mm)
    for line, words in enumerate(reversed(_legend(answer, pulleys))):
        _text(space, words, (left, top + (2 + 1.7 * line) * text_mm), text_mm)
    for number, one in enumerate(pulleys, 1):
        x, y = center_of(one)
        _text(space, str(number), (x + text_mm / 2, y + text_mm / 2), text_mm)
    zoom.extents(space, 1.1)
    file = io.StringIO()
    document.write(file)
    return document.encode(file.getvalue())


def _pulley(space: Modelspace, one: Pulley, text_mm: float) -> None:
    x, y = center_of(one)
    for layer, diameter_mm in (
        ("PITCH_CIRCLES", one["pitch_diameter_mm"]),
        ("OUTSIDE_DIAMETERS", one["outside_diameter_mm"]),
        ("FLANGES", one["flange_diameter_mm"]),
        ("BORES", one["shaft_mm"]),
    ):
        if diameter_mm and diameter_mm > 0:
            space.add_circle((x, y), diameter_mm / 2, dxfattribs={"layer": layer})
    reach = envelope_mm(one) / 2 + text_mm / 2
    for dx, dy in ((reach, 0), (0, reach)):
        space.add_line((x - dx, y - dy), (x + dx, y + dy), dxfattribs={"layer": "CENTER_LINES"})


def _belt(space: Modelspace, answer: Answer) -> None:
    """The pitch line as one closed polyline, whose length is the path's."""
    circles = circles_of(answer)
    if not circles or not (spans := path.tangents(circles)):
        return
    corners = []
    for at, wrap in enumerate(path.wraps_rad(circles, spans)):
        bulge = math.copysign(math.tan(wrap / 4), circles[at].radius_mm)
        corners += [(*spans[at - 1].end, bulge), (*spans[at].start, 0)]
    space.add_lwpolyline(corners, "xyb", close=True, dxfattribs={"layer": "BELT_LINE"})


def _section(space: Modelspace, answer: Answer, corner: path.Point, text_mm: float) -> None:
    """The belts cut across and, below them, a toothed belt from the side."""
    views, height_mm = [outlines.across(answer).belts], answer["belt_height_mm"]
    if teeth := answer.get("belt_teeth"):
        views.append([outlines.along(teeth, height_mm)])
    _text(space, _("Belt section, schematic"), (corner[0], corner[1] + text_mm), text_mm)
    for row, view in enumerate(views):
        left = corner[0] - min(x for outline in view for x, _y in outline)
        top = corner[1] - row * (height_mm + text_mm)
        for outline in view:
            corners = [(left + x, top - y) for x, y in outline]
            space.add_lwpolyline(corners, close=True, dxfattribs={"layer": "BELT_SECTION"})


def _dimensions(
    space: Modelspace, pulleys: Sequence[Pulley], corner: path.Point, text_mm: float
) -> None:
    """Each centre from the driver's: x below the drawing and y to its left, the shortest first."""
    driver = next(one for one in pulleys if one["role"] == "driver")
    origin = center_of(driver)
    for axis in (0, 1):
        centers = [center_of(one) for one in pulleys]
        by_offset = {round(center[axis] - origin[axis], 2): center for center in centers}
        for row, offset in enumerate(sorted(filter(None, by_offset), key=abs), 1):
            away_mm = (0.5 + 2.5 * row) * text_mm
            ends = (origin, by_offset[offset])[:: 1 if offset > 0 else -1]
            space.add_linear_dim(
                base=(corner[0] - away_mm, corner[1] - away_mm),
                p1=ends[0],
                p2=ends[1],
                angle=90 * axis,
                dimstyle=STYLE,
                dxfattribs={"layer": "DIMENSIONS"},
            ).render()


def _legend(answer: Answer, pulleys: Sequence[Pulley]) -> list[str]:
    belt = plain(answer.get("path_length_mm", answer["belt_length_mm"]), 2)
    lines = [f"{answer['designation']} ({answer['profile_name']}), L = {belt} mm"]
    for number, one in enumerate(pulleys, 1):
        sizes = [f"z = {one['teeth']}"] if one["teeth"] else []
        sizes.append(f"d = {length(one['pitch_diameter_mm'])} mm")
        sizes.append(f"da = {length(one['outside_diameter_mm'])} mm")
        lines.append(f"{number}: {'; '.join(sizes)}; b = {plain(one['face_width_mm'], 1)} mm")
    return [*lines, f"d: {traits.DIAMETERS[answer['traits']['diameter']]}"]


def _text(space: Modelspace, words: str, at: path.Point, height_mm: float) -> None:
    attributes = {"layer": "TEXT", "style": STYLE}
    text = space.add_text(" ".join(words.split()), height=height_mm, dxfattribs=attributes)
    text.set_placement(at, align=TextEntityAlignment.LEFT)
