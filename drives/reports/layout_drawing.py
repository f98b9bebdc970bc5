"""A layout drawn to scale. On its own page the drawing is also the editor."""

import math
from collections.abc import Iterator

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from catalog.printing import plain
from drives.engine import path
from drives.engine.answer import Belt, Pulley
from drives.engine.layout.route import Route
from drives.engine.path import Circle, Point
from drives.reports import drawing as d
from drives.reports.drawing import ACCENT, INK, MUTED, THIN, WIDTH, View, line, tag, text
from drives.service.answers import Answer

BAD, LOAD = "#b3261e", "#855300"
SMALL = {"font_size": 11}
SIDE, TOP, FOOT = 46, 26, 46
LONGEST_ARROW = 46


def drawing(answer: Answer, most_height: float = 250) -> SafeString:
    view, height = _view(answer, most_height)
    title = _("Drawing of the layout with %(count)s pulleys, to scale")
    shapes = list(_shapes(answer, view, height, loads=True, handles=False))
    return d.svg(shapes, height, title % {"count": len(answer["pulleys"])})


def editor(answer: Answer, loads: bool = True) -> SafeString:
    """Each pulley is a group that carries what the page's script needs to drag it."""
    view, height = _view(answer, 320, fixed=True)
    frame = {"viewBox": f"0 0 {WIDTH} {height:.0f}", "data_scale": f"{view.scale:.8f}"}
    shapes = "".join(_shapes(answer, view, height, loads, handles=True))
    return mark_safe(tag("svg", shapes, role="group", aria_label=_("Drawing"), **frame))


def _view(answer: Answer, most_height: float, fixed: bool = False) -> tuple[View, float]:
    discs = [(*d.center_of(one), d.envelope_mm(one) / 2) for one in answer["pulleys"]]
    discs += [(*point, radius) for point, radius in _ghosts(answer)]
    if answer["movable"] and answer["movable"]["pivot"]:
        x_mm, y_mm = answer["movable"]["pivot"]
        discs.append((x_mm, y_mm, 0))
    left, right, bottom, top = (
        pick(disc[axis] + way * disc[2] for disc in discs)
        for axis in (0, 1)
        for pick, way in ((min, -1), (max, 1))
    )
    # The editor leaves room to drag a pulley outwards.
    used = 0.88 if fixed else 1
    scale = used * min((WIDTH - 2 * SIDE) / (right - left), most_height / (top - bottom))
    room = most_height if fixed else max(scale * (top - bottom), 60)
    x, y = WIDTH / 2 - scale * (left + right) / 2, TOP + room / 2 + scale * (top + bottom) / 2
    return View(scale, x, y), TOP + room + FOOT


def own_belt(answer: Answer) -> Belt | None:
    length_mm = answer["belt_length_mm"]
    return next((one for one in answer["belts"] if one["belt_length_mm"] == length_mm), None)


def _ghosts(answer: Answer) -> list[tuple[Point, float]]:
    """Where the movable pulley stands for fitting, for running and at the end of its take-up."""
    belt, movable = own_belt(answer), answer["movable"]
    if not (belt and movable and belt["reachable"]):
        return []
    radius_mm = answer["pulleys"][movable["pulley"] - 1]["outside_diameter_mm"] / 2
    points = (
        belt["fitting_position"],
        [belt["x_mm"] or 0.0, belt["y_mm"] or 0.0],
        belt["takeup_position"],
    )
    return [((point[0], point[1]), radius_mm) for point in points if point]


def _shapes(answer: Answer, view: View, height: float, loads: bool, handles: bool) -> Iterator[str]:
    pulleys, belt_mm = answer["pulleys"], answer["belt_height_mm"]
    faulty = {
        finding["values"].get("pulley")
        for finding in answer["findings"]
        if finding["severity"] == "error" and (loads or finding["code"] == "layout_invalid")
    }
    circles = d.circles_of(answer)
    if not circles:
        corners = [view.at(*d.center_of(one)) for one in pulleys]
        yield d.polygon(corners, fill="none", stroke=BAD, stroke_dasharray="5 4", data_belt="")
        yield tag("g", d.belt(_without_idler(answer), view, belt_mm), opacity="0.4")
    for at, one in enumerate(pulleys):
        shapes = "".join(d.pulley(one, view, belt_mm, answer.get("belt_teeth")))
        shapes += _badge(one, view, one["number"] in faulty)
        if one["role"] == "driver":
            shapes += _rotation(one, view)
        turn = circles[at].radius_mm * view.scale if circles else 0.0
        yield _handle(one, view, shapes, turn) if handles else shapes
    yield tag("g", d.belt(circles, view, belt_mm), data_belt="", pointer_events="none")
    extras = [*d.belt_teeth(answer, view), *_mounting(answer, view), *_span_marks(answer, view)]
    extras += _loads(pulleys, view) if loads else ()
    yield tag("g", "".join(extras), data_stale="", pointer_events="none")
    yield from _key(view, height, loads and bool(circles), bool(_ghosts(answer)))


