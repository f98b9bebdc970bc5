"""A wholesaler's 200,000 articles: the memory of their import, and searches beside them."""

import csv
import io
import os
import random
import resource
import statistics
import subprocess
import sys
import tempfile
import threading
import time
import zipfile
from decimal import Decimal
from pathlib import Path

from django.db import connection

from catalog.models import Article, CatalogVersion, article_key
from catalog.parts import part_index
from catalog.spreadsheets import ods
from drives import service
from tests.bench.measure import WIDE

COUNT = int(os.environ.get("BENCH_ARTICLES", 200_000))
HEADINGS = ["Designation", "Article number", "Price", "Stock"]
ROOT = Path(__file__).parents[2]


def rows():
    """Every listed part, and other goods."""
    names = [part.designation for part in part_index().listed.values()][:COUNT]
    names += [f"Ball bearing {number}" for number in range(COUNT - len(names))]
    chance = random.Random(1)
    return [
        [name, f"{n:07}", Decimal(chance.randrange(500, 50_000)) / 100, n % 50]
        for n, name in enumerate(names)
    ]


def as_csv(lines):
    csv.writer(text := io.StringIO(), delimiter=";").writerows([HEADINGS, *lines])
    return text.getvalue().encode()


def as_ods(lines):
    def cell(value):
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        text = f"<text:p>{value}</text:p>"
        return f"<table:table-cell office:value-type={kind}>{text}</table:table-cell>"

    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    body = "".join(
        f"<table:table-row>{''.join(map(cell, line))}</table:table-row>"
        for line in [HEADINGS, *lines]
    )
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", ods.CONTENT_TYPE)
        content = (
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Prices">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>"
        )
        archive.writestr("content.xml", content, zipfile.ZIP_DEFLATED)
    return data.getvalue()


def in_own_process(call):
    """What a function of this module returns, and that process's peak memory in MB."""
    program = (
        "import django; django.setup(); from tests.bench import articles as a;"
        f"print(*a.{call}, a.peak_mb())"
    )
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=ROOT, check=True, stdout=subprocess.PIPE
    )
    return [float(figure) for figure in done.stdout.splitlines()[-1].split()]


def peak_mb():
    """Linux's own figure, since `ru_maxrss` would start at that of the parent."""
    status = Path("/proc/self/status")
    if not status.exists():
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    return int(status.read_text().partition("VmHWM:")[2].split()[0]) / 1000


def processor_seconds(call):
    start = time.process_time()
    call()
    return time.process_time() - start


def previewed(path):
    from django.core.management import call_command

    return [processor_seconds(lambda: call_command("import_prices", path, "--dry-run"))]


def eight_at_once():
    def search():
        service.design(WIDE | {"limit": 5}, prices=True)
        connection.close()

    threads = [threading.Thread(target=search) for _ in range(8)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()


def searched():
    """Medians of processor time: a visitor, an engineer, eight as usual, eight after an edit."""
    article, rounds = Article.objects.first(), []
    for number in range(6):
        times = [
            processor_seconds(lambda p=prices: service.design(WIDE | {"limit": 5}, prices=p))
            for prices in (False, True)
        ]
        times.append(processor_seconds(eight_at_once))
        article.stock = 1000 + number
        article.save()
        rounds.append([*times, processor_seconds(eight_at_once)])
    return map(statistics.median, zip(*rounds[1:], strict=True))


def run():
    lines = rows()
    with tempfile.TemporaryDirectory() as folder:
        figures = []
        for save in (as_csv, as_ods):
            (path := Path(folder, "prices")).write_bytes(save(lines))
            figures.append(in_own_process(f"previewed({str(path)!r})"))
    (csv_s, csv_mb), (ods_s, ods_mb) = figures
    yield (
        f"{COUNT:,} prices previewed: ODS against CSV (at most 1.5 times)",
        f"{ods_mb:.0f} against {csv_mb:.0f} MB, {ods_mb / csv_mb:.2f} times; "
        f"{ods_s:.0f} against {csv_s:.0f} s",
    )

    Article.objects.bulk_create(
        Article(key=article_key(name), designation=name, article_number=n, price=price, stock=stock)
        for name, n, price, stock in lines
    )
    CatalogVersion.bump(Article)
    visitor, engineer, usual, edited, memory_mb = in_own_process("searched()")
    Article.objects.all().delete()
    CatalogVersion.bump(Article)
    yield (
        "The wide search: an engineer against a visitor (at most twice)",
        f"{1000 * engineer:.0f} against {1000 * visitor:.0f} ms, {engineer / visitor:.2f} times",
    )
    yield (
        "Eight at once after a stock edit (at most twice, under 300 MB)",
        f"{edited:.2f} against {usual:.2f} s, {edited / usual:.2f} times, {memory_mb:.0f} MB",
    )
