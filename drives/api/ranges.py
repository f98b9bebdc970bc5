"""The catalogue, read-only."""

from dataclasses import asdict
from types import GenericAlias
from typing import Annotated

from django.db.models import QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from ninja import Field, Query, Router, Schema
from ninja.orm import create_schema

from catalog import markings, models
from catalog.parts import is_offered
from drives.api.answers import Errors
from drives.engine.answer import Availability
from drives.intake.entries import printable
from drives.site.access import is_engineer

MOST_PARTS = 100
REFUSALS = {frozenset({401, 404, 422, 429}): Errors}

router = Router(tags=["Catalogue"])


Column = tuple[object, object]


def _schema(model: type[models.CatalogRow], **more: Column) -> type[Schema]:
    """A table's own columns, and more by their type and their `Field`."""
    hidden = [one.name for one in model._meta.fields if one.is_relation] + ["id", "shipped"]
    custom = [(name, kind, field) for name, (kind, field) in more.items()]
    name = f"Catalog{model.__name__}"
    return create_schema(model, name=name, exclude=hidden, custom_fields=custom)


def _tables(*tables: type[models.CatalogRow]) -> dict[str, Column]:
    """A profile's rows in other tables, by the name that the profile has for them."""
    names = {one.related_model: one.name for one in models.Profile._meta.related_objects}
    return {names[table]: (GenericAlias(list, _schema(table)), ...) for table in tables}


Series = _schema(models.Series)
Profile = _schema(
    models.Profile,
    series=(Series, ...),
    kind=(models.Kind, ...),
    **_tables(
        models.Width, models.BeltLength, models.Rating, models.RatioSupplement,
        models.LengthFactor, models.FittingTravel, models.StretchFactor, models.GuideTension,
        models.MinimumOrder, models.LengthTolerance, models.WidthTolerance, models.Correction,
        models.ToothForce, models.MinimumTeeth,
    ),
)  # fmt: skip
Pulley = _schema(models.Pulley, bush=(str | None, Field(None, validation_alias="bush.name")))
Bore = _schema(models.BushBore, designation=(str, ...))
Bush = _schema(models.Bush, bores=(list[Bore], ...))  # type: ignore[valid-type]


class CatalogEntry(Schema):
    slug: str = Field(description="The value of `profile` in a request")
    name: str
    series: str = Field(validation_alias="series.slug")
    method: str
    kind: models.Kind
    section: str
    pulley_system: str
    offered: bool = Field(description="A search takes only these; a check takes any")

    @staticmethod
    def resolve_offered(profile: models.Profile) -> bool:
        return is_offered(profile)


class Catalog(Schema):
    catalog_version: str
    series: list[Series]  # type: ignore[valid-type]
    profiles: list[CatalogEntry]


class CatalogPart(Schema):
    """Stock and prices are given to an engineer's key only."""

    designation: str
    kind: str
    availability: Availability
    offered: bool
    article_number: str | None
    stock: int | None = None
    currency: str | None = None
    unit_price: str | None = None


class CatalogParts(Schema):
    total: int
    parts: list[CatalogPart]


@router.get("", response={200: Catalog, **REFUSALS}, operation_id="catalog")
def overview(request: HttpRequest) -> dict[str, object]:
    """The catalogue's version, its series and its profiles."""
    return {
        "catalog_version": models.CatalogVersion.current(),
        "series": models.Series.objects.all(),
        "profiles": models.Profile.objects.select_related("series"),
    }


@router.get("/profiles/{slug}", response={200: Profile, **REFUSALS}, operation_id="profile")
def profile(request: HttpRequest, slug: str) -> models.Profile:
    """A profile with its widths, lengths, ratings and other tables."""
    return get_object_or_404(models.Profile, slug=printable(slug))


@router.get("/pulleys", response={200: list[Pulley], **REFUSALS}, operation_id="pulleys")  # type: ignore[valid-type]
def pulleys(
    request: HttpRequest,
    system: Annotated[str, Query(pattern=r"^[^\x00]*$", max_length=100)] = "",
) -> QuerySet[models.Pulley]:
    """All pulleys, or those of one profile's `pulley_system`."""
    rows = models.Pulley.objects.select_related("bush")
    return rows.filter(system=system) if system else rows


@router.get("/bushes", response={200: list[Bush], **REFUSALS}, operation_id="bushes")  # type: ignore[valid-type]
def bushes(request: HttpRequest) -> QuerySet[models.Bush]:
    """The taper bushes with their bores."""
    return models.Bush.objects.prefetch_related("bores")


@router.get(
    "/parts", response={200: CatalogParts, **REFUSALS}, operation_id="parts", exclude_unset=True
)
def parts(
    request: HttpRequest,
    q: Annotated[str, Query(max_length=100)],
) -> dict[str, object]:
    """The first hundred parts that the marking or the words in `q` name, in any spelling."""
    found = markings.search(q)
    keys = [part.key for part in found[:MOST_PARTS]]
    articles = models.find_articles(keys)
    priced, lines = is_engineer(request), []
    for part in found[:MOST_PARTS]:
        article = articles.get(part.key) or models.Article()
        line = asdict(part) | {"article_number": article.article_number or None}
        if priced:
            line |= {"stock": article.stock, "currency": None, "unit_price": None}
        if priced and article.price is not None:
            line |= {"currency": article.currency, "unit_price": str(article.price)}
        lines.append(line)
    return {"total": len(found), "parts": lines}
