"""New drives beside the old one that they would replace, for pages and sheets alike."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from catalog.printing import MISSING, force, length, money, num, plain, signed, speed
from drives.engine.comparison import Running, Saving
from drives.engine.kinds import traits_of
from drives.service.answers import Answer
from drives.wording import labels, ratings, supply
from drives.wording.kinds import words_of


class Cell(NamedTuple):
    text: str = ""
    # In small print, below the text.
    note: str = ""


class Criterion(NamedTuple):
    """`cells` begin with the old drive's. The `main` lines are those that people decide by."""

    label: str
    unit: str
    cells: list[Cell]
    main: bool = False


def lines(options: Sequence[Answer]) -> list[Criterion]:
    """The options all replace the same drive. Prices appear if they have them."""
    old = options[0]["conversion"]["old"]

    def of_each(
        label: str,
        unit: str,
        shown: Callable[[Running], str],
        change: Callable[[Answer], str] = lambda one: "",
    ) -> Criterion:
        new = [Cell(shown(one["conversion"]["new"]), change(one)) for one in options]
        return Criterion(label, unit, [Cell(shown(old)), *new])

    def of_new(
        label: str, unit: str, shown: Callable[[Answer], Cell], main: bool = False
    ) -> Criterion:
        return Criterion(label, unit, [Cell(), *map(shown, options)], main)

    def saved(shown: Callable[[Saving], Cell]) -> Callable[[Answer], Cell]:
        return lambda one: shown(own) if (own := one["conversion"]["saving"]) else Cell(MISSING)

    table = [
        of_each(_("Pulleys"), "mm", _diameters),
        of_each(_("Centre distance"), "mm", lambda one: length(one["center_mm"])),
        of_each(
            _("Driven speed, with slip"),
            "min⁻¹",
            lambda one: speed(one["driven_rpm"]),
            lambda one: percent_change(one["conversion"]["speed_change_pct"], 1),
        ),
        of_each(_("Reserve"), "%", lambda one: signed(one["reserve_pct"])),
        of_each(
            _("Highest shaft load"),
            "N",
            lambda one: force(one["highest_shaft_load_n"]),
            lambda one: percent_change(one["conversion"]["shaft_load_change_pct"], 0),
        ),
        of_each(_("Efficiency"), "%", lambda one: plain(one["efficiency_pct"], 1)),
        of_new(_("To buy"), "", _to_buy),
        of_new(pgettext("parts", "Kept"), "", _kept),
    ]
    if any(one["conversion"]["saving"] for one in options):
        currency = options[0]["conversion"]["basis"]["currency"]
        table += [
            of_new(_("Saving a year, about"), "kWh", saved(_energy), main=True),
            of_new(_("Against fresh belts"), "kWh", saved(_against_new_belts)),
            of_new(_("Worth a year"), currency, saved(lambda one: Cell(num(one["amount"]))), True),
        ]
    if any("total_price" in one for one in options):
        table += [of_new(_("Parts, net"), "", _price), of_new(_("Payback"), "", _payback, True)]
    return table


def _diameters(drive: Running) -> str:
    return f"{plain(drive['driver_diameter_mm'], 2)} / {plain(drive['driven_diameter_mm'], 2)}"


def percent_change(percent: float | None, decimals: int) -> str:
    return f"{signed(percent, decimals)} %" if percent and round(percent, decimals) else ""


def _to_buy(option: Answer) -> Cell:
    belts = str(words_of(option["traits"]).to_buy)
    names = {"belt": belts, "pulley": _("pulleys"), "bush": _("bushes")}
    kinds = dict.fromkeys(part["kind"] for part in option["parts"] if not part.get("kept"))
    source = labels.AVAILABILITY[supply.of_drive(option["parts"])]
    return Cell(", ".join(names[kind] for kind in kinds), str(source))


def _kept(option: Answer) -> Cell:
    kept = any(part.get("kept") for part in option["parts"])
    return Cell(_("both pulleys") if kept else MISSING)


