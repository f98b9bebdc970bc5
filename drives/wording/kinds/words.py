"""What the wording module of a kind of belt must declare."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from django_stubs_ext import StrOrPromise

from catalog.help.symptoms import Faults
from catalog.markings import Marking
from drives.engine.answer import Values
from drives.engine.ranges import Profile

# Words a finding. The function's name is the finding's code.
Wording = Callable[[Values], str]
Names = Mapping[str, StrOrPromise]


@dataclass(frozen=True)
class Words:
    """The words that only this kind needs. Those that follow from a trait are in `traits.py`."""

    # The names of its families, as a user filters by them.
    families: Names
    # What one buys for a drive: a belt, or belts.
    to_buy: StrOrPromise
    # How to treat the belt when it is fitted, and when to look at it again.
    upkeep: Sequence[StrOrPromise]
    # A belt of the profile's section, as the trade writes it without naming a product.
    written: Callable[[Profile, Marking], str]
    # What people see when such a drive fails.
    faults: Faults

    # What a conversion must say, where this kind's efficiency is not its source's.
    efficiency: Sequence[StrOrPromise] = ()

    # For the codes that only its own package in the engine gives.
    findings: Sequence[Wording] = ()
    checks: Names = field(default_factory=dict)
    steps: Names = field(default_factory=dict)
    assumptions: Names = field(default_factory=dict)

    # By length in mm, the names of those belts of a profile that are not known by their length.
    length_names: Callable[[Profile], Mapping[float, str]] = field(default=lambda profile: {})
