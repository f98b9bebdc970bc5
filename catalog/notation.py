"""Symbols and sources, as a handbook sets them."""

import re

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

# The source of a figure that differs from what the maker printed.
EDITED = "edited"


def symbols(text: object) -> SafeString:
    """`d_w1` with its subscript as markup. A square ends the subscript."""
    return mark_safe(re.sub(r"_([^\W²]+)", r"<sub>\1</sub>", escape(str(text))))


def cite(source: str) -> str:
    """A source such as `optibelt OMEGA, Table 6` in the active language."""
    if source == "ours":
        return _("our own rule")
    if source == EDITED:
        return _("changed by the operator")
    words = {
        "Table": pgettext("of a handbook", "Table"),
        "Tables": pgettext("of a handbook", "Tables"),
        "p.": pgettext("of a handbook", "p."),
        "pp.": pgettext("of a handbook", "pp."),
        "section": pgettext("of a handbook", "Section"),
    }
    return re.sub(r"(?<=, )(Tables?|pp?\.|section)(?= \d)", lambda match: words[match[1]], source)
