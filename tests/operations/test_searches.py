"""The limit on searches. The processor's clock is replaced, so that nothing here is timed."""

import socket
from datetime import timedelta
from types import SimpleNamespace
from urllib.parse import urlencode

import pytest
from django.db.models import F
from django.test import Client
from playwright.sync_api import expect

from drives.pages.layout import examples
from drives.service import links
from drives.site import searches
from drives.site.models import RequestCount
from tests.operations.sites import DUTY

pytestmark = pytest.mark.django_db
LIVE = {"HX-Request": "true"}


@pytest.fixture
def costing(monkeypatch):
    """Call it with the processor seconds that each request is to take from then on."""

    def set_to(seconds):
        def begin_and_work(search):
            allowed = begin(search)
            clock.now += seconds * allowed
            return allowed

        monkeypatch.setattr(searches.Search, "begin", begin_and_work)

    begin = searches.Search.begin
    clock = SimpleNamespace(now=0.0, thread_time=lambda: clock.now)
    monkeypatch.setattr(searches, "time", clock)
    return set_to


def design(client, body=DUTY | {"limit": 1}):
    return client.post("/api/v1/design", body, "application/json")


def later(seconds):
    RequestCount.objects.update(started=F("started") - timedelta(seconds=seconds))


def test_wide_searches_meet_the_limit_and_pay_it_off(client, costing):
    costing(8.25)
    assert [design(client).status_code for _ in range(2)] == [200, 200]
    refused = design(client)
    assert refused.status_code == 429
    assert "Too many requests" in refused.json()["errors"]["request"][0]
    # 16 s at 10 s a minute, of which a minute's worth may be owed.
    assert 0 < int(refused["Retry-After"]) <= 36
    assert design(Client(REMOTE_ADDR="192.0.2.7")).status_code == 200
    assert client.get("/api/v1/catalog").status_code == 200
    later(int(refused["Retry-After"]))
    assert design(client).status_code == 200


def test_nobody_waits_for_more_than_a_minute(client, costing):
    costing(80)
    assert design(client).status_code == 200
    assert int(design(client)["Retry-After"]) <= 60


def test_the_limit_can_be_lifted(client, costing, settings):
    settings.RATE_LIMITS = settings.RATE_LIMITS | {"search": 0}
    costing(500)
    assert [design(client).status_code for _ in range(2)] == [200, 200]


def test_ordinary_typing_is_free_and_writes_nothing(client, costing):
    costing(searches.FREE_SECONDS)
    assert "drives fit" in client.get("/", DUTY, headers=LIVE).text
    assert not RequestCount.objects.exists()


def test_the_page_asks_again_by_itself_and_keeps_the_entries(page, monkeypatch):
    page.goto(f"/?{urlencode(DUTY)}")
    monkeypatch.setattr(searches.limits, "seconds_in_debt", lambda request, action: 1)
    page.fill("#id_power_kw", "15")
    expect(page.get_by_role("heading", name="A short pause")).to_be_visible()
    expect(page.locator("#offline")).to_be_hidden()
    monkeypatch.undo()
    expect(page.get_by_text("drives fit")).to_be_visible(timeout=30_000)
    page.get_by_role("link", name="Deutsch").click()
    expect(page.locator("html")).to_have_attribute("lang", "de")
    expect(page.locator("#id_power_kw")).to_have_value("15")


@pytest.mark.parametrize(
    ("path", "entries"),
    [
        ("/", DUTY),
        ("/check/", DUTY | {"belt": "1200 8M HP 30", "driver_teeth": 36, "driven_teeth": 56}),
        ("/layout/", links.parameters(examples.IDLER | {"power_kw": 18.5}).dict()),
    ],
)
def test_past_the_limit_a_page_keeps_its_entries(client, costing, path, entries):
    costing(30)
    design(client)
    page, fragment = client.get(path, entries), client.get(path, entries, headers=LIVE)
    for response in (page, fragment):
        assert (response.status_code, "Retry-After" in response) == (429, True)
        assert "Your entries are kept, and results" in response.text
        assert "Parts list" not in response.text
    assert 'value="18.5"' in page.text


def test_a_list_that_costs_too_much_is_ended(client, costing):
    costing(100)
    response = design(client, [DUTY] * 2)
    assert response.status_code == 413
    assert "split the list" in response.json()["errors"]["request"][0]


@pytest.mark.parametrize("when", ["never", "before", "during"])
def test_a_search_is_dropped_when_its_browser_hangs_up(client, monkeypatch, when):
    ours, browsers = socket.socketpair()
    checkpoint = searches.Search.checkpoint

    def hang_up(search):
        browsers.close()
        checkpoint(search)

    with ours, browsers:
        if when == "before":
            browsers.close()
        if when == "during":
            monkeypatch.setattr(searches.Search, "checkpoint", hang_up)
        response = client.get("/", DUTY, headers=LIVE, **{"gunicorn.socket": ours})
    assert response.status_code == (200 if when == "never" else 204)
