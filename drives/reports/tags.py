"""Filters that show an answer. They only choose words and digits; nothing is calculated."""

import re
from collections.abc import Iterator, Mapping
from typing import TypeVar

from django import template

from drives.reports import conversion, duty, layout_tables, rows, speed_change, speed_range, verdict
from drives.reports.drawing import captions
from drives.reports.drawing import drawing as drive_drawing
from drives.reports.first_page import enlarged_drawing, fitted_drawing, holds_pulleys
from drives.reports.layout_drawing import drawing as layout_drawing
from drives.reports.steps import cited_works, step_rows
from drives.service import links
from drives.service.answers import Answer, Finding, Part
from drives.wording import findings, labels, parts, ratings, supply
from drives.wording.conversion import KINDS

Item = TypeVar("Item")
_WORD = re.compile(r"[\w.]+")
register = template.Library()

register.filter("layout_pulleys", layout_tables.pulleys)
register.filter("layout_loads", layout_tables.loads)
register.filter("layout_spans", layout_tables.spans)
register.filter("layout_belts", layout_tables.belts)
register.filter("captions", captions)
register.filter("step_rows", step_rows)
register.filter("cited_works", cited_works)
register.filter("earlier_edition", rows.earlier_edition)
register.filter("duty_rows", rows.given_duty)
register.filter("drive_rows", rows.drive)
register.filter("pulley_rows", rows.pulleys)
register.filter("check_rows", rows.checks)
register.filter("tension_table", rows.tension)
register.filter("fitting_rows", rows.fitting)
register.filter("measured_span", rows.measured_span)
register.filter("upkeep", rows.upkeep)
register.filter("assumptions", rows.assumptions)
register.filter("message", findings.message)
register.filter("description", parts.description)
register.filter("request_query", links.request_query)
register.filter("duty_point_query", links.duty_point_query)
register.filter("tension_path", links.tension_path)
register.filter("corrections", lambda answer: list(rows.corrections(answer)))
register.filter("severity", lambda code: labels.SEVERITIES[code])
register.filter("availability", lambda code: labels.AVAILABILITY[code])
register.filter("percent", lambda share: share and 100 * share)
register.filter("conversion_kind", lambda answer: KINDS[answer["conversion"]["kind"]])
register.filter("speed_change_summary", speed_change.summary)
register.filter("speed_chart", speed_range.chart)
register.filter("point_table", speed_range.table)
register.filter("range_summary", speed_range.summary)
register.filter("governing_rpm", speed_range.governing_rpm)
register.filter("sheet_drawing", fitted_drawing)
register.filter("enlarged_drawing", enlarged_drawing)
register.filter("holds_pulleys", holds_pulleys)
register.filter("deciding", verdict.deciding)
register.filter("rating_remarks", verdict.of_the_rating)
register.filter("whose_rating", ratings.of_answer)
register.filter("listed_findings", verdict.listed_findings)
register.filter("ordering_notes", verdict.ordering_notes)
register.filter("other_notes", verdict.other_notes)
register.filter("duty_line", duty.line)
register.filter("assumed_rows", duty.assumed)
register.filter("motor_rows", duty.motor)


@register.filter
def product_name(drive: Mapping[str, str]) -> str:
    """The profile's name, to stand beside the designation. Empty if that already says it."""
    name, designation = drive["profile_name"], drive["designation"]
    return "" if set(_WORD.findall(name)) <= set(_WORD.findall(designation)) else name


@register.filter
def supplied_parts(answer: Answer) -> list[tuple[Part, str]]:
    """Each line of the parts list, and where it comes from."""
    return list(zip(answer["parts"], supply.of_lines(answer["parts"]), strict=True))


@register.filter
def conversion_lines(answer: Answer) -> list[conversion.Criterion]:
    return speed_change.lines(answer) if speed_change.is_one(answer) else conversion.lines([answer])


@register.filter
def conversion_basis(answer: Answer) -> Iterator[str]:
    return speed_change.basis(answer) if speed_change.is_one(answer) else conversion.basis([answer])


@register.filter
def drawing(answer: Answer) -> str:
    return layout_drawing(answer) if answer["kind"] == "layout" else drive_drawing(answer)


@register.filter
def with_severity(answer: Answer, severity: str) -> list[Finding]:
    return [finding for finding in answer["findings"] if finding["severity"] == severity]


@register.filter
def halves(items: list[Item]) -> tuple[list[Item], list[Item]]:
    middle = (len(items) + 1) // 2
    return items[:middle], items[middle:]
