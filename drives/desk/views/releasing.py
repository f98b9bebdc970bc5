"""Releasing an inquiry's positions together, and withdrawing a release."""

import logging
from collections.abc import Callable
from dataclasses import dataclass

from django.contrib import messages
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_http_methods

from catalog.long_work import counted, with_progress
from drives.desk.forms.positions import JointReleaseForm, WithdrawalForm
from drives.desk.inbox import inquiries
from drives.desk.models import Inquiry, Position, Revision
from drives.desk.releasing import cautions, parts, releases
from drives.desk.views.access import at_the_desk, engineer, told, whole_inquiry
from drives.service.answers import Finding, Part
from drives.site import limits

logger = logging.getLogger(__name__)
page_with_form = require_http_methods(["GET", "HEAD", "POST"])
State = Position.State


@dataclass(frozen=True)
class Item:
    """A position that is not yet released, with what speaks against releasing it."""

    position: Position
    revision: Revision | None
    lines: list[Part]
    obstacle: str

    @property
    def key(self) -> str:
        return _key(self.position, self.revision)

    @property
    def warnings(self) -> list[Finding]:
        return self.revision.findings("warning") if self.revision else []

    @property
    def cautions(self) -> list[str]:
        return cautions.of_drive(self.revision) if self.revision else cautions.of_parts(self.lines)


def _key(position: Position, revision: Revision | None) -> str:
    return f"{position.number}.{position.version}.{revision.pk if revision else 0}"


def _item(position: Position) -> Item:
    if not position.is_drive:
        obstacle = _("Say first which part is meant.") if position.state == State.OPEN else ""
        return Item(position, None, parts.lines_of(position), obstacle)
    if not (revision := parts.revision_of(position)):
        return Item(position, None, [], _("It has no design yet."))
    return Item(position, revision, revision.answer["parts"], releases.obstacle(revision))


def _items(inquiry: Inquiry) -> list[Item]:
    waiting = inquiry.positions.exclude(state__in=[State.DROPPED, State.RELEASED])
    found = list(waiting.select_related("design__position"))
    return [_item(position) for position in counted(found, _("Checking the positions"))]


@page_with_form
@at_the_desk
@with_progress
def together(request: HttpRequest, reference: str) -> HttpResponse:
    inquiry, posted = whole_inquiry(reference), request.method == "POST"
    items = _items(inquiry)
    ready = {item.key: item for item in items if not item.obstacle}
    warned = {key: bool(item.warnings) for key, item in ready.items()}
    form = JointReleaseForm(request.POST if posted else None, warned, inquiry.language)
    problem, status = "", 422 if posted else 200
    if form.is_valid():
        if refusal := limits.refusal(request, "pdf"):
            return refusal
        chosen = [item for key, item in ready.items() if key in form.chosen]
        problem, status = _release(request, inquiry, chosen, form)
    if posted and (status == 200 or _released_already(inquiry, form, engineer(request))):
        count = len(set(form.chosen))
        done = ngettext(
            "%(count)s position is released.", "%(count)s positions are released.", count
        )
        messages.success(request, f"{done % {'count': count}} {told(inquiry)}")
        return redirect(inquiry)
    if problem:
        # Minutes may have passed, so the page shows the positions as they are now.
        items = _items(whole_inquiry(reference))
        ready = {item.key: item for item in items if not item.obstacle}
    lines = parts.summed(item.position for item in ready.values())
    context = {
        "inquiry": inquiry,
        "items": items,
        "ready": bool(ready),
        "form": form,
        "problem": problem,
        "lines": lines,
        "unpriced": cautions.of_prices(lines),
    }
    return render(request, "desk/release.html", context, status=status)


def _released_already(inquiry: Inquiry, form: JointReleaseForm, user: User) -> bool:
    """A second click on the button is no failure."""
    own = {
        _key(one.position, one.revision)
        for one in parts.released(inquiry)
        if one.position.state == State.RELEASED
        and (not one.revision or one.revision.released_by == inquiries.name_of(user))
    }
    return bool(form.chosen) and own.issuperset(form.chosen)


def _release(
    request: HttpRequest, inquiry: Inquiry, chosen: list[Item], form: JointReleaseForm
) -> tuple[str, int]:
    """The reason and the status if it fails."""
    data = form.cleaned_data
    terms = releases.Terms(
        engineer(request), data["language"], data["prices"], data["cover"], data["short"]
    )
    revisions = [item.revision for item in chosen if item.revision]
    plain = [item.position for item in chosen if not item.revision]
    problem, status = attempt(lambda: releases.release_together(inquiry, revisions, plain, terms))
    unpriced = cautions.of_prices([line for item in chosen for line in item.lines])
    if terms.prices and unpriced and not problem:
        messages.warning(request, unpriced)
    return problem, status


def attempt(release: Callable[[], None]) -> tuple[str, int]:
    """The reason and the status if a release fails."""
    try:
        release()
    except releases.NotReleasable as reason:
        return str(reason), 409
    except OSError as error:
        logger.error("The file store cannot be written: %s", type(error).__name__)
        return _("The sheet cannot be stored at the moment. Please try again later."), 503
    except inquiries.Outdated:
        return _("Someone else has just changed or released this design."), 409
    return "", 200


@page_with_form
@at_the_desk
def withdraw(request: HttpRequest, reference: str, version: int) -> HttpResponse:
    revision = get_object_or_404(
        Revision, design__reference=reference, version=version, number__isnull=False
    )
    return _withdrawal(request, revision.design.inquiry, revision)


@page_with_form
@at_the_desk
def withdraw_part(request: HttpRequest, reference: str, number: int) -> HttpResponse:
    inquiry = whole_inquiry(reference)
    states = [State.RELEASED, State.WITHDRAWN]
    plain = inquiry.positions.filter(kind=Position.Kind.PART, state__in=states)
    return _withdrawal(request, inquiry, get_object_or_404(plain, number=number))


def _withdrawal(
    request: HttpRequest, inquiry: Inquiry | None, what: Revision | Position
) -> HttpResponse:
    posted = request.method == "POST"
    form, status = WithdrawalForm(request.POST if posted else None), 422 if posted else 200
    if form.is_valid():
        user, reason, mail = (
            engineer(request),
            form.cleaned_data["reason"],
            form.cleaned_data["mail"],
        )
        try:
            if isinstance(what, Revision):
                releases.withdraw(what, user, reason, mail)
            else:
                releases.withdraw_part(what, user, reason, mail)
        except inquiries.Outdated:
            status = 409
        else:
            done = _("The release is withdrawn.")
            messages.success(request, f"{done} {told(inquiry) if mail else ''}".strip())
            return redirect(what)
    name = "revision" if isinstance(what, Revision) else "position"
    context = {"inquiry": inquiry, name: what, "what": what, "form": form}
    return render(request, "desk/withdraw.html", context, status=status)
