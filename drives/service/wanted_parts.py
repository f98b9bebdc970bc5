"""A list of wanted parts with what the catalogue and the operator have, as JSON holds it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TypedDict, TypeGuard

from catalog.spreadsheets import SheetError
from drives.intake import part_lists
from drives.intake.part_lists import WantedPart
from drives.service.answers import Errors
from drives.service.identifying import Identified, identified, own_article


class WantedLine(Identified):
    """What `identify` says of a line, and how much of it is wanted."""

    text: str
    quantity: float | None
    # `piece` or `m`.
    unit: str
    customer_number: str | None
    # Its row in a spreadsheet, or its attachment.
    place: str | None
    # For a line with unknown words: what it is if they mean nothing. That is for a person to say.
    suggestion: Identified | None


class SavedMail(TypedDict):
    sender_name: str
    sender_email: str
    subject: str
    text: str
    attachments: list[str]


class WantedParts(TypedDict):
    lines: list[WantedLine]
    # Every other line that has text.
    skipped: list[str]
    # What was guessed and what was not read.
    notes: list[str]
    mail: SavedMail | None


def read_parts(source: str | bytes, prices: bool = False) -> WantedParts | Errors:
    """Reads a list of wanted parts: text as it stands in a mail, a saved mail or a spreadsheet."""
    try:
        found = part_lists.read_list(source)
    except SheetError as error:
        return {"errors": {"text" if isinstance(source, str) else "file": [str(error)]}}
    mail = found.mail
    return {
        "lines": answered(found.lines, prices),
        "skipped": [part.text for part in found.skipped],
        "notes": found.notes,
        "mail": None
        if mail is None
        else {
            "sender_name": mail.sender_name,
            "sender_email": mail.sender_email,
            "subject": mail.subject,
            "text": mail.text,
            "attachments": [attachment.name for attachment in mail.attachments],
        },
    }


def is_list(answer: Mapping[str, object]) -> TypeGuard[WantedParts]:
    return "skipped" in answer


def answered(wanted: Sequence[WantedPart], prices: bool = False) -> list[WantedLine]:
    """In the same few queries, however many there are.

    What is not understood as a size may still be the very designation or number of an article.
    """
    doubtful = [part for part in wanted if part.reading.unknown]
    readings = [part.reading for part in wanted]
    readings += [replace(part.reading, unknown=()) for part in doubtful]
    answers = identified(readings, prices, [_multiple(part) for part in (*wanted, *doubtful)])
    suggestions = iter(answers[len(wanted) :])
    named = part_lists.articles_named([part.designation for part in wanted])
    lines: list[WantedLine] = []
    for part, answer, articles in zip(wanted, answers, named, strict=False):
        if part.reading.unknown or not part.reading.marking:
            answer["articles"] = [own_article(article, prices) for article in articles]
        answer["message"] = f"{answer['message']} {part.remark}".strip()
        lines.append(
            {
                **answer,
                "text": part.text,
                "quantity": part.quantity,
                "unit": part.unit,
                "customer_number": part.customer_number or None,
                "place": part.place or None,
                "suggestion": next(suggestions) if part.reading.unknown else None,
            }
        )
    return lines


def _multiple(part: WantedPart) -> int:
    """A quantity in a column of its own multiplies the one in the designation."""
    marked = part.reading.marking.quantity if part.reading.marking else None
    return max(int((part.quantity or 1) / (marked or 1)), 1)
