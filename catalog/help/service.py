"""Fitting a drive, and keeping it running."""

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
