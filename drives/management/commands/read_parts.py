import json
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils import translation

from drives.management.answering import content_of, require_catalogue
from drives.service import wanted_parts
from drives.service.answers import errors_of


class Command(BaseCommand):
    help = "Read a list of wanted parts: plain text, a saved mail (.eml) or a spreadsheet."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="the list; - is standard input")
        parser.add_argument("--language", choices=dict(settings.LANGUAGES), default="en")
        parser.add_argument("--prices", action="store_true", help="give prices and stock")

    def handle(self, *args: object, **options: Any) -> None:
        try:
            content = content_of(options["file"])
        except ValueError as error:
            self.stdout.write(json.dumps({"errors": {"file": [str(error)]}}))
            raise CommandError(str(error)) from None
        require_catalogue()
        with translation.override(options["language"]):
            answer = wanted_parts.read_parts(content, options["prices"])
        self.stdout.write(json.dumps(answer, indent=2, allow_nan=False))
        if not wanted_parts.is_list(answer):
            raise CommandError(errors_of(answer)["file"][0])
