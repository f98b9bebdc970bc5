"""The page of a customer with their contacts."""

from copy import copy
from math import ceil

from django import forms
from django.http import QueryDict

from drives.desk import texts
from drives.sales import customers
from drives.sales.forms import ContactForm, CustomerForm
from drives.sales.merging import Data, Editor
from drives.sales.models import Contact, Customer

# A request holds only so many fields.
CONTACTS_A_PAGE = 50


class CustomerEditor(Editor):
    def __init__(self, customer: Customer, posted: QueryDict | None, page: int = 1) -> None:
        self.customer = customer
        self.contacts = list(customer.contacts.all()) if customer.pk else []
        self.pages = range(1, max(1, ceil(len(self.contacts) / CONTACTS_A_PAGE)) + 1)
        self.page = max(1, min(page, len(self.pages)))
        super().__init__(posted)

    def make_forms(self, data: Data) -> list[forms.BaseForm]:
        contacts = [
            copy(contact)
            for index, contact in enumerate(self.contacts)
            if index // CONTACTS_A_PAGE + 1 == self.page
            or f"contact-{contact.key}-name" in self.before
            or contact.key == self.new_key
        ]
        if all(contact.key != self.new_key for contact in contacts):
            contacts.append(Contact(key=self.new_key))
        self.record = CustomerForm(data, instance=copy(self.customer))
        self.contact_forms = [ContactForm(data, contact) for contact in contacts]
        return [self.record, *self.contact_forms]

    @property
    def _fingerprint(self) -> str:
        return texts.fingerprint(self.new_key, self.record["company"].value())

    def saved_before(self) -> Customer | None:
        """The record that this form for a new customer has made already."""
        made = Customer.objects.filter(fingerprint=self._fingerprint)
        return None if self.customer.pk else made.first()

    def save_once(self) -> Customer | None:
        """None if the page has to come back."""
        return self.saved_before() or (self._save() if self.is_valid() else None)

    def _save(self) -> Customer:
        if not self.customer.pk:
            self.record.instance.fingerprint = self._fingerprint
        changed = [form for form in self.contact_forms if form.has_changed()]
        removed = [form.instance.key for form in changed if form.cleaned_data["remove"]]
        if self.customer.pk:
            self.customer.contacts.filter(key__in=removed).delete()
        kept = [form.instance for form in changed if form.instance.key not in removed]
        customers.save(self.record.instance, *kept)
        return self.record.instance
