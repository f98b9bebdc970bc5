"""For the names that a PDF gets from its sender, and not from the inquiry."""

from django import template

from drives.reports import fonts

register = template.Library()


@register.simple_tag
def font_warnings(*texts: str) -> list[str]:
    return fonts.warnings(texts)
