"""The steps of a position, and the state that follows from them."""

from collections.abc import Mapping, Sequence

from django.contrib.auth.models import User
from django.utils import timezone

from drives.desk.designing import duties, own_words
from drives.desk.inbox import inquiries
from drives.desk.inbox.inquiries import Outdated, name_of
from drives.desk.models import Design, Event, Inquiry, Position
from drives.service import links

State = Position.State


def add(inquiry: Inquiry, new: Sequence[Position], user: User, fingerprint: str) -> list[Position]:
    """Returns them, numbered; none if this form has been sent before. Raises `TooMany`."""
    with inquiries.locked(inquiry) as inquiry:
        if inquiries.earlier(fingerprint):
            return []
        if blank := _blank_position(inquiry):
            blank.delete()
        Position.append(inquiry, new)
        numbers = dict.fromkeys(str(one.number) for one in (new[0], new[-1]))
        inquiry.events.create(
            kind=Event.Kind.POSITIONS,
            author=name_of(user),
            subject="–".join(numbers),
            fingerprint=fingerprint,
        )
        settle(inquiry, user)
    return list(new)


def _blank_position(inquiry: Inquiry) -> Position | None:
    """The only position of an inquiry that came with nothing but words, and is untouched."""
    found = list(inquiry.positions.all()[:2])
    if len(found) != 1:
        return None
    [one] = found
    untouched = (
        one.is_drive and one.version == one.quantity == 1 and not (one.design_id or one.pick)
    )
    return one if untouched and not own_words.shared(one.request) else None


def correct(
    position: Position,
    user: User,
    version: int,
    values: Mapping[str, object],
    request: Mapping[str, object] | None = None,
) -> None:
    """`values` are its own fields. Raises `Outdated` unless `version` is the present one."""
    with inquiries.locked(position.inquiry) as inquiry:
        position = inquiry.positions.get(pk=position.pk)
        own = [(name, getattr(position, name), new) for name, new in values.items()]
        own = [(name, old, new) for name, old, new in own if old != new]
        duty = [] if request is None else _differences(position.request, request)
        if (own or duty) and version != position.version:
            raise Outdated
        renamed = position.designation != values.get("designation", position.designation)
        for name, _old, new in own:
            setattr(position, name, new)
        for name, _old, new in duty:
            position.request[name], position.corrected[name] = new, timezone.now().isoformat()
        position.request = {name: one for name, one in position.request.items() if one is not None}
        position.doubts = ""
        if own or duty:
            position.version += 1
            _record(position, user, own + duty)
        if not position.is_drive and position.state != State.DROPPED:
            # An engineer has looked at it, so its words stand.
            looked_at = renamed or position.state == State.OPEN
            position.state = State.READY if looked_at else position.state
        position.save()
        refresh(position)
        settle(inquiry, user)


def _differences(
    old: Mapping[str, object], new: Mapping[str, object]
) -> list[tuple[str, object, object]]:
    """A number that a form has only rounded is the same number."""

    def typed(value: object) -> object:
        return None if value is None else links.as_typed(value)

    pairs = ((name, old.get(name), new.get(name)) for name in {**old, **new})
    return [(name, before, after) for name, before, after in pairs if typed(before) != typed(after)]


def drop(position: Position, user: User, dropped: bool = True) -> None:
    """Or take it up again."""
    with inquiries.locked(position.inquiry) as inquiry:
        position = inquiry.positions.get(pk=position.pk)
        before = position.state
        if dropped == (before == State.DROPPED):
            return
        as_released = (position.released_part or {}).get("designation") == position.designation
        taken_up = State.RELEASED if as_released else State.READY
        position.state = State.DROPPED if dropped else taken_up
        position.save(update_fields=["state"])
        refresh(position)
        _record(position, user, [("state", before, position.state)])
        settle(inquiry, user)


def choose(design: Design, position: Position, user: User) -> None:
    """Make one of a position's designs the one that counts."""
    with inquiries.locked(position.inquiry) as inquiry:
        position = inquiry.positions.get(pk=position.pk)
        if position.design != design and position.designs.filter(pk=design.pk).exists():
            _record(position, user, [("design", str(position.design), str(design))])
            position.design = design
            refresh(position)
            settle(inquiry, user)


def split_off(design: Design, position: Position, user: User) -> None:
    """Make an alternative a position of its own. Raises `TooMany`."""
    with inquiries.locked(position.inquiry) as inquiry:
        position = inquiry.positions.get(pk=position.pk)
        if position.design == design or not position.designs.filter(pk=design.pk).exists():
            return
        new = Position(request=duties.duty_of(design.newest().request), design=design)
        Position.append(inquiry, [new])
        Design.objects.filter(pk=design.pk).update(position=new)
        refresh(new)
        inquiry.events.create(
            kind=Event.Kind.POSITIONS, author=name_of(user), subject=str(new.number)
        )
        settle(inquiry, user)


def _record(position: Position, user: User, changes: Sequence[tuple[str, object, object]]) -> None:
    position.inquiry.events.create(
        kind=Event.Kind.CORRECTED,
        author=name_of(user),
        subject=str(position.number),
        path=position.get_absolute_url(),
        changes=changes,
    )


def refresh(position: Position) -> None:
    """A drive's state follows from the newest version of its design."""
    if position.is_drive and position.state != State.DROPPED:
        revision = position.design.newest() if position.design else None
        if not revision or duties.missed(revision, position):
            position.state = State.OPEN
        elif revision.number:
            position.state = State.WITHDRAWN if revision.withdrawn_at else State.RELEASED
        else:
            position.state = State.READY if revision.answer["ok"] else State.OPEN
    position.save(update_fields=["state", "design"])


def only_drive(inquiry: Inquiry) -> Position | None:
    drives = list(
        inquiry.positions.filter(kind=Position.Kind.DRIVE).exclude(state=State.DROPPED)[:2]
    )
    return drives[0] if len(drives) == 1 else None


def all_released(inquiry: Inquiry) -> bool:
    states = set(inquiry.positions.values_list("state", flat=True))
    return states - {State.DROPPED} == {State.RELEASED}


def settle(inquiry: Inquiry, user: User) -> None:
    """After work on a locked inquiry's positions: it is answered when all are released."""
    status = Inquiry.Status
    if inquiry.status == status.CLOSED:
        return
    if inquiry.status == status.WAITING:
        inquiries.work_on(inquiry, user, status.WAITING)
    else:
        inquiries.work_on(
            inquiry, user, status.ANSWERED if all_released(inquiry) else status.IN_WORK
        )
