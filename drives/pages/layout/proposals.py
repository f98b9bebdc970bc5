"""Proposes layouts: from a two-pulley drive, with another belt, or with one more pulley."""

import math
from collections.abc import Iterator
from typing import Literal

from drives import service
from drives.engine import path
from drives.engine.answer import Belt, BreadthField, Movable, Pulley
from drives.engine.kinds.timing.layout import TOOTHED_INSIDE_UP_TO
from drives.engine.layout import belts, rules
from drives.engine.layout.plan import face_to_pitch_mm
from drives.engine.layout.rated import RatedLayout
from drives.engine.ranges import Profile
from drives.intake.fields import BELT, DUTY
from drives.intake.layout import LayoutEntries
from drives.intake.layout_fields import PulleyKeys
from drives.intake.request import Request, only
from drives.reports.drawing import circles_of
from drives.service import snapshot
from drives.service.answers import Answer, Finding

# The handbooks want little wrap on an idler. A longer belt is proposed only up to this.
MOST_IDLER_WRAP_DEG = 60
# Below this an idler hardly presses on the belt.
LEAST_IDLER_WRAP_DEG = 6
MOST_BELTS_TRIED = 24
MOST_WIDENINGS = 2
# By a request's field, the value in which `underpowered` names the breadth that would do.
_CURES: dict[BreadthField, Literal["width_mm", "belt_count"]] = {
    "belt_width_mm": "width_mm",
    "belt_count": "belt_count",
}


def from_drive(drive: Answer, fixed_center_mm: float | None) -> Request:
    """The drive as it stands; with fixed centres or an idler, with one in its slack side.

    A belt that passes without the idler's factor and not with it is made wider.
    """
    given = drive["request"]
    names = [name for name in DUTY | BELT if not name.startswith("idler")]
    request = only(given, [*names, "other_make"])
    has_idler = given.get("idler", "none") != "none"
    measured_mm = given.get("measured_center_mm") if has_idler else None
    fixed_center_mm = fixed_center_mm or measured_mm
    apart_mm = sum(one["pitch_diameter_mm"] for one in drive["pulleys"])
    center_mm = fixed_center_mm or round(drive["center_mm"] or apart_mm, 4)
    request["pulleys"] = [
        _size_of(one) | {"x_mm": x_mm, "y_mm": 0, "role": one["role"]}
        for one, x_mm in zip(drive["pulleys"], (0, center_mm), strict=True)
    ]
    for pulley in request["pulleys"]:
        if given.get("kept_pulleys") in ("both", pulley["role"]):
            pulley["kept"] = True
    if not fixed_center_mm and not has_idler:
        return request | {"movable_pulley": 1, "slide_angle_deg": 180}

    if measured_mm:
        # The drive exists: its belt stays, and the idler goes where that belt needs it.
        return _best_idler(request, given)
    del request["belt_length_mm"]
    proposal = _best_idler(request, given)
    if any(finding["code"] == "underpowered" for finding in drive["findings"]):
        return proposal
    # A wider belt can need another idler, which changes the wrap again.
    for _attempt in range(MOST_WIDENINGS):
        if not (wider := _sufficient_breadth(proposal, drive["traits"]["breadth_field"])):
            break
        proposal = _best_idler(request | wider, given)
    return proposal


def _size_of(pulley: Pulley) -> PulleyKeys:
    teeth = pulley["teeth"]
    return {"teeth": teeth} if teeth else {"pitch_diameter_mm": pulley["pitch_diameter_mm"]}


def _findings(request: Request) -> list[Finding]:
    answer = service.check_layout(request)
    return [] if "errors" in answer else answer["findings"]


def _best_idler(request: Request, wishes: Request) -> Request:
    """Of equals, the one on the side that is best for this kind of belt."""
    plain = service.check_layout(request)
    if "errors" in plain:
        return request
    sides = sorted(["inside", "outside"], key=lambda side: side != plain["traits"]["idler_side"])
    if wishes.get("idler") in sides:
        sides = [wishes["idler"]]
    tried = [proposal for side in sides for proposal in _tensioned(plain, side, wishes)]
    return min(tried, key=_faults, default=request | {"idler": sides[0]})


