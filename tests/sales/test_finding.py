"""The one search, and the lists."""

import re
from importlib import import_module

import pytest
from django.apps import apps
from django.db import connection
from django.test.utils import CaptureQueriesContext

from catalog.models import Article
from drives.desk.models import Inquiry
from drives.desk.texts import form_key
from drives.sales import matches
from drives.sales.models import Customer
from tests.desk import steps as desk_steps
from tests.desk.steps import inquire, saved
from tests.sales.steps import accept, drafted, filed

pytestmark = pytest.mark.django_db
OTHER = {"company": "Other works", "contact_name": "Other Person", "email": "other@example.org"}


def found(desk, query):
    """The first letters of the kinds of record that the search lists."""
    page = desk.get("/desk/", {"q": query})
    assert page.status_code == 200
    links = re.findall(r'href="/desk/(inquiries|designs|offers|customers)/[AQ\d]', page.text)
    return "".join(sorted({kind[0] for kind in links}))


def test_one_search_finds_each_kind(client, desk, inquiry, customer, offer, sent):
    client.post(inquiry.private_path, {"form_key": form_key(), "text": "Die Kupplung läuft heiß"})
    accept(client, sent, "4500012345")
    wanted = {
        inquiry.reference.lower(): "cdio",
        f"{inquiry}-1": "cdio",
        f"{inquiry}-1-r1.pdf": "cdio",
        f"{sent}": "cio",
        "C-00001": "cio",
        "4500012345": "cio",
        "Hoexter": "cio",
        "müller höxter": "cio",
        "05271 624711": "cio",
        "0049 5271 62 47 11": "cio",
        "+495271624711": "cio",
        "62-4711": "cio",
        "004712": "cdio",
        "1200 8M HP 30": "cdio",
        "1200-8MHP-30": "cdio",
        "36 8M 30": "cdio",
        "Müller 1200-8MHP-30": "cdio",
        "Müller, +49 (0) 52 71 / 62 47 11 Höxter": "cio",
        "05271 624711 mueller": "cio",
        "Werkstraße 5 05271 624711": "cio",
        "Schulze 05271 624711": "",
        "Schulze 1200-8MHP-30": "",
        "Müller 05271 624712": "",
        "kupplung HEISS": "i",
        "spinning": "io",
        "1200 8M HP 50": "",
        "05271 624712": "",
        "müller turbine": "",
        "%": "",
        "(1[": "",
        "\x00 9x" * 300: "",
    }
    assert {query: found(desk, query) for query in wanted} == wanted


def test_a_belt_by_its_section_and_by_an_article_number_given_later(client, desk):
    drive = desk_steps.DRIVE | {"profile": "delta-chain-8mdc", "belt_width_mm": 21}
    design = saved(desk, drive, inquiry=inquire(client).reference)
    assert (found(desk, "8MDC"), found(desk, "R-815")) == ("di", "")
    Article.objects.create(designation=design.designation, article_number="R-815")
    assert found(desk, "r-815") == "di"


def test_the_fitted_belt_in_another_spelling(client, desk):
    inquire(client, fitted_belt="SPB-2500")
    assert (found(desk, "spb2500"), found(desk, "SPB 2000")) == ("i", "")


@pytest.mark.parametrize("path", ["/desk/offers/", "/desk/customers/", "/desk/?q=works"])
def test_a_list_takes_as_many_queries_for_four_rows_as_for_one(client, desk, path):
    def queries_after(more):
        for _each in range(more):
            inquiry = inquire(client, **OTHER)
            filed(desk, inquiry)
            drafted(desk, inquiry)
        desk.get(path)
        with CaptureQueriesContext(connection) as queries:
            assert "Other works" in desk.get(path).text
        return len(queries)

    assert queries_after(1) == queries_after(3)


def test_the_list_of_customers_finds_one_by_a_belt(client, desk, customer):
    filed(desk, inquire(client, **OTHER, fitted_belt="SPB 2500"))
    for query, company in {"spb2500": "Other works", "1200 8M HP 30": customer.company}.items():
        rows = desk.get("/desk/customers/", {"q": query}).context["rows"]
        assert [row.company for row in rows] == [company]


@pytest.mark.parametrize(
    ("stored", "typed"),
    [("Łódź", "Lodz"), ("Lodz", "ŁÓDŹ"), ("Søren Kjær", "Soeren Kjaer"), ("Đakovo", "dakovo"),
     ("Kırıkkale", "KIRIKKALE"), ("Þórshöfn", "Thorshofn"), ("Œuvre", "oeuvre")],
)  # fmt: skip
def test_a_letter_is_found_by_its_plain_spelling(client, desk, stored, typed):
    filed(desk, inquire(client, city=stored))
    assert found(desk, typed) == "ci"


def test_what_release_1_1_stored_is_found_by_plain_letters_too(client, desk):
    filed(desk, inquire(client, company="Łódź"))
    Inquiry.objects.update(search_text="łodz")
    Customer.objects.update(search_text="łodz", company_key="łodz")
    assert found(desk, "Łódź") == ""
    import_module("drives.desk.migrations.0006_plain_letters").forwards(apps, None)
    assert found(desk, "Łódź") == found(desk, "Lodz") == "ci"
    assert Customer.objects.get().company_key == matches.company_key("Lodz")
