"""Fixtures for all tests. Every test database holds the shipped catalogue."""

import re
import shutil
from unittest.mock import patch

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.contrib.auth.models import Permission
from django.db import connection
from django.http import HttpResponse
from django.utils import translation
from hypothesis import settings as hypothesis_settings
from playwright.sync_api import sync_playwright

from catalog import parts
from catalog.loader import load_shipped
from catalog.markings import products
from tests import databases

hypothesis_settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis_settings.load_profile("seeded")

# The headless shell takes half the processor time of the whole browser.
CHROMIUMS = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
QUIET_CHROMIUM = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]


@pytest.fixture(scope="session")
def django_db_keepdb(django_db_modify_db_settings):
    """An SQLite database starts as the copy that an earlier run has saved."""
    sqlite = connection.vendor == "sqlite"
    return sqlite and databases.restore_copy(connection.settings_dict["TEST"]["NAME"])


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        if load_shipped() and connection.vendor == "sqlite":
            databases.save_copy(connection.settings_dict["NAME"])
        spared = databases.catalogue_spared()
    with spared:
        yield


@pytest.fixture(scope="session", autouse=True)
def tags_on_one_line():
    """In `response.text`, so that no test depends on where the formatter wraps a tag."""

    def text(response):
        whole = response.content.decode(response.charset)
        return re.sub(r"<\w[^<>\n]*\n[^<>]*>", lambda tag: re.sub(r"\s*\n\s*", " ", tag[0]), whole)

    with patch.object(HttpResponse, "text", property(text)):
        yield


@pytest.fixture(autouse=True)
def isolated(request, settings, tmp_path):
    """Own files and language for each test, and the catalogue again after a flush."""
    settings.MEDIA_ROOT = tmp_path / "files"
    marker = request.node.get_closest_marker("django_db")
    if marker or {"db", "transactional_db", "live_server"} & set(request.fixturenames):
        request.getfixturevalue("_django_db_helper")
        if load_shipped():
            # The same version as before the flush, and other primary keys.
            parts._index.cache_clear()
            products._known.cache_clear()
    with translation.override("en"):
        yield


@pytest.fixture
def engineer(db, django_user_model):
    user = django_user_model.objects.create_user(
        "engineer", "engineer@example.com", "correct horse", first_name="Test", last_name="Engineer"
    )
    user.user_permissions.add(Permission.objects.get(codename="engineer"))
    return user


@pytest.fixture(scope="session")
def browser():
    path = next(filter(None, map(shutil.which, CHROMIUMS)), "")
    if not path:
        pytest.fail("Chromium is missing. Run `make test`, or: sudo apt-get install chromium")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=QUIET_CHROMIUM)
        yield chromium
        chromium.close()


@pytest.fixture
def new_page(browser, live_server, settings):
    """Opens pages on the live server. A script error or a CSP violation fails the test."""
    settings.SITE_URL = live_server.url
    contexts, problems = [], []

    def note(message):
        if "Content Security Policy" in message.text:
            problems.append(message.text)

    def open_page(width=1440, locale="en-GB", **options):
        viewport = {"width": width, "height": 900}
        contexts.append(
            browser.new_context(
                base_url=live_server.url, viewport=viewport, locale=locale, **options
            )
        )
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.on("console", note)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not problems


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def assert_accessible():
    """No serious axe-core finding, and nothing wider than the window."""

    def check(page):
        # Preloading fetches the stylesheet by script, which the CSP would report.
        found = Axe().run(page, options={"resultTypes": ["violations"], "preload": False})
        serious = [
            (violation["id"], [node["html"][:160] for node in violation["nodes"][:3]])
            for violation in found.response["violations"]
            if violation["impact"] in {"serious", "critical"}
        ]
        assert not serious, page.url
        assert page.evaluate("document.documentElement.scrollWidth <= window.innerWidth"), page.url

    return check
