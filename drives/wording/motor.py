"""What the findings about the motor say."""

from django.utils.translation import gettext as _

from catalog.printing import plain
from drives.engine.answer import Values
from drives.engine.motors import SMALL_PULLEY
from drives.wording.figures import fill
from drives.wording.findings import wording


def _pulley(v: Values) -> str:
    text = _("%(cure_teeth)s teeth (%(cure_mm)s mm)") if v["cure_teeth"] else "%(cure_mm)s mm"
    return fill(text, v)


@wording
def small_pulley(v: Values) -> str:
    text = _(
        "The small pulley measures %(diameter_mm)s mm, less than %(share)s %% of the %(guide_mm)s mm that are our guide value for this torque. So small a pulley is hard on shaft and bearings."
    )
    cure = (
        _("Use a pulley of at least %(pulley)s.") if v["cure_mm"] else _("Use a coarser profile.")
    )
    return fill(f"{text} {cure}", {**v, "pulley": _pulley(v), "share": plain(100 * SMALL_PULLEY)})


@wording
def motor_load(v: Values) -> str:
    if not v["highest_n"]:
        text = _(
            "The belt pulls on the motor shaft with %(load_n)s N, and some makers permit only %(lowest_n)s N for frame %(frame)s. Compare it with the motor's data sheet, and ask for a roller bearing."
        )
    elif v["load_n"] > v["highest_n"]:
        text = _(
            "The belt pulls on the motor shaft with %(load_n)s N, more than the %(highest_n)s N that makers permit at most for frame %(frame)s."
        )
    else:
        text = _(
            "The belt pulls on the motor shaft with %(load_n)s N, and makers permit %(lowest_n)s to %(highest_n)s N for frame %(frame)s. Compare it with the motor's data sheet."
        )
    if v["cure_mm"]:
        cure = _("A driver pulley of %(pulley)s or more keeps it within %(lowest_n)s N.")
    else:
        cure = _(
            "No pulley for this belt keeps it within %(lowest_n)s N; a reinforced bearing or a countershaft would carry it."
        )
    return fill(f"{text} {cure}", {**v, "pulley": _pulley(v)})


@wording
def motor_overload(v: Values) -> str:
    if "factor" in v:
        text = _(
            "At %(rpm)s in place of %(old_rpm)s min⁻¹ the machine takes %(factor)s times the power. Measure what it takes today, and enter that to see whether the driver suffices."
        )
        return fill(text, v)
    text = _(
        "At %(rpm)s min⁻¹ the machine takes %(taken_kw)s kW, more than the driver's %(driver_kw)s kW."
    )
    if v["motor_kw"]:
        cure = _(
            "The next standard motor has %(motor_kw)s kW. Check the drive again with that power."
        )
    else:
        cure = _("Use a stronger driver, or let the machine run slower.")
    return fill(f"{text} {cure}", {**v, "motor_kw": plain(v["motor_kw"])})


@wording
def overhang(v: Values) -> str:
    if v["part"] == "belt":
        text = _(
            "The belt is %(width_mm)s mm wide, and the shaft end of frame %(frame)s is only %(shaft_length_mm)s mm long. Larger pulleys or a stronger profile allow a narrower belt."
        )
    else:
        text = _(
            "The pulley is %(width_mm)s mm wide, and the shaft end of frame %(frame)s is only %(shaft_length_mm)s mm long. Larger pulleys or a stronger profile need fewer grooves."
        )
    return fill(text, v)
