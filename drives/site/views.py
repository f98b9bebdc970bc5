"""Language switch and health check."""

from django.conf import settings
from django.db import Error
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache

from drives import snapshot


def language(request: HttpRequest, code: str) -> HttpResponse:
    """Back to the same page in another language. The referrer holds what was typed since."""
    if code not in dict(settings.LANGUAGES):
        raise Http404
    targets = [request.headers.get("Referer"), request.GET.get("next")]
    safe = [url for url in targets if url_has_allowed_host_and_scheme(url, request.get_host())]
    response = HttpResponseRedirect(next(filter(None, safe), "/"))
    response.set_cookie(
        settings.LANGUAGE_COOKIE_NAME,
        code,
        max_age=settings.LANGUAGE_COOKIE_AGE,
        secure=settings.LANGUAGE_COOKIE_SECURE,
        samesite="Lax",
    )
    return response


@never_cache
def health(request: HttpRequest) -> JsonResponse:
    try:
        catalogue = snapshot.current()
    except Error:
        return JsonResponse({"status": "database unreachable"}, status=503)
    if not snapshot.is_ready():
        return JsonResponse({"status": "catalogue empty"}, status=503)
    return JsonResponse({"status": "ok", "catalog_version": catalogue.version})
