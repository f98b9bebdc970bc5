"""The rating methods and the catalogue's chapters, as they are stored and as people read them."""

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy


class Method(models.TextChoices):
    TIMING = "timing", _("timing belt")
    DELTA_CHAIN = "delta_chain", _("timing belt, DELTA Chain rules")
    PER_TOOTH = "per_tooth", _("timing belt, rated per tooth")
    INCH = "inch", _("timing belt, inch pitch")
    TOOTH_FORCE = "tooth_force", _("timing belt, rated by tooth force")
    WEDGE = "wedge", _("V-belt")
    RIBBED = "ribbed", _("ribbed belt")


class Kind(models.TextChoices):
    """What people choose first."""

    TIMING = "timing", _("Timing belts")
    INCH = "inch", _("Inch timing belts")
    POLYURETHANE = "polyurethane", _("T and AT timing belts")
    WEDGE = "wedge", pgettext_lazy("narrow sections", "Wedge belts")
    CLASSICAL = "classical", _("Classical V-belts")
    BANDED = "banded", _("Kraftbänder")
    RIBBED = "ribbed", _("Ribbed belts")
