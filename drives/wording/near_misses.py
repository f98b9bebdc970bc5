"""Says which limit is in the way, and what change lets a drive fit."""

from django.utils.translation import gettext as _

from catalog.printing import force, given, length, plain, speed
from drives.engine.search.nearest import NearMiss
from drives.wording import labels


def message(miss: NearMiss) -> str:
    changes = [_change(limit, miss) for limit in miss.limits]
    return _("Fits with %(changes)s.") % {"changes": _(" and ").join(changes)}


def _change(limit: str, miss: NearMiss) -> str:
    design = miss.design
    side, _separator, what = limit.partition("_")
    if what in ("size", "width", "shaft_load", "shaft"):
        wheel = design.wheels[side == "driven"]
        text = {
            "size": _("a diameter of %(diameter)s mm"),
            "width": _("a pulley width of %(width)s mm"),
            "shaft_load": _("a shaft load of %(load)s N"),
            "shaft": _("a shaft diameter of %(shaft)s mm"),
        }[what]
        if what == "size" and design.duty.ends[side].counts_teeth:
            text = _("%(teeth)s teeth")
        figures = {
            "diameter": plain(wheel.diameter_mm, 2),
            "teeth": plain(wheel.size),
            "width": plain(wheel.face_mm),
            "shaft": plain(wheel.shaft_mm),
            "load": force(design.highest_shaft_load_n),
        }
        return f"{text % figures} ({labels.ROLES[side]})"
    return {
        "center_distance": _("centres of %(center)s mm") % {"center": length(design.center_mm)},
        "driven_speed": _("a driven speed of %(rpm)s min⁻¹") % {"rpm": speed(design.driven_rpm)},
        "power": _("a power of %(power)s kW") % {"power": given(design.duty.power_kw, "kW")},
        "motor": _("a motor of %(power)s kW") % {"power": given(design.duty.power_kw, "kW")},
        "driver_rpm_min": _("a lowest driver speed of %(rpm)s min⁻¹")
        % {"rpm": speed(design.duty.lowest_rpm)},
        "driver_rpm_max": _("a highest driver speed of %(rpm)s min⁻¹")
        % {"rpm": speed(design.duty.top_rpm)},
        "bore_type": _("either kind of bore, plain or taper bush"),
        "special_pulleys": _("pulleys made to order"),
        "priority": _("a belt that slips a little"),
        "profiles": _("the profile %(profile)s") % {"profile": design.profile.name},
        "temperature": _temperatures(miss),
    }[limit]


def _temperatures(miss: NearMiss) -> str:
    duty = miss.design.duty
    words = {"low": plain(duty.ambient_min_c), "high": plain(duty.ambient_max_c)}
    if "ambient_min_c" not in miss.changes:
        return _("a highest temperature of %(high)s °C") % words
    if "ambient_max_c" not in miss.changes:
        return _("a lowest temperature of %(low)s °C") % words
    return _("temperatures from %(low)s to %(high)s °C") % words
