"""A list in columns: a workbook, a CSV file, or cells that were pasted."""

import re
import unicodedata
from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace

from django.utils.translation import gettext as _

from catalog import numbers
from catalog.markings import Reading
from catalog.markings.products import Known
from catalog.markings.text import value_of
from catalog.spreadsheets import Cell, Column, Limits, Row, Table, cell_text, read_table
from drives.intake.part_lists.contents import PartList, WantedPart
from drives.intake.part_lists.lines import AMOUNT, is_part, wanted_part
from drives.intake.part_lists.text import read_text

_METRES = ("M", "LFM", "METER", "METRE", "METRES", "METERS", "MTR")
_ANY_AMOUNT = replace(numbers.PIECES, low=0.01, high=1_000_000, whole=False)
_COLUMNS = [
    Column(
        "designation",
        (
            "Designation", "Bezeichnung", "Artikelbezeichnung", "Materialkurztext", "Kurztext",
            "Benennung", "Beschreibung", "Description", "Item description", "Part description",
            "Artikeltext", "Text", "Riemen", "Riementyp", "Riemenbezeichnung", "Keilriemen",
            "Zahnriemen", "Belt", "Belt size", "Belt type", "Marking", "Type", "Typ", "Größe",
            "Size", "Abmessung", "Artikel", "Article", "Part", "Teil", "Ersatzteil", "Product",
            "Produkt", "Bezeichnung 1", "Bezeichnung 2",
        ),
        repeats="join",
    ),
    Column(
        "quantity",
        (
            "Quantity", "Menge", "Bestellmenge", "Order quantity", "Anfragemenge", "Anzahl",
            "Stückzahl", "Stück", "Stk", "Qty", "Pcs", "Pieces", "Bedarf", "Count", "Anz",
        ),
        units=(*_METRES, "STK", "STK.", "STÜCK", "PCS"),
        repeats="rank",
    ),
    Column("unit", ("Unit", "Einheit", "ME", "Mengeneinheit", "UOM", "BME"), repeats="rank"),
    Column(
        "customer_number",
        (
            "Material number", "Materialnummer", "Material-Nr.", "Mat.-Nr.", "Material no",
            "Kundenartikelnummer", "Unsere Nr.", "Our no", "Artikelnummer", "Art.-Nr.",
            "Artikel-Nr.", "Article number", "Article no", "Item number", "Item no", "Item code",
            "Part number", "Part no", "Part #", "P/N", "Teilenummer", "Teile-Nr.", "Sachnummer",
            "Sach-Nr.", "SAP-Nr.", "Ident-Nr.", "Lagernummer", "Stock code", "SKU", "Material",
        ),
        repeats="rank",
    ),
    Column(
        "maker",
        ("Maker", "Hersteller", "Fabrikat", "Marke", "Make", "Manufacturer", "Brand"),
        repeats="rank",
    ),
    Column("section", ("Section", "Profil", "Profile", "Riemenprofil"), repeats="rank"),
    Column(
        "length",
        ("Length", "Länge", "Riemenlänge", "Belt length"),
        units=("MM", "LI", "LD", "LW", "LA"),
        repeats="rank",
    ),
    Column("width", ("Width", "Breite", "Riemenbreite"), units=("MM",), repeats="rank"),
]  # fmt: skip


def find_tables(data: bytes, limits: Limits) -> Table:
    """Raises a SheetError if no heading names the parts."""

    def lacking(names: Collection[str]) -> str:
        return "" if {"designation", "section"} & set(names) else "designation"

    return read_table(data, _COLUMNS, limits, lacking=lacking)


def read_tables(table: Table, catalogue: Known) -> PartList:
    """What stands above, between and below the tables is read as text."""
    found = PartList(notes=table.remarks())
    for sheet in (sheet for sheet in table.sheets if not sheet.hidden):
        blocks = [block for block in table.read if block.section.sheet is sheet]
        rows = {row.line: row for block in blocks for row in block.rows}
        headings = {b.section.line + n for b in blocks for n in range(b.section.height)}
        loose: list[str] = []
        for number, cells in sheet.lines:
            row = rows.get(number)
            if (
                row
                and not (row.caption and not row.text("designation"))
                and _is_tabular(row, sheet.delimiter)
            ):
                found.extend(read_text(loose, catalogue))
                loose = []
                part = replace(_read_row(row, catalogue), place=table.place(row))
                (found.lines if is_part(part) else found.skipped).append(part)
            elif number not in headings:
                loose.append(joined(cells, sheet.delimiter))
        found.extend(read_text(loose, catalogue))
    return found


