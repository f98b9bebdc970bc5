"""The search, against a plain loop, against vbelts, and on ten times the catalogue."""

import random
from dataclasses import replace
from decimal import Decimal

import vbelts

from drives import service
from drives.engine.catalogue import Catalogue
from drives.engine.explain.design import evaluate
from drives.engine.ranges import Article
from drives.engine.search import search
from drives.intake import validation
from drives.service import snapshot
from tests.bench.measure import WIDE, medians_ms, memory_mb
from tests.duties import TEXTILE_WANTED
from tests.plain_loop import plain_search

# All that the form allows: every ratio, every centre distance, every tooth count.
WIDEST = {
    "power_kw": 0.01,
    "driver_rpm": 300,
    "load_class": "light",
    "ratio_min": 0.05,
    "ratio_max": 50,
    "center_min_mm": 10,
    "center_max_mm": 15000,
    "special_pulleys": True,
}


def duty_of(request, catalogue):
    return validation.design_request(validation.design_entries(request, catalogue)).duty


def five_best(catalogue, duty, prices=False):
    """With their findings, parts and steps."""
    drives = search(catalogue, duty, limit=5, prices=prices, each_profile=False).drives
    return [design.as_dict() for design in evaluate(catalogue, duty, drives)]


def vbelts_design():
    """The steps of one design, with the figures of that package's own examples."""
    power = vbelts.power.EstPower(2, 1, 1, 4).calc()
    section = vbelts.belt.HiPower(power, 1750).profile
    belt = vbelts.length.PulleyBelt(130, 240, "HiPower", section)
    length, name = belt.l_c()
    belt.c_c()
    rating = vbelts.power.TransPower(
        "HiPower", section, name, power, 130 / 240, length, 130, 240, 1750
    )
    return rating.belt_qty()


def tenfold(catalogue):
    """Ten copies of every profile, each copy with pulleys of its own."""
    profiles = [
        replace(one, slug=f"{one.slug}-{copy}", pulley_system=f"{one.pulley_system}-{copy}")
        for copy in range(10)
        for one in catalogue.profiles
    ]
    pulleys = [
        replace(one, system=f"{one.system}-{copy}")
        for copy in range(10)
        for one in catalogue.pulleys.rows
    ]
    return Catalogue(profiles, pulleys, motors=catalogue.motors)


def priced(catalogue):
    """With a seeded price for every part."""

    def article(designation):
        price = Decimal(random.Random(designation).randrange(500, 50_000)) / 100
        return Article(designation, price, "EUR", None)

    return Catalogue(
        catalogue.profiles, catalogue.pulleys.rows, article=article, motors=catalogue.motors
    )


def run():
    catalogue = snapshot.current()
    duty = duty_of(WIDE, catalogue)
    found = search(catalogue, duty, limit=5, each_profile=False)
    assert [hit.drive for hit in plain_search(catalogue, duty)[:5]] == found.drives
    loop, ours, other = medians_ms(
        lambda: plain_search(catalogue, duty),
        lambda: [five_best(catalogue, duty) for _ in range(10)],
        lambda: [vbelts_design() for _ in range(100)],
        rounds=5,
    )
    ours, other = ours / 10, other / 100
    yield "Wide search: candidates rated, drives that fit", f"{found.rated}, {found.total}"
    yield "Wide search with its five best designs", f"{ours:.1f} ms"
    yield "The same by a plain loop (at least 30 times)", f"{loop:.0f} ms, {loop / ours:.0f} times"
    each = ours / found.total
    yield (
        "One design by vbelts against one drive found (at least 200 times)",
        f"{other:.2f} ms, {other / each:.0f} times",
    )

    with_prices = priced(catalogue)
    assert search(with_prices, duty, prices=True).ranked_by_price
    plain, by_price = medians_ms(
        lambda: five_best(catalogue, duty), lambda: five_best(with_prices, duty, prices=True)
    )
    yield (
        "Wide search, with a price for every part",
        f"{by_price:.1f} ms, {by_price / plain:.1f} times",
    )

    special = WIDE | {"driven_rpm_tolerance_pct": 2, "special_pulleys": True}
    for label, request in {
        "OMEGA's example, with five designs (about 25 ms)": TEXTILE_WANTED,
        "Wide search at ±2 % with pulleys made to order (about 100 ms)": special,
        "The same at ±10 %": WIDE | {"special_pulleys": True},
        "A duty that nothing fits, with its near misses": TEXTILE_WANTED | {"power_kw": 900},
    }.items():
        [time] = medians_ms(lambda request=request: service.design(request | {"limit": 5}))
        yield label, f"{time:.1f} ms"
    widest = duty_of(WIDEST, catalogue)
    [time] = medians_ms(lambda: search(catalogue, widest, limit=5000), rounds=1)
    memory = memory_mb(lambda: search(catalogue, widest, limit=5000))
    yield (
        "The widest search that the form allows (at most 100 MB)",
        f"{time / 1000:.1f} s, {memory:.0f} MB",
    )

    large = tenfold(catalogue)
    assert search(large, duty).total == 10 * found.total
    calls = [lambda one=one: five_best(one, duty) for one in (catalogue, large)]
    times, memories = medians_ms(*calls), [memory_mb(call) for call in calls]
    yield (
        "Ten times the catalogue: time, memory (at most tenfold)",
        f"{times[1] / times[0]:.1f} times, {memories[1] / memories[0]:.1f} times",
    )
