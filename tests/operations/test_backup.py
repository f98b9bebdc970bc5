import json
import shutil
import stat
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from zipfile import ZipFile

import pytest
from django.db import connection

from drives.operations import backups
from drives.operations.databases import BackupError
from tests.load.clients import Client, Record
from tests.operations.sites import Form, attachment_path, sign_in, sketch, visitor

CONTENT = """
import hashlib
from drives.desk.models import Attachment
result = {
    one.event.inquiry.company: hashlib.sha256(one.file.read()).hexdigest() == one.sha256
    for one in Attachment.objects.all()
}
"""


def test_a_backup_of_a_busy_site_restores_into_an_empty_folder(new_site, tmp_path):
    old = new_site("old", migrated=True, BELTWRIGHT_INQUIRY_LIMIT=0).set_up()
    first = Form("First", sketch())
    with old.serving() as server, visitor() as customer, ThreadPoolExecutor() as pool:
        private = first.send(customer, server.url).headers["Location"]
        released = old.release()
        sheet = customer.get(server.url + released).content
        with visitor() as engineer:
            sign_in(engineer, server.url)
            both = Client(0, server.url, (released, sheet), engineer.cookies.get_dict(), Record())
        both.offer(customer.get(server.url + private).text)
        offer = both.accept(private, first)
        letter = customer.get(f"{server.url}{offer[:-1]}.pdf").content
        backup = pool.submit(old.run, "backup", tmp_path)
        for number in count():
            if backup.done() or number == 300:
                break
            assert Form(f"Works {number}", sketch()).send(customer, server.url).status_code == 302
        backup.result()
    [archive] = tmp_path.glob("beltwright-*.zip")
    assert stat.S_IMODE(archive.stat().st_mode) == 0o600
    assert "exists already" in old.run("backup", archive, status=1)
    assert "not empty" in old.run("restore", archive, status=1)
    shutil.rmtree(old.files)
    assert "the store lacks" in old.run("backup", tmp_path / "second.zip", status=1)

    new = new_site("new")
    assert "database is empty" in new.run("backup", tmp_path / "third.zip", status=1)
    new.run("restore", archive)
    intact = new.python(CONTENT)
    assert intact["First"] and all(intact.values())
    with new.serving() as server, visitor() as customer:
        assert sheet.startswith(b"%PDF") and customer.get(server.url + released).content == sheet
        path = attachment_path(customer.get(server.url + private).text)
        assert customer.get(server.url + path).content == first.attachment
        assert letter.startswith(b"%PDF")
        assert customer.get(f"{server.url}{offer[:-1]}.pdf").content == letter
        assert "PO First" in customer.get(server.url + offer).text
        assert Form("Later").send(customer, server.url).status_code == 302
        assert sign_in(customer, server.url).status_code == 302


def archive(path, files=("files/a.pdf",), **changes):
    manifest = {"format": 1, "database": connection.vendor, "migrations": []} | changes
    with ZipFile(path, "w") as zipped:
        zipped.writestr("manifest.json", json.dumps(manifest))
        for name in ("database", *files):
            zipped.writestr(name, "the content")


def cut_short(path):
    archive(path)
    path.write_bytes(path.read_bytes()[:-40])


def altered(path):
    archive(path)
    path.write_bytes(path.read_bytes().replace(b"the content", b"the cOntent"))


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (cut_short, "damaged"),
        (altered, "damaged"),
        (lambda path: archive(path, ["files/../outside"]), "damaged"),
        (lambda path: archive(path, format=2), "later release"),
        (lambda path: archive(path, migrations=[["desk", "0999_next"]]), "later release"),
        (lambda path: archive(path, database="other"), "Check DATABASE_URL"),
        (archive, "The server went away"),
    ],
)
def test_a_restore_that_fails_leaves_nothing(make, cause, tmp_path, monkeypatch):
    def fail(path):
        raise BackupError("The server went away.")

    monkeypatch.setattr(connection.introspection, "table_names", list)
    monkeypatch.setattr(backups.databases, "load", fail)
    make(path := tmp_path / "backup.zip")
    with pytest.raises(BackupError, match=cause):
        backups.restore(path)
    assert [one for one in tmp_path.rglob("*") if one.is_file()] == [path]
