"""Load classes, symbols and standards."""

from django.utils.translation import gettext_lazy as _

from catalog.help.content import Passage, Section, Table

LOAD_CLASSES = Section(
    "load-classes",
    _("Load classes and service factors"),
    [
        Passage(
            _("Which class a machine is in"),
            [
                _(
                    "The class says how hard and how often the driven machine jolts the "
                    "belt. The timing belt and wedge belt handbooks place some machines "
                    "differently. A star marks a class that is our own choice."
                )
            ],
            table=Table(
                [_("Load class"), _("Timing belts"), _("Wedge belts")],
                [
                    [
                        _("Light: smooth running"),
                        _("Instruments, office machines, belt conveyors for light goods"),
                        _(
                            "Instruments*, office machines*, belt conveyors for light goods, "
                            "centrifugal compressors, fans and centrifugal pumps up to 7.5 kW"
                        ),
                    ],
                    [
                        _("Medium: slight shocks at times"),
                        _(
                            "Belt conveyors for heavy goods, mixers, printing, packaging, "
                            "kitchen, textile and paper machines, fans*, centrifugal pumps* and "
                            "compressors*, generators*"
                        ),
                        _(
                            "Belt conveyors for heavy goods, larger fans and centrifugal pumps, "
                            "generators, machine tools, presses, vibrating screens, printing, "
                            "packaging* and kitchen* machines"
                        ),
                    ],
                    [
                        _("Heavy: strong shocks at times"),
                        _(
                            "Machine tools, woodworking machines, screw and bucket conveyors, "
                            "eccentric drives, presses*, vibrating screens*"
                        ),
                        _(
                            "Textile, paper and woodworking machines, screw and bucket conveyors, "
                            "piston pumps and compressors, eccentric drives*"
                        ),
                    ],
                    [
                        _("Very heavy: constant strong shocks"),
                        _(
                            "Mills, calenders, hoists, extruders, piston pumps and compressors, "
                            "crushers*"
                        ),
                        _("Mills, calenders, hoists, mixers, crushers, extruders*"),
                    ],
                ],
            ),
        ),
        Passage(
            _("The factor for timing belts"),
            [
                _(
                    "The service factor is c_2 = c_0 + c_3 + c_6. The table gives c_0. "
                    "Electric motors, fast turbines and engines with many cylinders run "
                    "uniformly; hydraulic motors, slow turbines and engines with few "
                    "cylinders do not."
                ),
                _(
                    "A drive that steps the speed up adds c_3, from 0.1 at a ratio below "
                    "0.8 to 0.4 at 0.27 and below. c_6 adds 0.2 for an idler and 0.2 from "
                    "16 hours a day, and takes off 0.2 for occasional use. With frequent "
                    "starts, and always for DELTA Chain, c_2 is at least the ratio of "
                    "starting or braking torque to nominal torque."
                ),
            ],
            table=Table(
                [
                    _("Load class"),
                    _("Uniform, up to 16 h"),
                    _("over 16 h"),
                    _("Non-uniform, up to 16 h"),
                    _("over 16 h"),
                ],
                [
                    [_("Light"), "1.3", "1.4", "1.4", "1.5"],
                    [_("Medium"), "1.6", "1.7", "1.8", "1.9"],
                    [_("Heavy"), "1.8", "1.9", "2.0", "2.1"],
                    [_("Very heavy"), "2.0", "2.1", "2.2", "2.3"],
                ],
            ),
            source="optibelt OMEGA, Table 1, Table 2, Table 3",
        ),
        Passage(
            _("The factor for wedge belts"),
            [
                _(
                    "Each cell gives c_2 for up to 10 hours a day, up to 16, and more. A "
                    "start is hard above 1.8 times the nominal torque; c_2 is then also "
                    "at least that ratio divided by 1.5."
                )
            ],
            table=Table(
                [_("Load class"), _("Uniform driver"), _("Non-uniform driver or hard start")],
                [
                    [_("Light"), "1.1 / 1.1 / 1.2", "1.1 / 1.2 / 1.3"],
                    [_("Medium"), "1.1 / 1.2 / 1.3", "1.2 / 1.3 / 1.4"],
                    [_("Heavy"), "1.2 / 1.3 / 1.4", "1.4 / 1.5 / 1.6"],
                    [_("Very heavy"), "1.3 / 1.4 / 1.5", "1.5 / 1.6 / 1.8"],
                ],
            ),
            source="Optibelt Technisches Handbuch Keilriemen (414227/0501)",
        ),
        Passage(
            _("A factor of your own"),
            [
                _(
                    "A service factor that you enter replaces the whole calculation "
                    "above. If it is lower than the tables give, the belt may not reach "
                    "its usual life, and the design says so."
                )
            ],
            findings=["low_service_factor"],
        ),
    ],
)

