"""Offers as they are written: from a call, from an earlier one, with options, for abroad."""

import io
from decimal import Decimal

import openpyxl
import pytest
from django.test import Client

from catalog.models import Article
from drives.api.records import OfferLetter
from drives.desk.models import Inquiry, Position
from drives.desk.texts import form_key
from drives.sales import taxes
from drives.sales.models import Customer, Offer
from tests.desk import steps as desk_steps
from tests.desk.steps import text_of
from tests.sales import steps
from tests.sales.steps import Form, accept, download, editor, record, reordered, revised, sender

pytestmark = pytest.mark.django_db
BELT = "1200 8M HP 30"


def figures(offer, *names):
    return list(offer.newest().lines.values_list(*names))


def copied(desk, letter, key=None):
    data = {"action": "copy", "number": letter.number, "form_key": key or form_key()}
    url = desk.post(letter.offer.get_absolute_url(), data).url
    return Offer.objects.get(reference=url.split("/")[3])


def test_another_language_changes_words_and_no_figure(desk, inquiry, offer):
    before = figures(offer, "quantity", "unit_price")
    Article.objects.update(price=99)
    editor(desk, offer).type(language="de").save()
    assert "positions have changed" not in text_of(sender(desk, offer).response)
    inquiry.positions.update(quantity=5)
    editor(desk, offer).type(language="en").save()
    assert figures(offer, "quantity", "unit_price") == before
    assert figures(offer, "description")[0] == ("Belt, 150 teeth",)
    page = text_of(sender(desk, offer).response)
    assert "positions have changed" in page and "The price list has changed" in page


def test_the_letter_keeps_the_lines_of_its_opening_text(desk, offer):
    editor(desk, offer).type("offer", introduction="As discussed:\nthree drives.").save()
    pdf = desk.get(f"{offer.get_absolute_url()}1.pdf").getvalue()
    assert '<p class="typed">As discussed:\nthree drives.</p>' in pdf.decode()


def test_a_typed_price_outlives_a_list_price_that_equals_it(desk, offer):
    editor(desk, offer).row(0, unit_price="45").save()
    for price in (45, 60):
        Article.objects.update(price=price)
        editor(desk, offer).save(action="take_over")
    assert figures(offer, "unit_price")[:2] == [(45,), (60,)]
    editor(desk, offer).row(0, unit_price="").save()
    assert figures(offer, "unit_price")[0] == (60,)


@pytest.mark.parametrize(("typed", "left"), [("12", 0), ("7", 7)])
def test_the_discount_leaves_with_the_customer_unless_it_was_typed(
    desk, inquiry, customer, typed, left
):
    record(desk, customer).type("customer", discount_pct="12").save()
    editor(desk, offer := steps.drafted(desk, inquiry)).type(discount_pct=typed).save()
    steps.sent(desk, offer)
    record(desk, customer).type("customer", discount_pct="15").save()
    steps.file_under(desk, inquiry, "none")
    revised(desk, offer)
    assert (offer.newest().discount_pct, offer.newest().customer_number) == (left, "")


def test_a_reorder_is_addressed_by_todays_record(desk, inquiry, customer):
    drive = inquiry.designs.get().newest()
    form = record(desk, customer).type("customer", company="Müller Anlagen", city="Kassel")
    form.row(0, "contact", email="new@example.com").save()
    new = reordered(desk, customer, drive).inquiry
    assert (new.company, new.city, new.email) == ("Müller Anlagen", "Kassel", "new@example.com")
    record(desk, customer).row(0, "contact", remove="on").save()
    new = reordered(desk, customer, drive).inquiry
    assert (new.contact_name, new.email, customer.contacts.count()) == ("", "", 0)


def test_a_draft_outlives_an_expired_login(engineer, offer):
    browser = Client(enforce_csrf_checks=True)
    browser.force_login(engineer)
    form = editor(browser, offer).row(0, unit_price="39,90", remark="with\u00a0keyway")
    browser.session.flush()
    foreign = browser.post(form.response.request["PATH_INFO"], form.data(), HTTP_ORIGIN="null")
    assert "39,90" not in foreign.text
    page = form.post(action="save")
    for password in ("wrong", "correct horse"):
        account = {"username": "engineer", "password": password}
        page = browser.post("/accounts/login/", Form(browser, page).data(**account))
    assert figures(offer, "unit_price")[0] == (Decimal("41.15"),)
    path = f"{offer.get_absolute_url()}edit/"
    assert f'action="{path}"' in page.text
    assert browser.post(path, Form(browser, page).data()).status_code == 302
    assert figures(offer, "unit_price")[0] == (Decimal("39.90"),)


