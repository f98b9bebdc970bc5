"""`design`, `check`, `layout` and `identify`: the commands' requests and answers, over HTTP."""

import json
import tempfile
from collections.abc import Callable, Mapping
from types import GenericAlias
from typing import IO, Literal

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.http import FileResponse, HttpRequest, HttpResponseBase
from django.utils import translation
from django.utils.translation import gettext as _
from ninja import Router

from drives import service
from drives.api import answers, requests
from drives.api.access import Refused, count
from drives.pages.downloads import attachment
from drives.reports.sheet import Sheet
from drives.service import identifying
from drives.service.answers import Answer, is_search
from drives.site.access import is_engineer, may_see_results

MOST_REQUESTS = 1000
MOST_DESIGNS = 20_000
# A longer answer waits on disk: its status is known only once the last request is read.
BYTES_IN_MEMORY = 4_000_000
JSON, PDF = "application/json", "application/pdf"

Calculation = Callable[[object, bool], Mapping[str, object]]
# The design sheet whole, or its first page with the findings.
Extent = Literal["full", "short"]

router = Router(tags=["Drives"])


def _operation(
    path: str, calculate: Calculation, given: str, answer: type, has_sheet: bool = True
) -> None:
    def answered(
        request: HttpRequest, language: str | None, sheet: Extent | None
    ) -> HttpResponseBase:
        with translation.override(language or translation.get_language()):
            response = _respond(request, calculate, sheet)
            response["Content-Language"] = translation.get_language()
        return response

    def json_view(
        request: HttpRequest, language: Literal["de", "en"] | None = None
    ) -> HttpResponseBase:
        return answered(request, language, sheet=None)

    def view(
        request: HttpRequest,
        format: Literal["json", "pdf"] | None = None,
        language: Literal["de", "en"] | None = None,
        sheet: Extent = "full",
    ) -> HttpResponseBase:
        wanted = f"application/{format}" if format else request.get_preferred_type([JSON, PDF])
        return answered(request, language, sheet if wanted == PDF else None)

    one = requests.reference(given)
    body = {"oneOf": [one, {"type": "array", "items": one, "maxItems": MOST_REQUESTS}]}
    content = {JSON: {"schema": body, "example": requests.ALL_EXAMPLES[given]}}
    binary = {"schema": {"type": "string", "format": "binary"}}
    router.post(
        f"/{path}",
        operation_id=path,
        url_name=path,
        summary=path.capitalize(),
        description=(calculate.__doc__ or "").partition("\n")[0],
        response={
            200: answer | GenericAlias(list, answer),
            422: answers.Errors | GenericAlias(list, answer | answers.Errors),
            frozenset({401, 403, 413, 429}): answers.Errors,
        },
        openapi_extra={
            "requestBody": {"required": True, "content": content},
            "responses": {200: {"content": {PDF: binary}}} if has_sheet else {},
        },
    )(view if has_sheet else json_view)


_operation("design", service.design, "DesignRequest", answers.Designs)
_operation("check", service.check_drive, "CheckRequest", answers.Design)
_operation("layout", service.check_layout, "LayoutRequest", answers.Layout)
_operation("convert", service.convert, "ConvertRequest", answers.Conversions)
_operation(
    "identify",
    identifying.identify,
    "IdentifyRequest",
    answers.model_of(identifying.Identified),
    has_sheet=False,
)


def _respond(
    request: HttpRequest, calculate: Calculation, sheet: Extent | None
) -> HttpResponseBase:
    """Answers with the first design's `sheet`, or else with JSON."""
    if not may_see_results(request):
        raise Refused(403, _("Results are given to engineers only. Send an engineer's API key."))
    given, prices = _read(request), is_engineer(request)
    if isinstance(given, list) and len(given) > 1:
        # The first is counted already. A long list goes through, and uses up the minute.
        count(request, "api", len(given) - 1)
    # The response closes it.
    file = tempfile.SpooledTemporaryFile(BYTES_IN_MEMORY)  # noqa: SIM115
    try:
        first, valid = _write(file, given, lambda one: calculate(one, prices))
    except BaseException:
        file.close()
        raise
    if sheet and valid:
        file.close()
        return _sheet(request, first, sheet)
    file.seek(0)
    return FileResponse(file, content_type=JSON, status=200 if valid else 422)


def _read(request: HttpRequest) -> object:
    try:
        given = json.loads(request.body)
    except RequestDataTooBig:
        message = _("The request is larger than %(limit)s bytes.")
        raise Refused(413, message % {"limit": settings.DATA_UPLOAD_MAX_MEMORY_SIZE}) from None
    except (ValueError, RecursionError) as error:
        raise Refused(422, _("The request is not JSON: %(cause)s.") % {"cause": error}) from None
    if isinstance(given, list) and len(given) > MOST_REQUESTS:
        message = _("A list may hold up to %(limit)s requests. Please split it.")
        raise Refused(413, message % {"limit": MOST_REQUESTS})
    return given


def _write(
    file: IO[bytes], given: object, answer_to: Callable[[object], Mapping[str, object]]
) -> tuple[Answer | None, bool]:
    """Returns the first design, and whether every request was valid."""
    many = isinstance(given, list)
    first, valid, designs = None, True, 0
    file.write(b"[" * many)
    for number, one in enumerate(given if isinstance(given, list) else [given]):
        answer = answer_to(one)
        designs += len(answer["designs"]) if is_search(answer) else 0
        if designs > MOST_DESIGNS:
            message = _("The answer would hold more than %(limit)s designs. Lower each “limit”.")
            raise Refused(413, message % {"limit": MOST_DESIGNS})
        file.write(b"," * bool(number) + json.dumps(answer, allow_nan=False).encode())
        first, valid = first or service.first_design(answer), valid and "errors" not in answer
    file.write(b"]" * many)
    return first, valid


def _sheet(request: HttpRequest, design: Answer | None, extent: Extent) -> HttpResponseBase:
    if not design:
        raise Refused(422, _("No drive fits, so there is no design sheet."))
    count(request, "pdf")
    sheet = Sheet(design, short=extent == "short")
    return attachment(sheet.pdf(), PDF, f"{sheet.reference}.pdf")
