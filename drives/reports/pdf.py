"""Turns a template into a PDF, in a renderer if the process has one."""

from collections.abc import Mapping

from django.template.loader import render_to_string

from drives.site import renderers


def from_html(html: str) -> bytes:
    return renderers.run(_typeset, html)


def _typeset(html: str) -> bytes:
    # Loading WeasyPrint would take a third of every start, and most processes never use it.
    from drives.reports.typesetting import typeset

    return typeset(html)


def render_pdf(template: str, context: Mapping[str, object]) -> bytes:
    """The template should extend `reports/base.html`."""
    return from_html(render_to_string(template, context))
