"""Mail is stored, retried, and sent once. The SMTP server is a real one, on loopback."""

import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from email import message_from_bytes, policy

import pytest
from aiosmtpd.controller import Controller
from django.core.management import call_command
from django.db import connection
from django.test import Client
from django.utils import timezone

from drives.desk.mail import composing, delivery, outbox, postman
from drives.desk.models import Attachment, Inquiry, Mail
from drives.desk.texts import form_key
from drives.site.models import SiteSettings
from tests.desk.steps import act, inquire, pdf_text, saved, sketch, stored_files, text_of

pytestmark = pytest.mark.django_db


class Server:
    def __init__(self, port):
        self.mails, self.arrived = [], threading.Event()
        self.recipient_reply, self.hangs_up = "250 OK", False
        self.controller = Controller(self, "127.0.0.1", port, server_hostname="localhost")

    async def handle_RCPT(self, server, session, envelope, address, options):
        envelope.rcpt_tos.append(address)
        return self.recipient_reply

    async def handle_DATA(self, server, session, envelope):
        self.mails.append(message_from_bytes(envelope.content, policy=policy.default))
        self.arrived.set()
        if self.hangs_up:
            server.transport.close()
        return "250 OK"


@pytest.fixture
def no_server(settings):
    """A port of our own, on which nothing listens."""
    with socket.socket() as own:
        own.bind(("127.0.0.1", 0))
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = own.getsockname()
        settings.EMAIL_USE_TLS = settings.EMAIL_USE_SSL = False
        settings.EMAIL_HOST_USER = ""
        yield own


@pytest.fixture
def start_server(no_server, settings, request):
    def start():
        no_server.close()
        server = Server(settings.EMAIL_PORT)
        server.controller.start()
        request.addfinalizer(server.controller.stop)
        return server

    return start


def later(minutes=20):
    for mail in Mail.objects.all():
        Mail.objects.filter(pk=mail.pk).update(due_at=mail.due_at - timedelta(minutes=minutes))


def at_once(count, work):
    barrier = threading.Barrier(count)

    def run(index):
        barrier.wait()
        try:
            return work(index)
        finally:
            connection.close()

    with ThreadPoolExecutor(count) as pool:
        return list(pool.map(run, range(count)))


def test_the_confirmation_arrives_by_itself(client, start_server, settings, transactional_db):
    settings.MAIL_IN_BACKGROUND = True
    SiteSettings(company_name="Riemen & Söhne, Technik").save()
    server = start_server()
    try:
        inquiry = inquire(client)
        assert server.arrived.wait(60)
    finally:
        postman.stop()
    [mail] = server.mails
    assert mail["From"].addresses[0].display_name == "Riemen & Söhne, Technik"
    assert mail["To"] == "customer@example.com"
    assert settings.SITE_URL + inquiry.private_path in mail.get_body().get_content()
    assert "Müller Fördertechnik" in pdf_text(next(mail.iter_attachments()).get_content())
    assert Mail.objects.values_list("state", "body").get() == ("sent", "")


def test_mail_waits_for_a_dead_server(client, desk, start_server, caplog):
    inquiry = inquire(client)
    waits = []
    for _attempt in range(8):
        assert outbox.send_due() == outbox.send_due() == 0
        waits.append(round((Mail.objects.get().due_at - timezone.now()) / timedelta(seconds=15)))
        later()
    assert waits == [1, 2, 4, 8, 16, 32, 60, 60]
    assert "will be tried again" in text_of(desk.get(inquiry.get_absolute_url()))
    assert "will be tried again" in text_of(desk.get("/desk/"))
    assert "example.com" not in caplog.text

    server = start_server()
    call_command("send_mail")
    later()
    outbox.send_due()
    assert len(server.mails) == 1


@pytest.mark.parametrize(("reply", "state"), [("451 Later", "waiting"), ("550 Who?", "refused")])
def test_a_refused_recipient(inquiry, desk, start_server, reply, state):
    start_server().recipient_reply = reply
    assert outbox.send_due() == 0
    assert Mail.objects.get().state == state
    assert ("mail not delivered" in desk.get("/desk/").text) == (state == "refused")


def test_mail_that_may_have_gone_out_is_repeated_only_by_a_person(inquiry, desk, start_server):
    server = start_server()
    server.hangs_up = True
    outbox.send_due()
    server.hangs_up = False
    later()
    assert (outbox.send_due(), len(server.mails)) == (0, 1)
    assert "It may have arrived" in text_of(desk.get(inquiry.get_absolute_url()))
    act(desk, inquiry, "resend")
    assert outbox.send_due() == 1
    assert inquiry.events.last().kind == "resent"


def test_another_sender_takes_over_from_one_that_has_stalled(inquiry, monkeypatch, mailoutbox):
    make = composing.message

    def stall(mail):
        monkeypatch.setattr(composing, "message", make)
        assert outbox.send_due() == 0
        later(3)
        assert outbox.send_due() == 1
        return make(mail)

    monkeypatch.setattr(composing, "message", stall)
    assert outbox.send_due() == 0
    assert len(mailoutbox) == 1


def test_senders_at_once_send_each_mail_once(inquiry, start_server, transactional_db):
    server = start_server()
    for number in range(20):
        outbox.tell_customer("question", inquiry, text=str(number))
    assert sum(at_once(4, lambda _index: outbox.send_due())) == 21
    assert len({mail["Message-ID"] for mail in server.mails}) == len(server.mails) == 21


def test_clicks_at_once_get_one_reference_for_each_form(engineer, transactional_db):
    keys = [form_key() for _ in range(3)]
    at_once(6, lambda index: inquire(Client(), form_key=keys[index % 3], files=[sketch()]))
    assert sorted(one.reference[-2:] for one in Inquiry.objects.all()) == ["01", "02", "03"]
    assert Mail.objects.count() == Attachment.objects.count() == len(stored_files()) == 3

    browsers, inquiry = [Client() for _ in range(4)], Inquiry.objects.first()
    for browser in browsers:
        browser.force_login(engineer)
    at_once(4, lambda n: saved(browsers[n], inquiry=inquiry.reference, form_key=keys[n % 2]))
    assert sorted(one.reference[-2:] for one in inquiry.designs.all()) == ["-1", "-2"]


def test_without_a_mail_server_each_mail_is_a_file(inquiry, settings, tmp_path):
    settings.EMAIL_BACKEND = "drives.site.backends.MailFiles"
    settings.EMAIL_FILE_PATH = tmp_path / "mail"
    outbox.send_due()
    [file] = settings.EMAIL_FILE_PATH.iterdir()
    assert file.suffix == ".eml"
    assert inquiry.reference in message_from_bytes(file.read_bytes())["Subject"]


def test_only_sent_mail_is_forgotten(inquiry):
    outbox.send_due()
    outbox.tell_customer("question", inquiry, text="?")
    later(31 * 24 * 60)
    delivery.forget_sent()
    assert Mail.objects.get().state == "waiting"
