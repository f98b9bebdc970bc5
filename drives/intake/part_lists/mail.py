"""A saved mail (.eml): its sender, its text and its attachments."""

import re
from email import message_from_bytes, policy
from email.errors import MessageError
from email.message import Message
from email.utils import parseaddr
from html.parser import HTMLParser

from django.utils.translation import gettext as _

from catalog.spreadsheets import SheetError
from drives.intake.part_lists.contents import Attachment, Mail

_HEADERS = re.compile(rb"(?:From .*\n)?(?:[!-9;-~]+:.*\n(?:[ \t].*\n)*)+\r?\n")
_BLOCKS = {"p", "div", "br", "li", "h1", "h2", "h3", "h4", "table", "blockquote", "pre"}
_UNSEEN = {"style", "script", "head", "title"}


def is_mail(data: bytes) -> bool:
    headers = _HEADERS.match(data[:200_000].removeprefix(b"\xef\xbb\xbf"))
    names = set(re.findall(rb"(?m)^([a-z-]+):", headers[0].lower())) if headers else set()
    return b"mime-version" in names or (b"from" in names and len(names) > 1)


def read_mail(data: bytes) -> Mail:
    """The text and the attachments of a mail that is forwarded in it count as its own."""
    try:
        message = message_from_bytes(data.removeprefix(b"\xef\xbb\xbf"), policy=policy.default)
        name, address = parseaddr(_header(message, "From"))
        plain: list[str] = []
        pages: list[str] = []
        attachments = []
        for part in (part for part in message.walk() if not part.is_multipart()):
            content = part.get_payload(decode=True)
            content, kind = content if isinstance(content, bytes) else b"", part.get_content_type()
            is_body = not part.get_filename() and part.get_content_disposition() != "attachment"
            if is_body and kind in ("text/plain", "text/html"):
                (plain if kind == "text/plain" else pages).append(_decoded(content, part))
            elif not (kind.startswith("image/") and part["Content-ID"]) and content:
                # A picture with an ID is part of the text, such as the logo of a signature.
                file_name = _mended(part.get_filename() or _("attachment"))
                attachments.append(Attachment(file_name, kind, content))
        subject = _header(message, "Subject")
    # The standard library's parser raises all of these on broken headers.
    except (MessageError, ValueError, IndexError, AttributeError, RecursionError) as error:
        raise SheetError(_("The mail cannot be read. Paste its text instead.")) from error
    page = "\n".join(map(_page_text, pages))
    tabular = page if plain and "\t" in page else ""
    text = "\n".join(plain).replace("\r\n", "\n").strip() or page
    return Mail(name, address, subject, text, tuple(attachments), tabular)


def _header(message: Message, name: str) -> str:
    return " ".join(_mended(str(message[name] or "")).split())


def _mended(text: str) -> str:
    """Without the bytes that were no text, which no database would store."""
    return text.encode("utf-8", "surrogateescape").decode("utf-8", "replace").replace("\0", "")


def _decoded(content: bytes, part: Message) -> str:
    for encoding in filter(None, [part.get_content_charset(), "utf-8"]):
        try:
            return content.decode(encoding).replace("\0", "")
        except (UnicodeError, LookupError):
            continue
    return content.decode("cp1252", "replace").replace("\0", "")


def _page_text(page: str) -> str:
    parser = _PageText()
    parser.feed(page)
    parser.close()
    lines = (
        "\t".join(" ".join(cell.split()) for cell in line.split("\t"))
        for line in "".join(parser.pieces).split("\n")
    )
    return "\n".join(line.rstrip("\t") for line in lines if line.strip())


class _PageText(HTMLParser):
    """A line for each paragraph and each row of a table, whose cells are parted by tabs."""

    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self._unseen = ""
        # Where the open cell began in `pieces`.
        self._cell: int | None = None

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _UNSEEN or tag == "body":
            self._unseen = "" if tag == "body" else self._unseen or tag
        elif tag in ("td", "th"):
            self._cell = len(self.pieces)
        elif tag == "tr" or tag in _BLOCKS:
            self.pieces.append("\n")

    def handle_endtag(self, tag: str) -> None:
        if tag == self._unseen:
            self._unseen = ""
        elif tag in ("td", "th") and self._cell is not None:
            # A cell of many lines is a page's layout, and keeps them.
            cell = "".join(self.pieces[self._cell :]).strip()
            lines = [line for line in cell.split("\n") if line.strip()]
            self.pieces[self._cell :] = [(" " if len(lines) < 3 else "\n").join(lines), "\t"]
            self._cell = None
        elif tag == "tr" or tag in _BLOCKS:
            self.pieces.append("\n")

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self.pieces.append(re.sub(r"\s+", " ", data))
