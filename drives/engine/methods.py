"""Which code rates which profile."""

from drives.engine.pairs import Pairs
from drives.engine.per_tooth import PerToothPairs
from drives.engine.timing import TimingPairs
from drives.engine.wedge import WedgePairs

METHODS: dict[str, type[Pairs]] = {
    "timing": TimingPairs,
    "delta_chain": TimingPairs,
    "per_tooth": PerToothPairs,
    "wedge": WedgePairs,
}
