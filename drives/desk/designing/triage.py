"""What the desk knows of a drive before anyone has worked on it."""

from collections.abc import Mapping
from functools import cached_property
from typing import TypedDict

from django.utils.translation import gettext as _

from drives import service
from drives.desk.designing import duties
from drives.desk.inbox import history
from drives.desk.inbox.history import Change
from drives.desk.models import Inquiry, Position
from drives.engine.catalogue import Catalogue
from drives.engine.duty import Drive
from drives.engine.explain.design import evaluate
from drives.engine.search import search
from drives.engine.search.nearest import near_misses
from drives.intake import fields, validation
from drives.pages.data_sheet import picks
from drives.pages.forms import Input, RequestForm
from drives.reports import rows
from drives.service import links
from drives.service.answers import Answer
from drives.wording import near_misses as near_miss_wording

MOST_CANDIDATES = 5


class Candidates(TypedDict):
    total: int
    cards: list[picks.Card]
    # The best drive of each of the best profiles.
    best: list[dict[str, object]]
    misses: list[str]


class Triage:
    """Of a position's working duty or, without a position, of the data sheet as it was sent."""

    def __init__(
        self, inquiry: Inquiry, catalogue: Catalogue, position: Position | None = None
    ) -> None:
        self.inquiry, self.catalogue, self.position = inquiry, catalogue, position
        self.duty = position.request if position else inquiry.request
        self.entries = validation.design_entries(self.duty, catalogue)
        self.form = RequestForm(self.duty, self.entries)

    @property
    def missing(self) -> list[str]:
        """Without these, nothing can be calculated."""
        return [one.field.full_label for one in self.form.missing]

    @property
    def wrong(self) -> list[Input]:
        """What was right when it was sent and is no longer, such as a retired profile."""
        return self.form.wrong

    @property
    def is_existing(self) -> bool:
        """The fitted belt that an inquiry names is its first position's."""
        inquiry, first = self.inquiry, not self.position or self.position.number == 1
        return first and bool(inquiry.fitted_belt or inquiry.drive == Inquiry.Drive.EXISTING)

    @property
    def assumed(self) -> list[str]:
        """Worth asking for: the search makes do without them."""
        made = self.entries.made
        asked = {
            _("Centre distance"): made("center_mm", "center_min_mm", "center_max_mm"),
            _("Hours a day"): made("hours_per_day", "service_factor"),
            _("Shaft diameters"): made("driver_shaft_mm") and made("driven_shaft_mm"),
        }
        if self.is_existing and self.inquiry.drive == Inquiry.Drive.EXISTING:
            sizes = (made(f"{side}_teeth", f"{side}_diameter_mm") for side in ("driver", "driven"))
            asked[_("Belt now fitted")] = bool(self.inquiry.fitted_belt)
            asked[_("Pulleys now fitted")] = all(sizes)
        return [label for label, given in asked.items() if not given]

    @cached_property
    def pick(self) -> Drive | None:
        return links.drive_of(self.position.pick, self.catalogue) if self.position else None

    def _path(self, page: str, values: Mapping[str, object]) -> str:
        place = {
            "inquiry": self.inquiry.reference,
            "position": self.position and self.position.number,
        }
        return f"{page}?{links.query({**values, **place}, language=None)}"

    def _path_of(self, drive: Drive | None) -> str:
        return self._path("/", self.duty | {"pick": drive and links.key_of(drive)})

    @property
    def data_sheet_path(self) -> str:
        return self._path_of(self.pick)

    @property
    def check_path(self) -> str:
        if not self.is_existing:
            return ""
        duty = {name: value for name, value in self.duty.items() if name in fields.CHECK}
        return self._path("/check/", {"belt": self.inquiry.fitted_belt or None, **duty})

    @property
    def layout_path(self) -> str:
        duty = {name: value for name, value in self.duty.items() if name in fields.DUTY}
        return self._path("/layout/", duty)

    @cached_property
    def candidates(self) -> Candidates | None:
        """The picks with the customer's own, and the best of each profile, or else near misses."""
        if self.entries.errors:
            return None
        catalogue, wanted = self.catalogue, validation.design_request(self.entries)
        found = search(catalogue, wanted.duty, "recommended", 1, prices=True)
        cards = picks.cards(
            catalogue, wanted, found.picks, True, self._path_of, self.pick, picked_as="customer"
        )
        best: list[dict[str, object]] = [
            {
                **rows.list_row(design, prices=True),
                "request": service.check_request_for(design, wanted.values),
                "url": self._path_of(design.drive),
            }
            for design in evaluate(
                catalogue, wanted.duty, found.best_of_each_profile[:MOST_CANDIDATES]
            )
        ]
        misses = [] if found.total else near_misses(catalogue, wanted.duty)
        messages = [near_miss_wording.message(miss) for miss in misses]
        return {"total": found.total, "cards": cards, "best": best, "misses": messages}

    def first_choice(self) -> Mapping[str, object] | None:
        """The request of the customer's pick or, if there is none, of the recommended drive.

        A pick that no longer fits, or a row that was not read whole, is left to an engineer.
        """
        position = self.position
        if self.entries.errors or (
            position and (position.doubts or (position.pick and not self.pick))
        ):
            return None
        catalogue, wanted = self.catalogue, validation.design_request(self.entries)
        if self.pick:
            [card] = picks.cards(catalogue, wanted, {}, picked=self.pick)
            return None if card.misfits else card.request
        drives = search(catalogue, wanted.duty, "recommended", 1, each_profile=False).drives
        best = evaluate(catalogue, wanted.duty, drives) if drives else []
        return service.check_request_for(best[0], wanted.values) if best else None


def changes(inquiry: Inquiry, answer: Answer, position: Position | None = None) -> list[Change]:
    """Where a design's duty is not its position's or, without one, not the one that was sent."""
    sent, used = position.request if position else inquiry.request, answer["request"]
    return [
        Change(
            field.full_label,
            history.entry(name, sent.get(name)),
            history.entry(name, used.get(name, field.default)),
        )
        for name, field in duties.compared(answer["kind"]).items()
        if sent.get(name, field.default) != used.get(name, field.default)
    ]
