"""What a checked drive's own figures say about the causes of its faults. The limits are ours."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from catalog.help.symptoms import Sign
from catalog.printing import belt_speed, length, num, plain, power
from drives.engine.explain.design import Design

# A drive that is utilised above this share has no reserve for wear or a slack belt.
NO_RESERVE = 0.95
# Rubber ages quickly above the one, and stiffens below the other.
HOT_C, COLD_C = 60, -20
# From here the V-belt manual asks for a higher service factor.
HARD_START = 1.8
FAST_M_S = 20
# Up to so many times the belt's smallest pulley, it is bent as hard as it may be.
NEARLY_SMALLEST = 1.1


def signs(design: Design, centers_differ: bool) -> dict[Sign, str]:
    return dict([*_of_load(design), *_of_geometry(design, centers_differ), *_of_site(design)])


def _codes(design: Design) -> set[str]:
    return {finding.code for finding in design.findings}


def _of_load(design: Design) -> Iterator[tuple[Sign, str]]:
    duty = design.duty
    if design.design_power_kw > NO_RESERVE * design.rated_power_kw:
        words = {"needed": power(design.design_power_kw), "rated": power(design.rated_power_kw)}
        yield "overload", _("It needs %(needed)s kW and is rated for %(rated)s kW.") % words
    if duty.has_shocks:
        yield "shocks", _("This machine runs with shocks.")
    if (duty.start_torque_ratio or 0) > HARD_START:
        message = _("The starting torque is %(ratio)s times the nominal one.")
        yield "hard_start", message % {"ratio": plain(duty.start_torque_ratio)}
    elif duty.frequent_starts:
        yield "hard_start", _("The drive starts or reverses often.")
    if _codes(design) & {"high_tension", "motor_load", "shaft_load"}:
        yield "high_tension", _("Even the right tension loads this drive's shafts heavily.")


def _of_geometry(design: Design, centers_differ: bool) -> Iterator[tuple[Sign, str]]:
    codes = _codes(design)
    smallest_mm = design.profile.min_size * design.profile.mm_per_size
    bent_hard = design.small_mm <= NEARLY_SMALLEST * smallest_mm
    if bent_hard or codes & {"pulley_too_small", "small_pulley", "short_life"}:
        message = _("The small pulley of %(diameter)s mm is small for this belt or this torque.")
        yield "small_pulley", message % {"diameter": plain(design.small_mm, 1)}
    if design.center_mm > (most_mm := design.recommended_centers_mm[1]):
        words = {"center": length(design.center_mm), "most": num(most_mm)}
        yield "long_span", _("The centres are %(center)s mm; up to %(most)s mm is advised.") % words
    if "few_teeth_in_mesh" in codes:
        yield "few_teeth", _("Fewer than six teeth are in mesh.")
    if design.belt_speed_m_s > FAST_M_S:
        message = _("The belt runs at %(speed)s m/s.")
        yield "fast", message % {"speed": belt_speed(design.belt_speed_m_s)}
    if design.duty.idler == "outside":
        yield "back_idler", _("An idler runs on the back of the belt.")
    if (
        centers_differ
        and not design.duty.idlers
        and design.center_mm > (design.duty.measured_center_mm or 0)
    ):
        message = _("This belt needs centres of %(center)s mm, more than you measured.")
        yield "long_belt", message % {"center": length(design.center_mm)}


def _of_site(design: Design) -> Iterator[tuple[Sign, str]]:
    duty = design.duty
    if (duty.ambient_max_c or 0) > HOT_C:
        yield (
            "heat",
            _("It gets as hot as %(degrees)s °C.") % {"degrees": plain(duty.ambient_max_c)},
        )
    if (duty.ambient_min_c or 0) < COLD_C:
        message = _("It gets as cold as %(degrees)s °C.")
        yield "cold", message % {"degrees": plain(duty.ambient_min_c)}
    if {"oil", "acid"} & set(duty.exposure):
        yield "oil", _("The drive is exposed to oil or acid.")
    if "dust" in duty.exposure:
        yield "dust", _("The drive is exposed to dust.")
