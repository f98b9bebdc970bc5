"""Adds or changes ranges, pulleys and bushes from a workbook.

The preview is the import itself, checked for plausibility and rolled back.
"""

import copy
from collections import defaultdict
from collections.abc import Iterator

from django.db import models as db
from django.utils.translation import gettext as _

from catalog import models
from catalog.former_names import with_series
from catalog.imports import layout
from catalog.imports.layout import Model
from catalog.imports.plans import Change, Plan, Problem, no_progress, rehearsal
from catalog.imports.range_warnings import flag_other_series
from catalog.imports.workbook import Record, read_records
from catalog.models import CatalogRow, article_key
from catalog.plausibility import Flaw, check_bush, check_profile, check_pulleys
from catalog.printing import quoted
from catalog.spreadsheets import Choices, Progress

Key = tuple[object, ...]


def plan_range(
    data: bytes, progress: Progress = no_progress, columns: Choices | None = None
) -> Plan:
    """`columns` are the user's changes to how the headings are understood."""
    plan = Plan()
    records = read_records(data, plan, columns)
    if plan.problems:
        return plan
    progress(1, 3)
    with rehearsal():
        merge = _Merge(records, plan)
        merge.run()
        progress(2, 3)
        if not plan.problems:
            plan.problems += map(merge.problem, merge.flaws())
            plan.notes += merge.remarks()
    flag_other_series(records, plan)
    plan.problems = list(dict.fromkeys(plan.problems))
    plan.write = lambda _progress: _Merge(records, Plan()).run()
    return plan


