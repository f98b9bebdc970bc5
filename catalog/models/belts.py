"""Series, profiles, and the lengths and widths in which they come."""

from functools import cached_property

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from catalog.kinds import BY_METHOD, BeltKind, kind_of
from catalog.kinds import Kind as Kind
from catalog.kinds import Method as Method
from catalog.kinds.base import MM_PER_INCH
from catalog.models.base import (
    CatalogRow,
    availability_field,
    optional_number,
    retired_field,
    source_field,
)

# Its factors and limits hold for each V-belt range that names no handbook of its own.
V_BELT_MANUAL = "Optibelt Technisches Handbuch Keilriemen (414227/0501)"


class Series(CatalogRow):
    KEY = ("slug",)

    slug = models.SlugField(_("short name"), unique=True)
    name = models.CharField(_("name"), max_length=60)
    maker = models.CharField(
        _("maker"),
        max_length=60,
        blank=True,
        help_text=_("Empty: a standard's belts, of any make."),
    )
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
        TESTED = "tested", _("after a test to ISO 1813, to order")
        MARKED = "marked", _("conductive to ISO 9563, and so marked")
        UNSTATED = "unstated", _("not stated")

    class Oil(models.TextChoices):
        LIMITED = "limited", _("only splashes of mineral oil")
        GOOD = "good", pgettext_lazy("resistance to oil", "good")

    class Cord(models.TextChoices):
        POLYESTER = "polyester", _("polyester")
        ARAMID = "aramid", _("aramid")
        GLASS = "glass", _("glass fibre")
        CARBON = "carbon", _("carbon fibre")
        STEEL = "steel", _("steel")

    class Construction(models.TextChoices):
        WRAPPED = "wrapped", _("wrapped")
        COGGED = "cogged", _("raw edge, cogged")

    class Severity(models.TextChoices):
        WARNING = "warning", _("a warning")
        NOTE = "note", _("a note")

    class RatingOrigin(models.TextChoices):
        OWN = "own", _("the maker's, for this belt")
        PREDECESSOR = "predecessor", _("borrowed from its predecessor")
        SINGLE_SIDED = "single_sided", _("borrowed from the single-sided belt")
        STANDARD = "standard", _("a maker-neutral standard's")

    slug = models.SlugField(_("short name"), unique=True)
    series = models.ForeignKey(Series, models.PROTECT, "profiles", verbose_name=_("belt series"))
    name = models.CharField(_("name"), max_length=60)
    method = models.CharField(_("method"), max_length=12, choices=Method)
    section = models.CharField(_("section"), max_length=12)
    designation = models.CharField(
        _("belt designation"),
        max_length=60,
        help_text=_("A pattern with {length}, {width}, {code}, {width_code}, {inside} or {ribs}."),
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
    oil = models.CharField(
        _("resistance to oil"),
        max_length=7,
        choices=Oil,
        blank=True,
        help_text=_("Empty: what is known of the material."),
    )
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
    double_sided = models.BooleanField(
        _("double-sided"),
        default=False,
        help_text=_("For layouts with a toothed pulley on the back. A search leaves it out."),
    )
    fitting_unflanged_mm = optional_number(_("fitting travel without flanges, mm"))
    code_step_mm = optional_number(
        _("one step of the length code, mm"),
        _("2.54 where the code counts tenths of an inch, 0.254 for hundredths."),
    )
    max_teeth_in_mesh = models.PositiveSmallIntegerField(
        _("most teeth in mesh that count"), null=True, blank=True
    )
    min_teeth_back_bent = models.PositiveSmallIntegerField(
        _("fewest teeth if the belt is bent backwards"), null=True, blank=True
    )
    inside_idler_min_mm = optional_number(_("smallest flat inside idler, mm"))

    # Ribbed belts
    effective_offset_mm = optional_number(
        _("pitch line above the effective diameter, mm"),
        _("Ratio and belt speed take diameters that are larger by twice this."),
    )

    # V-belts, and the grooves of ribbed belts
    banded = models.BooleanField(_("Kraftband"), default=False)
    top_width_mm = optional_number(_("top width, mm"))
    min_diameter_mm = optional_number(_("smallest diameter, mm"))
    reference_length_mm = optional_number(_("reference length, mm"))
    length_slope = optional_number(
        _("slope of the length factor"), _("Not needed, and not used, beside length factors.")
    )
    length_cap_mm = optional_number(_("length factor grows up to, mm"))
    groove_pitch_mm = optional_number(_("groove pitch, mm"))
    groove_edge_mm = optional_number(_("groove edge, mm"))
    centrifugal_factor = optional_number(_("k-factor"))
    test_force_n = optional_number(_("test force, N"))
    tension_limit_n = optional_number(_("highest tension without guide values, N"))
    classical = models.BooleanField(_("classical section"), default=False)
    construction = models.CharField(
        _("construction"), max_length=10, choices=Construction, blank=True
    )
    cord = models.CharField(_("tension cord"), max_length=10, choices=Cord, blank=True)
    rated_outside = models.BooleanField(
        _("rated on outside dimensions"),
        default=False,
        help_text=_("As 3V, 5V and 8V are. Other sections are rated on datum dimensions."),
    )
    datum_width_mm = optional_number(_("datum width, mm"))
    datum_minus_inside_mm = optional_number(_("datum minus inside length, mm"))
    outside_minus_datum_mm = optional_number(_("outside minus datum length, mm"))
    outside_minus_inside_mm = optional_number(_("outside minus inside length, mm"))
    tension_constant = models.FloatField(
        _("tension constant"),
        default=2.04,
        help_text=_("The 2.04 or 2.02 of the maker's formula for the static tension."),
    )
    max_flex_rate_hz = optional_number(_("highest flex rate, 1/s"), _("Empty: 100 is assumed."))
    table_edge_m_s = models.FloatField(
        _("warn of the table's edge above, m/s"),
        null=True,
        blank=True,
        default=44,
        help_text=_("Empty: no such warning."),
    )
    high_tension = models.CharField(
        _("tension above the guide value is"),
        max_length=7,
        choices=Severity,
        default=Severity.WARNING,
    )
    guide_tensions_inferred = models.BooleanField(
        _("guide tensions inferred"),
        default=False,
        help_text=_("The printed table does not say clearly that they belong to this range."),
    )
    rules_source = models.CharField(
        _("source of the factors and limits"),
        max_length=200,
        blank=True,
        help_text=_("Empty: the series' handbook of the calculation."),
    )
    tension_source = models.CharField(
        _("source of the tension"),
        max_length=200,
        blank=True,
        help_text=_("Empty: the series' handbook of the calculation, or else its own handbook."),
    )

    rating_unit = models.CharField(
        _("unit of the printed ratings"),
        max_length=2,
        choices=[("kW", "kW"), ("W", "W")],
        default="kW",
    )
    rated_as = models.SlugField(
        _("rated as"),
        blank=True,
        db_index=False,
        help_text=_("The short name of the profile whose ratings hold. Empty: it has its own."),
    )
    rating_origin = models.CharField(
        _("the ratings are"),
        max_length=12,
        choices=RatingOrigin,
        default=RatingOrigin.OWN,
        help_text=_("Unless they are the maker's own, each design says so beside its verdict."),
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

    @property
    def belt_kind(self) -> BeltKind:
        return kind_of(self.method)

    @property
    def kind(self) -> Kind:
        """Its chapter of the catalogue."""
        return self.belt_kind.chapter(self)

    @cached_property
    def rated_by(self) -> "Profile":
        """The profile that holds its rating tables: itself, unless it is rated as another."""
        return (self.rated_as and Profile.objects.filter(slug=self.rated_as).first()) or self

    @property
    def is_rated(self) -> bool:
        return bool(getattr(self.rated_by, self.belt_kind.rating_table).exists())

    @classmethod
    def rated_ids(cls) -> set[int]:
        """Of all that are rated, in a few queries."""
        slugs: set[str] = set()
        for table in {kind.rating_table for kind in BY_METHOD.values()}:
            with_rows = cls.objects.filter(**{f"{table}__isnull": False}).order_by().distinct()
            slugs.update(with_rows.values_list("slug", flat=True))
        rows = cls.objects.values_list("pk", "slug", "rated_as")
        return {pk for pk, slug, rated_as in rows if (rated_as or slug) in slugs}

    @property
    def rules_cited(self) -> str:
        return self.rules_source or self.series.rules_handbook or V_BELT_MANUAL

    @property
    def tension_cited(self) -> str:
        return self.tension_source or self.series.rules_handbook or self.series.handbook

    @property
    def length_factors_are_steps(self) -> bool:
        """A last row without a length makes bands of them. Else they are points on a line."""
        return any(row.up_to_mm is None for row in self.length_factors.all())

    def belt_designation(
        self,
        length: "BeltLength",
        width_mm: float | None = None,
        ribs: int = 1,
        width_code: str = "",
    ) -> str:
        """A length that is not listed gets its inch number and inside length by calculation."""
        inside_mm = length.inside_mm or length.length_mm - (self.datum_minus_inside_mm or 0)
        return self.designation.format(
            length=f"{length.length_mm:g}",
            inside=f"{inside_mm:g}",
            code=length.code or self.belt_kind.length_code(self, length.length_mm, inside_mm),
            width=width_mm and f"{width_mm:g}",
            width_code=width_code or self.width_code(width_mm),
            ribs=ribs,
        )

    def width_code(self, width_mm: float | None) -> str:
        """The 150 of `510 H 150`, for a range that is ordered by such codes."""
        if width_mm is None or "{width_code}" not in self.designation + self.pulley_designation:
            return ""
        listed = (width.code for width in self.widths.all() if width.width_mm == width_mm)
        return next(listed, f"{round(width_mm * 100 / MM_PER_INCH):03}")


class BeltLength(CatalogRow):
    KEY = ("profile", "length_mm")

    profile = models.ForeignKey(Profile, models.PROTECT, "lengths", verbose_name=_("profile"))
    length_mm = models.FloatField(_("length, mm"))
    code = models.CharField(
        _("length code"),
        max_length=10,
        blank=True,
        help_text=_("The inch number: the 42 of B 42, or the 1000 of 5V 1000."),
    )
    inside_mm = optional_number(_("inside length, mm"))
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

    @property
    def teeth(self) -> float | None:
        return self.profile.pitch_mm and self.length_mm / self.profile.pitch_mm


class Width(CatalogRow):
    KEY = ("profile", "width_mm")

    profile = models.ForeignKey(Profile, models.PROTECT, "widths", verbose_name=_("profile"))
    width_mm = models.FloatField(_("width, mm"))
    code = models.CharField(
        _("width code"), max_length=10, blank=True, help_text=_("The 150 of 510 H 150.")
    )
    factor = models.FloatField(
        _("width factor"), help_text=_("For a belt rated per tooth, the width itself.")
    )
    standard = models.BooleanField(_("standard width"), default=True)
    force_limit_n = optional_number(_("permitted force, N"))
    breaking_force_n = optional_number(_("breaking force, N"))
    mass_kg_m = optional_number(_("mass, kg/m"), _("Empty: the profile's, times the width."))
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
