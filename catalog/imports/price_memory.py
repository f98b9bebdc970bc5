"""What a person decided about a price list's columns and rows, kept for the next list."""

import re
from collections.abc import Iterable, Mapping, Sequence
from hashlib import blake2b

from catalog.models import ColumnDecision, RowDecision
from catalog.spreadsheets.blocks import Block

# Next month's list has other dates in its headings.
_DATE = re.compile(r"\b\d{1,2}[./](?:\d{1,2}[./](?:20)?\d\d|20\d\d)\b|\b20\d\d-\d\d-\d\d\b")


def recall_columns(headings: Sequence[str]) -> dict[int, str]:
    stored = ColumnDecision.objects.filter(key=_key(headings)).first()
    return {int(index): choice for index, choice in stored.choices.items()} if stored else {}


def recall_rows() -> dict[str, str]:
    """By a row's key, its choice: one of `RowDecision.Choice`, or `part:DESIGNATION`."""
    rows = RowDecision.objects.values_list("key", "choice", "part")
    return {key: f"{choice}:{part}" if part else choice for key, choice, part in rows}


def remember(blocks: Iterable[Block], rows: Mapping[str, tuple[str, str]]) -> None:
    """`rows` has each decided row's text and choice, by its key."""
    for block in blocks:
        if block.chosen:
            headings = block.section.texts
            values = {"headings": "; ".join(filter(None, headings)), "choices": block.chosen}
            ColumnDecision.objects.update_or_create(key=_key(headings), defaults=values)
    for key, (text, decided) in rows.items():
        choice, _colon, part = decided.partition(":")
        decision = {"row": text[:230], "choice": choice, "part": part}
        RowDecision.objects.update_or_create(key=key, defaults=decision)


def _key(headings: Sequence[str]) -> str:
    text = "\n".join(_DATE.sub("#", heading.casefold()) for heading in headings)
    return blake2b(ascii(text).encode(), digest_size=20).hexdigest()
