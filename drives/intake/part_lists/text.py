"""A list as it stands in a mail, between a greeting and a signature."""

import re
from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from catalog.markings.products import Known
from catalog.markings.text import value_of
from drives.intake.part_lists.contents import PartList
from drives.intake.part_lists.lines import AMOUNT, is_part, read_parts_in, wanted_part

# A longer line is a paragraph, which is read sentence by sentence.
_LONGEST_LINE = 120
_LONGEST_READ = 2000
_SENTENCE_END = re.compile(r"(?<=[a-zäöüß]{4}[.!?:])\s+|(?<=\d[.!?])\s+(?=[A-ZÄÖÜ][a-zäöü]{2})")


def read_text(lines: Sequence[str], catalogue: Known) -> PartList:
    lines = [line.strip() for line in lines if re.search(r"[^\W_]", line)]
    numbered = _numbered(lines)
    found, open_for_amount = PartList(), False
    if numbered:
        found.notes.append(
            _("The numbers at the start of the lines count up, so they are not read as quantities.")
        )
    for index, line in enumerate(lines):
        amount = AMOUNT.fullmatch(line)
        if amount and open_for_amount and not line.isdigit():
            # `Menge: 4` on the line below its part.
            above = found.lines.pop()
            number, in_metres = value_of(amount["amount"]), bool(amount["metres"])
            part = wanted_part(above.designation, catalogue, number, in_metres)
            text, customer_number = f"{above.text} {line}", above.customer_number
            found.lines.append(replace(part, text=text, customer_number=customer_number))
            open_for_amount = False
            continue
        for sentence in _SENTENCE_END.split(line) if len(line) > _LONGEST_LINE else [line]:
            for part in read_parts_in(sentence[:_LONGEST_READ], catalogue, index in numbered):
                (found.lines if is_part(part) else found.skipped).append(part)
                open_for_amount = is_part(part) and part.quantity is None
    return found


def _numbered(lines: Sequence[str]) -> set[int]:
    """The lines that start with 1, 2, 3 or 10, 20, 30. Two suffice if they give quantities too."""
    starts = (
        re.match(r"(\d{1,4})[\s;|]+(?![\s;|]|(?i:x|st\w*|pcs?|m)\b)(.*)", line) for line in lines
    )
    rows = {index: match for index, match in enumerate(starts) if match}
    run: list[int] = []
    step = 0
    for index, match in rows.items():
        step = step or (int(match[1]) if int(match[1]) in (1, 10) else 0)
        if step and int(match[1]) == step * (len(run) + 1):
            run.append(index)
    counted = r"(?i)\d ?(?:x |st(?:k|ück)?\b|pcs)|[\t;|] *\d{1,3}$|^\d{1,3}[\t;|]"
    with_quantities = all(re.search(counted, rows[index][2]) for index in run)
    return set(run) if len(run) >= (2 if with_quantities else 3) else set()
