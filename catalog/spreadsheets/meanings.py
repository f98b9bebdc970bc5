"""Settles what each column of a table holds: by its heading, its values and the user's choices."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from django.utils.text import capfirst
from django.utils.translation import gettext as _
from openpyxl.utils import get_column_letter

from catalog.numbers import unit_factor
from catalog.printing import quoted
from catalog.spreadsheets.cells import cell_text
from catalog.spreadsheets.columns import Column, Heading
from catalog.spreadsheets.contents import SheetError, address
from catalog.spreadsheets.preview import IGNORE, UNIT, Choices
from catalog.spreadsheets.sections import Section, only_entry
from catalog.spreadsheets.units import fold, is_unit


@dataclass
class Meanings:
    # By column name. The second of several that are read together is `name 2`.
    headings: dict[str, Heading] = field(default_factory=dict)
    # By index, the columns about which the user must decide, with the question.
    questions: dict[int, str] = field(default_factory=dict)
    # What was guessed, in words.
    notes: list[str] = field(default_factory=list)


def key_of(section: Section, index: int) -> str:
    return f"{section.sheet.name}!{address(section.line, index)}"


def values_of(section: Section, index: int) -> list[str]:
    """The different entries of a column, the most frequent first."""
    found = Counter(cells[index] for _number, cells in section.lines if index < len(cells))
    return [cell_text(cell) for cell, _count in found.most_common(50) if cell != ""]


def chosen_in(section: Section, choices: Choices, letters: Sequence[str]) -> dict[int, str]:
    """The key of the choice that holds for each column. The most exact way to name it wins."""
    by_heading = {fold(key): key for key in choices if "!" not in key and key not in letters}
    found = {}
    for index, text in enumerate(section.texts):
        letter = get_column_letter(index + 1)
        keys = [key_of(section, index), letter if letter in letters else None]
        keys.append(by_heading.get(fold(text)) if fold(text) else None)
        if key := next((key for key in keys if key in choices), None):
            found[index] = key
    return found


def settle(section: Section, columns: Sequence[Column], chosen: dict[int, str]) -> Meanings:
    """`chosen` is the user's word on some columns, by their index."""
    meanings, by_index = Meanings(), {}
    for heading in section.found:
        unit = section.units.get(heading.index, "")
        note = ", ".join(dict.fromkeys(filter(None, [heading.note, unit])))
        by_index[heading.index] = replace(heading, note=note)
    for index, choice in chosen.items():
        before = by_index.pop(index, None)
        if choice not in (IGNORE, UNIT):
            by_index[index] = _as_chosen(section, index, choice, columns, before)
    rest = [i for i in range(len(section.texts)) if i not in by_index and i not in chosen]
    for index in [*(i for i, choice in chosen.items() if choice == UNIT), *rest]:
        values = values_of(section, index)
        if not _take_as_units(section, index, values, by_index, meanings, index in chosen):
            _take_by_values(section, index, values, columns, by_index, meanings)
    rivals = defaultdict(list)
    for _index, heading in sorted(by_index.items()):
        rivals[heading.column.name].append(heading)
    for name, headings in rivals.items():
        if headings[0].column.repeats == "join":
            meanings.headings |= {
                f"{name} {n}" if n > 1 else name: one for n, one in enumerate(headings, 1)
            }
        else:
            meanings.headings[name] = _best(section, headings, meanings)
    _mind_titles(section, meanings)
    meanings.headings = dict(sorted(meanings.headings.items(), key=lambda item: item[1].index))
    return meanings


def _as_chosen(
    section: Section, index: int, choice: str, columns: Sequence[Column], before: Heading | None
) -> Heading:
    name, _colon, unit = map(str.strip, choice.partition(":"))
    text = section.texts[index] or get_column_letter(index + 1)
    if not (column := next((one for one in columns if one.name == name), None)):
        message = _("“%(text)s” is not one of: %(choices)s.")
        names = ", ".join([*(one.name for one in columns), UNIT, IGNORE])
        raise SheetError(message % {"text": name, "choices": names})
    # The heading or the row of units may give the unit of a column whose name was not known.
    written = [section.units.get(index, ""), *re.findall(r"[(\[]([^()\[\]]+)", text)]
    written += text.split()[-1:]
    note = next(filter(column.takes_unit, filter(None, written)), "")
    if before and before.column is column:
        note = before.note
    return Heading(column, index, text, unit or note, chosen=True, unit_chosen=bool(unit))


