"""The layout editor, and the way to it from a two-pulley drive."""

from collections.abc import Mapping

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from catalog import numbers
from drives import service
from drives.intake import fields, layout_query
from drives.intake.entries import Entries
from drives.intake.layout import LayoutEntries
from drives.intake.layout_fields import FEWEST_PULLEYS, MOST_PULLEYS
from drives.pages.downloads import refused
from drives.pages.layout import editing, examples, proposals
from drives.pages.live import respond
from drives.reports import layout_drawing as drawing
from drives.reports import layout_tables as tables
from drives.service import links, snapshot
from drives.service.answers import Answer, errors_of, is_design
from drives.site import searches
from drives.site.access import is_engineer, shows_results

FIXED_CENTER = {"fixed_center_mm": fields.Field(_("Centre distance"), numbers.CENTER)}


def _path(request: HttpRequest, layout: Mapping[str, object]) -> str:
    values = editing.filled(layout) | links.carried(request.GET)
    return f"/layout/?{links.query(values, language=None)}"


@require_safe
@shows_results
def layout(request: HttpRequest) -> HttpResponse:
    catalogue = snapshot.current()
    data = links.layout_in(request.GET)
    offered = examples.on_offer(catalogue)
    if data == {"pulleys": []} and offered:
        data = links.layout_in(links.parameters(offered[0][1]))
    pulleys = layout_query.pulleys_of(data)
    data["pulleys"] = pulleys + [{"role": role} for role in ("driver", "driven")][len(pulleys) :]
    if (action := request.GET.get("edit")) and not request.headers.get("HX-Request"):
        data, number = editing.edited(data, action, catalogue)
        return HttpResponseRedirect(f"{_path(request, data)}#id_p{number}_role")

    entries = LayoutEntries(editing.without_other_breadth(data, catalogue), catalogue)
    form = editing.LayoutForm(data, entries, catalogue)
    context: dict[str, object] = {
        "form": form,
        "examples": [(name, _path(request, example)) for name, example in offered],
        "may_add": form.count < MOST_PULLEYS,
        "may_remove": form.count > FEWEST_PULLEYS,
    }
    if not entries.errors and searches.allowed(request):
        answer = service.layout_answer(catalogue, entries.request(), is_engineer(request))
        context |= {"design": answer, "editor": drawing.editor(answer)}
        context["belts"] = _belts(request, answer)
    elif sketch := editing.sketch(data, catalogue):
        context["editor"] = drawing.editor(sketch, loads=False)
    return respond(request, "layout", context, form.status)


def _belts(request: HttpRequest, answer: Answer) -> Mapping[str, object]:
    """The table of the nearest belts, in which each that can be had leads to the layout with it."""
    table = tables.belts(answer)
    for row in table["rows"]:
        if row["item"]["reachable"] is not False:
            with_belt = proposals.with_belt(answer["request"], row["item"], answer["movable"])
            row["url"] = _path(request, with_belt)
    return table


@require_safe
@shows_results
def from_drive(request: HttpRequest) -> HttpResponse:
    if not searches.allowed(request):
        return render(request, "429.html", {"wait": searches.of(request).wait})
    drive = service.check_drive(links.data_of(request.GET, fields.CHECK))
    center = Entries(links.data_of(request.GET, FIXED_CENTER), FIXED_CENTER)
    errors = errors_of(drive) | {
        str(FIXED_CENTER[name].label): own for name, own in center.errors.items()
    }
    if errors or not is_design(drive):
        return refused(request, errors)
    proposal = proposals.from_drive(drive, center.numbers.get("fixed_center_mm"))
    breadth_field = drive["traits"]["breadth_field"]
    if proposal[breadth_field] != drive[breadth_field]:
        text = _("With an idler, %(belt)s no longer carries the load. This proposal is wider.")
        messages.info(request, text % {"belt": drive["designation"]})
    return HttpResponseRedirect(_path(request, proposal))
