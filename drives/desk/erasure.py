"""Erases what is known of a customer. Files go first, so that a failed run can be repeated."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from django.conf import settings
from django.core.files.storage import default_storage
from django.db import models, transaction
from django.db.models import Q
from django.dispatch import Signal
from django.utils import timezone

from drives.desk.designing import designs, own_words
from drives.desk.documents import uploads
from drives.desk.inbox import search
from drives.desk.models import Attachment, Design, Event, Inquiry, Position, Revision
from drives.desk.releasing import releases
from drives.site import addresses


class Erasable(NamedTuple):
    """Something that another app keeps of a customer."""

    label: str
    erase: Callable[[], None]


# Each finds what its app keeps under an address, a reference or a number.
FINDERS: list[Callable[[str], Iterable[Erasable]]] = []
# Sent with `inquiry`, in the transaction that erases it, while it is still whole.
erasing = Signal()

# The text and JSON fields that say nothing of a customer. All others are emptied.
IMPERSONAL = {
    Inquiry: {"reference", "status", "language", "source", "purpose", "drive", "picked", "topic"},
    Position: {"kind", "state", "pick", "corrected"},
}


def inquiries_of(who: str) -> list[Inquiry]:
    """By a reference, or by an address as it was sent or as it was corrected."""
    whole = Inquiry.objects.filter(erased_at=None).order_by("pk")
    if "@" not in who:
        return list(whole.filter(reference__iexact=who))
    wanted = addresses.canonical(who)
    keys = [
        pk
        for pk, *known in whole.values_list("pk", "email", "sent__email").iterator()
        if any(one and addresses.canonical(one) == wanted for one in known)
    ]
    return list(whole.filter(pk__in=keys))


def _empty(row: Inquiry | Position) -> None:
    """A request keeps its technical entries."""
    technical = own_words.shared(row.request)
    for field in row._meta.concrete_fields:
        holds_words = isinstance(field, models.CharField | models.TextField | models.JSONField)
        if holds_words and field.name not in IMPERSONAL[type(row)]:
            setattr(row, field.name, field.get_default())
    row.request = technical


def files_in(folder: str) -> list[str]:
    with suppress(FileNotFoundError):
        return [f"{folder}/{name}" for name in default_storage.listdir(folder)[1]]
    return []


def _copies(design: Design) -> list[Design]:
    """And the copies of those."""
    made = Event.objects.filter(kind=Event.Kind.COPIED, text__regex=rf"^{design}-[rv]\d+$")
    direct = list(Design.objects.filter(revisions__events__in=made))
    return [*direct, *(further for one in direct for further in _copies(one))]


def carried_over(design: Design) -> list[Revision]:
    """Other customers' revisions with this one's words, which a copy in release 1.0 took along."""
    words = _words_of(design)
    return [
        revision
        for copy in (_copies(design) if words else [])
        if not design.inquiry_id or copy.inquiry_id != design.inquiry_id
        for revision in copy.revisions.all()
        if _taken(revision, words)
    ]


def _words_of(design: Design) -> list[tuple[str, object]]:
    requests = design.revisions.values_list("request", flat=True)
    return [entry for request in requests for entry in own_words.own(request).items()]


def _taken(revision: Revision, words: list[tuple[str, object]]) -> set[str]:
    """Not what its own customer has said too."""
    position = revision.design.position
    theirs = position.request if position else {}
    return {name for name, text in words if revision.request.get(name) == text != theirs.get(name)}


def erase_design(design: Design) -> None:
    for name in files_in(designs.folder(design)):
        default_storage.delete(name)
    for revision in carried_over(design):
        taken = _taken(revision, _words_of(design))
        request = {name: one for name, one in revision.request.items() if name not in taken}
        answer = revision.answer | {"request": request}
        Revision.objects.filter(pk=revision.pk).update(
            request=request, answer=answer, format=Revision.FORMAT
        )
    design.delete()


@transaction.atomic
def erase_inquiry(inquiry: Inquiry) -> None:
    """What stays is a closed inquiry with its reference, its date and its technical entries."""
    inquiry = Inquiry.objects.select_for_update().get(pk=inquiry.pk)
    erasing.send(Inquiry, inquiry=inquiry)
    keys = set(Attachment.objects.filter(event__inquiry=inquiry).values_list("form_key", flat=True))
    Attachment.objects.filter(Q(event__inquiry=inquiry) | Q(event=None), form_key__in=keys).delete()
    for key in keys:
        uploads.delete_unused(key, files_in(uploads.folder(key)))
    for design in inquiry.designs.all():
        erase_design(design)
    for name in files_in(releases.folder(inquiry)):
        default_storage.delete(name)
    for path in Path(settings.EMAIL_FILE_PATH).glob(f"*.{inquiry.reference}.*"):
        path.unlink()
    inquiry.mails.all().delete()
    inquiry.events.all().delete()

    for position in inquiry.positions.all():
        _empty(position)
        position.save()
    _empty(inquiry)
    inquiry.status, inquiry.unread, inquiry.follow_up_on = Inquiry.Status.CLOSED, False, None
    inquiry.erased_at = inquiry.updated_at = timezone.now()
    inquiry.save()
    inquiry.events.create(kind=Event.Kind.ERASED)
    search.refresh(inquiry)
