"""Price lists in the shapes that wholesalers and ERP systems give them."""

import io
from decimal import Decimal

import pytest
from django.core.management import call_command

from catalog.imports.prices import export_prices, plan_prices
from catalog.models import Article
from catalog.parts import PartIndex
from tests.catalog.formats import FORMATS, Page, Shown, as_xlsx
from tests.catalog.workbooks import causes, opened

pytestmark = pytest.mark.django_db

A, B, C = "36-8M-30", "34-8M-30", "32-8M-30"


def load(data, **options):
    plan = plan_prices(data.encode() if isinstance(data, str) else data, **options)
    assert causes(plan) == ""
    plan.apply()
    return " ".join(plan.notes)


def stored(*fields):
    rows = Article.objects.order_by("-key").values_list(*fields or ("price", "currency"))
    return [" ".join(map(str, row)) for row in rows]


@pytest.mark.parametrize(
    ("text", "price"),
    [
        (f"Typ;Preis je 100 Stk.\n{A};1250", "12.50 EUR"),
        (f"Typ;Preis (CHF/100)\n{A};1250", "12.50 CHF"),
        (f"Typ;Price per 1000 pcs\n{A};12500", "12.50 EUR"),
        (f"Typ;Preis\n;zł/10 St\n{A};125", "12.50 PLN"),
        (f"Typ;Preis;Preiseinheit;ME\n{A};1250;100;Stk", "12.50 EUR"),
        (f"Typ;Preis;Einheit\n{A};1250;je 100 Stück", "12.50 EUR"),
        (f"Typ;Preis;PE\n{A};12500,00;1.000", "12.50 EUR"),
        (f"Typ;Preis;PE\n{A};12,50;1,000", "12.50 EUR"),
        (f"Typ;Preis\n{A};1250 €/100 Stk", "12.50 EUR"),
        (f"Prices in GBP per 100 pieces\nType;Price\n{A};1250", "12.50 GBP"),
        (f"Typ;Preis\n{A};1250\n\nAlle Preise in Franken pro 100 Stück", "12.50 CHF"),
        (f"Preise per 01.01.2027, Seite 1/2\nFracht 10 CHF\nTyp;Preis\n{A};12,5", "12.50 EUR"),
        (f"TOP PRICES FOR ALL\nTYPE;PRICE (NET, ALL TYPES)\n{A};12.5", "12.50 EUR"),
        (f"Währung:;USD\nPreiseinheit:;100\n\nTyp;Preis\n{A};1250", "12.50 USD"),
        (f"100er-Preise\nTyp;Preis (o. MwSt.)\n{A};1250", "12.50 EUR"),
        (f"Typ;Preis;Einheit\n{A};1250;CHF/100", "12.50 CHF"),
        (f"Typ;Preis (SFr.)\n{A};12,5", "12.50 CHF"),
        (f"Typ;Preis in Ft\n{A};1250", "1250.00 HUF"),
        (f"Typ;Price (₹)\n{A};1250", "1250.00 INR"),
        (f"Typ;Preis;Curr.\n{A};$12.50;CAD", "12.50 CAD"),
        (f"Typ;Preis;Geld\n{A};12,5;SEK", "12.50 SEK"),
        (f"Typ;Preis ab 01.04.2027\n{A};12,5", "12.50 EUR"),
        (f"Artikelbez.;VK-Preis netto [€]\n{A};12,5", "12.50 EUR"),
        (f"Typ;Preis brutto;Preis netto\n{A};14,88;12,5", "12.50 EUR"),
        (f"Typ;Preis;\n;brutto;netto\n{A};14,88;12,5", "12.50 EUR"),
    ],
)
def test_price_units_and_currencies_wherever_they_stand(text, price):
    load(text)
    assert stored() == [price]


def test_a_caption_gives_the_terms_of_the_rows_below_it():
    notes = load(f"Preise in CHF\nTyp;Preis\n{A};5\nKleinteile, je 100 Stück\n{B};600\nSumme;605")
    assert stored() == ["5.00 CHF", "6.00 CHF"]
    assert "CHF per 100" in notes
    assert "row 4 (Kleinteile, je 100 Stück); row 6 (Summe)" in notes


@pytest.mark.parametrize(
    ("text", "question", "answer", "price"),
    [
        (f"Typ;Preis;Mng\n{A};1250;100", "Is the column “Mng”", {"Mng": "price_unit"}, "12.50 EUR"),
        (f"Typ;Preis;VPE\n{A};12,5;100", "Is the column “VPE”", {"C": "ignore"}, "12.50 EUR"),
        (f"Typ;Preis;Basis\n{A};625;50", "Is the column “Basis”", {"C": "price_unit"}, "12.50 EUR"),
        (f"Typ;Preis (kr)\n{A};5", "Which currency", {"B": "price:NOK"}, "5.00 NOK"),
        (f"Typ;Preis (Rs)\n{A};5", "“Rs” is not a currency", {"B": "price:INR"}, "5.00 INR"),
        (f"Typ;Preis in Cent\n{A};500", "for one piece", {"B": "price:EUR/100"}, "5.00 EUR"),
        (f"Typ;Preis 2026;Preis 2027\n{A};5;6", "mean the same", {"C": "price"}, "6.00 EUR"),
        (f"Typ;Tarif\n{A};5", "no column for", {"Tarif": "price"}, "5.00 EUR"),
        (f"Preise pro Meter\nTyp;Preis\n{A};5", "for one piece", {"B": "price:EUR"}, "5.00 EUR"),
    ],
)
def test_what_may_change_a_price_is_asked_and_can_be_answered(text, question, answer, price):
    plan = plan_prices(text.encode())
    assert (question in causes(plan), len(plan.tables)) == (True, 1), causes(plan)
    load(text, columns=answer)
    assert stored() == [price]


