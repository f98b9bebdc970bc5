"""A drive drawn to scale, as SVG for pages and sheets.

Coordinates are formatted here and looks are attributes: a localised decimal comma makes a shape
vanish, WeasyPrint keeps CSS out of a drawing, and the content security policy bars inline styles.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from catalog.printing import length, plain, speed
from drives.engine import path
from drives.engine.answer import Pulley
from drives.engine.kinds.v_belts import band_set
from drives.engine.path import Circle, Point
from drives.service.answers import Answer
from drives.wording import traits

INK, MUTED, ACCENT, METAL = "#17202a", "#56616e", "#0b5cad", "#eef1f4"
WIDTH, SECTION_WIDTH, MOST_HEIGHT = 720, 150, 190
CENTRE_LINE = {"stroke": MUTED, "stroke_width": 0.5, "stroke_dasharray": "9 2 1.5 2"}
THIN = {"stroke": MUTED, "stroke_width": 0.7}
_METAL_PART = {"fill": METAL, "stroke": INK, "stroke_width": 0.9}
_EMPTY_GROOVE = {"fill": "#fff", **THIN}
# Text that a phone has no room for inside the drawing.
CAPTION = {"class": "caption"}


def tag(name: str, content: object = "", **attributes: object) -> str:
    def shown(value: object) -> str:
        return f"{value:.2f}" if isinstance(value, float) else escape(value)

    written = " ".join(f'{key.replace("_", "-")}="{shown(one)}"' for key, one in attributes.items())
    return f"<{name} {written}>{content}</{name}>"


def line(start: Point, end: Point, **look: object) -> str:
    return tag("line", x1=start[0], y1=start[1], x2=end[0], y2=end[1], **look)


def polygon(points: Sequence[Point], **look: object) -> str:
    return tag("polygon", points=" ".join(f"{x:.1f},{y:.1f}" for x, y in points), **look)


def text(
    at: Point, words: str, fill: object = INK, anchor: object = "middle", **look: object
) -> str:
    font = {"font_family": "Inter, sans-serif", "font_size": 12} | look
    return tag("text", escape(words), x=at[0], y=at[1], fill=fill, text_anchor=anchor, **font)


def dimension(left: float, right: float, y: float, words: str) -> Iterator[str]:
    yield line((left, y), (right, y), **THIN)
    for x, inwards in ((left, 7), (right, -7)):
        yield polygon([(x, y), (x + inwards, y - 2), (x + inwards, y + 2)], fill=MUTED)
    yield text(((left + right) / 2, y + 15), words)


@dataclass(frozen=True)
class View:
    """From millimetres, y upwards, to the drawing's units."""

    scale: float
    x: float
    y: float

    def at(self, x_mm: float, y_mm: float) -> Point:
        return self.x + self.scale * x_mm, self.y - self.scale * y_mm


def circles_of(answer: Answer) -> list[Circle]:
    """`orientation` is 1 for a list that goes anticlockwise, −1 if not, None without a path."""
    return circles_round(answer["pulleys"], answer.get("orientation", 1))


def circles_round(pulleys: Sequence[Pulley], orientation: int | None) -> list[Circle]:
    if not orientation:
        return []
    return [
        Circle(
            *center_of(one),
            one["pitch_diameter_mm"] / 2 * orientation * (1 if one["side"] == "inside" else -1),
        )
        for one in pulleys
    ]


def center_of(one: Pulley) -> Point:
    """A belt that is too short gives the driven pulley no place: nobody draws that one."""
    return one["x_mm"] or 0.0, one["y_mm"]


def belt(circles: Sequence[Circle], view: View, height_mm: float) -> str:
    if not circles or not (spans := path.tangents(circles)):
        return ""
    moves = ["M {:.2f} {:.2f}".format(*view.at(*spans[-1].end))]
    for circle, span, wrap in zip(circles, spans, path.wraps_rad(circles, spans), strict=True):
        radius = abs(circle.radius_mm) * view.scale
        flags = f"{int(wrap > math.pi)} {int(circle.radius_mm < 0)}"
        moves.append(
            f"A {radius:.2f} {radius:.2f} 0 {flags} "
            + "{:.2f} {:.2f}".format(*view.at(*span.start))
        )
        moves.append("L {:.2f} {:.2f}".format(*view.at(*span.end)))
    thickness = float(max(height_mm * view.scale * 0.6, 1.8))
    return tag("path", d=" ".join(moves) + " Z", fill="none", stroke=ACCENT, stroke_width=thickness)


