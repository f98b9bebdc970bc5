"""An existing drive, with a live verdict."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from drives import links, snapshot
from drives.existing.measured import FIELDS, Measured
from drives.existing.verdict import Verdict
from drives.forms import RequestForm
from drives.site.access import is_engineer, shows_results
from drives.views.live import respond


@require_safe
@shows_results
def check(request: HttpRequest) -> HttpResponse:
    data = links.data_of(request.GET, FIELDS)
    measured = Measured(data, snapshot.current())
    form = RequestForm(data, measured.entries)
    context: dict[str, Any] = {"form": form}
    if measured.requests:
        context["verdict"] = Verdict(measured, request.GET, is_engineer(request))
    return respond(request, "check", context, form.status)
