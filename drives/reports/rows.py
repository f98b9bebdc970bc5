"""An answer's figures as rows of text, for pages and sheets alike."""

from collections.abc import Callable, Container, Iterator, Mapping
from typing import NamedTuple, NotRequired, TypedDict

from django.utils.translation import get_language, ngettext
from django.utils.translation import gettext as _

from catalog import printing
from catalog.printing import (
    MISSING,
    angle,
    belt_speed,
    factor,
    force,
    frequency,
    given,
    length,
    localized,
    mass,
    money,
    num,
    plain,
    power,
    signed,
    speed,
    torque,
)
from drives.engine.answer import Family, Pulley, Setting, Tension
from drives.engine.explain.design import Design
from drives.engine.kinds import traits_of
from drives.intake import fields
from drives.intake.layout_fields import LAYOUT
from drives.intake.machine_names import machine_names
from drives.service import answers, snapshot
from drives.service.answers import Answer
from drives.wording import labels, ratings, supply, traits
from drives.wording.kinds import words_of

EARLIER_EDITIONS = ("414227/0501",)
MAIN_ENTRIES = (
    *("power_kw", "torque_nm", "driver_rpm", "driver_rpm_min", "driver_rpm_max", *fields.WANTED),
    *("driven_machine", "load_class", "hours_per_day"),
)


class Row(NamedTuple):
    label: str
    symbol: str
    values: list[str]
    unit: str = ""


class ListRow(TypedDict):
    designation: str
    profile_name: str
    # Whose rating it is, unless the belt's own.
    rating: str
    pulleys: str
    pulley_unit: str
    center: str
    rpm: str
    width: str
    shaft_load: str
    utilisation: str
    availability: str
    availability_label: str
    warnings: str
    price: NotRequired[str]


class Columns(TypedDict):
    heads: list[str]
    rows: list[Row]


def _known(rows: list[Row]) -> list[Row]:
    return [row for row in rows if set(row.values) != {MISSING}]


def list_row(design: Design, prices: bool) -> ListRow:
    """One line of a list of drives. It needs neither steps nor notes."""
    drive, warnings = design.drive, len(design.faults)
    lines: list[answers.Part] = [
        {**part.as_dict(), "description": "", "article_number": None} for part in design.parts
    ]
    if prices:
        lines = [answers.with_price(line, design.catalogue) for line in lines]
    source = supply.of_drive(lines)
    row: ListRow = {
        "designation": design.designation,
        "profile_name": design.profile.name,
        "rating": ratings.of_profile(design.profile),
        "pulleys": f"{plain(drive.driver_size)} / {plain(drive.driven_size)}",
        "pulley_unit": str(traits.SIZE_UNITS[design.profile.traits["size_field"]]),
        "center": length(design.center_mm),
        "rpm": speed(design.driven_rpm),
        "width": plain(design.width_mm, 1),
        "shaft_load": force(design.highest_shaft_load_n),
        "utilisation": num(100 * design.design_power_kw / design.rated_power_kw)
        if design.ok
        else MISSING,
        "availability": source,
        "availability_label": str(labels.AVAILABILITY[source]),
        "warnings": ngettext("%(count)s warning", "%(count)s warnings", warnings)
        % {"count": warnings}
        if warnings
        else "",
    }
    if prices:
        total = answers.total_price(lines)
        row["price"] = money(**total) if total else ""
    return row


def duty(request: Mapping[str, object], skipped: Container[str] = ()) -> list[Row]:
    """The entries of a request as they were given: the main ones, then the rest."""
    rows, known = [], fields.ALL | LAYOUT
    for name in dict.fromkeys([*MAIN_ENTRIES, *known]):
        if name not in request or name in skipped:
            continue
        field = known[name]
        value, choices = request[name], field.choices or {}
        if field.is_flag:
            text = _("yes") if value else _("no")
        elif isinstance(value, int | float):
            text = given(value, field.unit)
        elif name == "driven_machine":
            text = machine_names(snapshot.current()).label(str(value))
        else:
            text = ", ".join(
                str(choices.get(str(one), one))
                for one in (value if isinstance(value, list) else [value])
            )
        rows.append(Row(field.full_label, "", [text], field.unit))
    return rows


def given_duty(answer: Answer) -> list[Row]:
    """Only what was entered. `duty.assumed` has the defaults."""
    return duty(answer["request"], {*fields.BELT, *fields.PULLEYS, "project", "remarks"})


