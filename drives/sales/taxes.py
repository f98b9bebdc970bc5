"""What an offer's tax case asks for, and what its letter then says."""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import cache

from babel import Locale
from babel.core import get_global
from babel.languages import get_official_languages
from babel.localedata import exists
from django.conf import settings
from django.utils.translation import gettext as _
from stdnum.eu import vat

from drives.desk.texts import folded
from drives.sales.models import OfferRevision, OfferSettings
from drives.site.models import SiteSettings

TaxCase = OfferRevision.TaxCase
# The old one-letter prefixes of postcodes, which are those of cars' number plates.
_PREFIXES = {"A": "AT", "B": "BE", "D": "DE", "E": "ES", "F": "FR", "H": "HU", "I": "IT"}
_PREFIXES |= {"L": "LU", "N": "NO", "P": "PT", "S": "SE", "FL": "LI"}
_OTHER_NAMES = {"usa": "US", "uk": "GB", "england": "GB", "holland": "NL", "czech republic": "CZ"}
_LONGEST_NAME = 4


def rate(case: str) -> Decimal:
    return OfferSettings.load().vat_pct if case == TaxCase.DOMESTIC else Decimal(0)


def sentence(revision: OfferRevision) -> str:
    """Why no VAT is charged."""
    if revision.tax_case == TaxCase.EU_BUSINESS:
        message = _(
            "Tax-free intra-Community supply (Article 138 of the VAT Directive). "
            "Your VAT number: %(number)s."
        )
        return message % {"number": revision.buyer_vat_number}
    if revision.tax_case == TaxCase.EXPORT:
        return _("Tax-free export delivery. Import duties and taxes are not included.")
    return ""


def obstacles(draft: OfferRevision) -> Iterator[str]:
    if draft.tax_case == TaxCase.EU_BUSINESS and not draft.buyer_vat_number:
        yield _("A tax-free supply within the EU needs the buyer's VAT number.")


def warnings(draft: OfferRevision) -> Iterator[str]:
    home, theirs = _home(), country_of(draft.city)
    if draft.tax_case == TaxCase.DOMESTIC:
        if draft.vat_pct and theirs and theirs != home:
            message = _("The address is abroad (%(town)s), and the offer charges domestic VAT.")
            yield message % {"town": draft.city}
    elif theirs == home or (draft.tax_case == TaxCase.EU_BUSINESS and _is_from(draft, home)):
        yield _("The buyer is in your own country, and the offer charges no VAT.")
    number = draft.buyer_vat_number
    if draft.tax_case == TaxCase.EU_BUSINESS and number and not vat.is_valid(number):
        message = _("%(number)s is not a valid EU VAT number. Please check its digits.")
        yield message % {"number": number}


def _is_from(draft: OfferRevision, country: str) -> bool:
    return bool(country) and draft.buyer_vat_number.startswith(country)


def _home() -> str:
    """The country in the operator's address, or else that of the site's time zone."""
    named = map(country_of, SiteSettings.load().address.splitlines())
    return next(filter(None, named), get_global("zone_territories").get(settings.TIME_ZONE, ""))


def country_of(town: str) -> str:
    """The code of the country that `4020 Linz, Austria` or `A-4020 Linz` names, if any."""
    countries = _countries()
    last = re.split(r"[,/(]| [-–] ", town)[-1]
    words = re.findall(r"\w+", folded(last))
    # The one word after a postcode is a town, even if a country has its name.
    first = 2 if last == town and words and words[0].isdecimal() else 0
    for start in range(max(first, len(words) - _LONGEST_NAME), len(words)):
        if code := countries.get(" ".join(words[start:])):
            return code
    marks = re.match(r"\s*([A-Z]{1,2}) ?[-–] ?[0-9]", town) or re.search(r", ?([A-Z]{2})$", town)
    code = _PREFIXES.get(marks[1], marks[1]) if marks else ""
    return code if code in countries.values() else ""


@cache
def _countries() -> dict[str, str]:
    """By their names in English, in German and in their own languages."""
    names = {}
    for code in map(str, Locale("en").territories):
        own = get_official_languages(code)[:2] if code.isalpha() else None
        for language in () if own is None else ("en", "de", *own):
            if exists(language) and (name := Locale.parse(language).territories.get(code)):
                names[" ".join(re.findall(r"\w+", folded(name)))] = code
    return names | _OTHER_NAMES
