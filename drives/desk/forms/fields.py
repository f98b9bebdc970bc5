"""Fields for users' text."""

from typing import Any

from django import forms

from drives.desk.texts import one_line
from drives.intake.entries import printable

MOST_CHARACTERS = 5000


class OneLine(forms.CharField):
    def to_python(self, value: object) -> str:
        return one_line(super().to_python(value) or "")


class Text(forms.CharField):
    """A line break counts as one character, as it does in the browser."""

    def __init__(self, rows: int = 4, **options: Any) -> None:
        options |= {"max_length": MOST_CHARACTERS, "widget": forms.Textarea({"rows": rows})}
        super().__init__(**options)

    def to_python(self, value: object) -> str:
        return printable((super().to_python(value) or "").replace("\t", " ")).strip()
