"""What the desk's views share."""

from typing import TypeVar, cast

from django.contrib.auth.models import User
from django.http import HttpRequest
from django.views.decorators.cache import never_cache

from drives.desk.models import Design, Inquiry
from drives.desk.texts import one_line
from drives.site.access import View, engineer_required

Referenced = TypeVar("Referenced", Inquiry, Design)


def at_the_desk(view: View) -> View:
    return never_cache(engineer_required(view))


def engineer(request: HttpRequest) -> User:
    return cast(User, request.user)


def find(model: type[Referenced], reference: str | None) -> Referenced | None:
    """By a reference from a query or a form, which may be anything."""
    reference = one_line(reference or "").upper()
    return model.objects.filter(reference=reference).first() if reference else None
