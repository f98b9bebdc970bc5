"""Sheets as a camera or an eye sees them."""

import re
from urllib.parse import urlsplit

import pypdfium2
import pytest
import zxingcpp
from pytest import approx

from drives import service
from drives.reports.sheet import Sheet
from tests.duties import TEXTILE, TEXTILE_DRIVE

pytestmark = pytest.mark.django_db

CORNERS = [(0, 0), (0, 420), (330, 640), (660, 420), (660, 0)]
FIVE_PULLEYS = TEXTILE | {
    "profile": "omega-hp-8m",
    "belt_width_mm": 50,
    "movable_pulley": 1,
    "pulleys": [
        {"x_mm": x_mm, "y_mm": y_mm, "teeth": 48}
        | ({"role": "driven", "power_kw": 4} if number else {"role": "driver"})
        for number, (x_mm, y_mm) in enumerate(CORNERS)
    ],
}


@pytest.mark.parametrize("request_", [TEXTILE_DRIVE, FIVE_PULLEYS], ids=["drive", "layout"])
def test_the_printed_qr_code_opens_the_drives_tension(client, request_):
    answer = service.check(request_)
    first_page = pypdfium2.PdfDocument(Sheet(answer).pdf())[0]
    [code] = zxingcpp.read_barcodes(first_page.render(scale=200 / 72).to_pil())
    address = urlsplit(code.text)
    states = client.get(f"{address.path}?{address.query}").context["result"]["states"]
    assert states["run_in"]["frequency_hz"] == approx(answer["frequency_hz"], abs=0.005)


def test_five_pulleys_are_drawn_as_large_as_the_page_allows():
    html = Sheet(service.check(FIVE_PULLEYS)).html()
    assert float(re.search(r'<svg[^>]* viewBox="0 0 \S+ ([0-9.]+)"', html)[1]) > 250
