"""Reads and examines a `check_layout` request."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from django.utils.translation import gettext as _

from catalog.printing import given, plain
from drives.engine.catalogue import Catalogue
from drives.engine.duty import Duty
from drives.engine.layout.plan import Mount, Place, Plan, face_to_pitch_mm, kind_and_pitch
from drives.engine.ranges import Profile
from drives.intake import layout_fields as fields
from drives.intake import validation
from drives.intake.entries import Entries, Invalid
from drives.intake.request import Request
from drives.wording import labels

# Powers that were rounded one by one may add up to a little more than the driver's.
ROUNDING = 1.001
PulleyEntries = Entries[fields.PulleyKeys]


@dataclass(frozen=True)
class LayoutRequest:
    values: Request
    duty: Duty
    plan: Plan


class LayoutEntries:
    """The request's own entries, those of each pulley, and what is wrong with their list."""

    def __init__(self, data: object, catalogue: Catalogue) -> None:
        listed = None
        if isinstance(data, Mapping):
            data = dict(data)
            listed = data.pop("pulleys", None)
        own: Entries = Entries(data, fields.LAYOUT, catalogue)
        self.own = own
        self.pulleys: list[PulleyEntries] = []
        self.list_errors: list[str] = []
        validation.examine_duty(own)
        own.require("profile")
        self.profile = catalogue[own.values["profile"]] if "profile" in own.values else None
        if self.profile:
            validation.examine_belt(own, self.profile)

        if not isinstance(listed, list) or not all(isinstance(one, Mapping) for one in listed):
            self.list_errors.append(_("Give the pulleys as a list of objects, in belt order."))
        elif not fields.FEWEST_PULLEYS <= len(listed) <= fields.MOST_PULLEYS:
            self.list_errors.append(_("A layout has two to twenty pulleys."))
        else:
            self.pulleys = [Entries(one, fields.PULLEY) for one in listed]
            for pulley in self.pulleys:
                if self.profile:
                    validation.examine_codes(pulley, self.profile, own)
                _examine_pulley(pulley, self.profile)
            self._examine_roles()
            self._examine_mount()

    def _having(self, role: str) -> list[PulleyEntries]:
        return [pulley for pulley in self.pulleys if pulley.values.get("role") == role]

    def _examine_roles(self) -> None:
        if not all("role" in pulley.values for pulley in self.pulleys):
            return
        drivers, driven = self._having("driver"), self._having("driven")
        if len(drivers) != 1:
            self.list_errors.append(_("Exactly one pulley must be the driver."))
        if not driven:
            self.list_errors.append(_("At least one pulley must be driven."))
        for pulley in driven if len(driven) > 1 else ():
            pulley.require(
                "power_kw", message=_("With several driven shafts, give each its power.")
            )
        if len(driven) > 1 and "driven_power_rpm" in self.own.values:
            self.own.refuse("driven_power_rpm", _("This applies only where one shaft is driven."))
        if self.own.errors:
            return
        power_kw = validation.duty_of(self.own.values).power_kw
        words = {"power": given(power_kw, "kW")}
        for pulley in drivers:
            if not math.isclose(pulley.values.get("power_kw", power_kw), power_kw, rel_tol=0.01):
                pulley.refuse(
                    "power_kw", _("The driver gives %(power)s kW. Leave this empty.") % words
                )
        taken_kw = sum(pulley.values.get("power_kw", 0) for pulley in driven)
        if taken_kw > power_kw * ROUNDING:
            message = _("The driven shafts take %(taken)s kW, more than the driver's %(power)s kW.")
            self.list_errors.append(message % (words | {"taken": given(taken_kw, "kW")}))

    def _examine_mount(self) -> None:
        own, values = self.own, self.own.values
        if not own.made(*fields.MOVABLE):
            return
        if not own.made("movable_pulley"):
            own.refuse(
                "movable_pulley", _("A slide or an arm is described: say which pulley moves.")
            )
        elif values.get("movable_pulley", 0) > len(self.pulleys):
            message = _("The layout has only %(count)s pulleys.")
            own.refuse("movable_pulley", message % {"count": len(self.pulleys)})
        if not own.made("pivot_x_mm", "pivot_y_mm"):
            return
        own.require("pivot_x_mm")
        own.require("pivot_y_mm")
        if "slide_angle_deg" in values:
            own.refuse("slide_angle_deg", _("Give the direction of a slide or a pivot, not both."))
        if not own.errors and not (pulley := self.pulleys[values["movable_pulley"] - 1]).errors:
            pivot = values["pivot_x_mm"], values["pivot_y_mm"]
            if math.dist(pivot, (pulley.values["x_mm"], pulley.values["y_mm"])) < 1:
                own.refuse("pivot_x_mm", _("The pivot must lie beside the pulley's centre."))

    @property
    def errors(self) -> dict[str, list[str]]:
        """All that concerns a pulley stands under `pulleys`, with its number and its field."""
        messages = [
            f"{labels.place({'pulley': number})}, {name}: {message}"
            for number, pulley in enumerate(self.pulleys, 1)
            for name, own in pulley.errors.items()
            for message in own
        ] + self.list_errors
        return self.own.errors | ({"pulleys": messages} if messages else {})

    def request(self) -> LayoutRequest:
        if self.errors or not self.profile:
            raise Invalid(self.errors)
        values, profile = self.own.values, self.profile
        duty = validation.duty_of(values, self.own.catalogue)
        mount = None
        if number := values.get("movable_pulley"):
            pivot = (values["pivot_x_mm"], values["pivot_y_mm"]) if "pivot_x_mm" in values else None
            angle_deg, travel_mm = values.get("slide_angle_deg"), values.get("travel_max_mm")
            mount = Mount(number - 1, angle_deg, pivot, travel_mm)
        plan = Plan(
            profile,
            values[profile.kind.breadth_field],
            tuple(_place(pulley.values, profile, duty.power_kw) for pulley in self.pulleys),
            clockwise=values.get("rotation") != "ccw",
            length_mm=values.get("belt_length_mm"),
            mount=mount,
            orientation={"cw": -1, "ccw": 1}.get(values.get("pulley_order", "")),
            reversing=bool(values.get("reversals_per_minute") or values.get("reversals_per_hour")),
        )
        return LayoutRequest(values | {"pulleys": [one.values for one in self.pulleys]}, duty, plan)


