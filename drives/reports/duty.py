"""The duty behind an answer, with what was given kept apart from what was assumed."""

from django.utils.translation import gettext as _

from catalog.printing import force, given, plain, speed
from drives.engine.duty import Duty
from drives.intake import fields
from drives.intake.machine_names import machine_names
from drives.intake.request import Request, only
from drives.reports import rows
from drives.reports.rows import Row
from drives.service import snapshot
from drives.service.answers import Answer
from drives.wording import choices

SPEED_LIMITS = ("driven_rpm_min", "driven_rpm_max", "ratio_min", "ratio_max")


def defaults(answer: Answer) -> Request:
    """What nobody entered, and yet shaped the result."""
    request = answer["request"]
    used: dict[str, object] = {}
    if "service_factor" not in request:
        used["hours_per_day"] = Duty.hours_per_day
        if "driver_machine" not in request:
            used["driver_class"] = Duty.driver_class
    if ("driven_rpm" in request or "ratio" in request) and request.keys().isdisjoint(SPEED_LIMITS):
        used["driven_rpm_tolerance_pct"] = fields.ALL["driven_rpm_tolerance_pct"].default
    if "driver_rpm_min" in request:
        used["constant_power"] = False
    return only(used, used.keys() - request.keys())


def assumed(answer: Answer) -> list[Row]:
    return rows.duty(defaults(answer))


def motor(answer: Answer) -> list[Row]:
    """The standard motor that the findings assume. An answer of release 1.0 knows of none."""
    if not (usual := answer.get("motor")):
        return []
    shaft = f"{plain(usual['shaft_mm'])} × {plain(usual['shaft_length_mm'])}"
    loads = (usual["lowest_radial_n"], usual["highest_radial_n"])
    radial = "–".join(dict.fromkeys(force(load) for load in loads if load))
    lines = [
        Row(_("Standard motor"), "", [_("IEC %(frame)s, %(poles)s poles") % usual]),
        Row(_("Its shaft end, Ø × length"), "", [shaft], "mm"),
    ]
    return lines + [Row(_("Its radial load, guide value"), "", [radial], "N")] * bool(radial)


def line(answer: Answer) -> str:
    """What the drive is for, in one line."""
    request, left_out = answer["request"], defaults(answer)
    values = left_out | request
    figures = {"power": given(answer["power_kw"], "kW"), "rpm": speed(answer["driver_rpm"])}
    words = [_("%(power)s kW at %(rpm)s min⁻¹") % figures]
    if points := answer["points"]:
        ends = {"low": speed(points[0]["driver_rpm"]), "high": speed(points[-1]["driver_rpm"])}
        words.append(_("from %(low)s to %(high)s min⁻¹") % ends)
    if wanted_rpm := request.get("driven_rpm"):
        words.append(_("%(rpm)s min⁻¹ wanted") % {"rpm": speed(wanted_rpm)})
    if machine := request.get("driven_machine"):
        words.append(machine_names(snapshot.current()).label(machine))
    elif load_class := request.get("load_class"):
        words.append(_("load class %(name)s") % {"name": choices.LOAD_CLASSES[load_class]})
    if hours := values.get("hours_per_day"):
        daily = _("%(hours)s h a day")
        if "hours_per_day" in left_out:
            daily = _("%(hours)s h a day (assumed)")
        words.append(daily % {"hours": plain(hours)})
    if own_factor := request.get("service_factor"):
        words.append(_("own service factor %(factor)s") % {"factor": plain(own_factor)})
    if usual := answer.get("motor"):
        words.append(_("motor IEC %(frame)s (assumed)") % usual)
    return " · ".join(words)
