import logging
import re
import socket
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from django.db import OperationalError

from catalog.models import CatalogVersion, Series
from config import logs
from tests.operations.sites import Form, mail_server, sign_in, until, visitor

ROOT = Path(__file__).parents[2]
SET_LEGAL_LINKS = """
from drives.site.models import SiteSettings
SiteSettings(imprint_url="https://example.com/i", privacy_url="https://example.com/p").save()
"""
BREAK_THE_PAGE = """
from django.db import connection
connection.cursor().execute("ALTER TABLE desk_revision RENAME TO gone")
"""


def test_the_deployment_checks_are_clean_behind_a_tls_proxy(new_site):
    behind = new_site("site", migrated=True, BELTWRIGHT_URL="https://drives.example.com")
    behind.python(SET_LEGAL_LINKS)
    assert "no issues" in behind.run("check", "--deploy", "--fail-level", "WARNING")
    with behind.serving() as server, visitor() as proxy:
        host = {"Host": "drives.example.com"}
        plain = proxy.get(f"{server.url}/help/", headers=host, allow_redirects=False)
        assert plain.headers["Location"] == "https://drives.example.com/help/"
        secure = proxy.get(
            f"{server.url}/accounts/login/",
            headers=host | {"X-Forwarded-Proto": "https"},
            allow_redirects=False,
        )
        assert "Strict-Transport-Security" in secure.headers
        assert "Secure" in secure.headers["Set-Cookie"]


@pytest.mark.django_db
def test_health_needs_the_database_and_a_catalogue(client, monkeypatch):
    def health():
        response = client.get("/healthz")
        return response.status_code, response.json()["status"]

    def unreachable():
        raise OperationalError

    assert health() == (200, "ok")
    Series.objects.update(active=False)
    CatalogVersion.bump()
    assert health() == (503, "catalogue empty")
    monkeypatch.setattr(CatalogVersion, "state", unreachable)
    assert health() == (503, "database unreachable")


def test_a_servers_log_holds_no_token_and_no_personal_data(new_site):
    form = Form("Confidential Works")
    with mail_server(listening=False) as (smtp, _received):
        site = new_site("site", migrated=True, **smtp).set_up()
        with site.serving() as server, visitor() as customer:
            private = form.send(customer, server.url).headers["Location"]
            token = private.split("/")[2]
            assert customer.get(f"{server.url}/inquiries/{token}/nothing").status_code == 404
            assert customer.post(f"{server.url}/accounts/reset/MQ/{token}/").status_code == 403
            assert customer.get(server.url + private, headers={"Host": "x.test"}).status_code == 400
            sign_in(customer, server.url, "Confidential")
            with socket.create_connection(("127.0.0.1", urlsplit(server.url).port)) as raw:
                raw.sendall(f"GET {private} Confidential\r\n\r\n".encode())
                assert b" 400 " in raw.recv(100)
            until(lambda: "Mail 1 is waiting" in server.log.read_text(), "the mail to fail")
            site.python(BREAK_THE_PAGE)
            assert customer.get(server.url + private).status_code == 500
    log = re.sub(r"http://127\.0\.0\.1:\d+|.*File .*\n.*", "", server.log.read_text())
    assert "500 for /inquiries/<slug:token>/" in log and "Invalid request" in log
    for secret in (token, form.email, "Confidential", "engineer", "127.0.0.1", "python-requests"):
        assert secret not in log


def test_an_exception_is_logged_by_its_type_and_place():
    typed = "Confidential Works"
    try:
        try:
            int(typed)
        except ValueError as error:
            raise FileNotFoundError(2, "No such file", f"/files/{typed}") from error
    except OSError as error:
        arguments = ("Failed on %s after %d tries", (typed, 3), (OSError, error, None))
    text = logs.Formatter().format(logging.LogRecord("library", logging.ERROR, "", 1, *arguments))
    assert typed not in text
    for told in ("Failed on … after 3 tries", "int(typed)", "ValueError", "Error: No such file"):
        assert told in text


def test_every_environment_variable_is_in_the_manual():
    source = "".join(path.read_text() for path in (ROOT / "config").glob("*.py"))
    read = set(re.findall(r'"(BELTWRIGHT_\w+|DATABASE_URL|PORT)"', source))
    manual = (ROOT / "docs/running.md").read_text()
    assert set(re.findall(r"`(BELTWRIGHT_\w+|DATABASE_URL|PORT)`", manual)) == read
