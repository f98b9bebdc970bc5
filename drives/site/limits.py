"""Rate limits, counted in the database so that all processes and servers share them."""

import math
from datetime import timedelta
from ipaddress import ip_address, ip_network

from django.conf import settings
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.crypto import salted_hmac

from drives.site.models import RequestCount

WINDOW = timedelta(minutes=1)


def client_address(request: HttpRequest) -> str:
    """The address that our own proxies saw; what a client adds to the header is not trusted."""
    forwarded = request.headers.get("X-Forwarded-For", "").replace(",", " ").split()
    chain = [*forwarded, request.META.get("REMOTE_ADDR", "")]
    return chain[max(0, len(chain) - 1 - settings.PROXY_COUNT)]


def _client(request: HttpRequest) -> str:
    if request.user.is_authenticated:
        return f"user {request.user.pk}"
    address = client_address(request)
    try:
        parsed = ip_address(address)
    except ValueError:
        return address
    parsed = getattr(parsed, "ipv4_mapped", None) or parsed
    # One IPv6 subscriber has a whole /64.
    return str(ip_network((parsed, 64), strict=False) if parsed.version == 6 else parsed)


def seconds_to_wait(request: HttpRequest, action: str, cost: int = 1) -> int:
    """Count `cost` requests against `settings.RATE_LIMITS[action]`; 0 if they may go ahead."""
    limit = settings.RATE_LIMITS[action]
    if not limit:
        return 0
    now = timezone.now()
    key = salted_hmac(action, _client(request), algorithm="sha256").hexdigest()
    counts = RequestCount.objects
    counts.filter(started__lte=now - WINDOW).delete()
    row, _ = counts.get_or_create(key=key, defaults={"started": now})
    if counts.filter(key=key, count__lt=limit).update(count=F("count") + cost):
        return 0
    return max(1, math.ceil((row.started + WINDOW - now).total_seconds()))


def refusal(request: HttpRequest, action: str) -> HttpResponse | None:
    """Count one request; the 429 page if it is one too many."""
    if not (wait := seconds_to_wait(request, action)):
        return None
    response = render(request, "429.html", {"wait": wait}, status=429)
    response["Retry-After"] = wait
    return response
