"""Attachments: what is taken, and how it is handed out."""

import io
import re
from datetime import timedelta

import ezdxf
import pytest
from django.utils import timezone
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfWriter

from drives.desk.documents import uploads
from drives.desk.models import Attachment, Inquiry
from drives.desk.texts import form_key
from tests.desk.steps import inquire, picture, send, sketch, stored_files, text_of

pytestmark = pytest.mark.django_db
STEP = b"ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;\n"


def pdf():
    writer = PdfWriter()
    writer.add_blank_page(100, 100)
    writer.write(file := io.BytesIO())
    return file.getvalue()


def dxf(form):
    file = io.StringIO() if form == "asc" else io.BytesIO()
    ezdxf.new().write(file, form)
    return file.getvalue().encode() if form == "asc" else file.getvalue()


def steps(count):
    return [sketch(f"{n}.stp", STEP + b" " * n) for n in range(count)]


@pytest.mark.parametrize(
    ("name", "make", "stored_as"),
    [
        ("a.PDF", pdf, "a.PDF"),
        ("a.jpeg", lambda: picture("JPEG"), "a.jpeg"),
        ("a.webp", lambda: picture("WEBP"), "a.webp"),
        ("scan.tif", lambda: picture("TIFF"), "scan.tif"),
        ("a.dxf", lambda: dxf("asc"), "a.dxf"),
        ("a.dxf", lambda: dxf("bin"), "a.dxf"),
        ("a.dxf", lambda: b"999\r\nA comment\r\n" + dxf("asc").replace(b"\n", b"\r\n"), "a.dxf"),
        ("Maße ø30.stp", lambda: STEP, "Maße ø30.stp"),
        ("a.html", picture, "a.html.png"),
        ("../../a.exe", pdf, "a.exe.pdf"),
    ],
)
def test_a_file_is_known_by_its_content_and_served_as_a_download(client, name, make, stored_as):
    content = make()
    inquiry = inquire(client, files=[sketch(name, content)])
    stored = Attachment.objects.get()
    assert stored.name == stored_as
    response = client.get(f"{inquiry.private_path}files/{stored.pk}/")
    assert response.getvalue() == content
    assert response["Content-Disposition"].startswith("attachment;")
    assert response["X-Content-Type-Options"] == "nosniff"
    assert "no-store" in response["Cache-Control"]
    for folder in ("/", "/static/", "/media/", "/files/"):
        assert client.get(folder + stored.file.name).status_code == 404


@pytest.mark.parametrize(
    "content", [b"", b"MZ\x90\x00", b"<html><script>", b"<svg/>", b"PK\x03\x04", picture()[:40]]
)
def test_anything_else_is_refused_whatever_its_name(client, content):
    response = send(client, files=[sketch("drawing.pdf", content)])
    assert response.status_code == 422
    assert "“drawing.pdf” is not a PDF, an image" in text_of(response)
    assert not stored_files()


@pytest.mark.filterwarnings("ignore::UserWarning:PIL")
@given(st.sampled_from(["PNG", "JPEG", "GIF", "TIFF", "BMP"]), st.integers(0, 90), st.binary())
def test_a_damaged_picture_gets_a_known_type_or_none(kind, length, rest):
    found = uploads.content_type_of(io.BytesIO(picture(kind)[:length] + rest))
    assert found is None or found in uploads.SUFFIXES


def test_ten_megabytes_pass_and_one_more_byte_does_not(client):
    largest = STEP.ljust(uploads.MOST_BYTES)
    response = send(client, files=[sketch("big.stp", largest + b" "), sketch("ok.stp", largest)])
    assert response.status_code == 413
    assert "“big.stp” is larger than 10 MB" in text_of(response)
    assert 'value="Test Customer"' in response.text
    assert [one.name for one in Attachment.objects.all()] == ["ok.stp"]


def test_five_files_at_most_with_those_that_were_kept(client):
    key = form_key()
    response = send(client, form_key=key, files=steps(6))
    assert "“5.stp” is one too many" in text_of(response)
    kept = re.findall(r'name="keep" value="(\w+)"', response.text)
    assert "one too many" in text_of(send(client, form_key=key, keep=kept, files=[sketch()]))
    inquiry = inquire(client, form_key=key, keep=kept[1:], files=[sketch()])
    names = [one.name for one in inquiry.events.get().attachments.all()]
    assert names == ["1.stp", "2.stp", "3.stp", "4.stp", "sketch.png"]


def test_an_inquiry_does_not_grow_without_end(client):
    inquiry = inquire(client, files=steps(5))
    answers = [client.post(inquiry.private_path, {"files": steps(5)}) for _ in range(5)]
    assert [one.status_code for one in answers] == [302, 302, 302, 302, 422]
    assert "25 files at most" in text_of(answers[-1])


def test_an_oversized_request_is_refused_before_it_is_read(client, settings):
    class Unread:
        def read(self, *args):
            pytest.fail("The body was read.")

        readline = read

    declared = {"CONTENT_LENGTH": str(settings.REQUEST_MAX_BYTES + 1), "wsgi.input": Unread()}
    response = client.post("/inquiry/", {"company": "x"}, **declared)
    assert response.status_code == 413
    assert "too much at once" in text_of(response)
    assert send(client, description="x" * 3_000_000).status_code == 413
    assert not Inquiry.objects.exists()


def test_files_of_an_abandoned_form_are_forgotten(client, inquiry):
    key = form_key()
    send(client, form_key=key, email="", files=steps(1))
    digest = Attachment.objects.get(event=None).sha256
    assert "choose it again" in text_of(send(client, keep=[digest]))
    uploads.forget_unsent()
    assert len(stored_files()) == 2

    Attachment.objects.update(created_at=timezone.now() - timedelta(days=3))
    uploads.forget_unsent()
    assert len(stored_files()) == Attachment.objects.filter(event__inquiry=inquiry).count() == 1
    assert "choose it again" in text_of(send(client, form_key=key, keep=[digest]))


def test_a_file_that_cannot_be_read_gives_a_503(client, inquiry, unwritable):
    unwritable()
    path = f"{inquiry.private_path}files/{Attachment.objects.get().pk}/"
    assert client.get(path).status_code == 503


def test_only_engineers_see_a_photo_or_a_pdf_in_the_browser(client, desk):
    sent = [sketch(), sketch("plan.pdf", b"%PDF-1.4"), sketch("list.csv", b"a;b\n1;2\n")]
    inquiry = inquire(client, files=sent)
    paths = [f"/desk/sketches/{file.pk}/" for file in Attachment.objects.all()]
    assert [desk.get(path).status_code for path in paths] == [200, 200, 404]
    assert client.get(paths[0]).url.startswith("/accounts/login/")
    pdf = desk.get(paths[1])
    assert pdf["Content-Disposition"].startswith("inline")
    assert (pdf["X-Frame-Options"], pdf["X-Content-Type-Options"]) == ("SAMEORIGIN", "nosniff")
    own = inquiry.get_absolute_url()
    for form in (f"{own}positions/1/", f"{own}contact/", f"/check/?inquiry={inquiry}"):
        assert [f'src="{path}' in desk.get(form).text for path in paths] == [True, True, False]
    assert "sketches/" not in client.get(f"/check/?inquiry={inquiry}").text
