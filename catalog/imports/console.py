"""What the commands that read or write spreadsheets share."""

from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path
from typing import TypedDict, Unpack

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.utils import translation

from catalog.imports.plans import CatalogChangedError, Plan
from catalog.spreadsheets import Limits, Progress
from catalog.spreadsheets.preview import printed

SHOWN_CHANGES = 50


class Options(TypedDict, total=False):
    """What these commands are called with. Each has some of them."""

    file: Path
    verbosity: int
    dry_run: bool
    column: list[tuple[str, str]]
    skip_hidden: bool
    skip_bad: bool
    currency: str
    unknown: str
    language: str
    series: str | None


def read_file(path: Path, limits: Limits) -> bytes:
    """Of a file that is too large, only enough to tell that it is."""
    try:
        with path.open("rb") as file:
            return file.read(limits.max_bytes + 1)
    except OSError as error:
        raise CommandError(f"Cannot read {path}: {error.strerror}.") from error


def write_file(path: Path, data: bytes) -> None:
    try:
        path.write_bytes(data)
    except OSError as error:
        raise CommandError(f"Cannot write {path}: {error.strerror}.") from error


def show_progress(command: BaseCommand) -> Progress:
    def show(done: int, total: int) -> None:
        if command.stderr.isatty():
            command.stderr.write(f"{done / total:4.0%}", style_func=str, ending="\r")

    return show


def add_column_option(parser: ArgumentParser) -> None:
    def choice(text: str) -> tuple[str, str]:
        column, _equals, meaning = text.rpartition("=")
        if not column.strip() or not meaning.strip():
            raise ArgumentTypeError(f"write “{text}” as COLUMN=FIELD or COLUMN=FIELD:UNIT")
        return column.strip(), meaning.strip()

    parser.add_argument(
        "--column",
        action="append",
        default=[],
        type=choice,
        metavar="COLUMN=FIELD[:UNIT]",
        help="what a column holds, named by its heading or letter; FIELD may be `ignore`",
    )


def add_hidden_option(parser: ArgumentParser) -> None:
    parser.add_argument("--skip-hidden", action="store_true", help="leave out hidden rows")


class ImportCommand(BaseCommand):
    """Prints the preview, then applies all of it unless a row is bad or --dry-run is given."""

    limits: Limits

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--dry-run", action="store_true", help="only show what would change")
        add_column_option(parser)

    def plan(self, data: bytes, options: Options) -> Plan:
        raise NotImplementedError

    def handle(self, *args: str, **options: Unpack[Options]) -> None:
        data = read_file(options["file"], self.limits)
        self.progress = show_progress(self)
        plan = self.plan(data, options)
        self._show(plan, None if options["verbosity"] > 1 else SHOWN_CHANGES)
        if plan.problems:
            count, first = len(plan.problems), plan.problems[0].message
            raise CommandError(f"Nothing was imported. Problem 1 of {count}: {first}")
        if options["dry_run"]:
            self.stdout.write("Nothing was imported: this was a dry run.")
            return
        try:
            plan.apply(self.progress)
        except CatalogChangedError:
            raise CommandError("Nothing was imported: the catalogue changed meanwhile.") from None
        self.stdout.write("Imported." if plan.changes else "Nothing to change.")

    def _show(self, plan: Plan, most: int | None) -> None:
        for text in printed(plan.tables):
            self.stdout.write(text)
        # What deserves a second look is never cut off.
        flagged = [change for change in plan.changes if change.warning]
        others = [change for change in plan.changes if not change.warning]
        for change in [*flagged, *others[:most]]:
            details = "; ".join(
                f"{label} {old} → {new or '–'}" if old else f"{label} {new}"
                for label, old, new in change.details
            )
            warning = f" (!) {change.warning}" if change.warning else ""
            self.stdout.write(f"{change.action} {change.table} {change.item}: {details}{warning}")
        if most and len(others) > most:
            self.stdout.write(f"… and {len(others) - most} more; -v 2 lists all.")
        for row in [row for row in plan.open_rows if row.doubtful][:most]:
            label = dict(row.options)[row.choice]
            self.stdout.write(f"{row.place}, {row.text}: {label}. {row.reason}")
        for note in plan.notes:
            self.stdout.write(note)
        self.stdout.write(", ".join(f"{count} {action}" for action, count in plan.counts.items()))
        for sheet, line, item, message in [*plan.problems, *plan.left_out]:
            place = ", ".join(filter(None, [sheet, f"row {line}" if line else "", item]))
            self.stderr.write(f"{place}: {message}" if place else message)


class ExportCommand(BaseCommand):
    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--language", choices=dict(settings.LANGUAGES), default="en")

    def workbook(self, options: Options) -> bytes:
        raise NotImplementedError

    def handle(self, *args: str, **options: Unpack[Options]) -> None:
        with translation.override(options["language"]):
            data = self.workbook(options)
        write_file(options["file"], data)
