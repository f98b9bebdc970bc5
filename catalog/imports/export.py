"""A range as a workbook that imports again unchanged."""

from collections.abc import Iterator

from django.db.models import Q, QuerySet
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalog import models
from catalog.grids import Grid
from catalog.imports import layout
from catalog.imports.layout import Model
from catalog.kinds import BY_METHOD
from catalog.spreadsheets import OutputSheet, write_workbook

# Sheets that are there even when empty, to be filled in.
_ALWAYS = (models.Pulley, models.Bush, models.BushBore)


def export_range(series: models.Series | None) -> bytes:
    """A series with its pulleys and all bushes; without one, an empty workbook to fill in."""
    profiles = models.Profile.objects.filter(series=series)
    sheets = [_read_me()]
    for model in layout.TABLES:
        rows, fields = _rows(model, series, profiles), layout.fields_of(model)
        references = [field.name for field in fields if field.is_relation]
        cells = [
            [layout.to_cell(f, row) for f in fields] for row in rows.prefetch_related(*references)
        ]
        if cells or not series or model in _ALWAYS:
            headings = [
                f"{field.verbose_name}{' *' * (not series and layout.is_needed(field))}"
                for field in fields
            ]
            sheets.append(OutputSheet(layout.sheet_name(model), headings, cells))
    for number, profile in enumerate(profiles, 1):
        grids = [Grid.ratings(profile), Grid.supplements(profile)]
        for model, grid in zip(layout.GRIDS, grids, strict=True):
            if model._default_manager.filter(Q(profile=profile)).exists():
                sheets.append(_grid(model, grid, number, profile.slug, profile.rating_unit))
    if not series:
        sheets += [_grid(model, Grid({}), 1, "", "kW") for model in layout.GRIDS]
    return write_workbook(sheets)


def _rows(
    model: Model, series: models.Series | None, profiles: QuerySet[models.Profile]
) -> QuerySet[models.CatalogRow]:
    selections = {
        models.Series: Q(pk=series and series.pk),
        models.Profile: Q(series=series),
        models.Pulley: Q(system__in=profiles.values("pulley_system")),
        models.Bush: Q(),
        models.BushBore: Q(),
    }
    return model._default_manager.filter(selections.get(model, Q(profile__in=profiles)))


def _grid(model: Model, grid: Grid, number: int, slug: str, unit: str) -> OutputSheet:
    def cell(rpm: float, column: float) -> float | None:
        power = grid.cells.get((rpm, column))
        return power and layout.scaled(power, layout.PER_KW[unit])

    name = layout.sheet_name(model)
    return OutputSheet(
        f"{number} {name[:12]} {slug[-14:].lstrip('-')}".strip(),
        ["min⁻¹", *grid.columns],
        [[rpm, *(cell(rpm, column) for column in grid.columns)] for rpm in grid.speeds],
        titles=[[name, slug, unit]],
    )


def _read_me() -> OutputSheet:
    rules = [
        _("A column marked * is required in a new row. Other columns and sheets may be left out."),
        _("Parts are added or changed, never removed: put “yes” under “retired” instead."),
        _("Any other table of a profile is replaced as a whole if the workbook has rows for it."),
        _(
            "A sheet of ratings or ratio supplements starts with its kind, the profile's short "
            "name and the unit (kW or W). Then come the teeth, diameters or ratios, and a row for "
            "each speed."
        ),
        _("V-pulleys need only the sheet of pulleys, and those of the bushes for new sizes."),
    ]
    headings = [_("Sheet"), _("Column"), _("Entries")]
    return OutputSheet(str(layout.READ_ME), headings, list(_explanations()), titles=[*rules, ""])


def _explanations() -> Iterator[list[str]]:
    for model in layout.TABLES:
        for field in layout.fields_of(model):
            choices = "; ".join(str(label) for _value, label in field.flatchoices)
            words = [_condition(model, field.name), str(field.help_text), choices]
            if layout.is_needed(field) or any(words):
                name = f"{capfirst(str(field.verbose_name))}{' *' * layout.is_needed(field)}"
                yield [layout.sheet_name(model), name, " ".join(filter(None, words))]


def _condition(model: Model, name: str) -> str:
    """For a column that only some rows need."""
    kinds = BY_METHOD.values()
    if model is models.Pulley and name == "bush":
        return _("Required for a pulley with a taper bush.")
    if model is models.Profile and any(name in kind.closed_form for kind in kinds):
        return _("Required for V-belts without a table of length factors.")
    methods = [
        str(kind.method.label)
        for kind in kinds
        for table, needed in [
            (models.Profile, kind.needed_fields),
            (models.Width, kind.needed_width_fields),
            (models.Pulley, kind.needed_pulley_fields),
        ]
        if table is model and name in needed
    ]
    return _("Required for: %(methods)s.") % {"methods": "; ".join(methods)} if methods else ""
