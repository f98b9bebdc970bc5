"""The one validation between any request and the engine: what is missing, what contradicts."""

import math
from dataclasses import dataclass, fields
from itertools import pairwise

from django.utils.translation import gettext as _

from catalog import numbers
from catalog.printing import given, plain
from drives.engine import duty as duties
from drives.engine import machines
from drives.engine.catalogue import Catalogue
from drives.engine.duty import SIDES, Drive, Duty
from drives.engine.ranges import Profile
from drives.intake import codes, spans
from drives.intake import fields as request_fields
from drives.intake.entries import Entries, Keys
from drives.intake.machine_names import machine_names
from drives.intake.request import Request

_DUTY_FIELDS = {field.name for field in fields(Duty)}
# Each is a minimum, the nominal value and a maximum.
_RANGES = [
    ("driven_rpm_min", "driven_rpm", "driven_rpm_max"),
    ("ratio_min", "ratio", "ratio_max"),
    ("center_min_mm", "center_mm", "center_max_mm"),
    ("ambient_min_c", "", "ambient_max_c"),
]
_SIZE_RANGES = [
    (f"{side}_{size}_min{unit}", f"{side}_{size}{unit}", f"{side}_{size}_max{unit}")
    for side in SIDES
    for size, unit in (("teeth", ""), ("diameter", "_mm"))
]


@dataclass(frozen=True)
class DesignRequest:
    values: Request
    duty: Duty
    sort: str
    limit: int


@dataclass(frozen=True)
class CheckRequest:
    values: Request
    duty: Duty
    drive: Drive


def design_entries(data: object, catalogue: Catalogue) -> Entries:
    """A `design` request, read and examined. Its errors may be looked at or raised."""
    spread = spans.spread(data, request_fields.DESIGN)
    entries: Entries = Entries(spread.data, request_fields.DESIGN, catalogue)
    entries.notes |= spread.notes
    for name, message in spread.errors.items():
        entries.refuse(name, message)
    examine_duty(entries)
    _ordered(entries, _SIZE_RANGES)
    _examine_belts(entries, catalogue)
    if not all(entries.made(f"{side}_teeth", f"{side}_diameter_mm") for side in SIDES):
        others = ("ratio", "driven_rpm_min", "driven_rpm_max", "ratio_min", "ratio_max")
        entries.require("driven_rpm", *others, message=_("Give the driven speed or the ratio."))
    if not entries.errors:
        _examine_speeds(entries)
    return entries


def _examine_belts(entries: Entries, catalogue: Catalogue) -> None:
    """Kinds, series and profiles each narrow the choice, and must leave something of it."""
    families, series = entries.values.get("families"), entries.values.get("series")
    left = [one for one in catalogue.profiles if not families or one.family in families]
    left = [one for one in left if not series or one.series in series]
    if series and not left:
        entries.refuse("series", _("None of these series has belts of the kinds chosen."))
    elif (
        series
        and (slugs := entries.values.get("profiles"))
        and not {one.slug for one in left} & {*slugs}
    ):
        entries.refuse("profiles", _("None of these profiles belongs to the series chosen."))
    elif (slugs := entries.values.get("profiles")) and all(
        catalogue[slug].double_sided for slug in slugs
    ):
        message = _("Double-sided belts are not searched. Use one in a layout, or check it.")
        entries.refuse("profiles", message)
    elif entries.coded:
        _keep_to_coded_pulleys(entries, left, catalogue)


def _keep_to_coded_pulleys(entries: Entries, profiles: list[Profile], catalogue: Catalogue) -> None:
    """A pulley that is fixed by its code leaves only the belts that run on it."""
    slugs = entries.values.get("profiles")
    profiles = [one for one in profiles if one.searchable and (not slugs or one.slug in slugs)]
    for name, marking in entries.coded.items():
        profiles = [one for one in profiles if codes.fits(marking, one, catalogue)]
        if not profiles:
            entries.refuse(name, _("None of the belts chosen runs on this pulley."))
            return
        entries.notes[name] += " " + _("Its section and size are kept; its width is chosen anew.")
    entries.values["profiles"] = [one.slug for one in profiles]


