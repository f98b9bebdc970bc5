"""Each reply and each lost connection, at each stage, against a scripted server on loopback."""

import random
import re
import socketserver
import threading
from datetime import timedelta
from email import message_from_bytes, policy
from email.header import decode_header, make_header

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db.models import F

from config import environment
from drives.desk.mail import outbox
from drives.desk.models import Mail
from drives.site import addresses
from drives.site.models import SiteSettings
from tests.desk.steps import act, inquire, sketch

pytestmark = pytest.mark.django_db
HANG_UP, SILENCE = "hang up", "silence"
USUAL = {
    "greeting": "220 ready",
    "EHLO": "250-localhost\r\n250-8BITMIME\r\n250 AUTH PLAIN",
    "HELO": "502 Not this",
    "AUTH": "235 Welcome",
    "DATA": "354 Go on",
    "QUIT": "221 Bye",
}


class Dialogue(socketserver.StreamRequestHandler):
    def handle(self):
        going_on = self.reply("greeting")
        while going_on and (line := self.rfile.readline().decode().strip()):
            self.server.commands.append(line)
            going_on = self.reply(verb := line[:4].upper())
            if going_on and verb == "DATA" and verb not in self.server.script:
                going_on = self.take_content() and self.reply(".")

    def reply(self, stage):
        reply = self.server.script.get(stage, USUAL.get(stage, "250 OK"))
        if reply == SILENCE:
            self.rfile.read()
        if reply in (HANG_UP, SILENCE):
            return False
        self.wfile.write(f"{reply}\r\n".encode())
        return True

    def take_content(self):
        lines = []
        for line in () if "content" in self.server.script else self.rfile:
            if line == b".\r\n":
                self.server.raw.append(b"".join(lines))
                self.server.mails.append(message_from_bytes(b"".join(lines), policy=policy.default))
                return True
            lines.append(line.removeprefix(b"."))
        return False


@pytest.fixture
def server(settings):
    with socketserver.TCPServer(("127.0.0.1", 0), Dialogue) as own:
        own.script, own.commands, own.mails, own.raw = {}, [], [], []
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = own.server_address
        settings.EMAIL_USE_TLS = settings.EMAIL_USE_SSL = False
        settings.EMAIL_HOST_USER = settings.EMAIL_HOST_PASSWORD = "test"
        threading.Thread(target=own.serve_forever, args=[0.01]).start()
        yield own
        own.shutdown()


def waiting_mail(**fields):
    return Mail.objects.create(**{"recipient": "a@example.com", "subject": "Test"} | fields)


def state():
    return Mail.objects.get().state


def days_later(days):
    shifted = {
        name: F(name) - timedelta(days=days) for name in ("due_at", "created_at", "resent_at")
    }
    Mail.objects.update(**shifted)


BEFORE_THE_MAIL = ["greeting", "EHLO", "AUTH"]
OF_THE_MAIL = ["MAIL", "RCPT", "DATA", "."]
CASES = [
    *((stage, HANG_UP, "waiting") for stage in [*BEFORE_THE_MAIL, "MAIL", "RCPT", "DATA"]),
    *((stage, "421 Closing", "waiting") for stage in BEFORE_THE_MAIL + OF_THE_MAIL),
    *((stage, "451 Later", "waiting") for stage in OF_THE_MAIL),
    ("greeting", "554 No service", "waiting"),
    ("AUTH", "535 Wrong password", "waiting"),
    ("MAIL", "553 Not your address", "refused"),
    ("RCPT", "550 Who?", "refused"),
    ("RCPT", "251 Will forward", "sent"),
    ("RCPT", "nonsense", "waiting"),
    ("RCPT", SILENCE, "waiting"),
    ("DATA", "554 No", "refused"),
    (".", "554 Spam", "refused"),
    (".", "552 Too large", "refused"),
    (".", HANG_UP, "unconfirmed"),
    (".", SILENCE, "unconfirmed"),
    (".", "nonsense", "unconfirmed"),
    ("QUIT", HANG_UP, "sent"),
    ("QUIT", "500 What?", "sent"),
]


