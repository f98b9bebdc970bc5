"""Builds the engine's view of the catalogue: once in each process, and again after any change."""

import math
import threading
from collections import defaultdict
from dataclasses import fields
from typing import Any

from django.db import Error

from catalog import models
from catalog.models.base import VersionState
from catalog.price_book import PriceBook
from drives.engine import ranges
from drives.engine.catalogue import MINIMUM_RESERVE_PCT, Catalogue
from drives.engine.machines import Machine
from drives.engine.motors import Motor

_lock = threading.Lock()
_built: tuple[VersionState, Catalogue] | None = None
_OF_RATINGS = ("rating", "supplement")
_CORRECTION = ("table", "item", "rpm", "size", "printed", "used", "reason_en", "reason_de")


def current() -> Catalogue:
    """Costs one small query while the catalogue is unchanged. Editing articles rebuilds nothing."""
    global _built
    state = models.CatalogVersion.state()
    with _lock:
        while _built is None or _built[0] != state:
            same_ranges = _built is not None and _built[0].ranges == state.ranges
            built = _built[1] if _built and same_ranges else _build(state.label)
            # A change while the tables were read could have left them half old and half new.
            before, state = state, models.CatalogVersion.state()
            if before.ranges == state.ranges:
                book = PriceBook(ranges.Article, state.ranges)
                _built = state, built.priced(state.label, book.get, book.currency, book.load)
        return _built[1]


def is_ready() -> bool:
    """Whether the database answers and holds something to design with."""
    try:
        return any(profile.searchable for profile in current().profiles)
    except Error:
        return False


def _build(version: str) -> Catalogue:
    motors = models.Motor.objects.filter(retired=False).values_list(*_names(Motor))
    rules = dict(models.HouseRule.objects.values_list("name", "value"))
    return Catalogue(
        _profiles(),
        _pulleys(),
        version,
        motors=[Motor(*row) for row in motors],
        machines={row.key: _machine(row) for row in models.DrivenMachine.objects.all()},
        minimum_reserve_pct=rules.get(models.HouseRule.Name.MINIMUM_RESERVE, MINIMUM_RESERVE_PCT),
    )


def _machine(row: models.DrivenMachine) -> Machine:
    sources = {"timing": row.timing_source, "wedge": row.wedge_source}
    return Machine(
        timing=row.timing_class,
        wedge=row.wedge_class,
        ours=" ".join(belts for belts, source in sources.items() if not source),
        light_up_to_kw=row.light_up_to_kw or math.inf,
        usual_kind=row.usual_kind,
        shocks=row.shocks,
        cubic=row.cubic,
        hard_direct_start=row.hard_direct_start,
        name_en=row.name_en,
        name_de=row.name_de,
        synonyms=tuple(filter(None, map(str.strip, row.synonyms.split(";")))),
        retired=row.retired,
    )


def _names(record: type) -> list[str]:
    return [field.name for field in fields(record)]


def _by_profile(rows: Any, *names: str) -> defaultdict[int | None, list[tuple[Any, ...]]]:
    """Rows as tuples. An open `up_to_mm` becomes infinity."""
    grouped: defaultdict[int | None, list[tuple[Any, ...]]] = defaultdict(list)
    open_end = names.index("up_to_mm") if "up_to_mm" in names else None
    for profile, *row in rows.values_list("profile_id", *names):
        if open_end is not None and row[open_end] is None:
            row[open_end] = math.inf
        grouped[profile].append(tuple(row))
    return grouped


def _travels(name: str) -> defaultdict[int | None, list[tuple[float, float]]]:
    """Bands by belt length. Below a first band that has a start, no value is printed."""
    rows = models.FittingTravel.objects.exclude(**{name: None})
    bands = defaultdict(list)
    for profile, own in _by_profile(rows, "over_mm", "up_to_mm", name).items():
        bands[profile] = [(own[0][0] or 0, math.nan), *(row[1:] for row in own)]
    return bands


