"""Tensioning on site. Always public: a released sheet's QR code leads a fitter here."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from drives.pages.forms import RequestForm
from drives.pages.live import respond
from drives.pages.tension import tensioning
from drives.service import links, snapshot


@require_safe
def tension(request: HttpRequest) -> HttpResponse:
    catalogue = snapshot.current()
    data = links.data_of(request.GET, tensioning.FIELDS)
    entries = tensioning.examined(data, catalogue)
    form = RequestForm(data, entries)
    context = {
        "form": form,
        "result": tensioning.settings(entries, catalogue),
        "slip": tensioning.slip(entries),
    }
    return respond(request, "tension", context, form.status)
