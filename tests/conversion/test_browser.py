"""From the check to a chosen replacement, in Chromium on a phone."""

from urllib.parse import urlencode

from playwright.sync_api import expect

from tests.conversion.drives import OLD_FAN


def test_a_pick_stays_while_the_entries_are_typed_and_corrected(new_page, assert_accessible):
    page = new_page(360, "de-DE")
    page.goto(f"/check/?{urlencode(OLD_FAN)}")
    page.get_by_role("link", name="Was könnte ihn ersetzen?").click()
    page.get_by_role("link", name="3 × SUPER X-POWER XPA 2240 Ld").click()
    page.wait_for_url("**/*pick=*")
    page.fill("#id_hours_per_year", "80000")
    expect(page.locator("#note_hours_per_year")).to_contain_text("8784")
    expect(page.locator(".options")).to_have_count(0)
    page.fill("#id_hours_per_year", "8.000")
    expect(page.locator(".options")).to_contain_text("3088")
    page.reload()
    expect(page.locator(".design h2")).to_have_text("3 × SUPER X-POWER XPA 2240 Ld")
    expect(page.locator("#id_hours_per_year")).to_have_value("8.000")
    assert_accessible(page)
