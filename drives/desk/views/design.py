"""Saving, showing, copying and releasing a design."""

import json
from collections.abc import Callable
from functools import wraps

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from drives.desk import texts
from drives.desk.designing import designs, duties, soundness, triage
from drives.desk.forms.positions import ReleaseForm
from drives.desk.inbox import history, inquiries
from drives.desk.models import Design, Event, Inquiry, Revision
from drives.desk.models.positions import TooMany
from drives.desk.releasing import cautions, releases
from drives.desk.views import files, releasing
from drives.desk.views.access import Referenced, at_the_desk, drive_in, engineer, find, told
from drives.intake import fields
from drives.intake.entries import Invalid
from drives.service import links
from drives.site import limits
from drives.site.access import View


def _calculating(view: Callable[..., HttpResponse]) -> View:
    """For a form that stores a design: says why, if the design cannot be had."""

    @require_POST
    @at_the_desk
    @wraps(view)
    def wrapper(request: HttpRequest, *args: object, **kwargs: object) -> HttpResponse:
        try:
            return view(request, *args, **kwargs)
        except Invalid as invalid:
            errors = [
                (fields.ALL[name].full_label if name in fields.ALL else name, " ".join(words))
                for name, words in invalid.errors.items()
            ]
        except TooMany as error:
            errors = [(_("Inquiry"), str(error))]
        except inquiries.Outdated:
            errors = [(_("Inquiry"), _("Its personal data are erased, so it takes no designs."))]
        return render(request, "desk/not_saved.html", {"errors": errors}, status=422)

    return wrapper


def _posted(
    request: HttpRequest, name: str, model: type[Referenced], label: str
) -> Referenced | None:
    reference = request.POST.get(name, "").strip()
    if not (found := find(model, reference)) and reference:
        message = _("There is nothing with the reference “%(reference)s”.")
        raise Invalid({label: [message % {"reference": texts.one_line(reference)[:40]}]})
    return found


def _fingerprint(request: HttpRequest) -> str:
    posted = {name: request.POST[name] for name in request.POST if name != "csrfmiddlewaretoken"}
    return texts.fingerprint(texts.form_key(request.POST.get("form_key")), request.path, posted)


@_calculating
def save(request: HttpRequest) -> HttpResponse:
    """What is posted is only the request: the answer is calculated here."""
    try:
        wanted = json.loads(request.POST.get("request", ""))
    except (ValueError, RecursionError):
        wanted = None
    answer = designs.calculated(wanted)
    title = texts.one_line(request.POST.get("title", ""))[:100]
    design = _posted(request, "design", Design, _("Design"))
    inquiry = design.inquiry if design else _posted(request, "inquiry", Inquiry, _("Inquiry"))
    user, fingerprint = engineer(request), _fingerprint(request)
    if not design or "separate" in request.POST:
        position = design.position if design else drive_in(inquiry, request.POST.get("position"))
        design = designs.create(answer, inquiry, user, title, fingerprint, position=position)
    else:
        version = links.whole_number(request.POST.get("version", ""))
        try:
            designs.revise(design, answer, user, title, version, fingerprint)
        except inquiries.Outdated:
            design.refresh_from_db()
            context = {"design": answer, "saved": design, "newest": design.newest(), "title": title}
            context["form_key"] = texts.form_key()
            return render(request, "desk/conflict.html", context, status=409)
    messages.success(request, _("The design is saved."))
    return redirect(design)


def _revision(reference: str, version: int | None) -> Revision:
    design = get_object_or_404(Design, reference=reference)
    return get_object_or_404(
        design.revisions, version=design.version if version is None else version
    )


@_calculating
def copy(request: HttpRequest, reference: str, version: int) -> HttpResponse:
    inquiry = _posted(request, "inquiry", Inquiry, _("Inquiry"))
    revision = _revision(reference, version)
    position = drive_in(inquiry, request.POST.get("position"))
    design = designs.copy(revision, inquiry, engineer(request), _fingerprint(request), position)
    messages.success(request, _("This is the copy, calculated with today's catalogue."))
    return redirect(design)


@require_http_methods(["GET", "HEAD", "POST"])
@at_the_desk
def show(request: HttpRequest, reference: str, version: int | None = None) -> HttpResponse:
    """Posting to a version's own address releases that version."""
    revision = _revision(reference, version)
    design, inquiry = revision.design, revision.design.inquiry
    posted = request.method == "POST"
    if posted and version is None:
        raise Http404
    language = {"language": inquiry.language if inquiry else get_language()}
    form = ReleaseForm(revision, request.POST if posted else None, initial=language)
    problem, status = "", 422 if posted else 200
    if posted and (revision.number or form.is_valid()):
        if not revision.number and (refusal := limits.refusal(request, "pdf")):
            return refusal
        problem, status = _release(request, revision, form)
        if not problem:
            return redirect(design)
        revision = _revision(reference, version)
        design = revision.design

    place = {"inquiry": inquiry, "design": design, "version": design.version}
    position, lines = design.position, revision.answer["parts"]
    corrected = duties.corrected_request(revision, position)
    opened = links.edit_path(revision.answer | {"request": corrected})
    context = {
        "position": position,
        "several": inquiry and inquiry.positions.count() > 1,
        "missed": duties.missed(revision, position),
        "corrected": corrected,
        "fault": soundness.fault(position, revision),
        "cautions": cautions.of_drive(revision),
        "unpriced": cautions.of_prices(lines),
        "saved": design,
        "inquiry": inquiry,
        "revision": revision,
        "design": revision.answer,
        "form": form,
        "form_key": texts.form_key(),
        "problem": problem,
        "obstacle": "" if revision.number else releases.obstacle(revision),
        "changes": triage.changes(inquiry, revision.answer, position) if inquiry else [],
        "events": history.light(Event.objects.filter(revision__design=design)),
        "edit_path": f"{opened}&{links.query(place)}",
    }
    return render(request, "desk/design.html", context, status=status)


def _release(request: HttpRequest, revision: Revision, form: ReleaseForm) -> tuple[str, int]:
    """The reason and the status if it fails. A second click on the button is no failure."""
    user = engineer(request)

    def release() -> None:
        if revision.number:
            raise inquiries.Outdated
        data = form.cleaned_data
        releases.release(
            revision, user, data["language"], data["prices"], data["cover"], data["short"]
        )

    problem, status = releasing.attempt(release)
    revision.refresh_from_db()
    if problem and revision.released_by != inquiries.name_of(user):
        return problem, status
    done = _("Revision %(number)s is released.") % {"number": revision.number}
    messages.success(request, f"{done} {told(revision.design.inquiry)}".strip())
    if revision.with_prices and (unpriced := cautions.of_prices(revision.answer["parts"])):
        messages.warning(request, unpriced)
    return "", 200


@require_safe
@at_the_desk
def download(request: HttpRequest, reference: str, version: int, suffix: str) -> HttpResponseBase:
    return files.of_revision(request, _revision(reference, version), suffix)
