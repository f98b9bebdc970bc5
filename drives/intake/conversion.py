"""Validates the request to convert a drive, and the check of a drive that replaces another."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from django.utils.translation import gettext as _

from catalog.printing import length, speed
from drives.engine.catalogue import Catalogue
from drives.engine.conversion.plant import Plant, Terms
from drives.engine.duty import Drive
from drives.engine.explain.design import Design, evaluate
from drives.intake import fields, validation
from drives.intake.conversion_fields import CONVERT, OLD, REPLACEMENT, TERMS
from drives.intake.entries import Entries, Invalid, is_empty
from drives.intake.request import Request, only

# A measured speed outside these shares of the pulleys' own is a mistake. A motor under part load
# runs a little above its plate.
PLAUSIBLE_SPEED = (0.85, 1.05)
TRAVEL = {"center_min_mm", "center_max_mm"}
_DRIVE = {*fields.BELT, *fields.PULLEYS, "other_make"}


@dataclass(frozen=True)
class ConversionRequest:
    """`values` hold the duty, the terms, and the old drive under the names of `OLD`."""

    values: Request
    plant: Plant
    # The request that checks the old drive by itself.
    old_values: Request


class ConversionEntries:
    """A `convert` request, read and examined. `plant` is None if it has errors.

    `old` is the old drive by itself, where the errors leave enough to check it.
    """

    def __init__(self, data: object, catalogue: Catalogue) -> None:
        self.entries: Entries = Entries(data, CONVERT, catalogue)
        self.plant = None
        self.old = old = self._old_drive(catalogue)
        if old:
            self._examine(old)
            self.plant = None if self.entries.errors else Plant(old, self._terms(old))

    def request(self) -> ConversionRequest:
        if not self.plant:
            raise Invalid(self.entries.errors, self.entries.missing)
        given = self.entries.by_name
        old = {f"old_{name}": given.get(name) for name in _DRIVE}
        rest = {name: one for name, one in given.items() if name not in _DRIVE}
        return ConversionRequest(
            only(rest | old, REPLACEMENT), self.plant, only(given, fields.CHECK)
        )

    def _old_drive(self, catalogue: Catalogue) -> Design | None:
        entries = self.entries
        if slug := entries.values.get("profile"):
            if not catalogue[slug].slips:
                message = _("Only a drive with V-belts or a ribbed belt can be converted.")
                entries.refuse("profile", message)
                return None
            validation.examine_codes(entries, catalogue[slug], entries)
        try:
            wanted = validation.check_request(only(entries.values, fields.CHECK), catalogue)
        except Invalid as invalid:
            # An entry that could not be read is not also missing.
            entries.missing |= invalid.missing - entries.errors.keys()
            entries.errors = invalid.errors | entries.errors
            if not invalid.errors.keys() <= TRAVEL:
                return None
            values = only(entries.values, fields.CHECK.keys() - TRAVEL)
            wanted = validation.check_request(values, catalogue)
        return evaluate(catalogue, wanted.duty, [wanted.drive])[0]

    def _examine(self, old: Design) -> None:
        entries, values = self.entries, self.entries.values
        if not math.isfinite(old.center_mm):
            entries.refuse("belt_length_mm", _("This belt does not go round these pulleys."))
            return
        center_mm = Plant(old, Terms()).center_mm
        outside = _("The shafts stand %(center)s mm apart, which must be within the travel.")
        for name, side in (("center_min_mm", 1), ("center_max_mm", -1)):
            if side * (entries.numbers.get(name, center_mm) - center_mm) > 0.005:
                entries.refuse(name, outside % {"center": length(center_mm)})
        least, most = (share * old.driven_rpm for share in PLAUSIBLE_SPEED)
        if not least <= values.get("measured_driven_rpm", least) <= most:
            message = _(
                "The pulleys give %(rpm)s min⁻¹, and slip cannot explain the difference. Check "
                "their diameters and the driver's speed."
            )
            entries.refuse("measured_driven_rpm", message % {"rpm": speed(old.driven_rpm)})

    def _terms(self, old: Design) -> Terms:
        given = {name: one for name, one in self.entries.numbers.items() if name in TERMS}
        if old.duty.driven_power_kw:
            at_nominal_kw = old.taken_kw / old.duty.nominal.top_share**old.duty.speed_exponent
            given.setdefault("load_share_pct", 100 * at_nominal_kw / old.duty.power_kw)
        return Terms(**given)


def is_replacement(data: object) -> bool:
    return isinstance(data, Mapping) and any(not is_empty(data.get(name)) for name in OLD)


def replacement_request(data: object, catalogue: Catalogue) -> tuple[ConversionRequest, Drive]:
    """The check of a new drive that also names the old one."""
    entries: Entries = Entries(data, REPLACEMENT, catalogue)
    entries.raise_errors()
    given = entries.by_name
    new = validation.check_request(only(given, fields.CHECK), catalogue)
    if "old_power_kw" in given:
        raise Invalid({"old_power_kw": [_("This applies only where one pulley is kept.")]})
    shared = {name: one for name, one in given.items() if name not in {*_DRIVE, *OLD}}
    old = {name.removeprefix("old_"): one for name, one in given.items() if name in OLD}
    try:
        return ConversionEntries(shared | old, catalogue).request(), new.drive
    except Invalid as invalid:
        errors = {
            f"old_{name}" if name in _DRIVE else name: own for name, own in invalid.errors.items()
        }
        raise Invalid(errors) from None
