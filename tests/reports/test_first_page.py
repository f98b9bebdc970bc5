"""What decides whether a drive can be used stands under the verdict; the short sheet ends there."""

import io
import json
import re

import openpyxl
import pytest
from django.core.management import CommandError, call_command
from django.utils import translation
from pypdf import PdfReader

from catalog.models import Rating, RatioSupplement
from catalog.printed import edited
from drives import service
from drives.pages.layout.examples import IDLER
from drives.reports.sheet import Sheet
from drives.service import snapshot
from tests.conversion.drives import OLD_FAN
from tests.duties import FAN_DRIVE, TEXTILE_DRIVE
from tests.reports.test_sheet import CLASSICAL, released, words

pytestmark = pytest.mark.django_db


def pages_of(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]


def verdict_of(answer):
    return re.search(r'class="verdict.*?</div>', Sheet(answer).html(), re.DOTALL)[0]


@pytest.mark.parametrize(
    ("request_", "text"),
    [
        (
            TEXTILE_DRIVE | {"idler": "inside", "power_kw": 15},
            "Centres, wrap and span frequency are those without it",
        ),
        (TEXTILE_DRIVE | {"exposure": ["dust"]}, "Dust wears"),
        (CLASSICAL | {"other_make": True}, "may carry less"),
        (FAN_DRIVE, "pulls on the motor shaft"),
    ],
)
def test_what_decides_stands_under_the_verdict(request_, text):
    answer = service.check(request_)
    assert answer["ok"]
    assert text in verdict_of(answer)
    assert words(Sheet(answer, short=True)).count(text) == 1


def test_a_mere_recommendation_stays_away_from_the_verdict():
    answer = service.check(TEXTILE_DRIVE | {"belt_length_mm": 2000})
    assert "outside the recommended" not in verdict_of(answer)
    assert "outside the recommended" in words(Sheet(answer, short=True))


def sources_of(answer):
    return {step["key"]: step["source"] for step in answer["steps"]}


def test_an_edited_rating_is_not_cited_as_the_makers(client):
    printed = service.check(TEXTILE_DRIVE)
    [cell, *_others] = next(step["cells"] for step in printed["steps"] if "cells" in step)
    rating = Rating.objects.get(profile__slug="omega-hp-8m", rpm=cell["rpm"], size=cell["size"])
    rating.power_kw += 1
    rating.save()

    answer = service.check(TEXTILE_DRIVE)
    assert sources_of(answer) == sources_of(printed) | {"table_power": "edited"}
    assert "differs from the maker" in verdict_of(answer)
    assert "changed by the operator" in words(Sheet(answer))
    assert (
        "differs from the maker"
        in client.get("/check/", TEXTILE_DRIVE).text.split("key-figures")[0]
    )
    other_cells = service.check(TEXTILE_DRIVE | {"driver_rpm": 700})
    assert "edited" not in sources_of(other_cells).values()

    rating.power_kw = cell["value"]
    rating.save()
    assert service.check(TEXTILE_DRIVE) == printed


def test_an_edited_supplement_is_not_cited_as_the_makers():
    near = RatioSupplement.objects.filter(profile__slug=FAN_DRIVE["profile"], rpm__gte=1485)
    supplement = near.order_by("rpm", "-ratio_from").first()
    supplement.power_kw += 1
    supplement.save()
    sources = sources_of(service.check(FAN_DRIVE))
    assert sources["ratio_supplement"] == "edited" != sources["table_power"]


def test_no_shipped_rating_counts_as_edited():
    for profile in snapshot.current().profiles:
        assert not edited(profile.rating_source, "ratings", profile.ratings)
        assert not edited(profile.rating_source, "supplements", profile.supplements)


def test_the_parts_lists_of_a_failing_drive_say_so_first(client):
    failing = TEXTILE_DRIVE | {"power_kw": 40}
    response = client.get("/parts.csv", failing)
    caution, cause, headings, *_parts = response.content.decode("utf-16").splitlines()
    assert caution == "The drive does not pass. Do not order or run it."
    assert "must carry" in cause and headings.startswith("Item\t")
    assert "does-not-pass.csv" in response["Content-Disposition"]
    sheet = openpyxl.load_workbook(io.BytesIO(client.get("/parts.xlsx", failing).content)).active
    assert [cell.value for cell in sheet["A"][:4]] == [caution, cause, "Item", 1]
    assert client.get("/parts.csv", TEXTILE_DRIVE).content.decode("utf-16").startswith("Item\t")


