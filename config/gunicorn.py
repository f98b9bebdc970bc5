"""gunicorn's settings. There is no access log: addresses of private pages hold tokens."""

from typing import Any

worker_class = "gthread"
threads = 4
timeout = 120
graceful_timeout = 20
# A filled-in data sheet or a layout of twenty pulleys is a long address.
limit_request_line = 8190
control_socket_disable = True


def post_worker_init(worker: Any) -> None:
    """Build the snapshot before the first visitor asks for it."""
    from django.db import connection

    from drives import snapshot

    snapshot.current()
    connection.close()
