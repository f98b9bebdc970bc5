"""One URL and one view serve a page and its fragment."""

from collections.abc import Mapping
from functools import wraps
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse, HttpResponseBase, HttpResponseRedirect
from django.shortcuts import render
from django.utils.cache import patch_vary_headers

from drives.site.access import View


def without_empty_fields(view: View) -> View:
    """A browser sends a form with all its fields. It is led on to the address of those in use."""

    @wraps(view)
    def wrapper(request: HttpRequest) -> HttpResponseBase:
        sent = [(name, value) for name, values in request.GET.lists() for value in values]
        filled = [(name, value) for name, value in sent if value]
        if filled == sent or "text/html" not in request.headers.get("Accept", ""):
            return view(request)
        return HttpResponseRedirect(f"{request.path}?{urlencode(filled)}".removesuffix("?"))

    return wrapper


def respond(
    request: HttpRequest, folder: str, context: Mapping[str, object], status: int = 200
) -> HttpResponse:
    """`<folder>/_results.html` for htmx, otherwise `<folder>/page.html`, which includes it."""
    htmx = getattr(request, "htmx", None)
    template = "_results" if htmx and not htmx.history_restore_request else "page"
    response = render(request, f"pages/{folder}/{template}.html", context, status=status)
    patch_vary_headers(response, ["HX-Request"])
    return response
