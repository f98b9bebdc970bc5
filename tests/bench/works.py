"""Times the work named on each line of input. It runs in any release, by its own code."""

import io
import os
import sys
import time

import django
from django.core.management import call_command


def main():
    # Both sides on one core: those of a virtual machine can differ by half for minutes.
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    django.setup()
    call_command("setup", stdout=io.StringIO())
    from drives import service, snapshot
    from drives.reports.sheet import Sheet
    from tests.bench.measure import WIDE
    from tests.bench.search import WIDEST, duty_of, five_best, search
    from tests.duties import TEXTILE_DRIVE, TEXTILE_WANTED

    catalogue = snapshot.current()
    wide, widest = duty_of(WIDE, catalogue), duty_of(WIDEST, catalogue)
    short = {"short": True} if hasattr(Sheet, "short") else {}
    works = {
        "wide": lambda: five_best(catalogue, wide),
        "special": lambda: service.design(WIDE | {"special_pulleys": True, "limit": 5}),
        "nothing": lambda: service.design(TEXTILE_WANTED | {"power_kw": 900, "limit": 5}),
        "widest": lambda: search(catalogue, widest, limit=5000),
        "sheet": lambda: Sheet(service.check_drive(TEXTILE_DRIVE)).pdf(),
        "short": lambda: Sheet(service.check_drive(TEXTILE_DRIVE), **short).pdf(),
    }
    for line in sys.stdin:
        start = time.perf_counter()
        works[line.strip()]()
        print(1000 * (time.perf_counter() - start), flush=True)


if __name__ == "__main__":
    main()
