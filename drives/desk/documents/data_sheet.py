"""The data sheet on paper: blank, or as an inquiry filled it in."""

from collections.abc import Mapping
from typing import NamedTuple

from django.db import models
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from catalog.printing import num
from drives.desk.models import Attachment, Event, Inquiry
from drives.intake import fields
from drives.intake.entries import with_profiles
from drives.reports import rows
from drives.reports.pdf import render_pdf
from drives.service import snapshot
from drives.site.models import SiteSettings

_PULLEY = """{0}_shaft_mm {0}_shaft_load_max_n {0}_diameter_mm {0}_diameter_min_mm
    {0}_diameter_max_mm {0}_teeth {0}_teeth_min {0}_teeth_max {0}_face_width_max_mm"""
DRIVER = f"""driver_machine driver_motor driver_class power_kw torque_nm driver_rpm
    driver_rpm_min driver_rpm_max constant_power peak_power_kw peak_torque_nm peak_torque_rpm
    start_torque_ratio start_method
    driver_brake_torque_ratio {_PULLEY.format("driver")}"""
DRIVEN = f"""driven_machine load_class driven_power_kw driven_rpm driven_rpm_tolerance_pct
    driven_rpm_min driven_rpm_max driven_peak_power_kw driven_peak_torque_nm driven_peak_torque_rpm
    driven_brake_torque_nm {_PULLEY.format("driven")}"""
RUNNING = """priority hours_per_day occasional_use driven_start load_pattern starts_per_hour
    starts_per_day reversals_per_minute reversals_per_hour frequent_starts service_factor"""
GEOMETRY = """center_mm center_min_mm center_max_mm ratio ratio_min ratio_max shaft_position
    shaft_angle_deg bore_type special_pulleys"""
IDLER = "idler idler_kind idler_diameter_mm idler_span idler_mount"
CONDITIONS = "ambient_min_c ambient_max_c exposure exposure_details antistatic"
# Printed only where they are filled in.
FURTHER = "driven_power_rpm mains_hz project remarks families series profiles fabric interpolate"
MOST_BOXES = 4


class Entry(NamedTuple):
    """`boxes` are labels, each with whether it is ticked."""

    label: StrOrPromise
    text: str
    unit: str = ""
    boxes: tuple[tuple[StrOrPromise, bool], ...] = ()


def about(inquiry: Inquiry, names: tuple[str, ...]) -> list[Entry]:
    lines = []
    for name in names:
        field, value = Inquiry._meta.get_field(name), getattr(inquiry, name)
        assert isinstance(field, models.Field)
        choices = dict(field.flatchoices)
        text = num(value) if isinstance(value, int) else choices.get(value, value or "")
        boxes = tuple((label, key == value) for key, label in choices.items())
        lines.append(Entry(capfirst(field.verbose_name), str(text), "", boxes))
    return lines


def given(request: Mapping[str, object]) -> list[rows.Row]:
    """The entries of a data sheet, with profiles by their names."""
    if isinstance(slugs := request.get("profiles"), list):
        names = with_profiles(fields.CHECK, snapshot.current())["profile"].choices or {}
        request = {**request, "profiles": [names.get(one, one) for one in slugs]}
    return rows.duty(request, ("sort", "limit"))


def as_sent(inquiry: Inquiry) -> dict[str, object]:
    """For `inquiries/_sent.html`."""
    lines = about(inquiry.as_sent(), Inquiry.CONTACT + Inquiry.ABOUT)
    return {"about": lines, "given": given(inquiry.request)}


def _lines(names: str, request: Mapping[str, object]) -> list[Entry]:
    lines = []
    for name in names.split():
        field, value = fields.DESIGN[name], request.get(name)
        boxes: tuple[tuple[StrOrPromise, bool], ...] = ()
        if field.is_flag:
            boxes = ((_("yes"), value is True), (_("no"), value is False))
        elif field.choices and len(field.choices) <= MOST_BOXES:
            ticked = value if isinstance(value, list) else [value]
            boxes = tuple((label, key in ticked) for key, label in field.choices.items())
        text = "" if value is None else given({name: value})[0].values[0]
        lines.append(Entry(field.label, text, field.unit, boxes))
    return lines


def pdf(inquiry: Inquiry | None = None) -> bytes:
    sent = inquiry.as_sent() if inquiry else Inquiry()
    request = sent.request
    pairs = [
        [
            (_("Contact"), about(sent, Inquiry.CONTACT)),
            (_("The drive"), about(sent, Inquiry.ABOUT)),
        ],
        [(_("Driver"), _lines(DRIVER, request)), (_("Driven machine"), _lines(DRIVEN, request))],
        [
            (_("Running and starting"), _lines(RUNNING, request)),
            (_("Centres, ratio and shafts"), _lines(GEOMETRY, request)),
        ],
        [
            (_("Idler"), _lines(IDLER, request)),
            (_("Operating conditions"), _lines(CONDITIONS, request)),
        ],
    ]
    files = Attachment.objects.filter(event__inquiry=inquiry, event__kind=Event.Kind.RECEIVED)
    context = {
        "inquiry": inquiry,
        "pairs": pairs,
        "further": given({name: request[name] for name in FURTHER.split() if name in request}),
        "files": files if inquiry else [],
        "operator": SiteSettings.load(),
    }
    return render_pdf("desk/inquiries/data_sheet.html", context)


def file_name(inquiry: Inquiry | None) -> str:
    return "-".join([*_("Data sheet").split(), *([inquiry.reference] if inquiry else [])]) + ".pdf"
