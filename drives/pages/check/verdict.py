"""What the check page shows: the products, the drive's verdict, its cures and a pulley change."""

import math
from dataclasses import replace

from django.http import QueryDict
from django.utils.translation import gettext as _

from catalog.help.diagnosis import Diagnosis
from drives import service
from drives.engine.answer import Role
from drives.engine.conversion import speed_change
from drives.engine.duty import SIDES
from drives.engine.explain.design import Design, evaluate
from drives.engine.explain.findings import ERROR
from drives.engine.search import cures
from drives.intake import fields
from drives.intake.request import only
from drives.pages.check import addresses, markings, signs
from drives.pages.check.lengths import PulleyPair
from drives.pages.check.measured import Measured
from drives.pages.check.speeds import OtherSpeed
from drives.reports import rows
from drives.service import links
from drives.service.answers import Answer
from drives.wording import findings, ratings
from drives.wording.kinds import words_of

_CENTERS = ("center_mm", "measured_center_mm")


class Verdict:
    """`design` is None until it is known, or safe to assume, which product the belt is."""

    def __init__(self, measured: Measured, parameters: QueryDict, prices: bool) -> None:
        self.measured, self.parameters, self.prices = measured, parameters, prices
        self._designs = [
            evaluate(measured.catalogue, one.duty, [one.drive])[0] for one in measured.requests
        ]
        self.named = bool(measured.marking and measured.marking.named)
        self.assumed = False
        self.design = self._identified()
        index = self._designs.index(self.design) if self.design else 0
        self._values = measured.requests[index].values
        if self.design:
            measured.entries.notes |= measured.notes[self.design.profile.slug]
            measured.refuse_other_family(self.design.profile)

    def _identified(self) -> Design | None:
        """Of several products the weakest, but an unknown make never as a high-performance belt."""
        chosen = self.measured.entries.values.get("profile")
        if chosen or (self.named and len(self._designs) == 1):
            return next(one for one in self._designs if chosen in (None, one.profile.slug))
        rated = [one for one in self._designs if one.profile.ratings]
        weakest = min(rated, key=_strength, default=None)
        if ordinary := [one for one in rated if markings.ordinary([one.profile])]:
            # Of equals the one that is still made, and a band only if nothing else fits the text.
            usual = min(
                ordinary, key=lambda one: (one.profile.banded, _strength(one), _is_gone(one))
            )
            self.assumed = not usual.profile.maker_neutral
            return usual
        if weakest and _strength(weakest) < 0.99 * max(map(_strength, rated)):
            self.assumed = True
            return weakest
        return None

    def common_errors(self) -> list[str]:
        """What is wrong whichever product it is, with the figures of the strongest."""
        first, *others = (
            {one.code: one for one in design.faults if one.severity == ERROR}
            for design in sorted(self._designs, key=_strength, reverse=True)
        )
        common = (one for code, one in first.items() if all(code in other for other in others))
        return [findings.message(one.as_dict()) for one in common]

    def products(self) -> list[dict[str, object]]:
        """Those that the belt could be, the weakest first; none if there is no doubt."""
        if self.design and len(self._designs) == 1:
            return []
        products: list[dict[str, object]] = []
        for design in sorted(
            self._designs, key=lambda one: (not one.profile.ratings, _strength(one))
        ):
            products.append(
                {
                    "name": design.profile.name,
                    "rating": ratings.of_profile(design.profile),
                    "designation": design.designation,
                    "ok": design.ok,
                    "rated_power_kw": _strength(design) or None,
                    "chosen": design is self.design,
                    "url": addresses.check_with(self.parameters, {"profile": design.profile.slug}),
                }
            )
        return products

    def answer(self) -> Answer | None:
        return service.answer_of(self.design, self._values, self.prices) if self.design else None

    def most_power_kw(self) -> float | None:
        """Rounded down to the digits shown, so that the figure itself passes."""
        if not (power_kw := self.design and cures.most_power_kw(self.design)):
            return None
        scale = 100 if power_kw >= 1 else 1000 if power_kw >= 0.1 else 10000
        return math.floor(power_kw * scale) / scale or None

    def centers_differ(self) -> bool:
        """Whether the belt does not give the centres that were measured."""
        design, measured_mm = self.design, self._values.get("measured_center_mm")
        if not (design and measured_mm):
            return False
        slack_mm = cures.same_centers_mm(design.profile, measured_mm)
        return bool(abs(design.center_mm - measured_mm) > slack_mm)

    def has_idler(self) -> bool:
        return self._values.get("idler", "none") != "none"

    def conversion_url(self) -> str:
        assert self.design
        request = service.check_request_for(self.design, self._values)
        return addresses.conversion(self.parameters, request)

    def diagnosis(self) -> Diagnosis | None:
        if not (design := self.design):
            return None
        faults = words_of(design.profile.traits).faults
        return Diagnosis(faults, self.parameters, signs.signs(design, self.centers_differ()))

    def cures(self) -> list[dict[str, object]]:
        """In order of effort; none for a drive without errors and warnings."""
        if not (self.design and self.design.faults):
            return []
        design = self.design
        kinds = {_("A stronger belt on the same pulleys"): cures.other_belts(design)}
        if side := self._staying:
            beside = speed_change.cures_beside(design, side)
            kinds[_("Another pulley beside the one that stays")] = beside
            if not (cures.holds(design) or any(kinds.values())):
                anew = cures.other_pulleys(design) or cures.other_family(design)
                kinds[_("Only if both pulleys are replaced")] = anew
        else:
            kinds[_("Other pulleys at the same centres")] = cures.other_pulleys(design)
            kinds[_("Another belt family")] = cures.other_family(design)
        return [
            {"title": title, "rows": [self._row(one) for one in found]}
            for title, found in kinds.items()
            if found or not cures.holds(design)
        ]

    @property
    def _staying(self) -> Role | None:
        """The one pulley that must not be replaced, if there is such a one."""
        assert self.design
        asked = self.measured.entries.by_name.get("keep"), self.design.duty.kept_pulleys
        return next((side for name in asked for side in SIDES if side == name), None)

    def next_motor(self) -> dict[str, object] | None:
        """The cure for a machine that overloads its motor."""
        faults = self.design.faults if self.design else ()
        if not (power_kw := next(filter(None, (one.values.get("motor_kw") for one in faults)), 0)):
            return None
        changes = {"power_kw": power_kw, "torque_nm": None}
        return {"power_kw": power_kw, "url": addresses.check_with(self.parameters, changes)}

    def other_speed(self) -> OtherSpeed | None:
        entries = self.measured.entries
        if not (self.design and "new_rpm" in entries.values):
            return None
        kept = [self._staying] if self._staying else SIDES
        return OtherSpeed(self.design, self._values, entries, kept, self.parameters, self.prices)

    def successors(self) -> list[dict[str, object]]:
        """None for a drive that fails, since its cures hold them."""
        if not (self.design and self.design.ok):
            return []
        return [self._row(one) for one in cures.successors(self.design)]

    def with_new_pulleys(self) -> dict[str, object] | None:
        if not (design := self.design):
            return None
        values, size = self.measured.entries.numbers, design.profile.kind.size_field
        driver, driven = (values.get(f"{side}_new_{size}") for side in SIDES)
        if not (driver or driven):
            return None
        sizes = driver or design.drive.driver_size, driven or design.drive.driven_size
        listed = cures.with_new_pulleys(design, *sizes)
        whole_mm = None
        if listed and math.isfinite(design.center_mm):
            whole_mm = PulleyPair([design.profile], *sizes).whole_teeth_mm(design.center_mm)
        between = []
        if whole_mm and whole_mm not in (one.length_mm for one in listed):
            drive = replace(listed[0].drive, length_mm=whole_mm)
            between = evaluate(design.catalogue, listed[0].duty, [drive])
        # Those that come of the pulley, whichever belt goes round it.
        said = [
            [findings.message(fault.as_dict()) for fault in one.faults] for one in listed if one.ok
        ]
        shared = [text for text in said[0] if all(text in own for own in said)] if said else []
        return {
            "warnings": shared,
            "rows": [self._row(one) for one in listed],
            "between": [self._row(one) for one in between],
        }

    def _kept_by(self, design: Design) -> str:
        """Of the pulleys that are there, those that another drive can go on using."""
        now = self.design
        assert now
        same_system = design.profile.pulley_system == now.profile.pulley_system
        sizes = {one.role: (one.size, one.breadth) for one in design.wheels}
        kept = [
            one.role
            for one in now.wheels
            if now.duty.kept_pulleys in ("both", one.role)
            and same_system
            and sizes[one.role] == (one.size, one.breadth)
        ]
        return "both" if len(kept) == 2 else next(iter(kept), "none")

    def _row(self, design: Design) -> dict[str, object]:
        """A line that links to the check of that drive, under the duty that it was found for."""
        now = self.design
        assert now
        kept_pulleys = self._kept_by(design)
        if kept_pulleys != design.duty.kept_pulleys:
            duty = replace(design.duty, kept_pulleys=kept_pulleys)
            [design] = evaluate(design.catalogue, duty, [design.drive])
        same_belt = design.designation == now.designation and design.profile is now.profile
        names = [
            name
            for name in self._values.keys() - {*_CENTERS, *(() if same_belt else ["other_make"])}
            if name not in fields.WANTED or getattr(design.duty, name) is not None
        ]
        request = service.check_request_for(design, only(self._values, names))
        request["kept_pulleys"] = kept_pulleys
        if before_rpm := design.duty.driven_power_rpm:
            request["driven_power_rpm"] = round(before_rpm, 2)
        change_mm = design.center_mm - now.center_mm
        problems = (findings.message(one.as_dict()) for one in design.faults)
        return {
            **rows.list_row(design, self.prices),
            "center_change": rows.signed(change_mm, 1) if math.isfinite(change_mm) else "",
            "wider": design.profile.pulley_system == now.profile.pulley_system
            and design.wheels[0].breadth > now.wheels[0].breadth,
            "problem": "" if design.ok else next(problems),
            "url": f"/check/?{links.query({**request, **links.carried(self.parameters)}, None)}",
        }


def _is_gone(design: Design) -> bool:
    return all(length.availability == "on_request" for length in design.profile.lengths)


def _strength(design: Design) -> float:
    return design.rated_power_kw if design.rated_power_kw > 0 else 0
