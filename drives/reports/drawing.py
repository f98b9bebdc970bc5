"""A drive drawn to scale, as SVG for pages and sheets.

Coordinates are formatted here and looks are attributes: a localised decimal comma makes a shape
vanish, WeasyPrint keeps CSS out of a drawing, and the content security policy bars inline styles.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from catalog.printing import length, plain, speed
from drives.engine import path
from drives.engine.answer import Pulley, Teeth
from drives.engine.path import Circle, Point
from drives.reports import outlines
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
    return _path(circles, view, _thickness(height_mm, view))


def _thickness(height_mm: float, view: View) -> float:
    return float(max(height_mm * view.scale * 0.6, 1.8))


def _path(circles: Sequence[Circle], view: View, thickness: float, **look: object) -> str:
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
    outline = " ".join(moves) + " Z"
    return tag("path", d=outline, fill="none", stroke=ACCENT, stroke_width=thickness, **look)


def belt_teeth(answer: Answer, view: View) -> Iterator[str]:
    """Dashes along each toothed face of the belt, where the scale lets them be told apart."""
    teeth, circles = answer.get("belt_teeth"), circles_of(answer)
    if not teeth or (pitch := teeth["pitch_mm"] * view.scale) < 4:
        return
    depth = float(min(max(0.7 * teeth["height_mm"] * view.scale, 1.6), 4))
    away_mm = (_thickness(answer["belt_height_mm"], view) + depth) / 2 / view.scale
    inwards = -(answer.get("orientation") or 1)
    for face in (inwards, -inwards)[: 1 + teeth["double_sided"]]:
        beside = [Circle(x_mm, y_mm, radius + face * away_mm) for x_mm, y_mm, radius in circles]
        yield _path(beside, view, depth, stroke_dasharray=f"{pitch / 2:.2f} {pitch / 2:.2f}")


def pulley(
    one: Pulley, view: View, belt_height_mm: float, of_belt: Teeth | None = None
) -> Iterator[str]:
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
        # Earlier releases did not store the belt's teeth, and had only curved ones.
        depth = of_belt["height_mm"] * view.scale if of_belt else 0.42 * pitch
        groove = outlines.TOOTH_SHAPES[of_belt["form"] if of_belt else "curved"]
        # Small grooves look the same with fewer corners.
        groove = groove[::2] if len(groove) > max(pitch, 4) else groove
        corners = [
            ((tooth + part) * math.tau / teeth, radius - deep * depth)
            for tooth in range(teeth)
            for part, deep in groove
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


def _box(left: float, top: float, right: float, bottom: float, **look: object) -> str:
    return polygon([(left, top), (right, top), (right, bottom), (left, bottom)], **look)


def _placed(outline: outlines.Outline, origin: Point, scale: float) -> list[Point]:
    return [(origin[0] + x * scale, origin[1] + y * scale) for x, y in outline]


def section(answer: Answer, middle: Point) -> Iterator[str]:
    """The driver's rim with its belts, cut across and enlarged. `middle` is on the belt's back."""
    driver = next(one for one in answer["pulleys"] if one["role"] == "driver")
    face_mm, height_mm = driver["face_width_mm"], answer["belt_height_mm"]
    scale = min((SECTION_WIDTH - 36) / face_mm, 22 / height_mm)
    (x, y), half, cut = middle, face_mm / 2 * scale, outlines.across(answer)
    rim, bottom = y + cut.rim_mm * scale, y + height_mm * scale + 12
    yield _box(x - half, rim, x + half, bottom, **_METAL_PART)
    for groove in cut.spare_grooves:
        yield polygon(_placed(groove, middle, scale), **_EMPTY_GROOVE)
    for outline in cut.belts:
        yield polygon(_placed(outline, middle, scale), fill=ACCENT)
    for side in (-1, 1) * bool(driver["flange_diameter_mm"]):
        yield _box(x + side * half, y - 2, x + side * (half - 2), rim, **_METAL_PART)
    counts = cut.counts if len(cut.counts) < 6 else [sum(cut.counts)]
    breadth = f"z = {' + '.join(map(str, counts))}" if counts else ""
    yield text((x, y - 10), breadth or f"b = {plain(answer['belt_width_mm'])} mm", ACCENT)
    for edge in (x - half, x + half):
        yield line((edge, bottom), (edge, bottom + 14), **THIN)
    yield from dimension(x - half, x + half, bottom + 10, f"{plain(face_mm, 1)} mm")
    yield text((x, bottom + 42), _("Section, not to scale"), MUTED, font_size=11, **CAPTION)
    if teeth := answer.get("belt_teeth"):
        yield from _tooth_profile(teeth, height_mm, (x, y - 30))


def _tooth_profile(teeth: Teeth, height_mm: float, foot: Point) -> Iterator[str]:
    """Three teeth from the side, standing on the middle `foot`."""
    length_mm = 3 * teeth["pitch_mm"]
    scale = min(96 / length_mm, 20 / height_mm)
    left, top = foot[0] - length_mm / 2 * scale, foot[1] - height_mm * scale
    yield polygon(_placed(outlines.along(teeth, height_mm), (left, top), scale), fill=ACCENT)
    yield text((foot[0], top - 5), f"t = {plain(teeth['pitch_mm'], 3)} mm", ACCENT, **CAPTION)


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

    belt_mm, teeth = answer["belt_height_mm"], answer.get("belt_teeth")
    shapes = [shape for one in (driver, driven) for shape in pulley(one, view, belt_mm, teeth)]
    shapes += [belt(circles_of(answer), view, belt_mm), *belt_teeth(answer, view)]
    shapes += [
        line((x, view.y + r * scale + 8), (x, floor + 4), **THIN)
        for x, r in zip(xs, radii, strict=True)
    ]
    shapes += dimension(*xs, floor, f"a = {length(center_mm)} mm")
    # The captions keep to the frame and out of each other's way.
    first = max(min(xs[0], sum(xs) / 2 - 90), 88)
    second = min(max(xs[1], first + 180), WIDTH - SECTION_WIDTH - 60)
    for x, (name, size) in zip((first, second), captions(answer), strict=True):
        shapes.append(text((x, 14.0), name, MUTED, font_size=11, **CAPTION))
        shapes.append(text((x, 30.0), size, **CAPTION))
    shapes += section(answer, (WIDTH - SECTION_WIDTH / 2, view.y - 22))
    title = _("Drawing of the drive, to scale, with centres of %(center)s mm") % {
        "center": length(center_mm)
    }
    return svg(shapes, floor + 22, title)