def _profiles() -> list[ranges.Profile]:
    lengths = _by_profile(models.BeltLength.objects.filter(retired=False), *_names(ranges.Length))
    widths = _by_profile(models.Width.objects, *_names(ranges.Width))
    ratings = _by_profile(models.Rating.objects, "rpm", "size", "power_kw")
    supplements = _by_profile(models.RatioSupplement.objects, "rpm", "ratio_from", "power_kw")
    forces = _by_profile(models.ToothForce.objects, "rpm", "force_n_cm")
    sources = _by_profile(models.LengthFactor.objects, "source")
    corrections = _by_profile(models.Correction.objects, *_CORRECTION)
    tables = {
        "length_factors": _by_profile(models.LengthFactor.objects, "up_to_mm", "factor"),
        "fitting_travels": _travels("travel_mm"),
        "takeups": _travels("takeup_mm"),
        "length_tolerances": _by_profile(
            models.LengthTolerance.objects, "up_to_mm", "center_tolerance_mm"
        ),
        "stretch_factors": _by_profile(models.StretchFactor.objects, "tension_n", "stretch_mm_m"),
        "guide_tensions": _by_profile(
            models.GuideTension.objects, "up_to_mm", "initial_n", "run_in_n"
        ),
        "minimum_teeth": _by_profile(models.MinimumTeeth.objects, "below_rpm", "teeth"),
        "minimum_orders": _by_profile(models.MinimumOrder.objects, "ribs", "up_to_mm", "quantity"),
    }
    guide_costs = _by_profile(models.GuideCost.objects, "cost_per_m", "first_choice")
    profiles = []
    rows = models.Profile.objects.select_related("series")
    ids, names = {row.slug: row.pk for row in rows}, {row.slug: row.name for row in rows}
    for row in rows:
        lender = ids.get(row.rated_as, row.pk)
        lent = [one for one in corrections[lender] if one[0] in _OF_RATINGS and lender != row.pk]
        own: dict[str, Any] = {name: tuple(table[row.pk]) for name, table in tables.items()}
        own |= {
            name: getattr(row.series, name) for name in ("handbook", "edition", "rules_handbook")
        }
        [(own["cost_per_m"], own["first_choice"])] = guide_costs[row.pk] or [(None, True)]
        own |= {
            "series": row.series.slug,
            "series_name": row.series.name,
            "maker": row.series.maker,
            "offered": row.series.active and not row.retired,
            "lengths": tuple(ranges.Length(*one) for one in lengths[row.pk]),
            "widths": tuple(ranges.Width(*one) for one in widths[row.pk]),
            # A zero is a blank, except at standstill.
            "ratings": {(rpm, size): kw for rpm, size, kw in ratings[lender] if kw or not rpm}
            | {(rpm, 1.0): force for rpm, force in forces[lender]},
            "rated_as_name": names.get(row.rated_as, ""),
            "supplements": {(rpm, ratio): kw for rpm, ratio, kw in supplements[lender]},
            "length_factor_source": next((source for (source,) in sources[row.pk]), ""),
            "corrections": tuple(
                dict(zip(_CORRECTION, one, strict=True))
                for one in lent + corrections[row.pk] + corrections[None]
            ),
        }
        same = {name: getattr(row, name) for name in _names(ranges.Profile) if name not in own}
        profiles.append(ranges.Profile(**same, **own))
    return profiles


def _pulleys() -> list[ranges.Pulley]:
    bores = defaultdict(list)
    for row in models.BushBore.objects.filter(retired=False).select_related("bush"):
        bores[row.bush_id].append(
            ranges.Bore(*(getattr(row, name) for name in _names(ranges.Bore)))
        )
    bushes = {
        row.pk: ranges.Bush(row.name, row.tightening_torque_nm, tuple(bores[row.pk]))
        for row in models.Bush.objects.all()
    }
    rows = models.Pulley.objects.filter(retired=False).values(*_names(ranges.Pulley))
    return [ranges.Pulley(**row | {"bush": bushes.get(row["bush"])}) for row in rows]
