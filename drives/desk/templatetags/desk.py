"""Tells the calculating pages which inquiry or saved design an engineer is working on."""

from typing import Any

from django import template

from drives.desk import inquiries, texts
from drives.desk.models import Design, Inquiry
from drives.desk.views.access import find

register = template.Library()
register.filter("name_of", inquiries.name_of)


@register.simple_tag(takes_context=True)
def desk_place(context: Any) -> dict[str, Any]:
    """For engineers only. `version` is the one that was opened, which need not be the newest."""
    query = context["request"].GET
    design = find(Design, query.get("design"))
    version = query.get("version", "")
    return {
        "inquiry": design.inquiry if design else find(Inquiry, query.get("inquiry")),
        "design": design,
        "version": version,
        "outdated": design and version != str(design.version),
        "form_key": texts.form_key(),
    }
