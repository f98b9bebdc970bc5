"""The parts list as a workbook, in which an article number such as `000815` or `12E3` is text."""

from django.utils.translation import gettext as _

from catalog.spreadsheets import OutputSheet, write_workbook
from drives.reports import parts_table
from drives.service.answers import Answer


def parts_xlsx(answer: Answer, project: str = "") -> bytes:
    """`project` names the customer or the machine."""
    return written(parts_table.of_answer(answer, project))


def written(table: parts_table.Table) -> bytes:
    cautions, (headings, *rows) = parts_table.cautions_and_rest(table)
    return write_workbook([OutputSheet(_("Parts list"), headings, rows, cautions)])
