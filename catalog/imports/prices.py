"""Article numbers, prices, costs and stock, from a list and back.

A column that the file lacks leaves that figure alone; a blank cell clears it.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from functools import partial

from django.db.models import TextChoices
from django.utils.translation import get_language, gettext_lazy, ngettext
from django.utils.translation import gettext as _

from catalog import markings
from catalog.articles import Size, read_size
from catalog.former_names import todays_designation
from catalog.imports import price_filing, price_memory
from catalog.imports.plans import Plan, Problem, no_progress
from catalog.imports.price_changes import Changes, Entry, stored_entries
from catalog.imports.price_columns import COLUMNS, lacking
from catalog.imports.price_filing import Choice, Filed
from catalog.imports.price_parts import Finder
from catalog.imports.price_rows import RowNotes, RowReader
from catalog.imports.terms import not_for_pieces
from catalog.models import Article, article_key
from catalog.models.articles import METRE, PIECE
from catalog.parts import part_index
from catalog.spreadsheets import (
    Choices,
    Limits,
    OutputSheet,
    Progress,
    Row,
    SheetError,
    Table,
    read_table,
    write_workbook,
)

LIMITS = Limits()
STEP_ROWS = 5000
_MOST_OPEN_ROWS = 10_000


class Unknown(TextChoices):
    """What becomes of a row whose designation names no part."""

    KEEP = "keep", gettext_lazy("Store them as articles of their own")
    SKIP = "skip", gettext_lazy("Leave them out")
    REFUSE = "refuse", gettext_lazy("Refuse the whole list")


def plan_prices(
    data: bytes,
    progress: Progress = no_progress,
    currency: str = "EUR",
    unknown: str = "refuse",
    columns: Choices | None = None,
    skip_hidden: bool = False,
    skip_bad: bool = False,
    decisions: Mapping[str, str] | None = None,
) -> Plan:
    """`currency` holds for the prices that name none. `columns` overrides what headings say.

    With `skip_bad`, a row that cannot be read is left out and named, and the others are imported.
    `decisions` has a choice for some of an earlier plan's `open_rows`, by their key.
    """
    plan, table = Plan(written=(Article,)), None

    # Reading a workbook takes a quarter of the time, and checking the rows the rest.
    def reading(done: int, total: int) -> None:
        progress(done, 4 * total)

    try:
        recall = price_memory.recall_columns
        table = read_table(data, COLUMNS, LIMITS, reading, columns, lacking, skip_hidden, recall)
        _Import(table, plan, currency, unknown, decisions or {}).run(progress)
        if skip_bad:
            plan.left_out, plan.problems = plan.problems, []
    except SheetError as error:
        plan.problems.append(Problem("", None, "", str(error)))
        plan.tables += error.preview
    plan.tables += table.preview if table else []
    return plan


def export_prices(costs: bool = False) -> bytes:
    """Every article, and every part on offer that has none yet, as a list to fill in."""
    entries = {key: Entry(p.designation) for key, p in part_index().listed.items() if p.offered}
    aliases = {column.name: column.aliases[get_language() == "de"] for column in COLUMNS}
    aliases["unit"] = _("Unit")
    names = [name for name in Entry._fields if name in aliases and (costs or name != "cost")]

    def cells(entry: Entry) -> list[str | int | Decimal | None]:
        currency = entry.currency if entry.price or entry.cost else ""
        entry = entry._replace(currency=currency, unit="" if entry.unit == PIECE else entry.unit)
        return [getattr(entry, name) for name in names]

    rows = list(map(cells, (entries | stored_entries()).values()))
    return write_workbook([OutputSheet(_("Prices"), [aliases[name] for name in names], rows)])


_FORMER_HEADINGS = {
    ("Designation", "Article number", "Price", "Currency", "Stock"),
    ("Bezeichnung", "Artikelnummer", "Preis", "Währung", "Bestand"),
}


def _is_former_export(row: Row) -> bool:
    """Releases 1.0 and 1.1 wrote these headings in this order, and no column for the make."""
    headings = sorted(row.headings.values(), key=lambda heading: heading.index)
    return "make" not in row.headings and tuple(h.text for h in headings[:5]) in _FORMER_HEADINGS


class _Import:
    """Goes through the rows, and notes in the plan what they change and what is wrong."""

    def __init__(
        self, table: Table, plan: Plan, currency: str, unknown: str, decisions: Mapping[str, str]
    ) -> None:
        self.table, self.plan, self.currency, self.unknown = table, plan, currency, unknown
        self.stored, self.notes = stored_entries(), RowNotes(table)
        self.find = Finder({key: entry[:2] for key, entry in self.stored.items()})
        self.todays, self.remembered = decisions, price_memory.recall_rows()
        # For each article, the first row that names it and all that the rows say of it.
        self.seen: dict[str, Filed] = {}
        self.skipped: list[Filed] = []
        self.no_parts: Counter[str] = Counter()

    def run(self, progress: Progress) -> None:
        table, plan = self.table, self.plan
        captions = [[row for row in block.rows if self._is_caption(row)] for block in table.read]
        skipped = {id(row) for rows in captions for row in rows}
        table.leave_out(
            lambda row: id(row) in skipped or row.is_sum(alone=True),
            _("Rows that are titles or sums were skipped: %(rows)s."),
        )
        ahead, done = len(table.rows) // 3 if table.sheet else 0, 0
        for block, own in zip(table.read, captions, strict=True):
            read = RowReader(block, own, self.currency, self.notes)
            for row in block.rows:
                if not done % STEP_ROWS:
                    progress(ahead + done, ahead + len(table.rows))
                self._take(row, read)
                done += 1
        changes = Changes(plan, self.seen, self.stored, self.find, self.remembered, self.currency)
        plan.write = partial(_write, *changes.entries(), changes.unsized)
        self._list_open_rows()
        plan.notes += [*table.remarks(), *self.notes.notes()]
        for unknown, count in self.no_parts.items():
            plan.notes += _about_other_goods(count, unknown)

    def _is_caption(self, row: Row) -> bool:
        """A part alone in its row is no title: its blank cells clear its figures."""
        if not row.caption or row.caption in (row.text("price"), row.text("cost")):
            return False
        found = self.find(row.text("designation"), row.text("article_number"))
        known = found.key in self.stored or Filed(row, found, {}).own_key in self.stored
        return not (not found.problem or known or (found.question and found.key))

    def _take(self, row: Row, read: RowReader) -> None:
        name, number = row.text("designation"), row.text("article_number")
        if (renamed := todays_designation(name)) != name and _is_former_export(row):
            message = _(
                "An earlier release exported this list, so these are aramid belts: %(rows)s."
            )
            self.notes.note(message, row, name := renamed)
        filed = Filed(row, self.find(name, number, price_filing.make_of(row)), {})
        self._file(filed)
        found, refused = filed.found, ""
        if filed.decision == Choice.SKIP:
            self.notes.note(_("Left out, as you decided: %(rows)s."), row, name)
            self.skipped.append(filed)
            return
        if not (found.is_part or found.by_number or filed.decision):
            if self.unknown == Unknown.REFUSE or row.problem or (found.question and not found.key):
                refused = found.problem
            elif self.unknown == Unknown.SKIP or not found.key:
                self.no_parts[Unknown.SKIP] += 1
                if found.question:
                    message = _("These rows may name a part, but not for sure: %(rows)s.")
                    self.notes.note(message, row, name)
                    filed.decision = Choice.SKIP.value
                    self.skipped.append(filed)
                return
        causes = [*filter(None, [refused]), *self._read(filed, read)]
        if cause := row.problem or " ".join(causes) or self._enter(filed):
            self.plan.problems.append(Problem(row.sheet, row.line, (name or number)[:100], cause))
        elif not filed.found.is_part:
            self.no_parts[Unknown.KEEP] += 1

    def _file(self, filed: Filed) -> None:
        """Gives the row the key that it is stored under."""
        found = filed.found
        if not found.key or not article_key(filed.row.text("designation")):
            return
        key = filed.own_key
        filed.decision = self.todays.get(key) or self.remembered.get(key, "")
        if filed.decision:
            filed.found = price_filing.decided(filed, self.find)
        if filed.decision:
            return
        if key in self.stored:
            reason = _("It is stored as an article of its own.") if found.is_part else ""
            filed.found = replace(price_filing.apart(filed, self.find, reason), size=None)
        elif not found.is_part and self._is_taken(filed):
            filed.found = price_filing.apart(filed, self.find)

    def _is_taken(self, filed: Filed) -> bool:
        """Whether the plain key of a row that is no part belongs to something else."""
        found, number = filed.found, filed.row.text("article_number")
        if self.find.catalogue.parts.get(found.key):
            return True
        if not (old := self.stored.get(found.key)):
            return found.other_make and bool(price_filing.make_of(filed.row))
        pairs = (old.article_number, number), (article_key(old.make), article_key(found.make))
        return any(before and now and before != now for before, now in pairs)

    def _read(self, filed: Filed, read: RowReader) -> list[str]:
        """Fills in the figures, and returns what is wrong with them."""
        row, found = filed.row, filed.found
        old = self.stored.get(found.key)
        unit = old.unit if old else METRE if found.by_the_metre else PIECE
        filed.figures, causes = read(row, unit)
        if found.by_number:
            filed.figures.pop("article_number", None)
            if row.text("designation"):
                message = _("Found by the article number, not by the designation: %(rows)s.")
                self.notes.note(message, row, found.designation)
        elif found.make:
            filed.figures["make"] = found.make
        if not old and unit == METRE and "unit" not in filed.figures:
            filed.figures["unit"] = METRE
            self.notes.note(_("Taken as sold by the metre: %(rows)s."), row, found.designation)
        if found.is_part and (unit := filed.figures.get("unit", PIECE)) != PIECE:
            if self.unknown != Unknown.KEEP or filed.decision or not row.text("designation"):
                return [*causes, str(not_for_pieces(unit))]
            filed.found = price_filing.apart(filed, self.find, str(not_for_pieces(unit)))
        return causes

    def _enter(self, filed: Filed) -> str:
        """Of two rows for one key, one becomes an article of its own, or a cause is returned."""
        first = self.seen.setdefault(filed.found.key, filed)
        before, figures = first.figures, filed.figures
        if first is filed or {**before, **figures} == {**figures, **before}:
            before.update(figures)
            return ""
        alike = first.own_key == filed.own_key
        named = first.row.text("designation") and filed.row.text("designation")
        if alike or not named or self.unknown != Unknown.KEEP:
            return f"{_same_part(first.row, filed.row)} {filed.found.reading}".strip()
        if self._claim(filed) > self._claim(first):
            self.seen[filed.found.key], first, filed = filed, filed, first
            self.no_parts[Unknown.KEEP] += first.found.is_part
        reason = _same_part(first.row, filed.row) if filed.found.is_part else ""
        if filed.found.by_number:
            filed.figures["article_number"] = filed.row.text("article_number")
        filed.found, filed.decision = price_filing.apart(filed, self.find, reason), ""
        return self._enter(filed)

    def _claim(self, filed: Filed) -> tuple[bool, bool, bool]:
        """Today's decision goes before an earlier one, and that before the stored number."""
        old = self.stored.get(filed.found.key)
        numbered = old is not None and old.article_number == filed.row.text("article_number")
        return filed.own_key in self.todays, bool(filed.decision), numbered

    def _list_open_rows(self) -> None:
        """The doubtful ones first."""
        decided, rows = {}, self.plan.open_rows
        for filed in [*self.seen.values(), *self.skipped]:
            if (
                filed.separate
                and filed.found.size is None
                and (old := self.stored.get(filed.found.key))
            ):
                filed.found = replace(filed.found, size=Size(old.size, old.breadth))
            if not (row := price_filing.open_row(filed, self.table.place, self.stored)):
                continue
            if row.key in self.todays:
                decided[row.key] = row.text, row.choice
            if len(rows) < _MOST_OPEN_ROWS * (1 + row.doubtful) or row.key in decided:
                rows.append(row)
        rows.sort(key=lambda row: not (row.doubtful or row.key in decided))
        self.plan.remember = partial(price_memory.remember, self.table.read, decided)


