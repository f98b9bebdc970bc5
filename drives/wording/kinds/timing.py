"""The words that only timing belts need."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from drives.engine.answer import Values
from drives.wording.figures import fill
from drives.wording.kinds.words import Words


def cast_iron_speed(v: Values) -> str:
    text = _(
        "Cast iron is allowed up to %(limit_m_s)s m/s and runs here at %(speed_m_s)s m/s. Use a steel pulley made to order, or smaller pulleys."
    )
    return fill(text, v)


def few_teeth_in_mesh(v: Values) -> str:
    text = _(
        "Only %(teeth)s teeth are in mesh, so the rating is multiplied by %(factor)s. Longer centres or a larger small pulley help."
    )
    return fill(text, v)


def wider_than_pulley(v: Values) -> str:
    text = _(
        "The belt (%(width_mm)s mm) is wider than the small pulley's diameter (%(diameter_mm)s mm) and may track badly. Use larger pulleys."
    )
    return fill(text, v)


def flanges(v: Values) -> str:
    if not v["flanged"]:
        return _("No pulley has flanges to guide the belt. Have flanges fitted to one.")
    text = _(
        "From centres of %(from_mm)s mm both pulleys need flanges, and only one has them. Have flanges fitted to the other."
    )
    return fill(text, v)


WORDS = Words(
    families={"timing": gettext_lazy("Timing belts")},
    to_buy=pgettext_lazy("to buy", "belt"),
    upkeep=[gettext_lazy("Never force the belt on. Once set, it needs no re-tensioning.")],
    findings=[cast_iron_speed, few_teeth_in_mesh, wider_than_pulley, flanges],
    checks={
        "cast_iron_speed": gettext_lazy("Rim speed of cast iron"),
        "small_teeth": gettext_lazy("Teeth of the small pulley"),
        "teeth_in_mesh": gettext_lazy("Teeth in mesh"),
        "belt_width": gettext_lazy("Belt width against small pulley"),
    },
    steps={
        "base_factor": gettext_lazy("Basic load factor"),
        "speed_up_factor": gettext_lazy("Addition for speeding up"),
        "fatigue_factor": gettext_lazy("Addition for fatigue"),
        "teeth_in_mesh": gettext_lazy("Teeth in mesh"),
        "specific_power": gettext_lazy("Power for each tooth and mm"),
        "specific_force": gettext_lazy("Force for each tooth and mm"),
        "nominal_power": gettext_lazy("Nominal power of the teeth"),
        "nominal_torque": gettext_lazy("Nominal torque at the small pulley"),
        "nominal_force": gettext_lazy("Nominal force"),
        "width_factor": gettext_lazy("Width factor"),
        "mesh_factor": gettext_lazy("Teeth-in-mesh factor"),
        "force_limit": gettext_lazy("Permitted force"),
    },
    assumptions={
        "rare_starts": gettext_lazy(
            "Starts and braking are taken to be rare, so their torque does not raise the service factor."
        ),
        "unknown_start": gettext_lazy(
            "No starting torque was given; it is taken to be covered by the service factor."
        ),
        "delta_chain_power": gettext_lazy(
            "The tension formula's P_N is read as the driver's nominal power."
        ),
        "omega_rules": gettext_lazy(
            "The data sheet has no service factor, tension or travel; those of optibelt OMEGA are used."
        ),
        "mesh_by_wrap": gettext_lazy(
            "Teeth in mesh are counted from the wrap angle, since the handbook's formula gives too many here."
        ),
        "made_to_order": gettext_lazy(
            "A pulley made to order is taken to be flanged steel; its width and flange diameter are estimates."
        ),
        "force_cap": gettext_lazy(
            "The permitted force, printed for 40 teeth and more, is also applied to fewer."
        ),
    },
)
