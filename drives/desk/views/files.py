"""Downloads for the customer and the desk alike. The caller has checked access."""

import logging

from django.db.models.fields.files import FieldFile
from django.http import FileResponse, Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _

from catalog.spreadsheets import XLSX_TYPE
from drives.desk.documents import data_sheet
from drives.desk.models import Attachment, Inquiry, Revision
from drives.desk.releasing import parts
from drives.pages.downloads import attachment as download
from drives.reports import parts_csv, parts_table, parts_xlsx
from drives.reports.sheet import Sheet
from drives.site import limits

logger = logging.getLogger(__name__)
_TABLES = {
    "csv": (parts_csv.written, parts_csv.CONTENT_TYPE),
    "xlsx": (parts_xlsx.written, XLSX_TYPE),
}


def stored(request: HttpRequest, file: FieldFile, content_type: str, name: str) -> HttpResponseBase:
    try:
        opened = file.storage.open(file.name or "")
    except OSError as error:
        logger.error("A stored file cannot be read: %s", type(error).__name__)
        context = {
            "title": _("The file cannot be read at the moment"),
            "advice": _("Please try again later."),
        }
        return render(request, "site/problem.html", context, status=503)
    return FileResponse(opened, as_attachment=True, filename=name, content_type=content_type)


def attachment(request: HttpRequest, inquiry: Inquiry, pk: int) -> HttpResponseBase:
    found = get_object_or_404(Attachment, event__inquiry=inquiry, pk=pk)
    return stored(request, found.file, found.content_type, found.name)


def data_sheet_pdf(request: HttpRequest, inquiry: Inquiry | None) -> HttpResponseBase:
    if refusal := limits.refusal(request, "pdf"):
        return refusal
    return download(data_sheet.pdf(inquiry), "application/pdf", data_sheet.file_name(inquiry))


def parts_list(inquiry: Inquiry, lines: list[parts.SummedPart], suffix: str) -> HttpResponseBase:
    if not lines or suffix not in _TABLES:
        raise Http404
    write, content_type = _TABLES[suffix]
    content = write(parts.table(lines, inquiry))
    return download(content, content_type, parts.file_name(inquiry, suffix))


def of_revision(request: HttpRequest, revision: Revision, suffix: str) -> HttpResponseBase:
    """A released sheet comes from the store. All else is made from the stored answer."""
    name, inquiry = f"{revision}.{suffix}", revision.design.inquiry
    answer = revision.released_answer if revision.number else revision.answer
    customer = inquiry.customer_name if inquiry else ""
    if suffix == "pdf" and revision.number:
        return stored(request, revision.pdf, "application/pdf", name)
    if suffix == "pdf":
        refusal = limits.refusal(request, "pdf")
        return refusal or download(Sheet(answer, customer=customer).pdf(), "application/pdf", name)
    if suffix in _TABLES:
        write, content_type = _TABLES[suffix]
        return download(write(parts_table.of_answer(answer, customer)), content_type, name)
    if suffix == "dxf":
        # ezdxf is slow to import.
        from drives.reports import dxf

        return download(dxf.dxf(answer), dxf.CONTENT_TYPE, name)
    raise Http404
