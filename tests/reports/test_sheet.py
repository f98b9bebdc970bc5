"""What a design sheet says, and what it keeps to itself."""

import html
import io
import re
from datetime import date
from xml.etree import ElementTree

import pytest
from django.utils import translation
from django.utils.html import strip_tags
from pypdf import PdfReader

from catalog.models import Article
from drives import service
from drives.pages.layout.examples import IDLER
from drives.reports import pdf
from drives.reports.dxf import dxf
from drives.reports.parts_csv import parts_csv
from drives.reports.sheet import Release, Sheet
from drives.reports.typesetting import POLYGLOT
from drives.service import snapshot
from drives.site.models import SiteSettings
from tests.conversion.drives import OLD_FAN
from tests.duties import TEXTILE_DRIVE

pytestmark = pytest.mark.django_db

DAY = date(2026, 3, 4)
EIGHT_HOURS = {name: one for name, one in TEXTILE_DRIVE.items() if name != "hours_per_day"}


def released(**more):
    return Release("D-2026-00001", 1, "Test Engineer", DAY, "Weberei Test GmbH", **more)


def words(sheet):
    text = strip_tags(re.sub(r"<(t[dh]|small)\b", r" <\1", sheet.html()))
    return " ".join(html.unescape(text).split())


def stock(part, count):
    Article.objects.update_or_create(designation=part["designation"], defaults={"stock": count})


def test_the_first_page_names_customer_and_duty_and_is_enough_to_fit_the_drive():
    answer = service.check(TEXTILE_DRIVE | {"project": "Loom 4"})
    with translation.override("de"):
        content = Sheet(answer, released(customer_reference="B-77")).pdf()
    page = " ".join(PdfReader(io.BytesIO(content)).pages[0].extract_text().split())
    for text in ("Weberei Test GmbH", "Loom 4", "B-77", "04.03.2026", "18,5 kW bei 2850", "78,88"):
        assert text in page


def test_a_default_is_assumed_and_not_given():
    text = words(Sheet(service.check(EIGHT_HOURS)))
    as_given, assumed = text.split("Duty as given")[1].split("Assumed, not given")
    assert "8 h a day (assumed)" in text
    assert "Hours a day" not in as_given
    assert "Hours a day 8" in assumed
    assert "h a day (assumed)" not in words(Sheet(service.check(TEXTILE_DRIVE)))


@pytest.mark.parametrize("prices", [False, True])
def test_a_release_tells_own_stock_of_that_day_from_the_makers_and_gives_no_count(prices):
    belt, pulley, *_rest = service.check(TEXTILE_DRIVE)["parts"]
    stock(pulley, 5)
    saved = service.check(TEXTILE_DRIVE, prices=True)
    stock(belt, 4711)
    stock(pulley, 0)
    text = words(Sheet(saved, released(prices=prices)))
    assert text.count("our stock") == 1
    assert text.index("our stock") < text.index(pulley["designation"]) < text.index("maker's stock")
    assert "4711" not in text
    assert ("net of VAT" in text) == prices


def test_own_stock_stays_off_what_anyone_may_fetch(client, engineer):
    stock(service.check(TEXTILE_DRIVE)["parts"][0], 4711)
    answer = service.check(TEXTILE_DRIVE, prices=True)
    assert "our stock" in parts_csv(answer).decode("utf-16")
    assert "our stock" not in words(Sheet(answer))
    assert "our stock" not in client.get("/parts.csv", TEXTILE_DRIVE).content.decode("utf-16")
    assert "our stock" not in client.get("/check/", TEXTILE_DRIVE).text
    client.force_login(engineer)
    assert "our stock" in client.get("/check/", TEXTILE_DRIVE).text


def test_the_assumed_motor_is_named_with_guide_values():
    answer = service.check(TEXTILE_DRIVE)
    text = words(Sheet(answer))
    assert "motor IEC 160 (assumed)" in text
    assert "42 × 110" in text
    assert "guide values" in text
    del answer["motor"]
    assert "IEC 160" not in words(Sheet(answer | {"findings": []}))


CLASSICAL = OLD_FAN | {"profile": "vb-b", "belt_length_mm": 1940, "driver_shaft_mm": 48}


def test_a_classical_belts_sheet_gives_what_it_is_ordered_by():
    text = words(Sheet(service.check(CLASSICAL)))
    assert "no. 75, inside length 1900 mm, datum length 1940 mm" in text
    assert "414227/0501 is an old edition" in text
    assert "Mass of the pulleys" in text
    assert not re.search("BLUE POWER|[Aa]ramid|colour class|flanges", text)
    assert "old edition" not in words(Sheet(service.check(TEXTILE_DRIVE)))


def test_a_work_that_several_steps_cite_is_named_once():
    text = words(Sheet(service.check(TEXTILE_DRIVE)))
    assert "[1] Table 6" in text
    assert "[1] optibelt OMEGA" in text


def test_prices_warnings_and_a_letterhead_leave_the_tension_on_the_first_page():
    operator = SiteSettings.load()
    operator.company_name, operator.address = "Test Antriebe GmbH", "Teststraße 1\n12345 Test"
    operator.save()
    request = CLASSICAL | {"service_factor": 1, "exposure": ["oil"], "project": "Hall 4"}
    with translation.override("de"):
        answer = service.check(request, prices=True)
        content = Sheet(answer, released(prices=True, customer_reference="B-77")).pdf()
    assert sum(one["severity"] == "warning" for one in answer["findings"]) == 2
    assert "Trumfrequenz" in PdfReader(io.BytesIO(content)).pages[0].extract_text()


@pytest.mark.parametrize("request_", [CLASSICAL, IDLER, OLD_FAN])
def test_the_quick_parser_and_defaults_give_the_same_sheet(request_):
    if request_ is OLD_FAN:
        answer = service.convert(request_)["options"][-1]
    else:
        answer = service.check(request_ | {"project": "A & <B>", "remarks": "One\nTwo"}, True)
    markup = Sheet(answer, released(prices=True)).html()
    assert markup.startswith(POLYGLOT)
    assert not ElementTree.fromstring(markup).findall(".//table/tr")

    def drawn(markup):
        document = PdfReader(io.BytesIO(pdf.from_html(markup)))
        pages = [
            (one.get_contents().get_data(), len(one.annotations or [])) for one in document.pages
        ]
        return pages, len(document.outline)

    assert drawn(markup) == drawn(markup.replace(POLYGLOT, POLYGLOT.lower()))


def test_every_v_belt_has_a_sheet_a_drawing_and_a_parts_list_in_german():
    for profile in (one for one in snapshot.current().profiles if not one.toothed):
        sizes = dict.fromkeys(("driver_diameter_mm", "driven_diameter_mm"), profile.min_size)
        belt = {"profile": profile.slug, "belt_length_mm": profile.lengths[-1].length_mm}
        with translation.override("de"):
            answer = service.check(OLD_FAN | sizes | belt)
            text = words(Sheet(answer))
            assert answer["parts"][0]["designation"] in parts_csv(answer).decode("utf-16")
        assert not re.search(r"\b(nan|None|the)\b|[a-z]_[a-z]", text), profile.slug
        assert ("Aramid" in text) == ("BLUE POWER" in text) == (profile.cord == "aramid")
    assert answer["designation"] in dxf(answer).decode()
