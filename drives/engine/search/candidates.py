"""Lists every drive worth rating, in batches small enough to bound the memory."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from drives.engine import geometry, interruptions
from drives.engine.arrays import (
    NOISE,
    Bools,
    Floats,
    Ints,
    Ragged,
    expand,
    lowest_of_rows,
    places,
    portions,
)
from drives.engine.catalogue import Catalogue
from drives.engine.duty import RATIO_MAX, RATIO_MIN, Drive, Duty, End, is_diameter
from drives.engine.kinds import Kind
from drives.engine.ranges import Profile
from drives.engine.rating.batch import Drives, MethodPairs
from drives.engine.rating.pairs import PulleyPairs
from drives.engine.rating.speed_range import pairs_class
from drives.engine.search.seating import seats_of

OPTIONS_IN_A_BATCH = 60_000
DRIVES_IN_A_BATCH = 30_000
# Of a belt that is made in any length, only this many are offered for a pulley pair.
NEAREST_LENGTHS = 3


def searched_profiles(catalogue: Catalogue, duty: Duty) -> list[Profile]:
    """Asking for teeth rules out the belts that have none."""
    asked = {"teeth" for end in duty.ends.values() if end.counts_teeth}
    return [
        profile
        for profile in catalogue.profiles
        if profile.searchable
        and asked <= {profile.kind.size_field}
        and (not duty.profiles or profile.slug in duty.profiles)
        and (not duty.families or profile.family in duty.families)
        and (not duty.series or profile.series in duty.series)
    ]


def batches(catalogue: Catalogue, duty: Duty) -> Iterator[tuple[Drives[PulleyPairs], Ints]]:
    """Drives, and each one's number in the catalogue's list of lengths."""
    for pairs in pair_batches(catalogue, duty):
        yield from drive_batches(pairs, *length_ranges(pairs))


def pair_batches(catalogue: Catalogue, duty: Duty) -> Iterator[MethodPairs]:
    by_method = defaultdict(list)
    unit_kw = catalogue.column("most_unit_kw", lambda one: one.rating_method.most_unit_kw(one))
    most_kw = unit_kw * catalogue.options.highest_factor * (1 + 2 * NOISE)
    # No tabled service factor is below 1.
    least_kw = duty.power_kw * (duty.service_factor or 1)
    strong = most_kw >= least_kw
    for profile in searched_profiles(catalogue, duty):
        by_method[profile.rating_method.pairs].append(catalogue.index[profile.slug])
    for method, profiles in by_method.items():
        if not strong[profiles].any():
            continue
        for pairs in _pairs(catalogue, duty, pairs_class(method, duty), np.array(profiles), strong):
            interruptions.checkpoint()
            yield pairs


def drive_batches(
    pairs: MethodPairs, start: Ints, stop: Ints
) -> Iterator[tuple[Drives[PulleyPairs], Ints]]:
    """Each pair with its range of the catalogue's lengths."""
    for part in portions(stop - start, DRIVES_IN_A_BATCH):
        interruptions.checkpoint()
        pair, length = expand(start[part], stop[part])
        yield pairs.with_lengths(pair + part.start, pairs.catalogue.lengths.values[length]), length


def other_lengths(
    catalogue: Catalogue, duty: Duty, drives: Sequence[Drive]
) -> dict[Drive, list[Drive]]:
    """For each drive, all that pass on its profile and pulley sizes, itself included."""
    by_method = defaultdict(list)
    for drive in drives:
        by_method[catalogue[drive.profile].rating_method.pairs].append(drive)
    found: dict[Drive, list[Drive]] = {drive: [] for drive in drives}
    for method, own in by_method.items():
        profile = np.array([catalogue.index[drive.profile] for drive in own])
        driver, driven = np.array([(one.driver_size, one.driven_size) for one in own], float).T
        pairs = pairs_class(method, duty)(
            catalogue, duty, profile, driver, driven, catalogue.options.searched[profile]
        )
        _keep_to_the_range(pairs)
        pair, length = expand(*length_ranges(pairs))
        rated = pairs.with_lengths(pair, catalogue.lengths.values[length])
        columns = (one[rated.ok].tolist() for one in (pair, rated.length_mm, rated.breadth))
        for at, length_mm, breadth in zip(*columns, strict=True):
            drive = own[at]
            sizes = drive.driver_size, drive.driven_size
            found[drive].append(Drive(drive.profile, *sizes, length_mm, breadth))
    return found


def _made_as_asked(duty: Duty, end: End, kind: Kind) -> float | None:
    """The size that the duty fixes, if a pulley is made in it whether it is listed or not."""
    size: float | None = getattr(end, kind.size_field)
    return size if kind.any_size or duty.special_pulleys else None


def _pitch_sizes(catalogue: Catalogue, profile: Ints, size: Floats) -> Floats:
    """The sizes that the ratio and the belt speed go by."""
    return size + catalogue.column("pitch_addition")[profile]


