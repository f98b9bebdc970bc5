import io
import json

import pytest
from django.core.management import call_command
from pypdf import PdfReader
from pytest import approx

from catalog.models import Article
from drives.api import calculations
from drives.api.requests import EXAMPLES
from drives.site.models import SiteSettings
from tests.api.conftest import bearer, content

DESIGN, CHECK, LAYOUT = EXAMPLES.values()
OPERATIONS = [
    ("design", "design", DESIGN),
    ("check", "check_drive", CHECK),
    ("layout", "check_layout", LAYOUT),
]


@pytest.mark.parametrize(("path", "command", "one"), OPERATIONS)
@pytest.mark.parametrize("many", [False, True])
def test_the_answers_are_the_commands(post, tmp_path, path, command, one, many):
    given = [one, one | {"power_kw": "2500 W"}] if many else one
    file, out = tmp_path / "request.json", io.StringIO()
    file.write_text(json.dumps(given))
    call_command(command, file, "--language", "de", stdout=out)
    response = post(f"{path}?language=de", given)
    assert (response.status_code, response["Content-Type"]) == (200, "application/json")
    assert content(response) == json.loads(out.getvalue())


def test_the_handbooks_example(post):
    answer = content(post("check", CHECK | {"hours_per_day": 12}))
    assert answer["frequency_hz"] == approx(78.88, abs=0.005)  # OMEGA, CAP printout, p. 31


def test_a_drive_that_fails_is_a_valid_answer(post):
    response = post("check", CHECK | {"power_kw": 100})
    assert (response.status_code, content(response)["ok"]) == (200, False)


def test_an_invalid_request_is_answered_in_its_place(post):
    response = post("check", [CHECK, CHECK | {"powr_kw": 1}, 7], **{"Accept-Language": "de"})
    good, misspelt, odd = content(response)
    assert (response.status_code, good["ok"], list(odd["errors"])) == (422, True, ["request"])
    assert "Unbekannt" in misspelt["errors"]["powr_kw"][0]


@pytest.mark.parametrize(
    ("body", "field"),
    [
        (b"", "request"),
        (b"{", "request"),
        (b"\xff\xff\xff", "request"),
        (b"[" * 100_000, "request"),
        (b'{"power_kw": ' + b"9" * 5000 + b"}", "request"),
        (b'{"power_kw": NaN}', "power_kw"),
        (b'{"power_kw": 1e999}', "power_kw"),
        (b'{"driven_machine": "\\ud800"}', "driven_machine"),
    ],
    ids=range(8),
)
def test_what_is_no_request_gets_a_message(post, body, field):
    response = post("design", body)
    assert (response.status_code, bool(content(response)["errors"][field])) == (422, True)


def test_a_wrong_option_is_named(post):
    response = post("design?language=fr", DESIGN)
    assert (response.status_code, list(content(response)["errors"])) == (422, ["language"])


def test_too_much_is_refused(post, settings, monkeypatch):
    monkeypatch.setattr(calculations, "MOST_DESIGNS", 5)
    for body, cause in [
        (b" " * (settings.DATA_UPLOAD_MAX_MEMORY_SIZE + 1), "bytes"),
        ([{}] * (calculations.MOST_REQUESTS + 1), "1000 requests"),
        ([DESIGN, DESIGN], "5 designs"),
    ]:
        response = post("design", body)
        assert response.status_code == 413
        assert cause in content(response)["errors"]["request"][0]


@pytest.mark.parametrize(
    ("path", "body", "headers"),
    [
        ("design?format=pdf&language=de", DESIGN, {}),
        ("layout", [LAYOUT], {"Accept": "application/pdf", "Accept-Language": "de"}),
    ],
)
def test_the_sheet_on_request(post, path, body, headers):
    response = post(path, body, **headers)
    assert "Auslegungsblatt" in PdfReader(io.BytesIO(response.getvalue())).pages[0].extract_text()


@pytest.mark.parametrize(
    ("change", "field"), [({"power_kw": 4000}, "request"), ({"power_kw": -1}, "power_kw")]
)
def test_no_sheet_without_a_drive(post, change, field):
    response = post("design?format=pdf", DESIGN | change)
    assert (response.status_code, list(content(response)["errors"])) == (422, [field])


def test_prices_are_for_an_engineers_key_only(post, client, engineer, django_user_model):
    belt = content(post("check", CHECK))["parts"][0]["designation"]
    Article.objects.create(designation=belt, price="47.11", stock=3)
    key = bearer(engineer)
    assert content(post("check", CHECK, **key))["parts"][0]["unit_price"] == "47.11"
    client.force_login(engineer)
    for response in [
        post("check", CHECK),
        post("check", CHECK, **bearer(django_user_model.objects.create_user("other"))),
        client.post("/api/v1/check", CHECK, "application/json"),
    ]:
        assert response.status_code == 200
        assert b"price" not in response.getvalue()
    engineer.is_active = False
    engineer.save()
    assert post("check", CHECK, **key).status_code == 401


@pytest.mark.parametrize(("path", "command", "body"), OPERATIONS)
def test_results_may_be_kept_to_engineers(post, engineer, path, command, body):
    SiteSettings.objects.update_or_create(pk=1, defaults={"results_for_engineers_only": True})
    assert post(path, body).status_code == post(f"{path}?format=pdf", body).status_code == 403
    assert post(path, body, **bearer(engineer)).status_code == 200


def test_each_request_of_a_list_counts_and_a_key_has_its_own_count(post, settings, engineer):
    settings.RATE_LIMITS = settings.RATE_LIMITS | {"api": 4}
    assert [post("check", body).status_code for body in ([CHECK] * 3, CHECK)] == [200, 200]
    refused = post("check", CHECK)
    assert (refused.status_code, 0 < int(refused["Retry-After"]) <= 60) == (429, True)
    assert post("check", CHECK, Authorization="Bearer wrong").status_code == 429
    assert post("check", CHECK, **bearer(engineer)).status_code == 200


def test_sheets_have_a_limit_of_their_own(post, settings):
    settings.RATE_LIMITS = settings.RATE_LIMITS | {"pdf": 1}
    paths = ["check?format=pdf", "check?format=pdf", "check"]
    assert [post(path, CHECK).status_code for path in paths] == [200, 429, 200]
