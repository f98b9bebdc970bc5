"""A made-up price list. Prices grow with a part's size, and are nobody's real ones."""

import csv
import io
from collections.abc import Iterator
from random import Random

from catalog import parts
from catalog.imports.prices import plan_prices
from catalog.models import Availability, Bush, BushBore, GuideCost, Profile, Pulley, article_key

_EUR_PER_GUIDE_COST = 7.5
_COST_SHARE = 0.58


def load() -> None:
    """Through the import, as a dealer's own list would come."""
    chance, file = Random(0), io.StringIO()
    rows = csv.writer(file, delimiter=";")
    rows.writerow(["Designation", "Article number", "Price", "Cost", "Stock"])
    listed = {part.key: (part, price) for part, price in (*_belts(), *_hardware())}
    for number, (part, price) in enumerate(listed.values(), 1):
        if part.offered and part.availability != Availability.ON_REQUEST:
            stock = chance.randrange(4, 60) if part.availability == Availability.STOCK else 0
            amounts = (f"{amount:.2f}" for amount in (price, price * _COST_SHARE))
            # The prefix keeps these apart from the numbers of a real list that someone tries out.
            rows.writerow([part.designation, f"DEMO-{number}", *amounts, stock])
    plan_prices(file.getvalue().encode()).apply()


def _belts() -> Iterator[tuple[parts.Part, float]]:
    guide_costs = dict(GuideCost.objects.values_list("profile", "cost_per_m"))
    for profile in Profile.objects.select_related("series").prefetch_related("lengths", "widths"):
        per_m = _EUR_PER_GUIDE_COST * (guide_costs.get(profile.pk) or 2)
        for width, ribs in profile.belt_kind.variants(profile, list(profile.widths.all())):
            breadth = width.width_mm / 10 if width else ribs
            for length in profile.lengths.all():
                price = 2 + per_m * breadth * length.length_mm / 1000
                yield parts.belt_part(profile, length, width, ribs), price


def _hardware() -> Iterator[tuple[parts.Part, float]]:
    index = parts.part_index()
    for pulley in Pulley.objects.all():
        if part := index.get(article_key(pulley.designation)):
            rim_cm2 = pulley.outside_diameter_mm * pulley.face_width_mm / 100
            yield part, 9 + 0.5 * rim_cm2 + (pulley.outside_diameter_mm / 60) ** 2
    for bush in Bush.objects.all():
        yield parts.unbored_bush_part(bush), _bush_price(bush)
    for bore in BushBore.objects.select_related("bush"):
        yield parts.bush_part(bore), _bush_price(bore.bush)


def _bush_price(bush: Bush) -> float:
    return 5 + 0.3 * bush.tightening_torque_nm
