"""The desk's place on the calculating pages, and the words of its own pages and mails."""

import re
from collections.abc import Mapping

from django import template
from django.template import Context
from django.utils.translation import gettext as _

from catalog import printing
from drives.desk import texts
from drives.desk.designing import positions, soundness
from drives.desk.documents import data_sheet, uploads
from drives.desk.inbox import history, inquiries
from drives.desk.mail import greetings
from drives.desk.models import Attachment, Design, Event, Inquiry, Position, Revision
from drives.desk.releasing import qr_lookup
from drives.desk.views.access import drive_in, find

register = template.Library()
register.filter("name_of", inquiries.name_of)
register.filter("changes", history.changes)

_LONGEST_UNBROKEN = 28


@register.simple_tag(takes_context=True)
def desk_place(context: Context) -> dict[str, object]:
    """For engineers only. `version` is the one that was opened, which need not be the newest."""
    query = context["request"].GET
    design = find(Design, query.get("design"))
    inquiry = design.inquiry if design else find(Inquiry, query.get("inquiry"))
    position = design.position if design else drive_in(inquiry, query.get("position"))
    version = query.get("version", "")
    return {
        "inquiry": inquiry,
        "position": position or (inquiry and positions.only_drive(inquiry)),
        "design": design,
        "version": version,
        "outdated": design and version != str(design.version),
        "form_key": texts.form_key(),
    }


@register.simple_tag(takes_context=True)
def scanned_sheet(context: Context) -> dict[str, object]:
    revision, certain = qr_lookup.withdrawn(context["request"].GET)
    return {"withdrawn": revision, "certain": certain}


@register.inclusion_tag("desk/_sketches.html")
def sketches(source: Inquiry | uploads.Uploads, folded: bool = False) -> dict[str, object]:
    """The photos and PDFs of an inquiry, or of the form for a new one, beside the page."""
    if isinstance(source, Inquiry):
        theirs = Attachment.objects.filter(event__inquiry=source)
        files = list(theirs.exclude(event__kind__in=[Event.Kind.MESSAGE, Event.Kind.QUESTION]))
    else:
        files = source.files
    shown = [file for file in reversed(files) if file.content_type in uploads.SHOWN]
    return {"files": shown, "folded": folded, "follows_form": not isinstance(source, Inquiry)}


@register.simple_tag
def letter(inquiry: Inquiry, text: str = "") -> greetings.Letter:
    """With the writer's own greeting, or else the usual one."""
    parts, name = greetings.split(text), inquiry.contact_name
    usual = _("Dear %(name)s,") % {"name": name} if name else _("Dear Sir or Madam,")
    return parts._replace(greeting=parts.greeting or usual)


@register.filter
def duty_line(request: Mapping[str, float]) -> str:
    """Power and speeds, as far as they are known."""
    loads = [("power_kw", "kW"), ("torque_nm", "Nm")]
    said = [f"{printing.given(request[n], unit)}\u00a0{unit}" for n, unit in loads if n in request]
    if "driver_rpm" in request:
        speeds = (printing.speed(request[n]) for n in ("driver_rpm", "driven_rpm") if n in request)
        said.append("\u00a0→\u00a0".join(speeds) + "\u00a0min⁻¹")
    return " · ".join(said)


@register.filter
def all_entries(request: Mapping[str, object]) -> str:
    rows = data_sheet.given(request)
    return "; ".join(f"{row.label}: {row.values[0]}\u00a0{row.unit}".strip() for row in rows)


@register.filter
def last_word(events: list[Event]) -> Event | None:
    """The customer's latest step, of events that are newest first."""
    theirs = (one for one in events if not one.author and one.kind != Event.Kind.STATUS)
    return next(theirs, None)


@register.filter
def release_fault(release: Revision) -> soundness.Fault | None:
    return soundness.fault_of_release(release, release.design.position)


@register.filter
def without_version(reference: str) -> str:
    """Pages name a design's revisions, and not the saves between them."""
    return re.sub(r"-v[0-9]+$", "", reference)


@register.filter
def kept_together(label: str) -> str:
    return str(label).replace(" ", "\u00a0") if len(label) <= _LONGEST_UNBROKEN else label


@register.filter
def is_list(file: Attachment) -> bool:
    return file.content_type in uploads.LISTS


@register.filter
def what(position: Position) -> str:
    """What a position asks for, in a line."""
    return duty_line(position.request) if position.is_drive else position.designation
