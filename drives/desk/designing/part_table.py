"""The table in which wanted parts are reviewed. All its state travels in its form."""

import json
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple

from django.http import QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from catalog import markings, numbers, printing
from catalog.markings import Reading
from catalog.markings.products import Known
from catalog.models import article_key
from catalog.models.articles import METRE, PIECE
from catalog.spreadsheets import SheetError
from drives.desk.designing.part_choices import Choice, Choices, choices_for
from drives.desk.models import Position
from drives.desk.models.positions import MOST_POSITIONS, TooMany
from drives.desk.texts import one_line
from drives.intake import part_lists
from drives.intake.part_lists import PartList, WantedPart

QUANTITY = numbers.PIECES.within(1, 100_000)
METRES = numbers.Quantity("m", 0.01, 100_000, {"m": 1, "lfm": 1, "meter": 1, "metres": 1})
LONGEST_PART, LONGEST_NUMBER = 120, 60
# With six fields in each row, these keep the form below the server's limit of fields.
MOST_ROWS, MOST_SKIPPED = 300, 300
_MOST_UNFOLDED, _MOST_CHOICES = 4, 30


def read_quantity(text: str) -> int:
    """Nothing means one. Raises `ValueError` with its cause."""
    return int(numbers.read_number(line, QUANTITY).value) if (line := one_line(text)) else 1


class Source(NamedTuple):
    """What a row was when it was last shown."""

    words: str = ""
    written: str = ""
    place: str = ""
    remark: str = ""
    # A maker's column makes any name a make, also one that the reader does not know.
    make: str = ""
    # The number and the version of a position that is stored.
    position: str = ""
    version: str = ""


class _Amount(NamedTuple):
    pieces: int = 1
    metres: Decimal | None = None