def test_a_call_for_three_belts_is_an_offer_in_two_screens(client, desk, prices):
    Article.objects.create(designation="1280 8M HP 30", price=44)
    Article.objects.create(designation="SPB 2500", separate=True, article_number="G-7", price=12)
    call = {"company": "Mühle Nord", "form_key": form_key(), "offer": ""}
    call |= {"part": ["1200-8M-30 HP", "1280 8m hp 30", "G-7"], "quantity": ["2", "", "3"]}
    pages = [desk.post("/desk/inquiries/new/", call, follow=True) for _click in range(2)]
    offer = Offer.objects.get()
    assert "not released" not in text_of(pages[1])
    assert f"“1200-8M-30 HP” is read as {BELT}" in text_of(pages[1])
    assert (
        desk.post(*pages[1].redirect_chain[0][:1], Form(desk, pages[1]).data()).status_code == 302
    )
    assert text_of(pages[1]).count(" Parts ") == 1
    assert offer.newest().net == 2 * Decimal("41.15") + 44 + 3 * 12
    assert Inquiry.objects.get().status == "answered"
    assert accept(client, offer.newest()).status_code == 302


@pytest.mark.parametrize(
    ("further", "offers"),
    [("", 1), ("3x SPB", 0), ("1280 8M HP 30", 0), ("and a guard for it", 0)],
    ids=["clear", "several parts", "no quantity", "skipped"],
)
def test_a_typed_list_is_reviewed_only_if_it_leaves_a_doubt(desk, prices, further, offers):
    call = {"company": "Mühle Nord", "form_key": form_key(), "offer": "", "topic": "list"}
    call["list"] = f"2x 8M-1200-30 HP\n{further}"
    pages = [desk.post("/desk/inquiries/new/", call, follow=True) for _click in range(2)]
    assert (Inquiry.objects.count(), Offer.objects.count()) == (offers, offers)
    assert (f"“8M-1200-30 HP” is read as {BELT}" in text_of(pages[1])) == bool(offers)


def test_a_free_line_is_read_as_a_marking(desk, offer):
    saved = editor(desk, offer).row(-1, designation="8M-1200-30 HP").save()
    assert f"is read as {BELT}" in text_of(desk.get(saved.url))
    editor(desk, offer).row(-1, designation=f"Fitting of the guard for {BELT}").save()
    assert figures(offer, "designation", "unit_price")[-2:] == [
        (BELT, Decimal("41.15")),
        (f"Fitting of the guard for {BELT}", None),
    ]


def test_an_own_article_keeps_its_make_its_unit_and_the_customers_number(client, desk, offer):
    own = {"make": "Other Make", "unit": "m", "separate": True, "article_number": "M-1"}
    Article.objects.create(designation=BELT, price=8, **own)
    form = editor(desk, offer)
    form.row(-1, article_number="M-1", quantity="2,5", their_number="K 900").save()
    editor(desk, offer).save(action="take_over")
    page = text_of(client.get(steps.sent(desk, offer).private_path))
    assert "Other Make" in page and "Your no. K 900" in page and "2.5 m 8.00 20.00" in page


def test_an_earlier_offer_is_copied_at_todays_prices(client, desk, inquiry, customer):
    record(desk, customer).type("customer", discount_pct="10").save()
    desk_steps.add_position(desk, inquiry, designation=BELT, quantity="2")
    form = editor(desk, offer := steps.drafted(desk, inquiry))
    form.row(0, unit_price="40", quantity="6").row(1, left_out="on")
    form.row(-1, designation="Fitting", unit_price="80").save()
    accept(client, sent := steps.sent(desk, offer))
    Article.objects.update(price=50)
    key = form_key()
    new = copied(desk, sent, key)
    assert copied(desk, sent, key) == new
    kept = ("designation", "quantity", "left_out")
    assert figures(new, *kept) == figures(offer, *kept)
    assert [price for [price] in figures(new, "unit_price")] == [50] * (sent.lines.count() - 1) + [
        80
    ]
    assert Customer.of(new.inquiry) == customer
    assert "Last paid 36.00 EUR" in text_of(editor(desk, new).response)
    assert accept(client, steps.sent(desk, new), "PO-78").status_code == 302

    stranger = desk_steps.enter(desk, part=BELT)
    steps.filed(desk, stranger)
    assert "Last paid" not in text_of(editor(desk, steps.drafted(desk, stranger)).response)


def test_a_copy_of_a_withdrawn_drive_cannot_be_sent(desk, inquiry, sent):
    desk_steps.withdraw(desk, inquiry.designs.get().newest())
    refused = sender(desk, copied(desk, sent)).post()
    assert (refused.status_code, "was withdrawn" in text_of(refused)) == (409, True)


