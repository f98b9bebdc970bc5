"""The two pages with many rows: a draft with its lines, and a customer with their contacts."""

from copy import copy
from math import ceil
from typing import NamedTuple

from babel.numbers import is_currency
from django import forms
from django.contrib.auth.models import User
from django.http import QueryDict

from catalog.models import Article
from drives.desk import texts
from drives.sales import customers, drafting, lines
from drives.sales.amounts import Amounts, Item
from drives.sales.forms import ContactForm, CustomerForm, LetterForm, LineForm
from drives.sales.merging import Data, Editor
from drives.sales.models import Contact, Customer, Line, OfferRevision, OfferSettings

# A request holds only so many fields.
LINES_A_PAGE = CONTACTS_A_PAGE = 50


class Row(NamedTuple):
    form: LineForm
    line: Line
    # None for a line that is left out or new.
    item: Item | None
    article: Article | None


class DraftEditor(Editor):
    def __init__(self, revision: OfferRevision, posted: QueryDict | None, page: int = 1) -> None:
        self.revision, self.lines = revision, list(revision.lines.all())
        self.amounts = Amounts(revision, self.lines)
        self.pages = range(1, max(1, ceil(len(self.lines) / LINES_A_PAGE)) + 1)
        self.page = max(1, min(page, len(self.pages)))
        super().__init__(posted)

    def make_forms(self, data: Data) -> list[forms.BaseForm]:
        """Over copies: a form writes into its row, and the page's sums are of what is stored."""
        typed = data["offer-currency"].upper() if data else ""
        currency = typed if is_currency(typed) else self.revision.currency
        self.shown_lines = [
            line
            for index, line in enumerate(self.lines)
            if index // LINES_A_PAGE + 1 == self.page or f"line-{line.key}-quantity" in self.before
        ]
        if all(line.key != self.new_key for line in self.lines):
            self.shown_lines.append(Line(revision=self.revision, key=self.new_key))
        self.letter = LetterForm(data, copy(self.revision), currency)
        self.line_forms = [LineForm(data, copy(line), currency) for line in self.shown_lines]
        return [*self.line_forms, self.letter]

    @property
    def rows(self) -> list[Row]:
        items = {item.line.key: item for item in self.amounts.items}
        shown = zip(
            self.line_forms, self.shown_lines, lines.articles(self.shown_lines), strict=True
        )
        return [Row(form, line, items.get(line.key), article) for form, line, article in shown]

    def save(self, user: User, take_over: bool = False) -> None:
        before, draft = self.revision, self.letter.instance
        changed = [form for form in self.line_forms if form.has_changed()]
        if not (changed or take_over or self.letter.has_changed()):
            return
        for form in changed:
            self._save_line(form, draft.currency)
        if draft.language != before.language:
            usual = OfferSettings.load()
            if draft.terms == usual.terms(before.language).replace("\r\n", "\n").strip():
                draft.terms = usual.terms(draft.language)
        if take_over or (draft.language, draft.currency) != (before.language, before.currency):
            lines.take_over(draft)
        drafting.store(draft, user)

    @staticmethod
    def _save_line(form: LineForm, currency: str) -> None:
        line, changed = form.instance, set(form.changed_data)
        if "unit_price" in changed:
            # What was typed is the engineer's own, whatever the price list said before.
            line.list_price = None
        named = changed & {"designation", "article_number"}
        old = Line(designation=form.initial.get("designation", ""))
        if named == {"designation"} and lines.articles([old])[0]:
            # The number is that of the part that stood here before.
            line.article_number = ""
        if named or "unit_price" in changed:
            lines.price([line], currency)
        line.save()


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
