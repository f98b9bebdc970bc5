"""Validates the check of a drive that keeps one pulley of an old one, and so changes its speed."""

import math
from collections.abc import Mapping

from drives.engine.catalogue import Catalogue
from drives.engine.conversion import speed_change
from drives.engine.conversion.speed_change import SpeedChange
from drives.engine.duty import SIDES, SPEED_LIMITS
from drives.engine.explain.design import evaluate
from drives.intake import fields, validation
from drives.intake.conversion_fields import OLD, REPLACEMENT
from drives.intake.entries import Entries, Invalid
from drives.intake.request import Request, only

_DRIVE = {*fields.BELT, *fields.PULLEYS, "other_make"}


def old_values(given: Mapping[str, object]) -> Request:
    """The request that checks the old drive by itself."""
    own = {name.removeprefix("old_"): value for name, value in given.items() if name in OLD}
    replaced = {*_DRIVE, *SPEED_LIMITS, *(["torque_nm"] if "power_kw" in own else [])}
    shared = {name: value for name, value in given.items() if name not in replaced}
    return only(shared | own | {"kept_pulleys": "both"}, fields.CHECK)


def checked(data: object, catalogue: Catalogue) -> tuple[SpeedChange, Request] | None:
    """The new drive and the request's values. None unless it keeps exactly one old pulley."""
    entries: Entries = Entries(data, REPLACEMENT, catalogue)
    entries.raise_errors()
    if (side := entries.values.get("kept_pulleys", "")) not in SIDES:
        return None
    new = validation.check_request(only(entries.by_name, fields.CHECK), catalogue)
    try:
        before = validation.check_request(old_values(entries.by_name), catalogue)
    except Invalid as invalid:
        named = {name: f"old_{name}" if name in _DRIVE else name for name in invalid.errors}
        raise Invalid({named[name]: own for name, own in invalid.errors.items()}) from None
    [old] = evaluate(catalogue, before.duty, [before.drive])
    if not (math.isfinite(old.center_mm) and speed_change.keeps(old, new.drive, side)):
        return None
    return speed_change.changed(old, new.duty, [new.drive])[0], entries.values
