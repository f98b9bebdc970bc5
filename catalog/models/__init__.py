"""What can be bought. Parts are retired, never deleted, and every table names its source."""

from catalog.models.advice import DrivenMachine, GuideCost, HouseRule
from catalog.models.articles import Article, ColumnDecision, RowDecision, article_key
from catalog.models.base import Availability, CatalogRow, CatalogVersion
from catalog.models.belts import BeltLength, Kind, Method, Profile, Series, Width
from catalog.models.motors import Motor
from catalog.models.pulleys import (
    Bush,
    BushBore,
    Pulley,
    find_articles,
    price_stand_ins,
    style_label,
)
from catalog.models.tables import (
    Correction,
    FittingTravel,
    GuideTension,
    LengthFactor,
    LengthTolerance,
    MinimumOrder,
    MinimumTeeth,
    ProfileTable,
    Rating,
    RatioSupplement,
    StretchFactor,
    ToothForce,
    WidthTolerance,
)
from catalog.models.uploads import Upload

__all__ = [
    "Article",
    "Availability",
    "BeltLength",
    "Bush",
    "BushBore",
    "CatalogRow",
    "CatalogVersion",
    "ColumnDecision",
    "Correction",
    "DrivenMachine",
    "FittingTravel",
    "GuideCost",
    "GuideTension",
    "HouseRule",
    "Kind",
    "LengthFactor",
    "LengthTolerance",
    "Method",
    "MinimumOrder",
    "MinimumTeeth",
    "Motor",
    "Profile",
    "ProfileTable",
    "Pulley",
    "Rating",
    "RatioSupplement",
    "RowDecision",
    "Series",
    "StretchFactor",
    "ToothForce",
    "Upload",
    "Width",
    "WidthTolerance",
    "article_key",
    "find_articles",
    "price_stand_ins",
    "style_label",
]  # fmt: skip
