"""The operator's own articles, found by their size."""

from decimal import Decimal

import pytest

from catalog import markings
from catalog.articles import articles_of, read_sizes
from catalog.models import Article, CatalogVersion
from drives.service import snapshot
from drives.service.identifying import identify

pytestmark = pytest.mark.django_db


def found(text):
    [articles] = articles_of([markings.read(text).marking])
    return [article.designation for article in articles]


def test_a_size_finds_every_make_and_no_other_size():
    for name in ["1200 8M 30", "1200 8M 20", "1280 8M 30", "36-8M-30", "25 T10/1250"]:
        Article.objects.create(designation=name)
    Article.objects.create(designation="HTD 1200-8M-30", make="Gates", separate=True, stock=2)
    assert found("1200-8M-30") == ["HTD 1200-8M-30", "1200 8M 30"]
    assert len(found("1200 8M")) == 3
    assert found("T10 1250 25") == ["25 T10/1250"]
    assert found("8M") == found("no marking") == []


def test_many_sizes_take_two_queries(django_assert_num_queries):
    Article.objects.create(designation="1200 8M 30")
    wanted = [markings.read(f"{length} 8M 30").marking for length in range(800, 1600, 8)]
    with django_assert_num_queries(2):
        [[article]] = filter(None, articles_of(wanted))
    assert article.make.lower() == "optibelt"


def test_an_update_reads_the_sizes_of_older_articles():
    Article.objects.bulk_create([Article(key="1200 8 M 30", designation="1200 8M 30")])
    assert found("1200 8M 30") == []
    read_sizes()
    assert found("1200 8M 30") == ["1200 8M 30"]


def test_an_edit_rebuilds_nothing_and_reads_only_what_is_asked_for(django_assert_num_queries):
    article = Article.objects.create(designation="36-8M-30", price=5)
    Article.objects.create(designation="34-8M-30", price=4, separate=True)
    before, reader = snapshot.current(), markings.known()
    assert (before.article("36-8M-30").price, before.article("34-8M-30")) == (5, None)
    article.price = Decimal(6)
    article.save()
    after = snapshot.current()
    assert after.version == CatalogVersion.current() != before.version
    assert (after.pulleys is before.pulleys, markings.known() is reader) == (True, True)
    with django_assert_num_queries(2) as queries:
        assert after.article("36-8M-30").price == after.article("36-8M-30").price == 6
    assert '"key" IN' in queries[-1]["sql"]


@pytest.mark.parametrize("url", ["/catalog/?q=", "/check/?belt=", "/desk/?q="])
def test_pages_show_a_sizes_articles_and_their_prices_to_engineers_only(client, engineer, url):
    Article.objects.create(designation="AVX 13x1050", make="Fremd", price="77.31", stock=4321)
    if not url.startswith("/desk/"):
        page = client.get(f"{url}AVX13 1050").text
        assert ("Fremd" in page, "77.31" in page, "4321" in page) == (True, False, False)
    client.force_login(engineer)
    page = client.get(f"{url}AVX13 1050").text
    assert ("Fremd" in page, "77.31" in page, "4321" in page) == (True, True, True)


def test_identify_names_the_articles_of_the_size():
    Article.objects.create(designation="25 T10/1250", article_number="7", price=39, stock=6)
    [public] = identify({"marking": "T10 1250 25"})["articles"]
    [own] = identify({"marking": "T10 1250 25"}, prices=True)["articles"]
    assert (public["designation"], public["article_number"]) == ("25 T10/1250", "7")
    assert own == public | {
        "key": "25 T 10 1250",
        "stock": 6,
        "currency": "EUR",
        "unit_price": "39.00",
    }
    assert "stock" not in public
