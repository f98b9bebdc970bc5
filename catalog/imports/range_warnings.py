"""A copy of a range's workbook that still names the original's profiles would overwrite them."""

from django.utils.translation import gettext as _

from catalog import models
from catalog.imports.layout import Model
from catalog.imports.plans import Plan
from catalog.imports.workbook import Record


def flag_other_series(records: dict[Model, list[Record]], plan: Plan) -> None:
    """Warns of each change to a stored profile of a series that the workbook is not about."""
    own = {record.values.get("slug") for record in records.get(models.Series, [])}
    own |= {record.values.get("series") for record in records.get(models.Profile, [])}
    if not (own := own - {None}):
        return
    others = models.Profile.objects.exclude(series__slug__in=own).select_related("series")
    message = _("This overwrites %(profile)s of the series %(series)s. Is its short name meant?")
    warnings = {
        profile.slug: message % {"profile": profile, "series": profile.series} for profile in others
    }
    for index, change in enumerate(plan.changes):
        if warning := warnings.get(change.item.partition(", ")[0]):
            plan.changes[index] = change._replace(warning=warning)
            if warning not in plan.notes:
                plan.notes.append(warning)
