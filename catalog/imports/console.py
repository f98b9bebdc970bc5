"""What the import and export commands share."""

import io
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.utils import translation

from catalog.imports.plans import CatalogChangedError, Plan
from catalog.sheets import Limits

SHOWN_CHANGES = 50


class ImportCommand(BaseCommand):
    """Prints the preview, then applies all of it unless a row is bad or --dry-run is given."""

    limits: Limits

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--dry-run", action="store_true", help="only show what would change")

    def plan(self, data: bytes, options: dict[str, Any]) -> Plan:
        raise NotImplementedError

    def progress(self, done: int, total: int) -> None:
        if self.stderr.isatty():
            self.stderr.write(f"{done / total:4.0%}", style_func=str, ending="\r")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            with options["file"].open("rb") as file:
                data = file.read(self.limits.max_bytes + 1)
        except OSError as error:
            raise CommandError(f"Cannot read {options['file']}: {error.strerror}.") from error
        if isinstance(sys.stdout, io.TextIOWrapper):
            # A console that lacks a character must not end the import.
            sys.stdout.reconfigure(errors="backslashreplace")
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
        for change in plan.changes[:most]:
            details = "; ".join(
                f"{label} {old} → {new or '–'}" if old else f"{label} {new}"
                for label, old, new in change.details
            )
            self.stdout.write(f"{change.action} {change.table} {change.item}: {details}")
        if most and len(plan.changes) > most:
            self.stdout.write(f"… and {len(plan.changes) - most} more; -v 2 lists all.")
        for note in plan.notes:
            self.stdout.write(note)
        self.stdout.write(", ".join(f"{count} {action}" for action, count in plan.counts.items()))
        for sheet, line, item, message in plan.problems:
            place = ", ".join(filter(None, [sheet, f"row {line}" if line else "", item]))
            self.stderr.write(f"{place}: {message}" if place else message)


class ExportCommand(BaseCommand):
    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--language", choices=dict(settings.LANGUAGES), default="en")

    def workbook(self, options: dict[str, Any]) -> bytes:
        raise NotImplementedError

    def handle(self, *args: Any, **options: Any) -> None:
        with translation.override(options["language"]):
            data = self.workbook(options)
        try:
            options["file"].write_bytes(data)
        except OSError as error:
            raise CommandError(f"Cannot write {options['file']}: {error.strerror}.") from error
