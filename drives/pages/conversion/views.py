"""An old V-belt drive beside its replacements, following the entries as they are typed."""

from typing import NamedTuple

from django.http import HttpRequest, HttpResponse, QueryDict
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalog.printing import plain
from drives import service
from drives.engine import conversion
from drives.engine.conversion.replacement import Replacement, replacements
from drives.intake.conversion import TRAVEL, ConversionEntries, ConversionRequest
from drives.intake.conversion_fields import CONVERT, TERMS
from drives.intake.entries import Entries
from drives.pages.check.addresses import CHECKED
from drives.pages.forms import RequestForm
from drives.pages.live import respond
from drives.reports.conversion import basis, lines
from drives.service import links, snapshot
from drives.service.answers import Answer
from drives.site import searches
from drives.site.access import is_engineer, shows_results

# What this page asks for. The rest of the request is the check's, and is changed there.
ASKED = {*TERMS, *TRAVEL, "driver_shaft_mm", "driven_shaft_mm"}
# Ours: in these currencies no kWh costs as much as this.
_IN_CENTS, _DEAREST_KWH = ("EUR", "CHF", "GBP", "USD"), 2


class Option(NamedTuple):
    answer: Answer
    url: str
    chosen: bool


@require_safe
@shows_results
def convert(request: HttpRequest) -> HttpResponse:
    parameters = request.GET
    data = links.data_of(parameters, CONVERT)
    catalogue = snapshot.current()
    read = ConversionEntries(data, catalogue)
    currency = catalogue.currency() or "EUR"
    _ask_about_cents(read.entries, str(data.get("electricity_price", "")), currency)
    form = RequestForm(data, read.entries)
    context: dict[str, object] = {
        "form": form,
        "old": read.old and read.old.as_dict(),
        "currency": currency,
        "check_url": _check_url(parameters, data),
        "passed_on": [
            (name, value)
            for name in [*(name for name in data if name not in ASKED), "pick", CHECKED]
            for value in parameters.getlist(name)
        ],
    }
    if read.plant and not form.wrong and searches.allowed(request):
        context |= _comparison(read.request(), parameters, is_engineer(request))
    return respond(request, "conversion", context, form.status)


def _check_url(parameters: QueryDict, data: dict[str, object]) -> str:
    """The check as it was typed, with what has been entered here since."""
    checked = dict(QueryDict(parameters.get(CHECKED, "")).lists())
    here = {name: data.get(name) for name in ASKED} if checked else data
    entries = {name: one for name, one in (checked | here).items() if one and name != "pulleys"}
    return f"/check/?{links.query(entries | links.carried(parameters))}"


def _ask_about_cents(entries: Entries, typed: str, currency: str) -> None:
    """A bare 25 is a price in cents far more often than one of 25 euros."""
    price = entries.numbers.get("electricity_price", 0)
    if currency in _IN_CENTS and price >= _DEAREST_KWH and typed.strip()[-1:].isdigit():
        message = _("Is that in cents? Write “%(price)s ct”, or else “%(price)s %(currency)s”.")
        entries.refuse("electricity_price", message % {"price": plain(price), "currency": currency})


def _comparison(wanted: ConversionRequest, query: QueryDict, prices: bool) -> dict[str, object]:
    found = conversion.options(wanted.plant, prices)
    chosen = _picked(wanted, found, query.get("pick", "")) or conversion.suggested(found)
    entered = {name: own for name, own in query.lists() if any(own)}
    options = [
        Option(
            service.answer_of(one, wanted.values, prices),
            f"/convert/?{links.query({**entered, 'pick': links.key_of(one.drive)})}",
            one is chosen,
        )
        for one in dict.fromkeys([*found, chosen])
    ]
    answers = [one.answer for one in options]
    return {
        "options": options,
        "basis": basis(answers),
        "lines": lines(answers),
        "design": next(one.answer for one in options if one.chosen),
        "no_other_belts": all(one.kind != "other_belts" for one in found),
        "no_timing_drive": all(one.kind != "timing" for one in found),
        "no_longer_offered": chosen not in found,
    }


def _picked(wanted: ConversionRequest, found: list[Replacement], key: str) -> Replacement | None:
    """A drive that was picked stays, even when other entries have put another in its place."""
    if offered := [one for one in found if links.key_of(one.drive) == key]:
        return offered[0]
    drive = links.drive_of(key, wanted.plant.design.catalogue)
    return replacements(wanted.plant, [drive])[0] if drive else None
