"""Turns what was read and measured on a drive into `check_drive` requests, one for each product."""

from collections.abc import Mapping
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from catalog import numbers as n
from catalog.markings import Reading, read
from catalog.markings.marking import BELT, TIMING
from catalog.printing import length, plain
from drives.engine.catalogue import Catalogue
from drives.engine.duty import SIDES
from drives.engine.ranges import Profile
from drives.engine.search import cures
from drives.intake import codes, fields, validation
from drives.intake.entries import Entries, Invalid
from drives.intake.fields import Field
from drives.intake.validation import CheckRequest
from drives.pages.check import addresses, markings
from drives.pages.check.lengths import PulleyPair
from drives.wording import traits

# A measured diameter may be this far from that of a whole number of teeth, in teeth.
TEETH_SLACK = 0.35
# A V-pulley this near a standard diameter is taken to be that one.
DIAMETER_SLACK = 0.005
# By what a pulley is sized in, the entries that cannot be meant for it.
_OF_OTHER_KINDS = {"teeth": ["new_diameter_mm"], "diameter_mm": ["teeth", "new_teeth"]}
# A measured pulley's size, how far an entered one may differ from it, and how to say so.
_Size = tuple[float, float, str]
_WHICH_DIAMETER = _("Rated; for a ribbed belt, effective")
_KEEP = {"either": _("either one")} | {side: fields.KEPT_PULLEYS[side] for side in SIDES}

FIELDS = (
    {name: field for name, field in fields.CHECK.items() if name != "measured_center_mm"}
    | {
        "belt": Field(_("Printed on the belt"), max_length=200),
        "profile": Field(_("Product"), choices={}),
        "kept_pulleys": Field(_("Already there"), choices=fields.KEPT_PULLEYS),
        "center_mm": Field(_("Centre distance now"), n.CENTER),
        "new_rpm": Field(_("Speed wanted"), n.SPEED, side="driven"),
        "driven_power_kw": replace(
            fields.DUTY["driven_power_kw"], help=_("What the machine takes today.")
        ),
        "keep": Field(_("Pulley that stays"), choices=_KEEP, default="either"),
        "new_power_kw": Field(_("New motor, if any"), n.POWER),
    }
    | fields.both_sides(
        outside_mm=Field(_("Outside diameter, if measured"), n.LENGTH),
        diameter_mm=Field(
            _("Grooved pulley: diameter"), n.LENGTH, help=_WHICH_DIAMETER, code=codes.DIAMETER
        ),
        teeth=Field(_("Teeth"), n.TEETH, help=_("Or the code, such as 22 H 150"), code=codes.TEETH),
        new_teeth=Field(_("New pulley: teeth"), n.TEETH, code=codes.TEETH),
        new_diameter_mm=Field(_("New grooved pulley: diameter"), n.LENGTH, code=codes.DIAMETER),
    )
)


def with_kept_pulleys(data: Mapping[str, object]) -> dict[str, object]:
    """The pulleys of an existing drive are there. The link to an answer says so itself."""
    is_answer = "belt" not in data and "belt_length_mm" in data
    kept = data.get("kept_pulleys") or ("none" if is_answer else "both")
    return {**data, "kept_pulleys": kept}


