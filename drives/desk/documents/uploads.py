"""A customer's files: limited while they arrive, known by their content, kept until sent."""

import hashlib
import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import timedelta
from typing import IO

from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile, UploadedFile
from django.core.files.uploadhandler import FileUploadHandler, SkipFile
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _
from PIL import Image

from catalog import spreadsheets as sheets
from drives.desk import texts
from drives.desk.models import Attachment, Event

MOST_FILES = 5
MOST_BYTES = 10 * 1024 * 1024
KEPT_FOR = timedelta(days=2)

# A file is named with the first suffix of its type, unless it has one of them.
LISTS = {
    sheets.XLSX_TYPE: (".xlsx", ".xlsm"),
    "application/vnd.ms-excel": (".xls",),
    "application/vnd.oasis.opendocument.spreadsheet": (".ods",),
    "text/csv": (".csv", ".tsv", ".txt"),
}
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
    **LISTS,
}
# What every browser can show.
SHOWN = ("application/pdf", "image/png", "image/jpeg", "image/gif", "image/webp", "image/bmp")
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
    file.seek(0)
    return sheets.content_type_of(file.read())


def _shown_name(name: str | None) -> str:
    return texts.one_line(name or "")[-100:]


class _Limits(FileUploadHandler):
    """Drops a file as soon as it is too large or one too many. The rest of the form is read."""

    def __init__(self) -> None:
        super().__init__()
        self.count = 0
        self.too_large: list[str] = []
        self.too_many: list[str] = []

    def receive_data_chunk(self, raw_data: bytes, start: int) -> bytes:
        self.count += start == 0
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
        self._replaced: list[str] = []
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
        content_type = content_type_of(upload)
        # Almost any text could be a table, so there the name has to agree.
        if content_type == "text/csv" and not name.lower().endswith(LISTS[content_type]):
            content_type = None
        if not content_type:
            message = _("“%(name)s” is not a PDF, an image, a DXF, a STEP file or a spreadsheet.")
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

    def add_list(self, name: str, content: bytes) -> None:
        """A list that the site already holds, as if it had been sent with this form."""
        content_type = sheets.content_type_of(content)
        if content_type == "text/csv" and not name.lower().endswith(LISTS[content_type]):
            name += ".csv"
        if content_type:
            self._examine(SimpleUploadedFile(name or "list", content))

    def offer(self, name: str, content: bytes) -> str:
        """A file that the form can do without. Says why it is not taken."""
        before = len(self.errors)
        self._examine(
            SimpleUploadedFile(re.sub(r"[\\/]", "-", name).strip(". ") or "file", content)
        )
        problem, self.errors = " ".join(self.errors[before:]), self.errors[:before]
        return problem

    def resume(self, key: str) -> None:
        """Go on with the files that were kept for an earlier showing of the form."""
        self.key, self.files = key, list(Attachment.objects.filter(form_key=key, event=None))

    @property
    def digests(self) -> list[str]:
        return sorted(one.sha256 for one in (*self.files, *(new for new, _upload in self._new)))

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
        """In the transaction that holds the event's inquiry.

        They take the place of the files that it has. A form without files takes none away: a
        browser may forget the chosen files on its way back.
        """
        if self.files:
            replaced = event.attachments.exclude(sha256__in=[one.sha256 for one in self.files])
            self._replaced += replaced.values_list("file", flat=True)
            replaced.delete()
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
            delete_unused(self.key, [*self._replaced, *(one.file.name or "" for one in self.files)])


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