def _take_as_units(
    section: Section,
    index: int,
    values: list[str],
    by_index: dict[int, Heading],
    meanings: Meanings,
    chosen: bool,
) -> bool:
    """A column of kW, W and PS gives the unit of the nearest column that takes them."""

    def fitting(heading: Heading) -> bool:
        quantity = heading.column.quantity
        if not quantity or not quantity.unit or heading.unit_index is not None:
            return False
        known = sum(is_unit(value, quantity) for value in values)
        return 2 * known >= len(values) > 0 or (
            heading.index == index - 1 and (chosen or known > 0)
        )

    nearest = min(
        filter(fitting, by_index.values()),
        key=lambda heading: (abs(heading.index - index), heading.index),
        default=None,
    )
    # Far from any such column, a lone `m` or `W` is more likely a code.
    called = any(word in fold(section.texts[index]) for word in ("einheit", "unit", "uom"))
    if nearest and (chosen or called or nearest.index == index - 1 or len(values[0]) > 1):
        by_index[nearest.index] = replace(nearest, unit_index=index)
        return True
    if chosen:
        message = _("“%(heading)s” holds the units of no other column.")
        meanings.questions[index] = message % {"heading": section.texts[index]}
    return chosen


def _take_by_values(
    section: Section,
    index: int,
    values: list[str],
    columns: Sequence[Column],
    by_index: dict[int, Heading],
    meanings: Meanings,
) -> None:
    text = section.texts[index] or get_column_letter(index + 1)
    for column in columns:
        likeness = column.resembles(text, values) if column.resembles and values else ""
        words = {"heading": text, "label": column.title}
        if likeness == "sure":
            by_index[index] = Heading(column, index, text, weak=True)
            meanings.notes.append(_("By its values, “%(heading)s” is read as: %(label)s.") % words)
            return
        if likeness:
            message = _(
                "Is the column “%(heading)s” this: %(label)s? Choose that, or not to read it."
            )
            meanings.questions[index] = message % words
            return


def _mind_titles(section: Section, meanings: Meanings) -> None:
    """`Power in hp` above a table gives a unit to a column that has none.

    Between the rows, or where it fits several columns, the user must say what it holds for.
    """
    above = [cell for _number, cells in section.titles for cell in cells if isinstance(cell, str)]
    between = [only_entry(cells) for _number, cells in section.lines]
    for text in filter(None, [*above, *between]):
        for unit in re.findall(r"(?i)(?:\bin\s+|[(\[](?!in\s))([^\s,;)\]]+)", text[:200]):
            fitting = {
                name: heading
                for name, heading in meanings.headings.items()
                if _converts(heading, unit)
                and not (heading.unit or heading.chosen or heading.unit_index is not None)
            }
            for name, heading in fitting.items():
                words = {"text": text[:100], "heading": heading.text, "unit": unit}
                if len(fitting) == 1 and text in above:
                    meanings.headings[name] = replace(heading, note=unit)
                    message = _("By “%(text)s”, the column “%(heading)s” is read in %(unit)s.")
                    meanings.notes.append(message % words)
                else:
                    message = _("Does “%(text)s” hold for “%(heading)s”? Give that column's unit.")
                    meanings.questions[heading.index] = message % words


def _converts(heading: Heading, unit: str) -> bool:
    quantity = heading.column.quantity
    return bool(quantity and is_unit(unit, quantity) and unit_factor(unit, quantity) != 1)


def _best(section: Section, headings: list[Heading], meanings: Meanings) -> Heading:
    def order(heading: Heading) -> tuple[int, ...]:
        converted = _converts(heading, heading.unit)
        hidden = heading.index in section.sheet.hidden_columns
        rank = heading.rank if heading.column.repeats == "rank" else 0
        later = heading.column.precedence(heading.note) if heading.column.precedence else 0
        converted = converted and not heading.chosen
        return not heading.chosen, hidden, heading.weak, converted, later, rank

    best, *others = sorted(headings, key=order)
    if others and order(others[0]) == order(best):
        message = _("The columns “%(one)s” and “%(other)s” mean the same. Keep one of them.")
        question = message % {"one": best.text, "other": others[0].text}
        meanings.questions[others[0].index] = question
    elif others:
        message = _("%(label)s: “%(heading)s” was taken, not %(others)s.")
        rest = ", ".join(quoted(one.text) for one in others)
        words = {"label": capfirst(best.column.title), "heading": best.text, "others": rest}
        meanings.notes.append(message % words)
    return best
