"""The standard belts nearest a layout's path, and where its movable pulley stands for each."""

from bisect import bisect

from drives.engine.answer import Belt, Movable, known
from drives.engine.explain import parts
from drives.engine.layout.rated import RatedLayout

EACH_WAY = 3


def nearest_belts(layout: RatedLayout) -> list[Belt]:
    """Shortest first. The layout's own belt is always among them."""
    track, lengths = layout.track, layout.standard_lengths_mm
    route = layout.route or (track and track.start and track.start[1])
    if not route:
        return []
    at = bisect(lengths, route.length_mm)
    nearest = {*lengths[max(at - EACH_WAY, 0) : at + EACH_WAY], layout.length_mm}
    return [belt(layout, length_mm) for length_mm in sorted(filter(None, nearest))]


def belt(layout: RatedLayout, length_mm: float) -> Belt:
    """`reachable` is None without a movable pulley. A travel that does not suffice is None.

    Moving a shaft of a two-pulley drive by the handbook's y or x changes its path by twice as
    much. The movable pulley must go as far as it takes to do the same.
    """
    lines = parts.belts(layout.profile, length_mm, layout.plan.breadth, layout.duty.fabric)
    row: Belt = {
        "belt_length_mm": length_mm,
        "designation": parts.belt_name(lines),
        "availability": lines[0].availability,
        "difference_mm": known(length_mm - layout.path_mm),
        "reachable": None,
        "x_mm": None,
        "y_mm": None,
        "shift_mm": None,
        "arm_angle_deg": None,
        "fitting_travel_mm": None,
        "fitting_position": None,
        "takeup_mm": None,
        "takeup_position": None,
    }
    if not (track := layout.track):
        return row
    if (shift_mm := track.shift_for(length_mm)) is None:
        return row | {"reachable": False}
    row["x_mm"], row["y_mm"] = track.position(shift_mm)
    row |= {"reachable": True, "shift_mm": shift_mm, "arm_angle_deg": track.arm_angle_deg(shift_mm)}
    fitting_mm, takeup_mm = layout.travels_mm(length_mm, track.position(shift_mm))
    if (end_mm := track.shift_for(length_mm - 2 * fitting_mm)) is not None:
        row["fitting_travel_mm"] = abs(end_mm - shift_mm)
        row["fitting_position"] = list(track.position(end_mm))
    if (end_mm := track.shift_for(length_mm + 2 * takeup_mm)) is not None:
        row["takeup_mm"] = abs(end_mm - shift_mm)
        row["takeup_position"] = list(track.position(end_mm))
    return row


def movable(layout: RatedLayout) -> Movable | None:
    if not (track := layout.track):
        return None
    short, long = track.ends or (None, None)
    return {
        "pulley": track.mount.index + 1,
        "mount": "pivot" if track.mount.pivot else "slide",
        "angle_deg": track.angle_deg,
        "orientation": track.start[1].orientation if track.start else None,
        "pivot": list(track.mount.pivot) if track.mount.pivot else None,
        "arm_mm": track.arm_mm,
        "shortest_path_mm": short[1] if short else None,
        "longest_path_mm": long[1] if long else None,
        "shortest_position": list(track.position(short[0])) if short else None,
        "longest_position": list(track.position(long[0])) if long else None,
    }
