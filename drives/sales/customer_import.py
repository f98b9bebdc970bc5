"""Customers from a spreadsheet: what a file would change, and making those changes.

An import adds and corrects. It deletes nothing, and an empty cell leaves what is stored.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal
from typing import TypeVar

from django.db import transaction
from django.utils.translation import gettext as _

from catalog.printing import plain
from catalog.spreadsheets import (
    Table,
)
from drives.desk import texts
from drives.desk.models import Counter
from drives.sales import customer_list, customers, matches
from drives.sales.forms import ContactForm, CustomerForm
from drives.sales.models import Contact, Customer
from drives.site import addresses

_Stored = TypeVar("_Stored", Customer, Contact)


@dataclass
class Entry:
    """A record as the file leaves it, with all its contacts."""

    customer: Customer
    contacts: list[Contact]
    changes: list[str] = field(default_factory=list)
    # What the file's rows have said of the record so far.
    given: dict[str, object] = field(default_factory=dict)
    renumbered: bool = False


class Plan:
    """It changes copies of the records in memory. A row with a problem is left out whole."""

    def __init__(self, table: Table) -> None:
        self.problems: list[str] = []
        self._by_number: dict[str, Entry] = {}
        self._by_name: dict[str, list[Entry]] = defaultdict(list)
        for customer in Customer.objects.order_by("pk").prefetch_related("contacts"):
            self._enter(Entry(customer, list(customer.contacts.all())))
        self._numbers_in_file = set(map(customer_list.number_of, table.rows))
        touched: dict[int, Entry] = {}
        for row in table.rows:
            try:
                entry = self._take(*customer_list.values_of(row))
                touched[id(entry)] = entry
            except ValueError as error:
                self.problems.append(f"{table.place(row)} ({row.first_text[:40]}): {error}")
        entries = touched.values()
        self.new = [entry for entry in entries if not entry.customer.pk]
        self.changed = [entry for entry in entries if entry.customer.pk and entry.changes]
        self.unchanged = len(entries) - len(self.new) - len(self.changed)

    @property
    def digest(self) -> str:
        """Of what the preview has shown."""
        entries = [
            (entry.customer.pk, entry.customer.company, entry.changes)
            for entry in (*self.new, *self.changed)
        ]
        return texts.fingerprint("", entries)

    def _enter(self, entry: Entry) -> None:
        if entry.customer.number:
            self._by_number[entry.customer.number] = entry
        self._by_name[matches.company_key(entry.customer.company)].append(entry)

    def _find(self, record: dict[str, object]) -> Entry | None:
        """By its number, or else by its name in the same town."""
        number, city = str(record.get("number", "")), str(record.get("city", ""))
        if number in self._by_number:
            return self._by_number[number]
        if "company" not in record:
            raise ValueError(_("Give the company or the contact person."))
        alike = [
            entry
            for entry in self._by_name[matches.company_key(str(record["company"]))]
            if _same_town(entry.customer.city, city) and (not number or self._is_unnumbered(entry))
        ]
        if len(alike) > 1:
            raise ValueError(_("Several records have this name. Give the customer number."))
        return alike[0] if alike else None

    def _is_unnumbered(self, entry: Entry) -> bool:
        """A number that the desk gave by itself makes way for the file's."""
        number = entry.customer.number
        own = re.fullmatch(r"C-[0-9]{5,}", number) and number not in self._numbers_in_file
        return bool(own or not number)

    def _take(self, record: dict[str, object], person: dict[str, object]) -> Entry:
        known = str(record.get("number")) in self._by_number
        if not known and "company" not in record and "name" in person:
            record["company"] = person["name"]
        if not (entry := self._find(record)):
            entry = Entry(Customer(company=str(record["company"])), [])
            self._enter(entry)
        for name, value in record.items():
            if entry.given.get(name, value) != value:
                message = _("%(column)s: an earlier row of this customer has “%(text)s”.")
                label = CustomerForm.base_fields[name].label
                raise ValueError(message % {"column": label, "text": _shown(entry.given[name])})
        entry.given |= record
        customer = entry.customer
        if record.get("number", customer.number) != customer.number:
            entry.renumbered = True
            self._by_number[str(record["number"])] = entry
        if note := str(record.pop("note", "")):
            record["note"] = (
                customer.note if note in customer.note else f"{customer.note}\n{note}".strip()
            )
        entry.changes += _change(customer, record, CustomerForm)
        if person:
            _take_person(entry, person)
        return entry


def _same_town(stored: str, given: str) -> bool:
    """“37671 Höxter” may be “Höxter”, and a town that is not stated may be any."""
    first, second = (set(re.findall(r"\w+", texts.folded(city))) for city in (stored, given))
    return first <= second or second <= first


def _take_person(entry: Entry, person: dict[str, object]) -> None:
    """A company's own address or telephone becomes a contact under the company's name."""
    email = addresses.canonical(str(person.get("email", "")))
    name = str(person.get("name") or entry.customer.company[:100])
    same = [
        contact for contact in entry.contacts if texts.folded(contact.name) == texts.folded(name)
    ]
    if email and not same:
        # Several people of the file may share one address, such as the purchasing department's.
        same = [
            contact
            for contact in entry.contacts
            if contact.email_key == email
            and ("name" not in person or _share_a_name(contact.name, name))
        ]
    if same:
        changes = _change(same[0], person, ContactForm)
        entry.changes += [f"{same[0]}, {change}" for change in changes]
    else:
        entry.contacts.append(Contact(key=texts.form_key(), **person | {"name": name}))
        details = ", ".join(map(str, ({"name": name} | person).values()))
        entry.changes.append(f"{_('New contact')}: {details}")


def _share_a_name(first: str, second: str) -> bool:
    return texts.folded(first).split()[-1:] == texts.folded(second).split()[-1:]


def _shown(value: object) -> str:
    return plain(value) if isinstance(value, Decimal) else str(value)


def _change(
    row: Customer | Contact, values: dict[str, object], form: type[CustomerForm | ContactForm]
) -> list[str]:
    changes = []
    for name, value in values.items():
        if (old := getattr(row, name)) != value:
            before = f"{_shown(old)} → " if old else ""
            changes.append(f"{form.base_fields[name].label}: {before}{_shown(value)}")
            setattr(row, name, value)
    return changes


@transaction.atomic
def apply(table: Table, digest: str) -> Plan | None:
    """All or nothing. None if it would no longer do what the preview with this digest showed."""
    counter, _new = Counter.objects.select_for_update().get_or_create(series="C")
    taken = set(
        Customer.objects.select_for_update().order_by("pk").values_list("number", flat=True)
    )
    if (plan := Plan(table)).digest != digest:
        return None
    entries = [*plan.changed, *plan.new]
    taken |= {entry.customer.number for entry in entries}
    for entry in entries:
        while not entry.customer.number:
            counter.last += 1
            entry.customer.number = "" if str(counter) in taken else str(counter)
        customers.set_keys(entry.customer, entry.contacts)
    counter.save()
    _store(Customer, [entry.customer for entry in entries])
    for entry in entries:
        for contact in entry.contacts:
            contact.customer = entry.customer
    _store(Contact, [contact for entry in entries for contact in entry.contacts])
    for entry in plan.changed:
        if entry.renumbered:
            customers.renumber_drafts(entry.customer)
    return plan


def _store(model: type[_Stored], rows: list[_Stored]) -> None:
    """New rows and changed ones, in a few queries."""
    columns = [column.name for column in model._meta.concrete_fields if not column.primary_key]
    model._default_manager.bulk_create(
        rows, batch_size=500, update_conflicts=True, update_fields=columns, unique_fields=["id"]
    )
