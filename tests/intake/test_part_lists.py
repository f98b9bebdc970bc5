"""Lists of wanted parts, as they stand in mails and spreadsheets."""

import random
from email.message import EmailMessage

import pytest

from catalog.models import Article
from catalog.spreadsheets import OutputSheet, SheetError, write_workbook
from drives.intake.part_lists import read_line, read_list

pytestmark = pytest.mark.django_db

LETTER = """Sehr geehrte Damen und Herren,

wir bitten bis 03.02. um ein Angebot für Halle 4:

3x SK SPA 2000
* 2 Stück Gates XPZ 1000
B 42 ..... 6 Stk.
12,5 m 16 T5 Meterware
Taperbuchse 2012 Bohrung 38

Freundliche Grüße
Instandhaltung
A-1010 Wien, Postfach 2012
Fax +43 1 234-1250
"""


def summary(parts):
    return [
        (part.reading.marking.section or part.reading.marking.bush, part.quantity, part.unit)
        for part in parts
    ]


def test_a_letter_gives_its_parts_and_keeps_the_rest():
    found = read_list(LETTER)
    assert summary(found.lines) == [
        ("SPA", 3, "piece"), ("XPZ", 2, "piece"), ("B", 6, "piece"), ("T5", 12.5, "m"),
        ("2012", None, "piece"),
    ]  # fmt: skip
    assert not any(part.reading.unknown for part in found.lines)
    texts = [part.text for part in found.lines + found.skipped]
    assert sorted(texts) == sorted(filter(None, LETTER.splitlines()))


@pytest.mark.parametrize(
    ("line", "length_mm", "quantity", "number"),
    [
        ("SPB 2500", 2500, None, ""),
        ("4 SPB 2500", 2500, 4, ""),
        ("2. SPB 2500", 2500, None, ""),
        ("2) 4x SPB 2500", 2500, 4, ""),
        ("Pos. 10: 4 Stk. SPB 2500", 2500, 4, ""),
        ("SPB 2500 - 4", 2500, 4, ""),
        ("SPZ 1000\t4", 1000, 4, ""),
        ("SPB 2500 (4x)", 2500, 4, ""),
        ("30 SPB 2500", 2500, 30, ""),
        ("2 1200-8M-30", 1200, 2, ""),
        ("2 390 H 100", 990.6, 2, ""),
        ("25 T10/1250", 1250, None, ""),
        ("25 T10/1250, 2 Stück", 1250, 2, ""),
        ("10 PJ 1270", 1270, None, ""),
        ("2x 3/SPC 5000", 5000, 2, ""),
        ("1200 Stk SPZ 1000", 1000, 1200, ""),
        ("10004711 SPB 2500 4 Stk", 2500, 4, "10004711"),
        ("80815;SPB 2500;4", 2500, 4, "80815"),
        ("4\tSPB 2500\tET-0815", 2500, 4, "ET-0815"),
        ("4x SPB 2500 (unsere Mat.-Nr. 77-12)", 2500, 4, "77-12"),
        ("SPC 10000", 10000, None, ""),
    ],
)
def test_quantity_and_number_are_told_from_the_size(line, length_mm, quantity, number):
    part = read_line(line)
    assert (part.reading.marking.length_mm, part.reading.unknown) == (length_mm, ())
    assert (part.quantity, part.customer_number, part.text) == (quantity, number, line)
    assert len(part.reading.marking.ribs) < 3


def test_numbered_lines_have_no_quantity_by_their_number():
    found = read_list("1 SPZ 1000\n2 SPA 2000\n3 SPB 2500 4 Stk")
    assert [part.quantity for part in found.lines] == [None, None, 4]
    assert "not read as quantities" in found.notes[0]
    assert [part.quantity for part in read_list("1 SPZ 1000\n4 SPA 2000").lines] == [1, 4]


def test_a_sentence_may_name_several_parts_and_a_quantity_may_follow():
    found = read_list(
        "Wir benötigen 4x SPB 2500, 2x XPZ 1000 und 1200-8M-30, 3 Stück.\nB 42\nMenge: 5"
    )
    assert [part.quantity for part in found.lines] == [4, 2, 3, 5]
    assert (found.skipped, [part.reading.unknown for part in found.lines]) == ([], [()] * 4)


def workbook(headings, *rows):
    return write_workbook([OutputSheet("Parts", headings, list(rows))])


def test_a_workbook_is_read_by_its_headings():
    found = read_list(
        workbook(
            ["Pos.", "Mat.-Nr.", "Einbauort", "Kurztext", "Hersteller", "Menge", "ME"],
            [1, "000815", "Lüfter 1", "SPA 2000", "Acme", 4, "ST"],
            [2, "000816", "Band 2", "32 AT10", "", 7.5, "m"],
            [3, "000817", "Mühle", "3x SPB 2500", "Optibelt", 2, "Satz"],
            [4, "000818", "Mühle", "B 42", "", "einige", ""],
            [5, "000819", "Mühle", "Kugellager 6205", "", 2, "ST"],
        )
    )
    assert summary(found.lines) == [
        ("SPA", 4, "piece"), ("AT10", 7.5, "m"), ("SPB", 6, "piece"), ("B", None, "piece"),
    ]  # fmt: skip
    assert [part.customer_number for part in found.lines] == [
        "000815",
        "000816",
        "000817",
        "000818",
    ]
    assert [part.reading.marking.make for part in found.lines] == ["Acme", "", "", ""]
    assert [part.remark for part in found.lines[2:]] == [
        "Counted as 2 × 3.",
        "“einige” is no quantity.",
    ]
    [bearing] = found.skipped
    assert (bearing.designation, bearing.quantity, bearing.customer_number) == (
        "Kugellager 6205",
        2,
        "000819",
    )
    assert found.notes == ["Columns that were not read: Pos., Einbauort."]


