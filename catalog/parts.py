"""Every part under the designation that it has on a parts list, listed or made to order."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from urllib.parse import quote_plus, urlencode

from django.utils.translation import gettext_lazy as _

from catalog.models import (
    Availability,
    BeltLength,
    Bush,
    BushBore,
    CatalogVersion,
    Profile,
    Pulley,
    Width,
    article_key,
)

KINDS = {"belt": _("belt"), "pulley": _("pulley"), "bush": _("taper bush")}
_NUMBER = re.compile(r"\d+(?:\.\d+)?")
# Numbers that stand in for a pattern's fields while it is brought into the form of a key.
_STAND_INS = {
    name: str(99000001 + index)
    for index, name in enumerate(
        ["length", "width", "code", "inside", "ribs", "teeth", "diameter", "grooves", "width_code"]
    )
}


@dataclass(frozen=True, slots=True)
class Part:
    designation: str
    kind: str
    availability: str
    # The range or the pulley system.
    group: str
    url: str
    check_url: str = ""
    offered: bool = True
    # In a size that is not listed.
    made_to_order: bool = False
    # The slug of a belt's profile, and the ribs of a band or a ribbed belt.
    profile: str = ""
    ribs: int = 0

    @property
    def key(self) -> str:
        return article_key(self.designation)

    @property
    def kind_label(self) -> str:
        return str(KINDS[self.kind])

    @property
    def availability_label(self) -> str:
        return str(Availability(self.availability).label)


def profile_url(profile: Profile, anchor: str = "") -> str:
    return f"/catalog/{profile.slug}/" + (anchor and f"#{anchor}")


def is_offered(profile: Profile) -> bool:
    return profile.series.active and not profile.retired


def belt_part(
    profile: Profile, length: BeltLength, width: Width | None = None, ribs: int = 1
) -> Part:
    width_mm, code = (width.width_mm, width.code) if width else (None, "")
    designation = profile.belt_designation(length, width_mm, ribs, code)
    listed = not profile.borrowed_range and (width is None or width.standard)
    return Part(
        designation,
        "belt",
        length.availability if listed else Availability.ON_REQUEST,
        profile.name,
        profile_url(profile, f"length-{length.pk}" if length.pk else "lengths"),
        f"/check/?belt={quote_plus(designation)}&profile={profile.slug}",
        is_offered(profile) and not length.retired and not (width and width.retired),
        made_to_order=not length.pk,
        profile=profile.slug,
        ribs=ribs if "{ribs}" in profile.designation else 0,
    )


def unlisted_length(profile: Profile, length_mm: float) -> BeltLength | None:
    """A length that can be had on request."""
    if not _can_be_made(profile, {"length": length_mm}):
        return None
    return BeltLength(length_mm=length_mm, availability=Availability.ON_REQUEST)


def pulley_name(profile: Profile, size: float, breadth: float) -> str:
    """The designation of a pulley that is made to order."""
    own, wide = f"{size:g}", f"{breadth:g}"
    name = profile.pulley_designation.format(
        teeth=own, width=wide, diameter=own, grooves=wide, width_code=profile.width_code(breadth)
    )
    return f"{profile.pulley_prefix} {name}".strip()


def pulley_part(profile: Profile, pulley: Pulley) -> Part:
    """The pulley as it is ordered for this profile, which may be under the range's own brand."""
    start = {"driver_teeth": pulley.teeth, "belt": profile.section}
    if not pulley.teeth:
        start = {"driver_diameter_mm": f"{pulley.pitch_diameter_mm:g}", "belt": profile.section}
    return Part(
        f"{profile.pulley_prefix} {pulley.designation}".strip(),
        "pulley",
        Availability.ON_REQUEST if profile.pulley_prefix else pulley.availability,
        pulley.system,
        profile_url(profile, f"pulley-{pulley.pk}" if pulley.pk else "pulleys"),
        "/check/?" + urlencode(start),
        is_offered(profile) and not pulley.retired,
        made_to_order=not pulley.pk,
    )


def _bush_url(pk: int) -> str:
    return f"/catalog/bushes/#bush-{pk}"


def unbored_bush_part(bush: Bush) -> Part:
    """A parts list names a bush without its bore while the shaft is not known."""
    return Part(f"TB {bush.name}", "bush", Availability.STOCK, bush.name, _bush_url(bush.pk))


def bush_part(bore: BushBore) -> Part:
    url = _bush_url(bore.bush_id)
    return Part(
        bore.designation, "bush", bore.availability, bore.bush.name, url, "", not bore.retired
    )


