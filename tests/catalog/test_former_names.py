"""What release 1.1 called `SPB 2500 Ld` is still the aramid belt where it comes from then."""

from importlib import import_module

import pytest
from django.apps import apps

from catalog.former_names import todays_designation, with_series
from catalog.imports.prices import plan_prices
from catalog.models import Article, Profile, article_key
from catalog.parts import part_index
from drives.service import snapshot
from drives.service.answers import article_of

pytestmark = pytest.mark.django_db

ARAMID = "BLUE POWER 2 SPB 2500 Ld"


def former(name):
    return name.removeprefix("BLUE POWER 2 ").removeprefix("KB ")


def test_each_aramid_belt_is_found_by_its_former_name_and_no_other_belt_is_renamed():
    for part in part_index().listed.values():
        aramid = part.profile.startswith("blue-power-2")
        assert (
            todays_designation(former(part.designation) if aramid else part.designation)
            == part.designation
        )
        assert part.designation.startswith("BLUE POWER 2 ") == aramid


def test_stored_prices_go_with_the_belt():
    profiles = Profile.objects.filter(series__slug="blue-power-2")
    patterns = dict(profiles.values_list("slug", "designation"))
    names = {
        part.profile: part.designation
        for part in part_index().listed.values()
        if part.profile in patterns
    }
    for slug, pattern in patterns.items():
        profiles.filter(slug=slug).update(designation=former(pattern))
        assert with_series(former(pattern)) == pattern
    stored = [*map(former, names.values()), "SK SPB 2500 Ld"]
    Article.objects.bulk_create(Article(key=article_key(name), designation=name) for name in stored)
    import_module("catalog.migrations.0008_blue_power_by_name").name_the_series(apps, None)
    assert dict(Article.objects.values_list("key", "designation")) == {
        article_key(name): name for name in [*names.values(), "SK SPB 2500 Ld"]
    }
    assert dict(profiles.values_list("slug", "designation")) == patterns


@pytest.mark.parametrize(
    ("headings", "priced"),
    [
        ("Designation;Article number;Price;Currency;Stock", ARAMID),
        ("Bezeichnung;Artikelnummer;Preis;Währung;Bestand", ARAMID),
        ("Bezeichnung;Art.-Nr.;VK netto;Währung;Bestand", "SK SPB 2500 Ld"),
    ],
)
def test_only_an_earlier_export_means_the_aramid_belt(headings, priced):
    plan = plan_prices(f"{headings}\nSPB 2500 Ld;7;80;EUR;2".encode())
    plan.apply()
    assert Article.objects.get().designation == priced
    assert any("earlier release" in note for note in plan.notes) == (priced == ARAMID)


def test_a_saved_design_keeps_its_article():
    Article.objects.create(designation=ARAMID, article_number="7")
    saved = {"kind": "belt", "designation": "SPB 2500 Ld"}
    assert article_of(saved, snapshot.current()).article_number == "7"
    assert article_of(saved | {"kind": "other"}, snapshot.current()) is None
