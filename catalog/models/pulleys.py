"""Pulleys and taper bushes."""

from collections.abc import Collection

from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.models.articles import Article, article_key
from catalog.models.base import (
    CatalogRow,
    availability_field,
    optional_number,
    retired_field,
    source_field,
)

_STYLES = {"solid": _("solid pulley"), "plate": _("plate pulley"), "spoked": _("spoked pulley")}


def style_label(style: str) -> str:
    """A V-pulley's style is a word. A timing pulley's is its maker's code, which stays."""
    return str(_STYLES.get(style, style))


class Bush(CatalogRow):
    KEY = ("name",)

    name = models.CharField(_("size"), max_length=20, unique=True)
    screw = models.CharField(_("screws, inch"), max_length=20, blank=True)
    tightening_torque_nm = models.FloatField(_("tightening torque, Nm"))
    length_mm = optional_number(_("length, mm"))
    mass_kg = optional_number(_("mass, kg"))
    source = source_field()

    class Meta:
        ordering = ["name"]
        verbose_name = _("taper bush")
        verbose_name_plural = _("taper bushes")

    def __str__(self) -> str:
        return self.name


class BushBore(CatalogRow):
    KEY = ("bush", "bore_mm")

    bush = models.ForeignKey(Bush, models.PROTECT, "bores", verbose_name=_("taper bush"))
    bore_mm = models.FloatField(_("bore, mm"))
    inch = models.CharField(_("bore, inch"), max_length=10, blank=True)
    shallow_keyway = models.BooleanField(_("shallow keyway"), default=False)
    availability = availability_field()
    source = source_field()
    retired = retired_field()

    class Meta:
        ordering = ["bush_id", "bore_mm"]
        unique_together = [("bush", "bore_mm")]
        verbose_name = _("bush bore")
        verbose_name_plural = _("bush bores")

    def __str__(self) -> str:
        return self.designation

    @property
    def designation(self) -> str:
        bore = f'{self.inch}"' if self.inch else f"{self.bore_mm:g}"
        return f"TB {self.bush.name}-{bore}"


class Pulley(CatalogRow):
    """A timing pulley has teeth and a belt width; a V-pulley has grooves."""

    KEY = ("designation",)

    class BoreType(models.TextChoices):
        PLAIN = "plain", _("plain bore")
        TAPER = "taper", _("taper bush")

    class Material(models.TextChoices):
        STEEL = "steel", _("steel")
        CAST_IRON = "cast_iron", _("cast iron")
        ALUMINIUM = "aluminium", _("aluminium")

    designation = models.CharField(_("designation"), max_length=60, unique=True)
    system = models.CharField(_("pulley system"), max_length=20)
    teeth = models.PositiveSmallIntegerField(_("teeth"), null=True, blank=True)
    width_mm = optional_number(_("for belt width, mm"))
    grooves = models.PositiveSmallIntegerField(_("grooves"), null=True, blank=True)
    bore_type = models.CharField(_("bore"), max_length=5, choices=BoreType)
    style = models.CharField(_("style"), max_length=10, blank=True)
    material = models.CharField(_("material"), max_length=10, choices=Material)
    flanges = models.PositiveSmallIntegerField(_("flanges"), default=0)
    pitch_diameter_mm = models.FloatField(
        _("pitch diameter, mm"), help_text=_("For 3V, 5V and 8V, the outside diameter.")
    )
    outside_diameter_mm = models.FloatField(_("outside diameter, mm"))
    flange_diameter_mm = optional_number(_("flange diameter, mm"))
    face_width_mm = models.FloatField(_("face width, mm"))
    overall_width_mm = optional_number(_("overall width, mm"))
    hub_length_mm = optional_number(_("hub length, mm"))
    hub_projection_mm = optional_number(_("hub projection, mm"))
    bush_offset_mm = optional_number(_("bush offset, mm"))
    hub_diameter_mm = optional_number(_("hub diameter, mm"))
    rim_inner_diameter_mm = optional_number(_("inner rim diameter, mm"))
    pilot_bore_mm = optional_number(_("pilot bore, mm"))
    max_bore_mm = optional_number(_("largest bore, mm"))
    bush = models.ForeignKey(
        Bush, models.PROTECT, "pulleys", null=True, blank=True, verbose_name=_("taper bush")
    )
    mass_kg = optional_number(_("mass, kg"))
    classical_only = models.BooleanField(_("for classical belts only"), default=False)
    priced_as = models.CharField(
        _("priced as"),
        max_length=60,
        blank=True,
        help_text=_("While the pulley has no article of its own, that of this designation holds."),
    )
    availability = availability_field()
    source = source_field()
    retired = retired_field()

    class Meta:
        ordering = ["system", "width_mm", "grooves", "pitch_diameter_mm", "bore_type", "pk"]
        verbose_name = _("pulley")
        verbose_name_plural = _("pulleys")

    def __str__(self) -> str:
        return self.designation

    @property
    def style_label(self) -> str:
        return style_label(self.style)


def price_stand_ins() -> dict[str, str]:
    """For a pulley's `article_key`, the key of the article that holds while it has none.

    An article that belongs to another listed pulley stands in for none.
    """
    rows = Pulley.objects.order_by().values_list("designation", "priced_as")
    keys = {article_key(designation): article_key(other) for designation, other in rows}
    return {key: other for key, other in keys.items() if other and other not in keys}


def find_articles(keys: Collection[str]) -> dict[str, Article]:
    """By `article_key`, each part's own article or the one that stands in for it."""
    stand_ins = price_stand_ins() if keys else {}
    wanted = {*keys, *(stand_ins[key] for key in keys if key in stand_ins)}
    stored = Article.objects.in_bulk(wanted, field_name="key")
    found = {key: stored.get(key) or stored.get(stand_ins.get(key, "")) for key in keys}
    return {key: article for key, article in found.items() if article}
