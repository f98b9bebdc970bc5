"""Reads a list of wanted parts: pasted text, a saved mail or a spreadsheet."""

from drives.intake.part_lists.contents import Attachment, Mail, PartList, WantedPart
from drives.intake.part_lists.lines import read_line, without_quantity
from drives.intake.part_lists.mail import is_mail
from drives.intake.part_lists.reading import LIMITS, articles_named, read_list
from drives.intake.part_lists.tables import made_by

__all__ = [
    "LIMITS",
    "Attachment",
    "Mail",
    "PartList",
    "WantedPart",
    "articles_named",
    "is_mail",
    "made_by",
    "read_line",
    "read_list",
    "without_quantity",
]