MANY_FINDINGS = CLASSICAL | {"service_factor": 1, "exposure": ["oil"], "project": "Hall 4"}


@pytest.mark.parametrize("request_", [FAN_DRIVE, MANY_FINDINGS, IDLER])
def test_the_short_sheet_is_one_page_with_every_finding(request_):
    with translation.override("de"):
        answer = service.check(request_, prices=True)
        sheet = Sheet(answer, released(prices=True, customer_reference="B-77"), short=True)
        [page], text = pages_of(sheet.pdf()), words(sheet)
    assert "Trumfrequenz" in page and "Seite 1 von 1" in page
    for finding in answer["findings"]:
        assert text.count(" ".join(finding["message"].split())) == 1


def test_the_length_addition_never_stands_without_its_caution():
    assert "may overtension aramid" in words(Sheet(service.check(FAN_DRIVE), short=True))
    assert "overtension" not in words(Sheet(service.check(CLASSICAL), short=True))


def test_a_short_sheet_promises_no_comparison():
    answer = service.convert(OLD_FAN)["options"][-1]
    assert "It replaces" in words(Sheet(answer, short=True))
    assert "comparison follows" not in words(Sheet(answer, short=True))


@pytest.fixture
def rendered(monkeypatch):
    """Sheets come as their markup."""
    monkeypatch.setattr(Sheet, "pdf", lambda sheet: sheet.html().encode())


def is_full(content):
    assert b"Parts list" in content
    return b"step by step" in content


def test_the_page_and_the_api_offer_both_sheets(client, rendered):
    links = re.findall(r'href="(/[a-z-]*sheet\.pdf)\?', client.get("/check/", TEXTILE_DRIVE).text)
    assert [is_full(client.get(link, TEXTILE_DRIVE).content) for link in links] == [True, False]

    def posted(query):
        return client.post(f"/api/v1/check?{query}", TEXTILE_DRIVE, "application/json")

    assert is_full(posted("format=pdf").content)
    assert not is_full(posted("format=pdf&sheet=short").content)
    assert posted("format=pdf&sheet=brief").status_code == 422


def test_the_commands_write_both_sheets(tmp_path, rendered):
    (request := tmp_path / "drive.json").write_text(json.dumps(TEXTILE_DRIVE))
    for flags, full in (([], True), (["--short"], False)):
        call_command(
            "check_drive", request, "--pdf", tmp_path / "sheet", *flags, stdout=io.StringIO()
        )
        assert is_full((tmp_path / "sheet").read_bytes()) == full
    with pytest.raises(CommandError, match="--pdf"):
        call_command("check_drive", request, "--short")


@pytest.mark.parametrize(
    ("request_", "beside"), [(FAN_DRIVE, ""), (TEXTILE_DRIVE, "OMEGA HP 8M"), (CLASSICAL, "")]
)
def test_the_heading_names_the_product_once(request_, beside):
    answer = service.check(request_)
    [heading] = re.findall(r'<h2 class="designation">(.*?)</h2>', Sheet(answer).html())
    assert re.sub("<.*?>", "", heading).strip() == f"{answer['designation']} {beside}".strip()


def test_a_small_pulley_says_why_its_cure_is_below_the_guide_value():
    ribbed = {"profile": "ribbed-pl", "belt_length_mm": 2362, "belt_count": 10}
    duty = {"power_kw": 22, "driver_rpm": 1450, "driven_machine": "fan"}
    answer = service.check(ribbed | duty | {"driver_diameter_mm": 125, "driven_diameter_mm": 250})
    [text] = (one["message"] for one in answer["findings"] if one["code"] == "small_pulley")
    assert "less than 80 % of the 157.57 mm" in text and "at least 132 mm" in text