def _without_idler(answer: Answer) -> list[Circle]:
    """How the belt runs past an idler that misses it. Nothing for any other fault of the path."""
    fault = next(one["values"] for one in answer["findings"] if one["code"] == "layout_invalid")
    others = [one for one in answer["pulleys"] if one["number"] != fault["pulley"]]
    for orientation in (1, -1) if fault["cause"] == "no_contact" else ():
        circles = d.circles_round(others, orientation)
        if (spans := path.tangents(circles)) and not Route(orientation, circles, spans).obstacles():
            return circles
    return []


def _handle(one: Pulley, view: View, shapes: str, turn: float) -> str:
    x, y = view.at(*d.center_of(one))
    reach = max(d.envelope_mm(one) / 2 * view.scale + 4, 20.0)
    ring = tag("circle", cx=x, cy=y, r=reach, fill="transparent", data_ring="")
    label = _("Pulley %(number)s: drag it, or move it with the arrow keys") % one
    return tag(
        "g",
        shapes + ring,
        id=f"pulley-{one['number']}",
        tabindex=0,
        role="button",
        aria_label=label,
        data_pulley=one["number"],
        data_mm=f"{one['x_mm']:.4f} {one['y_mm']:.4f}",
        data_circle=f"{x:.2f} {y:.2f} {turn:.2f}",
    )


def _badge(one: Pulley, view: View, faulty: bool) -> str:
    """The number, beside the centre on the side away from the belt's pull."""
    x, y = view.at(*d.center_of(one))
    radius = one["outside_diameter_mm"] / 2 * view.scale
    pull_deg = one["running_shaft_load_deg"]
    angle = math.radians(45 if pull_deg is None else pull_deg + 180)
    away = radius / 2 if radius > 26 else d.envelope_mm(one) / 2 * view.scale + 14
    at = x + away * math.cos(angle), y - away * math.sin(angle)
    ink = BAD if faulty else INK
    disc = tag("circle", cx=at[0], cy=at[1], r=8.5, fill=ink if faulty else "#fff", stroke=ink)
    number = text((at[0], at[1] + 4), str(one["number"]), "#fff" if faulty else ink, font_size=11)
    if not faulty:
        return disc + number
    return (
        tag("circle", cx=x, cy=y, r=float(radius), fill="none", stroke=BAD, stroke_width=2)
        + disc
        + number
    )


def _arrowhead(tip: Point, heading: float, fill: str, size: float = 8) -> str:
    """`heading` is anticlockwise as seen."""
    wings = [
        (tip[0] - size * math.cos(heading + by), tip[1] + size * math.sin(heading + by))
        for by in (-0.38, 0.38)
    ]
    return d.polygon([tip, *wings], fill=fill)


def _rotation(driver: Pulley, view: View) -> str:
    """An arrow round the driver, on the side that its number leaves free."""
    x, y = view.at(*d.center_of(driver))
    radius = d.envelope_mm(driver) / 2 * view.scale + 9
    way = 1 if driver["rotation"] == "ccw" else -1
    middle = math.radians((driver["running_shaft_load_deg"] or 0) + 180)
    half = min(20 / radius, 0.6)
    if driver["outside_diameter_mm"] / 2 * view.scale <= 26:
        middle += half + 16 / radius
    angles = [middle + way * half * step / 4 for step in range(-4, 5)]
    points = [(x + radius * math.cos(angle), y - radius * math.sin(angle)) for angle in angles]
    arc = " ".join(f"{px:.1f},{py:.1f}" for px, py in points[:-1])
    head = _arrowhead(points[-1], angles[-2] + way * math.pi / 2, INK)
    return tag("polyline", points=arc, fill="none", stroke=INK) + head


def _loads(pulleys: list[Pulley], view: View) -> Iterator[str]:
    highest_n = max(one["running_shaft_load_n"] or 0 for one in pulleys)
    for one in pulleys:
        if (length := LONGEST_ARROW * (one["running_shaft_load_n"] or 0) / (highest_n or 1)) > 0:
            angle, (x, y) = (
                math.radians(one["running_shaft_load_deg"] or 0),
                view.at(*d.center_of(one)),
            )
            yield _arrow((x, y), angle, max(length, 8))


