"""What the desk writes to a customer: messages, cover texts and withdrawals."""

import html
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from drives.desk.inbox import inquiries
from drives.desk.mail import greetings, outbox
from drives.desk.models import Attachment, Inquiry, Mail, Revision
from drives.desk.texts import form_key
from drives.reports.sheet import Sheet
from drives.service import links
from tests.desk import steps
from tests.desk.steps import act, picture, released, sheet_path, sketch, text_of, withdraw


def test_a_message_is_no_question_and_carries_its_files(client, desk, inquiry, mailoutbox):
    key, plan = form_key(), picture(colour="red")
    for _click in range(2):
        act(
            desk, inquiry, "message", "Three weeks.", files=[sketch("plan.png", plan)], form_key=key
        )
    outbox.send_due()
    _confirmation, mail = mailoutbox
    assert "question" not in (mail.subject + mail.body).lower()
    assert [(one.filename, one.content) for one in mail.attachments] == [("plan.png", plan)]
    assert Inquiry.objects.get().status == "in_work"
    assert "Three weeks. plan.png" in text_of(client.get(inquiry.private_path))
    file = Attachment.objects.get(name="plan.png")
    assert client.get(f"{inquiry.private_path}files/{file.pk}/").getvalue() == plan


def test_files_too_large_for_a_mail_stay_on_the_private_page(desk, inquiry, monkeypatch):
    monkeypatch.setattr(inquiries, "MOST_MAILED_BYTES", 10)
    act(desk, inquiry, "message", "The plan.", files=[sketch()])
    mail = Mail.objects.last()
    assert (mail.files, "too large for a mail" in mail.body) == ([], True)


@pytest.mark.parametrize(
    ("action", "status"), [("message", "in_work"), ("question", "waiting"), ("note", "new")]
)
def test_the_button_says_what_the_text_and_its_files_are(client, desk, inquiry, action, status):
    plan = sketch("plan.png", picture(colour="red"))
    data = {"writing-text": "Typed here", "action": action, "files": [plan]}
    page = desk.post(inquiry.get_absolute_url(), data, follow=True).text
    assert re.findall(r"<textarea[^>]*>\s*(.*?)</textarea>", page) == [""]
    file, public = Attachment.objects.get(name="plan.png"), action != "note"
    assert (file.event.kind, file.event.text) == (action, "Typed here")
    assert Inquiry.objects.get().status == status
    assert ("plan.png" in client.get(inquiry.private_path).text) == public
    assert (client.get(f"{inquiry.private_path}files/{file.pk}/").status_code == 200) == public
    assert ("plan.png" in str(Mail.objects.last().files)) == public


def test_saving_the_status_keeps_what_is_in_the_box(desk, inquiry):
    data = {"writing-text": "Half a note", "action": "status", "status": "waiting", "version": 1}
    page = desk.post(inquiry.get_absolute_url(), data | {"files": [sketch()]}, follow=True).text
    assert re.search(r"<textarea[^>]*>\s*Half a note", page) and 'name="keep"' in page
    assert not inquiry.events.filter(text="Half a note").exists()


def test_a_box_that_comes_back_keeps_its_text(desk, inquiry):
    response = act(desk, inquiry, "message", "Half a message", files=[sketch("a.exe", b"MZ\0")])
    assert (response.status_code, "Half a message" in response.text) == (422, True)
    assert act(desk, inquiry, "note", " ").status_code == 422


@pytest.mark.parametrize("action", ["message", "question", "cover"])
@pytest.mark.parametrize(
    ("text", "greeting", "closing"),
    [
        ("Three weeks.", "Dear Test Customer,", "Kind regards"),
        ("Dear Ms Customer,\n\nthree weeks.\n\nBest regards\nT. E.", "Dear Ms", "Best regards"),
        ("Hallo Frau Kunde, drei Wochen.\nViele Grüße", "Hallo Frau", "Viele Grüße"),
    ],
)
def test_a_mail_greets_and_closes_once(desk, inquiry, action, text, greeting, closing):
    if action == "cover":
        released(desk, steps.saved(desk, inquiry=inquiry.reference), cover=text)
    else:
        act(desk, inquiry, action, text)
    body = Mail.objects.last().body
    assert body.startswith(greeting) and closing in body
    assert len(re.findall("Dear|Hallo", body)) == len(re.findall("regards|Grüße", body)) == 1
    assert all(line in body for line in text.splitlines())


