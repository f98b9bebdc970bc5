"""Version 1 of the API. Whatever goes wrong is answered as `{"errors": {"field": [...]}}`."""

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe
from ninja import NinjaAPI
from ninja.errors import ValidationError
from ninja.openapi.schema import OpenAPISchema

from drives.api import calculations, docs, part_lists, ranges, requests, sales
from drives.api.access import OptionalKey, Refused
from drives.site.searches import TooCostly


class Api(NinjaAPI):
    def get_openapi_schema(
        self, *, path_prefix: str | None = None, path_params: dict[str, object] | None = None
    ) -> OpenAPISchema:
        with translation.override("en"):
            schema = super().get_openapi_schema(path_prefix=path_prefix, path_params=path_params)
            schema["components"]["schemas"] |= requests.schemas()
        for methods in schema["paths"].values():
            for operation in methods.values():
                # The empty requirement says that the key may be left out.
                if operation["tags"] != sales.router.tags:
                    operation["security"].append({})
        return schema


api = Api(
    title="Beltwright",
    version="1",
    description="Designs and checks industrial belt drives. Later releases may add fields.",
    urls_namespace="api",
    auth=OptionalKey(),
    docs=docs.Page(),
    docs_decorator=lambda view: csrf_exempt(require_safe(view)),
)
api.add_router("", calculations.router)
api.add_router("", part_lists.router)
api.add_router("/catalog", ranges.router)
api.add_router("", sales.router)


@api.exception_handler(Refused)
def refused(request: HttpRequest, error: Refused) -> HttpResponse:
    body = {"errors": {"request": [str(error)]}}
    return JsonResponse(body, status=error.status, headers=error.headers)


@api.exception_handler(TooCostly)
def too_costly(request: HttpRequest, error: TooCostly) -> HttpResponse:
    message = _("These searches take too long together. Please split the list, or narrow them.")
    return refused(request, Refused(413, message))


@api.exception_handler(Http404)
def not_found(request: HttpRequest, error: Http404) -> HttpResponse:
    return refused(request, Refused(404, _("The catalogue has no such entry.")))


@api.exception_handler(ValidationError)
def invalid_parameter(request: HttpRequest, error: ValidationError) -> HttpResponse:
    errors = {str(one["loc"][1]): [one["msg"]] for one in error.errors}
    return JsonResponse({"errors": errors}, status=422)
