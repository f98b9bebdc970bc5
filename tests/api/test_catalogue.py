import pytest

from catalog.models import Article, CatalogVersion, Series
from tests.api.conftest import bearer

pytestmark = pytest.mark.django_db


def test_the_overview_says_what_is_on_offer(client):
    Series.objects.filter(slug="omega").update(active=False)
    answer = client.get("/api/v1/catalog").json()
    offered = {one["slug"]: one["offered"] for one in answer["profiles"]}
    assert (offered["omega-8m"], offered["omega-hp-8m"]) == (False, True)
    assert answer["catalog_version"] == CatalogVersion.current()


def test_a_profile_with_its_tables(client):
    profile = client.get("/api/v1/catalog/profiles/omega-hp-8m").json()
    assert (profile["pitch_mm"], profile["series"]["slug"]) == (8, "omega-hp")
    assert [one["width_mm"] for one in profile["widths"] if one["standard"]] == [20, 30, 50, 85]
    assert set(profile["ratings"][0]) == {"rpm", "size", "power_kw"}
    missing = client.get("/api/v1/catalog/profiles/none")
    assert (missing.status_code, list(missing.json())) == (404, ["errors"])


def test_pulleys_and_bushes(client):
    pulleys = client.get("/api/v1/catalog/pulleys?system=HTD-8M").json()
    bushes = {one["designation"]: one["bush"] for one in pulleys}
    assert {one["system"] for one in pulleys} == {"HTD-8M"}
    assert (bushes["TB 36-8M-30"], bushes["36-8M-30"]) == ("1615", None)
    bores = [bore for bush in client.get("/api/v1/catalog/bushes").json() for bore in bush["bores"]]
    assert "TB 1615-42" in [bore["designation"] for bore in bores]


def test_a_parts_price_is_for_an_engineers_key_only(client, engineer):
    Article.objects.create(designation="36-8M-30", article_number="A-1", price="12.50", stock=4)
    url = "/api/v1/catalog/parts?q=36+8m+30"
    public = client.get(url).json()["parts"][0]
    own, unpriced = client.get(url, headers=bearer(engineer)).json()["parts"][:2]
    assert (public["designation"], public["article_number"]) == ("36-8M-30", "A-1")
    assert own == public | {"stock": 4, "currency": "EUR", "unit_price": "12.50"} != public
    assert unpriced["unit_price"] is None


def test_nothing_can_be_written(client):
    for method in (client.post, client.put, client.patch, client.delete):
        assert method("/api/v1/catalog/profiles/omega-8m").status_code == 405
