import os
from pathlib import Path

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from django.conf import settings
from django.core.management import BaseCommand, call_command

from drives.site import accounts


def _compile(source: Path) -> None:
    """The compiled file gets its source's time, and is up to date for as long as they agree."""
    compiled, changed = source.with_suffix(".mo"), source.stat().st_mtime_ns
    if compiled.exists() and compiled.stat().st_mtime_ns == changed:
        return
    # A process that starts meanwhile must never read half a file.
    draft = source.with_suffix(f".{os.getpid()}.mo")
    with source.open("rb") as po, draft.open("wb") as mo:
        write_mo(mo, read_po(po))
    os.utime(draft, ns=(changed, changed))
    draft.replace(compiled)


class Command(BaseCommand):
    help = "Prepare or update translations, database, groups and catalogue. Safe to repeat."
    requires_system_checks = []

    def handle(self, *args: object, **options: object) -> None:
        for source in Path(settings.LOCALE_PATHS[0]).glob("*/LC_MESSAGES/*.po"):
            _compile(source)
        call_command("migrate", verbosity=0)
        accounts.create_groups()
        call_command("load_catalog", stdout=self.stdout)
        self.stdout.write(f"The data are in {settings.DATA_DIR}")
