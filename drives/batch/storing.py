"""What the pages keep of a list: its preview, and then its result."""

from dataclasses import asdict

from catalog.spreadsheets import Choices, Progress, SheetError
from drives.batch import workbooks
from drives.batch.designing import Result, design_all
from drives.batch.forms import BatchForm
from drives.batch.listing import listed_row
from drives.batch.models import Batch, Draft
from drives.batch.reading import read_duties
from drives.service import snapshot

PREVIEWED_PROBLEMS = 10


def preview(draft: Draft, form: BatchForm) -> None:
    """Reads and saves it. A SheetError if no other choice of columns could make it a list."""
    catalogue, draft.options = snapshot.current(), form.options()
    try:
        table, duties = read_duties(
            bytes(draft.content),
            catalogue,
            form.defaults(),
            draft.columns,
            form.cleaned_data["skip_hidden"],
        )
    except SheetError as error:
        if not (tables := error.preview or draft.preview.get("tables")):
            raise
        draft.preview = {"tables": tables, "error": str(error), "hides": draft.preview.get("hides")}
    else:
        causes = [(duty, " ".join(duty.examined(catalogue)[1])) for duty in duties]
        bad = [(duty.place, duty.name, cause) for duty, cause in causes if cause]
        draft.preview = {
            "tables": table.preview,
            "notes": table.remarks(),
            "rows": len(duties),
            "bad": len(bad),
            "problems": bad[:PREVIEWED_PROBLEMS],
            "hides": any(sheet.hidden_rows for sheet in table.sheets),
        }
    Batch.forget_old()
    draft.save()


def run(
    name: str, data: bytes, form: BatchForm, columns: Choices, prices: bool, progress: Progress
) -> Batch:
    skip_hidden = form.cleaned_data["skip_hidden"]
    found = design_all(data, form.defaults(), prices, progress, columns, skip_hidden)
    workbook = workbooks.workbook(found)
    Batch.forget_old()
    return Batch.objects.create(
        name=name, priced=prices, summary=_summary(found), workbook=workbook, source=data
    )


def _summary(found: Result) -> dict[str, object]:
    rows = [
        {
            "line": outcome.duty.place,
            "name": outcome.duty.name,
            "state": outcome.state,
            "message": outcome.message,
            "drive": outcome.design and outcome.design["designation"],
            "path": outcome.state != "invalid" and workbooks.data_sheet_path(outcome),
            "listed": asdict(listed_row(outcome.duty, found.catalogue, outcome.pick)),
        }
        for outcome in found.outcomes
    ]
    return {"counts": found.counts, "notes": found.notes, "rows": rows}
