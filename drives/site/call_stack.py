"""Room on Python's call stack for deep work, such as templates and typesetting.

CPython keeps its frames in pieces of 16 kB. It asks the system for a new piece whenever a call
passes the end of one, and gives it back on return. A loop at such a depth does so thousands of
times, which costs a page a fifth of its time. Below one large frame, the piece is large too.
"""

from collections.abc import Callable
from typing import TypeVar, TypeVarTuple

from django.http import HttpRequest, HttpResponse

_Arguments = TypeVarTuple("_Arguments")
_Result = TypeVar("_Result")
_Handler = Callable[[HttpRequest], HttpResponse]


def with_room(work: Callable[[*_Arguments], _Result], *arguments: *_Arguments) -> _Result:
    return work(*arguments)


# A frame of just over 256 kB gets a piece of 512 kB. Memory that no frame uses is never touched.
with_room.__code__ = with_room.__code__.replace(co_stacksize=2**15)


def middleware(get_response: _Handler) -> _Handler:
    return lambda request: with_room(get_response, request)
