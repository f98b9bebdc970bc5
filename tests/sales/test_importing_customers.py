"""Customers from a spreadsheet, and their suggestion while typing."""

import io
import random
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from openpyxl import Workbook

from drives.desk.models import Attachment
from drives.sales import customer_import, customer_list, customers
from drives.sales.models import Contact, Customer
from tests.desk.steps import enter, picture, sketch, stored_files, text_of

ERP = """Debitorenliste

Kd.-Nr.;Name 1;Name 2;Straße;PLZ;Ort;Land;Ansprechpartner;E-Mail;Telefon;Rabatt;Umsatz
010234;Mühle Nord;GmbH;Am Wehr 1;01067;Dresden;;Einkauf;einkauf@example.com;0351 123456;7,5 %;12
010234;Mühle Nord;GmbH;;;;;Technik;einkauf@example.com;0351 123457;;
10235.0;Sägewerk Süd;;;8.000;Zürich;Schweiz;;info@example.org;;;3
"""


def previewed(desk, content, name="Kunden.csv"):
    content = content.encode("cp1252") if isinstance(content, str) else content
    return desk.post("/desk/customers/import/", {"files": sketch(name, content)}, follow=True)


def confirmed(desk, preview, **entries):
    data = {"digest": preview.context["plan"].digest, **entries}
    return desk.post(preview.wsgi_request.get_full_path(), data, follow=True)


def imported(desk, content, name="Kunden.csv"):
    return confirmed(desk, previewed(desk, content, name))


def records():
    return list(Customer.objects.order_by("pk").values_list("number", "company", "city"))


def suggested(desk, text):
    return desk.get("/desk/customers/suggest/", {"q": text}).json()["suggestions"]


def test_an_erps_export_is_previewed_and_then_imported_once(desk):
    preview = previewed(desk, ERP)
    assert "New records: 2." in text_of(preview) and "not read: Umsatz" in text_of(preview)
    assert records() == []
    assert "Records added: 2." in text_of(confirmed(desk, preview))
    assert "has been imported" in text_of(confirmed(desk, preview))
    assert records() == [
        ("010234", "Mühle Nord GmbH", "01067 Dresden"),
        ("10235", "Sägewerk Süd", "8000 Zürich, Schweiz"),
    ]
    assert Customer.objects.get(number="010234").discount_pct == Decimal("7.5")
    assert [str(contact) for contact in Contact.objects.all()] == [
        "Einkauf",
        "Technik",
        "Sägewerk Süd",
    ]
    assert (Attachment.objects.count(), stored_files()) == (0, [])
    assert "New records: 0. Changed: 0. Unchanged: 2." in text_of(previewed(desk, ERP))
    assert "Mühle Nord" in text_of(desk.get("/desk/customers/?q=muehle+%2B49+351+123457"))


def test_a_workbooks_cells_are_read_as_they_show(desk):
    book = Workbook()
    book.active.append(["Company", "First name", "Name", "ZIP", "City", "Discount"])
    book.active.append(["=Works", "Test", "Buyer", 1067, "Dresden", 0.125])
    book.active["A2"].data_type = "s"
    book.active["D2"].number_format, book.active["F2"].number_format = "00000", "0.0%"
    book.save(file := io.BytesIO())
    imported(desk, file.getvalue(), "list.xlsx")
    assert records() == [("C-00001", "=Works", "01067 Dresden")]
    assert (Customer.objects.get().discount_pct, str(Contact.objects.get())) == (12.5, "Test Buyer")


