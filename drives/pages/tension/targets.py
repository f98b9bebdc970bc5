"""The tension that a belt should have, from the best of what the fitter knows."""

from dataclasses import dataclass

from drives.engine import tension
from drives.engine.catalogue import Catalogue
from drives.engine.duty import Drive, Duty
from drives.engine.explain.design import Design, evaluate
from drives.engine.ranges import Profile
from drives.intake.entries import Entries
from drives.pages.check.lengths import PulleyPair

# Ours: without a word on the machine.
USUAL_LOAD = "medium"


@dataclass(frozen=True)
class Target:
    run_in_n: float
    # Only the table of guide values has a figure of its own for a new belt.
    initial_n: float | None = None
    # The drive, if the tension was calculated from its load.
    design: Design | None = None


def pulley_size(entries: Entries, profile: Profile, which: str) -> float | None:
    """Of the `small` or the `large` pulley. A toothed one may be counted or measured."""
    values, kind = entries.numbers, profile.kind
    measured = kind.teeth(round(values.get(f"{which}_diameter_mm", 0) / profile.mm_per_size, 0))
    return values.get(f"{which}_{kind.size_field}", measured)


def pulley_pair(entries: Entries, profile: Profile) -> PulleyPair | None:
    small, large = (pulley_size(entries, profile, which) for which in ("small", "large"))
    return PulleyPair([profile], small, large) if small and large else None


def guide_values(entries: Entries, profile: Profile) -> Target | None:
    """Where the maker's table reaches the small pulley."""
    small_mm = entries.numbers.get("small_diameter_mm", 0)
    guide = tension.guide_tensions_n(profile, small_mm) if small_mm >= profile.min_size else None
    return Target(guide[1], guide[0]) if guide else None


def lacking(entries: Entries, profile: Profile) -> list[str]:
    """The fewest entries that would settle the tension; none if it is settled."""
    if entries.made("tension_n"):
        return []
    if not entries.made("power_kw"):
        if guide_values(entries, profile):
            return []
        if profile.guide_tensions and not entries.made("small_diameter_mm"):
            return ["small_diameter_mm"]
    size, breadth = profile.kind.size_field, profile.kind.breadth_field
    pulleys = [
        f"{which}_{size}"
        for which in ("small", "large")
        if not pulley_size(entries, profile, which)
    ]
    return [
        name for name in ("power_kw", "driver_rpm", *pulleys, breadth) if not entries.made(name)
    ]


def target(entries: Entries, catalogue: Catalogue, span_mm: float) -> Target | None:
    """The design sheet's figure, or else the load's, or else a guide value."""
    values, profile = entries.numbers, catalogue[entries.values["profile"]]
    if "tension_n" in values:
        return Target(values["tension_n"])
    pulleys = pulley_pair(entries, profile)
    if lacking(entries, profile) or "power_kw" not in values or not pulleys:
        return guide_values(entries, profile)
    sizes = pulleys.sizes[:: -1 if entries.by_name.get("motor_pulley") == "large" else 1]
    breadth = values[profile.kind.breadth_field]
    length_mm = pulleys.length_mm(pulleys.center_of_span_mm(span_mm))
    load_class = entries.values.get("load_class", USUAL_LOAD)
    duty = Duty(values["power_kw"], values["driver_rpm"], load_class=load_class)
    [design] = evaluate(
        catalogue, duty, [Drive(profile.slug, sizes[0], sizes[1], length_mm, breadth)]
    )
    return Target(design.static_tension_n, design=design) if design.static_tension_n > 0 else None