def design_request(entries: Entries) -> DesignRequest:
    entries.raise_errors()
    values = entries.values
    sort, limit = values.get("sort", "recommended"), values.get("limit", request_fields.LISTED)
    return DesignRequest(values, duty_of(values, entries.catalogue), sort, limit)


def check_request(data: object, catalogue: Catalogue) -> CheckRequest:
    entries: Entries = Entries(data, request_fields.CHECK, catalogue)
    values = entries.values
    examine_duty(entries)
    _ordered(entries, [(low, "", high) for low, _nominal, high in _SIZE_RANGES])
    entries.require("profile")
    entries.require("belt_length_mm")
    if "profile" in values:
        profile = catalogue[values["profile"]]
        examine_belt(entries, profile)
        _examine_pulleys(entries, profile)
    if not entries.errors:
        _examine_speeds(entries)
    entries.raise_errors()
    driver, driven = (entries.numbers[f"{side}_{profile.kind.size_field}"] for side in SIDES)
    breadth = entries.numbers[profile.kind.breadth_field]
    drive = Drive(profile.slug, driver, driven, values["belt_length_mm"], breadth)
    return CheckRequest(values, duty_of(values, catalogue), drive)


def duty_of(values: Request, catalogue: Catalogue | None = None) -> Duty:
    """The duty that valid entries describe. Only a catalogue knows all of the machines."""
    own: dict[str, object] = {
        name: tuple(value) if isinstance(value, list) else value
        for name, value in values.items()
        if name in _DUTY_FIELDS
    }
    rpm = values["driver_rpm"]
    power_kw = values.get("power_kw") or duties.power_kw(values["torque_nm"], rpm)
    if "driver_machine" in values:
        own["driver_class"] = machines.DRIVERS[values["driver_machine"]]
    if values.get("reversals_per_minute") or values.get("reversals_per_hour"):
        own["frequent_starts"] = own["reverses"] = True
    if catalogue:
        own["known_machines"], text = catalogue.machines, values.get("driven_machine", "")
        if text and (match := machine_names(catalogue).find(text)) and not match.certain:
            own["driven_machine"] = match.key
            own["machine_named"] = machines.Named(text, match.fitting)
    return Duty(power_kw, rpm).changed(own)


def examine_duty(entries: Entries) -> None:
    values = entries.values
    entries.require("power_kw", "torque_nm", message=_("Give the power or the torque."))
    entries.require("driver_rpm")
    message = _("Choose the driven machine, or give a load class or a service factor.")
    entries.require("driven_machine", "load_class", "service_factor", message=message)
    if "driven_machine" in entries.missing:
        entries.missing.add("load_class")
        entries.refuse("load_class", message)
    _ordered(entries, _RANGES)
    _examine_power(entries)
    _examine_speed_range(entries)

    if "driven_machine" in values and "load_class" in values:
        machine = _machine(values["driven_machine"], entries.catalogue)
        if {machine.timing, machine.wedge} != {values["load_class"]}:
            message = _("The machine already sets the load class. Give only one of the two.")
            entries.refuse("load_class", message)
    if "driver_machine" in values:
        own_class = machines.DRIVERS[values["driver_machine"]]
        if values.get("driver_class", own_class) != own_class:
            entries.refuse("driver_class", _("This contradicts the kind of driver."))
    details = ("idler_kind", "idler_diameter_mm", "idler_span", "idler_mount")
    if (
        entries.made(*details)
        and values.get("idler", "none") == "none"
        and "idler" not in entries.errors
    ):
        entries.refuse("idler", _("An idler is described below: say where it runs."))


def _machine(entry: str, catalogue: Catalogue | None) -> machines.Machine:
    if catalogue and (match := machine_names(catalogue).find(entry)):
        return catalogue.machines[match.key]
    return machines.MACHINES[entry]


def _ordered(entries: Entries, ranges: list[tuple[str, str, str]]) -> None:
    for names in ranges:
        made = [name for name in names if name in entries.values]
        for lower, higher in pairwise(made):
            if entries.numbers[lower] > entries.numbers[higher]:
                _contradicts(
                    entries, higher, _("Must not be below “%(label)s” (%(value)s)."), lower
                )


