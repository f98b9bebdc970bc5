"""Pulleys, bushes and motors agree with their own dimensions and with each other."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction

from django.db.models import prefetch_related_objects
from django.utils.translation import gettext as _

from catalog.kinds import BY_METHOD
from catalog.models import Bush, Motor, Profile, Pulley, article_key
from catalog.plausibility.flaws import Flaw, between, label, ordered, required, signs, within


def check_pulleys(pulleys: Iterable[Pulley]) -> list[Flaw]:
    """The flaws of stored pulleys, against the profiles that run on each.

    Makers differ a little over grooves and teeth, so a pulley may agree with any of them.
    """
    profiles: dict[str, list[Profile]] = {}
    for profile in Profile.objects.all():
        profiles.setdefault(profile.pulley_system, []).append(profile)
    names: dict[str, str] = {}
    for name in Pulley.objects.order_by("pk").values_list("designation", flat=True):
        names.setdefault(article_key(name), name)
    flaws, pulleys = [], list(pulleys)
    prefetch_related_objects(pulleys, "bush__bores")
    for pulley in pulleys:
        if (twin := names[article_key(pulley.designation)]) != pulley.designation:
            message = _("This is another spelling of “%(other)s”.") % {"other": twin}
            flaws.append(Flaw(pulley, message))
        elif pulley.system in profiles:
            flaws += _against_any(pulley, profiles[pulley.system])
        else:
            message = _("No profile runs on the pulley system “%(system)s”. Known: %(known)s.")
            known = ", ".join(sorted(profiles))
            flaws.append(Flaw(pulley, message % {"system": pulley.system, "known": known}))
    return flaws


def check_bush(bush: Bush) -> list[Flaw]:
    flaws = [*signs(bush), *between(bush, "tightening_torque_nm", 1, 2000)]
    for bore in bush.bores.all():
        flaws += between(bore, "bore_mm", 2, 500)
        try:
            inch_mm = 25.4 * float(sum(map(Fraction, bore.inch.lower().replace("e", "?").split())))
        except (ValueError, ZeroDivisionError):
            flaws.append(Flaw(bore, _("Write an inch bore like 1 1/4.")))
            continue
        if bore.inch:
            flaws += between(bore, "bore_mm", inch_mm - 0.02, inch_mm + 0.02)
    return flaws


def check_motor(motor: Motor) -> list[Flaw]:
    """The shaft gives the scale. Loads in kN, or a length in inches, are far outside it."""
    shaft = motor.shaft_mm
    if flaws := list(signs(motor)) or list(between(motor, "shaft_mm", 4, 300)):
        return flaws
    return [
        *between(motor, "up_to_kw", 0.01, math.ceil(shaft**3 / 200)),
        *between(motor, "shaft_length_mm", shaft, 5 * shaft),
        *between(motor, "lowest_radial_n", 5 * shaft, 1000 * shaft),
        *between(motor, "highest_radial_n", 5 * shaft, 1000 * shaft),
        *ordered(motor, "lowest_radial_n", "highest_radial_n"),
    ]


def _against_any(pulley: Pulley, profiles: list[Profile]) -> list[Flaw]:
    first = list(_fields(pulley, profiles[0]))
    if not first and (first := list(_dimensions(pulley, profiles[0]))):
        fits_another = any(not any(_dimensions(pulley, other)) for other in profiles[1:])
        return [] if fits_another else first
    return first


def _fields(pulley: Pulley, profile: Profile) -> Iterator[Flaw]:
    kind = profile.belt_kind
    needed = list(kind.needed_pulley_fields)
    of_any_kind = {
        name
        for other in BY_METHOD.values()
        for name in (*other.needed_pulley_fields, *other.optional_pulley_fields)
    }
    foreign = sorted(of_any_kind - {*needed, *kind.optional_pulley_fields})
    (needed if pulley.bore_type == Pulley.BoreType.TAPER else foreign).append("bush")
    yield from signs(pulley)
    yield from required(pulley, needed + (["flange_diameter_mm"] if pulley.flanges else []))
    for name in foreign:
        if getattr(pulley, name):
            message = _("“%(field)s” does not belong to this kind of pulley.")
            yield Flaw(pulley, message % {"field": label(pulley, name)})


def _dimensions(pulley: Pulley, profile: Profile) -> Iterator[Flaw]:
    yield from within(pulley, profile.belt_kind.pulley_bounds(profile, pulley))
    yield from ordered(pulley, "pilot_bore_mm", "max_bore_mm", "outside_diameter_mm")
    yield from ordered(pulley, "max_bore_mm", "hub_diameter_mm")
    if pulley.bush:
        largest = max((bore.bore_mm for bore in pulley.bush.bores.all()), default=None)
        if largest is None:
            yield Flaw(pulley, _("The bush %(bush)s has no bores.") % {"bush": pulley.bush})
        elif largest > profile.belt_kind.bore_share * pulley.outside_diameter_mm:
            message = _("The bush %(bush)s is too large for this pulley.")
            yield Flaw(pulley, message % {"bush": pulley.bush})
