"""A customer's files: limited while they arrive, known by their content, kept until sent."""

import hashlib
import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import timedelta
from typing import IO, Any

from django.core.files.storage import default_storage
from django.core.files.uploadedfile import UploadedFile
from django.core.files.uploadhandler import FileUploadHandler, SkipFile
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _
from PIL import Image

from drives.desk import texts
from drives.desk.models import Attachment, Event

MOST_FILES = 5
MOST_BYTES = 10 * 1024 * 1024
KEPT_FOR = timedelta(days=2)

# A file is named with the first suffix of its type, unless it has one of them.
SUFFIXES = {
    "application/pdf": (".pdf",),
    "image/png": (".png",),
    "image/jpeg": (".jpg", ".jpeg"),
    "image/gif": (".gif",),
    "image/webp": (".webp",),
    "image/tiff": (".tif", ".tiff"),
    "image/bmp": (".bmp",),
    "image/heic": (".heic", ".heif"),
    "image/vnd.dxf": (".dxf",),
    "model/step": (".step", ".stp"),
}
_STARTS = {
    "application/pdf": rb"\s*%PDF-\d",
    "image/heic": rb"(?s)....ftyp(heic|heix|mif1)",
    "image/vnd.dxf": rb"AutoCAD Binary DXF|\s*(999 *\r?\n[^\n]*\n *)*0 *\r?\n *SECTION\s",
    "model/step": rb"\s*ISO-10303-21\s*;",
}


def content_type_of(file: IO[bytes]) -> str | None:
    start = file.read(4096).removeprefix(b"\xef\xbb\xbf")
    for content_type, pattern in _STARTS.items():
        if re.match(pattern, start):
            return content_type
    file.seek(0)
    # Pillow raises errors of many kinds. It reads the structure here, not the pixels.
    with suppress(Exception):
        image = Image.open(file, formats=["PNG", "JPEG", "GIF", "WEBP", "TIFF", "BMP"])
        image.verify()
        return "image/jpeg" if image.format == "MPO" else Image.MIME[image.format or ""]
    return None


def _shown_name(name: str | None) -> str:
    return texts.one_line(name or "")[-100:]


class _Limits(FileUploadHandler):
    """Drops a file as soon as it is too large or one too many. The rest of the form is read."""

    def __init__(self) -> None:
        super().__init__()
        self.count = 0
        self.too_large: list[str] = []
        self.too_many: list[str] = []

    def new_file(self, *args: Any, **kwargs: Any) -> None:
        super().new_file(*args, **kwargs)
        self.count += 1

    def receive_data_chunk(self, raw_data: bytes, start: int) -> bytes:
        if self.count > MOST_FILES or start + len(raw_data) > MOST_BYTES:
            refused = self.too_many if self.count > MOST_FILES else self.too_large
            refused.append(_shown_name(self.file_name))
            self.count -= 1
            raise SkipFile
        return raw_data

    def file_complete(self, file_size: int) -> None:
        return None


class Uploads:
    """The files of one form: those just sent, and those kept from its last attempt.

    Create it before anything reads `request.POST`.
    """

    accept = ",".join(suffix for suffixes in SUFFIXES.values() for suffix in suffixes)
    most_files, most_bytes = MOST_FILES, MOST_BYTES

    def __init__(self, request: HttpRequest) -> None:
        limits = _Limits()
        request.upload_handlers = [limits, *request.upload_handlers]
        self.key = texts.form_key(request.POST.get("form_key"))
        self.errors: list[str] = []
        # In the store, and to be attached.
        self.files: list[Attachment] = []
        self._new: list[tuple[Attachment, UploadedFile]] = []
        self.oversized = bool(limits.too_large)

        kept = {one.sha256: one for one in Attachment.objects.filter(form_key=self.key)}
        for digest in dict.fromkeys(request.POST.getlist("keep")):
            if digest in kept:
                self.files.append(kept[digest])
            else:
                self.errors.append(_("A file was kept for too long. Please choose it again."))
        for name in limits.too_large:
            self.errors.append(_("“%(name)s” is larger than 10 MB.") % {"name": name})
        for upload in request.FILES.getlist("files"):
            self._examine(upload)
        for name in limits.too_many:
            self._one_too_many(name)

    def _one_too_many(self, name: str) -> None:
        self.errors.append(_("“%(name)s” is one too many: five files at most.") % {"name": name})

    def _examine(self, upload: UploadedFile) -> None:
        name = _shown_name(upload.name)
        if not (content_type := content_type_of(upload)):
            message = _("“%(name)s” is not a PDF, an image, a DXF or a STEP file.")
            self.errors.append(message % {"name": name})
            return
        digest = hashlib.sha256()
        for chunk in upload.chunks():
            digest.update(chunk)
        others = [*self.files, *(attachment for attachment, _upload in self._new)]
        if any(one.sha256 == digest.hexdigest() for one in others):
            return
        if len(others) >= MOST_FILES:
            self._one_too_many(name)
            return
        suffixes = SUFFIXES[content_type]
        attachment = Attachment(
            form_key=self.key,
            name=name if name.lower().endswith(suffixes) else name + suffixes[0],
            content_type=content_type,
            size=upload.size or 0,
            sha256=digest.hexdigest(),
        )
        self._new.append((attachment, upload))

    @property
    def unstored(self) -> list[str]:
        return [attachment.name for attachment, _upload in self._new]

    def store(self) -> None:
        """Write the new files. If that fails, `unstored` names those that are left."""
        while self._new:
            attachment, upload = self._new[0]
            attachment.file = default_storage.save(
                f"{folder(self.key)}/{attachment.sha256}", upload
            )
            self.files.append(attachment)
            del self._new[0]

    def keep(self) -> None:
        """For a form that is shown again: a browser does not send its files twice."""
        Attachment.objects.bulk_create(one for one in self.files if one.pk is None)

    def attach(self, event: Event) -> None:
        """In the transaction that holds the event's inquiry. What it has already is left out."""
        present = set(event.attachments.values_list("sha256", flat=True))
        names = ("form_key", "name", "content_type", "size", "sha256")
        Attachment.objects.bulk_create(
            Attachment(event=event, file=one.file.name, **{n: getattr(one, n) for n in names})
            for one in self.files
            if one.sha256 not in present
        )
        Attachment.objects.filter(pk__in=[one.pk for one in self.files], event=None).delete()

    def tidy(self) -> None:
        """After that transaction: a form that was sent twice has stored its files twice."""
        with suppress(OSError):
            delete_unused(self.key, [one.file.name or "" for one in self.files])


def folder(form_key: str) -> str:
    return f"attachments/{form_key}"


def delete_unused(form_key: str, names: Iterable[str]) -> None:
    used = Attachment.objects.filter(form_key=form_key).values_list("file", flat=True)
    for name in set(names) - set(used):
        default_storage.delete(name)


def forget_unsent() -> None:
    """Delete the files of forms that were never sent."""
    for one in Attachment.objects.filter(event=None, created_at__lt=timezone.now() - KEPT_FOR):
        one.delete()
        delete_unused(one.form_key, [one.file.name or ""])