def _energy(saving: Saving) -> Cell:
    by_speed = _("%(kwh)s of it by speed") % {"kwh": signed(saving["by_speed_kwh"])}
    return Cell(num(saving["kwh"]), by_speed if round(saving["by_speed_kwh"]) else "")


def _against_new_belts(saving: Saving) -> Cell:
    low, high = num(saving["low_kwh"]), num(saving["high_kwh"])
    return Cell(low if low == high else _("%(low)s to %(high)s") % {"low": low, "high": high})


def _price(option: Answer) -> Cell:
    total = option.get("total_price")
    return Cell(money(**total)) if total else Cell(MISSING, _("not fully priced"))


def _payback(option: Answer) -> Cell:
    if (years := option.get("payback_years")) is None:
        return Cell(MISSING)
    if years < 2:
        return Cell(_("%(count)s months") % {"count": num(12 * years, 1)})
    return Cell(_("%(count)s years") % {"count": num(years, 1)})


def _marked(answer: Answer, text: str, *names: str) -> str:
    entered = not answer["request"].keys().isdisjoint(names)
    return text if entered else _("%(value)s (assumed)") % {"value": text}


def slide_and_make(answer: Answer) -> Iterator[str]:
    """What any comparison with an old drive rests on."""
    used, marked = answer["conversion"]["basis"], partial(_marked, answer)
    low, high = (
        marked(f"{length(used['center_min_mm'])} mm", "center_min_mm"),
        marked(f"{length(used['center_max_mm'])} mm", "center_max_mm"),
    )
    yield _("The slide allows centres from %(low)s to %(high)s.") % {"low": low, "high": high}
    if (old := answer["conversion"]["old"])["other_make"]:
        yield (
            _("The old belts are not known to be this product, and are rated as %(profile_name)s.")
            % old
        )
    if rating := ratings.of_running(old):
        words = {"name": old["profile_name"], "rating": rating}
        yield _("The old drive's reserve is that of %(name)s: %(rating)s.") % words


def basis(options: Sequence[Answer]) -> Iterator[str]:
    """What the comparison rests on, with each value that nobody entered marked as assumed."""
    request, used = options[0]["request"], options[0]["conversion"]["basis"]
    marked = partial(_marked, options[0])
    yield from slide_and_make(options[0])
    if "measured_driven_rpm" in request:
        yield _("The old drive's speed is the one measured.")
    else:
        yield _("The old drive is taken to run 1 % below its pulleys' ratio; measuring is better.")
    if not all(one["conversion"]["saving"] for one in options):
        yield _("Belts of the same build save nothing that lasts, so no saving is given for them.")
    if not any(one["conversion"]["saving"] for one in options):
        return
    tariff = used["electricity_price"]
    price = f"{max(plain(tariff), num(tariff, 2), key=len)} {used['currency']}/kWh"
    yield _(
        "The saving is our estimate, for %(hours)s, a mean load of %(load)s, a motor efficiency "
        "of %(motor)s and %(price)s."
    ) % {
        "hours": marked(
            _("%(hours)s h a year") % {"hours": plain(used["hours_per_year"], 0)}, "hours_per_year"
        ),
        "load": marked(
            f"{plain(used['load_share_pct'], 1)} %", "load_share_pct", "driven_power_kw"
        ),
        "motor": marked(f"{plain(used['motor_efficiency_pct'])} %", "motor_efficiency_pct"),
        "price": marked(price, "electricity_price"),
    }
    if used["speed_exponent"] == 3:
        yield _("The machine's power rises with the cube of its speed: 1 % faster costs 3 %.")
    else:
        yield _(
            "The machine's power is taken to rise in step with its speed. A fan's would rise with"
            " the cube."
        )
    yield _(
        "Unless entered, the belts' efficiencies are those in service, after the US Department of"
        " Energy. For a while, new V-belts reach 95 to 98 %."
    )
    # Earlier releases converted only V-belts, and did not store the family.
    family = options[0]["conversion"]["old"].get("family", "wedge")
    yield from map(str, words_of(traits_of(family)).efficiency)
    if any(one.get("payback_years") is not None for one in options):
        yield _("The payback counts the parts, and no labour.")