def pulleys(answer: Answer) -> list[Row]:
    """A column for each pulley."""

    def row(label: str, symbol: str, unit: str, shown: Callable[[Pulley], str]) -> Row:
        return Row(label, symbol, [shown(one) for one in answer["pulleys"]], unit)

    diameter = str(traits.DIAMETERS[answer["traits"]["diameter"]])
    return _known(
        [
            row(_("Teeth"), "z", "", lambda one: num(one["teeth"])),
            row(diameter, "d", "mm", lambda one: length(one["pitch_diameter_mm"])),
            row(_("Outside diameter"), "d_a", "mm", lambda one: length(one["outside_diameter_mm"])),
            row(_("Flange diameter"), "D_B", "mm", lambda one: num(one["flange_diameter_mm"], 1)),
            row(_("Face width"), "b_1", "mm", lambda one: num(one["face_width_mm"], 1)),
            row(_("Overall width"), "B", "mm", lambda one: num(one["overall_width_mm"], 1)),
            row(_("Mass"), "m", "kg", lambda one: mass(one["mass_kg"])),
            row(_("Speed"), "n", "min⁻¹", lambda one: speed(one["rpm"])),
            row(_("Running torque"), "M", "Nm", lambda one: torque(one["torque_nm"])),
            row(
                _("Torque at rated power"), "M_Ü", "Nm", lambda one: torque(one["rated_torque_nm"])
            ),
            row(_("Wrap angle"), "β", "°", lambda one: angle(one["wrap_angle_deg"])),
            row(_("Teeth in mesh"), "z_e", "", lambda one: num(one["teeth_in_mesh"])),
        ]
    )


def pulleys_mass_kg(answer: Answer) -> float | None:
    """None unless that of each is known."""
    masses = [one["mass_kg"] for one in answer["pulleys"]]
    return sum(filter(None, masses)) if all(masses) else None


def drive(answer: Answer) -> list[Row]:
    """The figures of the makers' own printout."""
    a = answer
    if answer["kind"] == "layout":
        # Its tables give these for each span and shaft.
        a = answer | {"span_mm": None, "static_shaft_load_n": None, "running_shaft_load_n": None}
    first_fitting = a["highest_shaft_load_n"] if a["traits"]["runs_in"] else None
    rows = [
        (_("Belt length"), "L", plain(a["belt_length_mm"]), "mm"),
        (_("Path length"), "L_w", length(a.get("path_length_mm")), "mm"),
        (_("Belt width"), "b", plain(a["belt_width_mm"]), "mm"),
        (str(traits.BREADTH_NAMES[a["traits"]["breadth"]]), "z", num(a["belt_count"]), ""),
        (_("Belt speed"), "v", belt_speed(a["belt_speed_m_s"]), "m/s"),
        (_("Ratio"), "i", factor(a["ratio"]), ""),
        (_("Off the wanted speed"), "Δn", signed(a["speed_deviation_pct"], 1), "%"),
        (_("Centre distance"), "a", length(a["center_mm"]), "mm"),
        (_("Off the wanted centres"), "Δa", signed(a["center_deviation_mm"], 2), "mm"),
        (_("Centres vary with belt length by"), "±", length(a["center_tolerance_mm"]), "mm"),
        (_("Span length"), "L_T", length(a["span_mm"]), "mm"),
        (_("Service factor"), "c_2", factor(a["service_factor"]), ""),
        (_("Design power"), "P_B", power(a["design_power_kw"]), "kW"),
        (_("Rated power"), "P_Ü", power(a["rated_power_kw"]), "kW"),
        (_("Actual service factor"), "c_2vorh", factor(a["actual_service_factor"]), ""),
        (_("Effective pull"), "F_U", force(a["effective_pull_n"]), "N"),
        (_("Static shaft load"), "S_a", force(a["static_shaft_load_n"]), "N"),
        (_("Running shaft load"), "S_dyn", force(a["running_shaft_load_n"]), "N"),
        (_("Highest shaft load, new belts included"), "S_max", force(first_fitting), "N"),
        (_("Mass of the pulleys"), "Σm", mass(pulleys_mass_kg(answer)), "kg"),
    ]
    return _known([Row(label, symbol, [text], unit) for label, symbol, text, unit in rows])


def gauge_force(value_n: float | None) -> str:
    """With the two decimals of the maker's printout."""
    return num(value_n, 2 if (value_n or 0) < 1000 else 0)


def tension(states: Tension, family: Family) -> Columns:
    """A column for a new belt and one for a belt run in; one for both if they are the same."""
    columns = [states["new"], states["run_in"]]
    heads = [str(labels.STATES["new"]), str(labels.STATES["run_in"])]
    if columns[0] == columns[1]:
        columns, heads = columns[:1], [_("New and run in")]

    def row(label: str, symbol: str, unit: str, shown: Callable[[Setting], str]) -> Row:
        return Row(label, symbol, [shown(column) for column in columns], unit)

    def probes(names: list[str]) -> str:
        return " / ".join(names) or _("out of range")

    addition = _("Length addition on %(length)s mm") % {
        "length": plain(columns[0]["measured_length_mm"])
    }
    span_tension = traits.SPAN_TENSIONS[traits_of(family)["tension_of"]]
    rows = [
        row(_("Span frequency"), "f", "Hz", lambda one: frequency(one["frequency_hz"])),
        row(str(span_tension), "T", "N", lambda one: force(one["tension_n"])),
        row(_("Test force"), "F", "N", lambda one: gauge_force(one["test_force_n"])),
        row(_("Deflection"), "E_a", "mm", lambda one: length(one["deflection_mm"])),
        row(addition, "A", "mm", lambda one: num(one["length_addition_mm"], 1)),
        row(_("Tension gauge"), "", "", lambda one: one["gauge"] or MISSING),
        row(_("Probe of the TT meter"), "", "", lambda one: probes(one["meter_probes"])),
    ]
    return {"heads": heads, "rows": _known(rows)}


