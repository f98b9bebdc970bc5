"""The calculation's steps as they are printed: with subscripts, and with the values filled in."""

import re
from collections import Counter
from collections.abc import Iterator

from django.utils.translation import gettext as _

from catalog.notation import EDITED, cite, symbols
from catalog.printing import BY_UNIT, Digits, localized, num, plain, speed
from drives.engine.answer import Step
from drives.engine.rating.steps import OURS, SYMBOL
from drives.reports.rows import gauge_force
from drives.service.answers import Answer
from drives.wording import choices, labels, traits

# Enough to follow a step on a calculator.
OPERAND = Digits(1, significant=5, padded=False)


def cited_works(answer: Answer) -> list[str]:
    """The works that several steps cite. Those give its number, and the page or table."""
    sources = (
        step["source"] for step in answer["steps"] if step["source"] not in ("", OURS, EDITED)
    )
    counts = Counter(source.partition(", ")[0] for source in sources)
    titles = [title for title, count in counts.items() if count > 1]
    # A title is also cited without its print code.
    return [one for one in titles if not any(other.startswith(f"{one} (") for other in titles)]


def step_rows(answer: Answer) -> Iterator[dict[str, str]]:
    numbers = {
        title: f"[{number}]"
        for number, work in enumerate(cited_works(answer), 1)
        for title in (work, work.partition(" (")[0])
    }
    for step in answer["steps"]:
        title, comma, place = cite(step["source"]).partition(", ")
        yield {
            "place": labels.place(step),
            "label": _label(step),
            "symbol": symbols(step["symbol"]),
            "formula": symbols(localized(step["formula"])),
            "filled": _filled(step) if step["formula"] else _looked_up(step, answer),
            "result": _result(step),
            "unit": step["unit"],
            "source": f"{numbers[title]} {place}" if title in numbers else title + comma + place,
        }


def _label(step: Step) -> str:
    label = str(labels.STEPS.get(step["key"], step["key"]))
    return f"{label} (n₁\u00a0=\u00a0{speed(step['at_rpm'])})" if "at_rpm" in step else label


def _digits(value: float | None) -> str:
    return f"({OPERAND(value)})" if value and value < 0 else OPERAND(value)


def _filled(step: Step) -> str:
    values = step["values"]

    def fill(match: re.Match[str]) -> str:
        name = match[0].rstrip("²")
        return _digits(values[name]) + match[0][len(name) :] if name in values else match[0]

    return SYMBOL.sub(fill, localized(step["formula"]))


def _looked_up(step: Step, answer: Answer) -> str:
    if load_class := step.get("load_class"):
        return _("load class %(name)s") % {"name": choices.LOAD_CLASSES[load_class]}
    unit = traits.SIZE_UNITS[answer["traits"]["size_field"]]
    return "; ".join(
        f"{speed(cell['rpm'])}\u00a0min⁻¹"
        + (f", {plain(cell['size'])}\u00a0{unit}" if cell["size"] else "")
        + f":\u00a0{plain(cell['value'], 5)}"
        for cell in step.get("cells", ())
    )


def _result(step: Step) -> str:
    result, unit = step["result"], step["unit"]
    if step["key"] == "test_force":
        return gauge_force(result)
    if unit in BY_UNIT:
        return BY_UNIT[unit](result)
    if step["key"] == "teeth_in_mesh":
        return num(result)
    decimals = {"rad": 4, "W/mm": 3, "N/mm": 3}.get(unit, 2)
    inexact = not unit and result is not None and round(result, 2) != round(result, 6)
    return num(result, 3 if inexact and step["key"] != "actual_service_factor" else decimals)
