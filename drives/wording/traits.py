"""Words by the traits of an answer. A kind that combines known traits needs nothing here."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext_lazy, pgettext_lazy

from catalog.printing import length, plain
from drives.engine.answer import Pulley, Traits

# By `size_field`.
SIZE_UNITS = {"teeth": _("teeth"), "diameter_mm": "mm"}
_SIZE_PAIRS = {"teeth": "z = {} / {}", "diameter_mm": "Ø {} / {} mm"}
_SIZES = {"teeth": "z = {teeth} · Ø {exact} mm", "diameter_mm": "Ø {nominal} mm"}
# By `diameter`.
DIAMETERS = {
    "pitch": _("Pitch diameter"),
    "rated": _("Rated diameter"),
    "effective": _("Effective diameter"),
}
DIAMETER_HEADINGS = {
    "pitch": _("Pitch Ø"),
    "rated": pgettext_lazy("of a V-pulley", "Rated Ø"),
    "effective": _("Effective Ø"),
}
# By `tension_of`.
SPAN_TENSIONS = {
    "whole": _("Static span tension"),
    "belt": _("Span tension of each belt"),
    "rib": _("Span tension of each rib"),
}
# By `slips` and by `runs_in`.
SLIP = {False: pgettext_lazy("slip", "none"), True: _("up to 1 %")}
RETENSIONING = {False: _("never"), True: _("after running in")}
# By `breadth`.
BREADTH_NAMES = {
    "width": _("Belt width"),
    "belts": pgettext_lazy("their number", "Belts"),
    "ribs": pgettext_lazy("their number", "Ribs"),
}
_BREADTHS = {
    "width": _("%(width)s mm wide"),
    "belts": ngettext_lazy("%(count)s belt", "%(count)s belts", "count"),
    "ribs": ngettext_lazy("%(count)s rib", "%(count)s ribs", "count"),
}


def breadth(traits: Traits, value: float) -> str:
    """Such as `30 mm wide` or `4 belts`."""
    return _BREADTHS[traits["breadth"]] % {"width": plain(value), "count": int(value)}


def pulley_sizes(traits: Traits, driver: float, driven: float) -> str:
    """In signs that need no translation."""
    return _SIZE_PAIRS[traits["size_field"]].format(plain(driver), plain(driven))


def pulley_size(traits: Traits, pulley: Pulley) -> str:
    diameter_mm = pulley["pitch_diameter_mm"]
    return _SIZES[traits["size_field"]].format(
        teeth=pulley["teeth"], exact=length(diameter_mm), nominal=plain(diameter_mm)
    )
