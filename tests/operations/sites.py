"""Real installations, each with its own processes, as an operator runs them."""

import email
import hashlib
import json
import os
import re
import secrets
import signal
import socket
import sqlite3
import subprocess
import sys
import time
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psycopg
import requests
from aiosmtpd.controller import Controller

from tests import databases, postgresql

MANAGE = [sys.executable, str(Path(__file__).parents[2] / "manage.py")]
PASSWORD = "correct horse"
DUTY = {"power_kw": 18.5, "driver_rpm": 2850, "driven_rpm": 1830, "center_mm": 425}
DUTY |= {"driven_machine": "textile_machine"}
DRIVE = {"power_kw": 18.5, "driver_rpm": 2850, "driven_machine": "textile_machine"}
DRIVE |= {"profile": "omega-hp-8m", "belt_length_mm": 1200, "belt_width_mm": 30}
DRIVE |= {"driver_teeth": 36, "driven_teeth": 56}
# As the data sheet asks while the working and the list of all drives are out of view.
LIVE = {"HX-Request": "true", "HX-Target": "results", "X-Folded": "true"}

_ENGINEER = f"""
from django.contrib.auth.models import User
User.objects.create_superuser("engineer", "engineer@example.com", {PASSWORD!r})
"""
_RELEASE = f"""
from django.contrib.auth.models import User
from drives import service
from drives.desk import designs
from drives.desk.models import Inquiry
inquiry, user = Inquiry.objects.latest("pk"), User.objects.get()
request = service.design({DUTY!r})["designs"][0]["request"]
design = designs.create(designs.calculated(request), inquiry, user, "", str(inquiry))
revision = design.newest()
designs.release(revision, user, "de", False)
result = f"{{inquiry.private_path}}{{design.reference}}/1.pdf"
"""


def until(condition, what, seconds=120):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"Waited in vain for {what}."
        time.sleep(0.1)
    return result


def visitor():
    """Talks to loopback directly, whatever proxy the environment names."""
    session = requests.Session()
    session.trust_env = False
    return session


@dataclass
class Server:
    url: str
    log: Path

    def workers(self):
        return [int(pid) for pid in re.findall(r"worker with pid: (\d+)", self.log.read_text())]


class Site:
    def __init__(self, folder, command=MANAGE, **variables):
        self.folder, self.command = Path(folder), command
        self.folder.mkdir(parents=True, exist_ok=True)
        foreign = ("BELTWRIGHT_", "DJANGO_", "DATABASE_URL", "PYTHONPATH")
        self.variables = {k: v for k, v in os.environ.items() if not k.startswith(foreign)}
        self.variables |= {"BELTWRIGHT_DATA_DIR": str(self.folder / "data")}
        self.variables |= {name: str(value) for name, value in variables.items()}

    @property
    def files(self):
        return Path(self.variables.get("BELTWRIGHT_FILES_DIR", self.folder / "data/files"))

    def run(self, *arguments, status=0):
        command = [*self.command, *map(str, arguments)]
        run = subprocess.run(
            command, cwd=self.folder, env=self.variables, capture_output=True, text=True
        )
        assert run.returncode == status, run.stdout + run.stderr
        return run.stdout + run.stderr

    def python(self, code):
        """Runs code inside the installation, and returns its `result`."""
        code = f"result = None\n{code}\nimport json\nprint('result:', json.dumps(result))"
        said = self.run("shell", "--no-imports", "--command", f"exec({code!r}, {{}})")
        return json.loads(re.search("^result: (.*)", said, re.MULTILINE)[1])

    def count(self, rows):
        """Straight from the database, which is quicker than starting the installation."""
        url = self.variables["DATABASE_URL"]
        file = url.removeprefix("sqlite:///")
        with closing(psycopg.connect(url) if file == url else sqlite3.connect(file)) as database:
            return database.execute(f"SELECT count(*) FROM {rows}").fetchone()[0]

    def set_up(self):
        self.run("setup")
        self.python(_ENGINEER)
        return self

    def release(self):
        """Answers the newest inquiry, and returns the path of the customer's PDF."""
        return self.python(_RELEASE)

    @contextmanager
    def serving(self, workers=1, command="serve", options=(), port=0, status=200):
        log = self.folder / f"server-{secrets.token_hex(3)}.log"
        command = [*self.command, command, *map(str, options)]
        command += ["--bind", f"127.0.0.1:{port}", "--workers", str(workers)]
        with log.open("w") as file:
            process = subprocess.Popen(
                command,
                cwd=self.folder,
                env=self.variables,
                stdout=file,
                stderr=file,
                start_new_session=True,
            )

        def listening():
            assert process.poll() is None, log.read_text()
            return re.search(r"Listening at: (\S+)", log.read_text())

        try:
            server = Server(until(listening, "the server", 400)[1], log)
            with visitor() as probe:
                health = probe.get(f"{server.url}/healthz", timeout=120)
                assert health.status_code == status, log.read_text()
            yield server
        finally:
            process.terminate()
            with suppress(subprocess.TimeoutExpired):
                process.wait(40)
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
                process.wait()


