"""The data sheet and its downloads, without a browser and so without JavaScript."""

import csv
import html
import io
import re

import pytest

from drives.intake import fields
from drives.site.models import SiteSettings
from tests.duties import FAN_DRIVE, TEXTILE_DRIVE, TEXTILE_WANTED

HTMX, GERMAN = {"HX-Request": "true"}, {"Accept-Language": "de"}


def link(response, pattern):
    return html.unescape(re.search(rf'href="([^"#]*)[^"]*"[^>]*>\s*{pattern}', response.text)[1])


def test_the_form_has_every_field_of_a_request(client):
    names = set(re.findall(r'<(?:input|select)[^>]* name="(\w+)"', client.get("/").text))
    assert names == fields.DESIGN.keys() - {"sort", "limit"}


def test_numbers_as_a_german_types_them(client):
    typed = {"power_kw": "18500 W", "driver_rpm": "2.850", "center_max_mm": "0,45 m"}
    pick = {"pick": "omega-hp-8m_36_56_1200_30"}
    response = client.get("/", TEXTILE_WANTED | typed | pick, headers=GERMAN)
    for text in ("Gelesen als 18,5 kW.", "Gelesen als 450 mm.", "31,09", "a = 415,22 mm"):
        assert text in response.text
    assert not re.search(r'<svg[^>]*viewBox="[^"]*,', response.text)


def test_a_wrong_entry_is_kept_and_leaves_no_result(client):
    query = TEXTILE_WANTED | {"power_kw": "1.100", "project": "<b>Line 2</b>"}
    page, fragment = (client.get("/", query, headers=headers) for headers in ({}, HTMX))
    assert page.status_code == fragment.status_code == 422
    assert 'value="1.100"' in page.text
    assert 'value="&lt;b&gt;Line 2&lt;/b&gt;"' in page.text
    assert "1.1 or 1100 kW" in fragment.text
    assert "<html" not in fragment.text
    assert "drives fit" not in fragment.text


def test_each_example_button_shows_a_passing_drive(client):
    empty = client.get("/")
    for name, belt in [
        ("OMEGA HP", "1200 8M HP 30"),
        ("Strongbelt", "1200 8M premium 30"),
        ("DELTA Chain", "1200 8MDC 21"),
        ("132 kW fan", "4 × BLUE POWER 2 SPB 4000 Ld"),
    ]:
        text = client.get(link(empty, name)).text
        assert f"<h2>{belt}</h2>" in text
        assert "Does not pass" not in text


def test_sorting_paging_and_comparing_by_links(client):
    response = client.get("/", TEXTILE_WANTED | {"driven_rpm_tolerance_pct": 5})
    response = client.get("/" + link(response, "Width</a>"))
    response = client.get("/" + link(response, "Next"))
    assert "Page 2 of" in response.text
    for _ in range(4):
        response = client.get("/" + link(response, "Compare"))
    assert response.wsgi_request.GET["sort"] == "width"
    assert len(response.wsgi_request.GET.getlist("compare")) == 3
    assert "Re-tensioning" in response.text


@pytest.mark.parametrize(
    "junk", ["", "x", "omega-8m_0_0_0_0", "omega-8m_nan_56_1200_30", "omega-8m_36_56_352_30", "²"]
)
def test_a_spoilt_link_still_gives_the_results(client, junk):
    response = client.get("/", TEXTILE_WANTED | dict.fromkeys(["pick", "compare", "page"], junk))
    assert "drives fit" in response.text
    assert not re.search(r"\bnan\b", re.sub(r'href="[^"]*"', "", response.text), re.IGNORECASE)


def test_a_near_miss_leads_to_its_drive(client):
    response = client.get("/", TEXTILE_WANTED | {"driver_shaft_load_max_n": 500})
    assert "No drive fits" in response.text
    assert "Parts list" in client.get("/" + link(response, "Make this change")).text


