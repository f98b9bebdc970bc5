"""The editor in a browser."""

import re

from playwright.sync_api import expect

from drives.service import links
from tests.layouts import checked, roller, timing

LAYOUT = timing(roller(200, 60, 70))


def open_layout(page, request=LAYOUT):
    page.goto(f"/layout/?{links.query(request)}")


def grab(page, number):
    """Returns how to move the pointer by millimetres from there."""
    box = page.locator(f"#pulley-{number} [data-ring]").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    scale = page.locator("#editor svg").evaluate("svg => svg.dataset.scale * svg.getScreenCTM().a")
    page.mouse.move(x, y)
    page.mouse.down()
    return lambda dx, dy: page.mouse.move(x + dx * scale, y - dy * scale, steps=5)


def expect_path_of(page, request):
    expect(page.locator("#path-length")).to_have_text(
        f"{checked(request)['path_length_mm']:.2f} mm"
    )


def test_dragging_an_idler(page, assert_accessible):
    open_layout(page)
    assert_accessible(page)
    belt = page.locator("#editor [data-belt] path")
    before = belt.get_attribute("d")
    grab(page, 3)(40, -35)
    # Belt, table and figures follow while the button is still down.
    assert belt.get_attribute("d") != before
    expect(page.get_by_label("Pulley 3, x")).to_have_value("240")
    expect(page.get_by_label("Pulley 3, y")).to_have_value("25")
    expect_path_of(page, timing(roller(240, 25, 70)))
    page.mouse.up()
    expect(page.locator("#pulley-3")).to_have_attribute("data-mm", "240.0000 25.0000")
    expect(page).to_have_url(re.compile("p3_x_mm=240&p3_y_mm=25"))

    grab(page, 3)(0, 110)
    page.mouse.up()
    expect(page.locator(".findings")).to_contain_text("Pulley 3: The idler does not press")
    expect(page.locator("#editor polygon[data-belt]")).to_be_visible()
    expect(page.locator("#editor [opacity] path")).to_be_visible()

    grab(page, 3)(0, -80)
    page.mouse.up()
    expect_path_of(page, timing(roller(240, 55, 70)))


def test_escape_undoes_a_drag(page):
    open_layout(page)
    grab(page, 2)(-60, 40)
    expect(page.get_by_label("Pulley 2, x")).to_have_value("440")
    page.keyboard.press("Escape")
    page.mouse.up()
    expect(page.get_by_label("Pulley 2, x")).to_have_value("500")
    expect_path_of(page, LAYOUT)


def test_arrow_keys_move_a_pulley_and_it_keeps_the_focus(page):
    open_layout(page)
    page.locator("#pulley-3").focus()
    for key in ("Shift+ArrowDown", "ArrowDown", "ArrowRight"):
        page.keyboard.press(key)
    expect(page.locator("#pulley-3")).to_have_attribute("data-mm", "201.0000 49.0000")
    expect(page.locator("#pulley-3")).to_be_focused()
    expect_path_of(page, timing(roller(201, 49, 70)))


def test_typing_moves_the_pulley_and_a_wrong_cell_is_marked(page):
    open_layout(page)
    cell = page.get_by_label("Pulley 3, y")
    cell.fill("4,5 cm")
    expect(page.locator("#pulley-3")).to_have_attribute("data-mm", "200.0000 45.0000")
    cell.fill("high")
    expect(cell).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#note_p3_y_mm")).to_have_text("Pulley 3, y: “high” is not a number.")
    expect(page.locator("#path-length")).to_have_count(0)
    expect(cell).to_be_focused()


def test_the_table_alone_works_by_keyboard(new_page):
    page = new_page(java_script_enabled=False)
    open_layout(page, timing())
    page.get_by_role("button", name="Add an idler").press("Enter")
    expect(page.get_by_label("Pulley 2, Role")).to_have_value("idler")
    for name, value in (("x", "200"), ("y", "40"), ("Size", "70")):
        page.get_by_label(f"Pulley 2, {name}", exact=True).fill(value)
    page.keyboard.press("Enter")
    expect_path_of(page, timing(roller(200, 40, 70)))


def test_in_german_on_a_phone(new_page, assert_accessible):
    page = new_page(width=360, locale="de-DE")
    page.goto("/layout/")
    expect(page.locator("#id_belt_count")).to_be_hidden()
    page.get_by_role("link", name="Keilriemen mit Spannarm").click()
    expect(page.locator(".design-head")).to_contain_text("Geeignet")
    expect(page.get_by_label("Riemen oder Rippen")).to_be_visible()
    expect(page.locator("#id_belt_width_mm")).to_be_hidden()
    assert_accessible(page)
    hidden = "boxes => boxes.filter(box => box.scrollWidth > box.clientWidth).length"
    assert page.locator(".scroll:has(.places, .listing)").count() == 5
    assert page.eval_on_selector_all(".scroll:has(.places, .listing)", hidden) == 0
