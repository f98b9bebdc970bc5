"""The API's page for people: plain HTML, from the same fields as the schema."""

import json

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from ninja import NinjaAPI
from ninja.openapi.docs import DocsBase

from drives.api import calculations, part_lists, requests


class Page(DocsBase):
    def render_page(self, request: HttpRequest, api: NinjaAPI, **kwargs: object) -> HttpResponse:
        groups = requests.request_fields()
        paths = dict(
            zip(
                requests.ALL_EXAMPLES,
                ("design", "check", "layout", "convert", "identify"),
                strict=True,
            )
        )
        context = {
            "root": settings.SITE_URL + api.get_root_path(kwargs),
            "operations": [
                {
                    "path": path,
                    "example": json.dumps(requests.ALL_EXAMPLES[name]),
                    "fields": groups[name],
                    "pulley_fields": groups["LayoutPulley"] if path == "layout" else None,
                }
                for name, path in paths.items()
            ],
            "list_example": json.dumps(part_lists.EXAMPLE),
            "limits": settings.RATE_LIMITS,
            "most_requests": calculations.MOST_REQUESTS,
            "most_designs": calculations.MOST_DESIGNS,
        }
        return render(request, "api/docs.html", context)
