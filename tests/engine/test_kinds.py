"""The contract of a kind of belt: every registered method and family works everywhere."""

import io
import math
import re
from dataclasses import replace

import pytest
from django.urls import reverse
from django.utils import translation
from ezdxf import recover
from pytest import approx

from catalog import kinds as catalogue_kinds
from catalog.imports.export import export_range
from catalog.imports.ranges import plan_range
from catalog.models import Series
from drives import service
from drives.engine import kinds
from drives.engine.answer import Traits
from drives.reports.dxf import dxf
from drives.reports.sheet import Sheet
from drives.service import links
from drives.wording import choices
from tests.catalog.workbooks import invented_range, table, xlsx
from tests.layouts import DUTY, checked, pulley

WANTED = {"driver_rpm": 960, "driven_rpm": 600, "load_class": "medium", "limit": 1}
# Each method once, and each further family of its kind.
CASES = [("method", name) for name in kinds.METHODS]
CASES += [("family", family) for kind in kinds.KINDS for family in list(kind.families)[1:]]


@pytest.fixture(params=CASES, ids=[name for _, name in CASES])
def profile(request, catalogue):
    attribute, name = request.param
    own = [profile for profile in catalogue.profiles if getattr(profile, attribute) == name]
    searchable = [profile for profile in own if profile.searchable]
    assert searchable, f"No shipped profile has the {attribute} {name}."
    return searchable[len(searchable) // 2]


@pytest.fixture
def design(profile):
    """The first drive of a search, at a power that suits the profile."""
    for power_kw in (30, 3, 0.3, 0.03):
        found = service.design(WANTED | {"power_kw": power_kw, "profiles": [profile.slug]})
        if found["designs"]:
            return found["designs"][0]
    pytest.fail(f"A search finds no drive with {profile.slug}.")


def as_layout(design, *idlers, **more):
    by = {"teeth": "teeth", "diameter_mm": "pitch_diameter_mm"}[design["traits"]["size_field"]]
    pair = [pulley(own["role"], own["x_mm"], 0, **{by: own[by]}) for own in design["pulleys"]]
    names = ["power_kw", "driver_rpm", "load_class", "profile", design["traits"]["breadth_field"]]
    own_idlers = [pulley("idler", *center, **{by: design["pulleys"][0][by]}) for center in idlers]
    request = {name: design["request"][name] for name in names}
    return checked(request | {"pulleys": [*pair, *own_idlers]} | more)


def with_idler(design):
    center_mm = design["center_mm"]
    return as_layout(design, (center_mm / 2, center_mm), movable_pulley=3)


@pytest.mark.parametrize("kind", kinds.KINDS, ids=lambda kind: kind.name)
def test_a_kind_and_its_traits_agree(kind):
    for family, traits in kind.families.items():
        assert traits.keys() == Traits.__annotations__.keys()
        declared = kind.name, kind.size_field, kind.breadth_field, kind.slip > 0
        assert declared == tuple(
            traits[key] for key in ("kind", "size_field", "breadth_field", "slips")
        )
        assert family in choices.FAMILIES
    for method in kind.methods:
        assert kinds.kind_of(method.name) is kind
        assert catalogue_kinds.kind_of(method.name).has_teeth == bool(kind.teeth(20))


def test_the_engine_rates_every_method_that_the_catalogue_takes():
    assert kinds.METHODS.keys() == catalogue_kinds.BY_METHOD.keys()


def test_an_unknown_method_is_an_error(catalogue):
    chain = replace(catalogue["omega-8m"], method="chain")
    for name in ("kind", "rating_method", "family", "toothed", "mm_per_size"):
        with pytest.raises(kinds.UnknownKind, match="chain"):
            getattr(chain, name)


def test_a_check_repeats_what_the_search_found(profile, design):
    assert design["ok"] and design["traits"] == profile.traits
    assert design["rated_power_kw"] >= design["design_power_kw"] > design["power_kw"]
    assert service.check_drive(design["request"]) == design
    overloaded = service.check_drive(design["request"] | {"power_kw": design["rated_power_kw"]})
    assert "underpowered" in [finding["code"] for finding in overloaded["findings"]]


def test_speeds_follow_the_pitch_diameters(profile, design):
    addition_mm = profile.pitch_addition * profile.mm_per_size
    driver_mm, driven_mm = (own["pitch_diameter_mm"] + addition_mm for own in design["pulleys"])
    assert design["ratio"] == approx(driven_mm / driver_mm)
    assert design["belt_speed_m_s"] == approx(math.pi * driver_mm * 960 / 60000)
    assert design["driven_rpm"] == approx(600, rel=0.02)


def test_a_sheets_link_fills_in_the_tension_page(design, client, db):
    states = client.get(links.tension_path(design)).context["result"]["states"]
    assert states["run_in"]["frequency_hz"] == approx(design["frequency_hz"], rel=1e-3)


def test_the_ways_of_tensioning_agree_with_the_rating(design):
    new, run_in = design["tension"]["new"], design["tension"]["run_in"]
    assert new["tension_n"] == approx(design["initial_tension_n"])
    assert (new["tension_n"] > run_in["tension_n"]) == design["traits"]["runs_in"]
    for name in ("frequency_hz", "test_force_n", "deflection_mm"):
        assert run_in[name] == approx(design[name])


def test_two_pulleys_as_a_layout_give_the_figures_of_the_check(design):
    layout = as_layout(design, belt_length_mm=design["belt_length_mm"])
    assert layout["ok"]
    for name in ("rated_power_kw", "driven_rpm", "static_tension_n", "static_shaft_load_n"):
        assert layout[name] == approx(design[name])
    assert [own["rpm"] for own in layout["pulleys"]] == approx([960, design["driven_rpm"]])


def test_a_layout_with_an_idler_is_rated_and_explained(design):
    layout = with_idler(design)
    assert layout["rated_power_kw"] > 0 and layout["frequency_hz"] > 0
    assert all(own["running_shaft_load_n"] > 0 for own in layout["pulleys"])
    shown = {step["key"] for step in layout["steps"]}
    assert {"service_factor", "rated_power", "static_tension", "frequency"} <= shown


@pytest.mark.parametrize("language", ["en", "de"])
def test_its_sheets_name_its_parts_and_lack_no_figure(design, language):
    with translation.override(language):
        for answer in (service.check_drive(design["request"]), with_idler(design)):
            text = " ".join(re.sub("<[^>]+>", " ", Sheet(answer).html()).split())
            assert all(part["designation"] in text for part in answer["parts"])
            assert not re.search(r"\b(nan|inf|None)\b", text)


def test_its_dxf_has_the_pulleys_at_full_size(design):
    document, _ = recover.read(io.BytesIO(dxf(design)))
    diameters_mm = [2 * circle.dxf.radius for circle in document.modelspace().query("CIRCLE")]
    for own in design["pulleys"]:
        assert approx(own["pitch_diameter_mm"]) in diameters_mm


def test_it_has_a_catalogue_page(client, profile):
    response = client.get(reverse("catalog:profile", args=[profile.slug]))
    assert response.status_code == 200
    assert profile.name in response.text


@pytest.mark.slow
def test_its_range_is_exported_and_imports_unchanged(profile):
    plan = plan_range(export_range(Series.objects.get(slug=profile.series)))
    assert (plan.problems, plan.changes) == ([], [])
    assert plan.unchanged


def test_an_imported_range_cites_the_handbook_that_its_factors_are_from():
    series = {"slug": "test", "name": "TEST", "maker": "Test", "handbook": "Test Manual"}
    sheets = invented_range() | {"series": table(series | {"rules_handbook": "Test Manual"})}
    plan_range(xlsx(sheets)).apply()

    def sources(profile, width_mm):
        drive = {"profile": profile, "belt_width_mm": width_mm, "belt_length_mm": 1200}
        answer = service.check_drive(DUTY | drive | {"driver_teeth": 24, "driven_teeth": 48})
        return {step["key"]: step["source"] for step in answer["steps"]}

    assert sources("test-10x", 25)["base_factor"] == "optibelt OMEGA, Table 1"
    assert sources("test-10x", 25)["table_power"] == "Test Handbook, Table 1"
    assert sources("strongbelt-m-8m", 30)["base_factor"] == "Strongbelt, Table 1"
