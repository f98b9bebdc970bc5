"""Under which key each row of a price list is stored: as a part, or as an article of its own."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from catalog.articles import Size, read_size
from catalog.imports.plans import OpenRow
from catalog.imports.price_parts import Finder, Found
from catalog.imports.price_rows import Figures
from catalog.models import RowDecision, article_key
from catalog.models.articles import separate_key
from catalog.spreadsheets import Row

Choice = RowDecision.Choice


@dataclass(slots=True)
class Filed:
    """A row, what it was taken for, and what it says."""

    row: Row
    found: Found
    figures: Figures
    # As a person chose it, or empty.
    decision: str = ""

    @property
    def own_key(self) -> str:
        """The same for this row in next month's list."""
        text = self.row.text
        return separate_key(text("designation"), self.found.make, text("article_number"))

    @property
    def separate(self) -> bool:
        return "#" in self.found.key

    @property
    def text(self) -> str:
        return " · ".join(
            filter(None, map(self.row.text, ("article_number", "designation", "make")))
        )


def make_of(row: Row) -> str:
    return row.text("make")[:60].strip("-–— ")


def decided(filed: Filed, finder: Finder) -> Found:
    """What the row is by a person's decision. A part that is gone undoes it."""
    choice, _colon, designation = filed.decision.partition(":")
    found = filed.found
    if choice == Choice.PART and (part := finder.catalogue.parts.get(article_key(designation))):
        candidates = found.candidates or (part.designation,)
        named = replace(found, key=part.key, designation=part.designation, candidates=candidates)
        return replace(named, is_part=True, by_number=False)
    if choice not in (Choice.SIZE, Choice.OWN):
        filed.decision = filed.decision if choice == Choice.SKIP else ""
        return found
    own = apart(filed, finder)
    return replace(own, size=(own.likely_size if choice == Choice.SIZE else None) or Size())


def apart(filed: Filed, finder: Finder, reason: str = "") -> Found:
    """The row as an article of its own, which prices no part."""
    found, name = filed.found, filed.row.text("designation")
    if found.is_part and not found.candidates:
        size = read_size(found.designation, finder.catalogue)
        found = replace(found, candidates=(found.designation,), size=size, likely_size=size)
    return replace(
        found,
        key=filed.own_key,
        designation=name,
        problem=reason or found.problem,
        reading="",
        is_part=False,
        by_number=False,
    )


def open_row(
    filed: Filed, place: Callable[[Row], str], stored: Mapping[str, object]
) -> OpenRow | None:
    """None where there is nothing to decide."""
    found = filed.found
    unsure_size = found.likely_size and found.likely_size != found.size
    if not (found.candidates or unsure_size or filed.decision):
        return None
    options = [
        (f"{Choice.PART}:{name}", _("prices %(part)s") % {"part": name})
        for name in found.candidates
    ]
    own = [Choice.SIZE, Choice.OWN] if found.likely_size else [Choice.OWN]
    options += [(choice.value, str(choice.label)) for choice in (*own, Choice.SKIP)]
    choice = Choice.SIZE.value if found.size and found.size.name else Choice.OWN.value
    if found.is_part:
        choice = f"{Choice.PART}:{found.designation}"
    choice = filed.decision or choice
    if choice not in dict(options) and found.is_part:
        options.insert(0, (choice, _("prices %(part)s") % {"part": found.designation}))
    settled = filed.decision or (found.key in stored and not found.by_number)
    doubtful = not settled and bool(unsure_size or not found.other_make)
    where = place(filed.row)
    return OpenRow(filed.own_key, where, filed.text, found.problem, choice, options, doubtful)