def test_a_record_of_the_desk_gets_the_erps_number_and_keeps_the_rest(desk, customer, offer):
    customer.note = "Pays on time"
    customers.save(customer)
    rows = "Kundennummer;Name;Ort;Notiz\n4711;Mueller Foerdertechnik GmbH;37671 Höxter;Gate 2\n"
    preview = previewed(desk, f"{rows}4712;Müller Fördertechnik;Kiel;\n")
    assert "C-00001 → 4711" in text_of(preview)
    confirmed(desk, preview)
    customer.refresh_from_db()
    assert (customer.number, customer.street) == ("4711", "Werkstraße 5")
    assert (customer.note, customer.contacts.count()) == ("Pays on time\nGate 2", 1)
    assert (offer.draft().customer_number, Customer.objects.count()) == ("4711", 2)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("2;Other;no address;", "Email address: Enter a valid"),
        ("2;Other;;120", "Usual discount:"),
        ("2;#NV;;", "in place of a value"),
        ("2;;;", "Give the company"),
        (f"2;{'x' * 121};;", "Company: Ensure"),
        ("A-2026-00001;Other;;", "Customer number: This could be taken"),
        ("1;Other;;", "an earlier row of this customer has “Works”"),
    ],
)
def test_a_bad_row_is_named_and_left_out_whole(desk, row, cause):
    preview = previewed(desk, f"Kundennr;Firma;Mail;Rabatt\n1;Works;;5\n{row}\n")
    [problem] = preview.context["plan"].problems
    assert problem.startswith("row 3") and cause in problem
    assert "Rows left out: 1" in text_of(confirmed(desk, preview))
    assert records() == [("1", "Works", "")]


def test_a_column_is_chosen_by_hand(desk):
    page = previewed(desk, "Betrieb;Ort\nWorks;Kiel\n")
    assert page.status_code == 422 and "No column is headed" in text_of(page)
    confirmed(desk, desk.post(page.wsgi_request.path, {"column:!A1": "company"}, follow=True))
    assert records() == [("C-00001", "Works", "Kiel")]


def test_nothing_is_imported_that_the_preview_has_not_shown(desk):
    preview = previewed(desk, ERP)
    customers.save(Customer(number="10235", company="A colleague's"))
    again = confirmed(desk, preview)
    assert (again.status_code, Customer.objects.count()) == (409, 1)
    assert "A colleague's → Sägewerk Süd" in text_of(again)


@pytest.mark.parametrize("content", [b"", b"\x00\x01\x02", picture(), b"Firma;Ort\n"])
def test_what_is_no_list_is_refused_in_words(desk, content):
    response = previewed(desk, content)
    assert (response.status_code, 'class="notice error' in response.text) == (422, True)


def test_importing_a_list_again_changes_nothing(db):
    chance = random.Random(3)
    people = [["", ""], ["Buyer", "a@example.com"], ["Fitter", ""], ["", "b@example.com"]]
    for _list in range(20):
        rows = [
            [chance.choice(["", f"{n}"]), f"Works {n}", chance.choice(["", f"Town {n}"]), *person]
            for n, person in zip(
                chance.choices(range(30), k=12), chance.choices(people, k=12), strict=True
            )
        ]
        content = "\n".join(map(";".join, [["Kundennr", "Firma", "Ort", "Kontakt", "Mail"], *rows]))
        table = customer_list.read(content.encode(), {})
        assert not customer_import.apply(table, customer_import.Plan(table).digest).problems
        again = customer_import.Plan(table)
        assert (again.new, again.changed, again.problems) == ([], [], [])
    assert Customer.objects.count() == len({company for _number, company, _city in records()})


def test_a_long_list_takes_few_queries(db):
    rows = "".join(f"Works {n};Buyer {n}\n" for n in range(600))
    table = customer_list.read(f"Firma;Kontakt\n{rows}".encode(), {})
    with CaptureQueriesContext(connection) as queries:
        customer_import.apply(table, customer_import.Plan(table).digest)
    assert len(queries) < 40
    assert Contact.objects.get(name="Buyer 599").customer.number == "C-00600"


def test_records_and_their_contacts_are_suggested_to_engineers(client, desk):
    imported(desk, ERP)
    mill = "Mühle Nord GmbH"
    labels = {
        "mue": [mill, f"{mill} · Einkauf", f"{mill} · Technik"],
        "techn": [f"{mill} · Technik"],
        "+49 351 123456": [f"{mill} · Einkauf"],
        "m": [],
        "\x00%_": [],
    }
    assert {text: [row["label"] for row in suggested(desk, text)] for text in labels} == labels
    inquiry = enter(desk, **suggested(desk, "techn")[0]["entries"])
    assert (Customer.of(inquiry).number, inquiry.phone) == ("010234", "0351 123457")
    for path in ("suggest/?q=mue", "import/", "import/1/"):
        assert client.get(f"/desk/customers/{path}").url.startswith("/accounts/login/")
