"""From a request to its answer, both as JSON holds them. Commands, API and pages all call these.

An invalid request is answered by `{"errors": {"field": ["message"]}}`.
"""

from collections.abc import Callable, Mapping, Sequence

from drives.engine import conversion
from drives.engine.catalogue import Catalogue
from drives.engine.conversion.replacement import Replacement, replacements
from drives.engine.duty import Drive
from drives.engine.explain.design import Design, evaluate
from drives.engine.layout import answer as layouts
from drives.engine.search import nearest, search
from drives.engine.search.standing import standings
from drives.intake import fields, speed_change, validation
from drives.intake.conversion import ConversionEntries, is_replacement, replacement_request
from drives.intake.conversion_fields import OLD, TERMS
from drives.intake.entries import Invalid
from drives.intake.layout import LayoutEntries, LayoutRequest
from drives.intake.request import Request, only
from drives.service import snapshot
from drives.service.answers import (
    Answer,
    Conversions,
    Designs,
    Errors,
    NearMiss,
    completed,
    is_conversion,
    is_design,
    is_search,
)
from drives.wording import near_misses as near_miss_wording
from drives.wording import standing as standing_wording

_OF_DUTY = fields.DUTY | fields.WANTED | fields.KEPT
_OF_REPLACEMENT = {*OLD, *TERMS, "kept_pulleys"}
# Answers a request, with prices or without.
Service = Callable[[object, bool], Mapping[str, object]]


def design(request: object, prices: bool = False) -> Designs | Errors:
    """Every drive in the catalogue that does the job, and the few that are worth comparing."""
    catalogue = snapshot.current()
    try:
        wanted = validation.design_request(validation.design_entries(request, catalogue))
    except Invalid as invalid:
        return {"errors": invalid.errors}
    found = search(catalogue, wanted.duty, wanted.sort, wanted.limit, prices, each_profile=False)
    drives = list(dict.fromkeys([*found.drives, *found.picks]))
    designs = dict(zip(drives, evaluate(catalogue, wanted.duty, drives), strict=True))
    answers = {drive: answer_of(one, wanted.values, prices) for drive, one in designs.items()}
    words = standings_of(designs, found.picks)
    misses = [] if found.total else nearest.near_misses(catalogue, wanted.duty)
    return {
        "total": found.total,
        "designs": [answers[drive] for drive in found.drives],
        "picks": [
            {**answers[drive], "reasons": why, "standing": words.get(drive, "")}
            for drive, why in found.picks.items()
        ],
        "near_misses": [_near_miss(miss, wanted.values, prices) for miss in misses],
    }


def standings_of(
    designs: Mapping[Drive, Design], picks: Mapping[Drive, Sequence[str]]
) -> dict[Drive, str]:
    """For each pick, a few words on why it stands where it does in the recommended order."""
    if not picks:
        return {}
    first, *others = (designs[drive] for drive in picks)
    return {
        drive: standing_wording.words(standing)
        for drive, standing in zip(picks, standings(first, others), strict=True)
        # The operator's own price says more than the guide cost.
        if standing.code != "dearer" or "lowest_price" not in picks[drive]
    }


def check_drive(request: object, prices: bool = False) -> Answer | Errors:
    """One two-pulley drive under a duty. One that fails its checks has `"ok": false`."""
    catalogue = snapshot.current()
    try:
        if is_replacement(request):
            if changed_speed := speed_change.checked(request, catalogue):
                return answer_of(*changed_speed, prices)
            old, drive = replacement_request(request, catalogue)
            return answer_of(replacements(old.plant, [drive])[0], old.values, prices)
        wanted = validation.check_request(request, catalogue)
    except Invalid as invalid:
        return {"errors": invalid.errors}
    [checked] = evaluate(catalogue, wanted.duty, [wanted.drive])
    return answer_of(checked, wanted.values, prices)


