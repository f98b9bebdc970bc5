"""An inquiry's history, in words."""

from collections.abc import Sequence
from typing import NamedTuple

from django.conf import settings
from django.db.models import QuerySet
from django.db.models.fields.json import KeyTextTransform
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalog.printing import MISSING, plain
from drives.desk.documents import data_sheet
from drives.desk.models import Event, Inquiry, Position
from drives.intake import fields


class Change(NamedTuple):
    label: str
    sent: str
    used: str


def light(events: QuerySet[Event]) -> list[Event]:
    """Newest first. Of a stored answer, which is large, only the `designation` is read."""
    found = events.select_related("revision__design").defer("revision__answer", "revision__request")
    found = found.annotate(designation=KeyTextTransform("designation", "revision__answer"))
    return list(found.prefetch_related("attachments").order_by("-pk"))


def entry(name: str, value: object) -> str:
    """An entry of a data sheet, with its unit."""
    if value is None or not (found := data_sheet.given({name: value})):
        return MISSING
    return f"{found[0].values[0]} {found[0].unit}".strip()


def changes(event: Event) -> list[Change]:
    return [change(name, old, new) for name, old, new in event.changes]


def change(name: str, old: object, new: object) -> Change:
    return Change(_label(name), _shown(name, old), _shown(name, new))


def _label(name: str) -> str:
    if name in fields.ALL:
        return fields.ALL[name].full_label
    own = {"files": _("Files"), "state": _("Status"), "design": _("Design")}
    own |= {"language": _("Language"), "article": capfirst(_("article"))}
    known = {one.name: one for model in (Inquiry, Position) for one in model._meta.concrete_fields}
    return own.get(name) or str(capfirst(known[name].verbose_name if name in known else name))


def _shown(name: str, value: object) -> str:
    if name in fields.ALL:
        return entry(name, value)
    choices: dict[str, Sequence[tuple[str, object]]] = {
        "state": Position.State.choices,
        "purpose": Inquiry.Purpose.choices,
        "drive": Inquiry.Drive.choices,
        "language": settings.LANGUAGES,
    }
    text = plain(value) if isinstance(value, float) else "" if value is None else str(value)
    return str(dict(choices.get(name, ())).get(text, text)) or MISSING
