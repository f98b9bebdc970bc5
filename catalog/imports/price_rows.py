"""The figures of a price list's rows, under the terms that its titles, headings and cells give."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import TypedDict

from django.utils.translation import gettext as _

from catalog.imports import amounts, currencies
from catalog.imports.price_columns import ADJUSTMENTS
from catalog.imports.terms import (
    VAT_NOT_STATED,
    Terms,
    not_for_pieces,
    terms_in_title,
    terms_of,
    unit_in_cell,
    vat_question,
)
from catalog.models.articles import PIECE
from catalog.numbers import NumberError
from catalog.printing import localized
from catalog.spreadsheets import Row, SheetError, Table, cell_text, refuse_failed_formula
from catalog.spreadsheets.blocks import Block
from catalog.spreadsheets.cells import Moment, Number, refuse_date
from catalog.spreadsheets.contents import TITLE_ROWS, Line, some_of, uncalculated
from catalog.spreadsheets.formats import format_of

# A spreadsheet keeps this many digits of a number, and fills up with zeros.
_KEPT_DIGITS = 15
_NET = re.compile(r"(?i)netto|\bnet\b")
_GROSS = re.compile(r"(?i)brutto|gross|in[kc]l")


class Figures(TypedDict, total=False):
    """What a row says. What it leaves alone is missing."""

    article_number: str
    price: Decimal | None
    cost: Decimal | None
    currency: str
    stock: int | None
    make: str
    unit: str


class RowNotes:
    """Where a figure was not taken as it stands, gathered by kind."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.rows: dict[str, list[str]] = defaultdict(list)
        self.said: list[str] = []

    def note(self, message: str, row: Row, detail: str) -> None:
        """`message` has a place for `%(rows)s`."""
        self.rows[message].append(f"{self.table.place(row)} ({detail[:40]})")

    def notes(self) -> list[str]:
        by_row = [message % {"rows": some_of(rows)} for message, rows in self.rows.items()]
        return list(dict.fromkeys([*self.said, *by_row]))


