"""The best drive for each row of a list, or the reason why there is none."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.imports.plans import no_progress
from catalog.spreadsheets import Choices, Progress, TablePreview
from drives import service
from drives.batch.reading import Duty, read_duties
from drives.batch.summing import OrderLine, summed
from drives.engine.catalogue import Catalogue
from drives.engine.explain.design import evaluate
from drives.engine.search import search
from drives.engine.search.nearest import near_misses
from drives.intake import validation
from drives.service import links, snapshot
from drives.service.answers import Answer, Finding, with_price
from drives.wording import near_misses as near_miss_wording

STATES = {
    "designed": gettext_lazy("Designed"),
    "no_drive": gettext_lazy("No drive fits"),
    "invalid": gettext_lazy("Invalid entries"),
}
# Finding out what is in the way takes a dozen searches, so only this many rows get it.
MOST_EXPLAINED = 100


@dataclass(frozen=True)
class Outcome:
    duty: Duty
    state: str
    # The design's warnings, or why there is no design.
    message: str
    design: Answer | None = None
    # The design's key among the drives that fit.
    pick: str = ""


@dataclass
class Result:
    catalogue: Catalogue
    prices: bool
    # What was guessed and what was not read of the file.
    notes: list[str]
    outcomes: list[Outcome] = field(default_factory=list)
    # How its columns were understood.
    tables: list[TablePreview] = field(default_factory=list)

    @property
    def counts(self) -> dict[str, int]:
        found = Counter(outcome.state for outcome in self.outcomes)
        return {state: found[state] for state in STATES}

    def parts(self) -> list[OrderLine]:
        """One line for each thing to order, with the `rows` that need it."""
        lines = summed(
            (one.duty.place, one.design["parts"], one.duty.quantity)
            for one in self.outcomes
            if one.design
        )
        for line in lines if self.prices else ():
            with_price(line, self.catalogue)
        return lines


def design_all(
    data: bytes,
    defaults: Mapping[str, object] | None = None,
    prices: bool = False,
    progress: Progress = no_progress,
    columns: Choices | None = None,
    skip_hidden: bool = False,
) -> Result:
    """All rows against one version of the catalogue. A SheetError if the file is unusable."""
    catalogue = snapshot.current()
    table, duties = read_duties(data, catalogue, defaults or {}, columns, skip_hidden)
    result, unfit = Result(catalogue, prices, table.remarks(), tables=table.preview), 0
    for done, duty in enumerate(duties):
        progress(done, len(duties))
        result.outcomes.append(_outcome(duty, result, explain=unfit < MOST_EXPLAINED))
        unfit += result.outcomes[-1].state == "no_drive"
    return result


def _outcome(duty: Duty, result: Result, explain: bool) -> Outcome:
    catalogue = result.catalogue
    entries, causes = duty.examined(catalogue)
    if causes:
        return Outcome(duty, "invalid", " ".join(causes))
    wanted = validation.design_request(entries)
    by_price = result.prices and wanted.sort == "price"
    if drives := search(
        catalogue, wanted.duty, wanted.sort, 1, by_price, each_profile=False
    ).drives:
        [best] = evaluate(catalogue, wanted.duty, drives)
        answer = service.answer_of(best, wanted.values, result.prices)
        answer["steps"] = []  # They are most of its size, and the workbook has no use for them.
        warnings = [one["message"] for one in answer["findings"] if _is_worth_saying(one)]
        return Outcome(
            duty, "designed", " ".join([*duty.notes, *warnings]), answer, links.key_of(drives[0])
        )
    if not explain:
        return Outcome(duty, "no_drive", _("The data sheet shows what is in the way."))
    hints = [near_miss_wording.message(miss) for miss in near_misses(catalogue, wanted.duty)]
    hints = hints or [_("No belt of the catalogue comes close.")]
    return Outcome(duty, "no_drive", " ".join([*duty.notes, *hints]))


def _is_worth_saying(finding: Finding) -> bool:
    """Of the notes, only how the machine's name was understood, and whose the rating is."""
    notes = ("machine_name", "borrowed_rating", "neutral_rating")
    return finding["severity"] != "note" or finding["code"] in notes
