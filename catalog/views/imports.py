"""Imports and exports."""

from uuid import UUID, uuid4

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from catalog.forms import PriceForm, RangeForm
from catalog.imports import uploads
from catalog.imports.export import export_range
from catalog.imports.plans import ACTIONS, Change, Problem
from catalog.imports.prices import export_prices
from catalog.models import Series, Upload
from catalog.progress import reporting, share_done
from catalog.spreadsheets import XLSX_TYPE
from catalog.spreadsheets.preview import changes as changed_columns

FORMS = {"prices": PriceForm, "range": RangeForm}
ROWS_PER_PAGE = 100


def may_see_prices(request: HttpRequest) -> bool:
    return any(map(request.user.has_perm, ["site.engineer", "catalog.view_article"]))


def may_import(request: HttpRequest, kind: str) -> bool:
    return kind in FORMS and request.user.has_perms(uploads.permissions(kind))


def may_manage(request: HttpRequest) -> bool:
    """Whether the page of imports and exports holds anything for this user."""
    return may_see_prices(request) or any(may_import(request, kind) for kind in FORMS)


@login_required
@never_cache
def manage(request: HttpRequest) -> HttpResponse:
    _require(may_manage(request))
    forms = {k: form(prefix=k) for k, form in FORMS.items() if may_import(request, k)}
    if request.method == "POST":
        kind = request.POST.get("kind", "")
        _require(kind in forms)
        forms[kind] = form = FORMS[kind](request.POST, request.FILES, prefix=kind)
        if form.is_valid():
            return redirect("catalog:upload", _store(request, kind, form).pk)
    context = {
        "forms": forms,
        "priced": may_see_prices(request),
        "all_series": Series.objects.all(),
        "limits": {kind: form.limits for kind, form in FORMS.items()},
    }
    return render(request, "catalog/manage.html", context)


@login_required
@never_cache
def upload(request: HttpRequest, pk: UUID) -> HttpResponse:
    found = get_object_or_404(Upload, pk=pk, user_id=request.user.pk)
    _require(may_import(request, found.kind))
    if request.method == "POST":
        if not found.applied_at:
            _go_on(request, found)
        return redirect("catalog:upload", pk)
    bad = bool(found.preview["problems"])
    listed = found.preview["problems" if bad else "changes"]
    page = Paginator(listed, ROWS_PER_PAGE).get_page(request.GET.get("page"))
    changes = found.preview["changes"][:ROWS_PER_PAGE] if bad else page
    counts = found.preview["counts"]
    context = {
        "upload": found,
        "counts": counts,
        "page": page,
        "unlisted": counts["bad" if bad else "all"] - len(listed),
        "problems": [Problem(*row) for row in page] if bad else [],
        "changes": [(ACTIONS[row[0]], Change(*row)) for row in changes],
        "form": FORMS[found.kind](prefix=found.kind, initial=found.options),
        "token": uuid4(),
        "tables": found.preview.get("tables", []),
        "stamp": uploads.stamp(found),
    }
    return render(request, "catalog/upload.html", context)


@login_required
@never_cache
def progress(request: HttpRequest, token: UUID) -> JsonResponse:
    return JsonResponse({"share": share_done(token)})


@login_required
@require_safe
@never_cache
def price_list(request: HttpRequest) -> HttpResponse:
    _require(may_see_prices(request))
    return _download(export_prices(costs=request.user.has_perm("site.engineer")), "prices")


@login_required
@require_safe
@never_cache
def range_workbook(request: HttpRequest, slug: str = "") -> HttpResponse:
    _require(may_manage(request))
    series = get_object_or_404(Series, slug=slug) if slug else None
    return _download(export_range(series), slug or "range")


def _store(request: HttpRequest, kind: str, form: RangeForm) -> Upload:
    file = form.cleaned_data["file"]
    stored = Upload(user_id=request.user.pk or 0, kind=kind, name=file.name, options=form.options())
    stored.file.save(str(stored.pk), file)
    with reporting(form.cleaned_data["token"]) as report:
        uploads.preview(stored, report)
    return stored


def _go_on(request: HttpRequest, found: Upload) -> None:
    """Only what the page showed is applied. With a changed column, it is previewed again."""
    try:
        token = UUID(request.POST.get("token", ""))
    except ValueError:
        token = None
    # Another tab may have renewed the preview since this page showed it.
    same_columns = request.POST.get("stamp", "") == uploads.stamp(found)
    with reporting(token) as report:
        columns = changed_columns(found.preview.get("tables", []), request.POST)
        if columns or "reread" in request.POST or not same_columns:
            uploads.reread(found, columns, report)
            if "reread" not in request.POST:
                messages.warning(request, _("The columns were changed. This is the new preview."))
            return
        seen = request.POST.get("version") == found.catalog_version
        applied = seen and uploads.apply(found, report)
    if not applied and not found.preview["problems"]:
        text = _(
            "Nothing was imported, because the catalogue has changed. This is the new preview."
        )
        messages.warning(request, text)


def _require(allowed: bool) -> None:
    if not allowed:
        raise PermissionDenied


def _download(data: bytes, name: str) -> HttpResponse:
    disposition = content_disposition_header(True, f"{name}.xlsx") or ""
    return HttpResponse(data, XLSX_TYPE, headers={"Content-Disposition": disposition})
