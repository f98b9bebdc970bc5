"""The pre-selection diagrams: for each series, the most that each profile carries."""

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache

from catalog.grids import Capacity
from catalog.models import CatalogVersion, Kind, Profile, Pulley
from catalog.pages.charts import Curve, Point, chart
from catalog.parts import profile_url


@dataclass(frozen=True)
class Verdict:
    """A profile at the marked duty."""

    capacity: Capacity
    url: str
    most_kw: float | None = None
    # The smallest pulley that carries the duty on the widest belt.
    smallest: float | None = None

    @property
    def carries(self) -> str:
        return self.capacity.profile.belt_kind.carries_from(self.smallest) if self.smallest else ""


def diagrams(mark: Point | None) -> list[dict[str, object]]:
    found: list[dict[str, object]] = []
    for (kind, name), limits in _limits(CatalogVersion.of_ranges()).items():
        drawn = chart(_merged([curve for _capacity, curve in limits]), mark, logarithmic=True)
        verdicts = [_verdict(capacity, mark) for capacity, _curve in limits]
        found.append(
            {
                "name": name,
                "kind": kind,
                "chart": drawn,
                "verdicts": verdicts,
            }
        )
    return found


@lru_cache(maxsize=1)
def _limits(_version: str) -> dict[tuple[Kind, str], list[tuple[Capacity, Curve]]]:
    """By kind of belt, then by series."""
    found = defaultdict(list)
    offered = Profile.objects.filter(
        retired=False, series__active=True, double_sided=False
    ).select_related("series")
    for profile in sorted(
        offered.order_by("series", "pk"), key=lambda one: list(Kind).index(one.kind)
    ):
        capacity = _capacity(profile)
        if (curve := _envelope(capacity)).points:
            found[profile.kind, profile.series.name].append((capacity, curve))
    return found


def _merged(curves: list[Curve]) -> list[Curve]:
    """Sections that share their ratings, as SPZ and 3V do, share a line."""
    labels = defaultdict(list)
    for curve in curves:
        labels[tuple(curve.points)].append(curve.label)
    return [Curve(", ".join(names), list(points)) for points, names in labels.items()]


def _capacity(profile: Profile) -> Capacity:
    pulleys = Pulley.objects.filter(system=profile.pulley_system, retired=False)
    teeth = {count for count in pulleys.values_list("teeth", flat=True) if count}
    return Capacity.of(profile, sorted(teeth or {profile.min_teeth or 1}))


def _envelope(capacity: Capacity) -> Curve:
    """Just above a row's speed, the columns that end in that row no longer count."""
    speeds = [rpm * step for rpm in capacity.grid.speeds if rpm for step in (1, 1.0001)]
    powers = [(rpm, max(capacity.by_size(rpm).values(), default=0)) for rpm in speeds]
    name = capacity.profile.name.removeprefix(capacity.profile.series.name).strip()
    return Curve(name or capacity.profile.name, [point for point in powers if point[1]])


def _verdict(capacity: Capacity, mark: Point | None) -> Verdict:
    url = profile_url(capacity.profile)
    if not mark:
        return Verdict(capacity, url)
    powers = capacity.by_size(mark[0])
    able = [size for size, power in powers.items() if power >= mark[1]]
    return Verdict(capacity, url, max(powers.values(), default=None), min(able, default=None))
