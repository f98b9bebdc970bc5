"""A pasted list of 200 lines against a wholesaler's 200,000 articles."""

import random

from django.db import connection
from django.test.utils import CaptureQueriesContext

from catalog import markings
from catalog.articles import read_size
from catalog.models import Article, CatalogVersion, article_key
from catalog.parts import part_index
from drives.desk.designing.part_table import PartTable
from drives.intake.part_lists import read_list
from drives.service.wanted_parts import read_parts
from tests.bench.articles import COUNT, rows
from tests.bench.measure import medians_ms

SHAPES = ["{n}x {belt}", "- {n} Stk. {belt}", "{belt}, {n} Stück", "{belt}\t{n}"]


def pasted_lines(count=200):
    """Each of another size, and a third of them of another make."""
    chance, belts = random.Random(1), set()
    while len(belts) < count:
        product = chance.choice(list(markings.known().products.values()))
        if product.section in ("SPZ", "SPA", "SPB", "XPZ", "XPA", "8M", "5M") and product.lengths:
            length, section = chance.choice(sorted(product.lengths)), product.section
            width = {"8M": 30, "5M": 15}.get(section)
            belts.add(f"{length:g}-{section}-{width}" if width else f"{section} {length:g}")
    return [
        chance.choice(SHAPES).format(
            n=chance.randint(1, 12), belt=chance.choice(["", "", "Gates "]) + belt
        )
        for belt in sorted(belts)
    ]


def store_articles():
    catalogue, listed = markings.known(), part_index().listed

    def article(name, number, price, stock):
        key = article_key(name)
        size, breadth = read_size(name, catalogue) if key in listed else ("", None)
        figures = {"price": price, "stock": stock, "size": size, "breadth": breadth}
        return Article(key=key, designation=name, article_number=number, **figures)

    Article.objects.bulk_create(article(*row) for row in rows())
    CatalogVersion.bump(Article)


def as_table(text):
    table = PartTable()
    table.add_list(read_list(text))
    return [row.chosen for row in table.rows]


def run():
    store_articles()
    lines, catalogue = pasted_lines(), markings.known()
    text = "\n".join(lines)
    ways = {
        "read_parts": lambda: read_parts(text, prices=True),
        "the table to review": lambda: as_table(text),
    }
    alone, *times = medians_ms(
        lambda: [markings.read(line, catalogue) for line in lines], *ways.values()
    )
    for (name, way), whole in zip(ways.items(), times, strict=True):
        with CaptureQueriesContext(connection) as queries:
            way()
        yield (
            f"200 lines, {COUNT:,} articles: {name} against the markings (at most twice)",
            f"{whole:.0f} against {alone:.0f} ms, {whole / alone:.2f} times, "
            f"{len(queries)} queries",
        )
    Article.objects.all().delete()
    CatalogVersion.bump(Article)
