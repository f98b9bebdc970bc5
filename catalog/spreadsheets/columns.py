"""The columns that an importer looks for, and which of them a heading names."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from django_stubs_ext import StrOrPromise

from catalog.numbers import Quantity
from catalog.spreadsheets.units import (
    PLAIN_WORDS,
    fold,
    is_unit,
    looks_like_unit,
    unit_in,
    words_of,
)

LONGEST_HEADING = 150
_BRACKETED = re.compile(r"[(\[][^()\[\]]*[)\]]")
_WORD_END = re.compile(r"(?<=[^\s,/_(\[:-])(?:[\s,/_(\[:-]|(?=[€$£%\"″])|$)|(?<=\.)(?=\w)")

Likeness = Literal["", "maybe", "sure"]


@dataclass(frozen=True)
class Column:
    """A column that is looked for under its name or an alias, whatever case and punctuation.

    A heading may be shortened, `Achsabst.`, and go on with a note in brackets, `Leistung [W]`, or
    with a unit: one of `units` or of the quantity's, as in `Preis in €`.
    """

    name: str
    aliases: Sequence[str] = ()
    required: bool = False
    quantity: Quantity | None = None
    units: Sequence[str] = ()
    label: StrOrPromise = ""
    # Aliases in which case matters: i is a ratio, I a current.
    symbols: Sequence[str] = ()
    # Words that name it only with a unit, as in `Motor HP`. With "", the unit alone does.
    subjects: Sequence[str] = ()
    # If several headings name it: ask, read them all, or take the one with the earliest alias.
    repeats: Literal["ask", "join", "rank"] = "ask"
    # Whether these words may follow its name, where `units` cannot list them.
    continues: Callable[[str], bool] | None = None
    # Of several headings with the same alias, the one whose note gives the lowest number is read.
    precedence: Callable[[str], int] | None = None
    # Whether a column that nothing else claims is this one, by its heading and its values.
    resembles: Callable[[str, list[str]], Likeness] | None = None

    @property
    def title(self) -> str:
        return str(self.label or next(iter(self.aliases), self.name))

    def takes_unit(self, unit: str) -> bool:
        if self.quantity:
            return is_unit(unit_in(unit, self.quantity), self.quantity)
        return unit.upper() in self.units or bool(self.continues and self.continues(unit))


@dataclass(frozen=True)
class Heading:
    column: Column
    index: int
    text: str
    # What follows the name: a unit, a currency or a remark.
    note: str = ""
    # The place of the alias among the column's.
    rank: int = 0
    # A letter or a unit alone, which gives way to a heading that spells it out.
    weak: bool = False
    # The user has said what the column holds, and perhaps its unit.
    chosen: bool = False
    unit_chosen: bool = False
    # The column that gives each row's unit.
    unit_index: int | None = None

    @cached_property
    def unit(self) -> str:
        return unit_in(self.note, self.column.quantity) if self.column.quantity else self.note


class Vocabulary:
    """All the names of some columns."""

    def __init__(self, columns: Sequence[Column]) -> None:
        self.known: dict[str, tuple[Column, int]] = {}
        self.spelled: dict[str, tuple[Column, int]] = {}
        self.symbols = {symbol: column for column in columns for symbol in column.symbols}
        self.subjects: dict[str, list[Column]] = defaultdict(list)
        self.by_initials: dict[str, list[tuple[list[str], Column, int]]] = defaultdict(list)
        self.found: dict[str, Heading | None] = {}
        for column in columns:
            for rank, name in enumerate([*column.aliases, column.name]):
                self.known.setdefault(fold(name), (column, rank))
                self.spelled.setdefault(name.casefold(), (column, rank))
                words = [fold(word) for word in re.findall(r"[^\W_]+", name)]
                self.by_initials["".join(word[:1] for word in words)].append((words, column, rank))
            for subject in column.subjects:
                self.subjects[fold(subject)].append(column)

    def heading(self, text: str) -> Heading | None:
        """What the text names, as the heading of the first column."""
        if text not in self.found:
            self.found[text] = self._heading(text) if 0 < len(text) < LONGEST_HEADING else None
        return self.found[text]

    def _heading(self, text: str) -> Heading | None:
        bare = text.rstrip(" *:")
        if found := self.spelled.get(bare.casefold()):
            return Heading(found[0], 0, text, rank=found[1], weak=len(bare) <= 2 and bare.isalpha())
        signs = (sign in '%"″°' or unicodedata.category(sign) == "Sc" for sign in bare)
        first_sign = next((place for place, is_sign in enumerate(signs) if is_sign), len(bare))
        # The longest name wins: `Speed (n2) [rpm]` is not the speed with a remark.
        for end in sorted(
            {0, *(match.start() for match in _WORD_END.finditer(bare))}, reverse=True
        ):
            name, rest = bare[:end], bare[end:]
            if end > first_sign:
                continue
            for column in self.subjects.get(fold(name), ()):
                note = self._note(column, rest)
                alone = note and len(fold(note)) > 1 and len(words_of(note)) == 1
                if note and column.takes_unit(note) and (name or alone):
                    return Heading(column, 0, text, note, weak=not name)
            if name and (found := self._named(name)):
                column, weak = found[0], len(fold(name)) == 1
                # `Speed /min` has a unit, and is no minimum.
                if column.name.endswith("_min") and re.search(r"(?i)/\s*min\.?[)\]]?$", name):
                    continue
                note = self._note(column, rest)
                # `Power kW/PS` has two units, and `p [bar]` is no power.
                if (
                    column.quantity
                    and note
                    and all(map(column.takes_unit, [note, _last_word(name)]))
                ):
                    continue
                if note is not None and not (weak and _is_foreign(column, note)):
                    return Heading(column, 0, text, note, found[1], weak)
        return None

    def _named(self, name: str) -> tuple[Column, int] | None:
        if name in self.symbols:
            return self.symbols[name], 0
        if (found := self.known.get(fold(name))) or "." not in name:
            return found
        words = [(fold(word), dot) for word, dot in re.findall(r"([^\W_]+)(\.?)", name)]
        fitting = sorted(
            (
                ("".join(full), column, rank)
                for full, column, rank in self.by_initials.get("".join(w[:1] for w, _ in words), [])
                if all(
                    word == whole or (dot and len(word) >= 3 and whole.startswith(word))
                    for (word, dot), whole in zip(words, full, strict=False)
                )
            ),
            key=lambda one: len(one[0]),
        )
        if not fitting:
            return None
        # `Leist.` is Leistung before Leistungsbedarf, but `Dreh.` may be Drehzahl or Drehmoment.
        shortest, column, rank = fitting[0]
        clear = all(other is column or full.startswith(shortest) for full, other, _ in fitting)
        return (column, rank) if clear else None

    def _note(self, column: Column, rest: str) -> str | None:
        """What follows the name, or None if that makes it the name of something else."""
        outside = self._without_names(column, _BRACKETED.sub(" ", rest))
        outside = re.sub(r"^[\s,_:-]*(?:/(?!min\b(?![-^⁻])))?\s*", "", outside).strip(" )]")
        if column.quantity:
            quantity = column.quantity
            plain = (
                fold(w) in {*PLAIN_WORDS, "in"} or is_unit(w, quantity) for w in words_of(outside)
            )
            fits = is_unit(outside, quantity) or all(plain)
        else:
            fits = column.takes_unit(re.sub(r"(?i)^in\s+", "", outside))
        if outside and not fits:
            return None
        inside = (self._without_names(column, one[1:-1]) for one in _BRACKETED.findall(rest))
        return ", ".join(filter(None, [outside, *inside]))

    def _without_names(self, column: Column, text: str) -> str:
        """`Leistung P` and `Drehzahl Motor` name their column twice."""

        def is_name(word: str) -> bool:
            if column.takes_unit(word) or not fold(word):
                return False
            own = self.known.get(fold(word), (None,))[0] is column or word in column.symbols
            return own or any(one is column for one in self.subjects.get(fold(word), ()))

        return "" if is_name(text) else " ".join(w for w in text.split() if not is_name(w))


def _last_word(text: str) -> str:
    return re.split(r"[\s_(\[]", text)[-1]


def _is_foreign(column: Column, note: str) -> bool:
    return not column.takes_unit(note) and any(map(looks_like_unit, words_of(note)))
