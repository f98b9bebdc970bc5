"""The one box for a list of parts: pasted text, a spreadsheet, and at the desk a saved mail."""

from django.http import HttpRequest
from django.utils.translation import gettext as _

from catalog.spreadsheets import SheetError, files
from drives.desk.designing.part_table import PartTable
from drives.desk.documents.uploads import Uploads
from drives.desk.forms.fields import MOST_CHARACTERS
from drives.desk.models import Inquiry
from drives.desk.texts import one_line
from drives.intake import part_lists
from drives.intake.entries import printable
from drives.intake.part_lists import Mail


class PartBox:
    """What is read leaves the box. What cannot be read stays in it, with the reason."""

    def __init__(self, request: HttpRequest, at_the_desk: bool) -> None:
        self.text = request.POST.get("list", "").replace("\0", "").strip("\r\n ")
        self._file = request.FILES.get("list_file")
        self.at_the_desk = at_the_desk
        self.accept = files.ENDINGS + ",.eml" * at_the_desk
        self.errors: list[str] = []
        self.mail: Mail | None = None

    @property
    def filled(self) -> bool:
        return bool(self.text.strip() or self._file)

    def empty_into(self, table: PartTable, uploads: Uploads) -> None:
        """A file that is read stays with the inquiry, and so do a mail's attachments."""
        if self.text.strip():
            try:
                table.add_list(part_lists.read_list(self.text))
                self.text = ""
            except SheetError as error:
                self.errors.append(str(error))
        if self._file:
            name, content = one_line(self._file.name or ""), self._file.read()
            if self.read_file(name, content, table):
                self._keep(name, content, table, uploads)

    def read_file(self, name: str, content: bytes, table: PartTable) -> bool:
        try:
            if part_lists.is_mail(content) and not self.at_the_desk:
                raise SheetError(_("This is a saved mail. Paste its text instead."))
            found = part_lists.read_list(content)
            table.add_list(found)
        except SheetError as error:
            self.errors.append(f"{name}: {error}")
            return False
        self.mail = found.mail
        return True

    def _keep(self, name: str, content: bytes, table: PartTable, uploads: Uploads) -> None:
        kept = [(name, content)]
        if self.mail:
            kept = [(file.name, file.data) for file in self.mail.attachments]
            if len(self.mail.subject + self.mail.text) + 2 > MOST_CHARACTERS:
                kept.insert(0, (f"{name}.txt", self.mail.text.encode()))
        for file_name, data in kept:
            if problem := uploads.offer(file_name, data):
                table.notes.append(f"{problem} {_('It is not kept with the inquiry.')}")

    @property
    def from_mail(self) -> dict[str, str]:
        """Entries for a new inquiry's form."""
        if not (mail := self.mail):
            return {}
        text = printable(f"{mail.subject}\n\n{mail.text}".replace("\t", " ")).strip()
        return {
            "contact_name": one_line(mail.sender_name)[:100],
            "email": one_line(mail.sender_email),
            "description": text[:MOST_CHARACTERS],
            "source": Inquiry.Source.MAIL,
        }
