"""Finds every table of a file by its headings, in German or English, and says what is not read."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice

from django.utils.translation import gettext as _

from catalog.printing import quoted
from catalog.spreadsheets import files, text
from catalog.spreadsheets.blocks import Block
from catalog.spreadsheets.cells import Cell
from catalog.spreadsheets.columns import Column, Heading, Vocabulary
from catalog.spreadsheets.contents import (
    MAX_COLUMNS,
    TITLE_ROWS,
    Limits,
    Line,
    Progress,
    Sheet,
    SheetError,
    hidden_rows_note,
    row_name,
    some_of,
)
from catalog.spreadsheets.meanings import chosen_in, settle
from catalog.spreadsheets.preview import IGNORE, UNIT, Choices, TablePreview, caption
from catalog.spreadsheets.rows import Row, rows_of
from catalog.spreadsheets.sections import Lacking, Section, Splitter, is_figure
from catalog.spreadsheets.units import fold

MOST_TABLES = 300
# A form holds two fields for each, and a request only so many.
MOST_PREVIEWED_COLUMNS = 450
# For a table's headings, what was chosen for its columns before, by their index.
Recall = Callable[[Sequence[str]], dict[int, str]]


@dataclass(frozen=True)
class Table:
    """All rows of a file. `sheet`, `headings` and `ignored` are those of its first table."""

    sheet: str
    # By column name, for the columns that the file has.
    headings: dict[str, Heading]
    rows: list[Row]
    # The headings that match no column, by their index.
    ignored: dict[int, str] = field(default_factory=dict)
    # The sheets that were not read.
    other_sheets: list[str] = field(default_factory=list)
    # Each table that was found, read or not, and every sheet.
    blocks: list[Block] = field(default_factory=list)
    sheets: list[Sheet] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def read(self) -> list[Block]:
        return [block for block in self.blocks if not block.problem]

    @property
    def preview(self) -> list[TablePreview]:
        return _preview(self.blocks)

    def place(self, row: Row) -> str:
        """`row 4`, with its sheet if the file has several."""
        return row_name(row.line, row.sheet if len(self.sheets) > 1 else "")

    def leave_out(self, unwanted: Callable[[Row], object], message: str) -> None:
        """Takes rows out, and names them in the message's `%(rows)s`."""
        left: list[Row] = []
        for block in self.read:
            kept: list[Row] = []
            for row in block.rows:
                (left if unwanted(row) else kept).append(row)
            block.rows = kept
        if left:
            self.rows[:] = [row for block in self.read for row in block.rows]
            names = [f"{self.place(row)} ({row.first_text[:40] or '–'})" for row in left]
            self.notes.append(message % {"rows": some_of(names)})

    def is_hidden(self, row: Row) -> bool:
        return any(row.line in s.hidden_rows for s in self.sheets if s.name == row.sheet)

    def remarks(self) -> list[str]:
        """What was guessed and what was not read, in words for the user."""
        hidden = {sheet.name for sheet in self.sheets if sheet.hidden}
        ignored = [
            name for block in self.read for name in block.ignored.values()
        ] or self.ignored.values()
        unseen = [
            heading.text
            for block in self.read
            for heading in block.headings.values()
            if heading.index in block.section.sheet.hidden_columns
        ]
        named: dict[str, Iterable[str]] = {
            _("Columns that were not read: %(names)s."): ignored,
            _("Sheets that were not read: %(names)s."): (
                n for n in self.other_sheets if n not in hidden
            ),
            _("Hidden sheets were not read: %(names)s."): (
                n for n in self.other_sheets if n in hidden
            ),
            _("Hidden columns were read like the others: %(names)s."): unseen,
        }
        remarks = [note for block in self.read for note in block.meanings.notes]
        for message, names in named.items():
            if listed := ", ".join(dict.fromkeys(names)):
                remarks.append(message % {"names": listed})
        rows = [
            self.place(row)
            for block in self.read
            if block.section.sheet.hidden_rows
            for row in block.rows
            if row.line in block.section.sheet.hidden_rows
        ]
        return list(dict.fromkeys([*remarks, *self.notes, *[hidden_rows_note(rows)] * bool(rows)]))


