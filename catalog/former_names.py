"""Up to release 1.1, a belt without a series' name was the aramid one: `SPB 2500 Ld`.

Today that is the ordinary belt. Where such a name is known to come from those releases, as in a
saved design or an exported list, it still means BLUE POWER 2.
"""

import re

from catalog.models import article_key
from catalog.parts import part_index

_SERIES = "BLUE POWER 2"
_SINGLE = re.compile(r"SP[BC] \S+ Ld|(?:5V \S+/15|8V \S+/25)N \S+ La")
_BAND = re.compile(r"\S+-(?:SPC \S+ Ld|(?:5V \S+/15|8V \S+/25)J \S+ La)")


def with_series(designation: str) -> str:
    """For such a designation, or the pattern that made it. Any other stays as it is."""
    if _SINGLE.fullmatch(designation):
        return f"{_SERIES} {designation}"
    return f"{_SERIES} KB {designation}" if _BAND.fullmatch(designation) else designation


def todays_designation(designation: str) -> str:
    """What the part is called today, unless a range of the operator has taken its old name."""
    named = with_series(designation)
    return (
        designation if named == designation or part_index().get(article_key(designation)) else named
    )