def _same_part(first: Row, row: Row) -> str:
    place = first.line if first.sheet == row.sheet else f"{first.line} ({first.sheet})"
    return _("Row %(row)s has the same part with other figures.") % {"row": place}


def _about_other_goods(count: int, unknown: str) -> list[str]:
    notes = []
    if count and unknown == Unknown.SKIP:
        message = ngettext(
            "%(count)s row names no part of the catalogue and is left out.",
            "%(count)s rows name no part of the catalogue and are left out.",
            count,
        )
        notes.append(message % {"count": count})
    elif count:
        message = ngettext(
            "%(count)s row names no part of the catalogue and is stored as an article of its own.",
            "%(count)s rows name no part of the catalogue and are stored as articles of their own.",
            count,
        )
        notes.append(message % {"count": count})
    return notes


def _write(
    entries: dict[str, Entry], removed: set[str], unsized: set[str], progress: Progress
) -> None:
    catalogue, gone, items = markings.known(), sorted(removed), list(entries.items())

    def article(key: str, entry: Entry) -> Article:
        if key in unsized:
            size = read_size(entry.designation, catalogue)
            entry = entry._replace(size=size.name, breadth=size.breadth)
        return Article(key=key, separate="#" in key, **entry._asdict())

    for start in range(0, len(gone), STEP_ROWS):
        Article.objects.filter(key__in=gone[start : start + STEP_ROWS]).delete()
    for start in range(0, len(items), STEP_ROWS):
        progress(start, len(items))
        Article.objects.bulk_create(
            [article(*item) for item in items[start : start + STEP_ROWS]],
            update_conflicts=True,
            unique_fields=["key"],
            update_fields=Entry._fields,
        )
