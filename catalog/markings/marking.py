"""What a marking says, and how that is told to the person who typed it."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from catalog.printing import plain

BELT, PULLEY, BUSH = "belt", "pulley", "bush"
TIMING, V_BELT, RIBBED = "timing", "v_belt", "ribbed"
# A sleeve is the wide ring from which a dealer cuts belts.
DOUBLE_SIDED, OPEN_ENDED, SLEEVE = "double_sided", "open_ended", "sleeve"

_NOUNS = {
    (BELT, TIMING): gettext_lazy("timing belt"),
    (BELT, V_BELT): gettext_lazy("V-belt"),
    (BELT, RIBBED): gettext_lazy("ribbed belt"),
    (PULLEY, TIMING): gettext_lazy("timing pulley"),
    (PULLEY, V_BELT): gettext_lazy("V-pulley"),
    (PULLEY, RIBBED): gettext_lazy("ribbed pulley"),
    (BUSH, ""): gettext_lazy("taper bush"),
}
_VARIANTS = {
    DOUBLE_SIDED: gettext_lazy("toothed on both sides"),
    OPEN_ENDED: gettext_lazy("open-ended"),
    SLEEVE: gettext_lazy("uncut sleeve"),
}
_NOT_MADE = {
    DOUBLE_SIDED: gettext_lazy("The catalogue has no %(name)s belts with teeth on both sides."),
    OPEN_ENDED: gettext_lazy("The catalogue has only endless belts, and none by the metre."),
    SLEEVE: gettext_lazy("The catalogue has only finished belts, and no sleeves."),
}
_NO_SECTION = gettext_lazy(
    "The catalogue does not have the section %(name)s, and none of its parts replaces it."
)
_NOT_LISTED = {
    TIMING: gettext_lazy(
        "The catalogue does not have the tooth form %(name)s, and none of its parts replaces it."
    ),
    BUSH: gettext_lazy("The catalogue has no taper bush of the size %(name)s."),
}
# What a belt's size needs beside its length.
_BREADTHS = {TIMING: "width_mm", RIBBED: "ribs"}
_LENGTHS = {
    "Ld": gettext_lazy("datum length %(size)s mm"),
    "La": gettext_lazy("outside length %(size)s mm"),
}
_BORE_TYPES = {"plain": gettext_lazy("plain bore"), "taper": gettext_lazy("for a taper bush")}


class Unreadable(ValueError):
    """The text is no marking, or contradicts itself. The message says why."""


@dataclass(frozen=True)
class Marking:
    """One reading of a text. What the text does not say is None or empty."""

    kind: str
    family: str = ""
    section: str = ""
    # The usual name of a tooth form or belt type that is not the catalogue's, such as STD.
    form: str = ""
    variant: str = ""
    # Whether the catalogue has ratings for this tooth form or section, or has this bush size.
    rated: bool = False
    # The length that the belt is rated on: pitch or datum length, or the outside length of a 5V.
    length_mm: float | None = None
    # For a V-belt, which length that is: Ld or La.
    length_basis: str = ""
    # The length as the text gave it, if it had to be converted: `1060 Li`, `B 42`.
    length_given: str = ""
    width_mm: float | None = None
    # Belts, the ribs of all bands together, or the ribs of one ribbed belt.
    count: int | None = None
    # Pieces, which differs from `count` for bands.
    quantity: int | None = None
    # True for bands, False for single belts, and the ribs of each band that is named.
    banded: bool | None = None
    ribs: tuple[int, ...] = ()
    teeth: int | None = None
    diameter_mm: float | None = None
    grooves: int | None = None
    bore_mm: float | None = None
    bore_type: str = ""
    bush: str = ""
    fabric: bool = False
    # The slugs of the products that it could be, and whether the text says whose it is.
    profiles: tuple[str, ...] = ()
    named: bool = False
    # A maker or range that the catalogue does not have, as it was typed.
    make: str = ""
    # The maker alone, also if it is one of the catalogue's; and the catalogue's series, if named.
    maker: str = ""
    series: str = ""
    # The length of a roll or a cut of an open-ended belt.
    metres: float | None = None
    # The 27 and the 2 of the pulley `27 T5/20-2`.
    overall_width_mm: float | None = None
    flanges: int | None = None

    @property
    def size(self) -> tuple[object, ...]:
        """What two markings of interchangeable parts have in common."""
        if self.kind == BUSH:
            return self.kind, self.bush, self.bore_mm
        own = (self.length_mm,) if self.kind == BELT else (self.teeth, self.diameter_mm)
        return self.kind, self.section, self.variant, *own, self.width_mm, self.grooves

    @property
    def sized(self) -> bool:
        """Whether it says more than a section."""
        return bool(self.length_mm or self.teeth or self.diameter_mm or self.kind == BUSH)

    @property
    def by_the_metre(self) -> bool:
        return self.variant == OPEN_ENDED

    @property
    def complete(self) -> bool:
        """Whether it gives all the figures by which such a part is ordered."""
        if self.kind == PULLEY:
            return self.sized and bool(self.width_mm or self.grooves or self.overall_width_mm)
        breadth = _BREADTHS.get(self.family)
        return (self.sized or self.by_the_metre) and bool(not breadth or getattr(self, breadth))

    @property
    def type_name(self) -> str:
        """`8M`, or with the name that people know: `S8M (STD)`."""
        name = self.bush if self.kind == BUSH else self.section
        return f"{name} ({self.form})" if self.form and self.form not in name else name

    @property
    def description(self) -> str:
        """`timing belt 5M, 900 mm long, 180 teeth, 15 mm wide`"""
        noun = _("Kraftband") if self.banded else _NOUNS.get((self.kind, self.family), _("belt"))
        pieces = f"{self.quantity} × " if (self.quantity or 1) > 1 else ""
        facts = [f"{pieces}{noun} {self.type_name}".strip(), *self._facts()]
        return ", ".join(str(fact) for fact in facts if fact)

    def _facts(self) -> list[object]:
        def mm(message: str, value: float | None) -> str:
            return message % {"size": plain(value, 3)} if value else ""

        length = mm(str(_LENGTHS.get(self.length_basis) or _("%(size)s mm long")), self.length_mm)
        wide = _("%(size)s mm wide") if self.kind == BELT else _("for belts %(size)s mm wide")
        ribs = " + ".join(str(one) for one in dict.fromkeys(self.ribs))
        grooves = ngettext("%(count)s groove", "%(count)s grooves", self.grooves or 0)
        bush = _("for the taper bush %(size)s") % {"size": self.bush}
        return [
            _VARIANTS.get(self.variant),
            mm(_("%(size)s m long"), self.metres),
            f"{length} ({self.length_given})" if self.length_given else length,
            self.teeth and _("%(count)s teeth") % {"count": self.teeth},
            mm(wide, self.width_mm),
            mm(_("%(size)s mm wide overall"), self.overall_width_mm),
            ribs and _("%(count)s ribs") % {"count": ribs},
            mm(_("%(size)s mm in diameter"), self.diameter_mm),
            self.grooves and grooves % {"count": self.grooves},
            self.kind == PULLEY and (bush if self.bush else _BORE_TYPES.get(self.bore_type)),
            mm(_("bore %(size)s mm"), self.bore_mm),
            self.make and _("make %(name)s") % {"name": self.make},
        ]

    @property
    def refusal(self) -> str:
        """Why the catalogue has nothing for it; empty if it is rated."""
        if self.rated:
            return ""
        message = _NOT_LISTED.get(self.family or self.kind, _NO_SECTION)
        message = _NOT_MADE.get(self.variant, message)
        return message % {"name": self.type_name}


@dataclass(frozen=True)
class Reading:
    """The likeliest reading of a text, the others, and the words that played no part."""

    marking: Marking | None = None
    alternatives: tuple[Marking, ...] = ()
    ignored: tuple[str, ...] = ()
    # Why there is no marking.
    problem: str = ""
    # Those of the ignored words and numbers that were not understood. They may say what the
    # thing really is, as in `Kettenrad Z 40`, so such a text stands for no part.
    unknown: tuple[str, ...] = ()

    @property
    def markings(self) -> tuple[Marking, ...]:
        return (self.marking, *self.alternatives) if self.marking else ()

    @property
    def read_as(self) -> str:
        if not self.marking:
            return self.problem
        return _("Read as: %(marking)s.") % {"marking": self.marking.description}

    @property
    def ignored_note(self) -> str:
        quoted = _quoted(self.ignored)
        return quoted and _("Ignored: %(words)s.") % {"words": quoted}

    @property
    def doubt(self) -> str:
        """Why no part is chosen for it; empty if all was understood."""
        message = _("With %(words)s it may be something else, so no part is chosen.")
        return message % {"words": _quoted(self.unknown)} if self.unknown else ""

    @property
    def question(self) -> str:
        others = "; ".join(one.description for one in self.alternatives)
        return others and _("Or is it: %(markings)s?") % {"markings": others}

    @property
    def message(self) -> str:
        refusal = self.marking.refusal if self.marking else ""
        return " ".join(filter(None, [self.read_as, self.ignored_note, refusal, self.question]))


def _quoted(words: tuple[str, ...]) -> str:
    return ", ".join(_("“%(text)s”") % {"text": word} for word in words)
