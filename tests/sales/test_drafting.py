"""From an inquiry's positions to a draft that can be sent."""

from decimal import Decimal

import pytest

from catalog.models import Article
from drives.desk.designing import positions
from drives.desk.inbox import inquiries
from drives.desk.models import Position
from drives.desk.releasing import releases
from drives.sales import draft_editor
from drives.sales.models import Offer, OfferSettings
from tests.desk import steps as desk_steps
from tests.desk.steps import text_of
from tests.sales.steps import drafted, editor, sender, state_of

pytestmark = pytest.mark.django_db


def figures(offer, *names):
    return list(offer.newest().lines.values_list(*names, flat=len(names) == 1))


def refusal(desk, offer):
    response = sender(desk, offer).post()
    assert (response.status_code, state_of(offer)) == (409, "draft")
    return text_of(response)


def test_the_belts_of_several_drives_are_offered_in_sets(desk):
    fan = {"power_kw": 22, "driver_rpm": 1470, "driven_machine": "fan"}
    belts = {"profile": "sk-spa", "belt_length_mm": 2240, "belt_count": 4}
    belts |= {"driver_diameter_mm": 180, "driven_diameter_mm": 250}
    inquiry = desk_steps.enter(desk, **fan, ratio=1.39)
    inquiry.positions.update(quantity=2)
    desk_steps.saved(desk, fan | belts, inquiry=inquiry.reference)
    lines = figures(drafted(desk, inquiry), "quantity", "description")
    assert lines[0] == (8, "Belt, order in matched sets of 4")


def test_the_lines_are_the_parts_times_the_quantities(desk, inquiry, engineer):
    bush = Position(kind="part", designation="TB 2012 28", quantity=4, state="ready")
    positions.add(inquiry, [bush, Position(name="Fan")], engineer, "added")
    offer = drafted(desk, inquiry)
    parts = inquiry.designs.get().newest().answer["parts"]
    wanted = [(1, part["designation"], 3 * part["quantity"]) for part in parts]
    assert figures(offer, "position", "designation", "quantity") == [*wanted, (2, "TB 2012 28", 4)]
    assert figures(offer, "article_number", "unit_price")[0] == ("004711", Decimal("41.15"))
    page = text_of(editor(desk, offer).response)
    assert "Not offered, for lack of a design: Position 3: Fan." in page
    assert f"A price is missing in item {len(parts) + 1} (TB 2012 28)" in refusal(desk, offer)


def test_a_second_click_or_a_colleague_gets_the_same_draft(desk, colleague, inquiry):
    assert drafted(desk, inquiry) == drafted(colleague, inquiry)
    assert Offer.objects.get().reference.endswith("-00001")


def test_a_draft_starts_from_the_settings(desk, inquiry):
    OfferSettings(pk=1, vat_pct="8.1", terms_en="30 days net", terms_de="30 Tage netto").save()
    offer = drafted(desk, inquiry)
    assert (offer.current.vat_pct, offer.current.terms) == (Decimal("8.1"), "30 days net")
    editor(desk, offer).type(language="de").save()
    assert offer.newest().terms == "30 Tage netto"
    assert figures(offer, "description")[0] == "Riemen, 150 Zähne"


@pytest.mark.parametrize(
    ("typed", "price"),
    [("1.234,50", "1234.50"), ("1,234.50 €", "1234.50"), ("12,-", "12"), ("0", "0"), ("", "41.15")],
)
def test_a_price_is_read_as_people_type_it(desk, offer, typed, price):
    editor(desk, offer).row(0, unit_price=typed).save()
    assert figures(offer, "unit_price")[0] == Decimal(price)


@pytest.mark.parametrize(
    "typed",
    [
        {"unit_price": "1.234"},
        {"unit_price": "12 CHF"},
        {"unit_price": "-5"},
        {"unit_price": "0,125"},
        {"unit_price": "1e400"},
        {"quantity": "0"},
        {"quantity": "2,5"},
        {"discount_pct": "101"},
    ],
    ids=str,
)
def test_a_wrong_figure_is_named_and_nothing_typed_is_lost(desk, offer, typed):
    before = figures(offer, "quantity", "unit_price", "remark")
    response = editor(desk, offer).row(0, **typed).row(1, remark="with keyway").post()
    assert response.status_code == 422
    assert f", {figures(offer, 'designation')[0]} :" in text_of(response)
    assert all(f'value="{text}"' in response.text for text in ("with keyway", *typed.values()))
    assert figures(offer, "quantity", "unit_price", "remark") == before


