"""The one reader of markings: belts, pulleys and taper bushes, as people write them."""

from catalog.markings.marking import Marking, Reading
from catalog.markings.matching import Match, find_part, named_part, parts_of, same_size, search
from catalog.markings.products import known
from catalog.markings.reader import read
from catalog.markings.sieve import may_be_a_marking, may_name_a_part

__all__ = [
    "Marking",
    "Match",
    "Reading",
    "find_part",
    "known",
    "may_be_a_marking",
    "may_name_a_part",
    "named_part",
    "parts_of",
    "read",
    "same_size",
    "search",
]
