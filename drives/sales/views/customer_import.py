"""Importing customers. The file waits among the unsent uploads until its preview is confirmed."""

from contextlib import suppress

from django.contrib import messages
from django.db import IntegrityError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from catalog.long_work import with_progress
from catalog.printing import num
from catalog.spreadsheets import SheetError, Table, TablePreview
from catalog.spreadsheets.preview import changes
from drives.desk.documents import uploads
from drives.desk.models import Attachment
from drives.desk.views.access import at_the_desk
from drives.desk.views.sending import at_the_desk_with_files, sending_of
from drives.sales import customer_import, customer_list

_MOST_SHOWN = 200
_page_with_form = require_http_methods(["GET", "HEAD", "POST"])


@_page_with_form
@at_the_desk_with_files
def upload(request: HttpRequest) -> HttpResponse:
    sending = sending_of(request)
    sent = sending.uploads
    if sending.posted and sending.may_go_ahead(True, ""):
        if len(sent.files) == 1:
            sent.keep()
            return redirect("sales:customer_import", sent.files[0].pk)
        sending.problem = _("Choose one file.")
    return sending.show("sales/import_customers.html", {})


@_page_with_form
@at_the_desk
@with_progress
def preview(request: HttpRequest, pk: int) -> HttpResponse:
    """The query holds the columns that the user has chosen, so that Back takes a choice back."""
    file, content = Attachment.objects.filter(pk=pk, event=None).first(), None
    with suppress(OSError):
        if file:
            with file.file.open() as opened:
                content = opened.read()
    if not file or content is None:
        messages.warning(request, _("That file has been imported, or is no longer stored."))
        return redirect("sales:customers")
    choices, table, problem, status = request.GET.dict(), None, "", 200
    try:
        table = customer_list.read(content, choices)
        tables: list[TablePreview] = table.preview
    except SheetError as error:
        problem, tables, status = str(error), list(error.preview), 422
    if request.method == "POST":
        if chosen := changes(tables, request.POST):
            messages.warning(request, _("The columns were changed. This is the new preview."))
            return redirect(f"{request.path}?{urlencode(choices | chosen)}")
        if table and "digest" in request.POST:
            if _imported(request, table, file):
                return redirect("sales:customers")
            problem = _(
                "Nothing was imported, because a record has changed. This is the new preview."
            )
            status = 409
    context = {
        "file": file,
        "problem": problem,
        "tables": tables,
        "notes": table.remarks() if table else [],
        "plan": customer_import.Plan(table) if table else None,
        "first": f":{_MOST_SHOWN}",
        "most": _MOST_SHOWN,
    }
    return render(request, "sales/customer_import.html", context, status=status)


def _imported(request: HttpRequest, table: Table, file: Attachment) -> bool:
    try:
        plan = customer_import.apply(table, request.POST["digest"])
    except IntegrityError:  # A colleague has given one of its numbers to a record just now.
        return False
    if not plan:
        return False
    file.delete()
    with suppress(OSError):
        uploads.delete_unused(file.form_key, [file.file.name or ""])
    message = _("Records added: %(new)s. Records changed: %(changed)s. Rows left out: %(left)s.")
    counts = {"new": len(plan.new), "changed": len(plan.changed), "left": len(plan.problems)}
    messages.success(request, message % {name: num(count) for name, count in counts.items()})
    return True
