"""While the database is away or the disk is full, pages answer 503.

Nothing here may ask the database.
"""

import errno
import logging
import sys

from django.db import InterfaceError, OperationalError
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.signals import connection_created
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.cache import add_never_cache_headers
from django.utils.deprecation import MiddlewareMixin
from django.views import defaults

logger = logging.getLogger(__name__)

RETRY_SECONDS = 10
# The variable of a server that only answers 503, while `serve --setup` waits for the database.
STANDING_IN = "BELTWRIGHT_STANDING_IN"
_POSTGRESQL_DISK_FULL = "53100"


def is_outage(error: BaseException | None) -> bool:
    """SQLite reports a faulty statement by the same class as a disk that fails."""
    if not isinstance(error, OperationalError | InterfaceError):
        return False
    return getattr(error.__cause__, "sqlite_errorname", "") != "SQLITE_ERROR"


def report(error: BaseException) -> None:
    logger.warning("The database is not available: %s", str(error).partition("\n")[0])


def stand_in() -> None:
    """From now on this process treats the database as away, also once it is back."""

    def refuse(*_query: object) -> None:
        raise OperationalError("It has yet to be set up.")

    def guard(connection: BaseDatabaseWrapper, **_signal: object) -> None:
        connection.execute_wrappers[:] = [refuse]

    connection_created.connect(guard, weak=False)


def _is_disk_full(error: BaseException | None) -> bool:
    if isinstance(error, OSError):
        return error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    cause = error and error.__cause__
    return getattr(cause, "sqlite_errorname", "") == "SQLITE_FULL" or (
        getattr(cause, "sqlstate", "") == _POSTGRESQL_DISK_FULL
    )


def _unavailable(error: BaseException | None) -> HttpResponse | None:
    if not (error and (is_outage(error) or _is_disk_full(error))):
        return None
    if disk_full := _is_disk_full(error):
        logger.error("The disk is full.")
    else:
        report(error)
    response = HttpResponse(render_to_string("503.html", {"disk_full": disk_full}), status=503)
    response["Retry-After"] = RETRY_SECONDS
    add_never_cache_headers(response)
    return response


class Middleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return _unavailable(error)


def server_error(request: HttpRequest) -> HttpResponse:
    """For what fails outside a view, such as the 404 page or the receiving of a file."""
    return _unavailable(sys.exception()) or defaults.server_error(request)
