"""Series, profiles, and the lengths and widths in which they come."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.models.base import (
    CatalogRow,
    availability_field,
    optional_number,
    retired_field,
    source_field,
)


class Method(models.TextChoices):
    TIMING = "timing", _("timing belt")
    DELTA_CHAIN = "delta_chain", _("timing belt, DELTA Chain rules")
    PER_TOOTH = "per_tooth", _("timing belt, rated per tooth")
    WEDGE = "wedge", _("wedge belt")


class Series(CatalogRow):
    KEY = ("slug",)

    slug = models.SlugField(_("short name"), unique=True)
    name = models.CharField(_("name"), max_length=60)
    maker = models.CharField(_("maker"), max_length=60)
    handbook = models.CharField(_("handbook"), max_length=100)
    edition = models.CharField(_("edition"), max_length=100, blank=True)
    rules_handbook = models.CharField(
        _("handbook of the calculation"),
        max_length=100,
        blank=True,
        help_text=_("Empty: the handbook that the method comes from."),
    )
    active = models.BooleanField(_("offered"), default=True)

    class Meta:
        ordering = ["pk"]
        verbose_name = _("belt series")
        verbose_name_plural = _("all belt series")

    def __str__(self) -> str:
        return self.name


class Profile(CatalogRow):
    KEY = ("slug",)

    class Material(models.TextChoices):
        CHLOROPRENE = "chloroprene", _("polychloroprene")
        CAST_POLYURETHANE = "cast_polyurethane", _("cast polyurethane")
        POLYURETHANE = "polyurethane", _("thermoplastic polyurethane")
        EPDM = "epdm", "EPDM"
        OTHER = "other", _("other")

    class Antistatic(models.TextChoices):
        CONDUCTIVE = "conductive", _("conductive to ISO 1813")
        CERTIFICATE = "certificate", _("with an ISO 9563 certificate")
        UNSTATED = "unstated", _("not stated")

    slug = models.SlugField(_("short name"), unique=True)
    series = models.ForeignKey(Series, models.PROTECT, "profiles", verbose_name=_("belt series"))
    name = models.CharField(_("name"), max_length=60)
    method = models.CharField(_("method"), max_length=12, choices=Method)
    section = models.CharField(_("section"), max_length=12)
    designation = models.CharField(
        _("belt designation"),
        max_length=60,
        help_text=_("A pattern with {length}, {width}, {code} or {ribs}."),
    )
    pulley_system = models.CharField(_("pulley system"), max_length=20)
    pulley_designation = models.CharField(
        _("designation of a made-to-order pulley"),
        max_length=60,
        help_text=_("A pattern with {teeth} and {width}, or {diameter} and {grooves}."),
    )
    pulley_prefix = models.CharField(
        _("own pulley brand"),
        max_length=20,
        blank=True,
        help_text=_("With a brand, the system's pulleys carry it and are on request."),
    )
    borrowed_range = models.BooleanField(_("lengths borrowed from another range"), default=False)
    material = models.CharField(_("material"), max_length=20, choices=Material)
    antistatic = models.CharField(_("antistatic"), max_length=12, choices=Antistatic)
    height_mm = models.FloatField(_("height, mm"))
    pitch_offset_mm = models.FloatField(
        _("pitch line offset, mm"),
        default=0,
        help_text=_("Half of rated diameter minus outside diameter."),
    )
    mass_kg_m = models.FloatField(
        _("mass, kg/m"), help_text=_("Per mm of width for timing belts, else per belt or rib.")
    )
    max_speed_m_s = optional_number(_("top speed, m/s"))
    temperature_min_c = optional_number(_("lowest temperature, °C"))
    temperature_max_c = optional_number(_("highest temperature, °C"))
    length_min_mm = optional_number(_("shortest length made, mm"))
    length_max_mm = optional_number(_("longest length made, mm"))
    height_tolerance_mm = optional_number(_("height tolerance, ± mm"))
    length_tolerance_mm_m = optional_number(_("length tolerance, ± mm/m"))

    # Timing belts
    pitch_mm = optional_number(_("pitch, mm"))
    tooth_height_mm = optional_number(_("tooth height, mm"))
    min_teeth = models.PositiveSmallIntegerField(_("fewest teeth"), null=True, blank=True)
    fitting_one_flanged_mm = optional_number(_("fitting travel, one pulley flanged, mm"))
    fitting_both_flanged_mm = optional_number(_("fitting travel, both pulleys flanged, mm"))
    outside_idler_min_mm = optional_number(_("smallest outside idler, mm"))
    fabric_option = models.CharField(_("optional fabric"), max_length=10, blank=True)

    # Wedge belts
    banded = models.BooleanField(_("Kraftband"), default=False)
    top_width_mm = optional_number(_("top width, mm"))
    min_diameter_mm = optional_number(_("smallest diameter, mm"))
    reference_length_mm = optional_number(_("reference length, mm"))
    length_slope = optional_number(_("slope of the length factor"))
    length_cap_mm = optional_number(_("length factor grows up to, mm"))
    groove_pitch_mm = optional_number(_("groove pitch, mm"))
    groove_edge_mm = optional_number(_("groove edge, mm"))
    centrifugal_factor = optional_number(_("k-factor"))
    test_force_n = optional_number(_("test force, N"))
    tension_limit_n = optional_number(_("highest tension without guide values, N"))

    rating_unit = models.CharField(
        _("unit of the printed ratings"),
        max_length=2,
        choices=[("kW", "kW"), ("W", "W")],
        default="kW",
    )
    rating_source = models.CharField(_("source of the ratings"), max_length=200)
    source = source_field()
    retired = retired_field()

    class Meta:
        ordering = ["pk"]
        verbose_name = _("profile")
        verbose_name_plural = _("profiles")

    def __str__(self) -> str:
        return self.name


class BeltLength(CatalogRow):
    KEY = ("profile", "length_mm")

    profile = models.ForeignKey(Profile, models.PROTECT, "lengths", verbose_name=_("profile"))
    length_mm = models.FloatField(_("length, mm"))
    code = models.CharField(_("length code"), max_length=10, blank=True)
    availability = availability_field()
    source = source_field()
    retired = retired_field()

    class Meta:
        ordering = ["profile_id", "length_mm"]
        unique_together = [("profile", "length_mm")]
        verbose_name = _("belt length")
        verbose_name_plural = _("belt lengths")

    def __str__(self) -> str:
        return f"{self.profile}, {self.length_mm:g} mm"


class Width(CatalogRow):
    KEY = ("profile", "width_mm")

    profile = models.ForeignKey(Profile, models.PROTECT, "widths", verbose_name=_("profile"))
    width_mm = models.FloatField(_("width, mm"))
    factor = models.FloatField(
        _("width factor"), help_text=_("For a belt rated per tooth, the width itself.")
    )
    standard = models.BooleanField(_("standard width"), default=True)
    force_limit_n = optional_number(_("permitted force, N"))
    breaking_force_n = optional_number(_("breaking force, N"))
    pulley_face_mm = optional_number(_("face of a made-to-order pulley, mm"))
    source = source_field()
    retired = retired_field()

    class Meta:
        ordering = ["profile_id", "width_mm"]
        unique_together = [("profile", "width_mm")]
        verbose_name = _("belt width")
        verbose_name_plural = _("belt widths")

    def __str__(self) -> str:
        return f"{self.profile}, {self.width_mm:g} mm"
