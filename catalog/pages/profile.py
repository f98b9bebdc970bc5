"""Everything on a profile's page."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from django.db.models import Q
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalog.grids import Capacity, most_belts
from catalog.models import (
    Article,
    Bush,
    CatalogRow,
    Correction,
    FittingTravel,
    GuideTension,
    LengthFactor,
    LengthTolerance,
    Method,
    Profile,
    Pulley,
    Width,
    find_articles,
)
from catalog.pages.charts import Curve, Point, chart
from catalog.pages.ratings import rating_chart, rating_table
from catalog.parts import RIB_COUNTS, Part, belt_part, bush_part, is_offered, pulley_part
from catalog.plausibility.flaws import label
from catalog.printing import MISSING, plain

_DIMENSIONS = (
    "pitch_mm", "top_width_mm", "datum_width_mm", "height_mm", "tooth_height_mm",
    "height_tolerance_mm", "length_tolerance_mm_m", "mass_kg_m", "min_teeth", "min_diameter_mm",
    "outside_idler_min_mm", "groove_pitch_mm", "groove_edge_mm", "length_min_mm", "length_max_mm",
    "datum_minus_inside_mm", "outside_minus_datum_mm", "outside_minus_inside_mm", "max_speed_m_s",
    "max_flex_rate_hz", "temperature_min_c", "temperature_max_c", "fitting_one_flanged_mm",
    "fitting_both_flanged_mm", "centrifugal_factor", "test_force_n",
)  # fmt: skip
_TABLES = (
    "length_tolerances", "width_tolerances", "length_factors", "fitting_travels", "guide_tensions",
    "stretch_factors", "minimum_orders",
)  # fmt: skip
Context = dict[str, object]


@dataclass
class Offer:
    """A part, with its article for those who may see prices."""

    part: Part
    article: Article | None = None

    @property
    def stands_in(self) -> bool:
        return self.article is not None and self.article.key != self.part.key


class Offers:
    """Collects the parts of a page, to look up their articles at once."""

    def __init__(self) -> None:
        self.all: list[Offer] = []

    def __call__(self, part: Part) -> Offer:
        self.all.append(Offer(part))
        return self.all[-1]

    def add_articles(self) -> None:
        articles = find_articles([offer.part.key for offer in self.all])
        for offer in self.all:
            offer.article = articles.get(offer.part.key)


def profile_page(
    profile: Profile, mark: Point | None, scale: float | None, offer: Offers
) -> Context:
    """`scale` picks the chart's belt: a width, or a number of belts."""
    widths = list(profile.widths.filter(retired=False))
    pulleys = list(
        Pulley.objects.filter(system=profile.pulley_system, retired=False).select_related("bush")
    )
    bushes = Bush.objects.filter(pk__in={pulley.bush_id for pulley in pulleys})
    tables = (_profile_table(profile, list(getattr(profile, name).all())) for name in _TABLES)
    return {
        "profile": profile,
        "offered": is_offered(profile),
        "wedge": profile.method == Method.WEDGE,
        "per_tooth": profile.method == Method.PER_TOOTH,
        "dimensions": _dimensions(profile),
        "widths": widths,
        "width_table": _table(widths, ("pulley_face_mm", "retired")),
        "base_width": next((width for width in widths if width.factor == 1), None),
        "lengths": _lengths(profile, widths, offer),
        "pulley_groups": _pulley_groups(profile, pulleys, offer),
        "pulley_sources": _sources(pulleys),
        "bushes": bush_rows(list(bushes), offer),
        "tables": [table for table in tables if table],
        "ratings": rating_table(profile, mark),
        "corrections": _corrections(profile, pulleys, bool(bushes)),
        **_chart(profile, widths, mark, scale),
    }


def bush_rows(bushes: list[Bush], offer: Offers) -> list[Context]:
    rows: list[Context] = []
    for bush in bushes:
        bores = [(bore, offer(bush_part(bore))) for bore in bush.bores.filter(retired=False)]
        metric = [bore.bore_mm for bore, _offer in bores if not bore.inch]
        ends = {"smallest": min(metric, default=None), "largest": max(metric, default=None)}
        bores.sort(key=lambda pair: bool(pair[0].inch))
        rows.append({"bush": bush, "bores": bores, **ends})
    return rows


