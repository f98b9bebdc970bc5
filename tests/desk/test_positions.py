"""Several drives and parts in one inquiry, from a list to their joint release."""

import io
import re
from decimal import Decimal

import openpyxl
import pytest
from django.core.files.storage import default_storage

from catalog.models import Article
from drives.desk.inbox.inquiries import Outdated
from drives.desk.mail import outbox
from drives.desk.models import Attachment, Inquiry, Mail, Revision
from drives.desk.models import positions as position_models
from drives.desk.releasing import parts, releases
from drives.engine.duty import Drive
from drives.service import links
from tests.desk import steps
from tests.desk.steps import DRIVE, DUTY, add_position, inquire, saved, sketch, text_of

pytestmark = pytest.mark.django_db
# The drive of the OMEGA handbook's worked example, with a wider belt than any search would give.
PICK = links.key_of(Drive("omega-hp-8m", 36, 56, 1200, 85))
BELT = "1200 8M HP 30"
ROWS = [
    ["Name", "Power (kW)", "Motor speed", "Driven speed", "Load class", "Hours a day", "Quantity"],
    ["Fan 1", 7.5, 1450, 980, "light", 16, 2],
    ["Pump", 11, 2900, 1450, "light", "always?", 1],
    ["Mill", 22, 1470, None, "heavy", 8, 1],
]


def motor_list():
    book = openpyxl.Workbook()
    for row in ROWS:
        book.active.append(row)
    book.save(file := io.BytesIO())
    return sketch("motors.xlsx", file.getvalue())


def states(inquiry):
    inquiry.refresh_from_db()
    return [inquiry.status, *inquiry.positions.values_list("state", flat=True)]


@pytest.fixture
def three(desk, inquiry):
    """The same drive once and twice, and four spare belts for it."""
    saved(desk, inquiry=inquiry.reference)
    add_position(desk, inquiry, name="Line 2", quantity="2", **DUTY)
    saved(desk, inquiry=inquiry.reference, position=2)
    add_position(desk, inquiry, designation=BELT.lower(), quantity="4")
    return inquiry


def test_a_pick_travels_to_the_form_the_confirmation_and_the_desk(client, desk, mailoutbox):
    words = "1200 8M HP 85, z = 36 / 56"
    form = client.get("/inquiry/", DUTY | {"pick": PICK})
    assert words in text_of(form) and f'name="pick" value="{PICK}" checked' in form.text
    assert words in text_of(steps.send(client, **DUTY, pick=PICK, email="wrong"))
    inquiry = inquire(client, **DUTY, pick=PICK)
    outbox.send_due()
    assert words in text_of(client.get(inquiry.private_path))
    assert words in mailoutbox[0].body
    assert words in steps.pdf_text(mailoutbox[0].attachments[0].content)

    page = desk.get(inquiry.get_absolute_url())
    triage = page.context["triage"]
    assert "The customer's pick" in text_of(page)
    assert [card.key for card in triage.candidates["cards"] if card.picked] == [PICK]
    assert f"pick={PICK}" in triage.data_sheet_path
    steps.design_all(desk, inquiry)
    assert inquiry.designs.get().designation == "1200 8M HP 85"


def test_a_pick_that_no_longer_fits_is_said_and_not_saved(client, desk):
    inquiry = inquire(client, **DUTY, pick=PICK)
    steps.correct(desk, inquiry.positions.get(), power_kw="160")
    assert "pick does not fit this duty" in text_of(steps.design_all(desk, inquiry))
    assert not inquiry.designs.exists()
    assert inquire(client, pick="omega-hp-8m_1_2").picked == ""


def test_plain_parts_need_no_duty_and_a_marking_is_not_guessed(client, desk):
    assert (
        'name="part" value="Gates 1200-8M-30"' in client.get("/inquiry/?belt=Gates+1200-8M-30").text
    )
    wanted = {"part": [BELT, "Gates 1200-8M-30", ""], "quantity": ["4", "", ""], "description": ""}
    inquiry = inquire(client, **wanted)
    known, marked = inquiry.positions.all()
    assert [(one.kind, one.quantity) for one in (known, marked)] == [("part", 4), ("part", 1)]
    assert states(inquiry) == ["new", "ready", "open"]
    assert 'name="designation" value="1200 8M ' in desk.get(marked.get_absolute_url()).text
    desk.post(steps.position_path(marked, "change/"), {"designation": BELT, "version": 1})
    assert steps.release_together(desk, inquiry).status_code == 302
    assert f"5 × {BELT}" in text_of(client.get(inquiry.private_path))
    assert states(inquiry) == ["answered", "released", "released"]


