"""Copies the database to a file and back, each kind with its own tools."""

import os
import shutil
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path

from django.db import connection

# libpq's variables. A password on the command line would show in the list of processes.
_VARIABLES = {
    "dbname": "PGDATABASE",
    "user": "PGUSER",
    "password": "PGPASSWORD",
    "host": "PGHOST",
    "port": "PGPORT",
    "service": "PGSERVICE",
    "passfile": "PGPASSFILE",
    "options": "PGOPTIONS",
    **{name: f"PG{name.upper()}" for name in ("sslmode", "sslrootcert", "sslcert", "sslkey")},
}


class BackupError(Exception):
    """Its message is for the operator."""


def dump(path: Path) -> None:
    """The database as it is at one moment. Neither way makes a writer wait."""
    if connection.vendor == "sqlite":
        connection.ensure_connection()
        with closing(sqlite3.connect(path)) as copy:
            connection.connection.backup(copy)
    else:
        _run("pg_dump", "--format=custom", "--compress=0", f"--file={path}")


def load(path: Path) -> None:
    """Into an empty database: all of it, or nothing."""
    if connection.vendor == "sqlite":
        connection.ensure_connection()
        with closing(sqlite3.connect(path)) as copy:
            copy.backup(connection.connection)
    else:
        # With an empty name, the database is the one in the environment.
        _run("pg_restore", "--single-transaction", "--no-owner", "--no-acl", "--dbname=", str(path))


def _run(tool: str, *arguments: str) -> None:
    if not shutil.which(tool):
        raise BackupError(f"{tool} is missing. Install PostgreSQL's client programs.")
    given = connection.get_connection_params()
    own = {variable: str(given[name]) for name, variable in _VARIABLES.items() if given.get(name)}
    command = [tool, "--no-password", *arguments]
    run = subprocess.run(command, env=os.environ | own, capture_output=True, text=True)
    if run.returncode:
        raise BackupError(f"{tool} failed: {run.stderr.strip()}")
