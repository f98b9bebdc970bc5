"""An engineer works on an inquiry."""

import html
import re

import pytest
from django.test import Client

from drives.desk.mail import outbox
from drives.desk.models import Design, Inquiry
from drives.desk.texts import form_key
from tests.desk import steps
from tests.desk.steps import DRIVE, DUTY, LAYOUT, act, inquire, save, saved, sketch, text_of

pytestmark = pytest.mark.django_db


def history(inquiry):
    return [(event.kind, event.text) for event in inquiry.events.all()]


def link(response, words):
    return html.unescape(re.search(f'href="([^"]+)">{words}<', response.text)[1])


def test_an_incomplete_inquiry_says_what_is_missing(client, desk):
    inquiry = inquire(client, power_kw="3", drive="existing")
    page = text_of(desk.get(inquiry.get_absolute_url()))
    assert "Missing for a calculation: Speed n₁; Kind of machine; Speed n₂" in page
    assert "Centre distance; Hours a day; Shaft diameters; Belt now fitted" in page
    assert "Best candidates" not in page


def test_a_complete_inquiry_has_its_candidates(desk, inquiry):
    page = desk.get(inquiry.get_absolute_url())
    best = page.context["triage"].candidates["best"]
    assert len(best) == 5
    sheet = desk.get(link(page, "Open in the data sheet"))
    assert sheet.context["results"].chosen()["designation"] == best[0]["designation"]
    assert f"You are working on inquiry {inquiry}" in text_of(sheet)
    assert desk.get(best[1]["url"]).context["results"].chosen()["request"] == best[1]["request"]
    assert saved(desk, best[1]["request"]).designation == best[1]["designation"]


def test_where_nothing_fits_the_near_misses_are_named(client, desk):
    inquiry = inquire(client, **DUTY, driven_diameter_max_mm="40")
    page = desk.get(inquiry.get_absolute_url())
    assert "No drive fits" in text_of(page)
    assert page.context["triage"].candidates["misses"][0] in text_of(page)


def test_an_existing_drive_opens_in_the_check(client, desk):
    fitted = {"fitted_belt": "OMEGA 1200 8M HP 30", "driver_teeth": 36, "driven_teeth": 56}
    inquiry = inquire(client, **DUTY, **fitted)
    page = desk.get(inquiry.get_absolute_url())
    check = desk.get(link(page, "Check the existing drive"))
    assert "Save to the inquiry" in text_of(check)
    assert "415.22" in text_of(check)  # optibelt OMEGA, the worked example's centre distance
    assert inquiry.reference in text_of(desk.get(link(page, "Start a layout"), follow=True))


def test_a_question_and_its_answer(client, desk, engineer, inquiry, mailoutbox):
    key = form_key()
    for _click in range(2):
        act(desk, inquiry, "question", "Which shafts?\r\nBoth, please.", form_key=key)
    page = text_of(client.get(inquiry.private_path))
    assert "waiting for your answer" in page
    assert "We have a question Which shafts?" in page
    assert client.post(inquiry.private_path, {"text": " "}).status_code == 422
    for _click in range(2):
        client.post(inquiry.private_path, {"text": "42 mm", "files": [sketch()], "form_key": key})

    assert history(inquiry) == [
        ("received", ""),
        ("question", "Which shafts?\nBoth, please."),
        ("assigned", "Test Engineer"),
        ("status", "waiting"),
        ("reply", "42 mm"),
        ("status", "in_work"),
    ]
    assert "We have a question" not in client.get(inquiry.private_path).text
    file = inquiry.events.get(kind="reply").attachments.get()
    assert desk.get(link(desk.get(inquiry.get_absolute_url()), file.name)).status_code == 200
    outbox.send_due()
    _confirmation, question, reply = mailoutbox
    assert "Which shafts?\nBoth, please." in question.body
    assert (reply.to, "42 mm" in reply.body) == ([engineer.email], True)


def test_an_empty_or_overlong_note_comes_back(desk, inquiry):
    assert act(desk, inquiry, "note", " ").status_code == 422
    response = act(desk, inquiry, "note", "y" * 5001)
    assert response.status_code == 422
    assert "y" * 5001 in response.text
    assert inquiry.events.count() == 1