def _contradicts(entries: Entries, name: str, message: str, other: str) -> None:
    field = entries.fields[other]
    value = f"{given(entries.numbers[other], field.unit)} {field.unit}".strip()
    entries.refuse(name, message % {"label": field.label, "value": value})


def _examine_power(entries: Entries) -> None:
    values = entries.values
    power_kw, rpm = values.get("power_kw"), values.get("driver_rpm")
    if "torque_nm" in values and rpm:
        from_torque = duties.power_kw(values["torque_nm"], rpm)
        words = {"power": given(from_torque, "kW")}
        if power_kw and not math.isclose(power_kw, from_torque, rel_tol=0.01):
            message = _("At this speed that is %(power)s kW. Give the power or the torque.")
            entries.refuse("torque_nm", message % words)
        elif not numbers.POWER.low <= from_torque <= numbers.POWER.high:
            message = _("At this speed that is %(power)s kW, outside 0.0001 to 5000 kW.")
            entries.refuse("torque_nm", message % words)
        power_kw = power_kw or from_torque
    if not power_kw:
        return
    if values.get("peak_power_kw", math.inf) < power_kw:
        entries.refuse("peak_power_kw", _("The peak cannot be below the nominal value."))
    if rpm and values.get("peak_torque_nm", math.inf) < 0.99 * duties.torque_nm(power_kw, rpm):
        entries.refuse("peak_torque_nm", _("The peak cannot be below the nominal value."))
    if values.get("driven_peak_power_kw", math.inf) < values.get("driven_power_kw", 0):
        entries.refuse("driven_peak_power_kw", _("The peak cannot be below the nominal value."))


# A top speed up to this that is below the nominal one is probably a frequency.
_USUAL_MOST_HZ = 120


def _examine_speed_range(entries: Entries) -> None:
    if not (rpm := entries.values.get("driver_rpm")):
        return
    if entries.values.get("driver_rpm_min", rpm) > rpm:
        message = _("Must not be above “%(label)s” (%(value)s).")
        _contradicts(entries, "driver_rpm_min", message, "driver_rpm")
    if entries.values.get("driver_rpm_max", rpm) < rpm:
        message = _("Must not be below “%(label)s” (%(value)s).")
        hint = _("An inverter's frequency needs its unit, such as 60 Hz.")
        as_if_hertz = entries.numbers["driver_rpm_max"] <= _USUAL_MOST_HZ
        _contradicts(
            entries, "driver_rpm_max", f"{message} {hint}" if as_if_hertz else message, "driver_rpm"
        )


def _examine_speeds(entries: Entries) -> None:
    values, duty = entries.values, duty_of(entries.values)
    slowest, fastest = duty.rpm_range
    names = ("ratio", "ratio_min", "ratio_max", "driven_rpm", "driven_rpm_min", "driven_rpm_max")
    name = next((name for name in names if name in values), "")
    nominal = [duty.driven_rpm, duty.ratio and duty.driver_rpm / duty.ratio]
    if slowest > fastest or any(one and not slowest <= one <= fastest for one in nominal):
        entries.refuse(name, _("The ratio and the driven speed contradict each other."))
        return
    lowest, highest = duty.driver_rpm / fastest, duty.driver_rpm / (slowest or 1e-9)
    if lowest > duties.RATIO_MAX or highest < duties.RATIO_MIN:
        ratio = plain(duty.driver_rpm / (duty.wanted_rpm or 1), 3)
        message = _("That is a ratio of %(ratio)s; one belt stage covers 0.05 to 50.")
        entries.refuse(name, message % {"ratio": ratio})


def examine_belt(entries: Entries, profile: Profile) -> None:
    """Whether the profile is made in this length and breadth. Rounded inch sizes become exact."""
    examine_breadth(entries, profile)
    examine_codes(entries, profile, entries)
    if length_mm := entries.numbers.get("belt_length_mm"):
        entries.values["belt_length_mm"] = length_mm = profile.meant_length_mm(length_mm)
        _examine_length(entries, profile, length_mm)


