"""Takes the pictures of docs/tour.md, by doing what that page says in a fresh English demo.

make demo ARGS="--reset --language en"
.venv/bin/python .ci/pictures.py http://127.0.0.1:8000
"""

import io
import shutil
import sys
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, sync_playwright

FOLDER = Path(__file__).parents[1] / "docs/pictures"
MAIL = """Please quote:
4x SPB 2360 (our no. 4711001)
3 pcs Gates Quad-Power XPA 1250
B 75 ...... 5 pcs
Kind regards"""


def take(page: Page, name: str, height: int, of: str = "main") -> None:
    """The top of one element, in few colours."""
    box = page.locator(of).first.evaluate(
        "e => (b => ({x: b.x, y: b.y + scrollY, width: b.width}))(e.getBoundingClientRect())"
    )
    picture = page.screenshot(clip=box | {"height": height}, full_page=True)
    small = Image.open(io.BytesIO(picture)).quantize(128, Image.Quantize.FASTOCTREE)
    small.save(FOLDER / f"{name}.png", optimize=True)


def press(page: Page, name: str) -> None:
    with page.expect_navigation():
        page.get_by_role("button", name=name).first.click()


def tour(page: Page) -> None:
    page.goto("/desk/")
    page.get_by_label("Username").fill("engineer")
    page.get_by_label("Password").fill("demo")
    press(page, "Sign in")
    take(page, "inbox", 428)
    inquiry = page.get_by_role("row", name="Klärwerk").get_by_role("link").first
    path = inquiry.evaluate("link => link.pathname")
    page.goto(path)
    take(page, "inquiry", 500)
    press(page, "Save")
    take(page, "design", 550)
    press(page, "Release the design")
    page.get_by_text("is released").first.wait_for()
    page.goto(path)
    press(page, "Draft an offer")
    take(page, "draft", 355)
    press(page, "Check and send")
    take(page, "send", 600)
    press(page, "Send the offer")
    page.get_by_role("link", name="private page").click()
    page.get_by_label("Order number").fill("PO 4500123")
    take(page, "accept", 420)
    press(page, "Accept the offer")

    page.goto("/desk/inquiries/new/?topic=list")
    page.get_by_label("Paste or type the list").fill(MAIL)
    press(page, "Read the list")
    take(page, "list", 445, "#parts")


if __name__ == "__main__":
    with sync_playwright() as playwright:
        program = shutil.which("chromium-headless-shell") or shutil.which("chromium")
        browser = playwright.chromium.launch(executable_path=program)
        tour(browser.new_page(base_url=sys.argv[1], viewport={"width": 1100, "height": 900}))
