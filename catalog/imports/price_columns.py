"""The columns of a price list, as wholesalers and ERP systems head them."""

import re
from collections.abc import Collection

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from catalog.imports import currencies
from catalog.imports.terms import continues_a_price, least_quantity
from catalog.spreadsheets import Column, fold
from catalog.spreadsheets.columns import Likeness

_MANY_PIECES = re.compile(r"(?i)(je|pro|per|/)? ?(1(?:[.,]?0+)*) ?(st\w*|pcs?|pieces)?\.?")
_UNIT_HEADING = re.compile(
    r"(?i)einh|\bunit|basis|\b(?:je|pro|per)\b|bezug|faktor|factor|losgr|\blot\b"
)
_MEASURES = {"m", "lfm", "meter", "metre", "kg", "satz", "set", "paar", "pair"}
_SIZES = re.compile(
    r"(?i)l[äa]e?ng|breite|width|z[äa]e?hne|teeth|gewicht|weight|durchm|diam|\bmm\b"
)
# These are not read, but a reader might expect them to change the price.
ADJUSTMENTS = re.compile(
    r"(?i)rabatt|discount|skonto|zuschlag|surcharge|mwst|\bvat\b|\bust\b|steuer|\btax|\bvp?e\b"
    r"|verpack|\bpack|staffel|menge|\bqty|quantity|kurs|multipl"
)


def _like_currencies(heading: str, values: list[str]) -> Likeness:
    known = sum(bool(currencies.named_in(one)) for one in values if currencies.is_currency(one))
    if known == len(values) and all(len(value) != 2 or not value.isalpha() for value in values):
        return "sure"
    return (
        "maybe" if 2 * known > len(values) or re.search("(?i)w[äa]e?hr|curr|valut", heading) else ""
    )


def _like_price_units(heading: str, values: list[str]) -> Likeness:
    """Nothing but ones, tens, hundreds and thousands may well say what the prices are for."""
    counts = [_MANY_PIECES.fullmatch(value) for value in values]
    many = [count for count in counts if count and not re.fullmatch(r"1(?:[.,]0{1,2})?", count[2])]
    measured = [value for value in values if fold(value) in _MEASURES]
    numbered = all(map(str.isdigit, values)) and set(values) != {"1"}
    if _SIZES.search(heading):
        return ""
    if _UNIT_HEADING.search(heading) and (many or measured or numbered):
        return "maybe"
    hundreds = any("00" in count[2] or count[1] or count[3] for count in many)
    return "maybe" if all(counts) and hundreds else ""


# The first two aliases are the English and the German heading of the export. Of several columns
# for one thing, the one with the earliest alias is read.
COLUMNS = [
    Column(
        "designation",
        (
            "Designation", "Bezeichnung", "Artikelbezeichnung", "Bezeichnung 1", "Type", "Typ",
            "Typenbezeichnung", "Part", "Teil", "Kurztext", "Materialkurztext", "Artikeltext",
            "Benennung", "Description", "Item description", "Part description", "Beschreibung",
            "Artikelname", "Product", "Produkt", "Product name", "Produktname", "Artikel",
            "Article", "Item", "Riemen", "Belt", "Name",
        ),
        label=gettext_lazy("designation"),
        repeats="rank",
    ),
    Column(
        "article_number",
        (
            "Article number", "Artikelnummer", "Article no", "Art.-Nr.", "Artikel-Nr.", "Art. no.",
            "SKU", "Item number", "Item no", "Item code", "Item #", "Part number", "Part no",
            "Part #", "P/N", "Materialnummer", "Material-Nr.", "Material number", "Sachnummer",
            "Sach-Nr.", "Teilenummer", "Teile-Nr.", "Product code", "Stock code", "Bestellnummer",
            "Bestell-Nr.", "Order no", "Variant SKU",
        ),
        label=gettext_lazy("article number"),
        repeats="rank",
    ),
    Column(
        "price_unit",
        (
            "Price unit", "Preiseinheit", "PE", "PEH", "Per", "Je", "Pro", "Price per", "Preis je",
            "Preis pro", "Preis per", "Preisbasis", "Price basis", "Preismenge", "Pricing unit",
            "Einheit", "Unit", "ME", "Mengeneinheit", "UOM", "Unit of measure",
        ),
        label=gettext_lazy("pieces that the price is for"),
        repeats="join",
        resembles=_like_price_units,
    ),
    Column(
        "price",
        (
            "Price", "Preis", "VK netto", "Preis netto", "Verkaufspreis", "VK", "VK-Preis",
            "Sales price", "Selling price", "Sell price", "Unit price", "Einzelpreis",
            "Stückpreis", "Einheitspreis", "Price/unit", "Preis/Einheit", "List price",
            "Listenpreis", "List",
            "Regular price", "Regulärer Preis", "Variant price",
            "Katalogpreis", "Net price", "Nettopreis", "Netto", "Net", "Netto-VK", "VK1", "UVP",
            "MSRP", "Preis brutto", "VK brutto", "Bruttopreis", "Brutto", "Gross price",
            "Sale price", "Angebotspreis", "Aktionspreis",
        ),
        label=gettext_lazy("price"),
        repeats="rank",
        continues=continues_a_price,
        precedence=least_quantity,
    ),
    Column(
        "currency",
        ("Currency", "Währung", "Whg", "WKZ", "Währungscode", "Currency code", "Cur", "CCY"),
        label=gettext_lazy("currency"),
        resembles=_like_currencies,
    ),
    Column(
        "stock",
        (
            "Stock", "Bestand", "Lagerbestand", "In stock", "On hand", "Qty on hand",
            "Quantity on hand", "Stock quantity", "Lagermenge", "Verfügbar", "Available",
            "Inventory", "Lager",
        ),
        units=("STK", "STK.", "STÜCK", "PCS"),
        label=gettext_lazy("in stock"),
        repeats="rank",
    ),
    Column(
        "cost",
        (
            "Cost", "Einkaufspreis", "EK", "EK-Preis", "Preis EK", "Netto-EK", "Purchase price",
            "Cost price", "Unit cost", "Buying price", "Einstandspreis", "Einkauf",
        ),
        label=gettext_lazy("cost"),
        repeats="rank",
        continues=continues_a_price,
        precedence=least_quantity,
    ),
    Column(
        "make",
        ("Make", "Fabrikat", "Hersteller", "Herstellername", "Manufacturer", "Maker",
         "Brand", "Marke"),
        label=pgettext_lazy("maker", "make"),
        repeats="rank",
    ),
]  # fmt: skip


def lacking(names: Collection[str]) -> str:
    """A list says which part, by its designation or its article number, and something about it."""
    if "designation" not in names and "article_number" not in names:
        headings = "“Designation” / “Bezeichnung” / “Article number” / “Artikelnummer”"
        return _("No column is headed %(names)s.") % {"names": headings}
    if len({"designation", "article_number", "price", "cost", "stock"}.intersection(names)) < 2:
        return _("The file has no column for article number, price or stock.")
    return ""
