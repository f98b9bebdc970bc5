"""The shipped V-belts and V-pulleys, held against their printed values, and their pages."""

from decimal import Decimal

import pytest
from django.db.models import Count
from django.urls import reverse

from catalog.grids import Grid
from catalog.models import (
    Article,
    BeltLength,
    Kind,
    Profile,
    Pulley,
    Series,
    article_key,
    find_articles,
)
from catalog.pages.overview import overview

pytestmark = pytest.mark.django_db

SERIES = ["sk", "super-tx", "vb"]


def profile(slug):
    return Profile.objects.get(slug=slug)


def test_the_ranges_are_whole():
    profiles = Profile.objects.filter(series__slug__in=SERIES)
    assert [profiles.filter(series__slug=slug).count() for slug in SERIES] == [7, 10, 6]
    assert BeltLength.objects.filter(profile__in=profiles).count() == 1378
    own_tables = profiles.filter(rated_outside=False) | profiles.filter(slug="sk-8v")
    assert own_tables.aggregate(cells=Count("ratings"))["cells"] == 14125
    pulleys = Pulley.objects.filter(system__startswith="SP")
    assert (pulleys.filter(bore_type="taper").count(), pulleys.count()) == (657, 1155)
    assert set(profiles.values_list("tension_constant", "high_tension", "table_edge_m_s")) == {
        (2.02, "note", None)
    }


@pytest.mark.parametrize(
    ("slug", "rpm", "size", "power_kw"),
    [
        ("sk-spz", 700, 71, 0.68),
        ("sk-spa", 1450, 100, 2.76),
        ("sk-spb", 1450, 150, 7.20),
        ("sk-spc", 1450, 375, 42.02),
        ("sk-8v", 950, 425, 48.03),
        ("super-tx-xpz", 700, 200, 3.97),
        ("super-tx-xpa", 950, 118, 3.81),
        ("super-tx-xpb", 950, 150, 7.07),
        ("super-tx-xpc", 1450, 630, 78.01),
        ("super-tx-zx", 700, 50, 0.32),
        ("super-tx-ax", 1450, 150, 4.40),
        ("super-tx-bx", 1450, 90, 2.82),
        ("super-tx-cx", 950, 450, 21.47),
        ("vb-z", 700, 100, 0.67),
        ("vb-a", 950, 95, 1.38),
        ("vb-b", 700, 200, 4.58),
        ("vb-c", 950, 400, 20.10),
        ("vb-d", 950, 630, 47.12),
        ("vb-e", 950, 950, 45.02),
        ("sk-8v", 1400, 600, 78.40),  # printed 79.56
    ],
)
def test_rating_cells(slug, rpm, size, power_kw):
    """Technical Manual V-Belt Drives, Tables 26–54."""
    assert Grid.ratings(profile(slug)).cells[rpm, size] == power_kw


@pytest.mark.parametrize(
    ("inch", "metric"),
    [("sk-3v", "sk-spz"), ("sk-5v", "sk-spb"), ("super-tx-3vx", "super-tx-xpz"),
     ("super-tx-5vx", "super-tx-xpb")],
)  # fmt: skip
def test_inch_sections_take_the_metric_ratings(inch, metric):
    for grid in (Grid.ratings, Grid.supplements):
        assert grid(profile(inch)) == grid(profile(metric))
    assert profile(inch).rated_outside


def test_the_length_factor_is_one_at_the_reference_length():
    for one in Profile.objects.filter(series__slug__in=SERIES):
        rows = one.length_factors.values_list("up_to_mm", "factor")
        _length, factor = min(rows, key=lambda row: abs(row[0] - one.reference_length_mm))
        assert (factor, one.length_factors_are_steps) == (1, False), one


def test_the_tables_of_the_manuals_example():
    """pp. 78–80: SPB 4000 on a pulley of 280 mm. The guide values are from p. 129."""
    spb = profile("sk-spb")
    travel = spb.fitting_travels.get(up_to_mm=4000)
    assert (travel.takeup_mm, travel.travel_mm) == (45, 20)
    assert spb.length_factors.get(up_to_mm=4000).factor == 1.02
    assert spb.guide_tensions.values_list("initial_n", "run_in_n").get(up_to_mm=355) == (900, 700)