def convert(request: object, prices: bool = False) -> Conversions | Errors:
    """What could replace a V-belt drive on the same shafts, and what each would save."""
    try:
        wanted = ConversionEntries(request, snapshot.current()).request()
    except Invalid as invalid:
        return {"errors": invalid.errors}
    found, old = conversion.options(wanted.plant, prices), wanted.plant.design
    return {
        "old": answer_of(old, wanted.old_values, False),
        "options": [answer_of(one, wanted.values, prices) for one in found],
        "suggested": found.index(conversion.suggested(found)),
    }


def check_layout(request: object, prices: bool = False) -> Answer | Errors:
    """Two to twenty pulleys by their coordinates. The answer is a design of the kind `layout`."""
    catalogue = snapshot.current()
    try:
        wanted = LayoutEntries(request, catalogue).request()
    except Invalid as invalid:
        return {"errors": invalid.errors}
    return layout_answer(catalogue, wanted, prices)


def layout_answer(catalogue: Catalogue, wanted: LayoutRequest, prices: bool) -> Answer:
    answer = layouts.answer(catalogue, wanted.duty, wanted.plan)
    return completed(answer, catalogue, prices, wanted.values)


def check(request: object, prices: bool = False) -> Answer | Errors:
    """The answer to any answer's `request`: a layout's has `pulleys`."""
    is_layout = isinstance(request, Mapping) and "pulleys" in request
    return (check_layout if is_layout else check_drive)(request, prices)


def first_design(answer: Mapping[str, object]) -> Answer | None:
    """The one design of a check, the first of a search, or the one that a conversion suggests."""
    if is_conversion(answer):
        return answer["options"][answer["suggested"]]
    if is_search(answer):
        return next(iter(answer["designs"]), None)
    return answer if is_design(answer) else None


def check_request_for(design: Design, values: Request) -> Request:
    """The `check_drive` request that gives this design again, under the duty in `values`."""
    drive = design.drive
    request = only(values, _OF_DUTY) | {"profile": drive.profile, "belt_length_mm": drive.length_mm}
    if isinstance(design, Replacement):
        request |= only({**values, "kept_pulleys": design.duty.kept_pulleys}, _OF_REPLACEMENT)
    return request | only(design.profile.kind.request_fields(drive), fields.CHECK)


def answer_of(design: Design, values: Request, prices: bool) -> Answer:
    return completed(design.as_dict(), design.catalogue, prices, check_request_for(design, values))


def changed(values: Request, miss: nearest.NearMiss) -> Request:
    """A request's values with the change that a near miss needs."""
    return only({**values, **_changes(values, miss)}, fields.ALL)


def _changes(values: Request, miss: nearest.NearMiss) -> dict[str, object]:
    """The engine's changes, and those that keep the request free of contradictions."""
    changes = {name: None if value == () else value for name, value in miss.changes.items()}
    if "power" in miss.limits:
        replaced = ("torque_nm", "driven_power_kw", "driven_power_rpm")
        changes |= {name: None for name in replaced if name in values}
    if "motor" in miss.limits:
        # These described the motor that is replaced.
        duty = miss.design.duty
        changes |= {"torque_nm": None} if "torque_nm" in values else {}
        for name, nominal in (("peak_power_kw", duty.power_kw), ("peak_torque_nm", duty.torque_nm)):
            changes |= {name: None} if (getattr(duty, name) or nominal) < nominal else {}
    if not miss.design.duty.wanted_rpm and None in changes.values():
        # Two fixed pulleys stood for the speed, and one of them may now be free.
        changes["ratio"] = round(values["driver_rpm"] / miss.design.driven_rpm, 3)
    return changes


def _near_miss(miss: nearest.NearMiss, values: Request, prices: bool) -> NearMiss:
    return {
        "limits": miss.limits,
        "changes": _changes(values, miss),
        "message": near_miss_wording.message(miss),
        **answer_of(miss.design, changed(values, miss), prices),
    }
