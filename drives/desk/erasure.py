"""Erases what is known of a customer. Files go first, so that a failed run can be repeated."""

from contextlib import suppress
from pathlib import Path

from django.conf import settings
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from drives.desk import designs, uploads
from drives.desk.models import Attachment, Design, Event, Inquiry
from drives.desk.models.inquiries import new_token


def _files_in(folder: str) -> list[str]:
    with suppress(FileNotFoundError):
        return [f"{folder}/{name}" for name in default_storage.listdir(folder)[1]]
    return []


def erase_design(design: Design) -> None:
    for name in _files_in(designs.folder(design)):
        default_storage.delete(name)
    design.delete()


@transaction.atomic
def erase_inquiry(inquiry: Inquiry) -> None:
    """What stays is a closed inquiry with its reference, its date and its technical entries."""
    inquiry = Inquiry.objects.select_for_update().get(pk=inquiry.pk)
    keys = set(Attachment.objects.filter(event__inquiry=inquiry).values_list("form_key", flat=True))
    Attachment.objects.filter(Q(event__inquiry=inquiry) | Q(event=None), form_key__in=keys).delete()
    for key in keys:
        uploads.delete_unused(key, _files_in(uploads.folder(key)))
    for design in inquiry.designs.all():
        erase_design(design)
    for path in Path(settings.EMAIL_FILE_PATH).glob(f"*.{inquiry.reference}.*"):
        path.unlink()
    inquiry.mails.all().delete()
    inquiry.events.all().delete()

    for name in (*Inquiry.CONTACT, "fitted_belt", "fitted_make", "description"):
        setattr(inquiry, name, "")
    for name in (*designs.CUSTOMERS_WORDS, "exposure_details"):
        inquiry.request.pop(name, None)
    inquiry.status, inquiry.token = Inquiry.Status.CLOSED, new_token()
    inquiry.erased_at = timezone.now()
    inquiry.save()
    inquiry.events.create(kind=Event.Kind.ERASED)
