"""The renderer behind every sheet."""

import gc
import io
from concurrent.futures import ThreadPoolExecutor

from PIL import Image
from pypdf import PdfReader

from drives.reports import pdf, typesetting

STYLE = '<link rel="stylesheet" href="css/sheet.css">'


def first_page(html):
    return PdfReader(io.BytesIO(pdf.from_html(STYLE + html))).pages[0]


def test_threads_each_get_their_own_sheet_in_its_font():
    with ThreadPoolExecutor(4) as pool:
        pages = list(pool.map(first_page, (f"Sheet {number}" for number in range(12))))
    for number, page in enumerate(pages):
        assert f"Sheet {number}" in page.extract_text()
        fonts = page["/Resources"]["/Font"].values()
        assert {font.get_object()["/BaseFont"].split("+")[1] for font in fonts} == {"Inter"}
    assert gc.isenabled()


def test_a_sheet_reads_no_local_file(tmp_path):
    Image.new("RGB", (4, 4)).save(path := tmp_path / "picture.png")
    page = first_page(f'<img src="{path.as_uri()}" alt="Not read">')
    assert not page.images
    assert "Not read" in page.extract_text()


def test_a_character_that_xml_forbids_does_not_stop_a_sheet_and_is_logged(caplog):
    content = pdf.from_html(f"{typesetting.POLYGLOT}<html><body><p>\uffff</p>after</body></html>")
    assert len(PdfReader(io.BytesIO(content)).pages) == 1
    assert "parsed slowly" in caplog.text and "after" not in caplog.text


def test_kept_fonts_carry_nothing_from_one_document_into_the_next(monkeypatch):
    monkeypatch.setattr(typesetting.threading, "active_count", lambda: 1)
    first, other, again = (pdf.from_html(STYLE + one) for one in ("Ø 42", "<b>Müller</b>", "Ø 42"))
    assert first == again != other
