"""A belt's own shape in mm, for the drawing and for CAD. y is the depth below the belt's back.

Height, width and pitch are the catalogue's. Flanks and radii are schematic.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from drives.engine.answer import Teeth, ToothForm
from drives.engine.kinds.v_belts import band_set
from drives.engine.path import Point
from drives.service.answers import Answer

Outline = list[Point]

# A flank's run for each mm of depth: V-belts and ribs both have about 40° between their flanks.
_FLANK = math.tan(math.radians(20))
# One tooth from root to root: shares of the pitch along the belt, and of the tooth's height.
TOOTH_SHAPES: dict[ToothForm, Outline] = {
    "trapezoidal": [(0.24, 0), (0.33, 1), (0.67, 1), (0.76, 0)],
    "curved": [
        (0.17, 0),
        *(
            (0.5 - 0.3 * math.cos(math.pi * step / 8), 0.3 + 0.7 * math.sin(math.pi * step / 8))
            for step in range(9)
        ),
        (0.83, 0),
    ],
}


class Section(NamedTuple):
    """The belts of a drive cut across, about x = 0."""

    belts: list[Outline]
    # Grooves of a pulley that stays, in which no belt runs.
    spare_grooves: list[Outline]
    # How deep the pulley's outside lies.
    rim_mm: float
    # The belts, or the ribs of each band.
    counts: list[int]


def _flat(answer: Answer) -> Section:
    half, height = answer["width_mm"] / 2, answer["belt_height_mm"]
    return Section([[(-half, 0), (half, 0), (half, height), (-half, height)]], [], height, [])


class _Grooved(NamedTuple):
    """Wedges in grooves."""

    # A wedge's width at the rim, as a share of the grooves' pitch.
    top: float
    # The share of the belt's height that ties its wedges together, above the rim.
    tie: float
    # How many of so many wedges each belt has.
    belts: Callable[[int], list[int]]

    def section(self, answer: Answer) -> Section:
        count = grooves = answer["belt_count"] or 0
        if (conversion := answer.get("conversion")) and conversion["kind"] == "other_belts":
            grooves = conversion["old"]["belt_count"] or count
        face_mm = max(pulley["face_width_mm"] for pulley in answer["pulleys"])
        # Earlier releases did not store the pitch.
        pitch = answer.get("groove_pitch_mm") or face_mm / (grooves + 0.33)
        rim, top = self.tie * answer["belt_height_mm"], self.top * pitch / 2
        floor = min(answer["belt_height_mm"], rim + 0.9 * top / _FLANK)
        foot = top - _FLANK * (floor - rim)
        middles = ((groove - (grooves - 1) / 2) * pitch for groove in range(grooves))
        wedges = [
            [(x - top, rim), (x - foot, floor), (x + foot, floor), (x + top, rim)] for x in middles
        ]
        counts, belts = self.belts(count), []
        for ribs in counts:
            own, wedges = wedges[:ribs], wedges[ribs:]
            underside = [corner for wedge in own for corner in wedge]
            back = [(underside[-1][0], 0.0), (underside[0][0], 0.0)] if self.tie else []
            belts.append(underside + back)
        return Section(belts, wedges, rim, counts if self.tie else [count])


# By the trait `section`.
_SECTIONS: dict[str, Callable[[Answer], Section]] = {
    "flat": _flat,
    "wedges": _Grooved(0.86, 0, lambda belts: [1] * belts).section,
    "bands": _Grooved(0.86, 0.2, band_set).section,
    "ribs": _Grooved(1, 0.4, lambda ribs: [ribs]).section,
}


def across(answer: Answer) -> Section:
    return _SECTIONS[answer["traits"]["section"]](answer)


def along(teeth: Teeth, height_mm: float, count: int = 3) -> Outline:
    """So many teeth of a toothed belt, seen from the side and beginning at x = 0."""
    pitch, tooth = teeth["pitch_mm"], teeth["height_mm"]
    shape = TOOTH_SHAPES[teeth["form"]]
    toothed = [((number + x) * pitch, y * tooth) for number in range(count) for x, y in shape]
    face = [(0.0, 0.0), *toothed, (count * pitch, 0.0)]
    inside = [(x, height_mm - tooth + y) for x, y in face]
    back = [(x, tooth - y) for x, y in face] if teeth["double_sided"] else [face[0], face[-1]]
    return inside + back[::-1]
