"""An inquiry's plain parts as one table: choose their articles, add a list, make the offer."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from catalog import markings
from drives.desk import texts
from drives.desk.designing import positions
from drives.desk.designing.part_table import PartRow, PartTable
from drives.desk.inbox import inquiries
from drives.desk.models import Attachment, Inquiry, Position
from drives.desk.models.positions import TooMany
from drives.desk.views.access import engineer, whole_inquiry
from drives.desk.views.part_box import PartBox
from drives.desk.views.sending import Sending, at_the_desk_with_files, sending_of
from drives.intake import part_lists
from drives.service import links

_STORED = (
    "designation",
    "quantity",
    "metres",
    "their_number",
    "written",
    "article_key",
    "in_place_of",
)


@require_http_methods(["GET", "HEAD", "POST"])
@at_the_desk_with_files
def review(request: HttpRequest, reference: str) -> HttpResponse:
    """With `?file=`, the lines of that attachment are added."""
    sending, inquiry = sending_of(request), whole_inquiry(reference)
    box = PartBox(request, at_the_desk=True)
    table = PartTable.of(request.POST) if sending.posted else _as_stored(inquiry)
    if not sending.posted and "file" in request.GET:
        _read_attachment(inquiry, request.GET["file"], box, table)
    if sending.posted:
        box.empty_into(table, sending.uploads)
        if "read" in request.POST or table.unseen or box.errors:
            sending.only_read(bool(box.errors))
        elif sending.may_go_ahead(not table.errors, "") and _saved(sending, inquiry, table):
            messages.success(request, _("The parts are saved."))
            if "offer" not in request.POST:
                return redirect(inquiry)
            user = engineer(request)
            [(_receiver, path)] = positions.offer_wanted.send(Inquiry, inquiry=inquiry, user=user)
            return redirect(path or inquiry)
    context = {"inquiry": inquiry, "table": table, "box": box, "shows_articles": True}
    return sending.show("desk/parts.html", context)


def _as_stored(inquiry: Inquiry) -> PartTable:
    """Those that have been released are corrected one by one."""
    waiting = [Position.State.OPEN, Position.State.READY]
    parts = inquiry.positions.filter(kind=Position.Kind.PART, state__in=waiting)
    catalogue = markings.known()
    skipped = (part_lists.read_line(line, catalogue) for line in inquiry.skipped_lines.splitlines())
    return PartTable(map(PartRow.of_position, parts), map(PartRow.of_line, skipped))


def _read_attachment(inquiry: Inquiry, pk: str, box: PartBox, table: PartTable) -> None:
    file = get_object_or_404(Attachment, event__inquiry=inquiry, pk=links.whole_number(pk))
    try:
        with file.file.open() as opened:
            box.read_file(file.name, opened.read(), table)
    except OSError:
        box.errors.append(_("The file cannot be read at the moment"))
    table.untick_repeats()


def _saved(sending: Sending, inquiry: Inquiry, table: PartTable) -> bool:
    """All of it or nothing."""
    user, uploads = engineer(sending.request), sending.uploads
    fingerprint = texts.fingerprint(uploads.key, inquiry.reference, table.content)
    try:
        with transaction.atomic():
            with inquiries.locked(inquiry) as current:
                current.skipped_lines = table.skipped_lines
            stored = {str(part.number): part for part in inquiry.positions.all()}
            for row in table.rows:
                if (part := stored.get(row.source.position)) and not part.is_drive:
                    _correct(part, row, sending.request)
            if new := table.positions(reviewed=True):
                positions.add(inquiry, new, user, fingerprint)
            if uploads.files:
                inquiries.note(inquiry, user, "", texts.fingerprint(fingerprint), uploads)
    except TooMany as error:
        sending.problem = str(error)
    except inquiries.Outdated:
        sending.status = 409
        sending.problem = _("A position has changed meanwhile. Look at them again.")
        table.follow(list(inquiry.positions.all()))
    return not sending.problem


def _correct(part: Position, row: PartRow, request: HttpRequest) -> None:
    user = engineer(request)
    if not row.wanted:
        positions.drop(part, user)
        return
    now = row.position(reviewed=True)
    values = {name: getattr(now, name) for name in _STORED}
    changed = any(getattr(part, name) != value for name, value in values.items())
    if changed and str(part.version) != row.source.version:
        raise inquiries.Outdated
    if changed or (row.chosen and part.state == Position.State.OPEN):
        positions.correct(part, user, part.version, values | {"reviewed": True})
    elif not part.reviewed:
        Position.objects.filter(pk=part.pk).update(reviewed=True)
