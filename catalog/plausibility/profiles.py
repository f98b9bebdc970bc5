"""A profile has what its method needs, and its tables agree with it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median
from string import Formatter
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext as _

from catalog import models
from catalog.kinds import BY_METHOD, foreign_fields
from catalog.models import CatalogRow, Profile, article_key
from catalog.plausibility.flaws import Flaw, between, label, ordered, required, signs, within
from catalog.plausibility.ratings import check_ratings, check_supplements, check_tooth_forces
from catalog.printing import plain

# Pages of their own under /catalog/.
RESERVED_SLUGS = {"bushes", "diagrams", "manage"}
# In g/cm³, over the belt's outline: from a toothed rubber belt to one with steel cords.
DENSITY = (0.4, 4)

# Printed inside lengths are up to 10 mm off the section's difference.
INSIDE_LENGTH_TOLERANCE_MM = 15

_TABLES_BY_NAME: dict[str, Any] = {
    table.name: table.related_model for table in Profile._meta.related_objects
}
NEEDED_FIELDS = {method: kind.needed_fields for method, kind in BY_METHOD.items()}
NEEDED_TABLES = {
    method: tuple(_TABLES_BY_NAME[name] for name in kind.needed_tables)
    for method, kind in BY_METHOD.items()
}
# What a profile takes from the one that it is rated as.
_BORROWED_TABLES = (models.Rating, models.RatioSupplement, models.ToothForce)
# The fields of a belt's designation that only repeat its length.
_LENGTH_FIELDS = {"code", "inside"}
# The tables of a profile, with the columns that never fall from one row to the next.
_RISING: dict[type[CatalogRow], tuple[str, ...]] = {
    models.Width: ("factor", "force_limit_n", "breaking_force_n", "mass_kg_m"),
    models.BeltLength: (),
    models.LengthFactor: ("factor",),
    models.FittingTravel: ("travel_mm", "takeup_mm"),
    models.StretchFactor: ("stretch_mm_m",),
    models.GuideTension: ("initial_n", "run_in_n"),
    models.LengthTolerance: ("center_tolerance_mm",),
    models.WidthTolerance: (),
    models.MinimumOrder: (),
    models.MinimumTeeth: ("teeth",),
    models.ToothForce: (),
}


def check_profile(profile: Profile) -> list[Flaw]:
    """The flaws of a stored profile and its tables. Later checks wait for the earlier to pass."""
    for check in (_fields, _proportions, _lender, _tables, _length_tables, _parts, _grids):
        if flaws := list(check(profile)):
            return flaws
    return []


def _fields(profile: Profile) -> Iterator[Flaw]:
    yield from signs(profile)
    yield from required(profile, NEEDED_FIELDS[profile.method])
    if profile.slug in RESERVED_SLUGS:
        yield Flaw(profile, _("The short name “%(slug)s” is reserved.") % {"slug": profile.slug})
    kind = profile.belt_kind
    yield from _pattern(profile, "designation", kind.belt_pattern(profile), _LENGTH_FIELDS)
    yield from _pattern(profile, "pulley_designation", kind.pulley_pattern, set())
    if "{inside}" in profile.designation:
        yield from required(profile, ["datum_minus_inside_mm"])
    for name in (name for name in foreign_fields(kind) if getattr(profile, name)):
        message = _("“%(field)s” does not belong to this method. Has the row slipped?")
        yield Flaw(profile, message % {"field": label(profile, name)})


def _pattern(
    profile: Profile, name: str, ways: Sequence[set[str]], optional: set[str]
) -> Iterator[Flaw]:
    """`ways` are the sets of fields that name a part in full."""
    try:
        fields = [part[1:] for part in Formatter().parse(getattr(profile, name))]
    except ValueError:
        fields = []
    used = {field for field, _spec, _conversion in fields if field is not None}
    needed = max(ways, key=lambda way: len(way & used))
    if not needed <= used <= needed | optional or any(any(field[1:]) for field in fields):
        names = ", ".join(f"{{{word}}}" for word in sorted(needed))
        message = _("“%(field)s” must contain %(names)s and no other braces.")
        yield Flaw(profile, message % {"field": label(profile, name), "names": names})


def _proportions(profile: Profile) -> Iterator[Flaw]:
    outline_mm2 = profile.belt_kind.outline_mm2(profile)
    yield from between(profile, "mass_kg_m", *(outline_mm2 * rho / 1000 for rho in DENSITY))
    yield from between(profile, "pitch_offset_mm", -profile.height_mm, profile.height_mm)
    yield from between(profile, "max_speed_m_s", 1, 150)
    yield from between(profile, "length_slope", 0, 0.4)
    # The 2.5 of other handbooks belongs to another wrap factor.
    yield from between(profile, "tension_constant", 2, 2.1)
    yield from between(profile, "max_flex_rate_hz", 10, 300)
    yield from between(profile, "table_edge_m_s", 10, 150)
    for name in ("datum_minus_inside_mm", "outside_minus_datum_mm", "outside_minus_inside_mm"):
        yield from between(profile, name, 1, 8 * profile.height_mm)
    yield from between(profile, "centrifugal_factor", profile.mass_kg_m / 2, profile.mass_kg_m * 2)
    yield from within(profile, profile.belt_kind.profile_bounds(profile))
    yield from ordered(profile, "tooth_height_mm", "height_mm")
    yield from ordered(
        profile, "datum_width_mm", "top_width_mm", "groove_pitch_mm", "min_diameter_mm"
    )
    yield from ordered(profile, "temperature_min_c", "temperature_max_c")
    yield from ordered(profile, "length_min_mm", "length_max_mm")
    yield from ordered(profile, "reference_length_mm", "length_cap_mm")
    yield from ordered(profile, "min_teeth", "min_teeth_back_bent")
    yield from ordered(
        profile, "fitting_unflanged_mm", "fitting_one_flanged_mm", "fitting_both_flanged_mm"
    )
    for other in Profile.objects.exclude(pk=profile.pk):
        same = article_key(other.designation) == article_key(profile.designation)
        if same and not (other.retired or profile.retired):
            message = _("%(other)s has the same belt designation, so orders would be ambiguous.")
            yield Flaw(profile, message % {"other": other})
        if other.pulley_system == profile.pulley_system and other.pitch_mm != profile.pitch_mm:
            message = _("%(other)s runs on the same pulley system with another pitch.")
            yield Flaw(profile, message % {"other": other})
            return


def _lender(profile: Profile) -> Iterator[Flaw]:
    """A profile that is rated as another has that one's tables, and none of its own."""
    borrowers = Profile.objects.filter(rated_as=profile.slug).exclude(pk=profile.pk)
    for borrower in borrowers.exclude(method=profile.method):
        message = _("%(other)s is rated as this profile, so both need the same method.")
        yield Flaw(profile, message % {"other": borrower})
    if not profile.rated_as:
        return
    lender, field = profile.rated_by, {"field": label(profile, "rated_as")}
    alike = (lender.method, lender.pitch_mm) == (profile.method, profile.pitch_mm)
    if lender.rated_as or not alike or not lender.is_rated or borrowers.exists():
        message = _(
            "“%(field)s” must name a profile of the same method and pitch that has its own ratings."
        )
        yield Flaw(profile, message % field)
    elif any(_has_rows(profile, table) for table in _BORROWED_TABLES):
        message = _("This profile has ratings of its own now, so leave “%(field)s” empty.")
        yield Flaw(profile, message % field)
    else:
        yield from between(profile, "height_mm", lender.height_mm * 0.8, lender.height_mm * 1.7)


