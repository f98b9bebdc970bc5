"""What a result rests on besides the handbook's own rules and printed figures."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from drives.engine import answer
from drives.engine.answer import Correction
from drives.engine.duty import Duty
from drives.engine.methods import wedge
from drives.engine.ranges import Profile
from drives.engine.rating.figures import Figures, Wheel


class Assumption(NamedTuple):
    code: str
    # Whether it is a rule of ours and not the maker's.
    ours: bool = True

    def as_dict(self) -> answer.Assumption:
        return {"code": self.code, "ours": self.ours}


def of_duty(profile: Profile, duty: Duty) -> Iterator[Assumption]:
    """What holds for a belt under a duty, whatever pulleys it runs on."""
    kind = "timing" if profile.toothed else "wedge"
    by_name = not (duty.service_factor or duty.load_class)
    if by_name and duty.machine and kind in duty.machine.ours.split():
        yield Assumption("machine_class")
    if duty.service_factor:
        yield Assumption("given_service_factor", ours=False)
    elif profile.toothed:
        brakes = duty.driver_brake_torque_ratio or duty.driven_brake_torque_nm
        counted = duty.frequent_starts or profile.method == "delta_chain"
        if (brakes or duty.start_torque_ratio) and not counted:
            yield Assumption("rare_starts", ours=False)
        if counted and not duty.start_torque_ratio:
            yield Assumption("unknown_start", ours=False)
    else:
        if wedge.rough_by_our_rule(duty) and not wedge.rough_by_the_manual(duty):
            yield Assumption("rough_running")
        if duty.driver_brake_torque_ratio or duty.driven_brake_torque_nm:
            yield Assumption("wedge_brakes", ours=False)
    if not duty.interpolate:
        yield Assumption("lowest_cell", ours=False)
    if profile.borrowed_range:
        yield Assumption("borrowed_range")
    if profile.method == "delta_chain":
        yield Assumption("delta_chain_power")
    if profile.method == "per_tooth":
        yield Assumption("omega_rules")
    if profile.toothed:
        yield Assumption("running_load")
        return
    yield Assumption("wrap_factor_fit" if profile.length_factors else "wedge_factors")
    if not profile.max_flex_rate_hz:
        yield Assumption("usual_flex_rate")
    if profile.guide_tensions and profile.guide_tensions_inferred:
        yield Assumption("inferred_guide_tensions")
    yield Assumption("wedge_alignment", ours=False)
    if profile.banded:
        yield Assumption("rating_per_rib")
    if profile.test_force_n:
        yield Assumption("wedge_deflection")
    if profile.stretch_factors:
        yield Assumption("length_addition")


def of_reading(profile: Profile, size: float, rpm: float) -> Iterator[Assumption]:
    """How the rating table was read for one pulley."""
    if not profile.ratings:
        return
    largest = size if profile.method == "per_tooth" else profile.rated_sizes[-1]
    if size > largest:
        yield Assumption("above_last_column")
    if rpm * max(size / largest, 1) < profile.slowest_rpm:
        yield Assumption("below_first_row")


def of_drive(f: Figures) -> Iterator[Assumption]:
    profile, duty = f.profile, f.duty
    yield from of_reading(profile, f.small_size, f.small_rpm)
    if not duty.service_factor and f.peak_ratio > f.tabled_factor:
        yield Assumption("peak_load")
    if duty.idlers:
        yield Assumption("idler_factor_only", ours=False)
    if profile.toothed:
        by_formula = f.small_size / 6 * (3 - (f.large_mm - f.small_mm) / f.center_mm)
        if by_formula >= f.teeth_in_mesh + 1:
            yield Assumption("mesh_by_wrap")
        if not all(wheel.listed for wheel in f.wheels):
            yield Assumption("made_to_order")
        if (
            profile.method == "delta_chain"
            and f.power_cap_kw <= f.rated_power_kw
            and f.small_size < 40
        ):
            yield Assumption("force_cap")
    elif profile.below_length_factors(f.length_mm):
        yield Assumption("short_length_factor")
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
