"""Brings the German messages up to date; with --check, fails if one is missing instead."""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from babel.messages.pofile import read_po

CATALOG = Path("locale/de/LC_MESSAGES/django.po")
EXTRACT = ["manage.py", "makemessages", "-l", "de", "--no-location", "--no-obsolete", "--no-wrap"]
EXTRACT += ["--ignore", "tests", "--ignore", "docs", "--verbosity", "0"]


def placeholders(text: str) -> set[str]:
    return set(re.findall(r"%\(\w+\)|\{\w+\}", text))


def faults(root: Path) -> list[str]:
    subprocess.run([sys.executable, *EXTRACT], cwd=root, check=True)
    with (root / CATALOG).open("rb") as file:
        messages = [message for message in read_po(file) if message.id]
    found = []
    for message in messages:
        source = message.id if isinstance(message.id, str) else message.id[-1]
        german = [message.string] if isinstance(message.string, str) else message.string
        if message.fuzzy or not all(german):
            found.append(f"Not translated: {source}")
        elif placeholders(german[-1]) != placeholders(source):
            found.append(f"Placeholders differ: {source}")
    return found


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        root = Path()
        if "--check" in sys.argv:
            # On a copy, since tests may be reading the messages meanwhile.
            unread = shutil.ignore_patterns(".*", "__pycache__", "tests", "docs")
            root = shutil.copytree(root, Path(folder, "copy"), ignore=unread)
        problems = faults(root)
    sys.exit("\n".join(problems) or None)
