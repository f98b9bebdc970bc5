"""A long motor list, and a long price list."""

import io
import random
import tempfile
import time
from pathlib import Path

from django.core.management import call_command

from catalog.models import Article, CatalogVersion
from drives.batch import workbooks
from drives.batch.designing import design_all

MOTORS, PRICES = 1000, 100_000


def motor_list():
    """Seeded, and no two rows alike."""
    chance = random.Random(1)
    rows = ["Name;Power;Motor speed;Ratio;Load class;Centre distance"]
    for number in range(MOTORS):
        power_kw = chance.choice([0.37, 0.75, 1.5, 3, 5.5, 11, 22, 45, 90, 132])
        rpm, ratio = chance.choice([730, 970, 1450, 2900]), chance.uniform(1, 4)
        load, center_mm = chance.choice(["light", "medium", "heavy"]), chance.randrange(300, 1500)
        rows.append(f"M {number};{power_kw};{rpm};{ratio:.2f};{load};{center_mm}")
    return "\n".join(rows).encode()


def run():
    start = time.perf_counter()
    result = design_all(motor_list())
    workbooks.workbook(result)
    seconds = time.perf_counter() - start
    designed = sum(outcome.state == "designed" for outcome in result.outcomes)
    yield f"A batch of {MOTORS} motors, with its workbook", f"{seconds:.1f} s, {designed} designed"

    rows = (f"Part {n};{n:07};{1 + n / 100:.2f} €;{n % 50}" for n in range(PRICES))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "prices.csv")
        path.write_text("\n".join(["Designation;Article number;Price;Stock", *rows]), "utf-8")
        start = time.perf_counter()
        call_command("import_prices", path, unknown="keep", stdout=io.StringIO())
        seconds = time.perf_counter() - start
    assert Article.objects.count() == PRICES
    Article.objects.all().delete()
    CatalogVersion.bump()
    yield f"A price list of {PRICES:,} rows, checked and imported", f"{seconds:.1f} s"
