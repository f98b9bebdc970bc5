"""The numbers of a timing belt or pulley: which is the length, the teeth and the width."""

import re
from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext as _

from catalog import parts
from catalog.markings import clues as words
from catalog.markings import inch_codes, timing_sections
from catalog.markings.family import CERTAIN, SHORT, SPELLED_OUT, Family
from catalog.markings.likelihood import LISTED, POSSIBLE, USUAL, Candidate, likeliest, unreadable
from catalog.markings.marking import BELT, OPEN_ENDED, PULLEY, SLEEVE, TIMING, Marking, Unreadable
from catalog.markings.products import Known, Product
from catalog.markings.standards import INCH_PITCHES_MM, Section
from catalog.markings.text import Figure, Text, word
from catalog.markings.v_sections import polyflex
from catalog.models import BeltLength
from catalog.printing import plain

WIDEST_MM, LONGEST_MM = 500, 100_000
_WIDEST_SLEEVE_MM = 1200
# A count of teeth that fits both is a pulley's up to here, and a belt's above.
MOSTLY_PULLEYS = 72

_MM = "(?: ?MM)?"
_LENGTH = "(?:WIRK|RIEMEN)?LAE?NGE|(?:PITCH )?LENGTH|L[WPD]?"
_WIDTH = "(?:RIEMEN)?BREITE|WIDTH|BR|[BW]"
_TEETH = "ZAE?HNE(?:ZAHL|N)?|TEETH|TOOTH|[ZT]"


def read(text: Text, section: Section, names: words.Brands, known: Known) -> list[Marking]:
    words.set_aside_date(text, others=2)
    sizes = _Sizes(text, section)
    with text.only_for(PULLEY):
        bore_mm = words.take_bore(text) or text.take_number(f"⌀ ?#{_MM}")
        bush = words.take_bush(text, section, known, others=2)
    # P36-8M-30, 36-8M-30F, and the 36S of a sprocket.
    marks = text.take_all(r"(?<![A-Z])P(?=[ -]?[0-9]{2,3}(?![0-9]))")
    if not text.find("[0-9]{4}"):
        marks += text.take_all(r"(?<=[0-9]{2})S(?![A-Z])")
        if len(re.findall("[0-9]+", text.rest)) > 2:
            # The style of a pulley, as in `24-5M-15 6F`.
            for style in text.find_all(r"(?<= )[0-9]{1,2}W?F(?![A-Z0-9])"):
                marks.append(style)
                text.set_aside(*style.span())
        marks += text.take_all(r"(?:(?<=[0-9])|(?<=[0-9][ -]))F(?![A-Z0-9])")
    flanges = None
    if timing_sections.is_polyurethane(section):
        with text.only_for(PULLEY):
            # The number of flanges, in `27 T5/20-2`.
            if flanged := text.take(r"(?:(?<=[/ ][0-9]{2})|(?<=/[0-9]{3}))-([02])(?![0-9.,])"):
                marks.append(flanged)
                flanges = int(flanged[1])
    quantity = words.take_quantity(text)
    clues = words.take_clues(text, section, names, known)
    kind = clues.kind or (PULLEY if marks or bore_mm or bush else "")
    sizes.variant = clues.variant
    quantity = sizes.take_figures(text, kind, quantity)

    base = Marking(BELT, TIMING, section.name, section.form, quantity=quantity)
    belt = replace(base, variant=clues.variant, count=quantity)
    pulley = replace(base, kind=PULLEY, bore_mm=bore_mm, bush=bush, flanges=flanges)
    pulley = replace(pulley, bore_type="taper" if bush else clues.bore_type)
    if not (sizes.free or sizes.length_mm or sizes.teeth):
        return [replace(pulley if kind == PULLEY else belt, width_mm=sizes.width_mm)]
    candidates = sizes.belts(belt, sure=kind == BELT)
    candidates += [] if clues.variant else sizes.pulleys(pulley)
    if sizes.teeth and sizes.teeth <= MOSTLY_PULLEYS:
        candidates.sort(key=lambda one: one.marking.kind != PULLEY)
    found = likeliest(candidates, kind)
    return found + _as_polyflex(text, section, found[0])


