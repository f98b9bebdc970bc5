"""The tables that belong to a profile. An empty `up_to_mm` stands for "and above"."""

from django.db import models
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from catalog.models.base import CatalogRow, optional_number, source_field
from catalog.models.belts import Profile


class ProfileTable(CatalogRow):
    class Meta:
        abstract = True

    def __str__(self) -> str:
        return ", ".join(str(getattr(self, name) or "–") for name in self.KEY)


class Rating(ProfileTable):
    """One cell, in kW. The size is teeth or a diameter; 1 for a belt rated per tooth and mm."""

    KEY = ("profile", "rpm", "size")

    profile = models.ForeignKey(Profile, models.PROTECT, "ratings", verbose_name=_("profile"))
    rpm = models.FloatField(_("speed, min⁻¹"))
    size = models.FloatField(_("teeth or diameter"))
    power_kw = models.FloatField(_("power, kW"))

    class Meta:
        ordering = ["profile_id", "rpm", "size"]
        unique_together = [("profile", "rpm", "size")]
        verbose_name = _("rating")
        verbose_name_plural = _("ratings")


class RatioSupplement(ProfileTable):
    """What a wedge belt carries in addition, from a ratio up."""

    KEY = ("profile", "rpm", "ratio_from")

    profile = models.ForeignKey(Profile, models.PROTECT, "supplements", verbose_name=_("profile"))
    rpm = models.FloatField(_("speed, min⁻¹"))
    ratio_from = models.FloatField(_("from ratio"))
    power_kw = models.FloatField(_("power, kW"))

    class Meta:
        ordering = ["profile_id", "rpm", "ratio_from"]
        unique_together = [("profile", "rpm", "ratio_from")]
        verbose_name = _("ratio supplement")
        verbose_name_plural = _("ratio supplements")


class ToothForce(ProfileTable):
    """F_spec of a T or AT belt: what one tooth in mesh takes on 1 cm of width."""

    KEY = ("profile", "rpm")

    profile = models.ForeignKey(Profile, models.PROTECT, "tooth_forces", verbose_name=_("profile"))
    rpm = models.FloatField(_("speed, min⁻¹"))
    force_n_cm = models.FloatField(_("tooth force, N/cm"))
    source = source_field()

    class Meta:
        ordering = ["profile_id", "rpm"]
        unique_together = [("profile", "rpm")]
        verbose_name = _("tooth force")
        verbose_name_plural = _("tooth forces")


class MinimumTeeth(ProfileTable):
    """With fewer teeth on the small pulley, or above the last speed, a belt's life is shorter."""

    KEY = ("profile", "below_rpm")

    profile = models.ForeignKey(Profile, models.PROTECT, "minimum_teeth", verbose_name=_("profile"))
    below_rpm = models.FloatField(_("speed below, min⁻¹"))
    teeth = models.PositiveSmallIntegerField(_("fewest teeth"))
    source = source_field()

    class Meta:
        ordering = ["profile_id", "below_rpm"]
        unique_together = [("profile", "below_rpm")]
        verbose_name = _("teeth for a full life")
        verbose_name_plural = _("tooth counts for a full life")


class LengthFactor(ProfileTable):
    """c7 of a timing belt, c3 of a V-belt, or K_L of a ribbed belt."""

    KEY = ("profile", "up_to_mm")

    profile = models.ForeignKey(
        Profile, models.PROTECT, "length_factors", verbose_name=_("profile")
    )
    up_to_mm = optional_number(
        _("length up to, mm"),
        _(
            "With an empty last row, each factor holds up to its length. Without one, a V-belt's "
            "factor is interpolated between the rows."
        ),
    )
    factor = models.FloatField(_("length factor"))
    source = source_field()

    class Meta:
        ordering = ["profile_id", models.F("up_to_mm").asc(nulls_last=True)]
        unique_together = [("profile", "up_to_mm")]
        verbose_name = _("length factor")
        verbose_name_plural = _("length factors")


class FittingTravel(ProfileTable):
    """y of a V-belt, and x where its maker has a table of their own."""

    KEY = ("profile", "up_to_mm")

    profile = models.ForeignKey(
        Profile, models.PROTECT, "fitting_travels", verbose_name=_("profile")
    )
    up_to_mm = optional_number(_("length up to, mm"))
    over_mm = optional_number(
        _("length over, mm"), _("For the first row only. Shorter belts get no value.")
    )
    travel_mm = models.FloatField(_("fitting travel, mm"))
    takeup_mm = optional_number(
        _("take-up, mm"), _("Empty in all rows: the values of the Optibelt V-belt manual.")
    )
    source = source_field()

    class Meta:
        ordering = ["profile_id", models.F("up_to_mm").asc(nulls_last=True)]
        unique_together = [("profile", "up_to_mm")]
        verbose_name = _("fitting travel")
        verbose_name_plural = _("fitting travels")


