"""The design sheet against plain tables, and a web process's memory after many sheets."""

import io
import multiprocessing
import re
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import django
from pypdf import PdfReader

from tests.bench.measure import medians_ms
from tests.duties import FAN_DRIVE, TEXTILE_DRIVE

MANY = 500


def pages_of(content):
    return len(PdfReader(io.BytesIO(content)).pages)


def plain_tables(rows):
    """A4 pages of five columns, in the sheet's font and at its size, rendered as a sheet is."""
    from drives.reports import pdf

    style = """@font-face { font-family: Inter; src: url(fonts/Inter-Regular.ttf) }
        @page { size: A4; margin: 18mm } body { font: 8.5pt Inter } table { width: 100% }"""
    cells = "".join(
        f"<tr><td>Quantity {row}<td>x<td>{row * 1.37:.2f}<td>mm<td>Table {row % 9}"
        for row in range(rows)
    )
    return pdf.from_html(f"<style>{style}</style><table>{cells}</table>")


def download(client, request, path="/sheet.pdf"):
    response = client.get(path, request)
    assert response.status_code == 200
    return response.content


def most_resident_mb():
    """In a process of its own, which has done nothing but serve sheets."""
    django.setup()
    from django.test import Client

    client = Client(SERVER_NAME="127.0.0.1")
    for number in range(MANY):
        download(client, (TEXTILE_DRIVE, FAN_DRIVE)[number % 2] | {"power_kw": 10 + number / 100})
    return int(re.search(r"VmHWM:\s+(\d+)", Path("/proc/self/status").read_text())[1]) * 1024 / 1e6


def against_plain_tables(client, request):
    pages = pages_of(download(client, request))
    rows = 40 * pages
    while pages_of(plain_tables(rows + 5)) <= pages:
        rows += 5
    sheet, plain = medians_ms(lambda: download(client, request), lambda: plain_tables(rows))
    return f"{pages} pages, {sheet:.0f} ms, {sheet / plain:.2f} times {rows} plain rows"


def run():
    from django.test import Client

    from drives.pages.layout.examples import IDLER
    from drives.service import links

    client = Client(SERVER_NAME="127.0.0.1")
    yield "A design sheet (at most 1.5 times)", against_plain_tables(client, TEXTILE_DRIVE)
    yield "A layout's sheet", against_plain_tables(client, links.parameters(IDLER))
    short, full = medians_ms(
        lambda: download(client, TEXTILE_DRIVE, "/short-sheet.pdf"),
        lambda: download(client, TEXTILE_DRIVE),
    )
    yield (
        "The short sheet (at most 0.5 times)",
        f"{short:.0f} ms, {short / full:.2f} times the full",
    )
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        most_mb = pool.submit(most_resident_mb).result()
    yield f"Most memory of a process over {MANY} sheets (under 250 MB)", f"{most_mb:.0f} MB"