@pytest.mark.parametrize(
    "text", ["High speeds need balancing.", "Lieferzeit: 3 Wochen", "Hi-torque belts",
             "Werte: 3 kW", "Regards the shaft, is it 42 mm?", "Lieber einen breiteren Riemen?"],
)  # fmt: skip
def test_other_words_are_neither_greeting_nor_closing(text):
    assert greetings.split(text) == ("", text, "")


@given(st.lists(st.sampled_from(["Hallo,", "MfG", "Kind regards", ""]) | st.text()))
def test_splitting_a_letter_loses_no_word(lines):
    text = "\n".join(lines)
    assert " ".join(greetings.split(text)).split() == text.split()


def test_a_release_takes_a_cover_text_and_attaches_its_pdf(
    client, desk, inquiry, design, mailoutbox
):
    revision = released(desk, design, cover="As we said on the telephone.")
    outbox.send_due()
    [attached] = mailoutbox[-1].attachments
    assert attached.content == client.get(sheet_path(inquiry, revision)).getvalue()
    assert "Test Customer" in steps.pdf_text(attached.content)
    for text in (mailoutbox[-1].body, text_of(client.get(inquiry.private_path))):
        assert "As we said on the telephone." in text


def test_a_withdrawal_leaves_the_pdf_and_says_so_everywhere(
    client, desk, colleague, inquiry, design, monkeypatch
):
    sheets, pdf = [], Sheet.pdf
    monkeypatch.setattr(Sheet, "pdf", lambda sheet: sheets.append(sheet.html()) or pdf(sheet))
    revision = released(desk, design)
    scanned = html.unescape(re.search(r'/tension/\?[^"]+', sheets[0])[0])
    before = client.get(sheet_path(inquiry, revision)).getvalue()
    assert "withdrawn" not in client.get(scanned).text

    assert withdraw(desk, revision, " ").status_code == 422
    assert [withdraw(desk, revision).status_code for _click in range(2)] == [302, 302]
    assert withdraw(colleague, revision, "Another reason").status_code == 409
    assert client.get(sheet_path(inquiry, revision)).getvalue() == before
    [mail] = Mail.objects.filter(subject__startswith="Withdrawn")
    pages = [
        client.get(inquiry.private_path),
        client.get(scanned),
        desk.get(design.get_absolute_url()),
    ]
    for text in (mail.body, *map(text_of, pages)):
        assert "withdrawn" in text and "The motor is larger." in text
    assert "Müller" not in pages[1].text
    assert "withdrawn" not in client.get(links.tension_path(revision.answer)).text
    assert (Inquiry.objects.get().status, inquiry.positions.get().state) == ("in_work", "withdrawn")

    again = released(desk, steps.saved(desk, design=design.reference, version=1))
    assert (again.number, Inquiry.objects.get().status) == (2, "answered")
    assert "withdrawn Revision 1" in text_of(client.get(inquiry.private_path))


def test_a_sheet_without_a_code_is_known_by_its_figures(client, desk, design):
    revision = released(desk, design)
    Revision.objects.update(code="")
    withdraw(desk, revision, mail="")
    assert not Mail.objects.filter(subject__startswith="Withdrawn").exists()
    english = links.tension_path(revision.answer)
    for path in (english, english.replace(".", "%2C")):
        page = text_of(client.get(path))
        assert "A sheet with just these figures was withdrawn" in page
        assert "motor is larger" not in page and design.reference not in page
    assert client.get("/tension/?sheet=%00&tension_n=%00").status_code < 500


def test_a_plain_part_is_withdrawn_too(client, desk):
    inquiry = steps.inquire(client, part="1200 8M HP 30", quantity="2")
    steps.release_together(desk, inquiry)
    desk.post(steps.position_path(inquiry.positions.get(), "withdraw/"), {"reason": "Too narrow."})
    page = text_of(client.get(inquiry.private_path))
    assert "Too narrow." in page and "Summed parts list" not in page
    assert Inquiry.objects.get().status == "in_work"
