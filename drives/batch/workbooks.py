"""The template to fill in, and the workbook that comes back."""

from collections.abc import Iterator
from decimal import Decimal

from django.conf import settings
from django.utils.translation import get_language, gettext_lazy
from django.utils.translation import gettext as _

from catalog.printing import plain, rounded
from catalog.spreadsheets import Link, OutputSheet, write_workbook
from catalog.spreadsheets.writing import Value
from drives.batch.designing import STATES, Outcome, Result
from drives.batch.headings import ALIASES, FIELDS
from drives.batch.summing import OrderLine
from drives.intake.entries import with_profiles
from drives.intake.fields import Field
from drives.service import links, snapshot
from drives.service.answers import Answer, total_price
from drives.wording import labels, parts, supply

TEMPLATE_COLUMNS = list(ALIASES)[: list(ALIASES).index("families") + 1]
EXAMPLE_ROWS: list[dict[str, str | float]] = [
    {
        "name": "M 101", "power_kw": 18.5, "driver_rpm": 2850, "driven_rpm": 1830,
        "driven_machine": "textile_machine", "hours_per_day": 12, "center_min_mm": 400,
        "center_max_mm": 450, "driver_shaft_mm": 42, "driven_shaft_mm": 40,
    },
    {
        "name": "M 102", "quantity": 2, "power_kw": 132, "driver_rpm": 1485, "driven_rpm": 830,
        "driven_machine": "fan", "hours_per_day": 18, "center_mm": 1350, "families": "wedge",
    },
    {"name": "M 103", "power_kw": 0.75, "driver_rpm": 1420, "ratio": 3, "load_class": "medium"},
]  # fmt: skip
# Of a design, each with its heading, unit and decimals.
FIGURES = {
    "power_kw": (gettext_lazy("Power"), "kW", 4),
    "driver_rpm": (gettext_lazy("Speed n₁"), "min⁻¹", 1),
    "driven_rpm": (gettext_lazy("Speed n₂"), "min⁻¹", 1),
    "center_mm": (gettext_lazy("Centre distance"), "mm", 2),
    "service_factor": (gettext_lazy("Service factor"), "", 2),
    "actual_service_factor": (gettext_lazy("Actual service factor"), "", 2),
    "rated_power_kw": (gettext_lazy("Rated power"), "kW", 4),
    "static_tension_n": (gettext_lazy("Static span tension"), "N", 1),
    "frequency_hz": (gettext_lazy("Span frequency"), "Hz", 1),
    "highest_shaft_load_n": (gettext_lazy("Highest shaft load"), "N", 1),
}
# Excel takes a longer address for a damaged file.
LONGEST_URL = 2000


def template() -> bytes:
    """Three examples to overwrite, and a sheet that lists every column."""

    def cell(name: str, value: str | float | None) -> Value:
        choices = FIELDS[name].choices
        return str(choices[str(value)]) if choices and value else value

    rows = [[cell(name, row.get(name)) for name in TEMPLATE_COLUMNS] for row in EXAMPLE_ROWS]
    known = with_profiles(FIELDS, snapshot.current())
    legend = [[_heading(name), name, _accepted(field)] for name, field in known.items()]
    return write_workbook(
        [
            OutputSheet(_("Drives"), [_heading(name) for name in TEMPLATE_COLUMNS], rows),
            OutputSheet(_("Columns"), [_("Column"), _("Or headed"), _("Entries")], legend),
        ]
    )


def _heading(name: str) -> str:
    field = FIELDS[name]
    text = ALIASES[name][get_language() == "de"] if name in TEMPLATE_COLUMNS else field.full_label
    return _with_unit(text, field.unit)


def _with_unit(text: str, unit: str) -> str:
    return f"{text} [{unit}]" if unit else text


def _accepted(field: Field) -> str:
    if field.quantity:
        return f"{plain(field.quantity.low)} … {plain(field.quantity.high)} {field.unit}".strip()
    if field.is_flag:
        return f"{_('yes')}; {_('no')}"
    return "; ".join(map(str, field.choices.values())) if field.choices else _("Text")


