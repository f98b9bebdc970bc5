"""Imports and exports."""

from uuid import UUID, uuid4

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from catalog.forms import PriceForm, RangeForm
from catalog.imports import uploads
from catalog.imports.export import export_range
from catalog.imports.plans import ACTIONS, Change, Problem
from catalog.imports.prices import export_prices
from catalog.long_work import with_progress
from catalog.models import Series, Upload
from catalog.progress import reporting, share_done
from catalog.spreadsheets import XLSX_TYPE
from catalog.spreadsheets.preview import changes as changed_columns

FORMS = {"prices": PriceForm, "range": RangeForm}
ROWS_PER_PAGE = 100
# With the fields for the columns, they stay below the thousand that Django takes.
_CHOICES_PER_PAGE = 50


def may_see_prices(request: HttpRequest) -> bool:
    return any(map(request.user.has_perm, ["site.engineer", "catalog.view_article"]))


def may_import(request: HttpRequest, kind: str) -> bool:
    return kind in FORMS and request.user.has_perms(uploads.permissions(kind))


def may_manage(request: HttpRequest) -> bool:
    """Whether the page of imports and exports holds anything for this user."""
    return may_see_prices(request) or any(may_import(request, kind) for kind in FORMS)


@login_required
@never_cache
@with_progress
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
@with_progress
def upload(request: HttpRequest, pk: UUID) -> HttpResponse:
    found = get_object_or_404(Upload, pk=pk, user_id=request.user.pk)
    _require(may_import(request, found.kind))
    if request.method == "POST":
        if not found.applied_at:
            _go_on(request, found)
        # Turning the page of the rows to decide sends the form, so that no choice is lost.
        rows = request.POST.get("rows", "")
        query = {"rows": rows} if rows.isdecimal() and not found.applied_at else None
        return redirect(reverse("catalog:upload", args=[pk], query=query))
    preview, counts = found.preview, found.preview["counts"]
    bad = [Problem(*row) for row in preview["problems"] or preview.get("left_out", [])]
    changes = [(ACTIONS[row[0]], Change(*row)) for row in preview["changes"]]
    open_rows = [] if found.applied_at else uploads.open_rows(found)
    context = {
        "upload": found,
        "counts": counts,
        "blocked": bool(preview["problems"]),
        "problems": Paginator(bad, ROWS_PER_PAGE).get_page(request.GET.get("problems")),
        "changes": Paginator(changes, ROWS_PER_PAGE).get_page(request.GET.get("page")),
        "open_rows": Paginator(open_rows, _CHOICES_PER_PAGE).get_page(request.GET.get("rows")),
        "unlisted": counts["bad"] - len(bad) + counts["all"] - len(changes),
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
    stored.file.save(str(stored.pk), file, save=False)
    try:
        stored.save()
        with reporting(form.cleaned_data["token"]) as report:
            uploads.preview(stored, report)
    except BaseException:
        stored.file.delete(save=False)
        Upload.objects.filter(pk=stored.pk).delete()
        raise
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
        decisions = uploads.changed_decisions(found, request.POST)
        asked = "reread" in request.POST or "rows" in request.POST
        if columns or decisions or "reread" in request.POST or not same_columns:
            uploads.reread(found, columns, report, decisions)
            if decisions and not asked:
                messages.warning(request, _("Your choices are taken in. This is the new preview."))
            elif not asked:
                messages.warning(request, _("The columns were changed. This is the new preview."))
            return
        if asked:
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
