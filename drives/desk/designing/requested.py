"""What a new inquiry asks for besides its data sheet: a picked drive, plain parts, a batch."""

from decimal import Decimal

from django.http import QueryDict
from django.utils.translation import gettext as _

from catalog import printing
from catalog.models import Article, article_key
from drives.desk.designing import drive_lists
from drives.desk.designing.part_table import PartRow, PartTable, read_quantity
from drives.desk.models import Inquiry, Position
from drives.desk.models.positions import MOST_POSITIONS, TooMany
from drives.desk.texts import one_line
from drives.engine.catalogue import Catalogue
from drives.engine.duty import Drive
from drives.engine.explain import parts
from drives.intake.entries import Entries
from drives.service import links
from drives.wording.traits import pulley_sizes

_LOADS = ("power_kw", "torque_nm", "driven_power_kw")


def in_words(drive: Drive, catalogue: Catalogue) -> str:
    """A drive's belt and pulleys, in signs that need no translation."""
    profile = catalogue[drive.profile]
    belt = parts.belt_name(parts.belts(profile, drive.length_mm, drive.breadth))
    return f"{belt}, {pulley_sizes(profile.traits, drive.driver_size, drive.driven_size)}"


def listed_article(text: str) -> Article | None:
    """The one article of the price list that has this designation or this number."""
    if article := Article.objects.filter(key=article_key(text)).first():
        return article
    numbered = list(Article.objects.filter(article_number__in={text, text.upper()} - {""})[:2])
    return numbered[0] if len(numbered) == 1 else None


def plain_part(text: str, quantity: int, metres: Decimal | None = None) -> Position:
    """Words that name no one article stay as typed, and open until an engineer has looked."""
    amount = f"{printing.typed(float(metres))} m" if metres else str(quantity) * (quantity != 1)
    [row] = PartTable([PartRow(text, amount)]).rows
    if row.error:
        return Position(kind=Position.Kind.PART, designation=text, quantity=quantity)
    return row.position()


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
        self._typed = any(map(entries.made, entries.values)) or bool(
            entries.errors.keys() - set(entries.missing)
        )
        self.loaded = any(entries.made(name) and name not in entries.missing for name in _LOADS)
        self.pick = links.drive_of(parameters.get("pick", ""), catalogue)
        self.pick_key = links.key_of(self.pick) if self.pick else ""
        self.picked = in_words(self.pick, catalogue) if self.pick else ""
        self.quantity = one_line(parameters.get("drive_quantity", ""))
        self.quantity_error = _quantity_error(self.quantity)
        self.table = PartTable.of(parameters)
        self.topic = parameters.get("topic", "")
        replaces = self.topic == Inquiry.Topic.REPLACE
        self.belt_count = one_line(parameters.get("belt_count", ""))
        belt = one_line(parameters.get("fitted_belt" if replaces else "belt", ""))
        make = one_line(parameters.get("fitted_make", ""))
        if replaces and belt and make.casefold() not in belt.casefold():
            belt = f"{make} {belt}"
        # The belt to replace is a part without a table, until there is one.
        alone = belt and not (self.table or self.loaded)
        self._belt = PartTable([PartRow(belt, self.belt_count)] if alone and replaces else [])
        if alone and not replaces:
            self.table.add(PartRow(belt, self.belt_count))
        self.batch_key = one_line(parameters.get("batch", ""))
        self.batch = drive_lists.of_batch(self.batch_key)
        if self.topic not in Inquiry.Topic.values:
            self.topic = self._topic_of_link(parameters)

    def _topic_of_link(self, parameters: QueryDict) -> str:
        """Empty if nothing came along, so that the form has to ask."""
        if parameters.get("belt"):
            return Inquiry.Topic.REPLACE
        if self.has_sheet:
            return Inquiry.Topic.DESIGN
        return Inquiry.Topic.LIST if self.table else ""

    @property
    def has_sheet(self) -> bool:
        """Whether the data sheet's part of the form holds anything."""
        return bool(self._typed or self.pick or self.batch_key or self.quantity)

    @property
    def parts(self) -> list[PartRow]:
        return self.table.wanted + self._belt.wanted

    @property
    def part_rows(self) -> list[PartRow]:
        return self.table.rows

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
        found += self.table.errors
        found += [("id_belt_count", _("Part"), row.error) for row in self._belt.rows]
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
        return [self.pick_key, self.quantity, self.table.content, self.belt_count, self.batch_key]

    def positions(self, reviewed: bool = False) -> list[Position]:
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
            *self.table.positions(reviewed),
            *self._belt.positions(),
        ]
