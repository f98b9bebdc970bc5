"""What the findings about a drive that replaces another say."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from drives.engine.answer import Values
from drives.wording.figures import fill
from drives.wording.findings import wording

KINDS = {
    "same_belts": gettext_lazy("The same belts, new"),
    "other_belts": gettext_lazy("Other belts, same pulleys"),
    "other_pulleys": gettext_lazy("V-belts on new pulleys"),
    "timing": gettext_lazy("Timing drive"),
    "other_speed": gettext_lazy("Another speed"),
}


@wording
def faster_fan(v: Values) -> str:
    text = _(
        "The machine will run at %(rpm)s in place of %(old_rpm)s min⁻¹, and so take %(change_pct)s %% more power."
    )
    effect = {
        "all": _("That eats the whole saving."),
        "part": _("That eats part of the saving."),
        "no_saving": _("The belts save nothing to make up for it."),
    }[v["cause"]]
    cure = _("Check the motor's current, or choose a slower pair of pulleys.")
    return fill(f"{text} {effect} {cure}", v)


@wording
def changed_speed(v: Values) -> str:
    causes = {
        "faster": _(
            "The machine will run at %(rpm)s in place of %(old_rpm)s min⁻¹. It does more work, and takes about %(change_pct)s %% more power."
        ),
        "slower": _(
            "The machine will run at %(rpm)s in place of %(old_rpm)s min⁻¹. It takes about %(change_pct)s %% less power because it does less work: check that this is enough."
        ),
    }
    return fill(causes[v["cause"]], v)


@wording
def slide_travel(v: Values) -> str:
    text = _(
        "Fitting and tensioning need centres from %(low_mm)s to %(high_mm)s mm. Check that the slide goes so far, or fit the belt together with a pulley."
    )
    return fill(text, v)


@wording
def groove_depth(v: Values) -> str:
    return _(
        "A wedge belt is higher than the classical belt that it replaces, and must not touch the bottom of the groove. Gauge the grooves: pulleys made for classical belts alone are too shallow."
    )


@wording
def spare_grooves(v: Values) -> str:
    text = _(
        "Only %(count)s of the %(limit)s grooves are used. Take those nearest to the bearings, and gauge them for wear."
    )
    return fill(text, v)


@wording
def guard_room(v: Values) -> str:
    text = _(
        "At Ø %(diameter_mm)s × %(width_mm)s mm it needs more room than the old one. Check the guard."
    )
    return fill(text, v)


@wording
def higher_shaft_load(v: Values) -> str:
    text = _(
        "The shaft load rises from %(old_load_n)s to %(load_n)s N. Check the bearings of both machines."
    )
    return fill(text, v)
