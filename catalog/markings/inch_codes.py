"""The numbers by which inch timing belts are ordered: the 510 and the 150 of `510 H 150`."""

from catalog.markings.standards import Section
from catalog.markings.text import Figure

_MM_PER_INCH = 25.4
# The width codes of ISO 5296 that people write without their leading zero.
_SHORT_WIDTH_CODES = {"MXL": (12, 19, 25), "XL": (25, 31, 37), "L": (50, 75), "H": (75,)}


def lengths_mm(figure: Figure, section: Section) -> list[float]:
    """A code is the length in tenths of an inch, rounded: 124 L has 33 teeth and 12.375 inches.

    Some makers number MXL belts in hundredths, so such a code can have two lengths.
    """
    pitch_mm = section.pitch_mm or 1
    units_mm = [_MM_PER_INCH / 10]
    if section.name == "MXL" and figure.digits.isdigit() and figure.value >= 200:
        units_mm.insert(0, _MM_PER_INCH / 100)
    whole = []
    for unit_mm in units_mm:
        length_mm = round(figure.value * unit_mm / pitch_mm) * pitch_mm
        if abs(length_mm - figure.value * unit_mm) <= min(unit_mm, pitch_mm / 4) + 1e-9:
            whole.append(round(length_mm + 1e-9, 2))
    return whole or [round(figure.value * _MM_PER_INCH / 10, 2)]


def width_mm(figure: Figure, section: Section) -> float:
    """A code is the width in hundredths of an inch, cut short: 037 is ⅜ inch."""
    whole_code = len(figure.digits) in (3, 4) and figure.digits.isdigit()
    is_code = whole_code or figure.value in _SHORT_WIDTH_CODES.get(section.tooth_form, ())
    if not is_code or figure.trail == "MM" or figure.in_inches:
        return figure.value
    inches = figure.value / 100
    sixteenths = round(inches * 16) / 16
    return round(
        (sixteenths if abs(sixteenths - inches) < 0.01 else inches) * _MM_PER_INCH + 1e-9, 2
    )
