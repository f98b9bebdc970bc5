"""Price lists with goods of any make and kind, and what people decide about their rows."""

import io
from decimal import Decimal

import pytest
from django.core.management import CommandError, call_command
from hypothesis import given, settings
from hypothesis import strategies as st

from catalog import markings
from catalog.articles import articles_of
from catalog.imports.plans import rehearsal
from catalog.imports.prices import export_prices, plan_prices
from catalog.models import Article
from catalog.parts import PartIndex
from drives.service import snapshot
from tests.catalog.workbooks import causes

pytestmark = pytest.mark.django_db

HEAD = "Art.-Nr.;Bezeichnung;Hersteller;Preis\n"
BELT, PULLEY = "960 8M 20", "36-8M-30"


def planned(rows, head=HEAD, **options):
    plan = plan_prices((head + rows).encode(), **{"unknown": "keep"} | options)
    assert causes(plan) == ""
    return plan


def load(rows, head=HEAD, **options):
    plan = planned(rows, head, **options)
    plan.apply()
    plan.remember()
    return plan


def decide(rows, choice, head=HEAD):
    return load(rows, head, decisions={planned(rows, head).open_rows[0].key: choice})


def price_of(designation):
    article = snapshot.current().article(designation)
    return article and article.price


def in_size(text):
    [articles] = articles_of([markings.read(text).marking])
    return sorted((article.article_number, article.make.lower()) for article in articles)


def test_only_the_makers_own_belt_prices_the_part():
    rows = "1;HTD 960-8M-20;Gates;11\n2;HTD 960-8M-20;Arntz Optibelt GmbH;12\n3;Conti 960-8M-20;;13"
    load(rows + "\n4;Motorkonsole;;14")
    assert (price_of(BELT), Article.objects.count()) == (12, 4)
    assert in_size(BELT) == [("1", "gates"), ("2", "arntz optibelt gmbh"), ("3", "conti")]
    assert not planned(rows).changes


def test_a_word_that_may_name_another_thing_gives_no_price_and_no_size():
    plan = load(f"1;Bordscheibe für {PULLEY};;2\n2;4 x 960-8M-20;;40")
    assert (price_of(PULLEY), price_of(BELT), Article.objects.count()) == (None, None, 2)
    assert in_size(PULLEY) == in_size(BELT) == []
    assert [row.doubtful for row in plan.open_rows] == [True, True]


def test_a_second_row_for_a_part_is_an_article_of_its_own_in_any_order():
    first, second = f"1;{BELT};;10\n", f"2;{BELT};;20\n"
    assert "Row 2 has the same part" in load(first + second).open_rows[0].reason
    assert (price_of(BELT), len(in_size(BELT))) == (10, 2)
    assert not planned(second + first).changes
    decide(first + second, f"part:{BELT}")
    assert (price_of(BELT), len(in_size(BELT))) == (20, 2)
    assert not planned(first + second).changes


@pytest.mark.parametrize("number", ["7", ""])
def test_a_decision_holds_next_month_and_can_be_changed(number):
    row = f"{number};HTD 960-8M-20;Gates;"
    load(row + "10")
    decide(row + "10", f"part:{BELT}")
    assert not any(open_row.doubtful for open_row in load(row + "11").open_rows)
    assert (price_of(BELT), Article.objects.count()) == (11, 1)
    decide(row + "12", "size")
    assert (price_of(BELT), in_size(BELT)) == (None, [(number, "gates")])
    decide(row + "13", "own")
    assert (in_size(BELT), Article.objects.get().price) == ([], 13)
    decide(row + "14", "skip")
    assert "Left out, as you decided" in " ".join(load(row + "15").notes)
    assert Article.objects.get().price == 13


def test_a_renamed_article_keeps_its_figures():
    load("7;Spannschiene;5", "Art.-Nr.;Bezeichnung;Bestand\n")
    [change] = load("7;Spannschiene, verzinkt;;64").changes
    assert ("designation", "Spannschiene", "Spannschiene, verzinkt") in change.details
    assert list(Article.objects.values_list("price", "stock")) == [(64, 5)]


def test_one_number_on_two_parts_is_flagged():
    load(f"7;{BELT};;10")
    [change] = planned(f"7;{PULLEY};;20").changes
    assert change.warning == f"The article number 7 also belongs to: {BELT}."


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("Bezeichnung;Preis;ME;Bestand", "Rundriemen;12,50;lfm;37,5"),
        ("Bezeichnung;Preis;Einheit;Bestand", "Rundriemen;1250;100 m;37 m"),
        ("Bezeichnung;Preis je Meter;Bestand", "Rundriemen;12,50;37"),
        ("Bezeichnung;Preis;Bestand", "Rundriemen;12,50 €/m;37"),
        ("Bezeichnung;Preis;Bestand", "HTD 8M 30 Meterware;12,50;37,9"),
    ],
)
def test_metre_goods_are_sold_by_the_metre(head, row):
    load(row, head + "\n")
    assert Article.objects.values_list("price", "unit", "stock").get() == (12.5, "m", 37)


