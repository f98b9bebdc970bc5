"""The XML parts of a zipped workbook, streamed: a long list would not fit into memory as a tree."""

import posixpath
import zipfile
from collections.abc import Iterator
from urllib.parse import unquote
from xml.etree.ElementTree import Element, XMLPullParser

from catalog.spreadsheets.contents import Progress

_CHUNK = 1 << 16


class Archive:
    """Part names are compared as spreadsheet programs do: in any case, and with either slash."""

    def __init__(self, zipped: zipfile.ZipFile, progress: Progress | None = None) -> None:
        self._zipped, self._progress = zipped, progress
        self._entries = {_plain(entry.filename): entry for entry in zipped.infolist()}
        self._done, self._total = 0, sum(entry.file_size for entry in zipped.infolist())

    def __contains__(self, path: str) -> bool:
        return _plain(path) in self._entries

    def elements(self, path: str) -> Iterator[Element]:
        """Each element of a part, as it ends."""
        parser: XMLPullParser[Element] = XMLPullParser()
        tail = b""
        with self._zipped.open(self._entries[_plain(path)]) as file:
            while chunk := file.read(_CHUNK):
                # Entities could expand without bound, and no spreadsheet declares any.
                if b"<!DOCTYPE" in (tail + chunk).replace(b"\0", b"") or self._done > self._total:
                    raise ValueError(path)
                parser.feed(chunk)
                for event in parser.read_events():
                    if isinstance(element := event[-1], Element):
                        yield element
                tail, self._done = chunk[-20:], self._done + len(chunk)
                if self._progress:
                    self._progress(min(self._done, self._total), self._total)
        parser.close()

    def tree(self, path: str) -> Element:
        *_inner, root = self.elements(path)
        return root


def _plain(path: str) -> str:
    return posixpath.normpath(unquote(path).replace("\\", "/")).lstrip("/").lower()