@pytest.mark.parametrize(("stage", "reply", "expected"), CASES)
def test_only_what_surely_has_not_gone_out_is_tried_again(server, settings, stage, reply, expected):
    if reply == SILENCE:
        settings.EMAIL_TIMEOUT = 0.3
    server.script[stage] = reply
    waiting_mail()
    assert (outbox.send_due(), state()) == (expected == "sent", expected)
    assert outbox.stuck().exists() == (expected in ("refused", "unconfirmed"))
    if expected == "refused":
        assert reply in Mail.objects.get().error
    server.script.clear()
    settings.EMAIL_TIMEOUT = 15
    days_later(1)
    assert outbox.send_due() == (expected == "waiting")


def test_a_connection_lost_within_the_content_is_tried_again(server):
    server.script["content"] = HANG_UP
    stored = default_storage.save("large", ContentFile(bytes(8_000_000)))
    waiting_mail(files=[(stored, "large.pdf", "application/pdf")])
    assert (outbox.send_due(), state()) == (0, "waiting")
    assert Mail.objects.get().error.startswith("content")


@pytest.mark.parametrize("stage", ["greeting", "RCPT"])
def test_mail_is_given_up_after_five_days_until_a_person_sends_it_again(server, stage):
    server.script[stage] = "421 Not now"
    waiting_mail()
    for _round in range(2):
        days_later(4.9)
        assert (outbox.send_due(), state()) == (0, "waiting")
        days_later(0.2)
        assert (outbox.send_due(), state()) == (0, "failed")
        assert outbox.send_again(Mail.objects.all()) == 1
    server.script.clear()
    assert outbox.send_due() == 1


def test_text_and_files_arrive_as_they_were_stored(server):
    content, body = "Stück;1\r\n.\n".encode("cp1252"), "Grüße\n.\n..\n.QUIT\n"
    waiting_mail(body=body, files=[("parts", "Stückliste.csv", "text/csv")])
    assert (outbox.send_due(), state()) == (0, "waiting")
    default_storage.save("parts", ContentFile(content))
    days_later(1)
    assert outbox.send_due() == 1
    [mail] = server.mails
    assert mail.get_body().get_content().splitlines() == body.splitlines()
    [file] = mail.iter_attachments()
    assert (file.get_filename(), file.get_content()) == ("Stückliste.csv", content)


def test_a_domain_with_sharp_s_is_not_taken_for_another(server, client, engineer, monkeypatch):
    typed, encoded = "post@straße.example", "post@xn--strae-oqa.example"
    inquire(client, email=typed)
    Mail.objects.update(with_data_sheet=False)
    engineer.email = typed
    engineer.save()
    for address in (typed, "POST@Straße.example", encoded, "post@strasse.example"):
        client.post("/accounts/reset/", {"email": address})
    assert outbox.send_due() == 4
    assert {line for line in server.commands if "post@" in line} == {f"rcpt TO:<{encoded}>"}
    assert {dict(mail.raw_items())["To"] for mail in server.mails} == {encoded}
    assert 'type="email"' not in client.get("/accounts/reset/").text
    monkeypatch.setenv("SETTING", typed)
    assert environment.address("SETTING") == encoded


def test_an_impossible_domain_is_refused(server):
    address = "post@☃.example"
    with pytest.raises(Exception, match="not a possible domain"):
        addresses.EmailField().clean(address)
    waiting_mail(recipient=address)
    assert (outbox.send_due(), state()) == (0, "refused")


def test_unsent_mail_follows_a_corrected_address(server, client):
    inquiry = inquire(client)
    Mail.objects.update(with_data_sheet=False, state="refused")
    old, inquiry.email = inquiry.email, "right@example.com"
    assert outbox.readdress(inquiry, old) == outbox.send_due() == 1
    assert server.mails[0]["To"] == inquiry.email
    inquiry.email = ""
    outbox.tell_customer("question", inquiry, text="?")
    assert (outbox.readdress(inquiry, "right@example.com"), state()) == (0, "sent")


