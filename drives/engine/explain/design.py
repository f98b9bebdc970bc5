"""A drive with all that explains it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from math import ceil, nan
from typing import cast

import numpy as np

from drives.engine import answer
from drives.engine.answer import Availability, known
from drives.engine.arrays import band
from drives.engine.catalogue import Catalogue
from drives.engine.duty import Drive, Duty, torque_nm
from drives.engine.explain import assumptions, checks, findings, parts, speed_range
from drives.engine.explain.findings import Finding
from drives.engine.explain.parts import Part
from drives.engine.lazy import cached_property
from drives.engine.ranges import AVAILABILITY, Profile
from drives.engine.rating.batch import Drives
from drives.engine.rating.figures import Figures, Wheel
from drives.engine.rating.pairs import PulleyPairs
from drives.engine.tension import Span

# In a speed range, a design has these of its point with the lowest margin,
_OF_RATING = ("service_factor", "design_power_kw", "rated_power_kw")
# these of the point that needs most tension,
_OF_TENSION = (
    "static_tension_n", "initial_tension_n", "frequency_hz", "test_force_n", "deflection_mm",
)  # fmt: skip
# and the highest of each of these.
_LOADS = ("static_shaft_load_n", "running_shaft_load_n", "bearing_load_n", "highest_shaft_load_n")


def evaluate(catalogue: Catalogue, duty: Duty, drives: Sequence[Drive]) -> list["Design"]:
    """Check drives, all of one rating method at a time."""
    of_points = (
        [evaluate(catalogue, one, drives) for one in duty.points] if duty.has_speed_range else []
    )
    points = dict(zip(drives, zip(*of_points, strict=True), strict=False))
    by_method = defaultdict(list)
    for drive in dict.fromkeys(drives):
        by_method[catalogue[drive.profile].rating_method.pairs].append(drive)
    designs: dict[Drive, Design] = {}
    for method, own in by_method.items():
        profile = [catalogue.index[drive.profile] for drive in own]
        option = [
            catalogue.options.number[i, one.breadth] for i, one in zip(profile, own, strict=True)
        ]
        driver, driven, length_mm = np.array(
            [(drive.driver_size, drive.driven_size, drive.length_mm) for drive in own], float
        ).T
        pairs = method(
            catalogue, duty, np.array(profile), driver, driven, np.array(option)[:, None]
        )
        batch = pairs.with_lengths(np.arange(len(own)), length_mm)
        designs |= {
            drive: Design(batch, index, drive, points.get(drive, ()))
            for index, drive in enumerate(own)
        }
    return [designs[drive] for drive in drives]


def plain(value: object) -> object:
    """Any of the engine's records as JSON holds it."""
    if isinstance(value, dict):
        return {key: plain(one) for key, one in value.items()}
    if isinstance(value, list | tuple):
        fields = getattr(value, "_fields", None)
        return plain(dict(zip(fields, value, strict=True))) if fields else list(map(plain, value))
    return known(value) if isinstance(value, float) else value


def about(profile: Profile) -> answer.About:
    """What every answer says of its profile."""
    return {
        "profile": profile.slug,
        "profile_name": profile.name,
        "family": profile.family,
        "traits": profile.traits.copy(),
        "method": profile.method,
        "handbook": ", ".join(filter(None, [profile.handbook, profile.edition])),
        "maker": profile.maker,
        "belt_height_mm": profile.height_mm,
        "belt_teeth": _teeth(profile),
        "groove_pitch_mm": profile.groove_pitch_mm,
    }


def _teeth(profile: Profile) -> answer.Teeth | None:
    form, pitch_mm = profile.rating_method.tooth_form, profile.pitch_mm
    if not (form and pitch_mm and profile.tooth_height_mm):
        return None
    return {
        "form": form,
        "pitch_mm": pitch_mm,
        "height_mm": profile.tooth_height_mm,
        "double_sided": profile.double_sided,
    }


