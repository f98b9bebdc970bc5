"""What stands with a drive's verdict, and where its other findings go."""

from typing import NamedTuple

from drives.engine.answer import Severity
from drives.service.answers import Answer, Finding
from drives.wording import findings, labels

# Notes and assumptions, by their codes. These say that the rating is not the maker's own for this
# belt: page and sheet both give them beside the verdict.
_OF_THE_RATING = {"borrowed_rating", "neutral_rating", "edited_rating", "other_make"}
# With these, someone must still confirm or change something before the drive can be used.
_DECIDING = {
    *_OF_THE_RATING, "temperature", "environment", "motor_load", "overhang", "high_tension",
    "shocks", "slow_belt", "idler_factor_only",
}  # fmt: skip
# These belong in an order. A minimum quantity is on its part's line already.
_FOR_THE_ORDER = {"special_bore", "bore_unchecked", "balancing", "antistatic"}


class Remark(NamedTuple):
    code: str
    severity: Severity
    text: str
    # The help has a passage on each finding, and none on an assumption.
    has_help: bool = True


def deciding(answer: Answer) -> list[Remark]:
    """The errors, the warnings, and what else decides whether the drive can be used."""
    found = [
        Remark(finding["code"], finding["severity"], findings.message(finding))
        for finding in answer["findings"]
        if finding["severity"] != "note" or finding["code"] in _DECIDING
    ]
    assumed = [one["code"] for one in answer["assumptions"] if one["code"] in _DECIDING]
    return found + [Remark(code, "note", str(labels.ASSUMPTIONS[code]), False) for code in assumed]


def of_the_rating(answer: Answer) -> list[Remark]:
    return [remark for remark in deciding(answer) if remark.code in _OF_THE_RATING]


def listed_findings(answer: Answer) -> list[Finding]:
    """For the page: all but those that it gives beside the verdict."""
    return [finding for finding in answer["findings"] if finding["code"] not in _OF_THE_RATING]


def _notes(answer: Answer) -> list[Finding]:
    return [finding for finding in answer["findings"] if finding["severity"] == "note"]


def ordering_notes(answer: Answer) -> list[Finding]:
    return [note for note in _notes(answer) if note["code"] in _FOR_THE_ORDER]


def other_notes(answer: Answer) -> list[Finding]:
    """Those that the first page of a full sheet leaves out."""
    return [note for note in _notes(answer) if note["code"] not in _DECIDING | _FOR_THE_ORDER]