def _faults(request: Request) -> tuple[int, bool, int]:
    """Too little power counts after other errors, since a wider belt cures it."""
    findings = _findings(request)
    others = [one["severity"] for one in findings if one["code"] != "underpowered"]
    return others.count("error"), len(others) < len(findings), others.count("warning")


def _sufficient_breadth(request: Request, breadth_field: BreadthField) -> Request:
    """The width or the number of belts that the idler's factor calls for, if it is more."""
    findings = _findings(request)
    cures = [one["values"] for one in findings if one["code"] == "underpowered"]
    breadth = max((values.get(_CURES[breadth_field]) or 0 for values in cures), default=0)
    return only({breadth_field: breadth or None}, BELT)


def _tensioned(plain: Answer, side: str, wishes: Request) -> Iterator[Request]:
    """With an idler on a slide, set for each belt that it can take up, the shortest first."""
    if not (added := with_idler(plain, side, wishes)):
        return
    request, number = added
    request |= {"movable_pulley": number}
    entries = LayoutEntries(request, catalogue := snapshot.current())
    if entries.errors:
        return
    wanted = entries.request()
    layout = RatedLayout(catalogue, wanted.duty, wanted.plan)
    if not layout.track or not layout.track.ends:
        return
    (_, shortest_mm), (_, longest_mm) = layout.track.ends
    lengths = [one for one in layout.standard_lengths_mm if shortest_mm < one < longest_mm]
    if "belt_length_mm" in request:
        lengths = [request["belt_length_mm"]]
    found = False
    for length_mm in lengths[:MOST_BELTS_TRIED]:
        belt = belts.belt(layout, length_mm)
        if not belt["reachable"] or (found and belt["fitting_travel_mm"] is None):
            continue
        proposal = with_belt(request, belt, belts.movable(layout))
        answer = service.check_layout(proposal)
        if "errors" in answer:
            continue
        wrap_deg = answer["pulleys"][number - 1]["wrap_angle_deg"] or 0
        if found and wrap_deg > MOST_IDLER_WRAP_DEG:
            return
        if wrap_deg >= LEAST_IDLER_WRAP_DEG:
            yield proposal
            if belt["fitting_travel_mm"] is not None:
                return
            found = True
    if not lengths:
        yield request


def with_belt(request: Request, belt: Belt, movable: Movable | None) -> Request:
    """With one of the nearest belts, and the movable pulley where that belt needs it."""
    request = request | {"belt_length_mm": belt["belt_length_mm"]}
    x_mm, y_mm = belt["x_mm"], belt["y_mm"]
    if not movable or not belt["reachable"] or x_mm is None or y_mm is None:
        return request
    if movable["mount"] == "slide":
        request.setdefault("slide_angle_deg", round(movable["angle_deg"], 2))
    pulleys, index = list(request["pulleys"]), movable["pulley"] - 1
    pulleys[index] = pulleys[index] | {"x_mm": round(x_mm, 2), "y_mm": round(y_mm, 2)}
    if pulleys[index].get("side") == "outside":
        # It may come to stand nearer to the opposite span than to its own.
        request["pulley_order"] = "ccw" if movable["orientation"] == 1 else "cw"
    return request | {"pulleys": pulleys}


