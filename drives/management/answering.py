"""What the commands that answer JSON requests share."""

import json
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils import translation

from drives.service import first_design, snapshot
from drives.service.answers import Answer

MOST_REQUESTS = 10_000
MOST_BYTES = 50_000_000


class AnsweringCommand(BaseCommand):
    service: Callable[[object, bool], Mapping[str, object]]
    # Whether an answer holds a design, whose sheet can be written.
    has_sheet = True
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="one JSON request or a list of them; - is standard input")
        if self.has_sheet:
            parser.add_argument("--pdf", metavar="OUT", help="also write the first design's sheet")
            parser.add_argument(
                "--short", action="store_true", help="with --pdf: only page 1, with the findings"
            )
        parser.add_argument("--language", choices=dict(settings.LANGUAGES), default="en")
        parser.add_argument("--prices", action="store_true", help="give prices and stock")

    def handle(self, *args: object, **options: Any) -> None:
        if options.get("short") and not options.get("pdf"):
            raise CommandError("--short is a kind of sheet. Give its file with --pdf.")
        try:
            given = _read(options["file"])
        except ValueError as error:
            self.stdout.write(json.dumps({"errors": {"request": [str(error)]}}))
            raise CommandError(str(error)) from None
        require_catalogue()
        many = isinstance(given, list)
        first, refused = None, 0
        with translation.override(options["language"]):
            # Each answer is printed as it comes, so that a long list needs little memory.
            self.stdout.write("[" * many, ending="")
            for number, request in enumerate(given if isinstance(given, list) else [given]):
                answer = self.service(request, options["prices"])
                text = json.dumps(answer, indent=None if many else 2, allow_nan=False)
                self.stdout.write(",\n" * bool(number) + text, ending="")
                refused += "errors" in answer
                first = first or first_design(answer)
            self.stdout.write("]" * many)
            if options.get("pdf") and (first or not refused):
                _write_sheet(first, Path(options["pdf"]), options["short"])
        if refused:
            raise CommandError(f"Invalid requests: {refused}. Their answers name the fields.")


def require_catalogue() -> None:
    if not snapshot.is_ready():
        raise CommandError("The catalogue is not loaded. Run the `setup` command first.")


def content_of(name: str) -> bytes:
    try:
        with open(sys.stdin.fileno() if name == "-" else name, "rb", closefd=name != "-") as file:
            content = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise ValueError(f"Cannot read {name}: {error.strerror}.") from None
    if len(content) > MOST_BYTES:
        raise ValueError(f"The file is larger than {MOST_BYTES // 10**6} MB.")
    return content


def _read(name: str) -> object:
    content = content_of(name)
    try:
        try:
            given = json.loads(content)
        except UnicodeDecodeError:
            given = json.loads(content.decode("cp1252"))
    except (ValueError, RecursionError) as error:
        raise ValueError(f"The file is not JSON: {error}.") from None
    if isinstance(given, list) and len(given) > MOST_REQUESTS:
        raise ValueError(f"The file holds {len(given)} requests; {MOST_REQUESTS} is the limit.")
    return given


def _write_sheet(design: Answer | None, path: Path, short: bool) -> None:
    # WeasyPrint takes longer to import than most answers take.
    from drives.reports.sheet import Sheet

    if not design:
        raise CommandError("No drive fits, so there is no sheet to write.")
    try:
        path.write_bytes(Sheet(design, short=short).pdf())
    except OSError as error:
        raise CommandError(f"Cannot write {path}: {error.strerror}.") from None
