"""What the recommended order goes by: the driven machines, guide costs and the house's rules."""

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import get_language, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from catalog.models.base import CatalogRow, optional_number, retired_field
from catalog.models.belts import Profile


class DrivenMachine(CatalogRow):
    KEY = ("key",)

    class LoadClass(models.TextChoices):
        LIGHT = "light", pgettext_lazy("load", "light")
        MEDIUM = "medium", pgettext_lazy("load", "medium")
        HEAVY = "heavy", pgettext_lazy("load", "heavy")
        VERY_HEAVY = "very_heavy", pgettext_lazy("load", "very heavy")

    class UsualKind(models.TextChoices):
        TIMING = "timing", _("Timing belts")
        V_BELT = "v_belt", _("V-belts")
        RIBBED = "ribbed", _("Ribbed belts")

    key = models.SlugField(_("short name"), unique=True)
    name_en = models.CharField(_("name, English"), max_length=60)
    name_de = models.CharField(_("name, German"), max_length=60)
    synonyms = models.CharField(
        _("other trade names"),
        max_length=500,
        blank=True,
        help_text=_("In any language, with semicolons between them."),
    )
    wedge_class = models.CharField(
        _("load class for friction belts"), max_length=10, choices=LoadClass
    )
    light_up_to_kw = optional_number(
        _("light up to, kW"), _("Above this power, a light load on friction belts is a medium one.")
    )
    wedge_source = models.CharField(
        _("source of the class for friction belts"),
        max_length=200,
        blank=True,
        help_text=_("Empty: the sheet says that the class is by analogy."),
    )
    timing_class = models.CharField(
        _("load class for timing belts"), max_length=10, choices=LoadClass
    )
    timing_source = models.CharField(
        _("source of the class for timing belts"),
        max_length=200,
        blank=True,
        help_text=_("Empty: the sheet says that the class is by analogy."),
    )
    usual_kind = models.CharField(
        _("usual kind of belt"),
        max_length=10,
        choices=UsualKind,
        blank=True,
        help_text=_("It is recommended first. Empty: any kind suits."),
    )
    shocks = models.BooleanField(
        _("shocks or jams"),
        default=False,
        help_text=_("V-belts are recommended, because they slip in a jam."),
    )
    cubic = models.BooleanField(_("power rises with the cube of the speed"), default=False)
    hard_direct_start = models.BooleanField(
        _("starts hard direct on line"),
        default=False,
        help_text=_("As a fan does. Such a start raises the service factor of friction belts."),
    )
    retired = retired_field()

    class Meta:
        ordering = ["key"]
        verbose_name = _("driven machine")
        verbose_name_plural = _("driven machines")

    def __str__(self) -> str:
        return self.name_de if get_language() == "de" else self.name_en


class GuideCost(CatalogRow):
    """A profile without a row is first choice, and costs what the most similar one does."""

    KEY = ("profile",)

    class Basis(models.TextChoices):
        LIST_PRICE = "list_price", _("a list price")
        LIKE_BELT = "like_belt", _("the list price of a like belt")
        ESTIMATE = "estimate", _("an estimate")

    profile = models.OneToOneField(
        Profile, models.PROTECT, related_name="guide_cost", verbose_name=_("profile")
    )
    cost_per_m = models.FloatField(
        _("guide cost of a metre"),
        null=True,
        blank=True,
        validators=[MinValueValidator(0.001), MaxValueValidator(1000)],
        help_text=_(
            "Of one belt, one rib, or 10 mm of a timing belt's width, where a metre of SPZ costs "
            "1. Empty: that of the most similar profile."
        ),
    )
    basis = models.CharField(_("based on"), max_length=10, choices=Basis, default=Basis.ESTIMATE)
    first_choice = models.BooleanField(
        _("first choice"),
        default=True,
        help_text=_("Any other profile is recommended only where it spares a drawback."),
    )

    class Meta:
        ordering = ["profile_id"]
        verbose_name = _("guide cost")
        verbose_name_plural = _("guide costs")

    def __str__(self) -> str:
        return str(self.profile)


class HouseRule(CatalogRow):
    KEY = ("name",)

    class Name(models.TextChoices):
        MINIMUM_RESERVE = "minimum_reserve_pct", _("Minimum reserve of a recommended drive, %")

    name = models.CharField(_("name"), max_length=30, choices=Name, unique=True)
    value = models.FloatField(_("value"), validators=[MinValueValidator(0), MaxValueValidator(100)])

    class Meta:
        ordering = ["name"]
        verbose_name = _("house rule")
        verbose_name_plural = _("house rules")

    def __str__(self) -> str:
        return str(self.get_name_display())
