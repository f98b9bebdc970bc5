"""Twenty people type into the data sheet while five others fetch sheets, all from one address.

Each checkout gets a real server of its own on loopback, and they take turns:

    python -m tests.bench.office --against ../release-1.1
"""

import argparse
import random
import select
import statistics
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from http.client import HTTPConnection
from itertools import cycle
from pathlib import Path
from urllib.parse import urlencode, urlsplit

from tests.operations.sites import DRIVE, LIVE, MANAGE, Site

TYPISTS, FETCHERS = 20, 5
# Slower than the page's delay of 150 ms, so every keystroke is a request.
KEYSTROKE_SECONDS = 0.25
READING_SECONDS = 2, 5
CHOICES = {
    "power_kw": ["1.5", "4", "7.5", "11", "18.5", "30"],
    "driver_rpm": ["960", "1450", "2900"],
    "driven_rpm": ["480", "725", "900", "1200"],
    "center_mm": ["450", "600", "800", "1000"],
}
# After this share of the entries, the typist scrolls down to what a page has left out.
SCROLLED = 0.25


def entries(seed):
    """Endless changes to a filled-in sheet, each as the addresses that its keystrokes ask for."""
    pick = random.Random(seed).choice
    sheet = {name: pick(values) for name, values in CHOICES.items()} | {"driven_machine": "fan"}
    while True:
        name = pick(list(CHOICES))
        sheet[name] = text = pick(CHOICES[name])
        yield [f"/?{urlencode(sheet | {name: text[: n + 1]})}" for n in range(len(text))]


class Browser(HTTPConnection):
    def __init__(self, url):
        super().__init__(urlsplit(url).netloc, timeout=90)

    def fetch(self, path, headers=LIVE, patience=90):
        """The seconds until the answer; None if it hung up before, as htmx does."""
        start = time.perf_counter()
        self.request("GET", path, headers=headers)
        if not select.select([self.sock], [], [], patience)[0]:
            return self.close()
        response = self.getresponse()
        response.read()
        self.folds = "X-Folded" in response.getheader("Vary", "")
        assert response.status in (200, 422), f"{response.status} for {path}"
        return time.perf_counter() - start


@dataclass
class Office:
    url: str
    # The times from an entry's last keystroke to its results.
    idle: list = field(default_factory=list)
    busy: list = field(default_factory=list)
    keystrokes: list = field(default_factory=list)
    sheets: list = field(default_factory=list)
    seconds: float = 0

    def alone(self, turn):
        with closing(Browser(self.url)) as browser:
            for number in range(TYPISTS):
                for _, paths in zip(range(2), entries(turn * TYPISTS + number), strict=False):
                    self.idle.append(browser.fetch(paths[-1]))

    def together(self, turn, seconds):
        end = time.monotonic() + seconds
        with ThreadPoolExecutor(TYPISTS + FETCHERS) as pool:
            people = [pool.submit(self.type, turn * TYPISTS + n, end) for n in range(TYPISTS)]
            people += [pool.submit(self.fetch_sheets, end) for _ in range(FETCHERS)]
        self.seconds += seconds + time.monotonic() - end
        for person in people:
            person.result()

    def type(self, seed, end):
        reading = random.Random(seed).uniform
        time.sleep(reading(0, READING_SECONDS[1]))
        for *early, last in entries(seed):
            if time.monotonic() > end:
                return
            with closing(Browser(self.url)) as browser:
                for path in early:
                    self.keystrokes.append(taken := browser.fetch(path, patience=KEYSTROKE_SECONDS))
                    time.sleep(max(0, KEYSTROKE_SECONDS - taken) if taken else 0)
                self.busy.append(browser.fetch(last))
                if reading(0, 1) < SCROLLED and browser.folds:
                    browser.fetch(last, {"HX-Request": "true", "HX-Target": "results"})
            time.sleep(max(0, min(reading(*READING_SECONDS), end - time.monotonic())))

    def fetch_sheets(self, end):
        with closing(Browser(self.url)) as browser:
            for hours in cycle(range(1, 25)):
                if time.monotonic() > end:
                    return
                path = f"/sheet.pdf?{urlencode(DRIVE | {'hours_per_day': hours})}"
                self.sheets.append(browser.fetch(path, {}))

    def figures(self):
        idle, median = statistics.median(self.idle), statistics.median(self.busy)
        most = statistics.quantiles(self.busy, n=20)[-1]
        yield "results on the idle server, median", f"{1000 * idle:.0f} ms"
        yield f"results in the office, median of {len(self.busy)}", f"{1000 * median:.0f} ms"
        yield "95 % (at most 4 times idle)", f"{1000 * most:.0f} ms, {most / idle:.1f} times"
        asked = len(self.keystrokes) + len(self.busy)
        replaced = self.keystrokes.count(None) / asked
        yield (
            "keystrokes",
            f"{asked / self.seconds:.0f} a second, {replaced:.0%} replaced unanswered",
        )
        wait = statistics.median(self.sheets)
        yield "sheets", f"{60 * len(self.sheets) / self.seconds:.0f} a minute, median {wait:.1f} s"


def run(against=None, turns=3, seconds=20):
    commands = {"This checkout": MANAGE}
    if against:
        commands[against.resolve().name] = [sys.executable, against.resolve() / "manage.py"]
    with tempfile.TemporaryDirectory(prefix="beltwright-office-") as folder, ExitStack() as stack:
        offices = {}
        for name, command in commands.items():
            site = Site(Path(folder, str(len(offices))), command, BELTWRIGHT_PDF_LIMIT=0)
            site.run("setup")
            url = stack.enter_context(site.serving(workers=2)).url
            Office(url).together(turns, seconds=5)  # A warm-up.
            offices[name] = Office(url)
        for turn in range(turns):
            for office in offices.values():
                office.alone(turn)
                office.together(turn, seconds)
    for name, office in offices.items():
        for label, figure in office.figures():
            yield f"{name}: {label}", figure


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m tests.bench.office", description=__doc__)
    parser.add_argument("--against", type=Path, help="another checkout, to measure side by side")
    parser.add_argument("--turns", type=int, choices=range(1, 11), default=3, metavar="1..10")
    parser.add_argument("--seconds", type=int, choices=range(6, 121), default=20, metavar="6..120")
    for label, figure in run(**vars(parser.parse_args())):
        print(f"  {label:<68} {figure}")
