"""Shares a sheet's first page between text and drawing, so that the tension stays on it.

Laying the page out twice would double its cost, so the text's height is an estimate.
"""

from drives.reports import drawing, layout_drawing, rows, speed_change, verdict
from drives.service.answers import Answer
from drives.wording import findings, parts

# In the drawing's units: what the page has for both, a line of text, and a table row's padding.
ROOM, LINE, PADDING = 456, 16, 6
LOWEST, HIGHEST_LAYOUT = 90, 250
# Characters in a line: across the page, under the tension, and in a part's designation and
# description together, without and with prices.
ACROSS, UPKEEP, PART = 115, 60, (85, 60)
# The table of a layout's pulleys is on the first page up to so many, if it leaves the drawing this.
# A short sheet makes do with less, to stay on one page.
MOST_PULLEYS, READABLE_LAYOUT, SHORT_LAYOUT = 4, 125, 45
# Otherwise the table follows, under a drawing of this height, which is 11 cm.
ENLARGED_LAYOUT = 440


def fitted_drawing(answer: Answer, short: bool = False) -> str:
    """The first page of a `short` sheet holds the remaining notes too."""
    room = ROOM - _text_height(answer, short)
    if answer["kind"] != "layout":
        return drawing.drawing(answer, min(max(room, LOWEST), drawing.MOST_HEIGHT))
    if holds_pulleys(answer, short):
        room -= _table_height(answer)
    return layout_drawing.drawing(answer, min(max(room, LOWEST), HIGHEST_LAYOUT))


def holds_pulleys(answer: Answer, short: bool = False) -> bool:
    """Whether a layout's table of pulleys stands under its drawing, and not on the next page."""
    room = ROOM - _text_height(answer, short) - _table_height(answer)
    least = SHORT_LAYOUT if short else READABLE_LAYOUT
    return len(answer["pulleys"]) <= MOST_PULLEYS and room >= least


def enlarged_drawing(answer: Answer) -> str:
    """For a layout whose first page has no room for its table of pulleys."""
    return layout_drawing.drawing(answer, ENLARGED_LAYOUT)


def _table_height(answer: Answer) -> int:
    return (len(answer["pulleys"]) + 1) * (LINE + PADDING)


def _text_height(answer: Answer, short: bool) -> int:
    notes = verdict.ordering_notes(answer) + verdict.other_notes(answer) * short
    texts = [*(remark.text for remark in verdict.deciding(answer)), *map(findings.message, notes)]
    lines = sum(len(text) // ACROSS + 1 for text in texts) + short
    lines += len(" ".join(rows.upkeep(answer))) // UPKEEP + 1
    # A speed range lengthens the duty and the verdict, and a change of speed the verdict.
    lines += 2 * bool(answer["points"]) + speed_change.is_one(answer)
    # Prices add a line to the headings, and a total.
    priced = "total_price" in answer
    lines += 2 * priced
    longest = max((len(part["designation"]) for part in answer["parts"]), default=0)
    width = max(PART[priced] - longest, 20)
    for part in answer["parts"]:
        lines += max(len(parts.description(part)) // width, bool(part["article_number"])) + 1
    return LINE * lines + PADDING * len(answer["parts"])
