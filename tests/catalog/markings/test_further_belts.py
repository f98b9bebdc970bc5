"""Inch, polyurethane, ribbed and double-sided belts find their parts, as people write them."""

import pytest

from catalog.markings import find_part, read
from drives.service.identifying import identify

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    ("text", "designation"),
    [
        ("optibelt ZR 510H150", "510 H 150"),
        ("Zahnriemen 124L050", "124 L 050"),
        ("240 L 50", "240 L 050"),
        ("ZR 1260-XH-1000", "1260 XH 1000"),
        ("89.6-MXL-025 B112", "896 MXL 025"),
        ("Zahnscheibe 24 H 150 TB", "TB 24 H 150"),
        ("T10 1250 25", "25 T10/1250"),
        ("T2,5/480 6", "6 T2.5/480"),
        ("PU Zahnriemen 16 T5/455", "16 T5/455"),
        ("Conti SYNCHROFLEX 25 AT10/1250", "25 AT10/1250"),
        ("SYNCHROFLEX GEN III 25 AT10/1250", "25 AT10/1250 GEN III"),
        ("Zahnscheibe T10 24 Zähne Breite 32", "47 T10/24-2"),
        ("PL 1321 / 520L-10", "10 PL 1321"),
        ("400J6", "6 PJ 1016"),
        ("Keilrippenriemen 8 PL 1333 ISO 9982", "8 PL 1333"),
        ("Rippenbandscheibe 8 PL 98 TB", "TB 8 PL 98"),
        ("OMEGA D8M 1200 30", "1200 D8M 30"),
        ("1200-8M-30 DD", "1200 D8M 30"),
        ("1200-DH8M-30", "1200 D8M 30"),
        ("510 H 150 doppelverzahnt", "510 DH 150"),
        ("SPZ 1000 ISO 4184", "SK SPZ 1000 Ld"),
    ],
)
def test_a_text_finds_its_one_part(text, designation):
    assert read(text).marking.rated
    assert find_part(text).part.designation == designation


def test_a_ribbed_belts_ribs_are_no_quantity():
    answer = identify({"marking": "2x 10PJ1270"})
    [part] = answer["parts"]
    assert (answer["belt_count"], part["designation"], part["quantity"]) == (10, "10 PJ 1270", 2)


def test_a_maker_of_other_belts_is_another_make():
    assert read("Conti SPZ 1000").marking.make == "Conti"


@pytest.mark.parametrize(
    ("marking", "slug"),
    [("XPA 2240", "super-x-power-xpa"), ("SPA 2240", "sk-spa"), ("4/SPA 2240", "kb-sk-spa")],
)
def test_the_check_assumes_the_ordinary_belt_of_today(client, marking, slug):
    drive = {"power_kw": 22, "driver_rpm": 1470, "load_class": "medium", "belt_count": 4}
    drive |= {"driver_diameter_mm": 180, "driven_diameter_mm": 250, "belt": marking}
    assert client.get("/check/", drive).context["verdict"].design.profile.slug == slug
