"""An offer at the desk: its draft, sending it, and what became of it."""

import logging

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from catalog.long_work import with_progress
from drives.desk import texts
from drives.desk.inbox import inquiries
from drives.desk.views.access import at_the_desk, engineer, whole_inquiry
from drives.intake.entries import Invalid
from drives.sales import checklist, drafting, erasure, holding, lines, offers, reordering, review
from drives.sales.amounts import Amounts
from drives.sales.draft_editor import DraftEditor
from drives.sales.drafting import Refusal
from drives.sales.models import Customer, Offer, OfferRevision
from drives.sales.offer_forms import LostForm, OrderForm, SendForm
from drives.sales.views import files
from drives.service import links

logger = logging.getLogger(__name__)
page_with_form = require_http_methods(["GET", "HEAD", "POST"])


def _offer(reference: str) -> Offer:
    return get_object_or_404(Offer.objects.select_related("inquiry"), reference=reference)


def _about(revision: OfferRevision) -> dict[str, object]:
    """What each of an offer's pages says."""
    offer, amounts = revision.offer, Amounts(revision)
    context: dict[str, object] = {
        "offer": offer,
        "inquiry": offer.inquiry,
        "revision": revision,
        "amounts": amounts,
        "customer": Customer.of(offer.inquiry),
    }
    if not revision.sent_at:
        context |= {"obstacles": review.obstacles(amounts), "warnings": review.warnings(amounts)}
    return context


@require_POST
@at_the_desk
def create(request: HttpRequest, reference: str) -> HttpResponse:
    inquiry = whole_inquiry(reference)
    try:
        return redirect("sales:edit", drafting.create(inquiry, engineer(request)).reference)
    except inquiries.Outdated:
        return redirect(inquiry)


@page_with_form
@at_the_desk
@with_progress
def show(request: HttpRequest, reference: str, number: int | None = None) -> HttpResponse:
    offer, action = _offer(reference), request.POST.get("action")
    order = OrderForm(request.POST if action == "accept" else None)
    lost = LostForm(request.POST if action == "lose" else None)
    refusal = ""
    try:
        if action and (response := _act(request, offer, action, order, lost)):
            return response
    except Refusal as error:
        offer, refusal = _offer(reference), str(error)
    revisions = list(offer.revisions.all())
    wanted = (one for one in revisions if (one.number == number if number else one.is_current))
    if not (revision := next(wanted, None)):
        raise Http404
    is_open = revision.is_current and offer.state_today == Offer.State.SENT
    is_binding = is_open or (revision.is_current and offer.state == Offer.State.ACCEPTED)
    faults = holding.faults(revision) if is_binding and not offer.inquiry.erased_at else []
    context = _about(revision) | {
        "revisions": revisions,
        "draft": None if revisions[-1].sent_at else revisions[-1],
        "is_open": is_open,
        "faulty": [(offer, faults)] if faults else [],
        "form_key": texts.form_key(),
        "outdated": is_open and not lines.are_current(revision),
        "kept_until": erasure.kept_until(offer),
        "order_form": order,
        "lost_form": lost,
        "refusal": refusal,
    }
    status = 409 if refusal else 422 if request.method == "POST" else 200
    return render(request, "sales/offer.html", context, status=status)


def _act(
    request: HttpRequest, offer: Offer, action: str, order: OrderForm, lost: LostForm
) -> HttpResponse | None:
    """None if a form has to be corrected."""
    user = engineer(request)
    if action == "revise":
        with drafting.locked(offer) as offer:
            drafting.revise(offer, user)
        return redirect("sales:edit", offer.reference)
    if action == "copy":
        return _copy(request, offer)
    if action == "discard":
        drafting.discard(offer, request.POST.get("stamp", ""))
        messages.success(request, _("The draft is discarded."))
    elif order.is_valid():
        number = links.whole_number(request.POST.get("number", ""))
        offers.accept(offer, number, order.cleaned_data["order_number"], user)
        messages.success(request, _("The order is recorded."))
    elif lost.is_valid():
        offers.lose(offer, user, lost.cleaned_data["text"])
        messages.success(request, _("The offer is marked as lost."))
    else:
        return None
    return redirect(offer)


def _copy(request: HttpRequest, offer: Offer) -> HttpResponse:
    number = links.whole_number(request.POST.get("number", ""))
    letter = get_object_or_404(offer.revisions, number=number)
    key = texts.form_key(request.POST.get("form_key"))
    try:
        new = reordering.copy_offer(letter, engineer(request), key)
    except Invalid as error:
        causes = [message for field in error.errors.values() for message in field]
        reason = " ".join([_("Today's catalogue no longer has this drive."), *causes])
        raise Refusal(reason) from None
    message = _("This is a copy of %(offer)s at today's prices, in the new inquiry %(inquiry)s.")
    messages.success(request, message % {"offer": offer, "inquiry": new.inquiry})
    return redirect("sales:edit", new.reference)


