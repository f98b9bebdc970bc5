"""Template tags that show the fields of a form."""

import json

from django import template
from django.utils.html import format_html_join

from drives.pages import belt_choice
from drives.pages.forms import Input, RequestForm
from drives.service import links, snapshot

register = template.Library()

register.filter("as_json", lambda value: json.dumps(value))


@register.filter
def any_filled(form: RequestForm, names: str) -> bool:
    """Whether a folded section holds an entry, and so must be open."""
    return not form.filled.isdisjoint(names.split())


@register.inclusion_tag("pages/forms/_field.html")
def field(input: Input) -> dict[str, Input]:
    return {"input": input}


@register.inclusion_tag("pages/forms/_fields.html")
def fields(form: RequestForm, names: str) -> dict[str, list[Input]]:
    """Several fields, by their names."""
    return {"inputs": [form[name] for name in names.split()]}


def profile_groups(input: Input) -> list[belt_choice.Group]:
    offered = input.field.choices or {}
    profiles = (one for one in snapshot.current().profiles if one.slug in offered)
    return belt_choice.by_family_and_series(profiles)


@register.inclusion_tag("pages/forms/_profile.html")
def profile_choice(input: Input) -> dict[str, object]:
    return {"input": input, "groups": profile_groups(input)}


@register.inclusion_tag("pages/forms/_belts.html", name="belt_choice")
def belts_to_search(form: RequestForm) -> dict[str, object]:
    offered = (one for one in snapshot.current().profiles if one.searchable)
    return {"form": form, "series": belt_choice.by_series(offered)}


@register.simple_tag(takes_context=True)
def carried_fields(context: template.Context) -> str:
    """Hidden inputs that keep the desk's place while a form is typed in."""
    pairs = links.carried(context["request"].GET).items()
    return format_html_join("", '<input type="hidden" name="{}" value="{}">', pairs)


@register.simple_tag(takes_context=True)
def carried_query(context: template.Context) -> str:
    """The same for the end of a link."""
    query = links.query(links.carried(context["request"].GET))
    return query and f"&{query}"
