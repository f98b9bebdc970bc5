"""The sample site: what it holds, what it says of itself, and what it leaves alone."""

import io
import sqlite3
from contextlib import closing

import pytest
from django.core.management import CommandError, call_command
from pypdf import PdfReader

from config import demo, environment
from drives.desk.models import Inquiry, Position
from drives.sales.models import Offer
from tests.operations.sites import DRIVE, Form, Site, mail_server, sign_in, until, visitor


def column(folder, query):
    with closing(sqlite3.connect(folder / "beltwright.sqlite3")) as database:
        return [row[0] for row in database.execute(query)]


def says_sample(content):
    return all("SAMPLE" in page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)


def test_the_demo_is_a_site_of_its_own_whatever_the_environment_says(tmp_path):
    real, folder = tmp_path / "real", tmp_path / "demo"
    with mail_server() as (smtp, received):
        site = Site(
            tmp_path,
            BELTWRIGHT_DATA_DIR=real,
            BELTWRIGHT_FILES_DIR=real / "files",
            DATABASE_URL=f"sqlite:///{tmp_path}/real.sqlite3",
            BELTWRIGHT_URL="https://drives.example.com",
            **smtp,
        )
        options = ["--folder", folder, "--language", "de"]
        with site.serving(command="demo", options=options) as server, visitor() as guest:
            assert "The password is demo" in server.log.read_text()
            assert "The password is <b>demo</b>" in guest.get(f"{server.url}/accounts/login/").text
            assert sign_in(guest, server.url, "demo").status_code == 302
            paths = ["/", "/nothing", "/help/", "/desk/", "/desk/customers/", "/desk/offers/"]
            for kind, table in (("inquiries", "desk_inquiry"), ("offers", "sales_offer")):
                references = column(folder, f"SELECT reference FROM {table}")
                paths += [f"/desk/{kind}/{reference}/" for reference in references]
            for path in paths:
                page = guest.get(server.url + path)
                assert "Sample site" in page.text and "Still to be set up" not in page.text, path
                assert page.ok or path == "/nothing", path
            for path in ("/sheet.pdf", "/inquiry/blank.pdf"):
                assert says_sample(guest.get(server.url + path, params=DRIVE).content)
            assert Form("Visiting Works").send(guest, server.url).status_code == 302
            until(lambda: list(folder.glob("mail/*.eml")), "a mail as a file")
            assert "running already" in site.run("demo", *options, "--reset", status=1)
            assert "WARNING drives" not in server.log.read_text()
    assert not received and not real.exists() and not (tmp_path / "real.sqlite3").exists()
    assert set(column(folder, "SELECT status FROM desk_inquiry")) == set(Inquiry.Status)
    assert set(column(folder, "SELECT state FROM desk_position")) == set(Position.State)
    assert set(column(folder, "SELECT state FROM sales_offer")) == set(Offer.State)
    assert len(set(column(folder, "SELECT date(created_at) FROM desk_inquiry"))) > 5
    documents = list(folder.glob("files/**/*.pdf"))
    assert len(documents) > 10 and all(says_sample(path.read_bytes()) for path in documents)

    before = column(folder, "SELECT company FROM desk_inquiry")
    assert "as you left it" in site.run("demo", *options, "--no-serve")
    assert column(folder, "SELECT company FROM desk_inquiry") == before
    assert "Visiting Works" in before


@pytest.mark.parametrize("name", ["real", "real/new", "papers"])
def test_the_demo_takes_no_folder_that_is_not_its_own(tmp_path, monkeypatch, name):
    monkeypatch.setenv("BELTWRIGHT_DATA_DIR", str(tmp_path / "real"))
    (tmp_path / "papers/files").mkdir(parents=True)
    with pytest.raises(SystemExit, match="Name a new folder"):
        demo.enter(["--folder", str(tmp_path / name), "--reset"])
    assert [path.name for path in tmp_path.rglob("*")] == ["papers", "files"]


def test_a_reset_deletes_only_what_the_site_stores(tmp_path, monkeypatch):
    monkeypatch.setattr(demo.os, "environ", {})
    for name in (environment.DEMO_MARK, "beltwright.sqlite3", "beltwright.sqlite3-wal", "notes"):
        (tmp_path / name).touch()
    (tmp_path / "files/offers").mkdir(parents=True)
    demo.enter(["--folder", str(tmp_path), "--reset"])
    assert {path.name for path in tmp_path.iterdir()} == {environment.DEMO_MARK, "notes"}


def test_a_real_site_gets_no_samples():
    with pytest.raises(CommandError, match="beltwright demo"):
        call_command("demo")


def test_only_the_demo_says_that_it_is_a_sample(admin_client, client, settings):
    for settings.DEMO in (False, True):
        for page in (admin_client.get("/admin/"), client.get("/accounts/login/")):
            assert ("Sample site" in page.text) == settings.DEMO
        assert ("<b>demo</b>" in page.text) == settings.DEMO
