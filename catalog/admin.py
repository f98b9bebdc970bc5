"""Editing and retiring. Nothing is deleted, and every edit passes the plausibility checks."""

import copy
from typing import TYPE_CHECKING

from django import forms
from django.contrib import admin
from django.db import transaction
from django.db.models import Field, QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from catalog import article_admin, models  # noqa: F401 (registers the articles)
from catalog.imports.plans import rehearsal
from catalog.models import CatalogRow
from catalog.number_fields import TypedNumbersAdmin
from catalog.plausibility import Flaw, check_bush, check_motor, check_profile, check_pulleys
from catalog.plausibility.machines import check_machine

if TYPE_CHECKING:
    from django.contrib.admin.options import _FieldsetSpec

# A title, whether only some methods use the group, and its fields.
PROFILE_GROUPS = (
    (None, False, "slug series name method section retired shipped"),
    (
        _("Designations"), False,
        "designation pulley_system pulley_designation pulley_prefix borrowed_range",
    ),
    (
        _("Dimensions"), False,
        "height_mm pitch_offset_mm mass_kg_m length_min_mm length_max_mm height_tolerance_mm "
        "length_tolerance_mm_m",
    ),
    (
        _("Material and limits"), False,
        "material cord antistatic oil max_speed_m_s temperature_min_c temperature_max_c "
        "outside_idler_min_mm",
    ),
    (
        _("Timing belts"), True,
        "pitch_mm tooth_height_mm min_teeth fitting_one_flanged_mm fitting_both_flanged_mm "
        "fitting_unflanged_mm fabric_option double_sided code_step_mm max_teeth_in_mesh "
        "min_teeth_back_bent inside_idler_min_mm",
    ),
    (_("Ribbed belts"), True, "effective_offset_mm"),
    (
        _("V-belts: section and grooves"), True,
        "classical banded construction rated_outside top_width_mm datum_width_mm groove_pitch_mm "
        "groove_edge_mm datum_minus_inside_mm outside_minus_datum_mm outside_minus_inside_mm",
    ),
    (
        _("V-belts: rating"), True,
        "min_diameter_mm max_flex_rate_hz table_edge_m_s reference_length_mm length_slope "
        "length_cap_mm rules_source",
    ),
    (
        _("V-belts: tension"), True,
        "tension_constant centrifugal_factor test_force_n tension_limit_n high_tension "
        "guide_tensions_inferred tension_source",
    ),
    (_("Sources"), False, "source rating_source rating_unit rated_as rating_origin"),
)  # fmt: skip


def _flaws(row: CatalogRow) -> list[Flaw]:
    """Of the stored row, and of all that must agree with it."""
    pulleys = models.Pulley.objects.prefetch_related("bush__bores")
    if isinstance(row, models.Pulley):
        return check_pulleys(pulleys.filter(pk=row.pk))
    if isinstance(row, models.Motor):
        return check_motor(row)
    if isinstance(row, models.DrivenMachine):
        return check_machine(row)
    if isinstance(row, models.GuideCost):
        return []
    if isinstance(row, models.Profile):
        stored = models.Profile.objects.get(pk=row.pk)
        return check_profile(stored) or check_pulleys(pulleys.filter(system=stored.pulley_system))
    if isinstance(row, models.Bush | models.BushBore):
        return check_bush(row if isinstance(row, models.Bush) else row.bush)
    return check_profile(profile) if (profile := getattr(row, "profile", None)) else []


class PlausibleForm(forms.ModelForm[CatalogRow]):
    def _post_clean(self) -> None:
        """Runs once the instance holds the new values and is known to be unique."""
        super()._post_clean()  # type: ignore[misc]
        if not self.errors:
            with rehearsal():
                trial = copy.copy(self.instance)
                trial.save()
                flaws = _flaws(trial)
            for flaw in flaws[:10]:
                own = type(flaw.row) is type(trial) and flaw.row.pk in (trial.pk, None)
                self.add_error(None, flaw.message if own else f"{flaw.row}: {flaw.message}")


class RowAdmin(TypedNumbersAdmin[CatalogRow], admin.ModelAdmin[CatalogRow]):
    form = PlausibleForm

    def has_delete_permission(self, request: HttpRequest, obj: CatalogRow | None = None) -> bool:
        return False

    def get_readonly_fields(self, request: HttpRequest, obj: CatalogRow | None = None) -> list[str]:
        """With another key it would be another row, and an update would bring back the old."""
        return [*obj.KEY, "shipped"] if obj else []

    def set_all(self, request: HttpRequest, rows: QuerySet[CatalogRow], **values: bool) -> None:
        changing = list(rows.exclude(**values))
        with transaction.atomic():
            rows.filter(pk__in=[row.pk for row in changing]).update(shipped=False, **values)
            models.CatalogVersion.bump(rows.model)
            for row in changing:
                self.log_change(request, row, [{"changed": {"fields": list(values)}}])
        text = ngettext("%(count)s row was changed.", "%(count)s rows were changed.", len(changing))
        self.message_user(request, text % {"count": len(changing)})


class PartAdmin(RowAdmin):
    actions = ["retire", "restore"]

    @admin.action(description=_("Retire the selected parts"), permissions=["change"])
    def retire(self, request: HttpRequest, rows: QuerySet[CatalogRow]) -> None:
        self.set_all(request, rows, retired=True)

    @admin.action(description=_("Offer the selected parts again"), permissions=["change"])
    def restore(self, request: HttpRequest, rows: QuerySet[CatalogRow]) -> None:
        self.set_all(request, rows, retired=False)


