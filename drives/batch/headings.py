"""The columns of a motor list, as German and American plants head them."""

from collections.abc import Collection, Iterable
from functools import cache, partial

from django.utils.translation import get_language, gettext_lazy
from django.utils.translation import gettext as _

from catalog.imports.layout import in_each_language
from catalog.numbers import FREQUENCY, PIECES
from catalog.spreadsheets import Column
from drives.intake import fields
from drives.intake.fields import Field

FIELDS = {
    "name": Field(gettext_lazy("Name")),
    "quantity": Field(gettext_lazy("Quantity"), PIECES),
} | {name: one for name, one in fields.DESIGN.items() if name != "limit"}
# An inverter's frequencies, and the ends of the speed range that they stand for.
FREQUENCIES = {"frequency_min_hz": "driver_rpm_min", "frequency_max_hz": "driver_rpm_max"}
FIELDS |= {
    "frequency_min_hz": Field(gettext_lazy("Inverter frequency, min."), FREQUENCY),
    "frequency_max_hz": Field(gettext_lazy("Inverter frequency, max."), FREQUENCY),
}

_DRIVER = ("Motor", "Antrieb", "Antriebs", "Driver", "Drive", "Input", "Eingang", "Eingangs")
_DRIVEN = (
    "Abtrieb", "Abtriebs", "Maschine", "Maschinen", "Arbeitsmaschine", "Lüfter", "Ventilator",
    "Gebläse", "Pumpe", "Pumpen", "Kompressor", "Verdichter", "Laufrad", "Spindel", "Trommel",
    "Ausgang", "Ausgangs", "Driven", "Machine", "Driven machine", "Fan", "Blower", "Pump",
    "Compressor", "Impeller", "Spindle", "Output", "Equipment", "Load",
)  # fmt: skip
_WANTED = ("Soll", "Ziel", "Wunsch", "Target", "Desired", "Required")
_SPEED = ("Drehzahl", "Speed", "n")
_DRIVER_SPEEDS = ("n1", "Motordrehzahl", "Antriebsdrehzahl", "Motor speed", "Driver speed")
_FREQUENCY = ("f", "Frequenz", "Frequency", "Umrichterfrequenz", "FU-Frequenz", "VFD frequency")
_POWER = ("Leistung", "Power", "P")
_SHAFT = (
    "Welle", "Wellendurchmesser", "Wellen-Ø", "Wellenende", "Shaft", "Shaft diameter", "Shaft dia.",
    "Shaft Ø", "Shaft size",
)  # fmt: skip
_CENTERS = (
    "Achsabstand", "Centre distance", "Center distance", "Centres", "Centers", "Achsenabstand",
    "Wellenabstand", "Mittenabstand", "Achsmaß", "C-C", "C to C", "CD", "Ctr. dist.",
    "Center to center", "Centre to centre", "Shaft centers", "Shaft centres", "Shaft distance",
)  # fmt: skip


def _joined(first: Iterable[str], second: Iterable[str]) -> tuple[str, ...]:
    """In either order: `Lüfterdrehzahl` and `Drehzahl Lüfter`."""
    return tuple(name for a in first for b in second for name in (f"{a} {b}", f"{b} {a}"))


