"""The words that only V-belts and Kraftbänder need."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from catalog.help.symptoms import V_BELT_FAULTS
from catalog.markings import Marking
from catalog.printing import typed
from drives.engine.answer import Values
from drives.engine.ranges import Profile
from drives.wording.figures import fill
from drives.wording.kinds.words import Words


def table_edge(v: Values) -> str:
    text = _(
        "At %(speed_m_s)s m/s the rating comes from the edge of the table, which above %(limit_m_s)s m/s looks extrapolated. Have the maker confirm it, or use smaller pulleys."
    )
    return fill(text, v)


def flex_rate(v: Values) -> str:
    text = _(
        "The belt is bent %(rate_hz)s times a second; %(limit_hz)s are allowed. Use a longer belt."
    )
    return fill(text, v)


def high_tension(v: Values) -> str:
    text = _(
        "The tension of %(tension_n)s N is above the guide value of %(limit_n)s N. Check shafts and bearings, or add a belt."
    )
    return fill(text, v)


def aramid_loads(v: Values) -> str:
    return _(
        "Aramid cord hardly stretches and asks much of shafts and bearings. A sprung idler is preferred. When converting a drive, have the tension checked."
    )


def _inch_numbers(profile: Profile) -> dict[float, str]:
    """Belts such as B 42 and 3V 710 are known by these, and not by their length."""
    return {
        length.length_mm: f"{profile.section} {length.code}"
        for length in profile.lengths
        if length.code
    }


def _written(profile: Profile, belt: Marking) -> str:
    band = f"{belt.ribs[0]}/" if len(set(belt.ribs)) == 1 else ""
    basis = "La" if profile.rated_outside else "Ld"
    return f"{band}{profile.section} {typed(belt.length_mm or 0)} {basis}"


WORDS = Words(
    families={"wedge": gettext_lazy("V-belts"), "banded": gettext_lazy("Kraftbänder")},
    to_buy=pgettext_lazy("to buy", "belts"),
    upkeep=[
        gettext_lazy(
            "Re-tension after 0.5 to 4 hours at full load, and check again after about 24 hours."
        ),
        gettext_lazy("Line the grooves up with a straightedge."),
    ],
    written=_written,
    faults=V_BELT_FAULTS,
    findings=[table_edge, flex_rate, high_tension, aramid_loads],
    checks={
        "flex_rate": gettext_lazy("Flex rate"),
        "tension": gettext_lazy("Tension against guide value"),
    },
    steps={
        "idler_factor": gettext_lazy("Idler factor"),
        "flex_rate": gettext_lazy("Flex rate"),
    },
    assumptions={
        "wedge_brakes": gettext_lazy("The wedge-belt factors make no allowance for braking."),
        "wedge_factors": gettext_lazy(
            "c_1 and c_3 are closed forms fitted to the V-belt manual's tables, within 0.015 and 0.006."
        ),
        "wrap_factor_fit": gettext_lazy(
            "c_1 is a closed form fitted to the V-belt manual's table, within 0.015."
        ),
        "short_length_factor": gettext_lazy(
            "The belt is shorter than the table of length factors; c_3 continues the slope of its first rows."
        ),
        "usual_flex_rate": gettext_lazy(
            "The handbook gives no flex rate for this belt; 100 a second are allowed."
        ),
        "inferred_guide_tensions": gettext_lazy(
            "Which column of the printed guide tensions belongs to this range is inferred."
        ),
        "wedge_alignment": gettext_lazy(
            "The limit for misalignment is from Optibelt's Installation and Maintenance Instructions."
        ),
        "rating_per_rib": gettext_lazy("Each rib of a Kraftband is rated as a single belt."),
        "wedge_deflection": gettext_lazy(
            "The deflection is approximate: it is fitted to two examples."
        ),
        "length_addition": gettext_lazy(
            "The length addition matches a polyester belt's and may overtension aramid. Prefer the frequency."
        ),
    },
    length_names=_inch_numbers,
)
