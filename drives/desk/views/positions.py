"""Adding, correcting and dropping an inquiry's positions."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_http_methods, require_POST

from catalog.long_work import counted, with_progress
from catalog.spreadsheets import SheetError
from drives.desk import texts
from drives.desk.designing import designs, drive_lists, part_table, positions, requested
from drives.desk.designing.triage import Triage
from drives.desk.forms.positions import PartForm, PositionForm
from drives.desk.inbox import history, inquiries
from drives.desk.models import Attachment, Design, Inquiry, Position
from drives.desk.models.positions import TooMany
from drives.desk.views.access import at_the_desk, engineer, find, whole_inquiry
from drives.intake import fields, validation
from drives.pages.forms import RequestForm
from drives.service import links, snapshot

page_with_form = require_http_methods(["GET", "HEAD", "POST"])


def _fingerprint(request: HttpRequest, *content: object) -> str:
    return texts.fingerprint(texts.form_key(request.POST.get("form_key")), request.path, *content)


@page_with_form
@at_the_desk
def edit(request: HttpRequest, reference: str, number: int | None = None) -> HttpResponse:
    """A new position is a drive, or with `?kind=part` a plain part."""
    inquiry, posted = whole_inquiry(reference), request.method == "POST"
    if number is None:
        kind = Position.Kind.PART if request.GET.get("kind") == "part" else Position.Kind.DRIVE
        position = Position(inquiry=inquiry, kind=kind)
    else:
        position = get_object_or_404(inquiry.positions, number=number)
    form = (PositionForm if position.is_drive else PartForm)(
        request.POST if posted else None, initial=_stored(position)
    )
    sheet = _sheet(request.POST if posted else links.parameters(position.request))
    problem, status, theirs = "", 422 if posted else 200, []
    if form.is_valid() and not sheet.wrong:
        try:
            return redirect(_store(request, position, form, sheet))
        except TooMany as error:
            problem = str(error)
        except positions.Clash as clash:
            position.refresh_from_db()
            stored = _stored(position)
            again = _with_their_entries(request.POST, stored, clash.untouched)
            form, sheet, status = type(form)(again), _sheet(again), 409
            theirs = [history.change(name, None, stored.get(name)) for name in clash.contested]
        except inquiries.Outdated:
            raise Http404 from None
    context = {
        "inquiry": inquiry,
        "position": position,
        "position_form": form,
        "form": sheet,
        "form_key": texts.form_key(request.POST.get("form_key")),
        "problem": problem,
        "theirs": theirs,
    }
    return render(request, "desk/position.html", context, status=status)


def _stored(position: Position) -> dict[str, object]:
    return position.request | {name: getattr(position, name) for name in PartForm.base_fields}


def _with_their_entries(
    posted: QueryDict, stored: dict[str, object], names: list[str]
) -> QueryDict:
    """After a clash the form is for the present version, so it has what a colleague corrected."""
    again, shown = posted.copy(), links.parameters(stored)
    for name in (*names, "version"):
        again.pop(name, None)
        if name in shown:
            again.setlist(name, shown.getlist(name))
    return again


def _sheet(parameters: QueryDict) -> RequestForm:
    data = links.data_of(parameters, fields.DESIGN)
    return RequestForm(data, validation.design_entries(data, snapshot.current()))


def _store(
    request: HttpRequest, position: Position, form: PositionForm, sheet: RequestForm
) -> Position | Inquiry:
    values, user = dict(form.cleaned_data), engineer(request)
    version, duty = values.pop("version") or 0, sheet.entries.values if position.is_drive else None
    new = Position(request=duty or {})
    if not position.is_drive and values["designation"] != position.designation:
        new = requested.plain_part(values["designation"], values["quantity"], values.get("metres"))
        read = ("designation", "quantity", "metres", *positions.READ)
        values |= {name: getattr(new, name) for name in read}
    if position.pk:
        positions.correct(position, user, version, values, duty)
        messages.success(request, _("The position is saved."))
        return position
    new.name, new.quantity = values["name"], values["quantity"]
    new.their_number = values.get("their_number", "")
    added = positions.add(position.inquiry, [new], user, _fingerprint(request, values, duty))
    messages.success(request, _("The position is saved."))
    return added[0] if added else position.inquiry


@require_POST
@at_the_desk
def change(request: HttpRequest, reference: str, number: int) -> HttpResponse:
    """The steps that take one click."""
    position = get_object_or_404(whole_inquiry(reference).positions, number=number)
    action, user = request.POST.get("action"), engineer(request)
    design = find(Design, request.POST.get("design"))
    designation = texts.one_line(request.POST.get("designation", ""))[: part_table.LONGEST_PART]
    try:
        if action in ("drop", "take_up"):
            positions.drop(position, user, dropped=action == "drop")
        elif action == "choose" and design:
            positions.choose(design, position, user)
        elif action == "split" and design:
            positions.split_off(design, position, user)
        elif designation and not position.is_drive:
            version = links.whole_number(request.POST.get("version", ""))
            positions.correct(position, user, version, {"designation": designation})
        else:
            raise Http404
    except TooMany as error:
        messages.error(request, str(error))
    except inquiries.Outdated:
        messages.error(request, _("A position has changed meanwhile. Look at them again."))
    return redirect(position)


@page_with_form
@at_the_desk
@with_progress
def design_all(request: HttpRequest, reference: str) -> HttpResponse:
    inquiry, catalogue = whole_inquiry(reference), snapshot.current()
    if request.method != "POST":
        return redirect(inquiry)
    waiting = inquiry.positions.filter(
        kind=Position.Kind.DRIVE, state=Position.State.OPEN, design=None
    )
    answers, left = {}, []
    for position in counted(list(waiting), _("Designing the drives")):
        if choice := Triage(inquiry, catalogue, position).first_choice():
            answers[position] = designs.calculated(choice)
        else:
            left.append(str(position.number))
    if count := designs.create_first(inquiry, answers, engineer(request)):
        message = ngettext("%(count)s design is saved.", "%(count)s designs are saved.", count)
        messages.success(request, message % {"count": count})
    if left:
        message = _("These positions need a look first: %(numbers)s.")
        messages.warning(request, message % {"numbers": ", ".join(left)})
    return redirect(inquiry)


@page_with_form
@at_the_desk
def from_list(request: HttpRequest, reference: str) -> HttpResponse:
    """Shows how an attached motor list was read, and adds the rows that are ticked."""
    inquiry = whole_inquiry(reference)
    pk = links.whole_number(request.GET.get("file", ""))
    file = get_object_or_404(Attachment, event__inquiry=inquiry, pk=pk)
    found, problem = None, ""
    try:
        with file.file.open() as opened:
            found = drive_lists.of_file(file.name, opened.read())
        if request.method == "POST":
            ticked = set(request.POST.getlist("row"))
            new = [one for index, one in enumerate(found.positions, 1) if str(index) in ticked]
            if new:
                positions.add(
                    inquiry, new, engineer(request), _fingerprint(request, pk, sorted(ticked))
                )
                messages.success(request, _("The list's rows are positions now."))
                return redirect(inquiry)
            problem = _("Tick at least one position.")
    except (SheetError, TooMany) as error:
        problem = str(error)
    except OSError:
        problem = _("The file cannot be read at the moment")
    catalogue = snapshot.current()
    context = {
        "inquiry": inquiry,
        "file": file,
        "listed": found,
        "rows": [Triage(inquiry, catalogue, one) for one in found.positions] if found else [],
        "known": drive_lists.known(found.positions, inquiry) if found else [],
        "ticked": request.POST.getlist("row") if request.method == "POST" else None,
        "problem": problem,
        "form_key": texts.form_key(request.POST.get("form_key")),
    }
    return render(request, "desk/list.html", context, status=422 if problem else 200)