@admin.register(models.Series)
class SeriesAdmin(RowAdmin):
    list_display = ["name", "maker", "handbook", "active", "workbook"]
    list_editable = ["active"]
    actions = ["switch_on", "switch_off"]

    def formfield_for_dbfield(
        self, db_field: "Field[object, object]", request: HttpRequest, **kwargs: object
    ) -> forms.Field | None:
        """In the list, a tick box has no label of its own."""
        if db_field.name in self.list_editable:
            kwargs["widget"] = forms.CheckboxInput({"aria-label": db_field.verbose_name})
        return super().formfield_for_dbfield(db_field, request, **kwargs)

    @admin.display(description=_("Workbook"))
    def workbook(self, series: models.Series) -> str:
        url = reverse("catalog:range", args=[series.slug])
        return format_html('<a href="{}">{}.xlsx</a>', url, series.slug)

    @admin.action(description=_("Switch the selected series on"), permissions=["change"])
    def switch_on(self, request: HttpRequest, rows: QuerySet[CatalogRow]) -> None:
        self.set_all(request, rows, active=True)

    @admin.action(description=_("Switch the selected series off"), permissions=["change"])
    def switch_off(self, request: HttpRequest, rows: QuerySet[CatalogRow]) -> None:
        self.set_all(request, rows, active=False)


@admin.register(models.Profile)
class ProfileAdmin(PartAdmin):
    list_display = ["name", "series", "method", "pulley_system", "retired"]
    list_filter = ["series", "method", "retired"]
    search_fields = ["name", "slug"]

    def get_fieldsets(self, request: HttpRequest, obj: CatalogRow | None = None) -> "_FieldsetSpec":
        """A stored profile folds away the groups of other methods."""
        kind = obj.belt_kind if isinstance(obj, models.Profile) else None
        needed = set(kind.needed_fields if kind else ())
        return [
            (
                title,
                {
                    "fields": [name for name in names.split() if obj or name != "shipped"],
                    "classes": ["collapse"]
                    if special and kind and needed.isdisjoint(names.split())
                    else [],
                },
            )
            for title, special, names in PROFILE_GROUPS
        ]


@admin.register(models.BeltLength)
class BeltLengthAdmin(PartAdmin):
    list_display = ["__str__", "code", "availability", "retired"]
    list_filter = ["retired", "availability", "profile"]
    list_select_related = ["profile"]
    search_fields = ["profile__name", "length_mm", "code"]


@admin.register(models.Width)
class WidthAdmin(PartAdmin):
    list_display = ["__str__", "factor", "standard", "retired"]
    list_filter = ["retired", "profile"]
    list_select_related = ["profile"]


@admin.register(models.Pulley)
class PulleyAdmin(PartAdmin):
    list_display = ["designation", "system", "material", "bush", "availability", "retired"]
    list_filter = ["retired", "system", "grooves", "bore_type", "availability"]
    list_select_related = ["bush"]
    search_fields = ["designation"]


@admin.register(models.Bush)
class BushAdmin(RowAdmin):
    list_display = ["name", "screw", "tightening_torque_nm", "length_mm"]


@admin.register(models.BushBore)
class BushBoreAdmin(PartAdmin):
    list_display = ["__str__", "bore_mm", "availability", "retired"]
    list_filter = ["retired", "availability", "bush"]
    list_select_related = ["bush"]


@admin.register(models.Motor)
class MotorAdmin(PartAdmin):
    list_display = [
        "frame", "poles", "up_to_kw", "shaft_mm", "shaft_length_mm", "lowest_radial_n",
        "highest_radial_n", "retired",
    ]  # fmt: skip
    list_filter = ["poles", "retired"]


@admin.register(models.DrivenMachine)
class DrivenMachineAdmin(PartAdmin):
    list_display = [
        "name_en", "name_de", "wedge_class", "timing_class", "usual_kind", "shocks", "retired",
    ]  # fmt: skip
    list_filter = ["usual_kind", "shocks", "retired"]
    search_fields = ["key", "name_en", "name_de", "synonyms"]
    ordering = ["name_en"]


@admin.register(models.GuideCost)
class GuideCostAdmin(RowAdmin):
    list_display = ["profile", "cost_per_m", "basis", "first_choice"]
    list_filter = ["first_choice", "profile__series"]
    list_select_related = ["profile"]
    search_fields = ["profile__name", "profile__slug"]
    actions = ["first_choice", "second_choice"]

    @admin.action(description=_("Make the selected profiles first choice"), permissions=["change"])
    def first_choice(self, request: HttpRequest, rows: QuerySet[CatalogRow]) -> None:
        self.set_all(request, rows, first_choice=True)

    @admin.action(description=_("Make the selected profiles second choice"), permissions=["change"])
    def second_choice(self, request: HttpRequest, rows: QuerySet[CatalogRow]) -> None:
        self.set_all(request, rows, first_choice=False)


@admin.register(models.HouseRule)
class HouseRuleAdmin(RowAdmin):
    list_display = ["name", "value"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False


@admin.register(
    models.Rating,
    models.RatioSupplement,
    models.ToothForce,
    models.MinimumTeeth,
    models.LengthFactor,
    models.FittingTravel,
    models.StretchFactor,
    models.GuideTension,
    models.MinimumOrder,
    models.LengthTolerance,
    models.WidthTolerance,
    models.Correction,
)
class TableAdmin(RowAdmin):
    list_filter = ["profile"]
    list_select_related = ["profile"]

    def get_list_display(self, request: HttpRequest) -> tuple[str, ...]:
        hidden = {"id", "shipped", "source", "reason_en", "reason_de"}
        return tuple(field.name for field in self.opts.fields if field.name not in hidden)
