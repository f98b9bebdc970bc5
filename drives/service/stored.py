"""Reads an answer that was stored in an earlier shape. What is stored is never rewritten."""

from collections.abc import Callable, Mapping
from typing import Any, cast

from drives.engine import kinds
from drives.service.answers import Answer

Stored = Mapping[str, Any]


def _with_traits_and_points(answer: Stored) -> Stored:
    return {**answer, "traits": kinds.traits_of(answer["family"]), "points": []}


# For each earlier format, the step to the next. A change of shape adds its step here.
_STEPS: dict[int, Callable[[Stored], Stored]] = {1: _with_traits_and_points}
FORMAT = max(_STEPS) + 1


class NewerFormat(ValueError):
    """A later release stored the answer."""


def read_answer(stored: Stored, format_number: int) -> Answer:
    """The answer in today's shape, with the figures and words that it was stored with."""
    if format_number > FORMAT:
        raise NewerFormat(
            f"This answer has format {format_number}, and this release reads up to {FORMAT}. "
            "Install the release that stored it."
        )
    for earlier in range(format_number, FORMAT):
        stored = _STEPS[earlier](stored)
    return cast(Answer, stored)
