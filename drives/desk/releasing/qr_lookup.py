"""Finds the withdrawn sheet, if any, whose QR code has opened a page."""

import hashlib
from urllib.parse import urlsplit

from django.http import QueryDict

from drives.desk.models import Revision
from drives.service import links

_FIGURES = ("profile", "belt_width_mm", "span_mm", "tension_n")


def _digest(query: QueryDict) -> str:
    """A German sheet writes its figures with commas."""
    figures = [query.get(name, "").replace(",", ".") for name in _FIGURES]
    return hashlib.sha256(" ".join(figures).encode(errors="replace")).hexdigest()


def code_of_figures(revision: Revision) -> str:
    """For a sheet of release 1.0, whose QR code holds only the figures for tensioning."""
    return _digest(QueryDict(urlsplit(links.tension_path(revision.answer)).query))


def withdrawn(query: QueryDict) -> tuple[Revision | None, bool]:
    """The revision, and whether it is surely the sheet in hand. Figures alone may be anyone's."""
    code = query.get("sheet", "")
    if not (code or query.get("tension_n")) or not code.isprintable():
        return None, False
    found = Revision.objects.filter(code=code or _digest(query), withdrawn_at__isnull=False)
    revision = found.select_related("design").defer("answer", "request").first()
    return revision, bool(code) and len(code) < len(_digest(query))
