"""What a new inquiry asks for besides its data sheet: a picked drive, plain parts, a batch."""

from dataclasses import dataclass
from itertools import zip_longest

from django.http import QueryDict
from django.utils.translation import gettext as _

from catalog import markings, numbers, printing
from catalog.models import Article, article_key
from drives.desk.designing import drive_lists
from drives.desk.models import Position
from drives.desk.models.positions import MOST_POSITIONS, TooMany
from drives.desk.texts import one_line
from drives.engine.catalogue import Catalogue
from drives.engine.duty import Drive
from drives.engine.explain import parts
from drives.intake.entries import Entries
from drives.service import links

QUANTITY = numbers.PIECES.within(1, 100_000)
LONGEST_PART = 120
_PART_ROWS = 4
_LOADS = ("power_kw", "torque_nm", "driven_power_kw")


def read_quantity(text: str) -> int:
    """Nothing means one. Raises `ValueError` with its cause."""
    return int(numbers.read_number(line, QUANTITY).value) if (line := one_line(text)) else 1


def in_words(drive: Drive, catalogue: Catalogue) -> str:
    """A drive's belt and pulleys, in signs that need no translation."""
    profile = catalogue[drive.profile]
    belt = parts.belt_name(parts.belts(profile, drive.length_mm, drive.breadth))
    sizes = " / ".join(printing.plain(size) for size in (drive.driver_size, drive.driven_size))
    return f"{belt}, z = {sizes}" if profile.toothed else f"{belt}, Ø {sizes} mm"


def listed_article(text: str) -> Article | None:
    """The one article of the price list that has this designation or this number."""
    if article := Article.objects.filter(key=article_key(text)).first():
        return article
    numbered = list(Article.objects.filter(article_number__in={text, text.upper()} - {""})[:2])
    return numbered[0] if len(numbered) == 1 else None


def plain_part(text: str, quantity: int) -> Position:
    """Words that name no one article stay as typed, and open until an engineer has looked."""
    match = markings.find_part(text)
    named = match.part or listed_article(text)
    if match.part and match.quantity and match.quantity != quantity:
        # A count in the text stands in for a quantity that was left empty, and for no other.
        named, quantity = (match.part, match.quantity) if quantity == 1 else (None, quantity)
    designation = named.designation if named else text
    return Position(
        kind=Position.Kind.PART,
        designation=designation,
        written="" if article_key(designation) == article_key(text) else text,
        article_key=named.key if isinstance(named, Article) and named.separate else "",
        quantity=quantity,
        state=Position.State.READY if named else Position.State.OPEN,
    )


@dataclass
class PartRow:
    text: str = ""
    quantity: str = ""

    @property
    def error(self) -> str:
        if not self.text:
            return _("Name the part, or leave its quantity empty.") if self.quantity else ""
        if len(self.text) > LONGEST_PART:
            return _("At most %(count)s characters.") % {"count": LONGEST_PART}
        return _quantity_error(self.quantity)


def _quantity_error(text: str) -> str:
    try:
        read_quantity(text)
    except ValueError as error:
        return f"{_('Quantity')}: {error}"
    return ""


class Wishes:
    """From a link's query or from the posted form, which use the same names."""

    def __init__(self, parameters: QueryDict, entries: Entries, catalogue: Catalogue) -> None:
        self.entries = entries
        self.loaded = any(entries.made(name) and name not in entries.missing for name in _LOADS)
        self.pick = links.drive_of(parameters.get("pick", ""), catalogue)
        self.pick_key = links.key_of(self.pick) if self.pick else ""
        self.picked = in_words(self.pick, catalogue) if self.pick else ""
        self.quantity = one_line(parameters.get("drive_quantity", ""))
        self.quantity_error = _quantity_error(self.quantity)
        pairs = zip_longest(
            parameters.getlist("part"), parameters.getlist("quantity"), fillvalue=""
        )
        rows = (PartRow(one_line(text), one_line(quantity)) for text, quantity in pairs)
        self.parts = [row for row in rows if row.text or row.quantity]
        belt = one_line(parameters.get("belt", ""))
        if belt and not (self.parts or self.loaded):
            self.parts = [PartRow(belt, one_line(parameters.get("belt_count", "")))]
        self.batch_key = one_line(parameters.get("batch", ""))
        self.batch = drive_lists.of_batch(self.batch_key)

    @property
    def part_rows(self) -> list[PartRow]:
        """With room for more."""
        return [*self.parts, *(PartRow() for _row in range(max(1, _PART_ROWS - len(self.parts))))]

    @property
    def besides_a_drive(self) -> bool:
        return bool(self.parts or self.batch)

    @property
    def has_drive(self) -> bool:
        """Beside parts or a list, the data sheet is a position only if it says what is driven."""
        return not self.besides_a_drive or bool(self.pick) or self.loaded

    @property
    def errors(self) -> list[tuple[str, str, str]]:
        """Each with the id and the label of its field."""
        found = [("id_drive_quantity", _("Number of drives"), self.quantity_error)]
        found += [(f"id_part_{n}", _("Part"), row.error) for n, row in enumerate(self.parts, 1)]
        if self.batch_key and not self.batch:
            gone = _("The batch is no longer stored. Attach its file, and send the form again.")
            found.append(("id_files", _("List of drives"), gone))
        listed_drives = len(self.batch.positions) if self.batch else 0
        if self.has_drive + len(self.parts) + listed_drives > MOST_POSITIONS:
            found.append(("id_files", _("List of drives"), str(TooMany())))
        return [error for error in found if error[2]]

    @property
    def content(self) -> object:
        """For the form's fingerprint."""
        return [self.pick_key, self.quantity, self.parts, self.batch_key]

    def positions(self) -> list[Position]:
        values = self.entries.values
        drive = Position(
            name=one_line(values.get("project", "")),
            quantity=read_quantity(self.quantity),
            request=values,
            pick=self.pick_key,
        )
        return [
            *([drive] if self.has_drive else []),
            *(self.batch.positions if self.batch else []),
            *(plain_part(row.text, read_quantity(row.quantity)) for row in self.parts),
        ]
