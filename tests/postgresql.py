"""A PostgreSQL cluster of its own, in a temporary folder and on a socket there.

`python -m tests.postgresql COMMAND...` runs a command with DATABASE_URL set to it.
"""

import os
import pwd
import secrets
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote, urlsplit

import psycopg


def programs():
    debian = Path("/usr/lib/postgresql").glob("*/bin/initdb")
    found = max(debian, key=lambda path: float(path.parts[-3]), default=shutil.which("initdb"))
    if not found:
        sys.exit("PostgreSQL is missing. Install it with: sh .ci/system-packages postgresql")
    return Path(found).resolve().parent


@contextmanager
def cluster(durable=True):
    """Yields the URL of an empty database. Unless it is `durable`, no write waits for the disk."""
    tools = programs()
    with tempfile.TemporaryDirectory(prefix="beltwright-pg-", dir="/tmp") as folder:
        owner = {}
        if os.getuid() == 0:  # PostgreSQL refuses to run as root.
            nobody = pwd.getpwnam("nobody")
            owner = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
            # Our group may reach the socket: some tests give up root's capabilities.
            os.chown(folder, nobody.pw_uid, os.getgid())
            os.chmod(folder, 0o710)

        def run(tool, *arguments):
            command = [tools / tool, "--pgdata", f"{folder}/data", *arguments]
            subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL, **owner)

        texts = ["--encoding=UTF8", "--locale=C.UTF-8"]
        run("initdb", "--username=beltwright", "--auth=trust", "--no-sync", *texts)
        options = f"-c listen_addresses='' -c unix_socket_directories={folder} -p 5432"
        options += "" if durable else " -c fsync=off -c full_page_writes=off"
        run("pg_ctl", "--wait", "--log", f"{folder}/log", "--options", options, "start")
        try:
            yield f"postgres://beltwright@{quote(folder, safe='')}:5432/postgres"
        finally:
            run("pg_ctl", "--wait", "--mode", "immediate", "stop")


@contextmanager
def new_database(url, template="template1", kept_as=""):
    """Yields the URL of a database beside the one in `url`."""
    name = f"test_beltwright_{secrets.token_hex(6)}"
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
        try:
            yield urlsplit(url)._replace(path=f"/{name}").geturl()
            if kept_as:
                connection.execute(f"ALTER DATABASE {name} RENAME TO {kept_as}")
        finally:
            connection.execute(f"DROP DATABASE IF EXISTS {name} WITH (FORCE)")


def has_database(url, name):
    with psycopg.connect(url) as connection:
        found = connection.execute("SELECT 1 FROM pg_database WHERE datname = %s", [name])
        return bool(found.fetchone())


if __name__ == "__main__":
    with cluster(durable=False) as own:
        status = subprocess.run(sys.argv[1:], env=os.environ | {"DATABASE_URL": own}).returncode
    sys.exit(status)
