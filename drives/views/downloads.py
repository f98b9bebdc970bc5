"""The preliminary design sheet and the parts list of the drive that a query describes."""

from collections.abc import Callable
from functools import wraps

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_safe

from drives import fields, links, service
from drives.answers import Answer
from drives.reports import parts_csv
from drives.reports.sheet import Sheet
from drives.site import limits
from drives.site.access import View, is_engineer, shows_results


def attachment(content: bytes, content_type: str, filename: str) -> HttpResponse:
    disposition = content_disposition_header(True, filename) or ""
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})


def answer_in(request: HttpRequest, prices: bool) -> Answer:
    return service.check_drive(links.data_of(request.GET, fields.CHECK), prices)


def download(view: Callable[[HttpRequest, Answer, str], HttpResponse]) -> View:
    """Gives the view the query's answer and a name for its file, or says what is wrong."""

    @require_safe
    @shows_results
    @wraps(view)
    def wrapper(request: HttpRequest) -> HttpResponseBase:
        answer = answer_in(request, is_engineer(request))
        if "errors" in answer:
            errors = [
                (fields.ALL[name].full_label if name in fields.ALL else name, " ".join(messages))
                for name, messages in answer["errors"].items()
            ]
            return render(request, "design/invalid.html", {"errors": errors}, status=422)
        return view(
            request, answer, slugify(answer["designation"].replace("×", "x").replace("/", "-"))
        )

    return wrapper


@download
def sheet(request: HttpRequest, answer: Answer, name: str) -> HttpResponse:
    if refusal := limits.refusal(request, "pdf"):
        return refusal
    return attachment(Sheet(answer).pdf(), "application/pdf", f"{name}.pdf")


@download
def parts_list(request: HttpRequest, answer: Answer, name: str) -> HttpResponse:
    return attachment(parts_csv.parts_csv(answer), parts_csv.CONTENT_TYPE, f"{name}.csv")