class RowReader:
    """For the rows of one table. It raises a SheetError if the terms of all of them are unclear."""

    def __init__(
        self, block: Block, captions: list[Row], currency: str, liberties: RowNotes
    ) -> None:
        self.default_currency, self.liberties, self.unit = currency, liberties, PIECE
        headings = block.headings
        self.money = [name for name in ("price", "cost") if name in headings]
        self.units = [key for key, one in headings.items() if one.column.name == "price_unit"]
        self.mark = amounts.decimal_mark(row.cell(n) for n in self.money for row in block.rows)
        readers: dict[str, Callable[[Row, Figures], None]] = {
            "article_number": self._article_number,
            "price": self._price,
            "cost": self._cost,
            "stock": self._stock,
        }
        self.readers = [
            (headings[name].text, read) for name, read in readers.items() if name in headings
        ]
        # A unit that the user gave for a column is all that holds for it.
        self.open_to_titles = [name for name in self.money if not headings[name].unit_chosen]
        self.of_heading: dict[str, Terms] = {}
        # From each of these rows on, a title or a caption gives other terms.
        self.starts, self.general = [0], [Terms()]
        for name in self.money:
            _refuse_uncalculated(block, name)
        if self.money:
            self._read_terms(block, captions)

    def __call__(self, row: Row, unit: str = PIECE) -> tuple[Figures, list[str]]:
        """The figures, and what is wrong with them. `unit` holds unless the row names one."""
        figures: Figures = {}
        self.unit = unit
        for key in self.units:
            if named := unit_in_cell(row.text(key))[0]:
                figures["unit"] = named
        causes = []
        for heading, read in self.readers:
            try:
                read(row, figures)
            except NumberError as error:
                causes.append(f"{heading}: {error}")
        return figures, causes

    def _read_terms(self, block: Block, captions: list[Row]) -> None:
        # Whatever goes wrong below, the preview has a unit that can be corrected.
        block.units |= {n: block.headings[n].note or self.default_currency for n in self.money}
        for name in self.money:
            heading = block.headings[name]
            try:
                self.of_heading[name] = terms_of(heading.note)
            except NumberError as error:
                raise SheetError(f"{heading.text}: {error}") from error
            if self.of_heading[name].vat is None and _NET.search(heading.text):
                self.of_heading[name] = self.of_heading[name]._replace(vat=Decimal(0))
        if self.open_to_titles:
            last = block.rows[-1].line if block.rows else 0
            footnotes = [row.caption for row in captions if row.line > last]
            self.general = [
                self._said_in([*_titles(block, self.liberties.table), *footnotes], Terms())
            ]
            for row in (row for row in captions if row.line < last):
                self.starts.append(row.line)
                self.general.append(self._said_in([row.caption], self.general[0]))
        for name in self.money:
            heading, terms = (
                block.headings[name],
                self.of_heading[name].over(self._general(name, 1)),
            )
            block.units[name] = self._shown(terms)
            if terms.vat == VAT_NOT_STATED:
                raise SheetError(f"{heading.text}: {vat_question()}")
            if terms.vat is None and _GROSS.search(heading.text):
                message = _("“%(heading)s” may include VAT. It is stored as a net price.")
                self.liberties.said.append(message % {"heading": heading.text})
        for text in filter(ADJUSTMENTS.search, block.ignored.values()):
            message = _("“%(heading)s” is not applied: the prices are taken as they stand.")
            self.liberties.said.append(message % {"heading": text})

    def _general(self, name: str, line: int) -> Terms:
        terms = self.general[bisect_left(self.starts, line) - 1]
        # A business buys at net prices, whatever it says of those that it asks.
        terms = terms._replace(vat=None) if name == "cost" and terms.vat else terms
        return terms if name in self.open_to_titles else Terms()

    def _said_in(self, texts: Iterable[str], terms: Terms) -> Terms:
        """A later text goes before an earlier one."""
        for text in texts:
            try:
                found = terms_in_title(text)
            except NumberError as error:
                raise SheetError(str(error)) from error
            if found._replace(vat=found.vat or None) not in (Terms(), Terms(pieces=1)):
                message = _("“%(text)s” is taken to give the prices in: %(terms)s.")
                words = {"text": text[:100], "terms": self._shown(found.over(terms))}
                self.liberties.said.append(message % words)
            terms = found.over(terms)
        return terms

    def _shown(self, terms: Terms) -> str:
        currency = " / ".join(terms.currencies) or self.default_currency
        count = f"{terms.pieces if (terms.pieces or 1) > 1 else ''} {terms.unit}".strip()
        words = {"currency": currency, "count": count}
        shown = _("%(currency)s per %(count)s") % words if count else currency
        if not terms.vat:
            return shown
        rate = "?" if terms.vat == VAT_NOT_STATED else localized(str(terms.vat))
        return _("%(terms)s incl. %(rate)s VAT") % {"terms": shown, "rate": f"{rate} %"}

    def _article_number(self, row: Row, figures: Figures) -> None:
        cell, text = row.cell("article_number"), row.text("article_number")
        if len(text) > 60:
            raise NumberError(_("Longer than 60 characters."))
        refuse_failed_formula(text)
        if isinstance(cell, Moment):
            refuse_date(cell)
        cut = not isinstance(cell, str) and set(text[_KEPT_DIGITS:]) == {"0"} and text.isdigit()
        if cut or re.fullmatch(r"\d(?:[.,]\d+)?[eE]\+\d+", text):
            message = _("A spreadsheet has turned the entry into “%(text)s”. Format it as text.")
            raise NumberError(message % {"text": text})
        # Stored as 10.1, the number 10.100 keeps its zeros in its format.
        if not isinstance(cell, str) and not cell.is_integer():
            text = max(text, f"{cell:.{format_of(cell.pattern).decimals or 0}f}", key=len)
        figures["article_number"] = text

    def _price(self, row: Row, figures: Figures) -> None:
        figures["price"] = self._amount(row, "price", figures)

    def _cost(self, row: Row, figures: Figures) -> None:
        figures["cost"] = self._amount(row, "cost", figures)

    def _amount(self, row: Row, name: str, figures: Figures) -> Decimal | None:
        """For one piece. A cost is in the currency of its row's price."""
        amount = amounts.read_amount(row.cell(name), self.mark)
        if not amount or not amount.value:
            if text := row.text(name):
                self.liberties.note(_("These rows have no price: %(rows)s."), row, text)
            return None
        heading = self.of_heading[name]
        general = self._general(name, row.line)
        in_column = currencies.named(row.text("currency"))
        own = [*amount.terms.currencies, *heading.currencies, *filter(None, [in_column])]
        own += [code for key in self.units for code in currencies.named_in(row.text(key)).values()]
        named = [*(own or general.currencies), figures.get("currency", "")]
        chosen = currencies.one_currency(named, self.default_currency)
        if chosen != self.default_currency and "$" in named and chosen not in named:
            self.liberties.note(_("“$” is taken for US dollars: %(rows)s."), row, row.text(name))
        if "currency" in row.headings and not any(named):
            message = _("The currency is blank, and taken as the default: %(rows)s.")
            self.liberties.note(message, row, chosen)
        figures["currency"] = chosen
        counts = {self._pieces(row, key) for key in self.units}
        given = sorted(filter(None, {amount.terms.pieces, heading.pieces, *counts}))
        if len(given) > 1:
            raise not_for_pieces(" / ".join(map(str, given)))
        exact = amount.value / (given[0] if given else general.pieces or 1)
        terms = amount.terms.over(heading).over(general)
        if terms.unit and figures.setdefault("unit", terms.unit) != terms.unit:
            raise not_for_pieces(f"{figures['unit']} / {terms.unit}")
        if terms.vat == VAT_NOT_STATED:
            raise vat_question()
        if terms.vat:
            price = amounts.to_cents(exact / (1 + terms.vat / 100))
            detail = localized(f"{round(exact, 2)} → {price}")
            self.liberties.note(_("VAT was taken out of the price: %(rows)s."), row, detail)
        elif (price := amounts.to_cents(exact)) != exact:
            detail = localized(f"{round(exact, 6).normalize():f} → {price}")
            self.liberties.note(_("Rounded to two decimals: %(rows)s."), row, detail)
        return price

    def _pieces(self, row: Row, key: str) -> int | None:
        unit, metres = unit_in_cell(row.text(key))
        return metres if unit else amounts.read_pieces(row.cell(key), self.mark)

    def _stock(self, row: Row, figures: Figures) -> None:
        """Prices matter more than a count that cannot be read."""
        counted = figures.get("unit", self.unit) == PIECE
        read = amounts.read_count if counted else amounts.read_measure
        try:
            count = read(row.cell("stock"), self.mark)
        except NumberError:
            message = _("The stock is no number of pieces, and stays as it was: %(rows)s.")
            self.liberties.note(message, row, row.text("stock"))
            return
        if count and count < 0:
            self.liberties.note(_("A negative stock is taken as 0: %(rows)s."), row, str(count))
        figures["stock"] = count and max(count, 0)


def _refuse_uncalculated(block: Block, name: str) -> None:
    """Formulae that all give 0 were never calculated, and would clear the stored prices."""
    formulae = [
        row for row in block.rows if isinstance(cell := row.cell(name), Number) and cell.computed
    ]
    if formulae and not any(row.cell(name) for row in block.rows):
        raise uncalculated(formulae[0].line, block.headings[name].index)


def _titles(block: Block, table: Table) -> Iterable[str]:
    """From the widest to the nearest: a cover sheet, the sheet's name and top, the table's own."""

    def texts(lines: list[Line]) -> Iterable[str]:
        return (" ".join(filter(None, map(cell_text, cells))) for _number, cells in lines)

    sheet, read = block.section.sheet, {one.section.sheet.name for one in table.read}
    for cover in table.sheets:
        if cover.name not in read and not cover.hidden and len(cover.lines) <= TITLE_ROWS:
            yield from (text for text in texts(cover.lines) if re.search("(?i)preise|prices", text))
    yield sheet.name
    first = next(one for one in table.blocks if one.section.sheet is sheet)
    yield from texts(first.section.titles)
    yield from texts(block.section.titles)
