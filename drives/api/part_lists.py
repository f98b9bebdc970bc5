"""`read_parts` over HTTP: the list as JSON, as an uploaded file, or as the body itself."""

import json
from typing import Literal

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, JsonResponse
from django.utils import translation
from django.utils.translation import gettext as _
from ninja import Router

from drives.api import answers
from drives.api.access import Refused, count
from drives.intake.part_lists import LIMITS
from drives.service import wanted_parts
from drives.site.access import is_engineer, may_see_results

EXAMPLE = {"text": "4x SPB 2360\n2x HTD 1200-8M-30"}
_FILE = {"type": "string", "format": "binary"}
_CONTENT = {
    "application/json": {
        "schema": {
            "type": "object",
            "properties": {"text": {"type": "string"}},
            "required": ["text"],
            "additionalProperties": False,
        },
        "example": EXAMPLE,
    },
    "multipart/form-data": {"schema": {"type": "object", "properties": {"file": _FILE}}},
    "application/octet-stream": {"schema": _FILE},
}
# So many lines of a list count as one request against the limit.
_LINES_PER_REQUEST = 20

router = Router(tags=["Drives"])


@router.post(
    "/read_parts",
    operation_id="read_parts",
    url_name="read_parts",
    summary="Read parts",
    description=wanted_parts.read_parts.__doc__,
    response={
        200: answers.model_of(wanted_parts.WantedParts),
        frozenset({401, 403, 413, 422, 429}): answers.Errors,
    },
    openapi_extra={"requestBody": {"required": True, "content": _CONTENT}},
)
def read_parts(request: HttpRequest, language: Literal["de", "en"] | None = None) -> JsonResponse:
    with translation.override(language or translation.get_language()):
        if not may_see_results(request):
            message = _("Results are given to engineers only. Send an engineer's API key.")
            raise Refused(403, message)
        answer = wanted_parts.read_parts(_source(request), is_engineer(request))
        status = 422
        if wanted_parts.is_list(answer):
            status = 200
            if more := (len(answer["lines"]) + len(answer["skipped"])) // _LINES_PER_REQUEST:
                count(request, "api", more)
        headers = {"Content-Language": translation.get_language()}
        return JsonResponse(answer, status=status, headers=headers)


def _source(request: HttpRequest) -> str | bytes:
    try:
        if request.content_type == "multipart/form-data":
            if file := request.FILES.get("file"):
                return file.read(LIMITS.max_bytes + 1)
            given: object = request.POST.dict()
        elif request.content_type == "application/json":
            given = json.loads(request.body)
        else:
            return request.body
    except RequestDataTooBig:
        message = _("The request is larger than %(limit)s bytes.")
        raise Refused(413, message % {"limit": settings.DATA_UPLOAD_MAX_MEMORY_SIZE}) from None
    except (ValueError, RecursionError) as error:
        raise Refused(422, _("The request is not JSON: %(cause)s.") % {"cause": error}) from None
    if not (isinstance(given, dict) and set(given) == {"text"} and isinstance(given["text"], str)):
        raise Refused(422, _("Send the list as “text”, with no other field, or send a file."))
    return given["text"]
