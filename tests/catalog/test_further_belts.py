"""The catalogue's side of inch, T and AT, ribbed and borrowing ranges."""

import pytest
from django.db.models import F
from pytest import approx

from catalog import kinds, loader, models
from catalog.grids import Capacity, Grid
from catalog.models import Profile, Pulley, article_key
from catalog.parts import part_index
from catalog.plausibility import check_profile
from tests.catalog.test_pages import text

pytestmark = pytest.mark.django_db


def messages(slug):
    return " | ".join(flaw.message for flaw in check_profile(Profile.objects.get(slug=slug)))


def test_each_method_has_its_kind_and_an_unknown_one_is_an_error():
    assert set(kinds.BY_METHOD) == set(kinds.Method)
    with pytest.raises(LookupError, match="chain"):
        Profile(method="chain").kind  # noqa: B018


def test_the_pulleys_are_all_there():
    counts = [
        Pulley.objects.filter(system__regex=systems).count()
        for systems in ("^ZR-", r"^A?T\d", "^P[JL]$")
    ]
    assert counts == [414, 288, 225]


@pytest.mark.parametrize(
    ("designation", "kind", "made_to_order"),
    [
        ("510 H 150", "belt", False),
        ("515 H 150", "belt", True),
        ("264 MXL 025", "belt", False),
        ("60 XL 037", "belt", False),
        ("ZRS 60 XL 037", "pulley", False),
        ("ZRS 37 H 150", "pulley", True),
        ("32 T10/1250", "belt", False),
        ("BRECOFLEX 32 T10/7770", "belt", True),
        ("T10 Z37 × 32", "pulley", True),
        ("10 PL 2362", "belt", False),
        ("7 PL 2362", "belt", True),
        ("1200 D8M 30", "belt", False),
        ("KB VB 3-B 88 (2240 Li/2280 Ld)", "belt", False),
    ],
)
def test_parts_are_written_as_the_trade_writes_them(designation, kind, made_to_order):
    part = part_index().get(article_key(designation))
    assert (part.designation, part.kind, part.made_to_order) == (designation, kind, made_to_order)


@pytest.mark.parametrize("designation", ["512 H 150", "510 H 155", "32 T10/1255", "1 PL 2362"])
def test_what_cannot_be_made_is_no_part(designation):
    assert part_index().get(article_key(designation)) is None


@pytest.mark.parametrize(
    ("slug", "model", "rows", "change", "cause"),
    [
        ("synchroflex-t10", "ToothForce", {"rpm": 500}, {"force_n_cm": 3.7}, "is 3.7"),
        ("synchroflex-t10", "ToothForce", {}, {"force_n_cm": F("force_n_cm") / 10}, "is 5.05"),
        ("synchroflex-t10", "ToothForce", {"rpm": 0}, {"rpm": 1}, "standstill"),
        ("synchroflex-t10", "Width", {"width_mm": 150}, {"mass_kg_m": 7.2}, "is 7.2"),
        ("zr-h", "Width", {"width_mm": 38.1}, {"code": ""}, "“width code” is missing"),
        ("zr-h", "MinimumTeeth", {"below_rpm": 4800}, {"teeth": 2}, "should rise"),
        ("ribbed-pl", "Rating", {}, {"power_kw": F("power_kw") * 1000}, "in W, not kW"),
    ],
)
def test_slips_in_their_tables(slug, model, rows, change, cause):
    assert getattr(models, model).objects.filter(profile__slug=slug, **rows).update(**change)
    assert cause in messages(slug)


@pytest.mark.parametrize(
    ("slug", "change", "cause"),
    [
        ("red-power-3-spz", {"rated_as": "no-such"}, "must name a profile"),
        ("red-power-3-spz", {"rated_as": "omega-8m"}, "must name a profile"),
        ("red-power-3-spz", {"rated_as": "kb-sk-spz"}, "must name a profile"),
        ("red-power-3-spz", {"rated_as": "sk-spc"}, "“height, mm” is 8"),
        ("vb-e", {"rated_as": "vb-d"}, "ratings of its own"),
        ("ribbed-pl", {"banded": True}, "does not belong"),
        ("zr-h", {"designation": "{code} H"}, "must contain {code}, {width_code}"),
    ],
)
def test_slips_in_their_profiles(slug, change, cause):
    Profile.objects.filter(slug=slug).update(**change)
    assert cause in messages(slug)


def test_a_shipped_belt_is_not_rated_as_an_own_one_of_its_lenders_name():
    own = Profile.objects.get(slug="sk-spz")
    Profile.objects.filter(pk=own.pk).update(slug="former")
    own.pk = None
    own.save()
    models.CatalogVersion.objects.update(shipped_digest="")
    loader.load_shipped()
    borrower = Profile.objects.get(slug="red-power-3-spz")
    assert borrower.rated_as == "optibelt-sk-spz"
    assert Grid.ratings(borrower).cells[100, 63] == 0.10


def test_their_pages_say_whose_ratings_they_show(client):
    assert "rated as its predecessor, SK SPA" in text(client.get("/catalog/red-power-3-spa/"))
    ribbed = text(client.get("/catalog/ribbed-pl/"))
    assert "are no maker's" in ribbed and "Effective length, mm" in ribbed
    assert "N/cm 0 73.50 20 72.40" in text(client.get("/catalog/synchroflex-at10/"))  # Mulco, p. 57


def test_a_chart_counts_no_more_than_half_of_the_teeth_in_mesh():
    capacity = Capacity.of(Profile.objects.get(slug="synchroflex-at10"), [15, 25])
    # Mulco, p. 57: 6.96 W for each tooth, tooth in mesh and cm at 800 min⁻¹. 100 mm is the widest.
    assert capacity.by_size(800) == approx({15: 6.96 * 15 * 7 / 100, 25: 6.96 * 25 * 12 / 100})


def test_the_first_page_says_what_each_kind_is_for(client):
    html = client.get("/catalog/").text
    for kind in kinds.Kind:
        assert f'href="#kind-{kind.value}"' in html and f'id="kind-{kind.value}"' in html
    assert "fans, pumps and compressors" in html