def read_table(
    data: bytes,
    columns: Sequence[Column],
    limits: Limits | None = None,
    progress: Progress | None = None,
    choices: Choices | None = None,
    lacking: Lacking | None = None,
    skip_hidden: bool = False,
    recall: Recall | None = None,
) -> Table:
    """The tables of a CSV file or a workbook, told apart by content, or a SheetError.

    Every table with the required columns is read, on any visible sheet. `lacking` may ask for more.
    """
    limits = limits or Limits()
    limits.check_size(len(data))
    finder = _Finder(columns, choices or {}, lacking, recall)
    if files.is_workbook(data):
        sheets, notes = files.read_sheets(data, limits, progress), []
    else:
        content = text.decode(data)
        sheets = [_read_csv(content, finder.splitter, limits)]
        notes = text.encoding_notes(data, content)
    if not any(sheet.lines or sheet.uncalculated for sheet in sheets):
        raise SheetError(_("The file is empty."))
    table = finder.table(sheets, [sheet for sheet in sheets if not sheet.hidden], all_choices=True)
    table.notes.extend(notes)
    if skip_hidden:
        table.leave_out(table.is_hidden, _("Hidden rows were left out: %(rows)s."))
    limits.check_rows(len(table.rows))
    if not table.rows:
        raise SheetError(_("The file has headings but no rows."))
    return table


def find_table(sheet: Sheet, columns: Sequence[Column], choices: Choices | None = None) -> Table:
    """The rows below the sheet's headings, or a SheetError that names the missing column."""
    return _Finder(columns, choices or {}, None).table([sheet], [sheet], all_choices=False)


class _Finder:
    def __init__(
        self,
        columns: Sequence[Column],
        choices: Choices,
        more: Lacking | None,
        recall: Recall | None = None,
    ) -> None:
        self.recall = recall
        # A heading that the user has named helps to find the row of headings.
        taught = defaultdict(list)
        for key, choice in choices.items():
            if not re.fullmatch(r"[A-Z]{1,2}|.*!.*", key):
                taught[choice.partition(":")[0]].append(key)
        self.columns = [replace(one, aliases=[*one.aliases, *taught[one.name]]) for one in columns]
        self.choices, self.lacking = choices, partial(_lacking, columns, more)
        self.splitter = Splitter(Vocabulary(self.columns), self.lacking)

    def table(self, sheets: list[Sheet], visible: list[Sheet], all_choices: bool) -> Table:
        found = (section for sheet in visible for section in self.splitter.split(sheet))
        sections = list(islice(found, MOST_TABLES + 1))
        if len(sections) > MOST_TABLES:
            raise SheetError(
                _("The file has more than %(limit)s tables. Please split it.")
                % {"limit": MOST_TABLES}
            )
        blocks = self._blocks([one for one in sections if one.lines] or sections, all_choices)
        read = [block for block in blocks if not block.problem]
        questions = [one for block in read for one in block.meanings.questions.values()]
        if questions or not read:
            best = max(blocks, key=lambda block: len(block.headings), default=None)
            error = SheetError(
                " ".join(dict.fromkeys(questions)) or (best.problem if best else self.lacking(()))
            )
            error.preview = _preview(blocks)
            raise error
        for block in read:
            _check_calculated(block)
        used = {block.section.sheet.name for block in read}
        others = [sheet.name for sheet in sheets if sheet.lines and sheet.name not in used]
        first, rows = read[0], [row for block in read for row in block.rows]
        table = Table(
            first.section.sheet.name, first.headings, rows, first.ignored, others, blocks, sheets
        )
        table.notes.extend(_unread(blocks, used))
        return table

    def _blocks(self, sections: list[Section], all_choices: bool) -> list[Block]:
        texts = {fold(heading) for section in sections for heading in section.texts}
        letters = [
            k for k in self.choices if re.fullmatch("[A-Z]{1,2}", k) and fold(k) not in texts
        ]
        blocks, unused = [], set(self.choices)
        for section in sections:
            keys = chosen_in(section, self.choices, letters)
            unused -= set(keys.values())
            chosen = {at: self.choices[key] for at, key in keys.items()}
            recalled = self.recall(section.texts) if self.recall else {}
            # Today's choice of a column also overrules an earlier choice of another for the same.
            taken = {choice.partition(":")[0] for choice in chosen.values()} - {IGNORE, UNIT}
            recalled = {
                at: choice
                for at, choice in recalled.items()
                if at not in chosen and choice.partition(":")[0] not in taken
            }
            meanings = settle(section, self.columns, recalled | chosen)
            if recalled:
                meanings.notes.append(_recalled_note(section, recalled))
            names = {heading.column.name for heading in meanings.headings.values()}
            rows, problem = rows_of(section, meanings.headings), self.lacking(names)
            blocks.append(
                Block(section, self.columns, meanings, rows, problem, chosen=recalled | chosen)
            )
        if unused and all_choices:
            raise SheetError(_no_column(sorted(unused)))
        return blocks