# What motor lists say, beside a field's name and labels. The first two head the template.
ALIASES = {
    "name": ("Name", "Bezeichnung"),
    "quantity": ("Quantity", "Anzahl", "Qty", "Menge", "Stück", "Stückzahl", "Stk.", "Count"),
    "power_kw": (
        "Power", "Leistung", "Nennleistung", "Bemessungsleistung", "Rated power", "Rated output",
        "Nominal power", "Motor rating", "Motornennleistung", "P", "P1", "PN", "kW",
        *_joined(_DRIVER, _POWER),
    ),
    "driver_rpm": (
        "Motor speed", "Motordrehzahl", "Nenndrehzahl", "Bemessungsdrehzahl", "Rated speed",
        "Nominal speed", "Full load speed", "Motornenndrehzahl", "Speed", "Drehzahl", "n1", "nN",
        "n", *_joined(_DRIVER, _SPEED),
    ),
    "driven_rpm": ("Driven speed", "Abtriebsdrehzahl", "n2", *_joined(_DRIVEN, _SPEED)),
    "ratio": (
        "Ratio", "Übersetzung", "Ratio i", "Übersetzung i", "Übersetzungsverhältnis",
        "Untersetzung", "Speed ratio", "Drive ratio",
    ),
    "driven_machine": (
        "Driven machine", "Arbeitsmaschine", "Machine", "Maschine", "Maschinenart", "Machine type",
        "Driven equipment", "Angetriebene Maschine",
    ),
    "load_class": ("Load class", "Belastungsart", "Load", "Belastung"),
    "hours_per_day": (
        "Hours a day", "Stunden je Tag", "Hours", "Stunden", "Stunden pro Tag", "Stunden/Tag",
        "Betriebsdauer", "Betriebsstunden", "Betriebszeit", "Laufzeit", "Operating hours",
        "Running hours", "Run hours", "Run time", "Daily hours", "Hours per day", "Hours/day",
        "Hrs", "Hrs/day", "h/day", "h/Tag", "h/d", "Std./Tag", "Betriebsstunden/Tag",
        "Betriebsstunden pro Tag", "Betriebsstunden je Tag", "Tägliche Betriebsdauer",
    ),
    "center_mm": ("Centre distance", "Achsabstand", "Achsabstand e", *_CENTERS[2:]),
    "center_min_mm": (
        "Centre distance min.", "Achsabstand min.", "a min",
        *_joined(_CENTERS, ("min", "minimum", "minimal", "von", "from")),
    ),
    "center_max_mm": (
        "Centre distance max.", "Achsabstand max.", "a max",
        *_joined(_CENTERS, ("max", "maximum", "maximal", "bis", "to")),
    ),
    "driver_shaft_mm": ("Motor shaft", "Motorwelle", *_joined(_DRIVER, _SHAFT)),
    "driven_shaft_mm": ("Driven shaft", "Abtriebswelle", *_joined(_DRIVEN, _SHAFT)),
    "families": ("Belt families", "Riemenarten", "Belt family", "Riemenart"),
    "torque_nm": ("Torque", "Drehmoment", "Nennmoment", "Motormoment", "Motor torque"),
    "driven_power_kw": ("Leistungsbedarf", "Absorbed power", *_joined(_DRIVEN, _POWER)),
    "driven_rpm_min": _joined(["n2", "Abtriebsdrehzahl", "Driven speed"], ["min"]),
    "driven_rpm_max": _joined(["n2", "Abtriebsdrehzahl", "Driven speed"], ["max"]),
    "driver_rpm_min": _joined(_DRIVER_SPEEDS, ["min"]),
    "driver_rpm_max": _joined(_DRIVER_SPEEDS, ["max"]),
    "frequency_min_hz": _joined(_FREQUENCY, ["min"]),
    "frequency_max_hz": _joined(_FREQUENCY, ["max"]),
    "constant_power": ("Constant power", "Konstante Leistung"),
    "service_factor": ("Service factor", "Belastungsfaktor", "Betriebsfaktor", "c2"),
    "driven_rpm_tolerance_pct": ("Speed tolerance", "Drehzahltoleranz"),
    "profiles": ("Profile", "Profil"),
    "remarks": (
        "Remarks", "Bemerkung", "Bemerkungen", "Remark", "Comment", "Comments", "Kommentar",
        "Notes", "Anmerkung",
    ),
}  # fmt: skip
ALIASES["driven_rpm"] += _joined(_WANTED, _SPEED)
# A list often has several of these. With `name`, they make up the row's name.
MORE_NAMES = (
    "Drive", "Antrieb", "Designation", "Benennung", "Description", "Tag", "Tag no.", "Kennzeichen",
    "Anlage", "Equip. no.", "BMK", "AKZ",
    "Motor", "Motor no.", "Motor-Nr.", "Equipment", "Equipment ID", "Aggregat", "ID",
    "Pos.", "Position", "Item", "Nr.", "No.", "Lfd. Nr.", "Mark", "Unit tag", "Unit no.", "Fan no.",
)  # fmt: skip
# A fan schedule says of each fan whether it has a belt, under a heading that elsewhere is a name.
DRIVE_TYPE = Column(
    "drive_type",
    ("Drive type", "Antriebsart", "Type of drive", "Transmission", "Kraftübertragung"),
    label=gettext_lazy("Belt or direct drive"),
    repeats="rank",
)
_SYMBOLS = {"ratio": ("i",), "center_mm": ("a",)}
_SUBJECTS = {
    "power_kw": ("", "Nenn", "Rated", "Nameplate", *_DRIVER),
    "driver_rpm": ("", "Nenn", "Rated", "Nameplate", "Full load", "FL", *_DRIVER),
    "driven_rpm": (*_DRIVEN, *_WANTED),
    "driven_power_kw": _DRIVEN,
}


def columns() -> list[Column]:
    return [*_columns(get_language()), DRIVE_TYPE]


@cache
def _columns(_language: str) -> list[Column]:
    return [
        Column(
            name,
            [
                *ALIASES.get(name, ()),
                *(MORE_NAMES if name == "name" else ()),
                *in_each_language(partial(getattr, one, "full_label")),
            ],
            required=name == "driver_rpm",
            quantity=one.quantity,
            label=one.full_label,
            symbols=_SYMBOLS.get(name, ()),
            subjects=_SUBJECTS.get(name, ()),
            repeats="join" if name in ("name", "remarks") else "ask",
        )
        for name, one in FIELDS.items()
    ]


def lacking(names: Collection[str]) -> str:
    if "power_kw" in names or "torque_nm" in names:
        return ""
    return _("No column is headed %(names)s.") % {"names": "“Power” / “Leistung”"}
