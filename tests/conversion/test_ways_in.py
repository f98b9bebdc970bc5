"""The conversion on its page, on the sheet, in the API and as a command."""

import html
import io
import json
import re

import pytest
from django.core.management import call_command
from pypdf import PdfReader

from drives.service import links
from tests.conversion.drives import OLD_FAN, by_kind, price_each
from tests.desk.steps import released, saved
from tests.duties import TEXTILE_DRIVE

pytestmark = pytest.mark.django_db


def link(page, start):
    return html.unescape(re.search(rf'href="({re.escape(start)}[^"]*)"', page)[1])


def posted(client, path, request):
    response = client.post(f"/api/v1/{path}", request, content_type="application/json")
    return json.loads(response.getvalue())


def test_one_step_leads_from_the_check_to_a_sheet_with_the_comparison(client):
    assert "/convert/" not in client.get("/check/", TEXTILE_DRIVE).text
    address = link(client.get("/check/", OLD_FAN).text, "/convert/?")
    page = client.get(f"{address}&hours_per_year=6.000").text
    assert all(one["designation"] in page for one in by_kind(OLD_FAN).values())
    first, second, *_rest = PdfReader(
        io.BytesIO(client.get(link(page, "/sheet.pdf")).content)
    ).pages
    assert "It replaces 4 × SK SPA 2240 Ld" in " ".join(first.extract_text().split())
    comparison = " ".join(second.extract_text().split())
    assert "Saving a year" in comparison
    assert "6000 h a year, a mean load of 75 % (assumed)" in comparison


def test_only_engineers_see_the_payback(client, engineer):
    price_each(by_kind(OLD_FAN)["timing"]["parts"], 100)
    assert "Payback" not in client.get("/convert/", OLD_FAN).text
    client.force_login(engineer)
    assert "Payback" in client.get("/convert/", OLD_FAN).text


def test_a_saved_option_opens_again_and_stays_picked(client):
    timing = by_kind(OLD_FAN | {"hours_per_year": 5000})["timing"]
    address = links.edit_path(timing)
    assert client.get(address).context["design"] == timing
    moved = client.get(f"{address}&measured_driven_rpm=980")
    assert moved.context["design"]["designation"] == timing["designation"]
    assert "would not be proposed" in moved.text


def test_a_wrong_entry_stays_in_the_form_and_leaves_no_result(client):
    page = client.get("/convert/", OLD_FAN | {"center_min_mm": "770", "center_max_mm": "700"})
    assert page.status_code == 422
    assert 'value="700"' in page.text
    assert "What could replace it" not in page.text
    assert "or a ribbed belt that you have" in client.get("/convert/").text


def test_api_and_command_give_the_same(client, tmp_path):
    (path := tmp_path / "old.json").write_text(json.dumps(OLD_FAN))
    call_command("convert", path, stdout=(printed := io.StringIO()))
    answer = posted(client, "convert", OLD_FAN)
    assert answer == json.loads(printed.getvalue())
    option = answer["options"][answer["suggested"]]
    assert option["conversion"]["kind"] == "timing"
    assert posted(client, "check", option["request"]) == option


def test_a_release_without_prices_keeps_the_comparison_and_not_the_payback(client, engineer):
    request = OLD_FAN | {"driver_shaft_mm": 48, "driven_shaft_mm": 50}
    timing = by_kind(request)["timing"]
    price_each(timing["parts"], 100)
    client.force_login(engineer)
    design = saved(client, timing["request"])
    assert "Payback" in client.get(design.newest().get_absolute_url()).text
    with released(client, design).pdf.open() as file:
        text = " ".join(page.extract_text() for page in PdfReader(file).pages)
    assert "Compared with the old drive" in text
    assert "ayback" not in text
