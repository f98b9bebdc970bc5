"""What is peculiar to inch, polyurethane, ribbed and double-sided belts, and whose ratings hold."""

from django.utils.translation import gettext_lazy as _

from catalog.help.content import Passage, Section, Table

BELTS = Section(
    "belts",
    _("Kinds of belt and their ratings"),
    [
        Passage(
            _("Borrowed and maker-neutral ratings"),
            [
                _(
                    "We have no rating tables for RED POWER 3 and SUPER X-POWER, and rate them as "
                    "their predecessors SK and SUPER TX. The maker claims up to 50 percent more "
                    "for the first and 15 percent for the second, so the result is on the safe "
                    "side. The maker's own calculation may need fewer belts."
                ),
                _(
                    "Ribbed belts are rated by JB/T 5983-1992, a maker-neutral standard that a "
                    "newer edition has replaced. Each value is the lower of its table and the "
                    "formula of ANSI/RMA IP-26. Have the belt's maker confirm a drive with little "
                    "reserve. PH and PK belts are not rated."
                ),
            ],
            findings=["borrowed_rating", "neutral_rating"],
        ),
        Passage(
            _("Inch timing belts"),
            [
                _(
                    "510 H 150 is an H belt, 51.0 inches long and 1.50 inches wide. MXL counts "
                    "its length in hundredths of an inch. A pulley is named by its teeth in the "
                    "same way: 24 H 150. We put ZRS in front where that could be read as a belt."
                ),
                _(
                    "A small pulley at high speed shortens the belt's life. The table gives the "
                    "fewest teeth for a full life. A dash, or a speed from 4800 min⁻¹ up, means "
                    "that the standard does not cover the drive: ask the maker."
                ),
            ],
            table=Table(
                [_("Speed below, min⁻¹"), "MXL", "XL", "L", "H", "XH", "XXH"],
                [
                    ["900", "10", "10", "12", "14", "22", "22"],
                    ["1200", "12", "10", "12", "16", "24", "24"],
                    ["1800", "14", "12", "14", "18", "26", "26"],
                    ["3600", "16", "12", "16", "20", "30", "–"],
                    ["4800", "18", "15", "18", "22", "–", "–"],
                ],
            ),
            source="GB/T 11362",
            findings=["short_life"],
        ),
        Passage(
            _("T and AT timing belts"),
            [
                _(
                    "32 T10/1250 is 32 mm wide and 1250 mm long, with a pitch of 10 mm. Its "
                    "rating is the force that one tooth takes, times the teeth in mesh and the "
                    "width, and at most what the cords take. These figures hold for endless "
                    "belts only: open-ended and welded belts carry less, and are not rated."
                ),
                _(
                    "If you give a starting torque, the belt must also take it from standstill, "
                    "with no service factor. A wider belt, a larger pulley or a soft start helps. "
                    "The makers' catalogue has no service factor and no tension rule, so we use "
                    "those of OMEGA."
                ),
                _(
                    "An idler on the back bends the steel cords both ways. The pulleys then need "
                    "more teeth; each profile's page in the catalogue says how many."
                ),
            ],
            source="Mulco Power transmission technology, pp. 38–43",
            findings=["start_torque", "back_bending"],
        ),
        Passage(
            _("Ribbed belts"),
            [
                _(
                    "10 PL 2362 has 10 ribs of the section PL and an effective length of 2362 mm. "
                    "Pulleys are named by their effective diameter, over the tips of the ribs. "
                    "The cords run above it, so ratio and belt speed follow from slightly larger "
                    "diameters. The tension is that of the whole belt."
                ),
                _(
                    "Each cell gives the service factor for up to 6 hours a day, up to 16, and "
                    "more. An idler adds 0.1. The small pulley should have 120° of wrap or more."
                ),
            ],
            table=Table(
                [_("Load class"), _("Uniform driver"), _("Non-uniform driver or hard start")],
                [
                    [_("Light"), "1.0 / 1.1 / 1.2", "1.1 / 1.2 / 1.3"],
                    [_("Medium"), "1.1 / 1.2 / 1.3", "1.2 / 1.3 / 1.4"],
                    [_("Heavy"), "1.2 / 1.3 / 1.4", "1.4 / 1.5 / 1.6"],
                    [_("Very heavy"), "1.3 / 1.4 / 1.5", "1.6 / 1.6 / 1.8"],
                ],
            ),
            source="JB/T 5983-1992",
            findings=["small_wrap"],
        ),
        Passage(
            _("Double-sided timing belts"),
            [
                _(
                    "A toothed pulley on the back of the belt needs teeth on both faces: D5M, "
                    "D8M, D14M, DXL, DL or DH. Such a belt takes the ratings of the single-sided "
                    "one, and the power of both faces together must stay within them. A search "
                    "never proposes these belts. Choose one in the layout editor."
                )
            ],
            findings=["double_sided"],
        ),
    ],
)
