"""What people see on a failing drive, with the causes and cures that the makers give."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise as Text

from catalog.help.content import Section

# What a drive's own figures can show.
Sign = Literal[
    "overload", "small_pulley", "heat", "cold", "long_span", "shocks", "oil", "dust", "hard_start",
    "back_idler", "few_teeth", "fast", "high_tension", "long_belt",
]  # fmt: skip


@dataclass(frozen=True, eq=False)
class Cause:
    name: Text
    cure: Text
    sign: Sign | None = None


@dataclass(frozen=True, eq=False)
class Symptom:
    key: str
    name: Text
    causes: Sequence[Cause]


@dataclass(frozen=True)
class Faults:
    """The symptoms of belts that drive in one way."""

    key: str
    title: Text
    symptoms: Sequence[Symptom]
    source: str

    def without(self, *keys: str) -> "Faults":
        return replace(self, symptoms=[one for one in self.symptoms if one.key not in keys])


_SIZE_AGAIN = _("Design the drive again for its real load")
_MEASURE = _("Set the tension by measurement, not by thumb")
_DEBRIS = Cause(_("Dirt or debris in the drive"), _("Clean it, and fit a guard"), "dust")
_OUT_OF_LINE = Cause(_("Shafts or pulleys out of line"), _("Align them"))
_OVERTIGHT = Cause(_("Too much tension"), _MEASURE, "high_tension")
_SLACK = Cause(_("Too little tension"), _MEASURE)
_HEAT = Cause(
    _("Heat or radiation"),
    _("Shield and ventilate the drive, or order a heat-resistant belt"),
    "heat",
)
_COLD = Cause(_("Cold"), _("Warm the drive, or order a cold-resistant belt"), "cold")
_OIL = Cause(
    _("Oil or chemicals"),
    _("Keep them off the belt, or choose a material that resists them"),
    "oil",
)

_OVERLOAD = Cause(_("Overload, or too few belts"), _SIZE_AGAIN, "overload")
_SMALL_PULLEY = Cause(
    _("Too small a pulley"), _("Larger pulleys, or a cogged belt"), "small_pulley"
)
_WORN_GROOVES = Cause(_("Grooves worn, or cut at a wrong angle"), _("Renew the pulleys"))
_WRONG_SECTION = Cause(_("The section does not suit the groove"), _("Fit the matching section"))
_CALM_THE_SPANS = _("A Kraftband, or an inside idler on the slack span")

V_BELT_FAULTS = Faults(
    "v-belt-faults",
    _("V-belts and ribbed belts"),
    [
        Symptom("squeal", _("The belts squeal or slip"), [_SLACK, _OVERLOAD]),
        Symptom(
            "snap",
            _("A new belt snaps early"),
            [
                Cause(
                    _("Cords broken by levering the belt on"),
                    _("Shorten the centres and lay the belt on by hand"),
                ),
                _DEBRIS,
                _OVERLOAD,
                Cause(_("The machine jammed"), _("Clear what blocked it"), "shocks"),
            ],
        ),
        Symptom(
            "crack",
            _("The underside cracks or turns brittle"),
            [
                Cause(
                    _("An outside idler that is too small or badly placed"),
                    _("A larger one, or an inside idler on the slack span"),
                    "back_idler",
                ),
                _SMALL_PULLEY,
                _HEAT,
                _COLD,
                Cause(_("Lasting slip"), _("Set the tension, and check the sizing"), "overload"),
                _OIL,
            ],
        ),
        Symptom(
            "whip",
            _("The spans whip"),
            [
                _OVERLOAD,
                Cause(
                    _("Centres far too long"),
                    _("Shorter centres, an inside idler on the slack span, or a Kraftband"),
                    "long_span",
                ),
                Cause(_("Shocks from the machine"), _CALM_THE_SPANS, "shocks"),
                _SLACK,
                Cause(_("Pulleys out of balance"), _("Have them balanced"), "fast"),
            ],
        ),
        Symptom(
            "takeup",
            _("No take-up is left"),
            [
                Cause(_("The slide has too little travel"), _("Lengthen the slide")),
                _OVERLOAD,
                Cause(_("The belts are too long"), _("Fit a shorter size"), "long_belt"),
            ],
        ),
        Symptom(
            "roll",
            _("The belts roll over"),
            [
                _OUT_OF_LINE,
                _WRONG_SECTION,
                _WORN_GROOVES,
                Cause(_("Whipping spans"), _CALM_THE_SPANS, "long_span"),
                _SLACK,
                _DEBRIS,
            ],
        ),
        Symptom(
            "flanks",
            _("The flanks wear quickly"),
            [
                Cause(
                    _("Too high a starting torque"), _("Size the drive for the start"), "hard_start"
                ),
                _WORN_GROOVES,
                _WRONG_SECTION,
                _OUT_OF_LINE,
                _SMALL_PULLEY,
                _SLACK,
                Cause(_("The belt rubs on a guard or a bolt"), _("Make room for it")),
            ],
        ),
        Symptom("loud", _("The drive is loud"), [_OUT_OF_LINE, _SLACK, _OVERLOAD]),
        Symptom(
            "swell",
            _("The belts swell or turn sticky"),
            [
                Cause(
                    _("Oil, grease or chemicals"),
                    _("Keep them off, degrease the grooves, and fit oil-resistant belts"),
                    "oil",
                )
            ],
        ),
        Symptom(
            "uneven",
            _("Some belts of a set hang slack"),
            [
                _WORN_GROOVES,
                Cause(_("Old and new belts run together"), _("Renew the whole set")),
                Cause(
                    _("Makes or length classes are mixed"),
                    _("Fit a set of one make and one class"),
                ),
            ],
        ),
        Symptom("bearings", _("Bearings fail early"), [_OVERTIGHT]),
    ],
    "Optibelt Technical Manual V-Belt Drives (414227/0501), pp. 138–139; optibelt BLUE POWER 2",
)

_TOO_WEAK = Cause(_("Overload"), _("A wider belt or larger pulleys"), "overload")
_BAD_PULLEYS = Cause(_("Damaged or badly cut pulleys"), _("Renew the pulleys"))
_WRONG_PITCH = Cause(
    _("A pulley of the wrong profile or pitch"), _("Fit pulleys that match the belt")
)
_BAD_FLANGES = Cause(
    _("A damaged flange, or the belt climbs it"), _("Renew the flange, align, and set the tension")
)
_GIVING_FRAME = Cause(
    _("The bearings or their mounting have moved"), _("Secure the mounting, then tension again")
)

TIMING_BELT_FAULTS = Faults(
    "timing-belt-faults",
    _("Timing belts"),
    [
        Symptom(
            "tooth-flanks",
            _("The loaded tooth flanks wear"),
            [_SLACK, _OVERTIGHT, _WRONG_PITCH, _TOO_WEAK, _BAD_PULLEYS],
        ),
        Symptom(
            "land", _("The land between the teeth wears"), [_OVERTIGHT, _TOO_WEAK, _BAD_PULLEYS]
        ),
        Symptom("edges", _("The edges fray"), [_OUT_OF_LINE, _BAD_FLANGES, _GIVING_FRAME]),
        Symptom(
            "shear",
            _("Teeth shear off, or the belt snaps"),
            [
                Cause(_("Too few teeth in mesh"), _("A larger small pulley"), "few_teeth"),
                _TOO_WEAK,
                Cause(_("The belt was kinked"), _("Never crease a belt in store or in fitting")),
                _DEBRIS,
                _OVERTIGHT,
                _HEAT,
            ],
        ),
        Symptom(
            "tracks",
            _("The belt runs hard to one side"),
            [
                _OUT_OF_LINE,
                Cause(
                    _("Shocks on an overtight belt"), _("Align, and lower the tension"), "shocks"
                ),
            ],
        ),
        Symptom(
            "flanges",
            _("Flanges come loose"),
            [
                Cause(
                    _("Side thrust from misalignment, or poor fixing"),
                    _("Align, and fix the flanges anew"),
                )
            ],
        ),
        Symptom("longer", _("The belt seems to have stretched"), [_GIVING_FRAME]),
        Symptom(
            "howls",
            _("The drive is loud"),
            [
                _OUT_OF_LINE,
                _OVERTIGHT,
                Cause(_("Too small a pulley"), _("Larger pulleys"), "small_pulley"),
                _TOO_WEAK,
                Cause(_("A wide belt at high speed"), _("A narrower belt of larger pitch"), "fast"),
            ],
        ),
        Symptom(
            "pulleys",
            _("The pulleys wear quickly"),
            [Cause(_("Too soft a material"), _("New pulleys, harder or hardened")), _WRONG_PITCH],
        ),
        Symptom("brittle", _("The back turns brittle"), [_HEAT]),
        Symptom("back-cracks", _("The back cracks"), [_COLD]),
        Symptom("soft", _("The back turns soft"), [_OIL]),
        Symptom(
            "splits",
            _("The belt splits lengthwise"),
            [
                _BAD_FLANGES,
                _DEBRIS,
                Cause(_("It was badly cut from its sleeve"), _("Have the supplier check the cut")),
            ],
        ),
    ],
    "Optibelt Technical Manual Rubber Timing Belt Drives (0616), p. 114; Optibelt's USA catalogue, "
    "pp. 155–156; optibelt DELTA Chain, section 5.3",
)

ALL_FAULTS = (V_BELT_FAULTS, TIMING_BELT_FAULTS)
# Its place on the help page, where the symptoms are picked.
TROUBLESHOOTING = Section("troubleshooting", _("Symptom, cause, remedy"), [])
