"""Hands one mail to an SMTP server, stage by stage, and says what each failure means.

By RFC 5321, the server takes a mail over only with its reply to the final dot (4.2.5). A reply of
4yz is transient and one of 5yz permanent (4.2.1). A lost connection counts as a 451 (3.8), except
after the dot: then nobody knows whether the mail has gone out (4.5.3.2.6).
"""

import quopri
import re
import smtplib
import socket
from collections.abc import Callable
from typing import Literal, cast

from django.conf import settings
from django.core.mail import EmailMessage

from drives.desk.models import Mail

Stage = Literal["MAIL FROM", "RCPT TO", "DATA", "content", "end of DATA"]

BLOCK_BYTES = 64 * 1024
# The server may examine the whole mail before it replies to the dot.
PATIENCE_AFTER_THE_DOT = 6


class NotDelivered(Exception):
    def __init__(self, state: Mail.State, stage: Stage, cause: str) -> None:
        super().__init__(f"{stage}: {cause}")
        self.state = state


def hand_over(
    server: smtplib.SMTP, sender: str, message: EmailMessage, may_finish: Callable[[], bool]
) -> bool:
    """`may_finish` is asked at the last moment at which the mail can be held back."""
    content = _content(server, message)
    [recipient] = message.recipients()
    _stage("MAIL FROM", lambda: _begin(server, sender, len(content)))
    _stage("RCPT TO", lambda: server.rcpt(recipient))
    _stage("DATA", lambda: server.docmd("DATA"), expected=3)
    finishing = False
    try:
        _send_content(server, re.sub(rb"(?m)^\.", b"..", content))
        finishing = may_finish()
    finally:
        if not finishing:
            # A QUIT would be taken for more text. Without the dot, the server drops the mail.
            server.close()
    if finishing:
        _stage("end of DATA", lambda: _finish(server), unclear=Mail.State.UNCONFIRMED)
    return finishing


def is_too_large(server: smtplib.SMTP, message: EmailMessage) -> bool:
    """By the limit that the server states (RFC 1870), in which 0 stands for none."""
    size = len(_content(server, message))
    limit = server.esmtp_features.get("size", "").strip()
    return limit.isdecimal() and 0 < int(limit) < size


def _content(server: smtplib.SMTP, message: EmailMessage) -> bytes:
    """In seven bits, unless the server has said that it takes eight (RFC 6152)."""
    server.ehlo_or_helo_if_needed()
    mime = message.message()
    for part in mime.walk():
        if part["Content-Transfer-Encoding"] == "8bit" and not server.has_extn("8bitmime"):
            text = cast(bytes, part.get_payload(decode=True))
            part.set_payload(quopri.encodestring(text).decode("ascii"))
            part.replace_header("Content-Transfer-Encoding", "quoted-printable")
    return re.sub(rb"\r\n|\r|\n", b"\r\n", mime.as_bytes()).removesuffix(b"\r\n") + b"\r\n"


def _stage(
    stage: Stage,
    command: Callable[[], tuple[int, bytes]],
    expected: int = 2,
    unclear: Mail.State = Mail.State.WAITING,
) -> None:
    """Only the first digit of a reply counts."""
    try:
        code, words = command()
    except OSError as error:
        raise NotDelivered(unclear, stage, str(error)) from error
    if code // 100 != expected:
        state = {4: Mail.State.WAITING, 5: Mail.State.REFUSED}.get(code // 100, unclear)
        raise NotDelivered(state, stage, f"{code} {words.decode(errors='replace')}")


def _begin(server: smtplib.SMTP, sender: str, size: int) -> tuple[int, bytes]:
    options = {"size": f"SIZE={size}", "8bitmime": "BODY=8BITMIME"}
    return server.mail(sender, [text for name, text in options.items() if server.has_extn(name)])


def _send_content(server: smtplib.SMTP, content: bytes) -> None:
    """In blocks, since the timeout holds for each."""
    try:
        for start in range(0, len(content), BLOCK_BYTES):
            server.send(content[start : start + BLOCK_BYTES])
    except OSError as error:
        raise NotDelivered(Mail.State.WAITING, "content", str(error)) from error


def _finish(server: smtplib.SMTP) -> tuple[int, bytes]:
    if server.sock:
        server.sock.settimeout(PATIENCE_AFTER_THE_DOT * settings.EMAIL_TIMEOUT)
        server.sock.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return server.docmd(".")
