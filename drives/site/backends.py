"""Where files and, without a mail server, mails go."""

import os
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from django.conf import settings
from django.core.files import File
from django.core.files.storage import FileSystemStorage
from django.core.mail import EmailMessage
from django.core.mail.backends.base import BaseEmailBackend
from django.utils import timezone


class DurableStorage(FileSystemStorage):
    """A file is on the disk before the database is told of it."""

    def _save(self, name: str, content: File[bytes]) -> str:
        """A write that fails leaves no empty or half a file behind."""
        existed = self.exists(name)
        try:
            name = super()._save(name, content)  # type: ignore[misc]
            existed = False
            self._sync(name)
        except OSError:
            if not existed:
                with suppress(OSError):
                    self.delete(name)
            raise
        return name

    def _sync(self, name: str) -> None:
        for part in (name, *Path(name).parents):
            descriptor = os.open(self.path(str(part)), os.O_RDONLY)
            try:
                os.fsync(descriptor)
            finally:
                os.close(descriptor)


class MailFiles(BaseEmailBackend):
    """One `.eml` file for each mail, named by its time and its Message-ID."""

    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        folder = Path(settings.EMAIL_FILE_PATH)
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        for message in email_messages:
            mime = message.message()
            key = mime["Message-ID"].strip("<>").partition("@")[0]
            with tempfile.NamedTemporaryFile(dir=folder, prefix=f".{key}.") as draft:
                draft.write(mime.as_bytes())
                draft.flush()
                os.link(draft.name, folder / f"{timezone.localtime():%Y%m%d-%H%M%S}.{key}.eml")
        return len(email_messages)
