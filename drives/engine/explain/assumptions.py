"""What a result rests on besides the handbook's own rules and printed figures."""

from collections.abc import Iterable, Iterator

from drives.engine.answer import Correction
from drives.engine.duty import Duty
from drives.engine.ranges import Profile
from drives.engine.rating.figures import Figures, Wheel
from drives.engine.records import Assumption


def of_duty(profile: Profile, duty: Duty) -> Iterator[Assumption]:
    """What holds for a belt under a duty, whatever pulleys it runs on."""
    method, by_name = profile.rating_method, not (duty.service_factor or duty.load_class)
    if by_name and duty.machine and profile.kind.machine_class in duty.machine.ours.split():
        yield Assumption("machine_class")
    if duty.service_factor:
        yield Assumption("given_service_factor", ours=False)
    else:
        yield from method.service_assumptions(duty)
    if not duty.interpolate:
        yield Assumption("lowest_cell", ours=False)
    if profile.borrowed_range:
        yield Assumption("borrowed_range")
    yield from method.belt_assumptions(profile)


def of_reading(profile: Profile, size: float, rpm: float) -> Iterator[Assumption]:
    """How the rating table was read for one pulley."""
    if not profile.ratings:
        return
    largest = profile.rated_sizes[-1] if profile.rating_method.rates_by_size else size
    if size > largest:
        yield Assumption("above_last_column")
    if rpm * max(size / largest, 1) < profile.slowest_rpm:
        yield Assumption("below_first_row")


def of_drive(f: Figures) -> Iterator[Assumption]:
    profile, duty = f.profile, f.duty
    yield from of_reading(profile, f.small_size, f.small_rpm)
    if not duty.service_factor and f.peak_ratio > f.tabled_factor:
        yield Assumption("peak_load")
    if duty.driven_power_kw and f.taken_kw != duty.driven_power_kw:
        yield Assumption("cubic_power" if duty.speed_exponent > 1 else "proportional_power")
    if duty.idlers:
        yield Assumption("idler_factor_only", ours=False)
    yield from profile.rating_method.drive_assumptions(f)
    yield from of_duty(profile, duty)


def corrections(
    profile: Profile,
    length_mm: float,
    breadth: float,
    cells: Iterable[tuple[float, float]],
    wheels: Iterable[Wheel],
) -> list[Correction]:
    """The corrected misprints among the table entries that a drive uses."""
    cells, wheels = set(cells), list(wheels)
    items = {("length", f"{length_mm:g}"), ("width", f"{breadth:g}")}
    items |= {("pulley", wheel.listed.designation) for wheel in wheels if wheel.listed}
    if any(wheel.shaft_mm and wheel.listed and wheel.listed.bush for wheel in wheels):
        items.add(("bush", ""))
    return [
        one.copy()
        for one in profile.corrections
        if (one["table"], one["item"]) in items
        or (one["table"] == "rating" and (one["rpm"], one["size"]) in cells)
        or (one["table"] == "rating" and one["rpm"] is None and cells)
    ]