class StretchFactor(ProfileTable):
    """R of the length-addition method."""

    KEY = ("profile", "tension_n")

    profile = models.ForeignKey(
        Profile, models.PROTECT, "stretch_factors", verbose_name=_("profile")
    )
    tension_n = models.FloatField(_("tension, N"))
    stretch_mm_m = models.FloatField(_("stretch, mm/m"))
    source = source_field()

    class Meta:
        ordering = ["profile_id", "tension_n"]
        unique_together = [("profile", "tension_n")]
        verbose_name = _("stretch factor")
        verbose_name_plural = _("stretch factors")


class GuideTension(ProfileTable):
    """Tension per belt when no drive data exist."""

    KEY = ("profile", "up_to_mm")

    profile = models.ForeignKey(
        Profile, models.PROTECT, "guide_tensions", verbose_name=_("profile")
    )
    up_to_mm = models.FloatField(_("small pulley up to, mm"))
    initial_n = models.FloatField(_("first fitting, N"))
    run_in_n = models.FloatField(_("run in, N"))
    source = source_field()

    class Meta:
        ordering = ["profile_id", "up_to_mm"]
        unique_together = [("profile", "up_to_mm")]
        verbose_name = _("guide tension")
        verbose_name_plural = _("guide tensions")


class MinimumOrder(ProfileTable):
    """The fewest pieces made of a length that is not stocked."""

    KEY = ("profile", "ribs", "up_to_mm")

    profile = models.ForeignKey(
        Profile, models.PROTECT, "minimum_orders", verbose_name=_("profile")
    )
    up_to_mm = optional_number(_("length up to, mm"))
    ribs = models.PositiveSmallIntegerField(_("ribs"), default=1)
    quantity = models.PositiveSmallIntegerField(_("quantity"))
    source = source_field()

    class Meta:
        ordering = ["profile_id", "ribs", models.F("up_to_mm").asc(nulls_last=True)]
        unique_together = [("profile", "ribs", "up_to_mm")]
        verbose_name = _("minimum order")
        verbose_name_plural = _("minimum orders")


class LengthTolerance(ProfileTable):
    """As a deviation of the centre distance. Longer belts add 0.03 mm for each 250 mm."""

    KEY = ("profile", "up_to_mm")

    profile = models.ForeignKey(
        Profile, models.PROTECT, "length_tolerances", verbose_name=_("profile")
    )
    up_to_mm = models.FloatField(_("length up to, mm"))
    center_tolerance_mm = models.FloatField(_("centre distance, ± mm"))
    source = source_field()

    class Meta:
        ordering = ["profile_id", "up_to_mm"]
        unique_together = [("profile", "up_to_mm")]
        verbose_name = _("length tolerance")
        verbose_name_plural = _("length tolerances")


class WidthTolerance(ProfileTable):
    """By band of width and of length."""

    KEY = ("profile", "width_from_mm", "length_up_to_mm")

    profile = models.ForeignKey(
        Profile, models.PROTECT, "width_tolerances", verbose_name=_("profile")
    )
    width_from_mm = models.FloatField(_("width from, mm"))
    width_to_mm = optional_number(_("width up to, mm"))
    length_up_to_mm = optional_number(_("length up to, mm"))
    plus_mm = models.FloatField(_("plus, mm"))
    minus_mm = models.FloatField(_("minus, mm"))
    source = source_field()

    class Meta:
        ordering = ["profile_id", "width_from_mm", models.F("length_up_to_mm").asc(nulls_last=True)]
        unique_together = [("profile", "width_from_mm", "length_up_to_mm")]
        verbose_name = _("width tolerance")
        verbose_name_plural = _("width tolerances")


class Correction(ProfileTable):
    """A misprint and what is used instead. A rating cell's values are in the printed unit."""

    KEY = ("profile", "table", "item", "rpm", "size")

    class Table(models.TextChoices):
        RATING = "rating", _("rating")
        SUPPLEMENT = "supplement", _("ratio supplement")
        LENGTH = "length", _("belt length")
        WIDTH = "width", _("belt width")
        PULLEY = "pulley", _("pulley")
        BUSH = "bush", _("taper bush")
        TOLERANCE = "tolerance", _("length tolerance")
        PROFILE = "profile", _("dimensions and limits")

    profile = models.ForeignKey(
        Profile, models.PROTECT, "corrections", null=True, blank=True, verbose_name=_("profile")
    )
    table = models.CharField(_("table"), max_length=10, choices=Table)
    item = models.CharField(_("entry"), max_length=60, blank=True)
    rpm = optional_number(_("speed, min⁻¹"))
    size = optional_number(_("teeth or diameter"))
    printed = models.CharField(_("printed"), max_length=60, blank=True)
    used = models.CharField(_("used"), max_length=60, blank=True)
    reason_en = models.TextField(_("reason, English"))
    reason_de = models.TextField(_("reason, German"))

    class Meta:
        ordering = ["pk"]
        verbose_name = _("correction")
        verbose_name_plural = _("corrections")

    @property
    def reason(self) -> str:
        return self.reason_de if get_language() == "de" else self.reason_en