def with_idler(answer: Answer, side: str, wishes: Request) -> tuple[Request, int] | None:
    """The answer's request with an idler in the longest slack span, and that idler's number.

    It stands where it costs the small pulley least wrap: outside near it, inside away from it.
    """
    if not (slack := [span for span in answer["spans"] if span["side"] == "slack"]):
        return None
    at = max(slack, key=lambda span: span["length_mm"])["from_pulley"] - 1
    profile = snapshot.current()[answer["profile"]]
    loaded = [one["pitch_diameter_mm"] for one in answer["pulleys"] if one["role"] != "idler"]
    size, pitch_mm = _idler_size(profile, side == "inside", min(loaded), wishes)
    first, second = (
        answer["pulleys"][one % len(answer["pulleys"])]["pitch_diameter_mm"] for one in (at, at + 1)
    )
    share = 0.42 if (first <= second) == (side == "outside") else 0.58
    pressed_mm = 0.04 * answer["spans"][at]["length_mm"]
    outwards_mm = (pitch_mm / 2 - pressed_mm) * (1 if side == "outside" else -1)
    pulley = _beside(answer, at, share, outwards_mm) | size | {"role": "idler", "side": side}
    return inserted(answer["request"], at + 1, pulley), at + 2


def with_driven(answer: Answer) -> tuple[Request, int] | None:
    """With a copy of the driver's pulley as a driven one, beside the longest span."""
    if not (answer["spans"] and (number := answer["measured_span"])):
        return None
    at = number - 1
    driver = next(one for one in answer["pulleys"] if one["role"] == "driver")
    pulley = _beside(answer, at, 0.5, 0.4 * answer["spans"][at]["length_mm"]) | _size_of(driver)
    return inserted(answer["request"], at + 1, pulley | {"role": "driven"}), at + 2


def inserted(request: Request, index: int, pulley: PulleyKeys) -> Request:
    return request | {"pulleys": [*request["pulleys"][:index], pulley, *request["pulleys"][index:]]}


def _beside(answer: Answer, at: int, share: float, outwards_mm: float) -> PulleyKeys:
    span = (path.tangents(circles_of(answer)) or [])[at]
    angle = span.heading - (answer["orientation"] or 1) * math.pi / 2
    along_mm, (x_mm, y_mm) = share * span.length_mm, span.start
    return {
        "x_mm": round(x_mm + along_mm * math.cos(span.heading) + outwards_mm * math.cos(angle), 1),
        "y_mm": round(y_mm + along_mm * math.sin(span.heading) + outwards_mm * math.sin(angle), 1),
    }


def _idler_size(
    profile: Profile, inside: bool, smallest_mm: float, wishes: Request
) -> tuple[PulleyKeys, float]:
    """The size that was asked for, or else the least that the rules allow; and its pitch Ø."""
    wished_mm = wishes.get("idler_diameter_mm")
    least_mm = rules.least_idler_mm(profile, inside, smallest_mm)
    if inside:
        gripping, least_flat_size = _INSIDE[profile.traits["pulley"]]
        if wishes.get("idler_kind") != "flat":
            return gripping(profile, wished_mm, max(smallest_mm, least_mm))
        least_mm = max(least_mm, least_flat_size * profile.mm_per_size)
    step_mm = 10 if least_mm > 30 else 2
    own_mm = wished_mm or step_mm * math.ceil(round(least_mm / step_mm, 9))
    return {"diameter_mm": own_mm}, own_mm + 2 * face_to_pitch_mm(profile, inside)


def _toothed_idler(
    profile: Profile, wished_mm: float | None, _loaded_mm: float
) -> tuple[PulleyKeys, float]:
    """The smallest pulley of the range."""
    catalogue = snapshot.current()
    sizes = catalogue.sizes.of(catalogue.index[profile.slug]).tolist() or [profile.min_size]
    teeth = round(wished_mm / profile.mm_per_size if wished_mm else sizes[0])
    return {"teeth": teeth}, teeth * profile.mm_per_size


def _grooved_idler(
    _profile: Profile, wished_mm: float | None, loaded_mm: float
) -> tuple[PulleyKeys, float]:
    """As large as the smallest loaded pulley, so that it bends the belt no more than is rated."""
    pitch_mm = wished_mm or loaded_mm
    return {"pitch_diameter_mm": pitch_mm}, pitch_mm


# By the trait `pulley`: an inside idler that is shaped like them, and the least size of a flat one.
_INSIDE = {
    "toothed": (_toothed_idler, TOOTHED_INSIDE_UP_TO + 1),
    "grooved": (_grooved_idler, 0),
}
