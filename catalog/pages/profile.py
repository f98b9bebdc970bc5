"""Everything on a profile's page."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from django.db.models import Q
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalog.grids import Capacity
from catalog.kinds.base import Column
from catalog.models import (
    Article,
    Bush,
    CatalogRow,
    Correction,
    FittingTravel,
    GuideTension,
    LengthFactor,
    LengthTolerance,
    Profile,
    Pulley,
    Width,
    find_articles,
)
from catalog.pages.charts import Curve, Point, chart
from catalog.pages.ratings import rating_chart, rating_table
from catalog.parts import Part, belt_part, bush_part, is_offered, pulley_part
from catalog.plausibility.flaws import label
from catalog.printing import MISSING, localized, num, plain

_DIMENSIONS = (
    "pitch_mm", "top_width_mm", "datum_width_mm", "height_mm", "tooth_height_mm",
    "height_tolerance_mm", "length_tolerance_mm_m", "mass_kg_m", "min_teeth", "min_diameter_mm",
    "outside_idler_min_mm", "groove_pitch_mm", "groove_edge_mm", "length_min_mm", "length_max_mm",
    "datum_minus_inside_mm", "outside_minus_datum_mm", "outside_minus_inside_mm", "max_speed_m_s",
    "max_flex_rate_hz", "temperature_min_c", "temperature_max_c", "fitting_one_flanged_mm",
    "fitting_both_flanged_mm", "fitting_unflanged_mm", "centrifugal_factor", "test_force_n",
    "max_teeth_in_mesh", "min_teeth_back_bent", "inside_idler_min_mm", "effective_offset_mm",
)  # fmt: skip
_TABLES = (
    "length_tolerances", "width_tolerances", "length_factors", "fitting_travels", "guide_tensions",
    "stretch_factors", "minimum_orders", "minimum_teeth",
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
        "kind": profile.belt_kind,
        "origin": _origin(profile),
        "dimensions": _dimensions(profile),
        "widths": widths,
        "width_table": _table(widths, ("pulley_face_mm", "retired")),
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


def _origin(profile: Profile) -> str:
    """Whose ratings these are, unless they were printed for this very belt."""
    origins = Profile.RatingOrigin
    text = {
        origins.PREDECESSOR: _(
            "We have no ratings for this belt. It is rated as its predecessor, %(other)s, which is "
            "on the safe side."
        ),
        origins.SINGLE_SIDED: _(
            "The maker prints no ratings for this belt. We rate it as the single-sided %(other)s."
        ),
        origins.STANDARD: _(
            "These ratings are no maker's. They come from %(standard)s, a maker-neutral standard "
            "that a newer edition has replaced."
        ),
        origins.OWN: _("The maker rates this belt as %(other)s.") if profile.rated_as else "",
    }[origins(profile.rating_origin)]
    return text % {"other": profile.rated_by, "standard": profile.series.handbook}


def _chart(
    profile: Profile, widths: list[Width], mark: Point | None, scale: float | None
) -> Context:
    """Unless one is picked, the narrowest belt on which a mid-size pulley carries the duty."""
    kind = profile.belt_kind
    factors = kind.breadth_factors(profile, widths)
    if not factors or not profile.is_rated:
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
    if kind.per_tooth:
        capacity = replace(capacity, width=by_width[scale])
        rows = {rpm: capacity.by_size(rpm) for rpm in capacity.grid.speeds if rpm}
        curves = [
            Curve(kind.size_text(z), [(rpm, row[z]) for rpm, row in rows.items() if z in row])
            for z in teeth
        ]
        drawn = chart(curves, mark)
    else:
        drawn = rating_chart(profile, factors[scale], mark)
    choices = [(f"{key:g}", key, key == scale) for key in factors]
    return {"chart": drawn, "scale": scale, "scales": choices, "caption": kind.chart_caption(scale)}


def _dimensions(profile: Profile) -> list[tuple[str, str]]:
    labels = {name: capfirst(label(profile, name)) for name in _DIMENSIONS}
    labels["mass_kg_m"] = str(profile.belt_kind.mass_heading)
    rows = [
        (_("Kind"), str(profile.kind.label)),
        (_("Method"), profile.get_method_display()),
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
    kind = profile.belt_kind
    variants = kind.variants(profile, [width for width in widths if width.standard])
    headings, figures = _figures(lengths, kind.length_columns(profile))
    rows = [
        {
            "length": length,
            "figures": cells,
            "part": belt_part(profile, length),
            "offers": [offer(belt_part(profile, length, *variant)) for variant in variants],
        }
        for length, cells in zip(lengths, figures, strict=True)
    ]
    return {
        "rows": rows,
        "headings": headings,
        "columns": len(variants),
        "sources": _sources(lengths),
    }


def _figures(
    rows: Sequence[CatalogRow], columns: list[Column]
) -> tuple[list[str], list[list[str]]]:
    """The headings and the cells of those columns that hold something."""

    def text(row: CatalogRow, column: Column) -> str:
        value = getattr(row, column.field)
        if isinstance(value, str):
            return value
        return plain(value) if column.decimals is None else num(value, column.decimals)

    filled = [column for column in columns if any(getattr(row, column.field) for row in rows)]
    return (
        [capfirst(str(column.heading or label(rows[0], column.field))) for column in filled],
        [[text(row, column) for column in filled] for row in rows],
    )


def _pulley_groups(profile: Profile, pulleys: list[Pulley], offer: Offers) -> list[Context]:
    kind, by_title = profile.belt_kind, defaultdict(list)
    for pulley in pulleys:
        by_title[kind.pulley_group(pulley)].append(pulley)
    groups: list[Context] = []
    for title, alike in by_title.items():
        headings, figures = _figures(alike, kind.pulley_columns(profile))
        rows = [
            (pulley, offer(pulley_part(profile, pulley)), _unfit(profile, pulley), cells)
            for pulley, cells in zip(alike, figures, strict=True)
        ]
        groups.append({"title": title, "headings": headings, "rows": rows})
    return groups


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
        note = str(profile.belt_kind.length_factor_note)
    elif isinstance(first, FittingTravel) and first.over_mm:
        note = _("No values are printed for belts of %(length)s mm and less.")
        note %= {"length": plain(first.over_mm)}
    elif isinstance(first, GuideTension) and profile.rated_as:
        note = _("None are printed for this belt. These are the values of %(other)s.")
        note %= {"other": profile.rated_by}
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
        if field.name not in hidden
        and any(getattr(row, field.name) not in (None, "") for row in rows)
    ]

    def text(name: str, value: float | str | None) -> str:
        if isinstance(value, str):
            return value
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
    relevant |= Q(profile=profile.rated_by, table__in=["rating", "supplement"])
    groups = defaultdict(list)
    for correction in Correction.objects.filter(relevant | Q(table="bush") if bushes else relevant):
        groups[correction.get_table_display(), correction.reason].append(correction)
    return [
        {
            "table": table,
            "reason": reason,
            "entries": [(_place(profile, c), c) for c in group if c.printed or c.used],
        }
        for (table, reason), group in groups.items()
    ]


def _place(profile: Profile, correction: Correction) -> str:
    if correction.rpm is None or correction.size is None:
        return localized(correction.item) or MISSING
    if correction.table == Correction.Table.SUPPLEMENT:
        return f"{plain(correction.rpm)} min⁻¹, i ≥ {num(correction.size, 2)}"
    return profile.belt_kind.cell_text(correction.rpm, correction.size)
