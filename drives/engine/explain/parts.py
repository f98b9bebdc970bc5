"""Names the parts of a drive as they are ordered."""

from collections.abc import Iterable
from dataclasses import replace

from drives.engine.answer import Availability, Details
from drives.engine.ranges import Profile, Pulley
from drives.engine.records import Part


def belts(profile: Profile, length_mm: float, breadth: float, fabric: bool = False) -> list[Part]:
    return profile.kind.belt_parts(profile, length_mm, breadth, fabric)


def belt_name(belts: Iterable[Part]) -> str:
    """The belts of a drive in one line: `4 × SPB 4000 Ld`."""
    return " + ".join(
        f"{part.quantity} × {part.designation}" if part.quantity > 1 else part.designation
        for part in belts
    )


def pulley_with_bush(
    profile: Profile,
    pulley: Pulley | None,
    size: float,
    breadth: float,
    shaft_mm: float | None,
    role: str = "",
) -> list[Part]:
    """A listed pulley, or without one a pulley made to order; `breadth` is the pulley's own."""
    if pulley:
        name, availability = pulley.designation, pulley.availability
        details = profile.kind.listed_pulley(pulley)
    else:
        name, of_kind = profile.kind.made_pulley(profile, size, breadth)
        availability, details = "on_request", {"made_to_order": True, **of_kind}
    if profile.pulley_prefix:
        name, availability = f"{profile.pulley_prefix} {name}", "on_request"

    if not (pulley and pulley.bush):
        details["bore_mm"] = shaft_mm
        if pulley:
            details |= {"pilot_bore_mm": pulley.pilot_bore_mm, "max_bore_mm": pulley.max_bore_mm}
        return [Part("pulley", name, availability, roles=(role,), details=details)]

    bush = pulley.bush
    of_bush: Details = {"tightening_torque_nm": bush.tightening_torque_nm}
    if bore := bush.bore_for(shaft_mm) if shaft_mm else None:
        of_bush["shallow_keyway"] = bore.shallow_keyway
        bush_part = Part("bush", bore.designation, bore.availability, 1, (role,), of_bush)
    else:
        sizes = [one.bore_mm for one in bush.bores]
        of_bush["open_bore_mm"] = [min(sizes, default=None), max(sizes, default=None)]
        in_stock: Availability = "on_request" if shaft_mm else "stock"
        bush_part = Part("bush", f"TB {bush.name}", in_stock, 1, (role,), of_bush)
    return [Part("pulley", name, availability, roles=(role,), details=details), bush_part]


def combined(parts: Iterable[Part]) -> list[Part]:
    """Equal parts on one line."""
    lines: list[Part] = []
    for part in parts:
        for number, line in enumerate(lines):
            if (line.designation, line.details, line.kept) == (
                part.designation,
                part.details,
                part.kept,
            ):
                roles = tuple(dict.fromkeys(line.roles + part.roles))
                lines[number] = replace(line, quantity=line.quantity + part.quantity, roles=roles)
                break
        else:
            lines.append(part)
    return lines
