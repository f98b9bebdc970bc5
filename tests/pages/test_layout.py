"""The layout page, the ways to it and its downloads, without a script."""

import io
import json
import re
from datetime import date
from urllib.parse import urlsplit

import pytest
from django.http import QueryDict
from django.utils import translation
from pypdf import PdfReader
from pytest import approx

from drives import service
from drives.intake.layout_fields import LAYOUT
from drives.pages.data_sheet.examples import EXAMPLES as DRIVE_EXAMPLES
from drives.pages.layout.examples import EXAMPLES, IDLER, PIVOT_ARM
from drives.reports.drawing import WIDTH
from drives.reports.sheet import Release, Sheet
from drives.service import links
from drives.site.models import SiteSettings
from tests.engine.layout.test_properties import ring
from tests.layouts import DUTY, THREE_SHAFTS, checked, column, found, roller, timing
from tests.reports.test_dxf import BANDED, OMEGA

pytestmark = pytest.mark.django_db


def get(client, request, path="/layout/", **more):
    return client.get(f"{path}?{links.query(request | more)}", follow=True)


def arrived(response):
    return QueryDict(urlsplit(response.redirect_chain[-1][0]).query)


@pytest.mark.parametrize("language", ["en", "de"])
def test_the_address_of_a_layout_opens_it_again(client, language):
    request = timing(roller(160.125, -60.5, 90.125), movable_pulley=3, exposure=["oil", "dust"])
    with translation.override(language):
        answer = checked(request)
        path = links.edit_path(answer)
    assert client.get(path, headers={"Accept-Language": language}).context["design"] == answer


def test_the_address_of_a_drive_opens_it_again(client):
    [found_] = service.design(DRIVE_EXAMPLES[3].request | {"limit": 1})["designs"]
    path = links.edit_path(found_)
    assert path.startswith("/?")
    assert client.get(path).context["results"].chosen()["request"] == found_["request"]
    assert links.edit_path(service.check(OMEGA)).startswith("/check/?")


def test_every_field_of_a_request_is_on_the_page(client):
    page = get(client, THREE_SHAFTS, idler="inside").text
    assert [name for name in LAYOUT if f'name="{name}"' not in page] == []


def test_a_wrong_cell_is_named_and_kept_and_the_drawing_stays(client):
    response = get(client, THREE_SHAFTS, "/layout/")
    query = response.wsgi_request.GET.copy()
    query["p3_power_kw"] = "<lots>"
    response = client.get(f"/layout/?{query.urlencode()}")
    assert response.status_code == 422
    assert "Pulley 3, Power taken: “&lt;lots&gt;” is not a number." in response.text
    assert 'value="&lt;lots&gt;"' in response.text
    assert 'data-pulley="3"' in response.text and "design" not in response.context


@pytest.mark.parametrize(
    "query",
    ["profile=x", "p1_size_by=x&p1_size=3", "p99_x_mm=1", "edit=up-0", "p1_role=x&edit=idler",
     "movable_pulley=²&edit=remove-1", "&".join(f"p{n}_x_mm=1" for n in range(1, 40))],
)  # fmt: skip
def test_a_garbled_address_still_gives_the_page(client, query):
    assert 'name="p2_x_mm"' in client.get(f"/layout/?{query}", follow=True).text


@pytest.mark.parametrize("request_", [timing(), THREE_SHAFTS, PIVOT_ARM])
def test_an_added_idler_presses_on_the_slack_side(client, request_):
    design = get(client, request_, edit="idler").context["design"]
    assert len(design["pulleys"]) == len(request_["pulleys"]) + 1
    assert design["path_length_mm"] > checked(request_)["path_length_mm"]
    assert not [one for one in design["findings"] if one["code"].startswith("idler_")]


def test_an_added_shaft_is_drawn_and_asks_for_its_power(client):
    response = get(client, THREE_SHAFTS, edit="driven")
    assert "Pulley 4, Power taken</a>" in response.text
    assert response.context["editor"].count("data-pulley") == 4


def test_rows_move_and_go_and_the_movable_pulley_stays_the_same(client):
    moved = arrived(get(client, IDLER, edit="up-3", inquiry="7"))
    assert (moved["p3_role"], moved["movable_pulley"], moved["inquiry"]) == ("idler", "3", "7")
    removed = arrived(get(client, IDLER, edit="remove-2"))
    assert removed["p2_role"] == "driven"
    assert not {"p3_role", "movable_pulley", "slide_angle_deg"} & removed.keys()


def test_choosing_a_belt_puts_the_pulley_in_its_position(client):
    rows = get(client, THREE_SHAFTS, movable_pulley=3).context["belts"]["rows"]
    design = client.get(rows[-1]["url"]).context["design"]
    assert design["path_length_mm"] == approx(rows[-1]["item"]["belt_length_mm"], abs=0.02)
    assert not found(design, "belt_length")


@pytest.mark.parametrize("drive", [OMEGA, BANDED])
def test_a_drive_opens_as_a_layout_with_its_figures(client, drive):
    response = get(client, drive, "/layout/from-drive/", design="3", version="2")
    expected, design = service.check(drive), response.context["design"]
    for name in ("designation", "center_mm", "rated_power_kw", "frequency_hz"):
        assert design[name] == approx(expected[name])
    assert '<input type="hidden" name="design" value="3">' in response.text


SPB = DUTY | {"profile": "blue-power-2-spb", "belt_count": 4, "belt_length_mm": 4000}
SPB |= {"power_kw": 110, "driver_diameter_mm": 280, "driven_diameter_mm": 500}
ALPHA = OMEGA | {"profile": "alpha-flex-14m", "belt_width_mm": 55, "belt_length_mm": 2800}
ALPHA |= {"power_kw": 40, "driver_teeth": 48, "driven_teeth": 72}