def pulley(one: Pulley, view: View, belt_height_mm: float) -> Iterator[str]:
    x, y = view.at(*center_of(one))

    def circle(diameter_mm: float, **look: object) -> str:
        return tag("circle", cx=x, cy=y, r=float(max(diameter_mm, 0) / 2 * view.scale), **look)

    outside_mm = one["outside_diameter_mm"]
    if one["flange_diameter_mm"]:
        yield circle(one["flange_diameter_mm"], fill="#fff", **THIN)
    radius, teeth = outside_mm / 2 * view.scale, one["teeth"]
    if not teeth:
        yield circle(outside_mm, **_METAL_PART)
        if one["role"] != "idler":
            groove_mm = outside_mm - 2.6 * belt_height_mm
            yield circle(groove_mm, fill="none", stroke_dasharray="3 2", **THIN)
    elif (pitch := math.tau * radius / teeth) > 3:
        root = radius - 0.42 * pitch
        shape = ((0, radius), (0.34, radius), (0.5, root), (0.84, root))
        corners = [
            ((tooth + part) * math.tau / teeth, r) for tooth in range(teeth) for part, r in shape
        ]
        yield polygon(
            [(x + r * math.cos(a), y + r * math.sin(a)) for a, r in corners], **_METAL_PART
        )
    else:
        yield circle(outside_mm, **_METAL_PART)
    if one["shaft_mm"]:
        yield circle(one["shaft_mm"], fill="#fff", stroke=INK, stroke_width=0.9)
    reach = envelope_mm(one) / 2 * view.scale + 6
    yield line((x - reach, y), (x + reach, y), **CENTRE_LINE)
    yield line((x, y - reach), (x, y + reach), **CENTRE_LINE)


def envelope_mm(one: Pulley) -> float:
    return float(
        max(one["flange_diameter_mm"] or 0, one["outside_diameter_mm"], one["pitch_diameter_mm"])
    )


class _Rim(NamedTuple):
    """Where a rim is cut across, in the drawing's units."""

    # The middle of the belt's back.
    x: float
    y: float
    half_face: float
    belt_height: float
    scale: float

    @property
    def bottom(self) -> float:
        return self.y + self.belt_height + 12


def _box(left: float, top: float, right: float, bottom: float, **look: object) -> str:
    return polygon([(left, top), (right, top), (right, bottom), (left, bottom)], **look)


def _flat_section(answer: Answer, rim: _Rim) -> Iterator[str]:
    """One belt on the rim, between its flanges."""
    x, y, half, height, scale = rim
    belt_half = answer["width_mm"] / 2 * scale
    yield _box(x - half, y + height, x + half, rim.bottom, **_METAL_PART)
    yield _box(x - belt_half, y, x + belt_half, y + height, fill=ACCENT)
    for side in (-1, 1) * bool(_driver(answer)["flange_diameter_mm"]):
        yield _box(x + side * half, y - 2, x + side * (half - 2), y + height, **_METAL_PART)
    yield text((x, y - 12), f"b = {plain(answer['belt_width_mm'])} mm", ACCENT)


@dataclass(frozen=True)
class _GroovedSection:
    """Wedges in grooves. Widths are shares of the grooves' pitch, heights of the belt's."""

    half_top: float = 0.43
    half_foot: float = 0.2
    depth: float = 1
    # How many of so many wedges each back ties together; how thick it is, and how far it is set in.
    ties: Callable[[int], list[int]] = field(default=lambda count: [])
    tie_height: float = 0.2
    tie_inset: float = 0.12

    def __call__(self, answer: Answer, rim: _Rim) -> Iterator[str]:
        x, y, half, height, _scale = rim
        count = grooves = int(answer[answer["traits"]["breadth_field"]] or 0)
        if (conversion := answer.get("conversion")) and conversion["kind"] == "other_belts":
            # A pulley that stays may have more grooves than the new drive has belts.
            grooves = conversion["old"]["belt_count"] or count
        yield _box(x - half, y, x + half, rim.bottom, **_METAL_PART)
        pitch, floor = 2 * half / (grooves + 0.33), y + self.depth * height
        top, foot = self.half_top * pitch, self.half_foot * pitch
        for groove in range(grooves):
            at = x + (groove - (grooves - 1) / 2) * pitch
            corners = [(at - top, y), (at + top, y), (at + foot, floor), (at - foot, floor)]
            yield polygon(corners, **({"fill": ACCENT} if groove < count else _EMPTY_GROOVE))
        ties, left = self.ties(count), x - grooves / 2 * pitch
        for ribs in ties:
            start, end = left + self.tie_inset * pitch, left + (ribs - self.tie_inset) * pitch
            yield _box(start, y - self.tie_height * height - 1, end, y + 0.5, fill=ACCENT)
            left += ribs * pitch
        counts = ties if 0 < len(ties) < 6 else [count]
        yield text((x, y - 12), f"z = {' + '.join(map(str, counts))}", ACCENT)