def _examine_pulley(pulley: PulleyEntries, profile: Profile | None) -> None:
    values = pulley.values
    for name in ("x_mm", "y_mm", "role"):
        pulley.require(name)
    pulley.require(*fields.SIZES, message=_("Give the teeth or a diameter."))
    for name in [name for name in fields.SIZES if name in values][1:]:
        pulley.refuse(name, _("Give only one of teeth, pitch diameter and roller diameter."))
    if values.get("role") == "idler" and "power_kw" in values:
        pulley.refuse("power_kw", _("An idler takes no power. Leave this empty."))
    if not profile or pulley.errors:
        return
    if validation.has_needless_teeth(pulley, "teeth", profile):
        message = _("A pulley for %(profile)s has no teeth. Give its pitch diameter.")
        pulley.refuse("teeth", message % {"profile": profile.name})
        return
    place = _place(values, profile, 0)
    least_mm = 2 * face_to_pitch_mm(profile, place.inside)
    if place.kind == "flat" and place.pitch_mm <= least_mm:
        message = _("The belt alone adds %(diameter)s mm to a flat roller. Give more than that.")
        pulley.refuse("pitch_diameter_mm", message % {"diameter": plain(least_mm, 2)})


def _place(values: fields.PulleyKeys, profile: Profile, driver_kw: float) -> Place:
    role, inside = values["role"], values.get("side") != "outside"
    size_by = next(name for name in fields.SIZES if name in values)
    size = values.get("teeth") or values.get("pitch_diameter_mm") or values["diameter_mm"]
    kind, pitch_mm = kind_and_pitch(profile, size_by, size, inside, role != "idler")
    power_kw = values.get("power_kw", driver_kw) if role == "driven" else 0
    center = values["x_mm"], values["y_mm"]
    shaft_mm, kept = values.get("shaft_mm"), values.get("kept", False)
    return Place(center, role, inside, kind, pitch_mm, power_kw, shaft_mm, kept)