class Measured:
    """`requests` has one for each product that the belt could be; if none, `entries` says why.

    Without a load there are no requests and nothing is missing. `stated` then holds the belt's
    and the pulleys' sizes as far as they are known. `reading` chooses one of several readings.
    """

    def __init__(self, data: Mapping[str, object], catalogue: Catalogue, reading: str = "") -> None:
        self.catalogue = catalogue
        self.entries: Entries = Entries(data, FIELDS, catalogue)
        entries = self.entries
        self.loaded = entries.made("power_kw", "torque_nm", "new_rpm")
        self.requests: list[CheckRequest] = []
        self.stated: dict[str, float] = {}
        # How entries were read, for each product.
        self.notes: dict[str, dict[str, str]] = {}
        self.reading = self._reading(reading)
        self.marking = self._marking()
        if self.marking:
            self._examine_codes(self.marking, self.candidates[0])
        if self.loaded:
            validation.examine_duty(entries)
            for side in SIDES:
                entries.require(f"{side}_teeth", f"{side}_outside_mm", f"{side}_diameter_mm")
        if self.marking and self.loaded and not entries.errors:
            self._resolve(self.marking)
        if self.marking and not self.requests and entries.errors.keys() <= entries.missing:
            self._state(self.marking, self.candidates[0])

    @property
    def candidates(self) -> list[Profile]:
        """The product that was chosen, or all that the belt could be."""
        chosen = self.entries.values.get("profile")
        profiles = self.marking.profiles if self.marking else ()
        return [one for one in profiles if chosen in (None, one.slug)]

    def _reading(self, chosen: str) -> Reading:
        """Pulleys or a load rule out the readings that are no belt for them."""
        entries = self.entries
        if "belt" not in entries.values:
            return Reading()
        reading = read(str(entries.by_name["belt"]))
        if not (found := list(reading.markings)):
            return reading
        toothed = entries.made("driver_teeth", "driven_teeth")
        others = (f"{side}_{size}_mm" for side in SIDES for size in ("diameter", "outside"))
        if self.loaded or toothed or entries.made("profile", *others):
            found = [one for one in found if one.kind == BELT] or found
        found = [one for one in found if toothed and one.family == TIMING] or found
        found.sort(key=lambda one: addresses.key_of(one) != chosen)
        return replace(reading, marking=found[0], alternatives=tuple(found[1:]))

    def _marking(self) -> markings.Marking | None:
        entries, values = self.entries, self.entries.values
        entries.require("belt", "profile")
        chosen = self.catalogue[values["profile"]] if "profile" in values else None
        if "belt" not in values:
            return markings.Marking((chosen,), named=True) if chosen else None
        printed = self.reading.marking
        if printed and printed.rated and printed.kind != BELT and not self.loaded:
            return None
        try:
            marking = markings.of(self.reading, self.catalogue)
        except ValueError as error:
            entries.refuse("belt", str(error))
            return None
        if chosen and chosen not in marking.profiles:
            if marking.named or chosen.section != marking.profiles[0].section:
                message = _("The marking is that of %(name)s. Clear one of the two.")
                entries.refuse("profile", message % {"name": marking.profiles[0].name})
            marking = replace(marking, profiles=(*marking.profiles, chosen))
        return marking

    def _examine_codes(self, marking: markings.Marking, profile: Profile) -> None:
        entries = self.entries
        validation.settle_width(entries, profile)
        printed = marking.width_mm or marking.count
        breadth = entries.numbers.get(profile.kind.breadth_field, printed)
        for name, coded in entries.coded.items():
            if why := codes.misfit(coded, profile, breadth, self.catalogue):
                entries.refuse(name, why)

    def _state(self, marking: markings.Marking, profile: Profile) -> None:
        try:
            self.stated = self._sizes(marking, profile, self.entries.notes)
        except Invalid as invalid:
            for name, messages in invalid.errors.items():
                self.entries.refuse(name, " ".join(messages))
        self.refuse_other_family(profile)

    def refuse_other_family(self, profile: Profile) -> None:
        """Teeth for a V-belt, or the diameter of a new pulley for a timing belt."""
        sizes = _OF_OTHER_KINDS[profile.kind.size_field]
        for name in (f"{side}_{size}" for side in SIDES for size in sizes):
            if name in self.entries.values:
                message = _("This does not apply to %(profile)s.")
                self.entries.refuse(name, message % {"profile": profile.name})

    def _resolve(self, marking: markings.Marking) -> None:
        chosen, refusals = self.entries.values.get("profile"), {}
        for profile in marking.profiles:
            notes = self.notes[profile.slug] = {}
            try:
                request = self._request(marking, profile, notes)
                self.requests.append(validation.check_request(request, self.catalogue))
            except Invalid as invalid:
                refusals[profile.slug] = invalid
        if chosen in refusals or not self.requests:
            self.requests = []
            refusal = refusals.get(chosen or "") or next(iter(refusals.values()))
            self.entries.missing |= refusal.missing
            for name, messages in refusal.errors.items():
                self.entries.refuse(self._entered_as(name, refusal), " ".join(messages))

    def _entered_as(self, name: str, refusal: Invalid) -> str:
        """A message about a figure that was read from the marking goes to the marking."""
        from_marking = name in fields.BELT and name not in self.entries.values
        in_marking = from_marking and name not in refusal.missing and "belt" in self.entries.values
        return "belt" if in_marking else name

    def _request(
        self, marking: markings.Marking, profile: Profile, notes: dict[str, str]
    ) -> Mapping[str, object]:
        values, stated = self.entries.by_name, self._sizes(marking, profile, notes)
        size = profile.kind.size_field
        sizes = [stated.get(f"{side}_{size}", 0) for side in SIDES]
        if "belt_length_mm" not in stated and "center_mm" in values and all(sizes):
            stated["belt_length_mm"], notes["belt_length_mm"] = self._length_of(profile, sizes)
        request = {name: value for name, value in values.items() if name in fields.CHECK} | stated
        request["profile"] = profile.slug
        printed = self.reading.marking
        unknown = printed and (printed.make or not (marking.named or "profile" in values))
        if unknown and not profile.maker_neutral:
            request["other_make"] = True
        if marking.fabric:
            request["fabric"] = True
        if request.get("kept_pulleys") == "none":
            del request["kept_pulleys"]
        elif "center_mm" in request:
            # Where shafts stand is a fact about the drive, and no limit that it could miss.
            request["measured_center_mm"] = request.pop("center_mm")
        return request

    def _sizes(
        self, marking: markings.Marking, profile: Profile, notes: dict[str, str]
    ) -> dict[str, float]:
        """Of belt and pulleys, as entered, printed or measured."""
        values = self.entries.numbers
        printed = {
            "belt_length_mm": marking.length_mm and profile.meant_length_mm(marking.length_mm),
            "belt_width_mm": marking.width_mm and profile.meant_width_mm(marking.width_mm),
            "belt_count": marking.count,
        }
        stated = {name: values[name] for name in (*printed, *fields.PULLEYS) if name in values}
        if "belt_length_mm" in stated:
            stated["belt_length_mm"] = profile.meant_length_mm(stated["belt_length_mm"])
        for name, value in printed.items():
            if value and stated.setdefault(name, value) != value:
                message = _("The marking says %(value)s. Clear this entry or correct the marking.")
                raise Invalid({name: [message % {"value": plain(value)}]})
        size = profile.kind.size_field
        usual = self.catalogue.sizes.of(self.catalogue.index[profile.slug]).tolist()
        for side in SIDES:
            outside = f"{side}_outside_mm"
            if outside in values:
                exact = (values[outside] + 2 * profile.pitch_offset_mm) / profile.mm_per_size
                found, slack, notes[outside] = _SIZE_OF[size](profile, outside, exact, usual)
                if abs(stated.setdefault(f"{side}_{size}", found) - found) > slack:
                    message = _("That contradicts the size entered. Give only one of the two.")
                    raise Invalid({outside: [notes[outside], str(message)]})
        return stated

    def _length_of(self, profile: Profile, sizes: list[float]) -> tuple[float, str]:
        """The listed length that gives the measured centres."""
        measured_mm, pulleys = self.entries.values["center_mm"], PulleyPair([profile], *sizes)
        if measured_mm <= pulleys.touching_mm:
            raise Invalid({"center_mm": [str(_("At this distance the pulleys would collide."))]})
        gives = _("%(length)s mm gives centres of %(center)s mm.")
        texts = {
            one: gives % {"length": plain(one.length_mm), "center": length(one.center_mm)}
            for one in pulleys.fits_near(measured_mm)
        }
        listed = self.catalogue.lengths.of(self.catalogue.index[profile.slug])
        slack_mm = cures.same_centers_mm(profile, measured_mm)
        for one in sorted(texts, key=lambda one: abs(one.center_mm - measured_mm)):
            if one.length_mm in listed and abs(one.center_mm - measured_mm) <= slack_mm:
                return one.length_mm, texts[one]
        message = _("No listed length fits these centres. Enter the length.")
        raise Invalid({"center_mm": [str(message), *texts.values()]})