@contextmanager
def empty_site(folder, server_url="", migrated=False, **variables):
    """On SQLite, or in a new database of the PostgreSQL server at `server_url`.

    One that is `migrated` has its tables and the catalogue, which leaves `setup` little to do.
    """
    with ExitStack() as stack:
        url = f"sqlite:///{folder}/database.sqlite3"
        if server_url.startswith("postgres"):
            template = databases.postgresql_template(server_url) if migrated else "template1"
            url = stack.enter_context(postgresql.new_database(server_url, template))
        elif migrated:
            Path(folder).mkdir(parents=True, exist_ok=True)
            databases.copy_sqlite(f"{folder}/database.sqlite3")
        yield Site(folder, DATABASE_URL=url, **variables)


@dataclass
class Form:
    """An inquiry as a browser sends it. Sending it again is sending the same form again."""

    company: str
    attachment: bytes | None = None

    def __post_init__(self):
        self.key = secrets.token_hex(16)
        self.email = f"{hashlib.sha256(self.company.encode()).hexdigest()[:12]}@example.com"

    def send(self, session, url):
        data = DUTY | {"company": self.company, "contact_name": "Test Customer"}
        data |= {"email": self.email, "form_key": self.key}
        files = {"files": ("sketch.pdf", self.attachment)} if self.attachment else None
        return session.post(f"{url}/inquiry/", data, files=files, allow_redirects=False, timeout=90)


def sketch():
    return b"%PDF-1.7\n" + secrets.token_bytes(50_000)


def attachment_path(private_page):
    return re.search(r'href="(/inquiries/[^"]+/files/\d+/)"', private_page)[1]


def sign_in(session, url, password=PASSWORD):
    session.get(f"{url}/accounts/login/")
    data = {"username": "engineer", "password": password}
    data["csrfmiddlewaretoken"] = session.cookies["csrftoken"]
    return session.post(f"{url}/accounts/login/", data, allow_redirects=False)


@contextmanager
def mail_server(listening=True):
    """Yields the variables that name it, and the list of what it receives.

    One that is not `listening` holds its port, so that connections are refused.
    """
    received = []

    class Inbox:
        async def handle_DATA(self, server, session, envelope):
            received.append(email.message_from_bytes(envelope.content))
            return "250 OK"

    with socket.socket() as own, ExitStack() as stack:
        own.bind(("127.0.0.1", 0))
        port = own.getsockname()[1]

        class OnOwnSocket(Controller):
            def _create_server(self):
                return self.loop.create_server(self._factory_invoker, sock=own)

        if listening:
            controller = OnOwnSocket(Inbox(), hostname="127.0.0.1", port=port, ready_timeout=60)
            controller.start()
            stack.callback(controller.stop)
        variables = {"BELTWRIGHT_SMTP_HOST": "127.0.0.1", "BELTWRIGHT_SMTP_PORT": port}
        yield variables | {"BELTWRIGHT_SMTP_SECURITY": "none"}, received