def quiet_inquiry(client, **entries):
    """Its confirmation waits, without the data sheet."""
    inquiry = inquire(client, **entries)
    Mail.objects.update(with_data_sheet=False)
    return inquiry


@pytest.mark.parametrize(("limit", "attached"), [("9000", 0), ("90000", 1), ("0", 1), ("", 1)])
def test_files_beyond_the_servers_size_are_left_on_the_private_page(
    server, client, desk, limit, attached
):
    server.script["EHLO"] = f"250-localhost\r\n250-SIZE {limit}\r\n250 AUTH PLAIN"
    inquiry, plan = quiet_inquiry(client), b"%PDF-1.4" + bytes(20_000)
    act(desk, inquiry, "message", "The plan.", files=[sketch("Plan ä.pdf", plan)])
    assert outbox.send_due() == 2
    mail = server.mails[-1]
    body = mail.get_body().get_content()
    assert len(list(mail.iter_attachments())) == attached
    assert (f"{inquiry.private_path}\r\n- Plan ä.pdf" in body) == (not attached)
    assert "The plan." in body
    assert f"size={len(server.raw[-1])}" in " ".join(server.commands).lower()


@pytest.mark.parametrize("eight_bits", [True, False])
@pytest.mark.parametrize("files", [[], [("plan", "Maße.pdf", "application/pdf")]])
def test_eight_bits_go_only_to_a_server_that_takes_them(server, eight_bits, files):
    if not eight_bits:
        server.script["EHLO"] = "250-localhost\r\n250 AUTH PLAIN"
    default_storage.save("plan", ContentFile(b"\xff"))
    body = f"Grüße = {'ä' * 200} \n.\n"
    waiting_mail(subject="Größe", body=body, files=files)
    assert outbox.send_due() == 1
    assert server.raw[0].isascii() != eight_bits
    assert ("8BITMIME" in " ".join(server.commands)) == eight_bits
    assert server.mails[0].get_body().get_content().splitlines() == body.splitlines()


def test_no_encoded_word_is_too_long_and_each_reads_back(server):
    chance = random.Random(1)
    words = [
        "Müller",
        "Fördertechnik,",
        "GmbH",
        "&",
        "株式会社",
        '"Süd"',
        "=?utf-8?q?x?=",
        "ß" * 30,
    ]
    for count in range(1, 25):
        subject = " ".join(["Ä", *chance.choices(words, k=count)])[:300].strip()
        name = subject[:100].strip()
        SiteSettings(pk=1, company_name=name).save()
        waiting_mail(subject=subject)
        assert outbox.send_due() == 1
        raw, mail = server.raw[-1], server.mails[-1]
        assert max(map(len, re.findall(rb"=\?utf-8\?.\?[^?]*\?=", raw))) <= 75
        assert max(len(line) for line in raw.splitlines() if b"=?" in line) <= 76
        assert mail["Subject"] == subject
        sender = str(make_header(decode_header(message_from_bytes(raw)["From"])))
        assert sender == f"{name} <beltwright@localhost>"


def test_an_inquirys_mails_form_a_thread_and_an_engineers_are_not_automatic(server, client, desk):
    inquiry = quiet_inquiry(client)
    act(desk, inquiry, "question", "Which shaft?")
    act(desk, inquiry, "message", "Three weeks.")
    outbox.send_due()
    first, question, message = server.mails
    assert [mail["Auto-Submitted"] for mail in server.mails] == ["auto-generated", None, None]
    ids = [mail["Message-ID"] for mail in (first, question)]
    assert [mail["In-Reply-To"] for mail in server.mails] == [None, *ids]
    assert message["References"].split() == [first["References"], *ids]

    Mail.objects.all().delete()
    act(desk, inquiry, "message", "A month later.")
    quiet_inquiry(client)
    outbox.send_due()
    later, other = server.mails[3:]
    assert later["References"] == first["References"] != other["References"]
