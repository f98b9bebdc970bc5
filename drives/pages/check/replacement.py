"""What the check page shows without a load: the products of a size, and the geometry."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from django.http import QueryDict
from django.utils.translation import gettext as _

from catalog.markings import Marking
from catalog.markings.marking import BELT
from catalog.printing import plain
from drives.engine.duty import SIDES
from drives.engine.kinds.v_belts import band_set
from drives.engine.search import cures
from drives.intake import codes, validation
from drives.pages.check import addresses
from drives.pages.check.lengths import Fit, PulleyPair, listed_around
from drives.pages.check.measured import Measured
from drives.service import identifying
from drives.wording import supply
from drives.wording.kinds import words_of


@dataclass(frozen=True)
class Offer:
    part: identifying.PartInSize
    # Its availability, or the operator's own stock.
    source: str
    inquiry_url: str


@dataclass(frozen=True)
class Geometry:
    center_mm: float
    wrap_angle_deg: float
    span_mm: float
    ratio: float
    teeth_in_mesh: int | None
    driven_rpm: float | None


@dataclass(frozen=True)
class LengthRow:
    fit: Fit
    change_mm: float
    # Whether it is the belt that is there now.
    fitted: bool
    url: str
    # Such as `510 H`, if the belt is not known by its length.
    name: str = ""


@dataclass(frozen=True)
class Lengths:
    """The belts that keep about these centres."""

    center_mm: float
    exact_mm: float | None
    rows: list[LengthRow]


class Replacement:
    """Nothing here is rated, so no product is assumed or asked for."""

    def __init__(self, measured: Measured, parameters: QueryDict, prices: bool) -> None:
        self.measured, self.parameters, self.prices = measured, parameters, prices
        self.values = values = measured.entries.values
        self.profiles = profiles = measured.candidates
        self._size = profiles[0].kind.size_field if profiles else "diameter_mm"
        sizes = [measured.stated.get(f"{side}_{self._size}", 0) for side in SIDES]
        self.pulleys = PulleyPair(profiles, *sizes) if profiles and all(sizes) else None
        self.measured_mm: float | None = values.get("center_mm")
        self.length_mm = measured.stated.get("belt_length_mm")
        self.marking = self._marking()

    def _marking(self) -> Marking:
        """As printed, completed by the entries."""
        printed, stated = self.measured.reading.marking, self.measured.stated
        if printed and printed.kind != BELT:
            return printed
        first = self.profiles[0]
        printed = printed or Marking(BELT, first.kind.name, first.section, rated=True)
        chosen, count = self.values.get("profile"), int(stated.get("belt_count", 0))
        if count and not printed.ribs and all(one.banded for one in self.profiles):
            printed = replace(printed, banded=True, ribs=tuple(band_set(max(count, 2))))
        return replace(
            printed,
            profiles=(chosen,) if chosen else printed.profiles,
            length_mm=self.length_mm or self._length_from_centers(),
            width_mm=stated.get("belt_width_mm") if first.widths else None,
            count=count or printed.count,
        )

    def _length_from_centers(self) -> float | None:
        """The listed length that gives the measured centres, if there is one."""
        if not (self.pulleys and (center_mm := self.measured_mm)):
            return None
        listed = {one.length_mm for profile in self.profiles for one in profile.lengths}
        off = [
            (abs(one.center_mm - center_mm), one.length_mm)
            for one in self.pulleys.fits_near(center_mm)
            if one.length_mm in listed
        ]
        slack_mm = cures.same_centers_mm(self.profiles[0], center_mm)
        return min(off)[1] if off and min(off)[0] <= slack_mm else None

    @cached_property
    def offers(self) -> list[Offer]:
        """None for a new pulley, whose belt is yet to be chosen."""
        if self.for_new_pulleys:
            return []
        return [
            Offer(
                part,
                supply.OWN_STOCK
                if (part.get("stock") or 0) >= part["quantity"]
                else part["availability"],
                addresses.inquiry(self.parameters, part["designation"], part["quantity"]),
            )
            for part in identifying.parts_in_size(self.marking, self.prices)
        ]

    def remarks(self) -> list[str]:
        if self.for_new_pulleys:
            return [_("Choose a length to see its products.")]
        if self.marking.kind == BELT and not self.marking.length_mm:
            hint = _("Give the length, or both pulleys and the centre distance.")
            return [_("Choose a length to see its products.") if self.for_centers else hint]
        return identifying.remarks(self.marking, [one.part for one in self.offers])

    def problems(self) -> list[str]:
        """What is wrong whichever product it is."""
        return [*self._size_problems(), *self._pulley_problems()] if self.profiles else []

    def _size_problems(self) -> Iterator[str]:
        width_mm, first = self.marking.width_mm, self.profiles[0]
        if self.length_mm and (message := validation.broken_teeth(first, self.length_mm)):
            yield message
        if width_mm and not any(profile.width(width_mm) for profile in self.profiles):
            message = _("%(profile)s is rated in these widths: %(widths)s mm.")
            yield message % {
                "profile": first.section,
                "widths": codes.listed_widths(*self.profiles),
            }

    def _pulley_problems(self) -> Iterator[str]:
        if not (pulleys := self.pulleys):
            return
        if self.length_mm and self.length_mm <= pulleys.shortest_mm:
            message = _(
                "This belt is too short for these pulleys: they touch at a length of %(length)s mm."
            )
            yield message % {"length": plain(pulleys.shortest_mm, 0)}
        if self.measured_mm and self.measured_mm <= pulleys.touching_mm:
            yield _("At this distance the pulleys would collide.")

    def small_pulley(self) -> str:
        """A warning, if every product of the section wants a larger one."""
        if not (pulleys := self.new_pulleys or self.pulleys):
            return ""
        least = min(one.min_size for one in self.profiles)
        teeth = _("The catalogue's belts of this section need at least %(size)s teeth.")
        mm = _("The catalogue's belts of this section need a pulley of at least %(size)s mm.")
        message = {"teeth": teeth, "diameter_mm": mm}[self._size]
        return message % {"size": plain(least)} if pulleys.small_size < least else ""

    @cached_property
    def geometry(self) -> Geometry | None:
        pulleys, length_mm = self.pulleys, self.marking.length_mm
        if not (pulleys and length_mm and (center_mm := pulleys.center_mm(length_mm))):
            return None
        wrap_deg, ratio = pulleys.wrap_angle_deg(center_mm), pulleys.ratio
        teeth = pulleys.profile.kind.teeth(pulleys.small_size)
        in_mesh = math.floor(teeth * wrap_deg / 360 + 1e-9) if teeth else None
        rpm = self.values.get("driver_rpm")
        span_mm = pulleys.span_mm(center_mm)
        return Geometry(center_mm, wrap_deg, span_mm, ratio, in_mesh, rpm / ratio if rpm else None)

    @cached_property
    def for_centers(self) -> Lengths | None:
        """The lengths for the centres that were entered."""
        if not (self.pulleys and self.measured_mm) or self.measured_mm <= self.pulleys.touching_mm:
            return None
        return self._lengths(self.pulleys, self.measured_mm)

    @cached_property
    def new_pulleys(self) -> PulleyPair | None:
        new = [self.measured.entries.numbers.get(f"{side}_new_{self._size}") for side in SIDES]
        if not (self.pulleys and any(new)):
            return None
        sizes = (one or old for one, old in zip(new, self.pulleys.sizes, strict=True))
        return PulleyPair(self.profiles, *sizes)

    @cached_property
    def for_new_pulleys(self) -> Lengths | None:
        """At the centres that today's belt gives, or else at those entered."""
        now, new = self.geometry, self.new_pulleys
        center_mm = now.center_mm if now and self.length_mm else self.measured_mm
        return self._lengths(new, center_mm) if new and center_mm else None

    def _lengths(self, pulleys: PulleyPair, center_mm: float) -> Lengths:
        fitted = [pulleys.fit(self.length_mm)] if self.length_mm else []
        fits = {one.length_mm: one for one in (*pulleys.fits_near(center_mm), *fitted) if one}
        changes: dict[str, object] = {"center_mm": None}
        for side, size in zip(SIDES, pulleys.sizes, strict=True):
            changes |= {f"{side}_{self._size}": size, f"{side}_new_{self._size}": None}
            changes[f"{side}_outside_mm"] = None
        if self.pulleys and pulleys.sizes != self.pulleys.sizes:
            same = zip(SIDES, pulleys.sizes, self.pulleys.sizes, strict=True)
            changes["kept_pulleys"] = next((side for side, new, old in same if new == old), "none")
        rows = [
            LengthRow(
                fit,
                fit.center_mm - center_mm,
                mm == self.length_mm,
                self._url(mm, changes),
                self._names.get(mm, ""),
            )
            for mm, fit in sorted(fits.items())
        ]
        possible = center_mm > pulleys.touching_mm
        return Lengths(center_mm, pulleys.length_mm(center_mm) if possible else None, rows)

    @cached_property
    def _names(self) -> Mapping[float, str]:
        first = self.profiles[0]
        return words_of(first.traits).length_names(first)

    def neighbours(self) -> list[tuple[float, str]]:
        """For a length that is not listed, the nearest that are, each with its link."""
        if not self.length_mm or self.for_new_pulleys:
            return []
        around = listed_around(self.profiles, self.length_mm)
        return [] if self.length_mm in around else [(mm, self._url(mm, {})) for mm in around]

    def named_neighbours(self) -> list[tuple[float, str, str]]:
        return [(mm, self._names.get(mm, ""), url) for mm, url in self.neighbours()]

    def _url(self, length_mm: float, changes: dict[str, object]) -> str:
        """The same check for another length of the same belt."""
        marking, first = replace(self.marking, length_mm=length_mm), self.profiles[0]
        size = words_of(first.traits).written(first, marking)
        # Bands of unlike widths are found again from the count of all their ribs.
        even = len(set(marking.ribs)) <= 1
        pieces = f"{marking.quantity} x" if (marking.quantity or 1) > 1 and even else ""
        own = marking.profiles[0] if marking.named and len(marking.profiles) == 1 else None
        belt = {
            "belt": " ".join(filter(None, [pieces, marking.make, size])),
            "profile": self.values.get("profile", own),
            "belt_length_mm": None,
            "belt_count": self.measured.stated.get("belt_count"),
            addresses.READING: addresses.key_of(marking),
        }
        return addresses.check_with(self.parameters, changes | belt)
