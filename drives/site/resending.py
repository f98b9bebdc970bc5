"""A desk form that came after its login had ended is given back, to be sent again."""

from urllib.parse import urlsplit

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

# Marks the entries among those of the login form that carries them.
_KEPT = "kept:"


def may_be_resent(request: HttpRequest) -> bool:
    """Not if another site has sent it: that would be asking an engineer to confirm a forgery."""
    origin = urlsplit(request.headers.get("Origin", "")).netloc
    return (
        request.path.startswith("/desk/")
        and bool(request.POST)
        and request.headers.get("Sec-Fetch-Site", "same-origin") == "same-origin"
        and ("Origin" not in request.headers or origin == request.get_host())
    )


def _entries(request: HttpRequest) -> list[tuple[str, str]]:
    posted = request.POST.lists()
    return [
        (name, text) for name, texts in posted for text in texts if name != "csrfmiddlewaretoken"
    ]


def carried(request: HttpRequest) -> list[tuple[str, str]]:
    """The entries that a login form has brought along, under the names that it gave them."""
    return [(name, text) for name, text in _entries(request) if name.startswith(_KEPT)]


def expired(request: HttpRequest, **context: object) -> HttpResponse:
    """Asks for the password if need be. The entries stay in the page, and nothing is stored."""
    entries = _entries(request)
    context |= {"path": request.get_full_path(), "lost_files": bool(request.FILES)}
    if request.user.is_authenticated:
        context["entries"] = entries
    else:
        context["carried"] = [(_KEPT + name, text) for name, text in entries]
    return render(request, "site/resend.html", context, status=403)


def after_login(request: HttpRequest, path: str) -> HttpResponse:
    entries = [(name.removeprefix(_KEPT), text) for name, text in carried(request)]
    return render(request, "site/resend.html", {"path": path, "entries": entries})
