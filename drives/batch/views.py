"""Upload a list of duties, see what came of it, and download the workbook."""

from pathlib import PurePath
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from catalog.long_work import with_progress
from catalog.progress import reporting, share_done
from catalog.spreadsheets import XLSX_TYPE, SheetError
from catalog.spreadsheets.preview import as_posted, changes
from drives.batch import storing, workbooks
from drives.batch.designing import STATES
from drives.batch.forms import BatchForm, DraftForm
from drives.batch.models import Batch, Draft
from drives.intake.entries import printable
from drives.pages.downloads import attachment
from drives.site import limits
from drives.site.access import is_engineer, shows_results

ROWS_PER_PAGE = 100


@require_http_methods(["GET", "HEAD", "POST"])
@shows_results
@never_cache
def upload(request: HttpRequest) -> HttpResponse:
    """The page asks for a `preview`. Without that, a posted list is designed at once."""
    if request.method != "POST":
        return _form_page(request, BatchForm())
    form, first_look = BatchForm(request.POST, request.FILES), "preview" in request.POST
    if form.is_valid():
        # Said beside the file, so that the other entries stay.
        if message := _too_many(request, "upload" if first_look else "batch"):
            form.add_error("file", message)
            return _form_page(request, form, _too_many_status(request))
        file = form.cleaned_data["file"]
        draft = Draft(name=printable(file.name), content=file.read())
        try:
            if not first_look:
                return _run(request, draft, form)
            storing.preview(draft, form)
            return redirect("batch:preview", draft.pk)
        except SheetError as error:
            form.add_error("file", str(error))
    return _form_page(request, form, status=422)


@require_http_methods(["GET", "HEAD", "POST"])
@shows_results
@never_cache
@with_progress
def preview(request: HttpRequest, pk: UUID) -> HttpResponse:
    """How each column was understood. A list is designed only as this page has shown it."""
    Batch.forget_old()
    if not (draft := Draft.objects.filter(pk=pk).first()):
        return _form_page(request, BatchForm(), status=404, gone=True)
    if request.method != "POST":
        return _preview_page(request, draft, DraftForm(initial=draft.options))
    form, changed = DraftForm(request.POST), changes(draft.preview["tables"], request.POST)
    again = changed or "reread" in request.POST or "error" in draft.preview
    if not form.is_valid():
        return _preview_page(request, draft, form, 422)
    if message := _too_many(request, "upload" if again else "batch"):
        form.add_error(None, message)
        return _preview_page(request, draft, form, _too_many_status(request))
    draft.columns |= changed
    storing.preview(draft, form)
    if again or "error" in draft.preview:
        if changed and "reread" not in request.POST:
            messages.warning(request, _("The columns were changed. This is the new preview."))
        return redirect("batch:preview", pk)
    return _run(request, draft, form)


@require_safe
@shows_results
@never_cache
def result(request: HttpRequest, pk: UUID) -> HttpResponse:
    if not (batch := _find(request, pk)):
        return _form_page(request, BatchForm(), status=404, gone=True)
    summary = batch.summary
    # Rows that need a look come first.
    rows = sorted(summary["rows"], key=lambda row: row["state"] == "designed")
    page = Paginator(rows, ROWS_PER_PAGE).get_page(request.GET.get("page"))
    context = {
        "batch": batch,
        "engineer": is_engineer(request),
        "counts": [(label, summary["counts"][state]) for state, label in STATES.items()],
        "page": page,
        "rows": [row | {"label": STATES[row["state"]]} for row in page],
    }
    return render(request, "batch/result.html", context)


@require_safe
@shows_results
@never_cache
def download(request: HttpRequest, pk: UUID) -> HttpResponse:
    if not (batch := _find(request, pk)):
        return redirect("batch:result", pk)
    name = slugify(f"{PurePath(batch.name).stem} {_('Drives')}", allow_unicode=True)
    return attachment(bytes(batch.workbook), XLSX_TYPE, f"{name}.xlsx")


@require_safe
def template(request: HttpRequest) -> HttpResponse:
    return attachment(workbooks.template(), XLSX_TYPE, f"{slugify(_('List of drives'))}.xlsx")


@require_safe
@never_cache
def progress(request: HttpRequest, token: UUID) -> JsonResponse:
    return JsonResponse({"share": share_done(token)})


def _form_page(
    request: HttpRequest, form: BatchForm, status: int = 200, gone: bool = False
) -> HttpResponse:
    return render(request, "batch/upload.html", {"form": form, "gone": gone}, status=status)


def _preview_page(
    request: HttpRequest, draft: Draft, form: BatchForm, status: int = 200
) -> HttpResponse:
    tables = as_posted(draft.preview["tables"], request.POST)
    context = {"draft": draft, "preview": draft.preview, "tables": tables, "form": form}
    return render(request, "batch/preview.html", context, status=status)


def _too_many(request: HttpRequest, action: str) -> str:
    wait = limits.seconds_to_wait(request, action)
    return _("Too many requests. Try again in %(seconds)s s.") % {"seconds": wait} if wait else ""


def _too_many_status(request: HttpRequest) -> int:
    """htmx shows a 422, but no 429."""
    return 422 if request.headers.get("HX-Request") else 429


def _run(request: HttpRequest, draft: Draft, form: BatchForm) -> HttpResponse:
    data, prices = bytes(draft.content), is_engineer(request)
    with reporting(form.cleaned_data["token"]) as report:
        batch = storing.run(draft.name, data, form, draft.columns, prices, report)
    return redirect("batch:result", batch.pk)


def _find(request: HttpRequest, pk: UUID) -> Batch | None:
    Batch.forget_old()
    batch = Batch.objects.defer("workbook", "source").filter(pk=pk).first()
    if batch and batch.priced and not is_engineer(request):
        raise PermissionDenied
    return batch
