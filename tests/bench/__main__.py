"""Runs the parts named as arguments, or all, on a database that is thrown away."""

import importlib
import io
import os
import sys
import tempfile

import django
from django.core.management import call_command

from tests.bench import earlier

PARTS = [
    "search",
    "earlier",
    "pages",
    "sheets",
    "lists",
    "articles",
    "part_lists",
    "inbox",
    "office",
]


def figures(part):
    run = importlib.import_module(f"tests.bench.{part}").run
    if part == "office":
        with earlier.checkout() as release:
            yield from run(release)
    else:
        yield from run()


def main(parts):
    if unknown := set(parts) - set(PARTS):
        sys.exit(f"Unknown part: {', '.join(unknown)}. There are: {', '.join(PARTS)}.")
    with tempfile.TemporaryDirectory(prefix="beltwright-bench-") as folder:
        for name in ("DATABASE_URL", "BELTWRIGHT_FILES_DIR", "BELTWRIGHT_URL"):
            os.environ.pop(name, None)
        os.environ |= {"BELTWRIGHT_DATA_DIR": folder, "BELTWRIGHT_PDF_LIMIT": "0"}
        os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
        django.setup()
        call_command("setup", stdout=io.StringIO())
        for part in parts:
            print(f"\n{part}")
            for label, figure in figures(part):
                print(f"  {label:<68} {figure}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:] or PARTS)
