"""A real server whose home folder is closed, whose database is away or whose renderer dies."""

import os
import signal
import socket
import threading
from contextlib import ExitStack, contextmanager, suppress
from html import unescape
from pathlib import Path
from re import findall, search
from urllib.parse import urlsplit

import psycopg
import pytest
import requests

from catalog.models import article_key
from drives.site import renderers
from tests.operations.sites import DRIVE, MANAGE, Form, Site, until, visitor

# Root may read anything, unless it gives up its capabilities.
ORDINARY = ["setpriv", "--securebits=+noroot", "--inh-caps=-all"] if os.getuid() == 0 else []
TLS_HANDSHAKE = b"\x16"


@pytest.fixture
def closed_home(tmp_path):
    """Gives a site an ordinary user, whose home is as systemd's `ProtectHome` leaves it."""
    (homes := tmp_path / "homes").mkdir(mode=0)

    def close(site):
        site.command = [*ORDINARY, *MANAGE]
        site.variables = {k: v for k, v in site.variables.items() if not k.startswith("XDG_")}
        site.variables["HOME"] = str(homes / "beltwright")
        return site

    yield close
    homes.chmod(0o700)


@contextmanager
def database_away(site):
    url = urlsplit(site.variables["DATABASE_URL"])
    if url.scheme == "sqlite":
        os.chmod(url.path[1:], 0)
        yield
        os.chmod(url.path[1:], 0o600)
        return
    with psycopg.connect(os.environ["DATABASE_URL"], autocommit=True) as server:
        name = url.path[1:]
        server.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
        ended = "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = %s"
        server.execute(ended, [name])
        yield
        server.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")


def test_a_server_needs_no_home_and_outlasts_its_database(new_site, closed_home):
    site = closed_home(new_site("site"))
    site.run("setup")
    with site.serving() as server, visitor() as customer:
        for name, start in (("drawing.dxf", b"SECTION"), ("sheet.pdf", b"%PDF")):
            assert start in customer.get(f"{server.url}/{name}", params=DRIVE).content[:20]

        address = "/?remarks=" + "%2C" * 2600
        link = search(r'href="([^"]+)"[^>]*>Deutsch', customer.get(server.url + address).text)
        switched = customer.get(server.url + unescape(link[1]))
        assert switched.url == server.url + address and '<html lang="de">' in switched.text
        assert "ERROR" not in server.log.read_text() and "denied" not in server.log.read_text()

        form = Form("Patient Works")
        with database_away(site):
            os.kill(server.workers()[0], signal.SIGKILL)
            until(lambda: len(server.workers()) == 2, "a new worker")
            with visitor() as other:
                for path in ("/healthz", "/", "/nothing", "/api/v1/catalog"):
                    assert other.get(server.url + path).status_code == 503, path
                assert form.send(other, server.url).status_code == 503
        with visitor() as other:
            assert other.get(f"{server.url}/healthz").status_code == 200
            assert form.send(other, server.url).status_code == 302
        assert len(server.workers()) == 2


def test_postgresql_is_spoken_to_with_tls_without_a_home(tmp_path, closed_home):
    """The listener agrees to TLS, and notes what the client says next."""
    said = []

    def listen():
        connection, _address = listener.accept()
        listener.close()
        with connection:
            connection.recv(8)
            connection.sendall(b"S")
            said.append(connection.recv(1))

    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.settimeout(120)
        (thread := threading.Thread(target=listen)).start()
        url = f"postgres://test@127.0.0.1:{listener.getsockname()[1]}/test?gssencmode=disable"
        closed_home(Site(tmp_path, DATABASE_URL=url)).run("backup", tmp_path, status=1)
        thread.join()
    assert said == [TLS_HANDSHAKE]


def test_a_renderer_is_a_gentle_child_that_is_replaced_when_it_dies():
    renderer = renderers.Renderer(niceness=3, most_seconds=120)
    try:
        first = renderer.run(os.getpid)
        assert first != os.getpid()
        assert renderer.run(os.nice, 0) == min(os.nice(0) + 3, 19)
        with pytest.raises(renderers.RenderingFailed, match="ValueError") as failure:
            renderer.run(int, "Confidential")
        assert "Confidential" not in str(failure.value)
        assert renderer.run(article_key, "36-8m-30") == "36 8 M 30"
        assert renderer.run(os.getpid) == first
        os.kill(first, signal.SIGKILL)
        assert renderer.run(os.getpid) != first
    finally:
        renderer.stop()


def test_a_sheet_that_gets_no_turn_is_made_urgently(monkeypatch):
    gentle = renderers.Renderer(niceness=10, most_seconds=0)
    monkeypatch.setattr(renderers, "GENTLE", gentle)
    monkeypatch.setattr(renderers, "_enabled", threading.Event())
    monkeypatch.setattr(renderers.URGENT, "run", lambda work: "urgently")
    assert renderers.run(os.getpid) == os.getpid()
    renderers.enable()
    with gentle._lock:
        assert renderers.run(os.getpid) == "urgently"
    assert renderers.run(os.getpid) == "urgently"


def test_the_unit_starts_without_its_database_and_sets_it_up_later(new_site, closed_home):
    unit = (Path(__file__).parents[2] / "docs/beltwright.service").read_text()
    [(command, *options)] = [line.split()[1:] for line in findall("(?m)^ExecStart.*", unit)]
    site = closed_home(new_site("site"))
    site.run("migrate", "contenttypes")

    def status(path):
        with suppress(requests.ConnectionError), visitor() as guest:
            return guest.get(server.url + path).status_code

    with ExitStack() as running:
        with database_away(site):
            serving = site.serving(command=command, options=options, port=free_port(), status=503)
            server = running.enter_context(serving)
            assert {status(path) for path in ("/", "/nothing", "/api/v1/catalog")} == {503}
        seen = set()
        until(lambda: seen.add(status("/")) or 200 in seen, "the site", 300)
        assert seen <= {None, 503, 200}


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


_KILLED = """
import os
from django.core.management import call_command
from django.db.migrations.recorder import MigrationRecorder
record = MigrationRecorder.record_applied
def killed(self, app, name):
    if (app, name) == ("auth", "0001_initial"):
        os._exit(9)
    record(self, app, name)
MigrationRecorder.record_applied = killed
call_command(%s)
"""


def test_a_setup_that_is_killed_after_a_migration_goes_on_next_time(new_site):
    site = new_site("site")
    site.run("shell", "--no-imports", "-c", f"exec({_KILLED % repr('setup')!r}, {{}})", status=9)
    assert "Applying auth.0001_initial... OK" in site.run("migrate", "auth")


def test_what_an_earlier_release_left_when_killed_gets_advice_that_works(new_site):
    site = new_site("site")
    djangos = _KILLED % "import_module('django.core.management.commands.migrate').Command(), 'auth'"
    code = f"from importlib import import_module\n{djangos}"
    site.run("shell", "--no-imports", "-c", f"exec({code!r}, {{}})", status=9)
    said = site.run("setup", status=1)
    assert "Traceback" not in said
    site.run(*search("beltwright (migrate .*)", said)[1].split())
    assert "Applying auth.0002" in site.run("migrate", "auth")
