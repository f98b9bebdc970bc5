"""One inquiry at the desk."""

from http import HTTPStatus

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.clickjacking import xframe_options_sameorigin
from django.views.decorators.http import require_http_methods, require_safe

from catalog import markings
from drives.desk import texts
from drives.desk.designing import duties, soundness
from drives.desk.designing.requested import listed_article
from drives.desk.designing.triage import Triage
from drives.desk.documents import data_sheet
from drives.desk.documents.uploads import SHOWN
from drives.desk.forms.inquiries import MessageForm, NoteForm, QuestionForm, StatusForm, WritingForm
from drives.desk.inbox import history, inquiries
from drives.desk.mail import outbox
from drives.desk.models import Attachment, Inquiry, Position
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
    action = request.POST.get("action", "")
    text = _typed(sending, found, action)
    shown: dict[str, forms.Form] = {
        "writing": WritingForm({"writing-text": text} if action in WRITTEN else None, text),
        "status": StatusForm(request.POST if action == "status" else None),
    }
    form = shown.get("writing" if action in WRITTEN else action)
    try:
        if action and (done := _act(sending, found, action, form)):
            if action not in WRITTEN:
                _keep(sending, found, text)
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
        "drives_to_release": any(one.is_drive and one.state == State.READY for one in wanted),
        "parts_to_review": any(
            not one.is_drive and one.state in (State.OPEN, State.READY) for one in wanted
        ),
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
        named = match.exact or position.article_key or listed_article(position.designation)
        return context | {"match": match, "named": named, "lines": parts.summed([position])}
    revision = parts.revision_of(position)
    return context | {
        "triage": Triage(inquiry, snapshot.current(), position),
        "designs": with_release(position.designs.order_by("pk")),
        "fault": revision and soundness.fault(position, revision),
        "missed": revision and duties.missed(revision, position),
        "duty": data_sheet.given(position.request) if position.request != inquiry.request else [],
    }


def _typed(sending: Sending, inquiry: Inquiry, action: str) -> str:
    """What stands in the box: as posted, or as it stood when the status was saved."""
    request = sending.request
    if sending.posted:
        name = WRITTEN.get(action, WritingForm).prefix
        return request.POST.get(f"{name}-text") or request.POST.get("writing-text", "")
    if request.session.get("draft", {}).get("inquiry") != inquiry.reference:
        return ""
    draft = request.session.pop("draft")
    sending.uploads.resume(draft["files"])
    return draft["text"]


def _keep(sending: Sending, inquiry: Inquiry, text: str) -> None:
    """For the page that follows."""
    uploads = sending.uploads
    if text or uploads.files:
        uploads.keep()
        draft = {"inquiry": inquiry.reference, "text": text, "files": uploads.key}
        sending.request.session["draft"] = draft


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
    content = [action, data["text"], uploads.digests]
    fingerprint = texts.fingerprint(uploads.key, inquiry.reference, *content)
    if action == "note":
        inquiries.note(inquiry, user, data["text"], fingerprint, uploads)
        return _("The note is saved. The customer does not see it.")
    if action == "question":
        inquiries.ask(inquiry, user, data["text"], fingerprint, uploads)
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


@require_safe
@at_the_desk
@xframe_options_sameorigin
def sketch(request: HttpRequest, pk: int) -> HttpResponseBase:
    """A photo or a PDF for the browser to show, also one whose form is not yet sent."""
    file = get_object_or_404(Attachment, pk=pk, content_type__in=SHOWN)
    response = files.stored(request, file.file, file.content_type, file.name)
    if response.status_code == HTTPStatus.OK:
        response["Content-Disposition"] = content_disposition_header(False, file.name) or ""
        # Not the site's policy, which would keep it out of the frame beside the form.
        response["Content-Security-Policy"] = "script-src 'none'; frame-ancestors 'self'"
    return response
