"""This checkout against release 1.1, each in a process of its own, taking turns."""

import io
import os
import statistics
import subprocess
import sys
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path
from zipfile import ZipFile

RELEASE = "7ee1080"
ROOT = Path(__file__).parents[2]
# By the name in `works.py`: what it is, and how often it is timed.
WORKS = {
    "wide": ("The wide search with its five best designs (at most 1.15)", 60),
    "special": ("Pulleys made to order at ±10 % (at most 1.15)", 15),
    "nothing": ("A duty that nothing fits (at most 1.15)", 15),
    "widest": ("The widest search that the form allows", 3),
    "sheet": ("A design sheet", 15),
    "short": ("The short sheet, against that release's only sheet (at most 0.5)", 15),
}


@contextmanager
def checkout():
    """The release, from this repository's history."""
    command = ["git", "archive", "--format=zip", RELEASE]
    archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=True)
    with tempfile.TemporaryDirectory(prefix="beltwright-release-") as folder:
        with ZipFile(io.BytesIO(archive.stdout)) as files:
            files.extractall(Path(folder, "1.1"))
        yield Path(folder, "1.1")


@contextmanager
def worker(root):
    """Gives a function that has one work done, and returns its milliseconds."""
    with (
        tempfile.TemporaryDirectory(prefix="beltwright-bench-") as data,
        subprocess.Popen(
            [sys.executable, "-P", Path(__file__).with_name("works.py")],
            cwd=root,
            env=os.environ | {"BELTWRIGHT_DATA_DIR": data, "PYTHONPATH": str(root)},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        ) as process,
    ):

        def time_ms(work):
            print(work, file=process.stdin, flush=True)
            return float(process.stdout.readline())

        yield time_ms


def run():
    with checkout() as release, ExitStack() as stack:
        sides = [stack.enter_context(worker(root)) for root in (release, ROOT)]
        for work, (label, rounds) in WORKS.items():
            _warm_up, *turns = ([side(work) for side in sides] for _ in range(rounds + 1))
            then, now = map(statistics.median, zip(*turns, strict=True))
            yield label, f"{then:.1f} ms then, {now:.1f} ms now, {now / then:.2f} times"
