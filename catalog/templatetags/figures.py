"""Filters for figures, available in every template. Nothing here depends on Django's formats."""

import math
import re
from decimal import ROUND_HALF_UP, Decimal

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from catalog import numbers

register = template.Library()
MISSING = "–"


@register.filter
def num(value: float | Decimal | str | None, decimals: int = 0) -> str:
    """Rounded half up, as the handbooks do; grouped by a narrow space from five digits."""
    if value is None or isinstance(value, str):
        return value or MISSING
    if not math.isfinite(value):
        return MISSING
    rounded = Decimal(f"{value:.9f}").quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP) + 0
    text = f"{rounded:,f}".replace(",", "\u202f" if abs(rounded) >= 10000 else "")
    return text.replace("-", "−").replace(".", "," if get_language() == "de" else ".")


@register.filter
def plain(value: float | str | None, decimals: int = 4) -> str:
    """With no more decimals than the value has."""
    if value is None or isinstance(value, str):
        return value or MISSING
    return numbers.plain(value, decimals).replace("-", "−")


register.filter("localized", numbers.localized)


@register.filter
def power(value_kw: float | None) -> str:
    """A power in kW: two decimals, and more for the small drives."""
    if value_kw is None or isinstance(value_kw, str):
        return MISSING
    return num(value_kw, 2 if value_kw >= 1 else 3 if value_kw >= 0.1 else 4)


@register.filter
def symbols(text: str) -> SafeString:
    """`d_w1` with its subscript as markup. A square ends the subscript."""
    return mark_safe(re.sub(r"_([^\W²]+)", r"<sub>\1</sub>", escape(str(text))))


@register.filter
def cite(source: str) -> str:
    """A source such as `optibelt OMEGA, Table 6` in the active language."""
    if source == "ours":
        return _("our own rule")
    words = {"Table": _("Table"), "p.": _("p."), "section": _("Section")}
    return re.sub(r"(?<=, )(Table|p\.|section)(?= \d)", lambda match: words[match[1]], source)