@pytest.mark.parametrize(
    ("drive", "center_mm"),
    [(OMEGA, 430), (OMEGA | {"idler": "inside"}, 400), (SPB, 1350), (BANDED, 2500), (ALPHA, 1000)],
)
def test_fixed_centres_get_an_idler_on_the_slack_side(client, drive, center_mm):
    design = get(client, drive, "/layout/from-drive/", fixed_center_mm=center_mm).context["design"]
    assert column(design, "role") == ["driver", "idler", "driven"]
    assert design["center_mm"] == center_mm and design["ok"]
    assert design["path_length_mm"] == approx(design["belt_length_mm"], abs=0.02)
    assert design["takeup_mm"] and design["spans"][1]["side"] == "slack"
    assert design["pulleys"][1]["side"] == drive.get("idler", design["pulleys"][1]["side"])
    steps = {step["key"]: step["result"] for step in design["steps"]}
    assert steps.get("fatigue_factor") == 0.2 or steps["idler_factor"] == 0.91


@pytest.mark.parametrize("profile", ["sk-spz", "sk-3v", "super-tx-xpa", "super-tx-bx", "vb-a"])
def test_an_ordinary_v_belt_drive_goes_through_the_editor(client, profile):
    duty = {"power_kw": 4, "driver_rpm": 1450, "ratio": 2, "driven_machine": "fan"}
    drive = service.design(duty | {"center_mm": 600, "profiles": [profile]})["designs"][0]
    plain = get(client, drive["request"], "/layout/from-drive/").context["design"]
    assert plain["designation"] == drive["designation"]
    assert plain["rated_power_kw"] == approx(drive["rated_power_kw"])

    response = get(client, drive["request"], "/layout/from-drive/", fixed_center_mm=600)
    design = response.context["design"]
    assert design["ok"] and design["center_mm"] == 600
    assert column(design, "pitch_diameter_mm")[1] >= drive["driver_diameter_mm"]
    for row in response.context["belts"]["rows"]:
        if "url" in row:
            chosen = client.get(row["url"]).context["design"]
            assert chosen["belt_length_mm"] == row["item"]["belt_length_mm"]
            assert chosen["path_length_mm"] == approx(chosen["belt_length_mm"], abs=0.05)


def test_a_belt_that_the_idlers_factor_overloads_is_widened_and_the_page_says_so(client):
    response = get(client, ALPHA, "/layout/from-drive/", fixed_center_mm=1000)
    assert response.context["design"]["belt_width_mm"] == 85
    assert "14M RF 55 no longer carries the load" in response.text


def test_centres_at_which_the_pulleys_collide_are_said_to(client):
    design = get(client, OMEGA, "/layout/from-drive/", fixed_center_mm=50).context["design"]
    assert found(design, "pulleys_overlap")


def test_a_wrong_query_is_explained(client):
    response = get(client, OMEGA, "/layout/from-drive/", fixed_center_mm="wide")
    assert response.status_code == 422 and "Centre distance:" in response.text
    response = get(client, timing(roller(1, 1, 0)), "/sheet.pdf")
    assert response.status_code == 422
    assert "Pulley 3, diameter_mm" in response.text and 'href="/layout/?' in response.text


@pytest.mark.parametrize("path", ["/layout/", "/layout/from-drive/", "/drawing.dxf"])
def test_results_can_be_kept_to_engineers(client, engineer, path):
    settings = SiteSettings.load()
    settings.results_for_engineers_only = True
    settings.save()
    assert get(client, OMEGA, path).status_code == 403
    client.force_login(engineer)
    assert get(client, OMEGA, path).status_code == 200


def test_the_parts_list(client):
    lines = get(client, IDLER, "/parts.csv").content.decode("utf-16").splitlines()
    assert [line.split("\t")[2] for line in lines[1:]] == [
        "1520 8M HP 30", "36-8M-30", "80-8M-30", "Ø 70 × 38",
    ]  # fmt: skip


def pages(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]


def test_the_sheets_first_page_is_enough_to_order_and_fit(client):
    first, *others = pages(get(client, EXAMPLES[2][1], "/sheet.pdf").content)
    for words in (
        "4 × BLUE POWER 2 SPB 3750 Ld",
        "SPB 200 × 4",
        "716.05",
        "Tension in span 3–1",
        "Fitting travel",
    ):
        assert words in first
    assert "Running shaft load" in others[0]


def drawn_widths_mm(sheet):
    """How wide the pulleys' numbers are spread in each of a sheet's drawings, on paper."""
    drawings = re.findall(r"<figure>.*?</figure>", sheet.html(), re.DOTALL)
    places = [re.findall(r'<circle cx="([0-9.]+)"[^>]* r="8.50?"', svg) for svg in drawings]
    return [(max(map(float, xs)) - min(map(float, xs))) * 178 / WIDTH for xs in places]


@pytest.mark.parametrize("short", [False, True])
def test_a_layout_that_crowds_the_first_page_is_drawn_again_large(short):
    five = next(layout for layout in map(ring, range(1, 99)) if len(layout["pulleys"]) == 5)
    _small, large = drawn_widths_mm(Sheet(checked(five), short=short))
    assert large > 85
    assert len(drawn_widths_mm(Sheet(checked(IDLER), short=short))) == 1


def test_a_stored_layout_of_many_pulleys_is_released_from_its_answer_alone():
    answer = json.loads(json.dumps(checked(ring(5))))
    assert len(answer["pulleys"]) > 6
    with translation.override("de"):
        first, *_others = pages(Sheet(answer, Release("A-1", 2, "Test", date(2026, 1, 2))).pdf())
    assert "Revision 2" in first and "Trumfrequenz" in first
