"""What the check page shows for another speed: the pulleys and belts that reach it."""

import math
from collections.abc import Sequence
from functools import cached_property

from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from catalog.printing import power, signed
from drives import service
from drives.engine.answer import Role
from drives.engine.conversion import speed_change
from drives.engine.conversion.speed_change import SpeedChange
from drives.engine.duty import SPEED_LIMITS
from drives.engine.explain.design import Design
from drives.intake import fields, validation
from drives.intake.conversion_fields import OLD, REPLACEMENT
from drives.intake.entries import Entries, Invalid
from drives.intake.request import Request, only
from drives.pages.check import addresses
from drives.reports import rows
from drives.reports.speed_change import taken_label
from drives.service import links
from drives.service.answers import Answer
from drives.wording import traits

# The parameter that says which proposal is shown in full.
PICK = "pick"
_NEW_PULLEYS = {"driver": _("New driver pulley"), "driven": _("New driven pulley")}


class OtherSpeed:
    """`values` are those of the old drive's check, and `entries` the page's own."""

    def __init__(
        self,
        old: Design,
        values: Request,
        entries: Entries,
        kept: Sequence[Role],
        parameters: QueryDict,
        prices: bool,
    ) -> None:
        self.old, self.parameters, self.prices = old, parameters, prices
        self.wanted_rpm, self._kept = entries.numbers["new_rpm"], kept
        self.changes: list[SpeedChange] = []
        checked = service.check_request_for(old, values)
        before = {f"old_{name}": value for name, value in checked.items() if name != "power_kw"}
        if (new_kw := entries.numbers.get("new_power_kw")) and new_kw != old.duty.power_kw:
            before["old_power_kw"] = old.duty.power_kw
            checked = only({**checked, "power_kw": new_kw, "torque_nm": None}, fields.CHECK)
        checked.setdefault("driven_power_rpm", round(old.driven_rpm, 4))
        try:
            duty = validation.check_request(checked, old.catalogue).duty
        except Invalid as invalid:
            name, messages = next(iter(invalid.errors.items()))
            entries.refuse("new_power_kw", f"{entries.fields[name].full_label}: {messages[0]}")
            return
        self.changes = speed_change.proposals(old, duty, self.wanted_rpm, kept)
        after = only(checked, fields.CHECK.keys() - {*SPEED_LIMITS, "other_make"})
        self._values = only({**after, **only(before, OLD)}, REPLACEMENT)

    @cached_property
    def chosen(self) -> SpeedChange | None:
        pick = self.parameters.get(PICK)
        picked = (change for change in self.changes if links.key_of(change.drive) == pick)
        return next(picked, next(iter(self.changes), None))

    @cached_property
    def answer(self) -> Answer | None:
        return service.answer_of(self.chosen, self._values, self.prices) if self.chosen else None

    @property
    def falls_short(self) -> bool:
        """Whether even the nearest proposal is far from the speed."""
        off = (abs(change.driven_rpm / self.wanted_rpm - 1) for change in self.changes)
        return min(off, default=0) > speed_change.REACHED

    def cards(self) -> list[dict[str, object]]:
        return [self._card(change) for change in self.changes]

    def _card(self, change: SpeedChange) -> dict[str, object]:
        new = change.wheels[change.duty.kept_pulleys == "driver"]
        overloads = any(finding.code == "motor_overload" for finding in change.faults)
        return {
            **rows.list_row(change, self.prices),
            "role": _NEW_PULLEYS[new.role],
            "size": new.size,
            "unit": traits.SIZE_UNITS[change.profile.traits["size_field"]],
            "off": signed(100 * (change.driven_rpm / self.wanted_rpm - 1), 1),
            "center_change": signed(change.center_mm - change.plant.center_mm, 1),
            "taken": power(change.taken_kw) if math.isfinite(change.taken_kw) else "",
            "taken_label": taken_label(len(change.duty.points) > 1),
            "overloads": overloads and change.holds and not change.ok,
            "holds": change.holds,
            "chosen": change is self.chosen,
            "url": addresses.check_with(self.parameters, {PICK: links.key_of(change.drive)}),
        }

    def ways_out(self) -> dict[str, object] | None:
        """Where the motor is overloaded: the next one, and the speed that this one allows."""
        change = self.chosen
        found = (one.values for one in change.faults) if change else ()
        if not (change and (values := next((one for one in found if "taken_kw" in one), None))):
            return None
        most_rpm = math.floor(speed_change.fastest_rpm(change) or 0)
        slower = speed_change.proposals(self.old, change.duty, most_rpm or 1, self._kept)
        fitting = next((one for one in slower if one.ok), None)
        return {
            "most_rpm": most_rpm,
            "motor_kw": values["motor_kw"],
            "motor_url": addresses.check_with(
                self.parameters, {"new_power_kw": values["motor_kw"]}
            ),
            "slower_rpm": fitting and fitting.driven_rpm,
            "slower_url": fitting
            and addresses.check_with(
                self.parameters,
                {"new_rpm": round(fitting.driven_rpm), PICK: links.key_of(fitting.drive)},
            ),
        }

    def inquiry_url(self) -> str:
        """For the parts that the chosen proposal needs."""
        bought = [part for part in self.chosen.parts if not part.kept] if self.chosen else []
        parts = {
            "part": [part.designation for part in bought],
            "quantity": [part.quantity for part in bought],
        }
        return f"/inquiry/?{links.query({**parts, **links.carried(self.parameters)})}"

    def new_drive_url(self) -> str:
        """The data sheet, for two new pulleys at the present centres."""
        old, request = self.old, only(self._values, fields.DUTY.keys() | fields.WANTED.keys())
        wanted: dict[str, object] = {"driven_rpm": self.wanted_rpm}
        if math.isfinite(old.center_mm) and not old.duty.center_range_mm:
            wanted["center_mm"] = round(old.center_mm)
        return f"/?{links.query({**request, **wanted, **links.carried(self.parameters)}, None)}"