def joined(cells: list[Cell], delimiter: str = "") -> str:
    return {",": ", "}.get(delimiter, "\t").join(filter(None, map(cell_text, cells)))


def _is_tabular(row: Row, delimiter: str) -> bool:
    """Below a pasted table the mail goes on, in lines that have no columns."""
    return not delimiter or len(row.cells) > 1


def _read_row(row: Row, catalogue: Known) -> WantedPart:
    amount, in_metres, remark = _amount(row)
    texts = row.texts("designation")
    size = [row.text("section"), row.text("length"), row.text("width")]
    if size[0] and size[1]:
        size[1] += " " + " ".join(re.findall(r"\bL[idwa]\b", row.headings["length"].note))
    # Of `Lüfter 3` and `SPB 2500` in two such columns, the second names the part.
    tries = [" ".join(texts), *texts, " ".join([*texts, *size]), " ".join(size)]
    tries = [" ".join(text.split()) for text in dict.fromkeys(tries) if text.strip()]
    parts = [wanted_part(text, catalogue, amount, in_metres) for text in tries or [""]]
    part = max(parts, key=_clarity)
    if (maker := row.text("maker")) and maker.casefold() not in part.designation.casefold():
        part = _of_maker(
            part, wanted_part(f"{maker} {part.designation}", catalogue, amount, in_metres), maker
        )
    remark = " ".join(filter(None, [row.problem, remark, part.remark]))
    text = part.designation if is_part(part) else joined(row.cells).replace("\t", " · ")
    return replace(part, text=text, customer_number=row.text("customer_number"), remark=remark)


def _clarity(part: WantedPart) -> tuple[bool, bool, bool]:
    """A single letter is no size beside other words, so those are not left out for it."""
    marking = part.reading.marking
    if not marking:
        return False, False, False
    return is_part(part), marking.complete, not part.reading.unknown and len(marking.section) != 1


def made_by(maker: str, words: str, catalogue: Known, in_metres: bool = False) -> Reading:
    """The words read again as their row was, if they begin with what its maker's column said."""
    made = wanted_part(words, catalogue, 1, in_metres)
    if maker and made.reading.unknown and words.startswith(f"{maker} "):
        plain = wanted_part(words.removeprefix(f"{maker} "), catalogue, 1, in_metres)
        return _of_maker(plain, made, maker).reading
    return made.reading


def _of_maker(plain: WantedPart, made: WantedPart, maker: str) -> WantedPart:
    """The maker's column makes any name in it a make, also one that the reader does not know."""
    marking = plain.reading.marking
    if not marking or made.reading.unknown == plain.reading.unknown:
        return made
    if not re.search(r"\w", maker):
        return plain
    foreign = replace(marking, make=maker, maker=maker, named=False, series="")
    return replace(
        plain, designation=made.designation, reading=replace(plain.reading, marking=foreign)
    )


def _amount(row: Row) -> tuple[float | None, bool, str]:
    """The quantity, whether it is in metres, and why it cannot be read."""
    if (cell := row.cell("quantity")) == "":
        return None, False, ""
    cell = unicodedata.normalize("NFKC", cell) if isinstance(cell, str) else cell
    in_metres = (row.text("unit") or row.unit("quantity")).upper().rstrip(".") in _METRES
    amount = 0.0 if isinstance(cell, str) else float(cell)
    if isinstance(cell, str) and (match := AMOUNT.fullmatch(cell)):
        amount, in_metres = value_of(match["amount"]), in_metres or bool(match["metres"])
    elif isinstance(cell, str):
        with suppress(numbers.NumberError):
            amount = numbers.read_number(cell, _ANY_AMOUNT).value
    if 0 < amount < 1_000_000:
        return amount, in_metres, ""
    return None, False, _("“%(text)s” is no quantity.") % {"text": cell_text(cell)[:40]}
