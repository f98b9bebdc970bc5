"""The main paths, in Chromium."""

import re
from pathlib import Path

from playwright.sync_api import expect


def test_from_the_empty_form_to_the_design_sheet(new_page, assert_accessible, pdf_pages):
    """optibelt OMEGA's example, against its CAP printout on p. 31."""
    page = new_page(locale="de-DE")
    page.goto("/")
    assert_accessible(page)
    page.get_by_text("Scheiben und Wellen").click()
    page.fill("#id_driven_machine", "Webmaschine")
    entries = {
        "driver_rpm": "2850",
        "driven_rpm": "1830",
        "driven_rpm_tolerance_pct": "1",
        "hours_per_day": "12",
        "center_min_mm": "400",
        "center_max_mm": "450",
        "driver_diameter_max_mm": "200",
        "driven_diameter_max_mm": "200",
        "power_kw": "18,5",
    }
    for name, text in entries.items():
        page.fill(f"#id_{name}", text)
    results = page.locator("#results")
    expect(results).to_contain_text("Antriebe passen")
    expect(page.locator("#id_power_kw")).to_be_focused()

    page.fill("#id_power_kw", "18,5 mm")
    expect(page.locator("#note_power_kw")).to_contain_text("keine Einheit")
    expect(results).not_to_contain_text("Antriebe passen")
    page.fill("#id_power_kw", "18,5")

    page.wait_for_url(re.compile("power_kw=18%2C5&"))
    results.get_by_role("link", name="Alle Antriebe").first.click()
    page.locator("#all-omega-hp-8m_36_56_1200_30").click()
    expect(results.locator(".design-head h2")).to_have_text("1200 8M HP 30")
    page.reload()
    expect(results.locator(".design-head h2")).to_have_text("1200 8M HP 30")
    results.get_by_text("Vergleichen").first.click()
    expect(page.locator("#comparison")).to_be_visible()
    for section in results.locator("summary").all():
        section.click()
    assert_accessible(page)

    with page.expect_download() as download:
        page.get_by_role("link", name="Auslegungsblatt (PDF)").click()
    pages = pdf_pages(Path(download.value.path()).read_bytes())
    for text in ("1200 8M HP 30", "36-8M-30", "56-8M-30", "31,09", "29,60", "415,22", "78,88"):
        assert text in pages[0]
    for text in ("13,68", "91,67", "142,60", "1832,1", "1488", "8,29", "1,66", "1,68"):
        assert text in " ".join(pages)
    assert "vorläufig" in pages[0].lower()


def test_the_fan_and_its_tension_on_a_phone(new_page, assert_accessible):
    page = new_page(width=360)
    page.goto("/")
    page.get_by_role("link", name="132 kW fan").click()
    results = page.locator("#results")
    expect(results.locator(".design-head h2")).to_have_text("4 × BLUE POWER 2 SPB 4000 Ld")
    expect(results.locator(".pick", has_text="Best timing belt")).to_contain_text("OMEGA HL 14M")
    expect(results.locator("figcaption").get_by_text("Ø 280 mm")).to_be_visible()
    assert_accessible(page)
    run_in_hz = results.locator(".key-figures dd").last.inner_text().split()[0]

    page.get_by_role("link", name="Tension it").click()
    expect(results.locator("dd").last).to_have_text(f"{run_in_hz} Hz")
    page.fill("#id_measured_hz", "10")
    expect(results).to_contain_text("Tighten.")
    page.fill("#id_measured_hz", run_in_hz)
    expect(results).to_contain_text("The tension is right.")
    assert_accessible(page)


def test_the_data_sheet_without_javascript(new_page):
    page = new_page(java_script_enabled=False)
    page.goto("/")
    for name, text in {"power_kw": "3", "driver_rpm": "1450", "driven_rpm": "725"}.items():
        page.fill(f"#id_{name}", text)
    page.fill("#id_driven_machine", "fan")
    page.get_by_role("button", name="Show drives").click()
    expect(page.locator("#results")).to_contain_text("drives fit")


def test_an_existing_drive_is_cured(new_page, assert_accessible):
    page = new_page(width=360)
    page.goto("/check/")
    page.fill("#id_driven_machine", "loom")
    entries = {"belt": "HTD 1200-8m-30", "power_kw": "18.5", "driver_rpm": "2850"}
    for name, text in (entries | {"driver_teeth": "36", "driven_outside_mm": "141.2"}).items():
        page.fill(f"#id_{name}", text)
    results = page.locator("#results")
    expect(results).to_contain_text("The drive does not pass.")
    expect(page.locator("#note_driven_outside_mm")).to_have_text("That is 56 teeth.")
    assert_accessible(page)
    results.get_by_role("link", name="1200 8M HP 30").first.click()
    expect(results).to_contain_text("The drive passes.")


def test_the_error_page_and_the_language_switch(page, assert_accessible):
    page.goto("/?power_kw=18.5")
    page.get_by_role("link", name="Deutsch").click()
    expect(page.locator("h1")).to_have_text("Riemenantrieb auslegen")
    expect(page.locator("#id_power_kw")).to_have_value("18.5")
    for path in ("/nothing/", "/sheet.pdf?power_kw=x"):
        page.goto(path)
        assert_accessible(page)