@dataclass
class PartRow:
    text: str = ""
    quantity: str = ""
    their_number: str = ""
    source: Source = field(default_factory=Source)
    wanted: bool = True
    # The key of what a person chose, empty for the words as they stand, or None if nobody has.
    key: str | None = None
    reading: Reading | None = None
    choices: Choices = field(default_factory=lambda: Choices([], None))

    @classmethod
    def of_line(cls, line: WantedPart) -> "PartRow":
        line = part_lists.without_quantity(line)
        words, marking = one_line(line.designation or line.text), line.reading.marking
        quantity = printing.typed(line.quantity) if line.quantity else ""
        if not quantity and (line.remark or line.unit == METRE):
            quantity = "?"
        if line.unit == METRE:
            quantity += " m"
        elif quantity and marking and marking.by_the_metre:
            quantity += " ×"
        make = marking.make if marking and marking.make == marking.maker else ""
        source = Source(words, one_line(line.text), line.place, line.remark, make)
        return cls(words, quantity, one_line(line.customer_number), source, reading=line.reading)

    @classmethod
    def of_position(cls, position: Position) -> "PartRow":
        words = position.written or position.designation
        quantity = str(position.quantity)
        if position.metres:
            quantity = f"{printing.typed(float(position.metres))} m"
        source = Source(words, position=str(position.number), version=str(position.version))
        row = cls(
            words, quantity, position.their_number, source._replace(make=position.in_place_of)
        )
        if position.state != Position.State.OPEN:
            row.key = position.article_key or article_key(position.designation)
        return row

    def read(self, catalogue: Known) -> Reading:
        if not self.reading:
            self.reading = part_lists.made_by(
                self.source.make, self.text, catalogue, in_metres=self._unit == METRE
            )
        return self.reading

    @property
    def carried(self) -> str:
        """Its `Source` for the next time."""
        return json.dumps(self.source._replace(words=self.text), ensure_ascii=False)

    @cached_property
    def chosen(self) -> Choice | None:
        if self.key is not None:
            return next((choice for choice in self.choices.offered if choice.key == self.key), None)
        taken = self.choices.taken
        return None if not taken or self._count_differs or self._unit_problem(taken) else taken

    @property
    def unfolded(self) -> list[Choice]:
        """The one that is chosen, or else the first few: articles, if there are any."""
        offered = self.choices.offered
        own = [choice for choice in offered if choice.article]
        return [self.chosen] if self.chosen else (own or offered)[:_MOST_UNFOLDED]

    @property
    def folded(self) -> list[Choice]:
        shown = {choice.key for choice in self.unfolded}
        return [choice for choice in self.choices.offered if choice.key not in shown][
            :_MOST_CHOICES
        ]

    @property
    def read_as(self) -> str:
        if not self.reading:
            return ""
        if self.reading.marking:
            return self.reading.marking.description
        return _("an article of the price list") if self.choices.offered else self.reading.problem

    @property
    def remarks(self) -> list[str]:
        """What was guessed, and why a person has to choose."""
        reading, found = self.reading or Reading(), [self.source.remark]
        if not self.chosen:
            found += [reading.doubt or reading.ignored_note, reading.question]
        if self._count_differs:
            found.append(_("The text gives another quantity."))
        if not (self.quantity or self._counted):
            found.append(_("No quantity is given, so it counts as 1."))
        return list(filter(None, found))

    @property
    def _counted(self) -> float | None:
        """The quantity that the words give."""
        marking = self.reading.marking if self.reading else None
        if marking and marking.metres:
            return marking.metres * (marking.quantity or 1)
        return marking.quantity if marking else None

    @property
    def _count_differs(self) -> bool:
        """A count in the words stands in for a quantity that is empty, and for no other."""
        with suppress(ValueError):
            amount = self._amount(None)
            return self._counted not in (None, float(amount.metres or amount.pieces))
        return False

    @property
    def _unit(self) -> str:
        """The one that the quantity names, if any."""
        if not (word := re.search(r"[^\d\s.,?]+(?=\.?$)", self.quantity)):
            return ""
        return METRE if word[0].lower() in METRES.factors else PIECE

    def _unit_problem(self, choice: Choice | None) -> str:
        if not (choice and self._unit) or choice.by_the_metre == (self._unit == METRE):
            return ""
        if choice.by_the_metre:
            return _("This article is sold by the metre. Enter its length, such as 20 m.")
        return _("This article is not sold by the metre. Enter the number of pieces.")

    def _amount(self, choice: Choice | None) -> _Amount:
        """Raises `ValueError` with its cause."""
        if problem := self._unit_problem(choice):
            raise ValueError(problem)
        if self.quantity.startswith("?"):
            raise ValueError(_("Please enter how much is wanted."))
        marking = self.reading.marking if self.reading else None
        cut = bool(marking and marking.by_the_metre)
        text = self.quantity or (printing.typed(self._counted) if self._counted else "")
        if not (self._unit == METRE if self._unit else choice.by_the_metre if choice else cut):
            return _Amount(read_quantity(text.rstrip(" ×")))
        if marking and marking.sized and not cut:
            raise ValueError(
                _("This article is not sold by the metre. Enter the number of pieces.")
            )
        if not text:
            raise ValueError(_("Please enter how much is wanted."))
        return _Amount(metres=printing.rounded(numbers.read_number(text, METRES).value, 2))

    @property
    def problem(self) -> tuple[str, str]:
        """The name of the field that is wrong, and why."""
        too_long = _("At most %(count)s characters.")
        if not self.wanted:
            return "", ""
        if not self.text:
            return "part", _("Name the part, or leave its quantity empty.") if self.quantity else ""
        if len(self.text) > LONGEST_PART:
            return "part", too_long % {"count": LONGEST_PART}
        if len(self.their_number) > LONGEST_NUMBER:
            return "their_number", too_long % {"count": LONGEST_NUMBER}
        try:
            self._amount(self.chosen)
        except ValueError as error:
            return "quantity", f"{_('Quantity')}: {error}"
        if self.key and not self.chosen and not self.source.position:
            return "part", _("The article that was chosen is no longer offered.")
        return "", ""

    @property
    def error(self) -> str:
        return self.problem[1]

    def position(self, reviewed: bool = False) -> Position:
        """Words for which nothing is chosen stay as they are, and open."""
        choice, amount = self.chosen, self._amount(self.chosen)
        designation = choice.designation if choice else self.text
        article = choice.article if choice else None
        return Position(
            kind=Position.Kind.PART,
            designation=designation,
            written="" if article_key(designation) == article_key(self.text) else self.text,
            article_key=article.key if article and article.separate else "",
            in_place_of=choice.in_place_of[:LONGEST_PART] if choice else "",
            reviewed=reviewed and bool(self.source.words),
            quantity=amount.pieces,
            metres=amount.metres,
            their_number=self.their_number,
            state=Position.State.READY if choice else Position.State.OPEN,
        )


