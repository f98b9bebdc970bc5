"""Fixtures for all tests. Every test database holds the shipped catalogue."""

import gc
import os
import re
import shutil
from functools import partial
from unittest.mock import patch

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from django.contrib.auth.models import Permission
from django.db import connection
from django.http import HttpResponse
from django.utils import translation
from hypothesis import settings as hypothesis_settings
from playwright.sync_api import expect, sync_playwright

from drives.site.call_stack import with_room
from tests import databases
from tests.shipped_catalogue import ShippedCatalogue

hypothesis_settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis_settings.load_profile("seeded")
# Only a test that fails waits so long. One that passes may share its core with two others.
expect.set_options(timeout=30_000)

# The headless shell takes half the processor time of the whole browser.
CHROMIUMS = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
QUIET_CHROMIUM = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]


def pytest_collection_finish(session):
    for test in session.items:
        test.runtest = partial(with_room, test.runtest)
    # Spares the collector the modules, and lets it pass less often over what tests make.
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(scope="session")
def django_db_keepdb(django_db_modify_db_settings):
    """A test database starts as a copy. SQLite's is in place before Django looks for it."""
    test = connection.settings_dict["TEST"]
    if sqlite := connection.vendor == "sqlite":
        databases.copy_sqlite(test["NAME"])
    else:
        test["TEMPLATE"] = databases.postgresql_template(os.environ["DATABASE_URL"])
    return sqlite


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        shipped = ShippedCatalogue()
    with shipped.kept():
        yield shipped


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
        request.getfixturevalue("django_db_setup").restore()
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
    """No serious axe-core finding, and nothing wider than the window.

    axe takes most of a browser test's time, and a page is the same on either database.
    """

    def check(page):
        assert page.evaluate("document.documentElement.scrollWidth <= window.innerWidth"), page.url
        if connection.vendor != "sqlite":
            return
        # Preloading fetches the stylesheet by script, which the CSP would report.
        options = {"resultTypes": ["violations"], "preload": False, "selectors": False}
        page.evaluate(AXE_SCRIPT)
        found = page.evaluate("async (options) => (await axe.run(options)).violations", options)
        serious = [
            (violation["id"], [node["html"][:160] for node in violation["nodes"][:3]])
            for violation in found
            if violation["impact"] in {"serious", "critical"}
        ]
        assert not serious, page.url

    return check