def examine_codes(entries: Entries[Keys], profile: Profile, belt: Entries) -> None:
    """Whether the parts that were entered by their codes go with the belt of the entries `belt`."""
    breadth = belt.numbers.get(profile.kind.breadth_field)
    for name, marking in entries.coded.items():
        if belt.catalogue and (why := codes.misfit(marking, profile, breadth, belt.catalogue)):
            entries.refuse(name, why)


def settle_width(entries: Entries, profile: Profile) -> None:
    """An inch belt's width may be its code, or a rounded number of mm."""
    if width_mm := codes.width_of(entries.typed.get("belt_width_mm"), profile):
        entries.values["belt_width_mm"] = width_mm
        message = _("Read as the width code: %(width)s mm.")
        entries.notes["belt_width_mm"] = message % {"width": plain(width_mm)}
    elif width_mm := entries.numbers.get("belt_width_mm"):
        entries.values["belt_width_mm"] = profile.meant_width_mm(width_mm)


def examine_breadth(entries: Entries, profile: Profile) -> None:
    settle_width(entries, profile)
    values = entries.numbers
    own = profile.kind.breadth_field
    entries.require(own)
    for other in {"belt_width_mm", "belt_count"} - {own}:
        # A belt that is given by its width is one belt.
        if other in values and (other, values[other]) != ("belt_count", 1):
            _not_for(entries, other, profile)
    if own == "belt_width_mm" and own in values and not profile.width(values[own]):
        widths = codes.listed_widths(profile)
        message = _("%(profile)s is rated in these widths: %(widths)s mm.")
        entries.refuse(own, message % {"profile": profile.name, "widths": widths})
    elif values.get(own, math.inf) < profile.kind.least_breadth(profile):
        entries.refuse(own, _("%(profile)s has at least two ribs.") % {"profile": profile.name})


def _examine_length(entries: Entries, profile: Profile, length_mm: float) -> None:
    shortest, longest = profile.length_min_mm or 0, profile.length_max_mm or math.inf
    if any(length.length_mm == length_mm for length in profile.lengths):
        return
    if not shortest <= length_mm <= longest:
        message = _("%(profile)s is made from %(low)s to %(high)s mm.")
        words = {"profile": profile.name, "low": plain(shortest), "high": plain(longest)}
        entries.refuse("belt_length_mm", message % words + codes.length_hint(length_mm, profile))
    elif message := broken_teeth(profile, length_mm):
        entries.refuse("belt_length_mm", message)


def broken_teeth(profile: Profile, length_mm: float) -> str:
    """The message for a toothed belt's length that is no whole number of teeth, or nothing."""
    made = profile.kind.made_lengths(profile, length_mm)
    if not made or profile.meant_length_mm(length_mm) in made:
        return ""
    message = _("Not a whole number of teeth. The nearest lengths are %(low)s and %(high)s mm.")
    words = {"low": plain(made[0]), "high": plain(made[1])}
    return message % words + codes.length_hint(length_mm, profile)


def _not_for(entries: Entries, name: str, profile: Profile) -> None:
    entries.refuse(name, _("This does not apply to %(profile)s.") % {"profile": profile.name})


def has_needless_teeth(entries: Entries[Keys], name: str, profile: Profile) -> bool:
    """Whether teeth are entered for a pulley that has none."""
    return name in entries.numbers and profile.kind.teeth(entries.numbers[name]) is None


def _examine_pulleys(entries: Entries, profile: Profile) -> None:
    values = entries.numbers
    for side in SIDES:
        teeth, diameter = f"{side}_teeth", f"{side}_diameter_mm"
        entries.require(f"{side}_{profile.kind.size_field}")
        if has_needless_teeth(entries, teeth, profile):
            _not_for(entries, teeth, profile)
        elif teeth in values and diameter in values:
            pitch_mm = values[teeth] * profile.mm_per_size
            if not duties.is_diameter(pitch_mm, values[diameter]):
                message = _("These teeth give a pitch diameter of %(diameter)s mm.")
                entries.refuse(diameter, message % {"diameter": plain(pitch_mm, 2)})
