"""Refusals that come before any view, in words that a user can act on."""

from collections.abc import Callable

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views import defaults

from drives.site import resending

Handler = Callable[[HttpRequest], HttpResponse]


def size_limit(get_response: Handler) -> Handler:
    """Middleware. It judges by the declared length, before a byte of the body is read."""

    def middleware(request: HttpRequest) -> HttpResponse:
        length = str(request.META.get("CONTENT_LENGTH", ""))
        if length.isdecimal() and (len(length) > 12 or int(length) > settings.REQUEST_MAX_BYTES):
            return _too_large(request)
        return get_response(request)

    return middleware


def _too_large(request: HttpRequest) -> HttpResponse:
    context = {
        "title": _("That was too much at once"),
        "advice": _("Nothing was stored. Go back, and send fewer or smaller files, or less text."),
    }
    return render(request, "site/problem.html", context, status=413)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig | TooManyFieldsSent | TooManyFilesSent):
        return _too_large(request)
    return defaults.bad_request(request, exception)


def form_expired(request: HttpRequest, reason: str = "") -> HttpResponse:
    """For a failed CSRF check or an ended session. It gives the typed text back."""
    context = {
        "title": _("This form has expired"),
        "advice": _("Nothing was stored. Go back, reload the page and send it again."),
        "typed": [text for name, text in request.POST.items() if name.endswith("-text")],
    }
    if resending.may_be_resent(request):
        return resending.expired(request, typed=context["typed"])
    return render(request, "site/problem.html", context, status=403)