SYMBOLS = Section(
    "symbols",
    _("Symbols"),
    [
        Passage(
            _("In the calculation and on the design sheet"),
            [
                _(
                    "The index 1 stands for the driver, 2 for the driven pulley, k for "
                    "the small pulley and g for the large one."
                )
            ],
            table=Table(
                [_("Symbol"), _("Meaning"), _("Unit")],
                [
                    ["a", _("Centre distance"), "mm"],
                    ["b", _("Belt width"), "mm"],
                    ["β", _("Wrap on the small pulley"), "°"],
                    ["c_0", _("Basic load factor"), ""],
                    ["c_1", _("Factor for teeth in mesh; for wedge belts, for wrap"), ""],
                    ["c_2", _("Service factor"), ""],
                    ["c_3", _("Addition for stepping up; for wedge belts, the length factor"), ""],
                    ["c_4", _("Factor for the idlers of a wedge belt"), ""],
                    ["c_6", _("Addition for fatigue"), ""],
                    ["c_7", _("Length factor of a timing belt"), ""],
                    ["d_a", _("Outside diameter"), "mm"],
                    ["d_w, d_d", _("Pitch diameter; datum diameter of a V-pulley"), "mm"],
                    ["E_a", _("Deflection of the span under the test force"), "mm"],
                    ["F", _("Test force"), "N"],
                    ["F_U", _("Circumferential force"), "N"],
                    ["f", _("Natural frequency of the span"), "Hz"],
                    ["i", _("Ratio of driver speed to driven speed"), ""],
                    ["L", _("Span length"), "mm"],
                    ["L_w, L_d, L_a", _("Pitch, datum and outside length of the belt"), "mm"],
                    ["M", _("Torque"), "Nm"],
                    ["n", _("Speed"), "min⁻¹"],
                    ["P", _("Power of the driver"), "kW"],
                    ["P_B", _("Design power"), "kW"],
                    ["P_N", _("Power from the rating table"), "kW"],
                    ["P_Ü", _("Rated power of the chosen belt"), "kW"],
                    ["S_a", _("Shaft load at rest"), "N"],
                    ["T", _("Tension of a span at rest"), "N"],
                    ["t", _("Tooth pitch"), "mm"],
                    ["v", _("Belt speed"), "m/s"],
                    ["x", _("Travel for tensioning"), "mm"],
                    ["y", _("Travel for fitting"), "mm"],
                    ["z", _("Teeth; for wedge belts, the number of belts or ribs"), ""],
                    ["z_e", _("Teeth in mesh"), ""],
                ],
            ),
        )
    ],
)

STANDARDS = Section(
    "standards",
    _("Standards"),
    [
        Passage(
            _("Those that bear on these ranges"),
            [
                _(
                    "As the handbooks cite them. Check that an edition is current before "
                    "you quote it."
                )
            ],
            table=Table(
                [_("Standard"), _("Subject")],
                [
                    [
                        "ISO 13050, RMA/ARPM IP-27",
                        _("Timing belts with curved teeth, and their pulleys"),
                    ],
                    ["ISO 5288, ISO 1081", _("Terms for timing belts and for V-belts")],
                    ["ISO 9563, ISO 1813", _("Conductivity of timing belts and of V-belts")],
                    [
                        "DIN 7753, ISO 4184, RMA/ARPM IP-22",
                        _("Wedge belts: sections, lengths and calculation"),
                    ],
                    ["ISO 5292", _("Power ratings of industrial V-belt drives")],
                    ["DIN 2211, ISO 4183", _("Pulleys for wedge belts")],
                    ["ISO 5290, ISO 8419", _("Grooves and lengths for Kraftbänder")],
                    ["ISO 254", _("Quality, finish and balance of pulleys")],
                    ["ISO 155", _("Travel for adjusting the centres")],
                    ["DIN 6885-1", _("Keyways, as in taper bushes")],
                    ["DIN 7716, ISO 2230", _("Storing rubber products")],
                ],
            ),
            source="optibelt DELTA Chain, section 7.1",
        )
    ],
)