class _Merge:
    """Writes the records, and notes in a plan what that changes and what cannot be written."""

    def __init__(self, records: dict[Model, list[Record]], plan: Plan) -> None:
        self.records, self.plan = records, plan
        self.places: dict[tuple[Model, Key], Record] = {}
        self.touched: dict[Model, set[int]] = defaultdict(set)

    def run(self) -> None:
        for model in [*layout.TABLES, *layout.GRIDS]:
            if self.records.get(model):
                self._table(model)
            # Rows that refer to a bad row would only repeat its problem.
            if self.plan.problems and model in (models.Series, models.Profile, models.Bush):
                return

    def flaws(self) -> Iterator[Flaw]:
        profiles = models.Profile.objects.filter(pk__in=self.touched[models.Profile])
        bushes = models.Bush.objects.filter(pk__in=self.touched[models.Bush])
        found = [flaw for profile in profiles for flaw in check_profile(profile)]
        yield from found
        for bush in bushes:
            yield from check_bush(bush)
        if not any(isinstance(flaw.row, models.Profile) for flaw in found):
            systems = {profile.pulley_system for profile in profiles}
            concerned = (
                db.Q(pk__in=self.touched[models.Pulley])
                | db.Q(system__in=systems)
                | db.Q(bush__in=self.touched[models.Bush])
            )
            yield from check_pulleys(models.Pulley.objects.filter(concerned))

    def remarks(self) -> Iterator[str]:
        """How a design will use what was imported, where that is not plain from the workbook."""
        for profile in models.Profile.objects.filter(pk__in=self.touched[models.Profile]):
            names = {"profile": profile}
            if not profile.shipped and not profile.is_rated:
                yield _("%(profile)s has no ratings, so it is never proposed in a design.") % names
            changed = profile.length_factors.filter(pk__in=self.touched[models.LengthFactor])
            if not profile.belt_kind.length_factor_note or not changed.exists():
                continue
            if profile.length_factors_are_steps:
                message = _(
                    "%(profile)s: the length factors have an open last row, so each holds up to "
                    "its length."
                )
            else:
                message = _("%(profile)s: the length factors are interpolated between their rows.")
            if profile.length_slope is not None:
                message += " " + _("They replace the formula with reference length and slope.")
            yield message % names

    def problem(self, flaw: Flaw) -> Problem:
        model, key = type(flaw.row), _key(flaw.row)
        # A blank cell has no record of its own, but the rest of its row has.
        record = self.places.get((model, key)) or self.places.get((model, key[:2]))
        item = str(getattr(flaw.row, "profile", "") if model in layout.GRIDS else flaw.row)
        if record:
            return record.problem(item, flaw.message)
        return Problem(layout.sheet_name(model), None, item, flaw.message)

    def _table(self, model: Model) -> None:
        fields, manager = layout.fields_of(model), model._default_manager
        targets, rows = model.references(), manager.all()
        replaced = issubclass(model, models.ProfileTable)
        if "profile" in model.KEY:
            slugs = {record.values.get("profile") for record in self.records[model]}
            rows = rows.filter(db.Q(profile__slug__in=slugs) | db.Q(profile=None))
        stored = {_key(row): row for row in rows.prefetch_related(*targets)}
        new, changed = [], []
        for record in self.records[model]:
            if (values := self._resolved(model, record, targets)) is None:
                continue
            if str(values.get("slug")).startswith("blue-power-2-") and "designation" in values:
                # A workbook that an earlier release exported.
                values["designation"] = with_series(str(values["designation"]))
            key = _key(row := model(**values))
            if twin := self.places.get((model, key)):
                message = _("Row %(row)s has the same entry.") % {"row": twin.line}
                self.plan.problems.append(record.problem(_name(row), message))
                continue
            self.places[model, key] = record
            if model in layout.GRIDS:
                self.places[model, key[:2]] = record
            old = stored.pop(key, None)
            missing = [f for f in fields if f.name not in values and layout.is_needed(f)]
            if old and not missing and _is_own_pulley(row, old):
                row.pk = old.pk
                changed.append(row)
            elif old:
                row = copy.copy(old)
                for name in values.keys() - set(model.KEY):
                    setattr(row, name, values[name])
                if all(getattr(row, f.attname) == getattr(old, f.attname) for f in fields):
                    self.plan.unchanged += 1
                    continue
                row.shipped = False
                changed.append(row)
            elif missing:
                names = ", ".join(quoted(field.verbose_name) for field in missing)
                message = _("A new row needs the columns %(names)s.") % {"names": names}
                self.plan.problems.append(record.problem(_name(row), message))
                continue
            else:
                new.append(row)
            self.plan.changes.append(_change(old, row))
        manager.bulk_create(new, batch_size=500)
        for row in changed:
            # Not the row's own save(), which would make a catalogue version of each.
            db.Model.save(row)
        removed = [row for key, row in stored.items() if replaced and key[0]]
        self._remove(manager, removed)
        for row in [*new, *changed, *removed]:
            self.touched[model].add(row.pk)
            self.touched[models.Profile].add(getattr(row, "profile_id", 0))
            if isinstance(row, models.BushBore):
                self.touched[models.Bush].add(row.bush_id)

    def _resolved(
        self, model: Model, record: Record, targets: dict[str, dict[str, CatalogRow]]
    ) -> dict[str, object] | None:
        values: dict[str, object] = dict(record.values)
        for name in targets.keys() & values.keys():
            if values[name] is None:
                continue
            if str(values[name]) not in targets[name]:
                label = next(f.verbose_name for f in layout.fields_of(model) if f.name == name)
                message = _("“%(text)s” is neither in the catalogue nor in the workbook.")
                cause = message % {"text": values[name]}
                self.plan.problems.append(record.problem("", f"{label}: {cause}"))
                return None
            values[name] = targets[name][str(values[name])]
        return values

    def _remove(self, manager: db.Manager[CatalogRow], rows: list[CatalogRow]) -> None:
        """What is left of such a table is the operator's, so that no update refills it."""
        self.plan.changes += [_change(row, None) for row in rows]
        if rows:
            manager.filter(pk__in=[row.pk for row in rows]).delete()
            manager.filter(db.Q(profile__in={_key(row)[0] for row in rows})).update(shipped=False)


def _key(row: CatalogRow) -> Key:
    if isinstance(row, models.Pulley):
        return (article_key(row.designation),)
    return tuple(row.serializable_value(name) for name in row.KEY)


def _is_own_pulley(row: CatalogRow, old: CatalogRow) -> bool:
    """A whole row in another spelling is the operator's own part, and keeps nothing of ours."""
    return isinstance(old, models.Pulley) and old.shipped and str(row) != str(old)


def _name(row: CatalogRow) -> str:
    fields = {field.name: field for field in layout.fields_of(type(row))}
    return ", ".join(filter(None, (layout.shown(fields[name], row) for name in row.KEY)))


def _change(old: CatalogRow | None, new: CatalogRow | None) -> Change:
    row = new or old
    assert row is not None
    details = [
        (
            str(field.verbose_name),
            layout.shown(field, old) if old else "",
            layout.shown(field, new) if new else "",
        )
        for field in layout.fields_of(type(row))
        if field.name not in row.KEY or (old and new)
    ]
    action = "new" if not old else "changed" if new else "removed"
    different = [detail for detail in details if detail[1] != detail[2]]
    return Change(action, str(row._meta.verbose_name), _name(row), different)
