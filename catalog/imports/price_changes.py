"""What the rows of a price list change among the stored articles."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from catalog.articles import shared_number_warning
from catalog.imports.plans import Change, Plan, Problem
from catalog.imports.price_filing import Choice, Filed
from catalog.imports.price_parts import Finder
from catalog.models import Article, article_key
from catalog.models.articles import PIECE
from catalog.printing import localized, plain

# A price that moves by more than this factor is flagged.
JUMP = 3


class Entry(NamedTuple):
    designation: str
    article_number: str = ""
    price: Decimal | None = None
    currency: str = "EUR"
    stock: int | None = None
    cost: Decimal | None = None
    make: str = ""
    unit: str = PIECE
    size: str = ""
    breadth: float | None = None


@dataclass
class Changes:
    """Compares the rows that were `seen` with what is `stored`, both by key, and tells the plan."""

    plan: Plan
    seen: Mapping[str, Filed]
    stored: dict[str, Entry]
    find: Finder
    # The decisions on earlier lists.
    remembered: Mapping[str, str]
    currency: str
    # Parts whose sizes are still to be read: the preview does not need them.
    unsized: set[str] = field(default_factory=set)

    def _former_keys(self, filed: Filed) -> Iterator[str]:
        """Where the row's article was stored before it was renamed or filed in another way."""
        row, found, parts = filed.row, filed.found, self.find.catalogue.parts
        name, number = row.text("designation"), row.text("article_number")
        keys = self.find.with_number(number)
        if filed.decision and not number:
            earlier = self.remembered.get(filed.own_key, "").partition(":")[2]
            keys = [filed.own_key, article_key(name), article_key(earlier)]
        elif found.is_part and not number and found.reading:
            keys = [article_key(name)]
        for key in dict.fromkeys(keys):
            old = self.stored.get(key)
            if not old or key in self.seen or old.article_number != number:
                continue
            same_make = not (old.make and found.make) or old.make.upper() == found.make.upper()
            if filed.decision or (same_make and not parts.get(key)):
                yield key

    def entries(self) -> tuple[dict[str, Entry], set[str]]:
        """The entries to write, and the keys to remove."""
        entries: dict[str, Entry] = {}
        changes: dict[str, Change] = {}
        removed: set[str] = set()
        describe = partial(_change, _("article"), _labels())
        stored_as, sized, unsized = _("stored as"), str(Choice.SIZE.label), str(Choice.OWN.label)
        for key, filed in self.seen.items():
            former = [other for other in self._former_keys(filed) if other not in removed]
            moved = former[0] if former and key not in self.stored else None
            old = self.stored.get(moved or key)
            if not (new := self._entry(filed, old, moved is not None)):
                continue
            removed.update(former)
            gone = (self.stored[other].designation for other in former if other != moved)
            self.plan.changes += [Change("removed", _("article"), name, []) for name in gone]
            blank = Entry(new.designation, currency=self.currency) if filed.found.is_part else None
            if not moved and new == (old or blank):
                self.plan.unchanged += 1
                continue
            entries[key], changes[key] = new, describe(old, new)
            if filed.found.is_part and not new.size:
                self.unsized.add(key)
            details = changes[key].details
            if filed.found.reading:
                written = f"{filed.row.text('designation')}. {filed.found.reading}"
                details.append((_("in the file"), "", written))
            if not filed.found.is_part and (moved or not old or old.size != new.size):
                details.append((stored_as, "", sized if new.size else unsized))
                if new.size and filed.found.size_text:
                    details.append((_("size"), "", filed.found.size_text))
        self._flag_shared_numbers(entries, removed, changes)
        self.plan.changes += changes.values()
        return entries, removed

    def _entry(self, filed: Filed, old: Entry | None, moved: bool) -> Entry | None:
        row, found, figures = filed.row, filed.found, filed.figures
        base = old or Entry(found.designation, currency=self.currency)
        new = base._replace(**figures)
        if moved:
            new = new._replace(designation=found.designation)
        if found.is_part and moved:
            new = new._replace(size="", breadth=None)
        if not found.is_part and found.size is not None:
            new = new._replace(size=found.size.name, breadth=found.size.breadth)
        if new.currency != base.currency:
            if "price" not in figures and base.price:
                message = _("The cost is in %(cost)s, but the stored price in %(price)s.")
                cause = message % {"cost": new.currency, "price": base.currency}
                self.plan.problems.append(Problem(row.sheet, row.line, base.designation, cause))
                return None
            # A cost in the old currency would make a wrong margin.
            new = new._replace(cost=figures.get("cost"))
        return new

    def _flag_shared_numbers(
        self, entries: dict[str, Entry], removed: set[str], changes: dict[str, Change]
    ) -> None:
        numbered = defaultdict(list)
        for key, entry in (self.stored | entries).items():
            if entry.article_number and key not in removed:
                numbered[entry.article_number].append((key, entry.designation))
        for number, articles in numbered.items():
            for key, _designation in articles if len(articles) > 1 else ():
                if key in changes:
                    others = [name for other, name in articles[:11] if other != key]
                    warning = f"{changes[key].warning} {shared_number_warning(number, others)}"
                    changes[key] = changes[key]._replace(warning=warning.strip())


def stored_entries() -> dict[str, Entry]:
    rows = Article.objects.values_list("key", *Entry._fields)
    return {row[0]: Entry(*row[1:]) for row in rows.iterator()}


def _labels() -> list[str]:
    own = [pgettext("maker", "make"), _("sold by")]
    return [_("designation"), _("article number"), _("price"), _("cost"), _("in stock"), *own]


def _change(table: str, labels: list[str], old: Entry | None, new: Entry) -> Change:
    def shown(entry: Entry) -> list[str]:
        money = [
            "" if amount is None else f"{localized(str(amount))} {entry.currency}"
            for amount in (entry.price, entry.cost)
        ]
        stock = "" if entry.stock is None else str(entry.stock)
        unit = "" if entry.unit == PIECE else entry.unit
        return [entry.designation, entry.article_number, *money, stock, entry.make, unit]

    details = zip(labels, shown(old or Entry(new.designation)), shown(new), strict=True)
    different = [detail for detail in details if detail[1] != detail[2]]
    if not old:
        return Change("new", table, new.designation, different)
    return Change("changed", table, new.designation, different, _jump(old, new))


def _jump(old: Entry, new: Entry) -> str:
    if old.price and new.price and old.currency != new.currency:
        return _("The currency changes.")
    messages = [
        _("The price moves by a factor of %(factor)s."),
        _("The cost moves by a factor of %(factor)s."),
    ]
    for message, before, after in zip(
        messages, (old.price, old.cost), (new.price, new.cost), strict=True
    ):
        if before and after and (factor := max(before, after) / min(before, after)) > JUMP:
            return message % {"factor": plain(float(factor), 2)}
    return ""
