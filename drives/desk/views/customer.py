"""The inquiry form, and the customer's private page.

Neither needs a cookie, so none can expire. They act on no session's behalf: the form is open to
all, and the private page's address is its secret. That is why they take no CSRF token.
"""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_safe

from drives.desk import texts
from drives.desk.documents import data_sheet
from drives.desk.forms.inquiries import InquiryForm, ReplyForm, from_check_page
from drives.desk.inbox import history, inquiries
from drives.desk.models import Attachment, Event, Inquiry, Position, Revision
from drives.desk.releasing import parts
from drives.desk.views import files
from drives.desk.views.sending import NewInquiry, Sending

page_with_form = require_http_methods(["GET", "HEAD", "POST"])
MOST_FILES_OF_AN_INQUIRY = 25


@csrf_exempt
@page_with_form
@cache_control(private=True, no_cache=True)
def new(request: HttpRequest) -> HttpResponse:
    sending = Sending(request)
    asked = NewInquiry(sending)
    enough = asked.wishes.besides_a_drive or not asked.entries.missing
    initial = asked.initial if sending.reading else from_check_page(request.GET)
    form = InquiryForm(asked.data, enough, asked.wishes.topic, initial=initial)
    if fingerprint := asked.accepted(form):
        form.instance.language = get_language()
        positions = asked.wishes.positions()
        inquiry = inquiries.receive(form.instance, sending.uploads, fingerprint, positions)
        return redirect(f"{inquiry.private_path}?sent")
    return asked.show("desk/inquiries/form.html", form)


def own(token: str) -> Inquiry:
    return get_object_or_404(Inquiry, token=token, erased_at=None)


@csrf_exempt
@page_with_form
@never_cache
def private(request: HttpRequest, token: str) -> HttpResponse:
    inquiry = own(token)
    sending = Sending(request)
    form = ReplyForm(request.POST if sending.posted else None)
    if sending.posted and _replied(inquiry, form, sending):
        messages.success(request, _("Thank you. Your message has reached us."))
        return redirect(inquiry.private_path)
    shown = history.light(inquiry.events.filter(kind__in=Event.PUBLIC))
    questions = [event for event in reversed(shown) if event.kind == Event.Kind.QUESTION]
    last_reply = max((event.pk for event in shown if event.kind == Event.Kind.REPLY), default=0)
    revisions = Revision.objects.filter(design__inquiry=inquiry, number__isnull=False)
    revisions = revisions.select_related("design__position")
    positions, released = list(inquiry.positions.all()), parts.released(inquiry)
    context = {
        "inquiry": inquiry,
        "just_sent": "sent" in request.GET and len(shown) == 1,
        "form": form,
        "events": shown,
        "questions": [one for one in questions if one.pk > last_reply]
        if inquiry.status == Inquiry.Status.WAITING
        else [],
        "positions": positions if _say_more(positions, inquiry) else [],
        "released": list(revisions.order_by("design__position__number", "design", "-number")),
        "standing": {one.revision.pk for one in released if one.revision},
        "delivered": {one.position.pk for one in released},
        "lines": parts.summed_releases(released) if parts.worth_summing(released) else [],
        **data_sheet.as_sent(inquiry),
    }
    response = sending.show("desk/inquiries/private.html", context)
    response["X-Robots-Tag"] = "noindex, nofollow"
    return response


def _say_more(positions: list[Position], inquiry: Inquiry) -> bool:
    """Whether the positions are anything but the one drive of the data sheet as it was sent."""
    return [(one.is_drive, one.quantity, one.request) for one in positions] != [
        (True, 1, inquiry.request)
    ]


def _replied(inquiry: Inquiry, form: ReplyForm, sending: Sending) -> bool:
    uploads = sending.uploads
    count = len(uploads.files) + len(uploads.unstored)
    if form.is_valid() and not (form.cleaned_data["text"] or count or uploads.errors):
        form.add_error("text", _("Write a message or add a file."))
    others = Attachment.objects.filter(event__inquiry=inquiry, event__author="")
    others = others.exclude(form_key=uploads.key)
    if count and others.count() + count > MOST_FILES_OF_AN_INQUIRY:
        message = _("An inquiry holds %(count)s files at most.")
        uploads.errors.append(message % {"count": MOST_FILES_OF_AN_INQUIRY})
    fingerprint = texts.fingerprint(uploads.key, inquiry.reference, form.cleaned_data)
    if not sending.may_go_ahead(form.is_valid(), fingerprint):
        return False
    try:
        inquiries.reply(inquiry, form.cleaned_data["text"], uploads, fingerprint)
    except inquiries.Outdated:
        raise Http404 from None
    return True


@require_safe
def blank(request: HttpRequest) -> HttpResponseBase:
    return files.data_sheet_pdf(request, None)


@require_safe
@never_cache
def filled(request: HttpRequest, token: str) -> HttpResponseBase:
    return files.data_sheet_pdf(request, own(token))


@require_safe
@never_cache
def attachment(request: HttpRequest, token: str, pk: int) -> HttpResponseBase:
    """The files of an internal note are not the customer's."""
    public = Attachment.objects.filter(event__inquiry=own(token), event__kind__in=Event.PUBLIC)
    file = get_object_or_404(public, pk=pk)
    return files.stored(request, file.file, file.content_type, file.name)


@require_safe
@never_cache
def parts_list(request: HttpRequest, token: str, suffix: str) -> HttpResponseBase:
    inquiry = own(token)
    return files.parts_list(inquiry, parts.summed_releases(parts.released(inquiry)), suffix)


@require_safe
@never_cache
def release(
    request: HttpRequest, token: str, reference: str, number: int, suffix: str
) -> HttpResponseBase:
    revision = get_object_or_404(
        Revision, design__inquiry=own(token), design__reference=reference, number=number
    )
    return files.of_revision(request, revision, suffix)
