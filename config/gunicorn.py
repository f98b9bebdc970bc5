"""gunicorn's settings. There is no access log: addresses of private pages hold tokens."""

import gc
import os

from config import logs

worker_class = "gthread"
# A thread that waits for a sheet leaves enough others.
threads = 12
timeout = 120
graceful_timeout = 20
# A filled-in data sheet or a layout of twenty pulleys is a long address, and so is its referrer.
limit_request_line = 8190
limit_request_field_size = 16384
control_socket_disable = True
on_starting = on_reload = logs.format_gunicorn


def post_fork(server: object, worker: object) -> None:
    """What a worker loads lives as long as it does, so that is never searched for garbage."""
    gc.disable()


def post_worker_init(worker: object) -> None:
    """Build the snapshot before the first visitor asks for it, and send any waiting mail.

    An exception here would stop the whole server.
    """
    from django.db import Error, connection
    from django.urls import reverse

    from drives.desk.mail import postman
    from drives.service import snapshot
    from drives.site import outages, renderers

    reverse("health")  # Loads every view.
    gc.freeze()
    gc.enable()
    if outages.STANDING_IN in os.environ:
        outages.stand_in()
        return
    renderers.enable()
    try:
        snapshot.current()
    except Error as error:
        outages.report(error)
    connection.close()
    postman.wake()


def worker_exit(server: object, worker: object) -> None:
    from drives.desk.mail import postman

    postman.stop()