def _travels(answer: Answer) -> list[Row]:
    """A shaft's travel has a sign: it changes the centre distance."""
    fitting, takeup = plain(answer["fitting_travel_mm"], 2), plain(answer["takeup_mm"], 2)
    if movable := answer.get("movable"):
        return [
            Row(_("Movable pulley"), "", [str(movable["pulley"])]),
            Row(_("Fitting travel"), "", [fitting], "mm"),
            Row(_("Take-up travel"), "", [takeup], "mm"),
        ]
    return [
        Row(label, symbol, [f"{sign}{text}"], "mm")
        for label, symbol, sign, text in (
            (_("Fitting travel"), "y", "−", fitting),
            (_("Take-up travel"), "x", "+", takeup),
        )
        if text != MISSING
    ]


def measured_span(answer: Answer) -> str:
    """Which span of a layout the figures for tensioning hold for."""
    if not (number := answer.get("measured_span")):
        return ""
    return "{from_pulley}–{to_pulley}".format_map(answer["spans"][number - 1])


def fitting(answer: Answer) -> list[Row]:
    torques = {
        part["designation"].partition("-")[0]: part["details"]["tightening_torque_nm"]
        for part in answer["parts"]
        if part["kind"] == "bush" and not part.get("kept")
    }
    rows = [
        *_travels(answer),
        Row(_("Shafts parallel within"), "±", [plain(answer["misalignment_deg"])], "°"),
        *(
            Row(_("Screws of %(bush)s") % {"bush": bush}, "", [plain(nm)], "Nm")
            for bush, nm in torques.items()
        ),
    ]
    return _known(rows)


def upkeep(answer: Answer) -> Iterator[str]:
    """What to mind when fitting the drive, and when to look at it again."""
    yield from map(str, words_of(answer["traits"]).upkeep)
    if any(part["kind"] == "bush" and not part.get("kept") for part in answer["parts"]):
        yield _("Check the bush screws after 0.5 to 1 hour of running.")
    # A fitter may have only the first page, which gives the length addition.
    if any(assumption["code"] == "length_addition" for assumption in answer["assumptions"]):
        yield str(labels.ASSUMPTIONS["length_addition"])


def checks(answer: Answer) -> Iterator[dict[str, object]]:
    for check in answer["checks"]:
        shown = printing.BY_UNIT.get(check["unit"], printing.Digits(2))
        if check["unit"] != "kW":
            shown = shown.short
        share, place = check["utilisation"], labels.place(check)
        if share and share > 1 + 1e-9:
            shown = printing.apart(shown, check["actual"] or 0, check["limit"] or 0)
        names = labels.CHECKS | (labels.PULLEY_CHECKS if check.get("pulley") else {})
        yield {
            "label": f"{place}: " * bool(place) + str(names.get(check["code"], check["code"])),
            "actual": shown(check["actual"]),
            "limit": f"{'≤' if check['bound'] == 'max' else '≥'} {shown(check['limit'])}",
            "unit": check["unit"],
            "percent": num(share and 100 * share),
            "meter": None if share is None else f"{min(share, 1):.3f}",
            "broken": share is None or share > 1 + 1e-9,
        }


def assumptions(answer: Answer) -> list[dict[str, object]]:
    known = labels.ASSUMPTIONS
    return [
        {"text": known.get(one["code"], one["code"]), "ours": one["ours"]}
        for one in answer["assumptions"]
    ]


def earlier_edition(answer: Answer) -> str:
    """The print code of a superseded manual that the design rests on, if it does."""
    cited = " ".join([answer["handbook"], *(step["source"] for step in answer["steps"])])
    return next((code for code in EARLIER_EDITIONS if code in cited), "")


def corrections(answer: Answer) -> Iterator[str]:
    for one in answer["corrections"]:
        where = one["item"]
        if one["rpm"] is not None:
            where = f"{speed(one['rpm'])} min⁻¹ / {plain(one['size'])}"
        text = f"{labels.CORRECTED.get(one['table'], one['table'])} {where}".strip() + ": "
        if one["printed"] or one["used"]:
            values = {name: plain_text(one[name]) for name in ("printed", "used")}
            text += _("printed %(printed)s, used %(used)s.") % values + " "
        yield text + one["reason_de" if get_language() == "de" else "reason_en"]


def plain_text(text: str) -> str:
    return localized(text) or MISSING