def test_a_size_may_stand_in_several_columns_or_under_no_heading():
    [belt] = read_list(workbook(["Profil", "Länge Li", "Anzahl"], ["B", 1060, 3])).lines
    assert (belt.reading.marking.length_mm, belt.quantity) == (1100, 3)
    found = read_list(workbook(["SPZ 1000", "2"], ["SPA 2000", 3]))
    assert summary(found.lines) == [("SPZ", 2, "piece"), ("SPA", 3, "piece")]


def test_a_pasted_table_between_greeting_and_signature():
    found = read_list(
        "Hallo,\n\nMenge\tBezeichnung\tArt.-Nr.\n2\tSPZ 1000\t77\n\nund 3x B 42\nGruß"
    )
    assert summary(found.lines) == [("SPZ", 2, "piece"), ("B", 3, "piece")]
    assert (found.lines[0].customer_number, [part.text for part in found.skipped]) == (
        "77",
        ["Hallo,", "Gruß"],
    )


def test_other_goods_are_wanted_if_the_operator_has_them():
    Article.objects.create(designation="Spannschiene 200", article_number="900100")
    found = read_list("2x Spannschiene 200\n3 Stk 900100\n4x Kugellager 6205")
    assert [(part.designation, part.quantity) for part in found.lines] == [
        ("Spannschiene 200", 2),
        ("900100", 3),
    ]
    assert [(part.designation, part.quantity) for part in found.skipped] == [("Kugellager 6205", 4)]


def saved_mail(text, page=""):
    message = EmailMessage()
    message["From"], message["Subject"] = "Einkauf Süd <einkauf@example.com>", "Anfrage"
    message.set_content(text, charset="iso-8859-1", cte="quoted-printable")
    if page:
        message.add_alternative(page, subtype="html")
    return message


def test_a_saved_mail_with_its_sender_and_attachments():
    message = saved_mail("Grüß Gott,\n2 Stück SPZ 1000\n\n> 9x SPC 5000\n")
    sheet = workbook(["Bezeichnung", "Menge"], ["B 42", 5])
    message.add_attachment(sheet, "application", "octet-stream", filename="Bedarf.xlsx")
    message.add_attachment(b"%PDF-1.4", "application", "pdf", filename="Skizze.pdf")
    found = read_list(message.as_bytes())
    assert summary(found.lines) == [("SPZ", 2, "piece"), ("B", 5, "piece")]
    assert found.lines[1].place == "Bedarf.xlsx, row 2"
    assert [part.text for part in found.skipped] == ["Grüß Gott,", "> 9x SPC 5000"]
    assert (found.mail.sender_name, found.mail.sender_email) == (
        "Einkauf Süd",
        "einkauf@example.com",
    )
    assert [attachment.name for attachment in found.mail.attachments] == [
        "Bedarf.xlsx",
        "Skizze.pdf",
    ]
    assert found.notes == [
        "The attachment Skizze.pdf was not read. It is no spreadsheet and no text."
    ]


def test_a_mails_table_keeps_its_rows():
    cells = [["Menge", "Bezeichnung"], ["4", "SPB 2500"], ["2", "A 42"]]
    rows = "".join(
        "<tr>" + "".join(f"<td><p>{cell}</p></td>\n" for cell in row) + "</tr>" for row in cells
    )
    page = f"<head><style>p {{}}</style></head><body><p>Hallo</p><table>{rows}</table></body>"
    plain = "\n".join(["Hallo", *(cell for row in cells for cell in row)])
    assert summary(read_list(saved_mail(plain, page).as_bytes()).lines) == [
        ("SPB", 4, "piece"),
        ("A", 2, "piece"),
    ]


@pytest.mark.parametrize(
    ("source", "cause"),
    [(b"%PDF-1.4", "no CSV"), (b"PK\x03\x04broken", "damaged"), ("B 42\n" * 2001, "2000 rows")],
    ids=["pdf", "damaged", "long"],
)
def test_what_is_no_list_says_why(source, cause):
    with pytest.raises(SheetError, match=cause):
        read_list(source)


def test_a_damaged_mail_is_read_or_refused():
    whole, chance = saved_mail(LETTER, "<p>4x B 42</p>").as_bytes(), random.Random(16)
    read = 0
    for _ in range(25):
        at = chance.randrange(len(whole) // 3)
        damaged = (
            whole[:at]
            + chance.choice([b"\xff", b"=?x?", b'"', b"\0", b"<", b";"])
            + whole[at + 2 :]
        )
        try:
            found = read_list(damaged)
        except SheetError:
            continue
        read += bool(found.lines)
        assert repr(found).encode()
    assert read > 10


@pytest.mark.parametrize(("cell", "quantity"), [("1 200", 1200), ("４", 4), ("n/a", None)])
def test_a_quantity_cell_is_read_as_any_typed_number(cell, quantity):
    [line] = read_list(f"Bezeichnung;Menge\nSPB 2360;{cell}\n".encode()).lines
    assert (line.quantity, bool(line.remark)) == (quantity, quantity is None)


def test_an_endless_belt_is_not_wanted_by_the_metre():
    [line] = read_list(b"Bezeichnung;Menge;Einheit\nSPB 2360;20;m\n").lines
    assert line.quantity is None and "no number of pieces" in line.remark
