"""The method of the optibelt DELTA Chain handbook."""

from collections.abc import Iterator

from drives.engine.kinds.timing.omega import Omega
from drives.engine.ranges import Profile
from drives.engine.rating.figures import Figures
from drives.engine.records import Assumption

SLOW_RPM = 100
# Section 5.1: a span beside an idler is at least so many belt widths long.
SPAN_OVER_WIDTH = 2
# The cap by force is printed from so many teeth. Below that it is ours.
_CAP_PRINTED_FROM_TEETH = 40


class DeltaChain(Omega):
    name = "delta_chain"

    handbook = "optibelt DELTA Chain"
    reprints = ()
    places = {
        "c0": "Table 3.3.1",
        "c3": "Table 3.4.1",
        "c6": "Table 3.4.2",
        "c1": "Table 3.4.4",
        "unflanged": "Table 3.4.5",
        "flanged": "Table 3.4.6",
        "formulae": "section 3.5",
        "tension": "section 3.6",
    }

    counts_rare_starts = True
    slow_rpm = SLOW_RPM
    slow_base_factor = 2
    tension_share = 0.7
    parallel_spans = False
    pull_over_test_force = None
    idler_span_widths = SPAN_OVER_WIDTH

    def belt_assumptions(self, profile: Profile) -> Iterator[Assumption]:
        yield Assumption("delta_chain_power")
        yield from super().belt_assumptions(profile)

    def drive_assumptions(self, f: Figures) -> Iterator[Assumption]:
        yield from super().drive_assumptions(f)
        if f.power_cap_kw <= f.rated_power_kw and f.small_size < _CAP_PRINTED_FROM_TEETH:
            yield Assumption("force_cap")