def test_an_attached_list_is_shown_as_read_and_becomes_positions(client, desk):
    inquiry = inquire(client, files=[motor_list()])
    path = f"{inquiry.get_absolute_url()}positions/list/?file={Attachment.objects.get().pk}"
    assert path in desk.get(inquiry.get_absolute_url()).text
    shown = text_of(desk.get(path))
    assert "always?" in shown and "Missing for a calculation: Speed n₂" in shown
    for _click in range(2):
        desk.post(path, {"row": ["1", "2", "3"], "form_key": "a" * 32})
    found = [(one.number, one.name, one.quantity) for one in inquiry.positions.all()]
    assert found == [(1, "Fan 1", 2), (2, "Pump", 1), (3, "Mill", 1)]
    assert text_of(desk.get(path)).count("is a position already") == 3

    assert "need a look first: 2, 3" in text_of(steps.design_all(desk, inquiry))
    steps.correct(desk, inquiry.positions.get(number=2), hours_per_day="24")
    steps.design_all(desk, inquiry)
    assert states(inquiry) == ["in_work", "ready", "ready", "open"]


def test_a_spreadsheet_that_is_no_list_says_so(client, desk):
    inquiry = inquire(client, files=[sketch("notes.csv", b"apples;pears\n1;2\n")])
    path = f"{inquiry.get_absolute_url()}positions/list/?file={Attachment.objects.get().pk}"
    assert desk.post(path, {"row": "1"}).status_code == 422
    assert steps.send(client, files=[sketch("a.html", b"<p>a, b</p>")]).status_code == 422


def test_a_batch_becomes_an_inquirys_positions(client, desk, monkeypatch):
    key = client.post("/batch/", {"file": motor_list()}).url.split("/")[-2]
    assert "3 drives from “motors.xlsx”" in text_of(client.get("/inquiry/", {"batch": key}))
    for inquiry in (inquire(client, batch=key, description=""), steps.enter(desk, batch=key)):
        assert [one.name for one in inquiry.positions.all()] == ["Fan 1", "Pump", "Mill"]
        assert inquiry.positions.first().request["power_kw"] == 7.5
    assert "no longer stored" in text_of(steps.send(client, batch="0" * 32))
    monkeypatch.setattr(position_models, "MOST_POSITIONS", 3)
    refused = desk.post(f"{inquiry.get_absolute_url()}positions/new/", {"name": "Fourth"})
    assert "3 positions at most" in text_of(refused)


def test_positions_are_released_together_with_one_mail_and_a_summed_list(
    client, desk, three, mailoutbox
):
    assert states(three) == ["in_work", "ready", "ready", "ready"]
    form = steps.release_form(desk, three) | {"cover": "Two weeks from order."}
    for _click in range(2):
        assert desk.post(f"{three.get_absolute_url()}release/", form).status_code == 302
    assert states(three) == ["answered", "released", "released", "released"]
    outbox.send_due()
    _confirmation, mail = mailoutbox
    assert "Two weeks from order." in mail.body and f"7 × {BELT}" in mail.body
    *sheets, table = mail.attachments
    for sheet, revision in zip(sheets, Revision.objects.order_by("pk"), strict=True):
        assert (sheet.filename, sheet.content) == (f"{revision}.pdf", revision.pdf.read())
        revision.pdf.close()
    for content in (table.content, client.get(f"{three.private_path}parts.xlsx").content):
        _heads, *rows = openpyxl.load_workbook(io.BytesIO(content)).active.values
        each = {line["designation"]: line["quantity"] for line in revision.answer["parts"]}
        assert {row[2]: row[1] for row in rows} == {n: 3 * q for n, q in each.items()} | {BELT: 7}


def test_the_inquiry_is_answered_only_when_all_are(client, desk, three):
    steps.released(desk, three.positions.first().design)
    assert states(three) == ["in_work", "released", "ready", "ready"]
    assert "still working on the other positions" in Mail.objects.last().body
    assert f"{three}-2" not in client.get(three.private_path).text
    assert f"\t1\t{BELT}" in client.get(f"{three.private_path}parts.csv").content.decode("utf-16")
    for position in three.positions.all()[1:]:
        desk.post(steps.position_path(position, "change/"), {"action": "drop"})
    assert states(three) == ["answered", "released", "dropped", "dropped"]
    desk.post(steps.position_path(position, "change/"), {"action": "take_up"})
    assert states(three) == ["in_work", "released", "dropped", "ready"]


def test_a_part_release_leaves_a_question_open(client, desk, three):
    steps.act(desk, three, "question", "Which shafts on line 2?")
    form = steps.release_form(desk, three)
    steps.release_together(desk, three, release=form["release"][-1:])
    assert states(three) == ["waiting", "ready", "ready", "released"]
    assert "We have a question Which shafts" in text_of(client.get(three.private_path))


