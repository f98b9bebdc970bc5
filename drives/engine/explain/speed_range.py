"""One answer from those for each point of a speed range. All of this is ours.

The points come as `Duty.points` has them, the nominal one first. Of equals the first counts.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeVar, cast

from drives.engine.answer import BareAnswer, Check, Point, Step, Values
from drives.engine.arrays import NOISE
from drives.engine.duty import Duty
from drives.engine.records import ERROR, NOTE, WARNING, Assumption, Finding

Item = TypeVar("Item")

# Findings that go by the nominal speed and torque alone.
_NOMINAL_ONLY = {"small_pulley", "slow_belt"}
# Of a finding that holds at several points, the one is given in which these values are highest.
_GRAVITY = ("load_n", "tension_n", "speed_m_s", "rate_hz", "tabled", "rpm")

# The keys of an answer, its pulleys and its spans that come from the point with the lowest margin,
# from the one that needs most tension, and from the one with the highest pull.
_OF_RATING = {
    "service_factor", "design_power_kw", "rated_power_kw", "actual_service_factor", "utilisation",
    "rated_torque_nm", "governing_pulley",
}  # fmt: skip
_OF_TENSION = {
    "static_tension_n", "initial_tension_n", "static_shaft_load_n", "static_shaft_load_deg",
    "frequency_hz", "initial_frequency_hz", "test_force_n", "deflection_mm", "tension",
}  # fmt: skip
_OF_PULL = {"effective_pull_n", "running_shaft_load_n", "running_shaft_load_deg", "running_force_n"}
# The same for steps. All others come from the point with the lowest margin.
_TENSION_STEPS = {
    "effective_pull", "static_tension", "initial_tension", "static_shaft_load", "frequency",
    "test_force", "deflection", "design_pull",
}  # fmt: skip
_PULL_STEPS = {"tight_side", "slack_side", "running_shaft_load"}


def highest(items: Iterable[Item], figure: Callable[[Item], float | None]) -> Item:
    """The first with the highest figure, or the first that has none."""
    figures = [(item, figure(item)) for item in items]
    ranked = [(item, math.inf if one is None or math.isnan(one) else one) for item, one in figures]
    most = max(one for _, one in ranked)
    return next(item for item, one in ranked if one >= most * (1 - NOISE))


def findings(duty: Duty, of_points: Sequence[Iterable[Finding]]) -> list[Finding]:
    """Each finding once, at its worst. If that is not at the nominal speed, `at_rpm` says where."""
    alike: dict[tuple[object, ...], list[Finding]] = {}
    for point, own in zip(duty.points, of_points, strict=True):
        where: Values = {} if point.is_nominal else {"at_rpm": point.driver_rpm}
        for code, severity, values in own:
            if point.is_nominal or code not in _NOMINAL_ONLY:
                named = (values.get(name) for name in ("role", "pulley", "other", "cause"))
                key = code, *named, values.get("designation")
                alike.setdefault(key, []).append(Finding(code, severity, values | where))
    return [
        _worst(found)
        for (code, *_), found in alike.items()
        # A belt is oversized only if it is so where its margin is lowest.
        if code != "oversized" or len(found) == len(of_points)
    ]


def _worst(found: Sequence[Finding]) -> Finding:
    severity = next(one for one in (ERROR, WARNING, NOTE) if one in (f.severity for f in found))
    worst = highest((finding for finding in found if finding.severity == severity), _gravity)
    if worst.code != "underpowered":
        return worst
    # The breadth that is named as the cure must do at every point.
    name = "width_mm" if "width_mm" in worst.values else "belt_count"
    widest = highest((_figures(finding).get(name) for finding in found), lambda breadth: breadth)
    return worst._replace(values=cast(Values, {**worst.values, name: widest}))


def _figures(finding: Finding) -> Mapping[str, float]:
    return cast(Mapping[str, float], finding.values)


def _gravity(finding: Finding) -> float:
    figures = _figures(finding)
    if "design_kw" in figures:
        return figures["design_kw"] / (figures["rated_kw"] or math.nan)
    return next((figures[name] for name in _GRAVITY if name in figures), 0)


def spread(answer: BareAnswer, points: Sequence[BareAnswer]) -> BareAnswer:
    """The answer with the figures, checks and steps of the points that decide them."""
    rating = highest(points, lambda point: point["utilisation"])
    tension = highest(points, lambda point: point["static_tension_n"])
    pull = highest(points, lambda point: point["running_shaft_load_n"])
    for point, keys in ((rating, _OF_RATING), (tension, _OF_TENSION), (pull, _OF_PULL)):
        answer = cast(BareAnswer, _with_keys(answer, point, keys))
    loaded = highest(points, lambda point: point["highest_shaft_load_n"])
    assumed = [Assumption("speed_range").as_dict()]
    return answer | {
        "highest_shaft_load_n": loaded["highest_shaft_load_n"],
        "points": [
            _point(point, point is rating, point is tension)
            for point in sorted(points, key=lambda point: point["driver_rpm"])
        ],
        "checks": _checks(points),
        "steps": _steps(points, rating, tension, pull),
        "assumptions": _each_once([*(point["assumptions"] for point in points), assumed]),
        "corrections": _each_once(point["corrections"] for point in points),
    }


def _with_keys(
    whole: Mapping[str, Any], point: Mapping[str, Any], keys: set[str]
) -> dict[str, Any]:
    taken = {key: point[key] for key in keys & point.keys()}
    for name in {"pulleys", "spans"} & whole.keys():
        rows = zip(whole[name], point[name], strict=True)
        taken[name] = [_with_keys(own, of_point, keys) for own, of_point in rows]
    return {**whole, **taken}


def _each_once(lists: Iterable[Iterable[Item]]) -> list[Item]:
    items = [item for own in lists for item in own]
    return [item for at, item in enumerate(items) if item not in items[:at]]


def _point(answer: BareAnswer, governs: bool, sets_tension: bool) -> Point:
    return {
        "driver_rpm": answer["driver_rpm"],
        "driven_rpm": answer["driven_rpm"],
        "belt_speed_m_s": answer["belt_speed_m_s"],
        "power_kw": answer["power_kw"],
        "service_factor": answer["service_factor"],
        "design_power_kw": answer["design_power_kw"],
        "rated_power_kw": answer["rated_power_kw"],
        "utilisation": answer["utilisation"],
        "static_tension_n": answer["static_tension_n"],
        "governs": governs,
        "sets_tension": sets_tension,
    }


def _checks(points: Sequence[BareAnswer]) -> list[Check]:
    alike: dict[tuple[object, ...], list[Check]] = {}
    for check in (check for point in points for check in point["checks"]):
        alike.setdefault((check["code"], check["role"], check.get("pulley")), []).append(check)
    return [highest(checks, lambda check: check["utilisation"]) for checks in alike.values()]


def _steps(
    points: Sequence[BareAnswer], rating: BareAnswer, tension: BareAnswer, pull: BareAnswer
) -> list[Step]:
    """A step that is for an end of the range says so, unless its result is the same everywhere."""

    def same(step: Step, point: BareAnswer) -> Step:
        key = step["key"], step.get("pulley")
        return next((own for own in point["steps"] if (own["key"], own.get("pulley")) == key), step)

    sources = dict.fromkeys(_TENSION_STEPS, tension) | dict.fromkeys(_PULL_STEPS, pull)
    sources["flex_rate"] = highest(points, lambda point: point["driver_rpm"])
    steps = []
    for step in rating["steps"]:
        source = sources.get(step["key"], rating)
        own = step if source is rating else same(step, source)
        results = [same(own, point)["result"] or 0 for point in points]
        varies = source is not points[0] and not math.isclose(min(results), max(results))
        steps.append(own | {"at_rpm": source["driver_rpm"]} if varies else own)
    return steps
