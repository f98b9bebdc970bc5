"""The letter, its mail and its spreadsheet."""

import io
from decimal import Decimal

import openpyxl
import pytest
from pypdf import PdfReader

from catalog.models import Article
from drives.desk.mail import outbox
from drives.desk.models import Inquiry
from drives.sales.models import Line, OfferSettings
from drives.site.models import SiteSettings
from tests.desk.steps import pdf_text, stored_files, text_of
from tests.sales import steps
from tests.sales.steps import download, editor, revised, sender, state_of

pytestmark = pytest.mark.django_db


def places(pdf, page=0):
    """Each text's start, in mm from the left and the top of the paper."""
    found, sheet = {}, PdfReader(io.BytesIO(pdf)).pages[page]

    def note(text, outer, inner, _font, _size):
        x, y = (inner[4] * outer[i] + inner[5] * outer[2 + i] + outer[4 + i] for i in (0, 1))
        found.setdefault(text.strip(), (x * 25.4 / 72, 297 - y * 25.4 / 72))

    sheet.extract_text(visitor_text=note)
    return found


def test_the_german_letter(client, desk, customer, offer, typeset):
    typeset()
    OfferSettings(pk=1, bank="IBAN DE00 1234").save()
    form = editor(desk, offer).row(0, lead_time="ab Lager", discount_pct="10")
    form.type(language="de", freight="24,90", terms="30 Tage netto", lead_time="3 Wochen").save()
    sent = steps.sent(desk, offer)
    pdf = client.get(download(sent)).getvalue()
    text = pdf_text(pdf)
    for words in (
        f"Angebot {offer}",
        customer.number,
        "Guten Tag Test Customer,",
        "3 41,15 10 % 111,11",
        "Lieferzeit: ab Lager",
        "Fracht und Verpackung 24,90 EUR",
        f"Nettobetrag {sent.net:.2f} EUR".replace(".", ","),
        "Umsatzsteuer 19 %",
        "30 Tage netto",
        f"gilt bis zum {sent.valid_until:%d.%m.%Y}",
        "IBAN DE00 1234",
        "Seite 1 von 1",
    ):
        assert words in text
    assert "Entwurf" not in text

    # DIN 5008, form B: the address zone is from 62.7 to 90 mm, and the information from 125 mm.
    at = places(pdf)
    for line in ("Müller Fördertechnik", "37671 Höxter"):
        assert at[line][0] == pytest.approx(25, abs=0.1)
        assert 62.7 < at[line][1] < 90
    [(left, top)] = [place for words, place in at.items() if words.startswith("Ihre Anfrage")]
    assert left == pytest.approx(125, abs=0.1)
    assert 50 < top < 55


def test_a_long_letter_has_every_item_and_its_heads_on_each_page(desk, offer, typeset):
    typeset()
    Line.objects.bulk_create(
        Line(revision=offer.current, key=str(n), designation=f"Spare <{n}>", unit_price=1)
        for n in range(45)
    )
    pdf = desk.get(f"{offer.get_absolute_url()}1.pdf").content
    pages = [" ".join(one.extract_text().split()) for one in PdfReader(io.BytesIO(pdf)).pages]
    assert len(pages) > 1
    for number, page in enumerate(pages, 1):
        assert all(words in page for words in (f"Page {number} of", str(offer), "Draft"))
        assert "Unit price" in page or "Spare" not in page
    assert all(f"Spare <{n}>" in " ".join(pages) for n in range(45))


def test_one_mail_with_the_letter_that_greets_once(client, desk, offer, mailoutbox):
    outbox.send_due()
    mailoutbox.clear()
    editor(desk, offer).type(language="de").save()
    form = sender(desk, offer).type("cover", text="Hallo zusammen,\nwie besprochen.\nViele Grüße")
    form.save()
    form.save()
    outbox.send_due()
    [mail], sent = mailoutbox, offer.newest()
    assert mail.subject == f"Unser Angebot {offer} zu Ihrer Anfrage {offer.inquiry}"
    assert mail.body.startswith("Hallo zusammen,\n\nwie besprochen.")
    assert ("Guten Tag" in mail.body, mail.body.count("Grüße")) == (False, 1)
    [(name, content, _kind)] = mail.attachments
    assert (name, content) == (f"{offer}-r1.pdf", client.get(download(sent)).getvalue())
    assert len([path for path in stored_files() if "offers" in path.parts]) == 1


@pytest.mark.parametrize("address", ["", "customer@example.com"])
def test_without_an_address_or_a_tick_no_mail_goes_out(desk, offer, address):
    Inquiry.objects.update(email=address)
    mails = offer.inquiry.mails.count()
    form = sender(desk, offer)
    form.entries["cover-mail"] = None if address else "on"
    assert "No mail was sent" in text_of(desk.get(form.save().url))
    assert (state_of(offer), offer.inquiry.mails.count()) == ("sent", mails)


def test_a_sent_offer_is_frozen_and_a_change_is_a_new_revision(client, desk, offer, sent):
    def as_the_customer_has_it():
        page = text_of(client.get(sent.private_path)).partition("Designation")[2]
        return client.get(download(sent)).getvalue(), page.partition("This offer is valid")[0]

    before = as_the_customer_has_it()
    Article.objects.update(price=1)
    SiteSettings(pk=1, company_name="Renamed").save()
    assert desk.get(f"{offer.get_absolute_url()}edit/").url == offer.get_absolute_url()
    revised(desk, offer).row(0, quantity="9").save(action="take_over")
    second = steps.sent(desk, offer)
    assert (second.number, second.lines.first().unit_price) == (2, 1)
    assert as_the_customer_has_it() == before
    assert "replaces the earlier revisions" in client.get(download(second)).getvalue().decode()


def test_a_store_that_cannot_be_written_leaves_the_draft_and_its_text(desk, offer, unwritable):
    unwritable()
    response = sender(desk, offer).type("cover", text="As discussed.").post()
    assert (response.status_code, state_of(offer)) == (503, "draft")
    assert "As discussed." in response.text


def test_the_spreadsheet_is_by_article_number(client, desk, offer):
    editor(desk, offer).row(-1, article_number="004711", quantity="2").save()
    editor(desk, offer).row(-1, designation="=1+1", unit_price="0,10").type(discount_pct="5").save()
    sent = steps.sent(desk, offer)
    articles, summary = openpyxl.load_workbook(
        io.BytesIO(client.get(download(sent, "xlsx")).content)
    )
    heads, belt, *others, free = articles.values
    assert heads[:4] == ("Article number", "Designation", "Quantity", "Unit price")
    assert (belt[0], *belt[2:6]) == ("004711", 5, 41.15, 0, 205.75)
    assert belt[9] == "3 × Belt, 150 teeth"
    assert [row[0] for row in others] == sorted(row[0] for row in others)
    assert (free[1], articles.cell(articles.max_row, 2).data_type) == ("=1+1", "s")
    sums = {name: str(value) for name, value in summary.values}
    assert Decimal(sums["Sum of the items"]) == sum(
        Decimal(str(r[5])) for r in (belt, *others, free)
    )
    assert Decimal(sums["Net amount"]) == sent.net
