"""Tells what a list came as, and reads it."""

from contextlib import suppress
from dataclasses import replace

from django.db.models import Q
from django.utils.translation import gettext as _

from catalog import markings
from catalog.markings.products import Known
from catalog.models import Article, article_key
from catalog.spreadsheets import Limits, SheetError, files, read_workbook
from catalog.spreadsheets.text import decode
from drives.intake.part_lists import mail, tables
from drives.intake.part_lists.contents import Mail, PartList
from drives.intake.part_lists.text import read_text

LIMITS = Limits(max_rows=2000)
_MOST_ATTACHMENTS = 20
_LIST_ENDINGS = tuple(files.ENDINGS.split(","))


def read_list(source: str | bytes, limits: Limits = LIMITS) -> PartList:
    """Pasted text, or the content of a file. A SheetError says why the whole cannot be read."""
    limits.check_size(len(source))
    catalogue = markings.known()
    if isinstance(source, str):
        found = _read_text(
            source.encode("utf-8", "replace").decode().replace("\0", ""), catalogue, limits
        )
    elif mail.is_mail(source):
        found = _read_mail(mail.read_mail(source), catalogue, limits)
    else:
        found = _read_file(source, catalogue, limits)
    limits.check_rows(len(found.lines))
    found.notes = list(dict.fromkeys(found.notes))
    return _with_other_articles(found)


def _read_file(data: bytes, catalogue: Known, limits: Limits) -> PartList:
    if not files.is_workbook(data):
        with suppress(SheetError):
            return _read_text(decode(data), catalogue, limits)
        # It may be a web page with a table. If not, this says what is wrong with it.
        return tables.read_tables(tables.find_tables(data, limits), catalogue)
    with suppress(SheetError):
        return tables.read_tables(tables.find_tables(data, limits), catalogue)
    found = PartList(notes=[_("No headings were found, so each row is read as a line of text.")])
    for sheet in read_workbook(data, limits):
        found.extend(read_text([tables.joined(cells) for _row, cells in sheet.lines], catalogue))
    return found


def _read_text(text: str, catalogue: Known, limits: Limits) -> PartList:
    lines = [line for line in text.splitlines() if line.strip()]
    limits.check_rows(len(lines))
    with suppress(SheetError):
        table = tables.find_tables(text.encode(), limits)
        if any(sum(map(bool, block.section.texts)) > 1 for block in table.read):
            found = tables.read_tables(table, catalogue)
            if found.lines:
                return found
    return read_text(lines, catalogue)


def _read_mail(message: Mail, catalogue: Known, limits: Limits) -> PartList:
    """Quoted lines are an earlier mail's, and count only if the mail has no list of its own."""
    forms = [_read_text(text, catalogue, limits) for text in (message.tabular_text, message.text)]
    found = max(forms, key=lambda form: (len(form.lines), bool(form.skipped)))
    for attachment in message.attachments[:_MOST_ATTACHMENTS]:
        name = attachment.name
        try:
            if not name.lower().endswith(_LIST_ENDINGS):
                raise SheetError(_("It is no spreadsheet and no text."))
            attached = _read_file(attachment.data, catalogue, limits)
        except SheetError as error:
            note = _("The attachment %(name)s was not read. %(reason)s")
            found.notes.append(note % {"name": name, "reason": error})
            continue
        for parts in (attached.lines, attached.skipped):
            parts[:] = [replace(p, place=", ".join(filter(None, [name, p.place]))) for p in parts]
        attached.notes = [f"{name}: {note}" for note in attached.notes]
        found.extend(attached)
        limits.check_rows(len(found.lines) + len(found.skipped))
    if len(message.attachments) > _MOST_ATTACHMENTS:
        note = _("Only the first %(count)s attachments were read.")
        found.notes.append(note % {"count": _MOST_ATTACHMENTS})
    if own := [part for part in found.lines if not part.text.startswith(">")]:
        found.skipped += [part for part in found.lines if part.text.startswith(">")]
        found.lines = own
    if not found.lines:
        found.lines = read_text([message.subject], catalogue).lines
    found.mail = message
    return found


def _with_other_articles(found: PartList) -> PartList:
    """A line that is no belt is wanted too, if it names one of the operator's other goods."""
    sizeless = [part for part in found.skipped if not part.reading.marking]
    named = articles_named([part.designation for part in sizeless])
    taken = {id(part) for part, articles in zip(sizeless, named, strict=True) if articles}
    found.lines += [part for part in found.skipped if id(part) in taken]
    found.skipped = [part for part in found.skipped if id(part) not in taken]
    return found


def articles_named(texts: list[str], shortest_number: int = 5) -> list[list[Article]]:
    """For each text, the articles that have it as their designation or number, in one query.

    In running text, a short number is rather a date or a quantity.
    """
    keys = [article_key(text) for text in texts]
    numbers = {text for text in texts if shortest_number <= len(text) <= 60}
    numbers |= {number.upper() for number in numbers}
    articles = list(Article.objects.filter(Q(key__in=set(keys)) | Q(article_number__in=numbers)))
    by_key = {article.key: [article] for article in articles}
    by_number: dict[str, list[Article]] = {}
    for article in (article for article in articles if article.article_number in numbers):
        by_number.setdefault(article.article_number, []).append(article)
    return [
        by_key.get(key) or by_number.get(text) or by_number.get(text.upper(), [])
        for key, text in zip(keys, texts, strict=True)
    ]
