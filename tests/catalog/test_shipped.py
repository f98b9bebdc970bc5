"""The shipped tables, held against themselves and against the handbooks' counts."""

import pytest
from django.db.models import Max, Min
from pytest import approx

from catalog.grids import Grid
from catalog.models import BeltLength, Bush, Correction, Profile, Pulley, Rating, article_key
from catalog.parts import belts, part_index
from catalog.plausibility import check_bush, check_profile, check_pulleys

pytestmark = pytest.mark.django_db


def cells(slug):
    return Grid.ratings(Profile.objects.get(slug=slug)).cells


def printed_cells(slug):
    profile = Profile.objects.get(slug=slug)
    return profile.belt_kind.printed_cells(profile)


def test_every_table_is_plausible():
    flaws = [flaw for profile in Profile.objects.all() for flaw in check_profile(profile)]
    flaws += [flaw for bush in Bush.objects.all() for flaw in check_bush(bush)]
    assert flaws + check_pulleys(Pulley.objects.all()) == []


def test_nothing_is_a_sample():
    assert Profile.objects.count() == 105
    assert Rating.objects.filter(profile__method__in=["timing", "delta_chain"]).count() == 9620
    assert BeltLength.objects.filter(profile__series__handbook="optibelt OMEGA").count() == 518
    assert BeltLength.objects.filter(profile__series__slug="delta-chain").count() == 58
    assert Pulley.objects.filter(system__startswith="HTD").count() == 478
    assert Pulley.objects.filter(system__startswith="DC").count() == 78


def test_pulleys_are_named_for_their_teeth_and_width():
    for pulley in Pulley.objects.filter(system__regex="^(HTD|DC)"):
        words = article_key(pulley.designation).split()
        assert {str(pulley.teeth), f"{pulley.width_mm:g}"} <= set(words), pulley
        assert ("TB" in words) == (pulley.bore_type == "taper"), pulley


def test_no_two_parts_share_a_designation():
    names = [part.key for profile in Profile.objects.all() for part in belts(profile)]
    names += [article_key(pulley.designation) for pulley in Pulley.objects.all()]
    assert len(set(names)) == len(names)
    assert set(names) <= set(part_index().listed)


@pytest.mark.parametrize(
    ("slug", "rpm", "size", "power_kw"),
    [
        ("omega-hp-8m", 2850, 38, 21.04),  # OMEGA handbook, p. 36
        ("omega-hl-8m", 2200, 30, 15.35),  # printed 16.60
        ("omega-hp-3m", 1450, 24, 0.3119),  # headed kW, meant W
        ("blue-power-2-spc", 700, 300, 30.24),  # also printed 30.41
        ("blue-power-2-spc", 700, 500, 73.88),  # 28.73 in the summary row
        ("blue-power-2-spb", 2850, 400, None),  # printed 0,00
        ("blue-power-2-5v", 2850, 400, None),
    ],
)
def test_misprinted_cells(slug, rpm, size, power_kw):
    assert cells(slug).get((rpm, size)) == power_kw


@pytest.mark.parametrize("slug", ["omega-8m", "strongbelt-m-8m"])
def test_the_slipped_8m_rows_are_back_in_place(slug):
    grid = cells(slug)
    starts = [min(z for n, z in grid if n == rpm) for rpm in (3500, 4000, 4500, 6000)]
    assert starts == [30, 32, 34, 38]
    assert grid[3500, 40] == grid[2500, 56] == 13.70
    assert grid[6000, 40] == grid[3000, 80] == 19.04


def test_hl_is_a_quarter_above_hp():
    hp = cells("omega-hp-8m")
    assert cells("omega-hl-8m") == approx({at: 1.25 * kw for at, kw in hp.items()}, abs=0.02)


@pytest.mark.parametrize("section", ["3m", "5m", "8m", "14m"])
def test_the_two_handbooks_agree(section):
    assert cells(f"strongbelt-m-{section}") == cells(f"omega-{section}")
    assert cells(f"strongbelt-premium-{section}").items() <= cells(f"omega-hp-{section}").items()


def test_each_corrected_cell_holds_the_value_that_its_correction_names():
    corrections = Correction.objects.filter(table="rating").exclude(rpm=None)
    grids = {slug: printed_cells(slug) for slug in {one.profile.slug for one in corrections}}
    assert len(corrections) > 80
    for one in corrections.select_related("profile"):
        used = float(one.used) if one.used else None
        assert grids[one.profile.slug].get((one.rpm, one.size)) == used
        assert one.used != one.printed
        assert one.reason_en != one.reason_de


def test_corrected_parts():
    assert Pulley.objects.get(designation="TB 38-5M-15").pitch_diameter_mm == 60.48
    assert Pulley.objects.get(designation="8MDC 12 TB 90").hub_length_mm is None
    for name in ["1424 8M HL 20", "165 3M HP 9", "368 2M 6", "285 3M 9", "597 3M 9"]:
        assert article_key(name) in part_index().listed
    for slug, ends in [("blue-power-2-spb", (1800, 8000)), ("blue-power-2-spc", (2000, 9000))]:
        lengths = BeltLength.objects.filter(profile__slug=slug)
        assert tuple(lengths.aggregate(Min("length_mm"), Max("length_mm")).values()) == ends
    first = Profile.objects.get(slug="omega-8m").length_tolerances.first()
    assert (first.up_to_mm, first.center_tolerance_mm) == (250, 0.20)


def test_bush_bores_are_cut_to_the_printed_ranges():
    printed = {
        "1008": (10, 25, "1"), "1108": (10, 28, "1 1/8"), "1210": (11, 32, "1 1/4"),
        "1215": (11, 32, "1 1/4"), "1310": (14, 35, "1 3/8"), "1610": (14, 42, "1 5/8"),
        "1615": (14, 42, "1 5/8"), "2012": (14, 50, "2"), "2517": (16, 60, "2 1/2"),
        "3020": (25, 75, "3"), "3030": (35, 75, "3"), "3525": (35, 90, "3 1/2"),
        "3535": (35, 90, "3 1/2"), "4040": (40, 100, "4"), "4545": (55, 110, "4 1/2"),
        "5050": (70, 125, "5"),
    }  # fmt: skip
    for bush in Bush.objects.all():
        metric = [bore.bore_mm for bore in bush.bores.filter(inch="")]
        largest_inch = bush.bores.exclude(inch="").last().inch
        assert (metric[0], metric[-1], largest_inch) == printed.pop(bush.name)
        assert (15 in metric) == (bush.name in ("1008", "1108"))
    assert not printed


@pytest.mark.parametrize(
    ("slug", "ends"),
    [
        ("spb", [300, 1.3, 1800, 11.8]),
        ("spc", [600, 2, 2300, 9.8]),
        ("8v", [1200, 2.9, 3300, 16.3]),
    ],
)
def test_stretch_factors_are_in_their_columns(slug, ends):
    rows = Profile.objects.get(slug=f"blue-power-2-{slug}").stretch_factors
    first, *_, last = rows.values_list("tension_n", "stretch_mm_m")
    assert [*first, *last] == ends  # BLUE POWER 2, Table 7
