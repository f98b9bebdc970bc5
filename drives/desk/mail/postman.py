"""A thread in each web process that sends the stored mail, so that no page waits for it."""

import logging
import threading
import time

from django.conf import settings
from django.db import connection

from catalog import long_work
from drives.desk.documents import uploads
from drives.desk.mail import delivery
from drives.site import renderers

logger = logging.getLogger(__name__)

POLL_SECONDS, TIDY_SECONDS = 10, 3600
stopping = threading.Event()
_woken = threading.Event()
_lock = threading.Lock()
_thread: threading.Thread | None = None


def wake() -> None:
    """There may be mail. Starts the thread if need be."""
    global _thread
    if not settings.MAIL_IN_BACKGROUND:
        return
    with _lock:
        _woken.set()
        if not (_thread and _thread.is_alive()):
            _thread = threading.Thread(target=_run, name="postman", daemon=True)
            _thread.start()


def stop() -> None:
    """Let the mail in hand go out, so that a restart leaves none unconfirmed."""
    with _lock:
        if _thread and _thread.is_alive():
            stopping.set()
            _woken.set()
            _thread.join(settings.EMAIL_TIMEOUT)
            stopping.clear()


def _run() -> None:
    tidied = -float("inf")
    while not stopping.is_set():
        _woken.clear()
        try:
            # Mail must keep up with the inquiries, however busy the site is.
            with renderers.urgently():
                delivery.send_due(stopping)
            if time.monotonic() > tidied + TIDY_SECONDS:
                tidied = time.monotonic()
                delivery.forget_sent()
                uploads.forget_unsent()
                long_work.forget_old()
        except Exception as error:
            logger.error("The round of mail failed: %s", type(error).__name__)
        finally:
            connection.close()
        if not stopping.is_set():
            _woken.wait(POLL_SECONDS)
