"""Django's command, with each migration and the note that it is applied in one transaction.

Django writes the note after the commit if a migration leaves statements to the end, as most do
for their indexes. A process that is killed in between leaves tables that no note accounts for.
"""

import re
from contextlib import ExitStack
from typing import Any

from django.core.management import CommandError
from django.core.management.commands import migrate
from django.db import DatabaseError, connections, transaction
from django.db.migrations import Migration

_APPLIED_BEFORE = re.compile("already exists|duplicate column name")


class Command(migrate.Command):
    def handle(self, *args: Any, **options: Any) -> None:
        self.database = connections[options["database"]]
        self.begun: list[Migration] = []
        try:
            with ExitStack() as self.step:
                super().handle(*args, **options)
        except DatabaseError as error:
            if len(self.begun) == 1 and _APPLIED_BEFORE.search(str(error)):
                raise CommandError(_advice(self.begun[0], error)) from error
            raise

    def migration_progress_callback(
        self, action: str, migration: Migration | None = None, fake: bool = False
    ) -> None:
        if action == "apply_start" and migration:
            self.begun.append(migration)
            if migration.atomic:
                # SQLite lets these checks be switched only outside a transaction.
                self.step.enter_context(self.database.constraint_checks_disabled())
                self.step.enter_context(transaction.atomic(self.database.alias))
        elif action == "apply_success":
            self.step.close()
        super().migration_progress_callback(action, migration, fake)


def _advice(migration: Migration, error: DatabaseError) -> str:
    return (
        f"The migration {migration} finds its work done already: {str(error).splitlines()[0]}.\n"
        "That happens if the `setup` of release 1.0 or 1.1 was killed just after this migration. "
        "In that case, make a backup and run:\n"
        f"    beltwright migrate --fake {migration.app_label} {migration.name}\n"
        "    beltwright setup\n"
        "In a checkout, the command is `.venv/bin/python manage.py`. Otherwise check that "
        "DATABASE_URL names Beltwright's own database."
    )
