"""Requests as addresses: the URL reproduces a calculation."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import cast
from urllib.parse import urlencode

from django.http import QueryDict
from django.utils import translation

from catalog.forms import MarkForm
from catalog.printing import typed
from drives.engine.catalogue import Catalogue
from drives.engine.duty import SIDES, Drive
from drives.engine.tension import breadths_for_mass
from drives.intake import layout_query, speed_change
from drives.intake.conversion_fields import REPLACEMENT
from drives.intake.fields import BELT, KEPT, PULLEYS, WANTED, Field
from drives.intake.layout_fields import LAYOUT, MOST_PULLEYS
from drives.service import snapshot
from drives.service.answers import Answer

# The desk's place in an inquiry or a saved design, which every page passes on.
CARRIED = ("inquiry", "position", "design", "version")


def as_typed(value: object) -> str | list[str]:
    """A request's value as a form holds it."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, list | tuple):
        return [str(one) for one in value]
    return typed(value) if isinstance(value, int | float) else str(value)


def query(values: Mapping[str, object], language: str | None = "en") -> str:
    """With `language=None`, decimals as the active language writes them."""
    if "pulleys" in values:
        values = {**values, **layout_query.flat(layout_query.pulleys_of(values)), "pulleys": None}
    with translation.override(language or translation.get_language()):
        pairs = {name: as_typed(value) for name, value in values.items() if value is not None}
    return urlencode(pairs, doseq=True)


def parameters(values: Mapping[str, object]) -> QueryDict:
    """As a form in the active language would send them."""
    return QueryDict(query(values, language=None))


def data_of(parameters: QueryDict, fields: Mapping[str, Field]) -> dict[str, object]:
    """The request in a query or a posted form. Other parameters are left out."""
    return {
        name: [one for one in parameters.getlist(name) if one]
        if fields[name].many
        else parameters[name]
        for name in parameters
        if name in fields
    }


def layout_in(parameters: QueryDict) -> dict[str, object]:
    return data_of(parameters, LAYOUT) | {"pulleys": layout_query.pulleys_in(parameters)}


def request_in(parameters: QueryDict) -> dict[str, object]:
    """The reverse of `request_query`: a request for `service.check`."""
    layout = layout_in(parameters)
    return layout if layout["pulleys"] else data_of(parameters, REPLACEMENT)


def carried(parameters: QueryDict) -> dict[str, str]:
    return {name: str(parameters[name]) for name in CARRIED if parameters.get(name)}


def whole_number(text: str) -> int:
    """A page, a version or a key in an address or a form; 0 for anything else."""
    return int(text) if text.isdecimal() and len(text) < 9 else 0


def key_of(drive: Drive) -> str:
    figures = drive.driver_size, drive.driven_size, drive.length_mm, drive.breadth
    return "_".join([drive.profile, *[f"{figure:.10g}" for figure in figures]])


def drive_of(key: str, catalogue: Catalogue) -> Drive | None:
    """None for a key that names no drive that could be rated."""
    with suppress(ValueError, KeyError, OverflowError):
        slug, *figures = key.rsplit("_", 4)
        driver, driven, length_mm, breadth = map(float, figures)
        kind, drive = catalogue[slug].kind, Drive(slug, driver, driven, length_mm, breadth)
        # A request keeps a size as it is only if a pulley can have it: teeth are whole.
        sizes_fit = all(
            1 <= size <= 5000 and kind.request_fields(drive)[f"{side}_{kind.size_field}"] == size
            for side, size in zip(SIDES, (driver, driven), strict=True)
        )
        made = length_mm in catalogue.lengths.of(catalogue.index[slug])
        if sizes_fit and made and (catalogue.index[slug], breadth) in catalogue.options.number:
            return drive
    return None


def request_query(answer: Answer) -> str:
    """The query from which the downloads calculate an answer again."""
    return query(answer["request"])


def edit_path(answer: Answer) -> str:
    """The page that opens an answer again, with decimals as the active language writes them.

    A drive that was searched for opens in the data sheet; one that was only checked, in `/check/`.
    """
    request = answer["request"]
    if answer["kind"] == "layout":
        return f"/layout/?{query(request, language=None)}"
    speeds = {name for name in WANTED if name.startswith(("driven_rpm", "ratio"))}
    searched = (speeds - {"driven_rpm_tolerance_pct"}) & request.keys()
    pick = key_of(_drive_in(answer))
    if "conversion" in answer and answer["conversion"]["kind"] == "other_speed":
        old_drive = speed_change.old_values(request)
        wanted = {"new_rpm": round(answer["driven_rpm"] or 0, 1), "keep": request["kept_pulleys"]}
        wanted |= {"new_power_kw": answer["power_kw"]} if "old_power_kw" in request else {}
        return f"/check/?{query({**old_drive, **wanted, 'pick': pick}, language=None)}"
    if "conversion" in answer:
        kept = {name: one for name, one in request.items() if name not in BELT | PULLEYS | KEPT}
        old = {name.removeprefix("old_"): one for name, one in kept.items()}
        return f"/convert/?{query(old | {'pick': pick}, language=None)}"
    if not searched or "kept_pulleys" in request or not drive_of(pick, snapshot.current()):
        return f"/check/?{query(request, language=None)}"
    duty = {name: one for name, one in request.items() if name not in BELT | PULLEYS}
    return f"/?{query(duty | {'pick': pick}, language=None)}"


def _drive_in(answer: Answer) -> Drive:
    traits, figures = answer["traits"], cast(Mapping[str, float], answer)
    driver, driven = (figures[f"{side}_{traits['size_field']}"] or 0 for side in SIDES)
    length_mm, breadth = answer["belt_length_mm"] or 0, answer[traits["breadth_field"]] or 0
    return Drive(answer["profile"], driver, driven, length_mm, breadth)


def duty_point_query(answer: Answer) -> str:
    """What marks a design on the catalogue's charts; empty if they cannot show it."""
    figures = {"rpm": answer["small_rpm"], "power_kw": answer["design_power_kw"]}
    point = query({name: float(f"{one:.5g}") for name, one in figures.items() if one}, None)
    return point if MarkForm(QueryDict(point)).mark() else ""


def tension_path(answer: Answer) -> str:
    """With decimals as the active language writes them."""
    figures: dict[str, float | None] = {
        **{name: answer[name] for name in breadths_for_mass(answer["traits"])},
        "span_mm": answer["span_mm"],
        "tension_n": answer["static_tension_n"],
    }
    rounded = {name: round(value, 4) for name, value in figures.items() if value}
    values: dict[str, object] = {"profile": answer["profile"], **rounded}
    if spans := answer.get("spans"):
        values["spans"] = "_".join(f"{span['length_mm']:.2f}" for span in spans)
        values["plucked"] = answer["measured_span"]
    return f"/tension/?{query(values, language=None)}"


def spans_in(text: object) -> list[float]:
    """The lengths of a layout's spans, from a `tension_path`. None of them if one is no length."""
    lengths = str(text).split("_")[:MOST_PULLEYS]
    valid = all(re.fullmatch(r"[0-9]{1,5}\.[0-9]{2}", mm) and float(mm) for mm in lengths)
    return list(map(float, lengths)) if valid else []
