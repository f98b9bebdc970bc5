"""A parts list as the rows of a spreadsheet."""

from collections.abc import Sequence
from decimal import Decimal

from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from catalog.spreadsheets.writing import Value
from drives.service.answers import Answer, Part
from drives.wording import findings, labels, parts, supply

Table = list[list[Value]]


def of_answer(answer: Answer, project: str = "") -> Table:
    """With prices if the answer has them. `project` names the customer or the machine.

    A drive that fails says so, and why, above the headings.
    """
    project = project or answer["request"].get("project", "")
    table = of_lines(answer["parts"], "total_price" in answer, project)
    if answer["ok"]:
        return table
    errors = [findings.message(one) for one in answer["findings"] if one["severity"] == "error"]
    cautions = [_("The drive does not pass. Do not order or run it."), *errors]
    above: Table = [[caution] for caution in cautions]
    return above + table


def cautions_and_rest(table: Table) -> tuple[Table, Table]:
    """The lines of one cell above the headings; and the headings with the parts."""
    count = next(at for at, row in enumerate(table) if len(row) > 1)
    return table[:count], table[count:]


def of_lines(lines: Sequence[Part], priced: bool, project: str = "") -> Table:
    """The headings, then the parts. Lines summed over an inquiry name their `positions`."""
    summed = any("positions" in line for line in lines)
    units = [str(line.get("unit", "")) for line in lines]
    heads: list[Value] = [_("Item"), _("Quantity"), *[capfirst(_("unit"))] * any(units)]
    heads += [_("Designation"), _("Description")]
    heads += [_("Article number"), _("Availability")]
    heads += [_("Unit price, net"), _("Price, net"), _("Currency")] * priced
    heads += [_("Project")] * bool(project) + [pgettext("that need a part", "Positions")] * summed
    table = [heads]
    for item, (part, source) in enumerate(zip(lines, supply.of_lines(lines), strict=True), 1):
        row: list[Value] = [item, part["quantity"], *[units[item - 1]] * any(units)]
        row += [part["designation"], parts.description(part)]
        row += [part["article_number"], str(labels.AVAILABILITY[source])]
        if priced:
            amounts = part["unit_price"], part["price"]
            row += [*(Decimal(one) if one else None for one in amounts), part["currency"]]
        row += [project] * bool(project)
        if isinstance(positions := part.get("positions"), list):
            row.append(", ".join(map(str, positions)))
        table.append(row)
    return table
