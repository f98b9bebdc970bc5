"""The exhaustive search."""

from dataclasses import dataclass
from itertools import islice

from drives.engine import candidates
from drives.engine.catalogue import Catalogue
from drives.engine.duty import Drive, Duty
from drives.engine.prices import Pricer
from drives.engine.ranking import SORTS, Measure, Passed, Shortlist


@dataclass(frozen=True)
class Found:
    total: int
    # How many pairs of pulleys with a length were rated.
    rated: int
    drives: list[Drive]
    best_of_each_profile: list[Drive]
    ranked_by_price: bool


def search(
    catalogue: Catalogue,
    duty: Duty,
    sort: str | Measure = "recommended",
    limit: int = 20,
    prices: bool = False,
    most_batches: int | None = None,
) -> Found:
    """One drive for each profile, pulley pair and length that passes: the narrowest belt.

    With `prices`, price takes the place of size in the order if every drive has one.
    """
    measure = SORTS[sort] if isinstance(sort, str) else sort
    by_size = Shortlist(catalogue, limit)
    by_price = Shortlist(catalogue, limit) if prices else None
    pricer = Pricer(catalogue, duty)
    total = rated = 0
    for drives, length_number in islice(candidates.batches(catalogue, duty), most_batches):
        passed = Passed(drives, length_number)
        rated += len(drives.pair)
        if not len(passed.index):
            continue
        total += len(passed.index)
        lead = measure(drives)[passed.index] if measure else None
        by_size.offer(passed, passed.bulk, passed.bulk if sort == "price" else lead)
        price = pricer.totals(drives, passed.index) if by_price else None
        if by_price and price is not None:
            by_price.offer(passed, price, price if sort == "price" else lead)
        else:
            by_price = None
    shortlist = by_price or by_size
    first, best = shortlist.first(), shortlist.best_of_each_profile()
    return Found(total, rated, first, best, bool(by_price and total))


def exists(catalogue: Catalogue, duty: Duty, most_batches: int | None = None) -> bool:
    batches = islice(candidates.batches(catalogue, duty), most_batches)
    return any(drives.ok.any() for drives, _ in batches)
