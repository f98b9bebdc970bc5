"""Child processes that render PDFs for a web process, so that its threads stay free for typing.

Python runs one thread at a time, and a sheet takes as long as twenty live results. Outside the
server there are no children, and `run` is a plain call.
"""

import os
import pickle
import signal
import socket
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from multiprocessing.connection import Connection
from typing import TypeVar, TypeVarTuple

import django
from django.conf import settings
from django.core.exceptions import AppRegistryNotReady
from django.utils.log import configure_logging

from drives.site.call_stack import with_room

Arguments = TypeVarTuple("Arguments")
Result = TypeVar("Result")


class RenderingFailed(Exception):
    """Its message holds the type and place of the fault, and nothing of the document."""


class TooSlow(RenderingFailed):
    pass


class Renderer:
    """One child, started when it is needed, and again if it has ended."""

    def __init__(self, niceness: int, most_seconds: float, idle_seconds: float = 0) -> None:
        """`most_seconds` holds for the wait for a turn, and again for the work."""
        self.niceness, self.most_seconds, self.idle_seconds = niceness, most_seconds, idle_seconds
        self._lock = threading.Lock()
        self._child: tuple[subprocess.Popen[bytes], Connection] | None = None

    def run(self, work: Callable[[*Arguments], Result], *arguments: *Arguments) -> Result:
        if not self._lock.acquire(timeout=self.most_seconds):
            raise TooSlow(f"No turn after {self.most_seconds} s.")
        try:
            result, fault = self._ask(work, arguments)
        except (EOFError, ConnectionError):
            result, fault = self._ask(work, arguments)
        finally:
            self._lock.release()
        if fault:
            raise RenderingFailed(fault)
        return result

    def _ask(self, work: Callable[..., Result], arguments: object) -> tuple[Result, str]:
        self._child = _process, pipe = self._child or self._start()
        try:
            pipe.send((work, arguments))
            if not pipe.poll(self.most_seconds):
                raise TooSlow(f"No document after {self.most_seconds} s.")
            return pipe.recv()
        except BaseException:
            self.stop()
            raise

    def _start(self) -> tuple[subprocess.Popen[bytes], Connection]:
        ours, theirs = socket.socketpair()
        with ours, theirs:
            options = (theirs.fileno(), self.niceness, self.idle_seconds)
            process = subprocess.Popen(
                [sys.executable, "-P", "-m", __name__, *map(str, options)],
                stdin=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
                env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
            )
            return process, Connection(ours.detach())

    def stop(self) -> None:
        child, self._child = self._child, None
        if child:
            process, pipe = child
            process.kill()
            process.wait()
            pipe.close()


# Gets about a tenth of a core that a web process wants too.
GENTLE = Renderer(niceness=10, most_seconds=15)
# Gets an equal share: for mail, and for a sheet that a busy machine has kept waiting.
URGENT = Renderer(niceness=0, most_seconds=240, idle_seconds=300)

_urgent = ContextVar("urgent", default=False)
_enabled = threading.Event()


def enable() -> None:
    _enabled.set()


@contextmanager
def urgently() -> Iterator[None]:
    token = _urgent.set(True)
    try:
        yield
    finally:
        _urgent.reset(token)


def run(work: Callable[[*Arguments], Result], *arguments: *Arguments) -> Result:
    """`work` is a module's own function that needs no database. It may be tried again."""
    if not _enabled.is_set():
        return work(*arguments)
    if not _urgent.get():
        with suppress(TooSlow):
            return GENTLE.run(work, *arguments)
    return URGENT.run(work, *arguments)


def _result(task: bytes) -> object:
    """A PDF needs none of Django's apps, so they are loaded only for work that asks for them."""
    with suppress(AppRegistryNotReady):
        return _call(task)
    django.setup()
    return _call(task)


def _call(task: bytes) -> object:
    work, arguments = pickle.loads(task)
    return with_room(work, *arguments)


def _serve(pipe: Connection, niceness: int, idle_seconds: float) -> None:
    """The child. It ends with its parent, whose last requests it may still have to serve."""
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.SIG_IGN)
    configure_logging(settings.LOGGING_CONFIG, settings.LOGGING)
    os.nice(niceness)
    with suppress(EOFError, ConnectionError):
        while pipe.poll(idle_seconds or None):
            task = pipe.recv_bytes()
            try:
                answer = _result(task), ""
            except Exception as error:
                answer = (
                    None,
                    "".join([*traceback.format_tb(error.__traceback__), repr(type(error))]),
                )
            pipe.send(answer)


if __name__ == "__main__":
    _serve(Connection(int(sys.argv[1])), int(sys.argv[2]), float(sys.argv[3]))
