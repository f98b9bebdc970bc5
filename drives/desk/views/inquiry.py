"""One inquiry at the desk."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from catalog import markings
from drives.desk import texts
from drives.desk.designing import duties
from drives.desk.designing.triage import Triage
from drives.desk.documents import data_sheet
from drives.desk.forms.inquiries import MessageForm, NoteForm, QuestionForm, StatusForm
from drives.desk.inbox import history, inquiries
from drives.desk.mail import outbox
from drives.desk.models import Inquiry, Position
from drives.desk.releasing import parts
from drives.desk.views import files
from drives.desk.views.access import at_the_desk, engineer, position_in, told
from drives.desk.views.lists import with_release
from drives.desk.views.sending import Sending, at_the_desk_with_files, sending_of
from drives.service import snapshot

WRITTEN = {"message": MessageForm, "question": QuestionForm, "note": NoteForm}
State = Position.State


@require_http_methods(["GET", "HEAD", "POST"])
@at_the_desk_with_files
def inquiry(request: HttpRequest, reference: str) -> HttpResponse:
    sending = sending_of(request)
    found = get_object_or_404(Inquiry, reference=reference)
    action, drafts = request.POST.get("action", ""), _drafts(sending, found)
    shown: dict[str, forms.Form] = {
        name: form(request.POST if name == action else None, drafts.get(name, ""))
        for name, form in WRITTEN.items()
    }
    shown["status"] = StatusForm(request.POST if action == "status" else None)
    try:
        if action and (done := _act(sending, found, action, shown.get(action))):
            _keep(sending, found, drafts, sent=action)
            messages.success(request, done)
            return redirect(request.get_full_path())
    except inquiries.Outdated:
        sending.status = 409
        found.refresh_from_db()
    if not shown["status"].errors:
        now = {"status": found.status, "assignee": found.assignee_id, "version": found.version}
        shown["status"] = StatusForm(initial=now | {"follow_up_on": found.follow_up_on})
    if request.method == "GET":
        inquiries.mark_read(found, engineer(request))
    context = {
        "inquiry": found,
        "forms": shown,
        "form_key": texts.form_key(),
        "conflict": sending.status == 409,
        "events": history.light(found.events.all()),
        "stuck_mail": outbox.stuck().filter(inquiry=found),
        "failing_mail": outbox.failing().filter(inquiry=found),
        **data_sheet.as_sent(found),
        **_positions(found, request.GET.get("position")),
    }
    return sending.show("desk/inquiry.html", context)


def _positions(inquiry: Inquiry, number: str | None) -> dict[str, object]:
    """All of them, and the one on show: the one asked for, or the only one."""
    every = list(inquiry.positions.select_related("design"))
    wanted = [one for one in every if one.state != State.DROPPED]
    position = position_in(inquiry, number) or (every[0] if len(every) == 1 else None)
    context: dict[str, object] = {
        "positions": every,
        "position": position,
        "releasable": sum(one.state == State.READY for one in wanted),
        "undesigned": sum(one.is_drive and not one.design_id for one in wanted),
    }
    if not position:
        return context | {"lines": parts.summed(wanted)}
    numbers = {one.number: one for one in every}
    context |= {
        "before": numbers.get(position.number - 1),
        "after": numbers.get(position.number + 1),
    }
    if not position.is_drive:
        match = markings.find_part(position.designation)
        return context | {"match": match, "lines": parts.summed([position])}
    revision = parts.revision_of(position)
    return context | {
        "triage": Triage(inquiry, snapshot.current(), position),
        "designs": with_release(position.designs.order_by("pk")),
        "missed": revision and duties.missed(revision, position),
        "duty": data_sheet.given(position.request) if position.request != inquiry.request else [],
    }


def _drafts(sending: Sending, inquiry: Inquiry) -> dict[str, str]:
    """What stands in the three boxes: as posted, or as it stood when one of them was sent."""
    request = sending.request
    if sending.posted:
        return {name: request.POST.get(f"{name}-text", "") for name in WRITTEN}
    if request.session.get("drafts", {}).get("inquiry") != inquiry.reference:
        return {}
    drafts = request.session.pop("drafts")
    if "files" in drafts:
        sending.uploads.resume(drafts["files"])
    return drafts


def _keep(sending: Sending, inquiry: Inquiry, drafts: dict[str, str], sent: str) -> None:
    """For the page that follows."""
    kept = {name: text for name, text in drafts.items() if text and name != sent}
    if sent != "message" and sending.uploads.files:
        sending.uploads.keep()
        kept["files"] = sending.uploads.key
    if kept:
        sending.request.session["drafts"] = kept | {"inquiry": inquiry.reference}


def _act(sending: Sending, inquiry: Inquiry, action: str, form: forms.Form | None) -> str:
    """Says what was done; nothing if the form has to be corrected."""
    user, uploads = engineer(sending.request), sending.uploads
    if action == "resend":
        inquiries.send_mail_again(inquiry, user)
        return _("The mail is on its way again.")
    if not (form and sending.may_go_ahead(form.is_valid(), "")):
        return ""
    data = form.cleaned_data
    if action == "status":
        inquiries.update(inquiry, user, data["status"], data["assignee"], data["version"])
        if "follow_up_on" in form.changed_data:
            inquiries.follow_up(inquiry, user, data["follow_up_on"])
        return _("Status, assignee and follow-up are saved.")
    # A message that is sent again with other files is another message: its mail has gone out.
    content = [action, data["text"], uploads.digests if action == "message" else []]
    fingerprint = texts.fingerprint(uploads.key, inquiry.reference, *content)
    if action == "note":
        inquiries.note(inquiry, user, data["text"], fingerprint)
        return _("The note is saved. The customer does not see it.")
    if action == "question":
        inquiries.ask(inquiry, user, data["text"], fingerprint)
        sent = _("Your question is on its way to the customer.")
    else:
        inquiries.write(inquiry, user, data["text"], uploads, fingerprint)
        sent = _("Your message is on its way to the customer.")
    return sent if inquiry.email else " ".join([_("It is on the private page."), told(inquiry)])


@require_safe
@at_the_desk
def parts_list(request: HttpRequest, reference: str, suffix: str) -> HttpResponseBase:
    found = get_object_or_404(Inquiry, reference=reference)
    return files.parts_list(
        found, parts.summed(found.positions.exclude(state=State.DROPPED)), suffix
    )


@require_safe
@at_the_desk
def attachment(request: HttpRequest, reference: str, pk: int) -> HttpResponseBase:
    return files.attachment(request, get_object_or_404(Inquiry, reference=reference), pk)


@require_safe
@at_the_desk
def filled(request: HttpRequest, reference: str) -> HttpResponseBase:
    return files.data_sheet_pdf(request, get_object_or_404(Inquiry, reference=reference))
