"""What the site says when it cannot or will not answer."""

import pytest
from django.contrib import admin
from django.core import checks
from django.db import OperationalError
from django.forms import NumberInput

from catalog.models import CatalogVersion
from drives.site.models import RequestCount, SiteSettings

pytestmark = pytest.mark.django_db
WRONG = {"username": "engineer", "password": "wrong"}


def test_there_is_one_login(client, engineer, admin_user):
    *_, (last, _status) = client.get("/admin/auth/user/", follow=True).redirect_chain
    assert last == "/accounts/login/?next=/admin/auth/user/"
    client.force_login(engineer)
    assert client.get("/admin/", follow=True).status_code == 403
    client.force_login(admin_user)
    assert client.get("/admin/login/").url == "/admin/"


def test_both_addresses_of_the_login_share_its_limit(client, settings):
    settings.RATE_LIMITS = settings.RATE_LIMITS | {"account": 2}
    paths = ["/admin/login/", "/accounts/login/"] * 2
    assert [client.post(path, WRONG).status_code for path in paths] == [200, 200, 429, 429]


def test_nobody_is_refused_because_the_minute_has_just_ended(client, settings, monkeypatch):
    """Another request clears the old count away, just after this one has read it."""
    settings.RATE_LIMITS = settings.RATE_LIMITS | {"account": 2}
    read = RequestCount.objects.get_or_create

    def overtaken(**lookup):
        found = read(**lookup)
        RequestCount.objects.all().delete()
        monkeypatch.undo()
        return found

    assert client.post("/accounts/login/", WRONG).status_code == 200
    monkeypatch.setattr(RequestCount.objects, "get_or_create", overtaken)
    assert [client.post("/accounts/login/", WRONG).status_code for _ in range(3)] == [200, 200, 429]


@pytest.mark.parametrize(("language", "words"), [("en", "is wrong"), ("de", "ist falsch")])
def test_a_wrong_password_is_called_wrong(client, engineer, language, words):
    page = client.post("/accounts/login/", WRONG, headers={"Accept-Language": language}).text
    assert words in page
    assert 'value="engineer"' in page


@pytest.mark.parametrize(
    ("method", "path", "status", "words"),
    [
        ("get", "/api/v1/nothing", 404, "no such address"),
        ("post", "/api/v1/design/", 404, "no such address"),
        ("get", "/api/v2/design", 404, "no such address"),
        ("get", "/api/v1/", 404, "no such address"),
        ("get", "/api/v1/design", 405, "only POST"),
        ("delete", "/api/v1/catalog", 405, "only GET"),
        ("post", "/api/v1/openapi.json", 405, "only GET, HEAD"),
    ],
)
def test_the_api_refuses_in_json(client, method, path, status, words):
    client.handler.enforce_csrf_checks = True
    response = getattr(client, method)(path)
    assert response.status_code == status
    assert words in response.json()["errors"]["request"][0]
    assert int(response["Content-Length"]) == len(response.content)
    assert ("Allow" in response) == (status == 405)


@pytest.mark.parametrize("page", ["/", "/check/?belt=1200+8M%2F30&next=%2F", "/catalog/omega-8m/"])
def test_the_language_switch_leads_back_to_the_page(client, page):
    assert client.get(f"/in/de{page}", headers={"Referer": "http://testserver/"}).url == page
    assert '<html lang="de">' in client.get("/help/").text


@pytest.mark.parametrize("page", ["//example.com/", "/%5Cexample.com/", "/%09/example.com/"])
def test_the_language_switch_stays_on_the_site(client, page):
    target = client.get(f"/in/de{page}").url
    assert target[0] == "/" and target[1] not in "/\\\t"
    assert client.get("/in/fr/").status_code == 404


def test_the_deployment_check_wants_imprint_and_privacy_notice():
    def warnings():
        found = checks.run_checks(include_deployment_checks=True)
        return [one.id for one in found if one.id.startswith("site.")]

    assert warnings() == ["site.W001", "site.W002"]
    SiteSettings(pk=1, imprint_url="https://example.com/imprint").save()
    assert warnings() == ["site.W002"]
    SiteSettings.objects.update(privacy_url="https://example.com/privacy")
    assert warnings() == []


def test_without_the_database_pages_and_api_answer_503(client, monkeypatch):
    def unreachable():
        raise OperationalError

    monkeypatch.setattr(CatalogVersion, "state", unreachable)
    page = client.get("/", headers={"Accept-Language": "de"})
    assert (page.status_code, page["Retry-After"]) == (503, "10")
    assert "Datenbank antwortet nicht" in page.text
    answer = client.post("/api/v1/design", {}, "application/json")
    assert answer.status_code == 503
    assert "database" in answer.json()["errors"]["request"][0]


def test_no_form_of_the_admin_lets_the_browser_rewrite_an_entry(rf, admin_user):
    """Chromium drops a decimal comma from a number input, and turns ß into ss in an email input."""
    request = rf.get("/admin/")
    request.user = admin_user
    for model, pages in admin.site._registry.items():
        for name, field in pages.get_form(request)().fields.items():
            assert not isinstance(field.widget, NumberInput), (model, name)
            assert getattr(field.widget, "input_type", "") != "email", (model, name)
