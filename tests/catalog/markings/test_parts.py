"""From a marking to the catalogue's parts."""

import pytest

from catalog import markings
from catalog.models import Profile

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    ("text", "designation"),
    [
        ("HTD 1200-8M-50", "1200 8M 50"),
        ("optibelt OMEGA HP 1200 8M HP 20", "1200 8M HP 20"),
        ("1120-8M-30 HP", "1120 8M HP 30"),
        ("8MDC-1200-21", "1200 8MDC 21"),
        ("Strongbelt M 1200-8M-30", "Strongbelt 1200 8M 30"),
        ("ALPHA FLEX 14M RF 2800-55 PAZ", "ALPHA FLEX 2800 14M RF 55 PAZ"),
        ("SPB 2500 BLUE POWER", "BLUE POWER 2 SPB 2500 Ld"),
        ("SPB 2500 Ld", "SK SPB 2500 Ld"),
        ("XPZ 1000", "SUPER X-POWER XPZ 1000 Ld"),
        ("optibelt RED POWER III SPB 2500", "RED POWER 3 SPB 2500 Ld"),
        ("3/SPB 3000", "KB SK 3-SPB 3000 Ld"),
        ("KB SK 3 SPB 3000", "KB SK 3-SPB 3000 Ld"),
        ("3/B 88", "KB VB 3-B 88 (2240 Li/2280 Ld)"),
        ("BLUE POWER 2 3/SPC 5000", "BLUE POWER 2 KB 3-SPC 5000 Ld"),
        ("optibelt RED POWER 3 SPB 2500 Ld", "RED POWER 3 SPB 2500 Ld"),
        ("3/SPB 3000", "KB SK 3-SPB 3000 Ld"),
        ("P36-8M-30", "36-8M-30"),
        ("36 8M 30 TL", "TB 36-8M-30"),
        ("Taperbuchse 2012-28", "TB 2012-28"),
        ("2012-30", "TB 2012-30"),
        ("TB201228", "TB 2012-28"),
        ("TB 2012-032", "TB 2012-32"),
        ("TB 2012-1.1/8", 'TB 2012-1 1/8"'),
        ("1610/3/4", 'TB 1610-3/4"'),
        ("Taper lock bush 1610 1.125 in", 'TB 1610-1 1/8"'),
        ("TB 2012 Ø35", "TB 2012-35"),
        ("Spannbuchse 2517 Bohrung 42 H7", "TB 2517-42"),
    ],
)
def test_a_text_finds_its_one_part(text, designation):
    match = markings.find_part(text)
    assert match.part.designation == designation
    assert match.exact or designation in match.message
    assert markings.search(text)[0].designation == designation


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("8M 1200", "Which is meant?"),
        ("5M 60T 15mm", "Which is meant?"),
        ("Gates PowerGrip HTD 1200-8M-30", "another make (Gates PowerGrip)"),
        ("450 5M HL 15", "another make (HL)"),
        ("OMEGA HL 1200 8M HP 30", "another make (OMEGA HL HP)"),
    ],
)
def test_doubt_is_a_question(text, cause):
    match = markings.find_part(text)
    assert (match.part, bool(match.candidates)) == (None, True)
    assert cause in match.message


@pytest.mark.parametrize("text", ["STD 1200-8M-30", "1200 8M 30 RPP", "5M280JB", "TB 6050-100"])
def test_a_foreign_form_is_offered_no_part(text):
    match = markings.find_part(text)
    assert (match.part, match.candidates, markings.search(text)) == (None, (), [])
    assert "The catalogue" in match.message


def test_four_belts_are_no_pulley_with_four_grooves():
    match = markings.find_part("BLUE POWER 2 SPB 2500 x 4")
    assert (match.part.designation, match.quantity) == ("BLUE POWER 2 SPB 2500 Ld", 4)
    assert {part.kind for part in markings.search("SPB 2500 x 4")} == {"belt"}


def test_an_operators_own_tooth_form_needs_no_code():
    profile = Profile.objects.get(slug="omega-8m")
    profile.section, profile.designation = "S8M", "{length} S8M {width}"
    profile.save()
    assert markings.find_part("STD 1200-8M-30").part.designation == "1200 S8M 30"
    assert "omega-8m" not in markings.read("HTD 1200-8M-30").marking.profiles


def test_sizes_are_compared_whatever_their_spelling():
    assert markings.same_size("HTD 8M 150T", "1200 8M HP 30")
    assert not markings.same_size("1200-8M-20", "1200 8M HP 30")
    assert not markings.same_size("STD 1200-8M-30", "1200 8M 30")


def test_the_catalogue_shows_how_it_read_the_search(client):
    text = client.get("/catalog/", {"q": "Acme HTD 1200-8M-30 mm"}).text
    assert "1200 mm long" in text and "Ignored: “Acme”" in text and "1200 8M HP 30" in text
    text = client.get("/catalog/", {"q": "STD 1200-8M-30"}).text
    assert "S8M (STD)" in text and "Design a new drive" in text and "1200 8M 30" not in text
