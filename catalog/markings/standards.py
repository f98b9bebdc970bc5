"""Sections and tooth forms by the names that standards and makers give them."""

from dataclasses import dataclass, field

from catalog.markings.products import SectionRange
from catalog.markings.text import word

# Top widths in mm after DIN 2215 and ISO 4184, by which these belts are also ordered.
CLASSICAL = {"Y": 6, "Z": 10, "A": 13, "B": 17, "C": 22, "D": 32, "E": 40}
COGGED = {f"{name}X": CLASSICAL[name] for name in "ZABC"}
WEDGE = {"SPZ": 9.7, "SPA": 12.7, "SPB": 16.3, "SPC": 22}
# Width by height in mm, with the roundings under which they are sold. Any other pair is the
# section of a variable-speed belt.
CROSS_SECTIONS: dict[str, list[tuple[float, float]]] = {
    "Y": [(6, 4)], "Z": [(10, 6)], "A": [(13, 8), (12.7, 8)], "B": [(17, 11), (17, 10)],
    "C": [(22, 14), (22, 13)], "D": [(32, 20), (32, 19)], "E": [(40, 25), (38, 23), (38, 25)],
    "SPZ": [(9.7, 8), (10, 8), (9.5, 8)], "SPA": [(12.7, 10), (13, 10), (12.5, 10)],
    "SPB": [(16.3, 13), (16, 13), (17, 13), (17, 14), (16, 14)], "SPC": [(22, 18)],
    "3V": [(9, 8), (10, 8), (9.5, 8)], "5V": [(15, 13), (16, 13), (17, 13)], "8V": [(25, 23)],
    "5": [(5, 3)], "8": [(8, 5)], "20": [(20, 12.5)], "25": [(25, 16)],
}  # fmt: skip
# Their number is the outside length in tenths of an inch.
NARROW = ("3V", "5V", "8V", "3VX", "5VX", "8VX")
HEXAGONAL = ("AA", "BB", "CC", "HAA", "HBB", "HCC")
LIGHT_DUTY = ("2L", "3L", "4L", "5L")
INCH_PITCHES_MM = {"MXL": 2.032, "XXL": 3.175, "XL": 5.08, "XH": 22.225, "XXH": 31.75}
INCH_PITCHES_MM |= {"L": 9.525, "H": 12.7}
# The metric names of the narrow sections. N is a single belt, J a band.
METRIC = {
    f"{width}{kind}{cogs}": f"{name}{cogs}"
    for width, name in ((9, "3V"), (15, "5V"), (25, "8V"))
    for kind in "NJ"
    for cogs in ("", "X")
}
OTHER_NAMES = {f"{name}X": f"XP{name[-1]}" for name in WEDGE}
OTHER_NAMES |= {f"XP{name[-1]}": f"XP{name[-1]}" for name in WEDGE}
OTHER_NAMES |= {name: name for name in (*WEDGE, *NARROW)}

PITCH = r"(?P<pitch>14|20|[2358])"
START, END = r"(?<![A-Z0-9])", r"(?![A-Z])"
_GENERATION = r"(?:[234](?![0-9]))?"
# Pattern, section with {} for the pitch, and the name of the tooth form.
TOOTH_FORMS = [
    (r"(?<![A-Z])(?P<double>D[AB]?)?S ?(?P<pitch>14|4[.,]5|[2358])M(?![A-WYZ])", "S{}M", "STD"),
    (rf"(?<![A-Z])ST[DS]{PITCH}M{END}", "S{}M", "STD"),
    (rf"(?<![A-Z])(?:RPP|RPC|SLV|GLD|PLT|PTH)[ -]?{PITCH}M?(?![0-9A-Z])", "RPP{}", "RPP"),
    (rf"(?<![A-Z])(?:C|CTD ?C?){PITCH}M{END}", "C{}M", "CTD"),
    (rf"(?<![0-9]){PITCH} ?(?:M ?GT|GT|MR){_GENERATION}[CE]?{END}", "{}MGT", "GT"),
    (rf"(?<![0-9]){PITCH}(?:GTR){END}", "{}GTR", ""),
    (rf"(?<![A-Z])G(?P<pitch>14|8)M{END}", "{}GTR", ""),
    (rf"(?<![0-9]){PITCH}YU{END}", "{}YU", ""),
    (r"(?<![A-Z])(?P<double>D)?AT ?(?P<pitch>10|20|[35])(?![0-9])", "AT{}", ""),
    (r"(?<![A-Z])(?P<double>D)?T(?P<pitch>2[.,]5|10|20|[25])(?![0-9])", "T{}", ""),
    (rf"(?<![A-Z])(?P<double>D[ABH]?){PITCH}M{END}", "{}M", ""),
]
# Words that make an 8M, say, another tooth form.
MODIFIERS = [
    (word("STD|STS|STPD|SUPER[ -]?TORQUE"), "S{}M", "STD"),
    (word("RPP|RPC|HPPD|ISORAN|SILVER|GOLD|PLATINUM|SLV|GLD|PLT|PANTHER|PTH"), "RPP{}", "RPP"),
    (word(rf"POLY[ -]?CHAIN|PCC?|PCGT{_GENERATION}|CARBON"), "{}MGT", "Poly Chain"),
    # The sprockets of that range: 8M-36S-21.
    (r"-(?=[0-9]{2,3}S-[0-9])", "{}MGT", "Poly Chain"),
    (word("CTD|SYNCHRO[ -]?CHAIN"), "C{}M", "CTD"),
    (rf"(?<![A-Z])M?GT(?:[ -]?[234](?![0-9M])|X)?{END}", "{}MGT", "GT"),
    (word("FALCON|GTR"), "{}GTR", ""),
]


@dataclass(frozen=True)
class Section:
    """A section, and the place where the text names it."""

    name: str
    family: str
    start: int
    end: int
    pitch_mm: float | None = None
    form: str = ""
    variant: str = ""
    banded: bool | None = None
    # Whether a length without a unit is in mm even for a narrow section, as after 15N.
    metric: bool = False
    # Read it as `listed`. It says nothing about inventory.
    stock: SectionRange = field(default_factory=SectionRange)
    # Another spelling of the whole text, if that is a reading too.
    also: str = ""

    @property
    def listed(self) -> SectionRange:
        """What the catalogue lists in this section."""
        return self.stock

    @property
    def tooth_form(self) -> str:
        """Without the D of a double-sided belt."""
        return self.name.removeprefix("D")

    @property
    def top_width_mm(self) -> float | None:
        return (CLASSICAL | COGGED | WEDGE).get(self.name) or self.listed.figure("top_width_mm")

    @property
    def classical(self) -> bool:
        return self.name in CLASSICAL | COGGED or self.name in HEXAGONAL