@pytest.mark.parametrize(
    ("slug", "length_mm", "designation"),
    [
        ("vb-b", 1100, "VB B 42 (1060 Li/1100 Ld)"),  # product range, p. 17
        ("vb-b", 3428, "VB B 133 (3378 Li/3428 Ld)"),  # 10 mm off the section's difference
        ("super-tx-ax", 605, "SUPER TX AX 23 (575 Li/605 Ld)"),
        ("sk-5v", 2540, "SK 5V 1000/15N 2540 La"),
        ("vb-a", 5110, "VB A 200 (5080 Li/5110 Ld)"),  # not listed
        ("sk-3v", 5080, "SK 3V 2000/9N 5080 La"),  # not listed
    ],
)
def test_designations(slug, length_mm, designation):
    length = profile(slug).lengths.filter(length_mm=length_mm).first()
    assert profile(slug).belt_designation(length or BeltLength(length_mm=length_mm)) == designation


def test_v_pulleys_are_named_and_sized_by_their_grooves():
    grooves = {"SPZ": (12, 8), "SPA": (15, 10), "SPB": (19, 12.5), "SPC": (25.5, 17)}
    for pulley in Pulley.objects.filter(system__in=grooves):
        size = f"{pulley.system} {pulley.pitch_diameter_mm:g} × {pulley.grooves}"
        name = f"TB {size}" if pulley.bush_id else f"PB {size}"
        assert (pulley.designation, pulley.priced_as) == (name, size)
        pitch, edge = grooves[pulley.system]
        assert not pulley.bush_id or pulley.face_width_mm == (pulley.grooves - 1) * pitch + 2 * edge


def test_corrected_pulleys():
    assert Pulley.objects.get(designation="TB SPC 280 × 8").mass_kg == 37.5  # printed 375
    for name, only in [("SPZ 60", True), ("SPZ 63", False), ("SPA 85", True), ("SPA 90", False)]:
        pulleys = Pulley.objects.filter(designation__startswith=f"TB {name} ")
        assert set(pulleys.values_list("classical_only", flat=True)) == {only}


def test_a_made_to_order_price_holds_until_a_variant_has_its_own():
    def prices():
        found = find_articles(keys)
        return [key in found and found[key].price for key in keys]

    keys = [article_key(name) for name in ("TB SPB 250-4", "PB SPB 250x4", "TB 36-8M-30")]
    Article.objects.create(designation="SPB 250 × 4", price=80)
    Article.objects.create(designation="36-8M-30", price=20)
    assert prices() == [80, 80, False]
    Article.objects.create(designation="TB SPB 250 × 4", price=95)
    assert prices() == [95, 80, False]

    own = Pulley.objects.get(designation="PB SPB 250 × 4")
    own.pk, own.designation, own.priced_as = None, "SPB 250 × 4", ""
    own.save()
    assert prices() == [95, False, False]


def test_the_overview_is_by_kind_and_a_series_goes_in_one_step():
    def shown():
        return {kind: [one.series.slug for one in groups] for kind, groups in overview()}

    others = {"blue-power-2", "red-power-3", "sk", "super-x-power"}
    assert list(shown()) == list(Kind)
    assert set(shown()[Kind.WEDGE]) == others | {"super-tx"}
    assert shown()[Kind.CLASSICAL] == ["super-tx", "vb"]
    Series.objects.filter(slug="super-tx").update(active=False)
    assert (set(shown()[Kind.WEDGE]), shown()[Kind.CLASSICAL]) == (others, ["vb"])


def test_a_profiles_page_says_how_its_tables_are_read(client, engineer, settings):
    settings.LANGUAGE_CODE = "en"
    Article.objects.create(designation="SPB 250 × 4", price=Decimal("81.25"))
    classical = client.get(reverse("catalog:profile", args=["vb-b"])).text
    for words in ("Inside length Li", "Inch number", "is inferred", "Interpolated", "414227/0501"):
        assert words in classical
    assert "PR-13.2, pp. 17, 18, 19" in classical
    assert "81.25" not in classical
    assert "for classical belts only" not in classical
    client.force_login(engineer)
    wedge = client.get(reverse("catalog:profile", args=["blue-power-2-spb"])).text
    assert "for classical belts only" in wedge
    assert "too small for this belt" in wedge
    assert (wedge.count("81.25"), "is inferred" in wedge) == (2, False)


def test_the_api_gives_the_v_belt_data(client):
    answer = client.get("/api/v1/catalog/profiles/vb-b").json()
    assert (answer["kind"], answer["tension_constant"]) == ("classical", 2.02)
    length = next(one for one in answer["lengths"] if one["code"] == "42")
    assert (length["inside_mm"], length["length_mm"]) == (1060, 1100)
    pulleys = client.get("/api/v1/catalog/pulleys", {"system": "SPZ"}).json()
    assert (pulleys[0]["designation"], pulleys[0]["classical_only"]) == ("PB SPZ 45 × 1", True)
