"""The results of a data sheet: the chosen drive, the lists, and the comparison."""

import math
from functools import cached_property
from itertools import chain

from django.http import QueryDict

from drives import service
from drives.engine.catalogue import Catalogue
from drives.engine.duty import Drive
from drives.engine.explain.design import Design, evaluate
from drives.engine.search import search
from drives.engine.search.nearest import near_misses
from drives.intake.request import Request
from drives.intake.validation import DesignRequest
from drives.pages.data_sheet import fixed_centers, lengths, picks
from drives.pages.data_sheet.selection import MOST_COMPARED, Address, Selection
from drives.reports import comparison, rows
from drives.service import links
from drives.service.answers import Answer
from drives.service.links import key_of
from drives.wording import choices
from drives.wording import near_misses as near_miss_wording

PAGE_SIZE, MOST_PAGES = 20, 250


class Results:
    """If `folded`, only what leads the page is worked out: no list."""

    def __init__(
        self,
        catalogue: Catalogue,
        wanted: DesignRequest,
        parameters: QueryDict,
        prices: bool,
        folded: bool = False,
    ) -> None:
        self.catalogue, self.wanted, self.prices = catalogue, wanted, prices
        self.parameters = parameters
        self.selection = selection = Selection.read(parameters, catalogue)
        folded = folded and not selection.compared

        page = min(links.whole_number(parameters.get("page", "")) or 1, MOST_PAGES)
        found = search(
            catalogue,
            wanted.duty,
            wanted.sort,
            1 if folded else page * PAGE_SIZE,
            prices,
            grouped=not folded,
            each_profile=selection.by_profile and not folded,
        )
        self.folded = folded and bool(found.total)
        self.total, self.ranked_by_price = found.total, found.ranked_by_price
        # A row of the list stands for all lengths on one pair of pulleys.
        self.rows, self._lengths = found.groups, found.lengths
        self.pages = min(math.ceil(self.rows / PAGE_SIZE), MOST_PAGES)
        self.page = max(min(page, self.pages), 1)
        self._picks, self._best = found.picks, found.best_of_each_profile
        self._listed = [] if folded else found.drives[(self.page - 1) * PAGE_SIZE :]
        self._compared = selection.compared
        self._recommended = next(iter(self._picks), None)
        self._chosen = selection.picked or self._recommended
        self._address = Address(parameters, selection, self.page)

        self._designs: dict[Drive, Design] = {}
        listed = self._best if selection.by_profile else self._listed
        self._evaluate([*self._picks, *listed, *self._compared, *filter(None, [self._chosen])])

    def _evaluate(self, drives: list[Drive]) -> None:
        """Many at once cost little more than one."""
        new = [drive for drive in drives if drive not in self._designs]
        self._designs |= zip(new, evaluate(self.catalogue, self.wanted.duty, new), strict=True)

    def url(self, **changes: object) -> str:
        return self._address.changed(**changes)

    def _answer(self, design: Design) -> Answer:
        return service.answer_of(design, self.wanted.values, self.prices)

    def chosen(self) -> Answer | None:
        return self._answer(self._designs[self._chosen]) if self._chosen else None

    def is_recommended(self) -> bool:
        return self._chosen is not None and self._chosen == self._recommended

    @property
    def chosen_key(self) -> str:
        return key_of(self._chosen) if self._chosen else ""

    @cached_property
    def cards(self) -> list[picks.Card]:
        return picks.cards(
            self.catalogue,
            self.wanted,
            self._picks,
            self.prices,
            lambda drive: f"{self._address.picking(drive)}#results",
            self.selection.picked,
            designs=self._designs,
        )

    def misfit(self) -> picks.Card | None:
        """The picked drive, if it no longer fits."""
        return next((card for card in self.cards if card.misfits), None)

    def unpick_url(self) -> str:
        return self.url(pick=None) if self.selection.picked else ""

    def all_url(self) -> str:
        return self.url(list=None)

    def profiles_url(self) -> str:
        return self.url(list="profiles", page=None)

    def _row(self, drive: Drive) -> dict[str, object]:
        key, others = key_of(drive), [key_of(one) for one in self._compared]
        compared = drive in self._compared
        toggled = [one for one in others if one != key] if compared else [*others, key]
        return {
            **rows.list_row(self._designs[drive], self.prices),
            "key": key,
            "ok": self._designs[drive].ok,
            "chosen": drive == self._chosen,
            "url": self._address.picking(drive),
            "compared": compared,
            "compare_url": self.url(compare=toggled[-MOST_COMPARED:]),
        }

    def best(self) -> list[dict[str, object]]:
        if not self.selection.by_profile:
            duty = self.wanted.duty
            self._best = search(self.catalogue, duty, limit=1).best_of_each_profile
        self._evaluate(self._best)
        return [self._row(drive) for drive in self._best]

    def listed(self) -> list[dict[str, object]]:
        self._evaluate(self._listed)
        return [
            self._row(drive)
            | {
                "lengths": lengths.choice(
                    self.catalogue, drive, self._lengths[drive], self._chosen, self._address
                )
            }
            for drive in self._listed
        ]

    def comparison(self) -> dict[str, object] | None:
        if not self._compared:
            return None
        answers = [self._answer(self._designs[drive]) for drive in self._compared]
        return {
            "heads": [self._row(drive) for drive in self._compared],
            "rows": comparison.rows(answers),
        }

    def sorts(self) -> list[dict[str, object]]:
        return [
            {"key": key, "label": label, "current": key == self.wanted.sort}
            | {"url": self.url(sort=key, page=None)}
            for key, label in choices.SORTS.items()
            if key != "price" or self.ranked_by_price
        ]

    def previous_url(self) -> str:
        return self.url(page=self.page - 1) if self.page > 1 else ""

    def next_url(self) -> str:
        return self.url(page=self.page + 1) if self.page < self.pages else ""

    def near_misses(self) -> list[dict[str, object]]:
        return [
            {
                **rows.list_row(miss.design, False),
                "message": near_miss_wording.message(miss),
                "url": self._with(service.changed(self.wanted.values, miss), miss.design.drive),
                "with_idler": self._with_idler(last=miss.design)
                if miss.limits == ["center_distance"]
                else None,
            }
            for miss in near_misses(self.catalogue, self.wanted.duty)
        ]

    def _with(self, values: Request, drive: Drive) -> str:
        changed = {**values, **links.carried(self.parameters), "pick": key_of(drive)}
        return f"?{links.query(changed, language=None)}"

    def _with_idler(
        self, first: Design | None = None, last: Design | None = None
    ) -> fixed_centers.Offer | None:
        nearby = fixed_centers.nearby(self.catalogue, self.wanted.duty)
        designs = filter(None, chain([first], nearby, [last]))
        return fixed_centers.offer(designs, self.wanted, links.carried(self.parameters))

    @property
    def fixed_center_mm(self) -> float | None:
        duty = self.wanted.duty
        return duty.center_min_mm if duty.center_min_mm == duty.center_max_mm else None

    def fixed_center_offer(self) -> fixed_centers.Offer | None:
        """For a drive that fits centres which cannot move at all."""
        if not (self.total and self._chosen and self.fixed_center_mm):
            return None
        return self._with_idler(first=self._designs[self._chosen])

    def fixed_layout_query(self) -> str:
        """For programs: what `/layout/from-drive/` takes to give the chosen drive an idler."""
        if not (self.fixed_center_mm and (answer := self.chosen())):
            return ""
        center = {"fixed_center_mm": self.fixed_center_mm}
        return links.query({**answer["request"], **center, **links.carried(self.parameters)})
