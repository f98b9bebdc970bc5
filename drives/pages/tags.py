"""Template tags that show the fields of a form."""

import json

from django import template
from django.utils.html import format_html_join

from drives.pages import belt_choice
from drives.pages.forms import Input, RequestForm
from drives.service import links, snapshot

register = template.Library()

register.filter("as_json", lambda value: json.dumps(value))

_PULLEY = "diameter_max_mm diameter_min_mm teeth_max teeth_min face_width_max_mm shaft_load_max_n"
# The fields of the forms' larger folded sections, in the order in which they are shown.
_FIELD_GROUPS = {
    "driver_load": (
        "torque_nm driver_machine driver_motor driver_class start_torque_ratio start_method "
        "starts_per_hour starts_per_day reversals_per_minute reversals_per_hour peak_power_kw "
        "peak_torque_nm peak_torque_rpm driver_brake_torque_ratio frequent_starts occasional_use"
    ),
    "driven_load": (
        "load_class driven_start load_pattern driven_peak_power_kw driven_peak_torque_nm "
        "driven_peak_torque_rpm driven_brake_torque_nm"
    ),
    "driver_pulley": " ".join(f"driver_{name}" for name in _PULLEY.split()),
    "driven_pulley": " ".join(f"driven_{name}" for name in _PULLEY.split()),
    "both_pulleys": "shaft_position shaft_angle_deg bore_type special_pulleys",
}


@register.filter
def field_group(group: str, first: str = "") -> str:
    """The names of a group's fields, after those that one page puts first."""
    return f"{first} {_FIELD_GROUPS[group]}"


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
