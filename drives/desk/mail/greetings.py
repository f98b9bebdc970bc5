"""Finds the greeting and the closing in what an engineer wrote, so that a mail has each once."""

import re
from typing import NamedTuple

_GREETING = re.compile(
    r"""(?:sehr\ geehrte\w*|(?:liebe|werte)[rs]?\ (?-i:[A-ZÄÖÜ])\w*
    |hallo|guten\ (?:tag|morgen|abend)|moin|servus
    |grüß\ gott|grüezi|dear|hello|hi|hey|good\ (?:morning|afternoon|evening|day))(?![\w-])""",
    re.IGNORECASE | re.VERBOSE,
)
_CLOSING = re.compile(
    r"""(?:(?:danke\ und\ |vielen\ dank\ und\ |thanks\ and\ )?
    (?:mit\ )?(?:(?:freundlich|best|herzlich|viel|lieb|schön)e[nmr]?\ )?gr(?:u|ü|ue)(?:ß|ss)(?:en?)?
    (?:\ (?:aus|nach)\ .+)?
    |mfg|vg|lg|(?:with\ )?(?:(?:kind|best|warm)(?:est)?\ )?regards|best\ wishes
    |(?:yours\ )?(?:sincerely|faithfully))(?:[.!]|,.{0,60})?""",
    re.IGNORECASE | re.VERBOSE,
)
# A closing is followed by a name and an address at most.
_MOST_LINES_OF_A_CLOSING = 8


class Letter(NamedTuple):
    """`closing` has the lines below it too, such as a name."""

    greeting: str
    body: str
    closing: str


def split(text: str) -> Letter:
    """Nothing is lost: greeting, body and closing together are the text."""
    lines, greeting, closing = text.strip().splitlines(), "", ""
    if lines and _GREETING.match(lines[0]):
        greeting = lines.pop(0).strip()
    for index in range(max(len(lines) - _MOST_LINES_OF_A_CLOSING, 0), len(lines)):
        if _CLOSING.fullmatch(lines[index].strip()):
            lines, closing = lines[:index], "\n".join(lines[index:]).strip()
            break
    return Letter(greeting, "\n".join(lines).strip(), closing)
