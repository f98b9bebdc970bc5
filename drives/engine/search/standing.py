"""Why a drive stands where it does in the recommended order, as a code."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from drives.engine.explain.design import Design
from drives.engine.ranges import AVAILABILITY, ON_REQUEST
from drives.engine.search.merits import Merits, concern, suiting_kinds


class Standing(NamedTuple):
    code: str
    # The kind of belt that suits best; empty if any does.
    suiting: str


class _Weighed:
    """One design's steps of the order."""

    def __init__(self, design: Design) -> None:
        merits = Merits.of(design.drives, np.array([design.index]))
        self.kind, self.too_slow = design.profile.kind.name, bool(merits.too_slow[0])
        self.warnings = len(design.faults)
        self.availability = AVAILABILITY.index(design.availability)
        self.unsuited = int(merits.unsuited[0])
        # In a speed range, the design's powers may be those of another point than its pairs'.
        margin = design.rated_power_kw / design.design_power_kw
        counts = merits.drawbacks(margin * design.drives.design_power_kw[[design.index]])
        self.drawbacks = {sort: int(count[0]) for sort, count in counts.items()}
        self.cost, self.weighted_cost = float(merits.cost[0]), float(merits.weighted_cost[0])
        self.bulk = round(float(merits.bulk[0]), 3)
        self.speed_error = round(abs(np.nan_to_num(design.speed_deviation_pct)), 7)


def standings(recommended: Design, others: Sequence[Design]) -> list[Standing]:
    """Why the first is first, and then for each other the step on which it falls behind."""
    duty, first = recommended.duty, _Weighed(recommended)
    behind = [_Weighed(design) for design in others]
    suiting = suiting_kinds(duty)
    if first.too_slow or (suiting and first.kind not in suiting):
        slow = not first.too_slow and any(other.too_slow for other in behind)
        lead = "others_too_slow" if slow else "soundest"
    elif suiting:
        lead = f"suits_{concern(duty)}"
    else:
        lead = "smallest" if duty.priority == "compact" else "most_economical"
    codes = [lead, *(_behind(other, first, concern(duty), duty.priority) for other in behind)]
    best = first.kind if first.kind in suiting else next(iter(suiting), "")
    return [Standing(code, best) for code in codes]


def _behind(drive: _Weighed, first: _Weighed, deciding: str, priority: str) -> str:
    if drive.warnings > first.warnings:
        return "more_warnings"
    if drive.availability == ON_REQUEST > first.availability:
        return "on_request"
    if drive.unsuited > first.unsuited:
        return "too_slow" if drive.too_slow else f"against_{deciding}"
    if sum(drive.drawbacks.values()) > sum(first.drawbacks.values()):
        return next(
            sort for sort, count in drive.drawbacks.items() if count > first.drawbacks[sort]
        )
    if drive.availability > first.availability:
        return "not_stocked"
    if drive.weighted_cost > first.weighted_cost:
        if drive.cost <= first.cost:
            return "smaller_pulley"
        return "larger" if priority == "compact" else "dearer"
    if drive.bulk > first.bulk:
        return "larger"
    if drive.speed_error > first.speed_error:
        return "speed"
    return "as_good"
