"""gunicorn's settings. There is no access log: addresses of private pages hold tokens."""

from typing import Any

from config import logs

worker_class = "gthread"
threads = 4
timeout = 120
graceful_timeout = 20
# A filled-in data sheet or a layout of twenty pulleys is a long address.
limit_request_line = 8190
control_socket_disable = True
on_starting = on_reload = logs.format_gunicorn


def post_worker_init(worker: Any) -> None:
    """Build the snapshot before the first visitor asks for it, and send any waiting mail."""
    from django.db import connection

    from drives import snapshot
    from drives.desk import postman

    snapshot.current()
    connection.close()
    postman.wake()


def worker_exit(server: Any, worker: Any) -> None:
    from drives.desk import postman

    postman.stop()
