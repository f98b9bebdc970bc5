"""What identifies a layout: its belt, and its pulleys in the order in which the belt meets them."""

from dataclasses import dataclass
from functools import cached_property

from drives.engine.answer import Role
from drives.engine.path import Point
from drives.engine.ranges import Profile


@dataclass(frozen=True)
class Place:
    """One pulley, with y upwards."""

    center: Point
    role: Role
    inside: bool
    # `toothed`, `grooved` or `flat`
    kind: str
    pitch_mm: float
    # What a driven shaft takes.
    power_kw: float = 0
    shaft_mm: float | None = None
    # It is there already, and need not be bought.
    kept: bool = False

    @property
    def loaded(self) -> bool:
        return self.role != "idler"


@dataclass(frozen=True)
class Mount:
    """How one pulley moves: on an arm round `pivot`, or else on a slide."""

    index: int
    # None lays the slide where it changes the length most.
    angle_deg: float | None = None
    pivot: Point | None = None
    # How far the pulley can go, either way.
    travel_mm: float | None = None


@dataclass(frozen=True)
class Plan:
    profile: Profile
    # The belt's width in mm, or the number of belts or ribs.
    breadth: float
    places: tuple[Place, ...]
    # The driver's sense.
    clockwise: bool = True
    # None takes the nearest standard length.
    length_mm: float | None = None
    mount: Mount | None = None
    # 1 if the list goes anticlockwise round the loop, −1 if clockwise; None if it is not said.
    orientation: int | None = None
    # A drive that reverses has no span that is always slack.
    reversing: bool = False

    def having(self, *roles: str) -> list[int]:
        return [index for index, place in enumerate(self.places) if place.role in roles]

    @cached_property
    def driver(self) -> int:
        return self.having("driver")[0]

    @property
    def travel(self) -> int:
        """1 if the belt runs anticlockwise round its loop, else −1."""
        return -1 if self.clockwise == self.places[self.driver].inside else 1

    def running_mm(self, index: int) -> float:
        """The diameter that a pulley's speed goes by. The cords may lie outside the path."""
        place, addition_mm = (
            self.places[index],
            self.profile.pitch_addition * self.profile.mm_per_size,
        )
        return place.pitch_mm + (addition_mm if place.inside else -addition_mm)

    def size(self, index: int) -> float:
        """A pulley's teeth, or its diameter for a wedge belt."""
        return round(self.places[index].pitch_mm / self.profile.mm_per_size, 9)


def face_to_pitch_mm(profile: Profile, inside: bool) -> float:
    """From the face of the belt that touches a flat roller to the pitch line."""
    return profile.kind.layout.face_to_pitch_mm(profile, inside)


def kind_and_pitch(
    profile: Profile, size_by: str, size: float, inside: bool, loaded: bool
) -> tuple[str, float]:
    """What a pulley is, from its `teeth`, its own `diameter_mm` or its `pitch_diameter_mm`."""
    if engaged := profile.kind.layout.engaged_pulley(profile, size_by, size, inside, loaded):
        return engaged
    if size_by == "diameter_mm":
        return "flat", size + 2 * face_to_pitch_mm(profile, inside)
    return "flat", size
