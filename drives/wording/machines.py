"""The names of driven machines, and the findings on whether a kind of belt suits them."""

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from drives.engine.answer import Values
from drives.engine.machines import Machine
from drives.wording.figures import fill
from drives.wording.findings import wording


def name_of(machine: Machine, language: str | None = None) -> str:
    return machine.name_de if (language or get_language()) == "de" else machine.name_en


def reading_of(text: str, name: str, fitting: int) -> str:
    """How a text was understood that is not the name of exactly one machine."""
    if fitting > 1:
        message = _("“%(text)s” fits several machines. The heaviest is taken: %(name)s.")
    else:
        message = _("“%(text)s” is read as: %(name)s.")
    return message % {"text": text, "name": name}


@wording
def machine_name(v: Values) -> str:
    name = v["name_de"] if get_language() == "de" else v["name_en"]
    return reading_of(v["text"], name, v["count"])


@wording
def slip(v: Values) -> str:
    if v["cause"] == "servo_motor":
        return _(
            "This belt slips a little, so a servo motor loses its position. Use a timing belt."
        )
    return _("This belt slips a little, and the drive must not. Use a timing belt.")


@wording
def slow_belt(v: Values) -> str:
    text = _(
        "The belt runs at only %(speed_m_s)s m/s. Below %(limit_m_s)s m/s a friction belt needs a high tension for little power; a timing belt suits better."
    )
    return fill(text, v)


@wording
def shocks(v: Values) -> str:
    return _(
        "The machine gives shocks or may jam, and a timing belt cannot slip. Protect the drive with a slip clutch, or use V-belts."
    )


@wording
def kraftband(v: Values) -> str:
    causes = {
        "shocks": _("Under shocks, single belts may whip and turn over."),
        "many": _("%(belt_count)s single belts seldom share the load evenly."),
        "vertical": _("On vertical shafts, single belts may sag and turn over."),
        "reversing": _("In a reversing drive, single belts may whip and turn over."),
    }
    return fill(f"{causes[v['cause']]} {_('A Kraftband holds them together.')}", v)