def _diameter_of(profile: Profile, name: str, size: float, usual: list[float]) -> _Size:
    nearest = min(usual, key=lambda one: abs(one - size), default=0)
    size = nearest if abs(nearest - size) <= DIAMETER_SLACK * nearest else round(size, 1)
    note = f"{traits.DIAMETERS[profile.traits['diameter']]}: {plain(size)} mm."
    return size, 2 * DIAMETER_SLACK * size, note


def _teeth_of(profile: Profile, name: str, size: float, usual: list[float]) -> _Size:
    if abs(size - round(size)) > TEETH_SLACK:
        message = _(
            "%(fewer)s teeth measure %(small)s mm and %(more)s teeth %(large)s mm. "
            "Measure over the teeth, not the flanges, or count them."
        )
        fewer = max(int(size), 1)
        small_mm = fewer * profile.mm_per_size - 2 * profile.pitch_offset_mm
        words = {"small": plain(small_mm, 2), "large": plain(small_mm + profile.mm_per_size, 2)}
        raise Invalid({name: [message % (words | {"fewer": fewer, "more": fewer + 1})]})
    return round(size), 0, _("That is %(teeth)s teeth.") % {"teeth": round(size)}


_SIZE_OF = {"teeth": _teeth_of, "diameter_mm": _diameter_of}
