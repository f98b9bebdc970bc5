"""What the sample site says of itself on its pages, and the accounts that it names there."""

from django import template
from django.conf import settings

ENGINEER, COLLEAGUE, ADMINISTRATOR = "engineer", "sales", "admin"
PASSWORD = "demo"

register = template.Library()


@register.inclusion_tag("site/_sample.html", takes_context=True)
def sample_notice(context: template.Context) -> dict[str, bool]:
    """An error page has no user, and must not ask the database for one."""
    user = context.get("user")
    return {"is_demo": settings.DEMO, "invite": bool(settings.DEMO and user and user.is_anonymous)}


@register.simple_tag
def sample_login() -> dict[str, str]:
    known = {"engineer": ENGINEER, "administrator": ADMINISTRATOR, "password": PASSWORD}
    return known if settings.DEMO else {}