@page_with_form
@at_the_desk
def edit(request: HttpRequest, reference: str) -> HttpResponse:
    offer, page = _offer(reference), links.whole_number(request.GET.get("page", ""))
    refusal = ""
    if request.method != "POST":
        if not (draft := offer.draft()) or offer.state == Offer.State.ACCEPTED:
            return redirect(offer)
        editor = DraftEditor(draft, None, page)
    else:
        try:
            with drafting.locked(offer) as offer:
                editor = DraftEditor(_draft_to_save(request, offer), request.POST, page)
                if editor.is_valid():
                    return _save(request, editor)
        except Refusal as error:
            offer, refusal = _offer(reference), str(error)
            editor = DraftEditor(offer.newest(), request.POST, page)
    context = _about(editor.revision) | {"editor": editor, "refusal": refusal}
    return render(request, "sales/edit.html", context, status=409 if refusal else editor.status)


def _draft_to_save(request: HttpRequest, offer: Offer) -> OfferRevision:
    """If a colleague has sent the draft meanwhile, the next revision is begun only on request."""
    newest = offer.newest()
    if newest.sent_at and offer.state != Offer.State.ACCEPTED and "revise" not in request.POST:
        message = _("%(name)s has sent revision %(number)s, and there is no draft any more.")
        raise Refusal(message % {"name": newest.sent_by, "number": newest.number})
    return drafting.revise(offer, engineer(request))


def _save(request: HttpRequest, editor: DraftEditor) -> HttpResponse:
    before, action = editor.revision, request.POST.get("action", "")
    editor.save(engineer(request), action == "take_over", request.POST.get("add", ""))
    for reading in editor.readings:
        messages.info(request, reading)
    draft = before.offer.newest()
    if editor.others_have_saved:
        message = _("%(name)s had saved this draft meanwhile. It now holds both your changes.")
        messages.info(request, message % {"name": before.saved_by})
    if draft.currency != before.currency:
        message = _("The currency is now %(currency)s. Amounts that were typed are not converted.")
        messages.warning(request, message % {"currency": draft.currency})
    if action == "take_over":
        messages.success(request, _("The lines follow the positions and today's price list."))
    elif action != "send":
        messages.success(request, _("The draft is saved."))
    if action == "send":
        return redirect("sales:send", draft.offer.reference)
    page = links.whole_number(request.POST.get("page", "")) or editor.page
    path = reverse("sales:edit", args=[draft.offer.reference])
    return redirect(f"{path}?page={page}" if page > 1 else path)


@page_with_form
@at_the_desk
@with_progress
def send(request: HttpRequest, reference: str) -> HttpResponse:
    offer, refusal, status = _offer(reference), "", 200
    form = SendForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            return _send(request, offer, form)
        except Refusal as error:
            offer, refusal, status = _offer(reference), str(error), 409
        except OSError as error:
            logger.error("The file store cannot be written: %s", type(error).__name__)
            refusal, status = _("The letter cannot be stored at the moment. Try again later."), 503
    elif form.is_bound:
        status = 422
    elif not offer.draft():
        return redirect(offer)
    context = _about(offer.newest()) | {"form": form, "refusal": refusal}
    context["unnamed"] = not engineer(request).get_full_name()
    context["has_mail_server"] = checklist.has_mail_server()
    return render(request, "sales/send.html", context, status=status)


def _send(request: HttpRequest, offer: Offer, form: SendForm) -> HttpResponse:
    user, data = engineer(request), form.cleaned_data
    mail = data["mail"] and bool(offer.inquiry.email)
    if not offers.send(offer, user, data["stamp"], data["text"], mail):
        sender = offer.newest().sent_by
        if sender != inquiries.name_of(user):
            raise Refusal(_("%(name)s has sent this revision meanwhile.") % {"name": sender})
        messages.success(request, _("The offer is sent."))
    elif mail:
        message = _("The offer is on its way to %(email)s.")
        messages.success(request, message % {"email": offer.inquiry.email})
    else:
        messages.success(request, _("No mail was sent. Download the letter and pass it on."))
    return redirect(offer)


@require_safe
@at_the_desk
def download(request: HttpRequest, reference: str, number: int, suffix: str) -> HttpResponseBase:
    revision = get_object_or_404(_offer(reference).revisions, number=number)
    return files.of_revision(request, revision, suffix)
