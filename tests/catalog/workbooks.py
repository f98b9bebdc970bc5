"""Workbooks as a user would make them, and an invented range."""

import io
import math

import openpyxl


def xlsx(sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return saved(book)


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def opened(data):
    return openpyxl.load_workbook(io.BytesIO(data))


def table(*rows):
    return [list(rows[0]), *(list(row.values()) for row in rows)]


def causes(plan):
    return " | ".join(problem.message for problem in plan.problems)


TEETH = [20, 24, 28, 32, 36, 40, 48, 60]
SPEEDS = [100, 200, 400, 700, 1000, 1450, 2000, 2850, 4000]


def invented_kw(rpm, teeth):
    """A pull of 1500 N on 25 mm, which falls slowly with speed."""
    return round(1500 * (rpm / 100) ** -0.1 * teeth * 10 * rpm / 60000 / 1000, 3)


def invented_range():
    """A timing belt of 10 mm pitch, with its own pulleys."""
    source = {"source": "Test Handbook"}
    of = {"profile": "test-10x"}
    pulleys = [
        {
            "designation": f"{teeth}-10T-{width}", "system": "TEST-10", "teeth": teeth,
            "width_mm": width, "bore_type": "taper", "material": "steel", "flanges": 0,
            "pitch_diameter_mm": round(teeth * 10 / math.pi, 2),
            "outside_diameter_mm": round(teeth * 10 / math.pi - 1.8, 2),
            "face_width_mm": width + 8, "bush": 1210, **source,
        }
        for teeth in TEETH
        for width in (25, 50)
    ]  # fmt: skip
    profile = {
        "slug": "test-10x", "series": "test", "name": "TEST 10T", "method": "timing",
        "section": "10T", "designation": "TEST {length} 10T {width}", "pulley_system": "TEST-10",
        "pulley_designation": "{teeth}-10T-{width}", "material": "other", "antistatic": "unstated",
        "height_mm": 6.5, "pitch_offset_mm": 0.9, "mass_kg_m": 0.007, "pitch_mm": 10,
        "tooth_height_mm": 3.8, "min_teeth": 20, "fitting_one_flanged_mm": 25,
        "fitting_both_flanged_mm": 38, "rating_source": "Test Handbook, Table 1", **source,
    }  # fmt: skip
    return {
        "series": table(
            {"slug": "test", "name": "TEST", "maker": "Test Maker", "handbook": "Test"}
        ),
        "profiles": table(profile),
        "widths": table(
            of | {"width_mm": 25, "factor": 1} | source,
            of | {"width_mm": 50, "factor": 2.1} | source,
        ),
        "lengths": table(*(of | {"length_mm": mm} | source for mm in (800, 1000, 1200, 1500))),
        "length_factors": table(
            of | {"up_to_mm": 900, "factor": 0.9} | source,
            of | {"up_to_mm": None, "factor": 1} | source,
        ),
        "pulleys": table(*pulleys),
        "power": [
            ["Ratings", "test-10x", "kW"],
            ["rpm", *TEETH],
            *([rpm, *(invented_kw(rpm, teeth) for teeth in TEETH)] for rpm in SPEEDS),
        ],
    }


def v_pulleys():
    """SPB pulleys under German headings, on a bush that is new too."""
    pulleys = [
        {
            "Bezeichnung": f"TB SPB {diameter}-{grooves}", "Scheibensystem": "SPB",
            "Rillen": grooves, "Bohrung": "Taper-Buchse", "Werkstoff": "Grauguss",
            "Wirkdurchmesser, mm": diameter, "Außendurchmesser, mm": diameter + 7,
            "Kranzbreite, mm": (grooves - 1) * 19 + 25, "Taper-Buchse": "T30", "Quelle": "Test",
        }
        for diameter in (200, 400)
        for grooves in (2, 3, 4)
    ]  # fmt: skip
    bores = [{"Taper-Buchse": "T30", "Bohrung, mm": mm, "Quelle": "Test"} for mm in (55, 60)]
    return {
        "Scheiben": table(*pulleys),
        "Taper-Buchsen": table({"Größe": "T30", "Anzugsmoment, Nm": "92,5", "Quelle": "Test"}),
        "Buchsenbohrungen": table(*bores),
    }
