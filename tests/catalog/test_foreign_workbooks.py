"""Workbooks as programs other than Excel write them."""

import io
import zipfile

import pytest

from catalog.imports.prices import plan_prices
from catalog.spreadsheets import SheetError, cell_text, read_workbook
from catalog.spreadsheets.text import decode
from tests.catalog.formats import Page, as_ods
from tests.catalog.workbooks import causes

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def zipped(parts):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()


def package(cells, folder="xl/", rename=str, settings=""):
    def link(kind, target):
        return f'<R><Relationship Id="a" Type="{LINKS}/{kind}" Target="{target}"/></R>'

    headings = "".join(f'<c t="str"><v>{text}</v></c>' for text in ("Type", "Price"))
    sheets = f'<sheets><sheet name="S" xmlns:r="{LINKS}" r:id="a"/></sheets>'
    parts = {
        "_rels/.rels": link("officeDocument", f"/{folder}workbook.xml"),
        f"{folder}workbook.xml": f'<workbook xmlns="{MAIN}">{sheets}{settings}</workbook>',
        f"{folder}_rels/workbook.xml.rels": link("worksheet", "one.xml"),
        f"{folder}one.xml": f'<w xmlns="{MAIN}"><row>{headings}</row><row>{cells}</row></w>',
    }
    return zipped({rename(name): content for name, content in parts.items()})


def last_row(data):
    return list(map(cell_text, read_workbook(data)[0].lines[-1][1]))


@pytest.mark.parametrize("folder", ["xl/", "", "book/main/"])
@pytest.mark.parametrize("rename", [str, str.title, lambda name: name.replace("/", "\\")])
def test_parts_are_found_wherever_and_however_they_are_named(folder, rename):
    assert last_row(package("<c><v>40.5</v></c>", folder, rename)) == ["40.5"]


def test_plain_text_and_formatted_runs_make_one_text():
    runs = "<t>960 8M </t><r><rPr><b/></rPr><t>HP</t></r><r><t> 20</t></r><rPh><t>x</t></rPh>"
    assert last_row(package(f'<c t="inlineStr"><is>{runs}</is></c>')) == ["960 8M HP 20"]


def test_a_zero_is_no_result_in_a_workbook_that_asks_to_be_calculated():
    def book(result):
        return package(f"<c><f>B1</f><v>{result}</v></c>", settings='<calcPr fullCalcOnLoad="1"/>')

    assert last_row(book(7)) == ["7"]
    with pytest.raises(SheetError, match="A2 was saved without its result"):
        read_workbook(book(0))


def test_formulae_that_all_give_zero_clear_no_price(db):
    data = package('<c t="str"><v>36-8M-30</v></c><c><f>C2*2</f><v>0</v></c>')
    assert "B2 was saved without its result" in causes(plan_prices(data))


def test_a_link_in_an_ods_cell_is_read_as_its_text():
    with zipfile.ZipFile(io.BytesIO(as_ods({"S": Page([["PLACE"]])}))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    linked = b'<text:a href="https://example.com/">00<text:span>47</text:span></text:a>11<text:s/>b'
    parts["content.xml"] = parts["content.xml"].replace(b"PLACE", linked)
    assert last_row(zipped(parts)) == ["004711 b"]


@pytest.mark.parametrize("start", ["<div>\n", "<!-- x --><style></style>", "MIME-Version: 1.0\n"])
def test_a_web_page_is_called_one(start):
    with pytest.raises(SheetError, match="web page"):
        decode(f"{start}<table><tr><td>Price</td></tr></table>".encode())