def _as_polyflex(text: Text, section: Section, marking: Marking) -> list[Marking]:
    """`5M280`, with no width and no other word, is also how that V-belt is marked."""
    if marking.kind != BELT or not re.fullmatch("(?:GATES )?[35]M[0-9]{3,4}", text.whole):
        return []
    other = polyflex(section)
    return [Marking(BELT, other.family, other.name, other.form, length_mm=marking.length_mm)]


class _Sizes:
    """The numbers with a label, and in `free` those that have none."""

    def __init__(self, text: Text, section: Section) -> None:
        self.section, self.listed = section, section.listed
        self.pitch_mm = pitch_mm = section.pitch_mm or 1
        self.in_inches = section.tooth_form in INCH_PITCHES_MM
        self.free: list[Figure] = []
        self.variant = ""
        label = word("TEILUNG|PITCH(?! LENGTH)")
        text.take(rf"{label}[ :=]{{0,3}}{pitch_mm:g}(?![0-9]){_MM}")
        text.take(rf"(?<![0-9.,]){pitch_mm:g}{_MM}[ -]?{label}")
        text.take(label)

        def bound(label: str, unit: str = "") -> float | None:
            return text.take_number(rf"{word(label)} ?[:=] ?#{unit}")

        length_mm, width_mm, teeth = bound(_LENGTH, _MM), bound(_WIDTH, _MM), bound(_TEETH)
        few = "(?![0-9]{4})#"
        teeth = teeth or text.take_number(
            rf"{few}{word('[ZT]')}",
            r"(?<![A-Z0-9])[ZT]#",
            # `B80MXL`, and `89.6-MXL-025 B112`.
            *(["(?<![A-Z0-9])B#"] if section.name in ("MXL", "XXL") else []),
            rf"{few}[ -]?{word(_TEETH)}",
            rf"{word(_TEETH)} #",
        )
        self.length_mm = length_mm or text.take_number(
            rf"#{_MM} ?{word('LANG|LONG(?! LENGTH)|L[WPD]')}", rf"{word(_LENGTH)}[ .]?#{_MM}"
        )
        self.width_mm = width_mm or text.take_number(
            rf"#{_MM} ?{word('BREIT|WIDE')}",
            rf"{word(_WIDTH)}[ .]{{0,2}}#{_MM}",
            rf"#{_MM} ?{word(_WIDTH)}",
        )
        if teeth and teeth % 1:
            raise unreadable()
        self.teeth = int(teeth) if teeth else None

    def take_figures(self, text: Text, kind: str, quantity: int | None) -> int | None:
        """Returns the quantity, which one of them may be."""
        room = 2 - bool(self.width_mm) - bool(self.length_mm)
        figures = text.figures(self.section.start, room - bool(self.teeth))
        figures = [
            replace(figure, value=round(figure.value * 25.4, 2)) if figure.in_inches else figure
            for figure in figures
        ]
        text.use(repeated := [one for one in figures if self._repeats(one, figures)])
        figures = [one for one in figures if one not in repeated]
        needed = room - bool(self.teeth) - (self.variant == OPEN_ENDED)
        if not quantity and len(figures) > max(needed, 0):
            first, last = figures[0], figures[-1]
            times = [first] if first.trail[:1] == "X" and first.start < self.section.start else []
            times += [last] if "X" in (last.lead, last.trail[:1]) and len(figures) > room else []
            most = 1000 if len(figures) > room else 100
            if counted := [one for one in times if one.value in range(1, most)]:
                text.use(counted[:1])
                figures.remove(counted[0])
                quantity = int(counted[0].value)
        if len(figures) > room:
            figures = self._joined(text, figures)
        if len(figures) > room or not all(one.value for one in figures):
            raise unreadable()
        text.use(figures)
        self.free = figures
        self._settle(kind)
        return quantity

    def _repeats(self, figure: Figure, figures: list[Figure]) -> bool:
        """The teeth, or a length, given twice. A width may equal a pulley's teeth."""
        earlier = [one.value for one in figures if one.start < figure.start]
        if len(figures) > 2 and figure.value in earlier:
            return True
        if len(figures) > 2 and (figure.in_inches or figure.trail == "MM") and figure != figures[0]:
            # In the other unit: `1200-8M-30 (47.24")`, `390 H 100 (990.6 mm)`.
            sizes = [self._length_mm(one) for one in figures if one.start < figure.start]
            sizes += [self._width_mm(one) for one in figures if one.start < figure.start]
            return any(abs(size - figure.value) <= max(0.002 * size, 0.5) for size in sizes)
        return figure.value == self.length_mm or (len(figures) > 1 and figure.value == self.teeth)

    def _joined(self, text: Text, figures: list[Figure]) -> list[Figure]:
        """Of too many numbers, the two that hang on the section without a space."""
        start, end = self.section.start, self.section.end
        joined = [
            one
            for one in figures
            if " " not in text.whole[min(one.start, start) : max(one.end, end)]
        ]
        return joined if len(joined) == 2 else figures

    def _settle(self, kind: str) -> None:
        """Leaves in `free` a size, or a size and a width in either order."""
        values = sorted(one.value for one in self.free)
        if self.variant == OPEN_ENDED and len(values) == 1 and not self.width_mm:
            self.width_mm = self._width_mm(self.free.pop())
            return
        if self.in_inches and self.teeth and not self.length_mm and self.free:
            if len(values) > 1 or self.free[0].start < self.section.start or self.width_mm:
                lengths = self._lengths_mm(self.free.pop(0))
                made_mm = self.teeth * self.pitch_mm
                self.length_mm = min(lengths, key=lambda length: abs(length - made_mm))
                values = [figure.value for figure in self.free]
        elif self.teeth and not self.length_mm and values:
            whole = abs(values[-1] - self.teeth * self.pitch_mm) < 1
            narrow = values[-1] <= max(self.listed.widths, default=170) and not self.width_mm
            if len(values) > 1 or (whole and values[-1] not in self.listed.widths) or not narrow:
                self.length_mm = values.pop()
        if self.teeth and self.length_mm and abs(self.length_mm / self.pitch_mm - self.teeth) > 0.5:
            message = _("%(teeth)s teeth make %(made)s mm, but the marking says %(length)s mm.")
            made, length = plain(self.teeth * self.pitch_mm, 2), plain(self.length_mm, 2)
            raise Unreadable(message % {"teeth": self.teeth, "made": made, "length": length})
        after = len(values) == 1 and self.free[0].start > self.section.start
        in_mm = after and self.free[0].trail == "MM" and values[0] < 20 * self.pitch_mm
        is_width = after and kind != PULLEY and values[0] in self.listed.widths
        is_width |= after and self.in_inches and self.free[0].digits.startswith("0")
        if self.teeth or self.length_mm or ((is_width or in_mm) and not self.width_mm):
            if values and not self.width_mm:
                self.width_mm = self._width_mm(next(x for x in self.free if x.value == values[0]))
            self.free = []

    def _lengths_mm(self, figure: Figure) -> list[float]:
        if not self.in_inches or figure.in_inches or figure.trail == "MM":
            return [figure.value]
        return inch_codes.lengths_mm(figure, self.section)

    def _length_mm(self, figure: Figure) -> float:
        return self._lengths_mm(figure)[0]

    def _width_mm(self, figure: Figure) -> float:
        """Hundredths of an inch on an inch belt, and tenths of a mm in `300 S8M 1200`."""
        if self.in_inches:
            return _listed(inch_codes.width_mm(figure, self.section), self.listed.widths)
        leads = figure.start < self.section.start and figure.value % 10 == 0
        tenths = self.section.form == "STD" and leads and figure.value >= 40
        return figure.value / 10 if tenths else figure.value

    def belts(self, base: Marking, sure: bool) -> list[Candidate]:
        if not self.free:
            length_mm = self.length_mm or round((self.teeth or 0) * self.pitch_mm, 2)
            return self._belt(base, length_mm, self.width_mm)
        # The order differs between makers, but a belt is always longer than it is wide.
        *narrow, long = sorted(self.free, key=lambda one: one.value)
        if narrow and self.in_inches:
            long, *narrow = self.free
        elif narrow and self.variant == SLEEVE and self.free[0].start < self.section.start:
            long, *narrow = (
                self.free if self.free[0].value % self.pitch_mm == 0 else [long, *narrow]
            )
        width_mm = self._width_mm(narrow[0]) if narrow else self.width_mm
        found = [one for mm in self._lengths_mm(long) for one in self._belt(base, mm, width_mm)]
        if sure and not any(one.likelihood >= USUAL for one in found) and long.value % 1 == 0:
            # `Zahnriemen 150-8M-30`: no such length, so perhaps its teeth.
            by_teeth = self._belt(base, long.value * self.pitch_mm, width_mm)
            if by_teeth and by_teeth[0].likelihood == LISTED and long.value < 300:
                return [one._replace(likelihood=USUAL) for one in by_teeth + found]
        return found

    def _belt(self, base: Marking, length_mm: float, width_mm: float | None) -> list[Candidate]:
        widest_mm = _WIDEST_SLEEVE_MM if self.variant == SLEEVE else WIDEST_MM
        if not 20 <= length_mm <= LONGEST_MM or (width_mm or 0) > widest_mm:
            return []
        if self.variant == OPEN_ENDED:
            cut = replace(base, metres=length_mm / 1000, width_mm=width_mm, teeth=self.teeth)
            return [Candidate(USUAL, cut)]
        length_mm = _listed(length_mm, self.listed.lengths)
        teeth = length_mm / self.pitch_mm
        whole = abs(teeth - round(teeth)) < 0.02
        likelihood = 0
        if length_mm in self.listed.lengths:
            likelihood = LISTED
        elif length_mm >= 0.8 * (self.listed.shortest_mm or 30 * self.pitch_mm):
            likelihood = USUAL if whole else POSSIBLE
        marking = replace(base, length_mm=length_mm, width_mm=width_mm)
        return [Candidate(likelihood, replace(marking, teeth=round(teeth) if whole else None))]

    def pulleys(self, base: Marking) -> list[Candidate]:
        if self.length_mm:
            return []
        if not self.free:
            return self._pulley(base, self.teeth or 0, self.width_mm)
        if len(self.free) == 1:
            return self._pulley(base, self.free[0].value, self.width_mm)
        first, second = self.free
        teeth_first = self._pulley(base, first.value, self._width_mm(second))
        width_first = self._pulley(base, second.value, first.value)
        if timing_sections.is_polyurethane(self.section) and first.start < self.section.start:
            # In `27 T5 20` the first number is the pulley's own width, not the belt's.
            return self._pulley(replace(base, overall_width_mm=first.value), second.value, None)
        if first.start < self.section.start or self.in_inches or not self.listed.products:
            return teeth_first
        pattern = self.listed.products[0].profile.pulley_designation
        orders = [teeth_first, width_first][:: -1 if re.search("width.*teeth", pattern) else 1]
        both = [one for order in orders for one in order]
        return [one for one in both if one.marking.width_mm in self.listed.widths] or orders[0]

    def _pulley(self, base: Marking, teeth: float, width_mm: float | None) -> list[Candidate]:
        if teeth % 1 or not 5 <= teeth <= 1000 or (width_mm or 0) > WIDEST_MM:
            return []
        sizes = self.listed.pulley_sizes
        likelihood = LISTED if teeth in sizes else 0
        if not likelihood and 8 <= teeth <= 1.3 * max(sizes, default=120):
            likelihood = USUAL if teeth <= MOSTLY_PULLEYS else POSSIBLE
        return [Candidate(likelihood, replace(base, teeth=int(teeth), width_mm=width_mm))]


def _listed(size_mm: float, listed: set[float]) -> float:
    """Sizes in inches are printed in mm to one place or to two."""
    if size_mm in listed:
        return size_mm
    return next((own for own in listed if abs(own - size_mm) <= 0.055), size_mm)


def _belts(product: Product, length: BeltLength, marking: Marking) -> Iterator[parts.Part]:
    for width_mm, width in product.widths.items():
        if (
            width_mm == marking.width_mm
            if marking.width_mm
            else width.standard and not width.retired
        ):
            yield parts.belt_part(product.profile, length, width)


def _ordinary(products: list[Product]) -> list[Product]:
    """Those without a grade such as HP. Where each range has its name, no name tells them apart."""
    return [product for product in products if not product.grade] or products


FAMILY = Family(
    section_finders={
        CERTAIN: timing_sections.tooth_forms,
        SPELLED_OUT: timing_sections.spelled_out,
        SHORT: timing_sections.inch_pitches,
    },
    settled=timing_sections.settled,
    read=read,
    belts=_belts,
    ordinary=_ordinary,
    hint=timing_sections.HINT,
    plain_bore_is_usual=True,
)