class Design(Figures):
    """Findings, parts and steps are built when first asked for.

    In a speed range, `points` are the designs for each of the duty's. Its powers, tension and
    loads are then those of the points that decide them, and its speeds the nominal ones.
    """

    def __init__(
        self, drives: Drives[PulleyPairs], index: int, drive: Drive, points: Sequence["Design"] = ()
    ) -> None:
        super().__init__(drives, index, drive)
        self.points = points
        if points:
            rating = speed_range.highest(points, lambda point: point.utilisation)
            tension = speed_range.highest(points, lambda point: point.static_tension_n)
            figures = vars(self)
            figures |= {name: getattr(rating, name) for name in _OF_RATING}
            figures |= {name: getattr(tension, name) for name in _OF_TENSION}
            figures |= {name: max(getattr(point, name) for point in points) for name in _LOADS}

    @property
    def utilisation(self) -> float:
        return self.design_power_kw / (self.rated_power_kw or nan)

    @cached_property
    def parts(self) -> list[Part]:
        lines = parts.belts(self.profile, self.length_mm, self.breadth, self.duty.fabric)
        for one in self.wheels:
            own = parts.pulley_with_bush(
                self.profile, one.listed, one.size, one.breadth, one.shaft_mm, one.role
            )
            kept = self.duty.kept_pulleys in ("both", one.role)
            lines += [replace(part, kept=True) for part in own] if kept else own
        return parts.combined(lines)

    @cached_property
    def faults(self) -> list[Finding]:
        """The errors and warnings."""
        if self.points:
            of_points = [point.faults for point in self.points]
            return findings.worst_first(speed_range.findings(self.duty, of_points))
        return list(findings.broken_rules(self))

    @cached_property
    def findings(self) -> list[Finding]:
        if self.points:
            of_points = [point.findings for point in self.points]
            return findings.worst_first(speed_range.findings(self.duty, of_points))
        return [*self.faults, *findings.notes(self, self.parts)]

    @property
    def ok(self) -> bool:
        return not any(finding.severity == findings.ERROR for finding in self.faults)

    @property
    def designation(self) -> str:
        return parts.belt_name([part for part in self.parts if part.kind == "belt"])

    @property
    def availability(self) -> Availability:
        return max(
            (part.availability for part in self.parts if not part.kept), key=AVAILABILITY.index
        )

    @property
    def identity(self) -> answer.Identity:
        drive, mm_per_size = self.drive, self.profile.mm_per_size
        identity = {
            "profile": drive.profile,
            "belt_length_mm": drive.length_mm,
            **dict.fromkeys(["belt_width_mm", "belt_count", "driver_teeth", "driven_teeth"]),
            "driver_diameter_mm": drive.driver_size * mm_per_size,
            "driven_diameter_mm": drive.driven_size * mm_per_size,
        }
        return cast(answer.Identity, identity | self.profile.kind.request_fields(drive))

    def as_dict(self) -> answer.BareAnswer:
        """The answer, in no language."""
        if not self.points:
            return self._answer()
        return speed_range.spread(self._answer(), [point.as_dict() for point in self.points])

    def _answer(self) -> answer.BareAnswer:
        profile, duty, motor = self.profile, self.duty, self.motor
        span = Span(profile, self.span_mm, self.breadth)
        wanted_mm = duty.wanted_center_mm
        return {
            "kind": "drive",
            **self.identity,
            **about(profile),
            "ok": self.ok,
            "designation": self.designation,
            "availability": self.availability,
            "power_kw": duty.power_kw,
            "driver_rpm": duty.driver_rpm,
            "belt_speed_m_s": self.belt_speed_m_s,
            "driven_rpm": self.driven_rpm,
            "ratio": self.ratio,
            "small_rpm": self.small_rpm,
            "width_mm": self.width_mm,
            "service_factor": self.service_factor,
            "design_power_kw": self.design_power_kw,
            "center_mm": known(self.center_mm),
            "wrap_angle_deg": known(self.wrap_angle_deg),
            "span_mm": known(self.span_mm),
            "speed_deviation_pct": known(self.speed_deviation_pct),
            "rated_power_kw": known(self.rated_power_kw),
            "static_tension_n": known(self.static_tension_n),
            "initial_tension_n": known(self.initial_tension_n),
            "static_shaft_load_n": known(self.static_shaft_load_n),
            "running_shaft_load_n": known(self.running_shaft_load_n),
            "highest_shaft_load_n": known(self.highest_shaft_load_n),
            "frequency_hz": known(self.frequency_hz),
            "test_force_n": known(self.test_force_n),
            "deflection_mm": known(self.deflection_mm),
            "takeup_mm": known(self.takeup_mm),
            "fitting_travel_mm": known(self.fitting_travel_mm),
            "teeth_in_mesh": answer.whole_number(self.teeth_in_mesh),
            "actual_service_factor": known(self.rated_power_kw / duty.power_kw),
            "utilisation": known(self.utilisation),
            "center_deviation_mm": known(wanted_mm and self.center_mm - wanted_mm),
            "center_tolerance_mm": known(center_tolerance_mm(profile, self.length_mm)),
            "effective_pull_n": 1000 * duty.power_kw / self.belt_speed_m_s,
            "misalignment_deg": span.misalignment_deg,
            "tension": span.settings(self.static_tension_n) if self.span_mm > 0 else None,
            "points": [],
            "motor": motor.as_dict() if motor else None,
            "pulleys": [self._pulley(wheel) for wheel in self.wheels],
            "findings": [finding.as_dict() for finding in self.findings],
            "checks": [check.as_dict() for check in checks.checks(self)],
            "parts": [part.as_dict() for part in self.parts],
            "steps": self.steps,
            "assumptions": [one.as_dict() for one in assumptions.of_drive(self)],
            "corrections": assumptions.corrections(
                profile, self.length_mm, self.breadth, self.cells, self.wheels
            ),
            "catalog_version": self.catalogue.version,
        }

    def _pulley(self, wheel: Wheel) -> answer.Pulley:
        small = wheel is self.small_wheel
        wrap_deg = self.wrap_angle_deg if small else 360 - self.wrap_angle_deg
        in_mesh = self.teeth_in_mesh if small else (wheel.teeth or nan) * wrap_deg / 360 + 1e-9
        return {
            **wheel.as_dict(),
            "x_mm": 0.0 if wheel.role == "driver" else known(self.center_mm),
            "y_mm": 0.0,
            "side": "inside",
            "span_mm": known(self.span_mm),
            "wrap_angle_deg": known(wrap_deg),
            "teeth_in_mesh": answer.whole_number(in_mesh),
            "rated_torque_nm": known(torque_nm(self.rated_power_kw, wheel.rpm)),
            "static_shaft_load_n": known(self.static_shaft_load_n),
            "running_shaft_load_n": known(self.running_shaft_load_n),
        }


def center_tolerance_mm(profile: Profile, length_mm: float) -> float | None:
    """By how much the belt's length tolerance may move the centres, either way."""
    if profile.length_tolerance_mm_m:
        return profile.length_tolerance_mm_m * length_mm / 1000 / 2
    if not profile.length_tolerances:
        return None
    longest_mm, last_mm = profile.length_tolerances[-1]
    if length_mm > longest_mm:
        return last_mm + 0.03 * ceil((length_mm - longest_mm) / 250)
    return float(band(profile.length_tolerances, length_mm))
