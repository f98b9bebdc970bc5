"""What an engineer should know before releasing a drive or a part."""

from collections.abc import Iterable, Sequence

from django.utils.translation import gettext as _

from drives.desk.designing import own_words, soundness
from drives.desk.models import Revision
from drives.reports import fonts
from drives.service.answers import Part

MOST_NAMED = 8


def _named(lines: Iterable[Part]) -> dict[str, str]:
    names = list(dict.fromkeys(line["designation"] for line in lines))
    more = " …" if len(names) > MOST_NAMED else ""
    return {"parts": ", ".join(names[:MOST_NAMED]) + more}


def of_parts(lines: Sequence[Part]) -> list[str]:
    found = []
    if bushes := [
        line for line in lines if "open_bore_mm" in line["details"] and not line.get("kept")
    ]:
        message = _("No bore is stated for %(parts)s. A bush cannot be ordered without one.")
        found.append(message % _named(bushes))
    if unknown := [line for line in lines if line["kind"] == "other"]:
        message = _("“%(parts)s” is not in the catalogue, and goes out in these words.")
        found.append(message % _named(unknown))
    return found


def of_drive(revision: Revision) -> list[str]:
    fault = soundness.fault(revision.design.position, revision)
    withdrawn = [fault.text] if fault and fault.release and not revision.number else []
    inquiry = revision.design.inquiry
    words = [inquiry.company, inquiry.contact_name] if inquiry else []
    words += map(str, own_words.own(revision.request).values())
    return [*withdrawn, *fonts.warnings(words), *of_parts(revision.answer["parts"])]


def of_prices(lines: Sequence[Part]) -> str:
    """It matters only for a release with prices."""
    if unpriced := [line for line in lines if not (line.get("unit_price") or line.get("kept"))]:
        message = _("There is no price for %(parts)s. A release with prices has no total.")
        return message % _named(unpriced)
    if len({line.get("currency") for line in lines} - {None}) > 1:
        return _("The prices are in different currencies. A release with prices has no total.")
    return ""
