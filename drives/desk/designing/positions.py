"""The steps of a position, and the state that follows from them."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from django.contrib.auth.models import User
from django.dispatch import Signal
from django.utils import timezone

from catalog.models import Article
from drives.desk.designing import duties, own_words, soundness
from drives.desk.inbox import inquiries
from drives.desk.inbox.inquiries import Outdated, name_of
from drives.desk.models import Design, Event, Inquiry, Position, Revision
from drives.service import links

State = Position.State
# Sent with the locked `inquiry` after each step that may have changed its positions.
changed = Signal()
# Sent with `inquiry` and `user`. Its receiver drafts the offer, and answers with a page's path.
offer_wanted = Signal()
# An entry's name, with its value before and after.
_Change = tuple[str, object, object]
# What was read from a plain part's words. It goes with its designation.
READ = {"written": "", "article_key": "", "in_place_of": "", "reviewed": False}


class Clash(Outdated):
    """A colleague has corrected an entry, and this correction would make it a third thing."""

    def __init__(self, contested: list[str], untouched: list[str]) -> None:
        # The colleague's entries that this correction changes too, and those that it does not.
        self.contested, self.untouched = contested, untouched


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
    """`values` are its own fields. What a colleague has corrected since `version` stays.

    Raises `Clash` if both have changed the same entry.
    """
    with inquiries.locked(position.inquiry) as inquiry:
        position = inquiry.positions.get(pk=position.pk)
        own = [(name, getattr(position, name), new) for name, new in values.items()]
        own = [(name, old, new) for name, old, new in own if old != new and name not in READ]
        duty = [] if request is None else _differences(position.request, request)
        untouched = _left_as_shown(position, version, own + duty)
        own, duty = ([one for one in some if one[0] not in untouched] for some in (own, duty))
        renamed = any(name == "designation" for name, _old, _new in own)
        for name, _old, new in own:
            setattr(position, name, new)
        for name, _old, new in duty:
            position.request[name], position.corrected[name] = new, timezone.now().isoformat()
        position.request = {name: one for name, one in position.request.items() if one is not None}
        position.doubts = ""
        if not renamed and values.get("article_key", position.article_key) != position.article_key:
            # Two makes may have one designation.
            keys = position.article_key, str(values["article_key"])
            before, after = (_article_name(key, position) for key in keys)
            own.append(("article", before, after))
        if own or duty:
            position.version += 1
            _record(position, user, own + duty)
        if not position.is_drive and position.state != State.DROPPED:
            # An engineer has looked at it, so its words stand.
            position.state = _state_of_part(position)
        if renamed or (values.keys() & READ.keys() and "designation" not in untouched):
            for name, empty in READ.items():
                setattr(position, name, values.get(name, empty))
        position.save()
        refresh(position)
        settle(inquiry, user)


def _article_name(key: str, position: Position) -> str:
    article = Article.objects.filter(key=key).first() or Article()
    return " ".join(filter(None, [article.make, position.designation, article.article_number]))


def _left_as_shown(position: Position, version: int, changes: list[_Change]) -> list[str]:
    """The entries that differ only because a colleague has corrected them since `version`."""
    shown: dict[str, object] = {}
    if since := max(position.version - version, 0):
        steps = position.inquiry.events.filter(kind=Event.Kind.CORRECTED, subject=position.number)
        recorded = steps.order_by("-pk").values_list("changes", flat=True)
        corrections = [step for step in recorded if step[0][0] not in ("state", "design")]
        shown = {name: old for step in corrections[:since] for name, old, _new in step}
    theirs = {name: _same(shown[name], new) for name, _old, new in changes if name in shown}
    untouched = [name for name, same in theirs.items() if same]
    if contested := [name for name, same in theirs.items() if not same]:
        raise Clash(contested, untouched)
    return untouched


def _same(first: object, second: object) -> bool:
    """A number that a form has only rounded is the same number."""
    if first is None or second is None:
        return first is second
    return links.as_typed(_storable(first)) == links.as_typed(_storable(second))


def _differences(old: Mapping[str, object], new: Mapping[str, object]) -> list[_Change]:
    pairs = ((name, old.get(name), new.get(name)) for name in {**old, **new})
    return [(name, before, after) for name, before, after in pairs if not _same(before, after)]


def drop(position: Position, user: User, dropped: bool = True) -> None:
    """Or take it up again."""
    with inquiries.locked(position.inquiry) as inquiry:
        position = inquiry.positions.get(pk=position.pk)
        before = position.state
        if dropped == (before == State.DROPPED):
            return
        position.state = State.DROPPED if dropped else _state_of_part(position)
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
        changes=[[_storable(value) for value in change] for change in changes],
    )


def _storable(value: object) -> object:
    return float(value) if isinstance(value, Decimal) else value


def refresh(position: Position) -> None:
    """A drive's state follows from the newest version of its design."""
    if position.is_drive and position.state != State.DROPPED:
        design = position.design
        position.state = _state_of_drive(position, design.newest()) if design else State.OPEN
    position.save(update_fields=["state", "design"])


def _state_of_drive(position: Position, revision: Revision) -> str:
    fault = soundness.fault(position, revision)
    if duties.missed(revision, position) or (fault and not fault.release):
        return State.OPEN
    if fault and not soundness.may_release_anew(revision, fault):
        return State.WITHDRAWN
    return State.RELEASED if revision.number else State.READY


def _state_of_part(position: Position) -> str:
    if position.designation == position.withdrawn_part != "":
        return State.WITHDRAWN
    as_released = (position.released_part or {}).get("designation") == position.designation
    return State.RELEASED if as_released else State.READY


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
    changed.send(Position, inquiry=inquiry)
    status = Inquiry.Status
    if inquiry.status == status.CLOSED:
        return
    if inquiry.status == status.WAITING:
        inquiries.work_on(inquiry, user, status.WAITING)
    else:
        inquiries.work_on(
            inquiry, user, status.ANSWERED if all_released(inquiry) else status.IN_WORK
        )
