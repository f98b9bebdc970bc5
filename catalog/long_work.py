"""Forms whose work may take minutes. No request waits for it, so no proxy's timeout ends it.

The view runs in a thread of the web process. If it has not answered after a moment, the browser
goes to the view's own address with `?work=…`, which shows the progress, and in the end the view's
answer. Both lie in the file store, where every process sees them, even while the work holds the
database's lock. Where the store cannot be written, the request waits as any other does.
"""

import json
import os
import re
import tempfile
import threading
import time
from collections.abc import Callable, Collection, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from contextvars import ContextVar
from copy import copy
from dataclasses import asdict, dataclass, field
from functools import wraps
from pathlib import Path
from typing import Any, TypeVar, cast

from django.conf import settings
from django.contrib import messages
from django.contrib.messages.storage.base import BaseStorage, Message
from django.core.handlers.exception import convert_exception_to_response
from django.db import connections
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.utils import translation
from django.utils.crypto import salted_hmac

Item = TypeVar("Item")
View = Callable[..., HttpResponse]

FOLDER = "progress"
PARAMETER = "work"
_BEAT_SECONDS, _REFRESH_SECONDS = 1, 2
# Work that has given no sign of life for this long has ended with its process.
_SILENT_SECONDS = 30
_KEPT_SECONDS = 3600
# Further work waits for its turn. Each thread has a connection to the database.
_threads = ThreadPoolExecutor(4, thread_name_prefix="long-work")


@dataclass
class _State:
    # Where the form was.
    back: str
    started: float
    beat: float = 0
    stage: str = ""
    done: int = 0
    total: int = 0
    # The view's answer, once there is one.
    status: int = 0
    location: str = ""
    page: str = ""
    messages: list[tuple[int, str]] = field(default_factory=list)

    @property
    def is_running(self) -> bool:
        return not self.status and time.time() - self.beat < _SILENT_SECONDS


_current: ContextVar[_State | None] = ContextVar("long_work", default=None)


def report(done: int, total: int, stage: str = "") -> None:
    """Outside long work, nobody listens. Without a `stage`, only the share is shown."""
    if state := _current.get():
        state.stage, state.done, state.total = stage, done, total


def counted(items: Collection[Item], stage: str) -> Iterator[Item]:
    for done, item in enumerate(items):
        report(done, len(items), stage)
        yield item
    report(0, 0)


def with_progress(view: View) -> View:
    """For a view that answers a POST with a page or a redirect. Check access before it."""

    @wraps(view)
    def wrapper(request: HttpRequest, *args: object, **kwargs: object) -> HttpResponse:
        if settings.PROGRESS_AFTER_SECONDS is None:
            return view(request, *args, **kwargs)
        if request.method == "POST":
            return _begin(request, lambda own: view(own, *args, **kwargs))
        return _shown(request) or view(request, *args, **kwargs)

    return wrapper


def _begin(request: HttpRequest, view: View) -> HttpResponse:
    """The same form, sent again while it is worked on, leads to the same work."""
    files = [(name, file.name, file.size) for name, all in request.FILES.lists() for file in all]
    key = _digest(list(request.POST.lists()), files)
    path = _path(request, key)
    if (earlier := _read(path)) and earlier.is_running:
        return _to_progress(request, key)
    state = _State(_address(request), time.time())
    if not _write(path, state):
        return view(request)
    forget_old()
    work = _threads.submit(_work, view, _taken_over(request), state, translation.get_language())
    threading.Thread(target=_watch, args=(work, state, path), name="long-work-watch").start()
    if wait([work], settings.PROGRESS_AFTER_SECONDS).done:
        response, said = work.result()
        return _telling(request, said, response)
    return _to_progress(request, key)


class _KeptMessages(BaseStorage):
    """Those that no page of the work has shown go to whoever fetches its answer."""

    def _get(self, *args: Any, **kwargs: Any) -> tuple[list[Message], bool]:
        return [], True


