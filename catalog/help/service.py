"""Fitting a drive, and finding out what ails one."""

from django.utils.translation import gettext_lazy as _

from catalog.help.content import Passage, Section, Table

FITTING = Section(
    "fitting",
    _("Fitting and upkeep"),
    [
        Passage(
            _("Fitting a belt"),
            steps=[
                _("Switch the machine off and secure it against starting."),
                _(
                    "Clean the pulleys and replace worn ones. Set the shafts parallel and "
                    "the pulleys in line."
                ),
                _(
                    "Shorten the centres by the fitting travel y and lay the belt on by "
                    "hand. Where that is not possible, fit it together with a pulley. "
                    "Never lever or roll it on: that breaks cords without a visible "
                    "trace."
                ),
                _(
                    "Tension it to the figure for first fitting on the design sheet, best "
                    "by frequency. Turn the drive a few times by hand and measure again."
                ),
                _(
                    "Refit the guard. After half an hour to an hour of running, stop and "
                    "check the screws of taper bushes with a torque wrench."
                ),
            ],
            source="optibelt OMEGA, p. 67",
        ),
        Passage(
            _("How parallel the shafts must be"),
            table=Table(
                [_("Width of the timing belt, mm"), _("Largest angle")],
                [
                    ["≤ 25", "± 1°"],
                    ["> 25 … 50", "± 0.5°"],
                    ["> 50 … 100", "± 0.25°"],
                    ["> 100", "± 0.15°"],
                ],
            ),
            source="optibelt OMEGA, p. 67",
        ),
        Passage(
            _("Aligning V-pulleys"),
            [
                _(
                    "The shafts of a wedge-belt drive may be out of parallel by 0.5° at most. "
                    "Lay a straightedge against the pulleys once their bushes are tight, and "
                    "allow for faces of different widths."
                )
            ],
            source="Optibelt Installation and Maintenance Instructions, p. 2",
        ),
        Passage(
            _("Sets and retensioning"),
            [
                _(
                    "Belts that run side by side are ordered and replaced as a set. BLUE "
                    "POWER 2 belts make a set if they bear the same colour class."
                ),
                _(
                    "A timing belt needs no retensioning. A wedge belt settles into its "
                    "grooves: retension it after half an hour to four hours under full "
                    "load, and check it again after about 24 hours. Its slip at nominal "
                    "load should stay within one per cent."
                ),
            ],
            source="optibelt OMEGA, p. 67; optibelt BLUE POWER 2",
        ),
    ],
)

TROUBLESHOOTING = Section(
    "troubleshooting",
    _("Symptom, cause, remedy"),
    [
        Passage(
            _("Timing belts"),
            table=Table(
                [_("Symptom"), _("Cause"), _("Remedy")],
                [
                    [
                        _("The loaded tooth flanks wear"),
                        _("Wrong tension, a pulley of the wrong profile or pitch, or overload"),
                        _("Measure the tension, check the pulleys, go wider"),
                    ],
                    [
                        _("The land between the teeth wears"),
                        _("Too much tension, too small a drive, or faulty pulleys"),
                        _("Slacken the belt, size the drive up, renew the pulleys"),
                    ],
                    [
                        _("The edges fray"),
                        _("Shafts askew, damaged flanges, or a frame that gives"),
                        _("Align, renew the flanges, stiffen the mounting"),
                    ],
                    [
                        _("Teeth shear off"),
                        _(
                            "Too few teeth in mesh, or overload; for DELTA Chain also heat above "
                            "80 °C"
                        ),
                        _("A larger small pulley or a wider belt; in heat, another material"),
                    ],
                    [
                        _("The belt runs hard to one side"),
                        _("Shafts or pulleys out of line, or shocks on an overtight belt"),
                        _("Align, and lower the tension"),
                    ],
                    [
                        _("Flanges come loose"),
                        _("Side thrust from misalignment, or poor fixing"),
                        _("Align, and fix the flanges anew"),
                    ],
                    [
                        _("The belt seems to have stretched"),
                        _("The bearings or their mounting have moved"),
                        _("Secure the mounting, then tension again"),
                    ],
                    [
                        _("The drive is loud"),
                        _(
                            "Misalignment, too much tension, small pulleys, overload, or a wide "
                            "belt at high speed"
                        ),
                        _(
                            "Align and measure the tension; then larger pulleys, or a narrower "
                            "belt of a stronger profile"
                        ),
                    ],
                    [
                        _("The pulleys wear quickly"),
                        _("Too soft a material, or badly cut teeth"),
                        _("New pulleys, harder or hardened"),
                    ],
                    [
                        _("The back turns brittle"),
                        _("Heat above 100 °C, or radiation"),
                        _("Shield the drive, or order a heat-resistant belt"),
                    ],
                    [
                        _("The back cracks"),
                        _("Cold below −30 °C"),
                        _("Warm the drive, or order a cold-resistant belt"),
                    ],
                    [
                        _("The back turns soft"),
                        _("Oil or chemicals"),
                        _("Keep them off the belt, or choose a material that resists them"),
                    ],
                ],
            ),
            source="optibelt OMEGA, p. 68; optibelt DELTA Chain, section 5.3",
        ),
        Passage(
            _("Wedge belts"),
            table=Table(
                [_("Symptom"), _("Cause"), _("Remedy")],
                [
                    [
                        _("The belts slip by more than one per cent"),
                        _("Too little tension, or lasting overload"),
                        _("Retension; if the slip stays, check the drive for its real load"),
                    ],
                    [
                        _("Bearings fail early"),
                        _("Too much tension"),
                        _("Set the tension by measurement, not by thumb"),
                    ],
                    [
                        _("Some belts of a set hang slack"),
                        _("Belts of different length classes"),
                        _("Replace the whole set with belts of one class"),
                    ],
                ],
            ),
            source="optibelt BLUE POWER 2",
        ),
    ],
)
