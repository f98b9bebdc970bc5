"""The search is exhaustive and ordered, whatever its batches."""

import gc
import math
import random
import weakref
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

import pytest
from pytest import approx

from drives import service
from drives.engine.catalogue import Catalogue
from drives.engine.explain.design import evaluate
from drives.engine.ranges import Article
from drives.engine.search import candidates, exists, search, shortlist
from drives.intake import validation
from tests.bench.measure import WIDE
from tests.duties import FAN, TEXTILE_WANTED, random_request, random_speeds, random_wishes
from tests.plain_loop import GRADES, plain_picks, plain_search

FAN_WANTED = FAN | {"driven_rpm": 830, "center_mm": 1350}


def duty_of(request, catalogue):
    return validation.design_request(validation.design_entries(request, catalogue)).duty


def seeds(quick, count, speed_range):
    return [
        pytest.param(seed, speed_range, marks=[pytest.mark.slow] * (seed >= quick))
        for seed in range(count)
    ]


@pytest.mark.parametrize(("seed", "speed_range"), [*seeds(10, 60, False), *seeds(5, 20, True)])
def test_search_equals_a_plain_loop(catalogue, monkeypatch, seed, speed_range):
    # Even a small search goes by its bounds, and in several rounds.
    monkeypatch.setattr("drives.engine.search.FEW_DRIVES", -(10**9))
    monkeypatch.setattr("drives.engine.search.FIRST_PAIRS", 2)
    request = random_request(seed) | random_wishes(seed)
    duty = duty_of(request | (random_speeds(seed, request) if speed_range else {}), catalogue)
    hits = plain_search(catalogue, duty)
    found = search(catalogue, duty, limit=len(hits) + 1)
    assert found.total == len(hits)
    assert found.drives == [hit.drive for hit in hits]
    picks = {reason: drive for drive, reasons in found.picks.items() for reason in reasons}
    assert picks == plain_picks(catalogue, hits)
    short = search(catalogue, duty, limit=7)
    assert replace(short, drives=[], rated=0) == replace(found, drives=[], rated=0)
    assert short.drives == found.drives[:7]
    quick = search(catalogue, duty, limit=1, each_profile=False)
    assert (quick.total, quick.drives, quick.picks) == (len(hits), found.drives[:1], found.picks)
    assert exists(catalogue, duty) == bool(hits)

    groups = {}
    for drive in found.drives:
        groups.setdefault((drive.profile, drive.driver_size, drive.driven_size), []).append(drive)
    grouped = search(catalogue, duty, limit=7, grouped=True)
    assert grouped.groups == len(groups)
    assert list(grouped.lengths.items()) == [
        (own[0], sorted(own, key=lambda drive: drive.length_mm))
        for own in list(groups.values())[:7]
    ]
    sample = hits[:: len(hits) // 25 + 1]
    designs = evaluate(catalogue, duty, [hit.drive for hit in sample])
    for hit, design in zip(sample, designs, strict=True):
        assert design.ok
        assert len(design.faults) == hit.order[0]
        assert design.availability == GRADES[hit.order[4]]
        assert (design.center_mm, design.rated_power_kw) == approx((hit.center_mm, hit.rated_kw))


def test_most_drives_of_a_wide_search_are_counted_without_being_rated(catalogue):
    duty = duty_of(WIDE, catalogue)
    bounded, whole = search(catalogue, duty, limit=5), search(catalogue, duty, "width")
    assert bounded.rated < whole.rated / 2
    assert search(catalogue, duty, limit=5, each_profile=False).rated < whole.rated / 5
    assert (bounded.total, bounded.groups, bounded.picks) == (
        whole.total,
        whole.groups,
        whole.picks,
    )
    assert bounded.best_of_each_profile == whole.best_of_each_profile


@pytest.mark.parametrize("seed", range(10))
def test_bounds_lose_no_drive_with_the_lowest_price(catalogue, monkeypatch, seed):
    """Against a search in another order, which rates and prices every drive."""

    def article(designation):
        chance = random.Random(f"{seed} {designation}")
        if chance.random() < (0.95, 0.5)[seed % 2]:
            return Article(designation, Decimal(chance.randrange(5, 500)), "EUR", None)

    monkeypatch.setattr("drives.engine.search.FEW_DRIVES", -(10**9))
    monkeypatch.setattr("drives.engine.search.FIRST_PAIRS", 2)
    priced = catalogue.priced("", article, lambda: "EUR", lambda designations: None)
    request = random_request(seed) | random_wishes(seed) if seed else WIDE
    duty = duty_of(request | (random_speeds(seed, request) if seed > 7 else {}), catalogue)
    bounded = search(priced, duty, limit=3, prices=True, each_profile=False)
    whole = search(priced, duty, "width", prices=True)
    assert (bounded.total, bounded.picks) == (whole.total, whole.picks)
    assert bounded.ranked_by_price == whole.ranked_by_price
    if not seed:
        assert any("lowest_price" in reasons for reasons in bounded.picks.values())
        assert bounded.rated < whole.rated / 3


def test_length_factors_that_fall_are_not_taken_to_rise(catalogue):
    profile = replace(catalogue["omega-8m"], length_factors=((1200, 1.2), (math.inf, 0.2)))
    own = Catalogue([profile], catalogue.pulleys.rows)
    duty = replace(duty_of(WIDE, catalogue), special_pulleys=True, driver_teeth_max=50)
    assert search(own, duty, limit=1).total == len(plain_search(own, duty))


def test_pairs_are_pruned_by_the_pitch_diameters_of_their_kind(catalogue, monkeypatch):
    """As on a ribbed belt, whose pitch line runs above the pulley's size."""
    profile = replace(catalogue["sk-spz"])
    monkeypatch.setattr(type(profile.kind), "pitch_addition", lambda kind, profile: 7)
    own = Catalogue([profile], catalogue.pulleys.rows)
    duty = replace(duty_of(WIDE, catalogue), driven_rpm_tolerance_pct=1)
    sizes = own.sizes.of(0).tolist()
    giving_the_speed = {
        (driver, driven)
        for driver in sizes
        for driven in sizes
        if abs(duty.driver_rpm * (driver + 7) / (driven + 7) / duty.driven_rpm - 1) <= 0.01
        and driven <= 400
    }
    drives = search(own, replace(duty, driven_diameter_max_mm=400), limit=500, grouped=True).drives
    assert {(drive.driver_size, drive.driven_size) for drive in drives} == giving_the_speed
    assert (100, 200) not in giving_the_speed != set()


def test_the_random_duties_reach_every_profile(catalogue):
    duties = [duty_of(random_request(seed), catalogue) for seed in range(60)]
    found = [search(catalogue, duty, limit=1) for duty in duties]
    reached = {drive.profile for one in found for drive in one.best_of_each_profile}
    assert reached == {profile.slug for profile in catalogue.profiles if profile.searchable}
    assert len(reached) == 99
    assert sum(one.total > 0 for one in found) > 45


@pytest.mark.parametrize("sort", ["recommended", "shaft_load"])
def test_small_batches_change_nothing(catalogue, monkeypatch, sort):
    duty = duty_of(FAN_WANTED, catalogue)
    whole = search(catalogue, duty, sort, 50)
    monkeypatch.setattr(candidates, "OPTIONS_IN_A_BATCH", 100)
    monkeypatch.setattr(candidates, "DRIVES_IN_A_BATCH", 17)
    monkeypatch.setattr(shortlist, "MOST_ROWS", 1)
    assert replace(search(catalogue, duty, sort, 50), rated=whole.rated) == whole


@pytest.mark.parametrize(
    ("sort", "figure"),
    [
        ("width", lambda one: one["width_mm"]),
        ("length", lambda one: one["belt_length_mm"]),
        ("diameter", lambda one: one["driven_diameter_mm"]),
        ("center", lambda one: abs(one["center_mm"] - 1350)),
        ("speed_error", lambda one: abs(one["driven_rpm"] - 830)),
        ("shaft_load", lambda one: one["highest_shaft_load_n"]),
        ("reserve", lambda one: one["utilisation"]),
    ],
)
def test_each_order_ascends_in_its_figure(sort, figure):
    designs = service.design(FAN_WANTED | {"sort": sort, "limit": 150})["designs"]
    figures = [figure(design) for design in designs]
    assert all(one <= other + 1e-5 for one, other in pairwise(figures))
    assert figures[0] < figures[-1]


def test_the_best_of_each_profile_is_its_first_in_the_whole_list(catalogue):
    found = search(catalogue, duty_of(FAN_WANTED, catalogue), limit=5000)
    first = {}
    for drive in found.drives:
        first.setdefault(drive.profile, drive)
    assert found.best_of_each_profile == list(first.values())
    assert {catalogue[slug].family for slug in first} == {"timing", "wedge", "banded", "ribbed"}


@pytest.mark.parametrize("family", ["timing", "wedge", "banded"])
def test_families_filter(family):
    designs = service.design(FAN_WANTED | {"families": [family]})["designs"]
    assert {design["family"] for design in designs} == {family}


@pytest.mark.parametrize(
    ("fixed", "field", "value"),
    [
        ({"driver_teeth": 36}, "driver_teeth", 36),
        ({"driven_diameter_mm": 142.6}, "driven_teeth", 56),
        ({"driver_teeth": 37, "special_pulleys": True}, "driver_teeth", 37),
    ],
)
def test_a_fixed_pulley_is_kept(fixed, field, value):
    request = TEXTILE_WANTED | fixed | {"profiles": ["omega-hp-8m"]}
    assert {design[field] for design in service.design(request)["designs"]} == {value}


def test_a_search_reads_no_table(catalogue, django_assert_num_queries):
    with django_assert_num_queries(0):
        assert search(catalogue, replace(duty_of(FAN_WANTED, catalogue), power_kw=90)).total


@pytest.mark.parametrize("seed", range(12))
def test_a_design_checks_to_itself(seed):
    for design in service.design(random_request(seed) | {"limit": 3})["designs"]:
        checked = service.check_drive(design["request"])
        for name in ("ok", "designation", "parts", "assumptions"):
            assert checked[name] == design[name]
        assert checked["rated_power_kw"] == approx(design["rated_power_kw"])


def test_a_batch_is_freed_at_once_so_that_memory_stays_bounded(catalogue):
    gc.disable()
    try:
        batches = candidates.batches(catalogue, duty_of(FAN_WANTED, catalogue))
        pairs = [weakref.ref(drives.pairs) for drives, _ in batches if drives.ok.any()]
        assert len(pairs) > 1
        assert [one() for one in pairs] == [None] * len(pairs)
    finally:
        gc.enable()
