"""An import in the browser: the stored file and its preview."""

import json
from collections.abc import Mapping
from contextlib import suppress
from datetime import timedelta
from zlib import crc32

from django.db import transaction
from django.utils import timezone

from catalog.imports import layout
from catalog.imports.plans import CatalogChangedError, OpenRow, Plan
from catalog.imports.prices import Unknown, plan_prices
from catalog.imports.ranges import plan_range
from catalog.models import Article, Upload
from catalog.spreadsheets import Choices, Progress

KEPT_FOR = timedelta(days=1)
# Of the bad rows, and of the changes.
PREVIEW_ROWS = 10_000


def permissions(kind: str) -> list[str]:
    """An import needs the change permission of each model that it may write."""
    written = [Article] if kind == Upload.Kind.PRICES else [*layout.TABLES, *layout.GRIDS]
    return [f"catalog.change_{model._meta.model_name}" for model in written]


def preview(upload: Upload, progress: Progress) -> None:
    for stale in Upload.objects.filter(created_at__lt=timezone.now() - KEPT_FOR):
        stale.file.delete(save=False)
        stale.delete()
    _keep(upload, _plan(upload, progress))


def reread(
    upload: Upload,
    columns: Choices,
    progress: Progress,
    decisions: Mapping[str, str] | None = None,
) -> None:
    """Preview it again, with these changes to how its columns are read and its rows are stored."""
    upload.options["columns"] = {**upload.options.get("columns", {}), **columns}
    if decisions:
        upload.options["decisions"] = {**upload.options.get("decisions", {}), **decisions}
    plan = _plan(upload, progress)
    with transaction.atomic():
        upload.save(update_fields=["options"])
        _keep(upload, plan)


def open_rows(upload: Upload) -> list[OpenRow]:
    return [OpenRow(*row) for row in upload.preview.get("open_rows", [])]


def changed_decisions(upload: Upload, posted: Mapping[str, object]) -> dict[str, str]:
    """The choices for rows in a posted preview that differ from what it showed."""
    return {
        row.key: choice
        for row in open_rows(upload)
        if (choice := str(posted.get(f"row:{row.id}", row.choice))) != row.choice
        and choice in dict(row.options)
    }


def stamp(upload: Upload) -> str:
    """Names the choices that a preview was made with; empty before any."""
    choices = [upload.options.get(name) for name in ("columns", "decisions")]
    return f"{crc32(json.dumps(choices, sort_keys=True).encode()):x}" if any(choices) else ""


def apply(upload: Upload, progress: Progress) -> bool:
    """Import what was previewed. If that is no longer what would happen, preview it again."""
    plan = _plan(upload, lambda done, total: progress(done, 2 * total))
    if plan.version == upload.catalog_version and not plan.problems:
        with suppress(CatalogChangedError), transaction.atomic():
            plan.apply(lambda done, total: progress(total + done, 2 * total))
            plan.remember()
            upload.applied_at = timezone.now()
            upload.save(update_fields=["applied_at"])
            return True
    _keep(upload, plan)
    return False


def _plan(upload: Upload, progress: Progress) -> Plan:
    with upload.file.open("rb") as file:
        data = file.read()
    if upload.kind == Upload.Kind.PRICES:
        skip_bad = upload.options.get("unknown") != Unknown.REFUSE
        return plan_prices(data, progress, skip_bad=skip_bad, **upload.options)
    return plan_range(data, progress, upload.options.get("columns"))


def _keep(upload: Upload, plan: Plan) -> None:
    # What is flagged comes first, then what replaces or removes something, then what is new.
    changes = sorted(plan.changes, key=lambda change: (not change.warning, change.action == "new"))
    flagged = sum(bool(change.warning) for change in changes)
    summary = {
        "counts": plan.counts
        | {"bad": len(plan.problems) + len(plan.left_out), "all": len(changes), "flagged": flagged}
        | {"doubtful": sum(row.doubtful for row in plan.open_rows)},
        "tables": plan.tables,
        "problems": plan.problems[:PREVIEW_ROWS],
        "left_out": plan.left_out[:PREVIEW_ROWS],
        "open_rows": plan.open_rows[:PREVIEW_ROWS],
        "changes": changes[:PREVIEW_ROWS],
        "notes": plan.notes,
    }
    upload.preview, upload.catalog_version = summary, plan.version
    upload.save(update_fields=["preview", "catalog_version"])
