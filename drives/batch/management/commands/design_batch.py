from collections.abc import Iterable
from pathlib import Path
from typing import TypedDict, Unpack

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils import translation

from catalog.imports.console import (
    add_column_option,
    add_hidden_option,
    read_file,
    show_progress,
    write_file,
)
from catalog.spreadsheets import SheetError
from catalog.spreadsheets.preview import printed
from drives.batch import workbooks
from drives.batch.designing import STATES, design_all
from drives.batch.forms import DEFAULTS
from drives.batch.reading import LIMITS, read_duties
from drives.service import snapshot
from drives.wording.choices import FAMILIES, LOAD_CLASSES


class Options(TypedDict, total=False):
    file: Path
    out: Path
    language: str
    prices: bool
    dry_run: bool
    column: list[tuple[str, str]]
    skip_hidden: bool


class Command(BaseCommand):
    help = "Design the best drive for each row of a motor list, and write a workbook."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("out", type=Path, help="the XLSX workbook to write")
        parser.add_argument("--language", choices=dict(settings.LANGUAGES), default="en")
        parser.add_argument("--prices", action="store_true", help="give prices")
        parser.add_argument("--dry-run", action="store_true", help="only show how the list is read")
        add_column_option(parser)
        add_hidden_option(parser)
        rest = parser.add_argument_group("for the rows that do not say")
        rest.add_argument("--load-class", choices=LOAD_CLASSES)
        rest.add_argument("--hours-per-day")
        rest.add_argument("--families", choices=FAMILIES, nargs="+")

    def handle(self, *args: str, **options: Unpack[Options]) -> None:
        data = read_file(options["file"], LIMITS)
        if options["out"].exists() and options["out"].samefile(options["file"]):
            raise CommandError("The result would overwrite the list. Give it another name.")
        if not snapshot.is_ready():
            raise CommandError("The catalogue is not loaded. Run the `setup` command first.")
        defaults = {name: value for name in DEFAULTS if (value := options.get(name))}
        with translation.override(options["language"]):
            columns, skip_hidden = dict(options["column"]), options["skip_hidden"]
            try:
                table, _duties = read_duties(data, snapshot.current(), {}, columns, skip_hidden)
            except SheetError as error:
                self._say(printed(error.preview))
                hint = " See --column." if error.preview else ""
                raise CommandError(f"{error}{hint}") from None
            understood = [*printed(table.preview), *table.remarks()]
            if options["dry_run"]:
                self.stdout.write("\n".join(understood))
                return
            self._say(understood)
            progress = show_progress(self)
            result = design_all(data, defaults, options["prices"], progress, columns, skip_hidden)
            write_file(options["out"], workbooks.workbook(result))
            for one in result.outcomes:
                said = one.design["designation"] if one.design else one.message
                self.stdout.write(f"{one.duty.name or one.duty.place}: {STATES[one.state]}: {said}")
        if invalid := result.counts["invalid"]:
            raise CommandError(f"Invalid rows: {invalid}. The workbook has all the others.")

    def _say(self, lines: Iterable[str]) -> None:
        """Standard output keeps one line for each row."""
        for line in lines:
            self.stderr.write(line, style_func=str)
