"""What a layout asks of its kind of belt. The defaults are those of a belt in grooves."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from drives.engine.answer import Step, Values
from drives.engine.path import Point
from drives.engine.ranges import Profile
from drives.engine.rating.figures import Figures, Wheel
from drives.engine.rating.steps import Steps
from drives.engine.records import Assumption, Finding


class Loop(NamedTuple):
    """A layout's belt. The lists go by its pulleys, and hold NaN if it has no path."""

    length_mm: float
    speed_m_s: float
    # How many pulleys bend it.
    bends: int
    wraps_deg: Sequence[float]
    # The part of the driver's pull in the span that leaves each pulley.
    shares: Sequence[float]
    # The places in those lists of the pulleys that pass power.
    loaded: Sequence[int]


class LayoutRules(ABC):
    """A layout is rated as several two-pulley drives: one for each pulley, and one for the belt."""

    # With more idlers there is no rating. None if any number will do.
    most_idlers: int | None = None
    # The codes of the assumptions for more than two pulleys, and for several driven shafts.
    forces_assumption: str
    shafts_assumption: str

    # The methods' own findings and checks hold for the belt as a whole, but for those that hold
    # for each rated pulley, and those that only a drive of two pulleys has.
    rating_codes: frozenset[str] = frozenset()
    two_pulley_codes: frozenset[str] = frozenset()
    rating_assumptions: frozenset[str] = frozenset()
    # The keys of the methods' own steps that a layout shows: once before its path, once after
    # it, for each rated pulley, and at the end.
    duty_steps: frozenset[str] = frozenset()
    belt_steps: frozenset[str] = frozenset()
    rating_steps: frozenset[str] = frozenset()
    tension_steps: frozenset[str] = frozenset()

    @abstractmethod
    def face_to_pitch_mm(self, profile: Profile, inside: bool) -> float:
        """From the face of the belt that touches a flat roller to the line of its path."""

    def engaged_pulley(
        self, profile: Profile, size_by: str, size: float, inside: bool, loaded: bool
    ) -> tuple[str, float] | None:
        """What a pulley is and its diameter on the path, or None for a flat roller.

        One that passes power inside the loop is grooved, whichever diameter names it.
        """
        grooved = inside and (loaded or size_by == "pitch_diameter_mm")
        return ("grooved", size) if grooved else None

    def engages(self, profile: Profile, inside: bool) -> bool:
        """Whether this face of the belt has teeth or flanks, and so can pass power."""
        return inside

    def least_idler_mm(self, profile: Profile, inside: bool, smallest_loaded_mm: float) -> float:
        least_mm = profile.min_size * profile.mm_per_size
        return (not inside and profile.outside_idler_min_mm) or least_mm

    def against_flat_inside(self, profile: Profile, diameter_mm: float) -> Values | None:
        """Why this flat roller must not run inside the loop, or None if it may."""
        return {"cause": "grooved_inside"}

    def least_idler_span_mm(self, profile: Profile, breadth: float) -> float:
        return 0

    def guidance(
        self, wheels: Sequence[Wheel], centers: Sequence[Point], small_mm: float
    ) -> Iterable[Finding]:
        """What would let the belt run off its pulleys."""
        return ()

    def pulley_figures(self, size: float, wrap_deg: float, as_printed: bool) -> dict[str, float]:
        """Figures of `Drives` to set for one pulley, besides its wrap.

        With `as_printed` it is the smaller of only two, for which the handbooks' formulae hold.
        """
        return {}

    def belt_figures(self, loop: Loop) -> dict[str, float]:
        """Figures of `Drives` to set for the whole belt, from which its tension follows."""
        return {}

    def add_pulley_steps(self, rows: Steps, pulley: Figures, two_pulleys: bool) -> None:
        """Explains `pulley_figures`."""
        return

    def add_belt_steps(self, rows: Steps, whole: Figures) -> None:
        """Explains `belt_figures`."""
        return

    def tension_step(self, step: Step, whole: Figures, pulleys: int) -> Step:
        """One of the two-pulley drive's last steps, as it holds in the layout."""
        return step

    def two_pulley_assumptions(self, profile: Profile) -> Iterable[Assumption]:
        return ()

    def pulley_assumptions(self, wheels: Sequence[Wheel]) -> Iterable[Assumption]:
        return ()
