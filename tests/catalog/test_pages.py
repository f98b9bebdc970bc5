import re
from decimal import Decimal
from html import unescape

import pytest
from django.utils.html import strip_tags
from pytest import approx

from catalog.help import FINDING_CODES
from catalog.models import Article, BeltLength, Profile, Series
from catalog.pages.charts import Curve, chart
from catalog.pages.diagrams import diagrams
from catalog.parts import part_index

pytestmark = pytest.mark.django_db


def text(response):
    assert response.status_code == 200
    return " ".join(unescape(strip_tags(response.text.replace("</t", " </t"))).split())


def test_every_profile_has_a_page_in_german_with_sound_coordinates(client):
    for profile in Profile.objects.all():
        html = client.get(
            f"/catalog/{profile.slug}/?rpm=950&power_kw=2,5", headers={"accept-language": "de"}
        ).text
        assert f"<h1>{profile.name}</h1>" in html
        assert 'class="mark"' in html
        assert not re.search(r' (c?[xy]|d)="[^"]*\d,\d', html)


def test_a_profile_shows_its_tables_sources_and_corrections(client):
    response = client.get("/catalog/omega-hl-8m/?rpm=2100&power_kw=25")
    shown = text(response)
    for expected in [
        "Pitch, mm 8", "Source: optibelt OMEGA, p. 32", "15.35*", "z = 30 16.60 15.35",
        "1424 178", "TB 36-8M-30 36 91.67 90.30 98.5 38", "1615 14–42", "Length tolerances",
        "Marked: 25.00 kW at 2100 min⁻¹", "For a belt 30 mm wide",
    ]:  # fmt: skip
        assert expected in shown
    assert re.findall(r'aria-current="true">\s*<th[^>]*>\s*(\d+)', response.text) == [
        "2000",
        "2200",
    ]
    assert "/check/?belt=1200+8M+HL+30&amp;profile=omega-hl-8m" in response.text
    assert "/check/?driver_teeth=36&amp;belt=8M" in response.text


def test_ratings_are_shown_in_their_printed_unit(client):
    assert "20 0.39 0.48 0.57" in text(client.get("/catalog/omega-2m/"))  # OMEGA, p. 38, in W
    assert "20 0.058" in text(client.get("/catalog/alpha-flex-14m/"))
    assert "5.76 0.01 0.10 0.13 0.16" in text(client.get("/catalog/blue-power-2-spb/"))


@pytest.mark.parametrize(
    ("query", "message"),
    [("rpm=fast&power_kw=1", "“fast” is not a number"), ("rpm=950&scale=nan", "Both values")],
)
def test_a_bad_mark_gets_a_message(client, query, message):
    for url in ["/catalog/omega-8m/", "/catalog/diagrams/"]:
        assert message in text(client.get(f"{url}?{query}"))


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        ("36 8m 30", "36-8M-30"),
        ("tb36-8m-30", "TB 36-8M-30"),
        ("1200-8m-hp-30", "1200 8M HP 30"),
        ("12008MHP30", "1200 8M HP 30"),
        ("hp 1200 8m", "1200 8M HP 20"),
        ("spb 4000", "SK SPB 4000 Ld"),
        ("TB 1610 1 1/4", 'TB 1610-1 1/4"'),
        ("alpha flex 2800 14m rf 55", "ALPHA FLEX 2800 14M RF 55"),
    ],
)
def test_a_part_is_found_in_any_spelling(typed, first):
    assert part_index().search(typed)[0].designation == first


def test_what_is_not_offered_leaves_the_lists_but_can_be_found(client):
    length = BeltLength.objects.get(profile__slug="omega-hp-8m", length_mm=1200)
    series = Series.objects.get(slug="delta-chain")
    length.retired, series.active = True, False
    length.save()
    series.save()
    assert "1200 8M HP 30" not in text(client.get("/catalog/omega-hp-8m/"))
    assert "not offered" in text(client.get("/catalog/?q=1200 8M HP 30"))
    assert "DELTA" not in text(client.get("/catalog/")) + text(client.get("/catalog/diagrams/"))
    assert "no longer offered" in text(client.get("/catalog/delta-chain-8mdc/"))


@pytest.mark.parametrize(
    ("url", "part"),
    [
        ("/catalog/?q=36-8M-30", "36-8M-30"),
        ("/catalog/omega-8m/", "36-8M-30"),
        ("/catalog/omega-8m/", "1200 8M 30"),
        ("/catalog/bushes/", "TB 1610-42"),
    ],
)
def test_only_engineers_and_managers_see_prices(client, engineer, manager, url, part):
    Article.objects.create(designation=part, article_number="<b>Q-7", price=Decimal("77.31"))
    assert "77.31" not in client.get(url).text
    assert "No part matches" in text(client.get("/catalog/", {"q": "<b>Q-7"}))
    for user in (engineer, manager):
        client.force_login(user)
        assert "77.31 EUR · <b>Q-7" in text(client.get(url))
        assert part in text(client.get("/catalog/", {"q": "<b>q-7"}))


def verdicts(rpm, power_kw):
    found = [verdict for diagram in diagrams((rpm, power_kw)) for verdict in diagram["verdicts"]]
    return {verdict.capacity.profile.slug: verdict for verdict in found}


def test_the_diagrams_lead_to_the_profile_of_the_handbook_example():
    at = verdicts(2850, 29.6)
    assert (at["omega-hp-5m"].smallest, at["omega-hp-8m"].smallest) == (None, 22)
    assert at["omega-8m"].most_kw == approx(18.62 * 4.74)  # OMEGA, p. 41: 80 teeth, 85 mm
    assert at["blue-power-2-8v"].most_kw is None
    assert at["red-power-3-spa"].most_kw == at["sk-spa"].most_kw


@pytest.mark.parametrize("logarithmic", [True, False])
def test_a_duty_on_a_curve_is_drawn_on_it(logarithmic):
    drawn = chart([Curve("a", [(100, 1), (500, 4), (900, 6)])], (500, 4), logarithmic)
    assert drawn["lines"][0]["points"].split()[1] == "{x},{y}".format(**drawn["mark"])
    assert {tick["label"]: tick["at"] for tick in drawn["x_ticks"]}["200"] < drawn["mark"]["x"]


@pytest.mark.parametrize("language", ["en", "de"])
def test_the_help_has_one_anchor_for_each_finding(client, language):
    html = client.get("/help/", headers={"accept-language": language}).text
    anchors = re.findall(r' id="([^"]+)"', html)
    assert len(FINDING_CODES) >= 40
    assert FINDING_CODES | {"symbols", "load-classes"} <= set(anchors)
    assert len(anchors) == len(set(anchors))
    assert ("<td>+0,05</td>" in html) == (language == "de")
