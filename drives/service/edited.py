"""A rating that the operator has changed is not cited as the maker's."""

from bisect import bisect_left
from typing import NamedTuple
from weakref import WeakKeyDictionary

from catalog import printed
from catalog.notation import EDITED
from drives.engine.answer import Assumption, BareAnswer, Step
from drives.engine.ranges import Profile


class _Edits(NamedTuple):
    ratings: set[tuple[float, float]]
    supplements: set[tuple[float, float]]


_known: WeakKeyDictionary[Profile, _Edits] = WeakKeyDictionary()


def with_true_sources(answer: BareAnswer, profile: Profile) -> BareAnswer:
    """The steps that read an edited cell say so, and so does an assumption."""
    if (edits := _known.get(profile)) is None:
        edits = _known[profile] = _Edits(
            printed.edited(profile.rating_source, "ratings", profile.ratings),
            printed.edited(profile.rating_source, "supplements", profile.supplements),
        )
    if not any(edits):
        return answer
    steps: list[Step] = [
        step | {"source": EDITED} if _reads_an_edit(step, answer, profile, edits) else step
        for step in answer["steps"]
    ]
    if steps == answer["steps"]:
        return answer
    edited: Assumption = {"code": "edited_rating", "ours": False}
    return {**answer, "steps": steps, "assumptions": [*answer["assumptions"], edited]}


def _reads_an_edit(step: Step, answer: BareAnswer, profile: Profile, edits: _Edits) -> bool:
    if step["key"] == "ratio_supplement":
        # The step does not name its cells: any edit in the rows around a pulley's speed counts.
        rows = sorted({rpm for rpm, _ratio in profile.supplements})
        number = step.get("pulley")
        at = bisect_left(
            rows, answer["pulleys"][number - 1]["rpm"] if number else answer["small_rpm"]
        )
        return any(rpm in rows[max(at - 1, 0) : at + 1] for rpm, _ratio in edits.supplements)
    return any(
        rpm == cell["rpm"] and cell["size"] in (None, size)
        for cell in step.get("cells", ())
        for rpm, size in edits.ratings
    )
