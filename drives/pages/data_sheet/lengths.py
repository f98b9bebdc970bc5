"""The belt lengths to choose from in one row of the list of drives."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from catalog import printing
from drives.engine import geometry
from drives.engine.arrays import Floats
from drives.engine.catalogue import Catalogue
from drives.engine.duty import Drive
from drives.engine.ranges import Profile
from drives.pages.data_sheet.selection import Address
from drives.service.links import key_of
from drives.wording import traits
from drives.wording.kinds import words_of

# A row shows this many until all are asked for.
MOST_SHOWN = 5


class Length(NamedTuple):
    length: str
    # Its centres; and its width or number of belts, where that is not the row's own.
    note: str
    url: str
    chosen: bool


class Choice(NamedTuple):
    shown: list[Length]
    total: int
    # Leads to all lengths, if only some are shown.
    all_url: str


def choice(
    catalogue: Catalogue,
    own: Drive,
    drives: Sequence[Drive],
    chosen: Drive | None,
    address: Address,
) -> Choice | None:
    """`drives` are all that pass on the pulleys of `own`, the row's drive, shortest belt first."""
    if len(drives) == 1:
        return None
    key, profile, shown = key_of(own), catalogue[own.profile], drives
    if address.unfolded != key:
        shown = _nearest(drives, chosen if chosen and chosen in drives else own)
    numbers, lengths = words_of(profile.traits).length_names(profile), []
    for drive, center_mm in zip(shown, _centers_mm(profile, shown), strict=True):
        note = f"a = {printing.length(center_mm)}"
        if drive.breadth != own.breadth:
            note += f" · {traits.breadth(profile.traits, drive.breadth)}"
        length = numbers.get(drive.length_mm) or printing.plain(drive.length_mm)
        lengths.append(Length(length, note, address.picking(drive), drive == chosen))
    all_url = address.changed(lengths=key) if len(shown) < len(drives) else ""
    return Choice(lengths, len(drives), all_url)


def _nearest(drives: Sequence[Drive], around: Drive) -> Sequence[Drive]:
    first = max(min(drives.index(around) - MOST_SHOWN // 2, len(drives) - MOST_SHOWN), 0)
    return drives[first : first + MOST_SHOWN]


def _centers_mm(profile: Profile, drives: Sequence[Drive]) -> Floats:
    sizes = sorted((drives[0].driver_size, drives[0].driven_size))
    small_mm, large_mm = (np.full(len(drives), size * profile.mm_per_size) for size in sizes)
    return geometry.center_mm(np.array([drive.length_mm for drive in drives]), large_mm, small_mm)