# By the trait `section`.
_SECTIONS: dict[str, Callable[[Answer, _Rim], Iterator[str]]] = {
    "flat": _flat_section,
    "wedges": _GroovedSection(),
    "bands": _GroovedSection(ties=band_set),
    "ribs": _GroovedSection(
        half_top=0.5,
        half_foot=0.08,
        depth=0.6,
        ties=lambda ribs: [ribs],
        tie_height=0.3,
        tie_inset=0,
    ),
}


def _driver(answer: Answer) -> Pulley:
    return next(one for one in answer["pulleys"] if one["role"] == "driver")


def section(answer: Answer, middle: Point) -> Iterator[str]:
    """The driver's rim with its belts, cut across and enlarged."""
    face_mm, height_mm = _driver(answer)["face_width_mm"], answer["belt_height_mm"]
    scale = min((SECTION_WIDTH - 36) / face_mm, 22 / height_mm)
    rim = _Rim(*middle, face_mm / 2 * scale, height_mm * scale, scale)
    yield from _SECTIONS[answer["traits"]["section"]](answer, rim)
    left, right, bottom = rim.x - rim.half_face, rim.x + rim.half_face, rim.bottom
    for x in (left, right):
        yield line((x, bottom), (x, bottom + 14), **THIN)
    yield from dimension(left, right, bottom + 10, f"{plain(face_mm, 1)} mm")
    yield text((rim.x, bottom + 42), _("Section, not to scale"), MUTED, font_size=11, **CAPTION)


def svg(shapes: Sequence[str], height: float, title: str) -> SafeString:
    size = {"viewBox": f"0 0 {WIDTH} {height:.0f}", "xmlns": "http://www.w3.org/2000/svg"}
    return mark_safe(tag("svg", "".join(shapes), role="img", aria_label=title, **size))


def captions(answer: Answer) -> Iterator[tuple[str, str]]:
    """For each of two pulleys: its machine with the speed, and its size."""
    for one, name in zip(answer["pulleys"], (_("Driver"), _("Driven machine")), strict=True):
        size = traits.pulley_size(answer["traits"], one)
        yield f"{name} · {speed(one['rpm'])}\u00a0min⁻¹", size


def drawing(answer: Answer, most_height: float = MOST_HEIGHT) -> SafeString:
    """Nothing if the belt does not go round its pulleys."""
    driver, driven = answer["pulleys"]
    if not (center_mm := answer["center_mm"]):
        return mark_safe("")
    radii = [envelope_mm(one) / 2 + answer["belt_height_mm"] / 2 for one in (driver, driven)]
    room, top = WIDTH - SECTION_WIDTH - 30, 46
    scale = min(room / (center_mm + sum(radii)), most_height / 2 / max(radii))
    left = 15 + (room - scale * (center_mm + sum(radii))) / 2
    half = max(max(radii) * scale, 45)
    view = View(scale, left + radii[0] * scale, top + half)
    xs, floor = (view.x, view.x + center_mm * scale), top + 2 * half + 16

    shapes = [
        shape for one in (driver, driven) for shape in pulley(one, view, answer["belt_height_mm"])
    ]
    shapes.append(belt(circles_of(answer), view, answer["belt_height_mm"]))
    shapes += [
        line((x, view.y + r * scale + 8), (x, floor + 4), **THIN)
        for x, r in zip(xs, radii, strict=True)
    ]
    shapes += dimension(*xs, floor, f"a = {length(center_mm)} mm")
    # The captions keep to the frame and out of each other's way.
    first = max(min(xs[0], sum(xs) / 2 - 90), 88)
    second = min(max(xs[1], first + 180), WIDTH - 88)
    for x, (name, size) in zip((first, second), captions(answer), strict=True):
        shapes.append(text((x, 14.0), name, MUTED, font_size=11, **CAPTION))
        shapes.append(text((x, 30.0), size, **CAPTION))
    shapes += section(answer, (WIDTH - SECTION_WIDTH / 2, view.y - 22))
    title = _("Drawing of the drive, to scale, with centres of %(center)s mm") % {
        "center": length(center_mm)
    }
    return svg(shapes, floor + 22, title)
