"""The operator's own company: what is still to be set up, and its legal details for a mail."""

from django import template
from django.contrib.auth.models import User

from drives.sales import checklist
from drives.sales.models import OfferSettings
from drives.site.models import SiteSettings

register = template.Library()


@register.inclusion_tag("sales/_checklist.html")
def setup_checklist(user: User, operator: SiteSettings, unfolded: bool) -> dict[str, object]:
    steps = checklist.steps(user, operator)
    return {"steps": steps, "left": [step for step in steps if not step.done], "unfolded": unfolded}


@register.simple_tag
def legal_details() -> str:
    """A business mail needs them as a letter does: § 35a GmbHG, § 37a HGB."""
    return "\n".join(OfferSettings.load().register.splitlines())
