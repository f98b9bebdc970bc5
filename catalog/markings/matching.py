"""The parts of the catalogue that a marking names."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from catalog import parts
from catalog.markings.families import FAMILIES
from catalog.markings.marking import BELT, BUSH, PULLEY, Marking, Reading
from catalog.markings.products import Known, Product, known
from catalog.markings.reader import read
from catalog.models import Pulley, article_key
from catalog.parts import Part

# A bore this near a listed one is that one: 34.93 stands for 1⅜ inch.
SAME_BORE_MM = 0.006
MOST_NAMED = 6


@dataclass(frozen=True)
class Match:
    """The one `part` that a text names, or the `candidates` to ask about."""

    part: Part | None = None
    candidates: tuple[Part, ...] = ()
    # Whether the text is the catalogue's own designation, in whatever spelling.
    exact: bool = False
    message: str = ""
    quantity: int | None = None


def parts_of(marking: Marking, catalogue: Known | None = None) -> list[Part]:
    """What the catalogue has or can have made in that size: the listed parts first."""
    catalogue = catalogue or known()
    if not marking.rated:
        return []
    finders = {BELT: _belts, PULLEY: _pulleys, BUSH: _bushes}
    found = _distinct(finders[marking.kind](marking, catalogue))
    return sorted(found, key=lambda one: (not one.offered, one.made_to_order))


def _distinct(found: Iterable[Part]) -> list[Part]:
    """Ranges share their pulleys. The first of each stays."""
    first: dict[str, Part] = {}
    for part in found:
        first.setdefault(part.designation, part)
    return list(first.values())


def search(text: str, reading: Reading | None = None) -> list[Part]:
    """All parts that a whole or partial marking can mean, the likeliest first."""
    catalogue = known()
    reading = reading or read(text, catalogue)
    if reading.marking and not any(one.rated for one in reading.markings):
        return []
    own = catalogue.parts.get(article_key(text))
    if own and own.made_to_order and reading.marking and reading.marking.kind != own.kind:
        own = None
    found = [part for one in reading.markings for part in parts_of(one, catalogue)]
    if not (reading.marking and reading.marking.sized and found):
        found = catalogue.parts.search(text) or found
    if own and not (own.made_to_order and found and not found[0].made_to_order):
        found = [own, *found]
    return _distinct(found)


def find_part(text: str, catalogue: Known | None = None) -> Match:
    """For a price list or a position. A long list passes `known()`, which saves a query a row."""
    catalogue = catalogue or known()
    if part := _designated(text, catalogue):
        return Match(part, exact=True)
    reading = read(text, catalogue)
    if not (marking := reading.marking) or not any(one.rated for one in reading.markings):
        return Match(message=reading.message)
    found = [part for one in reading.markings for part in parts_of(one, catalogue)]
    notes = [reading.ignored_note]
    if not found:
        notes = [reading.message, _("The catalogue has no part of this size.")]
    elif not (reading.alternatives or reading.unknown) and (
        part := _the_one(marking, found, catalogue)
    ):
        notes = [_("Read as %(value)s.") % {"value": part.designation}, *notes]
        return Match(part, message=" ".join(filter(None, notes)), quantity=marking.quantity)
    else:
        names = "; ".join(one.designation for one in found[:MOST_NAMED])
        names += " …" * (len(found) > MOST_NAMED)
        if marking.make:
            message = _("It is of another make (%(make)s). The catalogue has: %(parts)s.")
        elif len(found) == 1:
            message = _("Is it %(parts)s?")
        else:
            message = _("It fits several parts: %(parts)s. Which is meant?")
        notes = [message % {"make": marking.make, "parts": names}]
        notes += [reading.doubt or reading.ignored_note]
    return Match(None, tuple(found), False, " ".join(filter(None, notes)), marking.quantity)


def named_part(text: str, reading: Reading, catalogue: Known) -> Part | None:
    """The `part` of `find_part`, for a text that has been read already."""
    if part := _designated(text, catalogue, reading):
        return part
    marking = reading.marking
    if not marking or marking.make or reading.alternatives or reading.unknown:
        return None
    found = parts_of(marking, catalogue)
    return _the_one(marking, found, catalogue) if found else None


def _designated(text: str, catalogue: Known, reading: Reading | None = None) -> Part | None:
    """The part whose own designation the text is. An unlisted size must also read as such."""
    part = catalogue.parts.get(article_key(text))
    if not part or not part.made_to_order or part.designation == text.strip():
        return part
    kinds = [marking.kind for marking in (reading or read(text, catalogue)).markings]
    return part if kinds in ([], [part.kind]) else None


def same_size(text: str, other: str) -> bool:
    """Whether `other` can be the size in `text`, which may leave out the width or the bore."""
    catalogue = known()
    return any(
        one.sized and all(a in (None, b) for a, b in zip(one.size, two.size, strict=False))
        for one in read(text, catalogue).markings
        for two in read(other, catalogue).markings
    )


def _the_one(marking: Marking, found: list[Part], catalogue: Known) -> Part | None:
    """The ordinary belt is meant, unless a word says otherwise."""
    products = [catalogue.products[slug] for slug in marking.profiles]
    stand_ins = marking.banded and not any(product.profile.banded for product in products)
    if marking.make or stand_ins or not marking.complete or len(set(marking.ribs)) > 1:
        return None
    if marking.kind == BUSH:
        return found[0] if len(found) == 1 else None
    family = FAMILIES[marking.family]
    if marking.kind == BELT and not marking.named:
        ordinary = tuple(product.slug for product in _ordinary(marking, catalogue))
        if ordinary:
            found = parts_of(replace(marking, profiles=ordinary), catalogue)
        elif not marking.series:
            return None
    found = [part for part in found if part.offered] or found
    # A range that lists its lengths is not meant by one that it lacks. Another makes them all.
    unlisted = {one.slug for one in products if one.profile.borrowed_range or not one.lengths}
    found = [part for part in found if not part.made_to_order or part.profile in unlisted] or found
    if marking.kind == PULLEY and family.plain_bore_is_usual and len(found) > 1:
        shortest = min(len(part.key.split()) for part in found)
        found = [part for part in found if len(part.key.split()) == shortest]
    return found[0] if len(found) == 1 else None


def _products(marking: Marking, catalogue: Known) -> list[Product]:
    """Bands only where the text asks for them, or names nothing else."""
    products = [catalogue.products[slug] for slug in marking.profiles]
    singles = [product for product in products if not product.profile.banded]
    return products if marking.banded else singles or products


def _ordinary(marking: Marking, catalogue: Known) -> list[Product]:
    products = _products(marking, catalogue)
    offered = [product for product in products if parts.is_offered(product.profile)]
    return FAMILIES[marking.family].ordinary(offered or products)


def _belts(marking: Marking, catalogue: Known) -> Iterator[Part]:
    """Those of the ordinary range first."""
    ordinary = _ordinary(marking, catalogue)
    for product in sorted(_products(marking, catalogue), key=lambda one: one not in ordinary):
        lengths = list(product.lengths.values())
        if length_mm := marking.length_mm:
            own = product.lengths.get(length_mm) or parts.unlisted_length(
                product.profile, length_mm
            )
            lengths = [own] if own else []
        fabric = product.profile.fabric_option if marking.fabric else ""
        for length in lengths:
            for part in FAMILIES[marking.family].belts(product, length, marking):
                yield replace(part, designation=f"{part.designation} {fabric}".rstrip())


def _pulleys(marking: Marking, catalogue: Known) -> Iterator[Part]:
    profiles = [catalogue.products[slug].profile for slug in marking.profiles]
    profiles.sort(key=lambda one: not parts.is_offered(one))
    listed = [
        pulley
        for pulley in catalogue.sections[marking.section].pulleys
        if marking.teeth in (None, pulley.teeth)
        and marking.diameter_mm in (None, pulley.pitch_diameter_mm)
        and marking.width_mm in (None, pulley.width_mm)
        and marking.grooves in (None, pulley.grooves)
        and marking.bore_type in ("", pulley.bore_type)
        and marking.bush in ("", pulley.bush and pulley.bush.name)
        and marking.flanges in (None, pulley.flanges)
        and marking.overall_width_mm in (None, _leading_number(pulley))
    ]
    breadth = marking.width_mm or marking.grooves
    size = marking.teeth or marking.diameter_mm
    for profile in profiles:
        own = [one for one in listed if one.system == profile.pulley_system]
        yield from (parts.pulley_part(profile, one) for one in own)
        if size and breadth and not listed and marking.bore_type != "taper":
            part = catalogue.parts.get(article_key(parts.pulley_name(profile, size, breadth)))
            yield from [part] if part and part.kind == PULLEY else []


def _leading_number(pulley: Pulley) -> float | None:
    match = re.search("[0-9]+", pulley.designation)
    return float(match[0]) if match else None


def _bushes(marking: Marking, catalogue: Known) -> Iterator[Part]:
    bush = catalogue.bushes[marking.bush]
    if not marking.bore_mm:
        yield parts.unbored_bush_part(bush)
    for bore in bush.bores.all():
        if not marking.bore_mm or abs(bore.bore_mm - marking.bore_mm) < SAME_BORE_MM:
            yield parts.bush_part(bore)
