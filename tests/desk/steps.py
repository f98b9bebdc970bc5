"""What customers and engineers do, and what they send."""

import html
import io
import json
import re
from pathlib import Path

from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import resolve
from PIL import Image
from pypdf import PdfReader

from drives.desk.models import Design, Inquiry
from drives.desk.texts import form_key
from drives.reports import pdf

CONTACT = {
    "company": "Müller Fördertechnik",
    "contact_name": "Test Customer",
    "email": "customer@example.com",
    "description": "A spinning frame.",
}
# The worked example of the optibelt OMEGA handbook.
DUTY = {
    "power_kw": 18.5,
    "driver_rpm": 2850,
    "driven_rpm": 1830,
    "driven_machine": "textile_machine",
    "hours_per_day": 12,
    "center_min_mm": 400,
    "center_max_mm": 450,
}
DRIVE = DUTY | {
    "profile": "omega-hp-8m",
    "belt_length_mm": 1200,
    "belt_width_mm": 30,
    "driver_teeth": 36,
    "driven_teeth": 56,
}
LAYOUT = {
    "power_kw": 5,
    "driver_rpm": 1450,
    "load_class": "light",
    "profile": "omega-hp-8m",
    "belt_width_mm": 30,
    "movable_pulley": 2,
    "pulleys": [
        {"x_mm": 0, "y_mm": 0, "teeth": 36, "role": "driver"},
        {"x_mm": 200, "y_mm": 200, "teeth": 36, "role": "idler"},
        {"x_mm": 450, "y_mm": 0, "teeth": 56, "role": "driven", "power_kw": 5},
    ],
}


def picture(kind="PNG", colour="navy", size=(40, 30)):
    Image.new("RGB", size, colour).save(file := io.BytesIO(), kind)
    return file.getvalue()


def sketch(name="sketch.png", content=None):
    return SimpleUploadedFile(name, picture() if content is None else content)


def send(client, headers=None, **entries):
    return client.post("/inquiry/", {"form_key": form_key(), **CONTACT, **entries}, headers=headers)


def inquire(client, **entries):
    response = send(client, **entries)
    assert response.status_code == 302, text_of(response)
    return Inquiry.objects.get(**resolve(response.url.partition("?")[0]).kwargs)


def save(desk, request=DRIVE, **entries):
    return desk.post(
        "/desk/save/", {"form_key": form_key(), "request": json.dumps(request), **entries}
    )


def saved(desk, request=DRIVE, **entries):
    response = save(desk, request, **entries)
    assert response.status_code == 302, text_of(response)
    return Design.objects.get(**resolve(response.url).kwargs)


def release(desk, design, **entries):
    """Releases the version that `design` holds, with its warnings ticked."""
    revision = design.newest()
    ticks = {f"warning_{n}": "on" for n in range(len(revision.findings("warning")))}
    return desk.post(revision.get_absolute_url(), {"language": "en", **ticks, **entries})


def released(desk, design, **entries):
    response = release(desk, design, **entries)
    assert response.status_code == 302, text_of(response)
    return design.newest()


def act(desk, inquiry, action, text="", **entries):
    data = {"action": action, f"{action}-text": text, "form_key": form_key(), **entries}
    return desk.post(inquiry.get_absolute_url(), data)


def sheet_path(inquiry, revision, suffix="pdf"):
    return f"{inquiry.private_path}{revision.design.reference}/{revision.number}.{suffix}"


def text_of(response):
    main = response.text.partition("<main")[2]
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", main)).split())


def pdf_text(content, from_html=pdf.from_html):
    if not content.startswith(b"%PDF"):
        content = from_html(content.decode())
    return " ".join(
        " ".join(p.extract_text() for p in PdfReader(io.BytesIO(content)).pages).split()
    )


def stored_files():
    return sorted(path for path in Path(settings.MEDIA_ROOT).rglob("*") if path.is_file())


def enter(desk, **entries):
    """An inquiry from a call."""
    data = {"form_key": form_key(), "company": "Mühle Nord", **entries}
    response = desk.post("/desk/inquiries/new/", data)
    assert response.status_code == 302, text_of(response)
    return Inquiry.objects.get(**resolve(response.url).kwargs)


def add_position(desk, inquiry, **entries):
    kind = "?kind=part" if "designation" in entries else ""
    path = f"{inquiry.get_absolute_url()}positions/new/{kind}"
    response = desk.post(path, {"form_key": form_key(), **entries})
    assert response.status_code == 302, text_of(response)
    return inquiry.positions.last()


def position_path(position, rest=""):
    return f"{position.inquiry.get_absolute_url()}positions/{position.number}/{rest}"


def correct(desk, position, **entries):
    """Posts the position's form as `position` holds it, with these entries changed."""
    own = {name: getattr(position, name) for name in ("name", "quantity", "version", "designation")}
    return desk.post(position_path(position), own | position.request | entries)


def design_all(desk, inquiry):
    return desk.post(f"{inquiry.get_absolute_url()}positions/design/", follow=True)


def release_form(desk, inquiry):
    """The entries that release all that is ready, with the warnings ticked."""
    page = desk.get(f"{inquiry.get_absolute_url()}release/").text
    keys = re.findall(r'name="release"\s+value="([^"]+)"', page)
    return {"language": "en", "release": keys, "acknowledge": keys}


def release_together(desk, inquiry, **entries):
    path = f"{inquiry.get_absolute_url()}release/"
    return desk.post(path, release_form(desk, inquiry) | entries)


def withdraw(desk, revision, reason="The motor is larger.", **entries):
    data = {"reason": reason, "mail": "on", **entries}
    return desk.post(f"{revision.get_absolute_url()}withdraw/", data)
