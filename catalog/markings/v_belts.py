"""The numbers of a V-belt or a V-pulley: length or diameter, and what counts."""

import re
from collections.abc import Iterator
from dataclasses import replace

from catalog import parts
from catalog.kinds.v_belts import RIB_COUNTS
from catalog.markings import clues as words
from catalog.markings import v_lengths, v_sections
from catalog.markings.family import CERTAIN, LETTER, STANDARD, UNHEARD_OF, Family
from catalog.markings.likelihood import LISTED, POSSIBLE, USUAL, Candidate, likeliest, unreadable
from catalog.markings.marking import BELT, PULLEY, Marking
from catalog.markings.products import Known, Product
from catalog.markings.standards import CROSS_SECTIONS, Section
from catalog.markings.text import GONE, Figure, Text, word
from catalog.models import Availability, BeltLength

MOST_GROOVES = 40
# A number before the section that has no sign of its own is a count up to here.
_MOST_UNSIGNED = 20
_TOP_WIDTHS_MM = {width for pairs in CROSS_SECTIONS.values() for width, _ in pairs if width >= 8}
_FEW = "(?![0-9]{3})#"


def read(text: Text, section: Section, names: words.Brands, known: Known) -> list[Marking]:
    words.set_aside_date(text, others=1)
    with text.only_for(PULLEY):
        bore_mm = words.take_bore(text)
        grooves = text.take_number(
            rf"{_FEW}[ -]?{word('RILLIGE?|RILLEN?|GROOVES?|GRV')}",
            rf"{word('RILLEN(?:ZAHL)?|GROOVES')}[ :=]{{0,3}}{_FEW}",
        )
        label = word("D[WDP]|PCD|(?:WIRK|RICHT)?DURCHMESSER|DIA(?:METER)?")
        diameter_mm = text.take_number(rf"(?:⌀|{label})[ .:=⌀]{{0,4}}#", rf"#(?: ?MM)? ?{label}")
        bush = words.take_bush(text, section, known, others=2 - bool(grooves) - bool(diameter_mm))
    with text.only_for(BELT):
        ribs = text.take_number(rf"{_FEW}[ -]?{word('RIPPIG|RIPPEN|RIBS?|BANDS?')}")
        labelled = v_lengths.take_labelled(text)
    if (ribs or 0) % 1 or (grooves or 0) % 1:
        raise unreadable()
    quantity = words.take_quantity(text)
    clues = words.take_clues(text, section, names, known)
    numbers = _Numbers(text, section, wanted=not (labelled or diameter_mm))
    if diameter_mm and not bore_mm and numbers.sizes and numbers.sizes[0].value > diameter_mm:
        # `SPB 250x4 Ø42`
        diameter_mm, bore_mm = None, diameter_mm
    kind = clues.kind
    if labelled or ribs:
        kind = kind or BELT
    elif grooves or diameter_mm or bush or bore_mm:
        kind = kind or PULLEY

    base = Marking(BELT, section.family, section.name, section.form, quantity=quantity)
    belt = replace(base, banded=clues.banded, variant=clues.variant)
    belt = numbers.counted(belt, int(ribs or 0))
    pulley = replace(base, kind=PULLEY, bore_mm=bore_mm, bush=bush, diameter_mm=diameter_mm)
    pulley = replace(pulley, bore_type="taper" if bush else clues.bore_type)
    pulley = numbers.grooved(pulley, int(grooves or 0))
    if numbers.sizes or labelled:
        pulleys = numbers.pulleys(pulley) if kind == PULLEY or not labelled else []
        belts = [] if kind == PULLEY and pulleys else numbers.belts(belt, labelled)
        candidates = pulleys + belts if kind else numbers.ranked(belts, pulleys)
        found = likeliest(candidates, kind) + _as_automotive(section, labelled)
    else:
        found = [pulley if kind == PULLEY else belt]
    text.use(numbers.explained_by(found[0]))
    return found


def _as_automotive(section: Section, labelled: list[tuple[float, str]]) -> list[Marking]:
    """`10 x 1000 La` is also how the deeper belts of vehicles are sold."""
    if not (section.metric and section.top_width_mm in (10, 13) and len(labelled) == 1):
        return []
    [(length_mm, label)] = labelled
    name = f"AVX{section.top_width_mm:g}"
    belt = Marking(BELT, section.family, name, length_mm=length_mm, length_basis=label)
    return [belt] if label == v_lengths.OUTSIDE else []


