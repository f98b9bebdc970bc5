"""A position's working duty, and how a saved design stands to it."""

from collections.abc import Mapping
from datetime import datetime

from drives.desk.models import Position, Revision
from drives.intake import fields


def duty_of(request: Mapping[str, object]) -> dict[str, object]:
    """What a design was asked to do, without its belt and its pulleys."""
    return {name: one for name, one in request.items() if name in fields.DUTY | fields.WANTED}


def compared(kind: str) -> dict[str, fields.Field]:
    """The entries that a duty shares with the request of a drive or a layout."""
    return fields.DUTY | (fields.WANTED if kind == "drive" else {})


def missed(revision: Revision, position: Position | None) -> list[str]:
    """The entries that were corrected after a revision was saved, and that it has otherwise."""
    if not position:
        return []
    known = compared(revision.kind)
    return [
        name
        for name, when in position.corrected.items()
        if name in known
        and datetime.fromisoformat(when) > revision.saved_at
        and revision.request.get(name, known[name].default)
        != position.request.get(name, known[name].default)
    ]


def corrected_request(revision: Revision, position: Position | None) -> dict[str, object]:
    """The same drive, under the corrections that it has missed."""
    request = dict(revision.request)
    if position:
        request |= {name: position.request.get(name) for name in missed(revision, position)}
    return {name: value for name, value in request.items() if value is not None}
