"""The data sheet, with live results."""

from django.http import HttpRequest, HttpResponse
from django.utils.cache import patch_vary_headers
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from django_stubs_ext import StrOrPromise

from catalog.printing import plain
from drives.engine.catalogue import Catalogue
from drives.intake import fields, validation
from drives.intake.entries import Entries
from drives.pages.data_sheet.examples import EXAMPLES
from drives.pages.data_sheet.results import Results
from drives.pages.data_sheet.selection import Selection
from drives.pages.forms import RequestForm
from drives.pages.live import respond
from drives.service import links, snapshot
from drives.site import searches
from drives.site.access import is_engineer, may_see_results

# live.js sends this header while the working and the list are out of view. They cost half of a
# keystroke's answer, so they are then left out, and fetched when they are scrolled to.
FOLDED = "X-Folded"


@require_safe
def data_sheet(request: HttpRequest) -> HttpResponse:
    catalogue = snapshot.current()
    data = links.data_of(request.GET, fields.DESIGN)
    entries = validation.design_entries(data, catalogue)
    form = RequestForm(data, entries)
    form.hints |= _shaft_hint(entries, catalogue)
    context: dict[str, object] = {"form": form, "examples": _examples}
    context["selection"] = Selection.read(request.GET, catalogue)
    context["may_see_results"] = may_see_results(request)
    if context["may_see_results"] and not entries.errors and searches.allowed(request):
        wanted = validation.design_request(entries)
        folded = FOLDED in request.headers
        context["results"] = Results(catalogue, wanted, request.GET, is_engineer(request), folded)
    response = respond(request, "data_sheet", context, form.status)
    patch_vary_headers(response, [FOLDED])
    return response


def _shaft_hint(entries: Entries, catalogue: Catalogue) -> dict[str, str]:
    """The usual motor's shaft, as soon as the driver is known."""
    values = entries.values
    known = "driver_rpm" in values and {"power_kw", "torque_nm"} & values.keys()
    motor = catalogue.motor_for(validation.duty_of(values)) if known else None
    if not motor or "driver_shaft_mm" in values:
        return {}
    words = {"frame": motor.frame, "shaft": plain(motor.shaft_mm)}
    return {"driver_shaft_mm": _("Usual on IEC frame %(frame)s: %(shaft)s mm.") % words}


def _examples() -> list[tuple[StrOrPromise, str]]:
    """A handbook's example goes when its belt is no longer on offer."""
    catalogue = snapshot.current()
    return [
        (
            example.name,
            links.query({**example.request, "pick": example.pick or None}, language=None),
        )
        for example in EXAMPLES
        if not example.pick
        or ((drive := links.drive_of(example.pick, catalogue)) and catalogue[drive.profile].offered)
    ]