def test_a_unit_given_for_the_price_does_not_change_the_cost():
    text = f"Preise je 100 Stück\nTyp;Preis;EK\n{A};12;700"
    load(text, columns={"Preis": "price:EUR"})
    assert stored("price", "cost") == ["12.00 7.00"]


def test_a_blank_among_currencies_is_named():
    assert "default: row 3 (EUR)" in load(f"Typ;Preis;Währung\n{A};5;CHF\n{B};6;")


def test_it_says_which_of_several_prices_it_took():
    notes = load(f"Typ;Nettopreis;Rabatt %;Listenpreis\n{A};7;30;10")
    assert stored() == ["10.00 EUR"]
    assert "“Listenpreis” was taken, not “Nettopreis”" in notes
    assert "“Rabatt %” is not applied" in notes


def test_odd_cells_are_named_and_block_nothing():
    load(f"Typ;Bestand\n{A};7")
    notes = load(f"Typ;Preis;Bestand\n{A};9,995;viele\n{B};0,00;-2\n{C};price on request;1 Stk")
    assert stored("price", "stock") == ["10.00 7", "None 0", "None 1"]
    for said in ("2 (9.995 → 10.00)", "was: row 2 (viele)", "as 0: row 3 (-2)", "3 (0,00); row 4"):
        assert said in notes


@pytest.mark.parametrize("save", FORMATS)
def test_formats_merged_cells_and_further_sheets(save):
    first = [
        ["SKU", "Type", "Price"],
        [Shown(815, "000\\-000", "000-815"), A, Shown(1250, '#,##0.00 "zł"', "1 250,00 zł")],
        [Shown(816, "00000", "00816"), B],
    ]
    second = [["Preis", "Typ"], [Shown(7, "[$£-809]0.00", "£7.00"), C]]
    load(save({"One": Page(first, [(1, 2, 2, 2)]), "Two": Page(second)}))
    assert stored("article_number", "price", "currency") == [
        "000-815 1250.00 PLN", "00816 1250.00 PLN", " 7.00 GBP",
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("pattern", "currency"),
    [("[$$-C09]0.00", "AUD"), ("0.00\\ [$kr-41D]", "SEK"), ('_-* #,##0.00\\ "€"_-;\\-0', "EUR")],
)
def test_a_formats_locale_tells_which_dollar_or_crown(pattern, currency):
    load(as_xlsx({"a": Page([["Type", "Price"], [A, Shown(5, pattern)]])}), currency="CHF")
    assert stored() == [f"5.00 {currency}"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [([4014486123456780, A, 5], "Format it as text"), ([1, A, 1.234], "Do you mean 1.234 or 1234")],
)
def test_what_a_spreadsheet_may_have_spoilt_is_asked(row, cause):
    assert cause in causes(plan_prices(as_xlsx({"a": Page([["SKU", "Type", "Price"], row])})))


def test_a_list_may_be_keyed_by_article_numbers():
    load(f"Typ;Art.-Nr.;Preis\n{A};000815;5\n{B};X-2;5\n{C};x-2;5")
    load("Art.-Nr.;Preis\n815;6\nX-2;7")
    assert stored("article_number", "price") == ["000815 6.00", "X-2 7.00", "x-2 5.00"]
    assert "by the article number" in load("Art.-Nr.;Kurztext;Preis\n000815;Rad, blau;8")
    assert "No article has this number" in causes(plan_prices(b"SKU;Price\n4711;5"))
    assert "No part" in causes(plan_prices(b"SKU;Type;Price\n000815;1201 8M HP 30;5"))
    assert "left out" in load("SKU;Price\n4711;5\n815;9", unknown="skip")
    assert stored("price")[0] == "9.00"


def test_a_designation_is_read_as_a_marking_and_its_reading_shown():
    [change] = plan_prices(b"Typ;Preis\nZahnriemen HTD 960-8M-20;5").changes
    assert (change.item, "Read as 960 8M 20" in change.details[-1][2]) == ("960 8M 20", True)
    for name, question in [("960 8M", "several parts"), ("4 x 960-8M-20", "of 4 pieces")]:
        assert question in causes(plan_prices(f"Typ;Preis\n{name};5".encode()))


def test_a_jump_by_more_than_three_is_flagged(tmp_path):
    load(f"Typ;Preis\n{A};10\n{B};10\n{C};10")
    (file := tmp_path / "new.csv").write_text(f"Typ;Preis\n{A};30\n{B};30,10\n{C};0,10")
    warnings = [change.warning for change in plan_prices(file.read_bytes()).changes]
    assert warnings == ["", *(f"The price moves by a factor of {n}." for n in (3.01, 100))]
    call_command("import_prices", file, "--dry-run", stdout=(out := io.StringIO()))
    assert "(!) The price moves by a factor of 100." in out.getvalue()
    assert "B “Preis” → price [EUR]: 30 | 30,10 | 0,10" in out.getvalue()


def test_a_cost_is_stored_in_the_prices_currency_and_exported_on_request(monkeypatch):
    load(f"Typ;EK;VK;PE\n{A};700;1250;100")
    assert Article.objects.values_list("cost", "price").get() == (7, Decimal("12.5"))
    for text in (f"Typ;EK (USD);VK (EUR)\n{A};7;9", f"Typ;EK (USD)\n{A};7"):
        assert "USD" in causes(plan_prices(text.encode()))
    monkeypatch.setattr("catalog.imports.prices.part_index", PartIndex)
    assert opened(export_prices()).active.max_column == 7
    assert not plan_prices(export_prices(costs=True)).changes
    load(f"Typ;Preis\n{A};12 CHF")
    assert stored("cost") == ["None"]
