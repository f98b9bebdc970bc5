"""Flanges, idlers, and what a pulley must be like."""

from django.utils.translation import gettext_lazy as _

from catalog.help.content import Passage, Section, Table

FLANGES_AND_IDLERS = Section(
    "flanges-and-idlers",
    _("Flanges and idlers"),
    [
        Passage(
            _("Flanges"),
            [
                _(
                    "Every timing belt drifts sideways, so it needs a flange on each "
                    "side: both on the small pulley, or one on each pulley at opposite "
                    "sides. From a centre distance of eight times the small pitch "
                    "diameter, both pulleys need both flanges. Flanges lengthen the "
                    "travel needed for fitting."
                )
            ],
            findings=["flanges"],
            source="optibelt OMEGA, p. 66",
        ),
        Passage(
            _("Belt width and pulley size"),
            [
                _(
                    "A belt should not be wider than the diameter of its smallest pulley. "
                    "Use a larger pulley, or a stronger profile in a narrower width."
                )
            ],
            findings=["wider_than_pulley"],
            source="optibelt OMEGA, p. 66",
        ),
        Passage(
            _("Where an idler belongs"),
            [
                _(
                    "An idler bends the belt once more on each turn, so do without one "
                    "where a shaft can move. Otherwise put it in the slack span, the one "
                    "that leaves the driver. Deflect the belt no more than needed, and "
                    "keep as much wrap on the small pulley as you can. With DELTA Chain, "
                    "each span must be at least twice as long as the belt is wide."
                )
            ],
            findings=["idler_side", "idler_span"],
            source="optibelt OMEGA, p. 66; optibelt DELTA Chain, section 5.1",
        ),
        Passage(
            _("Kind and size of an idler"),
            [
                _(
                    "An idler is at least as wide as the pulleys. A flat one is "
                    "cylindrical, never crowned. The back of a belt has neither teeth nor "
                    "flanks, so a pulley on the outside cannot pass power: move a loaded "
                    "pulley inside the loop."
                )
            ],
            table=Table(
                [_("Belt"), _("Inside"), _("Outside")],
                [
                    [
                        "OMEGA, Strongbelt, DELTA Chain",
                        _(
                            "Toothed up to 40 teeth, above that flat too; no smaller than the "
                            "smallest permitted pulley"
                        ),
                        _("Flat; no smaller than the smallest permitted pulley"),
                    ],
                    ["ALPHA FLEX", _("Toothed only, from 40 teeth"), _("Flat, from 280 mm")],
                    [
                        "BLUE POWER 2",
                        _("Grooved; for Kraftbänder flat too"),
                        _("Flat; at least 1.35 times the smallest loaded pulley"),
                    ],
                ],
            ),
            findings=["idler_type", "idler_diameter", "loaded_back_side"],
        ),
    ],
)

PULLEY_TOLERANCES = Section(
    "pulley-tolerances",
    _("Pulley tolerances and balancing"),
    [
        Passage(
            _("Diameter and pitch of timing pulleys"),
            [
                _(
                    "The outside diameter may be over size but never under. From one "
                    "tooth to the next, the pitch may be 0.03 mm off. The stiff carbon "
                    "cords of DELTA Chain may call for tighter limits where spans are "
                    "short or belts wide."
                )
            ],
            table=Table(
                [_("Outside diameter, mm"), _("Over size, mm"), _("Pitch error over 90°, mm")],
                [
                    ["≤ 25", "+0.05", "0.06"],
                    ["> 25 … 50", "+0.07", "0.09"],
                    ["> 50 … 100", "+0.10", "0.10"],
                    ["> 100 … 175", "+0.13", "0.13"],
                    ["> 175 … 300", "+0.15", "0.15"],
                    ["> 300 … 500", "+0.18", "0.18"],
                    ["> 500", "+0.20", "0.20"],
                ],
            ),
            source="optibelt OMEGA, p. 64; optibelt DELTA Chain, section 6.2",
        ),
        Passage(
            _("Run-out and form"),
            table=Table(
                [_("Deviation"), _("Limit")],
                [
                    [
                        _("Axial run-out"),
                        _(
                            "0.10 mm up to a diameter of 100 mm; up to 250 mm, 0.01 mm for each "
                            "10 mm; above that, 0.25 mm plus 0.0005 mm for each further mm"
                        ),
                    ],
                    [
                        _("Radial run-out"),
                        _(
                            "0.10 mm up to a diameter of 200 mm; above that, never more than the "
                            "tolerance of the outside diameter. The printed rate of 0.0005 mm for "
                            "each 10 mm is less than for small pulleys: agree it with the maker"
                        ),
                    ],
                    [_("Teeth askew to the bore"), _("0.001 mm for each mm of width")],
                    [
                        _("Taper of the rim"),
                        _(
                            "0.001 mm for each mm of width, within the tolerance of the outside "
                            "diameter"
                        ),
                    ],
                ],
            ),
            source="optibelt OMEGA, p. 64–65",
        ),
        Passage(
            _("Least face width"),
            table=Table(
                [_("Section"), _("Belt, mm"), _("Between flanges, mm"), _("Without flanges, mm")],
                [
                    ["3M", "6 / 9 / 15", "7 / 10 / 17", "9 / 12 / 19"],
                    ["5M", "9 / 15 / 25", "10 / 17 / 27", "12 / 19 / 29"],
                    ["8M", "20 / 30 / 50 / 85", "22 / 34 / 54 / 90", "26 / 38 / 58 / 94"],
                    [
                        "14M",
                        "40 / 55 / 85 / 115 / 170",
                        "47 / 63 / 95 / 126 / 180",
                        "54 / 70 / 102 / 133 / 187",
                    ],
                    ["8MDC", "12 / 21 / 36 / 62", "14 / 23 / 38 / 65", "18 / 27 / 42 / 69"],
                    [
                        "14MDC",
                        "20 / 37 / 68 / 90 / 125",
                        "23 / 40 / 71 / 95 / 130",
                        "27 / 46 / 77 / 101 / 136",
                    ],
                ],
            ),
            source="optibelt OMEGA, p. 64; optibelt DELTA Chain, Table 6.2.3",
        ),
        Passage(
            _("Balancing, and cast iron"),
            [
                _(
                    "Up to 30 m/s, a steel timing pulley that is machined all over needs "
                    "no balancing, and a cast-iron one is balanced statically to the "
                    "table. Above 30 m/s cast iron is not allowed: have the pulley made "
                    "in steel and balanced dynamically to 1.8 · 10⁻⁵ Nm."
                ),
                _(
                    "V-pulleys are balanced in two planes above 30 m/s, and above 20 m/s "
                    "if the diameter is less than four times the face width."
                ),
            ],
            table=Table(
                [_("Section"), _("Static balance, N")],
                [
                    ["3M", "0.04"],
                    ["5M", "0.08"],
                    ["8M, 8MDC", "0.08 (z ≤ 130); 0.16 (z > 130)"],
                    ["14M, 14MDC", "0.08 (z ≤ 72); 0.16 (z > 72)"],
                ],
            ),
            findings=["balancing", "cast_iron_speed"],
            source="optibelt OMEGA, p. 65; optibelt DELTA Chain, Table 6.2.6",
        ),
    ],
)
