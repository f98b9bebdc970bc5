"""What heat, cold, oil and dust mean for a belt, whatever pulleys it runs on."""

from typing import NamedTuple

from drives.engine.answer import Severity
from drives.engine.duty import Duty
from drives.engine.ranges import Profile

# Ours, where a maker prints no limit: any belt bears the first range, and none more than the last.
SAFE_C = (-20, 60)
HOTTEST_C = 100


class Breach(NamedTuple):
    severity: Severity
    ambient_c: float
    limit_c: float
    # Whether the limit is the maker's.
    printed: bool


def temperature_breach(profile: Profile, duty: Duty) -> Breach | None:
    """The worst limit that the ambient temperature is beyond."""
    ambient = [one for one in (duty.ambient_min_c, duty.ambient_max_c) if one is not None]
    if not ambient:
        return None
    coldest, hottest = min(ambient), max(ambient)
    low_c, high_c = profile.temperature_min_c, profile.temperature_max_c
    if high_c is not None and hottest > high_c:
        return Breach("error", hottest, high_c, printed=True)
    if low_c is not None and coldest < low_c:
        return Breach("error", coldest, low_c, printed=True)
    if high_c is None and hottest > HOTTEST_C:
        return Breach("error", hottest, HOTTEST_C, printed=False)
    if high_c is None and hottest > SAFE_C[1]:
        return Breach("warning", hottest, SAFE_C[1], printed=False)
    if low_c is None and coldest < SAFE_C[0]:
        return Breach("warning", coldest, SAFE_C[0], printed=False)
    return None


def exposure_is_harmless(profile: Profile, exposure: tuple[str, ...]) -> bool:
    """Dust only wears a belt, and some belts resist oil. No maker promises more."""
    harmless = {"dust", "oil"} if profile.resists_oil else {"dust"}
    return bool(exposure) and set(exposure) <= harmless
