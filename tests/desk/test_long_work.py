"""A release that takes longer than a request should, and other work of that kind."""

import re
import threading
import time

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from catalog import long_work
from catalog.imports import uploads
from catalog.models import Article
from drives.desk.models import Mail, Revision
from drives.reports import pdf
from tests.desk import steps
from tests.desk.steps import text_of
from tests.operations.sites import until

pytestmark = pytest.mark.django_db(transaction=True)


class Gate:
    """Holds the work up, so that a test can act in the middle of it."""

    def __init__(self):
        self.reached, self.opened, self.calls = threading.Event(), threading.Event(), 0

    def before(self, function, call=1):
        def held(*args, **kwargs):
            self.calls += 1
            if self.calls == call:
                self.reached.set()
                assert self.opened.wait(120)
            return function(*args, **kwargs)

        return held


@pytest.fixture
def gate(monkeypatch):
    monkeypatch.setattr(long_work, "_BEAT_SECONDS", 0.02)
    yield (gate := Gate())
    gate.opened.set()
    for thread in threading.enumerate():
        if thread.name == "long-work-watch":
            thread.join()


@pytest.fixture
def three(desk):
    inquiry = steps.enter(desk, email="customer@example.com")
    for _position in range(3):
        steps.add_position(desk, inquiry, **steps.DUTY)
    steps.design_all(desk, inquiry)
    return inquiry


@pytest.fixture
def releasing(desk, three, gate, settings, monkeypatch):
    """The form's address and entries, and the address of the progress, at the second sheet."""
    path = f"{three.get_absolute_url()}release/"
    entries = steps.release_form(desk, three) | {"cover": "With our compliments."}
    monkeypatch.setattr(pdf, "from_html", gate.before(pdf.from_html, call=2))
    settings.PROGRESS_AFTER_SECONDS = 0
    progress = desk.post(path, entries).url
    assert gate.reached.wait(120)
    return path, entries, progress


def answer(browser, progress):
    def arrived():
        response = browser.get(progress)
        return "Refresh" not in response and [response]

    return until(arrived, "the work's answer")[0]


def released():
    return Revision.objects.exclude(number=None).count()


def test_a_release_shows_its_progress_and_is_made_once(desk, colleague, three, releasing, gate):
    path, entries, progress = releasing
    until(lambda: "Making the sheets: 1 of 3" in text_of(desk.get(progress)), "the count")
    assert desk.get(progress)["Refresh"] and not released()
    # The form sent again, and the way back to it.
    assert desk.post(path, entries).url == desk.get(path).url == progress
    assert colleague.get(progress).url == path
    assert Client().get(progress).url.startswith("/accounts/login/")
    gate.opened.set()
    assert answer(desk, progress)["Location"] == three.get_absolute_url()
    assert "3 positions are released." in text_of(desk.get(three.get_absolute_url()))
    assert "positions are released." not in text_of(desk.get(progress, follow=True))
    assert released() == gate.calls == 3 and Mail.objects.count() == 1


def test_a_position_that_is_dropped_meanwhile_is_not_released(
    desk, colleague, three, releasing, gate
):
    colleague.post(steps.position_path(three.positions.first(), "change/"), {"action": "drop"})
    gate.opened.set()
    page = answer(desk, releasing[2])
    assert page.status_code == 409 and "dropped" in text_of(page)
    assert "With our compliments." in page.text and page.text.count('name="release"') == 2
    assert not released() and not Mail.objects.exists()
    assert not [path for path in steps.stored_files() if path.suffix == ".pdf"]


def test_work_without_a_sign_of_life_is_said_to_be_interrupted(desk, releasing, monkeypatch):
    path, _entries, progress = releasing
    monkeypatch.setattr(long_work, "_SILENT_SECONDS", 0)
    page = desk.get(progress)
    assert "interrupted" in text_of(page) and f'href="{path}"' in page.text
    assert "Refresh" not in page and desk.get(path).status_code == 200


def test_a_full_disk_in_the_middle_of_the_work_is_its_answer(
    admin_client, gate, settings, monkeypatch
):
    def full(*_arguments):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(uploads, "preview", gate.before(full))
    settings.PROGRESS_AFTER_SECONDS, admin_client.raise_request_exception = 0, False
    progress = upload(admin_client).url
    gate.opened.set()
    page = answer(admin_client, progress)
    assert page.status_code == 503 and "disk is full" in page.text


def test_quick_work_answers_at_once_and_is_forgotten(desk, three, gate, settings, monkeypatch):
    settings.PROGRESS_AFTER_SECONDS = 120
    assert steps.release_together(desk, three).url == three.get_absolute_url()
    assert "3 positions are released." in text_of(desk.get(three.get_absolute_url()))
    later = time.time() + 3700
    with monkeypatch.context() as patch:
        patch.setattr(long_work.time, "time", lambda: later)
        folder = settings.MEDIA_ROOT / long_work.FOLDER
        until(lambda: long_work.forget_old() or not any(folder.iterdir()), "an empty folder")


def test_without_a_store_the_request_waits(desk, three, unwritable, settings):
    settings.PROGRESS_AFTER_SECONDS = 0
    unwritable()
    assert steps.release_together(desk, three).status_code == 503


@pytest.mark.parametrize("key", ["", "0" * 32, "../x", "*", "%00"])
def test_unknown_work_leads_to_the_form(desk, three, settings, key):
    settings.PROGRESS_AFTER_SECONDS = 0
    path = f"{three.get_absolute_url()}release/"
    assert desk.get(f"{path}?work={key}").url == path


def test_designing_all_drives_shows_its_progress(desk, three, gate, settings):
    steps.add_position(desk, three, **steps.DUTY)
    settings.PROGRESS_AFTER_SECONDS = 0
    progress = desk.post(f"{three.get_absolute_url()}positions/design/").url
    assert "1 design is saved." in text_of(desk.get(answer(desk, progress)["Location"]))


def upload(browser, **options):
    file = SimpleUploadedFile("prices.csv", b"Designation;Price\nTB 2517-48;12,50\n")
    entries = {"kind": "prices", "prices-file": file, "prices-currency": "EUR"}
    return browser.post("/catalog/manage/", entries | {"prices-unknown": "keep"}, **options)


def test_an_uploaded_file_outlives_its_request(admin_client, gate, settings, monkeypatch):
    monkeypatch.setattr(long_work, "_work", gate.before(long_work._work))
    settings.PROGRESS_AFTER_SECONDS, settings.FILE_UPLOAD_MAX_MEMORY_SIZE = 0, 0
    progress = upload(admin_client, headers={"HX-Request": "true"})["HX-Redirect"]
    gate.opened.set()
    preview = answer(admin_client, progress)["Location"]
    shown = re.findall(r'name="(version|stamp)" value="([^"]*)"', admin_client.get(preview).text)
    assert answer(admin_client, admin_client.post(preview, dict(shown)).url)["Location"] == preview
    assert Article.objects.get().price == 12.5
