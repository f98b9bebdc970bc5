import os
import signal
import subprocess
import sys
import time
from importlib import import_module

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser, call_command
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor

from drives.site import accounts, outages

_RETRY_SECONDS = 2


def _prepare() -> None:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise CommandError("The database is not up to date. Run the `setup` command first.")
    if password := accounts.create_administrator():
        print(f"Sign in as {accounts.ADMINISTRATOR} with the password {password}")
        print("It is shown only this once. The `changepassword` command sets a new one.")


def _gunicorn(bind: object, workers: object) -> list[str]:
    command = [sys.executable, "-P", "-m", "gunicorn", "--config", "python:config.gunicorn"]
    return [*command, "config.wsgi", "--bind", str(bind), "--workers", str(workers)]


def _database_answers(say_why: bool = False) -> bool:
    try:
        connection.introspection.table_names()
    except OperationalError as error:
        if not outages.is_outage(error):
            raise
        if say_why:
            outages.report(error)
        return False
    finally:
        connection.close()
    return True


def _set_up_when_possible(bind: object) -> None:
    """Until that is done, a stand-in answers 503: the tables may be an earlier release's."""
    if _database_answers(say_why=True):
        call_command("setup")
        return
    print("Every page answers 503 until the database does, and is set up.", flush=True)
    usual = signal.signal(signal.SIGTERM, lambda *_signal: sys.exit())
    stand_in = subprocess.Popen(_gunicorn(bind, 1), env=os.environ | {outages.STANDING_IN: "1"})
    try:
        while not _database_answers():
            if stand_in.poll() is not None:
                raise CommandError("The server has ended while it waited for the database.")
            time.sleep(_RETRY_SECONDS)
        call_command("setup")
    finally:
        stand_in.terminate()
        stand_in.wait()
        signal.signal(signal.SIGTERM, usual)


class Command(BaseCommand):
    help = "Serve the site with gunicorn. The first start creates an administrator."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--bind", default=f"127.0.0.1:{settings.PORT}", help="address:port")
        parser.add_argument("--workers", type=int, default=settings.WORKERS)
        parser.add_argument(
            "--setup",
            action="store_true",
            help="run `setup` first, as soon as the database answers",
        )

    def handle(self, *args: object, **options: object) -> None:
        # Without Pango this fails now, and not at a customer's first sheet.
        import_module("drives.reports.typesetting")
        if not os.access(".", os.X_OK):  # As after `sudo -u` in somebody else's home.
            os.chdir(settings.DATA_DIR)
        # Unless it is on the path already, gunicorn puts the current folder before our packages.
        path = [
            str(settings.SOURCE_DIR),
            *filter(None, [os.environ.get("PYTHONPATH")]),
            os.getcwd(),
        ]
        os.environ["PYTHONPATH"] = os.pathsep.join(path)
        if options.get("setup"):
            _set_up_when_possible(options["bind"])
        try:
            _prepare()
        except OperationalError as error:
            outages.report(error)
            print("Every page answers 503 until the database does.")
        connection.close()
        print(f"Beltwright is at http://{options['bind']}/", flush=True)
        os.execv(sys.executable, _gunicorn(options["bind"], options["workers"]))