def test_nothing_unseen_or_unacknowledged_is_released(desk, colleague, three):
    path, form = f"{three.get_absolute_url()}release/", steps.release_form(desk, three)
    saved(colleague, DRIVE | {"exposure": ["oil"]}, design=f"{three}-2", version=1)
    stale = desk.post(path, form | {"cover": "Kept text"})
    assert "has changed meanwhile" in text_of(stale) and "Kept text" in stale.text
    assert "must be acknowledged" in text_of(steps.release_together(desk, three, acknowledge=[]))
    assert "released" not in states(three)


def test_a_joint_release_is_all_or_nothing(desk, engineer, three, monkeypatch):
    first, second, part = three.positions.all()
    revisions, before = [first.design.newest(), second.design.newest()], steps.stored_files()
    steps.correct(desk, part, quantity="5")
    with pytest.raises(Outdated):
        releases.release_together(three, revisions, [part], releases.Terms(engineer, "en", False))

    def full(name, content, save=default_storage.save):
        if f"{three}-2" in name:
            raise OSError
        return save(name, content)

    monkeypatch.setattr(default_storage, "save", full)
    assert steps.release_together(desk, three).status_code == 503
    assert "released" not in states(three)
    assert steps.stored_files() == before


def test_the_sum_shows_only_prices_that_were_released(client, desk, inquiry):
    Article.objects.create(designation=BELT, price=Decimal("10.05"), stock=9876)
    steps.released(desk, saved(desk, inquiry=inquiry.reference))
    add_position(desk, inquiry, designation=BELT, quantity="3")
    steps.release_together(desk, inquiry, prices="on")
    Article.objects.update(price=99)
    lines = parts.summed_releases(parts.released(inquiry))
    belts = [(one["quantity"], one["price"]) for one in lines if one["designation"] == BELT]
    assert belts == [(1, None), (3, "30.15")]
    assert "9876" not in client.get(f"{inquiry.private_path}parts.csv").content.decode("utf-16")


def test_an_alternative_can_be_chosen_or_become_a_position(desk, inquiry, design):
    wider = saved(desk, DRIVE | {"belt_width_mm": 50}, inquiry=inquiry.reference)
    position = inquiry.positions.get()
    assert position.design == wider
    change = steps.position_path(position, "change/")
    desk.post(change, {"action": "choose", "design": design.reference})
    for _click in range(2):
        desk.post(change, {"action": "split", "design": wider.reference})
    assert [one.design for one in inquiry.positions.all()] == [design, wider]
    assert saved(desk, inquiry=inquiry.reference).position.number == 3
    assert Inquiry.objects.get().positions.last().request == DUTY


def test_releasing_warns_of_a_bush_without_a_bore_and_of_missing_prices(desk, inquiry):
    design = saved(desk, DRIVE | {"bore_type": "taper"}, inquiry=inquiry.reference)
    for path in (design.get_absolute_url(), f"{inquiry.get_absolute_url()}release/"):
        page = text_of(desk.get(path))
        assert "No bore is stated for TB" in page
        assert f"There is no price for {BELT}" in page
    assert f"{design} : {BELT}" in text_of(desk.get(design.get_absolute_url()))
    assert "There is no price" in text_of(desk.get(steps.release(desk, design, prices="on").url))

    bored = DRIVE | {"bore_type": "taper", "driver_shaft_mm": 38, "driven_shaft_mm": 42}
    for line in saved(desk, bored).newest().answer["parts"]:
        Article.objects.create(designation=line["designation"], price=1)
    page = text_of(desk.get(saved(desk, bored).get_absolute_url()))
    assert "No bore" not in page and "no price" not in page


def test_after_a_clash_saving_again_keeps_the_colleagues_other_entries(desk, colleague, inquiry):
    opened = inquiry.positions.get()
    steps.correct(colleague, opened, power_kw="22", hours_per_day="24", name="Frame")
    clash = steps.correct(desk, opened, power_kw="15", quantity="2")
    assert clash.status_code == 409
    assert "Power: Someone has saved “22 kW” here meanwhile." in text_of(clash)
    shown = ("power_kw", "hours_per_day", "name", "quantity", "version")
    typed = {
        name: re.search(rf'name="{name}"[^>]*\svalue="(.*?)"', clash.text)[1] for name in shown
    }
    assert steps.correct(desk, opened, **typed).status_code == 302
    now = inquiry.positions.get()
    assert (now.name, now.quantity) == ("Frame", 2)
    assert now.request == DUTY | {"power_kw": 15, "hours_per_day": 24}
