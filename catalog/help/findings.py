"""What the findings on power, speed, size and surroundings mean, and what cures them."""

from django.utils.translation import gettext_lazy as _

from catalog.help.content import Passage, Section

FINDINGS = Section(
    "findings",
    _("What the findings mean"),
    [
        Passage(
            _("Errors, warnings and notes"),
            [
                _(
                    "An error means that the drive must not be built as it stands. A "
                    "warning asks for a decision. A note tells you what to see to when "
                    "ordering or fitting."
                )
            ],
        ),
        Passage(
            _("Too little power"),
            [
                _(
                    "The rated power must reach the design power P_B = P · c_2. It is "
                    "read at the small pulley, also where that is the driven one. A wider "
                    "belt, more belts, larger pulleys or a stronger profile raise it; so "
                    "does a longer belt, a little."
                )
            ],
            findings=["underpowered"],
        ),
        Passage(
            _("Far more power than needed"),
            [
                _(
                    "The tension is worked out from the load. On a belt rated above three "
                    "times the design power it may be too low to keep the teeth seated "
                    "or the belt from slipping. Choose a narrower belt or a smaller "
                    "profile. This limit is our own."
                )
            ],
            findings=["oversized"],
        ),
        Passage(
            _("Outside the rating table"),
            [
                _(
                    "Between printed cells the rating is interpolated. There is none "
                    "above the last speed, below the first pulley, next to a blank cell, "
                    "or for a wedge belt with more than three idlers. Change the pulley "
                    "size or the profile, or ask the maker."
                ),
                _(
                    "The wedge belt ratings above about 44 m/s look extrapolated. Keep a "
                    "margin there, or have the maker confirm the drive."
                ),
            ],
            findings=["not_rated", "table_edge"],
        ),
        Passage(
            _("A pulley that is too small"),
            [
                _(
                    "Bending round a small pulley tires the cords. Each profile has a "
                    "least number of teeth or a least diameter, given on its catalogue "
                    "page. Take a larger pulley or a finer profile."
                )
            ],
            findings=["pulley_too_small"],
        ),
        Passage(
            _("The motor's shaft and bearings"),
            [
                _(
                    "A strong belt on a tiny pulley passes its own rating and ruins the "
                    "motor's bearing, because the pull grows as the pulley shrinks. Our guide "
                    "diameter in mm is 27 times the cube root of the torque in Nm, or 30 times "
                    "for V-belts. It follows the smallest motor pulleys of NEMA MG 1. Below "
                    "four fifths of it, take larger pulleys."
                ),
                _(
                    "Where power and speed are those of a standard motor, the usual IEC frame "
                    "is assumed. Its makers permit radial loads that differ by up to three "
                    "quarters: above the lowest you get a note, above the highest a warning. "
                    "The motor's own data sheet decides. Enter its value as the driver's "
                    "highest shaft load, or say that the driver is no such motor."
                ),
                _(
                    "Those loads hold at the middle of the shaft end. A belt or a pulley that is "
                    "wider than the shaft end is long pulls further out, where less is "
                    "permitted. Mount it close to the bearing, or choose a narrower drive."
                ),
            ],
            findings=["small_pulley", "motor_load", "overhang"],
        ),
        Passage(
            _("Another speed, inverters and engines"),
            [
                _(
                    "A machine's power follows its speed. Fans and centrifugal pumps take it by "
                    "the cube, so a tenth faster costs a third more. Other machines take it in "
                    "proportion. Enter the power that the machine takes and its speed so far, "
                    "and the new power is held against the motor's."
                ),
                _(
                    "With a lowest or a highest driver speed, the drive must pass at both ends "
                    "and at the nominal speed. Below that the power falls with the speed, unless "
                    "you say that it stays. Every speed limit holds at the top speed, and the "
                    "tension is that of the point that needs most. These rules are our own."
                ),
            ],
            findings=["motor_overload"],
        ),
        Passage(
            _("The kind of belt that suits"),
            [
                _(
                    "V-belts slip by about one per cent, and more in a jam. That spares a crusher "
                    "or a screen, where a timing belt would jump or tear. It rules them out "
                    "where position matters, as behind a servo motor. Below 2 m/s they carry "
                    "little for their tension, so a gearmotor takes a timing belt."
                ),
                _(
                    "Single V-belts may whip and turn over under shocks, in reversing drives and "
                    "on vertical shafts, and more than six seldom share the load evenly. A "
                    "Kraftband joins them at the back."
                ),
                _(
                    "The driven machine may be typed by any of its trade names. A name that fits "
                    "several machines is taken as the heaviest of them. Name it more closely if "
                    "yours is a lighter one."
                ),
            ],
            findings=["slip", "slow_belt", "shocks", "kraftband", "machine_name"],
        ),
        Passage(
            _("Teeth in mesh and wrap"),
            [
                _(
                    "A timing belt carries its full rating with six teeth in mesh or "
                    "more. With five, four, three or two, the factor c_1 is 0.8, 0.6, 0.4 "
                    "or 0.2. A wedge belt grips by friction and needs at least 75° of "
                    "wrap on each loaded pulley. Longer centres, a larger small pulley or "
                    "an outside idler help both."
                )
            ],
            findings=["few_teeth_in_mesh", "wrap_angle"],
            source="optibelt OMEGA, Table 7",
        ),
        Passage(
            _("Belt speed and bending rate"),
            [
                _(
                    "BLUE POWER 2 may run at up to 50 m/s and ALPHA FLEX at up to 40 m/s. "
                    "A wedge belt may also bend at most 100 times a second, counted over "
                    "all pulleys and idlers. Smaller pulleys lower both figures; a "
                    "longer belt or one idler fewer lowers the bending rate."
                )
            ],
            findings=["belt_speed", "flex_rate"],
        ),
        Passage(
            _("Centre distance"),
            [
                _(
                    "The pulleys must clear each other, flanges included. For timing "
                    "belts the handbooks recommend centres from half the sum of the pitch "
                    "diameters plus 15 mm up to twice that sum; for wedge belts, 0.7 to "
                    "2 times the sum. Shorter centres cost wrap, and long spans tend to "
                    "flap."
                )
            ],
            findings=["pulleys_overlap", "center_recommendation"],
        ),
        Passage(
            _("Your own limits"),
            [
                _(
                    "These findings compare the drive with what you entered. Belt lengths "
                    "and pulleys come in steps, so a slightly wider range for the "
                    "centres or the driven speed often admits many more drives. Where the "
                    "diameter is limited, try a wider belt or a stronger profile; where "
                    "the width is, larger pulleys."
                )
            ],
            findings=["center_distance", "driven_speed", "pulley_diameter", "pulley_width"],
        ),
        Passage(
            _("Shaft load"),
            [
                _(
                    "Your limit is held against the highest of the loads at first "
                    "fitting, at rest and running. At a given power the load falls as the "
                    "belt runs faster, so larger pulleys are the cure. A timing belt "
                    "needs less tension than a wedge belt."
                )
            ],
            findings=["shaft_load"],
        ),
        Passage(
            _("High tension and aramid cords"),
            [
                _(
                    "A tension above the guide value for the section loads belt and "
                    "bearings heavily. Spread it over more belts, or use larger pulleys."
                ),
                _(
                    "Aramid cords hardly stretch, so a small movement of the shaft "
                    "changes the tension a lot. Check shafts and bearings for the loads "
                    "given, prefer a sprung idler, and measure the tension by frequency. "
                    "When converting an existing drive, have the maker check the tension."
                ),
            ],
            findings=["high_tension", "aramid_loads"],
        ),
        Passage(
            _("Bores and bushes"),
            [
                _(
                    "A pulley takes a shaft if its taper bush is listed in that bore, or "
                    "if the shaft lies between its pilot bore and its largest bore. "
                    "Larger pulleys take larger shafts. For a pulley that is made to "
                    "order, or whose bore is not printed, the fit cannot be checked: "
                    "state the shaft when you order."
                ),
                _(
                    "Where no listed V-pulley takes the shaft, the pulley is made to order, "
                    "which costs more and takes longer. Check the shaft's diameter first: a "
                    "worn or mismeasured shaft is often a millimetre off a bore that is stocked."
                ),
            ],
            findings=["bore", "bore_unchecked", "special_bore", "no_bush"],
        ),
        Passage(
            _("Temperature, oil, water and dust"),
            [
                _(
                    "Each profile's page in the catalogue gives its temperature limits. SK and "
                    "VB belts are made for −40 to +70 °C, SUPER TX for −30 to +90 °C, OMEGA and "
                    "Strongbelt for −30 to +100 °C and DELTA Chain for −30 to +80 °C. Optibelt "
                    "makes SK and VB to order for up to +90 °C (XHR), and OMEGA for up to +140 °C."
                ),
                _(
                    "Where a handbook prints no limit, a temperature outside −20 to +60 °C is a "
                    "warning, and one above +100 °C an error. These two limits are ours."
                ),
                _(
                    "Polychloroprene belts bear occasional mineral oil and damp, but not "
                    "constant contact. The polyurethane of DELTA Chain resists oil, "
                    "grease and many chemicals better; try a sample in the medium first. "
                    "Dust wears belt and pulleys. A guard is the first remedy in every "
                    "case."
                ),
                _(
                    "Of the V-belts, SUPER TX resists oil well. SK and VB stand only splashes "
                    "of mineral oil; animal or vegetable fat and coolant shorten their life."
                ),
            ],
            findings=["temperature", "environment"],
        ),
        Passage(
            _("Static charge"),
            [
                _(
                    "A running belt can build up enough charge to spark. BLUE POWER 2 "
                    "conducts to ISO 1813, and SK, VB and SUPER TX do so if they are ordered "
                    "as tested. OMEGA HP and HL in 8M and 14M conduct to ISO 9563 and are so "
                    "marked. The other OMEGA belts and Strongbelt count as conductive only "
                    "with a test certificate to ISO 9563, which must be ordered with the belt."
                )
            ],
            findings=["antistatic"],
        ),
        Passage(
            _("A belt of another make"),
            [
                _(
                    "The standards fix a V-belt's section, but not what it carries. A belt of "
                    "another make is checked with the ratings of the catalogue's belt in that "
                    "section. Where the reserve is small, ask its maker."
                )
            ],
            findings=["other_make"],
        ),
        Passage(
            _("Minimum orders"),
            [
                _(
                    "Wedge belts and Kraftbänder in lengths that are not stocked are made "
                    "only in batches. The parts list gives the least quantity. A stocked "
                    "length nearby may fit if the centres can move."
                )
            ],
            findings=["minimum_order"],
        ),
        Passage(
            _("The belt path of a layout"),
            [
                _(
                    "List the pulleys in the order in which the belt meets them, and say "
                    "for each whether it lies inside or outside the loop. The path must "
                    "not cross itself or touch another pulley."
                ),
                _(
                    "The positions give a path length, and a belt comes in standard "
                    "lengths. Move a shaft or an idler until the two agree, and leave "
                    "travel for fitting and tensioning."
                ),
                _(
                    "To fit a belt, a shaft of a two-pulley drive moves in by y, and to "
                    "tension it out by x. A movable pulley must change the path by twice "
                    "as much. An idler that hardly bends its span cannot give that much "
                    "back: take a longer belt, or fit the belt together with a pulley. "
                    "Never force it over a flange."
                ),
            ],
            findings=["layout_invalid", "belt_length", "travel"],
        ),
    ],
)
