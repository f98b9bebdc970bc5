"""What explains a drive, as the engine holds it: findings, checks, parts and assumptions."""

import math
from dataclasses import dataclass, field
from typing import Final, Literal, NamedTuple

from drives.engine import answer
from drives.engine.answer import (
    Availability,
    BareFinding,
    BarePart,
    Details,
    PartKind,
    Severity,
    Values,
)

ERROR: Final = "error"
WARNING: Final = "warning"
NOTE: Final = "note"


class Finding(NamedTuple):
    code: str
    severity: Severity
    values: Values

    def as_dict(self) -> BareFinding:
        return {"code": self.code, "severity": self.severity, "values": self.values.copy()}


class Check(NamedTuple):
    code: str
    actual: float
    limit: float
    unit: str
    # Above 1, the limit is broken.
    utilisation: float
    bound: Literal["max", "min"]
    role: str = ""

    def as_dict(self) -> answer.Check:
        return {
            "code": self.code,
            "actual": answer.known(self.actual),
            "limit": answer.known(self.limit),
            "unit": self.unit,
            "utilisation": answer.known(self.utilisation),
            "bound": self.bound,
            "role": self.role,
        }


def at_most(code: str, actual: float, limit: float, unit: str, role: str = "") -> Check:
    return Check(code, actual, limit, unit, actual / limit if limit else math.nan, "max", role)


def at_least(code: str, actual: float, limit: float, unit: str, role: str = "") -> Check:
    return Check(code, actual, limit, unit, limit / actual if actual else math.nan, "min", role)


@dataclass(frozen=True)
class Part:
    kind: PartKind
    designation: str
    availability: Availability
    quantity: int = 1
    # `driver`, `driven` or `idler`: where the part goes.
    roles: tuple[str, ...] = ()
    details: Details = field(default_factory=lambda: Details())
    # It is there already, and is not to be bought.
    kept: bool = False

    def as_dict(self) -> BarePart:
        return {
            "kind": self.kind,
            "designation": self.designation,
            "availability": self.availability,
            "quantity": self.quantity,
            "roles": list(self.roles),
            "details": self.details.copy(),
            "kept": self.kept,
        }


class Assumption(NamedTuple):
    code: str
    # Whether it is a rule of ours and not the maker's.
    ours: bool = True

    def as_dict(self) -> answer.Assumption:
        return {"code": self.code, "ours": self.ours}
