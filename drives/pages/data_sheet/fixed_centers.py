"""Where the shafts cannot move, an idler takes up a longer belt. Only what passes is offered."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from drives import service
from drives.engine.catalogue import Catalogue
from drives.engine.duty import Duty
from drives.engine.explain.design import Design, evaluate
from drives.engine.search import search
from drives.engine.search.nearest import EFFORT
from drives.intake.validation import DesignRequest
from drives.pages.layout import proposals
from drives.service import links
from drives.service.answers import is_design

# Laying a drive out takes as long as two searches.
_MOST_TRIED = 4
# Drives are sought between these shares of the centres. The shorter ones surely clear each other.
_AROUND = ((0.9, 1.1), (0.5, 1))


class Offer(NamedTuple):
    url: str
    designation: str
    profile_name: str


def nearby(catalogue: Catalogue, duty: Duty) -> Iterator[Design]:
    """An idler frees the belt's length, so the drives that are recommended nearby will do."""
    if not (center_mm := duty.wanted_center_mm):
        return
    # The idler's factor is the same on either side of the belt.
    with_idler = replace(duty, idler="outside" if duty.idler == "none" else duty.idler)
    for low, high in _AROUND:
        limits = {"center_min_mm": low * center_mm, "center_max_mm": high * center_mm}
        around = with_idler.changed({"center_mm": center_mm, **limits})
        found = search(catalogue, around, limit=1, most_batches=EFFORT, each_profile=False)
        yield from evaluate(catalogue, around, list(found.picks))


def offer(
    designs: Iterable[Design], wanted: DesignRequest, carried: Mapping[str, str]
) -> Offer | None:
    """The layout of the first of these drives that passes with an idler at the wanted centres."""
    if not (center_mm := wanted.duty.wanted_center_mm):
        return None
    clear = (design for design in designs if design.clearance_mm < center_mm)
    for design in islice(clear, _MOST_TRIED):
        drive = service.answer_of(design, wanted.values, prices=False)
        proposal = proposals.from_drive(drive, center_mm)
        layout = service.check_layout(proposal)
        if is_design(layout) and layout["ok"] and layout["movable"]:
            url = f"/layout/?{links.query({**proposal, **carried}, language=None)}"
            return Offer(url, layout["designation"], layout["profile_name"])
    return None
