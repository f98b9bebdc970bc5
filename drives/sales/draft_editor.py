"""The page of a draft with its lines."""

from copy import copy
from math import ceil
from typing import NamedTuple

from babel.numbers import is_currency
from django import forms
from django.contrib.auth.models import User
from django.http import QueryDict
from django.utils.translation import gettext as _

from catalog import markings
from catalog.models import Article, article_key
from drives.desk import texts
from drives.sales import drafting, lines
from drives.sales.amounts import Amounts, Item, in_order
from drives.sales.merging import Data, Editor
from drives.sales.models import Customer, Line, OfferRevision, OfferSettings
from drives.sales.offer_forms import LetterForm, LineForm
from drives.sales.paid import Paid, last_paid

# A request holds only so many fields.
LINES_A_PAGE = 50
# What an alternative or a price for another quantity starts from.
_OF_THE_ARTICLE = (
    "designation", "article_number", "article_key", "their_number", "quantity", "unit",
)  # fmt: skip


class Row(NamedTuple):
    form: LineForm
    line: Line
    # None for a line that is left out or new.
    item: Item | None
    article: Article | None
    heading: str = ""
    paid: Paid | None = None

    @property
    def question(self) -> str:
        """Of a free line whose words could be several parts."""
        line = self.line
        if line.position or self.article or not line.designation:
            return ""
        match = markings.find_part(line.designation)
        return match.message if match.candidates else ""


class DraftEditor(Editor):
    def __init__(self, revision: OfferRevision, posted: QueryDict | None, page: int = 1) -> None:
        placed = in_order(revision.lines.all())
        self.revision, self.lines = revision, [line for line, _leading in placed]
        self._headings = {line.key: leading.heading for line, leading in placed}
        self.amounts = Amounts(revision, self.lines)
        self.pages = range(1, max(1, ceil(len(self.lines) / LINES_A_PAGE)) + 1)
        self.page = max(1, min(page, len(self.pages)))
        # How the words of free lines were read in saving.
        self.readings: list[str] = []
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
    def is_outdated(self) -> bool:
        return not (self.revision.sent_at or lines.are_current(self.revision))

    @property
    def rows(self) -> list[Row]:
        items, shown = {item.line.key: item for item in self.amounts.listed}, self.shown_lines
        paid = last_paid(Customer.of(self.revision.offer.inquiry), shown)
        known = zip(self.line_forms, shown, lines.articles(shown), paid, strict=True)
        return [
            Row(form, line, items.get(line.key), article, self._headings.get(line.key, ""), last)
            for form, line, article, last in known
        ]

    def save(self, user: User, take_over: bool = False, add: str = "") -> None:
        """`add` is a role and the key of the line that gets one of that role below it."""
        before, draft = self.revision, self.letter.instance
        changed = [form for form in self.line_forms if form.has_changed()]
        if not (changed or take_over or add or self.letter.has_changed()):
            return
        for form in changed:
            self._save_line(form, draft.currency)
        if add:
            self._add_option(draft, *add.partition(" ")[::2])
        if "discount_pct" in self.letter.changed_data:
            draft.discount_typed = True
        if draft.language != before.language:
            usual = OfferSettings.load()
            if draft.terms == usual.terms(before.language).replace("\r\n", "\n").strip():
                draft.terms = usual.terms(draft.language)
            lines.reword(draft, before.language)
        if take_over:
            lines.take_over(draft)
        elif draft.currency != before.currency:
            lines.reprice(draft)
        drafting.store(draft, user)

    def _save_line(self, form: LineForm, currency: str) -> None:
        line, changed = form.instance, set(form.changed_data)
        if "unit_price" in changed:
            line.price_typed = line.unit_price is not None
        if named := changed & {"designation", "article_number"}:
            self._name(line, named, form.initial.get("designation", ""))
        if named or ("unit_price" in changed and not line.price_typed):
            lines.price([line], currency)
        line.save()

    def _name(self, line: Line, changed: set[str], designation_before: str) -> None:
        """Find the article that a free line's new designation or number means."""
        old = Line(designation=designation_before, article_key=line.article_key)
        if changed == {"designation"} and lines.articles([old])[0]:
            # Number and unit are those of the part that stood here before.
            line.article_number = line.unit = ""
        typed, line.make = line.designation, ""
        numbered = lines.numbered(line.article_number)
        if numbered and article_key(numbered.designation) == article_key(typed):
            line.article_key = numbered.key if numbered.separate else ""
            return
        lines.name_part(line)
        if article_key(typed) != article_key(line.designation):
            message = _("“%(text)s” is read as %(part)s.")
            self.readings.append(message % {"text": typed, "part": line.designation})

    def _add_option(self, draft: OfferRevision, role: str, key: str) -> None:
        """A form that is sent twice adds it once."""
        own = texts.fingerprint(self.new_key, role, key)[:32]
        above = draft.lines.filter(key=key).first()
        known = role in (Line.Role.ALTERNATIVE, Line.Role.OTHER_QUANTITY)
        if not (above and known) or draft.lines.filter(key=own).exists():
            return
        line = Line(revision=draft, key=own, role=role, follows=above.follows or above.key)
        for name in _OF_THE_ARTICLE:
            setattr(line, name, getattr(above, name))
        if role == Line.Role.OTHER_QUANTITY:
            line.discount_pct = above.discount_pct
            if above.price_typed:
                line.unit_price, line.price_typed = above.unit_price, True
        lines.price([line], draft.currency)
        line.save()
