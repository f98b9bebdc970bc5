"""What the reader knows of products. All of it comes from the catalogue."""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property, lru_cache

from catalog.markings.marking import RIBBED, TIMING, V_BELT
from catalog.markings.text import WORD, capitals, value_of
from catalog.markings.vocabulary import SAME_MAKER
from catalog.models import Bush, CatalogVersion, Method, Profile, Pulley
from catalog.parts import PartIndex, part_index

# Words of a designation that tell no product from another.
PLAIN_WORDS = {"LD", "LW", "LP", "LA", "LI", "X", "MM", "KB"}
_FAMILIES: dict[str, str] = {Method.WEDGE: V_BELT, Method.RIBBED: RIBBED}


class Product:
    """A profile, with the words and numbers by which a marking can name it."""

    def __init__(self, profile: Profile) -> None:
        self.profile, self.slug = profile, profile.slug
        self.section = capitals(profile.section)
        self.family = _FAMILIES.get(profile.method, TIMING)
        self.lengths = {one.length_mm: one for one in profile.lengths.all() if not one.retired}
        self.widths = {one.width_mm: one for one in profile.widths.all()}
        self.codes = {
            value_of(one.code): one.length_mm for one in profile.lengths.all() if one.code
        }
        self.pulley_grooves: list[int] = []
        self.series = capitals(profile.series.name)
        maker = self._words(profile.series.maker)
        self.maker_words = maker.union(*(names for names in SAME_MAKER if names & maker))
        # The words of its designation, which tell it from its plainer kin: HP.
        self.grade = self._words(re.sub(r"\{\w+\}", " ", profile.designation))
        self.range_words = self._words(f"{profile.name} {self.series}") | self.grade
        self.words = self.range_words | self.maker_words | self._words(profile.fabric_option)

    def _words(self, name: str) -> frozenset[str]:
        pieces = re.split(r"[^\w]+", capitals(name))
        words = {one for one in pieces if WORD.fullmatch(one) and one != self.section}
        return frozenset(words - PLAIN_WORDS)


@dataclass(frozen=True, eq=False)
class SectionRange:
    """The products of one section and the pulleys that they run on. Empty for a foreign one."""

    products: tuple[Product, ...] = ()
    pulleys: tuple[Pulley, ...] = ()
    rated: bool = False

    @cached_property
    def lengths(self) -> set[float]:
        return {length for one in self.products for length in one.lengths}

    @cached_property
    def shortest_mm(self) -> float | None:
        made = (one.profile.length_min_mm for one in self.products)
        return min([*self.lengths, *filter(None, made)], default=None)

    @cached_property
    def longest_mm(self) -> float | None:
        made = (product.profile.length_max_mm for product in self.products)
        return max([*self.lengths, *filter(None, made)], default=None)

    @cached_property
    def widths(self) -> set[float]:
        return {width for one in self.products for width in one.widths}

    @cached_property
    def codes(self) -> dict[float, float]:
        return {code: mm for one in reversed(self.products) for code, mm in one.codes.items()}

    @cached_property
    def pulley_sizes(self) -> set[float]:
        return {one.teeth or one.pitch_diameter_mm for one in self.pulleys}

    @cached_property
    def words(self) -> frozenset[str]:
        return frozenset(word for one in self.products for word in one.words)

    @cached_property
    def inside_lengths(self) -> dict[float, float]:
        lengths = (one for product in reversed(self.products) for one in product.lengths.values())
        return {one.inside_mm: one.length_mm for one in lengths if one.inside_mm}

    def figure(self, name: str) -> float | None:
        """A figure of the section, from the first product that has it."""
        values = (getattr(one.profile, name) for one in self.products)
        return next((float(value) for value in values if value is not None), None)

    @property
    def family(self) -> str:
        return self.products[0].family if self.products else ""

    @property
    def toothed(self) -> bool:
        return self.family == TIMING


class Known:
    """One version of the catalogue, as the reader needs it."""

    def __init__(self) -> None:
        profiles = Profile.objects.select_related("series").prefetch_related("lengths", "widths")
        self.products = {profile.slug: Product(profile) for profile in profiles}
        self.bushes = {one.name: one for one in Bush.objects.prefetch_related("bores")}
        self.words = frozenset(word for one in self.products.values() for word in one.words)
        rated = Profile.rated_ids()
        by_section, pulleys = defaultdict(list), defaultdict(list)
        for product in self.products.values():
            by_section[product.section].append(product)
        for pulley in Pulley.objects.select_related("bush"):
            pulleys[pulley.system].append(pulley)
        for product in self.products.values():
            own = pulleys[product.profile.pulley_system]
            product.pulley_grooves = sorted({pulley.grooves for pulley in own if pulley.grooves})
        self.sections: dict[str, SectionRange] = {}
        for section, products in by_section.items():
            systems = dict.fromkeys(one.profile.pulley_system for one in products)
            self.sections[section] = SectionRange(
                tuple(products),
                tuple(pulley for system in systems for pulley in pulleys[system]),
                any(one.profile.pk in rated for one in products),
            )

    @cached_property
    def parts(self) -> PartIndex:
        return part_index()


def known() -> Known:
    return _known(CatalogVersion.of_ranges())


@lru_cache(maxsize=1)
def _known(_version: str) -> Known:
    return Known()