def _taken_over(request: HttpRequest) -> HttpRequest:
    """A copy that outlives the request, whose end would close the uploaded files."""
    own = copy(request)
    vars(request).pop("_files", None)
    vars(own)["_messages"] = _KeptMessages(own)
    return own


_Outcome = tuple[HttpResponse, list[tuple[int, str]]]


def _work(view: View, request: HttpRequest, state: _State, language: str) -> _Outcome:
    token = _current.set(state)
    try:
        with translation.override(language):
            response = cast(HttpResponse, convert_exception_to_response(view)(request))
            kept = messages.get_messages(request)
            unseen = [] if getattr(kept, "used", False) else kept
            return response, [(message.level, str(message)) for message in unseen]
    finally:
        _current.reset(token)
        request.close()
        connections.close_all()


def _watch(work: Future[_Outcome], state: _State, path: Path) -> None:
    while not wait([work], _BEAT_SECONDS).done:
        _write(path, state)
    response, state.messages = work.result()
    state.status, state.page = response.status_code, response.content.decode()
    state.location = response.get("Location", "")
    _write(path, state)


def _shown(request: HttpRequest) -> HttpResponse | None:
    """Whoever comes back to the form while it is worked on is led to the progress."""
    key = request.GET.get(PARAMETER)
    if key is None:
        with suppress(OSError):
            for path in _folder().glob(_path(request, "*").name):
                if (state := _read(path)) and state.is_running:
                    return _to_progress(request, path.suffix[1:])
        return None
    path = _path(request, key if re.fullmatch("[0-9a-f]{32}", key) else "none")
    if not (state := _read(path)):
        return redirect(_address(request))
    if state.status:
        said, state.messages = state.messages, []
        if said:
            _write(path, state)
        if state.location:
            return _telling(request, said, HttpResponseRedirect(state.location))
        return _telling(request, said, HttpResponse(state.page, status=state.status))
    context = {"work": asdict(state), "running": state.is_running}
    context["seconds"] = round(time.time() - state.started)
    response = render(request, "catalog/long_work.html", context)
    if context["running"]:
        response["Refresh"] = _REFRESH_SECONDS
    return response


def _telling(
    request: HttpRequest, said: list[tuple[int, str]], response: HttpResponse
) -> HttpResponse:
    for level, text in said:
        messages.add_message(request, level, text)
    return response


def _address(request: HttpRequest, key: str = "") -> str:
    query = request.GET.copy()
    query.setlist(PARAMETER, [key] if key else [])
    return f"{request.path}?{query.urlencode()}".removesuffix("?")


def _to_progress(request: HttpRequest, key: str) -> HttpResponse:
    """A page that htmx has fetched would not refresh itself."""
    if "HX-Request" in request.headers:
        return HttpResponse(headers={"HX-Redirect": _address(request, key)})
    return redirect(_address(request, key))


def _digest(*values: object) -> str:
    return salted_hmac(__name__, ascii(values), algorithm="sha256").hexdigest()[:32]


def _folder() -> Path:
    return Path(settings.MEDIA_ROOT) / FOLDER


def _path(request: HttpRequest, key: str) -> Path:
    """Only the same user finds it, and only behind the same view's check of access."""
    return _folder() / f"{_digest(request.path, request.user.pk)}.{key}"


def _read(path: Path) -> _State | None:
    with suppress(OSError, ValueError, TypeError):
        return _State(**json.loads(path.read_bytes()))
    return None


def _write(path: Path, state: _State) -> bool:
    state.beat = time.time()
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        descriptor, draft = tempfile.mkstemp(dir=path.parent)
    except OSError:
        return False
    try:
        with open(descriptor, "w") as file:
            json.dump(vars(state), file)
        os.replace(draft, path)
    except OSError:
        with suppress(OSError):
            os.unlink(draft)
        return False
    return True


def forget_old() -> None:
    """An answer may be a page with a customer's data."""
    with suppress(OSError):
        for path in _folder().iterdir():
            with suppress(OSError):
                if path.stat().st_mtime < time.time() - _KEPT_SECONDS:
                    path.unlink()
