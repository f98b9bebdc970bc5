"""The words that only timing belts need."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from catalog.help.symptoms import TIMING_BELT_FAULTS
from catalog.markings import Marking
from catalog.printing import typed
from drives.engine.answer import Values
from drives.engine.ranges import Profile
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


def short_life(v: Values) -> str:
    if v["minimum_teeth"] is None:
        text = _(
            "At %(rpm)s min⁻¹ this belt's life is shorter, whatever the pulley. Use a smaller pitch, or ask the maker."
        )
    else:
        text = _(
            "With %(teeth)s teeth at %(rpm)s min⁻¹ the belt's life is shorter. A full life needs at least %(minimum_teeth)s teeth."
        )
    return fill(text, v)


def start_torque(v: Values) -> str:
    text = _(
        "The starting torque pulls with %(load_n)s N, and the belt takes %(limit_n)s N from standstill."
    )
    if v["width_mm"]:
        cure = _("A width of %(width_mm)s mm would carry it.")
    else:
        cure = _("Use larger pulleys or a stronger profile.")
    return fill(f"{text} {cure}", v)


def back_bending(v: Values) -> str:
    text = _(
        "A belt that is bent backwards needs pulleys with at least %(minimum_teeth)s teeth, and the small one has %(teeth)s. Use larger pulleys, or an idler inside."
    )
    return fill(text, v)


def double_sided(v: Values) -> str:
    text = _(
        "%(designation)s has teeth on both faces, and runs on the same pulleys. Choose it for a toothed pulley on the back."
    )
    return fill(text, v)


def _inch_codes(profile: Profile) -> dict[float, str]:
    """A belt such as 510 H is known by its code, and not by its length."""
    return {
        length.length_mm: f"{length.code} {profile.section}"
        for length in profile.lengths
        if length.code
    }


def _written(profile: Profile, belt: Marking) -> str:
    """`1200 8M 30`, `510 H 150` or `32 T10/1250`."""
    length_mm = belt.length_mm or 0
    length, width = typed(length_mm), typed(belt.width_mm) if belt.width_mm else ""
    if profile.code_step_mm:
        length = profile.length(length_mm).code
        width = profile.width_code(belt.width_mm) if belt.width_mm else ""
    elif "/{length}" in profile.designation:
        return f"{width} {profile.section}/{length}".strip()
    return f"{length} {profile.section} {width}".strip()


WORDS = Words(
    families={"timing": gettext_lazy("Timing belts")},
    to_buy=pgettext_lazy("to buy", "belt"),
    upkeep=[gettext_lazy("Never force the belt on. Once set, it needs no re-tensioning.")],
    written=_written,
    faults=TIMING_BELT_FAULTS,
    findings=[
        cast_iron_speed,
        few_teeth_in_mesh,
        wider_than_pulley,
        flanges,
        short_life,
        start_torque,
        back_bending,
        double_sided,
    ],
    checks={
        "cast_iron_speed": gettext_lazy("Rim speed of cast iron"),
        "small_teeth": gettext_lazy("Teeth of the small pulley"),
        "start_torque": gettext_lazy("Pull at the start"),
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
        "tooth_force": gettext_lazy("Force for each tooth and cm"),
        "start_force": gettext_lazy("Pull at the start"),
        "standstill_force": gettext_lazy("Force for each tooth and cm at standstill"),
        "start_limit": gettext_lazy("Permitted pull at the start"),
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
        "both_faces": gettext_lazy(
            "A double-sided belt's rating holds for both faces together, so each loaded pulley is rated for the driver's whole power."
        ),
        "force_cap": gettext_lazy(
            "The permitted force, printed for 40 teeth and more, is also applied to fewer."
        ),
    },
    length_names=_inch_codes,
)
