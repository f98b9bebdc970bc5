"""Notes on whether the kind of belt suits the machine. All of these are ours."""

from collections.abc import Iterator

from drives.engine.answer import Values
from drives.engine.duty import Duty
from drives.engine.machines import MOST_SINGLE_BELTS, SLOW_BELT_M_S
from drives.engine.ranges import Profile


def notes(
    profile: Profile, duty: Duty, breadth: float, speed_m_s: float
) -> Iterator[tuple[str, Values]]:
    """Each is a finding's code and its values."""
    if duty.machine and (named := duty.machine_named):
        names: Values = {"name_en": duty.machine.name_en, "name_de": duty.machine.name_de}
        yield "machine_name", names | {"text": named.text, "count": named.fitting}
    if profile.slips and speed_m_s < SLOW_BELT_M_S:
        yield "slow_belt", {"speed_m_s": speed_m_s, "limit_m_s": SLOW_BELT_M_S}
    if duty.has_shocks and not profile.slips:
        yield "shocks", {}
    if profile.single_belts and breadth > 1 and (cause := _cause_for_a_band(duty, breadth)):
        yield "kraftband", {"cause": cause, "belt_count": breadth}


def _cause_for_a_band(duty: Duty, belts: float) -> str | None:
    causes = {
        "shocks": duty.has_shocks,
        "many": belts > MOST_SINGLE_BELTS,
        "vertical": duty.shaft_position == "vertical",
        "reversing": duty.reverses,
    }
    return next((cause for cause, holds in causes.items() if holds), None)
