"""Reads a spreadsheet of customers: its columns, and each row as a record and a contact."""

import re
from dataclasses import replace
from decimal import Decimal

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog import numbers
from catalog.spreadsheets import (
    Choices,
    Column,
    Limits,
    Row,
    SheetError,
    Table,
    read_table,
    refuse_failed_formula,
)
from drives.sales import customers
from drives.sales.forms import ContactForm, CustomerForm

LIMITS = Limits(max_bytes=10 * 1024 * 1024, max_unpacked_bytes=60 * 1024 * 1024, max_rows=20_000)


def _column(name: str, label: object, aliases: str, **options: object) -> Column:
    return Column(name, aliases.split(", "), label=label, **options)  # type: ignore[arg-type]


_COMPANY = _column(
    "company",
    gettext_lazy("Company"),
    "Company, Firma, Company name, Firmenname, Firma 1, Firma 2, Name 1, Name 2, Unternehmen, "
    "Organisation, Organization, Customer, Customer name, Kunde, Kundenname",
    required=True,
    repeats="join",
)
_PERSON = _column(
    "name",
    gettext_lazy("Contact person"),
    "Contact person, Contact, Contact name, Ansprechpartner, Ansprechpartnerin, Ansprechperson, "
    "Kontakt, Kontaktperson, Last name, Surname, Nachname",
)
_OTHERS = [
    _column(
        "number",
        gettext_lazy("Customer number"),
        "Customer number, Customer no, Customer ID, Account number, Kundennummer, Kundennr, "
        "Kd-Nr, Debitor, Debitorennummer, Debitorennr",
    ),
    _column(
        "street",
        gettext_lazy("Street"),
        "Street, Address, Straße, Strasse, Straße und Hausnummer, Anschrift, Adresse",
    ),
    _column("house", gettext_lazy("House number"), "House number, Hausnummer, Hausnr"),
    _column(
        "postcode",
        gettext_lazy("Postcode"),
        "Postcode, Postal code, ZIP, ZIP code, PLZ, Postleitzahl",
    ),
    _column("town", gettext_lazy("Town"), "Town, City, Ort, Stadt, PLZ Ort, PLZ und Ort"),
    _column("country", gettext_lazy("Country"), "Country, Land, Länderkennzeichen, LKZ"),
    _column("first_name", gettext_lazy("First name"), "First name, Given name, Vorname"),
    _column("department", gettext_lazy("Department"), "Department, Abteilung"),
    _column(
        "email",
        gettext_lazy("Email address"),
        "Email, E-Mail, Email address, E-Mail-Adresse, Mail, Mailadresse",
        repeats="rank",
    ),
    _column(
        "phone",
        gettext_lazy("Telephone"),
        "Telephone, Phone, Phone number, Telefon, Telefonnummer, Tel, Rufnummer, Mobile, Mobil",
        repeats="rank",
    ),
    _column(
        "discount_pct",
        gettext_lazy("Usual discount"),
        "Discount, Usual discount, Rabatt, Üblicher Rabatt, Kundenrabatt, Rabattsatz",
        quantity=numbers.PERCENT.within(0, 100),
    ),
    _column(
        "note",
        gettext_lazy("Internal note"),
        "Note, Notes, Internal note, Remark, Comment, Notiz, Interne Notiz, Bemerkung, Kommentar",
    ),
]


def read(content: bytes, choices: Choices) -> Table:
    """A column headed “Name” is the person beside a company's column, and otherwise the company."""

    def with_name(column: Column) -> Column:
        return replace(column, aliases=[*column.aliases, "Name"])

    try:
        return read_table(content, [_COMPANY, with_name(_PERSON), *_OTHERS], LIMITS, None, choices)
    except SheetError:
        return read_table(content, [with_name(_COMPANY), _PERSON, *_OTHERS], LIMITS, None, choices)


def _whole(text: str) -> str:
    """Some programs write 4711 as 4711.0."""
    return re.sub(r"^([0-9]+)\.0$", r"\1", text)


def number_of(row: Row) -> str:
    return _whole(row.text("number")).upper()


def values_of(row: Row) -> tuple[dict[str, object], dict[str, object]]:
    """Of the record and of its contact, as their forms would take them. Raises `ValueError`."""
    if row.problem or row.is_sum(alone=True):
        raise ValueError(row.problem or _("This is a sum, and no customer."))
    for name in row.headings:
        refuse_failed_formula(row.cell(name))

    def joined(*names: str) -> str:
        return " ".join(text for name in names for text in row.texts(name))

    # A postcode that has been through a spreadsheet may be written as a quantity.
    postcode = re.sub(r"^([0-9]{1,2})[.,]([0-9]{3})$", r"\1\2", _whole(row.text("postcode")))
    town = f"{postcode} {joined('town')}".strip()
    record = {
        "number": number_of(row),
        "company": joined("company"),
        "street": joined("street", "house"),
        "city": ", ".join(filter(None, [town, row.text("country")])),
        "note": row.text("note"),
    }
    person = {name: row.text(name) for name in ("department", "email", "phone")}
    values = _cleaned(record, CustomerForm)
    if problem := customers.number_problem(record["number"]):
        raise ValueError(f"{_('Customer number')}: {problem}")
    try:
        if (discount := row.number("discount_pct")) is not None:
            values["discount_pct"] = round(Decimal(str(discount)), 2)
    except ValueError as error:
        raise ValueError(f"{_('Usual discount')}: {error}") from None
    return values, _cleaned({"name": joined("first_name", "name")} | person, ContactForm)


def _cleaned(typed: dict[str, str], form: type[CustomerForm | ContactForm]) -> dict[str, object]:
    values = {}
    for name, text in typed.items():
        try:
            if text:
                values[name] = form.base_fields[name].clean(text)
        except forms.ValidationError as error:
            raise ValueError(
                f"{form.base_fields[name].label}: {' '.join(error.messages)}"
            ) from None
    return {name: value for name, value in values.items() if value}