def test_free_lines(desk, offer):
    fitting = editor(desk, offer).row(-1, designation="Fitting", quantity="2,5", unit_price="80")
    fitting.save()
    fitting.save()
    editor(desk, offer).row(-1, article_number="004711").save()
    assert figures(offer, "designation", "quantity", "unit_price", "unit_cost")[-2:] == [
        ("Fitting", Decimal("2.5"), 80, None),
        (figures(offer, "designation")[0], 1, Decimal("41.15"), Decimal("23.17")),
    ]
    assert figures(offer, "designation").count("Fitting") == 1

    editor(desk, offer).row(-2, designation="Something else").save()
    assert figures(offer, "article_number", "unit_price", "unit_cost")[-1] == ("", None, None)
    unknown = editor(desk, offer).row(-1, article_number="9").post()
    assert "Give a designation, or an article number of the price list." in text_of(unknown)


def test_a_line_left_out_is_not_charged_and_can_come_back(desk, offer):
    net = offer.current.net
    editor(desk, offer).row(0, left_out="on").save()
    assert offer.newest().net == net - 3 * Decimal("41.15")
    editor(desk, offer).row(0, left_out=None).save()
    assert offer.newest().net == net


def test_a_price_in_another_currency_is_no_price(desk, inquiry):
    Article.objects.filter(article_number="004711").update(currency="CHF")
    offer = drafted(desk, inquiry)
    assert offer.current.currency == "EUR"
    assert figures(offer, "unit_price", "unit_cost")[0] == (None, None)
    editor(desk, offer).row(1, unit_price="40").save()
    saved = editor(desk, offer).type(currency="chf").save()
    assert figures(offer, "unit_price")[:3] == [Decimal("41.15"), 40, None]
    assert "are not converted" in text_of(desk.get(saved.url))
    assert editor(desk, offer).type(currency="EUO").post().status_code == 422


def test_a_changed_design_is_taken_over_and_what_was_typed_stays(desk, inquiry, offer):
    form = editor(desk, offer).row(1, unit_price="35", quantity="4")
    form.row(-1, designation="Fitting", unit_price="80").save()
    design = inquiry.designs.get()
    longer = desk_steps.DRIVE | {"belt_length_mm": 1280}
    desk_steps.saved(desk, longer, design=design.reference, version=1)
    assert "positions have changed" in refusal(desk, offer)

    Article.objects.filter(article_number__in=["004712", "004713"]).update(price=99)
    editor(desk, offer).save(action="take_over")
    belt, small, large, *_rest, free = figures(offer, "designation", "quantity", "unit_price")
    assert "1280" in belt[0]
    assert (belt[2], small[1:], large[2], free) == (None, (4, 35), 99, ("Fitting", 1, 80))


def test_a_design_for_the_duty_before_its_correction_cannot_be_offered(
    desk, inquiry, offer, engineer
):
    position = inquiry.positions.get()
    positions.correct(position, engineer, position.version, {}, position.request | {"power_kw": 30})
    assert "does not fit the position's duty (Power)" in refusal(desk, offer)


def test_a_corrected_address_is_pointed_out(desk, inquiry, offer, engineer):
    inquiries.correct(inquiry, engineer, {"street": "Werkstraße 50"})
    assert "corrected to “Werkstraße 50”" in text_of(sender(desk, offer).response)
    editor(desk, offer).type(street="Werkstraße 50").save()
    assert "corrected to" not in text_of(sender(desk, offer).response)


def test_a_withdrawn_design_cannot_be_offered(desk, inquiry, offer, engineer):
    releases.withdraw(inquiry.designs.get().newest(), engineer, "Wrong speed")
    assert "Position 1: Spinning frame. The drive was withdrawn" in refusal(desk, offer)


def test_a_day_in_the_past_and_a_sum_too_large_to_store_are_refused(desk, offer):
    huge = {"quantity": "100000000", "unit_price": "99999999"}
    editor(desk, offer).type(valid_until="01.02.2020").row(0, **huge).save()
    page = refusal(desk, offer)
    assert "valid until 2020-02-01, which is past" in page
    assert "The net amount must be less than" in page


def test_a_long_offer_is_edited_page_by_page(desk, offer, monkeypatch):
    monkeypatch.setattr(draft_editor, "LINES_A_PAGE", 2)
    editor(desk, offer, "?page=2").row(0, left_out="on").save()
    assert editor(desk, offer).row(1, remark="second").save(page=2).url.endswith("?page=2")
    assert figures(offer, "remark", "left_out")[:3] == [("", False), ("second", False), ("", True)]


def test_the_settings_page(admin_client):
    path = admin_client.get("/admin/sales/offersettings/").url
    entries = {"currency": "chf", "vat_pct": "8,1", "validity_days": "14", "bank": "IBAN CH00"}
    assert admin_client.post(path, entries | {"bank": "x\n" * 6}).status_code == 200
    assert admin_client.post(path, entries).status_code == 302
    usual = OfferSettings.load()
    assert (usual.currency, usual.vat_pct, usual.columns) == ("CHF", Decimal("8.1"), ["IBAN CH00"])