def _recalled_note(section: Section, recalled: dict[int, str]) -> str:
    names = [
        quoted(section.texts[at]) + (f" [{choice.partition(':')[2]}]" if ":" in choice else "")
        for at, choice in recalled.items()
    ]
    message = _("These columns are read as you chose for an earlier list: %(names)s.")
    return message % {"names": ", ".join(names)}


def _lacking(columns: Sequence[Column], more: Lacking | None, names: Collection[str]) -> str:
    for column in columns:
        if column.name not in names and column.required:
            return _no_column(column.aliases[:2] or [column.name])
    if more and (problem := more(names)):
        return problem
    return "" if names else _no_column(columns[0].aliases[:2] or [columns[0].name])


def _no_column(names: Iterable[str]) -> str:
    return _("No column is headed %(names)s.") % {"names": " / ".join(map(quoted, names))}


def _check_calculated(block: Block) -> None:
    read = {heading.index for heading in block.headings.values()} | block.unit_columns
    lines = (
        {row.line for row in block.rows if not row.is_sum()}
        if block.section.sheet.uncalculated
        else set()
    )
    block.section.sheet.check_calculated(lambda row, column: column in read and row in lines)


def _unread(blocks: list[Block], used: set[str]) -> Iterable[str]:
    """Of the sheets that are read: other tables, and rows of figures above the headings."""
    for block in blocks:
        if block.section.sheet.name not in used:
            continue
        place = caption(block.section.sheet.name, block.section.line)
        if block.problem:
            message = _("%(place)s: this table was not read. %(reason)s")
            yield message % {"place": place, "reason": block.problem}
        rows = [row_name(n) for n, cells in block.section.titles if _looks_like_row(cells, block)]
        if rows:
            message = _("%(place)s: these rows above them were not read: %(rows)s.")
            yield message % {"place": place, "rows": some_of(rows)}


def _looks_like_row(cells: list[Cell], block: Block) -> bool:
    entries = [cell for cell in cells if cell != ""]
    return len(entries) >= max(2, len(block.headings) - 1) and any(map(is_figure, entries))


def _preview(blocks: list[Block]) -> list[TablePreview]:
    """Those that are read come first, then those that come nearest to it."""
    tables, room = [], MOST_PREVIEWED_COLUMNS
    for block in sorted(
        blocks, key=lambda block: -len(block.headings) if block.problem else -MAX_COLUMNS
    ):
        table = block.preview()
        if room > 0:
            table["columns"] = table["columns"][:room]
            tables.append(table)
        room -= len(table["columns"])
    return tables


def _read_csv(content: str, splitter: Splitter, limits: Limits) -> Sheet:
    """The delimiter is the one under which the headings match best."""

    def score(delimiter: str) -> tuple[int, int]:
        head: list[Line] = []
        with suppress(SheetError):
            head.extend(islice(text.csv_lines(content, delimiter), TITLE_ROWS + 1))
        first = splitter.first(Sheet("", head, delimiter))
        return (len(first[1].names), len(first[1].texts)) if first else (0, 0)

    delimiter = max(text.DELIMITERS, key=score)
    lines = list(islice(text.csv_lines(content, delimiter), limits.max_rows + TITLE_ROWS + 1))
    limits.check_rows(len(lines) - TITLE_ROWS)
    return Sheet("", lines, delimiter)
