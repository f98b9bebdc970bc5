"""The catalogue and the help, open to everyone."""

from collections.abc import Mapping

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.http import urlencode
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

from catalog import markings
from catalog.forms import MarkForm
from catalog.help import SECTIONS
from catalog.help.diagnosis import Diagnosis
from catalog.help.symptoms import ALL_FAULTS
from catalog.models import Article, Bush, Correction, Profile
from catalog.pages.diagrams import diagrams
from catalog.pages.overview import guides, overview
from catalog.pages.profile import Offers, bush_rows, profile_page
from catalog.parts import part_index
from catalog.views.imports import may_manage, may_see_prices

PARTS_PER_PAGE = 50


@require_safe
@vary_on_headers("HX-Request")
def index(request: HttpRequest) -> HttpResponse:
    query = request.GET.get("q", "").replace("\x00", "").strip()[:100]
    reading = markings.read(query)
    parts = markings.search(query, reading) if query else []
    if query and may_see_prices(request):
        keys = Article.objects.filter(article_number__iexact=query).values_list("key", flat=True)
        numbered = [part for key in keys if (part := part_index().get(key))]
        parts = list(dict.fromkeys([*numbered, *parts]))
    page, offer = Paginator(parts, PARTS_PER_PAGE).get_page(request.GET.get("page")), Offers()
    context: dict[str, object] = {
        "query": query,
        "reading": reading,
        "page": page,
        "offers": [offer(part) for part in page],
    }
    if request.headers.get("HX-Target") == "found":
        return _render(request, "catalog/_found.html", context, offer)
    context["kinds"] = kinds = overview()
    context["guides"] = guides(kind for kind, _groups in kinds)
    return _render(request, "catalog/index.html", context, offer)


@require_safe
def profile(request: HttpRequest, slug: str) -> HttpResponse:
    found = get_object_or_404(Profile.objects.select_related("series"), slug=slug)
    form, offer = MarkForm(request.GET), Offers()
    try:
        scale = float(request.GET.get("scale", ""))
    except ValueError:
        scale = None
    context = profile_page(found, form.mark(), scale, offer)
    return _render(request, "catalog/profile.html", context | _marked(form), offer)


@require_safe
def preselection(request: HttpRequest) -> HttpResponse:
    form = MarkForm(request.GET)
    context = {"diagrams": diagrams(form.mark()), **_marked(form)}
    return render(request, "catalog/diagrams.html", context)


@require_safe
def bushes(request: HttpRequest) -> HttpResponse:
    offer = Offers()
    context = {
        "bushes": bush_rows(list(Bush.objects.all()), offer),
        "corrections": Correction.objects.filter(table="bush"),
    }
    return _render(request, "catalog/bushes.html", context, offer)


@require_safe
def help_page(request: HttpRequest) -> HttpResponse:
    diagnoses = [Diagnosis(faults, request.GET, {}) for faults in ALL_FAULTS]
    context = {"sections": SECTIONS, "diagnoses": diagnoses}
    return render(request, "catalog/help/index.html", context)


def _marked(form: MarkForm) -> dict[str, object]:
    mark = form.mark()
    query = "?" + urlencode({name: form.data[name] for name in form.fields}) if mark else ""
    return {"form": form, "mark": mark, "mark_query": query}


def _render(
    request: HttpRequest, template: str, context: Mapping[str, object], offer: Offers
) -> HttpResponse:
    """Articles are not even read for those who may not see them."""
    if priced := may_see_prices(request):
        offer.add_articles()
    return render(request, template, {**context, "priced": priced, "manages": may_manage(request)})