@dataclass(frozen=True)
class _Pattern:
    """A profile's belts or pulleys in any size that can be made."""

    profile: Profile
    kind: str
    text: str
    # For each number in the key: the name of a field, or the number itself.
    slots: list[str]
    widths: dict[float, Width]

    def part(self, numbers: list[str]) -> Part | None:
        values = {}
        for slot, number in zip(self.slots, numbers, strict=True):
            if slot in _STAND_INS:
                values[slot] = float(number)
            elif slot != number:
                return None
        pitch, step = self.profile.pitch_mm, self.profile.code_step_mm
        if "code" in values and pitch and step:
            values["length"] = round(round(values["code"] * step / pitch) * pitch, 3)
        if "width_code" in values:
            code = numbers[self.slots.index("width_code")]
            values["width"] = next((mm for mm, it in self.widths.items() if it.code == code), 0)
        width = self.widths.get(values.get("width", 0))
        if not _can_be_made(self.profile, values) or ("width" in values and not width):
            return None
        if self.kind == "belt":
            length = BeltLength(length_mm=values["length"], availability=Availability.ON_REQUEST)
            part = belt_part(self.profile, length, width, int(values.get("ribs", 1)))
            fabric = self.text.removeprefix(self.profile.designation).rstrip()
            return replace(part, designation=part.designation + fabric)
        names = {name: f"{value:g}" for name, value in values.items()}
        pulley = Pulley(
            designation=self.text.format(**names | {"width_code": width.code if width else ""}),
            system=self.profile.pulley_system,
            teeth=int(values.get("teeth", 0)),
            pitch_diameter_mm=values.get("diameter", 0),
            availability=Availability.ON_REQUEST,
        )
        return pulley_part(self.profile, pulley)


def _can_be_made(profile: Profile, values: dict[str, float]) -> bool:
    pitch = profile.pitch_mm
    shortest = profile.length_min_mm or 30 * (pitch or profile.top_width_mm or profile.height_mm)
    ranges = {
        "length": (shortest, profile.length_max_mm or 40000),
        "teeth": (profile.min_teeth or 1, 1000),
        "diameter": (profile.min_diameter_mm or 1, 5000),
        "grooves": (1, 40),
        "ribs": profile.belt_kind.rib_range(profile),
    }
    teeth = values.get("length", 0) / pitch if pitch else 0
    return (
        all(low <= values.get(name, low) <= high for name, (low, high) in ranges.items())
        and all(values.get(name, 0) % 1 == 0 for name in ("teeth", "grooves", "ribs"))
        and abs(teeth - round(teeth)) < 0.01
    )


@dataclass
class PartIndex:
    listed: dict[str, Part] = field(default_factory=dict)
    # By their key with # for each number.
    patterns: dict[str, list[_Pattern]] = field(default_factory=lambda: defaultdict(list))

    def get(self, key: str) -> Part | None:
        """The part with this `article_key`, if it is listed or can be made."""
        if part := self.listed.get(key):
            return part
        for pattern in self.patterns.get(_NUMBER.sub("#", key), []):
            # An inch number or an inside length must be that of the length.
            if (part := pattern.part(_NUMBER.findall(key))) and part.key == key:
                return part
        return None

    def search(self, text: str) -> list[Part]:
        """The part of that name, then those that hold all of its words.

        Those with the words in their order come first, and of them the plainest names.
        """
        key = article_key(text)
        words, compact = key.split(), key.replace(" ", "")
        found = [
            (
                other != key,
                f" {key} " not in f" {other} ",
                not part.offered,
                len(other),
                index,
                part,
            )
            for index, (other, part) in enumerate(self.listed.items())
            if words and (_holds(other.split(), words) or other.replace(" ", "") == compact)
        ]
        made = None if key in self.listed else self.get(key)
        return ([made] if made else []) + [entry[-1] for entry in sorted(found)]


def part_index() -> PartIndex:
    return _index(CatalogVersion.of_ranges())


def belts(profile: Profile) -> Iterator[Part]:
    variants = profile.belt_kind.variants(profile, list(profile.widths.all()))
    for length in profile.lengths.all():
        yield from (belt_part(profile, length, *variant) for variant in variants)


@lru_cache(maxsize=1)
def _index(_version: str) -> PartIndex:
    index, named = PartIndex(), set()
    pulleys = defaultdict(list)
    for pulley in Pulley.objects.all():
        pulleys[pulley.system].append(pulley)
    profiles = Profile.objects.select_related("series").prefetch_related("lengths", "widths")
    # A pulley that several ranges share is offered while any of them is.
    for profile in sorted(profiles, key=lambda profile: not is_offered(profile)):
        naming = profile.pulley_prefix, profile.pulley_system
        own = [] if naming in named else pulleys[profile.pulley_system]
        named.add(naming)
        for part in [*belts(profile), *(pulley_part(profile, pulley) for pulley in own)]:
            index.listed.setdefault(part.key, part)
        widths = {width.width_mm: width for width in profile.widths.all()}
        names = {number: name for name, number in _STAND_INS.items()}
        for kind, brand, text in [
            ("belt", "", profile.designation),
            ("belt", "", f"{profile.designation} {profile.fabric_option}"),
            ("pulley", profile.pulley_prefix, profile.pulley_designation),
        ]:
            key = article_key(f"{brand} {text.format(**_STAND_INS)}")
            slots = [names.get(number, number) for number in _NUMBER.findall(key)]
            if {"length", "teeth", "diameter"} & set(slots) or profile.code_step_mm:
                pattern = _Pattern(profile, kind, text, slots, widths)
                index.patterns[_NUMBER.sub("#", key)].append(pattern)
    for bush in Bush.objects.all():
        part = unbored_bush_part(bush)
        index.listed.setdefault(part.key, part)
    for bore in BushBore.objects.select_related("bush"):
        index.listed.setdefault(article_key(bore.designation), bush_part(bore))
    return index


def _holds(have: list[str], wanted: list[str]) -> bool:
    """Numbers match whole, and words by their start."""
    return all(
        word in have or (word.isalpha() and any(other.startswith(word) for other in have))
        for word in wanted
    )