def test_the_price_of_a_set_prices_no_part():
    load(f"{BELT};30;Satz", "Bezeichnung;Preis;ME\n")
    assert (price_of(BELT), Article.objects.get().unit) == (None, "Satz")


@pytest.mark.parametrize(
    ("head", "price"),
    [
        ("Alle Preise inkl. 19 % MwSt.\nTyp;Preis", "100"),
        ("Preise einschl. gesetzl. MwSt. von 19% und Versand\nTyp;Preis", "100"),
        ("Type;Price incl. VAT (19%)", "100"),
        ("Prices: 19 % VAT included\nType;Price", "100"),
        ("Typ;Preis inkl. 8,1 % MWST", "110.08"),
        ("Alle Preise zzgl. 19 % MwSt.\nTyp;Preis", "119"),
        ("Prices do not include VAT\nType;Price", "119"),
        ("Preise inkl. 19 % MwSt.\nTyp;Preis netto", "119"),
        ("Fracht 9 € inkl. 19 % MwSt.\nTyp;Preis", "119"),
    ],
)
def test_a_price_is_stored_without_vat(head, price):
    notes = " ".join(load(f"{BELT};119,00", head + "\n").notes)
    assert (price_of(BELT), "VAT was taken out" in notes) == (Decimal(price), price != "119")


def test_vat_without_a_rate_is_asked_and_the_answer_remembered():
    text = f"Preise inkl. MwSt.\nTyp;Preis ab 01.02.2027\n{BELT};119"
    plan = plan_prices(text.encode())
    assert "at which rate" in causes(plan)
    unit = plan.tables[0]["columns"][1]["unit"].replace("?", "19")
    load(text, "", columns={"B": f"price:{unit}"})
    later = load(text.replace("01.02.", "01.03.").replace(";119", ";238"), "")
    assert price_of(BELT) == 200
    assert "as you chose for an earlier list" in " ".join(later.notes)


@pytest.mark.parametrize(
    ("head", "taken"),
    [
        ("Typ;Preis ab 50 Stück;Preis ab 1 Stück", "Preis ab 1 Stück"),
        ("Type;Price 10+;Price 1-9 pcs", "Price 1-9 pcs"),
        ("Name;Sale price;Regular price", "Regular price"),
    ],
)
def test_the_ordinary_price_of_one_piece_is_taken_and_named(head, taken):
    assert f"“{taken}” was taken" in " ".join(load(f"{BELT};30;40", head + "\n").notes)
    assert price_of(BELT) == 40


def test_the_command_stores_every_row_and_skips_bad_ones_when_told(tmp_path):
    (file := tmp_path / "list.csv").write_text(f"{HEAD}1;Kette;;5\n2;{BELT};;frei")
    streams = {"stdout": io.StringIO(), "stderr": io.StringIO()}
    with pytest.raises(CommandError):
        call_command("import_prices", file, **streams)
    with pytest.raises(CommandError, match="No part of the catalogue"):
        call_command("import_prices", file, "--unknown=refuse", **streams)
    call_command("import_prices", file, "--skip-bad", **streams)
    assert Article.objects.get().designation == "Kette"


NAMES = [BELT, "HTD 960-8M-20", "Gates 960-8M-20", "960 8M", "Kette", f"Bord für {PULLEY}"]
ROWS = st.lists(st.tuples(st.sampled_from(NAMES), st.sampled_from(["", "Gates", "Optibelt"])))


@settings(max_examples=20)
@given(ROWS.map(lambda rows: rows[:6]).filter(bool), st.randoms(use_true_random=False))
def test_every_numbered_row_is_stored_once_and_a_second_import_changes_nothing(rows, chance):
    lines = [f"{n};{name};{make};{n}\n" for n, (name, make) in enumerate(rows, 1)]
    with rehearsal(), pytest.MonkeyPatch.context() as patch:
        load("".join(lines))
        stored = Article.objects.values_list("article_number", "price")
        assert sorted(stored) == [(str(n), n) for n in range(1, len(rows) + 1)]
        chance.shuffle(lines)
        assert not planned("".join(lines)).changes
        patch.setattr("catalog.imports.prices.part_index", PartIndex)
        assert not plan_prices(export_prices(), unknown="keep").changes
