import pytest
from django.contrib.auth.models import Group
from django.test import Client

from drives.reports import pdf
from drives.site import accounts
from tests.desk import steps


@pytest.fixture(autouse=True)
def unlimited(settings):
    settings.RATE_LIMITS = dict.fromkeys(settings.RATE_LIMITS, 0)


@pytest.fixture(autouse=True)
def typeset(monkeypatch):
    """Until a test calls this, a PDF is just its HTML, which `steps.pdf_text` typesets to read it.

    Typesetting takes most of a test's time.
    """
    real = pdf.from_html
    monkeypatch.setattr(pdf, "from_html", str.encode)
    return lambda: monkeypatch.setattr(pdf, "from_html", real)


@pytest.fixture
def desk(engineer):
    """An engineer's browser. `client` is the customer's."""
    browser = Client()
    browser.force_login(engineer)
    return browser


@pytest.fixture
def colleague(db, django_user_model):
    """A second engineer's browser."""
    accounts.create_groups()
    user = django_user_model.objects.create_user(
        "second", "second@example.com", first_name="Second", last_name="Engineer"
    )
    user.groups.add(Group.objects.get(name=accounts.ENGINEERS))
    browser = Client()
    browser.force_login(user)
    browser.user = user
    return browser


@pytest.fixture
def inquiry(db, client):
    return steps.inquire(client, **steps.DUTY, files=[steps.sketch()])


@pytest.fixture
def design(desk, inquiry):
    return steps.saved(desk, inquiry=inquiry.reference)


@pytest.fixture
def unwritable(settings, tmp_path):
    """Call it to put a file where the store's folder should be, which stops even root."""

    def block():
        settings.MEDIA_ROOT = tmp_path / "blocked"
        settings.MEDIA_ROOT.touch()

    return block
