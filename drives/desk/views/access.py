"""What the desk's views share."""

from functools import wraps
from typing import Any, TypeVar, cast

from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponseBase
from django.views.decorators.cache import never_cache

from drives.desk.models import Design, Inquiry
from drives.desk.texts import one_line
from drives.site.access import View, engineer_required
from drives.site.guards import form_expired

Referenced = TypeVar("Referenced", Inquiry, Design)


def at_the_desk(view: View) -> View:
    checked = engineer_required(view)

    @never_cache
    @wraps(view)
    def wrapper(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        # The way through the login would lose what was typed.
        if request.method == "POST" and not request.user.is_authenticated:
            return form_expired(request)
        return checked(request, *args, **kwargs)

    return wrapper


def engineer(request: HttpRequest) -> User:
    return cast(User, request.user)


def find(model: type[Referenced], reference: str | None) -> Referenced | None:
    """By a reference from a query or a form, which may be anything."""
    reference = one_line(reference or "").upper()
    return model.objects.filter(reference=reference).first() if reference else None