def _has_rows(profile: Profile, table: type[CatalogRow]) -> bool:
    return table._default_manager.filter(Q(profile=profile)).exists()


def _tables(profile: Profile) -> Iterator[Flaw]:
    kind = profile.belt_kind
    for model, rising in _RISING.items():
        rows = list(model._default_manager.filter(Q(profile=profile)))
        for row in rows:
            yield from signs(row)
        for name in rising:
            yield from _never_falls(rows, name)
        open_ended = model is models.LengthFactor and len(rows) < kind.fewest_length_points
        if open_ended and rows and getattr(rows[-1], "up_to_mm", None):
            message = _("The last row must leave “%(field)s” empty, to hold for all longer belts.")
            yield Flaw(rows[-1], message % {"field": label(model, "up_to_mm")})
    for name in kind.foreign_tables:
        if row := getattr(profile, name).first():
            message = _("The table “%(table)s” does not belong to this method.")
            yield Flaw(row, message % {"table": row._meta.verbose_name_plural})
    if profile.is_rated:
        for table in NEEDED_TABLES[profile.method]:
            if not _has_rows(profile.rated_by if table in _BORROWED_TABLES else profile, table):
                message = _("The method needs rows in the table “%(table)s”.")
                yield Flaw(profile, message % {"table": table._meta.verbose_name_plural})