def _chart(
    profile: Profile, widths: list[Width], mark: Point | None, scale: float | None
) -> Context:
    """Unless one is picked, the narrowest belt on which a mid-size pulley carries the duty."""
    if profile.method == Method.WEDGE:
        most = most_belts(profile)
        factors = {float(count): float(count) for count in range(1, most + 1)}
    else:
        factors = {width.width_mm: width.factor for width in widths}
    if not factors or not profile.ratings.exists():
        return {}
    teeth = [float((profile.min_teeth or 1) * step // 2) for step in (2, 3, 4, 6)]
    capacity = Capacity.of(profile, teeth)
    by_width = {width.width_mm: width for width in widths}
    if scale not in factors:
        standard = [key for key in factors if key not in by_width or by_width[key].standard]
        scale = next((key for key in factors if factors[key] == 1), min(factors))
        if mark and standard and (powers := list(capacity.by_size(mark[0]).values())):
            per_factor = powers[len(powers) // 2] / factors[standard[-1]]
            scale = next((k for k in standard if factors[k] * per_factor >= mark[1]), standard[-1])
    if profile.method == Method.PER_TOOTH:
        capacity = replace(capacity, width=by_width[scale])
        rows = {rpm: capacity.by_size(rpm) for rpm in capacity.grid.speeds if rpm}
        curves = [
            Curve(f"z = {z:g}", [(rpm, row[z]) for rpm, row in rows.items() if z in row])
            for z in teeth
        ]
        drawn = chart(curves, mark)
    else:
        drawn = rating_chart(profile, factors[scale], mark)
    choices = [(f"{key:g}", key, key == scale) for key in factors]
    return {"chart": drawn, "scale": scale, "scales": choices}


def _dimensions(profile: Profile) -> list[tuple[str, str]]:
    labels = {name: capfirst(label(profile, name)) for name in _DIMENSIONS}
    per_width = _("Mass per mm of width, kg/m")
    labels["mass_kg_m"] = per_width if profile.pitch_mm else _("Mass per belt or rib, kg/m")
    rows = [(_("Method"), profile.get_method_display())]
    if profile.method == Method.WEDGE:
        rows = [
            (_("Kind"), str(profile.kind.label)),
            (capfirst(label(profile, "construction")), profile.get_construction_display()),
            (capfirst(label(profile, "cord")), profile.get_cord_display()),
        ]
    if profile.material != Profile.Material.OTHER:
        rows.append((_("Material"), profile.get_material_display()))
    rows.append((capfirst(label(profile, "oil")), profile.get_oil_display()))
    rows = [row for row in rows if row[1]] + [(_("Antistatic"), profile.get_antistatic_display())]
    values = {name: getattr(profile, name) for name in _DIMENSIONS}
    return rows + [(labels[n], plain(value)) for n, value in values.items() if value is not None]


def _lengths(profile: Profile, widths: list[Width], offer: Offers) -> Context:
    lengths = list(profile.lengths.filter(retired=False))
    if profile.method == Method.WEDGE:
        counts = RIB_COUNTS if profile.banded else (1,)
        variants: list[tuple[Width | None, int]] = [(None, ribs) for ribs in counts]
    else:
        variants = [(width, 1) for width in widths if width.standard]
    rows = [
        {
            "length": length,
            "teeth": profile.pitch_mm and length.length_mm / profile.pitch_mm,
            "part": belt_part(profile, length),
            "offers": [offer(belt_part(profile, length, *variant)) for variant in variants],
        }
        for length in lengths
    ]
    return {
        "rows": rows,
        "columns": len(variants),
        "codes": any(length.code for length in lengths),
        "inside": any(length.inside_mm for length in lengths),
        "sources": _sources(lengths),
    }


def _pulley_groups(profile: Profile, pulleys: list[Pulley], offer: Offers) -> list[Context]:
    groups = defaultdict(list)
    for pulley in pulleys:
        groups[pulley.width_mm, pulley.grooves].append(
            (pulley, offer(pulley_part(profile, pulley)), _unfit(profile, pulley))
        )
    return [
        {
            "width_mm": width,
            "grooves": grooves,
            "rows": rows,
            "overall": any(row[0].overall_width_mm or row[0].hub_diameter_mm for row in rows),
        }
        for (width, grooves), rows in groups.items()
    ]


def _unfit(profile: Profile, pulley: Pulley) -> str:
    """Why a pulley of the profile's system is not for this belt."""
    if pulley.classical_only and not profile.classical:
        return label(pulley, "classical_only")
    if pulley.pitch_diameter_mm < (profile.min_diameter_mm or 0):
        return _("too small for this belt")
    return ""


def _profile_table(profile: Profile, rows: Sequence[CatalogRow]) -> Context | None:
    """With what a reader must know to read it as a design does."""
    if not rows:
        return None
    first, note, headings = rows[0], "", {}
    if isinstance(first, LengthTolerance):
        note = _("Longer belts add 0.03 mm for each further 250 mm.")
    elif isinstance(first, LengthFactor) and not profile.length_factors_are_steps:
        headings = {"up_to_mm": _("length, mm")}
        note = _(
            "Interpolated between the rows. Longer belts keep the last factor; for shorter ones "
            "we continue the slope of the first rows."
        )
    elif isinstance(first, FittingTravel) and first.over_mm:
        note = _("No values are printed for belts of %(length)s mm and less.")
        note %= {"length": plain(first.over_mm)}
    elif isinstance(first, GuideTension) and profile.guide_tensions_inferred:
        note = _("Which column of the printed table belongs to this range is inferred.")
    return (_table(rows, ("over_mm",), headings) or {}) | {"note": note}


def _table(
    rows: Sequence[CatalogRow],
    without: tuple[str, ...] = (),
    headings: Mapping[str, str] | None = None,
) -> Context | None:
    """The columns that hold something."""
    if not rows:
        return None
    hidden = {"id", "shipped", "profile", "source", *without}
    names = [
        field.name
        for field in rows[0]._meta.fields
        if field.name not in hidden and any(getattr(row, field.name) is not None for row in rows)
    ]

    def text(name: str, value: float | None) -> str:
        if isinstance(value, bool):
            return _("yes") if value else _("no")
        if value is None:
            return _("any") if "_to_" in name else MISSING
        return plain(value)

    return {
        "title": capfirst(rows[0]._meta.verbose_name_plural),
        "headings": [capfirst((headings or {}).get(n) or label(rows[0], n)) for n in names],
        "rows": [[text(name, getattr(row, name)) for name in names] for row in rows],
        "sources": _sources(rows),
    }


def _sources(rows: Sequence[CatalogRow]) -> list[str]:
    """Each handbook once, with the pages that the rows name."""
    pages: dict[tuple[str, str], set[int]] = defaultdict(set)
    for row in rows:
        source = row.serializable_value("source")
        if match := re.fullmatch(r"([^;]*), p\. (\d{1,5})(;.*|)", source):
            pages[match[1], match[3]].add(int(match[2]))
        else:
            pages.setdefault((source, ""), set())
    return [
        f"{book}, {'pp.' if len(at) > 1 else 'p.'} {', '.join(map(str, sorted(at)))}{rest}"
        if at
        else book
        for (book, rest), at in pages.items()
    ]


def _corrections(profile: Profile, pulleys: list[Pulley], bushes: bool) -> list[Context]:
    """By reason, because one slipped row corrects many cells."""
    relevant = Q(profile=profile) | Q(table="pulley", item__in=[p.designation for p in pulleys])
    groups = defaultdict(list)
    for correction in Correction.objects.filter(relevant | Q(table="bush") if bushes else relevant):
        groups[correction.get_table_display(), correction.reason].append(correction)
    return [
        {"table": table, "reason": reason, "entries": [c for c in group if c.printed or c.used]}
        for (table, reason), group in groups.items()
    ]
