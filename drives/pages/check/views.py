"""An existing drive: its belt, its geometry, and with a load a live verdict."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from drives.pages.check import addresses
from drives.pages.check.measured import FIELDS, Measured, with_kept_pulleys
from drives.pages.check.replacement import Replacement
from drives.pages.check.verdict import Verdict
from drives.pages.forms import RequestForm
from drives.pages.live import respond
from drives.service import links, snapshot
from drives.site import searches
from drives.site.access import is_engineer, shows_results


@require_safe
@shows_results
def check(request: HttpRequest) -> HttpResponse:
    parameters, prices = request.GET, is_engineer(request)
    data = with_kept_pulleys(links.data_of(parameters, FIELDS))
    if measured_center := parameters.get("measured_center_mm"):
        data["center_mm"] = measured_center
    measured = Measured(data, snapshot.current(), parameters.get(addresses.READING, ""))
    form, reading = RequestForm(data, measured.entries), measured.reading
    context: dict[str, object] = {"form": form, "reading": reading}
    context["passed_on"] = [
        (name, value) for name in addresses.PASSED_ON for value in parameters.getlist(name) if value
    ]
    context["other_readings"] = [
        (one, addresses.check_with(parameters, {addresses.READING: addresses.key_of(one)}))
        for one in reading.alternatives
    ]
    if reading.marking and not reading.marking.rated:
        context["new_drive_url"] = addresses.new_drive(parameters)
    elif measured.requests:
        if searches.allowed(request):
            context["verdict"] = verdict = Verdict(measured, parameters, prices)
            context["speed"] = verdict.other_speed()
    elif (measured.marking or reading.marking) and not form.wrong:
        context["replacement"] = Replacement(measured, parameters, prices)
    return respond(request, "check", context, form.status)
