"""The fields that a conversion has besides those of a check."""

from dataclasses import replace
from typing import Annotated, TypedDict

from django.utils.translation import gettext_lazy as _

from catalog import numbers as n
from catalog.numbers import Quantity
from drives.engine.conversion.plant import Terms
from drives.intake.fields import BELT, CHECK, Field, fields_of

YEARLY_HOURS = replace(n.HOURS.within(1, 8784), prefers_thousands=True)
EFFICIENCY = n.PERCENT.within(50, 100)
TARIFF = Quantity(
    "", 0.001, 1000, {"ct": 0.01, "cent": 0.01, "€": 1, "eur": 1, "chf": 1, "gbp": 1, "usd": 1}
)


class TermsKeys(TypedDict, total=False):
    measured_driven_rpm: Annotated[
        float,
        Field(
            _("Measured speed n₂"), n.SPEED, help=_("If empty, 1 % below the old pulleys' ratio.")
        ),
    ]
    hours_per_year: Annotated[
        float,
        Field(_("Hours a year"), YEARLY_HOURS, help=_("If empty, the daily hours on 250 days.")),
    ]
    load_share_pct: Annotated[
        float,
        Field(
            _("Mean load of the motor"),
            n.PERCENT.within(1, 100),
            help=_("If empty, the power that the machine takes, or else 75 %."),
        ),
    ]
    electricity_price: Annotated[
        float, Field(_("Price of a kWh"), TARIFF, default=Terms.electricity_price)
    ]
    wrapped_efficiency_pct: Annotated[
        float, Field(_("Wrapped V-belts"), EFFICIENCY, default=Terms.wrapped_efficiency_pct)
    ]
    cogged_efficiency_pct: Annotated[
        float, Field(_("Cogged V-belts"), EFFICIENCY, default=Terms.cogged_efficiency_pct)
    ]
    timing_efficiency_pct: Annotated[
        float, Field(_("Timing belts"), EFFICIENCY, default=Terms.timing_efficiency_pct)
    ]
    motor_efficiency_pct: Annotated[
        float, Field(_("Motor"), n.PERCENT.within(10, 100), default=Terms.motor_efficiency_pct)
    ]


class OldKeys(TypedDict, total=False):
    """In the check of a new drive, these name the drive that it replaces.

    That has V-belts or a ribbed belt, unless one of its pulleys stays and the speed changes.
    """

    old_profile: Annotated[str, Field(_("Old drive: profile"))]
    old_belt_length_mm: Annotated[
        float, replace(BELT["belt_length_mm"], label=_("Old drive: belt length"))
    ]
    old_belt_count: Annotated[int, replace(BELT["belt_count"], label=_("Old drive: belts or ribs"))]
    old_driver_diameter_mm: Annotated[float, Field(_("Old drive: driver pulley"), n.LENGTH)]
    old_driven_diameter_mm: Annotated[float, Field(_("Old drive: driven pulley"), n.LENGTH)]
    old_other_make: Annotated[
        bool, Field(_("Old drive: belts of another or an unknown make"), default=False)
    ]
    old_belt_width_mm: Annotated[
        float, replace(BELT["belt_width_mm"], label=_("Old drive: belt width"))
    ]
    old_driver_teeth: Annotated[int, Field(_("Old drive: driver's teeth"), n.TEETH)]
    old_driven_teeth: Annotated[int, Field(_("Old drive: driven pulley's teeth"), n.TEETH)]
    old_power_kw: Annotated[float, Field(_("Old drive: power"), n.POWER)]


TERMS, OLD = fields_of(TermsKeys), fields_of(OldKeys)
CONVERT = CHECK | TERMS
REPLACEMENT = CONVERT | OLD