def _arrow(start: Point, angle: float, length: float) -> str:
    neck, tip = (
        (start[0] + way * math.cos(angle), start[1] - way * math.sin(angle))
        for way in (length - 6, length)
    )
    return line(start, neck, stroke=LOAD, stroke_width=1.4) + _arrowhead(tip, angle, LOAD)


def _span_marks(answer: Answer, view: View) -> Iterator[str]:
    """The way that the belt runs, and the names of the slack and the tight side."""
    if not (circles := d.circles_of(answer)) or not (spans := path.tangents(circles)):
        return
    forwards = (answer["pulleys"][0]["rotation"] == "ccw") == (circles[0].radius_mm > 0)
    names = {"slack": _("slack side"), "tight": _("tight side")}
    by_length = sorted(zip(spans, answer["spans"], strict=True), key=lambda one: -one[0].length_mm)
    for span, figures in by_length:
        if (length := span.length_mm * view.scale) < 40:
            continue
        x, y = view.at(*((a + b) / 2 for a, b in zip(span.start, span.end, strict=True)))
        heading = span.heading + (0 if forwards else math.pi)
        size = 11 + answer["belt_height_mm"] * view.scale
        tip = x + size / 2 * math.cos(heading), y - size / 2 * math.sin(heading)
        yield _arrowhead(tip, heading, ACCENT, size)
        if (name := names.pop(figures["side"], None)) and length > 70:
            outwards = span.heading - (answer["orientation"] or 0) * math.pi / 2
            away = 10 + size / 2
            at = x + away * math.cos(outwards), y - away * math.sin(outwards)
            tilt = (90 - math.degrees(span.heading)) % 180 - 90
            turned = f"rotate({tilt:.1f} {at[0]:.1f} {at[1]:.1f})"
            yield text((at[0], at[1] + 4), name, MUTED, font_size=11, transform=turned)


def _mounting(answer: Answer, view: View) -> Iterator[str]:
    if not (movable := answer["movable"]):
        return
    one = answer["pulleys"][movable["pulley"] - 1]
    x, y = view.at(*d.center_of(one))
    ghosts = [(view.at(*point), radius_mm * view.scale) for point, radius_mm in _ghosts(answer)]
    for (cx, cy), radius in ghosts:
        yield tag("circle", cx=cx, cy=cy, r=radius, fill="none", stroke_dasharray="3 3", **THIN)
    if movable["pivot"]:
        pivot = view.at(*movable["pivot"])
        yield line(pivot, (x, y), stroke=INK, stroke_width=2.2, stroke_linecap="round")
        yield tag(
            "circle", cx=pivot[0], cy=pivot[1], r=4, fill="#fff", stroke=INK, stroke_width=1.4
        )
        return
    angle = math.radians(movable["angle_deg"])
    cos, sin = math.cos(angle), -math.sin(angle)
    along = [0.0, *((cx - x) * cos + (cy - y) * sin for (cx, cy), _radius in ghosts)]
    ends = min(along) - 9, max(along) + 9
    for beside in (-3, 3):
        start, end = ((x + way * cos - beside * sin, y + way * sin + beside * cos) for way in ends)
        yield line(start, end, stroke=INK, stroke_width=1)


def _key(view: View, height: float, loads: bool, ghosts: bool) -> Iterator[str]:
    """The axes, a bar of a round length, and what the arrows and dashed circles mean."""
    x, y = 8.0, height - 8
    for tip, angle, name in (((x + 24, y), 0.0, "x"), ((x, y - 24), math.pi / 2, "y")):
        yield line((x, y), tip, **THIN) + _arrowhead(tip, angle, MUTED, 6)
        yield text((tip[0] + 7, tip[1] + 3), name, MUTED, **SMALL)
    decade = 10 ** math.floor(math.log10(110 / view.scale))
    bar_mm = max(step * decade for step in (1, 2, 5) if step * decade * view.scale <= 110.001)
    left, right = 64.0, 64 + bar_mm * view.scale
    yield line((left, y), (right, y), **THIN)
    yield "".join(line((end, y - 4), (end, y + 3), **THIN) for end in (left, right))
    yield text(((left + right) / 2, y - 6), f"{plain(bar_mm)} mm", MUTED, **SMALL)
    if loads:
        yield _arrow((WIDTH - 190.0, y - 3), 0, 24)
        yield text((WIDTH - 160.0, y + 1), _("Running shaft load"), MUTED, "start", **SMALL)
    if ghosts:
        yield tag("circle", cx=250, cy=y - 3, r=7, fill="none", stroke_dasharray="3 3", **THIN)
        yield text((264.0, y + 1), _("Positions to fit, run and tension"), MUTED, "start", **SMALL)