def _sizes(
    catalogue: Catalogue, duty: Duty, end: End, kind: Kind, profiles: Ints
) -> tuple[Ints, Floats, Ints]:
    """Profiles and their sizes, in ascending order, and the rows that this pulley may have."""
    if fixed := _made_as_asked(duty, end, kind):
        profile, size = profiles, np.full(len(profiles), float(fixed))
    else:
        sizes: Ragged = catalogue.special_sizes if duty.special_pulleys else catalogue.sizes
        _, entry = expand(sizes.start[profiles], sizes.stop[profiles])
        profile, size = sizes.owner[entry], sizes.values[entry]
    diameter_mm = size * catalogue.column("mm_per_size")[profile]
    keep = end.admits(kind.teeth(size), diameter_mm)
    if end is duty.ends["driver"]:
        pitch_mm = _pitch_sizes(catalogue, profile, size) * catalogue.column("mm_per_size")[profile]
        speed_m_s = geometry.belt_speed_m_s(pitch_mm, duty.top_rpm)
        keep &= ~(speed_m_s > catalogue.column("max_speed_m_s")[profile])
    if end.teeth:
        keep &= size == end.teeth
    if end.diameter_mm:
        keep &= is_diameter(diameter_mm, end.diameter_mm)
    return profile, size, np.flatnonzero(keep)


def _pairs(
    catalogue: Catalogue, duty: Duty, method: type[MethodPairs], profiles: Ints, strong: Bools
) -> Iterator[MethodPairs]:
    """Prunes by ratio: for each driver size, the driven sizes that give the speed are a range.

    Only `strong` profiles get pairs. The lists of sizes hold the others too, so that the seats
    that are kept for them serve at any power.
    """
    kind = catalogue.profiles[profiles[0]].kind
    (profile, driver, drivers), (driven_profile, driven, drivens) = (
        _sizes(catalogue, duty, end, kind, profiles) for end in duty.ends.values()
    )
    drivers = drivers[strong[profile[drivers]]]
    slowest, fastest = duty.rpm_range
    lowest = max(duty.driver_rpm / fastest, RATIO_MIN) * (1 - NOISE)
    highest = min(duty.driver_rpm / slowest if slowest else RATIO_MAX, RATIO_MAX) * (1 + NOISE)
    driver_pitch = _pitch_sizes(catalogue, profile, driver)[drivers]
    listed = driven_profile[drivens], _pitch_sizes(catalogue, driven_profile, driven)[drivens]
    start = places(*listed, profile[drivers], driver_pitch * lowest)
    stop = places(*listed, profile[drivers], driver_pitch * highest, "right")

    options = catalogue.options.searched
    options = options[:, : max((options[profiles] >= 0).sum(axis=1).max(), 1)]
    for part in portions(stop - start, OPTIONS_IN_A_BATCH // options.shape[1]):
        first, second = expand(start[part], stop[part])
        first, second = drivers[part][first], drivens[second]
        own = profile[first]
        pairs = method(
            catalogue, duty, own, driver[first], driven[second], options.take(own, axis=0)
        )
        if not _strong_enough(pairs):
            continue
        seats = {
            "driver": seats_of(pairs, pairs.needs("driver"), profile, driver, first),
            "driven": seats_of(pairs, pairs.needs("driven"), driven_profile, driven, second),
        }
        pairs.take_seats(seats)
        _keep_to_the_range(pairs)
        yield pairs


def _strong_enough(pairs: PulleyPairs) -> bool:
    """Whether any pair could carry the power, on the widest belt and at best."""
    most_kw = pairs.most_unit_kw() * pairs.catalogue.options.highest_factor[pairs.profile]
    return bool((most_kw >= pairs.design_power_kw * (1 - 2 * NOISE)).any())


def _keep_to_the_range(pairs: PulleyPairs) -> None:
    """Pulleys made to order are offered only when asked for, or where there are no others."""
    duty = pairs.duty
    for side, seats in pairs.seats.items():
        if not (duty.special_pulleys or _made_as_asked(duty, duty.ends[side], pairs.kind)):
            pairs.usable &= seats.in_range


def length_ranges(pairs: PulleyPairs) -> tuple[Ints, Ints]:
    """For each pair, the range of the catalogue's lengths that gives the centres wanted."""
    lengths, profile = pairs.catalogue.lengths, pairs.profile
    touching_mm = (pairs.large_mm + pairs.small_mm) / 2

    def length_at(center_mm: Floats) -> Floats:
        center_mm = np.maximum(center_mm, touching_mm)
        return geometry.belt_length_mm(center_mm, pairs.large_mm, pairs.small_mm)

    low_mm, high_mm = pairs.center_range_mm
    start = lengths.place(
        profile,
        np.maximum(
            length_at(np.maximum(low_mm, lowest_of_rows(pairs.clearance_mm))), pairs.least_length_mm
        )
        - 1e-7,
    )
    stop = lengths.place(profile, length_at(high_mm) + 1e-7, "right")
    if (any_length := pairs.of_profile("any_length") > 0).any():
        start = np.where(
            any_length,
            np.maximum(start, lengths.place(profile, length_at(pairs.clearance_mm[:, 0]), "right")),
            start,
        )
        wanted_mm = length_at(pairs.wanted_center_mm) - pairs.of_profile("pitch_mm") / 2
        first = lengths.place(profile, wanted_mm) - NEAREST_LENGTHS // 2
        first = np.maximum(np.minimum(first, stop - NEAREST_LENGTHS), start)
        start = np.where(any_length, first, start)
        stop = np.where(any_length, np.minimum(first + NEAREST_LENGTHS, stop), stop)
    return start, np.where(pairs.hopeful.any(axis=1), np.maximum(stop, start), start)
