"""What a fitter enters beside the machine, and what follows from it."""

import math
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from catalog import numbers as n
from catalog.markings import read
from catalog.numbers import Quantity
from catalog.printing import num, plain
from drives import service
from drives.engine import tension
from drives.engine.catalogue import Catalogue
from drives.engine.explain.design import Design
from drives.engine.explain.findings import ERROR
from drives.engine.ranges import Profile
from drives.intake import codes, fields, validation
from drives.intake.entries import Entries
from drives.intake.fields import Field
from drives.intake.request import Request
from drives.pages.check import markings
from drives.pages.tension import targets
from drives.service import links
from drives.wording import findings, labels

SPEEDS = ("idle_driver_rpm", "idle_driven_rpm", "loaded_driver_rpm", "loaded_driven_rpm")
_MOTOR_PULLEYS = {"small": _("the small pulley"), "large": _("the large pulley")}
FIELDS = {
    "belt": Field(_("Printed on the belt"), max_length=200),
    "profile": fields.BELT["profile"],
    "belt_width_mm": Field(_("Width (timing belts)"), n.LENGTH.within(1, 1000), code=codes.WIDTH),
    "belt_count": fields.BELT["belt_count"],
    "span_mm": Field(_("Span length"), n.LENGTH.within(5, 25000)),
    # All spans of a layout, as `links.tension_path` writes them, and the number of the one plucked.
    "spans": Field(_("Spans"), max_length=400),
    "plucked": Field(_("Span that you pluck"), choices={}),
    "tension_n": Field(_("Span tension, run in"), n.FORCE.within(0.0001, 5_000_000)),
    "measured_hz": Field(_("Measured frequency"), Quantity("Hz", 0.1, 5000)),
    "state": Field(_("The belt is"), choices=labels.STATES, default="run_in"),
    "center_mm": Field(_("Centre distance"), n.CENTER),
    "small_diameter_mm": Field(_("Small pulley"), n.LENGTH, code=codes.DIAMETER),
    "large_diameter_mm": Field(_("Large pulley"), n.LENGTH, code=codes.DIAMETER),
    "small_teeth": Field(_("Small pulley: teeth"), n.TEETH, code=codes.TEETH),
    "large_teeth": Field(_("Large pulley: teeth"), n.TEETH, code=codes.TEETH),
    "power_kw": Field(_("Motor power"), n.POWER),
    "driver_rpm": Field(_("Motor speed"), n.SPEED),
    "motor_pulley": Field(_("On the motor is"), choices=_MOTOR_PULLEYS, default="small"),
    "load_class": replace(
        fields.DUTY["load_class"], label=_("Load class"), default=targets.USUAL_LOAD
    ),
    "measured_length_mm": Field(_("Marked length M"), n.LENGTH.within(1000, 20000), default=1000),
    "idle_driver_rpm": Field(_("Driver, idling"), n.SPEED),
    "idle_driven_rpm": Field(_("Machine, idling"), n.SPEED),
    "loaded_driver_rpm": Field(_("Driver, under load"), n.SPEED),
    "loaded_driven_rpm": Field(_("Machine, under load"), n.SPEED),
}


def examined(data: object, catalogue: Catalogue) -> Entries:
    spans_mm = links.spans_in(data.get("spans") if isinstance(data, dict) else None)
    plucked = replace(FIELDS["plucked"], choices=_span_names(spans_mm))
    entries: Entries = Entries(data, FIELDS | {"plucked": plucked}, catalogue)
    if "belt" in entries.values:
        _take_marking(entries, catalogue)
    entries.require("profile", *(["belt"] if "belt" in entries.errors else []))
    if spans_mm:
        entries.require("plucked")
        if number := entries.by_name.get("plucked"):
            entries.by_name["span_mm"] = spans_mm[int(str(number)) - 1]
    elif not entries.made("center_mm") and "belt_length_mm" not in entries.values:
        entries.require("span_mm")
    if slug := entries.values.get("profile"):
        _examine_drive(entries, catalogue[slug])
    return entries


def _span_names(spans_mm: list[float]) -> dict[str, str]:
    name = _("from pulley %(start)s to pulley %(end)s, %(length)s mm")
    return {
        str(start): name % {"start": start, "end": start % len(spans_mm) + 1, "length": num(mm)}
        for start, mm in enumerate(spans_mm, 1)
    }


def _examine_drive(entries: Entries, profile: Profile) -> None:
    validation.settle_width(entries, profile)
    validation.examine_codes(entries, profile, entries)
    values = entries.numbers
    for breadth in tension.breadths_for_mass(profile.traits):
        entries.require(breadth)
    if "power_kw" in values and not targets.lacking(entries, profile):
        validation.examine_breadth(entries, profile)
    small, large = (targets.pulley_size(entries, profile, which) for which in ("small", "large"))
    if small and large and small > large:
        name = "large_teeth" if "large_teeth" in values else "large_diameter_mm"
        entries.refuse(name, str(_("It cannot be smaller than the small pulley.")))
    elif not entries.made("span_mm", "plucked"):
        _take_span(entries, profile)


