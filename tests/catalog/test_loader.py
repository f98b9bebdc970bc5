import shutil
from decimal import Decimal

import pytest

from catalog import loader
from catalog.models import Article, BeltLength, CatalogVersion, Profile, Pulley, Rating, Series

pytestmark = pytest.mark.django_db


@pytest.fixture
def release(monkeypatch, tmp_path):
    """Edits a copy of the shipped files, as a later release would."""
    monkeypatch.setattr(loader, "DATA_DIR", shutil.copytree(loader.DATA_DIR, tmp_path / "data"))

    def edit(name, old, new):
        path = loader.DATA_DIR / name
        text = path.read_text("utf-8")
        assert old in text
        path.write_text(text.replace(old, new), "utf-8")

    return edit


def everything():
    return [
        list(model.objects.order_by("pk").values()) for model in [*loader.FILES.values(), Rating]
    ]


def test_loading_again_changes_nothing():
    rows, version = everything(), CatalogVersion.current()
    assert not loader.load_shipped()
    assert CatalogVersion.current() == version
    CatalogVersion.objects.update(shipped_digest="")
    assert loader.load_shipped()
    assert everything() == rows


def test_an_update_changes_shipped_rows_and_leaves_the_operators(release):
    profile = Profile.objects.get(slug="omega-8m")
    own = profile.lengths.create(length_mm=8000, source="own")
    edited, series = Pulley.objects.get(designation="36-8M-30"), profile.series
    edited.mass_kg, series.active = 2.5, False
    edited.save()
    series.save()
    Article.objects.create(designation="36-8M-30", price=Decimal("12.50"))
    release("pulleys.csv", ",steel,", ",aluminium,")
    version = CatalogVersion.current()

    assert loader.load_shipped()
    assert CatalogVersion.current() != version
    assert Pulley.objects.get(designation="34-8M-30").material == "aluminium"
    assert Pulley.objects.values_list("material", "mass_kg").get(pk=edited.pk) == ("steel", 2.5)
    assert not BeltLength.objects.get(pk=own.pk).retired
    assert not Series.objects.get(pk=series.pk).active
    assert Article.objects.get().price == Decimal("12.50")


def test_a_part_that_is_no_longer_shipped_is_retired_until_it_is_again(release):
    length = BeltLength.objects.filter(profile__slug="omega-8m", length_mm=1200)
    release("lengths.csv", "omega-8m,1200,", "omega-8m,9600,")
    loader.load_shipped()
    assert length.get().retired
    release("lengths.csv", "omega-8m,9600,", "omega-8m,1200,")
    loader.load_shipped()
    assert not length.get().retired
