"""A drive before and after a change of speed, for pages and sheets alike."""

from collections.abc import Callable, Iterator

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from catalog.printing import MISSING, factor, force, given, length, plain, power, signed, speed
from drives.engine.comparison import Running
from drives.reports import conversion
from drives.reports.conversion import Cell, Criterion
from drives.service.answers import Answer
from drives.wording import labels, traits


def is_one(answer: Answer) -> bool:
    return "conversion" in answer and answer["conversion"]["kind"] == "other_speed"


def summary(answer: Answer) -> str:
    """For a sheet's first page. Empty for any other replacement."""
    if not is_one(answer):
        return ""
    old, new = answer["conversion"]["old"], answer["conversion"]["new"]
    speeds = {"old": speed(old["driven_rpm"]), "new": speed(new["driven_rpm"])}
    words = [_("The machine's speed changes from %(old)s to %(new)s min⁻¹.") % speeds]
    if new["power_kw"] != old["power_kw"]:
        motor = {"power": given(new["power_kw"], "kW")}
        words.append(_("This is for a new motor of %(power)s kW.") % motor)
    return " ".join(words)


def lines(answer: Answer) -> list[Criterion]:
    both = answer["conversion"]
    old, new = both["old"], both["new"]

    def of_each(
        label: str, unit: str, shown: Callable[[Running], str], note: str = ""
    ) -> Criterion:
        return Criterion(label, unit, [Cell(shown(old)), Cell(shown(new), note)])

    def of_new(label: str, cell: Cell) -> Criterion:
        return Criterion(label, "", [Cell(), cell])

    size_unit = str(traits.SIZE_UNITS[answer["traits"]["size_field"]])
    moved_mm = (new["center_mm"] or 0) - (old["center_mm"] or 0)
    table = [
        of_each(
            _("Driven speed"),
            "min⁻¹",
            lambda drive: speed(drive["driven_rpm"]),
            conversion.percent_change(both["speed_change_pct"], 1),
        )._replace(main=True),
        _taken(answer),
        of_each(_("Driver's power"), "kW", lambda drive: given(drive["power_kw"], "kW")),
        of_each(_("Pulleys"), size_unit, _sizes),
        of_each(
            _("Centre distance"),
            "mm",
            lambda drive: length(drive["center_mm"]),
            signed(moved_mm, 1) if new["center_mm"] else "",
        ),
        of_each(_("Reserve"), "%", lambda drive: signed(drive["reserve_pct"])),
        of_each(
            _("Highest shaft load"),
            "N",
            lambda drive: force(drive["highest_shaft_load_n"]),
            conversion.percent_change(both["shaft_load_change_pct"], 0),
        ),
    ]
    bought = [part for part in answer["parts"] if not part.get("kept")]
    for at, part in enumerate(bought):
        name = f"{part['quantity']} × {part['designation']}"
        table.append(of_new("" if at else _("To buy"), Cell(name)))
    kept = str(labels.ROLES[answer["request"]["kept_pulleys"]])
    return [*table, of_new(pgettext("parts", "Kept"), Cell(kept))]


def _sizes(drive: Running) -> str:
    driver = drive["driver_teeth"] or drive["driver_diameter_mm"]
    return f"{plain(driver)} / {plain(drive['driven_teeth'] or drive['driven_diameter_mm'])}"


def taken_label(over_a_range: bool) -> str:
    return _("Power taken at top speed") if over_a_range else _("Power taken")


def _taken(answer: Answer) -> Criterion:
    both = answer["conversion"]
    times = (1 + both["speed_change_pct"] / 100) ** both["basis"]["speed_exponent"]
    label = taken_label(bool(answer["points"]))
    if both["new"]["taken_kw"] is None:
        return Criterion(label, "", [Cell(MISSING), Cell(f"× {factor(times)}")], True)
    after = Cell(power(both["new"]["taken_kw"]), f"× {factor(times)}")
    return Criterion(label, "kW", [Cell(power(both["old"]["taken_kw"])), after], True)


def basis(answer: Answer) -> Iterator[str]:
    both = answer["conversion"]
    yield from conversion.slide_and_make(answer)
    cubic = both["basis"]["speed_exponent"] > 1
    yield str(labels.ASSUMPTIONS["cubic_power" if cubic else "proportional_power"])
    if both["new"]["power_kw"] != both["old"]["power_kw"]:
        yield _("The new motor is not on the parts list. Its shaft and its frame may be others.")
    if both["speed_change_pct"] > 0:
        yield _("Ask the machine's maker whether it may run so fast.")
