"""What the owner changes in the catalogue, as the next search sees it."""

import pytest
from pytest import approx

from catalog.imports.export import export_range
from catalog.imports.prices import plan_prices
from catalog.imports.ranges import plan_range
from catalog.models import BeltLength, BushBore, CatalogVersion, Pulley, Rating, Series, Width
from drives import service
from drives.pages.data_sheet.examples import EXAMPLES
from tests.catalog.workbooks import causes, invented_kw, invented_range, v_pulleys, xlsx

pytestmark = pytest.mark.django_db

TEXTILE, FAN = (
    next(one.request for one in EXAMPLES if one.pick.startswith(slug))
    for slug in ("omega-hp", "blue-power-2")
)
# One pair of pulleys, and so one design for each length.
FEW = TEXTILE | {
    "profiles": ["omega-hp-8m"],
    "driver_teeth": 36,
    "driven_teeth": 56,
    "driver_shaft_mm": 42,
    "center_min_mm": 370,
    "center_max_mm": 470,
}


def load(plan):
    assert causes(plan) == ""
    plan.apply()


def designs(request, prices=False):
    found = service.design(request | {"limit": 200}, prices)["designs"]
    return [design | {"catalog_version": None} for design in found]


def parts(request):
    return {part["designation"] for design in designs(request) for part in design["parts"]}


@pytest.mark.parametrize(("slug", "duty"), [("omega-hp", TEXTILE), ("blue-power-2", FAN)])
def test_a_range_comes_back_from_its_workbook_with_the_same_designs(slug, duty):
    series = Series.objects.get(slug=slug)
    request = duty | {"profiles": [profile.slug for profile in series.profiles.all()]}
    before, workbook = designs(request), export_range(series)
    assert before
    for model in (Rating, BeltLength):
        model.objects.filter(profile__series=series).delete()
    CatalogVersion.bump()
    assert not service.design(request).get("designs")
    load(plan_range(workbook))
    assert designs(request) == before


def test_an_invented_range_is_designed_from_its_own_table():
    request = {"power_kw": 4, "driver_rpm": 1450, "ratio": 2, "service_factor": 1.5}
    request |= {"driver_teeth": 24, "center_mm": 420, "profiles": ["test-10x"]}
    assert "profiles" in service.design(request)["errors"]
    load(plan_range(xlsx(invented_range())))
    [design] = designs(request)
    assert design["rated_power_kw"] == approx(invented_kw(1450, 24))
    assert {"TEST 1200 10T 25", "24-10T-25", "48-10T-25"} <= parts(request)


def test_imported_v_pulleys_and_their_bushes_are_used():
    request = {"power_kw": 30, "driver_rpm": 1470, "ratio": 2, "driven_machine": "fan"}
    request |= {"driver_diameter_mm": 200, "driver_shaft_mm": 55, "driven_shaft_mm": 60}
    request |= {"center_mm": 900, "profiles": ["blue-power-2-spb"]}
    Pulley.objects.filter(system="SPB").delete()
    CatalogVersion.bump(Pulley)
    assert not any(name.startswith("TB") for name in parts(request))
    load(plan_range(xlsx(v_pulleys())))
    best = designs(request)[0]
    grooves = best["belt_count"]
    assert [(part["designation"], part["availability"]) for part in best["parts"][-4:]] == [
        (f"TB SPB 200-{grooves}", "stock"),
        ("TB T30-55", "stock"),
        (f"TB SPB 400-{grooves}", "stock"),
        ("TB T30-60", "stock"),
    ]


@pytest.mark.parametrize(
    ("model", "where", "word"),
    [
        (BeltLength, {"profile__slug": "omega-hp-8m", "length_mm": 1200}, "1200 8M"),
        (Width, {"profile__slug": "omega-hp-8m", "width_mm": 30}, "-30"),
        (Pulley, {"designation": "TB 36-8M-30"}, "TB 36-8M-30"),
        (BushBore, {"bush__name": "1615", "bore_mm": 42}, "TB 1615-42"),
    ],
)
def test_a_retired_part_leaves_the_next_search(model, where, word):
    assert any(word in name for name in parts(FEW))
    row = model.objects.get(**where)
    row.retired = True
    row.save()
    assert parts(FEW)
    assert not any(word in name for name in parts(FEW))


def test_a_series_that_is_switched_off_is_no_longer_offered_but_can_be_checked():
    def offered():
        return {design["profile"] for design in designs(TEXTILE)}

    before, fitted = offered(), designs(FEW)[0]
    series = Series.objects.get(slug="omega-hp")
    series.active = False
    series.save()
    assert "omega-hp-8m" in before
    assert offered() == {slug for slug in before if not slug.startswith("omega-hp")}
    checked = service.check_drive(fitted["request"])
    assert checked["rated_power_kw"] == fitted["rated_power_kw"]
    assert checked["parts"][0]["availability"] == "on_request"


def test_prices_sort_for_engineers_only_and_a_missing_price_is_never_zero():
    def order(prices):
        return [design["designation"] for design in designs(FEW | {"sort": "price"}, prices)]

    def set_prices(prices):
        lines = [f"{name};{price}" for name, price in prices.items()]
        load(plan_prices("\n".join(["Designation;Price", *lines]).encode()))

    stocked = [one["designation"] for one in designs(FEW) if one["availability"] == "stock"]
    public, cheapest = order(False), stocked[-1]
    assert cheapest != public[0]
    set_prices(dict.fromkeys(parts(FEW), "100") | {cheapest: "19,90"})
    best = designs(FEW | {"sort": "price"}, prices=True)[0]
    others = sum(part["quantity"] for part in best["parts"][1:])
    assert best["designation"] == cheapest
    assert best["total_price"] == {"amount": f"{100 * others + 19}.90", "currency": "EUR"}
    assert order(False) == public
    assert "price" not in str(designs(FEW))

    set_prices({cheapest: ""})
    assert order(True) == public
    unpriced = next(one for one in designs(FEW, True) if one["designation"] == cheapest)
    assert (unpriced["total_price"], unpriced["parts"][0]["price"]) == (None, None)
