"""The preliminary design sheet, parts list and CAD drawing of what a query describes."""

from collections.abc import Callable, Mapping
from functools import wraps

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from django.views.decorators.http import require_safe

from catalog.spreadsheets import XLSX_TYPE
from drives import service
from drives.intake import fields
from drives.intake.conversion_fields import REPLACEMENT
from drives.intake.layout_fields import LAYOUT
from drives.reports import parts_csv
from drives.reports.parts_xlsx import parts_xlsx
from drives.reports.sheet import Sheet
from drives.service import links
from drives.service.answers import Answer, Errors, errors_of, is_design
from drives.site import limits
from drives.site.access import View, is_engineer, shows_results


def attachment(content: bytes, content_type: str, filename: str) -> HttpResponse:
    disposition = content_disposition_header(True, filename) or ""
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})


def answer_in(request: HttpRequest, prices: bool) -> Answer | Errors:
    return service.check(links.request_in(request.GET), prices)


def refused(request: HttpRequest, errors: Mapping[str, list[str]]) -> HttpResponse:
    """Says what is wrong with the query, and leads to the page on which it can be put right."""
    labels = {name: field.full_label for name, field in (fields.ALL | LAYOUT | REPLACEMENT).items()}
    labels["pulleys"] = _("Pulleys")
    context = {
        "errors": [(labels.get(name, name), " ".join(own)) for name, own in errors.items()],
        "is_layout": "pulleys" in links.request_in(request.GET),
    }
    return render(request, "reports/design/invalid.html", context, status=422)


def download(view: Callable[[HttpRequest, Answer, str], HttpResponse]) -> View:
    """Gives the view the query's answer and a name for its file, or says what is wrong."""

    @require_safe
    @shows_results
    @wraps(view)
    def wrapper(request: HttpRequest) -> HttpResponseBase:
        answer = answer_in(request, is_engineer(request))
        if not is_design(answer):
            return refused(request, errors_of(answer))
        name = answer["designation"].replace("×", "x").replace("/", "-")
        if not answer["ok"]:
            name += " " + _("Does not pass")
        return view(request, answer, slugify(name))

    return wrapper


@download
def sheet(request: HttpRequest, answer: Answer, name: str) -> HttpResponse:
    if refusal := limits.refusal(request, "pdf"):
        return refusal
    return attachment(Sheet(answer).pdf(), "application/pdf", f"{name}.pdf")


@download
def short_sheet(request: HttpRequest, answer: Answer, name: str) -> HttpResponse:
    if refusal := limits.refusal(request, "pdf"):
        return refusal
    name += "-" + slugify(pgettext("ends a file's name", "short"))
    return attachment(Sheet(answer, short=True).pdf(), "application/pdf", f"{name}.pdf")


@download
def parts_list(request: HttpRequest, answer: Answer, name: str) -> HttpResponse:
    return attachment(parts_csv.parts_csv(answer), parts_csv.CONTENT_TYPE, f"{name}.csv")


@download
def parts_workbook(request: HttpRequest, answer: Answer, name: str) -> HttpResponse:
    return attachment(parts_xlsx(answer), XLSX_TYPE, f"{name}.xlsx")


@download
def cad_drawing(request: HttpRequest, answer: Answer, name: str) -> HttpResponse:
    # ezdxf takes longer to import than most answers take.
    from drives.reports import dxf

    return attachment(dxf.dxf(answer), dxf.CONTENT_TYPE, f"{name}.dxf")