class PartTable:
    """Rows and skipped lines. Add to it first: looking at `rows` finds their articles."""

    def __init__(self, rows: Iterable[PartRow] = (), skipped: Iterable[PartRow] = ()) -> None:
        self._rows, self.skipped = list(rows), list(skipped)
        self.notes: list[str] = []
        # Whether it holds something that its sender has not seen yet.
        self.unseen = False

    @classmethod
    def of(cls, parameters: QueryDict) -> "PartTable":
        """From the posted table, or from a link with nothing but `part` and `quantity`."""
        table, ticked = cls(), set(parameters.getlist("wanted"))
        columns = (
            parameters.getlist(name) for name in ("part", "quantity", "their_number", "shown")
        )
        for index, (*typed, carried) in enumerate(zip_longest(*columns, fillvalue=""), 1):
            text, quantity, their_number = map(one_line, typed)
            source = Source(*_texts(carried, len(Source._fields)))
            row = PartRow(text, quantity, their_number, source, not carried or str(index) in ticked)
            if text == source.words:
                row.key = parameters.get(f"article_{index}")
            elif carried:
                row.source = source._replace(remark="", make="")
                table.unseen |= row.wanted and bool(text)
            if text or quantity or source.position:
                row.wanted &= bool(text or quantity)
                table._rows.append(row)
        taken = set(parameters.getlist("take_in"))
        for index, carried in enumerate(parameters.getlist("skipped")[:MOST_SKIPPED], 1):
            quantity, their_number, *rest = _texts(carried, 2 + len(Source._fields))
            row = PartRow(rest[0], quantity, their_number, Source(*rest))
            (table._rows if str(index) in taken else table.skipped).append(row)
            table.unseen |= str(index) in taken
        return table

    def add(self, *rows: PartRow) -> None:
        self._rows += rows

    def add_list(self, found: PartList) -> None:
        """Raises `SheetError` if it is too long for one inquiry."""
        rows = len(self._rows) + len(found.lines)
        if len(found.lines) > MOST_POSITIONS or rows > MOST_ROWS:
            message = _("The list has %(count)s parts. Please divide it.") % {"count": rows}
            raise SheetError(f"{TooMany()} {message}")
        self.add(*map(PartRow.of_line, found.lines))
        self.skipped += map(PartRow.of_line, found.skipped)
        self.notes += found.notes
        if not found.lines:
            self.notes.append(_("No belt, pulley or bush was found in it."))
        if (more := len(self.skipped) - MOST_SKIPPED) > 0:
            del self.skipped[MOST_SKIPPED:]
            message = ngettext(
                "%(count)s more skipped line is not shown.",
                "%(count)s more skipped lines are not shown.",
                more,
            )
            self.notes.append(message % {"count": more})
        self.unseen = True

    def untick_repeats(self) -> None:
        """Lines of an attachment that has been read before are positions already."""
        stored = {
            (article_key(row.text), row.their_number) for row in self._rows if row.source.position
        }
        for row in self._rows:
            if not row.source.position and (article_key(row.text), row.their_number) in stored:
                row.wanted = False
                row.source = row.source._replace(remark=_("It is a position already."))
        self.skipped = list({row.source.written: row for row in self.skipped}.values())

    def follow(self, positions: Sequence[Position]) -> None:
        """After a colleague's correction: its row says so, and saving again overrules it."""
        stored = {str(position.number): position for position in positions}
        for row in self._rows:
            now = stored.get(row.source.position)
            if now and str(now.version) != row.source.version:
                text = f"{now.amount} {now.designation} {now.their_number}".strip()
                remark = _("Someone has saved “%(text)s” here meanwhile.") % {"text": text}
                row.source = row.source._replace(version=str(now.version), remark=remark)

    def __bool__(self) -> bool:
        return bool(self._rows or self.skipped)

    @cached_property
    def rows(self) -> list[PartRow]:
        if rows := self._rows[:MOST_ROWS]:
            catalogue = markings.known()
            wanted = [(row.text, row.read(catalogue)) for row in rows]
            for row, choices in zip(rows, choices_for(wanted, catalogue), strict=True):
                row.choices = choices
        return self._rows

    @property
    def wanted(self) -> list[PartRow]:
        return [row for row in self.rows if row.wanted]

    @property
    def undecided(self) -> int:
        return sum(not row.chosen for row in self.wanted)

    @property
    def carried_skipped(self) -> list[tuple[PartRow, str]]:
        return [
            (row, json.dumps([row.quantity, row.their_number, *row.source], ensure_ascii=False))
            for row in self.skipped
        ]

    @property
    def skipped_lines(self) -> str:
        return "\n".join(row.source.written for row in self.skipped)

    @property
    def errors(self) -> list[tuple[str, str, str]]:
        """Each with the id and the label of its field."""
        problems = ((index, *row.problem) for index, row in enumerate(self.rows, 1))
        return [
            (f"id_{name}_{index}", f"{_('Part')} {index}", why)
            for index, name, why in problems
            if why
        ]

    @property
    def content(self) -> object:
        """For the form's fingerprint."""
        return [
            [row.text, row.quantity, row.their_number, row.chosen and row.chosen.key]
            for row in self.wanted
        ]

    def positions(self, reviewed: bool = False) -> list[Position]:
        """Of the rows that are no positions yet."""
        return [row.position(reviewed) for row in self.wanted if not row.source.position]


def _texts(carried: str, count: int) -> Sequence[str]:
    """A hidden field's list of texts. Anything else in it counts as empty."""
    with suppress(ValueError, RecursionError):
        texts = json.loads(carried)
        if isinstance(texts, list) and len(texts) == count:
            return [one_line(str(text).encode(errors="replace").decode()) for text in texts]
    return [""] * count
