"""Rate limits, counted in the database so that all processes and servers share them."""

import math
from datetime import timedelta
from ipaddress import ip_address, ip_network

from django.conf import settings
from django.db import transaction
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


def _key(request: HttpRequest, action: str) -> str:
    return salted_hmac(action, _client(request), algorithm="sha256").hexdigest()


def seconds_to_wait(request: HttpRequest, action: str, cost: int = 1) -> int:
    """Count `cost` requests against `settings.RATE_LIMITS[action]`; 0 if they may go ahead."""
    limit = settings.RATE_LIMITS[action]
    if not limit:
        return 0
    now = timezone.now()
    key = _key(request, action)
    counts = RequestCount.objects
    counts.filter(started__lte=now - WINDOW).delete()
    # Between the two queries, another request may fill the count, or delete it as its minute ends.
    while True:
        row, _ = counts.get_or_create(key=key, defaults={"started": now})
        if row.count >= limit:
            return max(1, math.ceil((row.started + WINDOW - now).total_seconds()))
        if counts.filter(key=key, count__lt=limit).update(count=F("count") + cost):
            return 0


def allowance(action: str) -> int:
    """For a limit on time: the milliseconds that a client may use in a minute, or 0 for any."""
    return 1000 * settings.RATE_LIMITS[action]


def seconds_in_debt(request: HttpRequest, action: str) -> int:
    """How long a client must wait for what it was charged; 0 if it may go ahead. It only reads."""
    if not allowance(action):
        return 0
    paid_at = RequestCount.objects.filter(key=_key(request, action)).values_list("started").first()
    return (
        max(0, math.ceil((paid_at[0] - WINDOW - timezone.now()).total_seconds())) if paid_at else 0
    )


@transaction.atomic
def charge(request: HttpRequest, action: str, cost_ms: int) -> None:
    """For a cost that is known only afterwards.

    It is paid off at the allowance's rate, and a client may owe one minute's worth. The row's
    `started` is the time at which all is paid. Nobody waits for more than a minute.
    """
    if not allowance(action):
        return
    now = timezone.now()
    counts = RequestCount.objects.select_for_update()
    row, _ = counts.get_or_create(key=_key(request, action), defaults={"started": now})
    paid_at = max(row.started, now) + WINDOW * cost_ms / allowance(action)
    row.started = min(paid_at, now + 2 * WINDOW)
    row.save()


def refusal(request: HttpRequest, action: str) -> HttpResponse | None:
    """Count one request; the 429 page if it is one too many."""
    if not (wait := seconds_to_wait(request, action)):
        return None
    response = render(request, "429.html", {"wait": wait}, status=429)
    response["Retry-After"] = wait
    return response
