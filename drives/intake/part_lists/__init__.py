"""Reads a list of wanted parts: pasted text, a saved mail or a spreadsheet."""

from drives.intake.part_lists.contents import Attachment, Mail, PartList, WantedPart
from drives.intake.part_lists.lines import read_line
from drives.intake.part_lists.reading import LIMITS, articles_named, read_list

__all__ = [
    "LIMITS",
    "Attachment",
    "Mail",
    "PartList",
    "WantedPart",
    "articles_named",
    "read_line",
    "read_list",
]
