"""What the findings of a layout say. `findings.message` puts the pulley's number in front."""

from django.utils.translation import gettext as _

from drives.engine.answer import Values
from drives.wording import findings
from drives.wording.figures import fill
from drives.wording.findings import wording
from drives.wording.kinds import timing


@wording
def layout_invalid(v: Values) -> str:
    causes = {
        "overlap": _("The belt cannot pass between it and pulley %(other)s."),
        "crossing": _(
            "Its span to pulley %(next)s crosses the span from pulley %(other)s to %(other_next)s. Check the order of the pulleys and their sides."
        ),
        "no_contact": _(
            "The idler does not press on the belt. Move it into the span between its neighbours in the list, or change its side."
        ),
        "loop": _(
            "The belt does not wrap it, or would cross itself to do so. Move it outwards, or check the order of the pulleys and their sides."
        ),
        "through": _(
            "The span from pulley %(other)s to %(other_next)s runs through it. Move it, or check the order of the pulleys."
        ),
        "rubs": _(
            "The span from pulley %(other)s to %(other_next)s rubs on it or on the belt round it. Leave more room."
        ),
        "inside_out": _("It is given as outside, but lies inside the loop. Change its side."),
    }
    return fill(causes[v["cause"]], v)


@wording
def loaded_back_side(v: Values) -> str:
    return _(
        "It runs on the back of the belt, which cannot pass power. Put it inside the loop, or make it an idler."
    )


@wording
def belt_length(v: Values) -> str:
    causes = {
        "fixed": _(
            "The path is %(path_mm)s mm long and the belt %(length_mm)s mm. Move a pulley until they agree, or mark one as movable to have its position found."
        ),
        "no_adjustment": _(
            "No pulley is marked as movable. One must move to fit and tension the belt; mark it to get its travel."
        ),
        "move": _(
            "The path is %(path_mm)s mm long. For the belt of %(length_mm)s mm, move this pulley to x / y = %(x_mm)s / %(y_mm)s mm."
        ),
        "unreachable": _(
            "A belt of %(length_mm)s mm cannot be reached: moving this pulley gives paths from %(low_mm)s to %(high_mm)s mm. Choose another belt, or another way for it to move."
        ),
    }
    return fill(causes[v["cause"]], v)


@wording
def travel(v: Values) -> str:
    causes = {
        "fitting": _(
            "It can slacken the belt by only %(possible_mm)s mm, and fitting needs %(needed_mm)s mm. Use a longer belt, or fit the belt together with a pulley."
        ),
        "takeup": _(
            "It can take up only %(possible_mm)s mm of belt, and tensioning needs %(needed_mm)s mm. Use a shorter belt, or give it more travel."
        ),
    }
    return fill(causes[v["cause"]], v)


@wording
def idler_side(v: Values) -> str:
    if v["cause"] == "reversing":
        return _(
            "The drive reverses, so this idler runs in the tight side part of the time. Mount it rigidly, and have the maker confirm the drive."
        )
    return _(
        "The idler runs in a span that carries load. Put it in the slack side, where the belt leaves the driver."
    )


@wording
def idler_diameter(v: Values) -> str:
    if v["minimum_teeth"]:
        return fill(_("The idler is too small; it needs at least %(minimum_teeth)s teeth."), v)
    return fill(_("The idler measures %(diameter_mm)s mm; it needs at least %(minimum_mm)s mm."), v)


@wording
def idler_type(v: Values) -> str:
    causes = {
        "flat_outside": _("An idler on the back of the belt must be a flat roller."),
        "toothed_inside": _("This belt must not run on a flat roller inside. Use a toothed idler."),
        "grooved_inside": _("This belt needs a grooved idler inside, not a flat one."),
        "printed_flat_inside": _(
            "A flat roller inside needs at least %(limit_mm)s mm. Use a toothed idler, or a larger roller."
        ),
        "small_flat_inside": _(
            "Up to the size of %(teeth)s teeth (%(limit_mm)s mm) an inside idler must be toothed. Use a toothed idler, or a larger roller."
        ),
    }
    return fill(causes[v["cause"]], v)


@wording
def idler_span(v: Values) -> str:
    text = _(
        "A span beside it is only %(span_mm)s mm long; twice the belt's width, %(minimum_mm)s mm, is needed. Move it away from its neighbour."
    )
    return fill(text, v)


# Three findings of two-pulley drives have further cases in a layout.


@wording
def not_rated(v: Values) -> str:
    if v["cause"] == "toothless":
        return _("A timing belt passes power only through teeth. Give this pulley's teeth.")
    if v["cause"] == "idlers":
        text = _("The handbook rates up to %(limit)s idlers, and the layout has %(count)s.")
        return fill(text, v)
    return findings.not_rated(v)


@wording
def pulleys_overlap(v: Values) -> str:
    if "other" not in v:
        return findings.pulleys_overlap(v)
    text = _(
        "It collides with pulley %(other)s: their centres are %(center_mm)s mm apart and need more than %(needed_mm)s mm."
    )
    return fill(text, v)


@wording
def flanges(v: Values) -> str:
    if not v["flanged"] or v.get("pulleys", 2) == 2:
        return timing.flanges(v)
    text = _("Pulleys that are %(from_mm)s mm or more apart both need flanges. Have them fitted.")
    return fill(text, v)