def workbook(result: Result) -> bytes:
    return write_workbook([_drives(result), _parts(result)])


def data_sheet_path(outcome: Outcome) -> str:
    """Where the row's other drives are, or its near misses."""
    return f"/?{links.query(outcome.duty.request)}"


def _figures(design: Answer, quantity: int, priced: bool) -> list[Value]:
    def fitted(role: str) -> str:
        return " + ".join(part["designation"] for part in design["parts"] if role in part["roles"])

    def figure(value: object, decimals: int) -> Value:
        return float(rounded(value, decimals)) if isinstance(value, int | float) else None

    needed = [part | {"quantity": part["quantity"] * quantity} for part in design["parts"]]
    cells: list[Value] = [design["profile_name"], design["designation"]]
    cells += [fitted("driver"), fitted("driven"), str(labels.AVAILABILITY[supply.of_drive(needed)])]
    cells += [
        figure(design.get(name), decimals) for name, (_label, _unit, decimals) in FIGURES.items()
    ]
    if priced and (total := design.get("total_price")):
        cells += [Decimal(total["amount"]), total["currency"]]
    return cells


def _drives(result: Result) -> OutputSheet:
    def row(outcome: Outcome) -> list[Value]:
        duty, design, state = outcome.duty, outcome.design, str(STATES[outcome.state])
        url = settings.SITE_URL + data_sheet_path(outcome)
        linked = outcome.state != "invalid" and len(url) <= LONGEST_URL
        figures = _figures(design, duty.quantity, result.prices) if design else []
        shown = Link(state, url) if linked else state
        return [duty.place, duty.name, duty.quantity, shown, outcome.message, *figures]

    headings = [_("Row"), _("Name"), _("Quantity"), _("Result"), _("Warnings, or the reason")]
    headings += [_("Profile"), _("Belt"), _("Driver pulley"), _("Driven pulley"), _("Availability")]
    headings += [_with_unit(str(label), unit) for label, unit, _decimals in FIGURES.values()]
    headings += [_("Price of one drive"), _("Currency")] * result.prices
    rows = [row(outcome) for outcome in result.outcomes]
    return OutputSheet(_("Drives"), headings, rows, [_about(result), *result.notes])


def _about(result: Result) -> str:
    text = _(
        "Preliminary, from catalogue %(version)s. Tension and frequency are for a run-in belt."
    )
    return text % {"version": result.catalogue.version}


def _parts(result: Result) -> OutputSheet:
    lines = result.parts()
    headings = [_("Quantity"), _("Designation"), _("Description"), _("Article number")]
    headings += [_("Availability"), _("For rows")]
    headings += [_("In stock"), _("Unit price"), _("Price"), _("Currency")] * result.prices
    rows = [
        list(_part_cells(line, source, result.prices))
        for line, source in zip(lines, supply.of_lines(lines), strict=True)
    ]
    if result.prices and lines:
        total = total_price(lines)
        amount: list[Value] = [Decimal(total["amount"]), total["currency"]] if total else []
        label = _("Total") if total else _("No total: a price is missing, or currencies differ.")
        rows.append([None, label, *[None] * 6, *amount])
    left_out = len(result.outcomes) - result.counts["designed"]
    titles = [_("Rows without a drive, and so without parts: %(count)s") % {"count": left_out}]
    return OutputSheet(_("Parts list"), headings, rows, titles if left_out else [])


def _part_cells(line: OrderLine, source: str, priced: bool) -> Iterator[Value]:
    # Here a pulley may be the driver's in one row and the driven one in the next.
    description = parts.description(line | {"roles": []})
    yield from (line["quantity"], line["designation"], description, line["article_number"])
    yield from (str(labels.AVAILABILITY[source]), ", ".join(map(str, line["rows"])))
    if priced:
        yield line["stock"]
        yield from (Decimal(one) if one else None for one in (line["unit_price"], line["price"]))
        yield line["currency"]