def test_options_stand_below_their_item_and_outside_the_total(client, desk, offer):
    net, belt = offer.current.net, offer.current.lines.first()
    form = editor(desk, offer)
    for _click in range(2):
        form.save(add=f"other_quantity {belt.key}")
    assert "No different from an item of the total: item 2" in text_of(sender(desk, offer).response)
    editor(desk, offer).row(1, quantity="10", unit_price="36").save(add=f"alternative {belt.key}")
    editor(desk, offer).row(2, designation="1200 8M HP 50").save()
    assert "A price is missing in item 3" in text_of(sender(desk, offer).post())
    editor(desk, offer).row(2, unit_price="70").save(action="take_over")
    sent = steps.sent(desk, offer)
    assert sent.net == net
    page = text_of(client.get(sent.private_path))
    assert f"2 Price for another quantity {BELT}" in page and "10 36.00 (360.00)" in page
    assert "3 Alternative 1200 8M HP 50" in page and "not part of an order" in page

    record = OfferLetter.from_orm(sent)
    assert sum(line.amount for line in record.lines) == net
    assert [line.role for line in record.options] == ["other_quantity", "alternative"]
    book = openpyxl.load_workbook(io.BytesIO(client.get(download(sent, "xlsx")).content))
    assert [[row[2] for row in sheet.values if row[1] == BELT] for sheet in book] == [[3], [], [10]]


def test_an_alternative_is_not_ordered(client, desk, inquiry):
    desk_steps.add_position(desk, inquiry, designation=BELT)
    editor(desk, offer := steps.drafted(desk, inquiry)).row(-2, role="alternative").save()
    sent = steps.sent(desk, offer)
    Position.objects.filter(number=2).update(state="dropped")
    assert accept(client, sent).status_code == 302


def test_a_tax_case_sets_the_rate_and_prints_its_sentence(client, desk, offer):
    editor(desk, offer).type(city="4020 Linz, Österreich").save()
    assert "The address is abroad" in text_of(sender(desk, offer).response)
    editor(desk, offer).type(tax_case="eu_business").save()
    assert "needs the buyer's VAT number" in text_of(sender(desk, offer).post())
    assert editor(desk, offer).type(vat_pct="20").post().status_code == 422
    assert editor(desk, offer).type(buyer_vat_number="13585627").post().status_code == 422
    editor(desk, offer).type(buyer_vat_number="ATU 13585628").save()
    assert "not a valid EU VAT number" in text_of(sender(desk, offer).response)
    editor(desk, offer).type(buyer_vat_number="atu 13585627").save()
    assert "not a valid" not in text_of(sender(desk, offer).response)
    sent = steps.sent(desk, offer)
    letter = client.get(download(sent)).getvalue().decode()
    assert sent.vat_pct == 0 and "intra-Community supply" in letter and "ATU13585627" in letter

    revised(desk, offer).type(tax_case="export").save()
    assert "Tax-free export delivery" in text_of(sender(desk, offer).response)
    editor(desk, offer).type(tax_case="domestic").save()
    assert offer.newest().vat_pct == 19


@pytest.mark.parametrize(
    ("town", "country"),
    [
        ("37671 Höxter", ""),
        ("37671 Höxter, Deutschland", "DE"),
        ("D-37671 Höxter", "DE"),
        ("A-4020 Linz", "AT"),
        ("CH-8400 Winterthur", "CH"),
        ("8400 Winterthur Schweiz", "CH"),
        ("90-001 Łódź, Polska", "PL"),
        ("Leeds LS1 4AP, United Kingdom", "GB"),
        ("69001 Lyon (France)", "FR"),
        ("7511 Enschede, NL", "NL"),
        ("15230 Frankfurt (Oder)", ""),
        ("17094 Malta", ""),
        ("", ""),
    ],
)
def test_the_country_of_an_address(town, country):
    assert taxes.country_of(town) == country


@pytest.mark.parametrize(
    ("currency", "price", "sums"),
    [
        ("JPY", "4115", "3 4115 7.5 % 11 419 Net amount 11 419 JPY VAT 19 % 2170 JPY"),
        ("KWD", "41,16", "3 41.160 7.5 % 114.219 Net amount 114.219 KWD VAT 19 % 21.702 KWD"),
    ],
)
def test_amounts_have_their_currencys_decimals(client, desk, offer, currency, price, sums):
    form = editor(desk, offer).type(currency=currency).row(0, unit_price=price, discount_pct="7,5")
    for index in range(1, offer.current.lines.count()):
        form.row(index, left_out="on")
    form.save()
    assert sums in text_of(client.get(steps.sent(desk, offer).private_path))
