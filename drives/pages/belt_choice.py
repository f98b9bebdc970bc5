"""The catalogue's profiles as forms offer them: by kind of belt, then by series."""

from collections.abc import Iterable
from typing import NamedTuple

from drives.engine.kinds import KINDS
from drives.engine.ranges import Profile
from drives.wording import choices


class Group(NamedTuple):
    """One series' profiles of one family."""

    family: str
    label: str
    profiles: list[Profile]

    @property
    def family_name(self) -> str:
        return str(choices.FAMILIES[self.family])

    @property
    def series(self) -> "Series":
        return by_series(self.profiles)[0]

    @property
    def key(self) -> str:
        return f"{self.family}-{self.profiles[0].series}"


def by_family_and_series(profiles: Iterable[Profile]) -> list[Group]:
    """For the groups of a `select`."""
    series = by_series(profiles)
    return [
        Group(family, f"{label}: {one.name}", own)
        for family, label in choices.FAMILIES.items()
        for one in series
        if (own := [profile for profile in one.profiles if profile.family == family])
    ]


class Series(NamedTuple):
    slug: str
    name: str
    profiles: list[Profile]

    @property
    def families(self) -> list[str]:
        return list(dict.fromkeys(profile.family for profile in self.profiles))

    @property
    def sections(self) -> list[str]:
        """What people know a series by, such as SPZ and SPA."""
        return list(dict.fromkeys(profile.section for profile in self.profiles))


def by_series(profiles: Iterable[Profile]) -> list[Series]:
    """In the order of the kinds, and within each in the catalogue's."""
    series: dict[str, Series] = {}
    for one in sorted(profiles, key=lambda one: KINDS.index(one.kind)):
        series.setdefault(one.series, Series(one.series, one.series_name, [])).profiles.append(one)
    return list(series.values())
