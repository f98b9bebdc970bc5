"""Requests as addresses: the URL reproduces a calculation."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from django.http import QueryDict
from django.utils import translation

from catalog.numbers import typed
from drives.answers import Answer
from drives.fields import Field

# The desk's place in an inquiry or a saved design, which every page passes on.
CARRIED = ("inquiry", "design", "version")


def as_typed(value: Any) -> str | list[str]:
    """A request's value as a form holds it."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, list | tuple):
        return [str(one) for one in value]
    return typed(value) if isinstance(value, int | float) else str(value)


def query(values: Mapping[str, Any], language: str | None = "en") -> str:
    """With `language=None`, decimals as the active language writes them."""
    with translation.override(language or translation.get_language()):
        pairs = {name: as_typed(value) for name, value in values.items() if value is not None}
    return urlencode(pairs, doseq=True)


def data_of(parameters: QueryDict, fields: Mapping[str, Field]) -> dict[str, Any]:
    """The request in a query or a posted form. Other parameters are left out."""
    return {
        name: [one for one in parameters.getlist(name) if one]
        if fields[name].many
        else parameters[name]
        for name in parameters
        if name in fields
    }


def carried(parameters: QueryDict) -> dict[str, str]:
    return {name: str(parameters[name]) for name in CARRIED if parameters.get(name)}


def request_query(answer: Answer) -> str:
    """The query from which the downloads calculate an answer again."""
    return query(answer["request"])


def tension_path(answer: Answer) -> str:
    figures = {
        "belt_width_mm": answer["belt_width_mm"],
        "span_mm": answer["span_mm"],
        "tension_n": answer["static_tension_n"],
    }
    rounded = {name: round(value, 4) for name, value in figures.items() if value}
    return f"/tension/?{query({'profile': answer['profile'], **rounded})}"