@pytest.mark.parametrize("headers", [{}, GERMAN])
@pytest.mark.parametrize(
    ("path", "query"),
    [
        ("/", TEXTILE_WANTED),
        ("/check/", FAN_DRIVE),
        ("/check/", TEXTILE_DRIVE | {"power_kw": 1.1, "service_factor": 1.05, "driver_rpm": 9.5}),
        ("/check/", TEXTILE_DRIVE | {"driver_rpm": 30000, "driver_teeth": 80}),
        ("/layout/", {}),
    ],
)
def test_no_link_of_a_design_opens_a_page_with_an_error(client, path, query, headers):
    text = client.get(path, query, headers=headers).text
    design = text[text.index('<article class="design">') : text.index("</article>")]
    pages = set(re.findall(r'href="(/[\w/-]*/\?[^"]*)"', design))
    assert any(page.startswith("/catalog/") for page in pages)
    for page in pages:
        response = client.get(html.unescape(page), headers=headers, follow=True)
        assert response.status_code == 200, page
        assert 'aria-invalid="true"' not in response.text, page


def test_a_design_is_marked_on_its_profiles_chart(client):
    response = client.get("/check/", TEXTILE_DRIVE, headers=GERMAN)
    profile = client.get(link(response, "OMEGA HP 8M</a>"), headers=GERMAN)
    assert "Markiert: 29,60 kW bei 2850 min⁻¹." in profile.text
    assert 'value="29,6"' in profile.text


def test_results_read_no_catalogue_table(client, django_assert_max_num_queries):
    client.get("/", TEXTILE_WANTED)
    with django_assert_max_num_queries(4) as queries:
        client.get("/", TEXTILE_WANTED | {"power_kw": 11}, headers=HTMX)
    tables = {table for query in queries for table in re.findall(r'"catalog_(\w+)"', query["sql"])}
    assert tables == {"catalogversion"}


def test_results_for_engineers_only(client, engineer):
    SiteSettings(pk=1, results_for_engineers_only=True).save()
    assert "8M" not in client.get("/", TEXTILE_WANTED, headers=HTMX).text
    for path in ("/sheet.pdf", "/parts.csv", "/check/"):
        assert client.get(path, TEXTILE_DRIVE).status_code == 403
    client.force_login(engineer)
    assert "drives fit" in client.get("/", TEXTILE_WANTED).text


def test_the_sheet_holds_recorded_entries_as_text(client, pdf_pages):
    recorded = {"project": "<img src=x> & Co", "start_method": "star_delta", "starts_per_day": 2}
    pages = pdf_pages(client.get("/sheet.pdf", TEXTILE_DRIVE | recorded).content)
    for text in ("<img src=x> & Co", "star-delta", "Our rule"):
        assert text in " ".join(pages)
    for number, page in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in page
        assert "preliminary" in page.lower()


def test_a_failing_drives_sheet_says_so_first(client, pdf_pages):
    response = client.get("/sheet.pdf", FAN_DRIVE | {"belt_count": 2}, headers=GERMAN)
    assert "Nicht bestellen und nicht betreiben" in pdf_pages(response.content)[0]


def test_a_download_of_an_invalid_drive_names_the_field(client):
    response = client.get("/sheet.pdf", TEXTILE_DRIVE | {"belt_length_mm": 1201})
    assert response.status_code == 422
    assert "Belt length" in response.text


def test_the_parts_list_opens_in_any_excel(client):
    response = client.get("/parts.csv", FAN_DRIVE | {"project": "=1+1\nLüfter"}, headers=GERMAN)
    assert response.content.startswith(b"\xff\xfe")
    table = list(csv.reader(io.StringIO(response.content.decode("utf-16")), csv.excel_tab))
    assert table[0][:3] == ["Pos.", "Menge", "Bezeichnung"]
    assert [row[1:3] for row in table[1:]] == [
        ["4", "BLUE POWER 2 SPB 4000 Ld"],
        ["1", "PB SPB 280 × 4"],
        ["1", "PB SPB 500 × 4"],
    ]
    assert table[1][-1] == "'=1+1 Lüfter"
