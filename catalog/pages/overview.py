"""The catalogue's first page: what is offered, by kind of belt and then by series."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db.models import Count, Max, Min, Q
from django.utils.translation import gettext as _

from catalog.kinds import BY_METHOD
from catalog.kinds.base import Guide
from catalog.models import Kind, Profile, Series


@dataclass(frozen=True)
class Group:
    series: Series
    profiles: list[Profile]
    # A series of several kinds has several groups. Its own anchor is on the first.
    first: bool

    @property
    def traits(self) -> list[str]:
        """The maker, and what else holds for all of the profiles."""
        constructions = {profile.get_construction_display() for profile in self.profiles}
        cords = {profile.get_cord_display() for profile in self.profiles}
        shared = [words.pop() for words in (constructions, cords) if len(words) == 1]
        origins = {profile.rating_origin for profile in self.profiles} - {Profile.RatingOrigin.OWN}
        ratings = [
            _("ratings: %(origin)s") % {"origin": Profile.RatingOrigin(origin).label}
            for origin in sorted(origins)
        ]
        sides = [_("double-sided")] * all(profile.double_sided for profile in self.profiles)
        return [self.series.maker or _("any make"), *filter(None, shared), *sides, *ratings]

    @property
    def headings(self) -> list[str]:
        return [str(heading) for heading in self.profiles[0].belt_kind.overview_headings]

    @property
    def rows(self) -> list[tuple[Profile, str, list[str]]]:
        return [(profile, *profile.belt_kind.overview_cells(profile)) for profile in self.profiles]


def guides(chapters: Iterable[Kind]) -> list[tuple[Kind, Guide]]:
    """Which belt is for what."""
    known = {name: guide for kind in BY_METHOD.values() for name, guide in kind.guides.items()}
    return [(chapter, known[chapter]) for chapter in chapters]


def overview() -> list[tuple[Kind, list[Group]]]:
    listed = Q(lengths__retired=False)
    offered = (
        Profile.objects.filter(retired=False, series__active=True)
        .annotate(
            length_count=Count("lengths", filter=listed),
            shortest=Min("lengths__length_mm", filter=listed),
            longest=Max("lengths__length_mm", filter=listed),
        )
        .select_related("series")
        .prefetch_related("widths")
        .order_by("series", "pk")
    )
    kinds, seen = [], set()
    for kind in Kind:
        groups: dict[Series, Group] = {}
        for profile in (profile for profile in offered if profile.kind == kind):
            series = profile.series
            groups.setdefault(series, Group(series, [], series not in seen)).profiles.append(
                profile
            )
            seen.add(series)
        if groups:
            kinds.append((kind, list(groups.values())))
    return kinds
