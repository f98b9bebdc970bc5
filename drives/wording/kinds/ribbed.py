"""The words that only ribbed belts need."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from catalog.help.symptoms import V_BELT_FAULTS
from catalog.markings import Marking
from catalog.printing import typed
from drives.engine.answer import Values
from drives.engine.ranges import Profile
from drives.wording.figures import fill
from drives.wording.kinds.words import Words


def small_wrap(v: Values) -> str:
    text = _(
        "The belt wraps only %(wrap_deg)s°, and %(limit_deg)s° or more are advised. Longer centres or an outside idler help."
    )
    return fill(text, v)


def _written(profile: Profile, belt: Marking) -> str:
    return f"{belt.count or ''} {profile.section} {typed(belt.length_mm or 0)}".strip()


WORDS = Words(
    families={"ribbed": gettext_lazy("Ribbed belts")},
    to_buy=pgettext_lazy("to buy", "belt"),
    upkeep=[
        gettext_lazy("Check the tension after the first hours at full load."),
        gettext_lazy("Line the grooves up with a straightedge."),
    ],
    written=_written,
    efficiency=[gettext_lazy("A ribbed belt is taken to be as efficient as a cogged V-belt.")],
    # One flat belt neither rolls over nor hangs slack in a set.
    faults=V_BELT_FAULTS.without("roll", "uneven"),
    findings=[small_wrap],
    steps={
        "design_pull": gettext_lazy("Pull at the design power"),
        "tension_ratio": gettext_lazy("Both span forces over the pull"),
    },
    assumptions={
        "ribbed_load_class": gettext_lazy(
            "The machine's load class and the driver's group are those for V-belts."
        ),
        "ribbed_tension": gettext_lazy(
            "The standard has no tension rule. The span tension is half of both span forces at the design power, plus the centrifugal force, also for a new belt."
        ),
    },
)
