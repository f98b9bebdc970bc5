"""A migrated database with the shipped catalogue is made once, and tests start from copies."""

import fcntl
import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import django

from tests import postgresql

ROOT = Path(__file__).parents[1]
FOLDER = ROOT / ".pytest_cache" / "databases"
_FILL = """
from django.core.management import call_command
call_command("migrate")
call_command("load_catalog")
"""


def copy_sqlite(target):
    saved = FOLDER / f"{_name()}.sqlite3"
    with _alone():
        if not saved.exists():
            for outdated in FOLDER.glob("*.sqlite3*"):
                outdated.unlink()
            _fill(f"sqlite:///{FOLDER}/draft.sqlite3")
            (FOLDER / "draft.sqlite3").rename(saved)
        shutil.copy(saved, target)


def postgresql_template(server_url):
    """Its name. It stays on the server for the next run."""
    name = _name()
    with _alone():
        if not postgresql.has_database(server_url, name):
            with postgresql.new_database(server_url, kept_as=name) as draft:
                _fill(draft)
    return name


def _name():
    """After all that a fresh database is made from."""
    patterns = ["catalog/data/**/*.csv", "catalog/loader.py", "catalog/models/*.py"]
    patterns += ["catalog/migrations/*.py", "drives/**/migrations/*.py", "requirements.txt"]
    files = {path for pattern in patterns for path in ROOT.glob(pattern)}
    digest = hashlib.sha256(django.__version__.encode())
    for path in sorted(files):
        digest.update(path.read_bytes())
    return f"test_beltwright_saved_{digest.hexdigest()[:16]}"


@contextmanager
def _alone():
    FOLDER.mkdir(parents=True, exist_ok=True)
    with (FOLDER / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def _fill(url):
    with tempfile.TemporaryDirectory() as data:
        own = {"DATABASE_URL": url, "BELTWRIGHT_DATA_DIR": data}
        own |= {"DJANGO_SETTINGS_MODULE": "config.settings"}
        command = [sys.executable, ROOT / "manage.py", "shell", "--no-imports", "-c", _FILL]
        subprocess.run(command, env=os.environ | own, check=True, stdout=subprocess.DEVNULL)