class _Numbers:
    """Gives each number its role. A count needs a sign or its place; the rest stays unexplained.

    `times` has the sign: `4 x SPB 2500` or `SPB 2500 x 4`. `before` stands right before the
    section, and `after` behind the size: the places of a band's ribs and a pulley's grooves.
    """

    def __init__(self, text: Text, section: Section, wanted: bool) -> None:
        self.section, self.lengths, self.text = section, v_lengths.Lengths(section), text
        self.figures = figures = text.figures(section.start, wanted)
        leading = [figure for figure in figures if figure.start < section.start]
        trailing = figures[len(leading) :]
        self.sizes = [figure for figure in figures if self._is_size(figure, trailing, wanted)]
        small = [f for f in figures if f not in self.sizes and f.value in range(1, 1000)]
        signed = [figure for figure in small if self._is_signed(figure)]
        self.times = signed[0] if signed else None
        self.before = next((f for f in leading[-1:] if f in small and f not in signed), None)
        behind = (
            f for f in trailing if f in small and f.value < MOST_GROOVES and f not in signed[1:]
        )
        self.after = next(behind, None)
        # In `3/SPC` and `3-SPC` the number hangs on the section, and in `3B42` it touches it.
        gap = text.whole[self.before.end : section.start] if self.before else " "
        self.hanging, self.touching = gap.strip() in ("/", "-"), not gap
        if self.before and not self.hanging and self.before.value > _MOST_UNSIGNED:
            self.before = None
        if trailing and not self.sizes and wanted and not self.times:
            raise unreadable()
        self._used: dict[str, list[Figure | None]] = {BELT: [], PULLEY: []}

    def _is_size(self, figure: Figure, trailing: list[Figure], wanted: bool) -> bool:
        follows = figure in trailing
        between = self.text.rest[figure.end : self.section.start]
        if trailing and figure.trail[:1] == "X" and not (follows or between.strip(f" X{GONE}")):
            # `100 x SPZ 1250`
            return False
        placed = trailing[:1] == [figure] or (wanted and len(self.figures) == 1)
        is_width = figure.trail[:1] == "X" and figure.value in _TOP_WIDTHS_MM
        if self.section.classical and placed and figure.value >= 10 and not is_width:
            return True
        return figure.value >= (MOST_GROOVES if follows else 100)

    def _is_signed(self, figure: Figure) -> bool:
        """`17 x 2800` is a width and a length, whichever section is named beside it."""
        leads, following = figure.start < self.section.start, self.text.whole[figure.end :].lstrip()
        if not following.startswith("X") or following.startswith("XP"):
            return figure.lead == "X" and not leads and self._ends(figure)
        if self._ends(figure, self.section.start if leads else None):
            return True
        opens = figure.start == 0 and not self.section.classical
        return opens or (len(self.sizes) == 1 and figure.value not in _TOP_WIDTHS_MM)

    def _ends(self, figure: Figure, at: int | None = None) -> bool:
        """Whether no other number stands between it and that place, or the end of the text."""
        return not any(map(str.isdigit, self.text.whole[figure.end : at]))

    def counted(self, belt: Marking, ribs: int) -> Marking:
        """`4 × SPC 5600` is four belts, `4-SPC 5600` a band of four ribs."""
        pieces, banded, used = belt.quantity, belt.banded, self._used[BELT]
        if self.times and pieces in (None, self.times.value):
            pieces = int(self.times.value)
            used.append(self.times)
        of_band = None
        # `2 x 3 SPB 3000` are two bands, but the 2 of `2 SPB 2500 4 Stk.` may number the line.
        second = self.before and pieces and re.search("[0-9]", self.text.whole[: self.before.start])
        if self.before and ((self.hanging and self.before.value > 1) or banded or second):
            of_band = self.before
        elif banded and self.after != self.times:
            of_band = self.after
        if of_band and ribs in (0, of_band.value):
            ribs = int(of_band.value)
            used.append(of_band)
        elif self.before and not pieces:
            pieces = int(self.before.value)
            used.append(self.before)
        if ribs:
            bands = (ribs,) * (pieces or 1)
            return replace(belt, banded=True, ribs=bands, count=sum(bands), quantity=pieces)
        if banded:
            return replace(belt, quantity=pieces)
        return replace(belt, count=pieces, quantity=pieces, banded=False if pieces else banded)

    def grooved(self, pulley: Marking, grooves: int) -> Marking:
        counts = list(dict.fromkeys(filter(None, [self.after, self.before, self.times])))
        used, quantity = self._used[PULLEY], pulley.quantity
        if counts and grooves in (0, counts[0].value):
            used.append(counts[0])
            grooves = int(counts.pop(0).value)
        if counts and not quantity:
            used.append(counts[-1])
            quantity = int(counts[-1].value)
        return replace(pulley, grooves=grooves or None, quantity=quantity)

    def belts(self, base: Marking, labelled: list[tuple[float, str]]) -> list[Candidate]:
        lengths = self.lengths
        labelled = sorted(labelled, key=lambda length: length[1] != lengths.basis)
        statements = [lengths.readings(number, label) for number, label in labelled]
        # A length in mm is more exact than one in inches, unless the inch number is listed.
        for figure in sorted(self.sizes, key=lambda figure: figure.in_inches):
            number = self._number(figure)
            own = lengths.readings(number, in_mm=figure.trail == "MM" or number != figure.value)
            several = len(labelled) + len(self.sizes) > 1
            statements.append(own + lengths.restated(number) if several else own)
        base = replace(base, length_basis=lengths.basis if self.section.listed.products else "")
        return [
            Candidate(
                length.likelihood, replace(base, length_mm=length.mm, length_given=length.given)
            )
            for length in v_lengths.agreed(statements, lengths.slack_mm)
        ]

    def _number(self, figure: Figure) -> float:
        """A classical belt's inches are its number, and those of any other are converted."""
        in_inches = figure.in_inches and not self.section.classical
        return round(figure.value * 25.4) if in_inches else figure.value

    def pulleys(self, base: Marking) -> list[Candidate]:
        if base.diameter_mm:
            return [Candidate(USUAL, base)]
        if len(self.sizes) != 1 or not 20 <= (diameter_mm := self.sizes[0].value) <= 5000:
            return []
        likelihood = POSSIBLE if diameter_mm <= 2000 else 0
        if diameter_mm in self.section.listed.pulley_sizes:
            likelihood = LISTED
        return [Candidate(likelihood, replace(base, diameter_mm=diameter_mm))]

    def ranked(self, belts: list[Candidate], pulleys: list[Candidate]) -> list[Candidate]:
        """Where no word says which it is. Beside a belt, a pulley needs its grooves."""
        if not any(belt.likelihood for belt in belts):
            return belts + pulleys if self.section.classical else pulleys + belts
        if not self.section.listed.products:
            return belts
        listed_pulleys = [pulley for pulley in pulleys if pulley.likelihood == LISTED]
        if listed_pulleys and self.after and self.after not in self._used[BELT]:
            return listed_pulleys
        if self.section.classical:
            possible = pulleys if self.after else []
            return belts + [one._replace(likelihood=min(one.likelihood, USUAL)) for one in possible]
        if self.hanging:
            return [pulley._replace(likelihood=USUAL) for pulley in listed_pulleys] + belts
        if self.after or (self.before and not self.times):
            return pulleys + belts
        listed = any(belt.likelihood == LISTED for belt in belts)
        if listed or self.times or "X" in self.section.name:
            return belts
        return belts + [pulley._replace(likelihood=POSSIBLE) for pulley in listed_pulleys]

    def explained_by(self, marking: Marking) -> list[Figure]:
        """The numbers that have a role in this reading, or only say its size once more."""
        used = [figure for figure in self._used[marking.kind] if figure]
        if not (length_mm := marking.length_mm):
            return used + [figure for figure in self.sizes if figure.value == marking.diameter_mm]
        repeating = (
            figure
            for figure in self.figures
            if figure not in used and figure not in self.sizes
            for length in self.lengths.restated(self._number(figure))
            if v_lengths.agree(length_mm, length.mm, self.lengths.slack_mm)
        )
        return [*used, *self.sizes, *repeating]


def _belts(product: Product, length: BeltLength, marking: Marking) -> Iterator[parts.Part]:
    banded = product.profile.banded
    for ribs in sorted(set(marking.ribs) or RIB_COUNTS, reverse=True) if banded else [1]:
        if ribs in RIB_COUNTS or not banded:
            yield parts.belt_part(product.profile, length, ribs=ribs)


def _ordinary(products: list[Product]) -> list[Product]:
    """The first range with polyester cord that is still made."""
    polyester = [product for product in products if product.profile.cord != "aramid"]
    made = [
        product
        for product in polyester
        if any(
            length.availability != Availability.ON_REQUEST for length in product.lengths.values()
        )
    ]
    return (made or polyester)[:1]


FAMILY = Family(
    section_finders={
        CERTAIN: v_sections.light,
        STANDARD: v_sections.standard,
        UNHEARD_OF: v_sections.unheard_of,
        LETTER: v_sections.classical,
    },
    settled=v_sections.settled,
    read=read,
    belts=_belts,
    ordinary=_ordinary,
    hint=v_sections.HINT,
    in_sets=True,
    second_name=v_sections.second_name,
)
