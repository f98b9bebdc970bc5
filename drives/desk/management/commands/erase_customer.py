from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import connection
from django.db.models import Q

from drives.desk import erasure
from drives.desk.models import Design, Inquiry


class Command(BaseCommand):
    help = "Erase a customer's personal data, files, messages and designs. It cannot be undone."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "who", help="an email address, or the reference of an inquiry or of a design with none"
        )
        parser.add_argument("--yes", action="store_true", help="erase; without it, only list")

    def handle(self, *args: Any, **options: Any) -> None:
        who = options["who"].strip()
        theirs = Q(email__iexact=who) | Q(reference__iexact=who)
        inquiries = list(Inquiry.objects.filter(theirs, erased_at=None).order_by("pk"))
        designs = list(Design.objects.filter(reference__iexact=who, inquiry=None))
        if not inquiries and not designs:
            raise CommandError(f"Nothing is stored for {who}.")
        for inquiry in inquiries:
            self.stdout.write(f"{inquiry}  {inquiry.company}, {inquiry.contact_name}")
        for design in designs:
            self.stdout.write(f"{design}  {design.title}")
        if not options["yes"]:
            self.stdout.write("Nothing was erased. Repeat the command with --yes to erase these.")
            return
        try:
            for inquiry in inquiries:
                erasure.erase_inquiry(inquiry)
            for design in designs:
                erasure.erase_design(design)
        except OSError as error:
            raise CommandError(
                f"A file cannot be deleted: {error}. Mend that and repeat."
            ) from None
        if connection.vendor == "sqlite" and not connection.in_atomic_block:
            # The write-ahead log still holds the old rows.
            connection.cursor().execute("PRAGMA wal_checkpoint(TRUNCATE)")
        self.stdout.write("Erased. Backups still hold these data.")