def _length_tables(profile: Profile) -> Iterator[Flaw]:
    if profile.is_rated and not profile.length_factors.exists():
        instead = _("Or give a table of length factors.")
        for flaw in required(profile, profile.belt_kind.closed_form):
            yield Flaw(profile, f"{flaw.message} {instead}")
    travels = list(profile.fitting_travels.all())
    for number, travel in enumerate(travels):
        yield from ordered(travel, "over_mm", "up_to_mm")
        if any(other.takeup_mm for other in travels):
            yield from required(travel, ["takeup_mm"])
        if number and travel.over_mm not in (None, travels[number - 1].up_to_mm):
            yield Flaw(travel, _("Each row must start where the row before it ends."))


def _never_falls(rows: Sequence[CatalogRow], name: str) -> Iterator[Flaw]:
    for before, row in pairwise(row for row in rows if getattr(row, name) is not None):
        if getattr(row, name) < getattr(before, name):
            message = _("“%(field)s” falls from %(before)s to %(value)s; it should rise.")
            figures = {"before": plain(getattr(before, name)), "value": plain(getattr(row, name))}
            yield Flaw(row, message % ({"field": label(row, name)} | figures))


def _parts(profile: Profile) -> Iterator[Flaw]:
    kind = profile.belt_kind
    for length in profile.lengths.all():
        teeth = length.length_mm / (profile.pitch_mm or length.length_mm)
        if abs(teeth - round(teeth)) > 0.01:
            message = _("%(length)s mm is not a whole number of teeth at a pitch of %(pitch)s mm.")
            figures = {"length": plain(length.length_mm), "pitch": plain(profile.pitch_mm or 0)}
            yield Flaw(length, message % figures)
        shortest = kind.shortest_listed_mm(profile)
        yield from between(length, "length_mm", shortest, profile.length_max_mm or 100_000)
        yield from required(length, ["code"] if "{code}" in profile.designation else [])
        yield from ordered(length, "inside_mm", "length_mm")
        if profile.datum_minus_inside_mm:
            inside_mm = length.length_mm - profile.datum_minus_inside_mm
            margin = INSIDE_LENGTH_TOLERANCE_MM
            yield from between(length, "inside_mm", inside_mm - margin, inside_mm + margin)
    widths = list(profile.widths.all())
    for width in widths:
        even = width.width_mm * median(other.factor / other.width_mm for other in widths)
        yield from within(width, kind.width_bounds(width, even))
        yield from required(width, kind.needed_width_fields)
        if "{width_code}" in profile.designation + profile.pulley_designation:
            yield from required(width, ["code"])
        mass_kg_m = profile.mass_kg_m * width.width_mm
        yield from between(width, "mass_kg_m", mass_kg_m * 0.7, mass_kg_m * 1.4)
        yield from ordered(width, "force_limit_n", "breaking_force_n")
        yield from ordered(width, "width_mm", "pulley_face_mm")
    for factor in profile.length_factors.all():
        yield from between(factor, "factor", 0.4, 2)
    for guide in profile.guide_tensions.all():
        yield from ordered(guide, "run_in_n", "initial_n")
    for tolerance in profile.width_tolerances.all():
        yield from ordered(tolerance, "width_from_mm", "width_to_mm")


def _grids(profile: Profile) -> Iterator[Flaw]:
    if profile.ratings.exists():
        yield from list(check_ratings(profile)) or check_supplements(profile)
    yield from check_tooth_forces(profile)
