"""Limits what searches may cost.

A search costs the processor time that its request takes. An ordinary one is free, so that typing
meets no limit and writes nothing. A long one counts against its client. A live search that a newer
keystroke has replaced is dropped.
"""

import math
import select
import socket
import time
from contextlib import suppress

from django.db import Error
from django.http import HttpRequest, HttpResponse

from drives.engine import interruptions
from drives.site import limits
from drives.site.guards import Handler

FREE_SECONDS = 0.25
# For programs of release 1.1, in which long searches paused.
MOST_PAUSE = 0
# Of one request, unless the limit is lifted.
MOST_COST_MS = 90_000


class Abandoned(Exception):
    """Nobody waits for the answer any more."""


class TooCostly(Exception):
    """Only a list of searches can cost this much."""


class Search:
    """What one request calculates. Templates find it as `request.search`."""

    def __init__(self, request: HttpRequest) -> None:
        self.request = request
        self.is_live = "HX-Request" in request.headers
        self.started: float | None = None
        # Seconds until a client who is past the limit may search again.
        self.wait = 0

    def begin(self) -> bool:
        if self.started is None and not self.wait:
            self.wait = limits.seconds_in_debt(self.request, "search")
            if not self.wait:
                self.started = time.thread_time()
                self._drop_if_abandoned()
        return not self.wait

    @property
    def cost_ms(self) -> int:
        spent = 0 if self.started is None else time.thread_time() - self.started
        return max(0, math.ceil(1000 * (spent - FREE_SECONDS)))

    def checkpoint(self) -> None:
        if self.started is None:
            return
        self._drop_if_abandoned()
        if self.cost_ms > MOST_COST_MS and limits.allowance("search"):
            raise TooCostly

    def end(self) -> None:
        if cost_ms := self.cost_ms:
            with suppress(Error):  # The answer is worth more than the count.
                limits.charge(self.request, "search", cost_ms)

    def _drop_if_abandoned(self) -> None:
        """htmx closes the connection of a request that it replaces, and a proxy does the same."""
        connection = self.request.META.get("gunicorn.socket")
        if connection and self.is_live and _is_closed(connection):
            raise Abandoned


def _is_closed(connection: socket.socket) -> bool:
    events = select.poll()
    events.register(connection, select.POLLIN)
    try:
        return bool(events.poll(0)) and not connection.recv(1, socket.MSG_PEEK)
    except OSError:
        return True


def of(request: HttpRequest) -> Search:
    return vars(request).setdefault("search", Search(request))


def allowed(request: HttpRequest) -> bool:
    """Ask before calculating. If not, show the entries and `site/_wait.html`: that is the 429."""
    return of(request).begin()


class Middleware:
    """Watches a request until its page is rendered, since templates ask for results too."""

    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        search = of(request)
        try:
            with interruptions.watched_by(search.checkpoint):
                response = self.get_response(request)
        finally:
            search.end()
        if search.wait:
            response.status_code, response["Retry-After"] = 429, search.wait
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return HttpResponse(status=204) if isinstance(error, Abandoned) else None