def test_two_engineers_cannot_overwrite_status_or_assignee(desk, colleague, engineer, inquiry):
    mine = {"status": "in_work", "assignee": engineer.pk, "version": 1}
    assert [act(desk, inquiry, "status", **mine).status_code for _click in range(2)] == [302, 302]
    response = act(colleague, inquiry, "status", status="closed", assignee="", version=1)
    assert response.status_code == 409
    assert "your change was not saved" in text_of(response)
    assert history(inquiry)[1:] == [("assigned", "Test Engineer"), ("status", "in_work")]

    version = response.context["forms"]["status"]["version"].value()
    act(colleague, inquiry, "status", status="closed", assignee=colleague.user.pk, version=version)
    inquiry.refresh_from_db()
    assert (inquiry.status, inquiry.assignee) == ("closed", colleague.user)


def test_changed_assumptions_leave_the_original_as_sent(desk, inquiry):
    design = saved(desk, DRIVE | {"hours_per_day": 24}, inquiry=inquiry.reference)
    assert design.reference == f"{inquiry}-1"
    assert Inquiry.objects.get().request == DUTY
    page = desk.get(design.get_absolute_url())
    assert page.context["changes"] == [("Hours a day", "12 h", "24 h")]
    assert [kind for kind, _text in history(inquiry)] == ["received", "saved", "assigned", "status"]


@pytest.mark.parametrize("wanted", [DRIVE, LAYOUT], ids=["drive", "layout"])
def test_a_design_needs_no_inquiry_and_opens_again(desk, wanted):
    key = form_key()
    design, again = (saved(desk, wanted, title="Stock", form_key=key) for _click in range(2))
    assert design == again
    assert re.fullmatch(r"D-\d{4}-00001", design.reference)

    editor = desk.get(link(desk.get(design.get_absolute_url()), "Change it"))
    form = editor.text.partition('action="/desk/save/"')[2].partition("</form>")[0]
    posted = {n: html.unescape(v) for n, v in re.findall(r'name="(\w+)"[^>]* value="(.*?)"', form)}
    assert desk.post("/desk/save/", posted).url == design.get_absolute_url()
    first, second = design.revisions.order_by("version")
    assert first.answer == second.answer
    assert Design.objects.get().title == "Stock"


def test_two_engineers_cannot_overwrite_a_design(desk, colleague, design):
    opened = {"design": design.reference, "version": 1, "form_key": form_key()}
    for _click in range(2):
        saved(desk, DRIVE | {"belt_width_mm": 50}, **opened)
    theirs = DRIVE | {"belt_width_mm": 85}
    response = save(colleague, theirs, **opened)
    assert response.status_code == 409
    assert f"Test Engineer saved {design} while" in text_of(response)
    assert response.context["design"]["belt_width_mm"] == 85

    assert saved(colleague, theirs, **opened, separate="").reference.endswith("-2")
    saved(colleague, theirs, design=design.reference, version=2)
    widths = [one.answer["belt_width_mm"] for one in design.revisions.order_by("version")]
    assert widths == [30, 50, 85]


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ({"request": DRIVE | {"power_kw": -1}}, "Power:"),
        ({"request": DRIVE | {"ok": True}}, "Unknown field"),
        ({"request": [1]}, "must be an object"),
        ({"inquiry": "A-1"}, "nothing with the reference “A-1”"),
        ({"design": "D-1"}, "nothing with the reference “D-1”"),
    ],
)
def test_what_cannot_be_saved_is_explained(desk, entries, message):
    response = save(desk, **entries)
    assert response.status_code == 422
    assert message in text_of(response)
    assert not Design.objects.exists()


def test_a_copy_takes_nothing_of_the_first_customer_along(desk, inquiry):
    private = {"project": "Secret line", "remarks": "Secret remark"}
    first = saved(desk, DRIVE | private, inquiry=inquiry.reference, title="Secret title")
    steps.released(desk, first)
    other = inquire(Client(), company="Other", project="Own line")
    choice = desk.get(link(desk.get(other.get_absolute_url()), "Copy an earlier design") + "&q=8m")
    assert choice.context["rows"] == [first]

    response = desk.post(f"/desk/designs/{first}/1/copy/", {"inquiry": other.reference.lower()})
    copy = other.designs.get().newest()
    assert copy.request == DRIVE | {"project": "Own line"}
    assert copy.number is None
    assert "Secret" not in desk.get(response.url).text
    assert ("copied", f"{first}-r1") in history(other)