def _take_span(entries: Entries, profile: Profile) -> None:
    """From the pulleys, with the centres or the belt's length."""
    values = entries.numbers
    if not (pulleys := targets.pulley_pair(entries, profile)):
        size = profile.kind.size_field
        for which in ("small", "large") if "center_mm" in values else ():
            entries.require(f"{which}_{size}", f"{which}_diameter_mm")
        entries.require("span_mm", "center_mm")
        return
    center_mm = values.get("center_mm") or pulleys.center_mm(values.get("belt_length_mm", 0))
    if center_mm and center_mm > pulleys.touching_mm:
        entries.by_name["span_mm"] = span_mm = pulleys.span_mm(center_mm)
        entries.notes["span_mm"] = _("Calculated: %(length)s mm.") % {"length": num(span_mm)}
    elif "center_mm" in values:
        entries.refuse("center_mm", str(_("At this distance the pulleys would collide.")))
    else:
        entries.require("span_mm", "center_mm")


def _take_marking(entries: Entries, catalogue: Catalogue) -> None:
    """It gives the sizes, and the profile unless the products that fit it are tensioned unlike."""
    values, reading = entries.by_name, read(str(entries.by_name["belt"]))
    try:
        marking = markings.of(reading, catalogue)
    except ValueError as error:
        entries.refuse("belt", str(error))
        return
    entries.notes["belt"] = reading.message
    chosen = entries.values.get("profile")
    likely = markings.ordinary(marking.profiles)[:1] or marking.profiles
    if chosen and catalogue[chosen] not in marking.profiles:
        first = marking.profiles[0]
        message = _("The marking is that of %(name)s. Clear one of the two.")
        entries.refuse(
            "profile", message % {"name": first.name if marking.named else first.section}
        )
    elif not entries.made("profile") and len(set(map(_tensioned_by, likely))) == 1:
        values["profile"] = likely[0].slug
        if not (marking.named or likely[0].maker_neutral):
            message = _("With the belt mass of %(name)s. Another make's may differ.")
            entries.notes["profile"] = message % {"name": likely[0].name}
    elif not entries.made("profile"):
        names = ", ".join(profile.name for profile in marking.profiles)
        entries.notes["profile"] = _("Which is it: %(names)s?") % {"names": names}
    validation.settle_width(entries, marking.profiles[0])
    for name, printed in (("belt_width_mm", marking.width_mm), ("belt_count", marking.count)):
        if printed and values.setdefault(name, printed) != printed:
            message = _("The marking says %(value)s. Clear this entry or correct the marking.")
            entries.refuse(name, message % {"value": plain(printed)})
    if marking.length_mm:
        values["belt_length_mm"] = marking.length_mm


def _tensioned_by(profile: Profile) -> tuple[object, ...]:
    return profile.mass_kg_m, profile.test_force_n, profile.guide_tensions, profile.stretch_factors


def settings(entries: Entries, catalogue: Catalogue) -> dict[str, object] | None:
    """What to set, and what a measured frequency means. None while an entry is wrong."""
    if entries.errors.keys() - set(SPEEDS):
        return None
    values, profile = entries.numbers, catalogue[entries.values["profile"]]
    span_mm = values["span_mm"]
    span = tension.Span(profile, span_mm, values.get(profile.kind.breadth_field))
    target = targets.target(entries, catalogue, span_mm)
    marked_mm = values.get("measured_length_mm", 1000)
    states = target and span.settings(target.run_in_n, target.initial_n, marked_mm)
    design = target and target.design
    result: dict[str, object] = {
        "profile": profile,
        "span": span,
        "span_name": (entries.fields["plucked"].choices or {}).get(
            str(entries.by_name.get("plucked"))
        ),
        "states": states,
        "guided": bool(target and target.initial_n),
        "guide_speeds": tension.GUIDE_SPEEDS_M_S,
        "lacking": {name: FIELDS[name].label for name in targets.lacking(entries, profile)},
        "beyond_guide": not target
        and bool(profile.guide_tensions and "small_diameter_mm" in values),
        "calculated": bool(design),
        "check_url": design and _check_url(entries, design),
        "faults": [
            findings.message(fault.as_dict())
            for fault in (design.faults if design else ())
            if fault.severity == ERROR
        ],
    }
    if measured_hz := values.get("measured_hz"):
        measured_n = tension.span_tension_n(measured_hz, span.mass_kg_m, span_mm)
        probes = tension.meter_probes(measured_hz)
        measured: dict[str, object] = {"tension_n": measured_n, "probes": probes}
        result["measured"] = measured
        if states:
            wanted = states["new"] if entries.by_name.get("state") == "new" else states["run_in"]
            target_n = wanted["tension_n"] or math.nan
            measured |= {
                "advice": tension.advice(measured_n, target_n),
                "deviation_pct": abs(100 * (measured_n / target_n - 1)),
                "target_hz": wanted["frequency_hz"],
            }
    return result


def _check_url(entries: Entries, design: Design) -> str:
    """The centres stand in for a length that is not known."""
    duty = design.duty
    load: Request = {"power_kw": duty.power_kw, "driver_rpm": duty.driver_rpm}
    values = {
        **service.check_request_for(design, load),
        "load_class": duty.load_class,
        "belt": entries.by_name.get("belt"),
        "belt_length_mm": None,
        "center_mm": round(design.center_mm),
    }
    return f"/check/?{links.query(values, None)}"


def slip(entries: Entries) -> dict[str, object] | None:
    if not all(name in entries.values for name in SPEEDS):
        return None
    idle_driver, idle_driven, driver, driven = (entries.numbers[name] for name in SPEEDS)
    percent = tension.slip_pct((idle_driver, idle_driven), (driver, driven))
    return {"percent": percent, "verdict": tension.slip_verdict(percent)}
