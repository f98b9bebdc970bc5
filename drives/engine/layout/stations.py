"""A layout is rated by the two-pulley formulae, with its own geometry put in place of theirs."""

from dataclasses import dataclass, fields

import numpy as np

from drives.engine.catalogue import Catalogue
from drives.engine.duty import Drive, Duty, End
from drives.engine.explain.design import Design, evaluate
from drives.engine.layout.plan import Place


@dataclass(frozen=True)
class LayoutDuty(Duty):
    idler_count: int = 0
    # False where another pulley stands in the driver's place.
    of_driver: bool = True
    on_the_back: bool = False

    @property
    def bends_back(self) -> bool:
        return self.on_the_back or super().bends_back

    @property
    def idlers(self) -> int:
        return max(self.idler_count, super().idlers)

    @property
    def has_standard_motor(self) -> bool:
        return self.of_driver and super().has_standard_motor


def layout_duty(duty: Duty, idler_count: int, on_the_back: bool = False) -> LayoutDuty:
    own = {field.name: getattr(duty, field.name) for field in fields(Duty)}
    return LayoutDuty(**own, idler_count=idler_count, on_the_back=on_the_back)


def duty_at(duty: LayoutDuty, place: Place, **own: float) -> LayoutDuty:
    """The duty of a drive whose driver is this pulley, with the limits that hold for it."""
    end = duty.ends.get(place.role)
    limits = {f"driver_{field.name}": end and getattr(end, field.name) for field in fields(End)}
    limits["driver_shaft_mm"] = place.shaft_mm or (end and end.shaft_mm)
    return duty.changed({**limits, **own, "of_driver": place.role == "driver"})


def design_with(catalogue: Catalogue, duty: Duty, drive: Drive, **figures: float) -> Design:
    """Sets figures of `Drives` before they are first asked for; all others follow from them."""
    [design] = evaluate(catalogue, duty, [drive])
    # The handbooks' quadratic finds centres from a length; here the centres are given.
    for name, value in (figures | {"approximate_center_mm": np.nan}).items():
        setattr(design.drives, name, np.array([value], float))
    return design
