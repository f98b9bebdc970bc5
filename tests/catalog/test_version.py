import random
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from catalog import loader, models
from catalog.imports.plans import rehearsal
from catalog.models import Article, Bush, CatalogVersion, Pulley

pytestmark = pytest.mark.django_db

TABLES = [*loader.FILES.values(), models.Rating, models.RatioSupplement]
EDITED = ("source", "power_kw", "maker", "used", "synonyms", "cost_per_m", "value")


def recounted():
    CatalogVersion.objects.update(digests={})
    CatalogVersion.bump()
    return CatalogVersion.current()


def test_another_installation_with_other_ids_has_the_same_version():
    version = CatalogVersion.current()
    for table in reversed(TABLES):
        table.objects.all().delete()
    CatalogVersion.objects.all().delete()
    models.Series.objects.create(slug="passing").delete()
    assert loader.load_shipped()
    assert CatalogVersion.current() == version


@pytest.mark.parametrize("table", TABLES)
def test_an_edit_is_a_new_version_and_undoing_it_is_the_old(table):
    version, row = CatalogVersion.current(), table.objects.last()
    name = next(n for n in EDITED if hasattr(row, n))
    before = getattr(row, name)
    setattr(row, name, 7 if isinstance(before, float) else "other")
    row.save()
    assert CatalogVersion.current() != version
    setattr(row, name, before)
    row.save()
    assert CatalogVersion.current() == version


def test_the_order_of_entry_does_not_matter():
    versions = set()
    for names in ("AB", "BA"):
        with rehearsal():
            for name in names:
                Article.objects.create(designation=name, price="1.5")
            versions.add(CatalogVersion.current())
    assert len(versions) == 1
    assert CatalogVersion.current() not in versions


def test_single_edits_add_up_to_the_version_of_the_whole():
    chance = random.Random(1)
    for step in range(40):
        name = f"part {chance.randrange(8)}"
        article = Article.objects.filter(designation=name).first() or Article(designation=name)
        article.price = Decimal(step)
        article.delete() if article.pk and chance.random() < 0.3 else article.save()
    bush = Pulley.objects.exclude(bush=None).first().bush
    bush.name = "renamed"
    bush.save()
    Bush.objects.create(name="own", tightening_torque_nm=5)
    assert CatalogVersion.current() == recounted()


def test_saving_one_price_reads_no_other():
    article = Article.objects.create(designation="36-8M-30")
    with CaptureQueriesContext(connection) as queries:
        article.save()
    reads = [q["sql"] for q in queries if 'FROM "catalog_' in q["sql"]]
    assert all('"id" = ' in sql or "catalogversion" in sql for sql in reads)
